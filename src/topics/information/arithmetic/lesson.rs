//! The idea of arithmetic coding, and two guesses about it.

use super::{MESSAGE, SOURCE};
use crate::{
    page::{
        Claim::{Rises, Stays},
        Guess, Lesson,
    },
    plot::{Area, Font, Pen, Scene, Sketch::Drawn},
    text::Tone,
};

pub static LESSON: Lesson = Lesson {
    builds_on: &["huffman"],
    picture: &[
        Drawn(|scene, area| narrowed(scene, area, &[], "")),
        Drawn(|scene, area| narrowed(scene, area, &[1, 0], "")),
        Drawn(|scene, area| narrowed(scene, area, &[1, 0], "1001")),
    ],
    guesses: [
        Guess::new("order", &[(&MESSAGE, "cab")], "bit_count", Stays),
        Guess::new("rare", &[(&MESSAGE, "aaaaaaab")], "bit_count", Rises)
            .on(&[(&SOURCE, "a:0.9 b:0.1"), (&MESSAGE, "aaaaaaaa")]),
    ],
};

/// The parts of a source of three letters, a row for each letter of a message and all to one scale, and its bits.
fn narrowed(scene: &mut Scene, area: Area, message: &[usize], bits: &str) {
    const EDGES: [f64; 4] = [0.0, 0.5, 0.8, 1.0];
    let top = if message.is_empty() { area.centre().1 - 12.0 } else { area.top };
    let mut bar = Area { top, height: 24.0, ..area };
    for row in 0..message.len().max(1) {
        let whole = bar;
        for (symbol, name) in ["a", "b", "c"].into_iter().enumerate() {
            let (left, width) =
                (whole.width * EDGES[symbol], whole.width * (EDGES[symbol + 1] - EDGES[symbol]));
            let part = Area { left: whole.left + left, width, ..whole };
            let is_chosen = message.get(row) == Some(&symbol);
            scene.frame(part, 0.0, Tone::Ink);
            if is_chosen {
                scene.fill(part, 0.0, Pen::wash(Tone::Decided, 0.3));
                bar = Area { top: part.top + 32.0, ..part };
            }
            scene.label(part.centre(), name, Font::new(Tone::Ink, 13.0));
        }
    }
    scene.label(bar.centre(), bits, Font::new(Tone::Sent, 16.0).digits().bold());
}
