//! Huffman's optimal prefix codes, in any radix.

use std::cmp::Reverse;

use crate::math::metrics_tie;

/// Where a merged node goes among nodes that are just as likely. The mean length is the same either
/// way.
///
/// ```
/// # use eyeopener::info::{HuffmanCode, Placement};
/// let lengths = |placement| {
///     let code = HuffmanCode::new(&[0.4, 0.2, 0.2, 0.1, 0.1], 2, placement).unwrap();
///     [0, 1, 2, 3, 4].map(|symbol| code.word(symbol).len())
/// };
/// assert_eq!(lengths(Placement::High), [2, 2, 2, 3, 3]);
/// assert_eq!(lengths(Placement::Low), [1, 2, 3, 4, 4]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// Above them, which gives the least variance of the lengths.
    High,
    /// Below them.
    Low,
}

/// A Huffman code: a prefix code of the least mean length for a source, with D digits.
///
/// The D least likely nodes are merged into one, again and again, until only the root is left.
/// Dummy symbols of probability 0 are added first, so that every merge is full. Nodes are numbered
/// from 0: the symbols, then any dummies, then one for each merge.
///
/// ```
/// # use eyeopener::info::{HuffmanCode, Placement};
/// let code = HuffmanCode::new(&[0.5, 0.25, 0.25], 2, Placement::High).unwrap();
/// assert_eq!((code.word(0), code.mean_length()), (vec![1], 1.5));
/// ```
#[derive(Clone, Debug)]
pub struct HuffmanCode {
    pub(crate) symbols: usize,
    pub(crate) dummies: usize,
    /// Of each node.
    pub(crate) probabilities: Vec<f64>,
    /// The nodes that each merge joins, likeliest first.
    pub(crate) merges: Vec<Vec<usize>>,
    /// For each node but the root, its parent and its place there.
    parents: Vec<Option<(usize, usize)>>,
    placement: Placement,
}

/// The probabilities of all blocks of `length` symbols, in dictionary order, unless they are over `limit`.
pub(crate) fn extension(source: &[f64], length: usize, limit: usize) -> Option<Vec<f64>> {
    source.len().checked_pow(length as u32).filter(|&count| count <= limit)?;
    Some((0..length).fold(vec![1.0], |blocks, _| {
        blocks.iter().flat_map(|block| source.iter().map(move |p| block * p)).collect()
    }))
}

impl HuffmanCode {
    /// The code with D = `radix` digits, if there is a symbol, no probability is negative, and
    /// `radix` is from 2 to 256. Equally likely symbols keep their order in the list.
    ///
    /// ```
    /// # use eyeopener::info::{HuffmanCode, Placement};
    /// // Three symbols need one ternary digit each.
    /// let code = HuffmanCode::new(&[0.5, 0.25, 0.25], 3, Placement::High).unwrap();
    /// assert_eq!([0, 1, 2].map(|symbol| code.word(symbol)), [[0], [1], [2]]);
    /// ```
    pub fn new(probabilities: &[f64], radix: usize, placement: Placement) -> Option<Self> {
        let symbols = probabilities.len();
        if symbols == 0 || !(2..=256).contains(&radix) || !probabilities.iter().all(|&p| p >= 0.0) {
            return None;
        }
        // Each merge shortens the list by radix − 1, and even a lone symbol needs one digit.
        let leaves = (symbols - 1).max(1).next_multiple_of(radix - 1) + 1;
        let mut code = Self {
            symbols,
            dummies: leaves - symbols,
            probabilities: probabilities.to_vec(),
            merges: vec![],
            parents: vec![None; leaves],
            placement,
        };
        code.probabilities.resize(leaves, 0.0);
        let mut list = code.leaves_by_probability();
        while list.len() > 1 {
            let (node, joined) = (code.probabilities.len(), list.split_off(list.len() - radix));
            code.probabilities.push(joined.iter().map(|&child| code.probabilities[child]).sum());
            code.parents.push(None);
            joined
                .iter()
                .enumerate()
                .for_each(|(place, &child)| code.parents[child] = Some((node, place)));
            code.merges.push(joined);
            code.insert(&mut list, node);
        }
        Some(code)
    }

    pub(crate) fn leaves(&self) -> usize {
        self.symbols + self.dummies
    }

    fn leaves_by_probability(&self) -> Vec<usize> {
        // Products of the same factors in another order differ in their last bits.
        let rounded = |node: usize| (self.probabilities[node].to_bits() + (1 << 9)) >> 10;
        let mut list: Vec<usize> = (0..self.leaves()).collect();
        list.sort_by_key(|&node| Reverse(rounded(node)));
        list
    }

