//! Linear equalisers: a filter w after the channel p, so that c = p ∗ w is nearly one pulse.

use std::ops::Range;

use num_complex::Complex64;

use super::Constellation;
use crate::math::{q_function, solve_system};

/// Rounds away the error that leaves 10⁻¹⁶ where a sum is 0: any part below this `share` of the largest.
pub(super) fn zero_negligible(share: f64, mut values: Vec<Complex64>) -> Vec<Complex64> {
    let negligible = share * values.iter().map(Complex64::l1_norm).fold(0.0, f64::max);
    values
        .iter_mut()
        .flat_map(|z| [&mut z.re, &mut z.im])
        .filter(|part| part.abs() <= negligible)
        .for_each(|part| *part = 0.0);
    values
}

/// What an equaliser is designed for.
///
/// ```
/// # use eyeopener::signal::{Constellation, Criterion, DiscreteChannel};
/// // For one tap p, zero forcing gives 1/p, and MMSE gives p/(p² + σ²/Es).
/// let channel = DiscreteChannel::new(vec![2.0.into()], Constellation::BINARY, 1.0);
/// let tap = |criterion| channel.design(criterion, 1).remove(0).unwrap()[0];
/// assert!((tap(Criterion::Exact) - 0.5).norm() < 1e-12);
/// assert!((tap(Criterion::Mmse) - 0.4).norm() < 1e-12);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Criterion {
    /// The least mean square error, of interference and noise together.
    Mmse,
    /// Zero forcing in the least-squares sense, over the whole response.
    LeastSquares,
    /// Zero forcing, exactly, of as many samples around the delay as there are weights.
    Exact,
}

/// The linear convolution c\[n\] = Σ a\[k\]·b\[n − k\]. Lengths A and B give A + B − 1 samples, for
/// A·B multiplications.
///
/// ```
/// # use eyeopener::signal::convolve;
/// // (1 + x)(1 + 2x + x²) = (1 + x)³
/// let product = convolve(&[1.0, 1.0].map(Into::into), &[1.0, 2.0, 1.0].map(Into::into));
/// assert_eq!(product, [1.0, 3.0, 3.0, 1.0].map(Into::into));
/// ```
pub fn convolve(a: &[Complex64], b: &[Complex64]) -> Vec<Complex64> {
    let mut sum = vec![Complex64::ZERO; (a.len() + b.len()).saturating_sub(1)];
    for (shift, a) in a.iter().enumerate() {
        sum[shift..].iter_mut().zip(b).for_each(|(sum, b)| *sum += a * b);
    }
    sum
}

/// The equivalent discrete channel q\[n\] = Σ p\[k\]·A\[n − k\] + z\[n\], for independent symbols A
/// of energy Es and white noise z of variance σ².
///
/// [`Self::design`] finds the weights of a linear equaliser for it, and [`Self::equalize`] judges
/// them.
///
/// ```
/// # use eyeopener::signal::{Constellation, Criterion, DiscreteChannel};
/// let channel = DiscreteChannel::new([0.5, 1.0, 0.5].map(Into::into).to_vec(), Constellation::BINARY, 0.01);
/// let weights = channel.design(Criterion::LeastSquares, 3).remove(2).unwrap();
/// assert!((channel.equalize(weights, 2).isi_variance - 0.16).abs() < 1e-12);
/// ```
#[derive(Clone, Debug)]
pub struct DiscreteChannel {
    pub(crate) taps: Vec<Complex64>,
    pub(crate) constellation: Constellation,
    pub(crate) noise_variance: f64,
}

/// A channel followed by an equaliser, with the interference taken to be Gaussian.
///
/// ```
/// # use eyeopener::math::q_function;
/// # use eyeopener::signal::{Constellation, DiscreteChannel};
/// // With no interference, BPSK errs with probability Q(1/σ).
/// let channel = DiscreteChannel::new(vec![1.0.into()], Constellation::BINARY, 0.25);
/// let result = channel.equalize(vec![1.0.into()], 0);
/// assert_eq!((result.q_argument, result.error_probability), (2.0, q_function(2.0)));
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Equalized {
    /// The equaliser, w.
    pub weights: Vec<Complex64>,
    /// The joint response, c = p ∗ w.
    pub response: Vec<Complex64>,
    /// Which sample of the response is decided on.
    pub delay: usize,
    /// Es·Σ|c\[k\]|² over k ≠ delay.
    pub isi_variance: f64,
    /// σ²·Σ|w\[k\]|².
    pub noise_variance: f64,
    /// Whether taps, weights or symbols are complex, so that each axis has half of those variances.
    pub is_complex: bool,
    /// |c\[delay\]|/σ, with σ² the two variances on one axis. It is infinite if both are 0.
    pub q_argument: f64,
    /// k·Q(argument), with k the most nearest neighbours of a symbol.
    pub error_probability: f64,
}

