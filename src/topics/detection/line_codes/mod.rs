//! Line codes.

mod fields;
mod figures;
mod lesson;
mod practice;
mod problem;
mod steps;
mod working;

use std::rc::Rc;

use self::{
    fields::{BITS, CODE, CODES, COMPARE, LEVELS, START},
    problem::{Direction, Problem, name},
};
use crate::{
    link::Edit,
    page::{Example, Form, Refusal, Topic, WorkLimit},
    signal::LineCode,
    solution::{Question, Solution},
    text::{Text, t},
};

const ENCODING: Question =
    Question::new("line-codes.encode").asks(&["levels"]).shows(&["bits"]).stepped();
const DECODING: Question =
    Question::new("line-codes.decode").asks(&["bits"]).shows(&["levels"]).stepped();
const SUBSTITUTIONS: Question = Question::new("line-codes.substitutions")
    .asks(&["substitutions"])
    .after(&[&ENCODING, &DECODING]);
const SUM: Question = Question::new("line-codes.sum")
    .asks(&["running_sum"])
    .shows(&["mean_level"])
    .after(&[&ENCODING]);
const TIMING: Question =
    Question::new("line-codes.timing").asks(&["transitions", "longest_run"]).after(&[&ENCODING]);
const SPECTRUM: Question = Question::new("line-codes.spectrum").shows(&["mean_power"]);
const OTHERS: Question = Question::new("line-codes.others").after(&[&SUM, &TIMING]);

pub static TOPIC: Topic = Topic {
    name: "line-codes",
    fields: &[&CODE, &BITS, &LEVELS, &START, &COMPARE],
    questions: &[&ENCODING, &DECODING, &SUBSTITUTIONS, &SUM, &TIMING, &SPECTRUM, &OTHERS],
    examples: &[
        Example::new(
            "hdb3",
            &[(&CODE, "hdb3"), (&BITS, "1011000001100001"), (&COMPARE, "ami nrz")],
        ),
        Example::new(
            "ethernet",
            &[
                (&CODE, "manchester"),
                (&BITS, "1011100010"),
                (&COMPARE, "differential-manchester nrz"),
            ],
        ),
        Example::new(
            "b8zs",
            &[
                (&CODE, "b8zs"),
                (&LEVELS, "1 -1 0 0 0 -1 1 0 1 -1 0 1 0 -1"),
                (&COMPARE, "ami hdb3"),
            ],
        ),
        Example::new(
            "mlt3",
            &[(&CODE, "mlt3"), (&BITS, "111101001111"), (&COMPARE, "nrzi duobinary")],
        ),
    ],
    limits: &[WorkLimit::new(
        "Other codes in the figure of the spectrum",
        figures::MAX_SPECTRA,
        "The first are drawn",
    )],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Rc::new(Problem::read(form)?);
    let mut solution = Solution {
        main: Some(figures::waveforms(&problem)),
        caption: Some(t!("line-codes.caption")),
        shortcuts: vec![(t!("line-codes.stack"), toggles(&problem))],
        ..Solution::new(TOPIC.questions)
    };
    working::spectrum(solution.question(SPECTRUM), &problem);
    if problem.len() == 0 {
        solution.hints.push(t!("line-codes.needs-bits"));
        solution
            .questions
            .iter_mut()
            .for_each(|work| work.to_settle = Some(t!("line-codes.needs-bits")));
        return Ok(solution);
    }
    solution.stepper = Some(steps::stepper(&problem));
    let question = if problem.direction == Direction::Encode { ENCODING } else { DECODING };
    working::coding(solution.question(question), &problem);
    if matches!(problem.code(), LineCode::Hdb3 | LineCode::B8zs) {
        working::substitutions(solution.question(SUBSTITUTIONS), &problem);
    } else {
        solution.question(SUBSTITUTIONS).to_settle = Some(t!("line-codes.no-substitutions"));
    }
    working::running_sum(solution.question(SUM), &problem);
    working::timing(solution.question(TIMING), &problem);
    working::others(solution.question(OTHERS), &problem);
    Ok(solution)
}

/// A button for each other code, which adds it to the figure or takes it away.
fn toggles(problem: &Problem) -> Vec<Text> {
    let toggle = |code: LineCode| {
        let mut codes = problem.compared.clone();
        codes.retain(|&other| other != code);
        let is_new = codes.len() == problem.compared.len();
        codes.extend(is_new.then_some(code));
        let label = Text::join([if is_new { "+" } else { "−" }.into(), name(code)], "\u{a0}");
        label.button(Edit::set(COMPARE, fields::plain_codes(&codes)))
    };
    CODES.iter().map(|choice| choice.1).filter(|&code| code != problem.code()).map(toggle).collect()
}
