//! Information theory: entropy, channels and source codes.

mod capacity;
mod channel;
mod huffman;
mod lz78;

pub use capacity::Capacity;
pub(crate) use capacity::Method;
pub use channel::Channel;
pub(crate) use huffman::extension;
pub use huffman::{HuffmanCode, Placement};
pub(crate) use lz78::{Lz78, Lz78Error, Parsing, Phrase, bits_for};

/// H = −Σ p·log₂ p, in bits.
///
/// ```
/// assert_eq!(eyeopener::info::entropy(&[0.5, 0.25, 0.25, 0.0]), 1.5);
/// ```
pub fn entropy(probabilities: &[f64]) -> f64 {
    probabilities.iter().filter(|&&p| p > 0.0).map(|p| -p * p.log2()).sum::<f64>().max(0.0) + 0.0
}
