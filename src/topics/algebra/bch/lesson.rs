//! The idea of a BCH code, and two guesses about it.

use crate::{
    page::{
        Claim::{Becomes, Changes, Stays},
        Guess, Lesson,
    },
    plot::Sketch::{Cells, Stems},
    text::Tone::{Decided, Error, Ink, Sent},
    topics::algebra::code_fields::{ERRORS, LENGTH, MESSAGE, RECEIVED},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["cyclic", "galois-field"],
    picture: &[
        Cells(&[(Sent, "1011001/"), (Ink, "S 0000")]),
        Cells(&[
            (Sent, "1"),
            (Error, "1"),
            (Sent, "110"),
            (Error, "1"),
            (Sent, "1/"),
            (Ink, "S "),
            (Error, "5274"),
        ]),
        Stems(Decided, &[0.6, 0.0, 0.9, 0.4, 1.0, 0.0, 0.7]),
    ],
    guesses: [
        Guess::new(
            "other",
            &[(&MESSAGE, "0110100"), (&RECEIVED, "011110010111000")],
            "syndromes",
            Stays,
        )
        .among(&[Stays, Changes]),
        Guess::new("third", &[(&ERRORS, "3")], "k", Becomes(5.0))
            .on(&[(&LENGTH, "15"), (&ERRORS, "2")])
            .among(&[Becomes(3.0), Becomes(5.0), Becomes(6.0)]),
    ],
};
