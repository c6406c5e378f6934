//! The capacity of a discrete memoryless channel.

use num_complex::Complex64;

use super::{Channel, channel::mean};
use crate::math::solve_system;

/// The search ends when its two bounds are this close, relatively.
const TOLERANCE: f64 = 1e-8;
const MAX_ROUNDS: usize = 60;
const MAX_NEWTON_STEPS: usize = 120;

/// The capacity C = max I(X;Y) of a [`Channel`], and an input distribution that reaches it.
/// Reliable transmission is possible at every rate below C, and at none above.
///
/// ```
/// # use eyeopener::info::Channel;
/// let erasure = Channel::new(vec![vec![0.75, 0.25, 0.0], vec![0.0, 0.25, 0.75]]).unwrap();
/// let capacity = erasure.capacity();
/// assert!((capacity.bits - (1.0 - 0.25)).abs() < 1e-12);
/// assert_eq!(capacity.input, [0.5, 0.5]);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Capacity {
    /// In bits a use.
    pub bits: f64,
    /// The probability of each input symbol.
    pub input: Vec<f64>,
    pub(crate) method: Method,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Method {
    /// The rows are permutations of each other, and the columns have equal sums.
    Symmetric,
    /// Each symbol arrives recognisable, or is erased with this probability.
    Erasure(f64),
    /// The rounds of Blahut–Arimoto, and the estimate that ended the search.
    Iterated { rounds: Vec<Estimate>, last: Estimate },
}

/// An input, with I(X;Y) as a lower bound on the capacity and its greatest divergence as an upper one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Estimate {
    pub input: Vec<f64>,
    pub lower: f64,
    pub upper: f64,
    divergences: Vec<f64>,
}

impl Estimate {
    fn new(channel: &Channel, weights: impl Iterator<Item = f64> + Clone) -> Self {
        let total: f64 = weights.clone().sum();
        let input: Vec<f64> = weights.map(|weight| weight / total).collect();
        let divergences = channel.divergences(&input);
        Self {
            lower: mean(&input, &divergences),
            upper: divergences.iter().copied().fold(0.0, f64::max),
            input,
            divergences,
        }
    }

    pub fn is_tight(&self) -> bool {
        self.upper - self.lower <= TOLERANCE * self.lower
    }

    /// One round of Blahut–Arimoto.
    fn blahut_arimoto_step(&self, channel: &Channel) -> Self {
        Self::new(
            channel,
            self.input.iter().zip(&self.divergences).map(|(p, divergence)| p * divergence.exp2()),
        )
    }

    /// A damped Newton step on I(X;Y) + barrier·Σ ln p(x), and whether it was a full one.
    fn newton_step(&self, channel: &Channel, barrier: f64) -> Option<(Self, bool)> {
        let (p, output) = (&self.input, channel.output(&self.input));
        let centred = |(row, p): (&Vec<f64>, &f64)| {
            row.iter()
                .zip(&output)
                .map(|(w, &q)| if q > 0.0 { p * (w - q) / q.sqrt() } else { 0.0 })
                .collect()
        };
        let centred: Vec<Vec<f64>> = channel.rows().iter().zip(p).map(centred).collect();
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        // The unknowns are the relative changes of p, and a multiplier that keeps its sum at 1.
        let row = |x: usize| {
            let curvature = (0..p.len()).map(|other| {
                dot(&centred[x], &centred[other]) / std::f64::consts::LN_2
                    + if other == x { barrier } else { 0.0 }
            });
            curvature.map(|entry| entry / self.lower).chain([p[x]]).map(Complex64::from).collect()
        };
        let matrix = (0..p.len())
            .map(row)
            .chain([p.iter().chain([&0.0]).map(Complex64::from).collect()])
            .collect();
        let slope = p
            .iter()
            .zip(&self.divergences)
            .map(|(p, divergence)| (p * (divergence - self.lower) + barrier) / self.lower);
        let change =
            solve_system(matrix, &[slope.chain([0.0]).map(Complex64::from).collect()])?.pop()?;
        let steepest = change[..p.len()].iter().map(|change| -change.re).fold(0.0, f64::max);
        let length = (0.9 / steepest).min(1.0);
        let next = Self::new(
            channel,
            p.iter().zip(&change).map(|(p, change)| p * (1.0 + length * change.re)),
        );
        Some((next, length == 1.0))
    }
}

