//! Exercises on link design.

use crate::{
    link::Edit,
    notation::show,
    page::practice::{Dice, Level, Practice},
};

pub static PRACTICE: Practice = Practice {
    draw,
    questions: &[
        ("bits_per_symbol", "pulse.rates"),
        ("order", "pulse.rates"),
        ("symbol_rate", "pulse.rates"),
        ("symbol_time", "pulse.rates"),
        ("bit_rate", "pulse.rates"),
        ("rolloff", "pulse.rolloff"),
        ("bandwidth", "pulse.rolloff"),
        ("symbol_energy", "pulse.power"),
        ("power", "pulse.power"),
        ("isi", "pulse.discrete"),
        ("noise_white", "pulse.noise"),
    ],
    slips: &[&"band"],
    oversights: &[(&"rolloff", "0"), (&"order", "2")],
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let passband = dice.level > Level::Easy && dice.pick(&[false, true]);
    let bits = if passband { dice.pick(&[2, 4, 6]) } else { dice.between(1, 3) };
    let (rate, rolloff) =
        (dice.between(1, 8) as f64 * dice.pick(&[1e3, 1e6]), dice.pick(&[0.2, 0.25, 0.5, 0.75]));
    let bandwidth = rate * (1.0 + rolloff) * if passband { 1.0 } else { 0.5 };
    let edit = Edit::set("band", if passband { "passband" } else { "" })
        .and("bit_rate", show::plain(rate * bits as f64));
    Some(match dice.level {
        Level::Easy => edit.and("order", 1 << bits).and("rolloff", rolloff),
        Level::Medium => edit.and("order", 1 << bits).and("bandwidth", show::plain(bandwidth)),
        Level::Hard if passband => edit
            .and("bandwidth", show::plain(bandwidth))
            .and("receiver", dice.pick(&["", "lowpass"])),
        Level::Hard => edit.and("bandwidth", show::plain(bandwidth)).and(
            "channel",
            format!(
                "0 1; {} 1; {} 0.5",
                show::plain(bandwidth * dice.pick(&[0.5, 1.0])),
                show::plain(2.0 * bandwidth)
            ),
        ),
    })
}
