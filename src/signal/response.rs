//! A channel given by its gain at a few frequencies.

/// A real frequency response: corners joined by straight lines, zero outside them, and even in f.
/// Two corners at one frequency make a step.
///
/// Gains are ratios of amplitudes, not decibels. Frequencies may be in any one unit.
///
/// ```
/// # use eyeopener::signal::FrequencyResponse;
/// let channel = FrequencyResponse::new(vec![(0.0, 1.0), (2e6, 0.5)]).unwrap();
/// assert_eq!((channel.gain(-1e6), channel.gain(3e6)), (0.75, 0.0));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct FrequencyResponse {
    corners: Vec<(f64, f64)>,
}

/// Why corners make no response. They are numbered from 1.
///
/// ```
/// # use eyeopener::signal::{FrequencyResponse, ResponseError};
/// let backwards = FrequencyResponse::new(vec![(2.0, 1.0), (1.0, 1.0)]);
/// assert_eq!(backwards, Err(ResponseError::Descending(2)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum ResponseError {
    /// There is no line to draw.
    #[error("corners must have at least 2 entries, but it has {0}")]
    TooFew(usize),
    /// A frequency or a gain is negative or not finite.
    #[error("corner {0} must have a finite frequency and gain of at least 0")]
    Negative(usize),
    /// The frequencies do not ascend.
    #[error("corner {0} must not have a lower frequency than the one before it")]
    Descending(usize),
}

impl FrequencyResponse {
    /// From pairs of frequency and gain, by ascending frequency.
    ///
    /// ```
    /// # use eyeopener::signal::FrequencyResponse;
    /// let bandpass = FrequencyResponse::new(vec![(300.0, 1.0), (3400.0, 1.0)]).unwrap();
    /// assert_eq!([0.0, 1000.0, 4000.0].map(|f| bandpass.gain(f)), [0.0, 1.0, 0.0]);
    /// ```
    ///
    /// # Errors
    /// If there are fewer than two corners, a number is negative or not finite, or a frequency is
    /// lower than the one before it.
    pub fn new(corners: Vec<(f64, f64)>) -> Result<Self, ResponseError> {
        let valid = |x: f64| x.is_finite() && x >= 0.0;
        if corners.len() < 2 {
            Err(ResponseError::TooFew(corners.len()))
        } else if let Some(index) = corners.iter().position(|&(f, gain)| !(valid(f) && valid(gain)))
        {
            Err(ResponseError::Negative(index + 1))
        } else if let Some(index) = corners.windows(2).position(|pair| pair[1].0 < pair[0].0) {
            Err(ResponseError::Descending(index + 2))
        } else {
            Ok(Self { corners })
        }
    }

    /// The pairs of frequency and gain.
    pub fn corners(&self) -> &[(f64, f64)] {
        &self.corners
    }

    /// The gain H(f), by linear interpolation. At a step it is the value just above |f|, so it is 0
    /// at the last corner.
    ///
    /// ```
    /// # use eyeopener::signal::FrequencyResponse;
    /// let triangle = FrequencyResponse::new(vec![(0.0, 1.0), (4.0, 0.0)]).unwrap();
    /// assert_eq!((triangle.gain(1.0), triangle.gain(-1.0)), (0.75, 0.75));
    /// ```
    pub fn gain(&self, f: f64) -> f64 {
        let next = self.corners.partition_point(|corner| corner.0 <= f.abs());
        match self.corners.get(next.saturating_sub(1)..=next) {
            Some([from, to]) => from.1 + (to.1 - from.1) * (f.abs() - from.0) / (to.0 - from.0),
            _ => 0.0,
        }
    }
}
