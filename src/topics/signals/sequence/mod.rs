//! Maximum-likelihood sequence detection.

mod detection;
mod lesson;
mod practice;
mod problem;
mod working;

use std::rc::Rc;

use num_complex::Complex64;

use super::discrete_channel::{self, TAPS, other_receivers};
use crate::{
    link::{Edit, SEED},
    notation::show,
    page::{CONSTELLATION, Example, Field, Form, Refusal, Topic, WorkLimit},
    signal::ChannelTrellis,
    solution::{Question, Solution},
    text::t,
};

const RECEIVED: Field<Vec<Complex64>> = Field::samples("received", 1000);
/// The symbol before and after the block. 0 is silence.
const KNOWN: Field<Vec<Complex64>> = Field::samples("known", 1).short().or("0");
/// Only a block that is drawn at random uses it.
const NOISE: Field<f64> = discrete_channel::NOISE.or("0.05");
const TERMINATED: Field<bool> =
    Field::choice("terminated", &[("yes", true), ("no", false)]).folded();

const STATES: Question = Question::new("sequence.states").asks(&["states"]);
const METRICS: Question =
    Question::new("sequence.metrics").asks(&["decoded", "metric"]).after(&[&STATES]).stepped();
const DISTANCE: Question = Question::new("sequence.distance");
const SYMBOL_BY_SYMBOL: Question = Question::new("sequence.one-by-one").after(&[&METRICS]);

pub static TOPIC: Topic = Topic {
    name: "sequence",
    fields: &[&TAPS, &CONSTELLATION, &RECEIVED, &KNOWN, &NOISE, &TERMINATED],
    questions: &[&STATES, &METRICS, &DISTANCE, &SYMBOL_BY_SYMBOL],
    examples: &[
        Example::new(
            "closed",
            &[(&TAPS, "1/2 1 1/2"), (&RECEIVED, "0.8 -0.1 -0.3 -0.9 -1.2 0.7 2.1"), (&KNOWN, "1")],
        ),
        Example::new("drawn", &[(&TAPS, "1 0.9"), (&KNOWN, "-1"), (&NOISE, "0.2")]),
        Example::new(
            "levels",
            &[
                (&TAPS, "1 0.5"),
                (&CONSTELLATION, "4-PAM"),
                (&RECEIVED, "1.2 0.4 -3.9 -0.2 -2.4"),
                (&KNOWN, "-3"),
            ],
        ),
        Example::new(
            "plane",
            &[
                (&TAPS, "1 0.5j"),
                (&CONSTELLATION, "4-QAM"),
                (&RECEIVED, "0.4-0.6j -0.3+1.4j -1.6-1.2j 1.4+0.6j"),
                (&KNOWN, "1+j"),
            ],
        ),
    ],
    limits: &[WorkLimit::new("States", ChannelTrellis::MAX_STATES as usize, "Refused")],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let run = Rc::new(problem::read(form)?);
    let another = Edit::set(RECEIVED, "").and(SEED, form.seed().wrapping_add(1));
    let mut solution = Solution {
        main: Some(detection::figure(&run)),
        stepper: Some(detection::stepper(&run)),
        caption: Some(t!("sequence.caption", others = other_receivers(TOPIC.name, form))),
        shortcuts: vec![(t!("sequence.random"), vec![t!("sequence.another").button(another)])],
        ..Solution::new(TOPIC.questions)
    };
    if !form.has(RECEIVED) {
        solution.hints.push(t!("sequence.drawn", noise = show::number(form.require(NOISE)?)));
    }
    working::states(solution.question(STATES), &run);
    working::metrics(solution.question(METRICS), &run);
    working::distance(solution.question(DISTANCE), &run);
    working::symbol_by_symbol(solution.question(SYMBOL_BY_SYMBOL), &run);
    Ok(solution)
}
