//! Huffman codes.

mod message;
mod practice;
mod problem;
mod tree;
mod working;

use std::rc::Rc;

use super::{Chapter, Control, Example, Field, Form, Refusal, Slider, Topic};
use crate::{
    info::entropy,
    link::Link,
    notation::Unit,
    solution::{Answer, Solution},
    text::t,
};
use problem::{Built, Problem};
pub use problem::{MAX_SYMBOLS, MAX_TEXT, letter_counts};

pub static TOPIC: Topic = Topic {
    name: "huffman",
    chapter: Chapter::Information,
    fields: &[
        Field::new("source", Control::Lines),
        Field::new("text", Control::Lines),
        Field::new("radix", Control::Line),
        Field::new("extension", Control::Slider(Slider::Linear { low: 1.0, high: 6.0, step: 1.0 })),
        Field::new("message", Control::Line),
        Field::new("encoded", Control::Line).folded(),
        Field::new("ties", Control::Choice(&["high", "low"])).folded(),
        Field::new("digits", Control::Choice(&["ascending", "descending"])).folded(),
    ],
    examples: &[
        Example {
            name: "ties",
            fields: &[("source", "0.4 0.2 0.2 0.1 0.1"), ("message", "ABACEDA")],
        },
        Example {
            name: "counts",
            fields: &[("source", "A:20 B:32 C:13 D:15"), ("message", "BADCAB")],
        },
        Example { name: "dummy", fields: &[("source", "0.4 0.3 0.2 0.1"), ("radix", "3")] },
        Example { name: "extension", fields: &[("source", "0.9 0.1"), ("extension", "3")] },
        Example {
            name: "quaternary",
            fields: &[("source", "0.7 0.2 0.1"), ("radix", "4"), ("extension", "3")],
        },
        Example { name: "text", fields: &[("text", "abracadabra")] },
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
    let elsewhere = form
        .verbatim("text")
        .map(|text| super::lz78::TOPIC.text("title").anchor(Link::new("lz78", &[("text", text)])));
    solution.hints.extend(elsewhere.map(|link| t!("huffman.elsewhere", link = link)));
    Ok(solution)
}
