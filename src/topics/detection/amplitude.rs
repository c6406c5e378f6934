//! Exercises give amplitudes as letters, and the pages take only numbers.

use crate::{
    notation::{Input, Run},
    text::{Text, digits, t},
};

/// The first letter that stands alone and is usual for an amplitude, an energy or a distance.
fn letter(run: Run) -> Option<Run> {
    let is_joined =
        |at: usize, other: usize| run.is_tight(at.max(other)) && run.sign(other).is_alphabetic();
    let is_alone = |at: usize| !(is_joined(at, at + 1) || at > 0 && is_joined(at, at - 1));
    let is_value =
        |&at: &usize| "AaEd".contains(run.sign(at)) && is_alone(at) && run.sign(at + 1) != '=';
    (0..run.len()).find(is_value).map(|at| run.slice(at..at + 1))
}

/// Adds to a refusal what to type for such a letter, if the text has one.
pub fn advised(input: &Input, reason: Text) -> Text {
    match input.value().ok().and_then(letter) {
        Some(letter) => {
            Text::join([reason, t!("detection.symbolic", letter = digits(letter.typed()))], " ")
        }
        None => reason,
    }
}