impl DiscreteChannel {
    /// The channel with these taps, p\[0\] first. `noise_variance` is σ² = E|z|², of both axes
    /// together if the noise is complex.
    ///
    /// ```
    /// # use eyeopener::signal::{Constellation, DiscreteChannel};
    /// let taps = [1.0, 0.5].map(Into::into).to_vec();
    /// let channel = DiscreteChannel::new(taps, Constellation::BINARY, 0.1);
    /// // With no equaliser, the echo is interference of variance Es·0.5².
    /// assert_eq!(channel.equalize(vec![1.0.into()], 0).isi_variance, 0.25);
    /// ```
    pub fn new(taps: Vec<Complex64>, constellation: Constellation, noise_variance: f64) -> Self {
        Self { taps, constellation, noise_variance }
    }

    /// An entry of the convolution matrix P, for which c = P·w.
    pub(crate) fn entry(&self, row: usize, column: usize) -> Complex64 {
        self.taps.get(row.wrapping_sub(column)).copied().unwrap_or_default()
    }

    /// λ = σ²/Es for MMSE, which weighs noise against interference, and 0 for zero forcing.
    pub(crate) fn lambda(&self, criterion: Criterion) -> f64 {
        if criterion == Criterion::Mmse {
            self.noise_variance / self.constellation.energy()
        } else {
            0.0
        }
    }

    /// The samples that [`Criterion::Exact`] forces. An odd one out goes after the delay.
    pub(crate) fn window(&self, length: usize, delay: usize) -> Range<usize> {
        let start = delay.saturating_sub((length - 1) / 2).min(self.taps.len() - 1);
        start..start + length
    }

    /// The matrix of the equations for the weights: PᴴP + λI, or the forced rows of P.
    pub(crate) fn matrix(
        &self,
        criterion: Criterion,
        length: usize,
        delay: usize,
    ) -> Vec<Vec<Complex64>> {
        if criterion == Criterion::Exact {
            return self
                .window(length, delay)
                .map(|row| (0..length).map(|column| self.entry(row, column)).collect())
                .collect();
        }
        let product = |i: usize, j: usize| -> Complex64 {
            let sum: Complex64 =
                (i..).zip(&self.taps).map(|(row, tap)| tap.conj() * self.entry(row, j)).sum();
            sum + if i == j { self.lambda(criterion) } else { 0.0 }
        };
        (0..length).map(|i| (0..length).map(|j| product(i, j)).collect()).collect()
    }

    /// Their right-hand side: Pᴴ times the target, or its forced samples.
    pub(crate) fn right_side(
        &self,
        criterion: Criterion,
        length: usize,
        delay: usize,
    ) -> Vec<Complex64> {
        match criterion {
            Criterion::Exact => self
                .window(length, delay)
                .map(|row| f64::from(u8::from(row == delay)).into())
                .collect(),
            _ => (0..length).map(|column| self.entry(delay, column).conj()).collect(),
        }
    }

    /// For each delay, the `length` weights that the criterion gives, or `None` where its equations
    /// are singular.
    ///
    /// Let P be the convolution matrix, so that c = P·w, and let e be the unit pulse at the delay.
    /// MMSE solves (PᴴP + λI)·w = Pᴴe with λ = σ²/Es, least squares does so with λ = 0, and exact
    /// forcing solves `length` rows of P·w = e.
    ///
    /// The list is indexed by delay, with one entry for each sample of c. It is empty if there are
    /// no taps or no weights. Each distinct matrix costs about `length`³ operations.
    ///
    /// ```
    /// # use eyeopener::signal::{Constellation, Criterion, DiscreteChannel};
    /// let taps = [1.0, 0.5].map(Into::into).to_vec();
    /// let channel = DiscreteChannel::new(taps, Constellation::BINARY, 0.1);
    /// // Zero forcing begins the series 1/(1 + x/2) = 1 − x/2 + x²/4 − …
    /// let weights = channel.design(Criterion::Exact, 3).remove(0).unwrap();
    /// assert!(weights.iter().zip([1.0, -0.5, 0.25]).all(|(w, term)| (w - term).norm() < 1e-12));
    /// ```
    pub fn design(&self, criterion: Criterion, length: usize) -> Vec<Option<Vec<Complex64>>> {
        if length == 0 || self.taps.is_empty() {
            return Vec::new();
        }
        let delays: Vec<usize> = (0..self.taps.len() + length - 1).collect();
        let same_matrix = |&a: &usize, &b: &usize| {
            criterion != Criterion::Exact || self.window(length, a) == self.window(length, b)
        };
        let solve = |delays: &[usize]| {
            let sides: Vec<_> =
                delays.iter().map(|&delay| self.right_side(criterion, length, delay)).collect();
            let solved = solve_system(self.matrix(criterion, length, delays[0]), &sides);
            // Weights beyond this only arise from a matrix that is singular but for rounding.
            let usable = |weights: Vec<Complex64>| {
                weights.iter().all(|weight| weight.norm() < 1e60).then_some(weights)
            };
            solved.map_or(vec![None; delays.len()], |all| all.into_iter().map(usable).collect())
        };
        delays.chunk_by(same_matrix).flat_map(solve).collect()
    }

