//! Numbers as text: rounded for reading, or plain for a field.

use num_complex::Complex64;

use super::{Unit, unit::PREFIXES};
use crate::{
    math::as_fraction,
    text::{Language, Rounded, Text},
};

/// `x` to four significant digits without trailing zeros, and the power of ten left over, if any.
pub(super) fn rounded(x: f64) -> (String, Option<i32>) {
    if x.fract() == 0.0 && x.abs() < 1e7 {
        return (format!("{}", x + 0.0), None);
    }
    let scientific = format!("{x:.3e}");
    let (mantissa, power) = scientific.split_once('e').unwrap_or(("∞", "0"));
    let shortest =
        |text: &str| text.parse::<f64>().map_or_else(|_| text.to_owned(), |x| x.to_string());
    match power.parse().unwrap_or(0) {
        -3..=4 => (shortest(&scientific), None),
        power => (shortest(mantissa), Some(power)),
    }
}

/// `x` as a small fraction, where that says more than its decimals do.
pub(super) fn exact(x: f64) -> Option<(i64, u32)> {
    as_fraction(x, 64).filter(|&(above, below)| {
        below > 1 && above.abs() < 1000 && (below < 5 || below == 8 || 1000 % below != 0)
    })
}

pub fn superscript(power: i32) -> String {
    let raise =
        |sign: char| sign.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize));
    power.to_string().chars().map(|sign| raise(sign).unwrap_or('⁻')).collect()
}

/// Sums and products in plain notation, with their powers raised and their sums spaced.
pub fn raised(plain: &str) -> String {
    let mut parts = plain.split('^');
    let first = parts.next().unwrap_or_default().to_owned();
    let raise = |done: String, part: &str| {
        let after = part.trim_start_matches(|sign: char| sign == '-' || sign.is_ascii_digit());
        match part[..part.len() - after.len()].parse() {
            Ok(power) => done + &superscript(power) + after,
            Err(_) => done + "^" + part,
        }
    };
    parts.fold(first, raise).replace('+', " + ")
}

/// As [`raised`], for elements of a finite field, in which `a` is α.
pub fn elements(plain: &str) -> String {
    raised(plain).replace('a', "α").replace('*', "·")
}

pub fn subscript(index: usize) -> String {
    index
        .to_string()
        .bytes()
        .filter_map(|digit| char::from_u32('₀' as u32 + u32::from(digit - b'0')))
        .collect()
}

/// The first `most` letters of a text, with spaces and line breaks made visible.
pub fn letters(text: impl IntoIterator<Item = char>, most: usize) -> String {
    let visible = |(place, letter): (usize, char)| match letter {
        _ if place == most => '…',
        '\n' | '\r' => '↵',
        '\t' => '→',
        _ if letter.is_whitespace() => '␣',
        _ if letter.is_control() => '\u{fffd}',
        _ => letter,
    };
    text.into_iter().take(most + 1).enumerate().map(visible).collect()
}

/// Seven significant digits, for values that [`number`] would not tell apart.
pub fn precise(x: f64) -> Rounded {
    shown_as(x, with_mark(&plain(format!("{x:.6e}").parse().unwrap_or(x)), ","))
}

/// The shortest decimals that give back exactly `x`.
fn full(x: f64) -> String {
    if x == 0.0 || (1e-4..1e15).contains(&x.abs()) {
        format!("{}", x + 0.0)
    } else {
        format!("{x:e}")
    }
}

/// `x`, reading as `shown` on the page.
pub fn shown_as(x: f64, shown: String) -> Rounded {
    Rounded { shown, full: full(x), unit: "" }
}

/// Plain notation that keeps the value: a fraction where the decimals would not end.
pub fn faithful(x: f64) -> String {
    let shortest = format!("{}", x + 0.0);
    if shortest.len() <= 12 && (x == 0.0 || (1e-4..1e5).contains(&x.abs())) {
        return shortest;
    }
    match as_fraction(x, 10_000) {
        _ if plain(x)
            .parse()
            .is_ok_and(|short: f64| (short - x).abs() <= 4.0 * f64::EPSILON * x.abs()) =>
        {
            plain(x)
        }
        Some((above, below)) if above as f64 / f64::from(below) == x => format!("{above}/{below}"),
        _ if (1e-4..1e5).contains(&x.abs()) => format!("{x}"),
        _ => format!("{x:e}"),
    }
}

