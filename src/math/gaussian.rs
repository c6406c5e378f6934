//! The standard normal distribution.

use std::f64::consts::{SQRT_2, TAU};

/// The Gaussian tail Q(x) = P(N > x) = ½·erfc(x/√2), for N of mean 0 and variance 1.
///
/// Noise of standard deviation σ crosses a threshold at distance d with probability Q(d/σ). The
/// value keeps its relative accuracy far into the tail.
///
/// ```
/// # use eyeopener::math::q_function;
/// assert_eq!(q_function(0.0), 0.5);
/// assert!((q_function(3.0) - 1.3499e-3).abs() < 1e-7);
/// ```
pub fn q_function(x: f64) -> f64 {
    0.5 * libm::erfc(x / SQRT_2)
}

/// The standard normal density e^(−x²/2)/√(2π), which is −Q′(x).
///
/// ```
/// # use eyeopener::math::gaussian_density;
/// assert!((gaussian_density(0.0) - 0.39894).abs() < 1e-5);
/// ```
pub fn gaussian_density(x: f64) -> f64 {
    (-0.5 * x * x).exp() / TAU.sqrt()
}

/// The inverse of [`q_function`]: the x with Q(x) = `p`, for p from 10⁻³⁰⁰ to ½. Above ½ the result
/// is NaN; use Q⁻¹(p) = −Q⁻¹(1 − p) there.
///
/// ```
/// # use eyeopener::math::q_inverse;
/// // 95% of a normal distribution lies within 1.96 deviations of its mean.
/// assert!((q_inverse(0.025) - 1.96).abs() < 1e-4);
/// ```
pub fn q_inverse(p: f64) -> f64 {
    // Newton's method on ln Q, which is concave, closes in from this overestimate.
    (0..12).fold((-2.0 * (2.0 * p).ln()).sqrt(), |x, _| {
        x + (q_function(x) / p).ln() * q_function(x) / gaussian_density(x)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_inverse_undoes_the_tail() {
        for p in [0.5, 0.49, 0.1, 1e-5, 1e-30, 1e-300] {
            assert!((q_function(q_inverse(p)) / p - 1.0).abs() < 1e-11, "{p}");
        }
    }

    #[test]
    fn the_tail_is_the_integral_of_the_density() {
        for x in [-1.0, 0.5, 3.0, 10.0] {
            let step = 1e-4;
            let area: f64 = (0..100_000)
                .map(|i| step * gaussian_density(x + (f64::from(i) + 0.5) * step))
                .sum();
            assert!((area / q_function(x) - 1.0).abs() < 1e-6);
        }
    }
}
