//! Independent samples, and the one number that sums them up.

use super::{Density, Distribution, Hypotheses, TIE};

/// A signal under each hypothesis, seen through noise that is independent from sample to sample.
pub struct Samples {
    /// The mean of each sample under H₀ and under H₁. The two are equally long.
    pub signals: [Vec<f64>; 2],
    pub distribution: Distribution,
    pub variances: [f64; 2],
}

/// A sufficient statistic: a function of the samples on which alone the likelihood ratio depends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Statistic {
    /// The only sample.
    Sample,
    /// Σ rₖ/N, where both signals are constant.
    Mean,
    /// Σ rₖ·(s₁ₖ − s₀ₖ).
    Correlation,
}

impl Samples {
    pub fn count(&self) -> usize {
        self.signals[0].len()
    }

    pub fn is_constant(&self) -> bool {
        self.signals.iter().all(|signal| signal.iter().all(|&mean| mean == signal[0]))
    }

    /// The densities of one of the samples.
    pub fn sample(&self, k: usize) -> Hypotheses {
        Hypotheses(
            [0, 1].map(|i| Density::new(self.distribution, self.signals[i][k], self.variances[i])),
        )
    }

    /// ln Λ of each sample. They add up to ln Λ of them all.
    pub fn log_ratios(&self, received: &[f64]) -> Vec<f64> {
        received.iter().enumerate().map(|(k, &r)| self.sample(k).log_ratio(r)).collect()
    }

    /// ln Λ of them all, with a sum that only rounding keeps from 0 made 0.
    pub fn log_ratio(&self, received: &[f64]) -> f64 {
        let terms = self.log_ratios(received);
        let (sum, size) =
            terms.iter().fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
        if f64::is_finite(sum) && f64::abs(sum) <= TIE * size { 0.0 } else { sum }
    }

    /// The statistic with its densities, for one sample or for Gaussian noise of one variance.
    pub fn reduced(&self) -> Option<(Statistic, Hypotheses)> {
        let [variance, other] = self.variances;
        if self.count() == 1 {
            return Some((Statistic::Sample, self.sample(0)));
        }
        if self.distribution != Distribution::Gaussian || variance != other {
            return None;
        }
        let (statistic, variance) = match self.is_constant() {
            true => (Statistic::Mean, variance / self.count() as f64),
            false => (
                Statistic::Correlation,
                variance * Self::squared_distance(&self.signals[0], &self.signals[1]),
            ),
        };
        let density = |signal: &Vec<f64>| {
            Density::new(self.distribution, self.value(statistic, signal), variance)
        };
        Some((statistic, Hypotheses(self.signals.each_ref().map(density))))
    }

    /// What a statistic makes of these samples.
    pub fn value(&self, statistic: Statistic, samples: &[f64]) -> f64 {
        let [zero, one] = &self.signals;
        match statistic {
            Statistic::Sample => samples[0],
            // Summed about the first, so that the mean of a constant is exact.
            Statistic::Mean => {
                samples[0]
                    + samples.iter().map(|r| r - samples[0]).sum::<f64>() / samples.len() as f64
            }
            Statistic::Correlation => {
                samples.iter().enumerate().map(|(k, r)| r * (one[k] - zero[k])).sum()
            }
        }
    }

    pub fn squared_distance(from: &[f64], to: &[f64]) -> f64 {
        from.iter().zip(to).map(|(a, b)| (a - b).powi(2)).sum()
    }
}
