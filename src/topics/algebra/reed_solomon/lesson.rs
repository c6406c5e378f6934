//! The idea of a Reed–Solomon code, and two guesses about it.

use crate::{
    page::{
        Claim::{Changes, Stays},
        Guess, Lesson,
    },
    plot::Sketch::Cells,
    text::Tone::{Channel, Error, Ink, Sent},
    topics::algebra::code_fields::RECEIVED,
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["galois-field", "bch"],
    picture: &[
        Cells(&[(Sent, "123"), (Ink, "0013")]),
        Cells(&[(Sent, "001 1/"), (Error, "101 5/"), (Sent, "011 3")]),
        Cells(&[
            (Sent, "1"),
            (Error, "5"),
            (Sent, "3"),
            (Ink, "00"),
            (Error, "6"),
            (Ink, "3/"),
            (Channel, "??"),
            (Sent, "3"),
            (Channel, "?"),
            (Ink, "0"),
            (Channel, "?"),
            (Ink, "3"),
        ]),
    ],
    guesses: [
        Guess::new("erased", &[(&RECEIVED, "? ? ? 0 ? a^6 1")], "decoded", Stays)
            .among(&[Stays, Changes]),
        Guess::new("third", &[(&RECEIVED, "a^3 a^2 a^5 0 a^6 a^6 a^2")], "decoded", Changes)
            .among(&[Stays, Changes]),
    ],
};
