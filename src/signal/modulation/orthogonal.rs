//! The symbol error of orthogonal signals: the chance that one of M − 1 idle filters beats the right one.
//!
//! The textbooks' alternating sum for envelope detection cancels at large M, so this integrates over the
//! right filter's output, in deviations of the noise.

use std::f64::consts::TAU;

use super::Fading;
use crate::math::{gaussian_density, integrate, q_function};

/// Errors come from outputs within this many deviations of half the signal's amplitude.
const REACH: f64 = 10.0;
const PANELS: u32 = 10;

/// The probability that any of M − 1 rivals wins, if each does with probability `each`.
fn any_rival(order: u32, each: f64) -> f64 {
    -(f64::from(order - 1) * (-each).ln_1p()).exp_m1()
}

pub fn coherent_error(order: u32, fading: Fading, esn0: f64) -> f64 {
    let amplitude = (2.0 * esn0).sqrt();
    let density = |y: f64| match fading {
        Fading::None => gaussian_density(y - amplitude),
        // Of a Rayleigh amplitude plus Gaussian noise.
        Fading::Rayleigh => {
            let (variance, mu) = (1.0 + esn0, (esn0 / (1.0 + esn0)).sqrt());
            let signal = mu * y * (-y * y / (2.0 * variance)).exp() * q_function(-mu * y);
            (gaussian_density(y) + signal) / variance
        }
    };
    let middle = if fading == Fading::None { amplitude / 2.0 } else { 0.0 };
    integrate(middle - REACH, middle + REACH, PANELS, |y| {
        density(y) * any_rival(order, q_function(y))
    })
}

pub fn envelope_error(order: u32, fading: Fading, esn0: f64) -> f64 {
    if fading == Fading::Rayleigh {
        // Every squared envelope is exponential, so the right one wins with probability Π j/(j + s).
        let s = 1.0 / (1.0 + esn0);
        return -(-(1..order).map(|j| (s / f64::from(j)).ln_1p()).sum::<f64>()).exp_m1();
    }
    let amplitude = (2.0 * esn0).sqrt();
    let rice = |r: f64| r * (-(r - amplitude).powi(2) / 2.0).exp() * scaled_bessel(r * amplitude);
    let middle = amplitude / 2.0;
    integrate((middle - REACH).max(0.0), middle + REACH, PANELS, |r| {
        rice(r) * any_rival(order, (-r * r / 2.0).exp())
    })
}

/// e⁻ˣ·I₀(x), by the power series, or for large x by the asymptotic one.
fn scaled_bessel(x: f64) -> f64 {
    let series = |ratio: &dyn Fn(f64) -> f64| {
        let terms = (1..60).scan(1.0, |term, k| {
            *term *= ratio(f64::from(k));
            Some(*term)
        });
        1.0 + terms.take_while(|&term| term > 1e-17).sum::<f64>()
    };
    if x < 25.0 {
        series(&|k| (x / (2.0 * k)).powi(2)) * (-x).exp()
    } else {
        series(&|k| (2.0 * k - 1.0).powi(2) / (8.0 * k * x)) / (TAU * x).sqrt()
    }
}
