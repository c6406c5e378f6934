//! Linear equalisers: MMSE and zero forcing.

mod figures;
mod lesson;
mod matrices;
mod practice;
mod problem;
#[cfg(test)]
mod tests;
mod working;

use std::rc::Rc;

use num_complex::Complex64;

use self::problem::Problem;
use super::discrete_channel::{self, TAPS, other_receivers};
use crate::{
    link::Edit,
    notation::show,
    page::{CONSTELLATION, Example, Field, Form, Refusal, Topic, WorkLimit},
    signal::{Criterion, ExtendedConstellation},
    solution::{Answer, Question, Solution},
    text::{Text, t},
};

const MAX_WEIGHTS: usize = 128;
const CRITERIA: &[(&str, Criterion)] =
    &[("mmse", Criterion::Mmse), ("zf", Criterion::LeastSquares), ("zf-exact", Criterion::Exact)];

const NOISE: Field<f64> = discrete_channel::NOISE.log_slider(1e-4, 1.0);
const CRITERION: Field<Criterion> = Field::choice("criterion", CRITERIA);
const LENGTH: Field<usize> = Field::count("length", 1, MAX_WEIGHTS).slider(1.0, 31.0, 1.0);
const DELAY: Field<usize> = Field::count("delay", 0, TAPS.declared_most() + MAX_WEIGHTS - 2);
const WEIGHTS: Field<Vec<Complex64>> =
    Field::new("weights", problem::read_weights).most(MAX_WEIGHTS, "weights");

const DESIGN: Question = Question::new("equalizer.weights").asks(&["weights"]);
const RESPONSE: Question =
    Question::new("equalizer.response").asks(&["response", "delay"]).after(&[&DESIGN]);
const ERRORS: Question = Question::new("equalizer.errors")
    .asks(&["isi_variance", "noise_variance", "q_argument", "error_probability"])
    .after(&[&DESIGN, &RESPONSE])
    .needs(&[&NOISE]);
const BY_DELAY: Question = Question::new("equalizer.delay").after(&[&DESIGN]);
const BY_FREQUENCY: Question = Question::new("equalizer.frequency").after(&[&DESIGN, &RESPONSE]);
const BY_CRITERION: Question = Question::new("equalizer.criteria").needs(&[&NOISE]);

pub static TOPIC: Topic = Topic {
    name: "equalizer",
    fields: &[&TAPS, &CONSTELLATION, &NOISE, &CRITERION, &LENGTH, &DELAY, &WEIGHTS],
    questions: &[&DESIGN, &RESPONSE, &ERRORS, &BY_DELAY, &BY_FREQUENCY, &BY_CRITERION],
    examples: &[
        Example::new(
            "closed",
            &[(&TAPS, "1/2 1 1/2"), (&NOISE, "0.01"), (&LENGTH, "3"), (&DELAY, "2")],
        ),
        Example::new(
            "given",
            &[(&TAPS, "1/2 1 1/2"), (&NOISE, "0.01"), (&WEIGHTS, "-0.4 1.2 -0.4")],
        ),
        Example::new(
            "forced",
            &[
                (&TAPS, "0.1 -0.2 1 0.1 0.05"),
                (&CONSTELLATION, "4-PAM"),
                (&NOISE, "0.01"),
                (&CRITERION, "zf-exact"),
                (&LENGTH, "3"),
            ],
        ),
        Example::new(
            "null",
            &[(&TAPS, "1 0.95"), (&NOISE, "0.05"), (&CRITERION, "zf"), (&LENGTH, "21")],
        ),
        Example::new(
            "plane",
            &[
                (&TAPS, "0.3j 1 0.4-0.2j"),
                (&CONSTELLATION, "16-QAM"),
                (&NOISE, "0.05"),
                (&LENGTH, "7"),
            ],
        ),
    ],
    limits: &[
        WorkLimit::new(
            "Combinations in the joint response",
            ExtendedConstellation::MAX_COMBINATIONS as usize,
            "No exact error probability",
        ),
        WorkLimit::new(
            "Rows of a matrix in brackets",
            matrices::MAX_BRACKETED,
            "A table that pages",
        ),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Rc::new(Problem::read(form)?);
    let mut solution = Solution {
        main: Some(figures::responses(&problem)),
        beside: figures::before_and_after(&problem).into(),
        caption: Some(caption(&problem, other_receivers(TOPIC.name, form))),
        matrices: vec![("P", problem.convolution_matrix())],
        ..Solution::new(TOPIC.questions)
    };
    working::weights(solution.question(DESIGN), &problem);
    if problem.awaits_noise() {
        let button = t!("equalizer.use-zf").button(Edit::set(CRITERION, "zf"));
        solution.hints.push(t!("equalizer.hint.mmse", button = button));
        solution.give(problem.delay_given.map(|delay| Answer::count("delay", delay)));
        return Ok(solution);
    }
    let weights = problem.result.weights.iter().map(|&weight| vec![weight]).collect();
    solution.matrices.push(("w", weights));
    working::response(solution.question(RESPONSE), &problem);
    working::errors(solution.question(ERRORS), &problem);
    working::delays(solution.question(BY_DELAY), &problem);
    working::frequencies(solution.question(BY_FREQUENCY), &problem);
    if problem.noise_given {
        working::criteria(solution.question(BY_CRITERION), &problem);
    } else {
        solution.hints.push(t!("equalizer.needs-noise"));
    }
    Ok(solution)
}

/// Typed weights are compared with the design that they replace.
fn caption(problem: &Problem, others: Text) -> Text {
    let replaced = problem.design.as_ref().filter(|_| problem.weights_given);
    match replaced.and_then(|design| design.best.as_ref()) {
        Some(best) => t!(
            "equalizer.caption.yours",
            yours = show::number(problem.result.q_argument),
            designed = show::number(best.q_argument),
            back = t!("equalizer.back").button(Edit::set(WEIGHTS, "")),
            others = others
        ),
        None if problem.awaits_noise() => t!("equalizer.caption.limit", others = others),
        None => t!("equalizer.caption", others = others),
    }
}
