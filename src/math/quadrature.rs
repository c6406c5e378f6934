//! Integrals of smooth functions, by Gauss and Legendre's rule.

use std::{f64::consts::PI, sync::LazyLock};

const POINTS: usize = 20;

/// Each node on −1 to 1, with its weight. The nodes are the roots of a Legendre polynomial.
static RULE: LazyLock<[(f64, f64); POINTS]> = LazyLock::new(|| {
    std::array::from_fn(|index| {
        let guess = (PI * (index as f64 + 0.75) / (POINTS as f64 + 0.5)).cos();
        let root = (0..6).fold(guess, |x, _| {
            let (value, slope) = legendre(x);
            x - value / slope
        });
        (root, 2.0 / ((1.0 - root * root) * legendre(root).1.powi(2)))
    })
});

/// The Legendre polynomial of degree [`POINTS`] at `x`, and its slope.
fn legendre(x: f64) -> (f64, f64) {
    let (before, value) = (1..POINTS).fold((1.0, x), |(before, value), degree| {
        let n = degree as f64;
        (value, ((2.0 * n + 1.0) * x * value - n * before) / (n + 1.0))
    });
    (value, POINTS as f64 * (x * value - before) / (x * x - 1.0))
}

/// The integral of `f`, in equal `panels`. On each it is exact for polynomials up to degree 39.
pub(crate) fn integrate(from: f64, to: f64, panels: u32, f: impl Fn(f64) -> f64) -> f64 {
    let half = (to - from) / f64::from(2 * panels);
    let panel = |index: u32| {
        let middle = from + half * f64::from(2 * index + 1);
        RULE.iter().map(|(node, weight)| weight * f(middle + half * node)).sum::<f64>()
    };
    half * (0..panels).map(panel).sum::<f64>()
}

/// The nodes of one panel with their weights, for integrals that share their samples.
pub(crate) fn panel_nodes(from: f64, to: f64) -> [(f64, f64); POINTS] {
    let half = (to - from) / 2.0;
    RULE.map(|(node, weight)| (from + half * (1.0 + node), half * weight))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_integrals_come_out() {
        assert!((integrate(0.0, 1.0, 1, |x| 40.0 * x.powi(39)) - 1.0).abs() < 1e-13);
        assert!((integrate(0.0, PI, 3, f64::sin) - 2.0).abs() < 1e-14);
    }
}
