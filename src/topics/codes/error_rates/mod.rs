//! Error rates with FEC and ARQ, and the coding gain.

mod figures;
mod gain;
mod lesson;
mod pins;
mod practice;
mod rates;
mod throughput;

use self::throughput::Traffic;
use super::{
    fields::{dimension, length, read_size},
    links::{Known, MAX_ERROR_RATES_LENGTH, standard_code},
};
use crate::{
    coding::{Bounds, CodedLink, ErrorControl},
    notation::{Unit, fix},
    page::{Example, Field, Form, Refusal, Topic, WorkLimit},
    plot::Pen,
    solution::{Question, Solution},
    text::{Text, t},
};

/// An approximation that is off by more than this share gets a warning.
const TOLERANCE: f64 = 0.1;
const MODES: &[(&str, ErrorControl)] = &[("fec", ErrorControl::Fec), ("arq", ErrorControl::Arq)];

const LENGTH: Field<usize> = length(MAX_ERROR_RATES_LENGTH);
const DIMENSION: Field<usize> = dimension(MAX_ERROR_RATES_LENGTH);
const DISTANCE: Field<usize> = Field::count("d_min", 1, MAX_ERROR_RATES_LENGTH);
const MODE: Field<ErrorControl> = Field::choice("mode", MODES);
const CROSSOVER: Field<f64> = Field::number("p", Unit::None, 0.0, 1.0).log_slider(1e-6, 0.1);
const TARGET: Field<f64> =
    Field::number("target", Unit::None, 1e-300, 0.49).log_slider(1e-12, 0.01);
const BIT_RATE: Field<f64> = Field::size("bit_rate", Unit::BitRate).folded();
const ROUND_TRIP: Field<usize> = Field::count("round_trip", 1, 1_000_000).or("4").folded();
const PINS: Field<Vec<CodedLink>> =
    Field::new("pins", pins::read).most(Pen::PINNED.len(), "pinned codes").hidden();

const CAPABILITY: Question = Question::new("error-rates.handled").needs(&[&LENGTH, &DISTANCE]);
const RATES: Question = Question::new("error-rates.words")
    .asks(&["word_error_approx", "word_error", "bit_error_approx"])
    .after(&[&CAPABILITY])
    .needs(&[&LENGTH, &DISTANCE, &CROSSOVER]);
const GAIN: Question = Question::new("error-rates.gain")
    .asks(&["required_p", "required_ebn0_db", "uncoded_ebn0_db", "coding_gain_db"])
    .after(&[&CAPABILITY])
    .needs(&[&LENGTH, &DIMENSION, &DISTANCE, &TARGET]);
const THROUGHPUT: Question = Question::new("error-rates.throughput")
    .asks(&["throughput"])
    .needs(&[&LENGTH, &DIMENSION, &CROSSOVER]);

