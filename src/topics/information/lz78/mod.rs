//! LZ78 compression.

mod figure;
mod practice;
mod problem;
mod working;

use std::rc::Rc;

use crate::{
    link::Edit,
    page::{Control, Example, Field, Form, Refusal, Topic},
    solution::Solution,
    text::t,
};
use problem::Problem;

pub static TOPIC: Topic = Topic {
    name: "lz78",
    questions: &[],
    limits: &[],
    fields: &[
        &Field::untyped("text", Control::Lines),
        &Field::untyped("bits", Control::Lines),
        &Field::untyped("alphabet", Control::Line),
        &Field::untyped("index_bits", Control::Line),
        &Field::untyped("dictionary", Control::Lines).folded(),
    ],
    examples: &[
        Example::new("encode", &[(&"text", "ABBABBABBBAABABAA")]),
        Example::new("unfinished", &[(&"text", "bananaan"), (&"index_bits", "3")]),
        Example::new(
            "decode",
            &[
                (&"bits", "0111001 0100001 1101001 1100100 1100011 0011011 0010111 0101001"),
                (&"alphabet", "ABCD"),
                (&"index_bits", "5"),
                (&"dictionary", "5=AB 6=ABC 8=BB 10=DD 14=BA 24=DDC"),
            ],
        ),
        Example::new("full", &[(&"text", "abababababababababab"), (&"index_bits", "2")]),
        Example::new(
            "repeats",
            &[(
                &"text",
                "la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-la-",
            )],
        ),
    ],
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Rc::new(Problem::read(form)?);
    let code = &problem.code;
    let settled = Edit::set("alphabet", code.alphabet.iter().collect::<String>())
        .and("index_bits", code.index_bits)
        .and("step", 0);
    let reverse = match problem.decoding {
        true => t!("lz78.encode-again").button(
            settled.and("bits", "").and("text", problem.parsing.text.iter().collect::<String>()),
        ),
        false => t!("lz78.decode-again")
            .button(settled.and("text", "").and("bits", problem.spaced_bits())),
    };
    let mut solution = Solution {
        main: Some(figure::figure(&problem)),
        stepper: Some(working::stepper(&problem)),
        caption: Some(t!("lz78.caption", button = reverse)),
        ..Solution::default()
    };
    working::widths(&problem, &mut solution);
    working::phrases(&problem, &mut solution);
    working::sizes(&problem, &mut solution);
    Ok(solution)
}
