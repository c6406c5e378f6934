//! The idea of LZ77, and two guesses about it.

use super::{TEXT, WINDOW};
use crate::{
    page::{
        Claim::{HardlyMoves, Stays, Times},
        Guess, Lesson,
    },
    plot::Sketch::Cells,
    text::Tone::{Channel, Ink, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["huffman"],
    picture: &[
        Cells(&[(Ink, "ABCABCD")]),
        Cells(&[(Ink, "ABC "), (Channel, "ABC"), (Sent, "D")]),
        Cells(&[(Ink, "ABC "), (Channel, "33"), (Sent, "D")]),
    ],
    guesses: [
        Guess::new("narrow", &[(&WINDOW, "5")], "count", Times(3.0))
            .on(&[(&TEXT, "abcdefabcdefabcdefabc"), (&WINDOW, "6")])
            .among(&[HardlyMoves, Times(1.2), Times(3.0)]),
        Guess::new("run", &[(&TEXT, "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa")], "count", Stays)
            .on(&[(&TEXT, "aaaaaaaaaa"), (&WINDOW, "1")])
            .among(&[Stays, Times(2.0), Times(3.0)]),
    ],
};
