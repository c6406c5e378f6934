//! How often a block code fails on a binary symmetric channel, and what it gains.

use crate::math::{binomial_tail, from_decibels, ln_choose, q_function, q_inverse, to_decibels};

/// What the receiver does about errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorControl {
    /// It corrects up to ⌊(d − 1)/2⌋ of them.
    Fec,
    /// It detects up to d − 1, and asks for the block again.
    Arq,
}

/// An (n, k, d) code in use.
///
/// ```
/// # use eyeopener::coding::{CodedLink, ErrorControl};
/// let link = CodedLink::new(3, 1, 3, ErrorControl::Fec).unwrap();
/// assert!((link.word_error(0.1) - 0.028).abs() < 1e-15);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CodedLink {
    pub(crate) n: usize,
    pub(crate) k: usize,
    pub(crate) distance: usize,
    pub(crate) control: ErrorControl,
}

/// The chance of confusing two opposite signals whose energy is `gain` times Eb.
pub(crate) fn antipodal_error(gain: f64, ebn0_db: f64) -> f64 {
    q_function((2.0 * gain * from_decibels(ebn0_db)).sqrt())
}

/// The Eb/N0 in dB at which antipodal signals at this code rate err with probability `p`, below ½.
pub(crate) fn ebn0_db_for(rate: f64, p: f64) -> f64 {
    to_decibels(q_inverse(p).powi(2) / (2.0 * rate))
}

/// The least Eb/N0 in dB for reliable transmission at this rate on the real Gaussian channel.
pub(crate) fn shannon_limit_db(rate: f64) -> f64 {
    to_decibels((rate * 4f64.ln()).exp_m1() / (2.0 * rate))
}

/// The probability that all `n` bits arrive right.
pub(crate) fn clean_block(n: usize, p: f64) -> f64 {
    (n as f64 * (-p).ln_1p()).exp()
}

impl CodedLink {
    /// The link, if 1 ≤ k ≤ n and 1 ≤ d ≤ n − k + 1.
    pub fn new(n: usize, k: usize, distance: usize, control: ErrorControl) -> Option<Self> {
        ((1..=n).contains(&k) && (1..=n - k + 1).contains(&distance)).then_some(Self {
            n,
            k,
            distance,
            control,
        })
    }

    /// R = k/n.
    pub fn rate(self) -> f64 {
        self.k as f64 / self.n as f64
    }

    /// The errors e that a block is sure to survive.
    pub fn handled(self) -> usize {
        if self.control == ErrorControl::Fec { (self.distance - 1) / 2 } else { self.distance - 1 }
    }

    /// The probability of more than e errors in a block.
    pub fn word_error(self, p: f64) -> f64 {
        binomial_tail(self.n, self.handled() + 1, p)
    }

    /// C(n, e + 1)·pᵉ⁺¹, which may be far above 1 unless n·p is small.
    pub fn word_error_approx(self, p: f64) -> f64 {
        let errors = self.handled() + 1;
        (ln_choose(self.n, errors) + errors as f64 * p.ln()).exp()
    }

    /// The share of wrong bits, if a block with more than e errors keeps them all.
    pub fn bit_error(self, p: f64) -> f64 {
        p * binomial_tail(self.n - 1, self.handled(), p)
    }

    /// C(n − 1, e)·pᵉ⁺¹, the first term of [`Self::bit_error`].
    pub fn bit_error_approx(self, p: f64) -> f64 {
        self.word_error_approx(p) * (self.handled() + 1) as f64 / self.n as f64
    }

    /// The p at which [`Self::bit_error_approx`] is `target`.
    pub fn required_p(self, target: f64) -> f64 {
        ((target.ln() - ln_choose(self.n - 1, self.handled())) / (self.handled() + 1) as f64).exp()
    }

    /// p = Q(√(2·R·Eb/N0)).
    pub fn crossover(self, ebn0_db: f64) -> f64 {
        antipodal_error(self.rate(), ebn0_db)
    }
}
