//! Comparing a word with every codeword, which decodes it without a table.

use std::cmp::Ordering;

use super::{BlockCode, BlockError, span};
use crate::math::{Side, Symbol, weight};

/// The order in which error patterns claim a coset: the lighter, then the one with its errors
/// further to the side `ties`, then the one with the smaller values.
pub(super) fn precedence(ties: Side, a: &[Symbol], b: &[Symbol]) -> Ordering {
    let wrong = |symbol: &Symbol| *symbol != 0;
    let positions = || a.iter().map(wrong).cmp(b.iter().map(wrong));
    let by_side = || if ties == Side::Left { positions().reverse() } else { positions() };
    weight(a).cmp(&weight(b)).then_with(by_side).then_with(|| a.cmp(b))
}

impl BlockCode {
    /// How many received words [`Self::nearest_codeword`] decodes within the limit on work.
    pub(crate) fn max_decodable_words(&self) -> usize {
        let count = self.field().count_words(self.k(), span::MAX_WORDS);
        let work = count.and_then(|count| span::work(self.field(), count, self.n()));
        work.map_or(0, |work| span::MAX_WORK / work)
    }

    /// How many codewords are at each distance from `word`, unless they are too many to go through.
    pub(crate) fn distances_from(&self, word: &[Symbol]) -> Option<Vec<u32>> {
        if self.max_decodable_words() == 0 {
            return None;
        }
        let (field, rows, mut counts) =
            (self.field(), self.generator.rows(), vec![0; self.n() + 1]);
        if span::packs(field, self.n()) {
            span::walk_packed(span::pack(word), rows, |pattern| {
                counts[pattern.count_ones() as usize] += 1
            });
        } else {
            span::walk(field, word, rows, |pattern| counts[weight(pattern)] += 1);
        }
        Some(counts)
    }

    /// The codeword nearest to `received` in Hamming distance, found by comparing it with all qᵏ.
    /// That suits a code with too many syndromes for a table. Ties go as in
    /// [`super::SyndromeTable::new`].
    ///
    /// ```
    /// # use eyeopener::{coding::BlockCode, math::{PrimeField, Side}};
    /// let code = BlockCode::repetition(PrimeField::BINARY, 3);
    /// assert_eq!(code.nearest_codeword(&[1, 0, 1], Side::Left), Ok(vec![1, 1, 1]));
    /// ```
    ///
    /// # Errors
    /// If there are more than about 2²⁰ codewords.
    ///
    /// # Panics
    /// Unless `received` has n symbols.
    pub fn nearest_codeword(
        &self,
        received: &[Symbol],
        ties: Side,
    ) -> Result<Vec<Symbol>, BlockError> {
        assert_eq!(received.len(), self.n(), "a received word has n symbols");
        if self.max_decodable_words() == 0 {
            return Err(self.too_many(self.k()));
        }
        let (field, rows) = (self.field(), self.generator.rows());
        let mut error = received.to_vec();
        if span::packs(field, self.n()) {
            let flip = if ties == Side::Left { u64::MAX } else { 0 };
            let mut best = (u32::MAX, 0);
            span::walk_packed(span::pack(received), rows, |pattern| {
                best = best.min((pattern.count_ones(), pattern ^ flip));
            });
            error = (0..self.n()).rev().map(|bit| ((best.1 ^ flip) >> bit & 1) as Symbol).collect();
        } else {
            let mut least = weight(received);
            span::walk(field, received, rows, |pattern| {
                if weight(pattern) <= least && precedence(ties, pattern, &error).is_lt() {
                    least = weight(pattern);
                    error.copy_from_slice(pattern);
                }
            });
        }
        Ok(field.difference(received, &error))
    }
}
