use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::*;

/// Small codes of one or two inputs, with registers of unequal length and of none.
fn random_codes() -> impl Iterator<Item = ConvolutionalCode> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    (0..200).filter_map(move |index| {
        let row = |_| {
            let length = random.random_range(1..=3);
            (0..3).map(|_| (0..length).map(|_| random.random()).collect()).collect()
        };
        ConvolutionalCode::new((0..=index % 2).map(row).collect()).ok()
    })
}

fn messages(length: usize) -> impl Iterator<Item = Vec<bool>> {
    (0..1 << length).map(move |number| unpack(number, length).collect())
}

#[test]
fn encoding_is_convolution() {
    for code in random_codes() {
        let (k, n) = (code.k(), code.n());
        let message: Vec<bool> = unpack(0b1011_0111, 8).collect();
        let mut expected = vec![false; (8 / k + code.tail(Termination::ZeroTail)) * n];
        for (at, &bit) in message.iter().enumerate() {
            for (output, taps) in code.generators()[at % k].iter().enumerate() {
                for (delay, &tap) in taps.iter().enumerate() {
                    expected[(at / k + delay) * n + output] ^= bit && tap;
                }
            }
        }
        assert_eq!(code.encode(&message, Termination::ZeroTail), Ok(expected));
    }
}

#[test]
fn no_codeword_is_nearer_than_the_decoded_one() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    let terminations = [Termination::ZeroTail, Termination::Truncated, Termination::ZeroTail];
    for (code, termination) in random_codes().zip(terminations.into_iter().cycle()) {
        let length = (6 / code.k() + code.tail(termination)) * code.n();
        let values: Vec<f64> = (0..length).map(|_| random.random_range(-2.0..2.0)).collect();
        let distance = |message: Vec<bool>| -> f64 {
            let pairs = code.encode(&message, termination).unwrap().into_iter().zip(&values);
            pairs.map(|(bit, value)| (value - Received::level(bit)).powi(2)).sum()
        };
        let least = messages(6).map(distance).fold(f64::INFINITY, f64::min);
        let decoding =
            ViterbiDecoding::new(&code, &Received::Soft(values.clone()), termination).unwrap();
        assert!((decoding.metric - least).abs() < 1e-9);
        assert_eq!(distance(decoding.message), least);
    }
}

#[test]
fn the_free_distance_is_the_weight_of_the_lightest_codeword() {
    for code in random_codes() {
        let Ok(events) = code.error_events() else { continue };
        let weight = |message: Vec<bool>| {
            code.encode(&message, Termination::ZeroTail).unwrap().iter().filter(|&&bit| bit).count()
        };
        assert_eq!(messages(8).skip(1).map(weight).min(), Some(events.free_distance));
    }
}

#[test]
fn the_transfer_function_expands_to_the_spectrum() {
    for events in random_codes().filter_map(|code| code.error_events().ok()) {
        let TransferFunction { numerator, denominator } = events.transfer.unwrap();
        let mut series: Vec<i64> = Vec::new();
        for power in 0..events.free_distance + 5 {
            let fed_back: i64 =
                denominator[1..].iter().zip(series.iter().rev()).map(|(a, b)| a * b).sum();
            series.push(numerator.get(power).unwrap_or(&0) - fed_back);
        }
        assert_eq!(series[events.free_distance..], events.spectrum.map(|count| count as i64));
    }
}

#[test]
fn a_catastrophic_loop_closes_takes_ones_and_sends_zeros() {
    let loops: Vec<_> = random_codes().filter_map(|code| code.error_events().err()).collect();
    assert!(!loops.is_empty());
    for cycle in loops {
        assert!(cycle.iter().zip(cycle.iter().cycle().skip(1)).all(|(a, b)| a.to == b.from));
        assert!(cycle.iter().all(|branch| branch.output == 0));
        assert!(cycle.iter().any(|branch| branch.input != 0));
    }
}
