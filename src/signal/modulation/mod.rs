//! The error rates of the standard modulation schemes, with and without fading.
//!
//! Every ratio here is the mean Eₛ/N₀ as a plain number, and the noise has density N₀/2. No rate is
//! found as 1 minus another, so each keeps its relative accuracy however small it is.

mod fading;
mod gray;
mod orthogonal;
mod samples;
mod scheme;
#[cfg(test)]
mod tests;

use std::f64::consts::{FRAC_PI_4, PI};

pub(crate) use fading::Fading;
pub(crate) use gray::{pam_weights, psk_weights};
pub(crate) use scheme::{Keying, Scheme};

/// A scheme on a channel, with its best detector.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Reception {
    pub scheme: Scheme,
    pub fading: Fading,
    /// Of the receiver's carrier, in degrees. It counts only where [`Scheme::takes_phase_error`].
    pub phase_error: f64,
}

impl Reception {
    /// The exact probability that a symbol is wrong.
    pub fn symbol_error(self, esn0: f64) -> f64 {
        let Self { scheme, fading, .. } = self;
        match scheme.keying() {
            _ if scheme.order() == 2 => self.neighbour_error(esn0),
            Keying::Qam => {
                // Either axis may err, and the same fade strikes both.
                let [near, far] = self.margins(esn0);
                let per_axis = scheme.neighbours() / 2.0;
                self.union_bound(esn0) - per_axis.powi(2) * fading.both_tails(near, far)
            }
            Keying::Psk => 2.0 * fading.phase_tail(esn0, PI / f64::from(scheme.order())),
            Keying::Fsk => orthogonal::coherent_error(scheme.order(), fading, esn0),
            Keying::NoncoherentFsk => orthogonal::envelope_error(scheme.order(), fading, esn0),
            Keying::Pam | Keying::Dpsk | Keying::Ook => self.union_bound(esn0),
        }
    }

    /// The exact probability that a bit is wrong, under Gray mapping.
    pub fn bit_error(self, esn0: f64) -> f64 {
        let Self { scheme, fading, .. } = self;
        let order = f64::from(scheme.order());
        match scheme.keying() {
            _ if scheme.order() == 2 || scheme.takes_phase_error() => self.neighbour_error(esn0),
            Keying::Pam | Keying::Qam => {
                let [margin, _] = self.margins(esn0);
                over_thresholds(pam_weights(scheme.levels()), |odd| fading.tail(odd * margin))
            }
            Keying::Psk => over_thresholds(psk_weights(scheme.order()), |odd| {
                fading.phase_tail(esn0, odd * PI / order)
            }),
            // Every wrong symbol is as likely, and M/2 of the M − 1 differ in a given bit.
            _ => self.symbol_error(esn0) * order / (2.0 * (order - 1.0)),
        }
    }

    /// The usual approximation of the symbol error, which counts only the nearest neighbours. In
    /// strong noise it may exceed 1.
    pub fn union_bound(self, esn0: f64) -> f64 {
        self.scheme.neighbours() * self.neighbour_error(esn0)
    }

    /// The probability that a symbol loses to one given nearest neighbour.
    pub fn neighbour_error(self, esn0: f64) -> f64 {
        if self.scheme.is_coherent() {
            let [near, far] = self.margins(esn0).map(|margin| self.fading.tail(margin));
            near.midpoint(far)
        } else {
            self.fading.exponential(self.scheme.gain() * esn0) / 2.0
        }
    }

    /// The distances from a symbol to its two nearest thresholds, in deviations of the noise. Both
    /// are d_min/(2σ), until a phase error turns the symbol.
    pub fn margins(self, esn0: f64) -> [f64; 2] {
        let turn = self.phase_error.abs().to_radians();
        match (self.scheme.takes_phase_error(), self.scheme.order()) {
            (true, 2) => [(2.0 * esn0).sqrt() * turn.cos(); 2],
            (true, _) => [turn, -turn].map(|turn| (2.0 * esn0).sqrt() * (FRAC_PI_4 + turn).cos()),
            _ => [(2.0 * self.scheme.gain() * esn0).sqrt(); 2],
        }
    }
}

/// Σ wᵢ·tail(2i + 1), over the thresholds at 1, 3, 5, … half-steps from a symbol.
fn over_thresholds(weights: impl Iterator<Item = f64>, tail: impl Fn(f64) -> f64) -> f64 {
    let mut sum = 0.0;
    for (weight, odd) in weights.zip((1..).step_by(2)) {
        let tail = tail(f64::from(odd));
        if tail <= 1e-17 * sum {
            break;
        }
        sum += weight * tail;
    }
    sum
}
