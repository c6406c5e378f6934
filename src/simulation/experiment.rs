//! The points to measure, the work still to dispatch, and the counts so far.

use std::rc::Rc;

use rand::{RngCore, SeedableRng};

use super::{Chain, GROUP, Random};

/// The 97.5th percentile of the normal distribution.
const Z: f64 = 1.959_964;

/// Some consecutive groups of one point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Task {
    pub point: usize,
    pub first: u64,
    pub groups: u64,
}

/// What one point has counted.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tally {
    pub ebn0_db: f64,
    pub frames: u64,
    pub bits: u64,
    pub errors: u64,
    /// The frames with any wrong message bit.
    pub frame_errors: u64,
    /// The sum of the squares of each frame's errors.
    squares: f64,
}

impl Tally {
    pub fn rate(&self) -> f64 {
        self.errors as f64 / self.bits.max(1) as f64
    }

    /// How many times more the count varies, from frame to frame, than if bits erred independently.
    pub fn clustering(&self, burst: usize) -> f64 {
        let (errors, frames) = (self.errors as f64, self.frames as f64);
        if self.errors == 0 || self.errors == self.bits || self.frames < 2 {
            return burst as f64;
        }
        let variance = (self.squares - errors * errors / frames) * frames / (frames - 1.0);
        (variance / (errors * (1.0 - self.rate()))).max(1.0)
    }

    /// The 95% interval: Wilson's, on as many independent bits as the frames are worth. With no
    /// errors it is the rule of three, for errors that come `burst` at a time.
    pub fn interval(&self, burst: usize) -> (f64, f64) {
        wilson(self.rate(), self.bits as f64 / self.clustering(burst))
    }

    pub fn frame_rate(&self) -> f64 {
        self.frame_errors as f64 / self.frames.max(1) as f64
    }

    pub fn frame_interval(&self) -> (f64, f64) {
        wilson(self.frame_rate(), self.frames as f64)
    }
}

fn wilson(p: f64, trials: f64) -> (f64, f64) {
    if p == 0.0 {
        return (0.0, (3.0 / trials).min(1.0));
    }
    let (centre, spread) =
        (p * trials + Z * Z / 2.0, Z * (trials * p * (1.0 - p) + Z * Z / 4.0).sqrt());
    ((centre - spread) / (trials + Z * Z), (centre + spread) / (trials + Z * Z))
}

#[derive(Clone)]
pub struct Experiment {
    pub chain: Rc<Chain>,
    pub seed: u64,
    /// A point ends with the frame that reaches either of these.
    pub max_bits: u64,
    pub max_errors: u64,
    pub tallies: Vec<Tally>,
    /// For each point, the first group not dispatched yet.
    next: Vec<u64>,
    /// Results that came in before those that precede them.
    early: Vec<(Task, Vec<u16>)>,
}

impl Experiment {
    pub fn new(chain: Chain, ebn0_db: &[f64], max_bits: u64, max_errors: u64, seed: u64) -> Self {
        let tallies =
            ebn0_db.iter().map(|&ebn0_db| Tally { ebn0_db, ..Tally::default() }).collect();
        Self {
            chain: Rc::new(chain),
            seed,
            max_bits,
            max_errors,
            tallies,
            next: vec![0; ebn0_db.len()],
            early: Vec::new(),
        }
    }

    /// How far a point has come, from 0 to 1.
    pub fn share(&self, tally: &Tally) -> f64 {
        (tally.bits as f64 / self.max_bits as f64)
            .max(tally.errors as f64 / self.max_errors as f64)
            .min(1.0)
    }

    fn has_ended(&self, point: usize) -> bool {
        self.tallies[point].bits >= self.max_bits || self.tallies[point].errors >= self.max_errors
    }

    pub fn is_done(&self) -> bool {
        (0..self.tallies.len()).all(|point| self.has_ended(point))
    }

    pub fn bits(&self) -> f64 {
        self.tallies.iter().map(|tally| tally.bits as f64).sum()
    }

    /// The most bits that may still be needed, judging each point by its rate so far.
    pub fn bits_left(&self) -> f64 {
        let left = |tally: &Tally| {
            if tally.bits == 0 {
                self.max_bits as f64
            } else {
                tally.bits as f64 * (1.0 / self.share(tally) - 1.0)
            }
        };
        self.tallies.iter().map(left).sum()
    }

    /// Up to `groups` groups of the first point that needs more.
    pub fn next_task(&mut self, groups: u64) -> Option<Task> {
        let all = self.max_bits.div_ceil((GROUP * self.chain.frame_bits()) as u64);
        let point = (0..self.tallies.len())
            .find(|&point| self.next[point] < all && !self.has_ended(point))?;
        // A point that may end on its errors starts small.
        let groups = groups.min(all - self.next[point]).min(if self.max_errors < u64::MAX {
            self.next[point] + 1
        } else {
            all
        });
        let task = Task { point, first: self.next[point], groups };
        self.next[point] += groups;
        Some(task)
    }

    /// The wrong bits of each frame of a task.
    pub fn perform(&self, Task { point, first, groups }: Task) -> Vec<u16> {
        let ebn0_db = self.tallies[point].ebn0_db;
        let mixed = |seed: u64, more: u64| Random::seed_from_u64(seed).next_u64() ^ more;
        let own = mixed(self.seed, ebn0_db.to_bits());
        self.chain.run(
            ebn0_db,
            (first..first + groups).map(|group| Random::seed_from_u64(mixed(own, group))),
        )
    }

    pub fn record(&mut self, task: Task, errors: Vec<u16>) {
        let (point, bits) = (task.point, self.chain.frame_bits() as u64);
        self.early.push((task, errors));
        while let Some(due) = self.early.iter().position(|(task, _)| {
            task.point == point && task.first * GROUP as u64 == self.tallies[point].frames
        }) {
            for errors in self.early.swap_remove(due).1 {
                if !self.has_ended(point) {
                    let tally = &mut self.tallies[point];
                    (tally.frames, tally.bits, tally.errors) =
                        (tally.frames + 1, tally.bits + bits, tally.errors + u64::from(errors));
                    tally.frame_errors += u64::from(errors > 0);
                    tally.squares += f64::from(errors).powi(2);
                }
            }
        }
    }

    /// Forgets the tasks that are still out, so that they are dispatched again.
    pub fn recall_tasks(&mut self) {
        self.early.clear();
        self.next = self.tallies.iter().map(|tally| tally.frames / GROUP as u64).collect();
    }

    /// Does all the work on this thread.
    #[cfg(test)]
    pub fn finish(&mut self) {
        while let Some(task) = self.next_task(64) {
            self.record(task, self.perform(task));
        }
    }
}
