//! The least Eb/N0 at which any code of a chain's rate can make errors rare.

use std::f64::consts::LN_2;

use super::{Chain, Decision, Scheme};
use crate::{
    coding::{antipodal_error, shannon_limit_db},
    info::entropy,
    math::{bisect, from_decibels, gaussian_density, integrate},
    signal::{Fading, Keying},
};

const SEARCHED_DB: (f64, f64) = (-2.0, 40.0);

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The message bits that each real axis carries.
    pub axis_rate: f64,
    /// With any signals on this channel.
    pub shannon_db: f64,
    /// With two levels an axis and the chain's kind of decisions, where there is no fading.
    pub binary_db: Option<f64>,
}

impl Limits {
    /// `None` without a code.
    pub fn of(chain: &Chain) -> Option<Self> {
        if matches!(chain.scheme, Scheme::Uncoded) {
            return None;
        }
        let (scheme, fading) = (chain.reception.scheme, chain.reception.fading);
        let axes = if scheme.keying() == Keying::Pam { 1.0 } else { 2.0 };
        let axis_rate = chain.rate() * f64::from(scheme.bits()) / axes;
        let snr = |db: f64| 2.0 * axis_rate * from_decibels(db);
        let reaching =
            |capacity: &dyn Fn(f64) -> f64| bisect(SEARCHED_DB, |db| capacity(db) - axis_rate);
        let shannon_db = match fading {
            Fading::None => shannon_limit_db(axis_rate),
            Fading::Rayleigh => reaching(&|db| faded_capacity(snr(db)))?,
        };
        let binary = |db: f64| match chain.decision {
            Decision::Soft => binary_capacity(snr(db)),
            Decision::Hard => {
                let p = antipodal_error(axis_rate, db);
                1.0 - entropy(&[p, 1.0 - p])
            }
        };
        let is_binary = scheme.levels() == 2 && fading == Fading::None && axis_rate < 1.0;
        Some(Self {
            axis_rate,
            shannon_db,
            binary_db: is_binary.then(|| reaching(&binary)).flatten(),
        })
    }

    /// The tighter of the two.
    pub fn tightest_db(self) -> f64 {
        self.binary_db.unwrap_or(self.shannon_db)
    }
}

/// The mean of ½·log₂(1 + g·snr) over an exponential power gain g, integrated over ln g.
fn faded_capacity(snr: f64) -> f64 {
    integrate(-16.0, 4.0, 5, |log| {
        (log - log.exp()).exp() * (log.exp() * snr).ln_1p() / (2.0 * LN_2)
    })
}

/// 1 minus the mean of log₂(1 + e^−L), where the ratio L has mean 2·snr and twice that variance.
fn binary_capacity(snr: f64) -> f64 {
    let doubt = |x: f64| (-2.0 * snr - 2.0 * snr.sqrt() * x).exp().ln_1p() / LN_2;
    1.0 - integrate(-8.0, 8.0, 4, |x| gaussian_density(x) * doubt(x))
}
