//! The idea of a Monte Carlo simulation, and two guesses about it.

use super::{BITS, DECISION, EBN0, GENERATORS};
use crate::{
    page::{Claim::Rises, Guess, Lesson},
    plot::Sketch::{Cells, Stems},
    text::Tone::{Channel, Error, Ink, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["error-rates", "convolutional"],
    picture: &[
        Cells(&[(Sent, "0110100")]),
        Stems(Channel, &[1.2, -0.7, -1.4, -0.3, -0.9, 0.6, 1.1]),
        Cells(&[(Ink, "011"), (Error, "1"), (Ink, "100")]),
    ],
    guesses: [
        Guess::new("soft", &[(&DECISION, "hard")], "bit_error_rates", Rises).on(&[
            (&GENERATORS, "7 5"),
            (&DECISION, "soft"),
            (&EBN0, "2 3 4"),
            (&BITS, "2e4"),
        ]),
        Guess::new("weak", &[(&GENERATORS, "7 5")], "bit_error_rates", Rises)
            .on(&[(&EBN0, "0 1"), (&BITS, "2e4")]),
    ],
};
