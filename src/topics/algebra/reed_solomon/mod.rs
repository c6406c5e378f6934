//! Reed–Solomon codes: symbols of GF(2^m), decoded from errors and erasures.

mod lesson;
mod practice;
#[cfg(test)]
mod tests;

use super::{
    code_fields::{
        ALGORITHM, CORRECT, DIMENSION, ENCODE, ERRORS, FIRST_ROOT, GENERATOR, LENGTH, LOCATOR,
        MESSAGE, POWERS, RECEIVED, SEARCH, SIZE, SYNDROMES, VALUES,
    },
    code_solution::{LIMITS, solve},
    fields::{ELEMENTS, POLYNOMIAL},
};
use crate::{
    coding::algebraic::Family,
    page::{Example, Topic},
};

pub static TOPIC: Topic = Topic {
    name: "reed-solomon",
    fields: &[
        &LENGTH,
        &ERRORS,
        &DIMENSION,
        &POLYNOMIAL,
        &MESSAGE,
        &RECEIVED,
        &ALGORITHM,
        &ELEMENTS,
        &FIRST_ROOT,
        &POWERS,
    ],
    questions: &[&SIZE, &GENERATOR, &ENCODE, &SYNDROMES, &LOCATOR, &SEARCH, &VALUES, &CORRECT],
    examples: &[
        Example::new(
            "two",
            &[
                (&LENGTH, "7"),
                (&DIMENSION, "3"),
                (&MESSAGE, "a^3 a a^5"),
                (&RECEIVED, "a^3 a^2 a^5 0 a^6 a^6 1"),
            ],
        ),
        Example::new(
            "erasures",
            &[
                (&LENGTH, "15"),
                (&DIMENSION, "9"),
                (&MESSAGE, "a^4 a^10 1 0 a^6 a^14 a^8 a^11 a"),
                (&RECEIVED, "a^4 a^10 a^3 0 a^6 ? ? a^11 a 0 a^4 a^9 a^11 a^5 a^14"),
                (&ALGORITHM, "euclid"),
            ],
        ),
        Example::new(
            "beyond",
            &[
                (&LENGTH, "7"),
                (&DIMENSION, "3"),
                (&MESSAGE, "a^3 a a^5"),
                (&RECEIVED, "a^3 a^2 a^5 0 a^6 a^6 a^3"),
                (&ALGORITHM, "peterson"),
            ],
        ),
        Example::new(
            "qr",
            &[
                (&LENGTH, "26"),
                (&DIMENSION, "16"),
                (&POLYNOMIAL, "x^8+x^4+x^3+x^2+1"),
                (&MESSAGE, "32 91 11 120 209 114 220 77 67 64 236 17 236 17 236 17"),
                (
                    &RECEIVED,
                    "32 91 11 255 0 114 220 77 67 64 ? ? ? ? 236 17 196 35 39 119 235 87 231 226 93 23",
                ),
                (&ELEMENTS, "numbers"),
                (&FIRST_ROOT, "0"),
            ],
        ),
        Example::new(
            "long",
            &[
                (&LENGTH, "255"),
                (&DIMENSION, "223"),
                (&RECEIVED, "7x^250+200x^249+91x^248+33x^120+x^17"),
                (&ELEMENTS, "numbers"),
            ],
        ),
    ],
    limits: LIMITS,
    lesson: &lesson::LESSON,
    solve: |form| solve(form, Family::ReedSolomon, TOPIC.questions),
    practice: Some(&practice::PRACTICE),
};
