//! The budget of a radio link, from the transmitter's power to the error rate or back.

mod figures;
mod lesson;
mod levels;
mod practice;
mod working;

use super::modem::{
    AVERAGE, BIT_ERROR, BITS, CHANNEL, EBN0, ESN0, FORMULA, GEOMETRY, Modem, PHASE_ERROR, SCHEME,
    SYMBOL_ERROR, usual_schemes,
};
use crate::{
    notation::Unit,
    page::{
        Example, Field, Form, Refusal, Topic,
        laws::{
            Assumption, Expr,
            Function::{Log10, QInverse},
            LIGHT, Law, Laws, PI, Quantity, Slip, db,
        },
    },
    solution::{Question, Solution},
    text::t,
};

const NAME: &str = "budget";

const BOLTZMANN: Expr = Expr::Constant("k_B", 1.380_649e-23);

const TX_POWER: Quantity =
    Quantity::new("P_t", Field::power("tx_power", Unit::Watt).group("transmitter"));
const TX_GAIN: Quantity = Quantity::new("G_t", Field::decibels("tx_gain_db").group("transmitter"));
const CARRIER: Quantity = Quantity::new("f_c", Field::size("carrier", Unit::Hertz).group("path"));
const DISTANCE: Quantity = Quantity::new("d", Field::size("distance", Unit::Metre).group("path"));
const PATH_LOSS: Quantity = Quantity::new("L_p", Field::decibels("path_loss_db").group("path"));
const MARGIN: Quantity = Quantity::new("L_m", Field::decibels("margin_db").group("path"));
const RX_GAIN: Quantity = Quantity::new("G_r", Field::decibels("rx_gain_db").group("receiver"));
const RX_POWER: Quantity =
    Quantity::new("P_r", Field::power("rx_power", Unit::Watt).group("receiver"));
const NOISE_FIGURE: Quantity =
    Quantity::new("F", Field::decibels("noise_figure_db").group("receiver"));
const N0: Quantity = Quantity::new("N_0", Field::power("n0", Unit::WattPerHertz).group("receiver"));
const NEEDED: Quantity =
    Quantity::new(r"P_{\min}", Field::power("needed_power", Unit::Watt).group("receiver"));
const BIT_RATE: Quantity =
    Quantity::new("R_b", Field::size("bit_rate", Unit::BitRate).group("modem"));
const EXPONENT: Quantity =
    Quantity::new("n", Field::size("exponent", Unit::None).range(Unit::None, 0.01, 100.0).folded());
const LOSS: Quantity = Quantity::new("L", Field::decibels("loss_db").folded());
const SHADOWING: Quantity =
    Quantity::new(r"\sigma", Field::number("shadowing_db", Unit::Decibel, 0.0, 600.0).folded());
const OUTAGE: Quantity =
    Quantity::new(r"P_{\mathrm{out}}", Field::number("outage", Unit::None, 0.0, 1.0).folded());
// Wide enough for any density that an exercise may give.
const TEMPERATURE: Quantity = Quantity::new(
    "T",
    Field::size("temperature", Unit::Kelvin).range(Unit::Kelvin, 1e-18, 1e60).folded(),
);
const WAVELENGTH: Quantity =
    Quantity::new(r"\lambda", Field::size("wavelength", Unit::Metre).folded());
const SYMBOL_RATE: Quantity = Quantity::new("R_s", Field::size("symbol_rate", Unit::Baud).folded());
const BANDWIDTH: Quantity = Quantity::new("B", Field::bandwidth("bandwidth").folded());
const NOISE_POWER: Quantity = Quantity::new("N", Field::power("noise_power", Unit::Watt).folded());
const SNR: Quantity = Quantity::new(r"\mathrm{SNR}", Field::decibels("snr_db").folded());

const TABLE: Question = Question::new("budget.table");
const RANGE: Question = Question::new("budget.range").asks(&["range"]).after(&[
    &DISTANCE.question(NAME),
    &MARGIN.question(NAME),
    &EXPONENT.question(NAME),
]);

