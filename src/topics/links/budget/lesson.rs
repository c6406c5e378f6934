//! The idea of a link budget, and two guesses about it.

use super::{BIT_RATE, DISTANCE};
use crate::{
    page::{Claim::Times, Guess, Lesson},
    plot::Sketch::{Bars, Curves},
    text::Tone::{Error, Quiet, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["modulation"],
    picture: &[
        Curves(&[(Sent, |x| (1.0 + 4.0 * x).powi(-2))]),
        Bars(Sent, &[0.85, 1.0, 0.25, 0.4]),
        Curves(&[
            (Sent, |x| 1.0 - 0.8 * x),
            (Quiet, |_| 0.4),
            (Error, |x| 0.12 + 0.04 * ((90.0 * x).sin() + (211.0 * x).sin())),
        ]),
    ],
    guesses: [
        Guess::new("distance", &[(&DISTANCE, "10000")], "tx_power", Times(4.0)).among(&[
            Times(2.0),
            Times(4.0),
            Times(8.0),
        ]),
        Guess::new("rate", &[(&BIT_RATE, "1e7")], "tx_power", Times(10.0)).among(&[
            Times(2.0),
            Times(10.0),
            Times(100.0),
        ]),
    ],
};
