//! What a drag, a click or a button writes into the fields.

use num_complex::Complex64;

use super::{
    COMPARE, EBN0, ESN0, LABELS, MAX_POINTS, N0, POINTS, PRIORS, RECEIVED,
    problem::{Noise, Problem},
    reading::plain_labels,
};
use crate::{
    link::Edit,
    math::{from_decibels, to_decibels},
    notation::show,
    signal::{Constellation, Labels},
    text::{Text, t},
};

/// The nearest place with round coordinates, in a picture of this size.
pub fn snapped(place: Complex64, size: f64) -> Complex64 {
    let step = show::fine_step(size);
    Complex64::new(show::snap(place.re, step), show::snap(place.im, step))
}

/// A place in the picture as it would be typed, before any scaling to an energy.
fn unscaled(problem: &Problem, place: Complex64) -> Complex64 {
    snapped(place / problem.scale.unwrap_or(1.0), problem.typed.constellation.radius())
}

/// The labels are written out, since a named constellation would lose them with its name.
/// Points that coincide make no edit, so a drag passes over another point.
fn listing(points: Vec<Complex64>, labels: Option<&Labels>) -> Option<Edit> {
    let text = show::plain_list(&points);
    Constellation::listed(points).ok()?;
    Some(Edit::set(POINTS, text).and(LABELS, labels.map(plain_labels).unwrap_or_default()))
}

pub fn moved(problem: &Problem, index: usize, place: Complex64) -> Edit {
    let mut points = problem.typed.constellation.points().to_vec();
    points[index] = unscaled(problem, place);
    listing(points, problem.constellation.labels()).unwrap_or_default()
}

/// The new point takes the first free word, one bit longer if need be, and a prior of 1/M.
pub fn added(problem: &Problem, place: Complex64) -> Edit {
    let points = [problem.typed.constellation.points(), &[unscaled(problem, place)]].concat();
    let order = points.len();
    let labels = problem.constellation.labels().map(|labels| {
        let free = (0..order as u32).find(|word| !labels.words.contains(word)).unwrap_or_default();
        let bits = labels.bits.max(order.next_power_of_two().ilog2());
        Labels { words: [&labels.words[..], &[free]].concat(), bits }
    });
    let Some(edit) = listing(points, labels.as_ref()).filter(|_| order <= MAX_POINTS) else {
        return Edit::default();
    };
    if !problem.has_typed_priors {
        return edit;
    }
    let share = 1.0 / order as f64;
    let kept = problem.constellation.priors().iter().map(|prior| prior * (1.0 - share));
    edit.and(PRIORS, show::plain_list(&kept.chain([share]).collect::<Vec<_>>()))
}

/// A constellation needs two points, so the first comes with its opposite.
pub fn started(place: Complex64) -> Edit {
    listing(vec![place, -place], None).unwrap_or_default()
}

pub fn received(problem: &Problem, index: usize, place: Complex64) -> Edit {
    let mut samples = problem.received.clone();
    samples[index] = snapped(place, problem.constellation.radius());
    Edit::set(RECEIVED, show::plain_list(&samples))
}

/// Sets Eₛ/N₀ through whichever field gives the noise.
pub fn noise(problem: &Problem, db: f64) -> Edit {
    let (constellation, level) = (&problem.constellation, |db| show::plain(show::snap(db, 0.1)));
    match problem.noise {
        Noise::PerSymbol(_) => Edit::set(ESN0, level(db)),
        Noise::PerBit(_) => Edit::set(EBN0, level(db - to_decibels(constellation.bits()))),
        Noise::Density => {
            Edit::set(N0, show::plain(show::two_digits(constellation.energy() / from_decibels(db))))
        }
    }
}

pub fn named() -> (Text, Vec<Text>) {
    let button = |name: &str| {
        Text::from(name).button(Edit::set(POINTS, name).and(LABELS, "").and(PRIORS, ""))
    };
    (
        t!("constellation.named"),
        ["4-PAM", "4-QAM", "8-PSK", "16-QAM", "32-QAM", "64-QAM"].map(button).into(),
    )
}

pub fn caption(problem: &Problem) -> Text {
    let sample = problem.received.is_empty().then(|| {
        let (one, other) = problem.nearest.pairs[0];
        let place = 0.65 * problem.points()[one] + 0.35 * problem.points()[other];
        let place = snapped(place, problem.constellation.radius());
        t!("constellation.receive").button(Edit::set(RECEIVED, show::plain_list(&[place])))
    });
    let pin = match problem.rival {
        Some(_) => t!("constellation.unpin").button(Edit::set(COMPARE, "")),
        None => t!("constellation.pin").button(Edit::set(COMPARE, &problem.typed.text)),
    };
    // The exact error stands far down the page, and is what a drag is to be judged by.
    let error = (problem.symbol_error)
        .map(|error| t!("constellation.caption.error", error = show::number(error)));
    Text::join(
        error.into_iter().chain([t!("constellation.caption")]).chain(sample).chain([pin]),
        " ",
    )
}
