//! Worked solutions for digital communications and coding.
//!
//! [`solve`] gives the answers of any page of the app from the fields of its link. [`signal`],
//! [`coding`], [`info`] and [`math`] are the subject itself, with no wording and no drawing.

// Only the browser shows a solution, so it is the wasm32 build that finds unused code.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

pub mod coding;
pub mod info;
pub mod math;
pub mod signal;

mod answers;
#[cfg(target_arch = "wasm32")]
mod app;
mod export;
mod link;
mod notation;
mod page;
mod plot;
mod progress;
mod search;
mod simulation;
mod solution;
mod text;
mod topics;
#[cfg(target_arch = "wasm32")]
mod worker;

pub use answers::{SolveError, solve};
#[cfg(target_arch = "wasm32")]
#[doc(hidden)]
pub use app::start;

/// The example in the README runs as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
