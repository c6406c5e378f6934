//! The fields and the questions that the BCH and Reed–Solomon pages share.

use super::{
    word_reading::{Slot, read_message, read_received},
    words::Word,
};
use crate::{
    coding::algebraic::Algorithm,
    math::Element,
    notation::polynomial::Powers,
    page::{Field, Style},
    solution::Question,
};

pub const MAX_LENGTH: usize = 1023;
pub const MAX_SYNDROMES: usize = 64;

pub const LENGTH: Field<usize> = Field::count("n", 2, MAX_LENGTH);
pub const ERRORS: Field<usize> = Field::count("t", 1, MAX_SYNDROMES / 2);
pub const DIMENSION: Field<usize> = Field::count("k", 1, MAX_LENGTH - 1);
pub const MESSAGE: Field<Vec<Element>, Slot> =
    Field::depending("message", read_message).most(MAX_LENGTH, "symbols").stated(Style::Elements);
pub const RECEIVED: Field<Word, Slot> =
    Field::depending("received", read_received).most(MAX_LENGTH, "symbols").stated(Style::Elements);
pub const ALGORITHM: Field<Algorithm> = Field::choice(
    "algorithm",
    &[
        ("berlekamp-massey", Algorithm::BerlekampMassey),
        ("euclid", Algorithm::Euclid),
        ("peterson", Algorithm::Peterson),
    ],
);
pub const FIRST_ROOT: Field<usize> =
    Field::count("first_root", 0, Element::MAX as usize).or("1").folded();
pub const POWERS: Field<Powers> = Field::choice(
    "powers",
    &[("descending", Powers::Descending), ("ascending", Powers::Ascending)],
)
.folded();

pub const SIZE: Question = Question::new("algebra.size").asks(&["n", "k", "t"]);
pub const GENERATOR: Question =
    Question::new("algebra.generator").asks(&["generator"]).after(&[&SIZE]);
pub const ENCODE: Question =
    Question::new("algebra.encode").asks(&["codeword"]).after(&[&GENERATOR]).needs(&[&MESSAGE]);
pub const SYNDROMES: Question =
    Question::new("algebra.syndromes").asks(&["syndromes"]).after(&[&SIZE]).needs(&[&RECEIVED]);
pub const LOCATOR: Question = Question::new("algebra.locator")
    .asks(&["locator"])
    .after(&[&SYNDROMES])
    .needs(&[&RECEIVED])
    .stepped();
pub const SEARCH: Question =
    Question::new("algebra.search").asks(&["positions"]).after(&[&LOCATOR]).needs(&[&RECEIVED]);
/// Of Reed–Solomon codes alone.
pub const VALUES: Question =
    Question::new("algebra.values").asks(&["values"]).after(&[&SEARCH]).needs(&[&RECEIVED]);
pub const CORRECT: Question = Question::new("algebra.correct")
    .asks(&["corrected", "decoded"])
    .shows(&["failed"])
    .after(&[&SEARCH])
    .needs(&[&RECEIVED]);