    fn insert(&self, list: &mut Vec<usize>, node: usize) {
        let own = self.probabilities[node];
        let stays_above = |&other: &usize| {
            if metrics_tie(self.probabilities[other], own) {
                self.placement == Placement::Low
            } else {
                self.probabilities[other] > own
            }
        };
        list.insert(list.partition_point(stays_above), node);
    }

    /// The nodes that are left after some merges, from the least likely, which is the order in which
    /// they will be merged.
    pub(crate) fn list_after(&self, merges: usize) -> impl Iterator<Item = usize> {
        let waiting = self.merges[merges..].iter().flat_map(|joined| joined.iter().rev()).copied();
        waiting.chain([self.root()]).filter(move |&node| node < self.leaves() + merges)
    }

    pub(crate) fn children(&self, node: usize) -> &[usize] {
        node.checked_sub(self.leaves()).map_or(&[], |merge| &self.merges[merge])
    }

    pub(crate) fn root(&self) -> usize {
        self.probabilities.len() - 1
    }

    /// The codeword of a symbol: the digits from the root to its leaf. At each node, 0 goes to the
    /// likeliest branch.
    ///
    /// ```
    /// # use eyeopener::info::{HuffmanCode, Placement};
    /// let code = HuffmanCode::new(&[0.6, 0.3, 0.1], 2, Placement::High).unwrap();
    /// assert_eq!([0, 1, 2].map(|symbol| code.word(symbol)), [vec![0], vec![1, 0], vec![1, 1]]);
    /// ```
    ///
    /// # Panics
    /// If `symbol` is past the nodes of the tree.
    pub fn word(&self, symbol: usize) -> Vec<usize> {
        let mut digits: Vec<usize> =
            std::iter::successors(self.parents[symbol], |&(parent, _)| self.parents[parent])
                .map(|(_, place)| place)
                .collect();
        digits.reverse();
        digits
    }

    /// The mean length L = Σ pᵢ·lᵢ, in digits a symbol. It is at least H/log₂ D, and for a source
    /// with any uncertainty less than one digit more.
    ///
    /// ```
    /// # use eyeopener::info::{HuffmanCode, Placement, entropy};
    /// // When every probability is a power of ½, a binary code reaches the entropy.
    /// let source = [0.5, 0.25, 0.125, 0.125];
    /// let code = HuffmanCode::new(&source, 2, Placement::High).unwrap();
    /// assert_eq!(code.mean_length(), entropy(&source));
    /// ```
    pub fn mean_length(&self) -> f64 {
        self.probabilities[self.leaves()..].iter().sum()
    }

    /// The symbols that `digits` spell and where each ends, up to the end or to a word that no symbol has.
    pub(crate) fn decode(&self, digits: &[usize]) -> Vec<(usize, usize)> {
        let (mut found, mut node) = (Vec::new(), self.root());
        for (end, &digit) in (1..).zip(digits) {
            let Some(&child) = self.children(node).get(digit) else { break };
            node = child;
            if node < self.symbols {
                found.push((std::mem::replace(&mut node, self.root()), end));
            }
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::math::seeded;

    #[test]
    fn no_lengths_that_pass_krafts_inequality_do_better() {
        let mut random = seeded(1);
        for (radix, placement) in
            [(2, Placement::High), (2, Placement::Low), (3, Placement::High), (4, Placement::Low)]
                .repeat(6)
        {
            let weights: Vec<f64> = (0..5).map(|_| f64::from(random.random_range(0..6))).collect();
            let all = (0..1024).map(|number| {
                (0..5).map(|place| 1 + (number >> (2 * place) & 3)).collect::<Vec<i32>>()
            });
            let feasible = all.filter(|lengths| {
                lengths.iter().map(|&length| (radix as f64).powi(-length)).sum::<f64>()
                    <= 1.0 + 1e-12
            });
            let best = feasible
                .map(|lengths| {
                    lengths.iter().zip(&weights).map(|(&length, p)| f64::from(length) * p).sum()
                })
                .fold(f64::MAX, f64::min);
            let code = HuffmanCode::new(&weights, radix, placement).unwrap();
            assert_eq!(code.mean_length(), best);
            let digits: Vec<usize> = (0..5).flat_map(|symbol| code.word(symbol)).collect();
            assert!(code.decode(&digits).into_iter().map(|found| found.0).eq(0..5));
        }
    }
}
