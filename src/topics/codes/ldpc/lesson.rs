//! The idea of an LDPC code, and two guesses about it.

use super::{ERASURE, THREE_SIX};
use crate::{
    page::{
        Claim::{Falls, Stays},
        Guess, Lesson,
    },
    plot::{
        Point,
        Sketch::{Cells, Graph},
    },
    text::Tone::{Decided, Discarded, Error, Ink, Sent},
    topics::codes::sparse_checks::CHECKS,
};

/// Two checks above five bits.
const fn nodes(middle: &'static str) -> [(Point, &'static str); 7] {
    [
        ((0.25, 0.0), "+"),
        ((0.75, 0.0), "+"),
        ((0.0, 1.0), "1"),
        ((0.25, 1.0), "0"),
        ((0.5, 1.0), middle),
        ((0.75, 1.0), "0"),
        ((1.0, 1.0), "1"),
    ]
}

pub static LESSON: Lesson = Lesson {
    builds_on: &["block"],
    picture: &[
        Cells(&[(Sent, "111"), (Ink, "00/00"), (Sent, "111")]),
        Graph(
            &nodes("0"),
            &[(0, 2, Discarded), (0, 3, Discarded), (0, 4, Error), (1, 4, Error), (1, 5, Discarded), (1, 6, Discarded)],
        ),
        Graph(
            &nodes("1"),
            &[(0, 2, Sent), (0, 3, Sent), (0, 4, Decided), (1, 4, Decided), (1, 5, Sent), (1, 6, Sent)],
        ),
    ],
    guesses: [
        Guess::new("redundant", &[(&CHECKS, "110100; 011010; 100011; 001101; 101110")], "k", Stays),
        Guess::new(
            "denser",
            &[(&CHECKS, "110111110001; 110010101111; 101101101101; 011101010111; 011110111010; 101011011110")],
            "threshold",
            Falls,
        )
        .on(&[(&CHECKS, THREE_SIX), (&ERASURE, "0.41")]),
    ],
};
