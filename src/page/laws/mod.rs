//! Pages on which any quantities are given, and the rest follow from the laws between them.
//!
//! A page declares each [`Quantity`] and each [`Law`] once, in one direction:
//!
//! ```text
//! Law::new("sampling", SAMPLE_RATE, 2 * OVERSAMPLING * TOP_FREQUENCY)
//! ```
//!
//! [`Laws::solve`] turns them round as the givens require, and what comes to be [`Known`] writes its own working.

mod expression;
mod fact;
mod known;
mod latex;
mod law;
mod practice;
mod quantity;
mod solver;
#[cfg(test)]
pub mod tests;
mod working;

pub use expression::{Bijection, Expr, Function, LIGHT, Mapping, PI, db};
pub use known::Known;
pub use law::Law;
pub use practice::{Slip, exercise};
pub use quantity::Quantity;

/// All that ties the quantities of a page together.
#[derive(Default)]
pub struct Laws {
    /// Where several would give a quantity, the first is used.
    pub laws: Vec<Law>,
    /// When nothing more follows, the next of these is taken, unless its quantity is known or wanted.
    pub assumptions: Vec<Assumption>,
    /// The typical mistakes. Taking dBm for dBW is always recognised.
    pub slips: Vec<Slip>,
}

pub enum Assumption {
    Value(Quantity, f64),
    /// It is taken to hold only if it has a quantity that is unknown.
    Law {
        law: Law,
        /// Laws that hold only if it does, and that combining would not find.
        consequences: Vec<Law>,
    },
}
