//! Light words with a given syndrome, found by meeting in the middle.

use super::{CyclicCode, Polynomial};
use crate::math::ln_choose;

/// The most sums of columns that one search stores, and the most that it tries.
pub const MAX_SUMS: usize = 1 << 20;
/// Up to this k it is quicker to go through every codeword.
const MAX_LISTED_K: usize = 20;

/// A search was too long to finish. No pattern lighter than this exists.
///
/// ```
/// # use eyeopener::coding::{AtLeast, CyclicCode};
/// # use eyeopener::math::BinaryPolynomial;
/// // With 64 parity bits, light codewords are too rare to find.
/// let g = BinaryPolynomial::from_powers((0..=64).filter(|i| i % 7 != 3 && i % 11 != 5));
/// let Err(AtLeast(least)) = CyclicCode::new(g, 2000).unwrap().minimum_distance() else { panic!() };
/// assert!(least >= 3);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the search is too long, but the weight is at least {0}")]
pub struct AtLeast(pub usize);

/// Adds each choice of `count` columns to `sum`, until `wanted` takes one. Gives the places chosen.
fn find_combination(
    columns: &[u64],
    count: usize,
    sum: u64,
    wanted: &mut dyn FnMut(u64) -> bool,
) -> Option<Vec<usize>> {
    match count {
        0 => wanted(sum).then(Vec::new),
        1 => columns.iter().position(|column| wanted(sum ^ column)).map(|at| vec![at]),
        _ => (count - 1..columns.len()).find_map(|last| {
            let mut places =
                find_combination(&columns[..last], count - 1, sum ^ columns[last], wanted)?;
            places.push(last);
            Some(places)
        }),
    }
}

/// A set of syndromes with open addressing, several times quicker here than the standard one.
struct SyndromeSet {
    slots: Vec<u64>,
    has_zero: bool,
}

impl SyndromeSet {
    fn of(columns: &[u64], count: usize) -> Option<Self> {
        let size = ln_choose(columns.len(), count.min(columns.len())).exp().round() as usize;
        let slots = (size <= MAX_SUMS).then(|| vec![0; (2 * size).next_power_of_two()])?;
        let mut sums = Self { slots, has_zero: false };
        find_combination(columns, count, 0, &mut |sum| {
            let slot = sums.slot(sum);
            sums.slots[slot] = sum;
            sums.has_zero |= sum == 0;
            false
        });
        Some(sums)
    }

    fn slot(&self, sum: u64) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = (sum.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize & mask;
        while self.slots[slot] != 0 && self.slots[slot] != sum {
            slot = (slot + 1) & mask;
        }
        slot
    }

    fn has(&self, sum: u64) -> bool {
        if sum == 0 { self.has_zero } else { self.slots[self.slot(sum)] == sum }
    }
}

/// The fewest columns, of one of these `counts`, that sum to `target`. The two halves cannot share a
/// column, since a lighter choice would have been found first.
fn lightest_combination(
    columns: &[u64],
    target: u64,
    counts: impl Iterator<Item = usize>,
) -> Result<Option<Vec<usize>>, AtLeast> {
    let mut tries = 0;
    for count in counts {
        let half = SyndromeSet::of(columns, count / 2).ok_or(AtLeast(count))?;
        let mut rest = 0;
        let found = find_combination(columns, count - count / 2, target, &mut |sum| {
            (rest, tries) = (sum, tries + 1);
            half.has(sum) || tries > 2 * MAX_SUMS
        });
        if let Some(places) = found {
            let others = find_combination(columns, count / 2, 0, &mut |sum| sum == rest)
                .ok_or(AtLeast(count))?;
            return Ok(Some([places, others].concat()));
        }
    }
    Ok(None)
}

impl CyclicCode {
    /// The minimum distance: the least weight of a codeword other than zero.
    ///
    /// Up to k = 20 it goes through the codewords. Beyond that it looks for the fewest columns of H
    /// that sum to zero, by meeting in the middle, at a cost of about C(n, d/2).
    ///
    /// ```
    /// # use eyeopener::coding::CyclicCode;
    /// # use eyeopener::math::BinaryPolynomial;
    /// let g = BinaryPolynomial::from_powers([8, 7, 6, 4, 0]); // The (15, 7) BCH code.
    /// assert_eq!(CyclicCode::new(g, 15).unwrap().minimum_distance(), Ok(5));
    /// ```
    ///
    /// # Errors
    /// If finding it would take more than a few million steps.
    pub fn minimum_distance(&self) -> Result<usize, AtLeast> {
        if self.k() <= MAX_LISTED_K {
            Ok(self.distance_by_listing())
        } else {
            self.distance_by_search()
        }
    }

    pub(super) fn distance_by_listing(&self) -> usize {
        let generator = self.generator.powers().fold(0u128, |word, power| word | 1 << power);
        let (mut word, mut least) = (generator, generator.count_ones());
        // In Gray order, and only the messages that end in 1: the others are their shifts.
        for index in 1..1u32 << (self.k() - 1) {
            word ^= generator << (index.trailing_zeros() + 1);
            least = least.min(word.count_ones());
        }
        least as usize
    }

    pub(super) fn distance_by_search(&self) -> Result<usize, AtLeast> {
        // A codeword can be shifted down until it has the term 1, and g itself is a codeword.
        let (columns, most): (Vec<u64>, _) =
            (self.single_syndromes().skip(1).collect(), self.generator.powers().count());
        // If g has even weight, so has every codeword.
        let counts = (1..most - 1).step_by(2 - most % 2);
        match lightest_combination(&columns, 1, counts) {
            Ok(found) => Ok(found.map_or(most, |places| places.len() + 1)),
            Err(AtLeast(count)) => Err(AtLeast(count + 1)),
        }
    }

    /// A lightest error pattern with this syndrome, if one has at most `most` errors.
    pub(crate) fn error_pattern(
        &self,
        syndrome: &Polynomial,
        most: usize,
    ) -> Result<Option<Polynomial>, AtLeast> {
        let columns: Vec<u64> = self.single_syndromes().collect();
        Ok(lightest_combination(&columns, syndrome.low_bits(), 0..=most)?
            .map(Polynomial::from_powers))
    }
}
