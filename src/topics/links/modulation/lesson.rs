//! The idea of an error curve, and two guesses about it.

use super::super::modem::{CHANNEL, EBN0, SCHEME};
use crate::{
    page::{
        Claim::{Stays, Times},
        Guess, Lesson,
    },
    plot::Sketch::{Curves, Stems},
    text::Tone::{Channel, Decided, Error, Sent},
};

fn bell(x: f64, centre: f64) -> f64 {
    (-((x - centre) / 0.17).powi(2)).exp()
}

pub static LESSON: Lesson = Lesson {
    builds_on: &["pulse"],
    picture: &[
        Stems(Sent, &[1.0, 1.0]),
        Curves(&[
            (Sent, |x| bell(x, 0.3)),
            (Sent, |x| bell(x, 0.7)),
            (Error, |x| bell(x, 0.3).min(bell(x, 0.7))),
        ]),
        Curves(&[
            (Channel, |x| 1.0 - 0.4 * x),
            (Decided, |x| (1.0 - 0.4 * x - 1.2 * x.powi(3)).max(0.0)),
        ]),
    ],
    guesses: [
        Guess::new("qpsk", &[(&SCHEME, "4-QAM")], "bit_error", Stays)
            .on(&[(&SCHEME, "2-PAM"), (&EBN0, "7")])
            .among(&[Times(0.5), Stays, Times(2.0)]),
        Guess::new("fading", &[(&EBN0, "30")], "bit_error", Times(0.1))
            .on(&[(&SCHEME, "2-PAM"), (&CHANNEL, "rayleigh"), (&EBN0, "20")])
            .among(&[Times(0.1), Times(0.01), Times(0.0001)]),
    ],
};