/// Decimals with `comma` for their point, if the language writes one.
pub fn with_mark(decimals: &str, comma: &str) -> String {
    decimals.replace('.', if Language::current().has_decimal_comma() { comma } else { "." })
}

/// What stands between the numbers of a list.
pub fn separator() -> &'static str {
    if Language::current().has_decimal_comma() { "; " } else { ", " }
}

/// Four significant digits: `0.1429`, `7.62×10⁻²⁴`.
pub fn number(x: f64) -> Rounded {
    shown_as(x, four_digits(x))
}

fn four_digits(x: f64) -> String {
    let (mantissa, power) = rounded(x);
    let mantissa = with_mark(&mantissa, ",").replace('-', "−");
    match power {
        None => mantissa,
        Some(power) if mantissa == "1" => format!("10{}", superscript(power)),
        Some(power) => format!("{mantissa}×10{}", superscript(power)),
    }
}

/// The digits of a whole number, or if they would not fit a line, the first four and the power of ten.
pub(super) fn abridged(count: &num_bigint::BigUint) -> (String, Option<i32>) {
    match count.to_string() {
        digits if digits.len() <= 24 => (digits, None),
        digits => (
            rounded(format!("0.{}e1", &digits[..12]).parse().unwrap_or(0.0)).0,
            Some(digits.len() as i32 - 1),
        ),
    }
}

pub fn whole(count: &num_bigint::BigUint) -> Rounded {
    let (mantissa, power) = abridged(count);
    let mantissa = with_mark(&mantissa, ",");
    let shown =
        power.map_or(mantissa.clone(), |power| format!("{mantissa}×10{}", superscript(power)));
    Rounded { shown, full: count.to_string(), unit: "" }
}

/// With a sign, as symbols are written: `+1`, `−3`.
pub fn signed(x: f64) -> Rounded {
    shown_as(x, format!("{}{}", if x > 0.0 { "+" } else { "" }, four_digits(x)))
}

/// A number from its logarithm to base 10, and the power of ten left over if it is too small for a float.
pub(super) fn from_decades(decades: f64) -> (f64, Option<i32>) {
    if decades > -300.0 {
        return (10f64.powf(decades), None);
    }
    let power = (decades + 1e-9).floor();
    (10f64.powf(decades - power), Some(power as i32))
}

/// [`number`] from its logarithm to base 10, for one that may be too small for a float.
pub fn of_decades(decades: f64) -> Rounded {
    let (x, power) = from_decades(decades);
    let mantissa = number(x);
    let Some(power) = power else { return mantissa };
    let shown = format!("{mantissa}×10{}", superscript(power));
    Rounded { shown, full: format!("{}e{power}", mantissa.full), unit: "" }
}

/// A fraction where `x` is a small one, or else [`number`].
pub fn fraction(x: f64) -> Rounded {
    exact(x).map_or_else(
        || number(x),
        |(above, below)| shown_as(x, format!("{above}/{below}").replace('-', "−")),
    )
}

/// `z` in rectangular form, each part written by `part`.
pub(super) fn rectangular(z: Complex64, part: impl Fn(f64) -> String, minus: &str) -> String {
    let size = if z.im.abs() == 1.0 { String::new() } else { part(z.im.abs()) };
    let sign = if z.im < 0.0 {
        minus
    } else if z.re == 0.0 {
        ""
    } else {
        "+"
    };
    match (z.re == 0.0, z.im == 0.0) {
        (_, true) => part(z.re),
        (true, _) => format!("{sign}{size}j"),
        _ => format!("{}{sign}{size}j", part(z.re)),
    }
}

pub fn complex(z: Complex64) -> Rounded {
    Rounded { shown: rectangular(z, four_digits, "−"), full: rectangular(z, full, "-"), unit: "" }
}

/// The first few entries of a list, to show how a field was read.
pub fn list<T: Into<Complex64> + Copy>(list: &[T]) -> Text {
    bracketed(list.iter().map(|&z| complex(z.into())))
}

/// The first few of these numbers, in square brackets.
pub fn bracketed(numbers: impl ExactSizeIterator<Item = Rounded>) -> Text {
    const SHOWN: usize = 6;
    let more = (numbers.len() > SHOWN).then(|| "…".into());
    let entries = Text::join(numbers.take(SHOWN).map(Text::from).chain(more), separator());
    Text::Joined(vec!["[".into(), entries, "]".into()])
}

