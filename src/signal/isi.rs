//! Intersymbol interference, seen by a detector that decides each symbol on its own.

use num_complex::Complex64;

use super::Constellation;
use crate::math::q_function;

/// Values this close, relative to their scale, differ only by rounding.
const ROUNDING: f64 = 1e-11;

/// Why there is no extended constellation.
///
/// ```
/// # use eyeopener::signal::{Constellation, ExtendedConstellation, IsiError};
/// let outputs = ExtendedConstellation::new(&[0.0, 1.0].map(Into::into), 0, Constellation::BINARY);
/// assert_eq!(outputs.err(), Some(IsiError::NoCursor(0)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum IsiError {
    /// The detector would divide by zero.
    #[error("the delay must pick a tap that is not zero, but it is {0}")]
    NoCursor(usize),
    /// There are more than [`ExtendedConstellation::MAX_COMBINATIONS`].
    #[error("{0} taps give too many combinations of symbols to enumerate")]
    TooManyCombinations(usize),
}

/// The delay n of the largest |p\[n\]|, which is the usual choice of cursor. Of equal taps the
/// first wins, and no taps give 0.
///
/// ```
/// # use eyeopener::signal::strongest_tap;
/// assert_eq!(strongest_tap(&[0.3, -1.0, 1.0].map(Into::into)), 1);
/// ```
pub fn strongest_tap(taps: &[Complex64]) -> usize {
    let largest = taps.iter().map(|tap| tap.norm()).fold(0.0, f64::max);
    taps.iter().position(|tap| tap.norm() >= largest * (1.0 - ROUNDING)).unwrap_or(0)
}

/// The peak distortion: the largest interference on one axis, over the distance to a threshold. The
/// eye is open below 1.
///
/// For M-PAM and real taps it is (M − 1)·Σ|p\[k\]|/|p\[delay\]| over k ≠ delay. For QAM each ratio
/// of taps counts with |Re| + |Im|.
///
/// ```
/// # use eyeopener::signal::{Constellation, peak_distortion};
/// let taps = [0.25, 1.0, -0.5].map(Into::into);
/// assert_eq!(peak_distortion(&taps, 1, Constellation::BINARY), 0.75);
/// ```
///
/// # Panics
/// If `delay` is past the taps.
pub fn peak_distortion(taps: &[Complex64], delay: usize, constellation: Constellation) -> f64 {
    let on_axis =
        |tap: Complex64| tap.re.abs() + if constellation.is_complex() { tap.im.abs() } else { 0.0 };
    constellation.peak() * isi_taps(taps, delay).map(on_axis).sum::<f64>()
}

/// The other taps, divided by the cursor.
fn isi_taps(taps: &[Complex64], delay: usize) -> impl Iterator<Item = Complex64> {
    let others =
        taps.iter().enumerate().filter(move |&(n, tap)| n != delay && *tap != Complex64::ZERO);
    others.map(move |(_, tap)| tap / taps[delay])
}

/// The distinct values of Σ gain·level, ascending, each with its probability.
fn distribution(gains: impl Iterator<Item = f64>, constellation: Constellation) -> Vec<(f64, f64)> {
    let share = 1.0 / constellation.levels().count() as f64;
    let mut peak_isi = 0.0;
    gains.filter(|&gain| gain != 0.0).fold(vec![(0.0, 1.0)], |sums, gain| {
        peak_isi += gain.abs() * constellation.peak();
        let shifted = |level: f64| {
            sums.iter().map(move |&(sum, weight)| (sum + gain * level, weight * share))
        };
        let mut next: Vec<_> = constellation.levels().flat_map(shifted).collect();
        // The stable sort merges the sorted runs in linear time.
        next.sort_by(|a, b| a.0.total_cmp(&b.0));
        next.dedup_by(|later, kept| {
            let same = later.0 - kept.0 <= ROUNDING * peak_isi;
            kept.1 += if same { later.1 } else { 0.0 };
            same
        });
        next.iter_mut()
            .filter(|sum| sum.0.abs() <= ROUNDING * peak_isi)
            .for_each(|sum| sum.0 = 0.0);
        next
    })
}

