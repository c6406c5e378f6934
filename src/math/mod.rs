//! The mathematics that several chapters share.

mod field;
mod fraction;
mod gaussian;
mod matrix;
mod random;
mod reduction;
mod series;
mod trellis;
mod viterbi;

pub use field::{NotPrime, PrimeField, Symbol, weight};
pub use fraction::as_fraction;
pub use gaussian::{gaussian_density, q_function};
pub use matrix::{Matrix, MatrixError};
pub use random::seeded;
pub use reduction::Side;
pub(crate) use reduction::{Reduction, RowOperation};
pub(crate) use series::{add_residues, rational_function};
pub use trellis::{Branch, Trellis};
pub use viterbi::Viterbi;
pub(crate) use viterbi::metrics_tie;
