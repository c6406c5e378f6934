//! A distribution in whole numbers, for codes whose digits depend on its exact sums.

use std::ops::Range;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::math::Ratio;

/// The symbols side by side on the interval from 0 to 1, each as wide as it is likely.
#[derive(Clone, Debug)]
pub(crate) struct Weights {
    /// The sum of the weights before each symbol, and then of them all.
    sums: Vec<BigUint>,
}

impl Weights {
    /// Of the common denominator.
    pub const MAX_BITS: usize = 1024;

    /// From probabilities or counts as they were written, not all 0. The one at `rest` is what the others leave of 1.
    pub fn new(written: &[f64], rest: Option<usize>) -> Option<Self> {
        let exact =
            |(at, &x): (usize, &f64)| Ratio::written_as(if rest == Some(at) { 0.0 } else { x });
        let ratios: Vec<Ratio> = written.iter().enumerate().map(exact).collect();
        let mut common = BigUint::one();
        for Ratio { below, .. } in &ratios {
            common *= below / (&common % below).gcd(below);
            if common.bits() > Self::MAX_BITS as u64 {
                return None;
            }
        }
        let mut weights: Vec<BigUint> =
            ratios.iter().map(|ratio| &common / &ratio.below * &ratio.above).collect();
        if let Some(rest) = rest.filter(|&rest| written[rest] > 0.0) {
            let others: BigUint = weights.iter().sum();
            weights[rest] = &common - others.min(common.clone());
        }
        Some(Self::of(weights))
    }

    fn of(weights: Vec<BigUint>) -> Self {
        let mut sums = vec![BigUint::zero()];
        for weight in weights {
            sums.push(weight + &sums[sums.len() - 1]);
        }
        Self { sums }
    }

    pub fn symbols(&self) -> usize {
        self.sums.len() - 1
    }

    pub fn total(&self) -> &BigUint {
        &self.sums[self.symbols()]
    }

    pub fn before(&self, symbol: usize) -> &BigUint {
        &self.sums[symbol]
    }

    pub fn weight(&self, symbol: usize) -> BigUint {
        &self.sums[symbol + 1] - &self.sums[symbol]
    }

    /// The probability of a run of symbols.
    pub fn share(&self, symbols: Range<usize>) -> Ratio {
        Ratio::new(&self.sums[symbols.end] - &self.sums[symbols.start], self.total().clone())
    }

    pub fn probability(&self, symbol: usize) -> Ratio {
        self.share(symbol..symbol + 1)
    }

    /// The symbol whose part holds a point, which is below the total.
    pub fn symbol_at(&self, point: &BigUint) -> usize {
        self.sums.partition_point(|sum| sum <= point) - 1
    }

    /// The symbols from the likeliest down, with equals in their own order, and their weights in that order.
    pub fn falling(&self) -> (Vec<usize>, Self) {
        let weights: Vec<BigUint> = (0..self.symbols()).map(|symbol| self.weight(symbol)).collect();
        let mut order: Vec<usize> = (0..weights.len()).collect();
        order.sort_by(|&a, &b| weights[b].cmp(&weights[a]));
        let sorted = Self::of(order.iter().map(|&symbol| weights[symbol].clone()).collect());
        (order, sorted)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_fractions_and_the_rest_share_a_denominator() {
        let weights = Weights::new(&[0.1, 1.0 - 0.1 - 1.0 / 3.0, 1.0 / 3.0], Some(1)).unwrap();
        assert_eq!(weights.sums, [0u8, 3, 20, 30].map(BigUint::from));
    }
}
