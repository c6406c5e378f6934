//! Turbo codes: two recursive systematic encoders in parallel, and two BCJR decoders that take turns.
//!
//! A ratio is ln(P(0)/P(1)). The encoders start in the zero state and have no tail. For each message bit the
//! codeword holds that bit, the first parity, and the second if there is one.

mod bcjr;
#[cfg(test)]
mod tests;

pub(crate) use bcjr::{Bcjr, MapAlgorithm};

use super::{ConvolutionalEncoder, EncoderError};
use crate::math::{Branch, Trellis};

/// Encoders and their decoders count from 0.
#[derive(Clone, Debug)]
pub(crate) struct TurboCode {
    encoder: ConvolutionalEncoder,
    /// The message bit of each input of the second encoder. Without it there is one encoder.
    interleaver: Option<Vec<usize>>,
}

/// What one decoder made of the block. Each list is in the order of the message.
#[derive(Clone, Debug)]
pub(crate) struct Turn {
    pub priors: Vec<f64>,
    pub extrinsics: Vec<f64>,
    pub posteriors: Vec<f64>,
}

impl Turn {
    /// A ratio of 0 is decided as a 0.
    pub fn decisions(&self) -> Vec<bool> {
        self.posteriors.iter().map(|&ratio| ratio < 0.0).collect()
    }
}

impl TurboCode {
    /// The one encoder \[1, feedforward/feedback\]. Taps are by delay.
    pub fn new(feedback: &[bool], feedforward: &[bool]) -> Result<Self, EncoderError> {
        let generators = [feedback.to_vec(), feedforward.to_vec()];
        let encoder = ConvolutionalEncoder::recursive(&generators, feedback)?;
        Ok(Self { encoder, interleaver: None })
    }

    /// With a second encoder behind a permutation, whose length is then that of every message.
    pub fn with_interleaver(self, interleaver: Option<Vec<usize>>) -> Self {
        Self { interleaver, ..self }
    }

    pub fn encoder(&self) -> &ConvolutionalEncoder {
        &self.encoder
    }

    /// The output of a branch is its input and then its parity.
    pub fn trellis(&self) -> &Trellis<usize> {
        self.encoder.trellis()
    }

    pub fn interleaver(&self) -> Option<&[usize]> {
        self.interleaver.as_deref()
    }

    pub fn encoders(&self) -> usize {
        1 + usize::from(self.interleaver.is_some())
    }

    /// The code bits for each message bit.
    pub fn n(&self) -> usize {
        1 + self.encoders()
    }

    /// The message bit that an encoder reads at a stage.
    pub fn bit_at(&self, encoder: usize, stage: usize) -> usize {
        self.interleaver().filter(|_| encoder == 1).map_or(stage, |order| order[stage])
    }

    /// Where a message bit stands in the codeword.
    pub fn systematic_place(&self, bit: usize) -> usize {
        self.n() * bit
    }

    pub fn parity_place(&self, encoder: usize, stage: usize) -> usize {
        self.n() * stage + 1 + encoder
    }

    /// The path of a message through one encoder.
    pub fn path(&self, encoder: usize, message: &[bool]) -> Vec<Branch<usize>> {
        let input = |stage| usize::from(message[self.bit_at(encoder, stage)]);
        self.trellis().walk(0, (0..message.len()).map(input)).collect()
    }

    pub fn encode(&self, message: &[bool]) -> Vec<bool> {
        let mut codeword: Vec<bool> = message.iter().flat_map(|&bit| vec![bit; self.n()]).collect();
        for encoder in 0..self.encoders() {
            for (stage, branch) in self.path(encoder, message).iter().enumerate() {
                codeword[self.parity_place(encoder, stage)] = branch.output % 2 == 1;
            }
        }
        codeword
    }

    /// The metrics of one decoder, from the ratios of the codeword and a prior for each message bit.
    pub fn pass(
        &self,
        decoder: usize,
        llr: &[f64],
        priors: &[f64],
        algorithm: MapAlgorithm,
    ) -> Bcjr {
        let ratios = (0..priors.len()).map(|stage| {
            let bit = self.bit_at(decoder, stage);
            let input = bcjr::sum(llr[self.systematic_place(bit)], priors[bit]);
            [input, llr[self.parity_place(decoder, stage)]]
        });
        Bcjr::new(self.trellis(), ratios.collect(), algorithm)
    }

    /// The results of that pass.
    pub fn turn(
        &self,
        decoder: usize,
        llr: &[f64],
        priors: Vec<f64>,
        algorithm: MapAlgorithm,
    ) -> Turn {
        let pass = self.pass(decoder, llr, &priors, algorithm);
        let (mut extrinsics, mut posteriors) = (priors.clone(), priors.clone());
        for stage in 0..priors.len() {
            let bit = self.bit_at(decoder, stage);
            (extrinsics[bit], posteriors[bit]) = (pass.extrinsic(stage), pass.posterior(stage));
        }
        Turn { priors, extrinsics, posteriors }
    }

    /// Two turns an iteration, each with the extrinsic values of the one before as its priors. A lone decoder has
    /// one turn. The metrics are not kept, since [`Self::pass`] gives them again from a turn's priors.
    pub fn decode(&self, llr: &[f64], iterations: usize, algorithm: MapAlgorithm) -> Vec<Turn> {
        let count = if self.interleaver.is_some() { 2 * iterations } else { 1 };
        let (mut turns, mut priors) = (Vec::new(), vec![0.0; llr.len() / self.n()]);
        for index in 0..count {
            let turn = self.turn(index % 2, llr, priors, algorithm);
            priors = turn.extrinsics.clone();
            turns.push(turn);
        }
        turns
    }
}
