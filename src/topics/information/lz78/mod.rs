//! LZ78 compression.

mod figure;
mod lesson;
mod practice;
mod problem;
mod working;

use std::rc::Rc;

use self::problem::{
    Dictionary, Encoded, MAX_KNOWN_LENGTH, Problem, read_dictionary, read_encoded,
};
use super::{
    lempel_ziv::{
        ALPHABET, GROWING, INDEX_BITS, LETTER_BITS, decode_again, encode_again, index_shortcuts,
    },
    source::{MAX_TEXT, TEXT},
};
use crate::{
    info::lempel_ziv::IndexWidth,
    link::Edit,
    page::{Example, Field, Form, Refusal, Topic, WorkLimit},
    solution::{Question, Solution},
    text::t,
};

const BITS: Field<Encoded> = Field::new("bits", read_encoded).lines();
const DICTIONARY: Field<Dictionary> =
    Field::new("dictionary", read_dictionary).most(4096, "entries").lines().folded();

const WIDTHS: Question = Question::new("lz78.widths");
// A problem has one of the next two, and either finds the phrases.
const ENCODE: Question = Question::new("lz78.encode")
    .asks(&["phrases", "bits"])
    .shows(&["text"])
    .after(&[&WIDTHS])
    .needs(&[&TEXT])
    .stepped();
const DECODE: Question = Question::new("lz78.decode")
    .asks(&["text"])
    .shows(&["phrases", "bits"])
    .after(&[&WIDTHS])
    .needs(&[&BITS])
    .stepped();
const SIZES: Question =
    Question::new("lz78.sizes").shows(&["size", "ratio"]).after(&[&ENCODE, &DECODE]);

pub static TOPIC: Topic = Topic {
    name: "lz78",
    fields: &[&TEXT, &BITS, &ALPHABET, &INDEX_BITS, &LETTER_BITS, &DICTIONARY],
    questions: &[&WIDTHS, &ENCODE, &DECODE, &SIZES],
    examples: &[
        Example::new("encode", &[(&TEXT, "ABBABBABBBAABABAA")]),
        Example::new("unfinished", &[(&TEXT, "bananaan"), (&INDEX_BITS, "3")]),
        Example::new(
            "decode",
            &[
                (&BITS, "0111001 0100001 1101001 1100100 1100011 0011011 0010111 0101001"),
                (&ALPHABET, "ABCD"),
                (&INDEX_BITS, "5"),
                (&DICTIONARY, "5=AB 6=ABC 8=BB 10=DD 14=BA 24=DDC"),
            ],
        ),
        Example::new("full", &[(&TEXT, "abababababababababab"), (&INDEX_BITS, "2")]),
        Example::new(
            "repeats",
            &[(
                &TEXT,
                "la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-",
            )],
        ),
        Example::new(
            "growing",
            &[
                (&TEXT, "the rain in Spain is in the plain"),
                (&INDEX_BITS, GROWING),
                (&LETTER_BITS, "8"),
            ],
        ),
    ],
    limits: &[
        WorkLimit::new("Letters of a decoded text", MAX_TEXT, "Refused"),
        WorkLimit::new("Letters of a known entry", MAX_KNOWN_LENGTH, "Refused"),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Rc::new(Problem::read(form)?);
    let code = &problem.code;
    let mut settled = match code.width {
        IndexWidth::Fixed(bits) => Edit::set(INDEX_BITS, bits),
        IndexWidth::Growing => Edit::default(),
    };
    if !problem.alphabet_given {
        settled = settled.and(ALPHABET, String::from_iter(&code.alphabet));
    }
    let reverse = match problem.decoding {
        true => encode_again(settled.and(BITS, ""), &problem.parsing.text),
        false => decode_again(settled, &BITS, &problem.spaced_bits()),
    };
    let mut solution = Solution {
        main: Some(figure::figure(&problem)),
        stepper: Some(working::stepper(&problem)),
        caption: Some(t!("lz.caption", button = reverse)),
        ..Solution::new(TOPIC.questions)
    };
    // Another width would cut the same bits into other pairs.
    solution.shortcuts.extend((!problem.decoding).then(|| index_shortcuts(form)));
    working::widths(solution.question(WIDTHS), &problem);
    working::phrases(solution.question(if problem.decoding { DECODE } else { ENCODE }), &problem);
    working::sizes(solution.question(SIZES), &problem);
    Ok(solution)
}
