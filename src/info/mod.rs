//! Information theory: entropy, channels and source codes.
//!
//! Start with [`entropy`]. A [`HuffmanCode`] compresses a source to within one digit a symbol of
//! it. A [`Channel`] gives the conditional entropies and the mutual information for an input, and
//! its [`Capacity`] is the greatest mutual information over all inputs.
//!
//! Information is in bits. A distribution is a slice of probabilities, indexed by symbol from 0.
//!
//! ```
//! # use eyeopener::info::{Channel, entropy};
//! // A binary symmetric channel has capacity 1 − H(p).
//! let channel = Channel::new(vec![vec![0.9, 0.1], vec![0.1, 0.9]]).unwrap();
//! assert!((channel.capacity().bits - (1.0 - entropy(&[0.1, 0.9]))).abs() < 1e-12);
//! ```

mod arithmetic;
mod balance;
mod capacity;
mod channel;
mod huffman;
mod joint;
pub(crate) mod lempel_ziv;
mod markov;
mod source_code;
mod water_filling;
mod weights;

pub(crate) use arithmetic::{Decoding, Interval, binary_fraction};
pub(crate) use balance::Balance;
pub use capacity::Capacity;
pub(crate) use capacity::Method;
pub use channel::Channel;
pub(crate) use channel::divergence;
pub(crate) use huffman::extension;
pub use huffman::{HuffmanCode, Placement};
pub(crate) use joint::Joint;
pub(crate) use markov::{Class, MarkovChain};
pub(crate) use source_code::{
    CodeClass, Ending, Expansions, Fano, Node, SourceCode, Split, SuffixSets, Word, canonical,
    kraft_sum,
};
pub(crate) use water_filling::WaterFilling;
pub(crate) use weights::Weights;

/// The entropy H = −Σ p·log₂ p of a distribution, in bits, with 0·log 0 = 0.
///
/// For M symbols it lies between 0 and log₂ M, which equally likely symbols reach. The
/// probabilities are taken as given, and should sum to 1.
///
/// ```
/// assert_eq!(eyeopener::info::entropy(&[0.5, 0.25, 0.25, 0.0]), 1.5);
/// ```
pub fn entropy(probabilities: &[f64]) -> f64 {
    probabilities.iter().filter(|&&p| p > 0.0).map(|p| -p * p.log2()).sum::<f64>().max(0.0) + 0.0
}
