//! Drawing the quantised samples of a binary channel directly, with no Gaussian value in between.

use rand::RngCore;

use super::Random;
use crate::math::q_function;

/// The first bits of a uniform number that pick a cell of the table.
const CELL_BITS: u32 = 14;
/// Marks a cell that a threshold cuts through.
const CUT: i8 = i8::MIN;

/// The inverse of the distribution of a level. It is exact to 2⁻⁶⁴, so the tails are right.
pub struct Quantiser {
    cells: Box<[i8; 1 << CELL_BITS]>,
    /// The probability of each level or a lower one, times 2⁶⁴, for all levels but the highest.
    thresholds: Vec<u64>,
    levels: Vec<i8>,
}

impl Quantiser {
    /// For a sample of mean 1 that is given the level `levels[i]` between `edges[i − 1]` and `edges[i]`.
    pub fn new(sigma: f64, levels: Vec<i8>, edges: impl Iterator<Item = f64>) -> Self {
        let thresholds =
            edges.map(|edge| (q_function((1.0 - edge) / sigma) * 2f64.powi(64)) as u64).collect();
        let mut quantiser = Self { cells: Box::new([0; 1 << CELL_BITS]), thresholds, levels };
        let mut below = 0;
        for cell in 0..1u64 << CELL_BITS {
            let last = cell << (64 - CELL_BITS) | u64::MAX >> CELL_BITS;
            let cuts = quantiser.thresholds[below..]
                .iter()
                .take_while(|&&threshold| threshold <= last)
                .count();
            quantiser.cells[cell as usize] = if cuts > 0 { CUT } else { quantiser.levels[below] };
            below += cuts;
        }
        quantiser
    }

    #[cold]
    fn draw_within_cell(&self, cell: usize, random: &mut Random) -> i8 {
        let uniform = (cell as u64) << (64 - CELL_BITS) | random.next_u64() >> CELL_BITS;
        self.levels[self.thresholds.partition_point(|&threshold| threshold <= uniform)]
    }

    #[inline(always)]
    fn draw_one(&self, bits: u64, random: &mut Random) -> u64 {
        let cell = bits as usize & ((1 << CELL_BITS) - 1);
        let level = self.cells[cell];
        u64::from(if level == CUT { self.draw_within_cell(cell, random) } else { level } as u8)
    }

    #[inline(always)]
    fn draw_four(&self, random: &mut Random) -> u64 {
        let bits = random.next_u64();
        self.draw_one(bits, random)
            | self.draw_one(bits >> 16, random) << 8
            | self.draw_one(bits >> 32, random) << 16
            | self.draw_one(bits >> 48, random) << 24
    }

    /// Eight levels, a byte each.
    #[inline(always)]
    pub fn draw_eight(&self, random: &mut Random) -> u64 {
        self.draw_four(random) | self.draw_four(random) << 32
    }
}
