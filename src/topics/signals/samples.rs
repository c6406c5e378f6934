//! What the pages on sampled signals share.

use num_complex::Complex64;

/// The longest list of samples that a field takes.
pub const MAX_SAMPLES: usize = 16_384;
/// The longest signal that a page builds from its symbols.
pub const MAX_SENT: usize = 65_536;

/// The largest real or imaginary part.
pub fn largest_part(values: &[Complex64]) -> f64 {
    values.iter().map(|z| z.re.abs().max(z.im.abs())).fold(0.0, f64::max)
}
