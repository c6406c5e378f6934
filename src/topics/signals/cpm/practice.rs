//! Exercises on continuous-phase modulation.

use std::f64::consts::PI;

use super::{AMPLITUDE, INDEX, LENGTH, ORDER, PULSE, PULSE_DURATION, SYMBOLS, problem::wrap};
use crate::{
    link::Edit,
    notation,
    page::{
        Form,
        practice::{Dice, Level, Mark, Practice, by_shape},
    },
    solution::Answer,
    text::t,
};

pub static PRACTICE: Practice = Practice { draw, judge, ..Practice::PLAIN };

fn draw(dice: &mut Dice) -> Option<Edit> {
    let (symbols, length): (&[&str], _) = (
        if dice.level == Level::Easy { &["1", "-1"] } else { &["1", "-1", "3", "-3"] },
        dice.by_level([1, 1, 2]),
    );
    let pulse = if dice.level == Level::Easy {
        "rectangular"
    } else {
        dice.pick(&["rectangular", "triangular", "raised-cosine"])
    };
    let edit = Edit::set(ORDER, symbols.len())
        .and(INDEX, dice.pick(&["1/2", "1/4", "1/3", "2/3"]))
        .and(PULSE, pulse)
        .and(LENGTH, length);
    Some(
        edit.and(PULSE_DURATION, dice.pick(&["0.001", "0.002", "0.004", "2e-6"]))
            .and(AMPLITUDE, dice.pick(&[1, 2]))
            .and(SYMBOLS, dice.list(4, symbols)),
    )
}

/// Phases are in multiples of π, whether or not the π is typed.
fn judge(_: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    let tidied = (answer.key == "phases")
        .then(|| notation::spellings(&notation::Input::new(typed)).ok())??;
    let tidied = tidied.join(" ").replace("pi", "π").replace("*π", "π").replace("×π", "π");
    let part = |part: &str| {
        part.strip_suffix('π').map_or(part.to_owned(), |factor| {
            factor.to_owned()
                + if factor.ends_with(|sign: char| sign.is_ascii_digit() || sign == ')') {
                    ""
                } else {
                    "1"
                }
        })
    };
    let multiples: String = tidied.split_inclusive('π').map(part).collect();
    let phases: Vec<f64> =
        answer.json.as_array()?.iter().filter_map(|phase| phase.as_f64()).collect();
    let fits = |change: fn(f64) -> f64| {
        by_shape(
            &Answer::numbers("phases", &phases.iter().copied().map(change).collect::<Vec<_>>()),
            &multiples,
        )
        .is_right()
    };
    Some(match by_shape(answer, &multiples) {
        mark if mark.is_right() => mark,
        _ if fits(|phase| phase * PI) => Mark::right(),
        _ if fits(wrap) => Mark::wrong(t!("cpm.wrong.wrapped")),
        mark => mark,
    })
}
