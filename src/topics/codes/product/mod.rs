//! Product codes, decoded by rows and columns.

mod grid;
mod practice;
mod problem;
mod steps;
mod working;

use std::rc::Rc;

use super::links::Known;
use crate::{
    link::Edit,
    math::weight,
    page::{Control, Example, Field, Form, Refusal, Topic},
    solution::{Answer, Solution},
    text::{Text, Tone, t},
};
use problem::{Problem, plain};

const HAMMING: &str = "1000110; 0100101; 0010011; 0001111";
const PARITY: &str = "1001; 0101; 0011";

pub static TOPIC: Topic = Topic {
    name: "product",
    questions: &[],
    limits: &[],
    fields: &[
        &Field::untyped("G1", Control::Lines),
        &Field::untyped("G2", Control::Lines),
        &Field::untyped("message", Control::Line),
        &Field::untyped("errors", Control::Lines),
        &Field::untyped("first", Control::Line).among(&["rows", "columns"]),
        &Field::untyped("ties", Control::Line).among(&["left", "right"]).folded(),
        &Field::untyped("block", Control::Hidden),
    ],
    examples: &[
        Example::new(
            "undone",
            &[
                (&"G1", "10001; 01001; 00110"),
                (&"G2", "100110; 010011; 001101"),
                (&"message", "100100001 111010110"),
                (
                    &"errors",
                    "10000 00000 01000 00000 00000 00000; 00001 01000 00000 00000 00000 00000",
                ),
            ],
        ),
        Example::new(
            "crossing",
            &[
                (&"G1", PARITY),
                (&"G2", PARITY),
                (&"message", "110 011 101"),
                (&"errors", "0000 0010 0000 0000"),
            ],
        ),
        Example::new(
            "stalls",
            &[
                (&"G1", PARITY),
                (&"G2", PARITY),
                (&"message", "110 011 101"),
                (&"errors", "1000 0010 0000 0000"),
            ],
        ),
        Example::new(
            "burst",
            &[
                (&"G1", HAMMING),
                (&"G2", HAMMING),
                (&"message", "1011 0010 1110 0101"),
                (&"errors", "0000000 0111110 0000000 0000000 0000000 0010000 0000000"),
            ],
        ),
        Example::new(
            "defeated",
            &[
                (&"G1", HAMMING),
                (&"G2", HAMMING),
                (&"message", "1011 0010 1110 0101"),
                (&"errors", "1100000 1100000 0000000 0000000 0000000 0000000 0000000"),
            ],
        ),
    ],
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Rc::new(Problem::read(form)?);
    let (code, distance) = (&problem.code, problem.code.distance());
    let moments: Rc<[_]> = steps::moments(&problem.shown().decoding).into();
    let choose = |index: usize| {
        let name = t!("product.block", number = index + 1);
        if index == problem.shown {
            name.toned(Tone::Ink)
        } else {
            name.button(Edit::set("block", index + 1).and("step", ""))
        }
    };
    let near = problem.shown.saturating_sub(3)..problem.blocks.len().min(problem.shown + 4);
    let blocks = Text::join(near.filter(|_| problem.blocks.len() > 1).map(choose), " ");
    let mut solution = Solution {
        main: Some(grid::figure(&problem, &moments)),
        stepper: Some(steps::stepper(&problem, &moments)),
        caption: Some(t!("product.caption", blocks = blocks)),
        answers: vec![
            Answer::count("n", code.n()),
            Answer::count("k", code.k()),
            Answer::count("d_min", distance),
            Answer::count("detects", distance - 1),
            Answer::count("corrects", (distance - 1) / 2),
        ],
        ..Solution::default()
    };
    working::components(&problem, &mut solution);
    working::distance(code, &mut solution);
    working::encoding(&problem, &mut solution);
    working::decoding(&problem, &mut solution);
    if problem.has_message {
        let decoded: Vec<_> = problem
            .blocks
            .iter()
            .flat_map(|block| code.message_of(&block.decoding.block))
            .collect();
        let message: Vec<_> =
            problem.blocks.iter().flat_map(|block| block.message.clone()).collect();
        let wrong = weight(&problem::sum(&decoded, &message));
        solution.give_word("decoded", plain(&decoded), code.k(), Tone::Decided);
        solution.answers.push(Answer::count("residual_errors", wrong).toned(if wrong == 0 {
            Tone::Decided
        } else {
            Tone::Error
        }));
    } else {
        solution.hints.push(t!("product.hint.message", k = code.k()));
    }
    solution.hints.extend(
        Known { q: 2, n: code.n(), k: code.k(), distance: Some(distance), generator: None }
            .elsewhere("product"),
    );
    Ok(solution)
}
