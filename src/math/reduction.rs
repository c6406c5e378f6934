//! Gauss–Jordan elimination, with every row operation kept.

use super::{Matrix, Symbol};

/// An edge of a matrix or a word. It settles the conventions on which textbooks differ: whether a
/// systematic generator is [I | P] or [P | I], and which of two equally light error patterns wins.
///
/// ```
/// # use eyeopener::coding::BlockCode;
/// # use eyeopener::math::{Matrix, PrimeField, Side};
/// let h = Matrix::new(PrimeField::BINARY, vec![vec![1, 1, 1]]).unwrap();
/// let encode = |side| BlockCode::from_parity_check(&h, side).unwrap().encode(&[1, 0]);
/// assert_eq!(encode(Side::Left), [1, 0, 1]);
/// assert_eq!(encode(Side::Right), [1, 1, 0]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// Where the first column stands.
    Left,
    /// Where the last column stands.
    Right,
}

impl Side {
    pub(crate) fn opposite(self) -> Self {
        if self == Self::Left { Self::Right } else { Self::Left }
    }

    /// The index of the place that is `offset` from this side, among `count`.
    fn place(self, offset: usize, count: usize) -> usize {
        if self == Self::Left { offset } else { count - 1 - offset }
    }
}

/// An elementary row operation. None changes the space that the rows span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RowOperation {
    Swap { row: usize, other: usize },
    Scale { row: usize, factor: Symbol },
    Add { row: usize, factor: Symbol, other: usize },
}

/// The way from independent rows to systematic form.
#[derive(Clone, Debug)]
pub(crate) struct Reduction {
    pub start: Matrix,
    pub operations: Vec<RowOperation>,
    pub result: Matrix,
    /// The columns of `result` that make up the identity, ascending.
    pub pivots: Vec<usize>,
}

impl Matrix {
    pub(crate) fn apply(&mut self, operation: RowOperation) {
        let field = self.field();
        match operation {
            RowOperation::Swap { row, other } => self.rows.swap(row, other),
            RowOperation::Scale { row, factor } => {
                self.rows[row].iter_mut().for_each(|entry| *entry = field.mul(*entry, factor));
            }
            RowOperation::Add { row, factor, other } => {
                let other = self.rows[other].clone();
                field.add_multiple(&mut self.rows[row], factor, &other);
            }
        }
    }

    pub(crate) fn shows_identity(&self, side: Side) -> bool {
        let Some(spare) = self.width().checked_sub(self.height()) else { return false };
        let first = if side == Side::Left { 0 } else { spare };
        self.rows.iter().enumerate().all(|(index, row)| {
            (0..self.height()).all(|column| row[first + column] == Symbol::from(column == index))
        })
    }
}

impl Reduction {
    /// Drops dependent rows, and brings the identity into the first independent columns counted
    /// from `side`. Columns are never reordered.
    pub fn new(matrix: &Matrix, side: Side) -> Self {
        let start = matrix.basis();
        let (field, height, width) = (start.field(), start.height(), start.width());
        let mut this = Self { result: start.clone(), start, operations: vec![], pivots: vec![] };
        for column in (0..width).map(|offset| side.place(offset, width)) {
            let mut open = (this.pivots.len()..height).map(|offset| side.place(offset, height));
            let Some(other) = open.find(|&row| this.result.rows[row][column] != 0) else {
                continue;
            };
            let pivot = side.place(this.pivots.len(), height);
            if other != pivot {
                this.perform(RowOperation::Swap { row: pivot, other });
            }
            let factor = field.inverse(this.result.rows[pivot][column]);
            if factor != 1 {
                this.perform(RowOperation::Scale { row: pivot, factor });
            }
            for row in (0..height).filter(|&row| row != pivot) {
                let factor = field.neg(this.result.rows[row][column]);
                if factor != 0 {
                    this.perform(RowOperation::Add { row, factor, other: pivot });
                }
            }
            this.pivots.push(column);
        }
        this.pivots.sort_unstable();
        this
    }

    fn perform(&mut self, operation: RowOperation) {
        self.result.apply(operation);
        self.operations.push(operation);
    }

    /// The matrix after the first `count` operations.
    pub fn after(&self, count: usize) -> Matrix {
        let mut matrix = self.start.clone();
        self.operations[..count].iter().for_each(|&operation| matrix.apply(operation));
        matrix
    }

    /// The columns that hold no pivot, ascending.
    pub fn free_columns(&self) -> Vec<usize> {
        (0..self.result.width()).filter(|column| !self.pivots.contains(column)).collect()
    }

    /// A basis of the words orthogonal to every row: [−Pᵀ | I] for [I | P], wherever I stands.
    pub fn null_space(&self) -> Matrix {
        let (field, free) = (self.result.field(), self.free_columns());
        Matrix::from_fn(field, free.len(), self.result.width(), |row, column| {
            match self.pivots.binary_search(&column) {
                Ok(pivot) => field.neg(self.result.rows[pivot][free[row]]),
                Err(_) => Symbol::from(column == free[row]),
            }
        })
    }

    /// The matrix T of all the operations together: T·start = result.
    pub fn transform(&self) -> Matrix {
        let size = self.start.height();
        let mut matrix =
            Matrix::from_fn(self.start.field(), size, size, |i, j| Symbol::from(i == j));
        self.operations.iter().for_each(|&operation| matrix.apply(operation));
        matrix
    }
}
