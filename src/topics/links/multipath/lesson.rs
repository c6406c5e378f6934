//! The idea of multipath fading, and two guesses about it.

use std::f64::consts::TAU;

use super::{CARRIERS, PROFILE};
use crate::{
    page::{
        Claim::{Stays, Times},
        Guess, Lesson,
    },
    plot::Sketch::{Curves, Stems},
    signal::fading,
    text::Tone::Channel,
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["isi", "ofdm"],
    picture: &[
        Stems(Channel, &[1.0, 0.0, 0.7, 0.0, 0.0, 0.45, 0.0, 0.2]),
        Curves(&[(Channel, |frequency| (1.64 + 1.6 * (3.0 * TAU * frequency).cos()).sqrt() / 1.8)]),
        Curves(&[(Channel, |time| fading(4.0 * time).norm() / 2.0)]),
    ],
    guesses: [
        Guess::new(
            "later",
            &[(&PROFILE, "0 0; 8e-7 -3; 2e-6 -6; 4e-6 -12")],
            "coherence_bandwidth",
            Times(0.5),
        )
        .among(&[Times(0.5), Stays, Times(2.0)]),
        Guess::new("carriers", &[(&CARRIERS, "128")], "bit_rate", Stays).among(&[
            Times(0.5),
            Stays,
            Times(2.0),
        ]),
    ],
};