/// Q(margin/σ), which without noise is 0, 1, or ½ on the threshold.
fn crossing_probability(margin: f64, deviation: f64) -> f64 {
    if margin.abs() <= 100.0 * ROUNDING { 0.5 } else { q_function(margin / deviation) }
}

/// Every noiseless output o\[n\] = Σ p\[k\]·A\[n − k\] of a channel. The detector divides by the
/// cursor p\[delay\] and uses the constellation's own thresholds.
///
/// ```
/// # use eyeopener::signal::{Constellation, ExtendedConstellation};
/// let taps = [0.5, 1.0, 0.5].map(Into::into);
/// let outputs = ExtendedConstellation::new(&taps, 1, Constellation::BINARY)?;
/// assert_eq!(outputs.error_probability(0.0), 1.0 / 8.0);
/// # Ok::<(), eyeopener::signal::IsiError>(())
/// ```
#[derive(Clone, Debug)]
pub struct ExtendedConstellation {
    taps: Vec<Complex64>,
    delay: usize,
    constellation: Constellation,
    /// What the other symbols add after the division, with its probability.
    interference: Vec<(Complex64, f64)>,
}

impl ExtendedConstellation {
    /// The most combinations of symbols that are enumerated. Zero taps do not count.
    pub const MAX_COMBINATIONS: u64 = 1 << 20;

    /// Enumerates the interference of the taps other than the cursor. For K taps that are not
    /// zero and M symbols, the cost is about Mᴷ⁻¹.
    ///
    /// ```
    /// # use eyeopener::signal::{Constellation, ExtendedConstellation};
    /// let taps = [1.0, 0.5].map(Into::into);
    /// let outputs = ExtendedConstellation::new(&taps, 0, Constellation::BINARY).unwrap();
    /// // The eye is open, so only noise causes errors.
    /// assert_eq!(outputs.error_probability(0.0), 0.0);
    /// ```
    ///
    /// # Errors
    /// If the cursor is zero or missing, or there are too many combinations.
    pub fn new(
        taps: &[Complex64],
        delay: usize,
        constellation: Constellation,
    ) -> Result<Self, IsiError> {
        if taps.get(delay).is_none_or(|cursor| *cursor == Complex64::ZERO) {
            return Err(IsiError::NoCursor(delay));
        }
        let active = isi_taps(taps, delay).count() + 1;
        if constellation.order().saturating_pow(active as u32) > Self::MAX_COMBINATIONS {
            return Err(IsiError::TooManyCombinations(active));
        }
        let interference = if constellation.is_complex() {
            let (symbols, share) = (constellation.symbols(), 1.0 / constellation.order() as f64);
            isi_taps(taps, delay).fold(vec![(Complex64::ZERO, 1.0)], |sums, tap| {
                let split = |&(sum, weight): &(Complex64, f64)| {
                    symbols.iter().map(move |symbol| (sum + tap * symbol, weight * share))
                };
                sums.iter().flat_map(split).collect()
            })
        } else {
            let sums = distribution(isi_taps(taps, delay).map(|tap| tap.re), constellation);
            sums.into_iter().map(|(sum, weight)| (sum.into(), weight)).collect()
        };
        Ok(Self { taps: taps.to_vec(), delay, constellation, interference })
    }

    /// Whether taps or symbols are complex, and so the noise too.
    ///
    /// ```
    /// # use eyeopener::signal::{Constellation, ExtendedConstellation};
    /// # use num_complex::Complex64;
    /// let taps = [Complex64::ONE, Complex64::I];
    /// assert!(ExtendedConstellation::new(&taps, 0, Constellation::BINARY).unwrap().is_complex());
    /// ```
    pub fn is_complex(&self) -> bool {
        self.constellation.is_complex() || self.taps.iter().any(|tap| tap.im != 0.0)
    }

