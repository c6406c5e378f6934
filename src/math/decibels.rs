//! Decibels, always of a ratio of powers.

/// 10·log₁₀ of a ratio of powers. For a ratio of amplitudes, give its square.
pub(crate) fn to_decibels(ratio: f64) -> f64 {
    10.0 * ratio.log10()
}

/// The ratio of powers that is this many decibels.
pub(crate) fn from_decibels(decibels: f64) -> f64 {
    10f64.powf(decibels / 10.0)
}
