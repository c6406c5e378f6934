//! OFDM and its cyclic prefix.

mod echoes;
mod figures;
mod lesson;
mod practice;
mod problem;
mod working;

use std::rc::Rc;

use num_complex::Complex64;

use self::problem::{Problem, Scaling};
use super::{
    discrete_channel,
    rates::{BIT_RATE, ORDER},
    samples::{MAX_SAMPLES, MAX_SENT},
};
use crate::{
    page::{Example, Field, Form, Refusal, Topic, WorkLimit},
    solution::{Question, Solution},
    text::{Tone, t},
};

const MAX_CARRIERS: usize = 4096;

const CARRIERS: Field<usize> = Field::count("carriers", 1, MAX_CARRIERS);
const SYMBOLS: Field<Vec<Complex64>> = Field::samples("symbols", MAX_SAMPLES);
const TAPS: Field<Vec<Complex64>> = discrete_channel::TAPS.or("1");
const PREFIX: Field<usize> = Field::count("prefix", 0, MAX_CARRIERS).slider(0.0, 16.0, 1.0);
const SCALING: Field<Scaling> = Field::choice(
    "scaling",
    &[("time", Scaling::Time), ("mean", Scaling::Mean), ("unitary", Scaling::Unitary)],
)
.folded();

const RATES: Question = Question::new("ofdm.rates")
    .asks(&["min_prefix", "carrier_rate", "symbol_time", "bandwidth"])
    .needs(&[&BIT_RATE, &ORDER]);
const BLOCKS: Question = Question::new("ofdm.parallel").needs(&[&SYMBOLS]);
const SAMPLES: Question =
    Question::new("ofdm.transform").asks(&["samples"]).after(&[&RATES, &BLOCKS]).needs(&[&SYMBOLS]);
const PEAK_POWER: Question = Question::new("ofdm.peak").after(&[&SAMPLES]).needs(&[&SYMBOLS]);
const ECHO: Question = Question::new("ofdm.echo").after(&[&SAMPLES]).needs(&[&SYMBOLS]);
const GAINS: Question = Question::new("ofdm.gains").asks(&["gains"]);

const QAM: &str = "1+j -1+j -1-j 1+j 1-j -1-j 1-j -1+j -1-j 1-j 1+j 1+j -1+j 1-j -1-j -1-j 1-j 1+j -1+j -1-j -1+j 1+j 1-j 1+j";

pub static TOPIC: Topic = Topic {
    name: "ofdm",
    fields: &[&CARRIERS, &SYMBOLS, &TAPS, &PREFIX, &BIT_RATE, &ORDER, &SCALING],
    questions: &[&RATES, &BLOCKS, &SAMPLES, &PEAK_POWER, &ECHO, &GAINS],
    examples: &[
        Example::new(
            "prefix",
            &[
                (&CARRIERS, "4"),
                (&SYMBOLS, "3 1 -1 -3 3 1 -1 -3"),
                (&TAPS, "1 0 0.5"),
                (&BIT_RATE, "4e6"),
                (&ORDER, "4"),
            ],
        ),
        Example::new(
            "ideal",
            &[
                (&CARRIERS, "4"),
                (&SYMBOLS, "3 1 -1 -3 3 1 -1 -3"),
                (&BIT_RATE, "4e6"),
                (&ORDER, "4"),
            ],
        ),
        Example::new(
            "short",
            &[
                (&CARRIERS, "8"),
                (&SYMBOLS, QAM),
                (&TAPS, "1 0.3 0.3 -0.4"),
                (&PREFIX, "1"),
                (&BIT_RATE, "8e6"),
                (&ORDER, "4"),
            ],
        ),
        Example::new(
            "null",
            &[
                (&CARRIERS, "6"),
                (&SYMBOLS, QAM),
                (&TAPS, "1 1"),
                (&BIT_RATE, "12e6"),
                (&ORDER, "4"),
            ],
        ),
    ],
    limits: &[
        WorkLimit::new("Samples sent, prefixes included", MAX_SENT, "Refused"),
        WorkLimit::new("Points in a figure", figures::MAX_POINTS, "Evenly picked"),
        WorkLimit::new(
            "Paths in a figure",
            echoes::MAX_PATHS,
            "The first, the last and the strongest",
        ),
        WorkLimit::new("Carriers in a figure", figures::MAX_LOBES, "Evenly picked"),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Rc::new(Problem::read(form)?);
    let mut solution = Solution::new(TOPIC.questions);
    let lost = problem.gains.iter().filter(|gain| **gain == Complex64::ZERO).count();
    solution.notices.extend((lost > 0).then(|| t!("ofdm.lost", count = lost)));
    solution.hints.extend(problem.rate.is_none().then(|| t!("ofdm.needs-rates")));
    working::rates(solution.question(RATES), &problem);
    working::gains(solution.question(GAINS), &problem);
    solution.main = Some(echoes::figure(&problem));
    solution.caption = Some(match problem.least_prefix {
        0 => t!("ofdm.caption.ideal"),
        least if problem.ofdm.prefix < least => {
            t!("ofdm.caption.short", least = least).toned(Tone::Error)
        }
        least => t!("ofdm.caption", least = least),
    });
    if problem.symbols.is_empty() {
        solution.hints.push(t!("ofdm.needs-symbols"));
        solution.beside = vec![figures::carriers(&problem)];
    } else {
        solution.beside = vec![figures::constellation(&problem), figures::carriers(&problem)];
        working::blocks(solution.question(BLOCKS), &problem);
        working::samples(solution.question(SAMPLES), &problem);
        working::peak_power(solution.question(PEAK_POWER), &problem);
        working::echo(solution.question(ECHO), &problem);
    }
    Ok(solution)
}
