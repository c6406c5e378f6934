//! The longest and nearest match in a window, in O(n log n) for a whole text of n letters.
//!
//! Trying every distance is quadratic, and so are chains of earlier occurrences on a text of few letters.
//! But in sorted order the suffixes that start with some letters stand together, and a tree of maxima
//! over that order tells which of them started last.

use std::ops::Range;

pub struct Matcher<'a> {
    text: &'a [char],
    /// Where each suffix starts, in dictionary order.
    order: Vec<usize>,
    /// The inverse of `order`.
    rank: Vec<usize>,
    /// Leaf `n + rank` holds 1 more than the start of a suffix that has been passed, or else 0.
    /// Node `i` holds the greater of nodes `2i` and `2i + 1`.
    latest: Vec<usize>,
    passed: usize,
}

/// The suffix array and its inverse. Each round sorts by twice as many letters as the one before.
fn sort_suffixes(text: &[char]) -> (Vec<usize>, Vec<usize>) {
    let n = text.len();
    let mut order: Vec<usize> = (0..n).collect();
    order.sort_unstable_by_key(|&start| text[start]);
    // Suffixes that are alike so far share the rank of the first of them.
    let mut rank = vec![0; n];
    for at in 1..n {
        let (before, own) = (order[at - 1], order[at]);
        rank[own] = if text[before] == text[own] { rank[before] } else { at };
    }
    let (mut sorted_by, mut is_tied) = (1, n > 1);
    while is_tied {
        let mut by_second_half: Vec<usize> = (n - sorted_by..n).collect();
        by_second_half.extend(order.iter().filter_map(|start| start.checked_sub(sorted_by)));
        let mut free: Vec<usize> = (0..n).collect();
        for start in by_second_half {
            order[free[rank[start]]] = start;
            free[rank[start]] += 1;
        }
        let mut finer = vec![0; n];
        is_tied = false;
        for at in 1..n {
            let (before, own) = (order[at - 1], order[at]);
            let is_alike = rank[before] == rank[own]
                && rank.get(before + sorted_by) == rank.get(own + sorted_by);
            finer[own] = if is_alike { finer[before] } else { at };
            is_tied |= is_alike;
        }
        (rank, sorted_by) = (finer, 2 * sorted_by);
    }
    (order, rank)
}

impl<'a> Matcher<'a> {
    pub fn new(text: &'a [char]) -> Self {
        let (order, rank) = sort_suffixes(text);
        Self { text, order, rank, latest: vec![0; 2 * text.len()], passed: 0 }
    }

    fn pass_to(&mut self, position: usize) {
        while self.passed < position {
            let mut node = self.text.len() + self.rank[self.passed];
            self.passed += 1;
            while node > 0 {
                self.latest[node] = self.passed;
                node /= 2;
            }
        }
    }

    /// The last start that has been passed, among the suffixes of these ranks.
    fn latest_among(&self, ranks: &Range<usize>) -> Option<usize> {
        let (mut low, mut high) = (self.text.len() + ranks.start, self.text.len() + ranks.end);
        let mut latest = 0;
        while low < high {
            latest = latest.max(self.latest[low]).max(self.latest[high - 1]);
            (low, high) = (low.div_ceil(2), high / 2);
        }
        latest.checked_sub(1)
    }

    /// Of suffixes that share their first `shared` letters, those that go on with `letters`.
    fn narrow(&self, ranks: Range<usize>, shared: usize, letters: &[char]) -> Range<usize> {
        let next = |start: usize| {
            &self.text[start + shared..self.text.len().min(start + shared + letters.len())]
        };
        let starts = &self.order[ranks.clone()];
        ranks.start + starts.partition_point(|&start| next(start) < letters)
            ..ranks.start + starts.partition_point(|&start| next(start) <= letters)
    }

    /// The distance and the length of the match at `position`, or two zeros. It starts at most `window`
    /// letters back, and has at most `longest`, which the text must hold. Positions must not go back.
    pub fn find(&mut self, position: usize, window: usize, longest: usize) -> (usize, usize) {
        self.pass_to(position);
        let (text, mut ranks) = (self.text, 0..self.text.len());
        let (mut distance, mut length, mut shared) = (0, 0, 0);
        while length < longest {
            // The nearest match stays the nearest for as long as it goes on.
            if length == 0 || text[position + length - distance] != text[position + length] {
                ranks = self.narrow(ranks, shared, &text[position + shared..=position + length]);
                shared = length + 1;
                match self.latest_among(&ranks) {
                    Some(start) if position - start <= window => distance = position - start,
                    _ => break,
                }
            }
            length += 1;
        }
        (distance, length)
    }
}
