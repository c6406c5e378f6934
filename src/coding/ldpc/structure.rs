//! The rank of H, and the shortest cycle of its graph.

use super::SparseCode;

/// A row of H, once the rows above have cleared all they can from its left.
pub struct ReducedCheck {
    /// The rows of H that add up to it, ascending. The last is its own.
    pub sum_of: Vec<usize>,
    /// Where its ones stand. It has none if it depends on the rows above.
    pub bits: Vec<usize>,
}

fn ones(limbs: &[u64]) -> impl Iterator<Item = usize> {
    let filled = limbs.iter().enumerate().filter(|(_, limb)| **limb != 0);
    filled.flat_map(|(at, limb)| {
        (limb.trailing_zeros() as usize..64)
            .filter(move |place| limb >> place & 1 == 1)
            .map(move |place| 64 * at + place)
    })
}

impl SparseCode {
    /// Gaussian elimination on [H | I]. The rows that keep a one all start in different columns, so they
    /// count the rank. It takes up to m²(n + m)/64 operations.
    pub fn reduced_checks(&self) -> Vec<ReducedCheck> {
        let left = self.n().div_ceil(64);
        let mut starting_at: Vec<Option<Vec<u64>>> = vec![None; self.n()];
        let reduce = |(check, bits): (usize, &Vec<usize>)| {
            let mut row = vec![0u64; left + check / 64 + 1];
            for place in bits.iter().copied().chain([64 * left + check]) {
                row[place / 64] |= 1 << (place % 64);
            }
            for first in 0..self.n() {
                if row[first / 64] >> (first % 64) & 1 == 0 {
                    continue;
                }
                let Some(other) = &starting_at[first] else {
                    starting_at[first] = Some(row.clone());
                    break;
                };
                row.iter_mut().zip(other).for_each(|(own, other)| *own ^= other);
            }
            ReducedCheck {
                sum_of: ones(&row[left..]).collect(),
                bits: ones(&row[..left]).collect(),
            }
        };
        self.checks.iter().enumerate().map(reduce).collect()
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