    /// How well these weights do when the decision is taken at this delay: the joint response, the
    /// interference and noise that remain, and the error probability that they suggest.
    ///
    /// ```
    /// # use eyeopener::signal::{Constellation, DiscreteChannel};
    /// let taps = [1.0, 0.5].map(Into::into).to_vec();
    /// let channel = DiscreteChannel::new(taps, Constellation::BINARY, 0.1);
    /// // (1 + x/2)(1 − x/2) = 1 − x²/4
    /// let result = channel.equalize([1.0, -0.5].map(Into::into).to_vec(), 0);
    /// assert_eq!(result.response, [1.0, 0.0, -0.25].map(Into::into));
    /// assert!((result.noise_variance - 0.1 * 1.25).abs() < 1e-12);
    /// ```
    ///
    /// # Panics
    /// If `delay` is past the response.
    pub fn equalize(&self, weights: Vec<Complex64>, delay: usize) -> Equalized {
        let response = zero_negligible(1e-13, convolve(&self.taps, &weights));
        let others = response.iter().enumerate().filter(|&(n, _)| n != delay);
        let isi_variance =
            self.constellation.energy() * others.fold(0.0, |sum, (_, c)| sum + c.norm_sqr());
        let noise_variance =
            self.noise_variance * weights.iter().map(Complex64::norm_sqr).sum::<f64>();
        let is_complex = self.constellation.is_complex()
            || self.taps.iter().chain(&weights).any(|z| z.im != 0.0);
        let deviation =
            ((isi_variance + noise_variance) / if is_complex { 2.0 } else { 1.0 }).sqrt();
        let q_argument = if response[delay] == Complex64::ZERO {
            0.0
        } else {
            response[delay].norm() / deviation
        };
        let error_probability = self.constellation.neighbours() * q_function(q_argument);
        Equalized {
            weights,
            response,
            delay,
            isi_variance,
            noise_variance,
            is_complex,
            q_argument,
            error_probability,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn channel() -> DiscreteChannel {
        let taps = [(0.0, 0.3), (1.0, 0.0), (0.4, -0.2)].map(|(re, im)| Complex64::new(re, im));
        DiscreteChannel::new(taps.to_vec(), Constellation::qam(16).unwrap(), 0.5)
    }

    #[test]
    fn any_nudge_to_the_mmse_weights_raises_the_error() {
        let error = |weights| {
            let result = channel().equalize(weights, 3);
            10.0 * (result.response[3] - 1.0).norm_sqr()
                + result.isi_variance
                + result.noise_variance
        };
        let best = channel().design(Criterion::Mmse, 4).remove(3).unwrap();
        for (index, turn) in (0..4).flat_map(|index| (0..4).map(move |turn| (index, turn))) {
            let mut nudged = best.clone();
            nudged[index] += 1e-3 * Complex64::I.powu(turn);
            assert!(error(nudged) > error(best.clone()));
        }
    }

    #[test]
    fn exact_forcing_puts_the_odd_sample_after_the_delay() {
        let weights = channel().design(Criterion::Exact, 4).remove(2).unwrap();
        let response = channel().equalize(weights, 2).response;
        assert!((1..5).all(|n| (response[n] - f64::from(u8::from(n == 2))).norm() < 1e-12));
        assert!(response[0].norm() > 1e-3);
    }

    #[test]
    fn singular_equations_give_no_weights() {
        let channel =
            DiscreteChannel::new([1.0; 3].map(Into::into).to_vec(), Constellation::BINARY, 0.0);
        assert_eq!(channel.design(Criterion::Exact, 2)[1], None);
    }
}
