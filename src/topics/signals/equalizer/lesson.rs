//! The idea of a linear equaliser, and two guesses about it.

use super::{CRITERION, LENGTH, NOISE, TAPS};
use crate::{
    page::{
        Claim::{Becomes, HardlyMoves, Rises, Times},
        Guess, Lesson,
    },
    plot::Sketch::Stems,
    text::Tone::{Channel, Decided, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["isi"],
    picture: &[
        Stems(Channel, &[1.0, 0.5, 0.0, 0.0]),
        Stems(Sent, &[1.0, -0.5, 0.25, 0.0]),
        Stems(Decided, &[1.0, 0.0, 0.0, 0.125]),
    ],
    guesses: [
        Guess::new("noise", &[(&NOISE, "0.0001")], "isi_variance", HardlyMoves).among(&[
            Becomes(0.0),
            Times(0.01),
            HardlyMoves,
        ]),
        Guess::new("forcing", &[(&CRITERION, "zf")], "error_probability", Rises).on(&[
            (&TAPS, "1 0.95"),
            (&NOISE, "0.05"),
            (&LENGTH, "21"),
        ]),
    ],
};
