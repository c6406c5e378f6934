//! Continuous-phase modulation. Time is in symbols, and phase in multiples of π.

use std::{collections::BTreeMap, f64::consts::TAU};

use num_complex::Complex64;
use rustfft::FftDirection;

use super::{Constellation, FrequencyPulse};
use crate::math::{as_fraction, transform_blocks};

/// An index with no denominator up to this counts as irrational.
pub(crate) const MAX_DENOMINATOR: u32 = 10_000;
/// The most factors that a spectrum's autocorrelation may take.
pub(crate) const MAX_FACTORS: usize = 600_000;
/// A spectrum has this many points to a symbol rate.
const RESOLUTION: usize = 256;

/// How many phases modulo 2π the index h = m/p reaches over all instants: p for an even m, and 2p
/// for an odd one. An irrational index has no such number.
///
/// ```
/// # use eyeopener::signal::phase_states;
/// assert_eq!((phase_states(0.5), phase_states(2.0 / 3.0)), (Some(4), Some(3)));
/// ```
pub fn phase_states(index: f64) -> Option<u32> {
    as_fraction(index, MAX_DENOMINATOR).map(|(m, p)| if m % 2 == 0 { p } else { 2 * p })
}

/// Continuous-phase modulation: the signal e^(jθ(t)) of constant envelope, with phase θ(t) = 2πh·Σ
/// aₙ·q(t − n) for symbols aₙ = ±1, ±3, …
///
/// Time is in symbols, the first symbol starts at t = 0, and phases are in multiples of π. Once its
/// pulse has ended, a symbol has turned the phase by πh·aₙ.
///
/// ```
/// # use eyeopener::signal::Cpm;
/// assert_eq!(Cpm::msk().phases(&[1, 1, -1]), [0.0, 0.5, 1.0, 0.5]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cpm {
    /// The symbols are the levels of one of its axes.
    pub alphabet: Constellation,
    /// The modulation index h.
    pub index: f64,
    /// g(t) and q(t).
    pub pulse: FrequencyPulse,
}

impl Cpm {
    /// Minimum-shift keying: binary, h = ½, and a rectangle one symbol long.
    ///
    /// ```
    /// # use eyeopener::signal::Cpm;
    /// // Each bit turns the phase by a quarter of a circle.
    /// assert_eq!(Cpm::msk().phases(&[1, -1]), [0.0, 0.5, 0.0]);
    /// ```
    pub fn msk() -> Self {
        Self { alphabet: Constellation::BINARY, index: 0.5, pulse: FrequencyPulse::ONE_RECTANGLE }
    }

    /// What the symbol a has added to θ/π at a time `age` after its start: 2h·a·q(age).
    ///
    /// ```
    /// # use eyeopener::signal::Cpm;
    /// assert_eq!(Cpm::msk().contribution(-1, 0.5), -0.25);
    /// assert_eq!(Cpm::msk().contribution(-1, 7.0), -0.5);
    /// ```
    pub fn contribution(&self, symbol: i32, age: f64) -> f64 {
        2.0 * self.index * f64::from(symbol) * self.pulse.integral(age)
    }

    /// The phase θ(t)/π = 2h·Σ aₙ·q(t − n), which starts at 0 and is not reduced modulo 2.
    ///
    /// ```
    /// # use eyeopener::signal::Cpm;
    /// assert_eq!(Cpm::msk().phase(&[1, 1, -1], 1.5), 0.75);
    /// ```
    pub fn phase(&self, symbols: &[i32], t: f64) -> f64 {
        let terms = (0..)
            .zip(symbols)
            .map(|(n, &symbol)| f64::from(symbol) * self.pulse.integral(t - f64::from(n)));
        let sum: f64 = terms.sum();
        // Pulses that cancel leave rounding error.
        if sum.abs() < 1e-13 { 0.0 } else { 2.0 * self.index * sum }
    }

    /// How many symbol times pass until the last of `count` pulses ends.
    pub(crate) fn duration(&self, count: usize) -> usize {
        if count == 0 { 0 } else { count + self.pulse.length() - 1 }
    }

