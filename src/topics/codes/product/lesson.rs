//! The idea of a product code, and two guesses about it.

use super::{COLUMN_GENERATOR, ERRORS, MESSAGE, ROW_GENERATOR};
use crate::{
    page::{
        Claim::{Becomes, Stays},
        Guess, Lesson,
    },
    plot::Sketch::Cells,
    text::Tone::{Channel, Decided, Error, Ink, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["block"],
    picture: &[
        Cells(&[(Sent, "10"), (Channel, "1/"), (Sent, "11"), (Channel, "0/011")]),
        Cells(&[(Ink, "101/1"), (Error, "0"), (Ink, "0/011")]),
        Cells(&[(Ink, "101/1"), (Decided, "1"), (Ink, "0/011")]),
    ],
    guesses: [
        Guess::new(
            "distance",
            &[(&ROW_GENERATOR, "100110; 010011; 001101"), (&ERRORS, "")],
            "d_min",
            Becomes(9.0),
        )
        .among(&[Stays, Becomes(7.0), Becomes(9.0)]),
        Guess::new("second", &[(&ERRORS, "1000 0010 0000 0000")], "residual_errors", Becomes(2.0))
            .on(&[
                (&ROW_GENERATOR, "1001; 0101; 0011"),
                (&COLUMN_GENERATOR, "1001; 0101; 0011"),
                (&MESSAGE, "110 011 101"),
                (&ERRORS, "0000 0010 0000 0000"),
            ])
            .among(&[Stays, Becomes(1.0), Becomes(2.0)]),
    ],
};
