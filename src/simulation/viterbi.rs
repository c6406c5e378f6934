//! The Viterbi algorithm on sixteen terminated frames at once, one in each lane, for any rate 1/n code.
//!
//! A branch costs the reliability of the samples that it contradicts, so the best path's metric
//! grows slowly and a byte holds it. A path whose metric saturates is too far behind ever to win.
//! The loops are indexed, since the release is optimised for size and would not inline iterators.

use super::lanes::Lanes;
use crate::coding::ConvolutionalCode;

/// Both the most states and the most output words. A byte then needs no check as an index.
const SIZE: usize = 256;
type Table = [Lanes; SIZE];

pub struct LaneDecoder {
    n: usize,
    memory: usize,
    /// States 2i and 2i + 1 lead to i and i + half. These are the outputs of those four branches.
    butterflies: [[u8; 4]; SIZE / 2],
    /// Whether the two branches into a state swap outputs with those into its twin, as in every good code.
    symmetric: bool,
    /// For each stage and state, the lanes whose survivor comes from the even state.
    survivors: Vec<u32>,
}

impl LaneDecoder {
    pub fn new(code: &ConvolutionalCode) -> Option<Self> {
        let (trellis, mut butterflies) = (code.trellis(), [[0; 4]; SIZE / 2]);
        if code.k() != 1 || code.memory() == 0 {
            return None;
        }
        for (pair, outputs) in butterflies.iter_mut().enumerate().take(trellis.states() / 2) {
            *outputs = [(0, 0), (1, 0), (0, 1), (1, 1)]
                .map(|(odd, input)| trellis.leaving(2 * pair + odd)[input].output as u8);
        }
        let symmetric =
            butterflies.iter().all(|outputs| (outputs[0], outputs[1]) == (outputs[3], outputs[2]));
        Some(Self {
            n: code.n(),
            memory: code.memory(),
            butterflies,
            symmetric,
            survivors: Vec::new(),
        })
    }

    /// `samples` are signed, and positive for a 1. Gives each message bit, with a bit for each lane.
    pub fn decode(&mut self, samples: &[Lanes]) -> Vec<u16> {
        let (stages, half) = (samples.len() / self.n, 1 << (self.memory - 1));
        self.survivors.resize(stages * half, 0);
        let (zero, far) = (Lanes::ZERO, Lanes::all(u8::MAX));
        let (mut old, mut new, mut costs) = (&mut [far; SIZE], &mut [far; SIZE], [zero; SIZE]);
        old[0] = zero;
        let period = 16 / self.n;
        for stage in 0..stages {
            branch_costs(&samples[stage * self.n..][..self.n], &mut costs);
            let survivors = &mut self.survivors[stage * half..][..half];
            if self.symmetric {
                add_compare_select::<true>(&self.butterflies, &costs, old, new, survivors);
            } else {
                add_compare_select::<false>(&self.butterflies, &costs, old, new, survivors);
            }
            std::mem::swap(&mut old, &mut new);
            if stage % period == 0 {
                normalise_metrics(&mut old[..2 * half]);
            }
        }
        self.trace_back(stages)
    }

    fn trace_back(&self, stages: usize) -> Vec<u16> {
        let (top, half) = (self.memory - 1, 1 << (self.memory - 1));
        let mut message = vec![0; stages];
        // Four lanes at a time stay in registers, and hide each other's waits for memory.
        for first in [0, 4, 8, 12] {
            let (mut a, mut b, mut c, mut d, mut stage) = (0, 0, 0, 0, stages);
            while stage > 0 {
                stage -= 1;
                let row = &self.survivors[stage * half..][..half];
                message[stage] |=
                    ((a >> top | b >> top << 1 | c >> top << 2 | d >> top << 3) << first) as u16;
                (a, b) = (predecessor(row, a, top, first), predecessor(row, b, top, first + 1));
                (c, d) = (predecessor(row, c, top, first + 2), predecessor(row, d, top, first + 3));
            }
        }
        message.truncate(stages - self.memory);
        message
    }
}

/// The state that the survivor into `state` comes from, in one lane.
#[inline(always)]
fn predecessor(row: &[u32], state: usize, top: usize, lane: usize) -> usize {
    let pair = state & (row.len() - 1);
    pair << 1 | (!row[pair] >> (lane + 16 * (state >> top)) & 1) as usize
}

/// The cost of each output word, whose first bit is its highest.
#[inline(always)]
fn branch_costs(samples: &[Lanes], costs: &mut Table) {
    costs[0] = Lanes::ZERO;
    let (mut known, mut at) = (1, samples.len());
    while at > 0 {
        at -= 1;
        let (of_zero, of_one, mut word) =
            (samples[at].positive(), samples[at].opposite().positive(), 0);
        while word < known {
            costs[(word + known) % SIZE] = costs[word % SIZE].add(of_one);
            costs[word % SIZE] = costs[word % SIZE].add(of_zero);
            word += 1;
        }
        known *= 2;
    }
}

/// Add, compare and select. In a tie the lower state survives, as in the plain algorithm.
#[inline(never)]
fn add_compare_select<const SYMMETRIC: bool>(
    butterflies: &[[u8; 4]; SIZE / 2],
    costs: &Table,
    old: &Table,
    new: &mut Table,
    survivors: &mut [u32],
) {
    let (half, mut pair) = (survivors.len(), 0);
    assert!(half <= SIZE / 2);
    while pair < half {
        let (outputs, even, odd) = (&butterflies[pair], old[2 * pair], old[2 * pair + 1]);
        let (a, b) = (costs[outputs[0] as usize], costs[outputs[1] as usize]);
        let (c, d) = if SYMMETRIC {
            (b, a)
        } else {
            (costs[outputs[2] as usize], costs[outputs[3] as usize])
        };
        let (by_zero, by_one) = (even.add(a), even.add(c));
        let (low, high) = (by_zero.min(odd.add(b)), by_one.min(odd.add(d)));
        (new[pair], new[(pair + half) % SIZE]) = (low, high);
        survivors[pair] = u32::from(low.equal(by_zero)) | u32::from(high.equal(by_one)) << 16;
        pair += 1;
    }
}

/// Takes the least metric of each lane from all of them.
fn normalise_metrics(metrics: &mut [Lanes]) {
    let (mut least, mut state) = (metrics[0], 0);
    while state < metrics.len() {
        least = least.min(metrics[state]);
        state += 1;
    }
    while state > 0 {
        state -= 1;
        metrics[state] = metrics[state].sub(least);
    }
}
