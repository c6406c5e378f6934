//! The idea of OFDM, and two guesses about it.

use std::f64::consts::PI;

use super::{CARRIERS, TAPS};
use crate::{
    page::{
        Claim::{Falls, Stays, Times},
        Guess, Lesson,
    },
    plot::Sketch::{Cells, Curves},
    text::Tone::{Channel, Decided, Error, Ink, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["isi", "equalizer"],
    picture: &[
        Curves(&[
            (Sent, |x| (2.0 * PI * x).sin()),
            (Channel, |x| (4.0 * PI * x).sin()),
            (Decided, |x| (6.0 * PI * x).sin()),
        ]),
        Cells(&[(Channel, "ef"), (Ink, "abcd"), (Sent, "ef")]),
        Cells(&[(Error, "ef"), (Decided, "abcdef")]),
    ],
    guesses: [
        Guess::new("echo", &[(&TAPS, "1 0 0.25")], "min_prefix", Stays).among(&[
            Times(0.5),
            Stays,
            Times(2.0),
        ]),
        Guess::new("carriers", &[(&CARRIERS, "8")], "bandwidth", Falls),
    ],
};
