//! The idea of entropy, and two guesses about it.

use super::{JOINT, SOURCE};
use crate::{
    page::{
        Claim::{Becomes, Falls, Rises, Stays},
        Guess, Lesson,
    },
    plot::{
        Area, Scene,
        Sketch::{Bars, Drawn},
    },
    text::Tone::{Channel, Decided, Sent},
};

const PROBABILITIES: [f64; 4] = [0.5, 0.25, 0.125, 0.125];

fn as_area(scene: &mut Scene, area: Area) {
    let mut left = area.left;
    for p in PROBABILITIES {
        let (width, height) = (p * area.width, -p.log2() / 3.0 * area.height);
        scene.fill(Area::new(left, area.bottom() - height, width - 2.0, height), 2.0, Decided);
        left += width;
    }
}

pub static LESSON: Lesson = Lesson {
    builds_on: &[],
    picture: &[Bars(Sent, &PROBABILITIES), Bars(Channel, &[1.0, 2.0, 3.0, 3.0]), Drawn(as_area)],
    guesses: [
        Guess::new("rarer", &[(&SOURCE, "0.7 0.25 0.025 0.025")], "entropy", Falls),
        Guess::new("opposite", &[(&JOINT, "0.1 0.4; 0.4 0.1")], "mutual_information", Stays)
            .on(&[(&JOINT, "0.4 0.1; 0.1 0.4")])
            .among(&[Becomes(0.0), Stays, Rises]),
    ],
};