impl Channel {
    /// The greatest I(X;Y) over all input distributions, to within a relative 10⁻⁶.
    ///
    /// Symmetric and erasure channels reach it with equally likely inputs. Any other takes up to 59
    /// rounds of the Blahut–Arimoto algorithm, and then Newton's method if the upper and lower
    /// bounds have not met. For X inputs and Y outputs, a round costs X·Y operations and a Newton
    /// step about X²·(X + Y).
    ///
    /// ```
    /// # use eyeopener::info::Channel;
    /// // The Z channel that loses half its ones has capacity log₂(5/4), with P(1) = 2/5.
    /// let capacity = Channel::new(vec![vec![1.0, 0.0], vec![0.5, 0.5]]).unwrap().capacity();
    /// assert!((capacity.bits - 1.25f64.log2()).abs() < 1e-6);
    /// assert!((capacity.input[1] - 0.4).abs() < 1e-4);
    /// ```
    pub fn capacity(&self) -> Capacity {
        let uniform = Estimate::new(self, std::iter::repeat_n(1.0, self.inputs()));
        if let Some(method) = self.closed_form() {
            return Capacity { bits: uniform.lower, input: uniform.input, method };
        }
        let rounds = std::iter::successors(Some(uniform), |last| {
            (!last.is_tight()).then(|| last.blahut_arimoto_step(self))
        });
        let rounds: Vec<Estimate> = rounds.take(MAX_ROUNDS).collect();
        // A round moves the input by about the capacity itself, so a poor channel would take billions.
        let (mut last, mut current) = (rounds[rounds.len() - 1].clone(), rounds[0].clone());
        let mut barrier = current.lower / self.inputs() as f64;
        for _ in 0..MAX_NEWTON_STEPS {
            let Some((next, full)) =
                (!last.is_tight()).then(|| current.newton_step(self, barrier)).flatten()
            else {
                break;
            };
            barrier = if full { (0.3 * barrier).max(1e-12 * next.lower) } else { barrier };
            if next.upper - next.lower < last.upper - last.lower {
                last = next.clone();
            }
            current = next;
        }
        Capacity {
            bits: last.lower,
            input: last.input.clone(),
            method: Method::Iterated { rounds, last },
        }
    }

    fn closed_form(&self) -> Option<Method> {
        let close = |a: f64, b: f64| (a - b).abs() <= 1e-15;
        let column = |y: usize| self.rows().iter().map(move |row| row[y]);
        let shared: Vec<usize> =
            (0..self.outputs()).filter(|&y| column(y).filter(|&p| p > 0.0).count() > 1).collect();
        if let [erased] = shared[..]
            && column(erased).all(|p| close(p, self.rows()[0][erased]))
        {
            return Some(Method::Erasure(self.rows()[0][erased]));
        }
        let sorted = |row: &Vec<f64>| {
            let mut row = row.clone();
            row.sort_by(f64::total_cmp);
            row
        };
        let (first, share) =
            (sorted(&self.rows()[0]), self.inputs() as f64 / self.outputs() as f64);
        let permuted = self
            .rows()
            .iter()
            .all(|row| sorted(row).into_iter().zip(&first).all(|(a, &b)| close(a, b)));
        (permuted && (0..self.outputs()).all(|y| close(column(y).sum(), share)))
            .then_some(Method::Symmetric)
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::math::seeded;

    #[test]
    fn the_z_channel_has_its_known_capacity_however_poor() {
        for through in [0.5f64, 1e-2, 1e-5, 1e-9] {
            let lost = 1.0 - through;
            let known = (through * (lost / through * (-through).ln_1p()).exp()).ln_1p() / 2f64.ln();
            let found = Channel::new(vec![vec![1.0, 0.0], vec![lost, through]]).unwrap().capacity();
            assert!((found.bits / known - 1.0).abs() < 1e-6, "{through}");
        }
    }

    #[test]
    fn the_two_bounds_meet_on_any_channel() {
        let mut random = seeded(1);
        for trial in 0..120 {
            let (inputs, outputs) = (random.random_range(2..=32), random.random_range(2..=32));
            let (spread, power) = ([1e3, 1.0, 1e-3, 1e-6][trial % 4], [1, 4, 30][trial % 3]);
            let mut row = || {
                let weights: Vec<f64> = (0..outputs)
                    .map(|_| 1.0 + spread * random.random::<f64>().powi(power))
                    .collect();
                weights.iter().map(|weight| weight / weights.iter().sum::<f64>()).collect()
            };
            let channel = Channel::new((0..inputs).map(|_| row()).collect()).unwrap();
            let found = channel.capacity();
            let upper = channel.divergences(&found.input).into_iter().fold(0.0, f64::max);
            assert!(upper <= (1.0 + 1e-6) * found.bits, "trial {trial}: {} to {upper}", found.bits);
        }
    }
}
