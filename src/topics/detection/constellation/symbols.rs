//! How the working writes points and Q terms.

use crate::{
    notation::{show, tex},
    text::Text,
};

/// How many terms of a sum are written out.
pub const TERMS: usize = 8;

/// The name of a point, in characters that a canvas can draw too.
pub fn name(index: usize) -> Text {
    format!("s{}", show::subscript(index)).into()
}

pub fn pair(one: usize, other: usize) -> Text {
    Text::join([name(one), name(other)], ", ")
}

pub fn q_of(argument: impl std::fmt::Display) -> String {
    format!("Q{}", tex::bracketed(&argument.to_string()))
}

/// A multiple of something, with no factor of 1.
pub fn times(factor: f64, what: &str) -> String {
    match tex::fraction(factor).as_str() {
        written if what.is_empty() => written.to_owned(),
        "1" => what.to_owned(),
        "-1" => format!("-{what}"),
        written => format!(r"{written}\,{what}"),
    }
}
