//! The idea of LZ78, and two guesses about it.

use super::{ALPHABET, INDEX_BITS, TEXT};
use crate::{
    page::{
        Claim::{Rises, Stays, Times},
        Guess, Lesson,
    },
    plot::Sketch::Cells,
    text::Tone::{Channel, Ink, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["huffman"],
    picture: &[
        Cells(&[(Ink, "ABABABA")]),
        Cells(&[(Sent, "A B "), (Channel, "A"), (Sent, "B "), (Channel, "AB"), (Sent, "A")]),
        Cells(&[
            (Channel, "0"),
            (Sent, "A "),
            (Channel, "0"),
            (Sent, "B "),
            (Channel, "1"),
            (Sent, "B "),
            (Channel, "3"),
            (Sent, "A"),
        ]),
    ],
    guesses: [
        Guess::new("room", &[(&INDEX_BITS, "8")], "size", Rises),
        Guess::new("run", &[(&TEXT, "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA")], "size", Times(2.0))
            .on(&[(&TEXT, "AAAAAAAAAA"), (&ALPHABET, "AB"), (&INDEX_BITS, "4")])
            .among(&[Stays, Times(2.0), Times(3.6)]),
    ],
};
