//! Product codes, decoded by rows and columns.

mod grid;
mod lesson;
mod practice;
mod problem;
mod steps;
mod working;

use std::rc::Rc;

use super::{
    fields::{TIES, binary_code},
    links::{Known, MAX_PRODUCT_REDUNDANCY},
};
use crate::{
    coding::{BlockCode, Lines, ProductCode},
    link::{Edit, STEP},
    math::{Symbol, weight},
    page::{Example, Field, Form, Refusal, Topic, WorkLimit},
    solution::{Answer, Question, Solution},
    text::{Text, Tone, t},
};
use problem::{Problem, plain};

const HAMMING: &str = "1000110; 0100101; 0010011; 0001111";
const PARITY: &str = "1001; 0101; 0011";

/// The most bits in all blocks together.
const MAX_BITS: usize = 16_384;

const ROW_GENERATOR: Field<BlockCode> = binary_code("G1");
const COLUMN_GENERATOR: Field<BlockCode> = binary_code("G2");
const MESSAGE: Field<Vec<Vec<Symbol>>, ProductCode> =
    Field::depending("message", problem::read_message).most(MAX_BITS, "bits, once encoded");
const ERRORS: Field<Vec<Vec<Symbol>>, ProductCode> =
    Field::depending("errors", problem::read_whole_blocks).most(MAX_BITS, "bits").lines();
const RECEIVED: Field<Vec<Vec<Symbol>>, ProductCode> =
    Field::depending("received", problem::read_whole_blocks).most(MAX_BITS, "bits").lines();
const FIRST: Field<Lines> =
    Field::choice("first", &[("rows", Lines::Rows), ("columns", Lines::Columns)]);
const SHOWN_BLOCK: Field<usize> = Field::count("block", 1, MAX_BITS).hidden();

const ROW_CODE: Question = Question::new("product.row-code");
const COLUMN_CODE: Question = Question::new("product.column-code");
const DISTANCE: Question = Question::new("product.distance")
    .asks(&["n", "k", "d_min", "detects", "corrects"])
    .after(&[&ROW_CODE, &COLUMN_CODE]);
const ENCODE: Question =
    Question::new("product.encode").asks(&["sent", "received"]).needs(&[&MESSAGE]);
const DECODE: Question = Question::new("product.decode")
    .asks(&["decoded", "residual_errors"])
    .after(&[&ROW_CODE, &COLUMN_CODE, &ENCODE])
    .needs(&[&MESSAGE])
    .stepped();
/// Decoding where what was sent is not known. It lists no needs, since a message settles `decoded` too.
const CORRECT: Question = Question::new("product.correct")
    .asks(&["corrected", "decoded"])
    .shows(&["checks_hold"])
    .after(&[&ROW_CODE, &COLUMN_CODE])
    .stepped();

