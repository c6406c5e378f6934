//! Exercises on linear equalisers.

use super::{CRITERION, DELAY, LENGTH, NOISE, TAPS, WEIGHTS};
use crate::{
    link::Edit,
    page::practice::{Dice, Level, Practice, Sense},
};

pub static PRACTICE: Practice = Practice {
    draw,
    slips: &[&CRITERION],
    oversights: &[(&WEIGHTS, "1")],
    irrelevant: |form| if form.has(WEIGHTS) { &[&CRITERION] } else { &[] },
    senses: &[
        ("isi_variance", Sense::Square),
        ("noise_variance", Sense::Square),
        ("q_argument", Sense::Root),
        ("error_probability", Sense::Probability),
    ],
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let (echo, other) =
        (dice.pick(&[0.2, 0.4, 0.5, 0.6, -0.3, -0.4, -0.5]), dice.pick(&[0.1, 0.2, -0.1, -0.2]));
    let edit = Edit::set(NOISE, dice.pick(&["0.05", "0.1", "0.2", "0.25"]));
    Some(match dice.level {
        Level::Easy => edit.and(TAPS, format!("1 {echo}")).and(WEIGHTS, format!("1 {}", -echo)),
        Level::Medium => edit
            .and(TAPS, format!("{other} 1 {echo}"))
            .and(CRITERION, "zf-exact")
            .and(LENGTH, 3)
            .and(DELAY, 2),
        Level::Hard => edit
            .and(TAPS, format!("1 {echo}"))
            .and(CRITERION, dice.pick(&["mmse", "zf"]))
            .and(LENGTH, 2)
            .and(DELAY, 0),
    })
}
