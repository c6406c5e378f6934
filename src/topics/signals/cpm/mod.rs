//! Continuous-phase modulation.

mod figures;
mod practice;
mod problem;
mod steps;
mod tree;
mod working;

use problem::Problem;

use crate::{
    notation::Unit,
    page::{Control, Example, Field, Form, Refusal, Slider, Topic},
    signal::phase_states,
    solution::{Answer, Solution},
    text::t,
};

pub static TOPIC: Topic = Topic {
    name: "cpm",
    questions: &[],
    limits: &[],
    fields: &[
        &Field::untyped("symbols", Control::Line),
        &Field::untyped("diagram", Control::Line).among(&["tree", "trellis"]),
        &Field::untyped("order", Control::Line),
        &Field::untyped(
            "index",
            Control::Slider(Slider::Linear { low: 0.05, high: 1.5, step: 0.05 }),
        ),
        &Field::untyped("pulse", Control::Line).among(&[
            "rectangular",
            "triangular",
            "raised-cosine",
            "gaussian",
        ]),
        &Field::untyped("pulse_duration", Control::Line),
        &Field::untyped(
            "length",
            Control::Slider(Slider::Linear { low: 1.0, high: 6.0, step: 1.0 }),
        ),
        &Field::untyped("bt", Control::Slider(Slider::Linear { low: 0.1, high: 1.0, step: 0.05 }))
            .folded(),
        &Field::untyped("amplitude", Control::Line).folded(),
    ],
    examples: &[
        Example::new(
            "full",
            &[
                (&"order", "4"),
                (&"index", "1/4"),
                (&"pulse", "triangular"),
                (&"pulse_duration", "1 ms"),
                (&"symbols", "3 -1 1"),
            ],
        ),
        Example::new(
            "partial",
            &[
                (&"order", "4"),
                (&"index", "1/4"),
                (&"pulse", "triangular"),
                (&"pulse_duration", "1 ms"),
                (&"length", "2"),
                (&"symbols", "3 -1 1"),
            ],
        ),
        Example::new(
            "msk",
            &[
                (&"order", "2"),
                (&"index", "1/2"),
                (&"pulse_duration", "1 ms"),
                (&"symbols", "1 1 -1 1 -1 -1 -1"),
                (&"diagram", "trellis"),
            ],
        ),
        Example::new(
            "gmsk",
            &[
                (&"order", "2"),
                (&"index", "1/2"),
                (&"pulse", "gaussian"),
                (&"bt", "0.3"),
                (&"pulse_duration", "14.77 µs"),
                (&"length", "4"),
                (&"symbols", "1 -1 1 1 1 -1"),
            ],
        ),
        Example::new(
            "smooth",
            &[
                (&"order", "2"),
                (&"index", "2/3"),
                (&"pulse", "raised-cosine"),
                (&"pulse_duration", "3 µs"),
                (&"length", "3"),
                (&"symbols", "1 -1 -1 1 1"),
            ],
        ),
    ],
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Problem::read(form)?;
    let mut solution =
        Solution { answers: answers(&problem), hints: problem.hints(), ..Solution::default() };
    working::rates(&mut solution, &problem);
    working::pulse(&mut solution, &problem);
    let signal = problem.signal();
    if let Some(signal) = &signal {
        solution.main = Some(tree::figure(signal, problem.diagram));
        solution.caption = Some(t!("cpm.caption"));
        if !signal.symbols.is_empty() {
            solution.stepper = Some(steps::stepper(signal));
            working::phase(&mut solution, signal);
        }
    }
    working::states(&mut solution, &problem);
    if let Some(signal) = &signal {
        working::waveform_and_spectrum(&mut solution, signal, &problem);
    }
    Ok(solution)
}

fn answers(problem: &Problem) -> Vec<Answer> {
    let quantities = [
        ("symbol_rate", problem.symbol_time().map(f64::recip), Unit::Baud),
        ("bit_rate", problem.bit_rate(), Unit::BitRate),
        ("pulse_peak", problem.pulse_peak(), Unit::Hertz),
        ("symbol_energy", problem.symbol_energy(), Unit::Joule),
    ];
    let states =
        problem.index.and_then(phase_states).map(|states| Answer::count("phase_states", states));
    let known = quantities
        .into_iter()
        .filter_map(|(key, value, unit)| Some(Answer::quantity(key, value?, unit)));
    known.chain(states).collect()
}
