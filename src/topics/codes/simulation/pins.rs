//! Earlier runs that the link keeps, to compare with: `name: dB rate dB rate | name: …`.

use crate::{
    link::Edit,
    notation::{Read, quote, reals, show},
    plot::Pen,
    simulation::Experiment,
    text::{Text, t},
};

#[derive(Clone, PartialEq)]
pub struct Pin {
    pub name: String,
    pub points: Vec<(f64, f64)>,
}

pub fn read(text: &str) -> Read<Vec<Pin>> {
    let pin = |text: &str| {
        let (name, numbers) =
            text.rsplit_once(':').ok_or_else(|| t!("simulation.not-a-pin", text = quote(text)))?;
        let points = reals(numbers, 2 * super::MAX_POINTS)?
            .chunks_exact(2)
            .map(|pair| (pair[0].clamp(-20.0, 40.0), pair[1].clamp(1e-15, 1.0)))
            .collect::<Vec<_>>();
        if points.is_empty() {
            return Err(t!("simulation.not-a-pin", text = quote(text)));
        }
        Ok(Pin { name: name.chars().take(60).collect::<String>().trim().to_owned(), points })
    };
    match text.split('|').count() {
        found if found > Pen::PINNED.len() => {
            Err(t!("read.too-many", found = found, limit = Pen::PINNED.len()))
        }
        _ => text.split('|').map(pin).collect(),
    }
}

pub fn plain(pins: &[Pin]) -> String {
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
    let own = Pin { name: super::name(&experiment.chain), points };
    let is_new = !own.points.is_empty()
        && pins.len() < Pen::PINNED.len()
        && !plain(pins).contains(&plain(std::slice::from_ref(&own)));
    let pin = is_new
        .then(|| t!("simulation.pin").button(Edit::set("pins", plain(&[pins, &[own]].concat()))));
    let unpin = |gone: usize| {
        t!("error-rates.unpin", code = pins[gone].name.as_str())
            .button(Edit::set("pins", plain(&[&pins[..gone], &pins[gone + 1..]].concat())))
    };
    pin.into_iter().chain((0..pins.len()).map(unpin)).collect()
}
