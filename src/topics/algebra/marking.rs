//! Marking a guess at an element, which may be in any of its forms but must be worked out.

use super::reading::{self, Shape, Term};
use crate::{
    math::{Element, GaloisField},
    notation::{Input, Read},
    page::practice::Mark,
    text::t,
};

/// The forms that count as an answer. Numbers and bits always do.
#[derive(Clone, Copy, PartialEq)]
pub enum Forms {
    Any,
    /// Where the power is the question.
    NoPower,
}

/// Bits need no `0b` here, since only one reading of them is an element.
fn term(field: &GaloisField, typed: &str) -> Read<Term> {
    let read = |text: &str| Ok(reading::expression(Input::new(text).value()?, field)?.term);
    let first: Read<Term> = read(typed);
    first.or_else(|reason| reason.fixes().first().map_or(Err(reason), |bits| read(bits)))
}

/// The element that was typed. An expression is refused, or copying the question would answer it.
fn guess(field: &GaloisField, typed: &str, forms: Forms) -> Read<Element> {
    // Working such as `a^18 = a^3` is judged by where it ends.
    let term = term(field, typed.rsplit('=').next().unwrap_or(typed).trim())?;
    match term.shape {
        _ if term.shape == Shape::Number || term.is_polynomial(field) => Ok(term.value),
        _ if forms == Forms::NoPower => Err(t!("algebra.wrong.power")),
        Shape::Alpha(power) if (0..field.cycle() as i64).contains(&power) => Ok(term.value),
        Shape::Alpha(_) => Err(t!("algebra.wrong.exponent", last = field.cycle() - 1)),
        _ => Err(t!("algebra.wrong.unfinished")),
    }
}

pub fn element(field: &GaloisField, own: Element, typed: &str, forms: Forms) -> Mark {
    let reversed = own.reverse_bits() >> (Element::BITS as usize - field.modulus().degree());
    Mark::wrong(match guess(field, typed, forms) {
        Ok(guess) if guess == own => return Mark::right(),
        Ok(guess) if guess == reversed && typed.trim().chars().all(|sign| "01".contains(sign)) => {
            t!("practice.reversed")
        }
        Ok(_) => t!("practice.wrong"),
        Err(reason) => reason,
    })
}

pub fn elements(field: &GaloisField, own: &[Element], typed: &str, forms: Forms) -> Mark {
    list(own.len(), typed, &|at, entry| Ok(guess(field, entry, forms)? == own[at]))
}

/// A list of `count` entries, each of which `is_right` reads and compares with the one at its place.
pub fn list(count: usize, typed: &str, is_right: &dyn Fn(usize, &str) -> Read<bool>) -> Mark {
    let input = Input::new(typed);
    let entries = match reading::entries(&input) {
        Ok(entries) => entries,
        Err(reason) => return Mark::wrong(reason),
    };
    if entries.len() < count {
        return Mark::wrong(t!("practice.short", count = entries.len()));
    } else if entries.len() > count {
        return Mark::wrong(t!("practice.long", count = entries.len()));
    }
    let fault =
        entries.iter().enumerate().find_map(|(at, entry)| match is_right(at, entry.typed()) {
            Ok(true) => None,
            Ok(false) => Some(t!("practice.entry", entry = at + 1)),
            Err(reason) => Some(t!("read.at-entry", entry = at + 1, reason = reason)),
        });
    fault.map_or_else(Mark::right, Mark::wrong)
}
