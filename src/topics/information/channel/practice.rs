//! Exercises on channels.

use crate::{
    info::Channel,
    link::Edit,
    notation::distribution,
    page::practice::{Dice, Level, Practice},
};

pub static PRACTICE: Practice = Practice {
    draw,
    questions: &[
        ("matrix", "channel.matrix"),
        ("output", "channel.probabilities"),
        ("input_entropy", "channel.entropies"),
        ("output_entropy", "channel.entropies"),
        ("noise_entropy", "channel.entropies"),
        ("equivocation", "channel.entropies"),
        ("mutual_information", "channel.entropies"),
        ("stage_noise_entropies", "channel.stages"),
        ("capacity", "channel.capacity"),
    ],
    ..Practice::PLAIN
};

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
    let inputs = Channel::new(
        distribution::cascade(&channels, 2, 3).ok()?[0]
            .iter()
            .map(|row| row.typed.clone())
            .collect(),
    )?
    .inputs();
    Some(Edit::set("channels", channels).and("input", dice.distribution(inputs, 10)))
}
