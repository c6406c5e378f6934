//! Channel codes: their structure, their encoders and their decoders.
//!
//! Start with [`BlockCode`], made from a matrix or from a named family.
//!
//! | To | Use |
//! | --- | --- |
//! | Decode a block code | [`SyndromeTable`], [`BlockCode::nearest_codeword`] |
//! | Work with a generator polynomial or a CRC | [`CyclicCode`] |
//! | Ask what distance an (n, k) code can have | [`Bounds`] |
//! | Find error rates on a binary symmetric channel | [`CodedLink`] |
//! | Encode, decode and analyse a convolutional code | [`ConvolutionalCode`], [`ViterbiDecoding`], [`ErrorEvents`] |
//!
//! A code turns k message symbols into n, and has minimum distance d. Words are row vectors, and
//! positions count from 0 at the left.
//!
//! ```
//! # use eyeopener::coding::{BlockCode, SyndromeTable};
//! # use eyeopener::math::{PrimeField, Side};
//! let code = BlockCode::hamming(PrimeField::BINARY, 3);
//! let mut word = code.encode(&[1, 0, 1, 1]);
//! word[2] ^= 1;
//! let table = SyndromeTable::new(&code, Side::Left).unwrap();
//! assert_eq!(code.message_of(&table.correct(&word)), [1, 0, 1, 1]);
//! ```

pub(crate) mod algebraic;
mod block;
pub(crate) mod bounds;
pub(crate) mod constructions;
mod convolutional;
mod cyclic;
mod error_rates;
pub(crate) mod ldpc;
pub(crate) mod polar;
mod product;
pub(crate) mod turbo;

pub use block::{BlockCode, BlockError, SyndromeTable};
pub(crate) use block::{Entry, Erasures, Filling, Search};
pub use bounds::Bounds;
pub(crate) use bounds::Guarantee;
pub(crate) use convolutional::{
    BlockDecoding, BlockEnd, ConvolutionalEncoder, Distances, Edge, Elimination, EncoderError,
    MAX_ELIMINATED_STATES, Mapping, Observation, Puncturing, StateEquation, StateGraph, unpack,
};
pub use convolutional::{
    ConvolutionalCode, ConvolutionalError, ErrorEvents, Received, Termination, TransferFunction,
    ViterbiDecoding,
};
pub use cyclic::{AtLeast, CyclicCode};
pub(crate) use cyclic::{CrcRules, Holders, NamedCrc, Spectrum, missed_burst_power};
pub use error_rates::{CodedLink, ErrorControl};
pub(crate) use error_rates::{
    antipodal_error, ebn0_db_for, error_free_probability, shannon_limit_db, undetected_terms,
};
pub(crate) use product::{Component, Ending, Lines, Pass, ProductCode, ProductDecoding};
