//! Exercises on OFDM.

use crate::{
    link::Edit,
    page::practice::{Dice, Practice},
};

pub static PRACTICE: Practice = Practice {
    draw,
    questions: &[
        ("min_prefix", "ofdm.rates"),
        ("carrier_rate", "ofdm.rates"),
        ("symbol_time", "ofdm.rates"),
        ("bandwidth", "ofdm.rates"),
        ("samples", "ofdm.transform"),
        ("gains", "ofdm.gains"),
    ],
    oversights: &[(&"prefix", "0"), (&"order", "2")],
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let (carriers, echoes) = (dice.by_level([2, 4, 4]), dice.by_level([1, 1, 2]));
    let symbols: &[&str] =
        dice.by_level([&["1", "-1"], &["1", "-1", "3", "-3"], &["1+j", "1-j", "-1+j", "-1-j"]]);
    let edit = Edit::set("carriers", carriers)
        .and("symbols", dice.list(carriers, symbols))
        .and("taps", format!("1 {}", dice.list(echoes, &["0.5", "-0.5", "0.2", "-0.4"])));
    Some(
        edit.and("bit_rate", format!("{}e6", dice.pick(&[2, 4, 8, 16])))
            .and("order", symbols.len()),
    )
}
