//! A coded signal, and what can be measured on it. Times are in bit times.

use super::{Level, LineCode, Slot};

#[derive(Clone, Debug, PartialEq)]
pub struct LineSignal {
    pub code: LineCode,
    pub slots: Vec<Slot>,
}

/// A stretch at one level.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Run {
    pub start: f64,
    pub length: f64,
    pub level: Level,
}

impl LineSignal {
    pub fn bits(&self) -> Vec<bool> {
        self.slots.iter().map(|slot| slot.bit).collect()
    }

    /// The one or two levels of a bit.
    pub fn levels_of(&self, bit: usize) -> &[Level] {
        &self.slots[bit].halves[..self.code.levels_per_bit()]
    }

    pub fn levels(&self) -> Vec<Level> {
        (0..self.slots.len()).flat_map(|bit| self.levels_of(bit)).copied().collect()
    }

    fn halves(&self) -> impl Iterator<Item = Level> {
        self.slots.iter().flat_map(|slot| slot.halves)
    }

    /// The running digital sum, which is the integral of the level: at 0, and then after each half of a bit.
    pub fn running_sum(&self) -> Vec<f64> {
        let mut sums = vec![0.0];
        self.halves().for_each(|level| sums.push(sums[sums.len() - 1] + f64::from(level) / 2.0));
        sums
    }

    /// There is a transition between each and the next.
    pub fn runs(&self) -> Vec<Run> {
        let mut runs = Vec::<Run>::new();
        for (half, level) in (0u32..).zip(self.halves()) {
            match runs.last_mut() {
                Some(run) if run.level == level => run.length += 0.5,
                _ => runs.push(Run { start: f64::from(half) / 2.0, length: 0.5, level }),
            }
        }
        runs
    }

    /// The first of the longest.
    pub fn longest_run(&self) -> Run {
        self.runs()
            .into_iter()
            .fold(Run::default(), |best, run| if run.length > best.length { run } else { best })
    }

    pub fn substitutions(&self) -> usize {
        self.slots.iter().filter(|slot| matches!(slot.substitution, Some((_, 0)))).count()
    }
}
