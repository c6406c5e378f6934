//! Recognising a float as the square root of a fraction.

use num_integer::Integer;

use super::as_fraction;

/// `above`·√`root` / `below`, in lowest terms, with no square left under the root.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Surd {
    pub above: i64,
    pub root: i64,
    pub below: i64,
}

/// No part is larger, since a longer form says less than its decimals.
const LARGEST: i64 = 999;

/// Many numbers lie within 10⁻⁹ of some fraction by chance, so this one must agree to rounding.
fn fraction(x: f64, max_denominator: u32) -> Option<(i64, i64)> {
    let (above, below) = as_fraction(x, max_denominator)?;
    ((above as f64 / f64::from(below) - x).abs() <= 2e-13 * x.abs())
        .then_some((above, below.into()))
}

impl Surd {
    pub fn near(x: f64) -> Option<Self> {
        let rational =
            fraction(x, LARGEST as u32).map(|(above, below)| Self { above, root: 1, below });
        let surd = rational.or_else(|| {
            let (above, below) =
                fraction(x * x, 20_000).filter(|ratio| (1..100_000).contains(&ratio.0))?;
            let (mut outside, mut root) = (1, above * below);
            for factor in 2..=above.max(below).isqrt() {
                while root % (factor * factor) == 0 {
                    (outside, root) = (outside * factor, root / (factor * factor));
                }
            }
            let common = outside.gcd(&below);
            Some(Self { above: x.signum() as i64 * outside / common, root, below: below / common })
        });
        surd.filter(|surd| surd.above.abs().max(surd.root).max(surd.below) <= LARGEST)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_small_surd_is_recognised_and_no_other_number() {
        for (above, root, below) in [(0, 1, 1), (-3, 1, 7), (1, 2, 2), (-2, 10, 15), (5, 21, 6)] {
            let x = above as f64 * (root as f64).sqrt() / below as f64;
            assert_eq!(Surd::near(x), Some(Surd { above, root, below }));
        }
        assert!((1..2000).all(|n| Surd::near(f64::from(n).sin()).is_none()));
        assert_eq!([1e-200, 1e200, 1.0 + 2f64.sqrt()].map(Surd::near), [None; 3]);
    }
}
