use rand::Rng;

use super::{channels::numerator, *};
use crate::math::seeded;

fn word(index: usize, length: usize) -> Vec<bool> {
    (0..length).map(|at| index >> at & 1 == 1).collect()
}

fn free(n: usize) -> PolarCode {
    PolarCode::new(vec![false; n])
}

#[test]
fn the_butterfly_multiplies_by_the_kronecker_power() {
    let mut power = vec![vec![true]];
    while power.len() < 32 {
        let upper = power.iter().map(|row| [row.clone(), vec![false; row.len()]].concat());
        power = upper.chain(power.iter().map(|row| row.repeat(2))).collect();
    }
    for (at, row) in power.iter().enumerate() {
        let unit: Vec<bool> = (0..32).map(|other| other == at).collect();
        assert_eq!((&free(32).encode(&unit), &free(32).row(at)), (row, row));
    }
}

#[test]
fn the_lightest_row_gives_the_distance_for_every_frozen_set() {
    for set in 0..255 {
        let code = PolarCode::new(word(set, 8));
        let weight = |index| code.encode(&word(index, code.k())).iter().filter(|&&bit| bit).count();
        let lightest = code.lightest_row().map(|row| 1 << row.count_ones());
        assert_eq!((1..1 << code.k()).map(weight).min(), lightest);
    }
}

#[test]
fn a_parameter_is_the_chance_that_the_decoder_learns_nothing() {
    let (erasure, mut chances) = (0.3, [0.0; 8]);
    for pattern in (0..256).map(|index| word(index, 8)) {
        let chance: f64 =
            pattern.iter().map(|&lost| if lost { erasure } else { 1.0 - erasure }).product();
        let ratios: Vec<f64> = pattern.iter().map(|&lost| if lost { 0.0 } else { 9.0 }).collect();
        let trace = free(8).decode(&ratios, CheckRule::Exact);
        (0..8).filter(|&at| trace.ratios[0][at] == 0.0).for_each(|at| chances[at] += chance);
    }
    for (channel, chance) in polarise(erasure, 3)[3].iter().zip(chances) {
        assert!((channel.z - chance).abs() < 1e-12);
        assert!((channel.log_odds - (chance / (1.0 - chance)).ln()).abs() < 1e-9);
    }
}

#[test]
fn splitting_keeps_the_capacity() {
    for level in polarise(0.37, 10) {
        let mean = level.iter().map(|channel| channel.z).sum::<f64>() / level.len() as f64;
        assert!((mean - 0.37).abs() < 1e-12);
    }
}

#[test]
fn the_design_follows_exact_arithmetic_at_every_rate() {
    for (stages, erasure) in [(10, 0.5), (10, 0.0625), (8, 0.3), (8, 0.999), (7, 1e-30)] {
        let n = 1 << stages;
        let mut order: Vec<usize> = (0..n).collect();
        order.sort_by_cached_key(|&at| std::cmp::Reverse(numerator(erasure, stages, at)));
        for k in 0..=n {
            let mut frozen = order[..n - k].to_vec();
            frozen.sort_unstable();
            assert_eq!(PolarCode::designed(n, k, erasure).frozen(), frozen, "{k} at {erasure}");
        }
    }
}

#[test]
fn equal_channels_are_frozen_from_the_first() {
    for erasure in [0.0, 1.0] {
        assert_eq!(PolarCode::designed(8, 4, erasure).frozen(), [0, 1, 2, 3]);
    }
}

#[test]
fn each_ratio_is_the_sum_over_all_later_bits() {
    let mut random = seeded(1);
    for _ in 0..40 {
        let code = PolarCode::new(word(random.random_range(0..256), 8));
        let received: Vec<f64> = (0..8).map(|_| random.random_range(-6.0..6.0)).collect();
        let trace = code.decode(&received, CheckRule::Exact);
        for at in 0..8 {
            let mut likelihoods = [0.0; 2];
            let inputs = (0..256).map(|index| word(index, 8));
            for input in inputs.filter(|input| input[..at] == trace.bits[0][..at]) {
                let ones = free(8).encode(&input).into_iter().zip(&received).filter(|pair| pair.0);
                likelihoods[usize::from(input[at])] +=
                    (-ones.map(|pair| pair.1).sum::<f64>()).exp();
            }
            let ratio = (likelihoods[0] / likelihoods[1]).ln();
            assert!((trace.ratios[0][at] - ratio).abs() < 1e-9);
            assert_eq!(trace.bits[0][at], ratio < 0.0 && !code.is_frozen(at));
        }
        assert_eq!(trace.bits, code.columns(&trace.message));
    }
}

#[test]
fn f_keeps_its_digits_at_both_extremes() {
    let f = |a, b| CheckRule::Exact.f(a, b);
    assert!((f(800.0, -800.0) + 800.0 - 2f64.ln()).abs() < 1e-12);
    assert_eq!((f(50.0, 1e30), f(0.0, -3.0)), (50.0, 0.0));
    assert!((f(1e-20, -4e-20) / -2e-40 - 1.0).abs() < 1e-12);
    assert!((f(1e-20, 900.0) / 1e-20 - 1.0).abs() < 1e-12);
}

#[test]
fn a_clean_word_is_decoded_however_weak_or_strong() {
    let mut random = seeded(2);
    for code in [free(1024), PolarCode::designed(1024, 512, 0.5)] {
        let message: Vec<bool> = (0..code.k()).map(|_| random.random()).collect();
        for size in [1e-30, 0.1, 40.0, 1e30] {
            let ratio = |bit| if bit { -size } else { size };
            let received: Vec<f64> = code.encode(&message).into_iter().map(ratio).collect();
            for rule in [CheckRule::Exact, CheckRule::MinSum] {
                assert_eq!(code.decode(&received, rule).message, message);
            }
        }
    }
}

#[test]
fn ratios_that_cancel_decide_a_zero() {
    let trace = PolarCode::designed(4, 1, 0.5).decode(&[-0.1, 0.3, -0.2, 0.0], CheckRule::Exact);
    assert_eq!((trace.ratios[0][3], trace.message), (0.0, vec![false]));
}
