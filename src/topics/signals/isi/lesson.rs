//! The idea of intersymbol interference, and two guesses about it.

use super::{NOISE, TAPS};
use crate::{
    page::{
        Claim::{Becomes, HardlyMoves, Stays, Times},
        Guess, Lesson,
    },
    plot::Sketch::Stems,
    text::Tone::{Channel, Error, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["pulse"],
    picture: &[
        Stems(Sent, &[1.0, -1.0, 1.0, 1.0, -1.0]),
        Stems(Channel, &[1.0, 0.7, 0.0, 0.0, 0.0]),
        Stems(Error, &[1.0, -0.3, 0.3, 1.7, -0.3]),
    ],
    guesses: [
        Guess::new("noise", &[(&NOISE, "0.001")], "error_probability", HardlyMoves).among(&[
            Times(0.01),
            Times(0.1),
            HardlyMoves,
        ]),
        Guess::new("echo", &[(&TAPS, "1/4 1 1/2")], "error_floor", Becomes(0.0)).among(&[
            Becomes(0.0),
            Times(0.5),
            Stays,
        ]),
    ],
};
