//! Recognising a float as the fraction it came from.

/// `x` as a fraction in lowest terms, if one with a denominator up to `max_denominator` lies within
/// 10⁻⁹ of it, relatively. The candidates are the convergents of its continued fraction.
///
/// The result is (numerator, denominator), with the sign in the numerator.
///
/// ```
/// # use eyeopener::math::as_fraction;
/// assert_eq!(as_fraction(4.0 / 3.5 - 1.0, 100), Some((1, 7)));
/// assert_eq!(as_fraction(std::f64::consts::PI, 1000), None);
/// ```
pub fn as_fraction(x: f64, max_denominator: u32) -> Option<(i64, u32)> {
    convergent(x, max_denominator, 1e-9)
}

/// As [`as_fraction`], within any relative `tolerance`.
pub(super) fn convergent(x: f64, max_denominator: u32, tolerance: f64) -> Option<(i64, u32)> {
    let size = x.abs();
    let (mut before, mut last, mut rest) = ((0.0, 1.0), (1.0, 0.0), size);
    loop {
        let whole = rest.floor();
        (before, last) = (last, (whole * last.0 + before.0, whole * last.1 + before.1));
        if !(last.1 <= f64::from(max_denominator) && last.0 < 1e15) {
            return None;
        }
        if (last.0 / last.1 - size).abs() <= tolerance * size {
            return Some((last.0.copysign(x) as i64, last.1 as u32));
        }
        rest = 1.0 / (rest - whole);
    }
}
