//! A scheme on a channel: the choices, quantities and laws that `modulation` and `budget` share.

use crate::{
    link::Edit,
    notation::{self, Read, Unit, scheme_name},
    page::{Entry, Field, Form, Refusal, laws::Quantity},
    signal::{Fading, Reception, Scheme},
    solution::Question,
    text::{Text, t},
};

pub const SCHEME: Field<Scheme> =
    Field::new("scheme", read_scheme).short().or("2-PAM").group("modem");
pub const CHANNEL: Field<Fading> = crate::page::CHANNEL.group("modem");
pub const FORMULA: Field<Accuracy> =
    Field::choice("formula", &[("exact", Accuracy::Exact), ("approximate", Accuracy::Approximate)])
        .group("modem");

pub const EBN0: Quantity =
    Quantity::new(r"\frac{E_b}{N_0}", Field::decibels("ebn0_db").group("quality"));
pub const ESN0: Quantity =
    Quantity::new(r"\frac{E_s}{N_0}", Field::decibels("esn0_db").group("quality"));
// From 0, since a strong signal has a rate that is too small for a float.
pub const BIT_ERROR: Quantity =
    Quantity::new("P_b", Field::number("bit_error", Unit::None, 0.0, 1.0).group("quality"));
pub const SYMBOL_ERROR: Quantity =
    Quantity::new("P_s", Field::number("symbol_error", Unit::None, 0.0, 1.0).group("quality"));
pub const PHASE_ERROR: Quantity =
    Quantity::new(r"\varphi", Field::number("phase_error", Unit::Degree, 0.0, 90.0).folded());

pub const BITS: Question = Question::new("modem.bits").asks(&["bits_per_symbol"]);
pub const GEOMETRY: Question =
    Question::new("modem.geometry").asks(&["min_distance", "neighbours"]);
pub const AVERAGE: Question = Question::new("modem.average").after(&[&GEOMETRY]);

#[derive(Clone, Copy, PartialEq)]
pub enum Accuracy {
    Exact,
    /// Only the nearest neighbours count, and a wrong symbol has one wrong bit.
    Approximate,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Modem {
    pub scheme: Scheme,
    pub fading: Fading,
    pub accuracy: Accuracy,
}

fn read_scheme(entry: &mut Entry) -> Read<Scheme> {
    let scheme = notation::scheme(entry)?;
    entry.read_as(scheme_name(scheme), scheme_name(scheme));
    Ok(scheme)
}

/// A row of buttons for the schemes that exercises use most.
pub fn usual_schemes() -> (Text, Vec<Text>) {
    let names =
        ["BPSK", "QPSK", "8-PSK", "4-PAM", "16-QAM", "64-QAM", "2-FSK", "2-NCFSK", "DPSK", "OOK"];
    (t!("modem.usual"), names.map(|name| Text::from(name).button(Edit::set(SCHEME, name))).into())
}

impl Modem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        Ok(Self {
            scheme: form.require(SCHEME)?,
            fading: form.require(CHANNEL)?,
            accuracy: form.require(FORMULA)?,
        })
    }

    /// Refuses a phase error that the laws of this scheme would ignore.
    pub fn check_phase(self, degrees: Option<f64>) -> Result<(), Refusal> {
        if self.scheme.takes_phase_error() || degrees.is_none_or(|degrees| degrees == 0.0) {
            return Ok(());
        }
        let fix = t!("modem.no-phase.drop").button(Edit::set(PHASE_ERROR, ""));
        let reason = t!("modem.no-phase", scheme = scheme_name(self.scheme), fix = fix);
        Err(Refusal::between(&[&PHASE_ERROR, &SCHEME], reason))
    }

    pub fn bits(self) -> f64 {
        self.scheme.bits().into()
    }

    pub fn reception(self, phase_error: f64) -> Reception {
        Reception { scheme: self.scheme, fading: self.fading, phase_error }
    }

    pub fn symbol_error(self, esn0: f64, phase_error: f64) -> f64 {
        match self.accuracy {
            Accuracy::Exact => self.reception(phase_error).symbol_error(esn0),
            Accuracy::Approximate => self.reception(phase_error).union_bound(esn0),
        }
    }

    pub fn bit_error(self, esn0: f64, phase_error: f64) -> f64 {
        match self.accuracy {
            Accuracy::Exact => self.reception(phase_error).bit_error(esn0),
            Accuracy::Approximate => self.symbol_error(esn0, phase_error) / self.bits(),
        }
    }

    /// The scheme, and the channel if it fades.
    pub fn name(self) -> Text {
        match self.fading {
            Fading::None => scheme_name(self.scheme).into(),
            Fading::Rayleigh => t!("modem.faded", scheme = scheme_name(self.scheme)),
        }
    }
}
