//! The plain decoders. In each round every check speaks at once, and then every bit.
//!
//! A ratio is ln P(0)/P(1). Each round costs a few operations an edge.

use super::{Bit, SparseCode};
use crate::math::metrics_tie;

/// The largest size of a check's message. It stands for the infinite one of a check with a single bit.
pub const CERTAIN: f64 = 1e9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Algorithm {
    /// A check sends 2·artanh Π tanh(μ/2) over its other bits.
    SumProduct,
    /// It sends the product of their signs, times the least of their sizes.
    MinSum,
    /// All the bits in the most failed checks are flipped.
    BitFlip,
    /// A check with one erasure fills it in.
    Peeling,
}

impl Algorithm {
    /// Whether it uses the sizes of the ratios, and not just their signs.
    pub fn is_soft(self) -> bool {
        matches!(self, Self::SumProduct | Self::MinSum)
    }
}

/// A ratio of 0 is decided as a 0.
pub fn hard_decision(ratio: f64) -> Bit {
    Some(ratio < 0.0)
}

/// +1 for a 0, −1 for a 1, and 0 for an erasure.
pub fn sign_of(bit: Bit) -> f64 {
    bit.map_or(0.0, |bit| if bit { -1.0 } else { 1.0 })
}

/// The ratios of one round: two for each edge, and one for each bit.
struct Beliefs {
    to_bits: Vec<f64>,
    to_checks: Vec<f64>,
    posteriors: Vec<f64>,
}

/// The trace of a decoder. Round 0 is what the channel gave.
pub struct Decoding {
    /// The word after each round.
    pub words: Vec<Vec<Bit>>,
    /// Whether the last word is a codeword.
    pub converged: bool,
    /// Empty for a hard decoder, whose messages follow from its words.
    beliefs: Vec<Beliefs>,
}

impl Decoding {
    /// Stops at a codeword, after `most` rounds, or when peeling finds nothing to fill in. To peeling, a
    /// ratio of 0 is an erasure.
    pub fn new(code: &SparseCode, channel: &[f64], algorithm: Algorithm, most: usize) -> Self {
        let decide = |&ratio: &f64| {
            hard_decision(ratio).filter(|_| ratio != 0.0 || algorithm != Algorithm::Peeling)
        };
        let mut words: Vec<Vec<Bit>> = vec![channel.iter().map(decide).collect()];
        let mut beliefs = Vec::new();
        if algorithm.is_soft() {
            beliefs.push(bits_speak(code, channel, vec![0.0; code.edges.len()]));
        }
        for round in 0..most {
            let word = &words[round];
            if code.is_codeword(word) {
                break;
            }
            let next = match algorithm {
                Algorithm::BitFlip => flipped(code, word),
                Algorithm::Peeling => match peeled(code, word) {
                    next if next == *word => break,
                    next => next,
                },
                Algorithm::SumProduct | Algorithm::MinSum => {
                    let to_bits = checks_speak(code, &beliefs[round].to_checks, algorithm);
                    beliefs.push(bits_speak(code, channel, to_bits));
                    beliefs[round + 1].posteriors.iter().map(decide).collect()
                }
            };
            words.push(next);
        }
        Self { converged: code.is_codeword(&words[words.len() - 1]), words, beliefs }
    }

    pub fn rounds(&self) -> usize {
        self.words.len() - 1
    }

    pub fn word(&self) -> &[Bit] {
        &self.words[self.rounds()]
    }

    /// Each bit's ratio after a round of a soft decoder.
    pub fn posteriors(&self, round: usize) -> Option<&[f64]> {
        Some(&self.beliefs.get(round)?.posteriors)
    }

    /// What a bit sends along an edge at the end of a round. A hard decoder sends the [`sign_of`] the bit.
    pub fn to_check(&self, code: &SparseCode, round: usize, edge: usize) -> f64 {
        match self.beliefs.get(round) {
            Some(beliefs) => beliefs.to_checks[edge],
            None => sign_of(self.words[round][code.edges[edge].bit]),
        }
    }

    /// What a check sends along an edge in a round from 1 on. A hard decoder sends the sign of the other bits' sum.
    pub fn to_bit(&self, code: &SparseCode, round: usize, edge: usize) -> f64 {
        match self.beliefs.get(round) {
            Some(beliefs) => beliefs.to_bits[edge],
            None => sign_of(others_sum(code, &self.words[round - 1], edge)),
        }
    }
}

