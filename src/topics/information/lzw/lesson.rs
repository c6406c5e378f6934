//! The idea of LZW, and two guesses about it.

use super::{ALPHABET, BYTES, INDEX_BITS, TEXT};
use crate::{
    page::{
        Claim::{Falls, Rises},
        Guess, Lesson,
    },
    plot::Sketch::Cells,
    text::Tone::{Channel, Decided, Ink, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["lz78"],
    picture: &[
        Cells(&[(Ink, "0 "), (Channel, "A/"), (Ink, "1 "), (Channel, "B")]),
        Cells(&[(Channel, "A B AB BA/"), (Sent, "0 1 2    3")]),
        Cells(&[
            (Ink, "2 "),
            (Decided, "AB/"),
            (Ink, "3 "),
            (Decided, "BA/"),
            (Ink, "4 "),
            (Decided, "ABB"),
        ]),
    ],
    guesses: [
        Guess::new("bytes", &[(&ALPHABET, BYTES)], "size", Rises),
        Guess::new("full", &[(&INDEX_BITS, "2")], "size", Falls)
            .on(&[(&TEXT, "abababababababababababab")]),
    ],
};
