//! The idea of capacity, and two guesses about it.

use super::{BANDWIDTH, N0, SIGNAL, SNR};
use crate::{
    page::{
        Claim::{HardlyMoves, Times},
        Guess, Lesson,
    },
    plot::Sketch::Curves,
    text::Tone::{Channel, Error, Quiet, Sent},
};

/// Levels held in turn, among four.
fn held(time: f64) -> f64 {
    [0.0, 2.0, 1.0, 3.0, 0.0][((time * 5.0) as usize).min(4)] / 3.0
}

pub static LESSON: Lesson = Lesson {
    builds_on: &["pulse", "channel"],
    picture: &[
        Curves(&[(Sent, held)]),
        Curves(&[
            (Quiet, held),
            (Error, |time| held(time) + 0.07 * ((97.0 * time).sin() + (211.0 * time).sin())),
        ]),
        Curves(&[(Channel, |snr| (1.0 + 31.0 * snr).log2() / 5.0)]),
    ],
    guesses: [
        Guess::new("power", &[(&SNR, "40")], "capacity", Times(4.0 / 3.0)).among(&[
            Times(4.0 / 3.0),
            Times(2.0),
            Times(10.0),
        ]),
        Guess::new("band", &[(&BANDWIDTH, "2e7")], "capacity", HardlyMoves)
            .on(&[(&BANDWIDTH, "1e7"), (&SIGNAL, "2e-16"), (&N0, "4e-22")])
            .among(&[Times(0.5), HardlyMoves, Times(2.0)]),
    ],
};
