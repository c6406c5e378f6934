//! The Gaussian tails that error rates are made of, and their means over Rayleigh fading.

use std::f64::consts::{PI, TAU};

use crate::math::{integrate, q_function};

/// The amplitude r by which the channel scales a symbol. Its mean square is 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fading {
    /// Only white Gaussian noise.
    None,
    /// Flat, and known to the receiver.
    Rayleigh,
}

impl Fading {
    /// The mean of Q(r·x).
    pub fn tail(self, x: f64) -> f64 {
        match self {
            Self::None => q_function(x),
            Self::Rayleigh if x < 0.0 => 1.0 - self.tail(-x),
            Self::Rayleigh => mu_and_rest(x).1 / 2.0,
        }
    }

    /// The mean of exp(−r²·x).
    pub(super) fn exponential(self, x: f64) -> f64 {
        match self {
            Self::None => (-x).exp(),
            Self::Rayleigh => 1.0 / (1.0 + x),
        }
    }

    /// The mean of Q(r·x)·Q(r·y).
    pub(super) fn both_tails(self, x: f64, y: f64) -> f64 {
        match self {
            Self::None => q_function(x) * q_function(y),
            _ if x < 0.0 => self.tail(y) - self.both_tails(-x, y),
            _ if y < 0.0 => self.both_tails(y, x),
            // The ray through the corner of a quadrant cuts it into two wedges.
            _ => {
                let angle = x.atan2(y);
                self.wedge(x, angle) + self.wedge(y, PI / 2.0 - angle)
            }
        }
    }

    /// The probability that noise turns a carrier forwards by more than `angle`, and by less than π.
    pub(super) fn phase_tail(self, esn0: f64, angle: f64) -> f64 {
        self.wedge((2.0 * esn0).sqrt() * angle.sin(), PI - angle)
    }

    /// The mean of Craig's integral, (1/2π)·∫ exp(−r²x²/(2 sin²θ)) dθ from 0 to `angle`, which is below π.
    fn wedge(self, x: f64, angle: f64) -> f64 {
        let (sin, cos) = angle.sin_cos();
        match self {
            Self::None => q_function(x) / 2.0 - cos.signum() * owens_t(x, (cos / sin).abs()),
            Self::Rayleigh => {
                // θ − μ·atan(tan θ/μ), with the θ taken out of the arctangent so that nothing cancels.
                let (mu, rest) = mu_and_rest(x);
                let excess = (rest * sin * cos).atan2(mu * cos * cos + sin * sin);
                (rest * angle - mu * excess) / TAU
            }
        }
    }
}

/// μ = x/√(2 + x²), and 1 − μ.
fn mu_and_rest(x: f64) -> (f64, f64) {
    let mu = x / (2.0 + x * x).sqrt();
    (mu, 2.0 / ((2.0 + x * x) * (1.0 + mu)))
}

/// Owen's T(h, a) = (1/2π)·∫ exp(−h²(1 + t²)/2)/(1 + t²) dt from 0 to a, for h and a from 0 up.
fn owens_t(h: f64, a: f64) -> f64 {
    if a > 1.0 {
        let (near, far) = (q_function(h), q_function(a * h));
        return near.midpoint(far) - near * far - owens_t(a * h, a.recip());
    }
    // Beyond 8 deviations the integrand has died away.
    let integrand = |t: f64| (-h * h * (1.0 + t * t) / 2.0).exp() / (1.0 + t * t);
    integrate(0.0, a.min(8.0 / h), 1, integrand) / TAU
}
