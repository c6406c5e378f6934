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
    /// A count, which may name what it counts: `8 bits`, `100k`.
    Count,
}

impl Unit {
    /// A spelling comes before any that it ends with.
    fn spellings(self) -> &'static [&'static str] {
        match self {
            Self::None => &[""],
            Self::Hertz => &["Hz", "hertz", "s^-1", " 1/s"],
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
                "sps",
            ],
            Self::Second => &["seconds", "segundos", "second", "segundo", "s", "sec", "seg"],
            Self::Decibel => &["dB"],
            Self::Watt => &["W"],
            Self::Joule => &["J"],
            Self::Bit => &["bit"],
            Self::Count => &["bit", "bits", "symbols", "símbolos", "errors", "errores", "erros"],
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Count => "",
            Self::Second => "s",
            _ => self.spellings()[0],
        }
    }

    pub(super) fn takes_prefix(self) -> bool {
        !matches!(self, Self::None | Self::Decibel | Self::Bit | Self::Count)
    }

    /// The text before this unit and its SI prefix, and the prefix's power of ten.
    fn split(self, text: &str) -> (&str, i32) {
        // Bits are per symbol or per use of the channel, in any words.
        let is_per = |(_, rest): &(&str, &str)| {
            let rest = rest.trim_start_matches('s').trim_start();
            self == Self::Bit
                && (rest.is_empty()
                    || ["/", "per ", "por "].iter().any(|per| rest.starts_with(per)))
        };
        let text = text.split_once("bit").filter(is_per).map_or(text, |(number, _)| number);
        let text = ["/sec", "/seg"]
            .iter()
            .find(|per| text.ends_with(*per))
            .map_or(text, |_| &text[..text.len() - "ec".len()]);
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
        let mut prefixes = PREFIX_NAMES
            .iter()
            .chain(&aliases)
            .chain(&PREFIXES)
            .filter(|prefix| self.takes_prefix() || (self == Self::Count && prefix.1 > 0));
        let prefixed =
            prefixes.find_map(|&(prefix, power)| Some((text.strip_suffix(prefix)?, power)));
        prefixed.unwrap_or((text, 0))
    }
}

/// Below this length, plain digits cannot overflow a float, nor the factors of a product the stack.
const MAX_LENGTH: usize = 200;
const PREFIX_NAMES: [(&str, i32); 7] = [
    ("nano", -9),
    ("micro", -6),
    ("milli", -3),
    ("mili", -3),
    ("kilo", 3),
    ("mega", 6),
    ("giga", 9),
];
pub(super) const PREFIXES: [(&str, i32); 8] =
    [("p", -12), ("n", -9), ("µ", -6), ("m", -3), ("k", 3), ("M", 6), ("G", 9), ("T", 12)];

/// A real number in SI units: `0.5`, `1/2`, `2,5×10⁻¹`, `7 Mbit/s`.
pub fn real(text: &str, unit: Unit) -> Read<f64> {
    // A cascade may have thousands of entries, nearly all of them plain.
    let is_plain =
        text.len() < MAX_LENGTH && text.bytes().all(|sign| sign.is_ascii_digit() || sign == b'.');
    if let (true, Ok(value)) = (is_plain, text.parse()) {
        return Ok(value);
    }
    let tidied = layout::tidy(text);
    let (number, power) = unit.split(
        layout::unnamed(without_bound(&tidied))
            .trim_start_matches(['≈', ' '])
            .trim_end_matches([';', ' ']),
    );
    let with_unit = |reading: String| tidied.replacen(number.trim(), &reading, 1);
    let number = with_decimal_point(number.trim())
        .map_err(|readings| super::ambiguous(text.trim(), readings.map(with_unit)))?;
    let Some(value) = evaluate(&number).filter(|_| unit != Unit::Decibel || !number.contains('%'))
    else {
        return Err(match unit {
            Unit::None => t!("read.not-a-number", text = quote(text.trim())),
            Unit::Count => t!("read.not-whole", text = quote(text.trim())),
            _ => t!("read.not-a-quantity", text = quote(text.trim()), unit = unit.symbol()),
        });
    };
    let scale = 10f64.powi(power.abs());
    only_real(finite(if power < 0 { value / scale } else { value * scale }, text)?, text)
}

/// The value of a demand such as `Pb ≤ 1e-4`.
fn without_bound(text: &str) -> &str {
    let is_name =
        |name: &str| !name.starts_with(|sign: char| sign.is_ascii_digit() || "+-.(".contains(sign));
    ["≤", "<=", "\\leq", "\\le", "<"]
        .into_iter()
        .find_map(|sign| text.split_once(sign))
        .filter(|(name, _)| is_name(name))
        .map_or(text, |(_, value)| value.trim_start())
}

/// The number in a field, whichever unit it is typed in.
pub fn magnitude(text: &str) -> Option<f64> {
    let units = [Unit::Hertz, Unit::BitRate, Unit::Baud, Unit::Second, Unit::Decibel];
    units.into_iter().find_map(|unit| real(text, unit).ok())
}

pub fn integer(text: &str) -> Read<i64> {
    // An alphabet is often named by its field, as in GF(3).
    let value = real(text.trim().trim_start_matches("GF"), Unit::Count)?;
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
pub(super) fn with_decimal_point(text: &str) -> Result<String, [String; 2]> {
    if let Some(at) = text.find(['/', '*']).filter(|_| text.len() < MAX_LENGTH) {
        let sides = [&text[..at], &text[at + 1..]].map(|side| with_decimal_point(side.trim()));
        let reading = |which: usize| {
            sides
                .clone()
                .map(|side| side.unwrap_or_else(|both| both[which].clone()))
                .join(&text[at..=at])
        };
        return if sides.iter().all(Result::is_ok) {
            Ok(reading(0))
        } else {
            Err([0, 1].map(reading))
        };
    }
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
    fn units_may_be_spelt_out() {
        for (text, unit, value) in [
            ("2 microseconds", Unit::Second, 2e-6),
            ("2 Msps", Unit::Baud, 2e6),
            ("500 1/s", Unit::Hertz, 500.0),
            ("0,5 bits/símbolo", Unit::Bit, 0.5),
            ("0.5 bit per channel use", Unit::Bit, 0.5),
            ("100k", Unit::Count, 1e5),
            ("1 Mbit", Unit::Count, 1e6),
            (r"P_{be} \leq 10^{-4}", Unit::None, 1e-4),
        ] {
            assert_eq!(real(text, unit), Ok(value), "{text}");
        }
        assert_eq!([integer("GF(3)"), integer("8 bits")], [Ok(3), Ok(8)]);
        assert!(integer("5m").is_err() && real("1 < 2", Unit::None).is_err());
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
