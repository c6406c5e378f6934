use rand::{Rng, seq::SliceRandom};

use super::{MapAlgorithm::*, *};
use crate::{
    coding::unpack,
    math::{seeded, standard_normal},
};

fn code(feedback: usize, feedforward: usize) -> TurboCode {
    let length = feedback.ilog2() as usize + 1;
    let [feedback, feedforward] =
        [feedback, feedforward].map(|taps| unpack(taps, length).collect::<Vec<_>>());
    TurboCode::new(&feedback, &feedforward).unwrap()
}

/// One decoder's posteriors, from the probability of every message.
fn by_enumeration(
    code: &TurboCode,
    decoder: usize,
    (llr, priors): (&[f64], &[f64]),
    algorithm: MapAlgorithm,
) -> Vec<f64> {
    let k = priors.len();
    let mut totals = vec![[0f64; 2]; k];
    for number in 0..1 << k {
        let message: Vec<_> = unpack(number, k).collect();
        let word = code.encode(&message);
        let cost = |bit: usize| {
            let (own, parity) = (code.n() * bit, code.n() * bit + 1 + decoder);
            f64::from(word[own]) * (llr[own] + priors[bit]) + f64::from(word[parity]) * llr[parity]
        };
        let weight = (-(0..k).map(cost).sum::<f64>()).exp();
        for (totals, &bit) in totals.iter_mut().zip(&message) {
            let total = &mut totals[usize::from(bit)];
            *total = if algorithm == LogMap { *total + weight } else { total.max(weight) };
        }
    }
    totals.iter().map(|[zero, one]| (zero / one).ln()).collect()
}

#[test]
fn a_single_one_keeps_a_recursive_encoder_going() {
    // (1 + D²)/(1 + D + D²) = 1 + D + D² + D⁴ + D⁵ + D⁷ + …
    let word = code(0o7, 0o5).encode(&unpack(0b1000_0000, 8).collect::<Vec<_>>());
    assert!(word.into_iter().skip(1).step_by(2).eq(unpack(0b1110_1101, 8)));
}

#[test]
fn every_turn_agrees_with_a_sum_over_all_messages() {
    let mut random = seeded(1);
    let taps = [(1, 1), (0o3, 0o2), (0o7, 0o5), (0o6, 0o7), (0o4, 0o7), (0o13, 0o15), (0o37, 0o21)];
    for (feedback, feedforward) in taps {
        for (k, algorithm) in [(1, LogMap), (3, MaxLogMap), (7, LogMap), (7, MaxLogMap)] {
            let mut order: Vec<_> = (0..k).collect();
            order.shuffle(&mut random);
            let code = code(feedback, feedforward).with_interleaver(Some(order));
            let llr: Vec<_> = (0..3 * k).map(|_| 2.0 * standard_normal(&mut random)).collect();
            let mut priors = vec![0.0; k];
            for (index, turn) in code.decode(&llr, 3, algorithm).iter().enumerate() {
                let exact = by_enumeration(&code, index % 2, (&llr, &priors), algorithm);
                for bit in 0..k {
                    priors[bit] = exact[bit] - llr[3 * bit] - priors[bit];
                    assert!((turn.posteriors[bit] - exact[bit]).abs() < 1e-9);
                    assert!((turn.extrinsics[bit] - priors[bit]).abs() < 1e-9);
                }
            }
        }
    }
}

#[test]
fn a_tie_is_exactly_zero_and_is_decided_as_zero() {
    // The messages 00 and 10 are equally likely: 0.1 + 0.2 against 0.3.
    let turns = code(0o7, 0o5).decode(&[-0.1, -0.2, 5.0, 0.3], 1, MaxLogMap);
    assert_eq!((turns[0].posteriors[0], turns[0].decisions()), (0.0, vec![false; 2]));
    let erased = code(0o13, 0o15).decode(&[0.0; 40], 1, LogMap);
    assert_eq!(erased[0].posteriors, [0.0; 20]);
}

#[test]
fn iterating_clears_a_long_block_that_one_decoder_cannot() {
    let (mut random, k) = (seeded(2), 1024);
    let order = (0..k).map(|i| (31 * i + 64 * i * i) % k).collect();
    let code = code(0o13, 0o15).with_interleaver(Some(order));
    let message: Vec<bool> = (0..k).map(|_| random.random()).collect();
    // Eb/N0 is 1.76 dB, so the noise has variance 1.
    let ratio = |bit| 2.0 * (if bit { -1.0 } else { 1.0 } + standard_normal(&mut random));
    let llr: Vec<_> = code.encode(&message).into_iter().map(ratio).collect();
    let wrong = |turn: &Turn| turn.decisions().iter().zip(&message).filter(|(a, b)| a != b).count();
    for algorithm in [LogMap, MaxLogMap] {
        let turns = code.decode(&llr, 6, algorithm);
        assert!(wrong(&turns[0]) > 30 && wrong(&turns[11]) == 0);
    }
}
