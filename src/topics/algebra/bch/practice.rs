//! The exercises of each level.

use crate::{
    coding::algebraic::Family::Bch,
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
    judge: |form, answer, typed| code_practice::judge(form, Bch, answer, typed),
    drill: |form| code_practice::drill(form, Bch),
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let (eight, sixteen) = (dice.pick(&[0b1011, 0b1101]), dice.pick(&[0b10011, 0b10011, 0b11001]));
    let (extra, n) = (dice.between(0, 1), dice.between(12, 15));
    let decoding = "syndromes,locator,positions,corrected";
    let (polynomial, n, t, damage, find) = match (dice.level, dice.between(0, 3)) {
        (Level::Easy, 0) => (sixteen, n, 2, None, "k,generator,codeword"),
        (Level::Easy, _) => (eight, 7, 1, Some((1, 0)), "k,syndromes,positions,corrected"),
        (Level::Medium, 0) => (sixteen, 15, 2 + extra, None, "t,generator,codeword"),
        (Level::Medium, _) => (sixteen, 15, 2, Some((2, 0)), decoding),
        (Level::Hard, 0) => (sixteen, n, 2, Some((2 + extra, 0)), "k,generator,syndromes,failed"),
        (Level::Hard, 1) => (0b100101, 31, 2, Some((2, 0)), "k,syndromes,locator,positions"),
        (Level::Hard, _) => {
            (sixteen, 15, 3, Some((2 + extra, 0)), "t,syndromes,locator,positions,decoded")
        }
    };
    code_practice::draw(dice, Bch, Recipe { polynomial, n, t, first_root: 1, damage, find })
}
