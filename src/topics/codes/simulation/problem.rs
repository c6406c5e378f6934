//! From the fields to an experiment.

use super::{
    BITS, CHANNEL, CODE, CONSTELLATION, DECISION, DECODER, EBN0, ERRORS, GENERATORS, ITERATIONS,
    MATRIX, MAX_POINTS, SPARSE, pins::Pin,
};
use crate::{
    coding::{BlockCode, ldpc::SparseCode},
    link::Named,
    notation::{self, Read, show},
    page::{Entry, Form, Refusal},
    signal::{self, Keying, Reception},
    simulation::{
        Chain, Decision, Experiment, Limits, LongCode, Modem, PackedCode, Scheme, Theory,
    },
    text::t,
};

/// What the measured points are compared with.
pub struct Comparison {
    pub theory: Option<Theory>,
    pub limits: Option<Limits>,
    pub pins: Vec<Pin>,
}

/// The codes that have a name.
#[derive(Clone, Copy)]
pub enum Standard {
    Ldpc,
    Turbo,
    Polar,
    ReedSolomon,
    Bch,
}

const LDPC_ROUNDS: usize = 10;
const TURBO_ITERATIONS: usize = 6;

pub fn read_experiment(form: &mut Form) -> Result<Experiment, Refusal> {
    let (chain, points) = (read_chain(form)?, form.require(EBN0)?);
    let bits = form.require(BITS)?.ceil() as u64;
    let errors = form.get(ERRORS)?.map_or(u64::MAX, |errors| errors.ceil() as u64);
    Ok(Experiment::new(chain, &points, bits, errors, form.seed()))
}

fn read_chain(form: &mut Form) -> Result<Chain, Refusal> {
    let standard = form.require(CODE)?;
    let ways: [&dyn Named; 4] = [&CODE, &GENERATORS, &MATRIX, &SPARSE];
    form.at_most_one(&ways[usize::from(standard.is_none())..])?;
    let (mut decision, decoder) = (form.require(DECISION)?, form.require(DECODER)?);
    let scheme = match (long_code(form, standard)?, form.get(GENERATORS)?, form.get(MATRIX)?) {
        (Some(code), ..) => Scheme::Long(code),
        (_, Some(code), _) => Scheme::Convolutional(code, decoder),
        (.., Some(code)) => block_scheme(code, decision)?,
        _ => Scheme::Uncoded,
    };
    match scheme {
        Scheme::Long(LongCode::Algebraic(_)) if decision == Decision::Soft => {
            let fix = notation::fix(t!("simulation.use-hard"), "hard");
            return Err(Refusal::at(DECISION, t!("simulation.only-hard", fix = fix)));
        }
        Scheme::Long(LongCode::Algebraic(_)) => {}
        Scheme::Long(_) if !form.has(DECISION) => {
            decision = Decision::Soft;
            form.imply(DECISION, "soft", t!("simulation.implied.soft"));
        }
        _ => {}
    }
    let reception = Reception {
        scheme: form.require(CONSTELLATION)?,
        fading: form.require(CHANNEL)?,
        phase_error: 0.0,
    };
    Ok(Chain { scheme, decision, reception })
}

fn long_code(form: &mut Form, standard: Option<Standard>) -> Result<Option<LongCode>, Refusal> {
    let (given, checks) = (form.get(ITERATIONS)?, form.get(SPARSE)?);
    let mut iterations = |usual: usize| {
        form.assumed(ITERATIONS, usual.into());
        given.unwrap_or(usual)
    };
    let code = match (standard, checks) {
        (Some(Standard::Ldpc), _) => {
            Some(LongCode::ldpc(&SparseCode::wifi(), iterations(LDPC_ROUNDS)))
        }
        (Some(Standard::Turbo), _) => {
            Some(LongCode::Turbo { iterations: iterations(TURBO_ITERATIONS) })
        }
        (Some(Standard::Polar), _) => Some(LongCode::Polar),
        (Some(Standard::ReedSolomon), _) => Some(LongCode::reed_solomon()),
        (Some(Standard::Bch), _) => Some(LongCode::bch()),
        (None, Some(checks)) => Some(LongCode::ldpc(&checks, iterations(LDPC_ROUNDS))),
        (None, None) => None,
    };
    if code.as_ref().is_some_and(|code| code.size().1 == 0) {
        return Err(Refusal::at(SPARSE, t!("simulation.no-message")));
    } else if given.is_some()
        && !matches!(code, Some(LongCode::Ldpc { .. } | LongCode::Turbo { .. }))
    {
        form.note(ITERATIONS, t!("simulation.no-iterations"));
    }
    Ok(code)
}

/// Those that the modem can send: up to eight levels an axis, or eight phases.
pub fn read_constellation(entry: &mut Entry) -> Read<signal::Scheme> {
    let is_sent = |scheme: &signal::Scheme| {
        matches!(scheme.keying(), Keying::Pam | Keying::Qam | Keying::Psk) && scheme.levels() <= 8
    };
    let refusal = || t!("simulation.not-a-constellation", text = entry.all().quote());
    let scheme = notation::scheme(entry).ok().filter(is_sent).ok_or_else(refusal)?;
    let (name, energy) = (notation::scheme_name(scheme), show::number(Modem::energy_of(scheme)));
    entry.read_as(t!("read.constellation", name = &*name, energy = energy), name);
    Ok(scheme)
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
