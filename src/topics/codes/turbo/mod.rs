//! Turbo codes: the BCJR algorithm, and two of them in a loop.

mod encoding;
mod figure;
mod lesson;
mod metrics;
mod practice;
mod problem;
mod reading;
mod results;
mod run;
mod shortcuts;
mod steps;
mod writing;

use std::rc::Rc;

use super::{
    feedback::{Beside, Feedback},
    ratios::RATIO_LIMIT,
};
use crate::{
    coding::turbo::{MapAlgorithm, TurboCode},
    notation::Unit,
    page::{Example, Field, Form, Refusal, Style, Topic, WorkLimit, link_to},
    solution::{Question, Solution},
    text::{Text, t},
};
use problem::Problem;
use reading::Frame;

const MAX_BITS: usize = 1024;
const MAX_MEMORY: usize = 4;
/// Of message bits × states × iterations.
const MAX_WORK: usize = 1 << 19;

const FEEDBACK: Field<Feedback, Beside> =
    Field::depending("feedback", reading::feedback).or("7").short().group("code");
const FEEDFORWARD: Field<TurboCode, Beside> =
    Field::depending("feedforward", reading::feedforward).or(PARITY).short().group("code");
const PARITY: &str = "5";
const INTERLEAVER: Field<Vec<usize>> =
    Field::new("interleaver", reading::interleaver).most(MAX_BITS, "positions").group("code");
const MESSAGE: Field<Vec<bool>, Frame> =
    Field::depending("message", reading::message).most(MAX_BITS, "bits").group("block");
const LLR: Field<Vec<f64>, Frame> = Field::depending("llr", reading::ratios)
    .most(3 * MAX_BITS, "ratios")
    .stated(Style::List)
    .lines()
    .group("block");
/// With a message and no ratios, it sets the noise in which they are drawn.
const EBN0: Field<f64> = Field::number("ebn0", Unit::Decibel, -20.0, 40.0).group("block");
const ITERATIONS: Field<usize> = Field::count("iterations", 1, 100).or("4").group("decoder");
const ALGORITHM: Field<MapAlgorithm> = Field::choice(
    "algorithm",
    &[("log-map", MapAlgorithm::LogMap), ("max-log-map", MapAlgorithm::MaxLogMap)],
)
.group("decoder");

const CODE: Question = Question::new("turbo.code").asks(&["rate", "states"]);
const INTERLEAVE: Question =
    Question::new("turbo.interleave").asks(&["interleaved"]).needs(&[&INTERLEAVER, &MESSAGE]);
const ENCODE: Question = Question::new("turbo.encode")
    .asks(&["codeword"])
    .after(&[&CODE, &INTERLEAVE])
    .needs(&[&MESSAGE]);
const BRANCHES: Question = Question::new("turbo.branches").after(&[&CODE]).needs(&[&LLR]);
const FORWARD: Question =
    Question::new("turbo.forward").asks(&["alphas"]).after(&[&BRANCHES]).needs(&[&LLR]).stepped();
const BACKWARD: Question =
    Question::new("turbo.backward").asks(&["betas"]).after(&[&BRANCHES]).needs(&[&LLR]);
const SPLIT: Question =
    Question::new("turbo.split").asks(&["extrinsics"]).after(&[&FORWARD, &BACKWARD]).needs(&[&LLR]);
const ITERATE: Question =
    Question::new("turbo.iterate").after(&[&SPLIT]).needs(&[&INTERLEAVER, &LLR]);
const DECIDE: Question = Question::new("turbo.decide")
    .asks(&["posteriors", "decoded"])
    .after(&[&SPLIT, &ITERATE])
    .needs(&[&LLR]);
const COMPARE: Question = Question::new("turbo.compare").after(&[&DECIDE]).needs(&[&LLR]);

pub static TOPIC: Topic = Topic {
    name: "turbo",
    fields: &[
        &FEEDBACK,
        &FEEDFORWARD,
        &INTERLEAVER,
        &MESSAGE,
        &LLR,
        &EBN0,
        &ITERATIONS,
        &ALGORITHM,
    ],
    questions: &[
        &CODE,
        &INTERLEAVE,
        &ENCODE,
        &BRANCHES,
        &FORWARD,
        &BACKWARD,
        &SPLIT,
        &ITERATE,
        &DECIDE,
        &COMPARE,
    ],
    examples: &[
        Example::new(
            "six",
            &[
                (&INTERLEAVER, "3 5 0 4 1 2"),
                (&MESSAGE, "101100"),
                (&LLR, "-1.5 -3.5 -1 -3 -1.5 -3 -2.5 1 0.5 -1 3.5 0.5 -1 -2 3.5 4 1 3.5"),
            ],
        ),
        Example::new("one", &[(&LLR, "-3 -2 -1 -3 -2 2 1 3"), (&ALGORITHM, "max-log-map")]),
        Example::new("encode", &[(&INTERLEAVER, "0 3 6 1 4 7 2 5"), (&MESSAGE, "10010000")]),
        Example::new(
            "noisy",
            &[
                (&FEEDBACK, "13"),
                (&FEEDFORWARD, "15"),
                (
                    &INTERLEAVER,
                    "0 13 6 19 12 25 18 31 24 37 30 3 36 9 2 15 8 21 14 27 \
                     20 33 26 39 32 5 38 11 4 17 10 23 16 29 22 35 28 1 34 7",
                ),
                (&MESSAGE, "1011001110001011010011110100100001101011"),
                (&EBN0, "1"),
            ],
        ),
    ],
    limits: &[
        WorkLimit::new("States of an encoder", 1 << MAX_MEMORY, "Refused"),
        RATIO_LIMIT,
        WorkLimit::new("Message bits × states × iterations", MAX_WORK, "Refused"),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Rc::new(Problem::read(form)?);
    let mut solution = Solution {
        main: Some(figure::figure(&problem)),
        stepper: steps::stepper(&problem),
        caption: Some(caption(&problem)),
        shortcuts: shortcuts::rows(&problem, form.seed()),
        ..Solution::new(TOPIC.questions)
    };
    encoding::code(solution.question(CODE), &problem);
    if let Some(message) = &problem.message {
        encoding::interleave(&mut solution, &problem.code, message);
        encoding::encode(&mut solution, &problem, message);
    }
    let Some(run) = &problem.run else {
        solution.hints.push(match problem.message {
            Some(_) => t!("turbo.hint.ratios"),
            None => t!("turbo.hint.block"),
        });
        return Ok(solution);
    };
    let first = Rc::new(run.pass(0));
    metrics::branches(solution.question(BRANCHES), run, &first);
    metrics::forward(solution.question(FORWARD), run, &first);
    metrics::backward(solution.question(BACKWARD), run, &first);
    results::split(solution.question(SPLIT), run, &first);
    match problem.code.interleaver() {
        Some(_) => results::iterate(solution.question(ITERATE), run),
        None => solution.hints.push(t!("turbo.hint.interleaver")),
    }
    results::decide(&mut solution, run);
    results::compare(solution.question(COMPARE), run, &first);
    Ok(solution)
}

fn caption(problem: &Problem) -> Text {
    let link = link_to("simulation", &[("code", "turbo-1024"), ("ebn0", "0 0.3 0.6 0.9 1.2")]);
    let invitation = match problem.run {
        Some(_) => Some(t!("turbo.caption.drag")),
        None => problem.message.as_ref().map(|_| t!("turbo.caption.click")),
    };
    Text::join(invitation.into_iter().chain([t!("turbo.caption.full-size", link = link)]), " ")
}
