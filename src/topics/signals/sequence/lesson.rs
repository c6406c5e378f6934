//! The idea of sequence detection, and two guesses about it.

use super::{CONSTELLATION, RECEIVED};
use crate::{
    page::{
        Claim::{Changes, Stays, Times},
        Guess, Lesson,
    },
    plot::Sketch::{Paths, Stems},
    text::Tone::{Channel, Decided, Discarded},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["isi"],
    picture: &[
        Stems(Channel, &[-0.4, 0.6, 1.4, -0.7, -1.5]),
        Paths(&[
            (Discarded, &[0, 0, 0, 0, 0, 0]),
            (Discarded, &[0, 1, 1, 1, 1, 1]),
            (Discarded, &[0, 1, 0, 1, 0, 1]),
            (Discarded, &[0, 0, 1, 0, 1, 0]),
        ]),
        Paths(&[(Decided, &[0, 1, 0, 0, 1, 1])]),
    ],
    guesses: [
        Guess::new("sample", &[(&RECEIVED, "0.8 -0.1 -0.3 0.2 -1.2 0.7 2.1")], "decoded", Stays)
            .among(&[Stays, Changes]),
        Guess::new("levels", &[(&CONSTELLATION, "4-PAM")], "states", Times(4.0)).among(&[
            Stays,
            Times(2.0),
            Times(4.0),
        ]),
    ],
};
