//! The readers of the fields.

use super::{MAX_BITS, MAX_MEMORY};
use crate::{
    coding::turbo::TurboCode,
    notation::{
        self, Read, Unit, fix, generators, show,
        words::{bits, word},
    },
    page::Entry,
    text::t,
    topics::codes::{
        convolutional_fields::{encoder_refusal, note_taps},
        feedback::{Beside, Feedback, read_feedback},
        ratios,
    },
};

/// What the earlier fields say of the block.
pub struct Frame {
    /// The code bits for each message bit.
    pub n: usize,
    /// The message bits.
    pub length: Option<usize>,
}

fn check_memory(taps: &[bool]) -> Read<()> {
    match taps.len().saturating_sub(1) {
        ..=MAX_MEMORY => Ok(()),
        found => {
            Err(t!("turbo.memory", found = found, limit = MAX_MEMORY, states = 1 << MAX_MEMORY))
        }
    }
}

/// Respelt as a numeral, a polynomial would pad the other field's default, and so change it.
fn keep_as_typed(entry: &mut Entry) {
    entry.keep(entry.text);
}

pub fn feedback(entry: &mut Entry, beside: &Beside) -> Read<Feedback> {
    let feedback = read_feedback(entry, beside)?;
    check_memory(&feedback.taps)?;
    if feedback.numerals.is_none() {
        keep_as_typed(entry);
    }
    Ok(feedback)
}

/// The one polynomial of the feedforward taps, or why the text is not one that fits.
pub fn parity_taps(written: &generators::Written) -> Read<Vec<bool>> {
    match (&written.generators.concat()[..], &written.feedback) {
        ([taps], None) if taps.contains(&true) => check_memory(taps).map(|()| taps.clone()),
        ([_], None) => Err(t!("turbo.no-taps")),
        _ => Err(t!("turbo.one-polynomial")),
    }
}

pub fn feedforward(entry: &mut Entry, beside: &Beside) -> Read<TurboCode> {
    let written = generators::encoder(entry, beside.order, beside.numerals())?;
    let code = TurboCode::new(beside.divisor().unwrap_or(&[true]), &parity_taps(&written)?)
        .map_err(encoder_refusal)?;
    note_taps(entry, &[code.encoder().generators()[0][1..].to_vec()], beside.order);
    if written.numerals.is_none() {
        keep_as_typed(entry);
    }
    Ok(code)
}

pub fn plain_order(order: &[usize]) -> String {
    order.iter().map(usize::to_string).collect::<Vec<_>>().join(" ")
}

pub fn interleaver(entry: &mut Entry) -> Read<Vec<usize>> {
    let value = entry.value()?;
    // One long number is no permutation, so `201` can only mean its digits.
    let list = match value.digits(0).filter(|digits| value.len() == 1 && digits.len() <= 10) {
        Some(digits) => {
            digits.chars().filter_map(|digit| digit.to_digit(10)).map(f64::from).collect()
        }
        None => notation::reals(entry, Unit::None, entry.most())?,
    };
    let (count, mut order) = (list.len(), Vec::new());
    let outside = |value| t!("turbo.outside", value = show::number(value), last = count - 1);
    let mut is_taken = vec![false; count + 1];
    for value in list {
        if value.fract() != 0.0 || !(0.0..=count as f64).contains(&value) {
            return Err(outside(value));
        }
        if std::mem::replace(&mut is_taken[value as usize], true) {
            return Err(t!("turbo.repeated", value = value as usize, last = count - 1));
        }
        order.push(value as usize);
    }
    match (is_taken[0], is_taken[count]) {
        (true, false) => entry.keep(plain_order(&order)),
        (true, true) => return Err(outside(count as f64)),
        (false, _) => {
            let lowered: Vec<_> = order.iter().map(|place| place - 1).collect();
            let fix = fix(t!("turbo.from-one.fix"), plain_order(&lowered));
            return Err(t!("turbo.from-one", fix = fix));
        }
    }
    Ok(order)
}

pub fn message(entry: &mut Entry, frame: &Frame) -> Read<Vec<bool>> {
    let message = bits(entry, entry.most())?;
    if let Some(wanted) = frame.length.filter(|&wanted| wanted != message.len()) {
        return Err(t!("turbo.message-length", found = message.len(), wanted = wanted));
    }
    entry.keep(word(message.iter().copied()));
    Ok(message)
}

pub fn ratios(entry: &mut Entry, &Frame { n, length }: &Frame) -> Read<Vec<f64>> {
    let list = ratios::read(entry, n * MAX_BITS)?;
    match (list.len(), length) {
        (found, Some(bits)) if found != n * bits => {
            return Err(t!(
                "turbo.ratio-count",
                found = found,
                bits = bits,
                n = n,
                wanted = n * bits
            ));
        }
        (found, None) if found % n != 0 => return Err(t!("turbo.odd-ratios", found = found)),
        (found, _) => entry.note(t!("turbo.read.ratios", bits = found / n, n = n)),
    }
    Ok(list)
}
