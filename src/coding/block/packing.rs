//! Syndromes packed into one machine word, so that adding two takes no loop and no division.

use crate::math::{PrimeField, Symbol};

/// The packing of words with at most 2²⁰ values. Each symbol has a lane of bits, and for q > 2 a
/// spare bit on top that catches the overflow of a sum.
#[derive(Clone, Copy, Debug)]
pub struct SyndromePacking {
    q: u32,
    width: u32,
    count: u32,
    /// A 1 at the bottom of each lane.
    ones: u64,
}

impl SyndromePacking {
    pub fn new(field: PrimeField, length: usize) -> Self {
        let q = field.order();
        let width = if q == 2 { 1 } else { q.ilog2() + 2 };
        let ones = (0..length).fold(0, |ones, _| ones << width | 1);
        Self { q, width, count: length as u32, ones }
    }

    pub fn pack(self, word: &[Symbol]) -> u64 {
        word.iter().fold(0, |packed, &symbol| packed << self.width | u64::from(symbol))
    }

    #[inline(always)]
    pub fn add(self, a: u64, b: u64) -> u64 {
        if self.q == 2 {
            return a ^ b;
        }
        // The bias carries into the spare bit of just those lanes that have reached q.
        let (q, spare) = (u64::from(self.q), self.width - 1);
        let reached = (a + b + self.ones * ((1 << spare) - q)) >> spare & self.ones;
        a + b - reached * q
    }

    /// The number that a packed word spells in base q.
    #[inline(always)]
    pub fn index(self, packed: u64) -> usize {
        if self.q == 2 {
            return packed as usize;
        }
        let mut index = 0;
        for lane in (0..self.count).rev() {
            index =
                index * self.q + ((packed >> (lane * self.width)) as u32 & ((1 << self.width) - 1));
        }
        index as usize
    }
}
