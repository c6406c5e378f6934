//! Units, and their SI prefixes.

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
            Self::Hertz => &["Hz", "hertz", "s^-1", "1/s"],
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
            Self::Decibel => &["dB"],
            Self::Watt => &["W"],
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
        !matches!(self, Self::None | Self::Decibel | Self::Bit | Self::Count)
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
