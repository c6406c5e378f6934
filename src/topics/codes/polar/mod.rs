//! Polar codes: their design for an erasure channel, the butterfly, and successive cancellation.

mod butterfly;
mod charts;
mod decoding;
mod design;
mod encoding;
mod lesson;
mod practice;
mod problem;
mod shortcuts;
mod steps;

use std::rc::Rc;

use super::{fields::dimension, ratios::RATIO_LIMIT};
use crate::{
    coding::polar::CheckRule,
    link::Link,
    notation::Unit,
    page::{Example, Field, Form, Refusal, Style, Topic},
    solution::{Question, Solution},
    text::{Text, t},
};
use problem::Problem;

const MAX_LENGTH: usize = 1024;
/// The longest code whose butterfly is seen whole, and whose vectors fit a line.
const SHORT: usize = 16;

const LENGTH: Field<usize> =
    Field::new("n", problem::read_length).range(Unit::None, 2.0, MAX_LENGTH as f64).group("code");
const DIMENSION: Field<usize> = dimension(MAX_LENGTH).group("code");
const FROZEN: Field<Vec<usize>> =
    Field::new("frozen", problem::read_frozen).most(MAX_LENGTH - 1, "positions").group("code");
const ERASURE: Field<f64> = Field::number("erasure", Unit::None, 0.0, 1.0).or("0.5").group("code");
const MESSAGE: Field<Vec<bool>> =
    Field::new("message", problem::read_message).most(MAX_LENGTH, "bits").group("words");
const RATIOS: Field<Vec<f64>> = Field::new("llr", problem::read_ratios)
    .most(MAX_LENGTH, "values")
    .stated(Style::List)
    .group("words");
const RULE: Field<CheckRule> =
    Field::choice("algorithm", &[("exact", CheckRule::Exact), ("min-sum", CheckRule::MinSum)])
        .group("words");

const CHANNELS: Question = Question::new("polar.channels")
    .asks(&["bhattacharyya"])
    .shows(&["good_channels"])
    .needs(&[&LENGTH]);
const FREEZE: Question = Question::new("polar.freeze")
    .asks(&["frozen"])
    .shows(&["information"])
    .after(&[&CHANNELS])
    .needs(&[&LENGTH, &DIMENSION]);
const ENCODE: Question = Question::new("polar.encode")
    .asks(&["codeword"])
    .after(&[&FREEZE])
    .needs(&[&LENGTH, &MESSAGE])
    .stepped();
const DECODE: Question = Question::new("polar.decode")
    .asks(&["decision_llrs", "decoded"])
    .shows(&["residual_errors"])
    .after(&[&FREEZE])
    .needs(&[&DIMENSION, &RATIOS])
    .stepped();
const GENERATOR: Question = Question::new("polar.generator")
    .asks(&["d_min"])
    .shows(&["rate"])
    .after(&[&FREEZE])
    .needs(&[&LENGTH, &DIMENSION]);
const BOUND: Question = Question::new("polar.bound")
    .asks(&["failure_bound"])
    .after(&[&CHANNELS, &FREEZE])
    .needs(&[&LENGTH, &DIMENSION]);
const GROWTH: Question = Question::new("polar.growth").shows(&["capacity"]);

pub static TOPIC: Topic = Topic {
    name: "polar",
    fields: &[&LENGTH, &DIMENSION, &FROZEN, &ERASURE, &MESSAGE, &RATIOS, &RULE],
    questions: &[&CHANNELS, &FREEZE, &ENCODE, &DECODE, &GENERATOR, &BOUND, &GROWTH],
    examples: &[
        Example::new(
            "mended",
            &[
                (&LENGTH, "8"),
                (&DIMENSION, "4"),
                (&MESSAGE, "1011"),
                (&RATIOS, "-2.4 1.8 0.6 3.1 2.2 -1.5 2.7 -2"),
            ],
        ),
        Example::new(
            "by-hand",
            &[
                (&LENGTH, "4"),
                (&FROZEN, "0 1"),
                (&MESSAGE, "10"),
                (&RATIOS, "-3 2 1 4"),
                (&RULE, "min-sum"),
            ],
        ),
        Example::new(
            "erased",
            &[
                (&LENGTH, "16"),
                (&DIMENSION, "8"),
                (&ERASURE, "0.3"),
                (&MESSAGE, "10110010"),
                (&RATIOS, "9 0 9 9 0 -9 9 -9 -9 -9 0 -9 -9 0 -9 0"),
                (&RULE, "min-sum"),
            ],
        ),
        Example::new(
            "badly-frozen",
            &[
                (&LENGTH, "8"),
                (&FROZEN, "4 5 6 7"),
                (&MESSAGE, "1011"),
                (&RATIOS, "-2.4 -1.8 -0.6 -3.1 2.2 1.5 2.7 2"),
            ],
        ),
        Example::new("long", &[(&LENGTH, "1024"), (&DIMENSION, "512"), (&ERASURE, "0.35")]),
    ],
    limits: &[RATIO_LIMIT],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Rc::new(Problem::read(form)?);
    let stages: Rc<[_]> = steps::stages(&problem).into();
    let is_short = problem.n() <= SHORT;
    let mut solution = Solution {
        main: Some(butterfly::figure(&problem, &stages)),
        beside: vec![if is_short { charts::tree(&problem) } else { charts::positions(&problem) }],
        is_paired: true,
        caption: Some(caption()),
        stepper: (stages.len() > 1).then(|| steps::stepper(&problem, &stages)),
        shortcuts: shortcuts::rows(form, &problem),
        ..Solution::new(TOPIC.questions)
    };
    design::growth(solution.question(GROWTH), &problem);
    if problem.has_length {
        design::channels(solution.question(CHANNELS), &problem);
    }
    solution.hints.extend(match &problem.code {
        _ if !problem.has_length => Some(t!("polar.hint.n")),
        None => Some(t!("polar.hint.k")),
        Some(code) if stages.len() == 1 => Some(t!("polar.hint.words", k = code.k(), n = code.n())),
        Some(_) => None,
    });
    if let Some(code) = &problem.code {
        design::frozen(solution.question(FREEZE), &problem, code);
        design::bound(solution.question(BOUND), &problem, code);
        encoding::generator(&mut solution, code);
        encoding::codeword(&mut solution, &problem, code);
        decoding::work(&mut solution, &problem, code, &stages);
    }
    Ok(solution)
}

fn caption() -> Text {
    let link = Link::new("simulation", &[("code", "polar-1024"), ("ebn0", "1 1.5 2 2.5 3 3.5")]);
    Text::join([t!("polar.caption"), t!("polar.real-size").anchor(link)], " ")
}
