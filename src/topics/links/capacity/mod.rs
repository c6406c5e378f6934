//! The capacity of the Gaussian channel, beside Nyquist's rate, and water-filling.

mod figures;
mod lesson;
mod practice;
mod vessels;
mod working;

use std::rc::Rc;

use crate::{
    info::WaterFilling,
    notation::Unit,
    page::{
        Example, Field, Form, Refusal, Topic,
        laws::{Expr, Function::Log2, Law, Laws, Quantity, Slip},
    },
    solution::{Question, Solution},
    text::t,
};

const NAME: &str = "capacity";

const BANDWIDTH: Quantity = Quantity::new("B", Field::bandwidth("bandwidth").group("channel"));
const SNR: Quantity = Quantity::new(r"\mathrm{SNR}", Field::decibels("snr_db").group("channel"));
const SIGNAL: Quantity =
    Quantity::new("S", Field::power("signal_power", Unit::Watt).group("channel"));
const N0: Quantity = Quantity::new("N_0", Field::power("n0", Unit::WattPerHertz).group("channel"));
const NOISE: Quantity =
    Quantity::new("N", Field::power("noise_power", Unit::Watt).group("channel"));
const CAPACITY: Quantity =
    Quantity::new("C", Field::size("capacity", Unit::BitRate).group("limit"));
const EFFICIENCY: Quantity =
    Quantity::new(r"\eta", Field::number("efficiency", Unit::Efficiency, 1e-9, 1e3).group("limit"));
const EBN0: Quantity = Quantity::new(r"\frac{E_b}{N_0}", Field::decibels("ebn0_db").group("limit"));
const BITS_PER_USE: Quantity =
    Quantity::new("C_1", Field::size("bits_per_use", Unit::Bit).folded());
const LEVELS: Quantity = Quantity::new("M", Field::whole("levels", 2.0, 1e9).group("link")).whole();
const NYQUIST: Quantity =
    Quantity::new("R_N", Field::size("nyquist_rate", Unit::BitRate).folded()).limit();
const BIT_RATE: Field<f64> = Field::size("bit_rate", Unit::BitRate).group("link");
const NOISES: Field<Vec<f64>> = Field::powers("noises", 256).group("parallel");

const BEST: Question = Question::new("capacity.best")
    .asks(&["best_rate"])
    .after(&[&CAPACITY.question(NAME), &NYQUIST.question(NAME)])
    .needs(&[&BANDWIDTH, &LEVELS]);
const FEASIBLE: Question = Question::new("capacity.feasible")
    .asks(&["feasible"])
    .after(&[&CAPACITY.question(NAME), &BEST])
    .needs(&[&BIT_RATE]);
const LEVEL: Question = Question::new("capacity.level")
    .asks(&["water_level"])
    .after(&[&SIGNAL.question(NAME)])
    .needs(&[&NOISES, &SIGNAL])
    .stepped();
const POWERS: Question =
    Question::new("capacity.powers").asks(&["powers"]).after(&[&LEVEL]).needs(&[&NOISES, &SIGNAL]);
const SUM: Question = Question::new("capacity.sum")
    .asks(&["sum_capacity"])
    .after(&[&POWERS])
    .needs(&[&NOISES, &SIGNAL]);

pub static TOPIC: Topic = Topic {
    name: NAME,
    fields: &[
        &BANDWIDTH,
        &SNR,
        &SIGNAL,
        &N0,
        &NOISE,
        &CAPACITY,
        &EFFICIENCY,
        &EBN0,
        &LEVELS,
        &BIT_RATE,
        &NOISES,
        &BITS_PER_USE,
        &NYQUIST,
    ],
    questions: &[
        &BANDWIDTH.question(NAME),
        &SIGNAL.question(NAME),
        &N0.question(NAME),
        &NOISE.question(NAME),
        &SNR.question(NAME),
        &EFFICIENCY.question(NAME),
        &CAPACITY.question(NAME),
        &EBN0.question(NAME),
        &BITS_PER_USE.question(NAME),
        &LEVELS.question(NAME),
        &NYQUIST.question(NAME),
        &BEST,
        &FEASIBLE,
        &LEVEL,
        &POWERS,
        &SUM,
    ],
    examples: &[
        Example::new(
            "telephone",
            &[(&BANDWIDTH, "3100"), (&SNR, "30"), (&LEVELS, "16"), (&BIT_RATE, "19200")],
        ),
        Example::new("band", &[(&SIGNAL, "1e-11"), (&N0, "4e-20"), (&CAPACITY, "5e7")]),
        Example::new(
            "probe",
            &[(&BANDWIDTH, "1e6"), (&SIGNAL, "2e-16"), (&N0, "4e-22"), (&BIT_RATE, "2e5")],
        ),
        Example::new("water", &[(&SIGNAL, "10"), (&NOISES, "2 5 1 12 3 7")]),
    ],
    limits: &[],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn laws() -> Laws {
    let laws = vec![
        Law::new("noise", NOISE, N0 * BANDWIDTH),
        Law::new("snr", SNR, SIGNAL / NOISE),
        Law::new("shannon", EFFICIENCY, Log2.of(1 + SNR)),
        Law::new("efficiency", CAPACITY, EFFICIENCY * BANDWIDTH),
        Law::new("per-bit", EBN0, SNR / EFFICIENCY),
        Law::new("energy", EBN0, SIGNAL / (N0 * CAPACITY)),
        Law::new("bound", EBN0, (Expr::from(2).power(EFFICIENCY) - 1) / EFFICIENCY),
        Law::new("per-use", BITS_PER_USE, EFFICIENCY / 2),
        Law::new("nyquist", NYQUIST, 2 * BANDWIDTH * Log2.of(LEVELS)),
    ];
    let slips = vec![Slip::HalfDensity(N0), Slip::TenForTwenty(SNR), Slip::TenForTwenty(EBN0)];
    Laws { laws, slips, ..Laws::default() }
}

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let (bit_rate, noises) = (form.get(BIT_RATE)?, form.get(NOISES)?);
    let known = laws().solve(form)?;
    let mut solution = known.solution();
    working::widening(&mut solution, &known);
    working::rates(&mut solution, &known, bit_rate);

    let filling = noises
        .clone()
        .zip(known.get(SIGNAL))
        .map(|(noises, power)| Rc::new(WaterFilling::new(noises, power)));
    solution
        .hints
        .extend((noises.is_some() && filling.is_none()).then(|| t!("capacity.needs-power")));
    let plane = figures::plane(&known, bit_rate);
    let vessels = filling.as_ref().map(|filling| vessels::figure(&known, filling));
    if let Some(filling) = &filling {
        working::water_filling(&mut solution, filling);
        solution.stepper = Some(vessels::stepper(filling));
    }
    match vessels {
        Some(vessels) if known.get(EFFICIENCY).is_none() => {
            (solution.main, solution.caption) =
                (Some(vessels), Some(t!("capacity.caption.vessels")))
        }
        vessels => {
            solution.beside = vessels.into_iter().collect();
            (solution.main, solution.caption) = (Some(plane), Some(t!("capacity.caption")));
        }
    }
    Ok(solution)
}

#[test]
fn each_law_gives_each_of_its_quantities() {
    crate::page::laws::tests::check_laws(&TOPIC, |_| Ok(laws()), &[]);
}
