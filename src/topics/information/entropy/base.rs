//! The unit that information is shown in. An answer's value is in bits whichever is chosen.

use std::f64::consts::{LN_2, LOG10_2};

use crate::{
    notation::{Unit, show, tex},
    solution::Answer,
    text::{Rounded, Text},
};

/// JSON has no number for it.
pub const INFINITE: &str = "Infinity";

/// Of the logarithms.
#[derive(Clone, Copy, PartialEq)]
pub enum Base {
    Two,
    E,
    Ten,
}

impl Base {
    pub fn log(self) -> &'static str {
        match self {
            Self::Two => r"\log_2",
            Self::E => r"\ln",
            Self::Ten => r"\log_{10}",
        }
    }

    /// The unit's symbol, and that of so much a second.
    fn symbols(self) -> [&'static str; 2] {
        match self {
            Self::Two => ["bit", "bit/s"],
            Self::E => ["nat", "nat/s"],
            Self::Ten => ["Hart", "Hart/s"],
        }
    }

    pub fn symbol(self) -> &'static str {
        self.symbols()[0]
    }

    /// So many bits, in this unit.
    pub fn of(self, bits: f64) -> f64 {
        bits * match self {
            Self::Two => 1.0,
            Self::E => LN_2,
            Self::Ten => LOG10_2,
        }
    }

    pub fn cell(self, bits: f64) -> Text {
        if bits.is_finite() { show::number(self.of(bits)).into() } else { "∞".into() }
    }

    /// The bare number, for the middle of a calculation.
    pub fn latex(self, bits: f64) -> String {
        if bits.is_finite() { tex::number(self.of(bits)) } else { r"\infty".to_owned() }
    }

    /// With the unit.
    pub fn result(self, bits: f64) -> String {
        let number = self.latex(bits);
        if bits.is_finite() { format!(r"{number}\,\text{{{}}}", self.symbol()) } else { number }
    }

    pub fn rate_result(self, bit_rate: f64) -> String {
        match self {
            Self::Two => tex::quantity(bit_rate, Unit::BitRate),
            _ => format!(r"{}\,\text{{{}}}", self.latex(bit_rate), self.symbols()[1]),
        }
    }

    fn shown(self, key: &'static str, bits: f64, unit: Unit) -> Answer {
        let answer = Answer::quantity(key, bits, unit);
        if self == Self::Two {
            return answer;
        }
        let symbol = self.symbols()[usize::from(unit == Unit::BitRate)];
        let number = show::number(self.of(bits));
        let shown =
            Rounded { shown: format!("{}\u{a0}{symbol}", number.shown), unit: symbol, ..number };
        Answer { shown: shown.into(), ..answer }
    }

    pub fn answer(self, key: &'static str, bits: f64) -> Answer {
        if bits.is_finite() {
            self.shown(key, bits, Unit::Bit)
        } else {
            Answer::new(key, INFINITE, |_| "∞".into())
        }
    }

    pub fn rate_answer(self, key: &'static str, bit_rate: f64) -> Answer {
        self.shown(key, bit_rate, Unit::BitRate)
    }
}
