//! Transmit filter, channel and receive filter as one response, and what sampling makes of it.

use std::f64::consts::TAU;

use num_complex::Complex64;
use rand::Rng;

use super::{FrequencyResponse, RaisedCosine};

/// Relative differences below this are rounding, in a frequency or in a spectrum.
const ROUNDING: f64 = 1e-9;

/// The nodes and weights of five-point Gauss–Legendre quadrature on [−1, 1].
const GAUSS_LEGENDRE: [(f64, f64); 5] = [
    (-0.906_179_845_938_664, 0.236_926_885_056_189),
    (-0.538_469_310_105_683, 0.478_628_670_499_366),
    (0.0, 0.568_888_888_888_889),
    (0.538_469_310_105_683, 0.478_628_670_499_366),
    (0.906_179_845_938_664, 0.236_926_885_056_189),
];

/// The receive filter F(f) of a [`Cascade`].
///
/// ```
/// # use eyeopener::signal::{Cascade, RaisedCosine, Receiver};
/// let shape = RaisedCosine::new(0.5).unwrap();
/// let at_half_rate = |receiver| Cascade::new(shape, receiver).spectrum(0.5);
/// assert!((at_half_rate(Receiver::Matched) - 0.5).abs() < 1e-12);
/// assert!((at_half_rate(Receiver::Lowpass) - 0.5f64.sqrt()).abs() < 1e-12);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Receiver {
    /// The same root raised cosine as the transmitter's.
    Matched,
    /// Flat over the occupied band, at the matched filter's gain for f = 0.
    Lowpass,
}

/// The response P(f) = G(f)·H(f + f꜀)·F(f) from a root-raised-cosine transmitter to the sampler.
/// Time is in symbols, and frequency in symbol rates from the carrier.
///
/// G is the transmit filter, H the channel, f꜀ the carrier and F the receive filter.
///
/// ```
/// # use eyeopener::signal::{Cascade, RaisedCosine, Receiver};
/// let shape = RaisedCosine::new(0.5).unwrap();
/// assert!(!Cascade::new(shape, Receiver::Matched).has_isi());
/// assert!(Cascade::new(shape, Receiver::Lowpass).has_isi());
/// ```
#[derive(Clone, Debug)]
pub struct Cascade {
    shape: RaisedCosine,
    receiver: Receiver,
    /// With the symbol rate and the carrier that place the signal in it.
    channel: Option<(FrequencyResponse, f64, f64)>,
}

/// Σₖ spectrum(f − k), for a spectrum that ends by |f| = 1.
fn fold(f: f64, spectrum: impl Fn(f64) -> f64) -> f64 {
    let f = f.rem_euclid(1.0);
    spectrum(f) + spectrum(f - 1.0)
}

/// The intervals into which `cuts` divide `from..to`, but for slivers that rounding made.
fn subintervals(from: f64, to: f64, cuts: impl Iterator<Item = f64>) -> Vec<(f64, f64)> {
    let mut cuts: Vec<f64> =
        cuts.filter(|cut| (from..to).contains(cut)).chain([from, to]).collect();
    cuts.sort_by(f64::total_cmp);
    cuts.windows(2)
        .map(|pair| (pair[0], pair[1]))
        .filter(|(from, to)| to - from > ROUNDING)
        .collect()
}

/// Quadrature nodes and weights for an interval.
fn quadrature_nodes((from, to): (f64, f64)) -> [(f64, f64); 5] {
    let half = (to - from) / 2.0;
    GAUSS_LEGENDRE.map(|(x, weight)| (from + half * (1.0 + x), half * weight))
}

impl Cascade {
    /// The root of `shape` as the transmit filter, then an ideal channel H(f) = 1, then `receiver`.
    ///
    /// ```
    /// # use eyeopener::signal::{Cascade, RaisedCosine, Receiver};
    /// let shape = RaisedCosine::new(0.5).unwrap();
    /// let cascade = Cascade::new(shape, Receiver::Matched);
    /// assert!((cascade.spectrum(0.4) - shape.spectrum(0.4)).abs() < 1e-12);
    /// ```
    pub fn new(shape: RaisedCosine, receiver: Receiver) -> Self {
        Self { shape, receiver, channel: None }
    }

