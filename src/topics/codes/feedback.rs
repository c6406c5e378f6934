//! The feedback of a recursive encoder. Its numerals and those of the generators are read as one row.

use super::convolutional_fields::note_taps;
use crate::{
    coding::ConvolutionalCode,
    notation::{
        Input, Read, fix,
        generators::{self, Numerals, TapOrder, Written},
        quote,
    },
    page::Entry,
    text::{math, t},
};

/// What must be known to read one of the two fields.
pub struct Beside {
    pub order: TapOrder,
    /// What the other field holds.
    other: Option<Written>,
}

impl Beside {
    /// For reading the feedback. Generators that cannot be read are refused later, at their own field.
    pub fn generators(order: TapOrder, text: Option<&str>) -> Self {
        let other = text.and_then(|text| generators::encoder(&Input::new(text), order, None).ok());
        Self { order, other }
    }

    /// For reading the generators.
    pub fn feedback(order: TapOrder, feedback: Option<Feedback>) -> Self {
        let other = feedback.map(|Feedback { taps, numerals }| Written {
            generators: Vec::new(),
            feedback: Some(taps),
            numerals,
        });
        Self { order, other }
    }

    pub fn numerals(&self) -> Option<Numerals> {
        self.other.as_ref()?.numerals
    }

    /// The taps of the feedback.
    pub fn divisor(&self) -> Option<&[bool]> {
        self.other.as_ref()?.feedback.as_deref()
    }
}

#[derive(Clone)]
pub struct Feedback {
    /// By delay.
    pub taps: Vec<bool>,
    /// How they were written.
    pub numerals: Option<Numerals>,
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
    Ok(Feedback { taps, numerals })
}
