//! Exercises on fading and on the design of OFDM.

use super::{
    BAND_FACTOR, BANDWIDTH, BIT_RATE, CARRIER, CARRIERS, CODE_RATE, DATA_CARRIERS, GUARD_RATIO,
    GUARD_TIME, ORDER, PROFILE, SPACING, SPEED, SPREAD, TOPIC, laws,
};
use crate::{
    link::{Edit, FIND},
    page::{
        laws::exercise,
        practice::{Dice, Level, Practice},
    },
};

pub static PRACTICE: Practice = Practice {
    draw,
    judge: |form, answer, typed| laws(form.get(PROFILE).ok()?.as_ref()).judge(form, answer, typed),
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let order = dice.pick(&[4, 16, 64]);
    let givens = match dice.between(0, if dice.level == Level::Easy { 2 } else { 3 }) {
        0 => return Some(from_profile(dice)),
        1 => Edit::set(SPREAD, dice.pick(&["5e-8", "2e-7", "5e-7", "2e-6", "4e-6"]))
            .and(CARRIER, dice.pick(&["9e8", "1.8e9", "2.4e9", "3.5e9", "6e9"]))
            .and(SPEED, dice.pick(&[2, 5, 15, 20, 30, 80])),
        2 => {
            let (all, data) = dice.pick(&[(64, 48), (128, 108), (256, 192), (1024, 600)]);
            Edit::set(BANDWIDTH, dice.pick(&["5e6", "8e6", "1e7", "2e7"]))
                .and(CARRIERS, all)
                .and(GUARD_RATIO, dice.pick(&["0.25", "0.125"]))
                .and(DATA_CARRIERS, data)
                .and(ORDER, order)
                .and(CODE_RATE, dice.pick(&["0.5", "0.75"]))
        }
        _ => {
            let givens = Edit::set(BIT_RATE, dice.pick(&["6e6", "1e7", "2.5e7", "5e7"]))
                .and(SPACING, dice.pick(&["1e4", "2e4", "2.5e4", "5e4"]))
                .and(GUARD_TIME, dice.pick(&["2e-6", "3e-6", "5e-6"]))
                .and(ORDER, order);
            return Some(givens.and(FIND, "symbol_time,carriers,bandwidth,guard_loss_db"));
        }
    };
    exercise(&TOPIC, dice, givens)
}

fn from_profile(dice: &mut Dice) -> Edit {
    let (unit, mut delay, mut rows) = (dice.pick(&["e-7", "e-6"]), 0, vec!["0 0".to_owned()]);
    for _ in 0..dice.by_level([1, 2, 3]) {
        delay += dice.between(1, 3);
        rows.push(format!("{delay}{unit} {}", dice.pick(&[0, -3, -6, -10, -20])));
    }
    Edit::set(PROFILE, rows.join("; "))
        .and(BAND_FACTOR, dice.pick(&["1", "0.2"]))
        .and(BANDWIDTH, dice.pick(&["3e4", "2e5", "1e6", "5e6"]))
        .and(FIND, "mean_delay,delay_spread,coherence_bandwidth,selective")
}
