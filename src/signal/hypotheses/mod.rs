//! Deciding between two hypotheses, H₀ and H₁, from the likelihood ratio Λ = p₁/p₀.
//!
//! The rules of maximum likelihood, of maximum a posteriori probability, of least risk and of Neyman and Pearson all
//! decide H₁ where Λ exceeds some level η. They differ only in that level. A tie goes to H₀.

mod density;
mod samples;
#[cfg(test)]
mod tests;

pub use density::{Density, Distribution, Tail};
pub use samples::{Samples, Statistic};

use crate::math::narrow;

/// Values that differ by less than this share are tied.
const TIE: f64 = 1e-12;

/// Whether `value` is above `level` and not tied with it. An undefined value is not.
pub fn exceeds(value: f64, level: f64) -> bool {
    value > level && !(level.is_finite() && value - level <= TIE * level.abs().max(1.0))
}

/// The densities of one observation under H₀ and under H₁. They are of one distribution, and differ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hypotheses(pub [Density; 2]);

/// An interval on which ln Λ(r) = a·r² + b·r + c.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Piece {
    pub from: f64,
    pub to: f64,
    /// `[a, b, c]`. Where only one hypothesis is possible c is infinite, and where neither is it is NaN.
    pub coefficients: [f64; 3],
}

/// A partition of the line, whose decision changes at each threshold.
#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    /// Ascending.
    pub thresholds: Vec<f64>,
    /// The hypothesis that is decided below the first threshold.
    pub lowest: usize,
}

impl Rule {
    /// The intervals on which a hypothesis is decided.
    pub fn region(&self, hypothesis: usize) -> Vec<(f64, f64)> {
        let edges = [&[f64::NEG_INFINITY], &self.thresholds[..], &[f64::INFINITY]].concat();
        let intervals = edges.windows(2).map(|pair| (pair[0], pair[1]));
        intervals.skip(hypothesis ^ self.lowest).step_by(2).collect()
    }

    pub fn decide(&self, r: f64) -> usize {
        let is_tied = self.thresholds.iter().any(|at| (r - at).abs() <= TIE * at.abs());
        let passed = self.thresholds.iter().filter(|&&at| at < r).count();
        if is_tied { 0 } else { (self.lowest + passed) % 2 }
    }
}

impl Piece {
    /// Where ln Λ crosses `level`, ascending, and whether it is above the level before that. The piece's ends are ignored.
    fn crossings(self, level: f64) -> (Vec<f64>, bool) {
        let [a, b, c] = self.coefficients;
        if !level.is_finite() || (a, b) == (0.0, 0.0) {
            return (Vec::new(), exceeds(c, level));
        }
        let c = if exceeds(c, level) || exceeds(level, c) { c - level } else { 0.0 };
        let discriminant = b * b - 4.0 * a * c;
        if a == 0.0 {
            (vec![-c / b], b < 0.0)
        } else if discriminant <= TIE * b * b {
            (Vec::new(), a > 0.0)
        } else {
            // This form of the roots subtracts no two numbers that are nearly equal.
            let q = -(b + discriminant.sqrt().copysign(b)) / 2.0;
            (vec![(q / a).min(c / q), (q / a).max(c / q)], a > 0.0)
        }
    }
}

impl Hypotheses {
    pub fn distribution(self) -> Distribution {
        self.0[0].distribution
    }

    /// ln Λ(r). It is infinite where only one hypothesis is possible, and NaN where neither is.
    pub fn log_ratio(self, r: f64) -> f64 {
        let [zero, one] = self.0;
        (zero.scale / one.scale).ln() + (one.exponent(r) - zero.exponent(r))
    }

    /// The least and the greatest value that can be observed.
    pub fn observable(self) -> (f64, f64) {
        let [zero, one] = self.0.map(Density::support);
        (zero.0.min(one.0), zero.1.max(one.1))
    }

    /// The side of H₀ on which H₁ lies.
    pub fn side(self) -> Tail {
        if self.0[1].mean >= self.0[0].mean { Tail::Upper } else { Tail::Lower }
    }

    /// Whether Λ never turns back, so that one threshold serves every level.
    pub fn is_monotone(self) -> bool {
        self.0[0].scale == self.0[1].scale || self.distribution() == Distribution::Exponential
    }

    /// ln Λ over all that can be observed, from left to right.
    pub fn pieces(self) -> Vec<Piece> {
        let (low, high) = self.observable();
        let mut edges = vec![low, high];
        for density in self.0 {
            match density.distribution {
                Distribution::Uniform => edges.extend(<[f64; 2]>::from(density.support())),
                Distribution::Laplace => edges.push(density.mean),
                _ => {}
            }
        }
        edges.sort_by(f64::total_cmp);
        let least = TIE * self.0[0].scale.min(self.0[1].scale);
        edges.dedup_by(|next, last| *next - *last <= least);
        let piece = |pair: &[f64]| {
            let (from, to) = (pair[0], pair[1]);
            Piece { from, to, coefficients: self.coefficients(from, to) }
        };
        edges.windows(2).map(piece).collect()
    }

    fn coefficients(self, from: f64, to: f64) -> [f64; 3] {
        let [zero, one] = self.0.map(|Density { distribution, mean, scale }| match distribution {
            Distribution::Gaussian => [-0.5, mean, -mean * mean / 2.0].map(|k| k / (scale * scale)),
            Distribution::Laplace if from >= mean || to.is_infinite() => {
                [0.0, -1.0 / scale, mean / scale]
            }
            Distribution::Laplace => [0.0, 1.0 / scale, -mean / scale],
            Distribution::Exponential => [0.0, -1.0 / scale, 0.0],
            Distribution::Uniform if (from.midpoint(to) - mean).abs() < scale => [0.0; 3],
            Distribution::Uniform => [0.0, 0.0, f64::NEG_INFINITY],
        });
        let peaks = (self.0[0].scale / self.0[1].scale).ln();
        [one[0] - zero[0], one[1] - zero[1], one[2] - zero[2] + peaks]
    }

