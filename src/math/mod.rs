//! The mathematics that several chapters share.
//!
//! - For error probabilities, start with [`q_function`] and [`binomial_tail`].
//! - Block codes are built on a [`PrimeField`] and a [`Matrix`] over it, and cyclic codes on
//!   [`BinaryPolynomial`]. Words are row vectors of [`Symbol`]s.
//! - A [`Trellis`] describes any machine with finite memory, and [`Viterbi`] finds the best path
//!   through it.
//! - [`seeded`] gives repeatable random numbers, and [`as_fraction`] an exact form for a float.
//!
//! ```
//! # use eyeopener::math::q_inverse;
//! // Uncoded BPSK errs once in 10⁵ bits at Eb/N0 = 9.6 dB.
//! let ebn0 = q_inverse(1e-5).powi(2) / 2.0;
//! assert!((10.0 * ebn0.log10() - 9.6).abs() < 0.05);
//! ```

mod binomial;
mod bisection;
mod decibels;
mod field;
mod fourier;
mod fraction;
mod galois;
mod gaussian;
mod linear_system;
mod logarithms;
mod matrix;
mod polynomial;
mod quadrature;
mod random;
mod ratio;
mod reduction;
mod series;
mod surd;
mod trellis;
mod viterbi;

pub use binomial::binomial_tail;
pub(crate) use binomial::{binomial_term, ln_choose};
pub(crate) use bisection::{bisect, narrow};
pub(crate) use decibels::{from_decibels, to_decibels};
pub use field::{NotPrime, PrimeField, Symbol, weight};
pub(crate) use fourier::{response_at, transform_blocks};
pub use fraction::as_fraction;
pub(crate) use galois::{ALPHA, Element, GaloisField, Modulus, prime_factors};
pub use gaussian::{gaussian_density, q_function, q_inverse};
pub(crate) use linear_system::solve_system;
pub(crate) use logarithms::ln_add;
pub use matrix::{Matrix, MatrixError};
pub use polynomial::BinaryPolynomial;
pub(crate) use quadrature::{integrate, panel_nodes};
pub use random::seeded;
pub(crate) use random::{gaussian_noise, standard_normal};
pub(crate) use ratio::Ratio;
pub use reduction::Side;
pub(crate) use reduction::{Reduction, RowOperation};
pub(crate) use series::{PowerSeries, add_residues, rational_function};
pub(crate) use surd::Surd;
pub use trellis::{Branch, Trellis};
pub use viterbi::Viterbi;
pub(crate) use viterbi::metrics_tie;
