//! Fractions of any size, for work that outruns floats.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{Float, ToPrimitive};

use super::fraction::convergent;

/// How far reading a fraction or a percentage can move its value, relatively.
const DUST: f64 = 2.0 * f64::EPSILON;

/// A fraction that is not negative. It is not kept in lowest terms: at thousands of digits, that would cost far
/// more than the arithmetic does.
#[derive(Clone, Debug)]
pub(crate) struct Ratio {
    pub above: BigUint,
    pub below: BigUint,
}

impl Ratio {
    pub fn new(above: impl Into<BigUint>, below: impl Into<BigUint>) -> Self {
        Self { above: above.into(), below: below.into() }
    }

    /// The fraction or the decimal that was read as `x`, in lowest terms: 1/10 for `0.1`, which no float equals.
    pub fn written_as(x: f64) -> Self {
        let rounded = format!("{x:.11e}");
        let is_short = rounded.parse().is_ok_and(|short: f64| (short - x).abs() <= DUST * x);
        // Some fraction lies this near to any number, so only a simple one is believed.
        let simple = if is_short { 1e9 } else { 1e12 };
        let fraction = convergent(x, u32::MAX, DUST)
            .filter(|&(above, below)| above as f64 * f64::from(below) <= simple);
        let (mantissa, power, _) = x.integer_decode();
        let found = match fraction {
            Some((above, below)) => Self::new(above.unsigned_abs(), below),
            None if is_short && x.fract() > 0.0 => Self::decimal(&rounded),
            None if mantissa.trailing_zeros() >= 32 => Self::scaled(mantissa, 2, power.into()),
            None => Self::decimal(&format!("{x:e}")),
        };
        found.reduced()
    }

    /// From Rust's scientific notation.
    fn decimal(scientific: &str) -> Self {
        let (mantissa, power) = scientific.split_once('e').unwrap_or_default();
        let digits = mantissa.replace('.', "");
        let power = power.parse().unwrap_or(0) + 1 - digits.len() as i32;
        Self::scaled(digits.parse().unwrap_or(0), 10, power)
    }

    fn scaled(mantissa: u64, radix: u32, power: i32) -> Self {
        let raised = |power: i32| BigUint::from(radix).pow(power.max(0).unsigned_abs());
        Self::new(mantissa * raised(power), raised(-power))
    }

    pub fn reduced(&self) -> Self {
        let common = self.above.gcd(&self.below);
        Self::new(&self.above / &common, &self.below / &common)
    }

    /// A float and a power of two, whose product it is.
    fn parts(&self) -> (f64, i32) {
        let leading = |number: &BigUint| {
            let dropped = number.bits().saturating_sub(64);
            ((number >> dropped).to_f64().unwrap_or(0.0), dropped as i32)
        };
        let (above, below) = (leading(&self.above), leading(&self.below));
        (above.0 / below.0, above.1 - below.1)
    }

    /// As a float, which is 0 below about 10⁻³²³.
    pub fn value(&self) -> f64 {
        let (mantissa, power) = self.parts();
        libm::scalbn(mantissa, power)
    }

    /// −log₂ of it, however small it is. For a probability, that is its information in bits.
    pub fn information(&self) -> f64 {
        let (mantissa, power) = self.parts();
        0.0 - mantissa.log2() - f64::from(power)
    }

    /// ⌈−log_D⌉ of a fraction above 0: the first place after the point whose unit is no greater than it.
    pub fn places(&self, radix: usize) -> usize {
        let mut places = (self.information() / (radix as f64).log2() - 1.0).max(0.0) as u32;
        while &self.above * BigUint::from(radix).pow(places) < self.below {
            places += 1;
        }
        places as usize
    }

    /// The first `count` digits after the point, cut and not rounded.
    pub fn expansion(&self, radix: usize, count: usize) -> Vec<u8> {
        let shifted = &self.above * BigUint::from(radix).pow(count as u32) / &self.below;
        let mut digits = shifted.to_radix_le(radix as u32);
        digits.resize(count, 0);
        digits.reverse();
        digits
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn is(found: &Ratio, above: impl Into<BigUint>, below: impl Into<BigUint>) -> bool {
        &found.above * below.into() == &found.below * above.into()
    }

    #[test]
    fn extreme_numbers_and_percentages_are_recovered() {
        assert!(is(&Ratio::written_as(0.0), 0u8, 1u8));
        assert!(is(&Ratio::written_as(12.3 * 0.01), 123u8, 1000u32));
        assert!(is(&Ratio::written_as(3e-100), 3u8, BigUint::from(10u8).pow(100)));
        assert!(is(&Ratio::written_as(0.5f64.powi(70)), 1u8, 1u128 << 70));
        assert!(is(&Ratio::written_as(999_999_999_999_999.0), 999_999_999_999_999u64, 1u8));
    }

    #[test]
    fn a_power_of_the_radix_needs_just_its_own_places() {
        let power = BigUint::from(3u8).pow(2000);
        assert_eq!(Ratio::new(1u8, power.clone()).places(3), 2000);
        assert_eq!(Ratio::new(1u8, power + 1u8).places(3), 2001);
        assert_eq!(Ratio::new(1u8, 10u8).expansion(2, 9), [0, 0, 0, 1, 1, 0, 0, 1, 1]);
    }

    proptest! {
        #[test]
        fn fractions_and_decimals_are_recovered(above in 1u32..30_000, below in 1u32..30_000, digits in 1u32..1_000_000) {
            prop_assert!(is(&Ratio::written_as(f64::from(above) / f64::from(below)), above, below));
            prop_assert!(is(&Ratio::written_as(f64::from(digits) / 1e6), digits, 1_000_000u32));
        }
    }
}
