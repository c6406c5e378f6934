//! Earlier runs that the link keeps, to compare with: `name: dB rate dB rate | name: …`.

use super::{MAX_EBN0_DB, MAX_POINTS, MIN_EBN0_DB, PINS};
use crate::{
    link::Edit,
    notation::{Input, Read, Unit, generators::octal, quote, reals, scheme_name, show},
    page::Entry,
    signal::Fading,
    simulation::{Chain, Experiment, LongCode, Scheme},
    text::{Text, t},
};

#[derive(Clone, PartialEq)]
pub struct Pin {
    pub name: String,
    pub points: Vec<(f64, f64)>,
}

pub fn read(entry: &mut Entry) -> Read<Vec<Pin>> {
    let found = entry.text.split('|').count();
    if found > entry.most() {
        return Err(t!("read.too-many", found = found, limit = entry.most()));
    }
    let pins: Vec<Pin> = entry.text.split('|').map(read_pin).collect::<Read<_>>()?;
    entry.read_as(t!("read.entries", count = pins.len()), plain(&pins));
    Ok(pins)
}

fn read_pin(text: &str) -> Read<Pin> {
    let not_a_pin = || t!("simulation.not-a-pin", text = quote(text));
    let (name, numbers) = text.rsplit_once(':').ok_or_else(not_a_pin)?;
    let points: Vec<_> = reals(&Input::new(numbers), Unit::None, 2 * MAX_POINTS)?
        .chunks_exact(2)
        .map(|pair| (pair[0].clamp(MIN_EBN0_DB, MAX_EBN0_DB), pair[1].clamp(1e-15, 1.0)))
        .collect();
    if points.is_empty() {
        return Err(not_a_pin());
    }
    Ok(Pin { name: name.chars().take(60).collect::<String>().trim().to_owned(), points })
}

fn plain(pins: &[Pin]) -> String {
    let pin = |pin: &Pin| {
        format!(
            "{}: {}",
            pin.name,
            pin.points
                .iter()
                .map(|(db, rate)| format!("{} {rate:.3e}", show::plain(*db)))
                .collect::<Vec<_>>()
                .join(" ")
        )
    };
    pins.iter().map(pin).collect::<Vec<_>>().join("|")
}

pub fn buttons(pins: &[Pin], experiment: &Experiment) -> Vec<Text> {
    let points = experiment
        .tallies
        .iter()
        .filter(|tally| tally.errors > 0)
        .map(|tally| (tally.ebn0_db, tally.rate()))
        .collect();
    let own = Pin { name: run_name(&experiment.chain), points };
    let is_new = !own.points.is_empty()
        && pins.len() < PINS.declared_most()
        && !plain(pins).contains(&plain(std::slice::from_ref(&own)));
    let pin = is_new
        .then(|| t!("simulation.pin").button(Edit::set(PINS, plain(&[pins, &[own]].concat()))));
    let unpin = |gone: usize| {
        t!("error-rates.unpin", code = pins[gone].name.as_str())
            .button(Edit::set(PINS, plain(&[&pins[..gone], &pins[gone + 1..]].concat())))
    };
    pin.into_iter().chain((0..pins.len()).map(unpin)).collect()
}

/// What a run is called in a legend.
fn run_name(chain: &Chain) -> String {
    let fading = if chain.reception.fading == Fading::Rayleigh { ", Rayleigh" } else { "" };
    let (constellation, (n, k)) = (scheme_name(chain.reception.scheme) + fading, chain.size());
    let decision =
        Text::named("simulation", &format!("choice.decision.{:?}", chain.decision).to_lowercase())
            .plain()
            .to_lowercase();
    match &chain.scheme {
        Scheme::Uncoded => constellation,
        Scheme::Block(_) => format!("({n}, {k}) {decision}, {constellation}"),
        Scheme::Long(code) => {
            let name = match code {
                LongCode::Ldpc { rounds, .. } => format!("LDPC ({n}, {k}) ×{rounds}"),
                LongCode::Turbo { iterations } => format!("turbo ({n}, {k}) ×{iterations}"),
                LongCode::Polar => format!("polar ({n}, {k})"),
                LongCode::Algebraic(code) => match code.symbol_bits {
                    1 => format!("BCH ({n}, {k})"),
                    bits => format!("RS ({}, {})", n / bits, k / bits),
                },
            };
            format!("{name} {decision}, {constellation}")
        }
        Scheme::Convolutional(code, _) => format!(
            "{} {decision}, {constellation}",
            code.generators()
                .iter()
                .flatten()
                .map(|taps| octal(taps))
                .collect::<Vec<_>>()
                .join(" ")
        ),
    }
}
