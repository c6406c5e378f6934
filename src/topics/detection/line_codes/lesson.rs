//! The idea of a line code, and two guesses about it.

use super::fields::{BITS, CODE};
use crate::{
    page::{
        Claim::{Becomes, Stays, Times},
        Guess, Lesson,
    },
    plot::Sketch::{Bars, Cells},
    text::Tone::{Channel, Ink, Sent},
};

pub static LESSON: Lesson =
    Lesson {
        builds_on: &[],
        picture: &[
            Cells(&[(Sent, "1"), (Ink, "0000"), (Sent, "1")]),
            Bars(Channel, &[1.0, -1.0, -1.0, -1.0, -1.0, 1.0]),
            Bars(Sent, &[-1.0, 1.0, 1.0, -1.0, 1.0, -1.0, 1.0, -1.0, 1.0, -1.0, -1.0, 1.0]),
        ],
        guesses: [
            Guess::new("zeros", &[(&BITS, "0000000000000000")], "longest_run", Becomes(2.0))
                .among(&[Becomes(2.0), Becomes(4.0), Becomes(16.0)]),
            Guess::new("ones", &[(&CODE, "ami")], "running_sum", Becomes(0.0))
                .on(&[(&CODE, "nrz"), (&BITS, "11101110")])
                .among(&[Becomes(0.0), Times(0.5), Stays]),
        ],
    };
