//! Raised-cosine link design, and Nyquist's criterion.

mod design;
mod figures;
mod lesson;
mod practice;
mod problem;
mod sampling;
mod spectrum;

use self::problem::Problem;
use super::rates::{BAND, BIT_RATE, ROLLOFF};
use crate::{
    notation::{Family, Unit},
    page::{Example, Field, Form, Refusal, Topic, WorkLimit},
    signal::{FrequencyResponse, MAX_BITS, Receiver},
    solution::{Answer, Question, Solution},
    text::{Tone, t},
};

const BANDWIDTH: Field<f64> = Field::bandwidth("bandwidth");
const SYMBOL_RATE: Field<f64> = Field::size("symbol_rate", Unit::Baud);
/// The order M, read as its log₂ M bits a symbol, and its family if that is named.
const ORDER: Field<(u32, Option<Family>)> =
    Field::new("order", problem::read_order).most(MAX_BITS as usize, "bits a symbol").short();
const CHANNEL: Field<FrequencyResponse> =
    Field::new("channel", problem::read_channel).most(64, "corners, with gains up to 10¹²").lines();
const CARRIER: Field<f64> = Field::size("carrier", Unit::Hertz);
const RECEIVER: Field<Receiver> =
    Field::choice("receiver", &[("matched", Receiver::Matched), ("lowpass", Receiver::Lowpass)])
        .folded();

const RATES: Question = Question::new("pulse.rates").asks(&[
    "bits_per_symbol",
    "order",
    "symbol_rate",
    "symbol_time",
    "bit_rate",
]);
const SHAPE: Question =
    Question::new("pulse.rolloff").asks(&["rolloff", "bandwidth"]).after(&[&RATES]);
const POWER: Question =
    Question::new("pulse.power").asks(&["symbol_energy", "power"]).after(&[&RATES]);
const DISCRETE_CHANNEL: Question =
    Question::new("pulse.discrete").asks(&["isi"]).after(&[&RATES, &SHAPE]).stepped();
const SAMPLED_NOISE: Question =
    Question::new("pulse.noise").asks(&["noise_white"]).after(&[&RATES, &SHAPE]);

pub static TOPIC: Topic = Topic {
    name: "pulse",
    fields: &[
        &BAND,
        &BIT_RATE,
        &SYMBOL_RATE,
        &BANDWIDTH,
        &ORDER,
        &ROLLOFF,
        &CHANNEL,
        &CARRIER,
        &RECEIVER,
    ],
    questions: &[&RATES, &SHAPE, &POWER, &DISCRETE_CHANNEL, &SAMPLED_NOISE],
    examples: &[
        Example::new(
            "droop",
            &[(&BIT_RATE, "7 Mbit/s"), (&BANDWIDTH, "2 MHz"), (&CHANNEL, "0 1; 1e6 1; 2e6 0.5")],
        ),
        Example::new("design", &[(&BIT_RATE, "7 Mbit/s"), (&BANDWIDTH, "2 MHz")]),
        Example::new(
            "passband",
            &[
                (&BAND, "passband"),
                (&BIT_RATE, "7 Mbit/s"),
                (&BANDWIDTH, "2 MHz"),
                (&ORDER, "16"),
                (&CARRIER, "5 MHz"),
                (&CHANNEL, "4e6 1; 5e6 1; 6e6 0.5"),
            ],
        ),
        Example::new(
            "modem",
            &[
                (&BAND, "passband"),
                (&BANDWIDTH, "3 kHz"),
                (&ORDER, "16"),
                (&ROLLOFF, "0.25"),
                (&CARRIER, "1.8 kHz"),
            ],
        ),
        Example::new(
            "cut",
            &[
                (&BIT_RATE, "2 Mbit/s"),
                (&ORDER, "2"),
                (&ROLLOFF, "0.5"),
                (&CHANNEL, "0 1; 1.1e6 1"),
            ],
        ),
        Example::new(
            "lowpass",
            &[(&BIT_RATE, "2 Mbit/s"), (&ORDER, "2"), (&ROLLOFF, "0.5"), (&RECEIVER, "lowpass")],
        ),
    ],
    limits: &[
        WorkLimit::new(
            "Carrier in symbol rates, from half the occupied band",
            problem::MAX_CARRIER_IN_SYMBOL_RATES,
            "Refused",
        ),
        WorkLimit::new(
            "Taps shown on each side of p[0]",
            sampling::SIDE_TAPS as usize,
            "Not shown",
        ),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Problem::read(form)?;
    let mut solution = Solution { hints: problem.hints(), ..Solution::new(TOPIC.questions) };
    solution.give(answers(&problem));
    for &field in TOPIC.fields {
        let found = solution.headline().find(|answer| answer.key == field.name());
        found.into_iter().for_each(|answer| form.worked_out(field, answer.shown.clone()));
    }
    design::rates(solution.question(RATES), &problem);
    design::rolloff(solution.question(SHAPE), &problem);
    design::power(solution.question(POWER), &problem);
    if let Some(system) = problem.system() {
        solution.main = Some(spectrum::figure(&system));
        solution.stepper = Some(spectrum::stepper(&system));
        // The eye is drawn for evenly spaced levels, which points on a circle do not have.
        solution.beside.push(figures::pulse(&system));
        solution.beside.extend((!problem.is_on_circle()).then(|| figures::eye(&system)));
        if system.is_blocked() {
            solution.notices.push(t!("pulse.blocked"));
        } else {
            sampling::discrete_channel(solution.question(DISCRETE_CHANNEL), &system);
        }
        sampling::noise(solution.question(SAMPLED_NOISE), &system);
    }
    Ok(solution)
}

fn answers(problem: &Problem) -> Vec<Answer> {
    let design = &problem.design;
    let quantity =
        |key, value: Option<f64>, unit| value.map(|value| Answer::quantity(key, value, unit));
    // A matched filter meets both criteria by itself, whatever its roll-off.
    let matched = problem.receiver == Receiver::Matched;
    let white =
        problem.filters().map(|filters| filters.noise_is_white()).or(matched.then_some(true));
    let isi = match problem.system() {
        Some(system) => (!system.is_blocked()).then(|| system.cascade.has_isi()),
        None if problem.channel.is_some() => None,
        None => problem.filters().map(|filters| filters.has_isi()).or(matched.then_some(false)),
    };
    let verdict = |key, value, good| {
        Answer::flag(key, value).toned(if value == good { Tone::Decided } else { Tone::Error })
    };
    let answers = [
        isi.map(|isi| verdict("isi", isi, false)),
        white.map(|white| verdict("noise_white", white, true)),
        quantity("bit_rate", design.bit_rate().or(problem.asked.bit_rate), Unit::BitRate),
        design.bits_per_symbol.map(|bits| Answer::count("bits_per_symbol", bits)),
        design.order().map(|order| Answer::count("order", order)),
        quantity("symbol_rate", design.symbol_rate, Unit::Baud),
        quantity("symbol_time", design.symbol_rate.map(f64::recip), Unit::Second),
        design.shape.map(|shape| Answer::fraction("rolloff", shape.rolloff())),
        quantity("bandwidth", design.bandwidth(), Unit::Hertz),
        quantity("symbol_energy", problem.symbol_energy(), Unit::Joule),
        quantity("power", problem.power(), Unit::Watt),
    ];
    answers.into_iter().flatten().collect()
}
