//! Modulation, and what a channel does to it.

mod cascade;
mod constellation;
mod cpm;
mod design;
mod frequency_pulse;
mod isi;
mod raised_cosine;
mod response;

pub use cascade::{Cascade, Receiver};
pub use constellation::Constellation;
pub(crate) use cpm::MAX_DENOMINATOR;
pub use cpm::{Cpm, phase_states};
pub(crate) use design::MAX_BITS;
pub use design::{Band, Design, DesignError, Requirements};
pub use frequency_pulse::{FrequencyPulse, PulseShape};
pub use isi::{ExtendedConstellation, IsiError, peak_distortion, strongest_tap};
pub use raised_cosine::RaisedCosine;
pub use response::{FrequencyResponse, ResponseError};
