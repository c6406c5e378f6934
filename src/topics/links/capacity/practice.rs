//! Exercises on capacity.

use super::{BANDWIDTH, LEVELS, N0, NOISES, SIGNAL, SNR, TOPIC, laws};
use crate::{
    link::Edit,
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
    if dice.level > Level::Easy && dice.between(0, 3) == 0 {
        let count = dice.by_level([3, 4, 6]);
        let noises = dice.list(count, &["1", "2", "3", "4", "6", "8", "10", "14"]);
        return Some(Edit::set(NOISES, noises).and(SIGNAL, dice.between(3, 16)));
    }
    let givens = if dice.level == Level::Easy || dice.between(0, 1) == 0 {
        let bandwidth = dice.pick(&[3e3, 4e3, 1e4, 2e5, 1e6, 6e6]);
        Edit::set(BANDWIDTH, bandwidth)
            .and(SNR, dice.pick(&[10, 15, 20, 24, 30, 36]))
            .and(LEVELS, dice.pick(&[2, 4, 8, 16]))
    } else {
        Edit::set(BANDWIDTH, dice.pick(&["1e6", "2e6", "5e6", "2e7"]))
            .and(SIGNAL, dice.pick(&["1e-12", "5e-12", "2e-11", "1e-10"]))
            .and(N0, dice.pick(&["4e-21", "1e-20", "2e-20", "1e-19"]))
    };
    exercise(&TOPIC, dice, givens)
}

#[test]
fn a_slip_is_named_only_when_it_gives_the_guess() {
    use crate::{link::Link, page::practice::Exercise};
    // N = 10⁻¹⁴ W = −110 dBm, so the ratio is 100.
    let link = Link::parse("capacity?bandwidth=1e6&n0=1e-20&signal_power=1e-12");
    let exercise = Exercise::new(&TOPIC, &link).unwrap();
    let reason = |key, typed| exercise.mark(key, typed).reason.plain();
    assert!(
        ["-110 dBm", "−140 dBW", "1e-14"]
            .iter()
            .all(|typed| exercise.mark("noise_power", typed).is_right())
    );
    assert!(reason("noise_power", "-140 dBm").contains("dBW"));
    assert!(reason("snr_db", "40").contains("20 log"));
    assert!(reason("efficiency", "7.651").contains("two-sided"));
    assert!(!reason("efficiency", "7.9").contains("mixing"));
}
