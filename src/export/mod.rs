//! A solution for other programs: drawings, spreadsheets, MATLAB and NumPy, LaTeX, and QR codes.

mod characters;
pub mod data;
pub mod latex;
pub mod plan;
pub mod qr;
pub mod sheet;
pub mod svg;
mod tikz;

use crate::text::Tone;

/// The colour of each tone, as red, green and blue.
pub type Palette = [[u8; 3]; Tone::ALL.len()];

/// The width at which a figure is laid out for a document.
pub const FIGURE_WIDTH: f64 = 760.0;
