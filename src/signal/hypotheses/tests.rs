use rand::Rng;

use super::{Distribution::*, *};
use crate::math::{q_function, seeded, standard_normal};

fn pair(distribution: Distribution, means: [f64; 2], variances: [f64; 2]) -> Hypotheses {
    Hypotheses([0, 1].map(|i| Density::new(distribution, means[i], variances[i])))
}

/// Every distribution, with H₁ on either side, wider and narrower, and with uniform ones apart, crossing and nested.
fn assorted() -> Vec<Hypotheses> {
    let mut all = Vec::new();
    for distribution in [Gaussian, Uniform, Laplace, Exponential] {
        for means in [[1.0, 2.5], [2.0, 1.5], [0.5, 7.0]] {
            all.extend(
                [[1.0, 1.0], [0.5, 3.0], [4.0, 0.6]].map(|own| pair(distribution, means, own)),
            );
        }
    }
    all.extend([Gaussian, Uniform, Laplace].map(|own| pair(own, [1.0, 1.0], [1.0, 2.0])));
    all
}

/// Drawn with none of the code under test.
fn draw(density: Density, random: &mut impl Rng) -> f64 {
    let [first, second] = [(); 2].map(|()| -(1.0 - random.random::<f64>()).ln());
    let noise = match density.distribution {
        Gaussian => standard_normal(random),
        Uniform => random.random_range(-1.0..1.0),
        Laplace => first - second,
        Exponential => first - 1.0,
    };
    density.mean + density.scale * noise
}

const TRIALS: usize = 20_000;

fn assert_frequency(count: usize, p: f64, what: &dyn std::fmt::Debug) {
    let deviation = (p * (1.0 - p) * TRIALS as f64).abs().sqrt();
    assert!(
        (count as f64 - p * TRIALS as f64).abs() <= 4.5 * deviation + 2.0,
        "{what:?}: {count} for {p}"
    );
}

fn assert_close(found: f64, wanted: f64) {
    assert!((found - wanted).abs() <= 1e-9 * wanted.abs(), "{found} is not {wanted}");
}

#[test]
fn the_errors_have_their_closed_forms_far_into_the_tails() {
    let errors = |pair: Hypotheses, level| pair.errors(&pair.likelihood_rule(level));
    for (d, level) in [(1.0, 0.0), (3.0, 1.2), (60.0, -2.0)] {
        let [false_alarm, miss] = errors(pair(Gaussian, [5.0, 5.0 - d], [1.0; 2]), level);
        assert_close(false_alarm, q_function(d / 2.0 + level / d));
        assert_close(miss, q_function(d / 2.0 - level / d));
        let [false_alarm, miss] = errors(pair(Laplace, [0.0, d], [2.0; 2]), level);
        assert_close(false_alarm, (-(d + level) / 2.0).exp() / 2.0);
        assert_close(miss, (-(d - level) / 2.0).exp() / 2.0);
    }
    assert_eq!(errors(pair(Uniform, [-1.0, 1.0], [4.0 / 3.0; 2]), -1.0), [0.5, 0.0]);
    // A fluctuating target is detected with probability α^(s₀/s₁).
    let radar = pair(Exponential, [1.0, 10.0], [1.0; 2]);
    assert_close(radar.errors(&radar.neyman_pearson(1e-20))[1], 0.99);
}

#[test]
fn the_errors_match_a_simulation_that_compares_the_densities() {
    let mut random = seeded(1);
    for (pair, eta) in
        assorted().into_iter().flat_map(|pair| [0.3, 1.0, 2.2].map(|eta| (pair, eta)))
    {
        let rule = pair.likelihood_rule(f64::ln(eta));
        for (truth, p) in pair.errors(&rule).into_iter().enumerate() {
            let mut errors = 0;
            for _ in 0..TRIALS {
                let r = draw(pair.0[truth], &mut random);
                let decided = usize::from(pair.0[1].at(r) > eta * pair.0[0].at(r));
                assert_eq!(rule.decide(r), decided, "{pair:?} at {r}");
                errors += usize::from(decided != truth);
            }
            assert_frequency(errors, p, &pair);
        }
    }
}

#[test]
fn neyman_pearson_spends_its_false_alarms_and_no_interval_misses_less() {
    for (pair, alpha) in
        assorted().into_iter().flat_map(|pair| [1e-3, 0.1, 0.7].map(|alpha| (pair, alpha)))
    {
        let [false_alarm, miss] = pair.errors(&pair.neyman_pearson(alpha));
        assert!(false_alarm <= alpha * (1.0 + 1e-9), "{pair:?}");
        assert!(miss == 0.0 || false_alarm >= alpha * (1.0 - 1e-6), "{pair:?}");
        for (from, length) in (-20..30).flat_map(|from| (1..60).map(move |length| (from, length))) {
            for lowest in [0, 1] {
                let thresholds = vec![0.4 * f64::from(from), 0.4 * f64::from(from + length)];
                let other = pair.errors(&Rule { thresholds, lowest });
                assert!(other[0] > alpha || other[1] >= miss - 1e-9, "{pair:?} at {alpha}");
            }
        }
    }
}

#[test]
fn a_tie_goes_to_the_null_hypothesis() {
    let thresholds = |pair: Hypotheses, level| pair.likelihood_rule(level).thresholds;
    assert_eq!(thresholds(pair(Uniform, [-1.0, 1.0], [4.0 / 3.0; 2]), 0.0), [1.0]);
    assert_eq!(thresholds(pair(Uniform, [-5.0, 5.0], [1.0 / 3.0; 2]), 0.0), [4.0]);
    // Beyond its means, the ratio of two Laplace densities stays at e^(±d/b).
    assert!(thresholds(pair(Laplace, [0.1, 0.4], [2.0; 2]), 0.3).is_empty());
    assert_eq!(thresholds(pair(Laplace, [0.1, 0.4], [2.0; 2]), -0.3), [0.1]);
}

#[test]
fn a_certain_hypothesis_is_never_wrongly_rejected() {
    for pair in assorted() {
        assert_eq!(pair.errors(&pair.likelihood_rule(f64::INFINITY))[0], 0.0);
        assert_eq!(pair.errors(&pair.likelihood_rule(f64::NEG_INFINITY))[1], 0.0);
    }
}

#[test]
fn the_statistic_decides_and_errs_as_all_the_samples_do() {
    let mut random = seeded(2);
    for signals in [[vec![1.0, -2.0, 0.0], vec![0.5, -1.0, 1.0]], [vec![1.0; 4], vec![0.0; 4]]] {
        let samples = Samples { signals, distribution: Gaussian, variances: [2.0; 2] };
        let (statistic, pair) = samples.reduced().unwrap();
        let rule = pair.likelihood_rule(0.4);
        for (truth, p) in pair.errors(&rule).into_iter().enumerate() {
            let mut errors = 0;
            for _ in 0..TRIALS {
                let received: Vec<f64> = (0..samples.count())
                    .map(|k| draw(samples.sample(k).0[truth], &mut random))
                    .collect();
                let decided = usize::from(samples.log_ratio(&received) > 0.4);
                assert_eq!(rule.decide(samples.value(statistic, &received)), decided);
                errors += usize::from(decided != truth);
            }
            assert_frequency(errors, p, &statistic);
        }
    }
}
