use std::{
    collections::BTreeSet,
    f64::consts::{PI, TAU},
};

use num_complex::Complex64;
use rand::Rng;

use super::{LineCode::*, *};
use crate::math::seeded;

const ALL: [LineCode; 11] =
    [Nrz, Rz, Unipolar, Nrzi, Manchester, DifferentialManchester, Ami, Hdb3, B8zs, Mlt3, Duobinary];

fn words(length: usize) -> impl Iterator<Item = Vec<bool>> {
    (0..1u32 << length).map(move |word| (0..length).map(|at| word >> at & 1 == 1).collect())
}

#[test]
fn each_code_sends_what_its_rule_says() {
    let cases: [(LineCode, &str, &[Level]); 11] = [
        (Nrz, "101", &[1, -1, 1]),
        (Rz, "10", &[1, 0, -1, 0]),
        (Unipolar, "101", &[1, 0, 1]),
        (Nrzi, "01101", &[-1, 1, -1, -1, 1]),
        (Manchester, "10", &[-1, 1, 1, -1]),
        (DifferentialManchester, "0110", &[1, -1, -1, 1, 1, -1, 1, -1]),
        (Ami, "1011", &[1, 0, -1, 1]),
        (Hdb3, "100000000110000", &[1, 0, 0, 0, 1, -1, 0, 0, -1, 1, -1, 1, 0, 0, 1]),
        (B8zs, "1000000001", &[1, 0, 0, 0, 1, -1, 0, -1, 1, -1]),
        (Mlt3, "0110111", &[0, 1, 0, 0, -1, 0, 1]),
        (Duobinary, "0101", &[-2, 0, 2, 0]),
    ];
    for (code, bits, levels) in cases {
        let bits: Vec<bool> = bits.chars().map(|bit| bit == '1').collect();
        assert_eq!(code.encode(&bits, -1).levels(), levels, "{code:?}");
    }
}

#[test]
fn decoding_undoes_encoding_and_runs_reach_their_limit() {
    for code in ALL {
        let mut longest = 0f64;
        for (bits, start) in words(11).flat_map(|bits| [(bits.clone(), -1), (bits, 1)]) {
            let sent = code.encode(&bits, start);
            assert_eq!(sent.bits(), bits);
            assert_eq!(code.decode(&sent.levels(), start).as_ref(), Ok(&sent), "{code:?}");
            longest = longest.max(sent.longest_run().length);
        }
        assert_eq!(longest, code.longest_possible_run().unwrap_or(11.0), "{code:?}");
    }
}

/// Against the list of all that an encoder can begin with.
#[test]
fn a_break_is_the_first_level_that_no_encoder_sends() {
    const LENGTH: usize = 8;
    for code in ALL {
        let width = code.levels_per_bit();
        let ahead = if matches!(code, Hdb3 | B8zs) { 7 } else { 0 };
        let mut starts = BTreeSet::new();
        for bits in words(LENGTH / width + ahead) {
            let levels = code.encode(&bits, -1).levels();
            starts.extend((0..=LENGTH).map(|length| levels[..length].to_vec()));
        }
        for start in starts.iter().filter(|start| start.len() < LENGTH) {
            let longer = |level: Level| [&start[..], &[level]].concat();
            let allowed: Vec<Level> =
                (-2..=2).filter(|&level| starts.contains(&longer(level))).collect();
            for level in (-2..=2).filter(|level| !allowed.contains(level)) {
                let expected = Break::At { place: start.len(), allowed: allowed.clone() };
                assert_eq!(
                    code.decode(&[longer(level), vec![1]].concat(), -1),
                    Err(expected),
                    "{code:?} {start:?}"
                );
            }
            let is_whole =
                words(start.len() / width).any(|bits| code.encode(&bits, -1).levels() == *start);
            assert_eq!(
                code.decode(start, -1).err(),
                (!is_whole).then_some(Break::Unfinished),
                "{code:?} {start:?}"
            );
        }
    }
}

#[test]
fn balanced_codes_keep_their_running_sum_bounded() {
    let mut random = seeded(3);
    let bits: Vec<bool> = (0..10_000).map(|_| random.random_bool(0.2)).collect();
    for (code, bound) in
        [(Manchester, 0.5), (DifferentialManchester, 0.5), (Ami, 1.0), (Hdb3, 2.0), (B8zs, 2.0)]
    {
        assert!(
            code.encode(&bits, -1).running_sum().iter().all(|sum| sum.abs() <= bound),
            "{code:?}"
        );
    }
}

#[test]
fn the_spectra_have_their_closed_forms() {
    let sinc = |x: f64| ((PI * x).sin() / (PI * x)).powi(2);
    for code in ALL {
        let spectrum = code.spectrum();
        assert!((spectrum.mean - if code == Unipolar { 0.5 } else { 0.0 }).abs() < 1e-12);
        for f in [0.01, 0.2, 0.5, 0.77, 1.3] {
            let cosine = (TAU * f).cos();
            let expected = match code {
                Nrz | Nrzi => sinc(f),
                Rz => sinc(f / 2.0) / 4.0,
                Unipolar => sinc(f) / 4.0,
                Manchester | DifferentialManchester => sinc(f / 2.0) * (PI * f / 2.0).sin().powi(2),
                Ami => sinc(f) * (PI * f).sin().powi(2),
                Duobinary => 4.0 * sinc(f) * (PI * f).cos().powi(2),
                Mlt3 => {
                    sinc(f) * (3.0 - 2.0 * cosine)
                        / (2.0 * (8.0 * cosine * cosine - 12.0 * cosine + 5.0))
                }
                Hdb3 | B8zs => continue,
            };
            assert!((spectrum.density(f) - expected).abs() < 1e-9, "{code:?} at {f}");
        }
    }
}

#[test]
fn the_spectra_of_substituting_codes_match_a_simulation() {
    const BLOCK: usize = 250;
    let mut random = seeded(4);
    let bits: Vec<bool> = (0..2000 * BLOCK).map(|_| random.random()).collect();
    for code in [Hdb3, B8zs] {
        let (spectrum, levels) = (code.spectrum(), code.encode(&bits, 1).levels());
        assert!(spectrum.density(0.0) < 1e-9, "{code:?}");
        for (lag, expected) in spectrum.covariance.iter().enumerate().take(10) {
            let sum: i32 = levels.iter().zip(&levels[lag..]).map(|(a, b)| i32::from(a * b)).sum();
            assert!(
                (f64::from(sum) / levels.len() as f64 - expected).abs() < 0.004,
                "{code:?} at {lag}"
            );
        }
        for f in [0.2, 0.45] {
            let term = |(at, &level): (usize, &Level)| {
                f64::from(level) * Complex64::cis(TAU * f * at as f64)
            };
            let power =
                |block: &[Level]| block.iter().enumerate().map(term).sum::<Complex64>().norm_sqr();
            let measured = levels.chunks(BLOCK).map(power).sum::<f64>() / levels.len() as f64;
            let pulse = ((PI * f).sin() / (PI * f)).powi(2);
            assert!((pulse * measured / spectrum.density(f) - 1.0).abs() < 0.08, "{code:?} at {f}");
        }
    }
}
