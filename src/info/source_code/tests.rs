//! The codes against their laws, and the test of decodability against trying every string.

use proptest::{collection::vec, prelude::*, sample::Index};

use super::*;
use crate::info::{HuffmanCode, Placement, Weights, entropy};

fn lengths(code: &SourceCode) -> Vec<usize> {
    code.words.iter().map(Vec::len).collect()
}

fn count_parsings(words: &[Word], digits: &[u8]) -> usize {
    let rests = words.iter().filter_map(|word| digits.strip_prefix(&word[..]));
    usize::from(digits.is_empty()) + rests.map(|rest| count_parsings(words, rest)).sum::<usize>()
}

fn reads_back(code: &SourceCode, picks: &[Index]) -> bool {
    let message: Vec<usize> = picks.iter().map(|pick| pick.index(code.words.len())).collect();
    let digits: Word = message.iter().flat_map(|&symbol| code.words[symbol].clone()).collect();
    code.parse(&digits).found == [message]
}

proptest! {
    #[test]
    fn the_ambiguous_string_is_a_shortest_one(words in vec(vec(0u8..2, 1..5), 1..6)) {
        const TRIED: usize = 9;
        let code = SourceCode::new(words.clone());
        let strings = |length: usize| {
            (0..1u32 << length).map(move |bits| (0..length).map(|at| (bits >> at & 1) as u8).collect::<Word>())
        };
        let shortest = (1..=TRIED).find(|&length| strings(length).any(|string| count_parsings(&words, &string) > 1));
        let (class, string) = code.classify();
        prop_assert_eq!(string.as_ref().map(Vec::len).filter(|&length| length <= TRIED), shortest);
        if let Some(string) = &string {
            let found = code.parse(string).found;
            prop_assert!(found.len() == 2 && found[0] != found[1] && count_parsings(&words, string) > 1);
        } else {
            // McMillan's theorem.
            prop_assert!(kraft_sum(&lengths(&code), 2).value() <= 1.0);
        }
        if class != CodeClass::Singular {
            let ending = code.suffix_sets(usize::MAX).ending;
            prop_assert_eq!(matches!(ending, Ending::Word(_)), class == CodeClass::Ambiguous);
        }
    }

    #[test]
    fn parsings_are_counted_up_to_two(words in vec(vec(0u8..2, 1..4), 1..5), digits in vec(0u8..2, 1..10)) {
        let found = SourceCode::new(words.clone()).parse(&digits).found;
        prop_assert_eq!(found.len(), count_parsings(&words, &digits).min(2));
        for symbols in found {
            prop_assert!(symbols.iter().flat_map(|&symbol| &words[symbol]).eq(&digits));
        }
    }

    #[test]
    fn lengths_have_a_code_just_when_kraft_allows(wanted in vec(1usize..6, 1..12), radix in 2usize..5, picks in vec(any::<Index>(), 1..20)) {
        let (code, sum) = (canonical(&wanted, radix), kraft_sum(&wanted, radix));
        prop_assert_eq!(code.is_some(), sum.above <= sum.below);
        if let Some(code) = code {
            prop_assert!(lengths(&code) == wanted && code.classify().0 == CodeClass::Prefix && reads_back(&code, &picks));
        }
    }

    #[test]
    fn each_method_decodes_and_keeps_its_bound(counts in vec(1u32..60, 2..14), radix in 2usize..5, picks in vec(any::<Index>(), 1..20)) {
        let counts: Vec<f64> = counts.into_iter().map(f64::from).collect();
        let source: Vec<f64> = counts.iter().map(|count| count / counts.iter().sum::<f64>()).collect();
        let weights = Weights::new(&counts, None).unwrap();
        for (code, radix, excess) in [
            (Expansions::shannon(&weights, radix).0, radix, 1.0),
            (Expansions::elias(&weights, radix).0, radix, 2.0),
            (Fano::new(&weights).0, 2, 1.0),
        ] {
            let mean: f64 = code.words.iter().zip(&source).map(|(word, p)| p * word.len() as f64).sum();
            let best = HuffmanCode::new(&source, radix, Placement::High).unwrap().mean_length();
            prop_assert!(code.classify().0 == CodeClass::Prefix && reads_back(&code, &picks));
            prop_assert!(best - 1e-9 <= mean && mean < entropy(&source) / (radix as f64).log2() + excess);
        }
    }

    #[test]
    fn fano_takes_the_first_of_the_most_even_splits(counts in vec(0u32..6, 1..12)) {
        let mut counts: Vec<f64> = counts.into_iter().chain([1]).map(f64::from).collect();
        let (_, fano) = Fano::new(&Weights::new(&counts, None).unwrap());
        counts.sort_by(|a, b| b.total_cmp(a));
        for split in fano.splits {
            let Range { start, end } = split.group;
            let gap = |&at: &usize| (counts[start..at].iter().sum::<f64>() - counts[at..end].iter().sum::<f64>()).abs() as u32;
            prop_assert_eq!((start + 1..end).min_by_key(gap), Some(split.at));
        }
    }
}
