//! Text to values and back, and values to LaTeX. Every field reads through here.
//!
//! `lexer` makes tokens, and an [`Input`] holds them. `frame`, `sheet` and `layout` find the rows of a value,
//! `expression` does its arithmetic, and each of the other readers is the grammar of one kind of value.

pub mod alist;
mod constellation;
pub mod distribution;
pub mod equations;
mod expression;
mod frame;
pub mod generators;
mod input;
mod layout;
pub mod letters;
pub mod lexer;
mod list;
mod number;
mod numeral;
pub mod pairs;
pub mod polynomial;
mod range;
mod readable;
mod scheme;
mod sheet;
pub mod show;
mod stages;
pub mod surd;
mod taps;
#[cfg(test)]
mod tests;
pub mod tex;
mod unit;
pub mod words;

pub use constellation::{Family, constellation, constellation_name, order};
pub use expression::{Algebra, evaluate};
pub use frame::{label, named, unnamed};
pub use input::{Input, Run};
pub use list::{complexes, real_lists, real_rows, reals, reals_with_erasures, spellings};
pub use number::{check_unit, integer, real};
pub use numeral::eat as eat_numeral;
pub use range::{band_edges, decibels};
pub use readable::readable;
pub use scheme::{scheme, scheme_name};
pub use taps::taps;
pub use unit::Unit;

use crate::text::Text;

/// A value, or the reason why the text is not one.
pub type Read<T> = Result<T, Text>;

/// A button that puts `text` into whichever field is being read.
pub fn fix(label: Text, text: impl ToString) -> Text {
    label.button(crate::link::Edit::default().with("", text))
}

/// Which of `options` the text names, in any case and with any punctuation.
pub fn choice(text: &str, options: &[&str]) -> Option<usize> {
    let bare = |text: &str| {
        text.chars().filter(|sign| sign.is_alphanumeric()).collect::<String>().to_lowercase()
    };
    let name = match bare(text).as_str() {
        "true" | "sí" | "si" | "sim" => "yes".to_owned(),
        "false" | "não" | "nao" => "no".to_owned(),
        name => constellation(&Input::new(text))
            .map_or(name.to_owned(), |found| bare(&constellation_name(found))),
    };
    // Only a sign tells `-1` and `1` apart.
    let signed = spelt(text);
    let exact = options.iter().position(|&option| option == signed.trim_start_matches('+'));
    exact.or_else(|| options.iter().position(|option| bare(option) == name))
}

/// The text in usual characters, with no spaces: `-` for each minus, `^` before a power, `_` before an index.
pub fn spelt(text: &str) -> String {
    Input::new(text).all().spelt()
}

/// At most `most` characters, with a mark if there are more.
pub fn abridged(text: &str, most: usize) -> String {
    let short: String = text.chars().take(most).collect();
    if short.len() < text.len() { short + "…" } else { short }
}

/// What a user typed, cut short enough to stand in a sentence.
pub fn quote(text: &str) -> Text {
    Text::Digits(abridged(text, 24))
}
