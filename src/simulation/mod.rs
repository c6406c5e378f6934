//! Measuring a bit error rate: random bits through an encoder, a modulator, noise and a decoder.
//!
//! Frames are simulated in groups, each from its own seed, and counted in order. So the result does
//! not depend on how the groups are shared among workers.

mod block;
mod convolutional;
mod experiment;
mod lanes;
mod modem;
mod quantiser;
#[cfg(test)]
mod tests;
mod theory;
mod viterbi;

use rand::{RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

pub use block::PackedCode;
pub use convolutional::Decoder;
pub use experiment::{Experiment, Tally, Task};
pub use modem::Modem;
pub use theory::{Theory, uncoded_error_rate};

use crate::{
    coding::{BlockCode, ConvolutionalCode},
    signal::Constellation,
};

/// The message bits of a frame. It is rounded up to whole messages of the code.
const FRAME_BITS: usize = 2048;
/// The frames of a group, one for each lane of the SIMD decoder.
pub const GROUP: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Decision {
    Hard,
    Soft,
}

pub enum Scheme {
    Uncoded,
    Block(Box<PackedCode>),
    Convolutional(ConvolutionalCode, Decoder),
}

impl Scheme {
    pub fn block(code: BlockCode) -> Self {
        Self::Block(Box::new(PackedCode::new(code)))
    }
}

/// Everything between the bits sent and the bits decided.
pub struct Chain {
    pub scheme: Scheme,
    pub decision: Decision,
    pub constellation: Constellation,
}

impl Chain {
    /// (n, k).
    pub fn size(&self) -> (usize, usize) {
        match &self.scheme {
            Scheme::Uncoded => (1, 1),
            Scheme::Block(packed) => (packed.code.n(), packed.code.k()),
            Scheme::Convolutional(code, _) => (code.n(), code.k()),
        }
    }

    pub fn rate(&self) -> f64 {
        self.size().1 as f64 / self.size().0 as f64
    }

    pub fn frame_bits(&self) -> usize {
        FRAME_BITS.next_multiple_of(self.size().1)
    }

    /// How many message bits one decoding error may take with it.
    pub fn burst(&self) -> usize {
        match &self.scheme {
            Scheme::Convolutional(code, _) => 2 * code.memory() + code.k(),
            _ => self.size().1,
        }
    }

    /// About how many bytes a worker needs, most of them for a syndrome table.
    pub fn memory(&self) -> usize {
        let has_table = matches!(self.scheme, Scheme::Block(_)) && self.decision == Decision::Hard;
        4_000_000 + if has_table { 40 << (self.size().0 - self.size().1) } else { 0 }
    }

    pub fn modem(&self, ebn0_db: f64) -> Modem {
        Modem::new(self.constellation, self.rate(), ebn0_db)
    }

    /// The wrong message bits in each frame of some groups.
    fn run(&self, ebn0_db: f64, groups: impl Iterator<Item = Random>) -> Vec<u16> {
        let (modem, mut errors) = (self.modem(ebn0_db), Vec::new());
        match &self.scheme {
            Scheme::Convolutional(code, decoder) => {
                let mut link = convolutional::Frames::new(
                    code,
                    *decoder,
                    self.decision,
                    &modem,
                    self.frame_bits(),
                );
                groups.for_each(|mut random| errors.extend(link.group(&mut random)));
            }
            Scheme::Block(code) => groups.for_each(|mut random| {
                errors.extend(
                    (0..GROUP)
                        .map(|_| code.frame(self.frame_bits(), self.decision, &modem, &mut random)),
                )
            }),
            Scheme::Uncoded => groups.for_each(|mut random| {
                errors.extend((0..GROUP).map(|_| uncoded_frame(&modem, &mut random)))
            }),
        }
        errors
    }

    /// Decodes one noisy group over and over, for a benchmark to time. Gives the bits decoded.
    pub fn exercise_decoder(&self, ebn0_db: f64, rounds: usize) -> usize {
        let (Scheme::Convolutional(code, decoder), modem) = (&self.scheme, self.modem(ebn0_db))
        else {
            return 0;
        };
        let mut link =
            convolutional::Frames::new(code, *decoder, self.decision, &modem, self.frame_bits());
        link.group(&mut Random::seed_from_u64(0));
        (0..rounds).map(|_| std::hint::black_box(link.decode()).len() * GROUP).sum()
    }
}

fn uncoded_frame(modem: &Modem, random: &mut Random) -> u16 {
    let (mut errors, mut left) = (0, FRAME_BITS);
    while left > 0 {
        // 48 bits are whole symbols of every constellation.
        let (sent, count) = (random.next_u64(), left.min(48));
        errors +=
            ((sent ^ modem.slice_word(sent, count, random)) << (64 - count)).count_ones() as u16;
        left -= count;
    }
    errors
}
