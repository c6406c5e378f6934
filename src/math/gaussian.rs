//! The standard normal distribution.

use std::f64::consts::{SQRT_2, TAU};

/// The Gaussian tail Q(x) = P(N > x) = ½·erfc(x/√2), to full relative accuracy far into the tail.
///
/// ```
/// # use eyeopener::math::q_function;
/// assert_eq!(q_function(0.0), 0.5);
/// ```
pub fn q_function(x: f64) -> f64 {
    0.5 * libm::erfc(x / SQRT_2)
}

/// The density e^(−x²/2)/√(2π), which is −Q′(x).
pub fn gaussian_density(x: f64) -> f64 {
    (-0.5 * x * x).exp() / TAU.sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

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
