//! The distances between the points of a constellation, and the estimates of error that rest on them.

use super::{Constellation, Points};
use crate::math::q_function;

/// Distances that differ by less than this share are equal. It leaves room for points that are
/// written to twelve digits and lie close together.
const TIE: f64 = 1e-9;

/// The pairs of points at the minimum distance.
#[derive(Clone)]
pub(crate) struct Nearest {
    pub distance: f64,
    /// Each once, with the lower index first.
    pub pairs: Vec<(usize, usize)>,
    order: usize,
}

/// Each distance that occurs, ascending, with its number of unordered pairs.
pub(crate) struct Spectrum {
    pub lines: Vec<(f64, usize)>,
    order: usize,
}

/// The probability that noise of density `n0`/2 carries a point nearer to another at this distance.
fn pairwise_error(distance: f64, n0: f64) -> f64 {
    q_function(distance / (2.0 * n0).sqrt())
}

impl Constellation<Points> {
    /// Visits each unordered pair with its squared distance.
    fn each_pair(&self, mut visit: impl FnMut(usize, usize, f64)) {
        for (one, point) in self.points().iter().enumerate() {
            for (other, far) in self.points().iter().enumerate().skip(one + 1) {
                visit(one, other, (point - far).norm_sqr());
            }
        }
    }

    pub(crate) fn nearest(&self) -> Nearest {
        let (mut least, mut pairs) = (f64::INFINITY, Vec::new());
        self.each_pair(|_, _, square| least = least.min(square));
        self.each_pair(|one, other, square| {
            if square <= least * (1.0 + 2.0 * TIE) {
                pairs.push((one, other));
            }
        });
        Nearest { distance: least.sqrt(), pairs, order: self.order() }
    }

    pub(crate) fn spectrum(&self) -> Spectrum {
        // Positive floats are in the order of their bits.
        let mut squares = Vec::new();
        self.each_pair(|_, _, square| squares.push(square.to_bits()));
        squares.sort_unstable();
        let lines = squares.into_iter().map(|square| (f64::from_bits(square).sqrt(), 1)).collect();
        Spectrum { lines, order: self.order() }.merged(TIE)
    }
}

impl Nearest {
    /// The mean number of nearest neighbours of a point.
    pub fn neighbours(&self) -> f64 {
        2.0 * self.pairs.len() as f64 / self.order as f64
    }

    /// The terms of the union bound at the minimum distance.
    pub fn error(&self, n0: f64) -> f64 {
        self.neighbours() * pairwise_error(self.distance, n0)
    }
}

impl Spectrum {
    /// Each line takes in those that exceed it by no more than this share, so the bound stays a bound.
    pub fn merged(&self, share: f64) -> Self {
        let mut lines: Vec<(f64, usize)> = Vec::new();
        for &(distance, pairs) in &self.lines {
            match lines.last_mut() {
                Some(last) if distance <= last.0 * (1.0 + share) => last.1 += pairs,
                _ => lines.push((distance, pairs)),
            }
        }
        Self { lines, order: self.order }
    }

    /// For equally likely points. It may exceed 1.
    pub fn union_bound(&self, n0: f64) -> f64 {
        let terms = self.lines.iter().map(|&(d, pairs)| pairs as f64 * pairwise_error(d, n0));
        2.0 * terms.take_while(|&term| term > 0.0).fold(0.0, |sum, term| sum + term)
            / self.order as f64
    }
}
