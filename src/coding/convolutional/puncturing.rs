//! Puncturing: a pattern that repeats along the codeword, and says which bits are sent.

use super::{Observation, unpack};
use crate::math::Branch;

/// A row for each output, and a column for each stage of the period. Stage t takes column t modulo
/// the period, from the start of the block to the end of its tail.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Puncturing {
    n: usize,
    /// The outputs that each column keeps, as a mask on the output of a branch.
    columns: Vec<usize>,
}

impl Puncturing {
    pub const MAX_PERIOD: usize = 32;

    /// Every bit of n outputs is sent.
    pub fn none(n: usize) -> Self {
        Self { n, columns: vec![(1 << n) - 1] }
    }

    /// From rows of one length, which is not zero.
    pub fn new(rows: &[Vec<bool>]) -> Self {
        let column = |at: usize| rows.iter().fold(0, |mask, row| mask << 1 | usize::from(row[at]));
        Self { n: rows.len(), columns: (0..rows[0].len()).map(column).collect() }
    }

    pub fn is_none(&self) -> bool {
        *self == Self::none(self.n)
    }

    pub fn period(&self) -> usize {
        self.columns.len()
    }

    pub fn rows(&self) -> Vec<Vec<bool>> {
        let row = |output| (0..self.period()).map(|stage| self.keeps(stage, output)).collect();
        (0..self.n).map(row).collect()
    }

    fn mask(&self, stage: usize) -> usize {
        self.columns[stage % self.period()]
    }

    pub fn keeps(&self, stage: usize, output: usize) -> bool {
        self.mask(stage) >> (self.n - 1 - output) & 1 == 1
    }

    /// How many bits the first `stages` stages send.
    pub fn sent_in(&self, stages: usize) -> usize {
        let ones = |columns: &[usize]| -> usize {
            columns.iter().map(|mask| mask.count_ones() as usize).sum()
        };
        stages / self.period() * ones(&self.columns) + ones(&self.columns[..stages % self.period()])
    }

    /// The code rate with k inputs, which leaves any tail out of account.
    pub fn rate(&self, k: usize) -> f64 {
        (k * self.period()) as f64 / self.sent_in(self.period()) as f64
    }

    /// The ones that a branch sends at a stage.
    pub fn weight(&self, stage: usize, branch: &Branch<usize>) -> usize {
        (branch.output & self.mask(stage)).count_ones() as usize
    }

    /// The bits that are sent along a path.
    pub fn sent(&self, path: &[Branch<usize>]) -> Vec<bool> {
        let mut sent = Vec::new();
        for (stage, branch) in path.iter().enumerate() {
            let bits = unpack(branch.output, self.n).zip(unpack(self.mask(stage), self.n));
            sent.extend(bits.filter_map(|(bit, is_kept)| is_kept.then_some(bit)));
        }
        sent
    }

    /// The fewest stages that send at least this many bits. The pattern must keep some bit.
    pub fn stages_for(&self, bits: usize) -> usize {
        let periods = bits.saturating_sub(1) / self.sent_in(self.period());
        let mut stages = periods * self.period();
        while self.sent_in(stages) < bits {
            stages += 1;
        }
        stages
    }

    /// What arrived in these stages, with a mark in the place of each bit that was dropped.
    pub fn restored(&self, arrived: &[Observation], stages: usize) -> Vec<Observation> {
        let mut arrived = arrived.iter().copied();
        let entry = |place: usize| match self.keeps(place / self.n, place % self.n) {
            true => arrived.next().unwrap_or(Observation::Erased),
            false => Observation::Dropped,
        };
        (0..stages * self.n).map(entry).collect()
    }
}
