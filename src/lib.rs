//! Worked solutions for digital communications and coding.

pub mod coding;
pub mod math;
pub mod signal;