/// The value that an edge's check asks of its bit.
fn others_sum(code: &SparseCode, word: &[Bit], edge: usize) -> Bit {
    let mut others = code.check_edges(code.edges[edge].check).filter(|&other| other != edge);
    others.try_fold(false, |sum, other| Some(sum ^ word[code.edges[other].bit]?))
}

fn flipped(code: &SparseCode, word: &[Bit]) -> Vec<Bit> {
    let failures = code.failures(word);
    let most = failures.iter().max();
    word.iter()
        .zip(&failures)
        .map(|(bit, count)| bit.map(|bit| bit ^ (Some(count) == most)))
        .collect()
}

fn peeled(code: &SparseCode, word: &[Bit]) -> Vec<Bit> {
    let mut next = word.to_vec();
    for edge in code.lone_erasures(word) {
        next[code.edges[edge].bit] = others_sum(code, word, edge);
    }
    next
}

type Pair = (f64, f64);

/// For each term, all the others joined. Taking a term back out of the whole would fail where it is far the largest.
fn all_but_each(
    terms: &[Pair],
    start: Pair,
    join: impl Fn(Pair, Pair) -> Pair,
    each: &mut Vec<Pair>,
) -> Pair {
    each.clear();
    let whole = terms.iter().fold(start, |before, &term| {
        each.push(before);
        join(before, term)
    });
    let mut after = None;
    for (others, &term) in each.iter_mut().zip(terms).rev() {
        *others = after.map_or(*others, |after| join(*others, after));
        after = Some(after.map_or(term, |after| join(term, after)));
    }
    whole
}

/// How far 1/tanh(x/2) lies above 1. It keeps its digits both where tanh rounds to 1 and where it is tiny.
fn doubt(size: f64) -> f64 {
    2.0 / size.exp_m1()
}

/// The doubt of a product of two such tanh: (1 + a)(1 + b) − 1. An erasure's is infinite, even beside a certainty.
fn joint_doubt(a: f64, b: f64) -> f64 {
    if a == 0.0 || b == 0.0 { a + b } else { a + b + a * b }
}

/// The size that has this doubt.
fn size_of_doubt(doubt: f64) -> f64 {
    (2.0 / doubt).ln_1p()
}

fn checks_speak(code: &SparseCode, to_checks: &[f64], algorithm: Algorithm) -> Vec<f64> {
    let is_exact = algorithm == Algorithm::SumProduct;
    let (mut to_bits, mut terms, mut others) =
        (Vec::with_capacity(to_checks.len()), vec![], vec![]);
    let join = |a: Pair, b: Pair| (a.0.min(b.0), joint_doubt(a.1, b.1));
    for edges in &code.check_edges {
        let heard = &to_checks[edges.clone()];
        terms.clear();
        terms.extend(
            heard
                .iter()
                .map(|ratio| (ratio.abs(), if is_exact { doubt(ratio.abs()) } else { 0.0 })),
        );
        all_but_each(&terms, (CERTAIN, 0.0), join, &mut others);
        let is_odd = heard.iter().fold(false, |parity, &ratio| parity ^ (ratio < 0.0));
        to_bits.extend(heard.iter().zip(&others).map(|(&own, &(least, joint))| {
            // The exact size never passes the least, which takes over where the doubt underflows.
            let size = if is_exact { size_of_doubt(joint).min(least) } else { least };
            if is_odd ^ (own < 0.0) { 0.0 - size } else { size }
        }));
    }
    to_bits
}

fn bits_speak(code: &SparseCode, channel: &[f64], to_bits: Vec<f64>) -> Beliefs {
    // The evidence for 0 and that for 1 are summed apart, so that a tie comes out as exactly 0.
    let split = |ratio: f64| (ratio.max(0.0), (-ratio).max(0.0));
    let balance = |(zero, one): Pair| if metrics_tie(zero, one) { 0.0 } else { zero - one };
    let (mut to_checks, mut posteriors) = (vec![0.0; to_bits.len()], Vec::with_capacity(code.n()));
    let (mut terms, mut others) = (vec![], vec![]);
    for (edges, &own) in code.bit_edges.iter().zip(channel) {
        terms.clear();
        terms.extend(edges.iter().map(|&edge| split(to_bits[edge])));
        let whole = all_but_each(&terms, split(own), |a, b| (a.0 + b.0, a.1 + b.1), &mut others);
        posteriors.push(balance(whole));
        edges.iter().zip(&others).for_each(|(&edge, &sum)| to_checks[edge] = balance(sum));
    }
    Beliefs { to_bits, to_checks, posteriors }
}