    /// The same filters around `channel`, which replaces any earlier one. The symbol rate and the
    /// carrier are in the channel's unit of frequency. At baseband the carrier is 0.
    ///
    /// ```
    /// # use eyeopener::signal::{Cascade, FrequencyResponse, RaisedCosine, Receiver};
    /// let matched = Cascade::new(RaisedCosine::new(0.5).unwrap(), Receiver::Matched);
    /// // With α = ½, a band of 1 kHz holds up to 1333 baud.
    /// let channel = FrequencyResponse::new(vec![(0.0, 1.0), (1000.0, 1.0)]).unwrap();
    /// assert!(!matched.clone().through(channel.clone(), 1300.0, 0.0).has_isi());
    /// assert!(matched.through(channel, 1400.0, 0.0).has_isi());
    /// ```
    pub fn through(self, channel: FrequencyResponse, symbol_rate: f64, carrier: f64) -> Self {
        Self { channel: Some((channel, symbol_rate, carrier)), ..self }
    }

    fn receive_filter(&self, f: f64) -> f64 {
        match self.receiver {
            Receiver::Matched => self.shape.root_spectrum(f),
            Receiver::Lowpass => f64::from(f.abs() < self.shape.band_edge()),
        }
    }

    /// The two filters alone, G(f)·F(f).
    pub(crate) fn filters(&self, f: f64) -> f64 {
        self.shape.root_spectrum(f) * self.receive_filter(f)
    }

    /// The channel alone, H(f + f꜀).
    pub(crate) fn gain(&self, f: f64) -> f64 {
        self.channel
            .as_ref()
            .map_or(1.0, |(channel, rate, carrier)| channel.gain(carrier + f * rate))
    }

    /// The overall response P(f) = G(f)·H(f + f꜀)·F(f).
    ///
    /// ```
    /// # use eyeopener::signal::{Cascade, RaisedCosine, Receiver};
    /// let matched = Cascade::new(RaisedCosine::new(0.5).unwrap(), Receiver::Matched);
    /// assert_eq!((matched.spectrum(0.0), matched.spectrum(0.75)), (1.0, 0.0));
    /// ```
    pub fn spectrum(&self, f: f64) -> f64 {
        self.filters(f) * self.gain(f)
    }

    /// The folded spectrum Σₖ P(f − k), which is that of the samples p\[n\]. Its period is 1.
    ///
    /// ```
    /// # use eyeopener::signal::{Cascade, RaisedCosine, Receiver};
    /// let matched = Cascade::new(RaisedCosine::new(0.5).unwrap(), Receiver::Matched);
    /// assert!((matched.folded(0.4) - 1.0).abs() < 1e-12);
    /// ```
    pub fn folded(&self, f: f64) -> f64 {
        fold(f, |f| self.spectrum(f))
    }

    /// The spectrum of the sampled noise over that of the white noise at the input: Σₖ |F(f − k)|².
    ///
    /// ```
    /// # use eyeopener::signal::{Cascade, RaisedCosine, Receiver};
    /// let lowpass = Cascade::new(RaisedCosine::new(0.5).unwrap(), Receiver::Lowpass);
    /// // The filter passes up to 0.75, so two copies overlap from 0.25 on.
    /// assert_eq!((lowpass.noise_spectrum(0.1), lowpass.noise_spectrum(0.4)), (1.0, 2.0));
    /// ```
    pub fn noise_spectrum(&self, f: f64) -> f64 {
        fold(f, |f| self.receive_filter(f).powi(2))
    }

    /// The frequencies between which every spectrum here is smooth.
    fn breakpoints(&self) -> impl Iterator<Item = f64> {
        let edge = self.shape.band_edge();
        let corners = self.channel.iter().flat_map(|(channel, rate, carrier)| {
            channel.corners().iter().flat_map(move |&(f, _)| [f, -f].map(|f| (f - carrier) / rate))
        });
        corners.filter(move |f| f.abs() < edge).chain([-edge, edge - 1.0, 1.0 - edge, edge])
    }

