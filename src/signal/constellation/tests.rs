use std::f64::consts::{FRAC_PI_4, PI};

use num_complex::Complex64;
use rand::Rng;

use super::*;
use crate::{
    math::{from_decibels, gaussian_density, gaussian_noise, integrate, q_function, seeded},
    signal::{Fading, Keying, Reception, Scheme},
};

fn listed(points: &[(f64, f64)]) -> Constellation<Points> {
    Constellation::listed(points.iter().map(|&(re, im)| Complex64::new(re, im)).collect()).unwrap()
}

fn counted(constellation: Constellation<Points>) -> Constellation<Points> {
    let order = constellation.order() as u32;
    let bits = order.next_power_of_two().ilog2();
    constellation.with_labels(Labels { words: (0..order).collect(), bits })
}

fn qam(order: u64) -> Constellation<Points> {
    Constellation::qam(order).unwrap().into()
}

fn bit_error(detector: &Detector, rotation: f64) -> f64 {
    let by_count = detector.wrong_bits(rotation).unwrap();
    (1..).zip(&by_count).map(|(count, p)| f64::from(count) * p).sum::<f64>() / by_count.len() as f64
}

#[track_caller]
fn assert_close(found: f64, wanted: f64) {
    assert!((found - wanted).abs() <= 1e-6 * wanted, "{found:e} is not {wanted:e}");
}

#[test]
fn the_energy_is_the_mean_over_the_symbols() {
    let all = [Constellation::pam(8), Constellation::qam(4), Constellation::qam(64)];
    for constellation in all.map(Option::unwrap) {
        let total: f64 = constellation.symbols().iter().map(Complex64::norm_sqr).sum();
        assert_eq!(total / constellation.order() as f64, constellation.energy());
        assert_eq!(Constellation::<Points>::from(constellation).energy(), constellation.energy());
    }
}

#[test]
fn points_must_be_two_and_apart() {
    let refusal = |points: &[f64]| Constellation::listed(points.iter().map(Into::into).collect());
    assert_eq!(refusal(&[1.0]), Err(PointsError::TooFew));
    assert_eq!(refusal(&[1.0, -1.0, 1.0]), Err(PointsError::Coincident(0, 2)));
    assert_eq!(refusal(&[0.0, 0.0]), Err(PointsError::Coincident(0, 1)));
}

#[test]
fn the_standard_schemes_have_their_closed_forms_far_into_the_tail() {
    let pam = |order| Constellation::pam(order).unwrap().into();
    let psk = |order| Constellation::psk(order).unwrap();
    let families = [
        (Keying::Pam, vec![pam(2), pam(8), pam(64)]),
        (Keying::Qam, vec![qam(4), qam(16), qam(64)]),
        (Keying::Psk, vec![psk(2), psk(4), psk(8), psk(32)]),
    ];
    for (keying, constellations) in families {
        for constellation in constellations {
            let scheme = Scheme::new(keying, constellation.order() as u32).unwrap();
            let reception = Reception { scheme, fading: Fading::None, phase_error: 0.0 };
            let nearest = constellation.nearest();
            let labels = constellation.labels().unwrap();
            assert_close(nearest.neighbours(), scheme.neighbours());
            assert!(nearest.pairs.iter().all(|&(a, b)| labels.distance(a, b) == 1));
            // The argument of Q between neighbours. At 30 the error is 10⁻¹⁹⁸.
            for argument in [1e-3f64, 0.1, 1.0, 3.0, 8.0, 30.0] {
                let n0 = (nearest.distance / argument).powi(2) / 2.0;
                let (detector, esn0) =
                    (Detector::new(&constellation, n0), constellation.energy() / n0);
                assert_close(detector.symbol_error(0.0), reception.symbol_error(esn0));
                assert_close(bit_error(&detector, 0.0), reception.bit_error(esn0));
                let bound = constellation.spectrum().union_bound(n0) * (1.0 + 1e-9);
                assert!(detector.symbol_error(0.0) <= bound && nearest.error(n0) <= bound);
            }
        }
    }
}

