//! Exercises on Huffman codes: any optimal prefix code is right.

use super::{
    super::spelling::prefix_code,
    EXTENSION, RADIX, SOURCE,
    drill::drill,
    problem::{Codebook, Problem},
};
use crate::{
    link::{Edit, FIND},
    math::metrics_tie,
    notation::{Read, show},
    page::{
        Form,
        practice::{Dice, Level, Mark, Practice, Sense, by_shape},
    },
    solution::Answer,
    text::t,
};

pub static PRACTICE: Practice = Practice {
    draw,
    judge,
    drill: |form| drill(codebook(form)?),
    senses: &[
        ("efficiency", Sense::Share),
        ("redundancy", Sense::Share),
        ("variance", Sense::Square),
    ],
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let heads = dice.pick(&[false, true]);
    let (problem, asked) = match dice.level {
        Level::Easy => (Edit::set(SOURCE, dice.distribution(4, 10)), None),
        Level::Medium => (
            Edit::set(SOURCE, dice.distribution(6, 20)),
            Some("entropy,code,mean_length,efficiency,redundancy,bounds,fixed_length"),
        ),
        Level::Hard if heads => (Edit::set(SOURCE, dice.distribution(6, 20)).and(RADIX, 3), None),
        Level::Hard => (
            Edit::set(SOURCE, dice.distribution(3, 10)).and(EXTENSION, 2),
            Some("entropy,code,mean_length,efficiency,block_length,bounds"),
        ),
    };
    Some(match asked.filter(|_| dice.is_later) {
        Some(asked) => problem.and(FIND, asked),
        None => problem,
    })
}

fn codebook(form: &mut Form) -> Option<Codebook> {
    Codebook::new(&Problem::read(form).ok()?)
}

fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    let book = codebook(form)?;
    match answer.key {
        "code" => Some(code(&book, typed).unwrap_or_else(Mark::wrong)),
        // As an inequality: `1.85 ≤ L < 2.85`.
        "bounds" => {
            let sides: Vec<&str> =
                typed.split(['<', '≤']).map(|side| side.trim_matches([' ', '='])).collect();
            (sides.len() == 3).then(|| by_shape(answer, &format!("{} {}", sides[0], sides[2])))
        }
        "mean_length"
            if book.problem.extension > 1
                && by_shape(&Answer::number("", book.code.mean_length()), typed).is_right() =>
        {
            Some(Mark::wrong(t!("huffman.wrong.per-block")))
        }
        "block_length"
            if book.problem.extension > 1
                && by_shape(&Answer::number("", book.mean_length()), typed).is_right() =>
        {
            Some(Mark::wrong(t!("huffman.wrong.per-symbol")))
        }
        _ => None,
    }
}

fn code(book: &Codebook, typed: &str) -> Read<Mark> {
    let words = prefix_code(typed, &book.names, book.problem.radix)?;
    match words.iter().zip(&book.code.probabilities).map(|(word, p)| p * word.len() as f64).sum() {
        _ if words == book.words => Ok(Mark::right()),
        mean if metrics_tie(mean, book.code.mean_length()) => Ok(Mark::equivalent()),
        mean => Err(t!("huffman.wrong.long", mean = show::number(mean))),
    }
}