    /// Frequencies from `from` to `to` that trace any of the spectra: several inside each smooth
    /// piece, its ends among them. An even grid would miss a narrow notch.
    pub(crate) fn frequencies(&self, from: f64, to: f64) -> Vec<f64> {
        let shifts = from.floor() as i32 - 1..=to.ceil() as i32 + 1;
        let cuts = self.breakpoints().flat_map(|f| shifts.clone().map(move |k| f + f64::from(k)));
        let inside = |(from, to): (f64, f64)| {
            let (from, to) = (from + ROUNDING / 4.0, to - ROUNDING / 4.0);
            let count = 8 + ((to - from) * 40.0) as u32;
            (0..=count).map(move |index| from + (to - from) * f64::from(index) / f64::from(count))
        };
        subintervals(from, to, cuts).into_iter().flat_map(inside).collect()
    }

    fn range(&self, periodic: impl Fn(f64) -> f64) -> (f64, f64) {
        let values = self.frequencies(-0.5, 0.5).into_iter().map(periodic);
        values.fold((f64::INFINITY, 0.0), |(low, high), x| (low.min(x), high.max(x)))
    }

    /// The least and the greatest value of the folded spectrum, over [`Self::frequencies`].
    pub(crate) fn folded_range(&self) -> (f64, f64) {
        self.range(|f| self.folded(f))
    }

    /// Whether there is intersymbol interference. By Nyquist's criterion there is none just when
    /// the folded spectrum is flat, which is judged to a relative 10⁻⁹.
    ///
    /// ```
    /// # use eyeopener::signal::{Cascade, FrequencyResponse, RaisedCosine, Receiver};
    /// let matched = Cascade::new(RaisedCosine::new(0.5).unwrap(), Receiver::Matched);
    /// let tilted = FrequencyResponse::new(vec![(0.0, 1.0), (1.0, 0.5)]).unwrap();
    /// assert!(!matched.has_isi());
    /// assert!(matched.through(tilted, 1.0, 0.0).has_isi());
    /// ```
    pub fn has_isi(&self) -> bool {
        let (low, high) = self.folded_range();
        high - low > ROUNDING * high
    }

    /// Whether the noise samples are uncorrelated: their spectrum is flat.
    ///
    /// ```
    /// # use eyeopener::signal::{Cascade, RaisedCosine, Receiver};
    /// let matched = Cascade::new(RaisedCosine::new(0.5).unwrap(), Receiver::Matched);
    /// let lowpass = Cascade::new(RaisedCosine::new(0.5).unwrap(), Receiver::Lowpass);
    /// assert!(matched.noise_is_white() && !lowpass.noise_is_white());
    /// ```
    pub fn noise_is_white(&self) -> bool {
        let (low, high) = self.range(|f| self.noise_spectrum(f));
        high - low <= ROUNDING * high
    }

    /// The pulse p(t) = ∫ P(f)·e^(j2πft) df from t = −`span` to `span`, `per_symbol` times a symbol.
    /// Once a symbol, it is the equivalent discrete channel.
    ///
    /// There are 2·`span`·`per_symbol` + 1 samples, with t = 0 in the middle. The integral is by
    /// Gauss–Legendre quadrature, at a cost that grows as `span`²·`per_symbol`.
    ///
    /// ```
    /// # use eyeopener::signal::{Cascade, RaisedCosine, Receiver};
    /// let matched = Cascade::new(RaisedCosine::new(0.5).unwrap(), Receiver::Matched);
    /// let taps = matched.pulse(1, 1);
    /// assert!(taps.iter().zip([0.0, 1.0, 0.0]).all(|(tap, ideal)| (tap - ideal).norm() < 1e-6));
    /// ```
    pub fn pulse(&self, span: u16, per_symbol: u16) -> Vec<Complex64> {
        // No interval holds more than a quarter turn of the fastest exponential.
        let (edge, cells) = (self.shape.band_edge(), 4 * i32::from(span.max(4)));
        let grid = (-cells..cells).map(|index| f64::from(index) / f64::from(cells));
        let mut pulse = vec![Complex64::ZERO; 2 * usize::from(span) * usize::from(per_symbol) + 1];
        for (f, weight) in subintervals(-edge, edge, self.breakpoints().chain(grid))
            .into_iter()
            .flat_map(quadrature_nodes)
        {
            let turn = Complex64::cis(TAU * f / f64::from(per_symbol));
            let mut term = weight * self.spectrum(f) * Complex64::cis(-TAU * f * f64::from(span));
            for sample in &mut pulse {
                *sample += term;
                term *= turn;
            }
        }
        let negligible = ROUNDING * pulse[pulse.len() / 2].re;
        let clean = |x: f64| if x.abs() < negligible { 0.0 } else { x };
        pulse.into_iter().map(|z| Complex64::new(clean(z.re), clean(z.im))).collect()
    }

