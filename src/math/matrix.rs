//! Matrices over a prime field.

use super::{PrimeField, Symbol};

/// Why rows do not make a [`Matrix`]. Rows are counted from 0.
///
/// ```
/// # use eyeopener::math::{Matrix, MatrixError, PrimeField};
/// let ragged = Matrix::new(PrimeField::BINARY, vec![vec![1, 0], vec![1]]);
/// assert_eq!(ragged, Err(MatrixError::Ragged(1)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MatrixError {
    /// This row is not as long as the first.
    #[error("rows must be equally long, but row {0} is not as long as row 0")]
    Ragged(usize),
    /// This entry is not an element of the field.
    #[error("entries must be below q, but one is {0}")]
    OutsideField(Symbol),
}

/// A matrix over GF(q), such as the generator or the parity-check matrix of a code.
///
/// Rows and columns count from 0. Vectors are rows, and multiply from the left. A matrix may have
/// columns but no rows, as the parity-check matrix of a code with no redundancy does.
///
/// ```
/// # use eyeopener::math::{Matrix, PrimeField};
/// let matrix = Matrix::new(PrimeField::BINARY, vec![vec![1, 0, 1], vec![0, 1, 1]])?;
/// assert_eq!(matrix.combine_rows(&[1, 1]), [1, 1, 0]);
/// # Ok::<(), eyeopener::math::MatrixError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    field: PrimeField,
    width: usize,
    pub(super) rows: Vec<Vec<Symbol>>,
}

impl Matrix {
    /// The matrix with these rows.
    ///
    /// ```
    /// # use eyeopener::math::{Matrix, MatrixError, PrimeField};
    /// assert!(Matrix::new(PrimeField::TERNARY, vec![vec![1, 2]]).is_ok());
    /// let binary = Matrix::new(PrimeField::BINARY, vec![vec![1, 2]]);
    /// assert_eq!(binary, Err(MatrixError::OutsideField(2)));
    /// ```
    ///
    /// # Errors
    /// If the rows differ in length, or an entry is not below q.
    pub fn new(field: PrimeField, rows: Vec<Vec<Symbol>>) -> Result<Self, MatrixError> {
        let width = rows.first().map_or(0, Vec::len);
        if let Some(row) = rows.iter().position(|row| row.len() != width) {
            return Err(MatrixError::Ragged(row));
        }
        match rows.iter().flatten().find(|&&entry| entry >= field.order()) {
            Some(&entry) => Err(MatrixError::OutsideField(entry)),
            None => Ok(Self { field, width, rows }),
        }
    }

    /// The matrix with `entry(row, column)` at each place.
    pub(crate) fn from_fn(
        field: PrimeField,
        height: usize,
        width: usize,
        entry: impl Fn(usize, usize) -> Symbol,
    ) -> Self {
        let row = |row| (0..width).map(|column| entry(row, column)).collect();
        Self { field, width, rows: (0..height).map(row).collect() }
    }

    /// The field of the entries.
    pub fn field(&self) -> PrimeField {
        self.field
    }

    /// The rows, from the top.
    pub fn rows(&self) -> &[Vec<Symbol>] {
        &self.rows
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Mᵀ, whose rows are the columns of M.
    ///
    /// ```
    /// # use eyeopener::math::{Matrix, PrimeField};
    /// let matrix = Matrix::new(PrimeField::TERNARY, vec![vec![1, 0, 2], vec![0, 1, 1]]).unwrap();
    /// assert_eq!(matrix.transpose().rows(), [[1, 0], [0, 1], [2, 1]]);
    /// ```
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.field, self.width, self.height(), |row, column| self.rows[column][row])
    }

    /// The product x·M: the sum of the rows, each times its entry of x.
    ///
    /// ```
    /// # use eyeopener::math::{Matrix, PrimeField};
    /// let matrix = Matrix::new(PrimeField::TERNARY, vec![vec![1, 0, 2], vec![0, 1, 1]]).unwrap();
    /// assert_eq!(matrix.combine_rows(&[2, 1]), [2, 1, 2]);
    /// ```
    ///
    /// # Panics
    /// Unless there is one factor for each row.
    pub fn combine_rows(&self, factors: &[Symbol]) -> Vec<Symbol> {
        assert_eq!(factors.len(), self.height(), "x·M needs one factor for each row");
        let mut sum = vec![0; self.width];
        for (&factor, row) in factors.iter().zip(&self.rows) {
            self.field.add_multiple(&mut sum, factor % self.field.order(), row);
        }
        sum
    }

    /// The indices of the rows that do not depend on those above them.
    pub(crate) fn independent_rows(&self) -> Vec<usize> {
        let field = self.field;
        let mut echelon: Vec<(usize, Symbol, Vec<Symbol>)> = Vec::new();
        let mut is_new = |&index: &usize| {
            let mut rest = self.rows[index].clone();
            for (pivot, inverse, row) in &echelon {
                let factor = field.neg(field.mul(rest[*pivot], *inverse));
                field.add_multiple(&mut rest, factor, row);
            }
            let pivot = rest.iter().position(|&entry| entry != 0);
            echelon.extend(pivot.map(|pivot| (pivot, field.inverse(rest[pivot]), rest)));
            pivot.is_some()
        };
        (0..self.height()).filter(|index| is_new(index)).collect()
    }

    /// The matrix without the rows that depend on those above them.
    pub(crate) fn basis(&self) -> Self {
        let rows = self.independent_rows().into_iter().map(|row| self.rows[row].clone());
        Self { rows: rows.collect(), ..*self }
    }
}
