//! Orthogonal frequency-division multiplexing with a cyclic prefix.

use num_complex::Complex64;
use rustfft::FftDirection;

use super::{convolve, equalizer::zero_negligible};
use crate::math::{response_at, transform_blocks};

/// The share of the largest value that a long transform may leave where a sum is 0.
const ROUNDING: f64 = 1e-12;

/// Orthogonal frequency-division multiplexing: blocks of N symbols, one to a carrier, each sent as
/// its inverse DFT with the last C samples copied in front.
///
/// If this cyclic prefix is at least as long as the channel's memory, the channel only multiplies
/// each symbol by the gain of its carrier. Carriers count from 0.
///
/// ```
/// # use eyeopener::signal::Ofdm;
/// let samples = Ofdm::new(2, 1).unwrap().modulate(&[3.0.into(), 1.0.into()]);
/// assert_eq!(samples, [2.0, 4.0, 2.0].map(Into::into));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Ofdm {
    pub(crate) carriers: usize,
    pub(crate) prefix: usize,
}

/// A sample after the channel, split by where it comes from.
#[derive(Clone, Copy, Default)]
pub(crate) struct Arrival {
    /// From the block that is being sent at that time.
    pub own: Complex64,
    /// The echoes of the blocks before it.
    pub earlier: Complex64,
}

impl Arrival {
    pub fn total(self) -> Complex64 {
        self.own + self.earlier
    }
}

impl Ofdm {
    /// N = `carriers` and C = `prefix`, or `None` if there is no carrier. A prefix longer than a
    /// block goes round it again.
    ///
    /// ```
    /// # use eyeopener::signal::Ofdm;
    /// assert!(Ofdm::new(64, 16).is_some() && Ofdm::new(0, 16).is_none());
    /// ```
    pub fn new(carriers: usize, prefix: usize) -> Option<Self> {
        (carriers > 0).then_some(Self { carriers, prefix })
    }

    /// The shortest prefix that holds every echo: the delay of the last tap that is not zero.
    ///
    /// ```
    /// # use eyeopener::signal::Ofdm;
    /// assert_eq!(Ofdm::least_prefix(&[1.0, 0.0, 0.5, 0.0].map(Into::into)), 2);
    /// ```
    pub fn least_prefix(taps: &[Complex64]) -> usize {
        taps.iter().rposition(|tap| *tap != Complex64::ZERO).unwrap_or(0)
    }

    /// The samples of a block with its prefix, N + C.
    ///
    /// ```
    /// # use eyeopener::signal::Ofdm;
    /// assert_eq!(Ofdm::new(64, 16).unwrap().period(), 80);
    /// ```
    pub fn period(self) -> usize {
        self.carriers + self.prefix
    }

    /// The samples s\[m\] = Σ Aₖ·e^(j2πkm/N) of each block, for m from −C to N − 1. There is no
    /// factor 1/N. A block costs about N·log N operations.
    ///
    /// ```
    /// # use eyeopener::signal::Ofdm;
    /// // Carrier 2 of 4 alternates in sign.
    /// let samples = Ofdm::new(4, 1).unwrap().modulate(&[0.0, 0.0, 1.0, 0.0].map(Into::into));
    /// assert_eq!(samples, [-1.0, 1.0, -1.0, 1.0, -1.0].map(Into::into));
    /// ```
    ///
    /// # Panics
    /// Unless the symbols fill whole blocks.
    pub fn modulate(self, symbols: &[Complex64]) -> Vec<Complex64> {
        let mut blocks = symbols.to_vec();
        transform_blocks(&mut blocks, self.carriers, FftDirection::Inverse);
        let start = self.carriers - self.prefix % self.carriers;
        let extended = blocks
            .chunks(self.carriers)
            .flat_map(|block| block.iter().cycle().skip(start).take(self.period()));
        zero_negligible(ROUNDING, extended.copied().collect())
    }

