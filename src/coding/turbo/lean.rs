//! The BCJR algorithm for the turns whose metrics are not shown.
//!
//! It keeps only each stage's totals. Log-MAP runs on the probabilities themselves, so a stage costs a few
//! exponentials and logarithms, and not one of each for every branch.

use std::f64::consts::LN_2;

use super::bcjr::{MapAlgorithm, gammas};
use crate::math::Trellis;

/// The probability of some paths, in the form in which an algorithm holds it.
trait Weight: Copy {
    const ONE: Self;
    /// It changes no sum.
    const NOTHING: Self;

    fn exp(metric: f64) -> Self;
    fn ln(self) -> f64;
    fn plus(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;

    /// The same value, fit for another stage.
    fn normalised(self) -> Self {
        self
    }
}

/// For max-log-MAP: the metric of the likeliest path.
#[derive(Clone, Copy)]
struct Best(f64);

impl Weight for Best {
    const ONE: Self = Self(0.0);
    const NOTHING: Self = Self(f64::NEG_INFINITY);

    fn exp(metric: f64) -> Self {
        Self(metric)
    }

    fn ln(self) -> f64 {
        self.0
    }

    fn plus(self, other: Self) -> Self {
        if self.0 < other.0 { other } else { self }
    }

    fn times(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

/// The layout of an `f64`.
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const BIAS: i64 = f64::MAX_EXP as i64 - 1;

/// For log-MAP: mantissa·2^exponent. The probability of a path soon leaves the range of a float.
#[derive(Clone, Copy)]
struct Wide {
    mantissa: f64,
    exponent: i64,
}

impl Wide {
    /// The mantissa that this value has beside another exponent. It is 0 below the range of a float.
    fn mantissa_at(self, exponent: i64) -> f64 {
        let biased = (self.exponent - exponent + BIAS).max(0) as u64;
        self.mantissa * f64::from_bits(biased << FRACTION_BITS)
    }
}

impl Weight for Wide {
    const ONE: Self = Self { mantissa: 1.0, exponent: 0 };
    const NOTHING: Self = Self { mantissa: 1.0, exponent: i64::MIN / 4 };

    fn exp(metric: f64) -> Self {
        let exponent = (metric / LN_2).round();
        Self { mantissa: (metric - exponent * LN_2).exp(), exponent: exponent as i64 }
    }

    fn ln(self) -> f64 {
        self.mantissa.ln() + self.exponent as f64 * LN_2
    }

    fn plus(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self { mantissa: self.mantissa_at(exponent) + other.mantissa_at(exponent), exponent }
    }

    fn times(self, other: Self) -> Self {
        Self { mantissa: self.mantissa * other.mantissa, exponent: self.exponent + other.exponent }
    }

    /// Its mantissa is from 1 to 2.
    fn normalised(self) -> Self {
        let exponent = self.exponent + (self.mantissa.to_bits() >> FRACTION_BITS) as i64 - BIAS;
        Self { mantissa: self.mantissa_at(exponent), exponent }
    }
}

/// What [`super::Bcjr::totals`] holds, but for rounding.
pub(super) fn totals(
    trellis: &Trellis<usize>,
    ratios: &[[f64; 2]],
    algorithm: MapAlgorithm,
) -> Vec<[f64; 2]> {
    match algorithm {
        MapAlgorithm::LogMap => sweep::<Wide>(trellis, ratios),
        MapAlgorithm::MaxLogMap => sweep::<Best>(trellis, ratios),
    }
}

fn sweep<W: Weight>(trellis: &Trellis<usize>, ratios: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let (states, stages) = (trellis.states(), ratios.len());
    let gammas: Vec<_> = ratios.iter().map(|&ratios| gammas(ratios).map(W::exp)).collect();
    let normalise = |values: &mut [W]| values.iter_mut().for_each(|own| *own = own.normalised());

    let mut alphas = vec![W::NOTHING; (stages + 1) * states];
    alphas[0] = W::ONE;
    for (stage, gammas) in gammas.iter().enumerate() {
        let (before, after) = alphas[stage * states..][..2 * states].split_at_mut(states);
        for branch in trellis.branches() {
            after[branch.to] =
                after[branch.to].plus(before[branch.from].times(gammas[branch.output]));
        }
        normalise(after);
    }

    let (mut before, mut after) = (vec![W::NOTHING; states], vec![W::ONE; states]);
    let mut totals = vec![[0.0; 2]; stages];
    for (stage, gammas) in gammas.iter().enumerate().rev() {
        let (alphas, mut sums) = (&alphas[stage * states..], [W::NOTHING; 2]);
        before.fill(W::NOTHING);
        for branch in trellis.branches() {
            let onwards = gammas[branch.output].times(after[branch.to]);
            before[branch.from] = before[branch.from].plus(onwards);
            sums[branch.input] = sums[branch.input].plus(alphas[branch.from].times(onwards));
        }
        normalise(&mut before);
        std::mem::swap(&mut before, &mut after);
        totals[stage] = sums.map(W::ln);
    }
    totals
}
