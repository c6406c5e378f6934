//! The rank of H, and the shortest cycle of its graph.

use super::SparseCode;

/// A row of H, once the rows above have cleared all they can from its left.
pub struct ReducedCheck {
    /// Its row of [H | I], packed. Elimination fills a large matrix in, and few rows are ever looked at.
    limbs: Vec<u64>,
    /// How many of the limbs are of H.
    left: usize,
}

fn ones(limbs: &[u64]) -> impl DoubleEndedIterator<Item = usize> {
    (0..64 * limbs.len()).filter(|place| limbs[place / 64] >> (place % 64) & 1 == 1)
}

impl ReducedCheck {
    /// The rows of H that add up to it, ascending. The last is its own.
    pub fn sum_of(&self) -> impl DoubleEndedIterator<Item = usize> {
        ones(&self.limbs[self.left..])
    }

    /// Where its ones stand.
    pub fn bits(&self) -> Vec<usize> {
        ones(&self.limbs[..self.left]).collect()
    }

    /// Whether it has no ones left, since it depends on the rows above.
    pub fn is_redundant(&self) -> bool {
        self.limbs[..self.left].iter().all(|&limb| limb == 0)
    }
}

impl SparseCode {
    /// Gaussian elimination on [H | I]. The rows that keep a one all start in different columns, so they
    /// count the rank. It takes up to m²(n + m)/64 operations.
    pub fn reduced_checks(&self) -> Vec<ReducedCheck> {
        let left = self.n().div_ceil(64);
        let mut reduced: Vec<ReducedCheck> = Vec::with_capacity(self.m());
        let mut starting_at = vec![None; self.n()];
        for (check, bits) in self.checks.iter().enumerate() {
            let mut limbs = vec![0u64; left + check / 64 + 1];
            for place in bits.iter().copied().chain([64 * left + check]) {
                limbs[place / 64] |= 1 << (place % 64);
            }
            let mut cleared = 0;
            while let Some(at) = (cleared..left).find(|&at| limbs[at] != 0) {
                let first = 64 * at + limbs[at].trailing_zeros() as usize;
                // The first row to start in a column keeps it.
                let Some(above) = reduced.get(*starting_at[first].get_or_insert(check)) else {
                    break;
                };
                limbs[at..]
                    .iter_mut()
                    .zip(&above.limbs[at..])
                    .for_each(|(own, other)| *own ^= other);
                cleared = at;
            }
            reduced.push(ReducedCheck { limbs, left });
        }
        reduced
    }

    /// The edges of a shortest cycle in order, starting from a bit. Their number is the girth.
    ///
    /// It searches breadth first from each bit, and no deeper than could better the best so far.
    pub fn shortest_cycle(&self) -> Option<Vec<usize>> {
        // The nodes are the bits and then the checks.
        let n = self.n();
        let of_checks: Vec<Vec<usize>> =
            self.check_edges.iter().map(|edges| edges.clone().collect()).collect();
        let across = |node: usize, edge: usize| {
            if node < n { n + self.edges[edge].check } else { self.edges[edge].bit }
        };
        let mut best: Option<Vec<usize>> = None;
        // The root of the search that last reached each node, and the edge by which it did.
        let mut reached: Vec<Option<(usize, usize)>> = vec![None; n + self.m()];
        for root in 0..n {
            let (mut queue, mut next) = (vec![(root, 0)], 0);
            'search: while let Some(&(node, depth)) = queue.get(next) {
                next += 1;
                if best.as_ref().is_some_and(|best| best.len() <= 2 * depth + 2) {
                    break;
                }
                let edges = if node < n { &self.bit_edges[node] } else { &of_checks[node - n] };
                for &edge in edges.iter() {
                    let other = across(node, edge);
                    if node != root && reached[node] == Some((root, edge)) {
                        continue;
                    } else if reached[other].is_none_or(|(by, _)| by != root) {
                        reached[other] = Some((root, edge));
                        queue.push((other, depth + 1));
                        continue;
                    }
                    let to_root = |mut node: usize| {
                        let mut path = Vec::new();
                        while let Some((_, edge)) = reached[node].filter(|_| node != root) {
                            path.push(edge);
                            node = across(node, edge);
                        }
                        path
                    };
                    // If the two paths overlap, a later root finds the shorter cycle within them.
                    let mut cycle = to_root(other);
                    cycle.reverse();
                    cycle.push(edge);
                    cycle.extend(to_root(node));
                    best = Some(cycle);
                    break 'search;
                }
            }
        }
        best
    }
}
