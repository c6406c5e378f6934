//! The idea of pulse shaping, and two guesses about it.

use std::f64::consts::PI;

use super::{BANDWIDTH, BIT_RATE, ORDER, ROLLOFF};
use crate::{
    page::{
        Claim::{Becomes, Stays, Times},
        Guess, Lesson,
    },
    plot::Sketch::Curves,
    text::Tone::{Channel, Decided, Quiet, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &[],
    picture: &[
        Curves(&[(Sent, |x| pulse(x, 0.5))]),
        Curves(&[
            (Channel, |x| pulse(x, 1.0 / 3.0)),
            (Decided, |x| pulse(x, 2.0 / 3.0)),
            (Sent, |x| pulse(x, 0.5)),
        ]),
        Curves(&[
            (Quiet, |x| f64::from(x < 0.6)),
            (Sent, |x| 0.5 + 0.5 * (PI * ((x - 0.3) / 0.6).clamp(0.0, 1.0)).cos()),
        ]),
    ],
    guesses: [
        Guess::new("band", &[(&BANDWIDTH, "1 MHz")], "order", Becomes(16.0)).among(&[
            Becomes(8.0),
            Becomes(16.0),
            Becomes(32.0),
        ]),
        Guess::new("rolloff", &[(&ROLLOFF, "1")], "bandwidth", Times(2.0))
            .on(&[(&BIT_RATE, "2 Mbit/s"), (&ORDER, "2"), (&ROLLOFF, "0")])
            .among(&[Times(0.5), Stays, Times(2.0)]),
    ],
};

/// A sinc pulse, in a sketch that is six symbols wide.
fn pulse(x: f64, centre: f64) -> f64 {
    let angle = 6.0 * PI * (x - centre);
    if angle == 0.0 { 1.0 } else { angle.sin() / angle }
}
