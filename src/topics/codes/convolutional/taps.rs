//! From the generators and the feedback to an encoder.

use super::{FEEDBACK, GENERATORS, TAP_ORDER};
use crate::{
    coding::{ConvolutionalCode, ConvolutionalEncoder},
    notation::{
        Read,
        generators::{self, Written, matrix_in_d},
    },
    page::{Entry, Form, Refusal},
    text::{math, t},
    topics::codes::{
        convolutional_fields::{encoder_refusal, note_taps, refusal_reason},
        feedback::Beside,
    },
};

pub fn read_encoder(form: &mut Form) -> Result<ConvolutionalEncoder, Refusal> {
    let order = form.require(TAP_ORDER)?;
    let typed = form.text(GENERATORS).filter(|_| form.has(FEEDBACK));
    let feedback = form.get_for(FEEDBACK, &Beside::generators(order, typed))?;
    form.get_for(GENERATORS, &Beside::feedback(order, feedback))?
        .ok_or_else(|| form.missing(GENERATORS))
}

pub fn read_generators(entry: &mut Entry, beside: &Beside) -> Read<ConvolutionalEncoder> {
    let Written { generators: rows, feedback, .. } =
        generators::encoder(entry, beside.order, beside.numerals())?;
    let divisor = feedback.as_deref().or(beside.divisor());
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
