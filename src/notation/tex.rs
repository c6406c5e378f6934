//! Values as LaTeX.

use num_complex::Complex64;

use super::{Unit, show};
use crate::text::{Tone, t};

/// Four significant digits.
pub fn number(x: f64) -> String {
    let (mantissa, power) = show::rounded(x);
    match (show::with_mark(&mantissa, "{,}"), power) {
        (mantissa, None) => mantissa,
        (mantissa, Some(power)) if mantissa == "1" => format!("10^{{{power}}}"),
        (mantissa, Some(power)) => format!(r"{mantissa}\times 10^{{{power}}}"),
    }
}

/// As [`show::of_decades`].
pub fn of_decades(decades: f64) -> String {
    match show::from_decades(decades) {
        (x, None) => number(x),
        (x, Some(power)) => format!(r"{}\times 10^{{{power}}}", number(x)),
    }
}

pub fn decimals(x: f64, places: usize) -> String {
    show::with_mark(&format!("{x:.places$}"), "{,}")
}

/// The first terms of −Σ p·log₂ p.
pub fn entropy_terms(probabilities: &[f64]) -> String {
    sum(
        probabilities
            .iter()
            .filter(|&&p| p > 0.0)
            .map(|&p| format!(r"-{0}\,{{\log_2({0})}}", number(p))),
        6,
    )
}

/// The operator of the greatest common divisor, as the language abbreviates it.
pub fn gcd() -> String {
    format!(r"\operatorname{{{}}}", t!("operator.gcd").plain())
}

pub fn ratio(above: impl std::fmt::Display, below: impl std::fmt::Display) -> String {
    format!(r"\frac{{{above}}}{{{below}}}")
}

/// In round brackets, which stretch only if they must, since stretched ones are set loosely.
pub fn bracketed(latex: &str) -> String {
    let is_tall = latex.contains(r"\frac") || latex.contains(r"\begin");
    if is_tall { format!(r"\left({latex}\right)") } else { format!("({latex})") }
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
    match unit {
        Unit::Degree => format!(r"{{{}}}^\circ", number(x)),
        Unit::SquareVolt => format!("{}^2", with_unit(number(x), "V")),
        _ => with_unit(number(x / scale), &symbol),
    }
}

fn with_unit(number: String, symbol: &str) -> String {
    if symbol.is_empty() { number } else { format!(r"{number}\,\text{{{symbol}}}") }
}

/// As [`show::decibels`]. The unit may be empty.
pub fn decibels(x: f64, unit: &str) -> String {
    with_unit(
        if x.abs() < 0.1 && x.abs() >= 1e-9 {
            number(x)
        } else {
            show::with_mark(&show::level(x), "{,}")
        },
        unit,
    )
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

/// Every digit of a whole number that fits a line, or else four.
pub fn whole(count: &num_bigint::BigUint) -> String {
    match show::abridged(count) {
        (mantissa, None) => mantissa,
        (mantissa, Some(power)) => {
            format!(r"{}\times 10^{{{power}}}", show::with_mark(&mantissa, "{,}"))
        }
    }
}

/// `latex` in a colour. The blue byte stands for the tone until the formula is typeset.
pub fn toned(tone: Tone, latex: impl std::fmt::Display) -> String {
    format!(r"\textcolor{{#0000{:02x}}}{{{latex}}}", tone as u8)
}

/// `latex` without the colours of [`toned`].
pub fn untoned(latex: &str) -> String {
    let mut parts = latex.split(r"\textcolor{#0000");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |done, part| {
        let (mut depth, inside) = (1, part.get("00}{".len()..).unwrap_or_default());
        let end = inside.find(|sign| {
            depth += i32::from(sign == '{') - i32::from(sign == '}');
            depth == 0
        });
        done + &end.map_or(inside.to_owned(), |end| [&inside[..end], &inside[end + 1..]].concat())
    })
}
