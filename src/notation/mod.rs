//! Text to values and back, and values to LaTeX. Every field reads through here.

mod constellation;
mod expression;
pub mod generators;
pub mod layout;
mod list;
mod number;
pub mod show;
pub mod tex;
pub mod words;

pub use constellation::{constellation, constellation_name};
pub use list::{complexes, real_rows, reals, taps};
pub use number::{Unit, integer, magnitude, real};

use crate::text::Text;

/// A value, or the reason why the text is not one.
pub type Read<T> = Result<T, Text>;

/// What a user typed, cut short enough to stand in a sentence.
pub fn quote(text: &str) -> Text {
    let mut short: String = text.chars().take(24).collect();
    if short.len() < text.len() {
        short.push('…');
    }
    Text::Digits(short)
}