pub static TOPIC: Topic = Topic {
    name: "error-rates",
    fields: &[
        &LENGTH,
        &DIMENSION,
        &DISTANCE,
        &MODE,
        &CROSSOVER,
        &TARGET,
        &BIT_RATE,
        &ROUND_TRIP,
        &PINS,
    ],
    questions: &[&CAPABILITY, &RATES, &GAIN, &THROUGHPUT],
    examples: &[
        Example::new(
            "hamming",
            &[
                (&LENGTH, "15"),
                (&DIMENSION, "11"),
                (&DISTANCE, "3"),
                (&CROSSOVER, "1e-3"),
                (&TARGET, "1e-6"),
            ],
        ),
        Example::new(
            "three-codes",
            &[
                (&LENGTH, "31"),
                (&DIMENSION, "21"),
                (&DISTANCE, "5"),
                (&TARGET, "1e-4"),
                (&PINS, "31 26 3 fec;31 16 7 fec"),
            ],
        ),
        Example::new(
            "arq",
            &[
                (&LENGTH, "16"),
                (&DIMENSION, "11"),
                (&DISTANCE, "4"),
                (&MODE, "arq"),
                (&CROSSOVER, "1e-3"),
                (&TARGET, "1e-5"),
                (&PINS, "12 11 2 arq;15 11 3 arq"),
            ],
        ),
        Example::new(
            "poor",
            &[
                (&LENGTH, "63"),
                (&DIMENSION, "45"),
                (&DISTANCE, "7"),
                (&CROSSOVER, "0.03"),
                (&TARGET, "1e-3"),
            ],
        ),
        Example::new(
            "long",
            &[
                (&LENGTH, "32400"),
                (&DIMENSION, "32208"),
                (&DISTANCE, "25"),
                (&CROSSOVER, "1e-5"),
                (&TARGET, "1e-15"),
                (&BIT_RATE, "1e7"),
            ],
        ),
    ],
    limits: &[WorkLimit::new(
        "Power of ten of an approximation",
        f64::MAX_10_EXP as usize,
        "Left out of the answers",
    )],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let (n, k) = read_size(form, LENGTH, DIMENSION)?;
    let (distance, control) = (form.get(DISTANCE)?, form.require(MODE)?);
    let (p, target) = (form.get(CROSSOVER)?, form.get(TARGET)?);
    let (bit_rate, round_trip) = (form.get(BIT_RATE)?, form.require(ROUND_TRIP)?);
    let pins = form.get(PINS)?.unwrap_or_default();
    // The error rates themselves do not depend on k, so any k stands in for one that is missing.
    let with_any_k =
        n.zip(distance).map(|(n, d)| coded_link(n, k.unwrap_or(1), d, control)).transpose()?;
    let link = with_any_k.filter(|_| k.is_some());

    let mut solution = Solution::new(TOPIC.questions);
    if let Some(link) = with_any_k {
        rates::capability(solution.question(CAPABILITY), link);
        if let Some(p) = p {
            rates::word_and_bit_errors(solution.question(RATES), link, p);
            if control == ErrorControl::Arq {
                solution.question(RATES).say(t!("error-rates.arq-bound"));
            }
            solution.notices.extend(rates::poor_approximation(link, p));
        } else {
            solution.hints.push(t!("error-rates.hint.p"));
        }
    }
    if let Some(link) = link {
        let most = Bounds::new(2, link.n, link.k)
            .map(Bounds::allowed)
            .filter(|&most| link.distance > most);
        solution.notices.extend(most.map(|most| t!("error-rates.beyond-bounds", most = most)));
        solution.main = Some(figures::waterfall(link, &pins, target));
        solution.caption = Some(t!("error-rates.caption", buttons = pins::buttons(link, &pins)));
        if let Some(p) = p {
            if control == ErrorControl::Arq {
                rates::exact_undetected(solution.question(RATES), link, p);
            }
            rates::compare_modes(solution.question(RATES), link, p);
        }
    } else {
        solution.hints.push(t!("error-rates.hint.code"));
    }
    if let Some(target) = target {
        let work = solution.question(GAIN);
        gain::uncoded(work, target);
        if let Some(link) = with_any_k {
            gain::required_crossover(work, link, target);
        }
        if let Some(link) = link {
            gain::coded(work, link, target);
            gain::compare_pins(work, link, &pins, target);
        }
    } else {
        solution.hints.push(t!("error-rates.hint.target"));
    }
    if let Some((n, k)) = n.zip(k) {
        let traffic = Traffic { n, k, control, round_trip };
        throughput::explain(solution.question(THROUGHPUT), traffic, p, bit_rate);
        solution
            .hints
            .extend(Known { q: 2, n, k, distance, generator: None }.elsewhere(TOPIC.name));
    }
    solution.hints.extend(link.and_then(|link| standard_code(link.n, link.k, link.distance)));
    Ok(solution)
}

fn coded_link(n: usize, k: usize, d: usize, control: ErrorControl) -> Result<CodedLink, Refusal> {
    CodedLink::new(n, k, d, control).ok_or_else(|| {
        let most = n - k + 1;
        let fix = fix(t!("error-rates.use", d = most), most);
        Refusal::at(DISTANCE, t!("error-rates.no-such-code", d = d, most = most, fix = fix))
    })
}

fn code_name(link: CodedLink) -> Text {
    let mode = if link.control == ErrorControl::Fec { "FEC" } else { "ARQ" };
    format!("({}, {}, {}) {mode}", link.n, link.k, link.distance).into()
}
