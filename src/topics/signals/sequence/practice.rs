//! Exercises on sequence detection.

use std::rc::Rc;

use num_complex::Complex64;

use super::{KNOWN, RECEIVED, TAPS, TERMINATED, problem};
use crate::{
    link::Edit,
    notation::{self, Input, show},
    page::{
        Form,
        practice::{Dice, Drill, Mark, Practice, Sense, viterbi},
    },
    solution::Answer,
    text::t,
};

pub static PRACTICE: Practice = Practice {
    draw,
    slips: &[&TERMINATED],
    judge,
    drill,
    senses: &[("metric", Sense::Square)],
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let taps = [1.0, dice.pick(&[0.5, -0.5, 0.8, -0.6]), dice.pick(&[0.5, -0.3])];
    let (taps, length) = (&taps[..dice.by_level([2, 2, 3])], dice.by_level([2, 4, 4]));
    let mut symbols = vec![1.0; length + 2 * (taps.len() - 1)];
    symbols[taps.len() - 1..][..length].fill_with(|| dice.pick(&[1.0, -1.0]));
    let sample = |window: &[f64]| {
        window.iter().rev().zip(taps).map(|(a, p)| a * p).sum::<f64>()
            + dice.pick(&[-0.6, -0.3, -0.1, 0.2, 0.4])
    };
    let received: Vec<f64> =
        symbols.windows(taps.len()).map(sample).map(|value| show::snap(value, 0.1)).collect();
    Some(
        Edit::set(TAPS, show::plain_list(taps))
            .and(RECEIVED, show::plain_list(&received))
            .and(KNOWN, 1),
    )
}

fn drill(form: &mut Form) -> Option<Drill> {
    let run = problem::read(form).ok()?;
    let received = run.received.iter().map(|&sample| show::complex(sample).shown).collect();
    Some(viterbi::drill(Rc::new(run), received))
}

fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    let run = (answer.key == "decoded").then(|| problem::read(form).ok())??;
    let symbols = notation::complexes(&Input::new(typed), 4096)
        .ok()
        .filter(|symbols| symbols.len() == run.length)?;
    let input = |symbol: &Complex64| {
        run.channel
            .alphabet
            .iter()
            .position(|known| known == symbol)
            .ok_or_else(|| t!("sequence.wrong.symbol", value = show::complex(*symbol)))
    };
    Some(
        symbols
            .iter()
            .map(input)
            .collect::<Result<Vec<_>, _>>()
            .map_or_else(Mark::wrong, |inputs: Vec<usize>| {
                viterbi::mark_path(&run, &inputs, run.channel.known_input())
            }),
    )
}
