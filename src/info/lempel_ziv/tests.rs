//! Each coder against its decoder, against a slow method, and against the clock.

use std::time::{Duration, Instant};

use proptest::{option, prelude::*};
use rand::Rng;

use super::{
    IndexWidth,
    lz77::{Lz77, Token, Variant},
    lz78::Lz78,
    lzw::Lzw,
    sorted_letters,
};
use crate::math::seeded;

fn texts() -> impl Strategy<Value = Vec<char>> {
    prop_oneof!["a{1,40}", "[ab]{1,120}", "(a|ab|abc){1,40}", r"[ ,()\[\]\\é]{1,80}", "(?s).{1,40}"]
        .prop_map(|text: String| text.chars().collect())
}

fn widths(least: usize) -> impl Strategy<Value = IndexWidth> {
    prop_oneof![(least..least + 4).prop_map(IndexWidth::Fixed), Just(IndexWidth::Growing)]
}

/// Tries every distance, the nearest first.
fn slow_tokens(code: &Lz77, text: &[char], mut position: usize) -> Vec<Token> {
    let mut tokens = Vec::new();
    while position < text.len() {
        let end = text.len() - usize::from(code.variant == Variant::Lz77);
        let mut best = Token { distance: 0, length: 0, letter: None };
        for distance in 1..=position.min(code.window.unwrap_or(usize::MAX)) {
            let alike = (position..end).take_while(|&at| text[at] == text[at - distance]);
            let length = alike.take(code.longest.unwrap_or(usize::MAX)).count();
            if length > best.length {
                best = Token { distance, length, letter: None };
            }
        }
        if code.variant == Variant::Lz77 {
            best.letter = Some(text[position + best.length]);
        } else if best.length < code.shortest {
            best = Token { distance: 0, length: 0, letter: Some(text[position]) };
        }
        position += best.letters();
        tokens.push(best);
    }
    tokens
}

/// Welch's loop over a plain list of phrases: the codes, and the entries that are added.
fn slow_lzw(code: &Lzw, text: &[char]) -> (Vec<usize>, Vec<Vec<char>>) {
    let mut entries: Vec<Vec<char>> = code.alphabet.iter().map(|&letter| vec![letter]).collect();
    let (mut codes, mut held) = (Vec::new(), Vec::new());
    let code_of = |entries: &[Vec<char>], phrase: &[char]| {
        code.first + entries.iter().position(|entry| entry == phrase).unwrap()
    };
    for &letter in text {
        let longer = [&held[..], &[letter]].concat();
        if entries.contains(&longer) {
            held = longer;
            continue;
        }
        codes.push(code_of(&entries, &held));
        if code.first + entries.len() < code.width.map_or(usize::MAX, IndexWidth::end) {
            entries.push(longer);
        }
        held = vec![letter];
    }
    codes.push(code_of(&entries, &held));
    (codes, entries.split_off(code.alphabet.len()))
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..Default::default() })]

    #[test]
    fn lz77_takes_the_longest_and_nearest_match_and_decodes(
        text in texts(),
        variant in prop_oneof![Just(Variant::Lz77), Just(Variant::Lzss)],
        (window, longest) in (option::of(1..20usize), option::of(1..10usize)),
        (shortest, preload) in (1..4usize, 0..6usize),
    ) {
        let code = Lz77 { variant, window, longest, shortest, letter_bits: 8 };
        let preload = preload.min(text.len());
        let parsing = code.encode(text.clone(), preload);
        prop_assert_eq!(&parsing.tokens, &slow_tokens(&code, &text, preload));
        let decoded = code.decode(text[..preload].to_vec(), parsing.tokens.clone(), text.len());
        prop_assert_eq!(decoded, Ok(parsing));
    }

    #[test]
    fn lz78_decodes_its_bits_with_any_dictionary(
        text in texts(),
        width in widths(2),
        letter_bits in 6..10usize,
        has_known: bool,
    ) {
        let known = Vec::from_iter(has_known.then(|| (2, text[..text.len().min(3)].to_vec())));
        let code = Lz78 { alphabet: sorted_letters(&text), width, letter_bits, known };
        let parsing = code.encode(text.clone());
        let bits = code.pairs(&parsing).into_iter().map(|(index, letter)| index + &letter);
        let bits: Vec<bool> = bits.flat_map(String::into_bytes).map(|bit| bit == b'1').collect();
        prop_assert_eq!(bits.len(), code.size(&parsing));
        prop_assert_eq!(code.decode(&code.split(&bits).unwrap(), text.len()), Ok(parsing));
    }

    #[test]
    fn lz78_with_the_fewest_bits_is_lz78_with_that_many(text in texts()) {
        let (alphabet, width) = (sorted_letters(&text), IndexWidth::Growing);
        let mut code = Lz78 { alphabet, width, letter_bits: 8, known: Vec::new() };
        let parsing = code.encode_with_fewest_bits(text.clone());
        prop_assert_eq!(parsing, code.encode(text));
    }

    #[test]
    fn lzw_agrees_with_a_plain_list_and_decodes(
        text in texts(),
        first in 0..3usize,
        width in option::of(widths(0)),
    ) {
        let alphabet = sorted_letters(&text);
        let least = super::bits_for(first + alphabet.len() - 1);
        let width = width.map(|width| match width {
            IndexWidth::Fixed(spare) => IndexWidth::Fixed(least + spare),
            IndexWidth::Growing => width,
        });
        let code = Lzw { alphabet, first, width };
        let (parsing, (codes, entries)) = (code.encode(text.clone()), slow_lzw(&code, &text));
        let added = (0..code.entry_count(&parsing)).map(|phrase| parsing.extended(phrase));
        prop_assert_eq!(added.collect::<Vec<_>>(), entries);
        for (phrase, sent) in codes.iter().enumerate() {
            prop_assert_eq!(sent >> code.code_bits(&parsing, phrase), 0);
        }
        prop_assert_eq!(code.decode(&codes, text.len()), Ok(parsing));
    }
}

