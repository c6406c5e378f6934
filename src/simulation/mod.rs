//! Measuring a bit error rate: random bits through an encoder, a modulator, noise and a decoder.
//!
//! Frames are simulated in groups, each from its own seed, and counted in order. So the result does
//! not depend on how the groups are shared among workers.

mod block;
mod convolutional;
mod experiment;
mod frames;
mod lanes;
mod limits;
mod long;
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
use frames::{Codec, Frames};
pub use limits::Limits;
pub use long::LongCode;
pub use modem::Modem;
pub use theory::{Theory, uncoded_error_rate};

use crate::{
    coding::{BlockCode, ConvolutionalCode},
    signal::Reception,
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
    Long(LongCode),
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
    /// PAM, QAM or 8-PSK, and its channel.
    pub reception: Reception,
}

impl Chain {
    /// (n, k).
    pub fn size(&self) -> (usize, usize) {
        match &self.scheme {
            Scheme::Uncoded => (1, 1),
            Scheme::Block(packed) => (packed.code.n(), packed.code.k()),
            Scheme::Convolutional(code, _) => (code.n(), code.k()),
            Scheme::Long(code) => code.size(),
        }
    }

    pub fn rate(&self) -> f64 {
        self.size().1 as f64 / self.size().0 as f64
    }

    pub fn frame_bits(&self) -> usize {
        match self.scheme {
            Scheme::Long(_) => self.size().1,
            _ => FRAME_BITS.next_multiple_of(self.size().1),
        }
    }

    /// How many message bits one decoding error may take with it.
    pub fn burst(&self) -> usize {
        match &self.scheme {
            Scheme::Convolutional(code, _) => 2 * code.memory() + code.k(),
            Scheme::Long(_) => self.size().1.div_ceil(20),
            _ => self.size().1,
        }
    }

    /// About how many bytes a worker needs, most of them for a syndrome table.
    pub fn memory(&self) -> usize {
        let has_table = matches!(self.scheme, Scheme::Block(_)) && self.decision == Decision::Hard;
        4_000_000 + if has_table { 40 << (self.size().0 - self.size().1) } else { 0 }
    }

    pub fn modem(&self, ebn0_db: f64) -> Modem {
        Modem::new(self.reception, self.rate(), ebn0_db)
    }

    /// For a code that takes a whole group at once.
    fn frames(&self, ebn0_db: f64) -> Option<Frames<'_>> {
        let bits = self.frame_bits();
        let codec: Box<dyn Codec> = match &self.scheme {
            Scheme::Convolutional(code, decoder) => {
                Box::new(convolutional::Convolutional::new(code, *decoder, bits))
            }
            Scheme::Long(code) => code.codec(ebn0_db),
            Scheme::Uncoded | Scheme::Block(_) => return None,
        };
        Some(Frames::new(codec, self.decision, self.modem(ebn0_db), bits))
    }

    /// The wrong message bits in each frame of some groups.
    fn run(&self, ebn0_db: f64, groups: impl Iterator<Item = Random>) -> Vec<u16> {
        let (modem, mut frames) = (self.modem(ebn0_db), self.frames(ebn0_db));
        let group = |mut random: Random| match (&mut frames, &self.scheme) {
            (Some(frames), _) => frames.group(&mut random),
            (_, Scheme::Block(code)) => [(); GROUP]
                .map(|()| code.frame(self.frame_bits(), self.decision, &modem, &mut random)),
            _ => [(); GROUP].map(|()| uncoded_frame(&modem, &mut random)),
        };
        groups.flat_map(group).collect()
    }

    /// Decodes one noisy group over and over, for a benchmark to time. Gives the bits decoded.
    pub fn exercise_decoder(&self, ebn0_db: f64, rounds: usize) -> usize {
        let Some(mut frames) = self.frames(ebn0_db) else { return 0 };
        frames.group(&mut Random::seed_from_u64(0));
        (0..rounds).map(|_| std::hint::black_box(frames.decode()).len() * GROUP).sum()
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
