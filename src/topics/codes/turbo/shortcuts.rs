//! The buttons that make an interleaver, a noisy block or a whole problem.

use rand::{Rng, seq::SliceRandom};

use super::{EBN0, INTERLEAVER, LLR, MAX_BITS, MESSAGE, problem::Problem, reading::plain_order};
use crate::{
    link::{Edit, SEED},
    math::seeded,
    notation::{show, words::word},
    text::{Text, t},
};

const NOISE_LEVELS_DB: [f64; 3] = [0.0, 1.5, 4.0];

/// A press also moves the seed on, so the next press draws something else.
pub fn rows(problem: &Problem, seed: u64) -> Vec<(Text, Vec<Text>)> {
    let (mut random, next) = (seeded(!seed), seed.wrapping_add(1));
    let noisy = |ebn0_db: f64| Edit::set(LLR, "").and(EBN0, ebn0_db).and(SEED, next);
    let mut rows = Vec::new();
    if let Some(message) = &problem.message {
        // Typed ratios are those of another codeword once the interleaver changes.
        let with = |order: &[usize]| {
            Edit::set(INTERLEAVER, plain_order(order)).and(LLR, "").and(SEED, next)
        };
        let reversed: Vec<_> = (0..message.len()).rev().collect();
        let orders = vec![
            t!("turbo.shortcut.none").button(with(&[])),
            t!("turbo.shortcut.reversed").button(with(&reversed)),
            t!("turbo.shortcut.shuffled").button(with(&shuffled(message.len(), &mut random))),
        ];
        let levels = NOISE_LEVELS_DB
            .map(|level| Text::from(show::decibels(level, "dB")).button(noisy(level)));
        rows.extend([
            (t!("turbo.shortcut.interleaver"), orders),
            (t!("turbo.shortcut.noise"), levels.to_vec()),
        ]);
    }
    let blocks = [8, 64, MAX_BITS].map(|length| {
        let edit = noisy(NOISE_LEVELS_DB[1])
            .and(MESSAGE, word((0..length).map(|_| random.random::<bool>())))
            .and(INTERLEAVER, plain_order(&shuffled(length, &mut random)));
        t!("turbo.shortcut.bits", count = length).button(edit)
    });
    rows.push((t!("turbo.shortcut.block"), blocks.to_vec()));
    rows
}

fn shuffled(length: usize, random: &mut impl Rng) -> Vec<usize> {
    let mut order: Vec<_> = (0..length).collect();
    order.shuffle(random);
    order
}
