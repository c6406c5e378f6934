//! A quantity is a field, an answer and a symbol, under one name.

use crate::{
    link::Named,
    math::{from_decibels, to_decibels},
    notation::{Unit, show, tex},
    page::{AnyField, Field, entry::Limit, field::Declaration},
    solution::{Answer, Question},
    text::Text,
};

/// What dBm and dBm/Hz are relative to.
const MILLIWATT: f64 = 1e-3;
/// A value this near to a whole number differs from it only by the dust of arithmetic.
const DUST: f64 = 1e-9;

/// Its label is `<topic>.field.<name>`, and the question that finds it is `<topic>.seek.<name>`.
/// The range of its field also bounds what is worked out.
#[derive(Clone, Copy)]
pub struct Quantity {
    pub(super) field: Field<f64>,
    /// In LaTeX.
    pub symbol: &'static str,
    pub(super) grain: Grain,
    pub(super) is_limit: bool,
    pub(super) is_ceiling: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Grain {
    Any,
    Whole,
    PowerOfTwo,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rounding {
    Up,
    Down,
}

impl Quantity {
    pub const fn new(symbol: &'static str, field: Field<f64>) -> Self {
        Self { field, symbol, grain: Grain::Any, is_limit: false, is_ceiling: false }
    }

    /// Rounded to a whole number where it is worked out.
    pub const fn whole(self) -> Self {
        Self { grain: Grain::Whole, ..self }
    }

    /// Rounded to a power of two where it is worked out.
    pub const fn power_of_two(self) -> Self {
        Self { grain: Grain::PowerOfTwo, ..self }
    }

    /// A demand, such as the greatest error, which a design with whole numbers may better.
    pub const fn limit(self) -> Self {
        Self { is_limit: true, ..self }
    }

    /// A limit from above. Givens are refused if a rounding for another demand would exceed it.
    pub const fn at_most(self) -> Self {
        Self { is_ceiling: true, ..self.limit() }
    }

    /// The question that finds it, for the topic's list.
    pub const fn question(&'static self, topic: &'static str) -> Question {
        Question::of_quantity(topic, &self.field.declaration().name)
    }

    pub fn unit(self) -> Unit {
        self.field.declaration().unit
    }

    pub(super) fn range(self) -> (f64, f64) {
        match self.field.declaration().limit {
            Limit::Range(low, high) => (low, high),
            _ => (-f64::MAX, f64::MAX),
        }
    }

    pub(super) fn is_whole(self) -> bool {
        self.grain != Grain::Any
    }

    /// Whether this value of it is written with all its digits, as 65536 levels are.
    pub(super) fn is_count(self, value: f64) -> bool {
        self.is_whole() && value.fract() == 0.0 && value.abs() < 1e15
    }

    pub(super) fn is_in_decibels(self) -> bool {
        self.unit() == Unit::Decibel
    }

    /// Whether it is a power or a density, which can be given in dBm too.
    pub(super) fn has_level(self) -> bool {
        matches!(self.unit(), Unit::Watt | Unit::WattPerHertz)
    }

    pub(super) fn rounded(self, value: f64, rounding: Rounding) -> f64 {
        let whole = |x: f64| match rounding {
            _ if (x - x.round()).abs() <= DUST * x.abs() => x.round(),
            Rounding::Up => x.ceil(),
            Rounding::Down => x.floor(),
        };
        match self.grain {
            Grain::Any => value,
            Grain::Whole => whole(value),
            Grain::PowerOfTwo => whole(value.log2()).exp2(),
        }
    }

    /// Its value as a plain ratio or in SI units, or else in decibels.
    pub(super) fn expressed(self, value: f64, in_decibels: bool) -> f64 {
        match (self.is_in_decibels(), in_decibels) {
            (true, false) => from_decibels(value),
            (false, true) => to_decibels(value / MILLIWATT),
            _ => value,
        }
    }

    /// The inverse of [`Self::expressed`].
    pub(super) fn held(self, expressed: f64, in_decibels: bool) -> f64 {
        match (self.is_in_decibels(), in_decibels) {
            (true, false) => to_decibels(expressed),
            (false, true) => MILLIWATT * from_decibels(expressed),
            _ => expressed,
        }
    }

    /// With its unit.
    pub fn shown(self, value: f64) -> Text {
        if self.is_in_decibels() {
            show::decibels(value, "dB").into()
        } else if self.is_count(value) {
            value.to_string().into()
        } else {
            show::quantity(value, self.unit()).into()
        }
    }

    pub fn latex(self, value: f64) -> String {
        if self.is_in_decibels() {
            tex::decibels(value, "dB")
        } else if self.is_count(value) {
            value.to_string()
        } else {
            tex::quantity(value, self.unit())
        }
    }

    pub(super) fn level_unit(self) -> &'static str {
        if self.unit() == Unit::Watt { "dBm" } else { "dBm/Hz" }
    }

    pub(super) fn answer(self, value: f64) -> Answer {
        if self.is_whole() {
            return Answer::count(self.name(), value as u64);
        }
        let level = self
            .has_level()
            .then(|| show::decibels(self.expressed(value, true), self.level_unit()).into());
        let shown = Text::join([self.shown(value)].into_iter().chain(level), " = ");
        Answer { shown, ..Answer::quantity(self.name(), value, self.unit()) }
    }
}

impl PartialEq for Quantity {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Named for Quantity {
    fn name(&self) -> &'static str {
        self.field.name()
    }
}

impl AnyField for Quantity {
    fn declared(&self) -> &Declaration {
        self.field.declared()
    }

    fn options(&self) -> Vec<&'static str> {
        Vec::new()
    }
}
