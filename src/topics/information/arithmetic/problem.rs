//! The fields, read into a message with its intervals and its bits, whichever of the two was given.

use std::rc::Rc;

use super::{
    super::{exact, source::spelt},
    BITS, LENGTH, MAX_PRECISION, MESSAGE, MemorylessSource, SOURCE,
};
use crate::{
    info::{Decoding, Interval, Weights},
    link::Named,
    notation::{Input, Read, show, words},
    page::{Entry, Form, Refusal},
    text::{Text, digits, t},
    topics::information::source::shown_name,
};

/// The decimals that are shown beyond those that tell the ends of an interval apart.
const GUARD_PLACES: usize = 4;

pub fn spelling(bits: &[u8]) -> String {
    words::word(bits.iter().map(|&bit| bit == 1))
}

/// Bits grouped in any way, or the binary fraction `0.0110` that they stand for.
pub fn bits_of(input: &Input, limit: usize) -> Read<Vec<u8>> {
    let after_point = input
        .text
        .trim()
        .strip_prefix("0.")
        .filter(|rest| rest.chars().all(|sign| "01 ".contains(sign)));
    let bits = match after_point {
        Some(rest) => words::bits(&Input::new(rest), limit),
        None => words::bits(input, limit),
    };
    Ok(bits?.into_iter().map(u8::from).collect())
}

pub fn read_bits(entry: &mut Entry) -> Read<Vec<u8>> {
    let bits = bits_of(entry, entry.most())?;
    entry.note(t!("arithmetic.read.bits", count = bits.len()));
    entry.keep(spelling(&bits));
    Ok(bits)
}

pub struct Problem {
    pub source: MemorylessSource,
    pub weights: Weights,
    /// The bits to decode, if those were given.
    pub received: Option<Vec<u8>>,
    /// Of those, or else of the bits that are sent.
    pub decoding: Decoding,
    /// The one from 0 to 1, and then the one after each letter.
    pub intervals: Vec<Interval>,
    /// What the encoder sends for the message.
    pub sent: Vec<u8>,
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Rc<Self>, Refusal> {
        form.at_most_one(&[&MESSAGE, &BITS])?;
        let typed = form.require(SOURCE)?;
        let weights = exact::weights(&typed)?;
        let source = MemorylessSource::new(Some(typed), None).ok_or(form.missing(SOURCE))?;
        let (message, received) =
            (form.get_for(MESSAGE, &source)?.unwrap_or_default(), form.get(BITS)?);
        if let Some(at) = message.iter().position(|&symbol| weights.weight(symbol).bits() == 0) {
            let letter = digits(shown_name(&source.names[message[at]]));
            return Err(Refusal::at(
                MESSAGE,
                t!("arithmetic.impossible", place = at + 1, letter = letter),
            ));
        }
        let (length, field): (_, &dyn Named) = match (form.get(LENGTH)?, message.len()) {
            (length, 0) => (length.filter(|_| received.is_some()).unwrap_or(0), &LENGTH),
            (Some(length), letters) if length != letters => {
                let reason = t!("arithmetic.other-length", letters = letters, length = length);
                return Err(Refusal::between(&[&LENGTH, &MESSAGE], reason));
            }
            (_, letters) => {
                form.worked_out(LENGTH, letters.into());
                (letters, &MESSAGE)
            }
        };
        let most = MAX_PRECISION / weights.total().bits() as usize;
        if length > most {
            return Err(Refusal::between(
                &[field, &SOURCE],
                t!("arithmetic.too-fine", limit = most),
            ));
        }
        let decoded = received.as_ref().map(|bits| Decoding::new(&weights, bits, length));
        let intervals = Interval::narrowing(
            &weights,
            decoded.as_ref().map_or(&message, |decoded| &decoded.message),
        );
        let sent = intervals[length].bits();
        let decoding = decoded.unwrap_or_else(|| Decoding::new(&weights, &sent, length));
        Ok(Rc::new(Self { source, weights, received, decoding, intervals, sent }))
    }

    pub fn message(&self) -> &[usize] {
        &self.decoding.message
    }

    pub fn spelt(&self, symbols: &[usize]) -> String {
        spelt(&self.source.names, symbols)
    }

    /// The interval of the whole message.
    pub fn last(&self) -> &Interval {
        &self.intervals[self.message().len()]
    }

    /// The bits that are decoded.
    pub fn bits(&self) -> &[u8] {
        self.received.as_ref().unwrap_or(&self.sent)
    }

    pub fn name(&self, symbol: usize) -> Text {
        digits(shown_name(&self.source.names[symbol]))
    }

    /// How many decimals to show of the numbers in the interval after so many letters.
    pub fn places(&self, letters: usize) -> usize {
        let decades = self.intervals[letters].width().information() / std::f64::consts::LOG2_10;
        decades.ceil() as usize + GUARD_PLACES
    }

    /// The ends of the interval after so many letters.
    pub fn ends(&self, letters: usize) -> [Text; 2] {
        let interval = &self.intervals[letters];
        [interval.low(), interval.high()].map(|end| exact::text(&end, self.places(letters)))
    }

    /// A symbol's part of the interval from 0 to 1.
    pub fn part(&self, symbol: usize) -> Text {
        half_open(
            [symbol, symbol + 1]
                .map(|end| exact::text(&self.weights.share(0..end), 2 * GUARD_PLACES)),
        )
    }
}

pub fn half_open([low, high]: [Text; 2]) -> Text {
    Text::Joined(vec!["[".into(), low, show::separator().into(), high, ")".into()])
}
