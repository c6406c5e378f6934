//! The idea of a convolutional code, and two guesses about it.

use super::{GENERATORS, MESSAGE, RECEIVED};
use crate::{
    page::{
        Claim::{Changes, Stays, Times},
        Guess, Lesson,
    },
    plot::Sketch::{Cells, Paths},
    text::Tone::{Channel, Decided, Discarded, Sent},
};

pub static LESSON: Lesson =
    Lesson {
        builds_on: &["block"],
        picture: &[
            Cells(&[(Sent, " 1    0   1/"), (Channel, "11 10 00")]),
            Paths(&[(Discarded, &[0, 2, 3, 3, 1, 0]), (Sent, &[0, 2, 1, 2, 1, 0])]),
            Paths(&[
                (Discarded, &[0, 0, 0, 0, 0, 0]),
                (Discarded, &[0, 2, 3, 3, 1, 0]),
                (Discarded, &[0, 0, 2, 3, 1, 0]),
                (Decided, &[0, 2, 1, 2, 1, 0]),
            ]),
        ],
        guesses: [
            Guess::new("longer", &[(&MESSAGE, "10110010"), (&RECEIVED, "")], "states", Stays)
                .among(&[Stays, Times(2.0), Times(16.0)]),
            Guess::new("errors", &[(&RECEIVED, "11 01 00 01 01 11")], "decoded", Stays)
                .on(&[(&GENERATORS, "7 5"), (&MESSAGE, "1011"), (&RECEIVED, "11 10 00 01 01 11")])
                .among(&[Stays, Changes]),
        ],
    };
