//! The idea of detection by regions, and two guesses about it.

use super::{ENERGY, ESN0, N0, POINTS, PRIORS};
use crate::{
    math::{gaussian_noise, seeded},
    page::{
        Claim::{Falls, Stays},
        Guess, Lesson,
    },
    plot::{Area, Pen, Scene, Sketch::Drawn},
    text::Tone,
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["signal-space"],
    picture: &[
        Drawn(|scene, area| sketch(scene, area, 0, false)),
        Drawn(|scene, area| sketch(scene, area, 40, false)),
        Drawn(|scene, area| sketch(scene, area, 40, true)),
    ],
    guesses: [
        Guess::new("scale", &[(&ENERGY, "40")], "symbol_error", Stays).on(&[
            (&POINTS, "16-QAM"),
            (&ENERGY, "10"),
            (&ESN0, "14"),
        ]),
        Guess::new("priors", &[(&PRIORS, "0.9 0.1")], "symbol_error", Falls).on(&[
            (&POINTS, "-1 1"),
            (&PRIORS, "0.5 0.5"),
            (&N0, "1"),
        ]),
    ],
};

/// Four points, each with some noisy samples, which the borders sort into right and wrong.
fn sketch(scene: &mut Scene, area: Area, samples: usize, has_borders: bool) {
    let ((x, y), unit, mut random) = (area.centre(), area.height / 4.0, seeded(3));
    if has_borders {
        let border = Pen::new(Tone::Ink, 1.1).dashed();
        scene.line([(x, area.top), (x, area.bottom())], border);
        scene.line([(x - 2.5 * unit, y), (x + 2.5 * unit, y)], border);
    }
    for (re, im) in [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)] {
        for _ in 0..samples {
            let noise = gaussian_noise(&mut random, 0.6, true);
            let at = (x + unit * (re + noise.re), y + unit * (im + noise.im));
            if has_borders && (re * noise.re < -1.0 || im * noise.im < -1.0) {
                scene.dot(at, 2.5, Tone::Error);
            } else {
                scene.dot(at, 1.4, Pen::wash(Tone::Sent, 0.4));
            }
        }
        scene.dot((x + unit * re, y + unit * im), 4.5, Tone::Sent);
    }
}
