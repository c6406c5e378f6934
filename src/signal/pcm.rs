//! Sampling and uniform quantising, the two steps of pulse-code modulation.

use std::f64::consts::{PI, TAU};

/// Values that agree to this share are tied.
const TIE: f64 = 1e-12;
/// How many samples on each side the reconstruction filter reaches.
const REACH: i32 = 16;

/// Equal steps over ±`range`/2, each standing for its middle. With an even number of levels it is mid-rise.
#[derive(Clone, Copy)]
pub(crate) struct Quantiser {
    /// Peak to peak.
    pub range: f64,
    pub levels: u64,
}

impl Quantiser {
    pub fn step(self) -> f64 {
        self.range / self.levels as f64
    }

    /// The step that holds `x`, counted from the lowest. An edge goes up, and beyond the range `x` is clipped.
    pub fn index(self, x: f64) -> u64 {
        let steps = x / self.step();
        // 0.3/0.1 falls just short of 3.
        let dust = (TIE * steps.abs()).min(1e-3);
        ((steps + dust + self.levels as f64 / 2.0).floor() as u64).min(self.levels - 1)
    }

    pub fn level(self, index: u64) -> f64 {
        (index as f64 + 0.5 - self.levels as f64 / 2.0) * self.step()
    }

    pub fn quantised(self, x: f64) -> f64 {
        self.level(self.index(x))
    }

    pub fn clips(self, x: f64) -> bool {
        x.abs() > self.range / 2.0 * (1.0 + TIE)
    }

    /// The index of `x` in natural binary, in the fewest bits that tell the levels apart.
    pub fn word(self, x: f64) -> String {
        let bits = self.levels.next_power_of_two().ilog2() as usize;
        format!("{:0bits$b}", self.index(x))
    }
}

/// A sine of amplitude 1, and the rate at which it is sampled.
#[derive(Clone, Copy)]
pub(crate) struct SampledTone {
    pub frequency: f64,
    pub rate: f64,
}

impl SampledTone {
    /// With no phase, every sample at Nyquist's rate would be zero.
    const PHASE: f64 = 0.6;

    /// The multiple of the sample rate that is nearest to the tone.
    pub fn nearest_multiple(self) -> f64 {
        (self.frequency / self.rate - 0.5).ceil().max(0.0)
    }

    /// The tone's distance from that multiple, with its sign.
    fn offset(self) -> f64 {
        let offset = self.frequency - self.nearest_multiple() * self.rate;
        let half = self.rate / 2.0;
        if offset.abs() <= TIE * self.frequency { 0.0 } else { offset.clamp(-half, half) }
    }

    /// The frequency from 0 to half the sample rate that has the same samples.
    pub fn alias(self) -> f64 {
        self.offset().abs()
    }

    pub fn is_aliased(self) -> bool {
        self.nearest_multiple() > 0.0
    }

    pub fn at(self, time: f64) -> f64 {
        (TAU * self.frequency * time + Self::PHASE).sin()
    }

    /// The slowest sine through the samples.
    pub fn alias_at(self, time: f64) -> f64 {
        Self { frequency: self.offset(), ..self }.at(time)
    }

    /// What a low-pass filter at half the sample rate makes of the samples, once `quantise` has changed each.
    /// The filter is a sinc under a Hann window.
    pub fn rebuilt(self, time: f64, quantise: impl Fn(f64) -> f64) -> f64 {
        let place = time * self.rate;
        let term = |tap: i32| {
            let index = place.floor() + f64::from(tap);
            let angle = PI * (place - index);
            let sinc = if angle == 0.0 { 1.0 } else { angle.sin() / angle };
            let window = 0.5 + 0.5 * (angle / f64::from(REACH)).cos();
            quantise(self.alias_at(index / self.rate)) * sinc * window
        };
        (1 - REACH..=REACH).map(term).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sample_goes_to_the_nearest_level() {
        for levels in [2, 5, 8, 100] {
            let quantiser = Quantiser { range: 3.0, levels };
            for x in (-200..200).map(|at| f64::from(at) * 0.010_01 + 1e-5) {
                let errors = (0..levels).map(|index| (quantiser.level(index) - x).abs());
                assert_eq!((quantiser.quantised(x) - x).abs(), errors.fold(f64::MAX, f64::min));
            }
        }
    }

    #[test]
    fn an_edge_goes_up_whatever_the_dust() {
        let quantiser = Quantiser { range: 10.0, levels: 100 };
        for edge in 0..100 {
            assert_eq!(quantiser.index((edge as f64 - 50.0) / 10.0), edge);
        }
        assert_eq!([-9.0, 0.0, 5.0].map(|x| quantiser.word(x)), ["0000000", "0110010", "1100011"]);
    }

    #[test]
    fn a_full_sine_has_six_decibels_a_bit() {
        let (tone, count) = (SampledTone { frequency: 2f64.sqrt(), rate: 100.0 }, 20_000);
        for bits in [8, 12] {
            let quantiser = Quantiser { range: 2.0, levels: 1 << bits };
            let samples = (0..count).map(|at| tone.at(f64::from(at) / tone.rate));
            let noise: f64 = samples.map(|x| (quantiser.quantised(x) - x).powi(2)).sum();
            let ratio = crate::math::to_decibels(0.5 * f64::from(count) / noise);
            assert!((ratio - 6.02 * f64::from(bits) - 1.76).abs() < 0.2, "{ratio}");
        }
    }

    #[test]
    fn an_alias_has_the_samples_of_its_tone() {
        for frequency in (1..60).map(|at| f64::from(at) * 500.0) {
            let tone = SampledTone { frequency, rate: 8000.0 };
            assert!(tone.alias() <= 4000.0 && tone.is_aliased() == (frequency > 4000.0));
            for time in (0..20).map(|at| f64::from(at) / tone.rate) {
                assert!((tone.at(time) - tone.alias_at(time)).abs() < 1e-9);
            }
        }
    }

    #[test]
    fn the_filter_rebuilds_the_alias_between_the_samples() {
        let tone = SampledTone { frequency: 7000.0, rate: 8000.0 };
        for time in (0..100).map(|at| f64::from(at) / 48_000.0) {
            let expected = (SampledTone::PHASE - TAU * 1000.0 * time).sin();
            assert!((tone.rebuilt(time, |x| x) - expected).abs() < 1e-3);
        }
    }
}
