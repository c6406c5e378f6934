//! How often a block code fails on a binary symmetric channel, and what it gains.

use crate::math::{binomial_tail, from_decibels, ln_choose, q_function, q_inverse, to_decibels};

/// What the receiver does about errors: forward error correction, or automatic repeat request.
///
/// ```
/// # use eyeopener::coding::{CodedLink, ErrorControl};
/// let golay = |control| CodedLink::new(23, 12, 7, control).unwrap();
/// assert_eq!(golay(ErrorControl::Fec).handled(), 3);
/// assert_eq!(golay(ErrorControl::Arq).handled(), 6);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorControl {
    /// It corrects up to ⌊(d − 1)/2⌋ of them.
    Fec,
    /// It detects up to d − 1, and asks for the block again.
    Arq,
}

/// A binary (n, k, d) block code on a binary symmetric channel, where each bit errs independently
/// with the crossover probability p.
///
/// A block is taken to fail whenever it has more than the e errors of [`Self::handled`]. A real
/// decoder may survive some heavier patterns too.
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
pub(crate) fn error_free_probability(n: usize, p: f64) -> f64 {
    (n as f64 * (-p).ln_1p()).exp()
}

/// The terms Aᵢ·pⁱ·(1 − p)ⁿ⁻ⁱ of the probability that errors go undetected, each with its i ≥ 1. A
/// binary linear code with Aᵢ = `weights[i]` words of weight i misses just the patterns that are codewords.
pub(crate) fn undetected_terms(weights: &[f64], p: f64) -> impl Iterator<Item = (usize, f64)> {
    let n = weights.len() - 1;
    let term = move |i: usize| weights[i] * p.powi(i as i32) * (1.0 - p).powi((n - i) as i32);
    (1..=n).filter(|&i| weights[i] > 0.0).map(move |i| (i, term(i)))
}

impl CodedLink {
    /// The link, if 1 ≤ k ≤ n and d is from 1 to the Singleton bound n − k + 1.
    ///
    /// ```
    /// # use eyeopener::coding::{CodedLink, ErrorControl};
    /// assert!(CodedLink::new(7, 4, 3, ErrorControl::Fec).is_some());
    /// assert!(CodedLink::new(7, 4, 5, ErrorControl::Fec).is_none());
    /// ```
    pub fn new(n: usize, k: usize, distance: usize, control: ErrorControl) -> Option<Self> {
        ((1..=n).contains(&k) && (1..=n - k + 1).contains(&distance)).then_some(Self {
            n,
            k,
            distance,
            control,
        })
    }

    /// The code rate R = k/n.
    ///
    /// ```
    /// # use eyeopener::coding::{CodedLink, ErrorControl};
    /// let hamming = CodedLink::new(7, 4, 3, ErrorControl::Fec).unwrap();
    /// assert_eq!(hamming.rate(), 4.0 / 7.0);
    /// ```
    pub fn rate(self) -> f64 {
        self.k as f64 / self.n as f64
    }

    /// The errors e that a block is sure to survive: ⌊(d − 1)/2⌋ with FEC, and d − 1 with ARQ.
    ///
    /// ```
    /// # use eyeopener::coding::{CodedLink, ErrorControl};
    /// let hamming = CodedLink::new(7, 4, 3, ErrorControl::Fec).unwrap();
    /// assert_eq!(hamming.handled(), 1);
    /// ```
    pub fn handled(self) -> usize {
        if self.control == ErrorControl::Fec { (self.distance - 1) / 2 } else { self.distance - 1 }
    }

    /// The probability of more than e errors in a block: Σ C(n, i)·pⁱ·(1 − p)ⁿ⁻ⁱ over i > e.
    ///
    /// ```
    /// # use eyeopener::coding::{CodedLink, ErrorControl};
    /// let hamming = CodedLink::new(7, 4, 3, ErrorControl::Fec).unwrap();
    /// let survives = 0.9f64.powi(7) + 7.0 * 0.1 * 0.9f64.powi(6);
    /// assert!((hamming.word_error(0.1) - (1.0 - survives)).abs() < 1e-12);
    /// ```
    pub fn word_error(self, p: f64) -> f64 {
        binomial_tail(self.n, self.handled() + 1, p)
    }

