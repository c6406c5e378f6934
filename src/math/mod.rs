//! The mathematics that several chapters share.

mod gaussian;

pub use gaussian::{gaussian_density, q_function};
