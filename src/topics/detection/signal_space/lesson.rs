//! The idea of signal space, and two guesses about it.

use super::{STEP_TIME, WAVEFORMS};
use crate::{
    page::{
        Claim::{Stays, Times},
        Guess, Lesson,
    },
    plot::{Area, Font, Pen, Scene, Sketch},
    text::Tone::{Discarded, Ink, Quiet, Sent},
};

pub static LESSON: Lesson = Lesson {
    builds_on: &[],
    picture: &[Sketch::Bars(Sent, &[3.0, 1.0]), Sketch::Drawn(parts), Sketch::Drawn(point)],
    guesses: [
        Guess::new(
            "sum",
            &[(&WAVEFORMS, "1 1 -1\n1 -1 0\n2 0 -1\n-1 -1 1\n0 -2 1")],
            "dimension",
            Stays,
        ),
        Guess::new("longer", &[(&STEP_TIME, "4")], "d_min", Times(2.0)).among(&[
            Stays,
            Times(2.0),
            Times(4.0),
        ]),
    ],
};

/// The levels 3, 1 as twice 1, 1 plus once 1, −1.
fn parts(scene: &mut Scene, area: Area) {
    let (middle, width) = (area.centre().1 + 12.0, 0.19 * area.width);
    for (start, levels) in [(area.left, [2.0, 2.0]), (area.right() - 2.0 * width, [1.0, -1.0])] {
        let edge = |index: f64, level: f64| (start + index * width, middle - 22.0 * level);
        scene.line([edge(0.0, 0.0), edge(2.0, 0.0)], Discarded);
        let [a, b] = levels;
        let corners = [(0.0, 0.0), (0.0, a), (1.0, a), (1.0, b), (2.0, b), (2.0, 0.0)];
        scene.line(corners.map(|(index, level)| edge(index, level)), Pen::new(Ink, 2.0));
    }
    scene.label((area.centre().0, middle - 8.0), "+", Font::new(Quiet, 20.0));
}

fn point(scene: &mut Scene, area: Area) {
    let at = |x: f64, y: f64| (area.left + 24.0 + 46.0 * x, area.bottom() - 6.0 - 46.0 * y);
    scene.arrow([at(0.0, 0.0), at(2.9, 0.0)], Quiet);
    scene.arrow([at(0.0, 0.0), at(0.0, 1.7)], Quiet);
    scene.line([at(2.0, 0.0), at(2.0, 1.0), at(0.0, 1.0)], Pen::new(Ink, 1.2).dashed());
    scene.dot(at(2.0, 1.0), 5.5, Sent);
}