    /// C(n, e + 1)·pᵉ⁺¹, which approaches [`Self::word_error`] from above as n·p becomes small.
    /// Otherwise it may be far above 1.
    ///
    /// ```
    /// # use eyeopener::coding::{CodedLink, ErrorControl};
    /// let hamming = CodedLink::new(7, 4, 3, ErrorControl::Fec).unwrap();
    /// assert!((hamming.word_error_approx(1e-3) - 21e-6).abs() < 1e-12);
    /// ```
    pub fn word_error_approx(self, p: f64) -> f64 {
        let errors = self.handled() + 1;
        (ln_choose(self.n, errors) + errors as f64 * p.ln()).exp()
    }

    /// The share of wrong bits, if a block with more than e errors keeps them all: Σ (i/n)·C(n,
    /// i)·pⁱ·(1 − p)ⁿ⁻ⁱ over i > e.
    ///
    /// ```
    /// # use eyeopener::coding::{CodedLink, ErrorControl};
    /// let hamming = CodedLink::new(7, 4, 3, ErrorControl::Fec).unwrap();
    /// // A bit stays wrong if it errs and so does any of the other six.
    /// assert!((hamming.bit_error(0.1) - (0.1 * (1.0 - 0.9f64.powi(6)))).abs() < 1e-12);
    /// ```
    pub fn bit_error(self, p: f64) -> f64 {
        p * binomial_tail(self.n - 1, self.handled(), p)
    }

    /// C(n − 1, e)·pᵉ⁺¹, the leading term of [`Self::bit_error`] for small p.
    ///
    /// ```
    /// # use eyeopener::coding::{CodedLink, ErrorControl};
    /// let hamming = CodedLink::new(7, 4, 3, ErrorControl::Fec).unwrap();
    /// assert!((hamming.bit_error_approx(1e-3) - 6e-6).abs() < 1e-12);
    /// ```
    pub fn bit_error_approx(self, p: f64) -> f64 {
        self.word_error_approx(p) * (self.handled() + 1) as f64 / self.n as f64
    }

    /// The p at which [`Self::bit_error_approx`] is `target`.
    ///
    /// ```
    /// # use eyeopener::coding::{CodedLink, ErrorControl};
    /// let hamming = CodedLink::new(7, 4, 3, ErrorControl::Fec).unwrap();
    /// assert!((hamming.required_p(6e-6) - 1e-3).abs() < 1e-12);
    /// ```
    pub fn required_p(self, target: f64) -> f64 {
        ((target.ln() - ln_choose(self.n - 1, self.handled())) / (self.handled() + 1) as f64).exp()
    }

    /// The crossover probability p = Q(√(2·R·Eb/N0)) of antipodal signals in white Gaussian noise.
    /// Eb is the energy of a message bit, and Eb/N0 is given in dB.
    ///
    /// ```
    /// # use eyeopener::coding::{CodedLink, ErrorControl};
    /// // At rate ½ and 0 dB, p = Q(1).
    /// let link = CodedLink::new(8, 4, 4, ErrorControl::Fec).unwrap();
    /// assert!((link.crossover(0.0) - 0.158655).abs() < 1e-6);
    /// ```
    pub fn crossover(self, ebn0_db: f64) -> f64 {
        antipodal_error(self.rate(), ebn0_db)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{coding::BlockCode, math::PrimeField};

    #[test]
    fn with_arq_the_rates_bound_those_found_by_trying_every_error_pattern() {
        let code = BlockCode::hamming(PrimeField::BINARY, 3);
        let link = CodedLink::new(7, 4, 3, ErrorControl::Arq).unwrap();
        for p in [1e-3, 0.1, 0.5] {
            let (mut words, mut bits) = (0.0, 0.0);
            for pattern in 1u32..1 << 7 {
                let errors: Vec<_> = (0..7).map(|place| pattern >> place & 1).collect();
                if code.syndrome(&errors).iter().all(|&check| check == 0) {
                    let wrong = pattern.count_ones() as i32;
                    let chance = f64::powi(p, wrong) * (1.0 - p).powi(7 - wrong);
                    (words, bits) = (words + chance, bits + chance * f64::from(wrong) / 7.0);
                }
            }
            let weights = [1.0, 0.0, 0.0, 7.0, 7.0, 0.0, 0.0, 1.0];
            let exact: f64 = undetected_terms(&weights, p).map(|(_, term)| term).sum();
            assert!((exact / words - 1.0).abs() < 1e-12);
            assert!(words < link.word_error(p) && link.word_error(p) < link.word_error_approx(p));
            assert!(bits < link.bit_error(p) && link.bit_error(p) < link.bit_error_approx(p));
        }
    }
}
