//! Exercises on OFDM.

use super::{BIT_RATE, CARRIERS, ORDER, PREFIX, SYMBOLS, TAPS};
use crate::{
    link::Edit,
    page::practice::{Dice, Practice},
};

pub static PRACTICE: Practice =
    Practice { draw, oversights: &[(&PREFIX, "0"), (&ORDER, "2")], ..Practice::PLAIN };

fn draw(dice: &mut Dice) -> Option<Edit> {
    let (carriers, echoes) = (dice.by_level([2, 4, 4]), dice.by_level([1, 1, 2]));
    let symbols: &[&str] =
        dice.by_level([&["1", "-1"], &["1", "-1", "3", "-3"], &["1+j", "1-j", "-1+j", "-1-j"]]);
    let edit = Edit::set(CARRIERS, carriers)
        .and(SYMBOLS, dice.list(carriers, symbols))
        .and(TAPS, format!("1 {}", dice.list(echoes, &["0.5", "-0.5", "0.2", "-0.4"])));
    Some(edit.and(BIT_RATE, format!("{}e6", dice.pick(&[2, 4, 8, 16]))).and(ORDER, symbols.len()))
}
