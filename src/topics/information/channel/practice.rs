//! Exercises on channels.

use super::{CHANNELS, INPUT};
use crate::{
    link::Edit,
    page::practice::{Dice, Level, Practice},
};

pub static PRACTICE: Practice = Practice { draw, ..Practice::PLAIN };

/// Every cascade is symmetric or an erasure channel, so that its capacity can be found by hand.
fn draw(dice: &mut Dice) -> Option<Edit> {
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
    Some(Edit::set(CHANNELS, channels).and(INPUT, dice.distribution(inputs, 10)))
}