    /// The gain Σ p\[m\]·e^(−j2πkm/N) of the channel on each carrier.
    ///
    /// ```
    /// # use eyeopener::signal::Ofdm;
    /// // Two equal taps put a null at half the sampling rate.
    /// let gains = Ofdm::new(2, 1).unwrap().gains(&[1.0, 1.0].map(Into::into));
    /// assert_eq!(gains, [2.0, 0.0].map(Into::into));
    /// ```
    pub fn gains(self, taps: &[Complex64]) -> Vec<Complex64> {
        zero_negligible(
            ROUNDING,
            (0..self.carriers)
                .map(|k| response_at(taps, k as f64 / self.carriers as f64))
                .collect(),
        )
    }

    /// Sample `at` of the convolution of `samples` with `taps`. Nothing is sent before or after them.
    pub(crate) fn arrival(self, samples: &[Complex64], taps: &[Complex64], at: usize) -> Arrival {
        let mut arrival = Arrival::default();
        for (delay, tap) in taps.iter().enumerate().take(at + 1) {
            let is_own = delay <= at % self.period();
            let part = if is_own { &mut arrival.own } else { &mut arrival.earlier };
            *part += tap * samples.get(at - delay).copied().unwrap_or_default();
        }
        arrival
    }

    /// The symbols that come out of a noiseless channel, once the prefix is dropped and each carrier
    /// is divided by its gain. A carrier with no gain gives `None`.
    ///
    /// `samples` are those sent, and `taps` the channel, which is silent before them. Only whole
    /// blocks are received.
    ///
    /// ```
    /// # use eyeopener::signal::Ofdm;
    /// let (ofdm, taps) = (Ofdm::new(4, 1).unwrap(), [1.0, 0.5].map(Into::into));
    /// let sent = [1.0, -1.0, 3.0, 1.0].map(Into::into);
    /// let received = ofdm.receive(&ofdm.modulate(&sent), &taps);
    /// assert!((0..4).all(|k| (received[k].unwrap() - sent[k]).norm() < 1e-12));
    /// ```
    pub fn receive(self, samples: &[Complex64], taps: &[Complex64]) -> Vec<Option<Complex64>> {
        let arrived = convolve(samples, taps);
        let blocks = arrived.chunks_exact(self.period()).take(samples.len() / self.period());
        let mut kept: Vec<_> = blocks.flat_map(|block| &block[self.prefix..]).copied().collect();
        transform_blocks(&mut kept, self.carriers, FftDirection::Forward);
        let equalize = |(value, gain): (Complex64, &Complex64)| {
            (*gain != Complex64::ZERO).then(|| value / gain / self.carriers as f64)
        };
        kept.into_iter().zip(self.gains(taps).iter().cycle()).map(equalize).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_arrives_is_each_block_convolved_alone_and_added_where_they_overlap() {
        let symbols: Vec<_> = (0..12).map(|n| Complex64::cis(f64::from(n * n))).collect();
        let taps = [1.0.into(), Complex64::new(0.0, 0.4), 0.0.into(), 0.3.into()];
        for prefix in 0..5 {
            let ofdm = Ofdm::new(6, prefix).unwrap();
            let (samples, period) = (ofdm.modulate(&symbols), ofdm.period());
            let [first, second] =
                [&samples[..period], &samples[period..]].map(|s| convolve(s, &taps));
            let mut leaks = false;
            for (m, own) in second.iter().enumerate().take(period) {
                let arrival = ofdm.arrival(&samples, &taps, period + m);
                let overrun = first.get(period + m).copied().unwrap_or_default();
                assert!((arrival.own - own).norm() + (arrival.earlier - overrun).norm() < 1e-12);
                leaks |= m >= prefix && arrival.earlier != Complex64::ZERO;
            }
            assert_eq!(leaks, prefix < 3);
        }
    }

    #[test]
    fn symbols_come_back_exactly_when_the_prefix_holds_the_echoes() {
        let symbols: Vec<_> = (0..18).map(|n| Complex64::cis(f64::from(n * n))).collect();
        let taps = [1.0.into(), Complex64::new(0.0, 0.4), 0.3.into()];
        for prefix in 0..9 {
            let ofdm = Ofdm::new(6, prefix).unwrap();
            let received = ofdm.receive(&ofdm.modulate(&symbols), &taps);
            let exact = received
                .iter()
                .zip(&symbols)
                .all(|(got, sent)| (got.unwrap() - sent).norm() < 1e-9);
            assert_eq!(exact, prefix >= Ofdm::least_prefix(&taps));
        }
    }
}
