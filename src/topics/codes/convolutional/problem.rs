//! From the fields to a code, what was sent and what arrived.

use std::rc::Rc;

use super::{
    DECISION, EBN0, GENERATORS, MESSAGE, RECEIVED, STATE_LABELS, TAP_ORDER, TERMINATED,
    labels::Encoder,
};
use crate::{
    coding::{Received, Termination, ViterbiDecoding},
    link::Edit,
    math::Branch,
    notation::{
        self, Read, Unit, show,
        words::{self, bits, grouped, word},
    },
    page::{Entry, Form, Refusal},
    simulation::Decision,
    text::{Text, t},
    topics::codes::convolutional_fields::refusal_reason,
};

/// Branches in the order taken.
pub type Path = Rc<[Branch<usize>]>;

pub struct Problem {
    pub code: Rc<Encoder>,
    pub termination: Termination,
    /// The path of the message.
    pub sent: Option<Path>,
    /// Of what was typed as received, or else of the clean codeword.
    pub reception: Option<Reception>,
    pub ebn0_db: Option<f64>,
}

/// What must be known to read a message or a received block.
pub struct Receiver {
    code: Encoder,
    termination: Termination,
    decision: Decision,
}

/// A block as it arrived, and its decoding.
#[derive(Clone)]
pub struct Reception {
    pub received: Received,
    pub decoding: ViterbiDecoding,
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let order = form.require(TAP_ORDER)?;
        let code = form.get_for(GENERATORS, &order)?.ok_or_else(|| form.missing(GENERATORS))?;
        let receiver = Receiver {
            code: Encoder::new(code, form.require(STATE_LABELS)?),
            termination: form.require(TERMINATED)?,
            decision: form.require(DECISION)?,
        };
        let ebn0_db = form.get(EBN0)?;
        let sent = form.get_for(MESSAGE, &receiver)?.map(Path::from);
        let reception = match (form.get_for(RECEIVED, &receiver)?, &sent) {
            (None, Some(path)) if path.len() * receiver.code.n() <= RECEIVED.declared_most() => {
                let clean = receiver.noiseless(receiver.code.outputs(path));
                Some(receiver.decode(clean).map_err(|reason| Refusal::at(RECEIVED, reason))?)
            }
            (typed, _) => typed,
        };
        let Receiver { code, termination, .. } = receiver;
        Ok(Self { code: Rc::new(code), termination, sent, reception, ebn0_db })
    }
}

impl Receiver {
    fn noiseless(&self, bits: Vec<bool>) -> Received {
        match self.decision {
            Decision::Hard => Received::Hard(bits),
            Decision::Soft => Received::Soft(bits.into_iter().map(Received::level).collect()),
        }
    }

    fn decode(&self, received: Received) -> Read<Reception> {
        let decoding = ViterbiDecoding::new(&self.code, &received, self.termination);
        Ok(Reception { decoding: decoding.map_err(refusal_reason)?, received })
    }
}

pub fn read_message(entry: &mut Entry, receiver: &Receiver) -> Read<Vec<Branch<usize>>> {
    let Receiver { code, termination, .. } = receiver;
    let message = bits(entry, entry.most())?;
    let path = code.path(&message, *termination).map_err(refusal_reason)?;
    entry.note(match code.tail(*termination) * code.k() {
        0 => t!("convolutional.read.no-tail", count = message.len()),
        tail => t!("convolutional.read.message", count = message.len(), tail = tail),
    });
    entry.keep(word(message));
    Ok(path)
}

pub fn read_received(entry: &mut Entry, receiver: &Receiver) -> Read<Reception> {
    let received = bits_or_values(entry, receiver)?;
    match &received {
        Received::Hard(bits) => {
            entry.note(t!("convolutional.read.hard", count = bits.len()));
            entry.keep(grouped(bits, receiver.code.n().max(2)));
        }
        Received::Soft(values) => {
            entry.note(t!("convolutional.read.soft", count = values.len()));
            entry.keep(show::faithful_list(values));
        }
    }
    receiver.decode(received)
}

fn bits_or_values(entry: &Entry, receiver: &Receiver) -> Read<Received> {
    let (text, most) = (entry.text, entry.most());
    let soft = receiver.decision == Decision::Soft;
    let values = || notation::reals(entry, Unit::None, most);
    // Bits stay bits when the decision is switched to soft, so `10 01` is never ten and one.
    let packed = || words::is_grouped(entry);
    match bits(entry, usize::MAX) {
        Ok(_) if !soft || packed() => Ok(receiver.noiseless(bits(entry, most)?)),
        _ if soft => values().map(Received::Soft),
        not_bits => match values() {
            Ok(values) if text.contains(['.', '-', '−']) => {
                let button = hard_decision_button(&values, receiver.code.n());
                Err(t!("convolutional.soft-as-hard", button = button))
            }
            _ => not_bits.map(Received::Hard),
        },
    }
}

/// Replaces soft values by their signs.
pub fn hard_decision_button(values: &[f64], n: usize) -> Text {
    let bits: Vec<bool> = values.iter().map(|&value| value > 0.0).collect();
    t!("convolutional.slice").button(Edit::set(RECEIVED, grouped(&bits, n)).and(DECISION, "hard"))
}
