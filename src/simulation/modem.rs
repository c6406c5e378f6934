//! Gray-mapped PAM in Gaussian noise. Square QAM is PAM on each of its axes in turn.

use rand::Rng;

use super::Random;
use crate::{
    math::{from_decibels, standard_normal},
    signal::Constellation,
};

/// The most levels on one axis.
const MAX_LEVELS: usize = 8;

#[derive(Clone, Copy)]
pub struct Modem {
    /// The bits of one axis.
    pub bits: usize,
    /// The deviation of the noise on one axis, where levels are 2 apart.
    pub sigma: f64,
    /// By label, whose lowest bit is sent first.
    levels: [f64; MAX_LEVELS],
    /// By level, from the lowest.
    labels: [u8; MAX_LEVELS],
}

impl Modem {
    pub fn new(constellation: Constellation, rate: f64, ebn0_db: f64) -> Self {
        let bit_energy = constellation.energy() / (rate * f64::from(constellation.order().ilog2()));
        let sigma = (bit_energy / (2.0 * from_decibels(ebn0_db))).sqrt();
        let bits = constellation.levels().count().ilog2() as usize;
        let mut modem = Self { bits, sigma, levels: [0.0; MAX_LEVELS], labels: [0; MAX_LEVELS] };
        for (index, level) in (0u8..).zip(constellation.levels()) {
            // The first bit sent is the sign.
            let label = (index ^ index >> 1).reverse_bits() >> (8 - bits);
            (modem.levels[usize::from(label)], modem.labels[usize::from(index)]) = (level, label);
        }
        modem
    }

    pub fn level(&self, label: usize) -> f64 {
        self.levels[label]
    }

    /// The noisy sample of the lowest bits of `word`.
    #[inline(always)]
    pub fn send(&self, word: u64, random: &mut Random) -> f64 {
        self.levels[word as usize & ((1 << self.bits) - 1) & (MAX_LEVELS - 1)]
            + self.sigma * standard_normal(random)
    }

    /// The label of the nearest level.
    #[inline(always)]
    pub fn slice(&self, sample: f64) -> u64 {
        let top = (1usize << self.bits) - 1;
        let index = (0.5 * (sample + top as f64 + 1.0)) as usize;
        self.labels[if index < top { index } else { top } & (MAX_LEVELS - 1)].into()
    }

    /// Sends the lowest `count` bits of a word, and decides each symbol.
    pub fn slice_word(&self, word: u64, count: usize, random: &mut Random) -> u64 {
        let (mut decided, mut at) = (0, 0);
        while at < count {
            decided |= self.slice(self.send(word >> at, random)) << at;
            at += self.bits;
        }
        decided
    }

    /// ln p(sample | the label has `pattern` under `mask`), but for a constant.
    pub fn likelihood(&self, sample: f64, mask: usize, pattern: usize) -> f64 {
        let labels = (0..1 << self.bits).filter(|label| label & mask == pattern);
        let logs = labels.map(|label| -0.5 * ((sample - self.levels[label]) / self.sigma).powi(2));
        logs.reduce(|a, b| a.max(b) + (-(a - b).abs()).exp().ln_1p()).unwrap_or(0.0)
    }

    /// ln p(1)/p(0) for one bit of the label.
    pub fn ratio(&self, sample: f64, bit: usize) -> f64 {
        self.likelihood(sample, 1 << bit, 1 << bit) - self.likelihood(sample, 1 << bit, 0)
    }

    /// Labels and their samples, to draw.
    pub fn scatter(&self, seed: u64, count: usize) -> Vec<(u64, f64)> {
        let mut random = <Random as rand::SeedableRng>::seed_from_u64(seed);
        let labels: Vec<u64> =
            (0..count).map(|_| random.random_range(0..1usize << self.bits) as u64).collect();
        labels.into_iter().map(|label| (label, self.send(label, &mut random))).collect()
    }
}
