//! Frames of a binary block code. A word is a number whose lowest bit is its first.

use rand::RngCore;

use super::{
    Decision, Modem, Random,
    modem::{Fade, Sample},
};
use crate::{
    coding::{BlockCode, SyndromeTable},
    math::{Side, Symbol},
};

pub struct PackedCode {
    pub code: BlockCode,
    /// G, Hᵀ, and the matrix that takes a codeword to its message, by rows.
    generator: Vec<u64>,
    checks: Vec<u64>,
    inverse: Vec<u64>,
    /// For each position, the message bits that it sums.
    columns: Vec<u64>,
    /// Built on first use, which is in a worker unless it is small.
    leaders: std::cell::OnceCell<Vec<u64>>,
}

fn pack(word: &[Symbol]) -> u64 {
    word.iter().rev().fold(0, |number, &bit| number << 1 | u64::from(bit))
}

/// The sum of the rows that the bits of `word` pick.
fn combine(rows: &[u64], word: u64) -> u64 {
    let (mut sum, mut at) = (0, 0);
    while at < rows.len() {
        sum ^= rows[at] & (word >> at & 1).wrapping_neg();
        at += 1;
    }
    sum
}

/// The Walsh–Hadamard transform, unscaled and in place.
fn hadamard(values: &mut [f64]) {
    let mut span = 1;
    while span < values.len() {
        let mut at = 0;
        while at < values.len() {
            (values[at], values[at + span]) =
                (values[at] + values[at + span], values[at] - values[at + span]);
            at = (at + span + 1) & !span;
        }
        span *= 2;
    }
}

fn argmax(values: &[f64]) -> usize {
    (1..values.len()).fold(0, |best, at| if values[at] > values[best] { at } else { best })
}

impl PackedCode {
    /// The longest message that is decoded with soft decisions.
    pub const MAX_SOFT_K: usize = 12;
    /// The most parity bits with hard decisions.
    pub const MAX_REDUNDANCY: usize = 20;

    /// `code` is binary, and at most 64 bits long.
    pub fn new(code: BlockCode) -> Self {
        let packed =
            |matrix: &crate::math::Matrix| matrix.rows().iter().map(|row| pack(row)).collect();
        let single =
            |at: usize| (0..code.n()).map(|place| Symbol::from(place == at)).collect::<Vec<_>>();
        Self {
            generator: packed(code.generator()),
            checks: packed(&code.parity_check().transpose()),
            columns: packed(&code.generator().transpose()),
            inverse: (0..code.n()).map(|at| pack(&code.message_of(&single(at)))).collect(),
            leaders: Default::default(),
            code,
        }
    }

    pub fn encode(&self, message: u64) -> u64 {
        combine(&self.generator, message)
    }

    /// The message that the syndrome decoder finds.
    pub fn decode(&self, received: u64) -> u64 {
        let leaders = self.leaders.get_or_init(|| {
            let mut leaders = vec![0; 1 << self.code.redundancy()];
            for table in SyndromeTable::new(&self.code, Side::Left).iter() {
                (0..table.len())
                    .map(|row| pack(&table.leader(row)))
                    .for_each(|leader| leaders[combine(&self.checks, leader) as usize] = leader);
            }
            leaders
        });
        combine(&self.inverse, received ^ leaders[combine(&self.checks, received) as usize])
    }

    /// The wrong message bits of one frame. Codewords follow each other with no gap, so two may share a symbol.
    pub(super) fn frame(
        &self,
        bits: usize,
        decision: Decision,
        modem: &Modem,
        random: &mut Random,
    ) -> u16 {
        let (n, k) = (self.code.n(), self.code.k());
        let messages: Vec<u64> = (0..bits / k).map(|_| random.next_u64() >> (64 - k)).collect();
        let (mut samples, mut waiting, mut count) = (Vec::new(), 0u128, 0);
        let mut fade = Fade::default();
        for &message in &messages {
            (waiting, count) = (waiting | u128::from(self.encode(message)) << count, count + n);
            while count >= modem.bits {
                samples.push(modem.send(waiting as u64, &mut fade, random));
                (waiting, count) = (waiting >> modem.bits, count - modem.bits);
            }
        }
        samples.push(modem.send(waiting as u64 | random.next_u64() << count, &mut fade, random));
        let mut scores = vec![0.0; if decision == Decision::Soft { 1 << k } else { 0 }];
        let wrong = messages.iter().enumerate().map(|(index, message)| {
            let (own, skipped) = (
                &samples[index * n / modem.bits..((index + 1) * n).div_ceil(modem.bits)],
                index * n % modem.bits,
            );
            let decided = match decision {
                Decision::Hard => self.decode(
                    (own.iter().rev().fold(0u128, |word, &sample| {
                        word << modem.bits | u128::from(modem.slice(sample))
                    }) >> skipped) as u64,
                ),
                Decision::Soft => self.decode_soft(own, skipped, modem, &mut scores),
            };
            (decided ^ message).count_ones() as u16
        });
        wrong.sum()
    }

    /// Maximum likelihood. A symbol's log-likelihood is a sum of parities of its bits, and each of
    /// those is a parity of the message, so one transform scores every message.
    fn decode_soft(
        &self,
        samples: &[Sample],
        skipped: usize,
        modem: &Modem,
        scores: &mut [f64],
    ) -> u64 {
        scores.fill(0.0);
        let (mut first, mut best) = (0, 0);
        for (index, &sample) in samples.iter().enumerate() {
            let skipped = if index == 0 { skipped } else { 0 };
            let count = (modem.bits - skipped).min(self.columns.len() - first);
            let own = &mut [0.0; 8][..1 << count];
            (0..own.len()).for_each(|bits| {
                own[bits] = modem.likelihood(sample, (own.len() - 1) << skipped, bits << skipped)
                    / own.len() as f64
            });
            best |= (argmax(own) as u64) << first;
            hadamard(own);
            (1..own.len()).for_each(|bits| {
                scores[combine(&self.columns[first..first + count], bits as u64) as usize] +=
                    own[bits]
            });
            first += count;
        }
        if combine(&self.checks, best) == 0 {
            return combine(&self.inverse, best);
        }
        hadamard(scores);
        argmax(scores) as u64
    }
}
