//! Channel codes: their structure, their encoders and their decoders.

mod block;
mod convolutional;

pub use block::{BlockCode, BlockError, SyndromeTable};
pub(crate) use block::{Entry, Search};
pub use convolutional::{
    ConvolutionalCode, ConvolutionalError, ErrorEvents, Received, Termination, TransferFunction,
    ViterbiDecoding,
};
pub(crate) use convolutional::{antipodal_error, unpack};
