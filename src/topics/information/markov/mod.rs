//! Markov sources.

mod counts;
mod flow;
mod graph;
mod lesson;
mod practice;
mod problem;
mod stationary;
#[cfg(test)]
mod tests;
mod working;

use std::rc::Rc;

use self::problem::{Problem, Reading, read_start, read_transitions};
use super::{source::TEXT, transitions::ORIENTATION};
use crate::{
    notation::distribution::{Distribution, Orientation},
    page::{Example, Field, Form, Refusal, Style, Topic, WorkLimit, link_to},
    solution::{Question, Solution},
    text::{Text, t},
};

const MAX_STATES: usize = 64;
/// The most steps that the stepper goes through one by one.
const MAX_STEPPED: usize = 100;

/// The distribution of the next state, for each state.
const TRANSITIONS: Field<Vec<Distribution>, Orientation> =
    Field::depending("transitions", read_transitions)
        .most(MAX_STATES, "states, with each probability 0 or at least 10⁻¹⁰⁰")
        .stated(Style::Matrices)
        .lines();
const START: Field<Vec<f64>, usize> =
    Field::depending("start", read_start).most(MAX_STATES, "probabilities");
const STEPS: Field<usize> = Field::count("steps", 0, 1_000_000).or("1").slider(0.0, 20.0, 1.0);

const MATRIX: Question = Question::new("markov.matrix").asks(&["transitions"]);
/// To ask for the period as well would tell that the chain is irreducible.
const CLASSES: Question = Question::new("markov.classes").asks(&["irreducible"]).after(&[&MATRIX]);
const PERIOD: Question = Question::new("markov.period").shows(&["period"]).after(&[&CLASSES]);
const AFTER: Question =
    Question::new("markov.after").asks(&["after"]).after(&[&MATRIX]).needs(&[&START]).stepped();
const STATIONARY: Question =
    Question::new("markov.stationary").asks(&["stationary"]).after(&[&MATRIX]).stepped();
const RATE: Question = Question::new("markov.rate").asks(&["entropy_rate"]).after(&[&STATIONARY]);
const GAIN: Question = Question::new("markov.gain")
    .asks(&["stationary_entropy", "memory_gain"])
    .shows(&["pair_entropy"])
    .after(&[&RATE]);

pub static TOPIC: Topic = Topic {
    name: "markov",
    fields: &[&TRANSITIONS, &ORIENTATION, &TEXT, &START, &STEPS],
    questions: &[&MATRIX, &CLASSES, &PERIOD, &AFTER, &STATIONARY, &RATE, &GAIN],
    examples: &[
        Example::new("runs", &[(&TRANSITIONS, "0.9 0.1\n0.3 0.7"), (&START, "0 1"), (&STEPS, "3")]),
        Example::new("three", &[(&TRANSITIONS, "1/2 1/4 1/4\n1/2 0 1/2\n1/4 1/4 1/2")]),
        Example::new(
            "columns",
            &[(&TRANSITIONS, "0.8 0 0.4\n0.2 0.5 0\n0 0.5 0.6"), (&ORIENTATION, "columns")],
        ),
        Example::new("text", &[(&TEXT, "abracadabra")]),
        Example::new(
            "periodic",
            &[(&TRANSITIONS, "0 1 0\n0.5 0 0.5\n0 1 0"), (&START, "1 0 0"), (&STEPS, "4")],
        ),
        Example::new(
            "ruin",
            &[
                (&TRANSITIONS, "1 0 0 0\n0.5 0 0.5 0\n0 0.5 0 0.5\n0 0 0 1"),
                (&START, "0 1 0 0"),
                (&STEPS, "4"),
            ],
        ),
    ],
    limits: &[
        WorkLimit::new("Different letters of a text", MAX_STATES, "Refused"),
        WorkLimit::new(
            "Steps in the stepper",
            MAX_STEPPED,
            "The answer is found by squaring the matrix",
        ),
        WorkLimit::new(
            "States whose balance equations are solved line by line",
            stationary::MAX_WORKED,
            "The first equations and the result",
        ),
        WorkLimit::new(
            "Digits of a denominator in the matrix or the stationary distribution",
            stationary::MAX_DIGITS,
            "The equations are solved in decimals",
        ),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem: Rc<Problem> = match Reading::new(form)? {
        Reading::Chain(problem) => Rc::from(problem),
        Reading::DeadEnd(counts, text) => return Ok(counts::dead_end(&counts, &text)),
    };
    let mut solution = Solution {
        main: Some(graph::figure(&problem)),
        beside: vec![flow::chart(&problem)],
        is_paired: true,
        stepper: Some(flow::stepper(&problem)),
        ..Solution::new(TOPIC.questions)
    };
    let mut caption = vec![if graph::has_knobs(&problem) {
        t!("markov.caption.drag")
    } else {
        t!("markov.caption")
    }];
    solution.offer_matrix("P", problem.chain.rows());
    working::matrix(solution.question(MATRIX), &problem);
    working::classes(solution.question(CLASSES), &problem);
    if problem.is_irreducible() {
        working::period(solution.question(PERIOD), &problem);
    } else {
        solution.question(PERIOD).to_settle = Some(t!("markov.hint.period"));
        solution.hints.push(t!("markov.hint.period"));
    }
    match &problem.start {
        Some(start) => flow::after(solution.question(AFTER), &problem, start),
        None => solution.hints.push(t!("markov.hint.start")),
    }
    if let Some(stationary) = problem.stationary() {
        stationary::unique(solution.question(STATIONARY), &problem);
        working::rate(solution.question(RATE), &problem, stationary);
        working::gain(solution.question(GAIN), &problem, stationary);
        let link = link_to("huffman", &[("source", &problem.pairs(stationary).plain())]);
        caption.push(t!("markov.elsewhere", link = link));
    } else {
        stationary::several(solution.question(STATIONARY), &problem);
        for question in [STATIONARY, RATE, GAIN] {
            solution.question(question).to_settle = Some(t!("markov.hint.several"));
        }
        solution.hints.push(t!("markov.hint.several"));
    }
    solution.caption = Some(Text::join(caption, " "));
    Ok(solution)
}
