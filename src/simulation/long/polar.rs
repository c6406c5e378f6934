//! The (1024, 512) polar code, and successive cancellation with the min-sum rule.

use std::f64::consts::PI;

use crate::{
    math::from_decibels,
    simulation::{frames::Codec, lanes::Lanes},
};

pub const N: usize = 1024;
pub const K: usize = 512;

pub struct Polar {
    pub frozen: Vec<bool>,
    /// The places of u that hold the message.
    message: Vec<usize>,
    /// The ratios of the whole word, then of the half in hand, then of the quarter, and so on.
    ratios: Vec<Lanes>,
    /// The decided codeword, as masks.
    word: Vec<Lanes>,
}

impl Polar {
    /// Freezes the places whose ratios have the least means, taking each ratio to be Gaussian.
    pub fn designed_for(ebn0_db: f64) -> Self {
        let mut means = vec![4.0 * from_decibels(ebn0_db) * K as f64 / N as f64];
        while means.len() < N {
            means = means.iter().flat_map(|&mean| [mean_of_sum(mean), 2.0 * mean]).collect();
        }
        let mut ranked = means.clone();
        ranked.sort_by(f64::total_cmp);
        let mut message: Vec<usize> =
            (0..N).filter(|&place| means[place] >= ranked[N - K]).collect();
        message.drain(..message.len() - K);
        let frozen = (0..N).map(|place| message.binary_search(&place).is_err()).collect();
        Self { frozen, message, ratios: vec![Lanes::ZERO; 2 * N], word: vec![Lanes::ZERO; N] }
    }
}

/// The mean ratio of the sum of two bits whose ratios have this mean: φ⁻¹(1 − (1 − φ)²), where φ is 1 minus the mean
/// of tanh(L/2). φ has one usual fit below 10 and another above. It is kept as a logarithm, since it gets tiny.
fn mean_of_sum(mean: f64) -> f64 {
    let ln_factor = |x: f64| 0.5 * (PI / x).ln() + (-10.0 / (7.0 * x)).ln_1p();
    let ln_phi = match mean {
        // Near 0 the fit fails, and the series of tanh holds.
        ..0.1 => return mean * mean / 2.0,
        ..10.0 => 0.0218 - 0.4527 * mean.powf(0.86),
        _ => ln_factor(mean) - mean / 4.0,
    };
    let ln_sum = ln_phi + (2.0 - ln_phi.exp()).ln();
    match ((0.0218 - ln_sum) / 0.4527).powf(0.86f64.recip()) {
        small @ ..10.0 => small,
        _ => (0..4).fold(mean, |x, _| 4.0 * (ln_factor(x) - ln_sum)),
    }
}

/// u·F^⊗m, which is its own inverse.
fn transform(word: &mut [u16]) {
    let mut span = 1;
    while span < word.len() {
        let mut at = 0;
        while at < word.len() {
            word[at] ^= word[at + span];
            at = (at + span + 1) & !span;
        }
        span *= 2;
    }
}

impl Codec for Polar {
    fn encode(&self, message: &[u16]) -> Vec<u16> {
        let mut word = vec![0; N];
        self.message.iter().zip(message).for_each(|(&place, &bits)| word[place] = bits);
        transform(&mut word);
        word
    }

    fn decode(&mut self, samples: &[Lanes]) -> Vec<u16> {
        self.ratios.iter_mut().zip(samples).for_each(|(ratio, sample)| *ratio = sample.opposite());
        cancel(&self.frozen, &mut self.ratios, &mut self.word);
        let mut word: Vec<u16> = self.word.iter().map(|mask| mask.signs()).collect();
        transform(&mut word);
        self.message.iter().map(|&place| word[place]).collect()
    }
}

/// Decides the codeword of a part of the code, from ln P(0)/P(1) of its bits at the front of `ratios`.
fn cancel(frozen: &[bool], ratios: &mut [Lanes], word: &mut [Lanes]) {
    let (own, below) = ratios.split_at_mut(word.len());
    // Where all of a part is frozen or none is, going down to its bits would give the same.
    if !frozen.contains(&false) {
        return word.fill(Lanes::ZERO);
    } else if !frozen.contains(&true) {
        return word.iter_mut().zip(own).for_each(|(bit, ratio)| *bit = ratio.below(Lanes::ZERO));
    }
    let half = word.len() / 2;
    let ((upper, lower), (first, second)) = (own.split_at(half), word.split_at_mut(half));
    for at in 0..half {
        // f: the product of the signs, with the lesser size.
        let (a, b) = (upper[at], lower[at]);
        below[at] = a.signed_min(b).signed_max(a.signed_max(b).opposite());
    }
    cancel(&frozen[..half], below, first);
    for at in 0..half {
        // g: once the first half is decided, both ratios speak of the same bit.
        below[at] = lower[at].signed_add(upper[at].negated_in(first[at]));
    }
    cancel(&frozen[half..], below, second);
    for at in 0..half {
        first[at] = first[at].xor(second[at]);
    }
}
