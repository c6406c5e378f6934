//! The longest and nearest match in a window, in O(n log n) for a whole text of n letters.
//!
//! Trying every distance is quadratic, and so are chains of earlier occurrences on a text of few letters.
//! But in sorted order the suffixes that start with some letters stand together. A tree of maxima over that order
//! finds the closest on each side that starts in the window, one of which has the longest match. It then tells
//! which of all the suffixes with that match started last.

use std::ops::Range;

pub struct Matcher<'a> {
    text: &'a [char],
    /// Where each suffix starts, in the dictionary order of as many letters as a match may have.
    order: Vec<usize>,
    /// The inverse of `order`.
    rank: Vec<usize>,
    /// Leaf `leaves + rank` holds 1 more than the start of a suffix that has been passed, or else 0.
    /// Node `i` holds the greater of nodes `2i` and `2i + 1`.
    latest: Vec<usize>,
    leaves: usize,
    passed: usize,
}

/// The suffixes, sorted by at least their first `depth` letters. Each round sorts by twice as many as the one before.
fn sort_suffixes(text: &[char], depth: usize) -> Vec<usize> {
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
    while is_tied && sorted_by < depth {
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
    order
}

impl<'a> Matcher<'a> {
    /// For matches of at most `longest` letters.
    pub fn new(text: &'a [char], longest: usize) -> Self {
        let (order, leaves) = (sort_suffixes(text, longest), text.len().next_power_of_two());
        let mut rank = vec![0; text.len()];
        order.iter().enumerate().for_each(|(at, &start)| rank[start] = at);
        Self { text, order, rank, latest: vec![0; 2 * leaves], leaves, passed: 0 }
    }

    fn pass_to(&mut self, position: usize) {
        while self.passed < position {
            let mut node = self.leaves + self.rank[self.passed];
            self.passed += 1;
            while node > 0 {
                self.latest[node] = self.passed;
                node /= 2;
            }
        }
    }

    /// The last start that has been passed, among the suffixes of these ranks.
    fn latest_among(&self, ranks: &Range<usize>) -> Option<usize> {
        let (mut low, mut high) = (self.leaves + ranks.start, self.leaves + ranks.end);
        let mut latest = 0;
        while low < high {
            latest = latest.max(self.latest[low]).max(self.latest[high - 1]);
            (low, high) = (low.div_ceil(2), high / 2);
        }
        latest.checked_sub(1)
    }

    /// Of the passed suffixes that start at `oldest` or later, the closest to a rank: before it for `side` 0, and
    /// after it for 1.
    fn neighbour(&self, rank: usize, oldest: usize, side: usize) -> Option<usize> {
        let has_one = |node: usize| self.latest[node] > oldest;
        let mut node = self.leaves + rank;
        while node > 1 && (node % 2 == side || !has_one(node ^ 1)) {
            node /= 2;
        }
        node = (node > 1).then_some(node ^ 1)?;
        while node < self.leaves {
            let closer = 2 * node + 1 - side;
            node = if has_one(closer) { closer } else { closer ^ 1 };
        }
        Some(self.latest[node] - 1)
    }

    /// The ranks of the suffixes that start with these letters.
    fn starting_with(&self, letters: &[char]) -> Range<usize> {
        let first = |start: usize| &self.text[start..self.text.len().min(start + letters.len())];
        self.order.partition_point(|&start| first(start) < letters)
            ..self.order.partition_point(|&start| first(start) <= letters)
    }

    /// The distance and the length of the match at `position`, or two zeros. It starts at most `window`
    /// letters back, and has at most `longest`, which the text must hold. Positions must not go back.
    pub fn find(&mut self, position: usize, window: usize, longest: usize) -> (usize, usize) {
        self.pass_to(position);
        let ahead = &self.text[position..position + longest];
        let shared = |side| {
            let start =
                self.neighbour(self.rank[position], position.saturating_sub(window), side)?;
            Some(ahead.iter().zip(&self.text[start..]).take_while(|(a, b)| a == b).count())
        };
        let found = shared(0).max(shared(1)).filter(|&length| length > 0).and_then(|length| {
            Some((position - self.latest_among(&self.starting_with(&ahead[..length]))?, length))
        });
        found.unwrap_or((0, 0))
    }
}
