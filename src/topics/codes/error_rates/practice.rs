//! Exercises on error rates.

use crate::{
    link::Edit,
    page::practice::{Dice, Level, Practice},
};

pub static PRACTICE: Practice = Practice {
    draw,
    questions: &[
        ("word_error_approx", "error-rates.words"),
        ("word_error", "error-rates.words"),
        ("bit_error_approx", "error-rates.words"),
        ("throughput", "error-rates.throughput"),
        ("required_p", "error-rates.gain"),
        ("required_ebn0_db", "error-rates.gain"),
        ("uncoded_ebn0_db", "error-rates.gain"),
        ("coding_gain_db", "error-rates.gain"),
    ],
    slips: &[&"mode"],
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
    let edit = Edit::set("n", n)
        .and("k", k)
        .and("d_min", distance)
        .and("mode", dice.by_level(["fec", "arq", "fec"]));
    Some(if dice.level == Level::Hard {
        edit.and("target", format!("1e-{}", dice.between(5, 8)))
    } else {
        edit.and("p", dice.pick(&["0.001", "0.002", "0.0005", "0.0001"]))
    })
}
