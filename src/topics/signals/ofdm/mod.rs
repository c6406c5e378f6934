//! OFDM and its cyclic prefix.

mod figures;
mod practice;
mod working;

use std::rc::Rc;

use num_complex::Complex64;

use super::{discrete_channel, samples};
use crate::{
    page::{Control, Example, Field, Form, Refusal, Slider, Topic},
    signal::Ofdm,
    solution::{Answer, Solution},
    text::{Tone, t},
};

const MAX_CARRIERS: usize = 4096;
/// The most samples that are sent, prefixes included.
const MAX_SENT: usize = 1 << 16;

const QAM: &str = "1+j -1+j -1-j 1+j 1-j -1-j 1-j -1+j -1-j 1-j 1+j 1+j -1+j 1-j -1-j -1-j 1-j 1+j -1+j -1-j -1+j 1+j 1-j 1+j";

pub static TOPIC: Topic = Topic {
    name: "ofdm",
    questions: &[],
    limits: &[],
    fields: &[
        &Field::untyped("carriers", Control::Line),
        &Field::untyped("symbols", Control::Line),
        &Field::untyped("taps", Control::Line),
        &Field::untyped(
            "prefix",
            Control::Slider(Slider::Linear { low: 0.0, high: 16.0, step: 1.0 }),
        ),
        &Field::untyped("bit_rate", Control::Line),
        &Field::untyped("order", Control::Line),
        &Field::untyped("scaling", Control::Line).among(&["time", "mean", "unitary"]).folded(),
    ],
    examples: &[
        Example::new(
            "prefix",
            &[
                (&"carriers", "4"),
                (&"symbols", "3 1 -1 -3 3 1 -1 -3"),
                (&"taps", "1 0 0.5"),
                (&"bit_rate", "4e6"),
                (&"order", "4"),
            ],
        ),
        Example::new(
            "ideal",
            &[
                (&"carriers", "4"),
                (&"symbols", "3 1 -1 -3 3 1 -1 -3"),
                (&"bit_rate", "4e6"),
                (&"order", "4"),
            ],
        ),
        Example::new(
            "short",
            &[
                (&"carriers", "8"),
                (&"symbols", QAM),
                (&"taps", "1 0.3 0.3 -0.4"),
                (&"prefix", "1"),
                (&"bit_rate", "8e6"),
                (&"order", "4"),
            ],
        ),
        Example::new(
            "null",
            &[
                (&"carriers", "6"),
                (&"symbols", QAM),
                (&"taps", "1 1"),
                (&"bit_rate", "12e6"),
                (&"order", "4"),
            ],
        ),
    ],
    solve,
    practice: Some(&practice::PRACTICE),
};

/// Where a course puts the factor of the inverse DFT: 1/√T, 1/N or 1/√N.
#[derive(Clone, Copy)]
enum Scaling {
    Time,
    Mean,
    Unitary,
}

struct Problem {
    ofdm: Ofdm,
    taps: Vec<Complex64>,
    gains: Vec<Complex64>,
    least_prefix: usize,
    symbols: Vec<Complex64>,
    /// With their prefixes, and unscaled.
    samples: Vec<Complex64>,
    scaling: Scaling,
}

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let carriers = form.integer("carriers", 1..=MAX_CARRIERS)?;
    let taps = form.get(discrete_channel::TAPS)?.unwrap_or(vec![Complex64::ONE]);
    let least_prefix = Ofdm::least_prefix(&taps);
    let prefix = form.integer("prefix", 0..=MAX_CARRIERS)?.unwrap_or(least_prefix);
    let ofdm = carriers
        .and_then(|carriers| Ofdm::new(carriers, prefix))
        .ok_or_else(|| Refusal::at("carriers", t!("ofdm.needs-carriers")))?;
    let symbols = samples::read_list(
        form,
        "symbols",
        samples::MAX_SAMPLES.min(MAX_SENT / ofdm.period() * ofdm.carriers),
    )?
    .unwrap_or_default();
    if !symbols.len().is_multiple_of(ofdm.carriers) {
        return Err(Refusal::at(
            "symbols",
            t!("ofdm.incomplete", count = symbols.len(), carriers = ofdm.carriers),
        ));
    }
    let rate = samples::read_symbol_rate(form)?;
    let scaling = form.choice("scaling", &[Scaling::Time, Scaling::Mean, Scaling::Unitary])?;
    let problem = Rc::new(Problem {
        gains: ofdm.gains(&taps),
        samples: ofdm.modulate(&symbols),
        ofdm,
        taps,
        least_prefix,
        symbols,
        scaling,
    });

    let mut solution = Solution::default();
    solution.answers.push(Answer::count("min_prefix", least_prefix).toned(Tone::Decided));
    working::rates(&problem, rate, &mut solution);
    if problem.symbols.is_empty() {
        solution.hints.push(t!("ofdm.needs-symbols"));
        solution.main = Some(figures::carriers(&problem));
    } else {
        solution.main = Some(figures::blocks(&problem));
        solution.beside = vec![figures::constellation(&problem), figures::carriers(&problem)];
        solution.caption = Some(if prefix < least_prefix {
            t!("ofdm.caption.short", least = least_prefix).toned(Tone::Error)
        } else {
            t!("ofdm.caption")
        });
        working::modulation(&problem, &mut solution);
        working::peak_power(&problem, &mut solution);
    }
    working::gains(&problem, &mut solution);
    Ok(solution)
}
