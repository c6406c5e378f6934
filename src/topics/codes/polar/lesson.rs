//! The idea of a polar code, and two guesses about it.

use super::{DIMENSION, ERASURE, LENGTH};
use crate::{
    page::{Claim::Falls, Claim::Rises, Guess, Lesson},
    plot::Sketch::Bars,
    text::Tone::{Channel, Sent},
};

/// The bars are capacities, 1 − Z, at an erasure probability of one half.
pub static LESSON: Lesson = Lesson {
    builds_on: &["block", "channel"],
    picture: &[
        Bars(Channel, &[0.5; 2]),
        Bars(Channel, &[0.25, 0.75]),
        Bars(
            Sent,
            &[
                0.0, 0.01, 0.01, 0.04, 0.1, 0.23, 0.35, 0.47, 0.53, 0.65, 0.77, 0.9, 0.96, 0.99,
                0.99, 1.0,
            ],
        ),
    ],
    guesses: [
        Guess::new("longer", &[(&LENGTH, "256"), (&DIMENSION, "64")], "failure_bound", Falls)
            .on(&[(&LENGTH, "8"), (&DIMENSION, "2")]),
        Guess::new("beyond", &[(&LENGTH, "256"), (&DIMENSION, "128")], "failure_bound", Rises)
            .on(&[(&LENGTH, "8"), (&DIMENSION, "4"), (&ERASURE, "0.6")]),
    ],
};
