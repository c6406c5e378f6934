//! The idea of pulse-code modulation, and two guesses about it.

use std::f64::consts::TAU;

use super::{BITS, SAMPLE_RATE, TONE};
use crate::{
    page::{
        Claim::{Becomes, Stays, Times},
        Guess, Lesson,
    },
    plot::Sketch::{Cells, Curves, Stems},
    text::Tone::{Channel, Decided, Quiet, Sent},
};

fn wave(time: f64) -> f64 {
    (TAU * time).sin()
}

/// Eight samples, each held at the nearest of four levels.
fn held(time: f64) -> f64 {
    let sample = wave(((time * 8.0).floor().min(7.0) + 0.5) / 8.0);
    ((2.0 * sample).floor() + 0.5) / 2.0
}

pub static LESSON: Lesson = Lesson {
    builds_on: &["pulse"],
    picture: &[
        Stems(Sent, &[0.38, 0.92, 0.92, 0.38, -0.38, -0.92, -0.92, -0.38]),
        Curves(&[(Quiet, wave), (Decided, held)]),
        Cells(&[
            (Decided, "10"),
            (Channel, "11"),
            (Decided, "11"),
            (Channel, "10/"),
            (Decided, "01"),
            (Channel, "00"),
            (Decided, "00"),
            (Channel, "01"),
        ]),
    ],
    guesses: [
        Guess::new("bit", &[(&BITS, "4")], "noise_power", Times(0.25)).among(&[
            Times(0.25),
            Times(0.5),
            Stays,
        ]),
        Guess::new("fold", &[(&TONE, "5000")], "alias", Becomes(3000.0))
            .on(&[(&SAMPLE_RATE, "8000"), (&TONE, "1000")])
            .among(&[Becomes(3000.0), Becomes(4000.0), Becomes(5000.0)]),
    ],
};