#[test]
fn the_largest_constellation_has_its_errors_unless_the_noise_reaches_too_many_regions() {
    let (constellation, esn0) = (qam(1024), from_decibels(36.0));
    let scheme = Scheme::new(Keying::Qam, 1024).unwrap();
    let reception = Reception { scheme, fading: Fading::None, phase_error: 0.0 };
    let loud = Detector::new(&constellation, constellation.energy());
    assert_close(loud.symbol_error(0.0), reception.symbol_error(1.0));
    assert_eq!(loud.wrong_bits(0.0), None);
    let quiet = loud.quieter(constellation.energy() / esn0);
    assert_close(bit_error(&quiet, 0.0), reception.bit_error(esn0));
}

#[test]
fn priors_move_the_threshold_of_two_points_on_any_line() {
    for (n0, prior) in [(4.0, 0.99), (1.0, 0.8), (0.01, 0.3), (0.02, 1e-20f64)] {
        let pair = counted(listed(&[(1.0, 2.0), (2.2, 3.6)])).with_priors(vec![prior, 1.0 - prior]);
        let detector = Detector::new(&pair, n0);
        let (shift, sigma) = (n0 / 4.0 * (prior / (1.0 - prior)).ln(), detector.sigma());
        let wanted = prior * q_function((1.0 + shift) / sigma)
            + (1.0 - prior) * q_function((1.0 - shift) / sigma);
        assert_close(detector.symbol_error(0.0), wanted);
        assert_close(bit_error(&detector, 0.0), wanted);
    }
}

#[test]
fn a_rare_point_between_two_others_is_never_decided() {
    let line = listed(&[(-0.6, -0.8), (0.0, 0.0), (0.6, 0.8)]);
    for (rare, n0) in [(0.02, 1.0), (0.0, 0.01), (1e-60, 0.01)] {
        let priors = vec![0.5 - rare / 2.0, rare, 0.5 - rare / 2.0];
        let detector = Detector::new(&counted(line.clone()).with_priors(priors), n0);
        let crossing = (1.0 - rare) * q_function(1.0 / detector.sigma());
        assert!(detector.regions()[1].sides.is_empty());
        assert_eq!(detector.decide(Complex64::ZERO), 0);
        assert_close(detector.symbol_error(0.0), rare + crossing);
        // The middle word, 01, is taken for 00 or for 10.
        assert_close(bit_error(&detector, 0.0), (1.5 * rare + crossing) / 2.0);
    }
}

#[test]
fn a_rotation_of_four_points_leaves_a_margin_on_each_axis() {
    for (degrees, n0) in [(10f64, 0.5), (20.0, 0.002), (44.999, 0.1), (100.0, 0.3), (-30.0, 0.01)] {
        let (detector, rotation) = (Detector::new(&qam(4), n0), degrees.to_radians());
        let centre = Complex64::new(1.0, 1.0) * Complex64::cis(rotation) / detector.sigma();
        let (a, b) = (q_function(centre.re), q_function(centre.im));
        assert_close(detector.symbol_error(rotation), a + b - a * b);
        assert_close(bit_error(&detector, rotation), (a + b) / 2.0);
    }
}

#[test]
fn a_point_on_a_border_or_a_corner_is_shared_out_however_faint_the_noise() {
    for n0 in [1e-3, 1e-12, 1e-30] {
        let detector = Detector::new(&qam(4), n0);
        assert_close(detector.symbol_error(FRAC_PI_4), 0.5);
        assert_close(bit_error(&detector, FRAC_PI_4), 0.25);
        let octagon = Detector::new(&Constellation::psk(8).unwrap(), n0);
        assert_close(octagon.symbol_error(PI / 8.0), 0.5);
        let corner = &octagon.regions()[3];
        assert_close(corner.split(Complex64::ZERO, octagon.sigma(), 50.0)[0], 0.125);
    }
}

