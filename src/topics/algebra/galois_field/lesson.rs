//! The idea of a finite field, and two guesses about it.

use std::f64::consts::TAU;

use super::FIRST;
use crate::{
    page::{
        Claim::{Becomes, Changes, Stays},
        Guess, Lesson,
    },
    plot::{
        Area, Font, Pen, Scene,
        Sketch::{Cells, Drawn},
    },
    text::Tone::{Channel, Decided, Discarded, Ink, Sent},
    topics::algebra::{fields::POLYNOMIAL, writing::raised},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["cyclic"],
    picture: &[
        Cells(&[(Sent, "011/"), (Channel, "110/"), (Decided, "101")]),
        Cells(&[(Ink, "001 010/100 "), (Decided, "011")]),
        Drawn(ring_of_seven),
    ],
    guesses: [
        Guess::new("square", &[(&FIRST, "a^6")], "minimal_polynomial", Stays)
            .among(&[Stays, Changes]),
        Guess::new("short", &[(&POLYNOMIAL, "x^4+x^3+x^2+x+1")], "period", Becomes(5.0))
            .on(&[(&POLYNOMIAL, "x^4+x+1")])
            .among(&[Stays, Becomes(5.0), Becomes(14.0)]),
    ],
};

fn ring_of_seven(scene: &mut Scene, area: Area) {
    let ((x, y), radius) = (area.centre(), area.height / 2.0 - 2.0);
    scene.circle((x, y), radius, Discarded);
    for power in 0..7 {
        let (sin, cos) = (TAU * power as f64 / 7.0).sin_cos();
        let at = (x + radius * sin, y - radius * cos);
        scene.ring(at, 11.0, Pen::new(Decided, 1.5));
        scene.label(at, raised('α', power), Font::new(Ink, 12.0));
    }
}
