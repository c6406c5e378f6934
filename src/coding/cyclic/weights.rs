//! The weights of a cyclic code, and the probability that errors pass its check.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::CyclicCode;
use crate::coding::{error_free_probability, undetected_terms};

/// How many weights are found at each end of a code that is too long for them all.
const END_WEIGHTS: usize = 40;
/// Up to this mean number of errors in a word, patterns heavier than those count for nothing.
const FEW_ERRORS: f64 = 2.0;

/// How many codewords have each weight.
pub(crate) struct Spectrum {
    n: usize,
    /// A₀, A₁, …: all of them up to [`Self::MAX_LENGTH`], and only the first beyond it.
    pub weights: Vec<BigUint>,
    /// B₀, …, Bₙ, where the weights come from the dual code.
    pub dual: Option<Vec<u64>>,
    /// The same weights as floats, and those of a long code from Aₙ down.
    light: Vec<f64>,
    heavy: Vec<f64>,
}

fn floats(counts: &[BigUint]) -> Vec<f64> {
    counts.iter().filter_map(ToPrimitive::to_f64).collect()
}

impl Spectrum {
    /// The code or its dual must have at most 2 to this power words.
    pub const MAX_DIMENSION: usize = 20;
    /// The longest code of which every weight is found.
    pub const MAX_LENGTH: usize = 255;

    /// Counts in the code or in its dual, whichever is smaller, unless both are too large.
    pub fn of(code: &CyclicCode) -> Option<Self> {
        let (n, k, redundancy) = (code.n(), code.k(), code.redundancy());
        if k.min(redundancy) > Self::MAX_DIMENSION {
            return None;
        }
        // Sixteen words are sooner listed than transformed.
        let dual = (k > redundancy.max(4)).then(|| dual_weights(code));
        let [weights, heavy] = match &dual {
            Some(dual) => both_ends(dual, if n > Self::MAX_LENGTH { END_WEIGHTS } else { n }),
            None => [listed_weights(code), Vec::new()],
        };
        Some(Self { n, light: floats(&weights), heavy: floats(&heavy), weights, dual })
    }

    pub fn is_whole(&self) -> bool {
        self.weights.len() > self.n
    }

    /// Whether the weights that were found give [`Self::undetected`] in full.
    pub fn suffices_at(&self, p: f64) -> bool {
        self.is_whole() || self.n as f64 * p <= FEW_ERRORS
    }

    /// The probability that the errors of a binary symmetric channel are a codeword other than zero.
    ///
    /// The dual code gives it as Σ Bⱼ·(1 − 2p)ʲ / Σ Bⱼ − (1 − p)ⁿ. That cancels where nearly no bit
    /// errs, or nearly all do, and there the weights at one end of the code serve instead.
    pub fn undetected(&self, p: f64) -> f64 {
        let Some(dual) = self.dual.as_ref().filter(|_| !self.is_whole()) else {
            return undetected_terms(&self.light, p).map(|(_, term)| term).sum();
        };
        let rare = p.min(1.0 - p);
        if self.n as f64 * rare <= FEW_ERRORS {
            let (counts, first) = if p < 0.5 { (&self.light, 1) } else { (&self.heavy, 0) };
            let term = |i: usize| {
                counts[i] * rare.powi(i as i32) * error_free_probability(self.n - i, rare)
            };
            return (first..counts.len()).map(term).sum();
        }
        let term = |j: usize| {
            let sign = if p > 0.5 && j % 2 == 1 { -1.0 } else { 1.0 };
            sign * dual[j] as f64 * error_free_probability(j, 2.0 * rare)
        };
        let sum = 1.0 + (1..dual.len()).filter(|&j| dual[j] > 0).map(term).sum::<f64>();
        (sum / dual.iter().sum::<u64>() as f64 - error_free_probability(self.n, p)).max(0.0)
    }
}

/// Goes through the codewords in Gray order.
fn listed_weights(code: &CyclicCode) -> Vec<BigUint> {
    let generator = code.generator().powers().fold(0u128, |word, power| word | 1 << power);
    let (mut counts, mut word) = (vec![0u32; code.n() + 1], 0);
    counts[0] = 1;
    for index in 1..1u32 << code.k() {
        word ^= generator << index.trailing_zeros();
        counts[word.count_ones() as usize] += 1;
    }
    counts.into_iter().map(BigUint::from).collect()
}

