//! Exercises on link budgets.

use super::{
    BIT_ERROR, BIT_RATE, CARRIER, CHANNEL, DISTANCE, EBN0, EXPONENT, FORMULA, LOSS, MARGIN, Modem,
    NOISE_FIGURE, OUTAGE, RX_GAIN, SCHEME, SHADOWING, SYMBOL_ERROR, TX_GAIN, TX_POWER, laws,
};
use crate::{
    link::{Edit, FIND},
    page::practice::{Dice, Level, Practice},
};

pub static PRACTICE: Practice = Practice {
    draw,
    slips: &[&CHANNEL],
    oversights: &[(&NOISE_FIGURE, "0"), (&LOSS, "0"), (&EXPONENT, "2")],
    irrelevant: |form| match Modem::read(form) {
        _ if !(form.has(SCHEME)
            || form.has(BIT_ERROR)
            || form.has(SYMBOL_ERROR)
            || form.has(BIT_RATE)) =>
        {
            &[&SCHEME, &CHANNEL, &FORMULA]
        }
        Ok(modem) if modem.scheme.order() == 2 => &[&FORMULA],
        _ => &[],
    },
    judge: |form, answer, typed| laws(Modem::read(form).ok()?).judge(form, answer, typed),
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let path = Edit::set(CARRIER, dice.pick(&["4.5e8", "9e8", "1.8e9", "2.4e9", "5e9"]))
        .and(TX_GAIN, dice.pick(&[3, 6, 10, 15]))
        .and(RX_GAIN, dice.pick(&[0, 2, 3, 6]));
    let (power, distance) =
        (dice.pick(&[0.1, 0.5, 1.0, 2.0, 10.0]), dice.pick(&[500, 2000, 5000, 8000, 20_000]));
    if dice.level == Level::Easy {
        return Some(
            path.and(TX_POWER, power)
                .and(DISTANCE, distance)
                .and(FIND, "wavelength,path_loss_db,rx_power"),
        );
    }
    let link = path
        .and(NOISE_FIGURE, dice.between(3, 9))
        .and(BIT_RATE, dice.pick(&["1e5", "5e5", "1e6", "2e6", "1e7"]));
    let rate = format!("1e-{}", dice.between(3, 6));
    let binary = dice.pick(&["2-PAM", "DPSK", "2-FSK", "2-NCFSK"]);
    Some(match (dice.level, dice.between(0, 1)) {
        (Level::Medium, 0) => link
            .and(TX_POWER, power)
            .and(DISTANCE, distance)
            .and(EBN0, dice.between(8, 14))
            .and(FIND, "rx_power,n0,needed_power,margin_db"),
        (Level::Medium, _) => link
            .and(SCHEME, binary)
            .and(BIT_ERROR, rate)
            .and(DISTANCE, distance)
            .and(MARGIN, dice.pick(&[3, 6, 10]))
            .and(FIND, "ebn0_db,needed_power,path_loss_db,tx_power"),
        (_, fades) => {
            let modem = match fades {
                0 => link
                    .and(SCHEME, dice.pick(&["4-QAM", "8-PSK", "16-QAM"]))
                    .and(FORMULA, "approximate")
                    .and(BIT_ERROR, rate),
                _ => link
                    .and(SCHEME, binary)
                    .and(CHANNEL, "rayleigh")
                    .and(BIT_ERROR, dice.pick(&[0.01, 0.001])),
            };
            modem
                .and(TX_POWER, power)
                .and(LOSS, dice.between(1, 4))
                .and(EXPONENT, dice.pick(&[2.5, 3.0, 3.5]))
                .and(SHADOWING, dice.pick(&[4, 6, 8]))
                .and(OUTAGE, dice.pick(&[0.01, 0.05, 0.1]))
                .and(FIND, "ebn0_db,needed_power,margin_db,path_loss_db,distance")
        }
    })
}
