//! Reading one number, with its unit.

use num_complex::Complex64;

use super::{Read, expression::evaluate, layout, quote};
use crate::text::{Language, t};

/// What a field measures, and so which units may follow its number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    None,
    Hertz,
    BitRate,
    Baud,
    Second,
    Decibel,
    Watt,
    Joule,
    Bit,
}

impl Unit {
    /// The usual symbol comes first, and a spelling before any that it ends with.
    fn spellings(self) -> &'static [&'static str] {
        match self {
            Self::None => &[""],
            Self::Hertz => &["Hz", "s^-1"],
            Self::BitRate => &["bit/s", "bits/s", "bps", "b/s"],
            Self::Baud => &[
                "baud",
                "bauds",
                "baudios",
                "Bd",
                "symbols/s",
                "símbolos/s",
                "simbolos/s",
                "sym/s",
            ],
            Self::Second => &["s", "sec", "seg"],
            Self::Decibel => &["dB"],
            Self::Watt => &["W"],
            Self::Joule => &["J"],
            Self::Bit => &["bit", "bits/symbol", "bit/symbol", "bits"],
        }
    }

    pub fn symbol(self) -> &'static str {
        self.spellings()[0]
    }

    pub(super) fn takes_prefix(self) -> bool {
        !matches!(self, Self::None | Self::Decibel | Self::Bit)
    }

    /// The text before this unit and its SI prefix, and the prefix's power of ten.
    fn split(self, text: &str) -> (&str, i32) {
        let before = |spelling: &&str| {
            let (before, end) = text.split_at_checked(text.len().checked_sub(spelling.len())?)?;
            // The case of `b` tells bits from bytes.
            let bytes = self == Self::BitRate && matches!(end, "B/s" | "Bps");
            (end.eq_ignore_ascii_case(spelling) && !bytes).then_some(before)
        };
        // Nobody means millihertz by `mhz`, nor millibits at all.
        let careless = text.ends_with("mhz") || matches!(self, Self::BitRate | Self::Baud);
        let text = self.spellings().iter().find_map(before).unwrap_or(text).trim_end();
        let aliases =
            [("m", if careless { 6 } else { -3 }), ("K", 3), ("g", 9), ("u", -6), ("μ", -6)];
        let mut prefixes = aliases.iter().chain(&PREFIXES).filter(|_| self.takes_prefix());
        let prefixed =
            prefixes.find_map(|&(prefix, power)| Some((text.strip_suffix(prefix)?, power)));
        prefixed.unwrap_or((text, 0))
    }
}

pub(super) const PREFIXES: [(&str, i32); 8] =
    [("p", -12), ("n", -9), ("µ", -6), ("m", -3), ("k", 3), ("M", 6), ("G", 9), ("T", 12)];

/// A real number in SI units: `0.5`, `1/2`, `2,5×10⁻¹`, `7 Mbit/s`.
pub fn real(text: &str, unit: Unit) -> Read<f64> {
    let tidied = layout::tidy(text);
    let (number, power) = unit.split(
        layout::unnamed(&tidied).trim_start_matches(['≈', ' ']).trim_end_matches([';', ' ']),
    );
    let with_unit = |reading: String| tidied.replacen(number.trim(), &reading, 1);
    let number = with_decimal_point(number.trim())
        .map_err(|readings| super::ambiguous(text.trim(), readings.map(with_unit)))?;
    let Some(value) = evaluate(&number) else {
        return Err(match unit {
            Unit::None => t!("read.not-a-number", text = quote(text.trim())),
            _ => t!("read.not-a-quantity", text = quote(text.trim()), unit = unit.symbol()),
        });
    };
    let scale = 10f64.powi(power.abs());
    only_real(finite(if power < 0 { value / scale } else { value * scale }, text)?, text)
}

