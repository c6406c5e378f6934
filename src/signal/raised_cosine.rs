//! The raised cosine and its root. Time is in symbols and frequency in symbol rates.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

/// sin(πx)/(πx).
fn sinc(x: f64) -> f64 {
    if x == 0.0 { 1.0 } else { (PI * x).sin() / (PI * x) }
}

/// The Nyquist pulse whose spectrum falls from 1 to 0 along half a cosine, between the frequencies
/// (1 − α)/2 and (1 + α)/2.
///
/// Time is in symbols and frequency in symbol rates. The pulse is 1 at t = 0 and 0 at every other
/// whole t, so it causes no intersymbol interference. Its root, used at both ends of a link, gives
/// the same pulse with a matched filter.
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
    ///
    /// ```
    /// # use eyeopener::signal::RaisedCosine;
    /// assert!(RaisedCosine::new(0.35).is_some() && RaisedCosine::new(1.5).is_none());
    /// ```
    pub fn new(rolloff: f64) -> Option<Self> {
        (0.0..=1.0).contains(&rolloff).then_some(Self { rolloff })
    }

    /// The roll-off α: the bandwidth in excess of Nyquist's minimum, as a share of that minimum.
    pub fn rolloff(self) -> f64 {
        self.rolloff
    }

    /// The highest frequency, (1 + α)/2 symbol rates.
    ///
    /// ```
    /// # use eyeopener::signal::RaisedCosine;
    /// assert_eq!(RaisedCosine::new(0.0).unwrap().band_edge(), 0.5);
    /// assert_eq!(RaisedCosine::new(1.0).unwrap().band_edge(), 1.0);
    /// ```
    pub fn band_edge(self) -> f64 {
        (1.0 + self.rolloff) / 2.0
    }

    /// The spectrum P(f): 1 up to |f| = (1 − α)/2, then cos²(π(|f| − (1 − α)/2)/(2α)), and 0 from
    /// the band edge on.
    ///
    /// ```
    /// # use eyeopener::signal::RaisedCosine;
    /// let shape = RaisedCosine::new(0.5).unwrap();
    /// // Nyquist's criterion: the spectrum and its shifted copy add up to 1.
    /// assert!((shape.spectrum(0.4) + shape.spectrum(0.4 - 1.0) - 1.0).abs() < 1e-12);
    /// ```
    pub fn spectrum(self, f: f64) -> f64 {
        self.root_spectrum(f).powi(2)
    }

    /// The square root √P(f) of the spectrum: a filter of unit energy.
    ///
    /// ```
    /// # use eyeopener::signal::RaisedCosine;
    /// let shape = RaisedCosine::new(0.5).unwrap();
    /// // It is 3 dB down at half the symbol rate.
    /// assert!((shape.root_spectrum(0.5) - 0.5f64.sqrt()).abs() < 1e-12);
    /// ```
    pub fn root_spectrum(self, f: f64) -> f64 {
        match self.band_edge() - f.abs() {
            inside if inside <= 0.0 => 0.0,
            inside if inside >= self.rolloff => 1.0,
            inside => (FRAC_PI_2 * inside / self.rolloff).sin(),
        }
    }

    /// The pulse p(t) = sinc(t)·cos(παt)/(1 − 4α²t²), where sinc(t) = sin(πt)/(πt). At
    /// |t| = 1/(2α) it takes its limit.
    ///
    /// ```
    /// # use eyeopener::signal::RaisedCosine;
    /// let shape = RaisedCosine::new(0.5).unwrap();
    /// assert!((shape.pulse(0.0) - 1.0).abs() < 1e-12);
    /// assert!([1.0, 2.0, 3.0].iter().all(|&t| shape.pulse(t).abs() < 1e-12));
    /// ```
    pub fn pulse(self, t: f64) -> f64 {
        let x = self.rolloff * t;
        sinc(t) * FRAC_PI_4 * (sinc(x + 0.5) + sinc(x - 0.5))
    }

    /// The root-raised-cosine pulse (sin(π(1 − α)t) + 4αt·cos(π(1 + α)t))/(πt(1 − 16α²t²)), whose
    /// spectrum is [`Self::root_spectrum`]. At t = 0 and |t| = 1/(4α) it takes its limits.
    ///
    /// ```
    /// # use eyeopener::signal::RaisedCosine;
    /// # use std::f64::consts::PI;
    /// let shape = RaisedCosine::new(0.5).unwrap();
    /// // The peak is 1 − α + 4α/π.
    /// assert!((shape.root_pulse(0.0) - (0.5 + 2.0 / PI)).abs() < 1e-12);
    /// ```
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
