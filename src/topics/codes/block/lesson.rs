//! The idea of a block code, and two guesses about it.

use super::{GENERATOR, MESSAGE, RECEIVED};
use crate::{
    page::{
        Claim::{Becomes, Changes, Stays},
        Guess, Lesson,
    },
    plot::Sketch::Cells,
    text::Tone::{Channel, Decided, Error, Ink, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &[],
    picture: &[
        Cells(&[(Sent, "1011"), (Channel, "010")]),
        Cells(&[(Ink, "1"), (Error, "1"), (Ink, "11010")]),
        Cells(&[(Error, "101/"), (Ink, "1"), (Decided, "0"), (Ink, "11010")]),
    ],
    guesses: [
        Guess::new("message", &[(&MESSAGE, "100"), (&RECEIVED, "000011")], "syndromes", Stays)
            .among(&[Stays, Changes]),
        Guess::new(
            "parity",
            &[(&GENERATOR, "10000111; 01001011; 00101101; 00011110"), (&RECEIVED, "11110100")],
            "corrects",
            Stays,
        )
        .on(&[(&GENERATOR, "1000011; 0100101; 0010110; 0001111"), (&RECEIVED, "1111010")])
        .among(&[Becomes(0.0), Stays, Becomes(2.0)]),
    ],
};
