//! Raised-cosine link design, and Nyquist's criterion.

mod design;
mod figures;
mod practice;
mod problem;
mod sampling;
mod spectrum;

use problem::Problem;

use crate::{
    notation::Unit,
    page::{Control, Example, Field, Form, Refusal, Slider, Topic},
    signal::Receiver,
    solution::{Answer, Solution},
    text::{Tone, t},
};

pub static TOPIC: Topic = Topic {
    name: "pulse",
    questions: &[],
    limits: &[],
    fields: &[
        &Field::untyped("band", Control::Line).among(&["baseband", "passband"]),
        &Field::untyped("bit_rate", Control::Line),
        &Field::untyped("bandwidth", Control::Line),
        &Field::untyped("order", Control::Line),
        &Field::untyped(
            "rolloff",
            Control::Slider(Slider::Linear { low: 0.0, high: 1.0, step: 0.01 }),
        ),
        &Field::untyped("channel", Control::Lines),
        &Field::untyped("carrier", Control::Line),
        &Field::untyped("receiver", Control::Line).among(&["matched", "lowpass"]).folded(),
    ],
    examples: &[
        Example::new(
            "droop",
            &[
                (&"bit_rate", "7 Mbit/s"),
                (&"bandwidth", "2 MHz"),
                (&"channel", "0 1; 1e6 1; 2e6 0.5"),
            ],
        ),
        Example::new("design", &[(&"bit_rate", "7 Mbit/s"), (&"bandwidth", "2 MHz")]),
        Example::new(
            "passband",
            &[
                (&"band", "passband"),
                (&"bit_rate", "7 Mbit/s"),
                (&"bandwidth", "2 MHz"),
                (&"order", "16"),
                (&"carrier", "5 MHz"),
                (&"channel", "4e6 1; 5e6 1; 6e6 0.5"),
            ],
        ),
        Example::new(
            "modem",
            &[
                (&"band", "passband"),
                (&"bandwidth", "3 kHz"),
                (&"order", "16"),
                (&"rolloff", "0.25"),
                (&"carrier", "1.8 kHz"),
            ],
        ),
        Example::new(
            "cut",
            &[
                (&"bit_rate", "2 Mbit/s"),
                (&"order", "2"),
                (&"rolloff", "0.5"),
                (&"channel", "0 1; 1.1e6 1"),
            ],
        ),
        Example::new(
            "lowpass",
            &[
                (&"bit_rate", "2 Mbit/s"),
                (&"order", "2"),
                (&"rolloff", "0.5"),
                (&"receiver", "lowpass"),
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
    design::work(&mut solution, &problem);
    if let Some(system) = problem.system() {
        solution.main = Some(spectrum::figure(&system));
        solution.stepper = Some(spectrum::stepper(&system));
        solution.beside = vec![figures::pulse(&system), figures::eye(&system)];
        if system.is_blocked() {
            solution.notices.push(t!("pulse.blocked"));
        } else {
            sampling::work_channel(&mut solution, &system);
        }
        sampling::work_noise(&mut solution, &system);
    }
    Ok(solution)
}

fn answers(problem: &Problem) -> Vec<Answer> {
    let design = &problem.design;
    let quantity =
        |key, value: Option<f64>, unit| value.map(|value| Answer::quantity(key, value, unit));
    // A matched filter meets both criteria by itself, whatever its roll-off.
    let matched = problem.receiver == Receiver::Matched;
    let white =
        problem.filters().map(|filters| filters.noise_is_white()).or(matched.then_some(true));
    let isi = match problem.system() {
        Some(system) => (!system.is_blocked()).then(|| system.cascade.has_isi()),
        None if problem.channel.is_some() => None,
        None => problem.filters().map(|filters| filters.has_isi()).or(matched.then_some(false)),
    };
    let verdict = |key, value, good| {
        Answer::flag(key, value).toned(if value == good { Tone::Decided } else { Tone::Error })
    };
    let answers = [
        isi.map(|isi| verdict("isi", isi, false)),
        white.map(|white| verdict("noise_white", white, true)),
        quantity("bit_rate", design.bit_rate().or(problem.asked.bit_rate), Unit::BitRate),
        design.bits_per_symbol.map(|bits| Answer::count("bits_per_symbol", bits)),
        design.order().map(|order| Answer::count("order", order)),
        quantity("symbol_rate", design.symbol_rate, Unit::Baud),
        quantity("symbol_time", design.symbol_rate.map(f64::recip), Unit::Second),
        design.shape.map(|shape| Answer::fraction("rolloff", shape.rolloff())),
        quantity("bandwidth", design.bandwidth(), Unit::Hertz),
        quantity(
            "symbol_energy",
            design.constellation().map(|symbols| symbols.energy()),
            Unit::Joule,
        ),
        quantity("power", design.power(), Unit::Watt),
    ];
    answers.into_iter().flatten().collect()
}