/// The Walsh–Hadamard transform of how often each column stands in H is n − 2w for every word of
/// the dual code, so the cost is (n − k)·2ⁿ⁻ᵏ whatever the length.
fn dual_weights(code: &CyclicCode) -> Vec<u64> {
    let mut sums = vec![0i32; 1 << code.redundancy()];
    code.single_syndromes().for_each(|column| sums[column as usize] += 1);
    for half in (0..code.redundancy()).map(|level| 1 << level) {
        for pair in sums.chunks_exact_mut(2 * half) {
            let (low, high) = pair.split_at_mut(half);
            low.iter_mut().zip(high).for_each(|(a, b)| (*a, *b) = (*a + *b, *a - *b));
        }
    }
    let mut counts = vec![0; code.n() + 1];
    sums.into_iter().for_each(|sum| counts[(code.n() as i32 - sum) as usize / 2] += 1);
    counts
}

/// Aᵢ and Aₙ₋ᵢ up to i = `last`, by the MacWilliams identity Aᵢ = Σ Bⱼ·Kᵢ(j) / Σ Bⱼ. The Krawtchouk
/// polynomials follow (i + 1)·Kᵢ₊₁ = (n − 2j)·Kᵢ − (n − i + 1)·Kᵢ₋₁, and Kₙ₋ᵢ(j) = (−1)ʲ·Kᵢ(j).
fn both_ends(dual: &[u64], last: usize) -> [Vec<BigUint>; 2] {
    let n = dual.len() as i64 - 1;
    let mut by_parity = [0, 1].map(|_| vec![BigInt::ZERO; last + 1]);
    for (j, &count) in dual.iter().enumerate().filter(|&(_, &count)| count > 0) {
        let (mut before, mut term) = (BigInt::ZERO, BigInt::from(count));
        for (i, sum) in (0..).zip(&mut by_parity[j % 2]) {
            *sum += &term;
            let next = (&term * (n - 2 * j as i64) - before * (n - i + 1)) / (i + 1);
            before = std::mem::replace(&mut term, next);
        }
    }
    let ([even, odd], size) = (by_parity, dual.iter().sum::<u64>());
    [1i64, -1].map(|sign| {
        even.iter().zip(&odd).map(|(even, odd)| (even + odd * sign).magnitude() / size).collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::BinaryPolynomial as Polynomial;

    fn code(generator: u64, n: usize) -> CyclicCode {
        CyclicCode::new(Polynomial::from_low_bits(generator), n).unwrap()
    }

    #[test]
    fn the_dual_gives_the_weights_that_listing_does() {
        for code in (3..200).step_by(2).map(|generator| code(generator, 14)) {
            let [light, mut heavy] = both_ends(&dual_weights(&code), 14);
            heavy.reverse();
            assert_eq!((&light, &heavy), (&listed_weights(&code), &light));
        }
        let golay = Spectrum::of(&code(0o5343, 23)).unwrap();
        assert_eq!(golay.weights[7..13], [253u32, 506, 0, 0, 1288, 1288].map(BigUint::from));
    }

    /// Follows the probability of each state of the register, once some bit has been wrong.
    fn by_register(code: &CyclicCode, p: f64) -> f64 {
        let (mut states, mut clean) = (vec![0.0; 1 << code.redundancy()], 1.0);
        for column in code.single_syndromes().map(|column| column as usize) {
            states = (0..states.len())
                .map(|at| (1.0 - p) * states[at] + p * states[at ^ column])
                .collect();
            states[column] += p * clean;
            clean *= 1.0 - p;
        }
        states[0]
    }

    #[test]
    fn the_undetected_error_keeps_its_digits_at_any_length_and_any_p() {
        for code in [code(0x107, 100), code(0x107, 300), code(0x25, 2001), code(0x409, 900)] {
            let spectrum = Spectrum::of(&code).unwrap();
            for p in [0.0, 1e-12, 1e-5, 9e-4, 3e-3, 7e-3, 0.1, 0.5, 0.9, 0.993, 0.9999, 1.0] {
                let (found, slow) = (spectrum.undetected(p), by_register(&code, p));
                assert!((found - slow).abs() <= 1e-9 * slow, "{} {p}: {found} {slow}", code.n());
            }
        }
    }
}
