//! Exercises on linear equalisers.

use crate::{
    link::Edit,
    page::practice::{Dice, Level, Practice},
};

pub static PRACTICE: Practice = Practice {
    draw,
    questions: &[
        ("weights", "equalizer.weights"),
        ("response", "equalizer.response"),
        ("delay", "equalizer.response"),
        ("isi_variance", "equalizer.errors"),
        ("noise_variance", "equalizer.errors"),
        ("q_argument", "equalizer.errors"),
        ("error_probability", "equalizer.errors"),
    ],
    slips: &[&"criterion"],
    oversights: &[(&"weights", "1")],
    irrelevant: |form| if form.text("weights").is_some() { &[&"criterion"] } else { &[] },
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let (echo, other) =
        (dice.pick(&[0.2, 0.4, 0.5, 0.6, -0.3, -0.4, -0.5]), dice.pick(&[0.1, 0.2, -0.1, -0.2]));
    let edit = Edit::set("noise", dice.pick(&["0.05", "0.1", "0.2", "0.25"]));
    Some(match dice.level {
        Level::Easy => edit.and("taps", format!("1 {echo}")).and("weights", format!("1 {}", -echo)),
        Level::Medium => edit
            .and("taps", format!("{other} 1 {echo}"))
            .and("criterion", "zf-exact")
            .and("length", 3)
            .and("delay", 2),
        Level::Hard => edit
            .and("taps", format!("1 {echo}"))
            .and("criterion", dice.pick(&["mmse", "zf"]))
            .and("length", 2)
            .and("delay", 0),
    })
}
