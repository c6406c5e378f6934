//! From the fields to a modulation and its symbols.

use std::rc::Rc;

use super::{AMPLITUDE, BT, DIAGRAM, INDEX, LENGTH, ORDER, PULSE, PULSE_DURATION, SYMBOLS};
use crate::{
    link::Edit,
    notation::{self, Family, Read, Unit, show},
    page::{Entry, Form, Refusal},
    signal::{Constellation, Cpm, FrequencyPulse, MAX_DENOMINATOR, PulseShape, phase_states},
    text::{Rounded, Text, t},
};

/// The frequency pulse as it is chosen. A Gaussian one has no shape until its BT is known.
#[derive(Clone, Copy)]
pub enum Shape {
    Fixed(PulseShape),
    Gaussian,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Diagram {
    Tree,
    Trellis,
}

pub struct Problem {
    pub alphabet: Option<Constellation>,
    pub index: Option<f64>,
    /// Missing only for a Gaussian pulse without its BT.
    pub pulse: Option<FrequencyPulse>,
    pub duration: Option<f64>,
    pub length: usize,
    pub amplitude: f64,
    pub symbols: Vec<i32>,
    pub diagram: Diagram,
}

/// A modulation and what it sends.
pub struct Signal {
    pub cpm: Cpm,
    pub symbols: Vec<i32>,
    /// θ/π at each multiple of the symbol time.
    pub phases: Vec<f64>,
}

impl Signal {
    /// In symbol times, until the last pulse ends.
    pub fn duration(&self) -> usize {
        self.phases.len() - 1
    }

    pub fn phase(&self, t: f64) -> f64 {
        self.cpm.phase(&self.symbols, t)
    }
}

/// A multiple of π, brought into [0, 2).
pub fn wrap(phase: f64) -> f64 {
    let wrapped = phase - 2.0 * (phase / 2.0 + 1e-9).floor();
    if wrapped < 1e-9 { 0.0 } else { wrapped }
}

/// A multiple of π as it is written: `3π/4`, `−π`, `0.2358π`.
pub fn angle(phase: f64) -> Rounded {
    let text = show::fraction(phase).shown;
    let (above, below) = text.split_at(text.find('/').unwrap_or(text.len()));
    let shown = match above {
        "0" => text.clone(),
        "1" | "−1" => format!("{}π{below}", above.trim_end_matches('1')),
        _ => format!("{above}π{below}"),
    };
    Rounded { unit: "π", ..show::shown_as(phase, shown) }
}

pub fn read_order(entry: &mut Entry) -> Read<Constellation> {
    let (order, family) = notation::order(entry)?;
    if let Some(family @ (Family::Qam | Family::Psk)) = family.filter(|_| order > 2) {
        return Err(t!(
            "cpm.other-family",
            name = family.name(order as u64),
            fix = notation::fix(order.into(), order)
        ));
    }
    let allowed = u64::try_from(order).ok().filter(|&order| order <= entry.most() as u64);
    let alphabet = allowed
        .and_then(Constellation::pam)
        .ok_or_else(|| t!("cpm.bad-order", order = order, limit = entry.most()))?;
    entry.read_as(t!("cpm.order-read", order = order, peak = show::number(alphabet.peak())), order);
    Ok(alphabet)
}

pub fn read_symbols(entry: &mut Entry, alphabet: &Option<Constellation>) -> Read<Vec<i32>> {
    let peak = alphabet.map_or(ORDER.declared_most() as f64 - 1.0, Constellation::peak);
    let levels = notation::reals(entry, Unit::None, entry.most())?;
    let is_symbol = |level: f64| level.abs() % 2.0 == 1.0 && level.abs() <= peak;
    if let Some(n) = levels.iter().position(|&level| !is_symbol(level)) {
        let (symbol, peak) = (show::plain(levels[n]), show::number(peak));
        return Err(t!("cpm.bad-symbol", entry = n + 1, symbol = symbol, peak = peak));
    }
    let symbols: Vec<i32> = levels.into_iter().map(|level| level as i32).collect();
    entry.read_as(t!("cpm.symbols-read", count = symbols.len()), plain_symbols(&symbols));
    Ok(symbols)
}

/// Symbols as the link holds them.
pub fn plain_symbols<'a>(symbols: impl IntoIterator<Item = &'a i32>) -> String {
    symbols.into_iter().map(i32::to_string).collect::<Vec<_>>().join(" ")
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let (alphabet, index, bt) = (form.get(ORDER)?, form.get(INDEX)?, form.get(BT)?);
        let shape = match form.require(PULSE)? {
            Shape::Fixed(shape) => Some(shape),
            Shape::Gaussian => bt.map(|bt| PulseShape::Gaussian { bt }),
        };
        let length = form.require(LENGTH)?;
        Ok(Self {
            alphabet,
            index,
            pulse: shape.and_then(|shape| FrequencyPulse::new(shape, length)),
            duration: form.get(PULSE_DURATION)?,
            length,
            amplitude: form.require(AMPLITUDE)?,
            symbols: form.get_for(SYMBOLS, &alphabet)?.unwrap_or_default(),
            diagram: form.require(DIAGRAM)?,
        })
    }

    pub fn symbol_time(&self) -> Option<f64> {
        Some(self.duration? / self.length as f64)
    }

    pub fn bit_rate(&self) -> Option<f64> {
        Some(f64::from(self.alphabet?.order().ilog2()) / self.symbol_time()?)
    }

    pub fn pulse_peak(&self) -> Option<f64> {
        Some(self.pulse?.peak() / self.symbol_time()?)
    }

    pub fn symbol_energy(&self) -> Option<f64> {
        Some(self.amplitude.powi(2) * self.symbol_time()? / 2.0)
    }

    /// The phase does not depend on the order, so without one the smallest that holds the symbols serves.
    pub fn signal(&self) -> Option<Rc<Signal>> {
        let peak = self.symbols.iter().map(|symbol| symbol.unsigned_abs()).max().unwrap_or(1);
        let alphabet =
            self.alphabet.or(Constellation::pam((peak + 1).next_power_of_two().into()))?;
        let cpm = Cpm { alphabet, index: self.index?, pulse: self.pulse? };
        Some(Rc::new(Signal {
            cpm,
            symbols: self.symbols.clone(),
            phases: cpm.phases(&self.symbols),
        }))
    }

    pub fn hints(&self) -> Vec<Text> {
        let hints = [
            self.pulse.is_none().then(|| {
                t!("cpm.hint.bt", usual = t!("cpm.hint.bt.usual").button(Edit::set(BT, "0.3")))
            }),
            self.index.is_none().then(|| t!("cpm.hint.index")),
            self.alphabet.is_none().then(|| t!("cpm.hint.order")),
            self.duration.is_none().then(|| t!("cpm.hint.duration")),
            self.symbols.is_empty().then(|| t!("cpm.hint.symbols")),
            self.index
                .is_some_and(|index| phase_states(index).is_none())
                .then(|| t!("cpm.hint.irrational", limit = MAX_DENOMINATOR)),
        ];
        hints.into_iter().flatten().collect()
    }
}
