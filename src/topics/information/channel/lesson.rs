//! The idea of mutual information, and two guesses about it.

use super::{CHANNELS, INPUT};
use crate::{
    page::{
        Claim::{Becomes, Falls, Stays},
        Guess, Lesson,
    },
    plot::Sketch::{Bars, Graph},
    text::Tone::{Decided, Error, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["entropy"],
    picture: &[
        Graph(
            &[((0.1, 0.0), "0"), ((0.1, 1.0), "1"), ((0.9, 0.0), "0"), ((0.9, 1.0), "1")],
            &[(0, 2, Sent), (1, 3, Sent), (0, 3, Error), (1, 2, Error)],
        ),
        Graph(
            &[
                ((0.0, 0.0), "0"),
                ((0.0, 1.0), "1"),
                ((0.5, 0.0), ""),
                ((0.5, 1.0), ""),
                ((1.0, 0.0), "0"),
                ((1.0, 1.0), "1"),
            ],
            &[
                (0, 2, Sent),
                (1, 3, Sent),
                (0, 3, Error),
                (1, 2, Error),
                (2, 4, Sent),
                (3, 5, Sent),
                (2, 5, Error),
                (3, 4, Error),
            ],
        ),
        Bars(Decided, &[1.0, 0.53, 0.32]),
    ],
    guesses: [
        Guess::new("input", &[(&INPUT, "0.5 0.5")], "capacity", Stays),
        Guess::new("liar", &[(&CHANNELS, "0.1 0.9; 0.9 0.1")], "mutual_information", Stays)
            .on(&[(&CHANNELS, "0.9 0.1; 0.1 0.9")])
            .among(&[Becomes(0.0), Falls, Stays]),
    ],
};
