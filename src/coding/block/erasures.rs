//! Erasures, which the parity checks turn into linear equations.

use super::{BlockCode, SyndromeTable};
use crate::math::{Matrix, Reduction, Side, Symbol, weight};

/// The checks c·Hᵀ = 0 as equations in the erased symbols, and what they come to.
pub(crate) struct Erasures {
    /// The erased positions, ascending.
    pub places: Vec<usize>,
    /// A row for each check: its entries at those positions, and then minus the sum of its other terms.
    pub equations: Matrix,
    pub reduction: Reduction,
    pub filling: Filling,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Filling {
    /// Just this codeword agrees with every symbol that arrived.
    Unique(Vec<Symbol>),
    /// q to the power `free` codewords do. Adding `hidden`, a codeword that is zero outside the
    /// erasures, leads from one to another. `values` has the erased symbols on which they all agree.
    Several { free: usize, hidden: Vec<Symbol>, values: Vec<Option<Symbol>> },
    /// None does, so a symbol that arrived is wrong.
    Contradictory,
}

impl BlockCode {
    /// The most rows of syndrome tables that [`Self::nearest_around`] builds, over all words.
    pub(crate) const MAX_PUNCTURED_ROWS: usize = 1 << 18;

    /// Solves for the symbols that are `None`, by Gauss–Jordan elimination.
    pub(crate) fn solve_erasures(&self, received: &[Option<Symbol>]) -> Erasures {
        let field = self.field();
        let places: Vec<usize> = (0..self.n()).filter(|&at| received[at].is_none()).collect();
        let mut word: Vec<Symbol> = received.iter().map(|symbol| symbol.unwrap_or(0)).collect();
        let (sums, last) = (self.syndrome(&word), places.len());
        let equations = Matrix::from_fn(field, sums.len(), last + 1, |row, column| {
            places.get(column).map_or(field.neg(sums[row]), |&at| self.parity_check.rows()[row][at])
        });
        let reduction = Reduction::new(&equations, Side::Left);
        let mut values = vec![None; last];
        for (row, &pivot) in reduction.result.rows().iter().zip(&reduction.pivots) {
            if pivot < last && weight(&row[..last]) == 1 {
                values[pivot] = Some(row[last]);
            }
        }
        let filling = if reduction.pivots.contains(&last) {
            Filling::Contradictory
        } else if reduction.pivots.len() == last {
            places.iter().zip(values.iter().flatten()).for_each(|(&at, &value)| word[at] = value);
            Filling::Unique(word)
        } else {
            let (solutions, mut hidden) = (reduction.null_space(), vec![0; self.n()]);
            places.iter().zip(&solutions.rows()[0]).for_each(|(&at, &value)| hidden[at] = value);
            Filling::Several { free: last - reduction.pivots.len(), hidden, values }
        };
        Erasures { places, equations, reduction, filling }
    }

    /// The codeword nearest to the symbols that arrived, found in the code punctured at the erasures,
    /// which must be fewer than d. It is `None` if doing this for `words` words would take too long.
    pub(crate) fn nearest_around(
        &self,
        received: &[Option<Symbol>],
        words: usize,
    ) -> Option<Vec<Symbol>> {
        let (field, rows) = (self.field(), self.generator.rows());
        let kept: Vec<usize> = (0..self.n()).filter(|&at| received[at].is_some()).collect();
        let generator = Matrix::from_fn(field, self.k(), kept.len(), |row, at| rows[row][kept[at]]);
        let punctured = Self::spanned_by(&generator, Side::Left);
        let word: Vec<Symbol> = received.iter().flatten().copied().collect();
        let nearest =
            match field.count_words(punctured.redundancy(), Self::MAX_PUNCTURED_ROWS / words) {
                Some(_) => SyndromeTable::new(&punctured, Side::Left).ok()?.correct(&word),
                None if punctured.max_decodable_words() < words => return None,
                None => punctured.nearest_codeword(&word, Side::Left).ok()?,
            };
        Some(self.encode(&punctured.message_of(&nearest)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::PrimeField;

    #[test]
    fn the_equations_find_the_codewords_that_agree_with_what_arrived() {
        for code in [
            BlockCode::hamming(PrimeField::BINARY, 3),
            BlockCode::hamming(PrimeField::TERNARY, 2),
            BlockCode::repetition(PrimeField::TERNARY, 1),
        ] {
            let (field, q) = (code.field(), code.field().order() as usize);
            let codewords: Vec<_> = (0..q.pow(code.k() as u32))
                .map(|index| code.encode(&field.word_at(index, code.k())))
                .collect();
            // Every word of symbols and erasures, with the digit q for an erasure.
            for index in 0..(q + 1).pow(code.n() as u32) {
                let digit = |at: usize| index / (q + 1).pow(at as u32) % (q + 1);
                let word: Vec<_> =
                    (0..code.n()).map(|at| (digit(at) < q).then(|| digit(at) as Symbol)).collect();
                let fits = |codeword: &&Vec<Symbol>| {
                    word.iter().zip(*codeword).all(|(got, sent)| got.is_none_or(|got| got == *sent))
                };
                let fitting: Vec<_> = codewords.iter().filter(fits).collect();
                let Erasures { places, filling, .. } = code.solve_erasures(&word);
                match filling {
                    Filling::Contradictory => assert!(fitting.is_empty()),
                    Filling::Unique(codeword) => assert_eq!(fitting, [&codeword]),
                    Filling::Several { free, hidden, values } => {
                        assert_eq!(fitting.len(), q.pow(free as u32));
                        assert!(weight(&hidden) > 0);
                        assert!(fitting.contains(&&field.difference(fitting[0], &hidden)));
                        for (&at, value) in places.iter().zip(values) {
                            let agree = fitting.iter().all(|other| other[at] == fitting[0][at]);
                            assert_eq!(value, agree.then_some(fitting[0][at]));
                        }
                    }
                }
            }
        }
    }

    #[test]
    fn an_error_costs_as_much_as_two_erasures() {
        let golay = BlockCode::golay();
        let sent = golay.encode(&[1, 0, 1, 1, 0, 0, 1, 0, 1, 1, 1, 0]);
        for (errors, start) in [(1, 0), (2, 3), (1, 11), (2, 20)] {
            let mut word: Vec<_> = sent.iter().copied().map(Some).collect();
            for count in 0..6 - errors {
                let at = (start + 5 * count) % 23;
                word[at] = (count < errors).then_some(sent[at] ^ 1);
            }
            assert_eq!(golay.nearest_around(&word, 1).as_ref(), Some(&sent));
            // With this many words to decode, it compares with every codeword instead.
            assert_eq!(golay.nearest_around(&word, 4000).as_ref(), Some(&sent));
        }
    }
}
