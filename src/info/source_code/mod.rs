//! Codes that give each symbol a word: their tree, Kraft's sum, and the ways to parse a string.

mod construction;
mod decodability;
#[cfg(test)]
mod tests;

use std::ops::Range;

use num_bigint::BigUint;

pub(crate) use construction::{Expansions, Fano, Split, canonical};
pub(crate) use decodability::{CodeClass, Ending, SuffixSets};

use crate::math::Ratio;

/// Digits, each below the radix.
pub(crate) type Word = Vec<u8>;

/// Σ D^(−ℓ) over the lengths. A uniquely decodable code with these lengths exists just when it is at most 1.
pub(crate) fn kraft_sum(lengths: &[usize], radix: usize) -> Ratio {
    let mut counts = vec![0usize; lengths.iter().max().map_or(0, |longest| longest + 1)];
    lengths.iter().for_each(|&length| counts[length] += 1);
    let above = counts.iter().fold(BigUint::ZERO, |sum, &count| sum * radix + count);
    Ratio::new(above, BigUint::from(radix).pow(counts.len().saturating_sub(1) as u32))
}

/// A word for each symbol. None is empty, but they may repeat or start one another.
#[derive(Clone, Debug, Default)]
pub(crate) struct SourceCode {
    pub words: Vec<Word>,
    /// The symbols in the dictionary order of their words, in which those under any node of the tree are neighbours.
    pub sorted: Vec<usize>,
}

/// A node of the code tree, which stands for the `depth` digits that lead to it.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub depth: usize,
    /// The places in [`SourceCode::sorted`] of the words that start with those digits.
    pub under: Range<usize>,
}

/// The ways to cut a string into words.
pub(crate) struct Parsings {
    /// The symbols of each, but of no more than two.
    pub found: Vec<Vec<usize>>,
    /// The most digits from the start that whole words can cover.
    pub reach: usize,
}

impl SourceCode {
    pub fn new(words: Vec<Word>) -> Self {
        let mut sorted: Vec<usize> = (0..words.len()).collect();
        sorted.sort_by(|&a, &b| words[a].cmp(&words[b]));
        Self { words, sorted }
    }

    pub fn root(&self) -> Node {
        Node { depth: 0, under: 0..self.words.len() }
    }

    pub fn child(&self, node: &Node, digit: u8) -> Node {
        let under = &self.sorted[node.under.clone()];
        let next = |symbol: &usize| self.words[*symbol].get(node.depth).copied();
        let start = node.under.start + under.partition_point(|symbol| next(symbol) < Some(digit));
        let end = node.under.start + under.partition_point(|symbol| next(symbol) <= Some(digit));
        Node { depth: node.depth + 1, under: start..end }
    }

    /// The symbols whose words end at a node, and those whose words go on from it.
    pub fn symbols(&self, node: &Node) -> (&[usize], &[usize]) {
        let under = &self.sorted[node.under.clone()];
        under.split_at(under.partition_point(|&symbol| self.words[symbol].len() == node.depth))
    }

    /// The nodes that `digits` lead through, for as long as some word starts that way.
    fn path(&self, digits: &[u8]) -> impl Iterator<Item = Node> {
        digits.iter().scan(self.root(), |node, &digit| {
            *node = self.child(node, digit);
            (!node.under.is_empty()).then(|| node.clone())
        })
    }

    /// It takes a walk down the tree from each place where a word can end.
    pub fn parse(&self, digits: &[u8]) -> Parsings {
        // For each place, up to two ways to reach it: the last symbol, and which way led to its start.
        let mut ways: Vec<Vec<(usize, usize)>> = vec![Vec::new(); digits.len() + 1];
        let mut reach = 0;
        for start in 0..digits.len() {
            let earlier = if start == 0 { 1 } else { ways[start].len() };
            for node in self.path(&digits[start..]).take_while(|_| earlier > 0) {
                for &symbol in self.symbols(&node).0.iter().take(2) {
                    let end = &mut ways[start + node.depth];
                    end.extend((0..earlier).map(|way| (symbol, way)).take(2 - end.len()));
                    reach = reach.max(start + node.depth);
                }
            }
        }
        let traced = |mut way: usize| {
            let (mut symbols, mut end) = (Vec::new(), digits.len());
            while end > 0 {
                let (symbol, earlier) = ways[end][way];
                symbols.push(symbol);
                (end, way) = (end - self.words[symbol].len(), earlier);
            }
            symbols.reverse();
            symbols
        };
        Parsings { found: (0..ways[digits.len()].len()).map(traced).collect(), reach }
    }
}
