//! Linear block codes and syndrome tables.

mod decoder_figure;
mod decoding;
mod distance;
mod layout;
mod matrices;
mod practice;
mod problem;
mod shortcuts;
mod steps;
mod study;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use super::links::Known;
use crate::{
    page::{Control, Example, Field, Form, Refusal, Topic},
    solution::{Answer, Solution},
    text::{Text, t},
};
use problem::Problem;
use study::Study;

/// The longest list that is given as an answer. Tables page through longer ones.
const MAX_LISTED: usize = 4096;
/// Words of more symbols than this, in all, are too bulky for the headline.
const HEADLINE_SYMBOLS: usize = 24;

pub static TOPIC: Topic = Topic {
    name: "block",
    questions: &[],
    limits: &[],
    fields: &[
        &Field::untyped("G", Control::Lines).not_named(&["H"]),
        &Field::untyped("message", Control::Line),
        &Field::untyped("received", Control::Line),
        &Field::untyped("q", Control::Line),
        &Field::untyped("H", Control::Lines).not_named(&["G"]).folded(),
        &Field::untyped("codewords", Control::Lines).folded(),
        &Field::untyped("equations", Control::Lines).folded(),
        &Field::untyped("form", Control::Line).among(&["auto", "left", "right"]).folded(),
        &Field::untyped("ties", Control::Line).among(&["left", "right"]).folded(),
        &Field::untyped("leaders", Control::Hidden),
        &Field::untyped("word", Control::Hidden),
    ],
    examples: &[
        Example::new(
            "one-error",
            &[
                (&"G", "000111; 110011; 101010"),
                (&"form", "right"),
                (&"message", "001"),
                (&"received", "101110"),
            ],
        ),
        Example::new(
            "two-errors",
            &[
                (&"G", "1000011; 0100101; 0010110; 0001111"),
                (&"message", "1011"),
                (&"received", "1111000"),
            ],
        ),
        Example::new(
            "tied-leaders",
            &[
                (&"G", "11111111; 01110010; 00111001; 00010111"),
                (&"ties", "right"),
                (&"received", "00010011"),
            ],
        ),
        Example::new(
            "unknowns",
            &[(&"G", "01a0b; cd111"), (&"ties", "right"), (&"received", "10001;10011;11001")],
        ),
        Example::new(
            "standard-array",
            &[(&"G", "10001; 01001; 00110"), (&"message", "100"), (&"received", "10011")],
        ),
        Example::new(
            "from-codewords",
            &[
                (&"codewords", "000000; 011100; 101010; 110110; 110001; 101101; 011011; 000111"),
                (&"form", "right"),
                (&"received", "101011"),
            ],
        ),
        Example::new(
            "from-equations",
            &[
                (&"equations", "c0=m0; c1=m0; c2=m1; c3=m1; c4=m0+m1; c5=m0+m1"),
                (&"form", "right"),
                (&"message", "10"),
                (&"received", "10001010"),
            ],
        ),
        Example::new(
            "from-checks",
            &[
                (&"H", "100000101101111; 010001010111101; 001010011011011; 000111100010111"),
                (&"received", "011111001011011"),
            ],
        ),
        Example::new(
            "ternary",
            &[(&"q", "3"), (&"G", "1012; 0122"), (&"message", "21"), (&"received", "2010")],
        ),
    ],
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let study = Rc::new(Study::new(Problem::read(form)?)?);
    let mut solution = Solution {
        notices: study.notices(),
        main: Some(decoder_figure::figure(&study)),
        caption: Some(steps::caption(&study)),
        stepper: Some(steps::stepper(&study)),
        shortcuts: shortcuts::buttons(study.code()),
        ..Solution::default()
    };
    headline(&study, &mut solution);
    distance::unknowns(&study, &mut solution);
    matrices::systematic_form(&study, &mut solution);
    matrices::parity_checks(&study, &mut solution);
    matrices::encoding(&study, &mut solution);
    distance::codewords(&study, &mut solution);
    distance::minimum_distance(&study, &mut solution);
    decoding::syndrome_table(&study, &mut solution);
    decoding::standard_array(&study, &mut solution);
    decoding::received_words(&study, &mut solution);
    decoding::distances(&study, &mut solution);
    let code = study.code();
    for (name, matrix) in [
        ("G", code.generator()),
        ("G_systematic", code.systematic_generator()),
        ("H", code.parity_check()),
    ] {
        solution.offer_matrix(name, matrix.rows());
    }
    let known = Known {
        q: study.q(),
        n: code.n(),
        k: code.k(),
        distance: study.distance(),
        generator: Some(code.generator()),
    };
    solution.hints.extend(known.elsewhere("block"));
    Ok(solution)
}

fn headline(study: &Study, solution: &mut Solution) {
    let (n, k) = (study.code().n(), study.code().k());
    solution.answers.extend([
        Answer::count("n", n),
        Answer::count("k", k),
        Answer::new("rate", k as f64 / n as f64, |_| {
            let common = num_integer::gcd(k, n);
            if k == n { Text::from(1) } else { format!("{}/{}", k / common, n / common).into() }
        }),
    ]);
    if let (Some(distance), Some(corrects)) = (study.distance(), study.corrects()) {
        solution.answers.extend([
            Answer::count("d_min", distance),
            Answer::count("detects", distance - 1),
            Answer::count("corrects", corrects),
        ]);
    }
    match study.codeword_answer() {
        Some(answer) if n <= HEADLINE_SYMBOLS => solution.answers.push(answer),
        Some(_) => {}
        None => solution.hints.push(t!("block.hint.message")),
    }
    if study.problem.received.is_empty() {
        solution.hints.push(t!("block.hint.received"));
    } else if study.fits_headline() {
        solution.answers.extend(study.decoding_answers());
    }
}
