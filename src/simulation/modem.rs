//! Gray-mapped PAM or 8-PSK in Gaussian noise, with or without fading. Square QAM is PAM on each of its axes in turn.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;
use rand::Rng;

use super::Random;
use crate::{
    math::{from_decibels, gaussian_noise, ln_add, standard_normal},
    signal::{Fading, Keying, Reception, Scheme},
};

/// The most levels on one axis, or points on the circle.
const MAX_POINTS: usize = 8;

#[derive(Clone, Copy)]
pub struct Modem {
    /// The bits of one sample.
    pub bits: usize,
    /// The deviation of the noise on one axis.
    pub sigma: f64,
    pub is_on_circle: bool,
    pub fading: Fading,
    /// The samples of one symbol: two for QAM, and otherwise one.
    pub samples: u8,
    /// By label, whose lowest bit is sent first.
    points: [Complex64; MAX_POINTS],
    /// By level from the lowest, or anticlockwise from 1.
    labels: [u8; MAX_POINTS],
}

/// What the receiver has once it has divided by the channel's gain.
#[derive(Clone, Copy)]
pub struct Sample {
    pub value: Complex64,
    pub sigma: f64,
}

/// The gain of the symbol that a frame is sending. Each symbol fades by itself, as behind a long interleaver.
#[derive(Clone, Copy, Default)]
pub struct Fade {
    gain: f64,
    samples_left: u8,
}

impl Modem {
    pub fn new(Reception { scheme, fading, .. }: Reception, rate: f64, ebn0_db: f64) -> Self {
        let (count, is_on_circle) = (scheme.levels(), scheme.keying() == Keying::Psk);
        let samples = if scheme.keying() == Keying::Qam { 2 } else { 1 };
        let bit_energy = Self::energy_of(scheme) / (rate * f64::from(scheme.bits()));
        let sigma = (bit_energy / (2.0 * from_decibels(ebn0_db))).sqrt();
        let (bits, mut points, mut labels) =
            (count.ilog2() as usize, [Complex64::ZERO; MAX_POINTS], [0; MAX_POINTS]);
        for index in 0..count as u8 {
            // The first bit sent is the sign.
            let label = (index ^ index >> 1).reverse_bits() >> (8 - bits);
            labels[usize::from(index)] = label;
            points[usize::from(label)] = match f64::from(index) {
                index if is_on_circle => Complex64::cis(TAU * index / f64::from(count)),
                index => (2.0 * index + 1.0 - f64::from(count)).into(),
            };
        }
        Self { bits, sigma, is_on_circle, fading, samples, points, labels }
    }

    /// Of a whole symbol, where levels are 2 apart and the circle has radius 1.
    pub fn energy_of(scheme: Scheme) -> f64 {
        let of_axis = f64::from(scheme.levels().pow(2) - 1) / 3.0;
        match scheme.keying() {
            Keying::Psk => 1.0,
            Keying::Qam => 2.0 * of_axis,
            _ => of_axis,
        }
    }

    /// The outermost level of an axis.
    pub fn peak(&self) -> f64 {
        self.points.iter().fold(0.0, |peak, point| point.re.max(peak))
    }

    /// Half the distance between neighbours, in deviations of the noise.
    pub fn margin(&self) -> f64 {
        (if self.is_on_circle { (PI / MAX_POINTS as f64).sin() } else { 1.0 }) / self.sigma
    }

    /// The noisy sample of the lowest bits of `word`.
    #[inline(always)]
    pub fn send(&self, word: u64, fade: &mut Fade, random: &mut Random) -> Sample {
        let sigma = match self.fading {
            Fading::None => self.sigma,
            Fading::Rayleigh => self.sigma / self.gain(fade, random),
        };
        let mut value = self.points[word as usize & ((1 << self.bits) - 1) & (MAX_POINTS - 1)];
        value.re += sigma * standard_normal(random);
        if self.is_on_circle {
            value.im += sigma * standard_normal(random);
        }
        Sample { value, sigma }
    }

    fn gain(&self, fade: &mut Fade, random: &mut Random) -> f64 {
        if fade.samples_left == 0 {
            let gain = gaussian_noise(random, 1.0, true).norm_sqr().sqrt();
            *fade = Fade { gain, samples_left: self.samples };
        }
        fade.samples_left -= 1;
        fade.gain
    }

    /// The label of the nearest point.
    #[inline(always)]
    pub fn slice(&self, sample: Sample) -> u64 {
        let top = (1usize << self.bits) - 1;
        let index = if self.is_on_circle {
            ((sample.value.arg() / TAU + 1.0) * MAX_POINTS as f64 + 0.5) as usize
        } else {
            let index = (0.5 * (sample.value.re + top as f64 + 1.0)) as usize;
            if index < top { index } else { top }
        };
        self.labels[index & (MAX_POINTS - 1)].into()
    }

    /// Sends the lowest `count` bits of a word, and decides each symbol.
    pub fn slice_word(&self, word: u64, count: usize, random: &mut Random) -> u64 {
        let (mut decided, mut at, mut fade) = (0, 0, Fade::default());
        while at < count {
            decided |= self.slice(self.send(word >> at, &mut fade, random)) << at;
            at += self.bits;
        }
        decided
    }

    /// ln p(sample | the label has `pattern` under `mask`), but for a constant.
    pub fn likelihood(&self, sample: Sample, mask: usize, pattern: usize) -> f64 {
        let labels = (0..1 << self.bits).filter(|label| label & mask == pattern);
        let logs = labels
            .map(|label| -0.5 * ((sample.value - self.points[label]) / sample.sigma).norm_sqr());
        logs.reduce(ln_add).unwrap_or(0.0)
    }

    /// ln p(1)/p(0) for one bit of the label.
    pub fn ratio(&self, sample: Sample, bit: usize) -> f64 {
        if self.bits == 1 {
            return 2.0 * sample.value.re / sample.sigma.powi(2);
        }
        self.likelihood(sample, 1 << bit, 1 << bit) - self.likelihood(sample, 1 << bit, 0)
    }

    /// Labels and their samples, to draw.
    pub fn scatter(&self, seed: u64, count: usize) -> Vec<(u64, Sample)> {
        let mut random = <Random as rand::SeedableRng>::seed_from_u64(seed);
        let labels: Vec<u64> =
            (0..count).map(|_| random.random_range(0..1usize << self.bits) as u64).collect();
        let mut fade = Fade::default();
        labels.into_iter().map(|label| (label, self.send(label, &mut fade, &mut random))).collect()
    }
}