pub static TOPIC: Topic = Topic {
    name: NAME,
    fields: &[
        &TX_POWER,
        &TX_GAIN,
        &CARRIER,
        &DISTANCE,
        &PATH_LOSS,
        &MARGIN,
        &RX_GAIN,
        &RX_POWER,
        &NOISE_FIGURE,
        &N0,
        &NEEDED,
        &BIT_RATE,
        &SCHEME,
        &CHANNEL,
        &FORMULA,
        &EBN0,
        &ESN0,
        &BIT_ERROR,
        &SYMBOL_ERROR,
        &EXPONENT,
        &LOSS,
        &SHADOWING,
        &OUTAGE,
        &TEMPERATURE,
        &WAVELENGTH,
        &SYMBOL_RATE,
        &BANDWIDTH,
        &NOISE_POWER,
        &SNR,
        &PHASE_ERROR,
    ],
    questions: &[
        &BITS,
        &GEOMETRY,
        &AVERAGE,
        &TX_POWER.question(NAME),
        &TX_GAIN.question(NAME),
        &CARRIER.question(NAME),
        &WAVELENGTH.question(NAME),
        &DISTANCE.question(NAME),
        &EXPONENT.question(NAME),
        &PATH_LOSS.question(NAME),
        &LOSS.question(NAME),
        &RX_GAIN.question(NAME),
        &RX_POWER.question(NAME),
        &SHADOWING.question(NAME),
        &OUTAGE.question(NAME),
        &MARGIN.question(NAME),
        &NEEDED.question(NAME),
        &NOISE_FIGURE.question(NAME),
        &TEMPERATURE.question(NAME),
        &N0.question(NAME),
        &BANDWIDTH.question(NAME),
        &NOISE_POWER.question(NAME),
        &SNR.question(NAME),
        &BIT_RATE.question(NAME),
        &SYMBOL_RATE.question(NAME),
        &EBN0.question(NAME),
        &ESN0.question(NAME),
        &SYMBOL_ERROR.question(NAME),
        &BIT_ERROR.question(NAME),
        &PHASE_ERROR.question(NAME),
        &RANGE,
        &TABLE,
    ],
    examples: &[
        Example::new(
            "town",
            &[
                (&TX_GAIN, "10"),
                (&CARRIER, "2.4e9"),
                (&DISTANCE, "5000"),
                (&MARGIN, "8"),
                (&NOISE_FIGURE, "6"),
                (&BIT_RATE, "1e6"),
                (&SCHEME, "4-QAM"),
                (&BIT_ERROR, "1e-5"),
            ],
        ),
        Example::new(
            "cell",
            &[
                (&TX_POWER, "10"),
                (&TX_GAIN, "15"),
                (&CARRIER, "9e8"),
                (&NOISE_FIGURE, "7"),
                (&BIT_RATE, "2e5"),
                (&SCHEME, "DPSK"),
                (&CHANNEL, "rayleigh"),
                (&BIT_ERROR, "0.001"),
                (&EXPONENT, "3.5"),
                (&SHADOWING, "8"),
                (&OUTAGE, "0.05"),
            ],
        ),
        Example::new(
            "satellite",
            &[
                (&TX_POWER, "100"),
                (&TX_GAIN, "33"),
                (&CARRIER, "1.2e10"),
                (&DISTANCE, "3.8e7"),
                (&RX_GAIN, "36"),
                (&BIT_RATE, "5e7"),
                (&SCHEME, "4-QAM"),
                (&EBN0, "7"),
                (&LOSS, "2"),
                (&TEMPERATURE, "150"),
                (&BANDWIDTH, "3.6e7"),
            ],
        ),
        Example::new(
            "probe",
            &[
                (&TX_POWER, "20"),
                (&TX_GAIN, "48"),
                (&CARRIER, "8.4e9"),
                (&DISTANCE, "4.5e12"),
                (&MARGIN, "3"),
                (&RX_GAIN, "74"),
                (&BIT_ERROR, "0.005"),
                (&TEMPERATURE, "25"),
            ],
        ),
    ],
    limits: &[],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn ten_log(quantity: Quantity) -> Expr {
    10 * Log10.of(quantity)
}

fn path_law() -> Law {
    Law::new(
        "path",
        db(PATH_LOSS),
        20 * Log10.of(4 * PI / WAVELENGTH) + EXPONENT * ten_log(DISTANCE),
    )
}

/// The distance at which a path loses this many decibels.
fn distance_for(path_loss: f64, wavelength: f64, exponent: f64) -> Option<f64> {
    let laws = Laws { laws: vec![path_law()], ..Laws::default() };
    laws.value_of(
        DISTANCE,
        &[(PATH_LOSS, path_loss), (WAVELENGTH, wavelength), (EXPONENT, exponent)],
    )
}

fn laws(modem: Modem) -> Laws {
    let mut all = modem.laws();
    all.laws.extend([
        Law::new("wavelength", WAVELENGTH, LIGHT / CARRIER),
        path_law(),
        Law::new(
            "received",
            db(RX_POWER),
            db(TX_POWER) + db(TX_GAIN) - db(PATH_LOSS) - db(LOSS) + db(RX_GAIN),
        ),
        Law::new("shadowing", db(MARGIN), db(SHADOWING) * QInverse.of(OUTAGE)),
        Law::new("margin", db(MARGIN), db(RX_POWER) - db(NEEDED)),
        Law::new("density", N0, BOLTZMANN * TEMPERATURE * NOISE_FIGURE),
        Law::new("noise", db(NOISE_POWER), db(N0) + ten_log(BANDWIDTH)),
        Law::new("rates", BIT_RATE, modem.k() * SYMBOL_RATE).after(&BITS),
        Law::new("per-bit", db(NEEDED), db(EBN0) + db(N0) + ten_log(BIT_RATE)),
        Law::new("per-symbol", db(NEEDED), db(ESN0) + db(N0) + ten_log(SYMBOL_RATE)),
        Law::new("snr", db(SNR), db(NEEDED) - db(NOISE_POWER)),
    ]);
    all.assumptions.insert(0, Assumption::Value(EXPONENT, 2.0));
    let usual = [
        (TX_GAIN, 0.0),
        (RX_GAIN, 0.0),
        (LOSS, 0.0),
        (NOISE_FIGURE, 0.0),
        (TEMPERATURE, 290.0),
        (MARGIN, 0.0),
    ];
    all.assumptions.extend(usual.map(|(quantity, value)| Assumption::Value(quantity, value)));
    all.slips.splice(..0, [Slip::TenForTwenty(PATH_LOSS), Slip::HalfDensity(N0)]);
    all
}

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let modem = Modem::read(form)?;
    let known = laws(modem).solve(form)?;
    modem.check_phase(known.get(PHASE_ERROR))?;
    let mut solution = known.solution();
    modem.count_bits(&mut solution);
    if known.get(BIT_ERROR).or(known.get(SYMBOL_ERROR)).is_some() {
        modem.derive(&mut solution, &known);
    }
    solution.question(RANGE).to_settle = Some(t!("budget.range.needs"));
    let range = working::range(solution.question(RANGE), &known);
    working::table(solution.question(TABLE), &known);
    let is_near = known.get(PATH_LOSS).is_some_and(|loss| loss < 0.0);
    solution.notices.extend(is_near.then(|| t!("budget.too-near")));
    solution.hints.extend(
        known
            .get(MARGIN)
            .filter(|&margin| margin < -0.005)
            .map(|margin| t!("budget.short", lack = MARGIN.shown(-margin))),
    );

    solution.main = Some(levels::diagram(&known));
    solution.is_paired = true;
    solution.beside = figures::against_distance(&known, range).into_iter().collect();
    solution.caption = Some(t!("budget.caption"));
    solution.shortcuts = vec![usual_schemes()];
    solution.shortcuts.extend(working::onwards(form, modem, &known));
    Ok(solution)
}

#[test]
fn each_law_gives_each_of_its_quantities() {
    crate::page::laws::tests::check_laws(&TOPIC, |form| Ok(laws(Modem::read(form)?)), &[]);
}
