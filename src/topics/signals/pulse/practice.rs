//! Exercises on link design.

use super::{BAND, BANDWIDTH, BIT_RATE, CHANNEL, ORDER, RECEIVER, ROLLOFF};
use crate::{
    link::Edit,
    notation::show,
    page::practice::{Dice, Level, Practice, Sense},
};

pub static PRACTICE: Practice = Practice {
    draw,
    slips: &[&BAND],
    oversights: &[(&ROLLOFF, "0"), (&ORDER, "2")],
    senses: &[("rolloff", Sense::Share)],
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let passband = dice.level > Level::Easy && dice.pick(&[false, true]);
    let bits = if passband { dice.pick(&[2, 4, 6]) } else { dice.between(1, 3) };
    let (rate, rolloff) =
        (dice.between(1, 8) as f64 * dice.pick(&[1e3, 1e6]), dice.pick(&[0.2, 0.25, 0.5, 0.75]));
    let bandwidth = rate * (1.0 + rolloff) * if passband { 1.0 } else { 0.5 };
    let edit = Edit::set(BAND, if passband { "passband" } else { "" })
        .and(BIT_RATE, show::plain(rate * bits as f64));
    Some(match dice.level {
        Level::Easy => edit.and(ORDER, 1 << bits).and(ROLLOFF, rolloff),
        Level::Medium => edit.and(ORDER, 1 << bits).and(BANDWIDTH, show::plain(bandwidth)),
        Level::Hard if passband => {
            edit.and(BANDWIDTH, show::plain(bandwidth)).and(RECEIVER, dice.pick(&["", "lowpass"]))
        }
        Level::Hard => edit.and(BANDWIDTH, show::plain(bandwidth)).and(
            CHANNEL,
            format!(
                "0 1; {} 1; {} 0.5",
                show::plain(bandwidth * dice.pick(&[0.5, 1.0])),
                show::plain(2.0 * bandwidth)
            ),
        ),
    })
}
