//! LZW compression.

mod figure;
mod lesson;
mod practice;
mod problem;
mod working;

use std::rc::Rc;

use self::problem::{Alphabet, Problem, read_alphabet, read_codes};
use super::{
    lempel_ziv::{BYTES, INDEX_BITS, LETTER_BITS, decode_again, encode_again, index_shortcuts},
    source::{MAX_TEXT, TEXT},
};
use crate::{
    link::Edit,
    page::{Example, Field, Form, Refusal, Style, Topic, WorkLimit},
    solution::{Question, Solution},
    text::t,
};

const MAX_FIRST: usize = 1_000_000;

const CODES: Field<Vec<usize>> = Field::new("codes", read_codes).most(MAX_TEXT, "codes").lines();
const ALPHABET: Field<Alphabet> = Field::new("alphabet", read_alphabet).stated(Style::Verbatim);
const FIRST: Field<usize> = Field::count("first", 0, MAX_FIRST).or("0");

// A problem has one of the next two, and either finds the entries.
const ENCODE: Question = Question::new("lzw.encode")
    .asks(&["codes", "entries"])
    .shows(&["text"])
    .needs(&[&TEXT])
    .stepped();
const DECODE: Question = Question::new("lzw.decode")
    .asks(&["text", "entries"])
    .shows(&["codes"])
    .needs(&[&CODES])
    .stepped();
const SIZES: Question =
    Question::new("lzw.sizes").asks(&["size", "ratio"]).after(&[&ENCODE, &DECODE]);

pub static TOPIC: Topic = Topic {
    name: "lzw",
    fields: &[&TEXT, &CODES, &ALPHABET, &FIRST, &INDEX_BITS, &LETTER_BITS],
    questions: &[&ENCODE, &DECODE, &SIZES],
    examples: &[
        Example::new("encode", &[(&TEXT, "ABBABABACABBA")]),
        Example::new("early", &[(&CODES, "1 2 3 5 4 7 2"), (&ALPHABET, "ab"), (&FIRST, "1")]),
        Example::new("bytes", &[(&TEXT, "the rain in Spain is in the plain"), (&ALPHABET, BYTES)]),
        Example::new("full", &[(&TEXT, "abcabcabcabcabcabcabcabc"), (&INDEX_BITS, "3")]),
        Example::new(
            "growing",
            &[(&TEXT, "la-la-la-la-la-la-la-la-la-la-la-la"), (&INDEX_BITS, "growing")],
        ),
    ],
    limits: &[WorkLimit::new("Letters of a decoded text", MAX_TEXT, "Refused")],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Rc::new(Problem::read(form)?);
    let reverse = if problem.decoding {
        encode_again(Edit::set(CODES, ""), &problem.parsing.text)
    } else {
        let settled = match problem.alphabet_given {
            true => Edit::default(),
            false => Edit::set(ALPHABET, String::from_iter(&problem.code.alphabet)),
        };
        decode_again(settled, &CODES, &problem::plain(&problem.codes()))
    };
    let alphabets = [(t!("lzw.alphabet.own"), ""), (t!("lzw.alphabet.bytes"), BYTES)]
        .map(|(label, text)| label.button(Edit::set(ALPHABET, text)));
    let mut solution = Solution {
        main: Some(figure::figure(&problem)),
        stepper: Some(working::stepper(&problem)),
        caption: Some(t!("lz.caption", button = reverse)),
        shortcuts: vec![index_shortcuts(form)],
        ..Solution::new(TOPIC.questions)
    };
    if !problem.decoding {
        solution.shortcuts.insert(0, (form.label(ALPHABET), alphabets.into()));
    }
    working::steps(solution.question(if problem.decoding { DECODE } else { ENCODE }), &problem);
    working::sizes(solution.question(SIZES), &problem);
    Ok(solution)
}
