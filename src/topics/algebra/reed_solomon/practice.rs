//! The exercises of each level.

use crate::{
    coding::algebraic::Family::ReedSolomon,
    link::Edit,
    page::practice::{Dice, Level, Practice},
    topics::algebra::{
        code_fields::FIRST_ROOT,
        code_practice::{self, Recipe},
    },
};

pub static PRACTICE: Practice = Practice {
    draw,
    oversights: &[(&FIRST_ROOT, "1")],
    judge: |form, answer, typed| code_practice::judge(form, ReedSolomon, answer, typed),
    drill: |form| code_practice::drill(form, ReedSolomon),
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let (eight, extra) = (dice.pick(&[0b1011, 0b1011, 0b1101]), dice.between(0, 1));
    let (short, long) = (dice.between(5, 7), dice.between(8, 11));
    let decoding = "syndromes,locator,positions,values,decoded";
    let (polynomial, n, t, damage, find) = match (dice.level, dice.between(0, 3)) {
        (Level::Easy, 0) => (eight, short, 1, None, "k,generator,codeword"),
        (Level::Easy, _) => (eight, 7, 1, Some((1, 0)), "syndromes,positions,values,corrected"),
        (Level::Medium, 0) => (eight, 7, 2, None, "t,generator,codeword"),
        (Level::Medium, _) => (eight, 7, 2, Some((2, 0)), decoding),
        (Level::Hard, 0) => (eight, 7, 2, Some((2 + extra, 0)), "t,generator,syndromes,failed"),
        (Level::Hard, 1) => (eight, 7, 2, Some((1, 2)), decoding),
        (Level::Hard, _) => (0b10011, long, 2 + extra, Some((2, 2 * extra)), decoding),
    };
    let first_root = if dice.level == Level::Hard { dice.between(0, 1) } else { 1 };
    code_practice::draw(dice, ReedSolomon, Recipe { polynomial, n, t, first_root, damage, find })
}
