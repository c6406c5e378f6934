//! Text to values and back, and values to LaTeX. Every field reads through here.

mod bits;
mod constellation;
pub mod distribution;
mod expression;
pub mod generators;
pub mod layout;
pub mod letters;
mod list;
mod number;
pub mod pairs;
pub mod polynomial;
mod range;
mod scale;
mod sheet;
pub mod show;
mod spelling;
mod stages;
mod taps;
#[cfg(test)]
mod tests;
pub mod tex;
pub mod words;

pub use constellation::{constellation, constellation_name};
pub use list::{complexes, flat, real_rows, reals};
pub use number::{Unit, integer, magnitude, real};
pub use range::decibels;
pub use taps::taps;

use crate::text::Text;

/// A value, or the reason why the text is not one.
pub type Read<T> = Result<T, Text>;

/// A button that puts `text` into whichever field is being read.
pub fn fix(label: Text, text: impl ToString) -> Text {
    label.button(crate::link::Edit::default().with("", text))
}

/// Names both readings of `text`, each as a button that chooses it.
fn ambiguous(text: &str, readings: [String; 2]) -> Text {
    let [first, second] = readings.map(|reading| fix(quote(&reading), reading));
    crate::text::t!("read.ambiguous", text = quote(text), first = first, second = second)
}

/// Which of `options` the text names, in any case and with any punctuation.
pub fn choice(text: &str, options: &[&str]) -> Option<usize> {
    let bare = |text: &str| {
        text.chars().filter(|sign| sign.is_alphanumeric()).collect::<String>().to_lowercase()
    };
    let name = match bare(text).as_str() {
        "true" | "sí" | "si" | "sim" => "yes".to_owned(),
        "false" | "não" | "nao" => "no".to_owned(),
        name => {
            constellation(text).map_or(name.to_owned(), |found| bare(&constellation_name(found)))
        }
    };
    options.iter().position(|option| bare(option) == name)
}

/// The order of a constellation: a number, or its name.
pub fn order(text: &str) -> Read<i64> {
    let name = text.to_uppercase();
    let size = ["PAM", "QAM", "PSK", "FSK"].iter().find_map(|kind| name.strip_suffix(kind));
    let size = size.map_or(text, |size| size.trim_end_matches(['-', ' ']));
    constellation(text).map(|symbols| symbols.order() as i64).or_else(|_| integer(size))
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
