//! The idea of continuous-phase modulation, and two guesses about it.

use std::f64::consts::PI;

use super::{INDEX, SYMBOLS};
use crate::{
    page::{
        Claim::{Becomes, Stays},
        Guess, Lesson,
    },
    plot::Sketch::{Bars, Curves},
    text::Tone::{Channel, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["pulse"],
    picture: &[
        Bars(Sent, &[1.0, 1.0, -1.0, 1.0]),
        Curves(&[(Channel, phase)]),
        Curves(&[(Sent, |x| (2.0 * PI * (6.0 * x + 0.5 * phase(x))).cos())]),
    ],
    guesses: [
        Guess::new("symbols", &[(&SYMBOLS, "3 3 3")], "symbol_energy", Stays),
        Guess::new("index", &[(&INDEX, "2/5")], "phase_states", Becomes(5.0)).among(&[
            Becomes(5.0),
            Stays,
            Becomes(10.0),
        ]),
    ],
};

/// In half turns, for the symbols of the first sketch.
fn phase(x: f64) -> f64 {
    let ramp = |(start, symbol): (u8, f64)| symbol * (4.0 * x - f64::from(start)).clamp(0.0, 1.0);
    (0..).zip([1.0, 1.0, -1.0, 1.0]).map(ramp).sum()
}
