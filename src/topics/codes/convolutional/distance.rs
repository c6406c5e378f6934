//! The working for the free distance and the error events, or for the loop of a catastrophic encoder.

use std::rc::Rc;

use super::{
    diagrams::{MAX_DIAGRAM_BRANCHES, state_diagram},
    labels::Encoder,
    transfer::solve_state_equations,
};
use crate::{
    coding::{BlockEnd, Edge, ErrorEvents, StateGraph, TransferFunction},
    notation::{generators::terms_in_d, tex},
    solution::{Answer, Formula, Worked},
    text::{Text, Tone, digits, t},
};

/// How many branches of a loop are written out.
const SHOWN_BRANCHES: usize = 16;

pub fn weight(path: &[Edge]) -> usize {
    path.iter().map(|edge| edge.weight).sum()
}

/// Gives the weight of the `lightest` path. Any `idle` loop takes in zeros and sends zeros.
pub fn weigh(work: &mut Worked, code: &Encoder, lightest: &[Edge], idle: Option<&[Edge]>) {
    let weights = tex::sum(lightest.iter().map(|edge| edge.weight.to_string()), usize::MAX);
    let sent: Vec<_> =
        lightest.iter().map(|edge| code.sent_name(edge.phase, edge.branch.output)).collect();
    let output = digits(sent.join(" "));
    work.say(match idle {
        None => t!("convolutional.free.event", output = output),
        Some(cycle) => {
            t!("convolutional.free.idle", states = loop_states(code, cycle), output = output)
        }
    });
    if code.is_punctured() {
        work.say(t!("convolutional.free.punctured", column = lightest[0].phase + 1));
    }
    work.formula(Formula::of(r"d_{\mathrm{free}}").is(weights).gives(weight(lightest)))
        .give(Answer::count("d_free", weight(lightest)));
}

/// As [`weigh`], with the errors that an encoder corrects if it is not catastrophic.
pub fn free_distance(work: &mut Worked, code: &Encoder, lightest: &[Edge], idle: Option<&[Edge]>) {
    let count = (weight(lightest) - 1) / 2;
    weigh(work, code, lightest, idle);
    work.formula(Formula::of(r"\lfloor (d_{\mathrm{free}}-1)/2 \rfloor").comes_to(count))
        .say(match idle {
            None => t!("convolutional.free.corrects", count = count),
            Some(_) => t!("convolutional.free.idle-corrects", count = count),
        })
        .answer(Answer::flag("catastrophic", false));
}

/// What the free distance promises for this block, if it has erasures or is tail-biting.
pub fn guarantee(work: &mut Worked, d_free: usize, erasures: usize, end: BlockEnd) {
    if erasures >= d_free {
        work.say(t!("convolutional.free.many-erasures", count = erasures));
    } else if erasures > 0 {
        work.say(t!("convolutional.free.erasures", count = erasures)).formula(
            Formula::of("t")
                .is(r"\lfloor (d_{\mathrm{free}}-1-e)/2 \rfloor")
                .is(format!(r"\lfloor ({d_free}-1-{erasures})/2 \rfloor"))
                .comes_to((d_free - 1 - erasures) / 2),
        );
    }
    if end == BlockEnd::TailBiting {
        work.say(t!("convolutional.free.tail-biting"));
    }
}

pub fn error_events(work: &mut Worked, code: &Encoder, graph: &StateGraph, events: &ErrorEvents) {
    let d_free = events.free_distance;
    if code.puncturing.period() > 1 {
        work.say(t!(
            "convolutional.events.phases",
            period = code.puncturing.period(),
            count = graph.nodes()
        ));
    }
    match &events.transfer {
        Some(transfer) => solve_state_equations(work, code, graph, transfer),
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

/// The first few of the names along a loop.
fn along(cycle: &[Edge], name: &dyn Fn(&Edge) -> String, separator: &str) -> String {
    let names: Vec<_> = cycle.iter().take(SHOWN_BRANCHES).map(name).collect();
    names.join(separator) + if cycle.len() > SHOWN_BRANCHES { " …" } else { "" }
}

fn loop_states(code: &Encoder, cycle: &[Edge]) -> Text {
    let onward = along(cycle, &|edge| code.state_name(edge.branch.to), " → ");
    digits(format!("{} → {onward}", code.state_name(cycle[0].branch.from)))
}

pub fn catastrophe(work: &mut Worked, code: &Rc<Encoder>, cycle: &[Edge]) {
    work.say(t!(
        "convolutional.catastrophe.loop",
        states = loop_states(code, cycle).toned(Tone::Error),
        inputs = digits(along(cycle, &|edge| code.input_name(edge.branch.input), " "))
    ));
    if code.is_punctured() {
        let full = along(cycle, &|edge| code.output_name(edge.branch.output), " ");
        let sent = along(cycle, &|edge| code.sent_name(edge.phase, edge.branch.output), " ");
        work.say(t!(
            "convolutional.catastrophe.punctured",
            column = cycle[0].phase + 1,
            full = digits(full),
            sent = digits(sent)
        ));
    }
    if code.trellis().branches().len() <= MAX_DIAGRAM_BRANCHES {
        work.figures([state_diagram(code, None, cycle.iter().map(|edge| edge.branch).collect())]);
    }
    work.give(Answer::flag("catastrophic", true).toned(Tone::Error));
}
