//! The extended constellation of a channel with intersymbol interference.

mod figures;
mod practice;
mod problem;
mod working;

use std::rc::Rc;

use self::problem::Problem;
use super::{Chapter, Control, Example, Field, Form, Refusal, Slider, Topic, echoes};
use crate::{
    signal::ExtendedConstellation,
    solution::{Answer, Solution},
    text::{Tone, math, t},
};

pub static TOPIC: Topic = Topic {
    name: "isi",
    chapter: Chapter::Signals,
    fields: &[
        Field::new("taps", Control::Line),
        echoes::CONSTELLATION,
        echoes::noise(Slider::Log { low: 1e-3, high: 10.0 }),
        Field::new("delay", Control::Line),
    ],
    examples: &[
        Example {
            name: "closed",
            fields: &[("taps", "1/2 1 1/2"), ("constellation", "2-PAM"), ("noise", "0.1")],
        },
        Example {
            name: "open",
            fields: &[("taps", "1 0.4 -0.15"), ("constellation", "2-PAM"), ("noise", "0.04")],
        },
        Example {
            name: "levels",
            fields: &[("taps", "1 0.25"), ("constellation", "4-PAM"), ("noise", "0.02")],
        },
        Example {
            name: "plane",
            fields: &[("taps", "1 0.2+0.3j"), ("constellation", "4-QAM"), ("noise", "0.05")],
        },
        Example {
            name: "late",
            fields: &[
                ("taps", "1 0.8"),
                ("constellation", "2-PAM"),
                ("noise", "0.1"),
                ("delay", "1"),
            ],
        },
    ],
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Rc::new(Problem::read(form)?);
    let mut solution = Solution {
        main: Some(figures::main(&problem)),
        caption: Some(t!("isi.caption", others = echoes::other_receivers(TOPIC.name, form))),
        ..Solution::default()
    };
    working::delay(&problem, &mut solution);
    if let Some(outputs) = &problem.outputs {
        let probability = problem.noise.map(|noise| outputs.error_probability(noise));
        let floor = outputs.error_probability(0.0);
        solution.answers.extend(
            probability.map(|value| Answer::number("error_probability", value).toned(Tone::Error)),
        );
        solution.answers.push(Answer::fraction("error_floor", floor));
        solution.hints.extend(probability.is_none().then(|| t!("isi.needs-noise")));
        working::combinations(&problem, outputs, &mut solution);
        working::error_probability(&problem, outputs, probability, &mut solution);
        working::distortion(&problem, &mut solution);
        working::floor(&problem, outputs, (probability, floor), &mut solution);
    } else {
        let count = math(format!(
            "{}^{{{}}}",
            problem.constellation.order(),
            problem.active_taps().count()
        ));
        let limit = math(format!("2^{{{}}}", ExtendedConstellation::MAX_COMBINATIONS.ilog2()));
        solution.notices.push(t!("isi.too-many", count = count, limit = limit));
        working::distortion(&problem, &mut solution);
    }
    solution.answers.push(Answer::count("delay", problem.delay));
    solution.answers.push(Answer::fraction("peak_distortion", problem.distortion()));
    Ok(solution)
}
