//! What crossing each threshold costs in bits, under the reflected Gray code.
//!
//! The bit error rate is a sum over the thresholds at 1, 3, 5, … half-steps from the symbol sent: the
//! probability of passing each, times the share of the bits that passing it spoils. A far threshold
//! may put a bit right again, and then its weight is negative.

/// The weights of Q(x), Q(3x), Q(5x), … for PAM of this many levels, where x = d_min/(2σ).
pub(crate) fn pam_weights(levels: u32) -> impl Iterator<Item = f64> {
    let bits = levels.ilog2();
    (0..levels - 1).map(move |passed| {
        // Each bit flips at every `period`-th threshold, the first time after half a period.
        let of_bit = |bit: u32| {
            let period = levels >> bit;
            let flips_ahead = (1 << bit) - (passed + period / 2) / period;
            f64::from(flips_ahead) * if (passed / period).is_multiple_of(2) { 1.0 } else { -1.0 }
        };
        2.0 * (0..bits).map(of_bit).sum::<f64>() / f64::from(levels * bits)
    })
}

/// The weights of the probabilities that the phase runs ahead by more than π/M, 3π/M, 5π/M, ….
pub(crate) fn psk_weights(order: u32) -> impl Iterator<Item = f64> {
    let bits = order.ilog2();
    // Round the circle each bit is a square wave, and the first two have the same period.
    let wrong_bits = move |steps: u32| -> f64 {
        let periods = (2..=bits).chain([bits]).map(|power| 1 << power);
        let differs = |period: u32| {
            2.0 * f64::from((steps % period).min(period - steps % period)) / f64::from(period)
        };
        periods.map(differs).sum()
    };
    (0..order / 2)
        .map(move |passed| 2.0 * (wrong_bits(passed + 1) - wrong_bits(passed)) / f64::from(bits))
}
