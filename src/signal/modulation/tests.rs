//! Each rate against a slower way to it.

use std::f64::consts::{PI, TAU};

use super::{Keying::*, *};
use crate::math::{from_decibels, gaussian_density, integrate, ln_choose, q_function, seeded};

fn on(fading: Fading, keying: Keying, order: u32) -> Reception {
    Reception { scheme: Scheme::new(keying, order).unwrap(), fading, phase_error: 0.0 }
}

fn all_schemes() -> impl Iterator<Item = Scheme> {
    let orders = |keying| (1..=10).filter_map(move |bits| Scheme::new(keying, 1 << bits));
    [Pam, Qam, Psk, Fsk, NoncoherentFsk, Dpsk, Ook].into_iter().flat_map(orders)
}

#[track_caller]
fn assert_close(found: f64, expected: f64, share: f64) {
    assert!((found / expected - 1.0).abs() < share, "{found} is not {expected}");
}

fn wrong_bits(sent: u32, decided: u32) -> f64 {
    let gray = |index: u32| index ^ (index >> 1);
    (gray(sent) ^ gray(decided)).count_ones().into()
}

#[test]
fn the_gain_and_the_neighbours_are_those_of_the_points() {
    for scheme in all_schemes().filter(|scheme| scheme.order() <= 64) {
        let points = scheme.points();
        let pairs = points.iter().flat_map(|a| points.iter().map(move |b| (a - b).norm_sqr()));
        let nearest = pairs.filter(|&d| d > 0.0 && d < 4.0 * scheme.gain() + 1e-9);
        let nearest: Vec<f64> = nearest.collect();
        nearest.iter().for_each(|&d| assert_close(d, 4.0 * scheme.gain(), 1e-9));
        if points.len() == scheme.order() as usize {
            assert_close(nearest.len() as f64 / points.len() as f64, scheme.neighbours(), 1e-12);
        }
    }
}

#[test]
fn pam_bit_errors_are_those_of_every_pair_of_levels() {
    for (levels, esn0) in [(4, 0.3), (8, 5.0), (64, 2.0), (256, 40.0)] {
        let link = on(Fading::None, Pam, levels);
        let [x, _] = link.margins(esn0);
        let spoilt = |sent: u32, decided: u32| {
            let steps = f64::from(sent.abs_diff(decided));
            let is_outer = decided == 0 || decided == levels - 1;
            let beyond = if is_outer { 0.0 } else { q_function((2.0 * steps + 1.0) * x) };
            wrong_bits(sent, decided) * (q_function((2.0 * steps - 1.0) * x) - beyond)
        };
        let sum: f64 = (0..levels * levels).map(|pair| spoilt(pair / levels, pair % levels)).sum();
        assert_close(link.bit_error(esn0), sum / f64::from(levels * levels.ilog2()), 1e-11);
    }
}

#[test]
fn psk_errors_follow_from_the_density_of_the_phase() {
    for (order, esn0) in [(8, 0.5), (8, 400.0), (16, 20.0), (128, 3.0), (1024, 1e4)] {
        let density = |angle: f64| {
            let (sin, cos) = angle.sin_cos();
            let a = f64::sqrt(2.0 * esn0);
            (-esn0).exp() / TAU + a * cos * gaussian_density(a * sin) * q_function(-a * cos)
        };
        let (mut symbols, mut bits) = (0.0, 0.0);
        for steps in 1..order {
            let edge = |side: f64| (2.0 * f64::from(steps) + side) * PI / f64::from(order);
            let sector = integrate(edge(-1.0), edge(1.0), 8, density);
            let spoilt: f64 = (0..order).map(|sent| wrong_bits(sent, (sent + steps) % order)).sum();
            symbols += sector;
            bits += sector * spoilt / f64::from(order * order.ilog2());
        }
        let link = on(Fading::None, Psk, order);
        assert_close(link.symbol_error(esn0), symbols, 1e-9);
        assert_close(link.bit_error(esn0), bits, 1e-9);
    }
}

#[test]
fn envelope_detection_follows_the_alternating_sum_while_that_is_accurate() {
    for (order, esn0) in [(4, 0.1), (8, 10.0), (16, 30.0), (16, 150.0), (1024, 300.0)] {
        let term = |j: usize| {
            let (sign, n) = (if j % 2 == 1 { 1.0 } else { -1.0 }, j as f64);
            sign * (ln_choose(order as usize - 1, j) - esn0 * n / (n + 1.0)).exp() / (n + 1.0)
        };
        let sum = (1..(order as usize).min(16)).map(term).sum();
        assert_close(on(Fading::None, NoncoherentFsk, order).symbol_error(esn0), sum, 1e-9);
    }
}

