//! Arithmetic coding.

mod figures;
mod lesson;
mod practice;
mod problem;
mod steps;
mod working;

use self::problem::{Problem, read_bits};
use super::{
    exact,
    source::{MemorylessSource, SOURCE},
    spelling::read_message,
};
use crate::{
    page::{Example, Field, Form, Refusal, Style, Topic, WorkLimit},
    solution::{Question, Solution},
    text::t,
};

const MAX_LETTERS: usize = 1000;
/// Of the denominator of the last interval. It allows every length of message for probabilities of 19 decimals.
const MAX_PRECISION: usize = 65_000;

/// Symbols, by their numbers in the source.
const MESSAGE: Field<Vec<usize>, MemorylessSource> = Field::depending("message", read_message)
    .most(MAX_LETTERS, "letters")
    .stated(Style::Verbatim)
    .lines();
const BITS: Field<Vec<u8>> = Field::new("bits", read_bits).most(1 << 16, "bits").group("decode");
const LENGTH: Field<usize> = Field::count("length", 1, MAX_LETTERS).group("decode");

const DECODE: Question =
    Question::new("arithmetic.decode").asks(&["message"]).needs(&[&BITS, &LENGTH]).stepped();
const INTERVAL: Question = Question::new("arithmetic.interval")
    .asks(&["low", "high"])
    .after(&[&DECODE])
    .needs(&[&MESSAGE])
    .stepped();
const WORD: Question = Question::new("arithmetic.word")
    .asks(&["bit_count", "bits"])
    .after(&[&INTERVAL])
    .needs(&[&MESSAGE]);
const CHECK: Question =
    Question::new("arithmetic.check").shows(&["message"]).after(&[&WORD]).needs(&[&MESSAGE]);
const COST: Question = Question::new("arithmetic.cost")
    .asks(&["information"])
    .shows(&["huffman_bits"])
    .after(&[&WORD])
    .needs(&[&MESSAGE]);

pub static TOPIC: Topic = Topic {
    name: "arithmetic",
    fields: &[&SOURCE, &MESSAGE, &BITS, &LENGTH],
    questions: &[&DECODE, &INTERVAL, &WORD, &CHECK, &COST],
    examples: &[
        Example::new("encode", &[(&SOURCE, "a:0.5 b:0.3 c:0.2"), (&MESSAGE, "bac")]),
        Example::new(
            "decode",
            &[(&SOURCE, "a:0.5 b:0.3 c:0.2"), (&BITS, "1101011"), (&LENGTH, "4")],
        ),
        Example::new("fractions", &[(&SOURCE, "x:1/2 y:1/3 z:1/6"), (&MESSAGE, "yxzy")]),
        Example::new(
            "skewed",
            &[(&SOURCE, "a:0.9 b:0.1"), (&MESSAGE, "aaaaaabaaaaaaaaaaaabaaaaaaaaaa")],
        ),
    ],
    limits: &[
        exact::DENOMINATOR,
        WorkLimit::new("Letters times the bits of that denominator", MAX_PRECISION, "Refused"),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Problem::read(form)?;
    let mut solution = Solution {
        main: Some(figures::zoom(&problem)),
        caption: Some(steps::caption(&problem)),
        ..Solution::new(TOPIC.questions)
    };
    working::shares(
        solution.question(if problem.received.is_some() { DECODE } else { INTERVAL }),
        &problem,
    );
    if problem.message().is_empty() {
        solution.hints.push(match problem.received {
            Some(_) => t!("arithmetic.hint.length"),
            None => t!("arithmetic.hint.message"),
        });
        return Ok(solution);
    }
    solution.stepper = Some(steps::stepper(&problem));
    working::decode(
        solution.question(if problem.received.is_some() { DECODE } else { CHECK }),
        &problem,
    );
    working::interval(solution.question(INTERVAL), &problem);
    working::word(solution.question(WORD), &problem);
    working::cost(solution.question(COST), &problem);
    Ok(solution)
}
