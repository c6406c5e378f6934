//! How the working writes points, roots and Q terms.

use crate::{
    math::as_fraction,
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

/// A distance as the root of a whole number or a simple fraction, where that is its exact form.
fn surd(distance: f64) -> Option<String> {
    let (above, _) = as_fraction(distance * distance, 64)?;
    (above < 1000 && as_fraction(distance, 1000).is_none())
        .then(|| format!(r"\sqrt{{{}}}", tex::fraction(distance * distance)))
}

/// A distance in its exact form, or else in decimals.
pub fn length(distance: f64) -> String {
    surd(distance).unwrap_or_else(|| tex::number(distance))
}

/// The exact form of a distance and then its decimals, for the end of a calculation.
pub fn length_in_full(distance: f64) -> String {
    let decimals = tex::number(distance);
    surd(distance).map_or(decimals.clone(), |exact| format!(r"{exact} \approx {decimals}"))
}

pub fn q_of(argument: impl std::fmt::Display) -> String {
    format!(r"Q\left({argument}\right)")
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
