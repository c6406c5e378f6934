//! Binary BCH codes: their design from cyclotomic cosets, and their algebraic decoding.

mod lesson;
mod practice;
#[cfg(test)]
mod tests;

use super::{
    code_fields::{
        ALGORITHM, CORRECT, DIMENSION, ENCODE, ERRORS, FIRST_ROOT, GENERATOR, LENGTH, LOCATOR,
        MESSAGE, POWERS, RECEIVED, SEARCH, SIZE, SYNDROMES,
    },
    code_solution::{LIMITS, solve},
    fields::{ELEMENTS, POLYNOMIAL},
};
use crate::{
    coding::algebraic::Family,
    page::{Example, Style, Topic},
};

pub static TOPIC: Topic = Topic {
    name: "bch",
    fields: &[
        &LENGTH,
        &ERRORS,
        &DIMENSION,
        &POLYNOMIAL,
        &MESSAGE.stated(Style::Polynomial),
        &RECEIVED.stated(Style::Polynomial),
        &ALGORITHM,
        &ELEMENTS,
        &FIRST_ROOT,
        &POWERS,
    ],
    questions: &[&SIZE, &GENERATOR, &ENCODE, &SYNDROMES, &LOCATOR, &SEARCH, &CORRECT],
    examples: &[
        Example::new(
            "two",
            &[
                (&LENGTH, "15"),
                (&ERRORS, "2"),
                (&MESSAGE, "1011001"),
                (&RECEIVED, "101000100001110"),
            ],
        ),
        Example::new(
            "three",
            &[
                (&LENGTH, "15"),
                (&DIMENSION, "5"),
                (&RECEIVED, "x^12+x^5+x^3"),
                (&ALGORITHM, "euclid"),
                (&POWERS, "ascending"),
            ],
        ),
        Example::new(
            "beyond",
            &[
                (&LENGTH, "15"),
                (&ERRORS, "2"),
                (&MESSAGE, "1011001"),
                (&RECEIVED, "101000110001110"),
            ],
        ),
        Example::new(
            "format",
            &[
                (&LENGTH, "15"),
                (&ERRORS, "3"),
                (&MESSAGE, "00101"),
                (&RECEIVED, "011010111011110"),
                (&ALGORITHM, "peterson"),
            ],
        ),
        Example::new(
            "pager",
            &[
                (&LENGTH, "31"),
                (&DIMENSION, "21"),
                (&MESSAGE, "011111001101001000010"),
                (&RECEIVED, "0111100011010010000101010101100"),
            ],
        ),
        Example::new("long", &[(&LENGTH, "255"), (&DIMENSION, "239"), (&RECEIVED, "x^247+x^31")]),
    ],
    limits: LIMITS,
    lesson: &lesson::LESSON,
    solve: |form| solve(form, Family::Bch, TOPIC.questions),
    practice: Some(&practice::PRACTICE),
};
