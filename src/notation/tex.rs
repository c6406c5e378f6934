//! Values as LaTeX.

use num_complex::Complex64;

use super::{Unit, show};
use crate::text::Tone;

/// Four significant digits.
pub fn number(x: f64) -> String {
    match show::rounded(x) {
        (mantissa, None) => mantissa,
        (mantissa, Some(power)) if mantissa == "1" => format!("10^{{{power}}}"),
        (mantissa, Some(power)) => format!(r"{mantissa}\times 10^{{{power}}}"),
    }
}

pub fn ratio(above: impl std::fmt::Display, below: impl std::fmt::Display) -> String {
    format!(r"\frac{{{above}}}{{{below}}}")
}

/// A fraction where `x` is a small one, or else [`number`].
pub fn fraction(x: f64) -> String {
    let sign = if x < 0.0 { "-" } else { "" };
    show::exact(x)
        .map_or_else(|| number(x), |(above, below)| format!("{sign}{}", ratio(above.abs(), below)))
}

/// The exact form and then the decimals, for the end of a calculation: `\frac{1}{7} \approx 0.1429`.
pub fn result(x: f64) -> String {
    match show::exact(x) {
        Some((_, below)) if 1000 % below != 0 => format!(r"{} \approx {}", fraction(x), number(x)),
        Some(_) => format!("{} = {}", fraction(x), number(x)),
        None => number(x),
    }
}

pub fn complex(z: Complex64) -> String {
    show::rectangular(z, number, "-")
}

pub fn quantity(x: f64, unit: Unit) -> String {
    let (scale, symbol) = show::prefixed(x, unit);
    let space = if symbol.is_empty() { String::new() } else { format!(r"\,\text{{{symbol}}}") };
    format!("{}{space}", number(x / scale))
}

/// Terms joined by their signs, with `\cdots` after the first `most`.
pub fn sum(terms: impl IntoIterator<Item = String>, most: usize) -> String {
    let mut terms = terms.into_iter();
    let mut shown: Vec<String> = terms.by_ref().take(most).collect();
    shown.extend(terms.next().map(|_| r"\cdots".to_owned()));
    if shown.is_empty() { "0".to_owned() } else { shown.join(" + ").replace(" + -", " - ") }
}

/// A matrix in square brackets, from entries that are LaTeX already.
pub fn matrix(rows: impl IntoIterator<Item = impl IntoIterator<Item = String>>) -> String {
    let rows = rows.into_iter().map(|row| row.into_iter().collect::<Vec<_>>().join("&"));
    format!(r"\begin{{bmatrix}}{}\end{{bmatrix}}", rows.collect::<Vec<_>>().join(r"\\"))
}

/// `latex` in a colour. The blue byte stands for the tone until the formula is typeset.
pub fn toned(tone: Tone, latex: impl std::fmt::Display) -> String {
    format!(r"\textcolor{{#0000{:02x}}}{{{latex}}}", tone as u8)
}
