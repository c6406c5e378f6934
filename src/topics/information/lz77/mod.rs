//! LZ77 compression, and its variant LZSS.

mod figure;
mod lesson;
mod practice;
mod problem;
mod tokens;
mod working;

use std::rc::Rc;

use self::problem::Problem;
use super::{
    lempel_ziv::{LETTER_BITS, decode_again, encode_again},
    source::{MAX_TEXT, TEXT},
};
use crate::{
    info::lempel_ziv::lz77::{Token, Variant},
    link::Edit,
    page::{Example, Field, Form, Refusal, Topic, WorkLimit},
    solution::{Question, Solution},
    text::t,
};

/// Of a window or a match. Either may be longer than any text, since it also sets the bits of a token.
const MAX_REACH: usize = 1 << 30;

const TRIPLES: Field<Vec<Token>, Variant> = Field::depending("triples", tokens::read_field).lines();
const WINDOW: Field<usize> = Field::count("window", 1, MAX_REACH);
const LONGEST: Field<usize> = Field::count("longest", 1, MAX_REACH);
const VARIANT: Field<Variant> =
    Field::choice("variant", &[("lz77", Variant::Lz77), ("lzss", Variant::Lzss)]);
const PRELOAD: Field<usize> = Field::count("preload", 0, MAX_TEXT).or("0").folded();
const PRELOADED: Field<Vec<char>> = Field::letters("preloaded", MAX_TEXT).folded();
const SHORTEST: Field<usize> = Field::count("shortest", 1, 8).or("1").folded();

// A problem has one of the next two.
const ENCODE: Question = Question::new("lz77.encode")
    .asks(&["triples", "tokens"])
    .shows(&["text", "count"])
    .needs(&[&TEXT])
    .stepped();
const DECODE: Question = Question::new("lz77.decode")
    .asks(&["text"])
    .shows(&["triples", "tokens", "count"])
    .needs(&[&TRIPLES])
    .stepped();
const WIDTHS: Question = Question::new("lz77.widths").asks(&["triple_bits", "match_bits"]);
const SIZES: Question =
    Question::new("lz77.sizes").asks(&["size", "ratio"]).after(&[&ENCODE, &DECODE, &WIDTHS]);

pub static TOPIC: Topic = Topic {
    name: "lz77",
    fields: &[
        &TEXT,
        &TRIPLES,
        &WINDOW,
        &LONGEST,
        &LETTER_BITS,
        &VARIANT,
        &PRELOAD,
        &PRELOADED,
        &SHORTEST,
    ],
    questions: &[&ENCODE, &DECODE, &WIDTHS, &SIZES],
    examples: &[
        Example::new(
            "encode",
            &[(&TEXT, "abracadabrabrabrad"), (&WINDOW, "7"), (&LONGEST, "7"), (&LETTER_BITS, "8")],
        ),
        Example::new("overlap", &[(&TEXT, "hahahahahahahahahahahahahaha!")]),
        Example::new("decode", &[(&TRIPLES, "(0,0,b) (0,0,a) (0,0,n) (2,3,␣) (7,3,d) (7,3,s)")]),
        Example::new(
            "preload",
            &[
                (&TEXT, "she sells sea shells, she sells sea shells"),
                (&WINDOW, "31"),
                (&LONGEST, "15"),
                (&PRELOAD, "4"),
                (&LETTER_BITS, "8"),
            ],
        ),
        Example::new(
            "lzss",
            &[
                (&TEXT, "to be or not to be, to be or not"),
                (&WINDOW, "31"),
                (&LONGEST, "15"),
                (&LETTER_BITS, "8"),
                (&VARIANT, "lzss"),
                (&SHORTEST, "2"),
            ],
        ),
    ],
    limits: &[WorkLimit::new("Letters of a decoded text", MAX_TEXT, "Refused")],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Rc::new(Problem::read(form)?);
    let (parsing, preload) = (&problem.parsing, problem.parsing.preload());
    let reverse = if problem.decoding {
        let count = if preload > 0 { preload.to_string() } else { String::new() };
        encode_again(Edit::set(TRIPLES, "").and(PRELOADED, "").and(PRELOAD, count), &parsing.text)
    } else {
        let plain = String::from_iter(&parsing.text[..preload]);
        let output = tokens::plain(&parsing.tokens, problem.code.variant);
        decode_again(Edit::set(PRELOAD, "").and(PRELOADED, plain), &TRIPLES, &output)
    };
    let mut solution = Solution {
        main: Some(figure::figure(&problem)),
        stepper: Some(working::stepper(&problem)),
        caption: Some(t!("lz77.caption", button = reverse)),
        ..Solution::new(TOPIC.questions)
    };
    let coding = if problem.decoding { DECODE } else { ENCODE };
    let widths = solution.question(WIDTHS);
    // With no limit, a width comes from the tokens.
    if problem.code.window.is_none() || problem.code.longest.is_none() {
        widths.after.push(coding.key);
    }
    working::widths(widths, &problem);
    working::steps(solution.question(coding), &problem);
    working::sizes(solution.question(SIZES), &problem);
    Ok(solution)
}
