//! The density of one sample under one hypothesis.

use std::f64::consts::TAU;

use crate::math::{q_function, q_inverse};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Distribution {
    Gaussian,
    Uniform,
    Laplace,
    /// From 0 upwards. Its mean fixes its spread.
    Exponential,
}

/// One of the two tails of a density, or of the two sides of a threshold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tail {
    Lower,
    Upper,
}

impl Tail {
    pub fn sign(self) -> f64 {
        if self == Self::Upper { 1.0 } else { -1.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Density {
    pub distribution: Distribution,
    pub mean: f64,
    /// The standard deviation σ if Gaussian, the half-width a if uniform, b in e^(−|x|/b) if Laplace, or else the mean.
    pub scale: f64,
}

impl Density {
    /// An exponential density ignores the variance.
    pub fn new(distribution: Distribution, mean: f64, variance: f64) -> Self {
        let scale = match distribution {
            Distribution::Gaussian => variance.sqrt(),
            Distribution::Uniform => (3.0 * variance).sqrt(),
            Distribution::Laplace => (variance / 2.0).sqrt(),
            Distribution::Exponential => mean,
        };
        Self { distribution, mean, scale }
    }

    /// The least and the greatest value that can occur.
    pub fn support(self) -> (f64, f64) {
        match self.distribution {
            Distribution::Uniform => (self.mean - self.scale, self.mean + self.scale),
            Distribution::Exponential => (0.0, f64::INFINITY),
            _ => (f64::NEG_INFINITY, f64::INFINITY),
        }
    }

    /// The greatest value of the density.
    pub fn peak(self) -> f64 {
        let width = match self.distribution {
            Distribution::Gaussian => TAU.sqrt(),
            Distribution::Uniform | Distribution::Laplace => 2.0,
            Distribution::Exponential => 1.0,
        };
        1.0 / (width * self.scale)
    }

    /// ln(p(x)/peak), which is −∞ where x cannot occur.
    pub(super) fn exponent(self, x: f64) -> f64 {
        let z = (x - self.mean) / self.scale;
        match self.distribution {
            Distribution::Gaussian => -z * z / 2.0,
            Distribution::Uniform if z.abs() <= 1.0 + super::TIE => 0.0,
            Distribution::Laplace => -z.abs(),
            Distribution::Exponential if x >= 0.0 => -x / self.mean,
            _ => f64::NEG_INFINITY,
        }
    }

    pub fn at(self, x: f64) -> f64 {
        self.peak() * self.exponent(x).exp()
    }

    /// The probability beyond `x`, which keeps its relative accuracy when it is small.
    pub fn tail(self, tail: Tail, x: f64) -> f64 {
        let z = tail.sign() * (x - self.mean) / self.scale;
        match (self.distribution, tail) {
            (Distribution::Gaussian, _) => q_function(z),
            (Distribution::Uniform, _) if z > 1.0 - super::TIE => 0.0,
            (Distribution::Uniform, _) if z < super::TIE - 1.0 => 1.0,
            (Distribution::Uniform, _) => (1.0 - z) / 2.0,
            (Distribution::Laplace, _) if z >= 0.0 => (-z).exp() / 2.0,
            (Distribution::Laplace, _) => 1.0 - z.exp() / 2.0,
            (Distribution::Exponential, Tail::Upper) => (-x.max(0.0) / self.mean).exp(),
            (Distribution::Exponential, Tail::Lower) => -(-x.max(0.0) / self.mean).exp_m1(),
        }
    }

    /// The point beyond which lies the probability `p`, for p strictly between 0 and 1.
    pub fn quantile(self, tail: Tail, p: f64) -> f64 {
        let least = p.min(1.0 - p);
        let distance = match (self.distribution, tail) {
            (Distribution::Gaussian, _) => q_inverse(least),
            (Distribution::Uniform, _) => 1.0 - 2.0 * least,
            (Distribution::Laplace, _) => -(2.0 * least).ln(),
            (Distribution::Exponential, Tail::Upper) => return -self.mean * p.ln(),
            (Distribution::Exponential, Tail::Lower) => return -self.mean * (-p).ln_1p(),
        };
        self.mean + tail.sign() * self.scale * distance.copysign(0.5 - p)
    }

    /// The probability of an interval, as a difference of the smaller tails.
    pub fn between(self, from: f64, to: f64) -> f64 {
        let tail = self.smaller_tail(from, to);
        (self.tail(tail, from) - self.tail(tail, to)).abs()
    }

    /// The tail in which an interval's probability loses the fewest digits.
    pub fn smaller_tail(self, from: f64, to: f64) -> Tail {
        match (from.is_finite(), to.is_finite()) {
            (false, _) => Tail::Lower,
            (true, true) if to <= self.mean => Tail::Lower,
            _ => Tail::Upper,
        }
    }
}
