//! Exercises on spread spectrum.

use super::{BAND, BIT_RATE, CODE, ORDER, RECEIVED, ROLLOFF, SYMBOLS};
use crate::{
    link::{Edit, FIND},
    notation::{self, Input, show},
    page::practice::{Dice, Level, Practice},
    signal::SpreadingCode,
};

pub static PRACTICE: Practice = Practice {
    draw,
    slips: &[&BAND],
    oversights: &[(&CODE, "1"), (&ROLLOFF, "0"), (&ORDER, "2")],
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let (length, complex) = (dice.by_level([3, 5, 4]), dice.level == Level::Hard);
    let code = dice.list(length, &["1", "-1", "j", "-j"][..if complex { 4 } else { 2 }]);
    let symbols: &[&str] =
        dice.by_level([&["1", "-1"], &["1", "-1", "3", "-3"], &["1+j", "1-j", "-1+j", "-1-j"]]);
    let sent = dice.list(2, symbols);
    let [chips, values] = [&code, &sent].map(|list| notation::complexes(&Input::new(list), length));
    let spread = SpreadingCode::new(chips.ok()?)?.spread(&values.ok()?);
    let received: Vec<_> =
        spread.iter().map(|chip| chip + dice.pick(&[-1.0, 0.0, 0.0, 1.0])).collect();
    let edit = Edit::set(CODE, &code).and(SYMBOLS, sent).and(RECEIVED, show::plain_list(&received));
    let edit = edit
        .and(BIT_RATE, format!("{}e6", 2 * dice.between(1, 4)))
        .and(ORDER, symbols.len())
        .and(ROLLOFF, dice.pick(&[0.2, 0.25, 0.5]));
    // With one bit a symbol, the symbol rate would be the bit rate as stated.
    let find =
        if symbols.len() == 2 { "processing_gain_db,bandwidth,chips,observations" } else { "" };
    let edit = edit.and(FIND, find);
    (code.contains('-') && code.contains('j') == complex)
        .then(|| edit.and(BAND, if complex { "passband" } else { "" }))
}
