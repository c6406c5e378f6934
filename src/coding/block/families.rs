//! Named codes, and new codes from old.

use super::{BlockCode, BlockError};
use crate::math::{Matrix, PrimeField, Reduction, Side, Symbol, weight};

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

    /// The (n, 1) repetition code, which sends one symbol n times and has distance n.
    ///
    /// ```
    /// # use eyeopener::coding::BlockCode;
    /// # use eyeopener::math::PrimeField;
    /// assert_eq!(BlockCode::repetition(PrimeField::TERNARY, 4).encode(&[2]), [2, 2, 2, 2]);
    /// ```
    ///
    /// # Panics
    /// If `n` is 0.
    pub fn repetition(field: PrimeField, n: usize) -> Self {
        Self::with_parity(field, (n, 1), Side::Left, |_, _| 1)
    }

    /// The (n, n − 1) code of the words whose symbols sum to zero. The parity symbol comes last,
    /// and the distance is 2.
    ///
    /// ```
    /// # use eyeopener::coding::BlockCode;
    /// # use eyeopener::math::PrimeField;
    /// let code = BlockCode::single_parity_check(PrimeField::TERNARY, 4);
    /// assert_eq!(code.encode(&[1, 1, 2]), [1, 1, 2, 2]);
    /// ```
    ///
    /// # Panics
    /// If `n` is below 2.
    pub fn single_parity_check(field: PrimeField, n: usize) -> Self {
        Self::with_parity(field, (n, n.saturating_sub(1)), Side::Left, |_, _| field.neg(1))
    }

    /// The Hamming code with r = `redundancy` parity symbols: the perfect code of distance 3 and
    /// length n = (qʳ − 1)/(q − 1).
    ///
    /// The columns of its H are all the words that start, after any zeros, with a 1. Those of
    /// weight above 1 come first, ascending, and then the identity, so the message is at the left.
    ///
    /// ```
    /// # use eyeopener::coding::BlockCode;
    /// # use eyeopener::math::PrimeField;
    /// let code = BlockCode::hamming(PrimeField::BINARY, 4);
    /// assert_eq!((code.n(), code.k(), code.minimum_distance()), (15, 11, Ok(3)));
    /// ```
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

    /// Hamming's own binary code, of any length from 3. Column j of H, from 1, is j in binary with
    /// its lowest bit on top, so a syndrome spells the position of a single error. The message fills
    /// the positions that are no power of two, whatever the side `form` of the systematic generator.
    pub(crate) fn positional_hamming(n: usize, form: Side) -> Self {
        let checks = Matrix::from_fn(PrimeField::BINARY, n.ilog2() as usize + 1, n, |bit, at| {
            ((at + 1) >> bit & 1) as Symbol
        });
        // From the left, the first independent columns are those of the powers of two.
        let generator = Reduction::new(&checks, Side::Left).null_space();
        Self { parity_check: checks, ..Self::spanned_by(&generator, form) }
    }

    /// The Golay code: the perfect binary (23, 12) code of distance 7, with the message at the
    /// left.
    ///
    /// ```
    /// # use eyeopener::coding::BlockCode;
    /// let weights = BlockCode::golay().weights().unwrap();
    /// assert_eq!(weights[7..9], [253u32, 506].map(Into::into));
    /// ```
    pub fn golay() -> Self {
        Self::from_shifts(PrimeField::BINARY, 23, &[1, 1, 0, 0, 0, 1, 1, 1, 0, 1, 0, 1])
    }

    /// The ternary Golay code: the perfect (11, 6) code of distance 5, with the message at the
    /// left.
    ///
    /// ```
    /// # use eyeopener::coding::BlockCode;
    /// let code = BlockCode::ternary_golay();
    /// assert_eq!((code.n(), code.k(), code.minimum_distance()), (11, 6, Ok(5)));
    /// ```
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
    /// ```
    /// # use eyeopener::coding::BlockCode;
    /// # use eyeopener::math::PrimeField;
    /// let hamming = BlockCode::hamming(PrimeField::BINARY, 3);
    /// let code = hamming.shortened().unwrap();
    /// assert_eq!((code.n(), code.k(), code.minimum_distance()), (6, 3, Ok(3)));
    /// ```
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

    /// The (n + 1, k) code with one more symbol at the end, which makes each codeword sum to zero.
    /// A binary code of odd distance gains 1 in distance.
    ///
    /// ```
    /// # use eyeopener::coding::BlockCode;
    /// assert_eq!(BlockCode::golay().extended().minimum_distance(), Ok(8));
    /// ```
    pub fn extended(&self) -> Self {
        let (field, rows) = (self.field(), self.generator.rows());
        let generator = Matrix::from_fn(field, self.k(), self.n() + 1, |row, column| {
            let check = || field.neg(rows[row].iter().fold(0, |sum, &entry| field.add(sum, entry)));
            rows[row].get(column).copied().unwrap_or_else(check)
        });
        Self::spanned_by(&generator, Side::Left)
    }

    /// The dual code: the (n, n − k) code that H generates, whose words are orthogonal to every
    /// codeword.
    ///
    /// ```
    /// # use eyeopener::coding::BlockCode;
    /// # use eyeopener::math::PrimeField;
    /// let hamming = BlockCode::hamming(PrimeField::BINARY, 3);
    /// let simplex = hamming.dual().unwrap();
    /// assert_eq!((simplex.k(), simplex.minimum_distance()), (3, Ok(4)));
    /// ```
    ///
    /// # Errors
    /// If k is n.
    pub fn dual(&self) -> Result<Self, BlockError> {
        Self::from_generator(&self.parity_check, Side::Left)
    }
}
