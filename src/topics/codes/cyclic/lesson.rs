//! The idea of a cyclic code, and two guesses about it.

use super::{BURST, GENERATOR, LENGTH, MESSAGE, RECEIVED};
use crate::{
    page::{
        Claim::{Becomes, Changes, Stays},
        Guess, Lesson,
    },
    plot::Sketch::Cells,
    text::Tone::{Channel, Decided, Ink, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["block"],
    picture: &[
        Cells(&[(Sent, "1100"), (Ink, "000")]),
        Cells(&[(Sent, "1100"), (Channel, "010")]),
        Cells(&[(Ink, "1100010/"), (Decided, "000")]),
    ],
    guesses: [
        Guess::new("burst", &[(&BURST, "3")], "burst_detected", Becomes(1.0)).among(&[
            Stays,
            Becomes(0.875),
            Becomes(1.0),
        ]),
        Guess::new("unseen", &[(&RECEIVED, "1101001")], "syndrome", Stays)
            .on(&[
                (&GENERATOR, "x^3+x+1"),
                (&LENGTH, "7"),
                (&MESSAGE, "1100"),
                (&RECEIVED, "1100010"),
            ])
            .among(&[Stays, Changes]),
    ],
};
