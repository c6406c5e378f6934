//! Modulation, and what a channel does to it.

mod cascade;
mod constellation;
mod cpm;
mod design;
mod equalizer;
mod frequency_pulse;
mod isi;
mod ofdm;
mod raised_cosine;
mod response;
mod sequence;
mod spreading;

pub use cascade::{Cascade, Receiver};
pub use constellation::Constellation;
pub(crate) use cpm::MAX_DENOMINATOR;
pub use cpm::{Cpm, phase_states};
pub(crate) use design::MAX_BITS;
pub use design::{Band, Design, DesignError, Requirements};
pub use equalizer::{Criterion, DiscreteChannel, Equalized, convolve};
pub use frequency_pulse::{FrequencyPulse, PulseShape};
pub use isi::{ExtendedConstellation, IsiError, peak_distortion, strongest_tap};
pub use ofdm::Ofdm;
pub use raised_cosine::RaisedCosine;
pub use response::{FrequencyResponse, ResponseError};
pub(crate) use sequence::ChannelTrellis;
pub use spreading::SpreadingCode;
