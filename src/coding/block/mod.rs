//! Linear block codes over a prime field.

mod cosets;
mod erasures;
mod families;
mod packing;
mod span;
mod syndrome_table;
#[cfg(test)]
mod tests;
mod unknowns;
mod weights;

pub(crate) use erasures::{Erasures, Filling};
pub use syndrome_table::SyndromeTable;
pub(crate) use unknowns::{Entry, Search};

use crate::math::{Matrix, PrimeField, Reduction, Side, Symbol};

/// Why a block code cannot be made, or a question about it is declined.
///
/// ```
/// # use eyeopener::coding::{BlockCode, BlockError};
/// # use eyeopener::math::{Matrix, PrimeField, Side};
/// let zero = Matrix::new(PrimeField::BINARY, vec![vec![0, 0, 0]]).unwrap();
/// assert_eq!(BlockCode::from_generator(&zero, Side::Left).err(), Some(BlockError::NoMessage));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BlockError {
    /// The matrix leaves no codeword but zero.
    #[error("a code needs k ≥ 1, but this matrix gives k = 0")]
    NoMessage,
    /// The answer would mean going through all q^`length` words of this length.
    #[error("the {q}^{length} words of length {length} are too many to go through")]
    #[non_exhaustive]
    TooManyWords {
        /// The order of the field.
        q: u32,
        /// The length of the words.
        length: usize,
    },
}

/// A linear (n, k) code: the words c = m·G, which are also those with c·Hᵀ = 0.
///
/// It is a subspace of dimension k among the words of n symbols over GF(q). Words are row vectors.
/// The systematic generator G = [I | P] goes with H = [−Pᵀ | I].
///
/// ```
/// # use eyeopener::{coding::BlockCode, math::PrimeField};
/// let code = BlockCode::hamming(PrimeField::BINARY, 3);
/// let codeword = code.encode(&[1, 0, 1, 1]);
/// assert_eq!(code.syndrome(&codeword), [0, 0, 0]);
/// assert_eq!(code.message_of(&codeword), [1, 0, 1, 1]);
/// ```
#[derive(Clone, Debug)]
pub struct BlockCode {
    generator: Matrix,
    systematic: Matrix,
    parity_check: Matrix,
    /// Where the systematic generator has its identity.
    information_set: Vec<usize>,
    /// Turns a codeword's symbols at those places into its message.
    encoder_inverse: Matrix,
}

impl BlockCode {
    pub(crate) const MAX_WORDS: usize = span::MAX_WORDS;
    pub(crate) const MAX_ADDITIONS: usize = span::MAX_WORK;

    /// The code that `generator` encodes, without the rows that depend on those above them. The
    /// systematic form has its identity in the first independent columns counted from `form`.
    ///
    /// Columns are never reordered. Gauss–Jordan elimination costs about k²·n operations.
    ///
    /// ```
    /// # use eyeopener::coding::BlockCode;
    /// # use eyeopener::math::{Matrix, PrimeField, Side};
    /// let g = Matrix::new(PrimeField::BINARY, vec![vec![1, 1, 0], vec![0, 1, 1]]).unwrap();
    /// let code = BlockCode::from_generator(&g, Side::Left).unwrap();
    /// assert_eq!(code.systematic_generator().rows(), [[1, 0, 1], [0, 1, 1]]);
    /// assert_eq!(code.parity_check().rows(), [[1, 1, 1]]);
    /// ```
    ///
    /// # Errors
    /// If every row is zero.
    pub fn from_generator(generator: &Matrix, form: Side) -> Result<Self, BlockError> {
        Self::spanned_by(generator, form).with_message()
    }

    /// The code that `parity_check` checks, without the rows that depend on those above them. It
    /// encodes systematically, with the message at the side `form`.
    ///
    /// ```
    /// # use eyeopener::coding::BlockCode;
    /// # use eyeopener::math::{Matrix, PrimeField, Side};
    /// // Three bits that must all be equal.
    /// let h = Matrix::new(PrimeField::BINARY, vec![vec![1, 1, 0], vec![1, 0, 1]]).unwrap();
    /// let code = BlockCode::from_parity_check(&h, Side::Left).unwrap();
    /// assert_eq!(code.generator().rows(), [[1, 1, 1]]);
    /// ```
    ///
    /// # Errors
    /// If only the zero word passes the checks.
    pub fn from_parity_check(parity_check: &Matrix, form: Side) -> Result<Self, BlockError> {
        let reduction = Reduction::new(parity_check, form.opposite());
        let code = Self::spanned_by(&reduction.null_space(), form);
        Self { parity_check: reduction.start, ..code }.with_message()
    }

