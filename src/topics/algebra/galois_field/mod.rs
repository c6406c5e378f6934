//! The field GF(2^m): its table, its arithmetic, its cosets and its minimal polynomials.

mod arithmetic;
mod conjugates;
mod construction;
mod figure;
mod lesson;
mod practice;
mod problem;
mod ring;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use self::problem::Problem;
use super::{
    fields::{ELEMENTS, POLYNOMIAL},
    reading::{Expression, MAX_EXPONENT_DIGITS, MAX_OPERATIONS, read_expression},
    writing::Writer,
};
use crate::{
    math::{GaloisField, Modulus},
    page::{Example, Field, Form, Refusal, Style, Topic, WorkLimit},
    solution::{Question, Solution},
    text::t,
};

/// The field that a blank page shows.
const BLANK_DEGREE: usize = 3;

const fn element(name: &'static str) -> Field<Expression, GaloisField> {
    Field::depending(name, read_expression)
        .most(MAX_OPERATIONS, "operations")
        .stated(Style::Elements)
}

const DEGREE: Field<usize> = Field::count("m", Modulus::MIN_DEGREE, Modulus::MAX_DEGREE);
const EXPRESSION: Field<Expression, GaloisField> = element("expression");
const FIRST: Field<Expression, GaloisField> = element("first").short().group("pair");
const SECOND: Field<Expression, GaloisField> = element("second").short().group("pair");

const IRREDUCIBLE: Question =
    Question::new("galois-field.irreducible").asks(&["size", "irreducible"]).shows(&["factors"]);
const PRIMITIVE: Question =
    Question::new("galois-field.primitive").asks(&["primitive", "period"]).after(&[&IRREDUCIBLE]);
const TABLE: Question =
    Question::new("galois-field.table").asks(&["powers"]).after(&[&PRIMITIVE]).stepped();
const VALUE: Question =
    Question::new("galois-field.value").asks(&["value"]).after(&[&TABLE]).needs(&[&EXPRESSION]);
const SUM: Question =
    Question::new("galois-field.sum").asks(&["sum"]).after(&[&TABLE]).needs(&[&FIRST, &SECOND]);
const PRODUCT: Question = Question::new("galois-field.product")
    .asks(&["product"])
    .after(&[&TABLE])
    .needs(&[&FIRST, &SECOND]);
const INVERSE: Question =
    Question::new("galois-field.inverse").asks(&["inverse"]).after(&[&TABLE]).needs(&[&FIRST]);
const ORDER: Question =
    Question::new("galois-field.order").asks(&["order"]).after(&[&TABLE]).needs(&[&FIRST]);
const COSETS: Question =
    Question::new("galois-field.cosets").asks(&["cosets"]).after(&[&PRIMITIVE]);
const CONJUGATES: Question = Question::new("galois-field.conjugates")
    .asks(&["minimal_polynomial"])
    .after(&[&TABLE])
    .needs(&[&FIRST]);
const MINIMAL: Question =
    Question::new("galois-field.minimal").asks(&["minimal_polynomials"]).after(&[&TABLE, &COSETS]);

