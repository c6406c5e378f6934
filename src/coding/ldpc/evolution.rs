//! Density evolution on the erasure channel: how very long codes with given degrees decode.

use super::SparseCode;
use crate::math::narrow;

/// The points at which a curve is scanned, in equal ratios from 1 down to [`LEAST_SHARE`].
const SCAN_POINTS: usize = 2000;
const LEAST_SHARE: f64 = 1e-7;

/// The nodes of one side of the graph: each degree that occurs, ascending, and how many nodes have it.
pub struct Degrees(pub Vec<(usize, usize)>);

impl Degrees {
    fn of(mut degrees: Vec<usize>) -> Self {
        degrees.sort();
        Self(degrees.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).collect())
    }

    /// How many nodes have this degree.
    pub fn count(&self, degree: usize) -> usize {
        self.0.iter().find(|own| own.0 == degree).map_or(0, |own| own.1)
    }

    /// Σ f(d − 1) over the edges, where d is the degree of an edge's node, over the number of edges.
    fn mean_over_edges(&self, f: impl Fn(i32) -> f64) -> f64 {
        let (mut sum, mut edges) = (0.0, 0.0);
        for &(degree, count) in self.0.iter().filter(|own| own.0 > 0) {
            sum += (degree * count) as f64 * f(degree as i32 - 1);
            edges += (degree * count) as f64;
        }
        sum / edges
    }

    /// The degree polynomial from the edges' side: λ(x) for the bits, and ρ(x) for the checks.
    pub fn at(&self, x: f64) -> f64 {
        self.mean_over_edges(|power| x.powi(power))
    }
}

/// All the codes with the same shares of each degree. Only its degrees have a meaning if the graph has no edge.
pub struct Ensemble {
    pub bits: Degrees,
    pub checks: Degrees,
}

fn scanned(index: usize) -> f64 {
    LEAST_SHARE.powf(index as f64 / SCAN_POINTS as f64)
}

impl Ensemble {
    pub fn of(code: &SparseCode) -> Self {
        Self {
            bits: Degrees::of(code.variable_degrees()),
            checks: Degrees::of(code.check_degrees()),
        }
    }

    pub fn is_regular(&self) -> bool {
        self.bits.0.len() == 1 && self.checks.0.len() == 1
    }

    /// The share of the checks' messages that are erased, when `x` of the bits' are: 1 − ρ(1 − x).
    pub fn check_erasures(&self, x: f64) -> f64 {
        self.checks.mean_over_edges(|power| 1.0 - (1.0 - x).powi(power))
    }

    /// The share of the bits' messages that are erased one round later: ε·λ(1 − ρ(1 − x)).
    pub fn next(&self, erasure: f64, x: f64) -> f64 {
        erasure * self.bits.at(self.check_erasures(x))
    }

    /// The ε at which decoding would stand still at `x`.
    fn stalling(&self, x: f64) -> f64 {
        x / self.next(1.0, x)
    }

    /// The greatest ε at which the erasures die out, and the x at which the curve then touches the diagonal.
    /// It touches nowhere if they die out for every ε.
    pub fn threshold(&self) -> (f64, Option<f64>) {
        // Such a bit only ever repeats the channel.
        if self.bits.count(1) > 0 {
            return (0.0, Some(0.0));
        }
        let (mut best, mut least) = (0, f64::INFINITY);
        for index in 0..=SCAN_POINTS {
            let erasure = self.stalling(scanned(index));
            if erasure < least {
                (best, least) = (index, erasure);
            }
        }
        let (mut low, mut high) = (scanned(best + 1), scanned(best.saturating_sub(1)));
        for _ in 0..60 {
            let third = (high - low) / 3.0;
            if self.stalling(low + third) < self.stalling(high - third) {
                high -= third;
            } else {
                low += third;
            }
        }
        match (self.stalling(high), 1.0 / self.slope_at_zero()) {
            (inner, stable) if inner.min(stable) > 1.0 => (1.0, None),
            (inner, stable) if stable <= inner * (1.0 + 1e-7) => (stable, Some(0.0)),
            (inner, _) => (inner, Some(high)),
        }
    }

    /// λ′(0)·ρ′(1). The last erasures die out only if ε times this is at most 1.
    pub fn slope_at_zero(&self) -> f64 {
        self.bits.mean_over_edges(|power| f64::from(power == 1))
            * self.checks.mean_over_edges(f64::from)
    }

    /// Where the erasures settle: the greatest x that one more round leaves as it is.
    pub fn fixed_point(&self, erasure: f64) -> f64 {
        let holds = |x: f64| self.next(erasure, x) >= x;
        // Just above the threshold, the curve passes the diagonal between two points of the scan.
        let touching = self.threshold().1.filter(|&x| x > 0.0 && holds(x));
        let found = (0..=SCAN_POINTS).map(scanned).find(|&x| holds(x));
        let low = found.unwrap_or(0.0).max(touching.unwrap_or(0.0));
        if low == 0.0 {
            return self.next(erasure, 0.0);
        }
        narrow((low, (low / scanned(1)).min(1.0)), |x| !holds(x)).0
    }
}
