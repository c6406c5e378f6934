//! The extended constellation of a channel with intersymbol interference.

mod figures;
mod lesson;
mod practice;
mod problem;
mod working;

use std::rc::Rc;

use self::problem::Problem;
use super::discrete_channel::{NOISE, TAPS, other_receivers};
use crate::{
    page::{CONSTELLATION, Example, Field, Form, Refusal, Topic, WorkLimit},
    signal::ExtendedConstellation,
    solution::{Question, Solution},
    text::{math, t},
};

const DELAY: Field<usize> = Field::count("delay", 0, TAPS.declared_most() - 1);

const CURSOR: Question = Question::new("isi.delay").asks(&["delay"]);
const OUTPUTS: Question = Question::new("isi.combinations").asks(&["points"]).after(&[&CURSOR]);
const ERRORS: Question =
    Question::new("isi.error").asks(&["error_probability"]).after(&[&OUTPUTS]).needs(&[&NOISE]);
const DISTORTION: Question =
    Question::new("isi.distortion").shows(&["peak_distortion"]).after(&[&CURSOR]);
const FLOOR: Question = Question::new("isi.floor").asks(&["error_floor"]).after(&[&OUTPUTS]);

pub static TOPIC: Topic = Topic {
    name: "isi",
    fields: &[&TAPS, &CONSTELLATION, &NOISE, &DELAY],
    questions: &[&CURSOR, &OUTPUTS, &ERRORS, &DISTORTION, &FLOOR],
    examples: &[
        Example::new("closed", &[(&TAPS, "1/2 1 1/2"), (&CONSTELLATION, "2-PAM"), (&NOISE, "0.1")]),
        Example::new(
            "open",
            &[(&TAPS, "1 0.4 -0.15"), (&CONSTELLATION, "2-PAM"), (&NOISE, "0.04")],
        ),
        Example::new("levels", &[(&TAPS, "1 0.25"), (&CONSTELLATION, "4-PAM"), (&NOISE, "0.02")]),
        Example::new(
            "plane",
            &[(&TAPS, "1 0.2+0.3j"), (&CONSTELLATION, "4-QAM"), (&NOISE, "0.05")],
        ),
        Example::new(
            "late",
            &[(&TAPS, "1 0.8"), (&CONSTELLATION, "2-PAM"), (&NOISE, "0.1"), (&DELAY, "1")],
        ),
    ],
    limits: &[
        WorkLimit::new(
            "Combinations of symbols, not counting zero taps",
            ExtendedConstellation::MAX_COMBINATIONS as usize,
            "Only the delay and the peak distortion",
        ),
        WorkLimit::new(
            "Points in a figure",
            figures::MAX_POINTS,
            "A sample is drawn; answers stay exact",
        ),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Rc::new(Problem::read(form)?);
    let mut solution = Solution {
        main: Some(figures::main(&problem)),
        caption: Some(t!("isi.caption", others = other_receivers(TOPIC.name, form))),
        ..Solution::new(TOPIC.questions)
    };
    working::delay(solution.question(CURSOR), &problem);
    working::distortion(solution.question(DISTORTION), &problem);
    if let Some(outputs) = &problem.outputs {
        let probability = problem.noise.map(|noise| outputs.error_probability(noise));
        solution.hints.extend(probability.is_none().then(|| t!("isi.needs-noise")));
        working::combinations(solution.question(OUTPUTS), &problem, outputs);
        working::error_probability(solution.question(ERRORS), &problem, outputs, probability);
        working::floor(solution.question(FLOOR), &problem, outputs, probability);
    } else {
        let count = math(format!(
            "{}^{{{}}}",
            problem.constellation.order(),
            problem.active_taps().count()
        ));
        let limit = math(format!("2^{{{}}}", ExtendedConstellation::MAX_COMBINATIONS.ilog2()));
        solution.notices.push(t!("isi.too-many", count = count, limit = limit));
    }
    Ok(solution)
}
