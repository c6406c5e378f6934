//! The idea of spread spectrum, and two guesses about it.

use super::{CODE, RECEIVED, SYMBOLS};
use crate::{
    page::{
        Claim::{Becomes, GainsDb, Stays},
        Guess, Lesson,
    },
    plot::Sketch::{Bars, Curves},
    text::Tone::{Channel, Quiet, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["pulse"],
    picture: &[
        Bars(Sent, &[1.0, -1.0]),
        Bars(Channel, &[1.0, -1.0, -1.0, 1.0, -1.0, 1.0, 1.0, -1.0]),
        Curves(&[(Quiet, |x| spectrum(x, 1.0)), (Channel, |x| spectrum(x, 4.0))]),
    ],
    guesses: [
        Guess::new("longer", &[(&CODE, "1 -1 -1 1 -1 1 1 -1")], "processing_gain_db", GainsDb(3.0))
            .among(&[Stays, GainsDb(3.0), GainsDb(6.0)]),
        Guess::new("chip", &[(&RECEIVED, "-1 -1 -1 1")], "observations", Becomes(2.0))
            .on(&[(&CODE, "1 -1 -1 1"), (&SYMBOLS, "1"), (&RECEIVED, "1 -1 -1 1")])
            .among(&[Becomes(-4.0), Becomes(2.0), Becomes(3.0)]),
    ],
};

/// The same power, whatever the spreading.
fn spectrum(x: f64, spreading: f64) -> f64 {
    (-((x - 0.5) / (0.1 * spreading)).powi(4)).exp() / spreading
}