    /// The distinct outputs before the division, ascending, unless they are complex.
    ///
    /// ```
    /// # use eyeopener::signal::{Constellation, ExtendedConstellation};
    /// let taps = [1.0, 0.5].map(Into::into);
    /// let outputs = ExtendedConstellation::new(&taps, 0, Constellation::BINARY).unwrap();
    /// assert_eq!(outputs.points(), Some(vec![-1.5, -0.5, 0.5, 1.5]));
    /// ```
    pub fn points(&self) -> Option<Vec<f64>> {
        let points = || distribution(self.taps.iter().map(|tap| tap.re), self.constellation);
        (!self.is_complex()).then(|| points().into_iter().map(|(point, _)| point).collect())
    }

    /// The standard deviation σ on one axis, for noise samples of this variance. Complex noise has
    /// half its variance on each axis.
    ///
    /// ```
    /// # use eyeopener::signal::{Constellation, ExtendedConstellation};
    /// let qpsk = Constellation::qam(4).unwrap();
    /// let outputs = ExtendedConstellation::new(&[1.0.into()], 0, qpsk).unwrap();
    /// assert_eq!(outputs.deviation(8.0), 2.0);
    /// ```
    pub fn deviation(&self, noise_variance: f64) -> f64 {
        (noise_variance / if self.is_complex() { 2.0 } else { 1.0 }).sqrt()
    }

    /// The terms (weight, distance) of the error probability on one axis, Σ weight·Q(distance/σ),
    /// nearest first. A negative distance is a point on the wrong side of its threshold.
    ///
    /// ```
    /// # use eyeopener::signal::{Constellation, ExtendedConstellation};
    /// let taps = [1.0, 0.5].map(Into::into);
    /// let outputs = ExtendedConstellation::new(&taps, 0, Constellation::BINARY).unwrap();
    /// // ½·Q(0.5/σ) + ½·Q(1.5/σ)
    /// assert_eq!(outputs.axis_terms(), [(0.5, 0.5), (0.5, 1.5)]);
    /// ```
    pub fn axis_terms(&self) -> Vec<(f64, f64)> {
        let complex = self.constellation.is_complex();
        let gains = isi_taps(&self.taps, self.delay)
            .flat_map(|tap| [tap.re, if complex { tap.im } else { 0.0 }]);
        let term = |(sum, weight): (f64, f64)| {
            let margin = if (1.0 + sum).abs() <= 100.0 * ROUNDING { 0.0 } else { 1.0 + sum };
            (2.0 * self.inner_share() * weight, margin * self.taps[self.delay].norm())
        };
        distribution(gains, self.constellation).into_iter().map(term).collect()
    }

    /// The share of an axis's levels that have a threshold on a given side.
    fn inner_share(&self) -> f64 {
        self.constellation.peak() / (self.constellation.peak() + 1.0)
    }

    /// The exact probability of a symbol error in Gaussian noise, averaged over all the
    /// interference. With no noise it is the error floor, in which a point on a threshold errs half
    /// the time.
    ///
    /// `noise_variance` is that of a sample before the division by the cursor.
    ///
    /// ```
    /// # use eyeopener::math::q_function;
    /// # use eyeopener::signal::{Constellation, ExtendedConstellation};
    /// let taps = [1.0, 0.5].map(Into::into);
    /// let outputs = ExtendedConstellation::new(&taps, 0, Constellation::BINARY).unwrap();
    /// let exact = (q_function(0.5 / 0.2) + q_function(1.5 / 0.2)) / 2.0;
    /// assert!((outputs.error_probability(0.2 * 0.2) - exact).abs() < 1e-12);
    /// ```
    pub fn error_probability(&self, noise_variance: f64) -> f64 {
        let deviation = self.deviation(noise_variance) / self.taps[self.delay].norm();
        let on_axis = |shift: f64| {
            self.inner_share()
                * (crossing_probability(1.0 - shift, deviation)
                    + crossing_probability(1.0 + shift, deviation))
        };
        let term = |&(shift, weight): &(Complex64, f64)| {
            let (re, im) = (
                on_axis(shift.re),
                if self.constellation.is_complex() { on_axis(shift.im) } else { 0.0 },
            );
            weight * (re + im - re * im)
        };
        self.interference.iter().map(term).sum()
    }

