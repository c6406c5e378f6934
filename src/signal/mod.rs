//! Modulation, and what a channel does to it.

mod constellation;
mod isi;

pub use constellation::Constellation;
pub use isi::{ExtendedConstellation, IsiError, peak_distortion, strongest_tap};