#[test]
fn coherent_tones_follow_the_density_of_the_strongest_rival() {
    for (order, esn0) in [(4, 1.0), (64, 20.0), (1024, 5.0), (1024, 150.0)] {
        let rivals = f64::from(order - 1);
        let slow = integrate(-10.0, 30.0, 200, |y| {
            let strongest = rivals * gaussian_density(y) * q_function(-y).powf(rivals - 1.0);
            strongest * q_function(f64::sqrt(2.0 * esn0) - y)
        });
        assert_close(on(Fading::None, Fsk, order).symbol_error(esn0), slow, 1e-9);
    }
}

#[test]
fn a_fading_rate_is_the_mean_of_the_steady_one() {
    let schemes = all_schemes().filter(|scheme| [2, 4, 16].contains(&scheme.order()));
    let large = [Fsk, NoncoherentFsk, Qam].map(|keying| Scheme::new(keying, 1024).unwrap());
    for scheme in schemes.chain(large) {
        for (esn0, phase_error) in [(0.5, 60.0), (30.0, 20.0), (1e30, 0.0)] {
            let steady = Reception { scheme, fading: Fading::None, phase_error };
            let faded = Reception { fading: Fading::Rayleigh, ..steady };
            // Past this amplitude there are either no fades or no errors.
            let reach = f64::min(6.0, 25.0 / f64::sqrt(scheme.gain() * esn0));
            for rate in [Reception::symbol_error, Reception::bit_error, Reception::union_bound] {
                let weighted = |r: f64| 2.0 * r * (-r * r).exp() * rate(steady, r * r * esn0);
                let mean = integrate(0.0, 1.0, 12, |u| 2.0 * reach * u * weighted(reach * u * u));
                assert_close(rate(faded, esn0), mean, 1e-7);
            }
        }
    }
}

#[test]
fn a_phase_error_moves_qpsk_towards_one_threshold_and_from_the_other() {
    let link = Reception { phase_error: 15.0, ..on(Fading::None, Psk, 4) };
    let [near, far] = [0.5, 0.75f64.sqrt()].map(|share| q_function(4.0 * share));
    assert_close(link.bit_error(8.0), (near + far) / 2.0, 1e-12);
    assert_close(link.symbol_error(8.0), 1.0 - (1.0 - near) * (1.0 - far), 1e-12);
}

#[test]
fn every_rate_falls_from_guessing_to_nothing() {
    for scheme in all_schemes() {
        for fading in [Fading::None, Fading::Rayleigh] {
            let link = Reception { scheme, fading, phase_error: 0.0 };
            let mut before = [1.0 - 1.0 / f64::from(scheme.order()), 0.5];
            assert_close(link.symbol_error(0.0), before[0], 1e-9);
            assert_close(link.bit_error(0.0), before[1], 1e-9);
            for esn0 in (-40..=400).step_by(11).map(|db| from_decibels(db.into())) {
                let now = [link.symbol_error(esn0), link.bit_error(esn0)];
                let falls = |at: usize| now[at] < before[at] || now[at] == 0.0;
                assert!(falls(0) && falls(1) && now[1] >= 0.0, "{link:?} at {esn0}");
                assert!(
                    now[0] <= link.union_bound(esn0) * (1.0 + 1e-9) + 1e-300,
                    "{link:?} at {esn0}"
                );
                before = now;
            }
            assert!(before[0] < 1e-30);
        }
    }
}

#[test]
fn random_symbols_err_as_often_as_the_formulas_say() {
    const COUNT: usize = 10_000;
    for scheme in all_schemes().filter(|scheme| [2, 4, 16].contains(&scheme.order())) {
        for fading in [Fading::None, Fading::Rayleigh] {
            let (link, esn0) =
                (Reception { scheme, fading, phase_error: 25.0 }, 1.0 / scheme.gain());
            let wrong = link.samples(esn0, seeded(1)).take(COUNT).filter(|sample| sample.is_wrong);
            let expected = link.symbol_error(esn0) * COUNT as f64;
            assert!((wrong.count() as f64 - expected).abs() < 4.0 * expected.sqrt(), "{link:?}");
        }
    }
}