    /// The rule that decides H₁ where ln Λ exceeds `level`, which may be infinite.
    pub fn likelihood_rule(self, level: f64) -> Rule {
        // Squares of means would swamp a narrow Gaussian, so it is moved to 0 first.
        let [zero, one] = self.0;
        let origin = match self.distribution() {
            Distribution::Gaussian if one.scale < zero.scale => one.mean,
            Distribution::Gaussian => zero.mean,
            _ => 0.0,
        };
        let moved = Self(self.0.map(|density| Density { mean: density.mean - origin, ..density }));
        // Where each stretch starts, and whether it decides H₁.
        let mut stretches = Vec::new();
        for piece in moved.pieces() {
            let length = piece.to - piece.from;
            let grace = if length.is_finite() { 10.0 * TIE * length } else { 0.0 };
            let (crossings, mut is_above) = piece.crossings(level);
            let (before, rest) =
                crossings.split_at(crossings.partition_point(|&at| at <= piece.from + grace));
            is_above ^= before.len() == 1;
            stretches.push((piece.from, is_above));
            for &at in rest.iter().filter(|&&at| at < piece.to - grace) {
                is_above = !is_above;
                stretches.push((at, is_above));
            }
        }
        stretches.dedup_by_key(|stretch| stretch.1);
        let thresholds = stretches[1..].iter().map(|stretch| self.dusted(origin + stretch.0));
        Rule { thresholds: thresholds.collect(), lowest: stretches[0].1.into() }
    }

    /// A threshold that only rounding keeps from 0 is 0.
    fn dusted(self, threshold: f64) -> f64 {
        let size = self.0[0].mean.abs().min(self.0[1].mean.abs());
        let is_dust = threshold.abs() <= TIE * size;
        if is_dust && self.distribution() != Distribution::Exponential { 0.0 } else { threshold }
    }

    /// The rule with these ascending thresholds, less those beyond what can be observed. With one, H₁ is decided on its
    /// own side. With two, it is decided inside or outside, whichever errs less.
    pub fn rule_at(self, thresholds: &[f64]) -> Rule {
        let rule = |lowest| Rule { thresholds: thresholds.to_vec(), lowest };
        let starts_with_one = match thresholds {
            [_] => self.side() == Tail::Lower,
            _ => self.errors(&rule(1)).iter().sum::<f64>() < 1.0,
        };
        self.observed(rule(starts_with_one.into()))
    }

    fn observed(self, Rule { mut thresholds, lowest }: Rule) -> Rule {
        let (low, high) = self.observable();
        let below = thresholds.iter().filter(|&&at| at <= low).count();
        thresholds.retain(|&at| low < at && at < high);
        Rule { thresholds, lowest: (lowest + below) % 2 }
    }

    /// The rule that misses least, of those whose false alarms have at most the probability `alpha`, with 0 < α < 1.
    pub fn neyman_pearson(self, alpha: f64) -> Rule {
        if self.is_monotone() {
            return self.rule_at(&[self.dusted(self.0[0].quantile(self.side(), alpha))]);
        }
        if self.distribution() == Distribution::Uniform {
            return self.share_overlap(alpha);
        }
        // Λ is nowhere flat, so the false alarms fall steadily as its level rises.
        let is_allowed = |level: f64| self.errors(&self.likelihood_rule(level))[0] <= alpha;
        let (mut low, mut high) = (-1.0, 1.0);
        while !is_allowed(high) {
            (low, high) = (high, 4.0 * high);
        }
        while is_allowed(low) {
            (low, high) = (4.0 * low, low);
        }
        self.likelihood_rule(narrow((low, high), is_allowed).1)
    }

    /// Two uniform densities have one ratio all over their overlap, so any part of it will do. H₁ gets the part on its
    /// own side, and all that H₀ cannot reach.
    fn share_overlap(self, alpha: f64) -> Rule {
        // Mirrored if need be, so that H₁ lies above.
        let sign = self.side().sign();
        let [zero, one] = self.0.map(|own| Density { mean: sign * own.mean, ..own }.support());
        let cut = (zero.1.min(one.1) - alpha * (zero.1 - zero.0)).max(zero.0);
        let mut rule = match (one.0 < zero.0, one.1 < zero.1) {
            (true, _) => Rule { thresholds: vec![zero.0, cut], lowest: 1 },
            (_, true) => Rule { thresholds: vec![cut, one.1], lowest: 0 },
            _ => Rule { thresholds: vec![cut], lowest: 0 },
        };
        if sign < 0.0 {
            rule.lowest = (rule.lowest + rule.thresholds.len()) % 2;
            rule.thresholds = rule.thresholds.iter().rev().map(|at| -at).collect();
        }
        self.observed(rule)
    }

    /// The probabilities of a false alarm, P(H₁ decided | H₀), and of a miss, P(H₀ decided | H₁).
    pub fn errors(self, rule: &Rule) -> [f64; 2] {
        [0, 1].map(|truth| {
            let wrong = rule.region(1 - truth).into_iter();
            wrong.fold(0.0, |sum, (from, to)| sum + self.0[truth].between(from, to))
        })
    }
}
