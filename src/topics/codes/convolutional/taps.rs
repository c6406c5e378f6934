//! From the generators and the feedback to an encoder. Numerals in the two fields are read as one row.

use super::{FEEDBACK, GENERATORS, TAP_ORDER};
use crate::{
    coding::{ConvolutionalCode, ConvolutionalEncoder},
    notation::{
        Input, Read, fix,
        generators::{self, Numerals, TapOrder, Written, matrix_in_d},
        quote,
    },
    page::{Entry, Form, Refusal},
    text::{math, t},
    topics::codes::convolutional_fields::{encoder_refusal, note_taps, refusal_reason},
};

/// What must be known to read one of the two fields.
pub struct Beside {
    order: TapOrder,
    /// What the other field holds.
    other: Option<Written>,
}

impl Beside {
    fn numerals(&self) -> Option<Numerals> {
        self.other.as_ref()?.numerals
    }
}

/// Taps by delay, and how they were written.
#[derive(Clone)]
pub struct Feedback(Vec<bool>, Option<Numerals>);

pub fn read_encoder(form: &mut Form) -> Result<ConvolutionalEncoder, Refusal> {
    let order = form.require(TAP_ORDER)?;
    let typed = form.text(GENERATORS).filter(|_| form.has(FEEDBACK));
    let other = typed.and_then(|text| generators::encoder(&Input::new(text), order, None).ok());
    let other =
        form.get_for(FEEDBACK, &Beside { order, other })?.map(|Feedback(taps, numerals)| Written {
            generators: Vec::new(),
            feedback: Some(taps),
            numerals,
        });
    form.get_for(GENERATORS, &Beside { order, other })?.ok_or_else(|| form.missing(GENERATORS))
}

pub fn read_feedback(entry: &mut Entry, beside: &Beside) -> Read<Feedback> {
    let clear = || fix(t!("convolutional.clear-feedback"), "");
    let length = match &beside.other {
        Some(Written { feedback: Some(_), .. }) => {
            return Err(t!("convolutional.feedback-twice", fix = clear()));
        }
        Some(Written { generators, .. }) if generators.len() > 1 => {
            return Err(t!("read.feedback-inputs"));
        }
        other => {
            other.iter().flat_map(|other| other.generators.concat()).map(|taps| taps.len()).max()
        }
    };
    let written = generators::encoder(entry, beside.order, beside.numerals())?;
    let (mut taps, numerals) = match (&written.generators.concat()[..], written.feedback) {
        // A lone 1 is the polynomial 1, which divides nothing.
        _ if entry.text.trim() == "1" => (vec![true], None),
        ([taps], None) => (taps.clone(), written.numerals),
        _ => return Err(t!("convolutional.one-feedback")),
    };
    taps.resize(taps.len().max(length.unwrap_or(1)), false);
    if taps.len() > ConvolutionalCode::MAX_MEMORY + 1 && Some(taps.len()) != length {
        return Err(t!("convolutional.long-feedback", limit = ConvolutionalCode::MAX_MEMORY));
    }
    match taps.iter().position(|&tap| tap) {
        Some(0) => {}
        Some(first) => {
            let polynomial = math(generators::polynomial_in_d(&taps));
            taps.rotate_left(first);
            let likely = generators::plain(&beside.order.arrange(vec![vec![taps]]));
            let fix = fix(quote(&likely), likely);
            return Err(t!("convolutional.delayed-feedback", polynomial = polynomial, fix = fix));
        }
        None => return Err(t!("read.unrealisable", text = quote(entry.text))),
    }
    note_taps(entry, &[vec![taps.clone()]], beside.order);
    Ok(Feedback(taps, numerals))
}

pub fn read_generators(entry: &mut Entry, beside: &Beside) -> Read<ConvolutionalEncoder> {
    let Written { generators: rows, feedback, .. } =
        generators::encoder(entry, beside.order, beside.numerals())?;
    let divisor =
        feedback.as_ref().or(beside.other.as_ref().and_then(|other| other.feedback.as_ref()));
    let encoder = match (divisor, &rows[..]) {
        (Some(divisor), [row]) => {
            ConvolutionalEncoder::recursive(row, divisor).map_err(encoder_refusal)?
        }
        (Some(_), [_, _, ..]) => return Err(t!("read.feedback-inputs")),
        _ => ConvolutionalCode::new(rows).map_err(refusal_reason)?.into(),
    };
    let rows = encoder.generators();
    match encoder.feedback().filter(|_| feedback.is_some()) {
        Some(own) => entry.read_as(
            math(matrix_in_d(rows, Some(own))),
            generators::plain_recursive(&rows[0], own),
        ),
        None => note_taps(entry, rows, beside.order),
    }
    Ok(encoder)
}
