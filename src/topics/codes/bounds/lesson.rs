//! The idea of the bounds on codes, and two guesses about it.

use super::{CORRECT, DIMENSION};
use crate::{
    page::{
        Claim::{Becomes, Stays},
        Guess, Lesson,
    },
    plot::{Area, Pen, Scene, Sketch::Drawn},
    text::Tone::{Decided, Discarded, Error, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["block"],
    picture: &[
        Drawn(|scene, area| spheres(scene, area, 2, 40.0)),
        Drawn(|scene, area| spheres(scene, area, 3, 40.0)),
        Drawn(|scene, area| spheres(scene, area, 3, 26.0)),
    ],
    guesses: [
        Guess::new("correct", &[(&CORRECT, "3")], "d_required", Becomes(7.0)).among(&[
            Becomes(6.0),
            Becomes(7.0),
            Becomes(8.0),
        ]),
        Guess::new("longer", &[(&DIMENSION, "64")], "min_parity", Becomes(7.0))
            .on(&[(&DIMENSION, "32"), (&CORRECT, "1")])
            .among(&[Stays, Becomes(7.0), Becomes(12.0)]),
    ],
};

/// Codewords in the space of all words, each with the words that are corrected to it.
fn spheres(scene: &mut Scene, area: Area, count: u8, radius: f64) {
    scene.frame(area.inset(-8.0, -4.0, -8.0, -4.0), 8.0, Discarded);
    let spacing = (area.width - 2.0 * radius) / f64::from(count - 1);
    let tone = if spacing < 2.0 * radius { Error } else { Decided };
    for index in 0..count {
        let centre = (area.left + radius + spacing * f64::from(index), area.centre().1);
        scene.dot(centre, radius, Pen::wash(tone, 0.25));
        scene.dot(centre, 4.0, Sent);
    }
}
