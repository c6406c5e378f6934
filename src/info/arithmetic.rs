//! Arithmetic coding, in exact fractions.
//!
//! After k letters the denominator is the k-th power of the source's, so time and memory grow with the square of the
//! message's length.

use num_bigint::BigUint;

use super::Weights;
use crate::math::Ratio;

/// The numbers from `low` up to but without `low + width`, both over `scale`.
#[derive(Clone, Debug)]
pub(crate) struct Interval {
    low: BigUint,
    width: BigUint,
    scale: BigUint,
}

impl Interval {
    /// The interval from 0 to 1, and then the one after each letter. No letter may have probability 0.
    pub fn narrowing(weights: &Weights, message: &[usize]) -> Vec<Self> {
        let mut intervals = vec![Self { low: 0u8.into(), width: 1u8.into(), scale: 1u8.into() }];
        for (done, &symbol) in message.iter().enumerate() {
            let Self { low, width, scale } = &intervals[done];
            intervals.push(Self {
                low: low * weights.total() + width * weights.before(symbol),
                width: width * weights.weight(symbol),
                scale: scale * weights.total(),
            });
        }
        intervals
    }

    pub fn low(&self) -> Ratio {
        Ratio::new(self.low.clone(), self.scale.clone())
    }

    pub fn high(&self) -> Ratio {
        Ratio::new(&self.low + &self.width, self.scale.clone())
    }

    /// The probability of the message.
    pub fn width(&self) -> Ratio {
        Ratio::new(self.width.clone(), self.scale.clone())
    }

    pub fn middle(&self) -> Ratio {
        Ratio::new(&self.low * 2u8 + &self.width, &self.scale * 2u8)
    }

    /// The middle, cut to ⌈−log₂ width⌉ + 1 bits. Every number that starts with them is inside.
    pub fn bits(&self) -> Vec<u8> {
        self.middle().expansion(2, self.width().places(2) + 1)
    }

    /// Whether every number that starts with these bits is inside.
    pub fn holds(&self, bits: &[u8]) -> bool {
        let Ratio { above, below } = binary_fraction(bits);
        &above * &self.scale >= &self.low * &below
            && (above + 1u8) * &self.scale <= (&self.low + &self.width) * below
    }
}

/// The number 0.`bits`.
pub(crate) fn binary_fraction(bits: &[u8]) -> Ratio {
    Ratio::new(
        BigUint::from_radix_be(bits, 2).unwrap_or_default(),
        BigUint::from(1u8) << bits.len(),
    )
}

/// Kept beyond those that decide the letters, so that the last positions have all their digits.
const GUARD_BITS: usize = 128;

/// The trace of the decoder.
pub(crate) struct Decoding {
    pub message: Vec<usize>,
    /// Where the number lies in the interval before each letter and after the last, as a share of its width.
    pub positions: Vec<f64>,
}

impl Decoding {
    /// The first `length` letters of the number 0.`bits`.
    ///
    /// Every edge that the number is compared with is a whole multiple of the unit 1/total^length. So it is rounded
    /// down to a fraction of that unit, which changes no letter, however many bits there are.
    pub fn new(weights: &Weights, bits: &[u8], length: usize) -> Self {
        let scale = weights.total().pow(length as u32) << GUARD_BITS;
        let mut position = Ratio::new((binary_fraction(bits).above * &scale) >> bits.len(), scale);
        let mut decoding = Self { message: Vec::new(), positions: vec![position.value()] };
        for _ in 0..length {
            let unit = position.below / weights.total();
            let symbol = weights.symbol_at(&(&position.above / &unit));
            position = Ratio::new(
                position.above - &unit * weights.before(symbol),
                unit * weights.weight(symbol),
            );
            decoding.message.push(symbol);
            decoding.positions.push(position.value());
        }
        decoding
    }
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, prelude::*, sample::Index};

    use super::*;

    #[test]
    fn a_number_on_an_edge_belongs_to_the_part_above_it() {
        // In floats, 0.1 + 0.2 + 0.2 need not be the edge ½.
        let weights = Weights::new(&[0.1, 0.2, 0.2, 0.0, 0.5], None).unwrap();
        assert_eq!(Decoding::new(&weights, &[1], 3).message, [4, 0, 0]);
    }

    #[test]
    fn the_last_of_many_bits_can_decide_the_first_letter() {
        // 0.010101… is ⅓, the edge between the two letters.
        let (weights, third) = (Weights::new(&[1.0, 2.0], None).unwrap(), [0, 1].repeat(500));
        let decoded = |last| Decoding::new(&weights, &[&third[..], &[last]].concat(), 2).message;
        assert_eq!([decoded(0), decoded(1)], [[0, 1], [1, 0]]);
    }

    #[test]
    fn a_thousand_letters_of_thirds_come_back() {
        let weights = Weights::new(&[1.0 / 3.0, 1.0 / 6.0, 0.5], None).unwrap();
        let message: Vec<usize> = (0..1000).map(|at| at * at % 7 % 3).collect();
        let bits = Interval::narrowing(&weights, &message)[1000].bits();
        assert_eq!(Decoding::new(&weights, &bits, 1000).message, message);
    }

    proptest! {
        #[test]
        fn the_bits_decode_to_the_message_whatever_follows(counts in vec(1u32..1000, 1..8), picks in vec(any::<Index>(), 1..80), tail in vec(0u8..2, 0..12)) {
            let counts: Vec<f64> = counts.into_iter().map(f64::from).collect();
            let message: Vec<usize> = picks.iter().map(|pick| pick.index(counts.len())).collect();
            let weights = Weights::new(&counts, None).unwrap();
            let interval = &Interval::narrowing(&weights, &message)[message.len()];
            let (bits, total) = (interval.bits(), counts.iter().sum::<f64>());
            let information: f64 = message.iter().map(|&symbol| (total / counts[symbol]).log2()).sum();
            prop_assert!((interval.width().information() - information).abs() < 1e-9);
            prop_assert!((1.0 - 1e-9..2.0 + 1e-9).contains(&(bits.len() as f64 - information)));
            prop_assert!(interval.holds(&bits));
            prop_assert_eq!(Decoding::new(&weights, &[bits, tail].concat(), message.len()).message, message);
        }
    }
}
