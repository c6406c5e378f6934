//! A group of frames of a convolutional code. Each bit position is one word, with a bit for each frame.

use rand::RngCore;

use super::{
    Decision, GROUP, Modem, Random, lanes::Lanes, quantiser::Quantiser, viterbi::LaneDecoder,
};
use crate::coding::{ConvolutionalCode, Received, Termination, ViterbiDecoding};

/// The largest size of a soft sample.
const TOP_LEVEL: i8 = 47;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Decoder {
    /// SIMD where the code allows it.
    Fast,
    /// The decoder of the `convolutional` page, on the same samples.
    Plain,
}

pub struct Frames<'a> {
    code: &'a ConvolutionalCode,
    decision: Decision,
    modem: &'a Modem,
    fast: Option<LaneDecoder>,
    /// For two levels an axis.
    quantiser: Option<Quantiser>,
    message: Vec<u16>,
    samples: Vec<Lanes>,
}

/// The log-likelihood ratio that one soft level stands for: an eighth of the noise's deviation, which
/// costs 0.006 dB, but never so little that a byte cannot hold a hopeless path.
fn llr_step(modem: &Modem) -> f64 {
    (0.25 / modem.sigma).max(0.2)
}

impl<'a> Frames<'a> {
    pub fn new(
        code: &'a ConvolutionalCode,
        decoder: Decoder,
        decision: Decision,
        modem: &'a Modem,
        bits: usize,
    ) -> Self {
        let width = llr_step(modem) * modem.sigma.powi(2) / 2.0;
        let quantiser = (modem.bits == 1).then(|| match decision {
            Decision::Hard => Quantiser::new(modem.sigma, vec![-1, 1], [0.0].into_iter()),
            Decision::Soft => Quantiser::new(
                modem.sigma,
                (-TOP_LEVEL..=TOP_LEVEL).collect(),
                (-TOP_LEVEL..TOP_LEVEL).map(|level| (f64::from(level) + 0.5) * width),
            ),
        });
        let fast = LaneDecoder::new(code).filter(|_| decoder == Decoder::Fast);
        Self { code, decision, modem, fast, quantiser, message: vec![0; bits], samples: Vec::new() }
    }

    /// The wrong bits of each frame.
    pub fn group(&mut self, random: &mut Random) -> [u16; GROUP] {
        self.message.iter_mut().for_each(|bits| *bits = random.next_u64() as u16);
        let sent = self.encode();
        self.samples.clear();
        match &self.quantiser {
            Some(quantiser) => {
                for &bits in &sent {
                    self.samples.push(
                        Lanes::from_halves(
                            quantiser.draw_eight(random),
                            quantiser.draw_eight(random),
                        )
                        .negated(!bits),
                    );
                }
            }
            None => {
                sent.chunks(self.modem.bits).for_each(|symbol| self.send_symbol(symbol, random))
            }
        }
        let mut errors = [0; GROUP];
        for (decided, sent) in self.decode().into_iter().zip(&self.message) {
            let mut wrong = decided ^ sent;
            while wrong != 0 {
                errors[wrong.trailing_zeros() as usize] += 1;
                wrong &= wrong - 1;
            }
        }
        errors
    }

    fn encode(&self) -> Vec<u16> {
        let (n, k) = (self.code.n(), self.code.k());
        let mut sent =
            vec![0; (self.message.len() / k + self.code.tail(Termination::ZeroTail)) * n];
        for (input, row) in self.code.generators().iter().enumerate() {
            for (output, taps) in row.iter().enumerate() {
                for delay in (0..taps.len()).filter(|&delay| taps[delay]) {
                    let (mut from, mut to) = (input, delay * n + output);
                    while from < self.message.len() {
                        sent[to] ^= self.message[from];
                        (from, to) = (from + k, to + n);
                    }
                }
            }
        }
        sent
    }

    /// One symbol of several bits in each frame.
    fn send_symbol(&mut self, symbol: &[u16], random: &mut Random) {
        let mut levels = [0u128; 3];
        for lane in 0..GROUP {
            let label =
                symbol.iter().rev().fold(0, |label, bits| label << 1 | u64::from(bits >> lane & 1));
            let sample = self.modem.send(label, random);
            for (bit, levels) in levels.iter_mut().enumerate().take(symbol.len()) {
                let level = match self.decision {
                    Decision::Hard => 2 * (self.modem.slice(sample) >> bit & 1) as i8 - 1,
                    Decision::Soft => ((self.modem.ratio(sample, bit) / llr_step(self.modem))
                        .round() as i8)
                        .clamp(-TOP_LEVEL, TOP_LEVEL),
                };
                *levels |= u128::from(level as u8) << (8 * lane);
            }
        }
        self.samples.extend(
            levels[..symbol.len()]
                .iter()
                .map(|&levels| Lanes::from_halves(levels as u64, (levels >> 64) as u64)),
        );
    }

    pub fn decode(&mut self) -> Vec<u16> {
        if let Some(fast) = &mut self.fast {
            return fast.decode(&self.samples);
        }
        let mut message = vec![0; self.message.len()];
        for lane in 0..GROUP {
            let received = Received::Soft(
                self.samples.iter().map(|samples| f64::from(samples.bytes()[lane] as i8)).collect(),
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