pub static TOPIC: Topic = Topic {
    name: "galois-field",
    fields: &[&DEGREE, &POLYNOMIAL, &EXPRESSION, &ELEMENTS, &FIRST, &SECOND],
    questions: &[
        &IRREDUCIBLE,
        &PRIMITIVE,
        &TABLE,
        &VALUE,
        &SUM,
        &PRODUCT,
        &INVERSE,
        &ORDER,
        &COSETS,
        &CONJUGATES,
        &MINIMAL,
    ],
    examples: &[
        Example::new(
            "sixteen",
            &[
                (&DEGREE, "4"),
                (&EXPRESSION, "(a^5+a^7)*a^9/a^3"),
                (&FIRST, "a^3"),
                (&SECOND, "a^5"),
            ],
        ),
        Example::new(
            "eight",
            &[
                (&POLYNOMIAL, "x^3+x^2+1"),
                (&EXPRESSION, "(a^2+1)^3+1/a"),
                (&FIRST, "a^4"),
                (&SECOND, "a^5"),
            ],
        ),
        Example::new(
            "short",
            &[
                (&POLYNOMIAL, "x^4+x^3+x^2+x+1"),
                (&EXPRESSION, "(a^3+1)/(a^2+a)"),
                (&FIRST, "a+1"),
                (&SECOND, "a^3"),
            ],
        ),
        Example::new("reducible", &[(&POLYNOMIAL, "x^5+x+1")]),
        Example::new(
            "bytes",
            &[
                (&DEGREE, "8"),
                (&EXPRESSION, "32*91+11"),
                (&ELEMENTS, "numbers"),
                (&FIRST, "32"),
                (&SECOND, "91"),
            ],
        ),
        Example::new(
            "aes",
            &[
                (&POLYNOMIAL, "x^8+x^4+x^3+x+1"),
                (&EXPRESSION, "1/83"),
                (&ELEMENTS, "numbers"),
                (&FIRST, "87"),
                (&SECOND, "131"),
            ],
        ),
    ],
    limits: &[
        WorkLimit::new("Digits of an exponent", MAX_EXPONENT_DIGITS, "Refused"),
        WorkLimit::new(
            "Operations worked as formulas",
            arithmetic::MAX_WORKED_OPERATIONS,
            "The rest are tabled with their results",
        ),
        WorkLimit::new(
            "m for multiplying out every minimal polynomial",
            conjugates::MAX_MULTIPLIED_DEGREE,
            "All are tabled, and the one chosen is multiplied out",
        ),
        WorkLimit::new(
            "Elements to click on the ring",
            ring::MAX_NODES,
            "An even sample; any element can be typed",
        ),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let mut solution = Solution::new(TOPIC.questions);
    let Some(problem) = Problem::read(form)?.map(Rc::new) else {
        let sample = Problem::new(Modulus::usual(BLANK_DEGREE), form.require(ELEMENTS)?);
        solution.main = Some(figure::figure(&Rc::new(sample), figure::Use::Sample));
        solution.hints.push(t!("galois-field.hint.blank"));
        return Ok(solution);
    };
    solution.main = Some(figure::figure(&problem, figure::Use::Page));
    solution.stepper = Some(construction::stepper(&problem));
    construction::irreducible(solution.question(IRREDUCIBLE), &problem);
    construction::primitive(solution.question(PRIMITIVE), &problem);
    construction::table(solution.question(TABLE), &problem);
    if let Some(writer) = &problem.writer {
        solution.caption = Some(t!("galois-field.caption"));
        elements(&mut solution, &problem, writer);
    } else if form.has(EXPRESSION) || form.has(FIRST) || form.has(SECOND) {
        solution.notices.push(t!("galois-field.not-worked"));
    }
    if problem.primitive().is_none() {
        solution.hints.push(construction::way_to_primitive(problem.modulus));
    }
    Ok(solution)
}

/// The questions that only a field can answer.
fn elements(solution: &mut Solution, problem: &Problem, writer: &Writer) {
    match &problem.expression {
        Some(expression) => arithmetic::value(solution.question(VALUE), writer, expression),
        None => solution.hints.push(t!("galois-field.hint.expression")),
    }
    match problem.pair() {
        Some(pair) => {
            arithmetic::sum(solution.question(SUM), writer, pair);
            arithmetic::product(solution.question(PRODUCT), writer, pair);
        }
        None => solution.hints.push(t!("galois-field.hint.pair")),
    }
    if let Some(first) = problem.first {
        arithmetic::inverse(solution.question(INVERSE), writer, first);
        arithmetic::order(solution.question(ORDER), writer, first);
        conjugates::of_element(solution.question(CONJUGATES), writer, first);
    }
    if writer.field.is_primitive() {
        let cosets = Rc::new(writer.field.cosets());
        conjugates::cosets(solution.question(COSETS), writer, &cosets);
        conjugates::minimal_polynomials(solution.question(MINIMAL), writer, &cosets);
    }
}
