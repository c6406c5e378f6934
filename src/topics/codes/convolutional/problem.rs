//! From the fields to a code, what was sent and what arrived.

use std::rc::Rc;

use super::slice_button;
use crate::{
    coding::{ConvolutionalCode, ConvolutionalError, Received, Termination, ViterbiDecoding},
    math::Branch,
    notation::{
        self, Read, Unit,
        generators::{bits, generators, octal, polynomial_in_d},
        show,
    },
    page::{Form, Refusal},
    text::{Text, math, t},
};

/// The most bits of a message, and the most entries that are decoded.
pub const MAX_BITS: usize = 10_000;

/// Branches in the order taken.
pub type Path = Rc<[Branch<usize>]>;

pub struct Problem {
    pub code: Rc<ConvolutionalCode>,
    pub termination: Termination,
    /// The path of the message.
    pub sent: Option<Path>,
    /// What was typed as received, or else the clean codeword, and its decoding.
    pub arrival: Option<(Received, ViterbiDecoding)>,
    pub ebn0_db: Option<f64>,
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let code = read_code(form)?
            .ok_or_else(|| Refusal::at("generators", t!("convolutional.no-generators")))?;
        let termination =
            form.choice("terminated", &[Termination::ZeroTail, Termination::Truncated])?;
        let soft = form.choice("decision", &[false, true])?;
        let ebn0_db = form.real("ebn0", Unit::Decibel, -20.0..=40.0)?;
        let sent = read_message(form, &code, termination)?;

        let refuse = |reason| Refusal::at("received", reason);
        let received = match form.text("received") {
            Some(text) => Some(read_received(text, soft, code.n()).map_err(refuse)?),
            None => (sent.as_ref().filter(|path| path.len() * code.n() <= MAX_BITS))
                .map(|path| noiseless(code.outputs(path), soft)),
        };
        let decode = |received: Received| {
            ViterbiDecoding::new(&code, &received, termination).map(|decoding| (received, decoding))
        };
        let arrival = received.map(decode).transpose().map_err(reason).map_err(refuse)?;
        if let (Some(_), Some((received, _))) = (form.text("received"), &arrival) {
            let count = received.len();
            let note = if soft {
                t!("convolutional.read.soft", count = count)
            } else {
                t!("convolutional.read.hard", count = count)
            };
            form.note("received", note);
            form.keep(
                "received",
                match received {
                    Received::Hard(bits) => notation::generators::grouped(bits, code.n().max(2)),
                    Received::Soft(values) => show::faithful_list(values),
                },
            );
        }
        Ok(Self { code: Rc::new(code), termination, sent, arrival, ebn0_db })
    }
}

pub fn read_code(form: &mut Form) -> Result<Option<ConvolutionalCode>, Refusal> {
    let read = |text: &str| ConvolutionalCode::new(generators(text)?).map_err(reason);
    form.read("generators", read, reading, |code| notation::generators::plain(code.generators()))
}

fn reading(code: &ConvolutionalCode) -> Text {
    let row = |row: &Vec<Vec<bool>>| {
        row.iter().map(|taps| octal(taps)).collect::<Vec<_>>().join("\u{a0}")
    };
    // Each polynomial stands alone, so that the line can wrap between them.
    let polynomials =
        |row: &Vec<Vec<bool>>| Text::join(row.iter().map(|taps| math(polynomial_in_d(taps))), ", ");
    t!(
        "convolutional.read.generators",
        polynomials = Text::join(code.generators().iter().map(polynomials), "; "),
        octal = code.generators().iter().map(row).collect::<Vec<_>>().join("; ")
    )
}

fn read_message(
    form: &mut Form,
    code: &ConvolutionalCode,
    termination: Termination,
) -> Result<Option<Path>, Refusal> {
    let Some(text) = form.text("message") else { return Ok(None) };
    let refuse = |reason| Refusal::at("message", reason);
    let message = bits(text, MAX_BITS).map_err(refuse)?;
    let path = code.path(&message, termination).map_err(reason).map_err(refuse)?;
    let note = match code.tail(termination) * code.k() {
        0 => t!("convolutional.read.no-tail", count = message.len()),
        tail => t!("convolutional.read.message", count = message.len(), tail = tail),
    };
    form.note("message", note);
    form.keep("message", notation::generators::word(message));
    Ok(Some(path.into()))
}

fn read_received(text: &str, soft: bool, n: usize) -> Read<Received> {
    let values = || notation::reals(text, MAX_BITS);
    // Bits stay bits when the decision is switched to soft, so `10 01` is never ten and one.
    let packed = || text.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_digit));
    match bits(text, usize::MAX) {
        Ok(_) if !soft || packed() => Ok(noiseless(bits(text, MAX_BITS)?, soft)),
        _ if soft => values().map(Received::Soft),
        not_bits => match values() {
            Ok(values) if text.contains(['.', '-', '−']) => {
                Err(t!("convolutional.soft-as-hard", button = slice_button(&values, n)))
            }
            _ => not_bits.map(Received::Hard),
        },
    }
}

fn noiseless(bits: Vec<bool>, soft: bool) -> Received {
    if soft {
        Received::Soft(bits.into_iter().map(Received::level).collect())
    } else {
        Received::Hard(bits)
    }
}

fn reason(error: ConvolutionalError) -> Text {
    use ConvolutionalCode as Code;
    use ConvolutionalError::*;
    match error {
        Inputs(0) => t!("convolutional.no-generators"),
        Inputs(found) => t!("convolutional.inputs", found = found, limit = Code::MAX_INPUTS),
        Outputs(found) => t!("convolutional.outputs", found = found, limit = Code::MAX_OUTPUTS),
        Ragged { row, found, wanted } => {
            t!("convolutional.ragged", row = row, found = found, wanted = wanted)
        }
        UnusedInput(row) => t!("convolutional.unused-input", row = row),
        Memory(found) => t!(
            "convolutional.memory",
            found = found,
            limit = Code::MAX_MEMORY,
            states = 1 << Code::MAX_MEMORY
        ),
        PartialStage { found, per_stage } => t!(
            "convolutional.partial-stage",
            found = found,
            size = per_stage,
            missing = per_stage - found % per_stage
        ),
        OnlyTail { found, tail } => t!("convolutional.only-tail", found = found, tail = tail),
        SoftValue(entry) => {
            t!("convolutional.soft-value", entry = entry, limit = show::number(Received::MAX_SOFT))
        }
    }
}
