//! The mathematics that several chapters share.

mod fraction;
mod gaussian;
mod random;
mod series;
mod trellis;
mod viterbi;

pub use fraction::as_fraction;
pub use gaussian::{gaussian_density, q_function};
pub use random::seeded;
pub(crate) use series::{add_residues, rational_function};
pub use trellis::{Branch, Trellis};
pub use viterbi::Viterbi;
pub(crate) use viterbi::metrics_tie;
