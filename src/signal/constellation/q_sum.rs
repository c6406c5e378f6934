//! The probabilities of rectangles as sums of Q terms, with like terms collected.
//!
//! The noise along one axis of a rectangle is independent of that along the other. So with u and v
//! the chances of lying beyond a border on each axis, a point is inside with probability
//! (1 − u)(1 − v), and outside with u + v − uv.

use std::collections::BTreeMap;

/// `weight` times the product of Q(a/σ) over none, one or two `distances` a, each above 0.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct QTerm {
    pub weight: f64,
    pub distances: Vec<f64>,
}

pub(super) struct QSum {
    /// Distances are told apart to this step.
    step: f64,
    /// By their number of factors and their distances, each with the sum of the sizes of its parts.
    terms: BTreeMap<[i64; 3], (QTerm, f64)>,
}

impl QSum {
    pub fn new(step: f64) -> Self {
        Self { step, terms: BTreeMap::new() }
    }

    /// Adds a product of at most two tails, at distances of any sign.
    pub fn add(&mut self, weight: f64, distances: &[f64]) {
        let (least, rest): (f64, &[f64]) = match *distances {
            [a, b] if b < a => return self.add(weight, &[b, a]),
            [least, ref rest @ ..] => (least, rest),
            [] => (f64::INFINITY, &[]),
        };
        if least.abs() <= self.step {
            self.add(weight / 2.0, rest);
        } else if least < 0.0 {
            // Q(−x) = 1 − Q(x).
            self.add(weight, rest);
            self.add(-weight, &[&[-least], rest].concat());
        } else {
            let place = |at: usize| distances.get(at).map_or(0, |a| (a / self.step).round() as i64);
            let (term, size) = (self.terms.entry([distances.len() as i64, place(0), place(1)]))
                .or_insert_with(|| (QTerm { weight: 0.0, distances: distances.to_vec() }, 0.0));
            term.weight += weight;
            *size += weight.abs();
        }
    }

    /// `axes` holds the distances to a rectangle's borders across each of its axes.
    pub fn add_outside(&mut self, weight: f64, axes: &[Vec<f64>; 2]) {
        axes.iter().flatten().for_each(|&a| self.add(weight, &[a]));
        for &a in &axes[0] {
            axes[1].iter().for_each(|&b| self.add(-weight, &[a, b]));
        }
    }

    pub fn add_inside(&mut self, weight: f64, axes: &[Vec<f64>; 2]) {
        self.add(weight, &[]);
        self.add_outside(-weight, axes);
    }

    /// Those that did not cancel: the constant, the single tails and then the products, nearest first.
    pub fn terms(self) -> Vec<QTerm> {
        let kept = self.terms.into_values().filter(|(term, size)| term.weight.abs() > 1e-12 * size);
        kept.map(|(term, _)| term).collect()
    }
}
