//! A channel of several paths: its power delay profile, its gain over frequency, and its fading over time.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use crate::math::from_decibels;

/// How many waves add up to the fading.
const SCATTERERS: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Path {
    /// In seconds.
    pub delay: f64,
    pub power_db: f64,
}

/// At least one path, in any order.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DelayProfile {
    pub paths: Vec<Path>,
}

impl Path {
    pub fn power(self) -> f64 {
        from_decibels(self.power_db)
    }
}

/// A profile gives no phases. These, in radians, are fixed and follow no pattern that would show.
fn phase(index: usize) -> f64 {
    (index * index) as f64 * PI * (3.0 - 5f64.sqrt())
}

impl DelayProfile {
    /// Two equal paths, the simplest profile with this delay spread.
    pub fn two_rays(spread: f64) -> Self {
        Self { paths: [0.0, 2.0 * spread].map(|delay| Path { delay, power_db: 0.0 }).to_vec() }
    }

    pub fn total_power(&self) -> f64 {
        self.paths.iter().map(|path| path.power()).sum()
    }

    /// The mean of a function of the delay, weighted by power.
    fn mean_of(&self, f: impl Fn(f64) -> f64) -> f64 {
        self.paths.iter().map(|path| path.power() * f(path.delay)).sum::<f64>() / self.total_power()
    }

    pub fn mean_delay(&self) -> f64 {
        self.mean_of(|delay| delay)
    }

    pub fn mean_square_delay(&self) -> f64 {
        self.mean_of(|delay| delay * delay)
    }

    /// The root mean square about the mean. The difference of the two moments would lose its digits where
    /// all the paths are late.
    pub fn spread(&self) -> f64 {
        let first = self.earliest();
        let mean = self.mean_of(|delay| delay - first);
        self.mean_of(|delay| (delay - first - mean).powi(2)).sqrt()
    }

    pub fn earliest(&self) -> f64 {
        self.paths.iter().map(|path| path.delay).fold(f64::INFINITY, f64::min)
    }

    pub fn latest(&self) -> f64 {
        self.paths.iter().map(|path| path.delay).fold(0.0, f64::max)
    }

    /// |H(f)|² of one channel with this profile, relative to the total power.
    pub fn gain(&self, frequency: f64) -> f64 {
        let waves = self.paths.iter().enumerate().map(|(index, path)| {
            Complex64::from_polar(path.power().sqrt(), phase(index) - TAU * frequency * path.delay)
        });
        waves.sum::<Complex64>().norm_sqr() / self.total_power()
    }
}

/// One run of Clarke's model, with a mean power of 1: equal waves from all around, each shifted by
/// f_D·cos α. `cycles` is the time multiplied by the greatest Doppler shift f_D.
pub(crate) fn fading(cycles: f64) -> Complex64 {
    let waves = (0..SCATTERERS).map(|index| {
        let angle = PI * (index as f64 + 0.5) / SCATTERERS as f64;
        Complex64::cis(phase(index) + TAU * cycles * angle.cos())
    });
    waves.sum::<Complex64>() / (SCATTERERS as f64).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn profile(rows: &[(f64, f64)]) -> DelayProfile {
        DelayProfile {
            paths: rows.iter().map(|&(delay, power_db)| Path { delay, power_db }).collect(),
        }
    }

    #[test]
    fn the_variance_is_half_the_mean_square_gap_between_two_paths() {
        for offset in [0.0, 1.0] {
            let own = profile(
                &[(0.0, -20.0), (5e-6, 0.0), (1e-6, -10.0), (2e-6, -10.0)]
                    .map(|(delay, level)| (delay + offset, level)),
            );
            let pairs = own.paths.iter().flat_map(|a| own.paths.iter().map(move |b| (a, b)));
            let gaps: f64 =
                pairs.map(|(a, b)| a.power() * b.power() * (a.delay - b.delay).powi(2)).sum();
            assert!((own.spread() * 1.21 / (gaps / 2.0).sqrt() - 1.0).abs() < 1e-9);
            assert!((own.mean_delay() - offset - 5.3e-6 / 1.21).abs() < 1e-14);
        }
    }

    #[test]
    fn paths_that_arrive_together_have_no_spread() {
        assert_eq!(profile(&[(3e-7, -1.0), (3e-7, -7.0)]).spread(), 0.0);
        assert_eq!(DelayProfile::two_rays(0.25).spread(), 0.25);
    }

    #[test]
    fn the_gain_averages_one_over_its_period() {
        let own = profile(&[(0.0, 0.0), (1.0, -3.0), (3.0, -8.0)]);
        let mean = (0..16).map(|at| own.gain(f64::from(at) / 16.0)).sum::<f64>() / 16.0;
        assert!((mean - 1.0).abs() < 1e-12);
    }

    #[test]
    fn the_fading_is_correlated_as_a_bessel_function() {
        // J₀ at 0, at 1 and at its first zero.
        for (argument, bessel) in [(0.0, 1.0), (1.0, 0.7652), (2.4048, 0.0)] {
            let times = (0..8000).map(|at| f64::from(at) * 0.37);
            let sum: Complex64 =
                times.map(|time| fading(time + argument / TAU) * fading(time).conj()).sum();
            assert!((sum / 8000.0 - bessel).norm() < 0.02, "{argument}");
        }
    }
}
