//! Exercises on channels.

use super::{CHANNELS, INPUT, ORIENTATION, SYMBOL_RATE, problem::Cascade};
use crate::{
    link::{Edit, FIND},
    notation::{self, Input, Unit, distribution::Orientation, show},
    page::{
        Form,
        practice::{Dice, Level, Mark, Practice, Sense, by_shape},
    },
    solution::Answer,
};

pub static PRACTICE: Practice =
    Practice { draw, judge, senses: &[("map_error", Sense::Probability)], ..Practice::PLAIN };

fn draw(dice: &mut Dice) -> Option<Edit> {
    let cascade = draw_cascade(dice);
    Some(if dice.is_later && dice.between(0, 2) == 0 { draw_receiver(dice) } else { cascade })
}

/// Any one matrix, for the questions that need no capacity. The hardest is written by columns.
fn draw_receiver(dice: &mut Dice) -> Edit {
    let (inputs, outputs) = dice.by_level([(2, 2), (2, 3), (3, 3)]);
    let (orientation, name) = dice.by_level([
        (Orientation::Rows, ""),
        (Orientation::Rows, ""),
        (Orientation::Columns, "columns"),
    ]);
    let row = |_| dice.distribution(outputs, 10).split(' ').map(String::from).collect();
    let rows: Vec<Vec<String>> = orientation.turn((0..inputs).map(row).collect());
    Edit::set(CHANNELS, rows.iter().map(|row| row.join(" ")).collect::<Vec<_>>().join("; "))
        .and(ORIENTATION, name)
        .and(INPUT, dice.distribution(inputs, 10))
        .and(SYMBOL_RATE, dice.pick(&[1000, 2400, 8000, 50_000]))
        .and(FIND, "output,mutual_information,joint_entropy,map_error,information_rate")
}

/// Every cascade is symmetric or an erasure channel, so that its capacity can be found by hand.
fn draw_cascade(dice: &mut Dice) -> Edit {
    let heads = dice.pick(&[false, true]);
    let [first, second] = [(); 2].map(|()| dice.pick(&["0.1", "0.2", "0.25", "0.3", "0.05"]));
    let symmetric = |p: &str| format!("? {p}; {p} ?");
    let channels = match dice.level {
        Level::Easy => symmetric(first),
        Level::Medium if heads => format!("? {first} 0; 0 {first} ?"),
        Level::Medium => format!("{} * {}", symmetric(first), symmetric(second)),
        Level::Hard => format!(
            "? {first} 0; 0 ? {first}; {first} 0 ? * ? 0 {second}; {second} ? 0; 0 {second} ?"
        ),
    };
    let inputs = dice.by_level([2, 2, 3]);
    Edit::set(CHANNELS, channels).and(INPUT, dice.distribution(inputs, 10))
}

/// Any input that reaches the capacity is right. The search leaves a trace on an input that is not used.
fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    let cascade = (answer.key == "capacity_input").then(|| Cascade::read(form).ok())??;
    let found: Vec<f64> = cascade.capacity.input.iter().map(|&p| show::snap(p, 1e-5)).collect();
    let reaches = |input: Vec<f64>| {
        input.len() == found.len()
            && input.iter().all(|&p| p >= 0.0)
            && (input.iter().sum::<f64>() - 1.0).abs() < 1e-9
            && cascade.whole().mutual_information(&input) > cascade.capacity.bits - 1e-7
    };
    Some(match by_shape(&Answer::numbers(answer.key, &found), typed) {
        mark if mark.is_right() => mark,
        _ if notation::reals(&Input::new(typed), Unit::None, found.len()).is_ok_and(reaches) => {
            Mark::equivalent()
        }
        mark => mark,
    })
}
