//! The mathematics that several chapters share.

mod fraction;
mod gaussian;
mod random;

pub use fraction::as_fraction;
pub use gaussian::{gaussian_density, q_function};
pub use random::seeded;
