//! Exercises on the extended constellation.

use super::{CONSTELLATION, NOISE, TAPS};
use crate::{
    link::Edit,
    notation::{self, Input, Unit},
    page::{
        Form,
        practice::{Dice, Level, Mark, Practice, Sense, by_shape},
    },
    solution::Answer,
};

pub static PRACTICE: Practice = Practice {
    draw,
    judge,
    senses: &[("error_probability", Sense::Probability), ("error_floor", Sense::Probability)],
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let mut echo =
        || dice.pick(&["0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "-0.2", "-0.4", "-0.5"]);
    let (before, after) = (echo(), echo());
    let taps = if dice.level == Level::Medium {
        format!("{before} 1 {after}")
    } else {
        format!("1 {after}")
    };
    Some(
        Edit::set(TAPS, taps)
            .and(CONSTELLATION, dice.by_level(["2-PAM", "2-PAM", "4-PAM"]))
            .and(NOISE, dice.pick(&["0.04", "0.09", "0.16", "0.25"])),
    )
}

/// The points may come in any order, and in pairs such as `±0.9`.
fn judge(_: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    if answer.key != "points" {
        return None;
    }
    let marked =
        notation::spellings(&Input::new(&typed.replace("+/-", "±").replace("± ", "±"))).ok()?;
    let both = |entry: &String| {
        entry.strip_prefix('±').map_or(entry.clone(), |size| format!("-{size} {size}"))
    };
    let typed = &marked.iter().map(both).collect::<Vec<_>>().join(" ");
    let texts = notation::spellings(&Input::new(typed)).ok()?;
    let mut points: Vec<(f64, String)> = notation::reals(&Input::new(typed), Unit::None, 4096)
        .ok()?
        .into_iter()
        .zip(texts)
        .collect();
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    Some(by_shape(answer, &points.into_iter().map(|point| point.1).collect::<Vec<_>>().join(" ")))
}