pub static TOPIC: Topic = Topic {
    name: "product",
    fields: &[
        &ROW_GENERATOR,
        &COLUMN_GENERATOR,
        &MESSAGE,
        &ERRORS,
        &RECEIVED,
        &FIRST,
        &TIES,
        &SHOWN_BLOCK,
    ],
    questions: &[&ROW_CODE, &COLUMN_CODE, &DISTANCE, &ENCODE, &DECODE, &CORRECT],
    examples: &[
        Example::new(
            "undone",
            &[
                (&ROW_GENERATOR, "10001; 01001; 00110"),
                (&COLUMN_GENERATOR, "100110; 010011; 001101"),
                (&MESSAGE, "100100001 111010110"),
                (
                    &ERRORS,
                    "10000 00000 01000 00000 00000 00000; 00001 01000 00000 00000 00000 00000",
                ),
            ],
        ),
        Example::new(
            "crossing",
            &[
                (&ROW_GENERATOR, PARITY),
                (&COLUMN_GENERATOR, PARITY),
                (&MESSAGE, "110 011 101"),
                (&ERRORS, "0000 0010 0000 0000"),
            ],
        ),
        Example::new(
            "stalls",
            &[
                (&ROW_GENERATOR, PARITY),
                (&COLUMN_GENERATOR, PARITY),
                (&MESSAGE, "110 011 101"),
                (&ERRORS, "1000 0010 0000 0000"),
            ],
        ),
        Example::new(
            "burst",
            &[
                (&ROW_GENERATOR, HAMMING),
                (&COLUMN_GENERATOR, HAMMING),
                (&MESSAGE, "1011 0010 1110 0101"),
                (&ERRORS, "0000000 0111110 0000000 0000000 0000000 0010000 0000000"),
            ],
        ),
        Example::new(
            "defeated",
            &[
                (&ROW_GENERATOR, HAMMING),
                (&COLUMN_GENERATOR, HAMMING),
                (&MESSAGE, "1011 0010 1110 0101"),
                (&ERRORS, "1100000 1100000 0000000 0000000 0000000 0000000 0000000"),
            ],
        ),
        Example::new(
            "as-received",
            &[
                (&ROW_GENERATOR, PARITY),
                (&COLUMN_GENERATOR, "101; 011"),
                (&RECEIVED, "1010 0100 1100"),
            ],
        ),
    ],
    limits: &[
        WorkLimit::new("Parity bits of each code", MAX_PRODUCT_REDUNDANCY, "Refused"),
        WorkLimit::new("Rounds of decoding", ProductCode::MAX_ROUNDS, "It stops, as for a cycle"),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Rc::new(Problem::read(form)?);
    let (code, distance) = (&problem.code, problem.code.distance());
    let stages: Rc<[_]> = steps::stages(&problem.shown().decoding).into();
    let choose = |index: usize| {
        let name = t!("product.block", number = index + 1);
        if index == problem.shown {
            name.toned(Tone::Ink)
        } else {
            name.button(Edit::set(SHOWN_BLOCK, index + 1).and(STEP, ""))
        }
    };
    let near = problem.shown.saturating_sub(3)..problem.blocks.len().min(problem.shown + 4);
    let blocks = Text::join(near.filter(|_| problem.blocks.len() > 1).map(choose), " ");
    let mut solution = Solution {
        main: Some(grid::figure(&problem, &stages)),
        stepper: Some(steps::stepper(&problem, &stages)),
        caption: Some(if problem.is_as_received() {
            t!("product.caption.received", blocks = blocks)
        } else {
            t!("product.caption", blocks = blocks)
        }),
        ..Solution::new(TOPIC.questions)
    };
    working::component(solution.question(ROW_CODE), &problem, Lines::Rows);
    working::component(solution.question(COLUMN_CODE), &problem, Lines::Columns);
    working::distance(solution.question(DISTANCE), code);
    working::decoding(
        solution.question(if problem.is_as_received() { CORRECT } else { DECODE }),
        &problem,
    );
    for (generator, check, part) in [("G1", "H1", &code.rows), ("G2", "H2", &code.columns)] {
        solution.offer_matrix(generator, part.code.generator().rows());
        solution.offer_matrix(check, part.code.parity_check().rows());
    }
    if problem.is_as_received() {
        working::corrected(solution.question(CORRECT), &problem);
        for question in [ENCODE, DECODE] {
            solution.question(question).to_settle = Some(t!("product.hint.unknown"));
        }
        solution.hints.push(t!("product.hint.unknown"));
    } else if problem.has_message {
        working::encoding(solution.question(ENCODE), &problem);
        let decoded = problem.decoded();
        let message: Vec<_> = problem.sent().flat_map(|sent| code.message_of(sent)).collect();
        let wrong = weight(&problem::sum(&decoded, &message));
        solution.give_word("decoded", plain(&decoded), code.k(), Tone::Decided);
        let tone = if wrong == 0 { Tone::Decided } else { Tone::Error };
        solution.question(DECODE).give(Answer::count("residual_errors", wrong).toned(tone));
    } else {
        solution.hints.push(t!("product.hint.message", k = code.k()));
        solution.question(DECODE).to_settle = Some(t!("product.hint.message", k = code.k()));
    }
    if !problem.is_as_received() {
        solution.question(CORRECT).to_settle = Some(t!("product.hint.received"));
    }
    solution.hints.extend(
        Known { q: 2, n: code.n(), k: code.k(), distance: Some(distance), generator: None }
            .elsewhere("product"),
    );
    Ok(solution)
}