/// The power of ten that suits a quantity of this size, and the unit with that SI prefix.
pub fn prefixed(x: f64, unit: Unit) -> (f64, String) {
    // The nudge sends 999.96, which rounds to 1000, to the next prefix.
    let power = 3 * ((x.abs() * 1.00005).log10() / 3.0).floor().clamp(-99.0, 99.0) as i32;
    // Nobody speaks of megametres.
    let power = if unit == Unit::Metre { power.min(3) } else { power };
    match PREFIXES.iter().find(|prefix| prefix.1 == power && unit.takes_prefix()) {
        Some((prefix, _)) => (10f64.powi(power), format!("{prefix}{}", unit.symbol())),
        None => (1.0, unit.symbol().to_owned()),
    }
}

/// `3.5 Mbaud`, `285.7 ns`.
pub fn quantity(x: f64, unit: Unit) -> Rounded {
    let (scale, symbol) = prefixed(x, unit);
    let space = if unit == Unit::Degree { "" } else { "\u{a0}" };
    let shown = format!("{}{space}{symbol}", four_digits(x / scale)).trim_end().to_owned();
    Rounded { unit: unit.symbol(), ..shown_as(x, shown) }
}

/// A level to the hundredth of a decibel, or to four digits if it is small, so that sums of levels add up as shown.
pub(super) fn level(x: f64) -> String {
    match x.abs() {
        ..1e-9 => "0".to_owned(),
        ..0.1 => plain(format!("{x:.3e}").parse().unwrap_or(x)),
        _ if (snap(x, 0.01) - x).abs() < 1e-9 => plain(snap(x, 0.01)),
        _ => format!("{x:.2}"),
    }
}

/// `−98.39 dBm`.
pub fn decibels(x: f64, unit: &'static str) -> Rounded {
    let digits = with_mark(&level(x), ",").replace('-', "−");
    Rounded { unit, ..shown_as(x, format!("{digits}\u{a0}{unit}")) }
}

/// A share of 1 as `87.5 %`.
pub fn percent(share: f64) -> Rounded {
    Rounded {
        unit: "%",
        ..shown_as(100.0 * share, format!("{}\u{a0}%", four_digits(100.0 * share)))
    }
}

/// Plain notation for a field, to twelve digits, which hides the dust of arithmetic.
pub fn plain(x: f64) -> String {
    let x = format!("{x:.11e}").parse().unwrap_or(x) + 0.0;
    if x == 0.0 || (1e-4..1e5).contains(&x.abs()) { format!("{x}") } else { format!("{x:e}") }
}

/// Plain notation for a list of real or complex numbers.
pub fn plain_list<T: Into<Complex64> + Copy>(list: &[T]) -> String {
    let entries = list.iter().map(|&z| rectangular(z.into(), plain, "-"));
    entries.collect::<Vec<_>>().join(" ")
}

/// As [`plain_list`], keeping every value. `1/3j` would be read as (1/3)·j, which is what it stands for.
pub fn faithful_list<T: Into<Complex64> + Copy>(list: &[T]) -> String {
    list.iter().map(|&z| rectangular(z.into(), faithful, "-")).collect::<Vec<_>>().join(" ")
}

/// A hundredth of the power of ten nearest to `size`: the step of a drag, and of drawn samples.
pub fn fine_step(size: f64) -> f64 {
    10f64.powf(size.log10().round() - 2.0)
}

/// The multiple of `step` nearest to `x`, so that a drag gives numbers fit for working by hand.
pub fn snap(x: f64, step: f64) -> f64 {
    (x / step).round() * step
}

/// A positive `x` to two significant digits: [`snap`] for a logarithmic scale.
pub fn two_digits(x: f64) -> f64 {
    snap(x, 10f64.powf(x.log10().floor() - 1.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_four_significant_digits() {
        let shown = [1.0 / 7.0, -0.5, 7.619853e-24, 1_048_576.0, -0.0, 1e-6].map(four_digits);
        assert_eq!(shown, ["0.1429", "−0.5", "7.62×10⁻²⁴", "1048576", "0", "10⁻⁶"]);
    }

    #[test]
    fn quantities_take_a_prefix() {
        assert_eq!(quantity(1.0 / 3.5e6, Unit::Second).shown, "285.7\u{a0}ns");
        assert_eq!(quantity(999_999.0, Unit::Hertz).shown, "1\u{a0}MHz");
        assert_eq!(quantity(0.0, Unit::Hertz).shown, "0\u{a0}Hz");
    }
}
