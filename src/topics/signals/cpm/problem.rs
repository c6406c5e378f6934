//! From the fields to a modulation and its symbols.

use std::rc::Rc;

use crate::{
    link::Edit,
    notation::{self, Read, Unit, show},
    page::{Form, Refusal},
    signal::{Constellation, Cpm, FrequencyPulse, PulseShape},
    text::{Rounded, Text, t},
};

const MAX_ORDER: u64 = 64;
const MAX_LENGTH: usize = 16;
pub const MAX_SYMBOLS: usize = 1000;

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

fn alphabet(text: &str) -> Read<Constellation> {
    let order = notation::order(text)?;
    let allowed = u64::try_from(order).ok().filter(|&order| order <= MAX_ORDER);
    allowed
        .and_then(Constellation::pam)
        .ok_or_else(|| t!("cpm.bad-order", order = order, limit = MAX_ORDER))
}

fn symbols(text: &str, alphabet: Option<Constellation>) -> Read<Vec<i32>> {
    let peak = alphabet.map_or(MAX_ORDER as f64 - 1.0, Constellation::peak);
    let check = |(index, symbol): (usize, f64)| {
        (symbol.abs() % 2.0 == 1.0 && symbol.abs() <= peak).then_some(symbol as i32).ok_or_else(
            || {
                t!(
                    "cpm.bad-symbol",
                    entry = index + 1,
                    symbol = show::plain(symbol),
                    peak = show::number(peak)
                )
            },
        )
    };
    notation::reals(text, MAX_SYMBOLS)?.into_iter().enumerate().map(check).collect()
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let alphabet = form.read(
            "order",
            alphabet,
            |alphabet| {
                t!("cpm.order-read", order = alphabet.order(), peak = show::number(alphabet.peak()))
            },
            |alphabet| alphabet.order().to_string(),
        )?;
        let index = form.real("index", Unit::None, 0.001..=16.0)?;
        let gaussian =
            form.real("bt", Unit::None, 0.01..=100.0)?.map(|bt| PulseShape::Gaussian { bt });
        let shapes = [
            Some(PulseShape::Rectangular),
            Some(PulseShape::Triangular),
            Some(PulseShape::RaisedCosine),
            gaussian,
        ];
        let shape = form.choice("pulse", &shapes)?;
        let length = form.integer("length", 1..=MAX_LENGTH)?.unwrap_or(1);
        let count = |symbols: &Vec<i32>| t!("cpm.symbols-read", count = symbols.len());
        Ok(Self {
            alphabet,
            index,
            pulse: shape.and_then(|shape| FrequencyPulse::new(shape, length)),
            duration: form.positive("pulse_duration", Unit::Second)?,
            length,
            amplitude: form.positive("amplitude", Unit::None)?.unwrap_or(1.0),
            symbols: form
                .read(
                    "symbols",
                    |text| symbols(text, alphabet),
                    count,
                    |symbols| symbols.iter().map(i32::to_string).collect::<Vec<_>>().join(" "),
                )?
                .unwrap_or_default(),
            diagram: form.choice("diagram", &[Diagram::Tree, Diagram::Trellis])?,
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
                t!("cpm.hint.bt", usual = t!("cpm.hint.bt.usual").button(Edit::set("bt", "0.3")))
            }),
            self.index.is_none().then(|| t!("cpm.hint.index")),
            self.alphabet.is_none().then(|| t!("cpm.hint.order")),
            self.duration.is_none().then(|| t!("cpm.hint.duration")),
            self.symbols.is_empty().then(|| t!("cpm.hint.symbols")),
        ];
        hints.into_iter().flatten().collect()
    }
}
