//! Exercises on bounds.

use super::{CORRECT, DETECT, DIMENSION, DISTANCE, LENGTH, ORDER};
use crate::{
    link::Edit,
    page::practice::{Dice, Level, Practice},
};

pub static PRACTICE: Practice = Practice { draw, ..Practice::PLAIN };

fn draw(dice: &mut Dice) -> Option<Edit> {
    let (k, parity) = (dice.between(2, 8), dice.between(3, 8));
    Some(match dice.level {
        Level::Easy => {
            Edit::set(LENGTH, k + parity).and(DIMENSION, k).and(DISTANCE, dice.between(2, parity))
        }
        Level::Medium => Edit::set(LENGTH, 2 * k + parity)
            .and(DIMENSION, 2 * k)
            .and(CORRECT, 1)
            .and(DETECT, dice.between(2, 4)),
        Level::Hard => Edit::set(ORDER, dice.pick(&[3, 4]))
            .and(LENGTH, k + parity)
            .and(DIMENSION, k)
            .and(CORRECT, 2),
    })
}
