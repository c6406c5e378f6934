//! The idea of a source with memory, and two guesses about it.

use super::{START, TRANSITIONS};
use crate::{
    page::{
        Claim::{Changes, Falls, Stays},
        Guess, Lesson,
    },
    plot::Sketch::{Bars, Cells, Curves},
    text::Tone::{Channel, Decided, Ink, Quiet, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["entropy"],
    picture: &[
        Cells(&[
            (Ink, "AAAAAA"),
            (Channel, "BB/B"),
            (Ink, "AAAAAAA/AA"),
            (Channel, "BBB"),
            (Ink, "AAA"),
        ]),
        Curves(&[
            (Quiet, |_| 0.75),
            (Sent, |time| 0.75 - 0.75 * (-5.0 * time).exp()),
            (Channel, |time| 0.75 + 0.25 * (-5.0 * time).exp()),
        ]),
        Bars(Decided, &[1.0, 0.81, 0.57]),
    ],
    guesses: [
        Guess::new("start", &[(&START, "1 0")], "stationary", Stays).among(&[Stays, Changes]),
        Guess::new("longer", &[(&TRANSITIONS, "0.98 0.02\n0.06 0.94")], "entropy_rate", Falls),
    ],
};
