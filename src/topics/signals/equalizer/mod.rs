//! Linear equalisers: MMSE and zero forcing.

mod figures;
mod practice;
mod problem;
mod working;

use std::rc::Rc;

use self::problem::Problem;
use super::discrete_channel;
use crate::{
    link::Edit,
    page::{Control, Example, Field, Form, Refusal, Slider, Topic},
    solution::{Answer, Solution},
    text::{Tone, t},
};

pub static TOPIC: Topic = Topic {
    name: "equalizer",
    questions: &[],
    limits: &[],
    fields: &[
        &Field::untyped("taps", Control::Line),
        &crate::page::CONSTELLATION,
        &discrete_channel::NOISE.log_slider(1e-4, 1.0),
        &Field::untyped("criterion", Control::Line).among(&["mmse", "zf", "zf-exact"]),
        &Field::untyped(
            "length",
            Control::Slider(Slider::Linear { low: 1.0, high: 31.0, step: 1.0 }),
        ),
        &Field::untyped("delay", Control::Line),
        &Field::untyped("weights", Control::Line),
    ],
    examples: &[
        Example::new(
            "closed",
            &[(&"taps", "1/2 1 1/2"), (&"noise", "0.01"), (&"length", "3"), (&"delay", "2")],
        ),
        Example::new(
            "given",
            &[(&"taps", "1/2 1 1/2"), (&"noise", "0.01"), (&"weights", "-0.4 1.2 -0.4")],
        ),
        Example::new(
            "forced",
            &[
                (&"taps", "0.1 -0.2 1 0.1 0.05"),
                (&"constellation", "4-PAM"),
                (&"noise", "0.01"),
                (&"criterion", "zf-exact"),
                (&"length", "3"),
            ],
        ),
        Example::new(
            "null",
            &[(&"taps", "1 0.95"), (&"noise", "0.05"), (&"criterion", "zf"), (&"length", "21")],
        ),
        Example::new(
            "plane",
            &[
                (&"taps", "0.3j 1 0.4-0.2j"),
                (&"constellation", "16-QAM"),
                (&"noise", "0.05"),
                (&"length", "7"),
            ],
        ),
    ],
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Rc::new(Problem::read(form)?);
    let result = &problem.result;
    let others = discrete_channel::other_receivers(TOPIC.name, form);
    let caption = match problem
        .design
        .as_ref()
        .filter(|_| problem.weights_given)
        .and_then(|design| design.best.as_ref())
    {
        Some(best) => {
            let [yours, designed] =
                [result, best].map(|result| crate::notation::show::number(result.q_argument));
            let back = t!("equalizer.back").button(Edit::set("weights", ""));
            t!(
                "equalizer.caption.yours",
                yours = yours,
                designed = designed,
                back = back,
                others = others
            )
        }
        None => t!("equalizer.caption", others = others),
    };
    let mut solution = Solution {
        main: Some(figures::stems(&problem)),
        beside: figures::before_and_after(&problem).into(),
        caption: Some(caption),
        ..Solution::default()
    };
    solution.answers.extend([
        Answer::count("delay", result.delay),
        Answer::number("isi_variance", result.isi_variance),
    ]);
    if problem.noise_given {
        solution.answers.push(Answer::number("noise_variance", result.noise_variance));
        solution.answers.extend(
            result.q_argument.is_finite().then(|| Answer::number("q_argument", result.q_argument)),
        );
        solution
            .answers
            .push(Answer::number("error_probability", result.error_probability).toned(Tone::Error));
    } else {
        solution.hints.push(t!("equalizer.needs-noise"));
    }
    let (taps, count) = (&problem.channel.taps, result.weights.len());
    let entry = |row: usize, column| {
        row.checked_sub(column).and_then(|delay| taps.get(delay)).copied().unwrap_or_default()
    };
    let convolution = (0..result.response.len())
        .map(|row| (0..count).map(|column| entry(row, column)).collect())
        .collect();
    solution.matrices = vec![
        ("P", convolution),
        ("w", result.weights.iter().map(|&weight| vec![weight]).collect()),
    ];
    working::weights(&problem, &mut solution);
    working::response(&problem, &mut solution);
    working::errors(&problem, &mut solution);
    working::comparisons(&problem, &mut solution);
    Ok(solution)
}
