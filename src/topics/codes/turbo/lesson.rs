//! The idea of turbo decoding, and two guesses about it.

use super::{ALGORITHM, LLR};
use crate::{
    page::{
        Claim::{Changes, Stays, Times},
        Guess, Lesson,
    },
    plot::Sketch::{Bars, Graph},
    text::Tone::{Channel, Decided, Quiet},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["convolutional"],
    picture: &[
        Graph(
            &[
                ((0.0, 0.0), "0"),
                ((0.33, 0.0), "1"),
                ((0.67, 0.0), "2"),
                ((1.0, 0.0), "3"),
                ((0.0, 1.0), "2"),
                ((0.33, 1.0), "0"),
                ((0.67, 1.0), "3"),
                ((1.0, 1.0), "1"),
            ],
            &[(0, 5, Quiet), (1, 7, Quiet), (2, 4, Quiet), (3, 6, Quiet)],
        ),
        Bars(Channel, &[-0.2, -0.3, -0.3, -0.1, -0.1, 0.4]),
        Bars(Decided, &[-1.0, 0.5, -0.6, -0.8, 0.5, 1.0]),
    ],
    guesses: [
        Guess::new(
            "erased",
            &[(&LLR, "0 -3.5 -1 0 -1.5 -3 0 1 0.5 0 3.5 0.5 0 -2 3.5 0 1 3.5")],
            "decoded",
            Stays,
        )
        .among(&[Stays, Changes]),
        Guess::new("scaled", &[(&LLR, "-6 -4 -2 -6 -4 4 2 6")], "posteriors", Times(2.0))
            .on(&[(&LLR, "-3 -2 -1 -3 -2 2 1 3"), (&ALGORITHM, "max-log-map")])
            .among(&[Stays, Times(2.0), Times(4.0)]),
    ],
};
