//! The idea of a decision rule, and two guesses about it.

use super::fields::{NOISE, PRIORS, SAMPLES, SIGNALS};
use crate::{
    page::{
        Claim::{Falls, Stays, Times},
        Guess, Lesson,
    },
    plot::Sketch::Curves,
    text::Tone::{Channel, Error, Sent},
};

fn bell(x: f64, mean: f64) -> f64 {
    (-30.0 * (x - mean).powi(2)).exp()
}

fn likely(x: f64) -> f64 {
    bell(x, 0.35)
}

fn rare(x: f64) -> f64 {
    0.45 * bell(x, 0.65)
}

pub static LESSON: Lesson = Lesson {
    builds_on: &[],
    picture: &[
        Curves(&[(Channel, likely), (Sent, |x| bell(x, 0.65))]),
        Curves(&[(Channel, likely), (Sent, rare)]),
        Curves(&[(Channel, likely), (Sent, rare), (Error, |x| likely(x).min(rare(x)))]),
    ],
    guesses: [
        Guess::new("prior", &[(&PRIORS, "0.3 0.7")], "thresholds", Falls),
        Guess::new("samples", &[(&SAMPLES, "4"), (&NOISE, "4")], "error_probability", Stays)
            .on(&[(&SIGNALS, "-1; 1"), (&NOISE, "1")])
            .among(&[Times(0.25), Stays, Times(4.0)]),
    ],
};