    fn spanned_by(generator: &Matrix, form: Side) -> Self {
        let reduction = Reduction::new(generator, form);
        Self {
            parity_check: reduction.null_space(),
            encoder_inverse: reduction.transform(),
            generator: reduction.start,
            systematic: reduction.result,
            information_set: reduction.pivots,
        }
    }

    fn with_message(self) -> Result<Self, BlockError> {
        if self.k() == 0 { Err(BlockError::NoMessage) } else { Ok(self) }
    }

    fn too_many(&self, length: usize) -> BlockError {
        BlockError::TooManyWords { q: self.field().order(), length }
    }

    /// The field of the symbols.
    pub fn field(&self) -> PrimeField {
        self.generator.field()
    }

    /// The length of a codeword.
    pub fn n(&self) -> usize {
        self.generator.width()
    }

    /// The length of a message.
    pub fn k(&self) -> usize {
        self.generator.height()
    }

    /// The number of parity symbols, n − k.
    ///
    /// ```
    /// # use eyeopener::coding::BlockCode;
    /// assert_eq!(BlockCode::golay().redundancy(), 23 - 12);
    /// ```
    pub fn redundancy(&self) -> usize {
        self.n() - self.k()
    }

    /// G, the k × n matrix that encodes.
    pub fn generator(&self) -> &Matrix {
        &self.generator
    }

    /// The generator of the same code that copies the message into the codeword.
    pub fn systematic_generator(&self) -> &Matrix {
        &self.systematic
    }

    /// H, the (n − k) × n matrix that gives the syndromes.
    pub fn parity_check(&self) -> &Matrix {
        &self.parity_check
    }

    /// The positions into which the systematic generator copies the message.
    pub(crate) fn information_set(&self) -> &[usize] {
        &self.information_set
    }

    /// The codeword c = m·G.
    ///
    /// ```
    /// # use eyeopener::coding::BlockCode;
    /// # use eyeopener::math::PrimeField;
    /// let code = BlockCode::single_parity_check(PrimeField::BINARY, 3);
    /// assert_eq!(code.encode(&[1, 0]), [1, 0, 1]);
    /// ```
    ///
    /// # Panics
    /// Unless `message` has k symbols.
    pub fn encode(&self, message: &[Symbol]) -> Vec<Symbol> {
        self.generator.combine_rows(message)
    }

    /// The syndrome s = r·Hᵀ. It is zero exactly when `received` is a codeword.
    ///
    /// It has n − k symbols, and depends only on the error: for r = c + e it is e·Hᵀ.
    ///
    /// ```
    /// # use eyeopener::coding::BlockCode;
    /// # use eyeopener::math::PrimeField;
    /// let hamming = BlockCode::hamming(PrimeField::BINARY, 3);
    /// // A single error gives its own column of H.
    /// let columns = hamming.parity_check().transpose();
    /// assert_eq!(hamming.syndrome(&[0, 0, 1, 0, 0, 0, 0]), columns.rows()[2]);
    /// ```
    ///
    /// # Panics
    /// Unless `received` has n symbols.
    pub fn syndrome(&self, received: &[Symbol]) -> Vec<Symbol> {
        self.parity_check.transpose().combine_rows(received)
    }

    /// The message m with m·G = `codeword`.
    ///
    /// It reads only the k positions of the systematic form's identity, and neither detects nor
    /// corrects errors.
    ///
    /// ```
    /// # use eyeopener::coding::BlockCode;
    /// # use eyeopener::math::PrimeField;
    /// let hamming = BlockCode::hamming(PrimeField::BINARY, 3);
    /// assert_eq!(hamming.message_of(&hamming.encode(&[0, 1, 1, 0])), [0, 1, 1, 0]);
    /// ```
    ///
    /// # Panics
    /// If `codeword` is too short.
    pub fn message_of(&self, codeword: &[Symbol]) -> Vec<Symbol> {
        let copied: Vec<Symbol> = self.information_set.iter().map(|&at| codeword[at]).collect();
        self.encoder_inverse.combine_rows(&copied)
    }
}
