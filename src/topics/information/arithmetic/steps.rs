//! The steps of the encoder or of the decoder, a letter at a time, and the way from one to the other.

use std::rc::Rc;

use super::{
    super::exact,
    BITS, LENGTH, MESSAGE,
    problem::{Problem, half_open, spelling},
};
use crate::{
    info::binary_fraction,
    link::{Edit, STEP},
    notation::{abridged, show},
    solution::{Step, Stepper},
    text::{Text, Tone, digits, t},
};

pub fn stepper(problem: &Rc<Problem>) -> Stepper {
    let (problem, count) = (problem.clone(), problem.message().len());
    Stepper::new(count + 1, move |step| Step {
        label: match step {
            0 => t!("viterbi.label.start"),
            _ if step > count => t!("source.finished"),
            _ => t!("arithmetic.label.letter", step = step, count = count),
        },
        sentence: sentence(&problem, step),
    })
}

fn sentence(problem: &Problem, step: usize) -> Text {
    let (count, is_decoding) = (problem.message().len(), problem.received.is_some());
    let bits = || digits(abridged(&spelling(problem.bits()), 40)).toned(Tone::Sent);
    match step {
        0 if is_decoding => {
            t!(
                "arithmetic.step.number",
                bits = bits(),
                value = exact::text(&binary_fraction(problem.bits()), 8)
            )
        }
        0 => t!("arithmetic.step.start"),
        _ if step > count && is_decoding => t!("arithmetic.step.decoded", count = count),
        _ if step > count => t!("arithmetic.step.sent", count = problem.sent.len(), bits = bits()),
        _ => {
            let symbol = problem.message()[step - 1];
            let position = show::precise(problem.decoding.positions[step - 1]);
            let sentence = match is_decoding {
                true => t!("arithmetic.step.decode", position = position),
                false => t!("arithmetic.step.encode"),
            };
            sentence
                .with("letter", problem.name(symbol).toned(Tone::Decided))
                .with("part", problem.part(symbol))
                .with("interval", half_open(problem.ends(step)))
        }
    }
}

/// Makes these symbols the message to encode.
pub fn encoding(problem: &Problem, symbols: &[usize]) -> Edit {
    Edit::set(MESSAGE, problem.spelt(symbols)).and(BITS, "").and(LENGTH, "").and(STEP, "")
}

pub fn caption(problem: &Problem) -> Text {
    let message = problem.message();
    let other_way = match problem.received {
        _ if message.is_empty() => None,
        Some(_) => {
            Some(t!("arithmetic.to-encoding").button(encoding(problem, message).and(STEP, 0)))
        }
        None => {
            let edit = Edit::set(MESSAGE, "")
                .and(BITS, spelling(&problem.sent))
                .and(LENGTH, message.len());
            Some(t!("arithmetic.to-decoding").button(edit.and(STEP, 0)))
        }
    };
    Text::join([t!("arithmetic.caption")].into_iter().chain(other_way), " ")
}
