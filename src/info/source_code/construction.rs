//! Prefix codes from lengths, and by the methods of Shannon, Elias and Fano. Each makes its words in dictionary order.

use std::ops::Range;

use super::{SourceCode, Word};
use crate::{info::Weights, math::Ratio};

/// From the shortest up, each word is the one before plus 1, filled up with zeros. There is none if the lengths break
/// Kraft's inequality.
pub(crate) fn canonical(lengths: &[usize], radix: usize) -> Option<SourceCode> {
    let mut order: Vec<usize> = (0..lengths.len()).collect();
    order.sort_by_key(|&symbol| lengths[symbol]);
    let (mut words, mut word) = (vec![Word::new(); lengths.len()], Word::new());
    for symbol in order {
        if !word.is_empty() {
            let carry = word.iter().rposition(|&digit| usize::from(digit) + 1 < radix)?;
            word.truncate(carry + 1);
            word[carry] += 1;
        }
        word.resize(lengths[symbol], 0);
        words[symbol].clone_from(&word);
    }
    Some(SourceCode::new(words))
}

/// A code whose words are the first digits of a point in each symbol's interval. No probability may be 0.
pub(crate) struct Expansions {
    /// The weights and the points, both in the order of the code's words.
    pub weights: Weights,
    pub points: Vec<Ratio>,
}

impl Expansions {
    /// In falling order, the sum of the probabilities before the symbol, to ⌈−log p⌉ digits and at least one.
    pub fn shannon(weights: &Weights, radix: usize) -> (SourceCode, Self) {
        let (order, weights) = weights.falling();
        let points: Vec<Ratio> = (0..order.len()).map(|place| weights.share(0..place)).collect();
        let mut words = vec![Word::new(); order.len()];
        for (place, symbol) in order.into_iter().enumerate() {
            let length = weights.probability(place).places(radix).max(1);
            words[symbol] = points[place].expansion(radix, length);
        }
        (SourceCode::new(words), Self { weights, points })
    }

    /// In the given order, the middle of the symbol's interval, to ⌈−log p⌉ + 1 digits.
    pub fn elias(weights: &Weights, radix: usize) -> (SourceCode, Self) {
        let (mut points, mut words) = (Vec::new(), Vec::new());
        for symbol in 0..weights.symbols() {
            let ends = weights.before(symbol) + weights.before(symbol + 1);
            let middle = Ratio::new(ends, weights.total() * 2u8);
            words.push(middle.expansion(radix, weights.probability(symbol).places(radix) + 1));
            points.push(middle);
        }
        (SourceCode::new(words), Self { weights: weights.clone(), points })
    }
}

/// The trace of Fano's binary method.
pub(crate) struct Fano {
    /// In falling order, which is that of the code's words.
    pub weights: Weights,
    /// Each group comes before its parts, and the upper part before the lower.
    pub splits: Vec<Split>,
}

/// A group of neighbours whose words share `depth` digits. Those before `at` take a 0, and the others a 1.
pub(crate) struct Split {
    pub group: Range<usize>,
    pub at: usize,
    pub depth: usize,
}

impl Fano {
    /// Splits each group as evenly as it can, at the earlier of two equal places. A lone symbol gets the word 0.
    pub fn new(weights: &Weights) -> (SourceCode, Self) {
        let (order, weights) = weights.falling();
        let mut words = vec![vec![0; usize::from(order.len() == 1)]; order.len()];
        let (mut splits, mut groups) = (Vec::new(), vec![(0..order.len(), 0)]);
        while let Some((group, depth)) = groups.pop() {
            if group.len() < 2 {
                continue;
            }
            // Moving on helps until the middle of the next symbol reaches the middle of the group.
            let ends = weights.before(group.start) + weights.before(group.end);
            let at = (group.start + 1..group.end)
                .find(|&at| weights.before(at) + weights.before(at + 1) >= ends)
                .unwrap_or(group.end - 1);
            group.clone().for_each(|place| words[order[place]].push(u8::from(place >= at)));
            groups.extend([(at..group.end, depth + 1), (group.start..at, depth + 1)]);
            splits.push(Split { group, at, depth });
        }
        (SourceCode::new(words), Self { weights, splits })
    }
}