#[test]
fn q_terms_sum_to_the_integral_where_the_regions_are_rectangles() {
    let uneven = listed(&[(-2.0, 0.0), (0.0, 0.0), (0.5, 0.0), (3.0, 0.0)]);
    let cases = [
        (qam(16), 0.0),
        (qam(16), 0.4),
        (Constellation::psk(4).unwrap(), 0.1),
        (qam(4), FRAC_PI_4),
        (counted(uneven).with_priors(vec![0.4, 0.01, 0.39, 0.2]), 0.0),
    ];
    for (constellation, rotation) in cases {
        let detector = Detector::new(&constellation, 0.6);
        let value = |term: &QTerm| {
            let tails = term.distances.iter().map(|a| q_function(a / detector.sigma()));
            term.weight * tails.product::<f64>()
        };
        let sum = detector.symbol_terms(rotation).unwrap().iter().map(value).sum();
        assert_close(sum, detector.symbol_error(rotation));
        let sum = detector.bit_terms(rotation).unwrap().iter().map(value).sum();
        assert_close(sum, bit_error(&detector, rotation));
    }
    let textbook = [(3.0, vec![1.0]), (-2.25, vec![1.0, 1.0])];
    assert_eq!(
        Detector::new(&qam(16), 1.0).symbol_terms(0.0).unwrap(),
        textbook.map(|(weight, distances)| QTerm { weight, distances })
    );
    let textbook = [(0.75, vec![1.0]), (0.5, vec![3.0]), (-0.25, vec![5.0])];
    assert_eq!(
        Detector::new(&qam(16), 1.0).bit_terms(0.0).unwrap(),
        textbook.map(|(weight, distances)| QTerm { weight, distances })
    );
    assert_eq!(Detector::new(&Constellation::psk(8).unwrap(), 1.0).symbol_terms(0.0), None);
}

/// The rule itself, with no regions.
fn likeliest(constellation: &Constellation<Points>, n0: f64, received: Complex64) -> usize {
    let metric = |&index: &usize| {
        (received - constellation.points()[index]).norm_sqr()
            - n0 * constellation.priors()[index].ln()
    };
    (0..constellation.order()).min_by(|a, b| metric(a).total_cmp(&metric(b))).unwrap()
}

fn scattered(seed: u64, order: usize) -> Constellation<Points> {
    let mut random = seeded(seed);
    let points = (0..order).map(|_| gaussian_noise(&mut random, 4.0, true)).collect();
    let weights: Vec<f64> = (0..order).map(|_| random.random::<f64>().powi(3)).collect();
    let priors = weights.iter().map(|weight| weight / weights.iter().sum::<f64>()).collect();
    counted(Constellation::listed(points).unwrap()).with_priors(priors)
}

#[test]
fn any_constellation_errs_as_often_as_a_simulation() {
    const DRAWS: u32 = 20_000;
    for (seed, order, n0, rotation) in [(1, 3, 2.0, 0.0), (2, 7, 0.5, 0.3), (3, 12, 3.0, -1.0)] {
        let (constellation, mut random) = (scattered(seed, order), seeded(seed));
        let (detector, labels) =
            (Detector::new(&constellation, n0), constellation.labels().unwrap());
        let (mut symbols, mut bits, mut variance) = (0.0, 0.0, 0.0);
        for (sent, prior) in constellation.priors().iter().enumerate() {
            let (centre, weight) =
                (constellation.points()[sent] * Complex64::cis(rotation), prior / f64::from(DRAWS));
            for _ in 0..DRAWS {
                let received = centre + gaussian_noise(&mut random, n0, true);
                let decided = likeliest(&constellation, n0, received);
                assert_eq!(detector.decide(received), decided);
                symbols += weight * f64::from(decided != sent);
                bits += weight * labels.distance(sent, decided) as f64 / f64::from(labels.bits);
                variance += weight * weight / 4.0;
            }
            if let Some(exits) = detector.exits(sent, rotation) {
                let sum = exits.iter().map(|exit| exit.probability).sum();
                assert_close(sum, detector.error_given(sent, rotation));
            }
        }
        let allowed = 4.0 * f64::sqrt(variance);
        assert!((symbols - detector.symbol_error(rotation)).abs() < allowed, "{seed}");
        assert!((bits - bit_error(&detector, rotation)).abs() < allowed, "{seed}");
    }
}

