//! The idea of coding gain, and two guesses about it.

use super::{CROSSOVER, TARGET};
use crate::{
    page::{
        Claim::{Falls, Times},
        Guess, Lesson,
    },
    plot::Sketch::{Bars, Curves},
    text::Tone::{Channel, Decided, Quiet, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["block", "bounds"],
    picture: &[
        Bars(Sent, &[1.0; 4]),
        Bars(Channel, &[4.0 / 7.0; 7]),
        Curves(&[(Quiet, |x| 0.85 - 0.45 * x * x), (Decided, |x| 1.0 - 0.95 * x * x)]),
    ],
    guesses: [
        Guess::new("channel", &[(&CROSSOVER, "1e-4")], "word_error", Times(0.01)).among(&[
            Times(0.1),
            Times(0.01),
            Times(0.001),
        ]),
        Guess::new("target", &[(&TARGET, "1e-3")], "coding_gain_db", Falls),
    ],
};
