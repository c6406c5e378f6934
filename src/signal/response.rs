//! A channel given by its gain at a few frequencies.

/// A real frequency response: corners joined by straight lines, zero outside them, and even in f.
/// Two corners at one frequency make a step.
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

    /// H(f). At a step it is the value just above |f|.
    pub fn gain(&self, f: f64) -> f64 {
        let next = self.corners.partition_point(|corner| corner.0 <= f.abs());
        match self.corners.get(next.saturating_sub(1)..=next) {
            Some([from, to]) => from.1 + (to.1 - from.1) * (f.abs() - from.0) / (to.0 - from.0),
            _ => 0.0,
        }
    }
}
