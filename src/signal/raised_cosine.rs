//! The raised cosine and its root. Time is in symbols and frequency in symbol rates.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

/// sin(πx)/(πx).
fn sinc(x: f64) -> f64 {
    if x == 0.0 { 1.0 } else { (PI * x).sin() / (PI * x) }
}

/// The Nyquist pulse whose spectrum falls from 1 to 0 along half a cosine, between the frequencies
/// (1 − α)/2 and (1 + α)/2.
///
/// ```
/// # use eyeopener::signal::RaisedCosine;
/// let shape = RaisedCosine::new(0.25).unwrap();
/// assert_eq!(shape.band_edge(), 0.625);
/// assert!(shape.pulse(3.0).abs() < 1e-12);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RaisedCosine {
    rolloff: f64,
}

impl RaisedCosine {
    /// The pulse with roll-off α, if that is from 0 to 1.
    pub fn new(rolloff: f64) -> Option<Self> {
        (0.0..=1.0).contains(&rolloff).then_some(Self { rolloff })
    }

    /// The roll-off α.
    pub fn rolloff(self) -> f64 {
        self.rolloff
    }

    /// The highest frequency, (1 + α)/2.
    pub fn band_edge(self) -> f64 {
        (1.0 + self.rolloff) / 2.0
    }

    /// The spectrum, which is 1 at f = 0.
    pub fn spectrum(self, f: f64) -> f64 {
        self.root_spectrum(f).powi(2)
    }

    /// The square root of the spectrum: a filter of unit energy.
    pub fn root_spectrum(self, f: f64) -> f64 {
        match self.band_edge() - f.abs() {
            inside if inside <= 0.0 => 0.0,
            inside if inside >= self.rolloff => 1.0,
            inside => (FRAC_PI_2 * inside / self.rolloff).sin(),
        }
    }

    /// The pulse sinc(t)·cos(παt)/(1 − 4α²t²), as a sum of sincs, which has no 0/0 at t = 1/2α.
    pub fn pulse(self, t: f64) -> f64 {
        let x = self.rolloff * t;
        sinc(t) * FRAC_PI_4 * (sinc(x + 0.5) + sinc(x - 0.5))
    }

    /// The root raised cosine, as a sum of sincs, which has no 0/0 at t = 1/4α.
    pub fn root_pulse(self, t: f64) -> f64 {
        let (flat, x) = (1.0 - self.rolloff, self.rolloff * t);
        let skirt = |side: f64| sinc(x + side) * (PI * (t + side)).cos();
        flat * sinc(flat * t) + self.rolloff * (skirt(0.25) + skirt(-0.25))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_removable_singularities_have_their_limits() {
        assert!((RaisedCosine { rolloff: 0.15 }.root_pulse(5.0 / 3.0) + 0.131062).abs() < 1e-6);
        assert!((RaisedCosine { rolloff: 0.4 }.pulse(1.25) + 0.141421).abs() < 1e-6);
    }

    #[test]
    fn the_root_convolved_with_itself_is_the_pulse() {
        let shape = RaisedCosine { rolloff: 0.35 };
        for t in [0.0, 0.4, 1.0, 2.0, 2.7] {
            let times = (-800..=800).map(|index| f64::from(index) / 4.0);
            let area: f64 =
                times.map(|s| shape.root_pulse(s) * shape.root_pulse(t - s) / 4.0).sum();
            assert!((area - shape.pulse(t)).abs() < 1e-6);
        }
    }
}
