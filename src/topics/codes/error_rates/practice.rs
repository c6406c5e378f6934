//! Exercises on error rates.

use super::{CROSSOVER, DIMENSION, DISTANCE, LENGTH, MODE, TARGET};
use crate::{
    link::Edit,
    page::practice::{Dice, Level, Practice, Sense},
};

pub static PRACTICE: Practice = Practice {
    draw,
    slips: &[&MODE],
    senses: &[
        ("word_error_approx", Sense::Probability),
        ("word_error", Sense::Probability),
        ("bit_error_approx", Sense::Probability),
        ("required_p", Sense::Probability),
        ("throughput", Sense::Share),
    ],
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let (n, k, distance) = dice.pick(&[
        (7, 4, 3),
        (8, 4, 4),
        (15, 11, 3),
        (12, 8, 3),
        (16, 11, 4),
        (15, 7, 5),
        (31, 26, 3),
        (31, 21, 5),
        (23, 12, 7),
    ]);
    let edit = Edit::set(LENGTH, n)
        .and(DIMENSION, k)
        .and(DISTANCE, distance)
        .and(MODE, dice.by_level(["fec", "arq", "fec"]));
    Some(if dice.level == Level::Hard {
        edit.and(TARGET, format!("1e-{}", dice.between(5, 8)))
    } else {
        edit.and(CROSSOVER, dice.pick(&["0.001", "0.002", "0.0005", "0.0001"]))
    })
}
