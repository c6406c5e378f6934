//! Huffman codes.

mod message;
mod practice;
mod problem;
mod tree;
mod working;

use std::rc::Rc;

use crate::{
    info::entropy,
    notation::Unit,
    page::{Control, Example, Field, Form, Refusal, Slider, Topic},
    solution::{Answer, Solution},
    text::t,
};
use problem::{Built, Problem};
pub use problem::{MAX_SYMBOLS, MAX_TEXT, letter_counts};

pub static TOPIC: Topic = Topic {
    name: "huffman",
    questions: &[],
    limits: &[],
    fields: &[
        &Field::untyped("source", Control::Lines),
        &Field::untyped("text", Control::Lines),
        &Field::untyped("radix", Control::Line),
        &Field::untyped(
            "extension",
            Control::Slider(Slider::Linear { low: 1.0, high: 6.0, step: 1.0 }),
        ),
        &Field::untyped("message", Control::Line),
        &Field::untyped("encoded", Control::Line).folded(),
        &Field::untyped("ties", Control::Line).among(&["high", "low"]).folded(),
        &Field::untyped("digits", Control::Line).among(&["ascending", "descending"]).folded(),
    ],
    examples: &[
        Example::new("ties", &[(&"source", "0.4 0.2 0.2 0.1 0.1"), (&"message", "ABACEDA")]),
        Example::new("counts", &[(&"source", "A:20 B:32 C:13 D:15"), (&"message", "BADCAB")]),
        Example::new("dummy", &[(&"source", "0.4 0.3 0.2 0.1"), (&"radix", "3")]),
        Example::new("extension", &[(&"source", "0.9 0.1"), (&"extension", "3")]),
        Example::new(
            "quaternary",
            &[(&"source", "0.7 0.2 0.1"), (&"radix", "4"), (&"extension", "3")],
        ),
        Example::new("text", &[(&"text", "abracadabra")]),
    ],
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Problem::read(form)?;
    let mut solution = Solution {
        answers: vec![Answer::quantity("entropy", entropy(&problem.probabilities), Unit::Bit)],
        ..Solution::default()
    };
    working::source_entropy(&problem, &mut solution);
    match Built::new(&problem) {
        Some(built) => {
            let built = Rc::new(built);
            solution.main = Some(tree::figure(&built));
            solution.stepper = Some(tree::stepper(&built));
            solution.caption = Some(if built.can_drag() {
                t!("huffman.caption.drag")
            } else {
                t!("huffman.caption")
            });
            working::merges(&built, &mut solution);
            working::table(&built, &mut solution);
            working::measures(&built, &mut solution);
            working::bounds(&problem, &mut solution);
            message::explain(form, &built, &mut solution)?;
        }
        None => {
            solution.notices.push(t!(
                "huffman.too-many",
                symbols = problem.names.len(),
                extension = problem.extension,
                limit = MAX_SYMBOLS
            ));
            working::bounds(&problem, &mut solution);
        }
    }
    let elsewhere =
        form.verbatim("text").map(|text| crate::page::link_to("lz78", &[("text", text)]));
    solution.hints.extend(elsewhere.map(|link| t!("huffman.elsewhere", link = link)));
    Ok(solution)
}
