//! Channel codes: their structure, their encoders and their decoders.

mod block;
pub(crate) mod bounds;
mod convolutional;
mod cyclic;
mod error_rates;
mod product;

pub use block::{BlockCode, BlockError, SyndromeTable};
pub(crate) use block::{Entry, Search};
pub use bounds::Bounds;
pub(crate) use bounds::Guarantee;
pub(crate) use convolutional::unpack;
pub use convolutional::{
    ConvolutionalCode, ConvolutionalError, ErrorEvents, Received, Termination, TransferFunction,
    ViterbiDecoding,
};
pub(crate) use cyclic::missed_burst_power;
pub use cyclic::{AtLeast, CyclicCode};
pub use error_rates::{CodedLink, ErrorControl};
pub(crate) use error_rates::{antipodal_error, clean_block, ebn0_db_for, shannon_limit_db};
pub(crate) use product::{Component, Ending, Lines, Pass, ProductCode, ProductDecoding};
