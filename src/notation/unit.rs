//! Units, and their SI prefixes.

use crate::math::from_decibels;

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
    WattPerHertz,
    Joule,
    Volt,
    /// The power of a signal, as its mean square.
    SquareVolt,
    Metre,
    Speed,
    Kelvin,
    Degree,
    /// Bit/s for each hertz.
    Efficiency,
    Bit,
    /// A count, which may name what it counts: `8 bits`, `100k`.
    Count,
}

pub(super) const PREFIXES: [(&str, i32); 8] =
    [("p", -12), ("n", -9), ("µ", -6), ("m", -3), ("k", 3), ("M", 6), ("G", 9), ("T", 12)];
const OTHER_PREFIXES: [(&str, i32); 10] = [
    ("nano", -9),
    ("micro", -6),
    ("milli", -3),
    ("mili", -3),
    ("kilo", 3),
    ("mega", 6),
    ("giga", 9),
    ("u", -6),
    ("K", 3),
    ("g", 9),
];

impl Unit {
    /// The symbol comes first.
    fn spellings(self) -> &'static [&'static str] {
        match self {
            Self::None => &[""],
            Self::Hertz => &["Hz", "hertz", "s^-1", "1/s", "samples/s", "muestras/s", "amostras/s"],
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
            Self::Second => &["s", "sec", "seg", "second", "seconds", "segundo", "segundos"],
            Self::Decibel => &["dB", "dBi"],
            Self::Watt => &["W", "watt", "watts", "vatios"],
            Self::WattPerHertz => &["W/Hz", "J"],
            Self::Volt => &["V", "volt", "volts", "voltios", "Vpp", "Vrms"],
            Self::SquareVolt => &["V²", "V^2", "W"],
            Self::Metre => &["m", "metres", "meters", "metros"],
            Self::Speed => &["m/s"],
            Self::Kelvin => &["K", "kelvin"],
            Self::Degree => &["°", "º", "deg", "degrees", "grados", "graus"],
            Self::Efficiency => &["bit/s/Hz", "bits/s/Hz", "bps/Hz", "b/s/Hz", "(bit/s)/Hz"],
            Self::Joule => &["J"],
            Self::Bit => &["bit", "bits"],
            Self::Count => {
                &["", "bit", "bits", "symbols", "símbolos", "errors", "errores", "erros"]
            }
        }
    }

    pub fn symbol(self) -> &'static str {
        self.spellings()[0]
    }

    pub(super) fn takes_prefix(self) -> bool {
        use Unit::*;
        matches!(self, Hertz | BitRate | Baud | Second | Watt | WattPerHertz | Joule | Volt | Metre)
    }

    /// For a unit of the same kind that is no power of ten apart, the way from it to this one.
    pub(super) fn conversion(self, other: &str) -> Option<fn(f64) -> f64> {
        Some(match (self, &*other.to_lowercase()) {
            (Self::Watt, "dbm") | (Self::WattPerHertz, "dbm/hz") => {
                |level| from_decibels(level - 30.0)
            }
            (Self::Watt, "dbw") | (Self::WattPerHertz, "dbw/hz") => from_decibels,
            // A half-wave dipole has 2.15 dBi.
            (Self::Decibel, "dbd") => |gain| gain + 2.15,
            (Self::SquareVolt, "mw") => |power| power / 1e3,
            (Self::Metre, "cm") => |length| length / 100.0,
            (Self::Speed, "km/h" | "kmh" | "kph") => |speed| speed / 3.6,
            (Self::Speed, "km/s") => |speed| speed * 1e3,
            (Self::Speed, "mph") => |speed| speed * 0.44704,
            (Self::Kelvin, "°c" | "ºc") => |celsius| celsius + 273.15,
            (Self::Degree, "rad") => f64::to_degrees,
            _ => return None,
        })
    }

    /// The power of ten of `text`, if that is this unit or a prefix or both, written with no spaces.
    pub(super) fn power(self, text: &str) -> Option<i32> {
        let text = text
            .strip_suffix("ec")
            .or(text.strip_suffix("eg"))
            .filter(|rest| rest.ends_with("/s"))
            .unwrap_or(text);
        let is_unit = |name: &str| {
            // Bits are per symbol or per use of the channel, in any words.
            let per = name.trim_start_matches("bits").trim_start_matches("bit");
            let is_per = self == Self::Bit
                && per != name
                && ["/", "per", "por"].iter().any(|word| per.starts_with(word));
            // The case of `b` tells bits from bytes.
            let is_spelt = self.spellings().iter().any(|own| own.eq_ignore_ascii_case(name))
                && !matches!(name, "B/s" | "Bps");
            name.is_empty() || is_per || is_spelt
        };
        // Nobody means millihertz by `mhz`, nor millibits at all.
        let careless =
            (text == "mhz" || matches!(self, Self::BitRate | Self::Baud)).then_some(("m", 6));
        // Alone, `m` and `K` would be metres and kelvins. Released links use them as prefixes of the older units.
        let is_older =
            matches!(self, Self::Hertz | Self::BitRate | Self::Baud | Self::Second | Self::Count);
        if ["m", "K"].contains(&text) && !is_older && !is_unit(text) {
            return None;
        }
        let prefixes = careless.into_iter().chain(OTHER_PREFIXES).chain(PREFIXES);
        let prefixes =
            prefixes.filter(|prefix| self.takes_prefix() || (self == Self::Count && prefix.1 > 0));
        [("", 0)]
            .into_iter()
            .chain(prefixes)
            .find(|(prefix, _)| text.strip_prefix(prefix).is_some_and(is_unit))
            .map(|prefix| prefix.1)
    }
}
