//! The working for the free distance and the error events, or for the loop of a catastrophic encoder.

use std::rc::Rc;

use super::{
    diagrams::{MAX_DIAGRAM_BRANCHES, state_diagram},
    labels::Encoder,
    transfer::solve_state_equations,
};
use crate::{
    coding::{ErrorEvents, TransferFunction},
    math::Branch,
    notation::{generators::terms_in_d, tex, words::grouped},
    solution::{Answer, Formula, Worked},
    text::{Tone, digits, t},
};

/// How many branches of a loop are written out.
const SHOWN_BRANCHES: usize = 16;

pub fn free_distance(work: &mut Worked, code: &Encoder, events: &ErrorEvents) {
    let (path, d_free) = (&events.lightest, events.free_distance);
    let weights = tex::sum(path.iter().map(|branch| branch.weight().to_string()), usize::MAX);
    let output = digits(grouped(&code.outputs(path), code.n()));
    work.say(t!("convolutional.free.event", output = output))
        .formulas([
            Formula::of(r"d_{\mathrm{free}}").is(weights).gives(d_free),
            Formula::of(r"\lfloor (d_{\mathrm{free}}-1)/2 \rfloor").comes_to((d_free - 1) / 2),
        ])
        .say(t!("convolutional.free.corrects", count = (d_free - 1) / 2))
        .answer(Answer::flag("catastrophic", false))
        .give(Answer::count("d_free", d_free));
}

pub fn error_events(work: &mut Worked, code: &Encoder, events: &ErrorEvents) {
    let d_free = events.free_distance;
    match &events.transfer {
        Some(transfer) => solve_state_equations(work, code, transfer),
        None => {
            _ = work.say(t!("convolutional.events.counted", limit = TransferFunction::MAX_STATES))
        }
    }
    let counts = events.spectrum.map(|count| i64::try_from(count).unwrap_or(i64::MAX));
    let series = tex::sum(terms_in_d(std::iter::repeat_n(0, d_free).chain(counts)), usize::MAX);
    let list = |key, counts: &[u64]| Answer::list(key, counts.to_vec(), |&count| count.into());
    work.say(t!("convolutional.events.series", first = d_free, last = d_free + counts.len() - 1))
        .formula(Formula::of("T(D)").is(r"\sum_d a_d D^d").comes_to(format!(r"{series} + \cdots")))
        .answer(list("spectrum", &events.spectrum))
        .answer(list("bit_spectrum", &events.bit_spectrum));
}

pub fn catastrophe(work: &mut Worked, code: &Rc<Encoder>, cycle: &[Branch<usize>]) {
    let cut = if cycle.len() > SHOWN_BRANCHES { " …" } else { "" };
    let shown = || cycle.iter().take(SHOWN_BRANCHES);
    let states = [cycle[0].from].into_iter().chain(shown().map(|branch| branch.to));
    let states: Vec<String> = states.map(|state| code.state_name(state)).collect();
    let inputs: Vec<String> = shown().map(|branch| code.input_name(branch.input)).collect();
    work.say(t!(
        "convolutional.catastrophe.loop",
        states = digits(states.join(" → ") + cut).toned(Tone::Error),
        inputs = digits(inputs.join(" ") + cut)
    ));
    if code.trellis().branches().len() <= MAX_DIAGRAM_BRANCHES {
        work.figures([state_diagram(code, None, cycle.to_vec())]);
    }
    work.give(Answer::flag("catastrophic", true).toned(Tone::Error));
}
