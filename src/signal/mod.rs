//! Modulation, and what a channel does to it.

mod constellation;

pub use constellation::Constellation;
