//! Continuous-phase modulation.

mod figures;
mod practice;
mod problem;
mod steps;
mod tree;
mod working;

use problem::Problem;

use super::{Chapter, Control, Example, Field, Form, Refusal, Slider, Topic};
use crate::{
    notation::Unit,
    signal::phase_states,
    solution::{Answer, Solution},
    text::t,
};

pub static TOPIC: Topic = Topic {
    name: "cpm",
    chapter: Chapter::Signals,
    fields: &[
        Field::new("symbols", Control::Line),
        Field::new("diagram", Control::Choice(&["tree", "trellis"])),
        Field::new("order", Control::Line),
        Field::new("index", Control::Slider(Slider::Linear { low: 0.05, high: 1.5, step: 0.05 })),
        Field::new(
            "pulse",
            Control::Choice(&["rectangular", "triangular", "raised-cosine", "gaussian"]),
        ),
        Field::new("pulse_duration", Control::Line),
        Field::new("length", Control::Slider(Slider::Linear { low: 1.0, high: 6.0, step: 1.0 })),
        Field::new("bt", Control::Slider(Slider::Linear { low: 0.1, high: 1.0, step: 0.05 }))
            .folded(),
        Field::new("amplitude", Control::Line).folded(),
    ],
    examples: &[
        Example {
            name: "full",
            fields: &[
                ("order", "4"),
                ("index", "1/4"),
                ("pulse", "triangular"),
                ("pulse_duration", "1 ms"),
                ("symbols", "3 -1 1"),
            ],
        },
        Example {
            name: "partial",
            fields: &[
                ("order", "4"),
                ("index", "1/4"),
                ("pulse", "triangular"),
                ("pulse_duration", "1 ms"),
                ("length", "2"),
                ("symbols", "3 -1 1"),
            ],
        },
        Example {
            name: "msk",
            fields: &[
                ("order", "2"),
                ("index", "1/2"),
                ("pulse_duration", "1 ms"),
                ("symbols", "1 1 -1 1 -1 -1 -1"),
                ("diagram", "trellis"),
            ],
        },
        Example {
            name: "gmsk",
            fields: &[
                ("order", "2"),
                ("index", "1/2"),
                ("pulse", "gaussian"),
                ("bt", "0.3"),
                ("pulse_duration", "14.77 µs"),
                ("length", "4"),
                ("symbols", "1 -1 1 1 1 -1"),
            ],
        },
        Example {
            name: "smooth",
            fields: &[
                ("order", "2"),
                ("index", "2/3"),
                ("pulse", "raised-cosine"),
                ("pulse_duration", "3 µs"),
                ("length", "3"),
                ("symbols", "1 -1 -1 1 1"),
            ],
        },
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
