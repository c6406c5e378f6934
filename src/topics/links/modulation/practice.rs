//! Exercises on error rates, with only the laws that can be worked by hand.

use super::super::modem::{
    BIT_ERROR, CHANNEL, EBN0, ESN0, FORMULA, Modem, PHASE_ERROR, SCHEME, SYMBOL_ERROR,
};
use crate::{
    link::{Edit, FIND},
    page::practice::{Dice, Level, Practice},
};

pub static PRACTICE: Practice = Practice {
    draw,
    slips: &[&CHANNEL],
    oversights: &[(&PHASE_ERROR, "0")],
    irrelevant: |form| match Modem::read(form) {
        Ok(modem) if modem.scheme.order() == 2 => &[&FORMULA],
        _ => &[],
    },
    judge: |form, answer, typed| Modem::read(form).ok()?.laws().judge(form, answer, typed),
    ..Practice::PLAIN
};

/// Schemes of several bits, each with an Eb/N₀ in decibels at which its errors are still frequent.
const SCHEMES: [(&str, usize); 7] = [
    ("4-QAM", 4),
    ("4-PAM", 8),
    ("8-PAM", 12),
    ("8-PSK", 7),
    ("16-PSK", 11),
    ("16-QAM", 8),
    ("64-QAM", 12),
];

fn draw(dice: &mut Dice) -> Option<Edit> {
    let (scheme, least) = dice.pick(&SCHEMES);
    let several = Edit::set(SCHEME, scheme).and(FORMULA, "approximate");
    let rate = format!("{}e-{}", dice.pick(&[1, 2, 5]), dice.between(3, 6));
    let binary = Edit::set(SCHEME, dice.pick(&["2-PAM", "2-FSK", "2-NCFSK", "DPSK", "OOK"]));
    Some(match (dice.level, dice.between(0, 2)) {
        (Level::Easy, 0) => binary
            .and(EBN0, dice.between(6, 12))
            .and(FIND, "bits_per_symbol,min_distance,neighbours,bit_error"),
        (Level::Easy, _) => several
            .and(EBN0, least + dice.between(0, 5))
            .and(FIND, "bits_per_symbol,esn0_db,symbol_error,bit_error"),
        (Level::Medium, 0) => {
            several.and(SYMBOL_ERROR, rate).and(FIND, "min_distance,neighbours,esn0_db,ebn0_db")
        }
        (Level::Medium, _) => {
            several.and(BIT_ERROR, rate).and(FIND, "neighbours,symbol_error,esn0_db,ebn0_db")
        }
        (Level::Hard, 0) => binary
            .and(CHANNEL, "rayleigh")
            .and(BIT_ERROR, rate)
            .and(FIND, "min_distance,ebn0_db,fading_loss_db"),
        (Level::Hard, 1) => several
            .and(CHANNEL, "rayleigh")
            .and(BIT_ERROR, rate)
            .and(FIND, "symbol_error,esn0_db,ebn0_db,fading_loss_db"),
        (Level::Hard, _) => Edit::set(SCHEME, "4-QAM")
            .and(ESN0, dice.between(10, 15))
            .and(PHASE_ERROR, 5 * dice.between(1, 5))
            .and(FIND, "ebn0_db,symbol_error,bit_error"),
    })
}
