//! A convolutional code on a group of frames.

use super::{GROUP, frames::Codec, lanes::Lanes, viterbi::LaneDecoder};
use crate::coding::{ConvolutionalCode, Received, Termination, ViterbiDecoding};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Decoder {
    /// SIMD where the code allows it.
    Fast,
    /// The decoder of the `convolutional` page, on the same samples.
    Plain,
}

pub struct Convolutional<'a> {
    code: &'a ConvolutionalCode,
    fast: Option<LaneDecoder>,
    /// The message bits of a frame.
    bits: usize,
}

impl<'a> Convolutional<'a> {
    pub fn new(code: &'a ConvolutionalCode, decoder: Decoder, bits: usize) -> Self {
        Self { code, fast: LaneDecoder::new(code).filter(|_| decoder == Decoder::Fast), bits }
    }
}

impl Codec for Convolutional<'_> {
    fn hard_level(&self) -> i8 {
        1
    }

    fn encode(&self, message: &[u16]) -> Vec<u16> {
        let (n, k) = (self.code.n(), self.code.k());
        let mut sent = vec![0; (message.len() / k + self.code.tail(Termination::ZeroTail)) * n];
        for (input, row) in self.code.generators().iter().enumerate() {
            for (output, taps) in row.iter().enumerate() {
                for delay in (0..taps.len()).filter(|&delay| taps[delay]) {
                    let (mut from, mut to) = (input, delay * n + output);
                    while from < message.len() {
                        sent[to] ^= message[from];
                        (from, to) = (from + k, to + n);
                    }
                }
            }
        }
        sent
    }

    fn decode(&mut self, samples: &[Lanes]) -> Vec<u16> {
        if let Some(fast) = &mut self.fast {
            return fast.decode(samples);
        }
        let mut message = vec![0; self.bits];
        for lane in 0..GROUP {
            let received = Received::Soft(
                samples.iter().map(|samples| f64::from(samples.bytes()[lane] as i8)).collect(),
            );
            let decided = ViterbiDecoding::new(self.code, &received, Termination::ZeroTail)
                .map(|decoding| decoding.message);
            message
                .iter_mut()
                .zip(decided.unwrap_or_default())
                .for_each(|(bits, bit)| *bits |= u16::from(bit) << lane);
        }
        message
    }
}
