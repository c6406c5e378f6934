//! The pulses that steer the frequency of a CPM signal. Time is in symbols.

use std::f64::consts::{LN_2, TAU};

use crate::math::{gaussian_density, q_function};

/// The outline of a [`FrequencyPulse`].
///
/// ```
/// # use eyeopener::signal::{FrequencyPulse, PulseShape};
/// // At equal area, the raised cosine is twice as high as the rectangle.
/// let peak = |shape| FrequencyPulse::new(shape, 1).unwrap().peak();
/// assert!((peak(PulseShape::RaisedCosine) - 2.0 * peak(PulseShape::Rectangular)).abs() < 1e-12);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PulseShape {
    /// Constant, so that the phase moves along straight lines.
    Rectangular,
    /// Rising to the middle and falling again.
    Triangular,
    /// One period of 1 − cos.
    RaisedCosine,
    /// One symbol's rectangle through a Gaussian filter, centred.
    Gaussian {
        /// The filter's 3 dB bandwidth times the symbol time.
        bt: f64,
    },
}

/// A frequency pulse g(t), cut to 0 ≤ t ≤ L and scaled to area ½, and its integral q(t).
///
/// Time is in symbols. In a [`Cpm`](super::Cpm) signal, g shapes the instantaneous frequency and q
/// the phase.
///
/// ```
/// # use eyeopener::signal::{FrequencyPulse, PulseShape};
/// let pulse = FrequencyPulse::new(PulseShape::Triangular, 2).unwrap();
/// assert_eq!((pulse.peak(), pulse.integral(1.0), pulse.integral(9.0)), (0.5, 0.25, 0.5));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FrequencyPulse {
    shape: PulseShape,
    length: usize,
    /// What brings the area to ½.
    scale: f64,
}

impl FrequencyPulse {
    pub(super) const ONE_RECTANGLE: Self =
        Self { shape: PulseShape::Rectangular, length: 1, scale: 0.5 };

    /// The pulse that spans L = `length` symbols, if that is at least 1 and any BT is finite and
    /// above 0.
    ///
    /// ```
    /// # use eyeopener::signal::{FrequencyPulse, PulseShape};
    /// let gmsk = FrequencyPulse::new(PulseShape::Gaussian { bt: 0.3 }, 4).unwrap();
    /// assert_eq!(gmsk.integral(4.0), 0.5);
    /// assert_eq!(FrequencyPulse::new(PulseShape::Rectangular, 0), None);
    /// ```
    pub fn new(shape: PulseShape, length: usize) -> Option<Self> {
        let unscaled = Self { shape, length, scale: 1.0 };
        let scale =
            0.5 / (unscaled.unscaled_pulse(length as f64).1 - unscaled.unscaled_pulse(0.0).1);
        (scale.is_finite() && scale > 0.0).then_some(Self { scale, ..unscaled })
    }

    /// The height and an antiderivative at `t`, before cutting and scaling.
    fn unscaled_pulse(self, t: f64) -> (f64, f64) {
        let length = self.length as f64;
        let x = t - length / 2.0;
        match self.shape {
            PulseShape::Rectangular => (1.0, x),
            PulseShape::Triangular => (1.0 - 2.0 * x.abs() / length, x - x * x.abs() / length),
            PulseShape::RaisedCosine => {
                let (sin, cos) = (TAU * x / length).sin_cos();
                (1.0 + cos, x + sin * length / TAU)
            }
            PulseShape::Gaussian { bt } => {
                let k = TAU * bt / LN_2.sqrt();
                let edge = |x: f64| {
                    let tail = q_function(k * x);
                    (tail, x * tail - gaussian_density(k * x) / k)
                };
                let (rise, fall) = (edge(x - 0.5), edge(x + 0.5));
                (rise.0 - fall.0, rise.1 - fall.1)
            }
        }
    }

    /// The outline.
    pub fn shape(self) -> PulseShape {
        self.shape
    }

    /// L, the symbols that the pulse spans: 1 for full response, more for partial response.
    pub fn length(self) -> usize {
        self.length
    }

    /// The frequency pulse g(t), which is 0 outside 0 ≤ t ≤ L.
    ///
    /// ```
    /// # use eyeopener::signal::{FrequencyPulse, PulseShape};
    /// // A rectangle has the height 1/(2L).
    /// let pulse = FrequencyPulse::new(PulseShape::Rectangular, 2).unwrap();
    /// assert_eq!((pulse.height(0.5), pulse.height(3.0)), (0.25, 0.0));
    /// ```
    pub fn height(self, t: f64) -> f64 {
        if (0.0..=self.length as f64).contains(&t) {
            self.scale * self.unscaled_pulse(t).0
        } else {
            0.0
        }
    }

    /// The greatest height, g(L/2).
    ///
    /// ```
    /// # use eyeopener::signal::{FrequencyPulse, PulseShape};
    /// // A triangle of base L and area ½ has the height 1/L.
    /// assert_eq!(FrequencyPulse::new(PulseShape::Triangular, 4).unwrap().peak(), 0.25);
    /// ```
    pub fn peak(self) -> f64 {
        self.height(self.length as f64 / 2.0)
    }

    /// The phase pulse q(t), the integral of g from 0 to t. It climbs from 0 to ½ at t = L, and
    /// stays there.
    ///
    /// ```
    /// # use eyeopener::signal::{FrequencyPulse, PulseShape};
    /// let pulse = FrequencyPulse::new(PulseShape::Rectangular, 2).unwrap();
    /// assert_eq!([0.0, 1.0, 2.0, 3.0].map(|t| pulse.integral(t)), [0.0, 0.25, 0.5, 0.5]);
    /// ```
    pub fn integral(self, t: f64) -> f64 {
        match t {
            ..=0.0 => 0.0,
            t if t >= self.length as f64 => 0.5,
            // Every shape is symmetric about its middle, where q is ¼.
            t => {
                0.25 + self.scale
                    * (self.unscaled_pulse(t).1 - self.unscaled_pulse(self.length as f64 / 2.0).1)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{PulseShape::*, *};

    #[test]
    fn q_is_the_integral_of_g_and_ends_at_a_half() {
        for shape in [Rectangular, Triangular, RaisedCosine, Gaussian { bt: 0.3 }] {
            let pulse = FrequencyPulse::new(shape, 3).unwrap();
            let mut area = 0.0;
            for step in 1..=3000 {
                let t = f64::from(step) / 1000.0;
                area += pulse.height(t - 0.0005) / 1000.0;
                assert!((area - pulse.integral(t)).abs() < 1e-6, "{shape:?} at {t}");
            }
        }
    }

    #[test]
    fn a_pulse_without_area_is_refused() {
        assert_eq!(FrequencyPulse::new(Rectangular, 0), None);
        assert_eq!(FrequencyPulse::new(Gaussian { bt: 0.0 }, 2), None);
    }
}
