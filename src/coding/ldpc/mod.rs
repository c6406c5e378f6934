//! Low-density parity-check codes: the Tanner graph, the decoders that pass messages along it, and
//! density evolution.

mod decoder;
mod evolution;
mod structure;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub use decoder::{Algorithm, CERTAIN, Decoding, hard_decision, sign_of};
pub use evolution::{Degrees, Ensemble};
pub use structure::ReducedCheck;

/// A bit, or `None` for an erasure.
pub type Bit = Option<bool>;

const WIFI_BLOCK: usize = 27;
/// The rate 1/2 code of IEEE 802.11n with n = 648. Each pair is a block of 27 columns, and how far the ones of the
/// identity are moved to the right in it.
const WIFI: [&[(usize, usize)]; 12] = [
    &[(0, 0), (4, 0), (5, 0), (8, 0), (11, 0), (12, 1), (13, 0)],
    &[(0, 22), (1, 0), (4, 17), (6, 0), (7, 0), (8, 12), (13, 0), (14, 0)],
    &[(0, 6), (2, 0), (4, 10), (8, 24), (10, 0), (14, 0), (15, 0)],
    &[(0, 2), (3, 0), (4, 20), (8, 25), (9, 0), (15, 0), (16, 0)],
    &[(0, 23), (4, 3), (8, 0), (10, 9), (11, 11), (16, 0), (17, 0)],
    &[(0, 24), (2, 23), (3, 1), (4, 17), (6, 3), (8, 10), (17, 0), (18, 0)],
    &[(0, 25), (4, 8), (8, 7), (9, 18), (12, 0), (18, 0), (19, 0)],
    &[(0, 13), (1, 24), (4, 0), (6, 8), (8, 6), (19, 0), (20, 0)],
    &[(0, 7), (1, 20), (3, 16), (4, 22), (5, 10), (8, 23), (20, 0), (21, 0)],
    &[(0, 11), (4, 19), (8, 13), (10, 3), (11, 17), (21, 0), (22, 0)],
    &[(0, 25), (2, 8), (4, 23), (5, 18), (7, 14), (8, 9), (22, 0), (23, 0)],
    &[(0, 3), (4, 16), (7, 2), (8, 25), (9, 5), (12, 1), (23, 0)],
];

/// A one of H.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    pub check: usize,
    pub bit: usize,
}

/// A binary code given by its checks. Every check is kept, even one that is empty or a sum of others.
#[derive(Clone, Debug, PartialEq)]
pub struct SparseCode {
    checks: Vec<Vec<usize>>,
    /// Row by row. An edge is named by its place here.
    edges: Vec<Edge>,
    check_edges: Vec<Range<usize>>,
    bit_edges: Vec<Vec<usize>>,
}

impl SparseCode {
    /// Each check lists its bits once each, all below `n`.
    pub fn new(n: usize, mut checks: Vec<Vec<usize>>) -> Self {
        let (mut edges, mut check_edges, mut bit_edges) = (vec![], vec![], vec![vec![]; n]);
        for (check, bits) in checks.iter_mut().enumerate() {
            bits.sort();
            check_edges.push(edges.len()..edges.len() + bits.len());
            for &bit in &*bits {
                bit_edges[bit].push(edges.len());
                edges.push(Edge { check, bit });
            }
        }
        Self { checks, edges, check_edges, bit_edges }
    }

    /// The (648, 324) code of IEEE 802.11n.
    pub fn wifi() -> Self {
        let check = |row: usize| {
            let place =
                |&(block, shift): &(usize, usize)| block * WIFI_BLOCK + (row + shift) % WIFI_BLOCK;
            WIFI[row / WIFI_BLOCK].iter().map(place).collect()
        };
        Self::new(24 * WIFI_BLOCK, (0..WIFI.len() * WIFI_BLOCK).map(check).collect())
    }

    /// The number of bits.
    pub fn n(&self) -> usize {
        self.bit_edges.len()
    }

    /// The number of checks.
    pub fn m(&self) -> usize {
        self.checks.len()
    }

    /// The bits of each check, ascending.
    pub fn checks(&self) -> &[Vec<usize>] {
        &self.checks
    }

    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    pub fn check_edges(&self, check: usize) -> Range<usize> {
        self.check_edges[check].clone()
    }

    pub fn bit_edges(&self, bit: usize) -> &[usize] {
        &self.bit_edges[bit]
    }

    /// The edge between a check and a bit, if H has a one there.
    pub fn edge(&self, check: usize, bit: usize) -> Option<usize> {
        let place = self.checks.get(check)?.binary_search(&bit).ok()?;
        Some(self.check_edges[check].start + place)
    }

    pub fn variable_degrees(&self) -> Vec<usize> {
        self.bit_edges.iter().map(Vec::len).collect()
    }

    pub fn check_degrees(&self) -> Vec<usize> {
        self.checks.iter().map(Vec::len).collect()
    }

    /// The parity of each check, which is unknown while one of its bits is erased.
    pub fn syndrome(&self, word: &[Bit]) -> Vec<Bit> {
        let parity =
            |bits: &Vec<usize>| bits.iter().try_fold(false, |sum, &bit| Some(sum ^ word[bit]?));
        self.checks.iter().map(parity).collect()
    }

    pub fn is_codeword(&self, word: &[Bit]) -> bool {
        !word.contains(&None) && self.syndrome(word).iter().all(|&parity| parity == Some(false))
    }

    /// For each bit, how many of its checks fail.
    pub fn failures(&self, word: &[Bit]) -> Vec<usize> {
        let syndrome = self.syndrome(word);
        let fails = |edge: &&usize| syndrome[self.edges[**edge].check] == Some(true);
        self.bit_edges.iter().map(|edges| edges.iter().filter(fails).count()).collect()
    }

    /// The edges to the erasures that are alone in a check. Of several to one bit, the first is taken.
    pub fn lone_erasures(&self, word: &[Bit]) -> Vec<usize> {
        let mut is_taken = vec![false; self.n()];
        let lone = |edges: &Range<usize>| {
            let mut erased = edges.clone().filter(|&edge| word[self.edges[edge].bit].is_none());
            let edge = erased.next().filter(|_| erased.next().is_none())?;
            (!std::mem::replace(&mut is_taken[self.edges[edge].bit], true)).then_some(edge)
        };
        self.check_edges.iter().filter_map(lone).collect()
    }
}