    /// θ/π at t = 0, 1, 2, … until the last pulse ends.
    ///
    /// ```
    /// # use eyeopener::signal::Cpm;
    /// let fsk = Cpm { index: 1.0, ..Cpm::msk() };
    /// assert_eq!(fsk.phases(&[1, 1, 1, -1]), [0.0, 1.0, 2.0, 3.0, 2.0]);
    /// ```
    pub fn phases(&self, symbols: &[i32]) -> Vec<f64> {
        (0..=self.duration(symbols.len())).map(|n| self.phase(symbols, n as f64)).collect()
    }

    /// The state after `symbols`: the sum of those whose pulses have ended, and the rest.
    pub(crate) fn state<'a>(&self, symbols: &'a [i32]) -> (i32, &'a [i32]) {
        let (ended, active) =
            symbols.split_at(symbols.len().saturating_sub(self.pulse.length() - 1));
        (ended.iter().sum(), active)
    }

    /// `path` with each symbol of the alphabet after it.
    pub(crate) fn continuations(&self, path: &[i32]) -> impl Iterator<Item = Vec<i32>> {
        self.alphabet.levels().map(move |level| [path, &[level as i32]].concat())
    }

    /// Every branch of the phase tree from the first `from` symbols of `sent` to the depth `to`, each
    /// as the symbols that lead through it with the fewest changes to `sent`. Sums that agree modulo
    /// `period` are one state, which makes the tree a trellis. Past `limit` branches there are none.
    pub(crate) fn branches(
        &self,
        sent: &[i32],
        (from, to): (usize, usize),
        period: Option<u32>,
        limit: usize,
    ) -> Option<Vec<Vec<i32>>> {
        let changes = |path: &[i32]| path.iter().zip(sent).filter(|(a, b)| a != b).count();
        let (mut nodes, mut branches) = (vec![sent.get(..from)?.to_vec()], Vec::new());
        for _ in from..to {
            if branches.len() + nodes.len() * self.alphabet.levels().count() > limit {
                return None;
            }
            let mut next: Vec<Vec<i32>> =
                nodes.iter().flat_map(|node| self.continuations(node)).collect();
            next.sort_by_key(|path| changes(path));
            let mut states = BTreeMap::new();
            for path in &next {
                let (sum, active) = self.state(path);
                let sum = period.map_or(sum, |period| sum.rem_euclid(period as i32));
                states.entry((sum, active)).or_insert(path);
            }
            nodes = states.into_values().cloned().collect();
            branches.append(&mut next);
        }
        Some(branches)
    }

    /// The distance from the carrier, in symbol rates, that a run of the greatest symbol reaches.
    /// Long pulses are low, but they overlap to a height of about ½.
    pub(crate) fn deviation(&self) -> f64 {
        self.index * self.alphabet.peak() * self.pulse.peak().max(0.5)
    }

    /// The mean of e^(j2πh·a·`q`) over the symbols a.
    fn characteristic(&self, q: f64) -> f64 {
        let (x, order) = (TAU * self.index * q, self.alphabet.peak() + 1.0);
        if x.sin().abs() < 1e-6 { x.cos().signum() } else { (order * x).sin() / (order * x.sin()) }
    }

    /// The autocorrelation of e^(jθ) for independent symbols, `rate` times a symbol up to `lags`.
    fn autocorrelation(&self, rate: usize, lags: usize) -> Vec<f64> {
        let span = self.pulse.length() * rate;
        let table: Vec<f64> =
            (0..span).map(|at| self.pulse.integral((at as f64 + 0.5) / rate as f64)).collect();
        let q = |at: usize, start: usize| {
            at.checked_sub(start).map_or(0.0, |age| *table.get(age).unwrap_or(&0.5))
        };
        let mut values: Vec<f64> = Vec::with_capacity(lags);
        for lag in 0..lags {
            values.push(if lag < span + rate {
                let product = |at: usize| -> f64 {
                    (0..=at + lag)
                        .step_by(rate)
                        .map(|start| self.characteristic(q(at + lag, start) - q(at, start)))
                        .product()
                };
                (span - rate..span).map(product).sum::<f64>() / rate as f64
            } else {
                // One symbol further apart, one more whole pulse lies between the two instants.
                values[lag - rate] * self.characteristic(0.5)
            });
        }
        values
    }

    /// The power spectrum of e^(jθ) for independent symbols, as pairs of frequency (in symbol rates,
    /// from 0 to `reach`) and density. It is smoothed over about 1/100 of a symbol rate, so a spectral
    /// line shows as a narrow peak. There is none where the signal is too wide to sample quickly.
    ///
    /// It is the Fourier transform of the autocorrelation. The density is two-sided and even in f,
    /// with a total power of 1.
    ///
    /// ```
    /// # use eyeopener::signal::Cpm;
    /// # use std::f64::consts::PI;
    /// // MSK has the density (16/π²)·cos²(2πf)/(1 − 16f²)².
    /// let (f, density) = Cpm::msk().power_spectrum(2.0).unwrap()[0];
    /// assert_eq!(f, 0.0);
    /// assert!((density - 16.0 / (PI * PI)).abs() < 0.02);
    /// ```
    pub fn power_spectrum(&self, reach: f64) -> Option<Vec<(f64, f64)>> {
        let rate = (8.0 * reach.max(self.deviation())).max(32.0).log2().ceil().exp2();
        if 2.0 * ((self.pulse.length() as f64 + 1.0) * rate).powi(2) > MAX_FACTORS as f64 {
            return None;
        }
        let size = RESOLUTION * rate as usize;
        let mut buffer = vec![Complex64::ZERO; size];
        for (lag, value) in self.autocorrelation(rate as usize, size / 2).into_iter().enumerate() {
            let tapered = value * (-(8.0 * lag as f64 / size as f64).powi(2)).exp() / rate;
            (buffer[lag], buffer[(size - lag) % size]) = (tapered.into(), tapered.into());
        }
        transform_blocks(&mut buffer, size, FftDirection::Forward);
        let points =
            (0..).zip(buffer).map(|(bin, z)| (f64::from(bin) / RESOLUTION as f64, z.re.max(0.0)));
        Some(points.take_while(|point| point.0 <= reach).collect())
    }
}

