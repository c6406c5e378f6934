//! The idea of Kraft's budget, and two guesses about codes.

use super::{CODE, METHOD, SOURCE};
use crate::{
    page::{
        Claim::{Falls, Stays},
        Guess, Lesson,
    },
    plot::Sketch::{Bars, Cells, Graph},
    text::Tone::{Error, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["entropy"],
    picture: &[
        Cells(&[(Sent, "0 10/"), (Error, "01 0")]),
        Graph(
            &[
                ((0.35, 0.0), ""),
                ((0.05, 0.5), "0"),
                ((0.65, 0.5), ""),
                ((0.4, 1.0), "10"),
                ((0.9, 1.0), "11"),
            ],
            &[(0, 1, Sent), (0, 2, Sent), (2, 3, Sent), (2, 4, Sent)],
        ),
        Bars(Sent, &[1.0, 0.5, 0.5]),
    ],
    guesses: [
        Guess::new("mended", &[(&CODE, "10 110 01 00")], "kraft_sum", Stays),
        Guess::new("fano", &[(&METHOD, "fano")], "mean_length", Falls)
            .on(&[(&METHOD, "shannon"), (&SOURCE, "0.25 0.4 0.15 0.2")]),
    ],
};
