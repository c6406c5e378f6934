//! Exercises on cyclic codes. A word may be given as bits or as a polynomial.

use super::{
    BURST, GENERATOR, LENGTH, MESSAGE, POWERS, RECEIVED, SYSTEMATIC, TOPIC, problem::Problem,
};
use crate::{
    link::Edit,
    math::PrimeField,
    notation::{
        Input,
        polynomial::{self, Powers, Spelling},
        words,
    },
    page::{
        Form,
        practice::{Dice, Mark, Practice, Sense, by_shape},
    },
    solution::Answer,
    text::t,
};

pub static PRACTICE: Practice = Practice {
    draw,
    conventions: &[&POWERS, &SYSTEMATIC],
    judge,
    senses: &[("burst_detected", Sense::Probability)],
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let codes: [&[(&str, usize, usize)]; 3] = [
        &[("x^3+x+1", 7, 4), ("x^3+x^2+1", 7, 4)],
        &[("x^4+x^2+x+1", 7, 3), ("x^4+x^3+x^2+1", 7, 3), ("x^4+x+1", 9, 5), ("x^4+x^3+1", 8, 4)],
        &[
            ("x^4+x+1", 15, 11),
            ("x^4+x^3+1", 15, 11),
            ("x^5+x^4+x^2+1", 15, 10),
            ("x^5+x^2+1", 12, 7),
        ],
    ];
    let (generator, n, k) = dice.pick(dice.by_level(codes));
    let [message, received] = [k, n]
        .map(|length| words::plain(PrimeField::BINARY, &dice.word(PrimeField::BINARY, length)));
    Some(
        Edit::set(GENERATOR, generator)
            .and(LENGTH, n)
            .and(MESSAGE, message)
            .and(RECEIVED, received)
            .and(BURST, dice.between(n - k, n - k + 3)),
    )
}

fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    let own = answer.json.as_str()?;
    let problem = Problem::read(form).ok()?.ok()?;
    let guess = polynomial::read(&Input::new(typed), problem.powers, own.len()).ok()?;
    if matches!(guess.spelling, Spelling::Bits(length) if length != own.len() && length > 1) {
        return None;
    }
    let (word, code) = (problem.powers.word(&guess.value, own.len()), &problem.code);
    Some(match by_shape(answer, &word) {
        mark if mark.is_right() => mark,
        // The same polynomial, with its powers the other way round.
        _ if word.chars().rev().eq(own.chars()) && matches!(guess.spelling, Spelling::Bits(_)) => {
            let other = if problem.powers == Powers::Ascending {
                Powers::Descending
            } else {
                Powers::Ascending
            };
            let value = format!("{other:?}").to_lowercase();
            let respelt =
                [(MESSAGE, &problem.message, code.k()), (RECEIVED, &problem.received, code.n())];
            let switch = Edit::set(POWERS, &value)
                .and(GENERATOR, polynomial::plain(code.generator(), problem.letter));
            let switch = respelt.into_iter().fold(switch, |edit, (field, word, length)| {
                edit.and(
                    field,
                    word.as_ref().map(|word| other.word(word, length)).unwrap_or_default(),
                )
            });
            Mark::convention(
                t!(
                    "practice.setting",
                    field = TOPIC.text("field.powers"),
                    value = TOPIC.text(&format!("choice.powers.{value}"))
                ),
                switch,
            )
        }
        _ if answer.key == "codeword" && !code.generator().divides(&guess.value) => Mark::wrong(
            t!("cyclic.wrong.remainder", remainder = problem.terms(&code.syndrome(&guess.value))),
        ),
        mark => mark,
    })
}
