//! Named codes, and new codes from old.

use super::{BlockCode, BlockError};
use crate::math::{Matrix, PrimeField, Side, Symbol, weight};

impl BlockCode {
    /// The code of G = [I | P] or [P | I], with `parity(row, column)` as the entries of P.
    pub(crate) fn with_parity(
        field: PrimeField,
        (n, k): (usize, usize),
        form: Side,
        parity: impl Fn(usize, usize) -> Symbol,
    ) -> Self {
        assert!((1..=n).contains(&k), "a code needs 1 ≤ k ≤ n");
        let generator = Matrix::from_fn(field, k, n, |row, column| {
            let column = if form == Side::Left { column } else { (column + k) % n };
            if column < k { Symbol::from(column == row) } else { parity(row, column - k) }
        });
        Self::spanned_by(&generator, form)
    }

    /// The (n, 1) code that sends one symbol n times.
    ///
    /// # Panics
    /// If `n` is 0.
    pub fn repetition(field: PrimeField, n: usize) -> Self {
        Self::with_parity(field, (n, 1), Side::Left, |_, _| 1)
    }

    /// The (n, n − 1) code of the words whose symbols sum to zero.
    ///
    /// # Panics
    /// If `n` is below 2.
    pub fn single_parity_check(field: PrimeField, n: usize) -> Self {
        Self::with_parity(field, (n, n.saturating_sub(1)), Side::Left, |_, _| field.neg(1))
    }

    /// The perfect code of distance 3 with `redundancy` parity symbols. The columns of its H are
    /// all the words that start, after any zeros, with a 1.
    ///
    /// # Panics
    /// If `redundancy` is below 2, or there would be over 4,096 syndromes.
    pub fn hamming(field: PrimeField, redundancy: usize) -> Self {
        let count = field.count_words(redundancy, 4096).expect("at most 4,096 syndromes");
        let columns: Vec<Vec<Symbol>> = (0..count)
            .map(|index| field.word_at(index, redundancy))
            .filter(|word| weight(word) > 1 && word.iter().find(|&&symbol| symbol != 0) == Some(&1))
            .collect();
        let size = (columns.len() + redundancy, columns.len());
        Self::with_parity(field, size, Side::Left, |row, column| field.neg(columns[row][column]))
    }

    /// The perfect binary (23, 12) code of distance 7.
    pub fn golay() -> Self {
        Self::from_shifts(PrimeField::BINARY, 23, &[1, 1, 0, 0, 0, 1, 1, 1, 0, 1, 0, 1])
    }

    /// The perfect ternary (11, 6) code of distance 5.
    pub fn ternary_golay() -> Self {
        Self::from_shifts(PrimeField::TERNARY, 11, &[1, 0, 2, 1, 2, 2])
    }

    /// The code spanned by the shifts of a generator polynomial, encoded systematically.
    fn from_shifts(field: PrimeField, n: usize, polynomial: &[Symbol]) -> Self {
        let shifts = Matrix::from_fn(field, n + 1 - polynomial.len(), n, |row, column| {
            column.checked_sub(row).and_then(|power| polynomial.get(power)).copied().unwrap_or(0)
        });
        Self::spanned_by(&Self::spanned_by(&shifts, Side::Left).systematic, Side::Left)
    }

    /// The (n − 1, k − 1) code of the codewords whose first message symbol is zero, without that
    /// symbol. Its distance is no smaller.
    ///
    /// # Errors
    /// If k is 1.
    pub fn shortened(&self) -> Result<Self, BlockError> {
        let (rows, dropped) = (self.systematic.rows(), self.information_set[0]);
        let generator = Matrix::from_fn(self.field(), self.k() - 1, self.n() - 1, |row, column| {
            rows[row + 1][column + usize::from(column >= dropped)]
        });
        Self::from_generator(&generator, Side::Left)
    }

    /// The (n + 1, k) code with one more symbol, which makes each codeword sum to zero.
    pub fn extended(&self) -> Self {
        let (field, rows) = (self.field(), self.generator.rows());
        let generator = Matrix::from_fn(field, self.k(), self.n() + 1, |row, column| {
            let check = || field.neg(rows[row].iter().fold(0, |sum, &entry| field.add(sum, entry)));
            rows[row].get(column).copied().unwrap_or_else(check)
        });
        Self::spanned_by(&generator, Side::Left)
    }

    /// The (n, n − k) code that H generates.
    ///
    /// # Errors
    /// If k is n.
    pub fn dual(&self) -> Result<Self, BlockError> {
        Self::from_generator(&self.parity_check, Side::Left)
    }
}