    pub(crate) fn interference(&self) -> &[(Complex64, f64)] {
        &self.interference
    }

    /// The same with the interference gathered into about `most` clusters, each at its centroid.
    /// That is close enough to draw, and keeps a curve over the noise quick.
    pub(crate) fn clustered(&self, most: usize) -> Self {
        if self.interference.len() <= most {
            return self.clone();
        }
        let side = if self.constellation.is_complex() { most.isqrt() } else { most };
        let peak_isi =
            peak_distortion(&self.taps, self.delay, self.constellation) * (1.0 + ROUNDING);
        let cell =
            |shift: f64| (((shift / peak_isi + 1.0) / 2.0 * side as f64) as usize).min(side - 1);
        let mut cells = vec![(Complex64::ZERO, 0.0); most];
        for &(shift, weight) in &self.interference {
            let row = if self.constellation.is_complex() { cell(shift.im) } else { 0 };
            let sums = &mut cells[row * side + cell(shift.re)];
            *sums = (sums.0 + shift * weight, sums.1 + weight);
        }
        let centroids = cells
            .into_iter()
            .filter(|cell| cell.1 > 0.0)
            .map(|(sum, weight)| (sum / weight, weight));
        Self { interference: centroids.collect(), taps: self.taps.clone(), ..*self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// One minus the chance of landing in the right square, over every pair of symbols.
    fn by_definition(taps: [Complex64; 2], constellation: Constellation, noise: f64) -> f64 {
        let sigma = (noise / 2.0).sqrt() / taps[0].norm();
        let inside = |level: f64, at: f64| {
            let edge = |side: f64| {
                if level * side == constellation.peak() {
                    side * f64::INFINITY
                } else {
                    level + side
                }
            };
            q_function((edge(-1.0) - at) / sigma) - q_function((edge(1.0) - at) / sigma)
        };
        let symbols = constellation.symbols();
        let pairs = symbols.iter().flat_map(|now| {
            symbols.iter().map(move |before| (now, now + before * taps[1] / taps[0]))
        });
        let right = |(now, at): (&Complex64, Complex64)| {
            inside(now.re, at.re)
                * if constellation.is_complex() { inside(now.im, at.im) } else { 1.0 }
        };
        1.0 - pairs.map(right).sum::<f64>() / symbols.len().pow(2) as f64
    }

    #[test]
    fn the_error_probability_follows_its_definition() {
        let taps = [Complex64::new(0.6, -0.7), Complex64::new(0.2, 0.3)];
        for constellation in [Constellation::qam(16), Constellation::pam(8)].map(Option::unwrap) {
            let outputs = ExtendedConstellation::new(&taps, 0, constellation).unwrap();
            assert!(
                (outputs.error_probability(0.3) - by_definition(taps, constellation, 0.3)).abs()
                    < 1e-12
            );
        }
    }

    #[test]
    fn the_collected_terms_add_up_and_clusters_stay_close() {
        let taps: Vec<Complex64> = (0..7).map(|n| (-0.37f64).powi(n).into()).collect();
        let outputs = ExtendedConstellation::new(&taps, 0, Constellation::pam(4).unwrap()).unwrap();
        let sum: f64 = outputs
            .axis_terms()
            .iter()
            .map(|(weight, distance)| weight * q_function(distance / 0.2))
            .sum();
        assert!((sum - outputs.error_probability(0.04)).abs() < 1e-12);
        assert!((outputs.clustered(256).error_probability(0.04) / sum - 1.0).abs() < 1e-3);
    }

    #[test]
    fn errors_without_noise_begin_at_a_peak_distortion_of_one() {
        for echo in [0.3, 0.33, 0.34, 0.5] {
            let (taps, constellation) = ([1.0.into(), echo.into()], Constellation::pam(4).unwrap());
            let floor =
                ExtendedConstellation::new(&taps, 0, constellation).unwrap().error_probability(0.0);
            assert_eq!(floor > 0.0, peak_distortion(&taps, 0, constellation) >= 1.0);
        }
    }
}
