//! Modulation, and what a channel does to it.
//!
//! Start with a [`Constellation`], which gives the symbols, and a [`RaisedCosine`], the pulse that
//! carries them.
//!
//! | To | Use |
//! | --- | --- |
//! | Fit a bit rate into a band | [`Requirements`] |
//! | Test Nyquist's criterion, or sample a channel | [`Cascade`], [`FrequencyResponse`] |
//! | Find the error probability under intersymbol interference (ISI) | [`ExtendedConstellation`] |
//! | Design a linear equaliser | [`DiscreteChannel`] |
//! | Modulate in other ways | [`Cpm`], [`Ofdm`], [`SpreadingCode`] |
//!
//! Unless an item gives other units, time is in symbol periods and frequency in symbol rates.
//! Samples and taps are [`num_complex::Complex64`], with index 0 first.
//!
//! ```
//! # use eyeopener::signal::{Constellation, peak_distortion};
//! // An echo of half the main tap closes the eye of 4-PAM, but not that of 2-PAM.
//! let taps = [1.0, 0.5].map(Into::into);
//! assert!(peak_distortion(&taps, 0, Constellation::pam(4).unwrap()) > 1.0);
//! assert!(peak_distortion(&taps, 0, Constellation::BINARY) < 1.0);
//! ```

mod cascade;
mod constellation;
mod cpm;
mod design;
mod equalizer;
mod frequency_pulse;
mod hypotheses;
mod isi;
mod line_code;
mod modulation;
mod multipath;
mod ofdm;
mod pcm;
mod raised_cosine;
mod response;
mod sequence;
mod space;
mod spreading;

pub use cascade::{Cascade, Receiver};
pub use constellation::Constellation;
pub(crate) use constellation::{
    Detector, Labels, Nearest, Points, PointsError, QTerm, Side, Spectrum,
};
pub use cpm::{Cpm, phase_states};
pub(crate) use cpm::{MAX_DENOMINATOR, MAX_FACTORS};
pub(crate) use design::MAX_BITS;
pub use design::{Band, Design, DesignError, Requirements};
pub use equalizer::{Criterion, DiscreteChannel, Equalized, convolve};
pub use frequency_pulse::{FrequencyPulse, PulseShape};
pub(crate) use hypotheses::{
    Density, Distribution, Hypotheses, Piece, Rule, Samples, Statistic, Tail, exceeds,
};
pub use isi::{ExtendedConstellation, IsiError, peak_distortion, strongest_tap};
pub(crate) use line_code::{Break, Level, LineCode, LineSignal, Pulse, Slot};
pub(crate) use modulation::{Fading, Keying, Reception, Scheme, pam_weights, psk_weights};
pub(crate) use multipath::{DelayProfile, Path, fading};
pub use ofdm::Ofdm;
pub(crate) use pcm::{Quantiser, SampledTone};
pub use raised_cosine::RaisedCosine;
pub use response::{FrequencyResponse, ResponseError};
pub(crate) use sequence::ChannelTrellis;
pub(crate) use space::{
    Expansion, Expression, Function, Grid, MatchedFilter, NotIntegrable, Operator, Projection,
    Signal, Timing, Waveform,
};
pub use spreading::SpreadingCode;