#[test]
fn a_growing_index_has_the_ceiling_of_the_logarithm() {
    let code =
        Lz78 { alphabet: vec!['a'], width: IndexWidth::Growing, letter_bits: 1, known: Vec::new() };
    for pair in 1..1100u32 {
        assert_eq!(code.index_bits(pair as usize - 1), f64::from(pair).log2().ceil() as usize);
    }
}

/// For the text in pieces of this size. It is the least of a few tries, since other work only ever adds time.
fn time(work: fn(Vec<char>), text: &[char], size: usize) -> Duration {
    let once = |_| {
        let start = Instant::now();
        text.chunks(size).for_each(|piece| work(piece.to_vec()));
        start.elapsed()
    };
    (0..2).map(once).min().unwrap()
}

#[test]
fn time_grows_about_in_step_with_the_text() {
    const LETTERS: usize = 100_000;
    fn lz77(text: Vec<char>, window: Option<usize>, longest: Option<usize>) {
        let code = Lz77 { window, longest, ..Lz77::unlimited(1) };
        let parsing = code.encode(text, 0);
        assert!(code.decode(Vec::new(), parsing.tokens.clone(), LETTERS) == Ok(parsing));
    }
    let coders: [fn(Vec<char>); 4] = [
        |text| lz77(text, None, None),
        |text| lz77(text, Some(30_000), Some(3)),
        |text| {
            let (alphabet, width) = (vec!['a', 'b'], IndexWidth::Growing);
            let code = Lz78 { alphabet, width, letter_bits: 1, known: Vec::new() };
            let parsing = code.encode(text);
            let pairs = (parsing.phrases.iter())
                .map(|phrase| (phrase.prefix, Some(parsing.text[phrase.span.end - 1])));
            assert!(code.decode(&pairs.collect::<Vec<_>>(), LETTERS) == Ok(parsing));
        },
        |text| {
            let code = Lzw { alphabet: vec!['a', 'b'], first: 0, width: None };
            let parsing = code.encode(text);
            let codes: Vec<_> = parsing.phrases.iter().map(|phrase| phrase.code).collect();
            assert!(code.decode(&codes, LETTERS) == Ok(parsing));
        },
    ];
    let mut random = seeded(1);
    let texts: [Vec<char>; 3] = [
        vec!['a'; LETTERS],
        (0..LETTERS).map(|_| if random.random() { 'a' } else { 'b' }).collect(),
        // Ever longer runs, so that each match has many rivals that are nearly as long.
        (1..).flat_map(|run| std::iter::repeat_n('a', run).chain(['b'])).take(LETTERS).collect(),
    ];
    for (coder, work) in coders.into_iter().enumerate() {
        for (kind, text) in texts.iter().enumerate() {
            // In 100 pieces, a quadratic method would be 100 times as quick.
            let [pieces, whole] = [LETTERS / 100, LETTERS].map(|size| time(work, text, size));
            assert!(whole < 15 * pieces, "coder {coder}, text {kind}: {pieces:?}, {whole:?}");
        }
    }
}
