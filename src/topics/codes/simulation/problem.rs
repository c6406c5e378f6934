//! From the fields to an experiment.

use super::{
    BITS, CONSTELLATION, DECISION, DECODER, EBN0, ERRORS, GENERATORS, MATRIX, MAX_POINTS, pins::Pin,
};
use crate::{
    coding::BlockCode,
    notation::{self, Read, show},
    page::{Entry, Form, Refusal},
    simulation::{Chain, Decision, Experiment, PackedCode, Scheme, Theory},
    text::t,
};

/// What the measured points are compared with.
pub struct Comparison {
    pub theory: Option<Theory>,
    pub pins: Vec<Pin>,
}

pub fn read_experiment(form: &mut Form) -> Result<Experiment, Refusal> {
    let (chain, points) = (read_chain(form)?, form.require(EBN0)?);
    let bits = form.require(BITS)?.ceil() as u64;
    let errors = form.get(ERRORS)?.map_or(u64::MAX, |errors| errors.ceil() as u64);
    Ok(Experiment::new(chain, &points, bits, errors, form.seed()))
}

fn read_chain(form: &mut Form) -> Result<Chain, Refusal> {
    form.at_most_one(&[&GENERATORS, &MATRIX])?;
    let (decision, decoder) = (form.require(DECISION)?, form.require(DECODER)?);
    let scheme = match (form.get(GENERATORS)?, form.get(MATRIX)?) {
        (Some(code), _) => Scheme::Convolutional(code, decoder),
        (_, Some(code)) => block_scheme(code, decision)?,
        (None, None) => Scheme::Uncoded,
    };
    Ok(Chain { scheme, decision, constellation: form.require(CONSTELLATION)? })
}

/// Refuses a code that is too large for its decoder.
fn block_scheme(code: BlockCode, decision: Decision) -> Result<Scheme, Refusal> {
    match decision {
        Decision::Soft if code.k() > PackedCode::MAX_SOFT_K => {
            let fix = notation::fix(t!("simulation.use-hard"), "hard");
            let limit = PackedCode::MAX_SOFT_K;
            let reason = t!("simulation.long-message", k = code.k(), limit = limit, fix = fix);
            Err(Refusal::at(DECISION, reason))
        }
        Decision::Hard if code.redundancy() > PackedCode::MAX_REDUNDANCY => {
            let limit = PackedCode::MAX_REDUNDANCY;
            let reason = t!("codes.much-parity", found = code.redundancy(), limit = limit);
            Err(Refusal::at(MATRIX, reason))
        }
        _ => Ok(Scheme::block(code)),
    }
}

pub fn read_points(entry: &mut Entry) -> Read<Vec<f64>> {
    let points = notation::decibels(entry, MAX_POINTS)?;
    for (&point, place) in points.iter().zip(1usize..) {
        entry
            .within(point)
            .map_err(|reason| t!("read.at-entry", entry = place, reason = reason))?;
    }
    entry.read_as(show::list(&points), show::faithful_list(&points));
    Ok(points)
}