/// P(decided | sent) by vertical slices, each of which meets a region in one interval.
fn by_slices(constellation: &Constellation<Points>, n0: f64, centre: Complex64, own: usize) -> f64 {
    let (points, priors, sigma) =
        (constellation.points(), constellation.priors(), (n0 / 2.0).sqrt());
    let slice = |x: f64| {
        let (mut low, mut high) = (f64::NEG_INFINITY, f64::INFINITY);
        for other in (0..points.len()).filter(|&other| other != own) {
            let step = points[other] - points[own];
            let level = points[other].norm_sqr() - points[own].norm_sqr()
                + n0 * (priors[own] / priors[other]).ln();
            let y = (level / 2.0 - step.re * (centre.re + sigma * x)) / step.im;
            let y = (y - centre.im) / sigma;
            if step.im > 0.0 { high = high.min(y) } else { low = low.max(y) }
        }
        let (low, high) = if high < 0.0 { (-high, -low) } else { (low, high) };
        gaussian_density(x) * (q_function(low) - q_function(high)).max(0.0)
    };
    integrate(-20.0, 20.0, 600, slice)
}

#[test]
fn errors_too_rare_to_simulate_agree_with_an_integral_by_slices() {
    let points = listed(&[(0.1, 0.0), (2.0, 0.7), (-0.9, 1.9), (-1.2, -1.6), (1.3, -1.9)]);
    let constellation = counted(points).with_priors(vec![0.05, 0.4, 0.3, 0.15, 0.1]);
    let labels = constellation.labels().unwrap();
    for (n0, rotation) in [(0.3, 0.0), (0.03, 0.1), (0.01, -0.05)] {
        let (mut symbols, mut bits) = (0.0, 0.0);
        for (sent, prior) in constellation.priors().iter().enumerate() {
            let centre = constellation.points()[sent] * Complex64::cis(rotation);
            for other in (0..5).filter(|&other| other != sent) {
                let share = prior * by_slices(&constellation, n0, centre, other);
                symbols += share;
                bits += share * labels.distance(sent, other) as f64 / 3.0;
            }
        }
        let detector = Detector::new(&constellation, n0);
        assert!((detector.symbol_error(rotation) / symbols - 1.0).abs() < 1e-5, "{symbols:e}");
        assert!((bit_error(&detector, rotation) / bits - 1.0).abs() < 1e-5, "{bits:e}");
    }
}

#[test]
fn qam_of_an_odd_number_of_bits_is_a_rectangle_or_a_cross() {
    for order in [32, 128, 512] {
        let cross = Constellation::odd_qam(order).unwrap();
        assert_eq!((cross.order(), cross.nearest().distance, cross.labels()), (order, 2.0, None));
        assert_close(cross.energy(), 2.0 / 3.0 * (31.0 / 32.0 * order as f64 - 1.0));
    }
    let eight = Constellation::odd_qam(8).unwrap();
    let (labels, pairs) = (eight.labels().unwrap(), eight.nearest().pairs);
    assert_eq!((eight.energy(), pairs.len()), (6.0, 10));
    assert!(pairs.iter().all(|&(one, other)| labels.distance(one, other) == 1));
    assert!([2, 12, 16].into_iter().all(|order| Constellation::odd_qam(order).is_none()));
}

#[test]
fn among_many_points_a_region_holds_just_what_is_decided_for_it() {
    let mut random = seeded(7);
    let points: Vec<_> = (0..200).map(|_| gaussian_noise(&mut random, 20.0, true)).collect();
    let equal = Constellation::listed(points).unwrap();
    let priors = (0..200).map(|index| 0.95f64.powi(index) * 0.05).collect();
    for constellation in [equal.clone(), equal.with_priors(priors)] {
        let detector = Detector::new(&constellation, 1.0);
        for _ in 0..2000 {
            let sample = gaussian_noise(&mut random, 30.0, true);
            let holders = (0..200).filter(|&index| detector.regions()[index].contains(sample));
            assert!(holders.eq([detector.decide(sample)]), "{sample}");
        }
    }
}
