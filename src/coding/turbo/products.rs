//! Log-MAP on the probabilities themselves, for the turns whose metrics are not shown.
//!
//! It multiplies and adds where [`super::Bcjr`] adds and takes max*. So a stage costs a few exponentials and
//! logarithms, and not one of each for every branch.

use std::{
    f64::consts::LN_2,
    ops::{Add, Mul},
};

use super::bcjr::gammas;
use crate::math::Trellis;

/// The layout of an `f64`.
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const BIAS: i64 = f64::MAX_EXP as i64 - 1;

/// mantissa·2^exponent. The probability of a path soon leaves the range of a float.
#[derive(Clone, Copy)]
struct Wide {
    mantissa: f64,
    exponent: i64,
}

impl Wide {
    const ONE: Self = Self { mantissa: 1.0, exponent: 0 };
    /// So small that it changes no sum.
    const NOTHING: Self = Self { mantissa: 1.0, exponent: i64::MIN / 4 };

    fn exp(power: f64) -> Self {
        let exponent = (power / LN_2).round();
        Self { mantissa: (power - exponent * LN_2).exp(), exponent: exponent as i64 }
    }

    fn ln(self) -> f64 {
        self.mantissa.ln() + self.exponent as f64 * LN_2
    }

    /// The mantissa that this value has beside another exponent.
    fn mantissa_at(self, exponent: i64) -> f64 {
        self.mantissa * power_of_two(self.exponent - exponent)
    }

    /// The same value, with a mantissa from 1 to 2.
    fn normalised(self) -> Self {
        let exponent = self.exponent + (self.mantissa.to_bits() >> FRACTION_BITS) as i64 - BIAS;
        Self { mantissa: self.mantissa_at(exponent), exponent }
    }
}

/// It is 0 below the range of a float.
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + BIAS).max(0) as u64) << FRACTION_BITS)
}

impl Add for Wide {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self { mantissa: self.mantissa_at(exponent) + other.mantissa_at(exponent), exponent }
    }
}

impl Mul for Wide {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self { mantissa: self.mantissa * other.mantissa, exponent: self.exponent + other.exponent }
    }
}

/// What [`super::Bcjr::totals`] holds for log-MAP, but for rounding.
pub(super) fn totals(trellis: &Trellis<usize>, ratios: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let (states, stages) = (trellis.states(), ratios.len());
    let gammas: Vec<_> = ratios.iter().map(|&ratios| gammas(ratios).map(Wide::exp)).collect();
    let normalise = |values: &mut [Wide]| values.iter_mut().for_each(|own| *own = own.normalised());

    let mut alphas = vec![Wide::NOTHING; (stages + 1) * states];
    alphas[0] = Wide::ONE;
    for (stage, gammas) in gammas.iter().enumerate() {
        let (before, after) = alphas[stage * states..][..2 * states].split_at_mut(states);
        for branch in trellis.branches() {
            after[branch.to] = after[branch.to] + before[branch.from] * gammas[branch.output];
        }
        normalise(after);
    }

    let (mut before, mut after) = (vec![Wide::NOTHING; states], vec![Wide::ONE; states]);
    let mut totals = vec![[0.0; 2]; stages];
    for (stage, gammas) in gammas.iter().enumerate().rev() {
        let (alphas, mut sums) = (&alphas[stage * states..], [Wide::NOTHING; 2]);
        before.fill(Wide::NOTHING);
        for branch in trellis.branches() {
            let onwards = gammas[branch.output] * after[branch.to];
            before[branch.from] = before[branch.from] + onwards;
            sums[branch.input] = sums[branch.input] + alphas[branch.from] * onwards;
        }
        normalise(&mut before);
        std::mem::swap(&mut before, &mut after);
        totals[stage] = sums.map(Wide::ln);
    }
    totals
}
