use std::f64::consts::TAU;

use rand::Rng;

use super::{Expression::*, *};
use crate::math::seeded;

fn binary(operator: Operator, a: Expression, b: Expression) -> Expression {
    Binary(operator, a.into(), b.into())
}

fn power(base: Expression, exponent: f64) -> Expression {
    binary(Operator::Power, base, Number(exponent))
}

fn since(start: f64) -> Expression {
    binary(Operator::Minus, Time, Number(start))
}

fn sampled(waveforms: &[Waveform], step: f64, duration: f64) -> (Grid, Vec<Signal>) {
    let grid = Grid::new(&waveforms.iter().collect::<Vec<_>>(), Timing { step, duration }).unwrap();
    let signals = waveforms.iter().map(|waveform| grid.sample(waveform)).collect();
    (grid, signals)
}

fn energy(formula: Expression) -> Result<f64, NotIntegrable> {
    let waveform = Waveform::of_formula(formula);
    let grid =
        Grid::new(&[&waveform], Timing { step: 1.0, duration: 1.0 }).map_err(|fault| fault.1)?;
    Ok(grid.energy(&grid.sample(&waveform)))
}

#[test]
fn the_basis_is_orthonormal_and_the_points_keep_every_inner_product() {
    let mut random = seeded(1);
    for _ in 0..200 {
        let mut row =
            || (0..random.random_range(1..6)).map(|_| random.random_range(-2..3).into()).collect();
        let rows: Vec<_> = (0..6).map(|_| Waveform::of_levels(row())).collect();
        let (grid, signals) = sampled(&rows, 0.5, 1.0);
        let expansion = Expansion::gram_schmidt(&grid, &signals);
        let basis: Vec<_> = expansion.basis.iter().map(|own| grid.sample(&own.waveform)).collect();
        assert_eq!(grid.orthonormality_fault(&basis, 1e-12), None);
        assert!(basis.len() <= 5 && expansion.first_outside().is_none());
        let points = expansion.coordinates();
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        for (i, j) in (0..36).map(|pair| (pair / 6, pair % 6)) {
            let integral = 0.5 * dot(&rows[i].levels, &rows[j].levels);
            assert!((dot(&points[i], &points[j]) - integral).abs() < 1e-12);
        }
    }
}

#[test]
fn the_powers_of_time_give_the_legendre_polynomials() {
    let powers: Vec<_> =
        (0..8).map(|n| Waveform::of_formula(power(since(1.0), n.into()))).collect();
    let (grid, signals) = sampled(&powers, 1.0, 2.0);
    let basis = Expansion::gram_schmidt(&grid, &signals).basis;
    assert_eq!(basis.len(), 8);
    // Pₙ(1) = 1, and Pₙ has energy 2/(2n + 1).
    for (n, function) in basis.iter().enumerate() {
        assert!((function.waveform.at(2.0, grid.timing) - (n as f64 + 0.5).sqrt()).abs() < 1e-9);
    }
}

#[test]
fn jumps_short_pulses_carriers_and_mild_poles_are_integrated() {
    let call = |function, argument: Expression| Call(function, argument.into());
    let narrow = binary(Operator::Over, since(0.3), Number(1e-5));
    let cases = [
        (call(Function::Step, since(0.123)), 0.877),
        (call(Function::Rect, narrow.clone()), 1e-5),
        (call(Function::Triangle, narrow), 2e-5 / 3.0),
        (call(Function::Cos, binary(Operator::Times, Number(1000.0 * TAU), Time)), 0.5),
        (call(Function::Ln, Time), 2.0),
        (power(Time, -0.25), 2.0),
        (binary(Operator::Times, call(Function::Step, since(0.4)), power(since(0.4), 0.5)), 0.18),
    ];
    for (formula, expected) in cases {
        let found = energy(formula.clone()).unwrap();
        assert!((found / expected - 1.0).abs() < 1e-9, "{formula:?}: {found}");
    }
}

#[test]
fn what_has_no_finite_energy_is_refused_with_its_place() {
    for (pole, exponent) in [(0.0, -1.0), (0.0, -0.5), (0.3, -1.0), (0.5, -2.0), (1.0, -1.0)] {
        let fault = energy(power(since(pole), exponent));
        assert!(
            matches!(fault, Err(NotIntegrable::Unbounded(at)) if (at - pole).abs() < 1e-4),
            "{fault:?}"
        );
    }
    assert!(matches!(energy(power(since(0.5), 0.5)), Err(NotIntegrable::Undefined(..0.5))));
    let carrier = Call(Function::Sin, binary(Operator::Times, Number(1e7), Time).into());
    assert_eq!(energy(carrier), Err(NotIntegrable::TooFast));
}

#[test]
fn the_matched_filter_gives_the_convolution_with_the_mirrored_pulse() {
    let pulse = Waveform::of_levels(vec![1.0, 2.0, -1.0, 0.0]);
    let (timing, filter) =
        (Timing { step: 0.5, duration: 2.0 }, MatchedFilter::new(&pulse.levels, 0.5));
    for time in (0..=36).map(|eighth| f64::from(eighth) / 8.0) {
        let product = |tau: f64| pulse.at(tau, timing) * pulse.at(2.0 - (time - tau), timing);
        let slow: f64 = (0..64).map(|cell| product((f64::from(cell) + 0.5) / 32.0) / 32.0).sum();
        assert!((filter.at(time) - slow).abs() < 1e-12, "{time}");
    }
}
