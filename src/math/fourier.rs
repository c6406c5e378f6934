//! The discrete Fourier transform, of any size.

use std::sync::Arc;

use num_complex::Complex64;
use rustfft::{
    Fft, FftDirection,
    algorithm::{BluesteinsAlgorithm, Radix4},
};

/// Replaces each block of `size` values by Σ x\[m\]·e^(∓j2πkm/N), minus being forward, unscaled.
/// rustfft's planner would put all its algorithms in the download, and these two serve every size.
pub(crate) fn transform_blocks(values: &mut [Complex64], size: usize, direction: FftDirection) {
    if size.is_power_of_two() {
        Radix4::new(size, direction).process(values);
    } else {
        let inner = Radix4::new((2 * size - 1).next_power_of_two(), direction);
        BluesteinsAlgorithm::new(size, Arc::new(inner)).process(values);
    }
}

/// Σ x\[m\]·e^(−j2πfm), at a frequency f in cycles a sample.
pub(crate) fn response_at(values: &[Complex64], frequency: f64) -> Complex64 {
    let turn = Complex64::cis(-std::f64::consts::TAU * frequency);
    values.iter().rfold(Complex64::ZERO, |sum, value| sum * turn + value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fast_transform_is_the_plain_sum() {
        for size in 1..20 {
            let values: Vec<_> =
                (0..size).map(|m| Complex64::cis(f64::from(m * m)) + 0.3).collect();
            let mut fast = values.clone();
            transform_blocks(&mut fast, values.len(), FftDirection::Forward);
            assert!((0..size).zip(fast).all(|(k, fast)| {
                (fast - response_at(&values, f64::from(k) / f64::from(size))).norm() < 1e-10
            }));
        }
    }
}
