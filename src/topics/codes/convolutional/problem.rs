//! From the fields to a code, what was sent and what arrived.

use std::rc::Rc;

use super::{
    DECISION, EBN0, MAPPING, MESSAGE, PUNCTURE, RECEIVED, STATE_LABELS, TERMINATED,
    arrival::Arrival, labels::Encoder, taps::read_encoder,
};
use crate::{
    coding::{BlockDecoding, BlockEnd, Mapping, Observation, Puncturing},
    math::Branch,
    notation::{
        Read, show,
        words::{bits, word},
    },
    page::{Entry, Form, Refusal},
    simulation::Decision,
    text::{Text, t},
    topics::codes::convolutional_fields::encoder_refusal,
};

/// The most code bits that are decoded, with those that puncturing drops.
pub const MAX_RESTORED_BITS: usize = 2 * RECEIVED.declared_most();

/// Branches in the order taken.
pub type Path = Rc<[Branch<usize>]>;

pub struct Problem {
    pub code: Rc<Encoder>,
    pub end: BlockEnd,
    pub mapping: Mapping,
    /// The path of the message.
    pub sent: Option<Path>,
    /// Of what was typed as received, or else of the clean codeword.
    pub reception: Option<Reception>,
    pub ebn0_db: Option<f64>,
}

/// What must be known to read a message or a received block.
pub struct Receiver {
    code: Encoder,
    end: BlockEnd,
    /// With no entries yet.
    arrival: Arrival,
    /// The stages of the message's path, once that is read.
    sent_stages: Option<usize>,
}

/// A block as it arrived, and its decoding.
#[derive(Clone)]
pub struct Reception {
    pub arrival: Arrival,
    pub decoding: BlockDecoding,
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let encoder = read_encoder(form)?;
        let n = encoder.n();
        let puncturing = form.get_for(PUNCTURE, &encoder)?.unwrap_or(Puncturing::none(n));
        let (decision, mapping) = (form.require(DECISION)?, form.require(MAPPING)?);
        let mut receiver = Receiver {
            code: Encoder::new(encoder, puncturing, form.require(STATE_LABELS)?),
            end: form.require(TERMINATED)?,
            arrival: Arrival { entries: Vec::new(), n, decision, mapping },
            sent_stages: None,
        };
        let ebn0_db = form.get(EBN0)?;
        let sent = form.get_for(MESSAGE, &receiver)?.map(Path::from);
        receiver.sent_stages = sent.as_ref().map(|path| path.len());
        let reception = match (form.get_for(RECEIVED, &receiver)?, &sent) {
            (None, Some(path)) => match receiver.decode_clean(path) {
                Ok(reception) => Some(reception),
                Err(notice) => {
                    form.notices.push(notice);
                    None
                }
            },
            (typed, _) => typed,
        };
        let Receiver { code, end, .. } = receiver;
        Ok(Self { code: Rc::new(code), end, mapping, sent, reception, ebn0_db })
    }
}

impl Receiver {
    /// The decoding of the codeword, or why it is too long for that.
    fn decode_clean(&self, path: &[Branch<usize>]) -> Read<Reception> {
        let codeword = self.code.puncturing.sent(path);
        if codeword.len() > RECEIVED.declared_most() {
            return Err(t!("convolutional.too-long", limit = RECEIVED.declared_most()));
        }
        let clean: Vec<_> = codeword.into_iter().map(|bit| self.arrival.noiseless(bit)).collect();
        self.decode(&clean)
    }

    /// How many stages send this many bits. If the pattern lets some stages send nothing, the message decides, and
    /// without one the fewest are taken.
    fn stages(&self, found: usize) -> Read<usize> {
        let (puncturing, tail) = (&self.code.puncturing, self.code.tail(self.end));
        let stages = match self.sent_stages {
            Some(stages) if puncturing.sent_in(stages) == found => stages,
            _ => puncturing.stages_for(found).max(tail + 1),
        };
        let (fewer, more) = (puncturing.sent_in(stages - 1), puncturing.sent_in(stages));
        match more {
            _ if stages * self.code.n() > MAX_RESTORED_BITS => {
                Err(t!("convolutional.pattern.too-long", limit = MAX_RESTORED_BITS))
            }
            _ if more == found => Ok(stages),
            _ if stages == tail + 1 => {
                Err(t!("convolutional.pattern.short", found = found, least = more))
            }
            _ => {
                Err(t!("convolutional.pattern.partial", found = found, fewer = fewer, more = more))
            }
        }
    }

    fn decode(&self, arrived: &[Observation]) -> Read<Reception> {
        let entries = match &self.code.puncturing {
            none if none.is_none() => arrived.to_vec(),
            puncturing => puncturing.restored(arrived, self.stages(arrived.len())?),
        };
        let decoding =
            self.code.decode(&entries, self.arrival.mapping, self.end).map_err(encoder_refusal)?;
        Ok(Reception { arrival: Arrival { entries, ..self.arrival }, decoding })
    }
}

pub fn read_message(entry: &mut Entry, receiver: &Receiver) -> Read<Vec<Branch<usize>>> {
    let Receiver { code, end, .. } = receiver;
    let message = bits(entry, entry.most())?;
    let (path, count) = (code.path(&message, *end).map_err(encoder_refusal)?, message.len());
    entry.note(match code.tail(*end) * code.k() {
        0 => t!("convolutional.read.no-tail", count = count),
        tail if code.feedback().is_some() => {
            t!("convolutional.read.fed-tail", count = count, tail = tail)
        }
        tail => t!("convolutional.read.message", count = count, tail = tail),
    });
    entry.keep(word(message));
    Ok(path)
}

pub fn read_received(entry: &mut Entry, receiver: &Receiver) -> Read<Reception> {
    let arrived = receiver.arrival.read(entry)?;
    let reception = receiver.decode(&arrived)?;
    let (arrival, count) = (&reception.arrival, arrived.len());
    let level = |bit| show::signed(arrival.mapping.level(bit));
    let note = match arrival.decision {
        Decision::Hard => t!("convolutional.read.hard", count = count),
        Decision::Soft => {
            t!("convolutional.read.soft", count = count, one = level(true), zero = level(false))
        }
    };
    let erased = (arrival.erasures() > 0)
        .then(|| t!("convolutional.read.erased", count = arrival.erasures()));
    entry.note(Text::join([note].into_iter().chain(erased), " "));
    entry.keep(arrival.plain());
    Ok(reception)
}