/// The number in a field, whichever unit it is typed in.
pub fn magnitude(text: &str) -> Option<f64> {
    let units = [Unit::Hertz, Unit::BitRate, Unit::Baud, Unit::Second, Unit::Decibel];
    units.into_iter().find_map(|unit| real(text, unit).ok())
}

pub fn integer(text: &str) -> Read<i64> {
    let value = real(text, Unit::None)?;
    if value.fract() != 0.0 {
        return Err(t!("read.not-whole", text = quote(text)));
    }
    Ok(value as i64)
}

/// One entry of a list, already tidied and with a decimal point.
pub(super) fn complex(entry: &str) -> Read<Complex64> {
    let value = evaluate(entry).ok_or_else(|| t!("read.not-a-number", text = quote(entry)))?;
    finite(value, entry)
}

fn finite(value: Complex64, text: &str) -> Read<Complex64> {
    // Adding zero turns −0 into 0.
    value
        .is_finite()
        .then(|| value + Complex64::ZERO)
        .ok_or_else(|| t!("read.not-finite", text = quote(text)))
}

pub(super) fn only_real(value: Complex64, text: &str) -> Read<f64> {
    (value.im == 0.0).then_some(value.re).ok_or_else(|| t!("read.not-real", text = quote(text)))
}

/// Removes the marks between thousands and makes a decimal comma a point, or gives both readings.
fn with_decimal_point(text: &str) -> Result<String, [String; 2]> {
    let digits = |group: &str| group.bytes().all(|sign| sign.is_ascii_digit());
    for mark in [' ', '\'', '’', '_', ',', '.'] {
        let (whole, fraction) = match text.rsplit_once([',', '.']) {
            Some((whole, fraction)) if !text[whole.len()..].starts_with(mark) => {
                (whole, Some(fraction))
            }
            _ => (text, None),
        };
        let groups: Vec<&str> = whole.trim_start_matches(['+', '-']).split(mark).collect();
        let leads = (1..=3).contains(&groups[0].len()) && !groups[0].starts_with('0');
        let grouped = leads && groups.len() > 1 && groups[1..].iter().all(|group| group.len() == 3);
        if !grouped || !groups.iter().all(|group| digits(group)) {
            continue;
        }
        let joined = whole.replace(mark, "");
        return match (mark, groups.len(), fraction) {
            (_, _, Some(fraction)) => Ok(format!("{joined}.{fraction}")),
            ('.', 2, None) => Ok(text.to_owned()),
            (',', 2, None) if Language::current().has_decimal_comma() => break,
            (',', 2, None) => Err([joined, text.replace(',', ".")]),
            _ => Ok(joined),
        };
    }
    Ok(text.replace(',', "."))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ordinary_spellings_agree() {
        for text in [
            "0.25",
            ".25",
            "0,25",
            "1/4",
            "¼",
            "25%",
            "2.5×10⁻¹",
            "\\frac{1}{4}",
            "2^-2",
            "1/sqrt(16)",
            "25·10-2",
            "1/Sqrt[16]",
            "2.5*^-1",
            "0.25;",
        ] {
            assert!((real(text, Unit::None).unwrap() - 0.25).abs() < 1e-15, "{text}");
        }
        for text in [
            "7e6",
            "7 Mbit/s",
            "7M",
            "7 000 000",
            "7.000.000",
            "7,000,000.0",
            "0,007 Gbps",
            "7 mbps",
            "7'000'000",
            r"7\,\text{Mbit/s}",
        ] {
            assert_eq!(real(text, Unit::BitRate), Ok(7e6), "{text}");
        }
        assert_eq!(real("7,000 kHz", Unit::Hertz).unwrap_err().fixes(), ["7000 kHz", "7.000 kHz"]);
    }

    #[test]
    fn what_could_be_misread_is_refused() {
        for text in
            ["7,000", "2 ms", "7 MB/s", "1 2", "1/0", "1e999", "2j", "1½", "--1", &"(".repeat(9999)]
        {
            assert!(real(text, Unit::BitRate).is_err(), "{text}");
        }
    }
}
