//! The weight distribution, counted directly or from the dual code.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::{BlockCode, BlockError, span};
use crate::math::{Matrix, weight};

/// The work that [`count_weights`] takes, if that is within the limits.
pub(super) fn counting_work(matrix: &Matrix) -> Option<usize> {
    let (field, q) = (matrix.field(), matrix.field().order() as usize);
    let words =
        (0..matrix.height()).try_fold(0usize, |words, _| words.checked_mul(q)?.checked_add(1));
    span::work(field, words?, matrix.width())
}

/// How many combinations of the rows have each weight.
pub(super) fn count_weights(matrix: &Matrix) -> Vec<u64> {
    let (field, rows) = (matrix.field(), matrix.rows());
    let mut counts = vec![0; matrix.width() + 1];
    if span::packs(field, matrix.width()) {
        span::walk_packed(0, rows, |word| counts[word.count_ones() as usize] += 1);
        return counts;
    }
    // The q − 1 multiples of a word weigh the same, so only messages that start with 1 are visited.
    counts[0] = 1;
    for (index, first) in rows.iter().enumerate() {
        span::walk(field, first, &rows[index + 1..], |word| {
            counts[weight(word)] += u64::from(field.order() - 1);
        });
    }
    counts
}

/// The MacWilliams identity: A(z) = Σ Bⱼ·(1 − z)ʲ·(1 + (q − 1)z)ⁿ⁻ʲ / Σ Bⱼ, by Horner's rule.
fn macwilliams(dual: &[u64], q: u32) -> Vec<BigUint> {
    let times_one_plus = |polynomial: &mut [BigInt], slope: i64| {
        for power in (1..polynomial.len()).rev() {
            let carried = &polynomial[power - 1] * slope;
            polynomial[power] += carried;
        }
    };
    let mut sum = vec![BigInt::ZERO; dual.len()];
    let mut falling = sum.clone();
    falling[0] = 1.into();
    for &count in dual {
        times_one_plus(&mut sum, i64::from(q) - 1);
        sum.iter_mut().zip(&falling).for_each(|(total, term)| *total += term * count);
        times_one_plus(&mut falling, -1);
    }
    let size: u64 = dual.iter().sum();
    sum.iter().map(|total| total.magnitude() / size).collect()
}

impl BlockCode {
    /// The weight distribution A₀, …, Aₙ: how many codewords have each Hamming weight.
    ///
    /// It goes through the qᵏ codewords or the qⁿ⁻ᵏ words of the dual code, whichever are fewer.
    /// The MacWilliams identity turns the dual's distribution into the code's.
    ///
    /// ```
    /// # use eyeopener::coding::BlockCode;
    /// # use eyeopener::math::PrimeField;
    /// let hamming = BlockCode::hamming(PrimeField::BINARY, 3);
    /// assert_eq!(hamming.weights().unwrap(), [1u32, 0, 0, 7, 7, 0, 0, 1].map(Into::into));
    /// ```
    ///
    /// # Errors
    /// If the code and its dual both have more than about 2²⁰ words.
    pub fn weights(&self) -> Result<Vec<BigUint>, BlockError> {
        if self.k() <= self.redundancy() {
            counting_work(&self.generator).ok_or(self.too_many(self.k()))?;
            Ok(count_weights(&self.generator).into_iter().map(BigUint::from).collect())
        } else {
            Ok(macwilliams(&self.dual_weights()?, self.field().order()))
        }
    }

    /// B₀, …, Bₙ: the weights of the code that H generates.
    pub(crate) fn dual_weights(&self) -> Result<Vec<u64>, BlockError> {
        counting_work(&self.parity_check).ok_or(self.too_many(self.redundancy()))?;
        Ok(count_weights(&self.parity_check))
    }

    /// The least distance between two codewords, which is the least weight of one that is not zero.
    ///
    /// A code of minimum distance d detects d − 1 errors, or corrects ⌊(d − 1)/2⌋. The cost is that
    /// of [`Self::weights`].
    ///
    /// ```
    /// # use eyeopener::coding::BlockCode;
    /// assert_eq!(BlockCode::golay().minimum_distance(), Ok(7));
    /// ```
    ///
    /// # Errors
    /// As [`Self::weights`].
    pub fn minimum_distance(&self) -> Result<usize, BlockError> {
        Ok(Self::least_weight(&self.weights()?))
    }

    /// The first weight after 0 that occurs in a distribution, or 0 if none does.
    pub(crate) fn least_weight(weights: &[impl Zero]) -> usize {
        (1..weights.len()).find(|&weight| !weights[weight].is_zero()).unwrap_or(0)
    }
}
