//! The laws of linear codes, and the fast methods against going through every word.

use num_bigint::BigUint;
use proptest::{prelude::*, test_runner::RngSeed};

use super::{cosets::precedence, *};
use crate::math::weight;

fn words(field: PrimeField, length: usize) -> impl Iterator<Item = Vec<Symbol>> {
    (0..field.count_words(length, usize::MAX).unwrap())
        .map(move |index| field.word_at(index, length))
}

fn side() -> impl Strategy<Value = Side> {
    prop::sample::select(vec![Side::Left, Side::Right])
}

fn small_code() -> impl Strategy<Value = (BlockCode, Side)> {
    let sizes = prop::sample::select(vec![(2, 9), (2, 6), (3, 6), (5, 4), (7, 3)]);
    let rows = sizes.prop_flat_map(|(q, n)| {
        (Just(q), prop::collection::vec(prop::collection::vec(0..q, n), 1..=n), side())
    });
    rows.prop_filter_map("every row is zero", |(q, rows, form)| {
        let generator = Matrix::new(PrimeField::new(q).unwrap(), rows).unwrap();
        Some((BlockCode::from_generator(&generator, form).ok()?, form))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn codewords_pass_the_checks_and_give_back_their_message((code, _) in small_code()) {
        for message in words(code.field(), code.k()) {
            let codeword = code.encode(&message);
            prop_assert_eq!(weight(&code.syndrome(&codeword)), 0);
            prop_assert_eq!(code.message_of(&codeword), message);
        }
    }

    #[test]
    fn the_checks_give_the_same_systematic_form((code, form) in small_code()) {
        let checked = BlockCode::from_parity_check(code.parity_check(), form).unwrap();
        prop_assert_eq!(checked.generator(), code.systematic_generator());
    }

    #[test]
    fn weights_match_a_plain_count((code, _) in small_code()) {
        let mut counts = vec![BigUint::ZERO; code.n() + 1];
        words(code.field(), code.k()).for_each(|message| counts[weight(&code.encode(&message))] += 1u8);
        prop_assert_eq!(code.weights(), Ok(counts));
    }

    #[test]
    fn leaders_and_rivals_match_a_sort_of_all_words((code, _) in small_code(), ties in side()) {
        let table = SyndromeTable::new(&code, ties).unwrap();
        let mut cosets = vec![Vec::new(); table.len()];
        words(code.field(), code.n()).for_each(|word| cosets[table.row_of(&word)].push(word));
        for (row, mut coset) in cosets.into_iter().enumerate() {
            coset.sort_by(|a, b| precedence(ties, a, b));
            let heaviest = &coset[coset.len() - 1];
            prop_assert_eq!(code.nearest_codeword(heaviest, ties), Ok(table.correct(heaviest)));
            let leader = coset.remove(0);
            coset.retain(|word| weight(word) == weight(&leader));
            prop_assert_eq!(table.syndrome(row), code.syndrome(&leader));
            prop_assert_eq!(table.leader(row), leader);
            prop_assert_eq!(table.rivals(row, 1000), (coset, true));
        }
    }
}

#[test]
fn named_codes_have_their_published_parameters() {
    let hamming = BlockCode::hamming(PrimeField::BINARY, 3);
    for (code, parameters) in [
        (BlockCode::hamming(PrimeField::BINARY, 6), (63, 57, 3)),
        (BlockCode::hamming(PrimeField::TERNARY, 3), (13, 10, 3)),
        (BlockCode::repetition(PrimeField::TERNARY, 5), (5, 1, 5)),
        (BlockCode::single_parity_check(PrimeField::TERNARY, 5), (5, 4, 2)),
        (BlockCode::golay().extended(), (24, 12, 8)),
        (BlockCode::ternary_golay(), (11, 6, 5)),
        (BlockCode::ternary_golay().extended(), (12, 6, 6)),
        (hamming.shortened().unwrap(), (6, 3, 3)),
        (hamming.dual().unwrap(), (7, 3, 4)),
    ] {
        assert_eq!((code.n(), code.k(), code.minimum_distance().unwrap()), parameters);
    }
}

#[test]
fn the_golay_code_is_perfect() {
    let table = SyndromeTable::new(&BlockCode::golay(), Side::Left).unwrap();
    assert_eq!(table.leader_weights(), [1, 23, 253, 1771]);
}

#[test]
fn a_table_is_built_up_to_its_limit_and_no_further() {
    let table = |n| SyndromeTable::new(&BlockCode::repetition(PrimeField::BINARY, n), Side::Right);
    assert_eq!(table(21).unwrap().leader_weights().len(), 11);
    assert_eq!(table(22).unwrap_err(), BlockError::TooManyWords { q: 2, length: 21 });
}

#[test]
fn in_hammings_own_code_the_syndrome_spells_the_position() {
    for (n, form) in (3..=64).flat_map(|n| [(n, Side::Left), (n, Side::Right)]) {
        let code = BlockCode::positional_hamming(n, form);
        let message: Vec<Symbol> = [1, 1, 0, 1, 0].into_iter().cycle().take(code.k()).collect();
        let sent = code.encode(&message);
        let copied = (1..=n).filter(|place| !place.is_power_of_two()).map(|place| sent[place - 1]);
        assert!(copied.eq(message.iter().copied()) && code.message_of(&sent) == message);
        for place in 1..=n {
            let mut word = sent.clone();
            word[place - 1] ^= 1;
            let spelt = code.syndrome(&word).iter().rev().fold(0, |number, bit| 2 * number + bit);
            assert_eq!(spelt as usize, place);
        }
    }
}

#[test]
fn the_patterns_that_are_no_leaders_are_those_decoded_wrongly() {
    let code = BlockCode::positional_hamming(10, Side::Left);
    let (table, mut wrong) = (SyndromeTable::new(&code, Side::Left).unwrap(), vec![0; 11]);
    for pattern in words(PrimeField::BINARY, 10) {
        wrong[weight(&pattern)] += u64::from(weight(&table.correct(&pattern)) > 0);
    }
    assert_eq!(table.uncorrected_weights(), wrong);
}