#[cfg(test)]
mod tests {
    use std::{collections::BTreeSet, f64::consts::PI};

    use rand::Rng;

    use super::*;
    use crate::{math::seeded, signal::PulseShape};

    fn partial_response() -> Cpm {
        let pulse = FrequencyPulse::new(PulseShape::RaisedCosine, 2).unwrap();
        Cpm { alphabet: Constellation::pam(4).unwrap(), index: 0.2, pulse }
    }

    #[test]
    fn msk_has_its_closed_form_spectrum() {
        for (f, density) in
            Cpm::msk().power_spectrum(2.0).unwrap().into_iter().filter(|point| point.0 != 0.25)
        {
            let exact = (4.0 / PI * (TAU * f).cos() / (1.0 - 16.0 * f * f)).powi(2);
            assert!((density - exact).abs() < 0.01 * exact + 1e-4, "at {f}");
        }
    }

    #[test]
    fn the_autocorrelation_is_that_of_a_random_signal() {
        let (cpm, mut random) = (partial_response(), seeded(1));
        let exact = cpm.autocorrelation(4, 16);
        for lag in [1, 3, 6, 13] {
            let trials = (0..20_000).map(|trial| {
                let symbols: [i32; 7] = std::array::from_fn(|_| 2 * random.random_range(0..4) - 3);
                let t = 2.125 + f64::from(trial % 4) / 4.0;
                (PI * (cpm.phase(&symbols, t + lag as f64 / 4.0) - cpm.phase(&symbols, t))).cos()
            });
            assert!((trials.sum::<f64>() / 20_000.0 - exact[lag]).abs() < 0.02);
        }
    }

    #[test]
    fn the_phase_states_are_the_multiples_of_the_index() {
        for (m, p) in (1..9).flat_map(|m| (1..9).map(move |p| (m, p))) {
            let reached: BTreeSet<u32> = (0..100).map(|sum| sum * m % (2 * p)).collect();
            assert_eq!(phase_states(f64::from(m) / f64::from(p)), Some(reached.len() as u32));
        }
        assert_eq!(phase_states(1.0 / PI), None);
    }

    #[test]
    fn the_tree_merges_equal_states_and_keeps_the_sent_path() {
        let sent = [1, -1, -1, 1];
        let count = |period| Cpm::msk().branches(&sent, (0, 4), period, 99).unwrap().len();
        assert_eq!((count(None), count(Some(4))), (2 + 4 + 6 + 8, 2 + 4 + 4 + 4));
        assert!(
            partial_response().branches(&sent, (0, 4), None, 999).unwrap().contains(&sent.to_vec())
        );
    }
}
