//! The power spectrum of a line code, for independent and equally likely bits.
//!
//! The encoder is a Markov chain, so the autocorrelation of its levels is found exactly, with no simulation. That
//! serves HDB3 and B8ZS as it does the codes that have a short closed form.

use std::f64::consts::{PI, TAU};

use super::{LineCode, Memory};

/// By this many levels apart, the covariance of every code has died away.
const LAGS: usize = 240;
/// Enough for the chain to forget where it started.
const SETTLING: usize = 1500;

const MEMORIES: [Memory; 4] = [
    Memory { last: -1, is_odd: false },
    Memory { last: -1, is_odd: true },
    Memory { last: 1, is_odd: false },
    Memory { last: 1, is_odd: true },
];

/// Times are in bit times, and frequencies in bit rates.
pub struct LineSpectrum {
    /// How long a level lasts.
    duration: f64,
    /// The mean level, whose square is the power of a line at frequency 0.
    pub mean: f64,
    /// Of two levels 0, 1, 2, … apart, averaged over their place in the bit.
    pub covariance: Vec<f64>,
}

/// Bits that the encoder deals with at once: zeros up to a 1, or a whole run to substitute.
struct Word {
    from: usize,
    to: usize,
    probability: f64,
    levels: Vec<f64>,
}

impl LineCode {
    fn words(self) -> Vec<Word> {
        let mut words = Vec::new();
        for (from, start) in MEMORIES.into_iter().enumerate() {
            let longest = self.pattern(start).map_or(1, <[_]>::len);
            for zeros in 0..=longest {
                let bits: Vec<bool> = (0..longest.min(zeros + 1)).map(|at| at == zeros).collect();
                let mut memory = start;
                let slots = self.continued(&bits, &mut memory);
                let levels = slots.iter().flat_map(|slot| &slot.halves[..self.levels_per_bit()]);
                words.push(Word {
                    from,
                    to: 2 * usize::from(memory.last > 0) + usize::from(memory.is_odd),
                    probability: 0.5f64.powi(bits.len() as i32),
                    levels: levels.map(|&level| level.into()).collect(),
                });
            }
        }
        words
    }

    pub fn spectrum(self) -> LineSpectrum {
        let words = self.words();
        let levels: Vec<f64> = words.iter().flat_map(|word| word.levels.iter().copied()).collect();
        // A state of the chain is a level of a word. This moves a weight on each of them on by one level.
        let advance = |weights: &mut Vec<f64>| {
            let (mut ended, mut end) = ([0.0; MEMORIES.len()], 0);
            for word in &words {
                end += word.levels.len();
                ended[word.to] += weights[end - 1];
            }
            weights.rotate_right(1);
            let mut start = 0;
            for word in &words {
                weights[start] = word.probability * ended[word.from];
                start += word.levels.len();
            }
        };
        // Every level of a word is as likely as its first, so this start is even over the halves of a bit, and over the signs.
        let mut weights: Vec<f64> =
            words.iter().flat_map(|word| word.levels.iter().map(|_| word.probability)).collect();
        (0..SETTLING).for_each(|_| advance(&mut weights));
        let total: f64 = weights.iter().sum();
        let expected = |weights: &[f64]| {
            weights.iter().zip(&levels).map(|(weight, level)| weight * level).sum::<f64>() / total
        };
        let exact = |x: f64| if x.abs() < 1e-13 { 0.0 } else { x };
        let mean = exact(expected(&weights));
        weights.iter_mut().zip(&levels).for_each(|(weight, level)| *weight *= level - mean);
        let mut covariance = Vec::new();
        for _ in 0..LAGS {
            covariance.push(exact(expected(&weights)));
            advance(&mut weights);
        }
        covariance.truncate(
            covariance.iter().rposition(|&value| value != 0.0).map_or(1, |last| last + 1),
        );
        LineSpectrum { duration: 1.0 / self.levels_per_bit() as f64, mean, covariance }
    }
}

impl LineSpectrum {
    /// The two-sided density at a frequency, without the line at 0.
    pub fn density(&self, frequency: f64) -> f64 {
        let x = frequency * self.duration;
        let pulse = if x == 0.0 { 1.0 } else { ((PI * x).sin() / (PI * x)).powi(2) };
        let lags = (0u32..).zip(&self.covariance).skip(1);
        let sum: f64 =
            lags.map(|(lag, covariance)| 2.0 * covariance * (TAU * x * f64::from(lag)).cos()).sum();
        (self.duration * pulse * (self.covariance[0] + sum)).max(0.0)
    }

    /// The mean square of the level.
    pub fn power(&self) -> f64 {
        self.covariance[0] + self.mean * self.mean
    }
}
