//! The idea of a Huffman code, and two guesses about it.

use super::{EXTENSION, SOURCE, TIES};
use crate::{
    page::{
        Claim::{Falls, Stays},
        Guess, Lesson,
    },
    plot::Sketch::{Bars, Cells, Graph},
    text::Tone::{Decided, Ink, Quiet, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &[],
    picture: &[
        Bars(Sent, &[1.0, 0.5, 0.25, 0.25]),
        Graph(
            &[
                ((0.0, 0.0), "A"),
                ((0.0, 0.33), "B"),
                ((0.0, 0.67), "C"),
                ((0.0, 1.0), "D"),
                ((0.35, 0.83), ""),
                ((0.67, 0.58), ""),
                ((1.0, 0.29), ""),
            ],
            &[
                (2, 4, Decided),
                (3, 4, Decided),
                (1, 5, Quiet),
                (4, 5, Quiet),
                (0, 6, Quiet),
                (5, 6, Quiet),
            ],
        ),
        Cells(&[
            (Ink, "A "),
            (Sent, "0/"),
            (Ink, "B "),
            (Sent, "10/"),
            (Ink, "C "),
            (Sent, "110/"),
            (Ink, "D "),
            (Sent, "111"),
        ]),
    ],
    guesses: [
        Guess::new("ties", &[(&TIES, "low")], "mean_length", Stays),
        Guess::new("pairs", &[(&EXTENSION, "2")], "mean_length", Falls).on(&[(&SOURCE, "0.9 0.1")]),
    ],
};