    /// Endless traces of the in-phase eye from t = −1 to 1, for random symbols with `levels` levels
    /// on each axis. The other axis leaks in where the pulse is complex.
    pub(crate) fn eye(
        &self,
        levels: u64,
        per_symbol: u16,
        mut random: impl Rng,
    ) -> impl Iterator<Item = Vec<f64>> {
        const SPAN: u16 = 12;
        let (pulse, step) = (self.pulse(SPAN, per_symbol), usize::from(per_symbol));
        let mut level = move || (2 * random.random_range(0..levels) + 1) as f64 - levels as f64;
        std::iter::repeat_with(move || {
            let mut trace = vec![0.0; 2 * step + 1];
            for part in pulse.windows(trace.len()).step_by(step) {
                let symbol = Complex64::new(level(), level());
                trace.iter_mut().zip(part).for_each(|(y, p)| *y += (symbol * p).re);
            }
            trace
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cascade(rolloff: f64, receiver: Receiver) -> Cascade {
        Cascade::new(RaisedCosine::new(rolloff).unwrap(), receiver)
    }

    fn through(rolloff: f64, corners: &[(f64, f64)], carrier: f64) -> Cascade {
        cascade(rolloff, Receiver::Matched).through(
            FrequencyResponse::new(corners.to_vec()).unwrap(),
            1.0,
            carrier,
        )
    }

    #[test]
    fn an_ideal_channel_gives_the_closed_forms() {
        for rolloff in [0.0, 0.15, 1.0] {
            let matched = cascade(rolloff, Receiver::Matched);
            let root = cascade(rolloff, Receiver::Lowpass).pulse(6, 4);
            for ((index, pulse), root) in (-24..).zip(matched.pulse(6, 4)).zip(root) {
                let t = f64::from(index) / 4.0;
                assert!((pulse - matched.shape.pulse(t)).norm() < 1e-6);
                assert!((root - matched.shape.root_pulse(t)).norm() < 1e-6);
            }
            assert!(!matched.has_isi() && matched.noise_is_white());
        }
    }

    #[test]
    fn a_narrow_notch_is_seen() {
        let notch = [(0.0, 1.0), (0.123, 1.0), (0.123001, 0.0), (0.123002, 1.0), (1.0, 1.0)];
        assert!(through(0.3, &notch, 0.0).has_isi());
    }

    #[test]
    fn a_channel_that_ends_at_the_band_edge_is_harmless() {
        assert!(!through(0.0, &[(0.0, 2.0), (0.5, 2.0)], 0.0).has_isi());
        assert!(!through(0.2, &[(4.4, 1.0), (5.6, 1.0)], 5.0).has_isi());
    }

    #[test]
    fn a_lowpass_filter_leaves_noise_white_only_over_whole_symbol_rates() {
        let white = [0.0, 0.01, 0.5, 1.0]
            .map(|rolloff| cascade(rolloff, Receiver::Lowpass).noise_is_white());
        assert_eq!(white, [true, false, false, true]);
    }

    #[test]
    fn the_taps_transform_to_the_folded_spectrum() {
        let tilted = through(0.5, &[(4.0, 1.0), (6.0, 0.2)], 5.0);
        let taps = (-100..).zip(tilted.pulse(100, 1));
        let sum: Complex64 =
            taps.map(|(n, tap)| tap * Complex64::cis(-TAU * 0.3 * f64::from(n))).sum();
        assert!((sum - tilted.folded(0.3)).norm() < 1e-5);
    }
}
