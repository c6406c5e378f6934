//! Exercises on sampling and quantising.

use super::{
    BANDWIDTH, BIT_RATE, BITS, MAX_ERROR, ORDER, OVERSAMPLING, RANGE, RELATIVE_ERROR, ROLLOFF,
    SAMPLE_RATE, SAMPLES, SIGNALS, SQNR, TONE, TOP, TOPIC, laws,
};
use crate::{
    link::{Edit, FIND},
    notation::show,
    page::{
        laws::exercise,
        practice::{Dice, Level, Practice},
    },
};

pub static PRACTICE: Practice = Practice {
    draw,
    judge: |form, answer, typed| laws().judge(form, answer, typed),
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let top = dice.pick(&[3000, 4000, 5000, 10_000, 15_000, 20_000]);
    let signal =
        Edit::set(TOP, top).and(OVERSAMPLING, dice.pick(&["1", "1.2", "1.25", "1.5", "2"]));
    let (bits, range) = (dice.between(4, 12), dice.pick(&[2, 4, 5, 8, 10]));
    Some(match (dice.level, dice.between(0, 2)) {
        (Level::Easy, 0) => {
            signal.and(BITS, bits).and(FIND, "sample_rate,levels,bit_rate,bandwidth")
        }
        (Level::Easy, 1) => signal
            .and(BITS, bits)
            .and(RANGE, range)
            .and(FIND, "sample_rate,step_size,sqnr_db,bit_rate"),
        (Level::Easy, _) => by_hand(dice),
        (Level::Medium, 0) => {
            let demand = signal
                .and(RANGE, range)
                .and(MAX_ERROR, dice.pick(&["0.003", "0.01", "0.02", "0.05"]));
            demand.and(FIND, "bits,step_size,sqnr_db,bit_rate")
        }
        (Level::Medium, 1) => signal
            .and(SQNR, dice.pick(&[30, 35, 40, 45, 52, 60]))
            .and(SIGNALS, dice.pick(&[2, 4, 12, 24]))
            .and(FIND, "levels,bits,bit_rate,bandwidth"),
        (Level::Hard, 0) => signal
            .and(RELATIVE_ERROR, dice.pick(&["0.001", "0.002", "0.005", "0.01"]))
            .and(ROLLOFF, dice.pick(&["0.2", "0.25", "0.5"]))
            .and(BANDWIDTH, top * dice.between(5, 8))
            .and(FIND, "bits,bit_rate,order,symbol_rate"),
        (Level::Hard, 1) => {
            let signals = dice.pick(&[2, 5, 10]);
            signal
                .and(SIGNALS, signals)
                .and(BIT_RATE, signals * top * dice.pick(&[19, 23, 29, 31]))
                .and(RANGE, range)
                .and(FIND, "bits,max_error,sqnr_db,delta_step")
        }
        _ => {
            let givens =
                signal.and(BITS, bits).and(RANGE, range).and(ORDER, dice.pick(&[2, 4, 16]));
            exercise(&TOPIC, dice, givens)?
        }
    })
}

/// A tone to fold, and a few samples to quantise and to code.
fn by_hand(dice: &mut Dice) -> Edit {
    let (rate, range) = (dice.pick(&[8, 10, 12, 20]), dice.pick(&[4, 8, 16]));
    let samples: Vec<f64> = (0..4)
        .map(|_| dice.between(1, 10 * range - 1) as f64 / 10.0 - range as f64 / 2.0)
        .collect();
    let tone = dice.between(1, 2) * rate + dice.between(1, 3) - dice.pick(&[0, 4]);
    Edit::set(SAMPLE_RATE, 1000 * rate)
        .and(TONE, 1000 * tone)
        .and(BITS, dice.between(2, 3))
        .and(RANGE, range)
        .and(SAMPLES, show::plain_list(&samples))
        .and(FIND, "step_size,alias,quantised,code_words")
}
