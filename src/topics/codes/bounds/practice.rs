//! Exercises on bounds.

use crate::{
    link::Edit,
    page::practice::{Dice, Level, Practice},
};

pub static PRACTICE: Practice = Practice {
    draw,
    questions: &[
        ("detects", "bounds.power"),
        ("corrects", "bounds.power"),
        ("erasures", "bounds.power"),
        ("d_required", "bounds.required"),
        ("singleton", "bounds.upper"),
        ("plotkin", "bounds.upper"),
        ("hamming_t", "bounds.hamming"),
        ("min_parity", "bounds.parity"),
    ],
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let (k, parity) = (dice.between(2, 8), dice.between(3, 8));
    Some(match dice.level {
        Level::Easy => Edit::set("n", k + parity).and("k", k).and("d_min", dice.between(2, parity)),
        Level::Medium => Edit::set("n", 2 * k + parity)
            .and("k", 2 * k)
            .and("correct", 1)
            .and("detect", dice.between(2, 4)),
        Level::Hard => {
            Edit::set("q", dice.pick(&[3, 4])).and("n", k + parity).and("k", k).and("correct", 2)
        }
    })
}
