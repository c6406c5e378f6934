//! Probabilities that are held as their logarithms.

/// ln(eᵃ + eᵇ), the max* of decoders.
pub(crate) fn ln_add(a: f64, b: f64) -> f64 {
    let (low, high) = (a.min(b), a.max(b));
    if low == f64::NEG_INFINITY { high } else { high + (low - high).exp().ln_1p() }
}
