//! Channel codes: their structure, their encoders and their decoders.

mod convolutional;

pub use convolutional::{
    ConvolutionalCode, ConvolutionalError, ErrorEvents, Received, Termination, TransferFunction,
    ViterbiDecoding,
};
pub(crate) use convolutional::{antipodal_error, unpack};
