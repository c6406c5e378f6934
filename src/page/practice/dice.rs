//! Drawing the numbers of an exercise.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::{
    coding::BlockCode,
    math::{PrimeField, Side, Symbol},
    notation::show,
};

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Level {
    Easy = 1,
    Medium,
    Hard,
}

impl Level {
    pub const ALL: [Self; 3] = [Self::Easy, Self::Medium, Self::Hard];

    /// From the field `level`. Anything but 2 or 3 is the first.
    pub fn read(text: &str) -> Self {
        Self::ALL
            .into_iter()
            .find(|&level| (level as u8).to_string() == text.trim())
            .unwrap_or(Self::Easy)
    }
}

pub struct Dice {
    random: Xoshiro256PlusPlus,
    pub level: Level,
    /// Whether the seed is one of the later ones. A released page draws a new kind of problem only from those, so that
    /// the links to its earlier problems hold.
    pub is_later: bool,
}

impl Dice {
    pub const FIRST_LATER_SEED: u64 = 1_000_000_000;

    pub fn new(seed: u64, level: Level) -> Self {
        Self {
            random: Xoshiro256PlusPlus::seed_from_u64(
                seed.wrapping_mul(4).wrapping_add(level as u64),
            ),
            level,
            is_later: seed >= Self::FIRST_LATER_SEED,
        }
    }

    /// From `low` to `high`, both included.
    pub fn between(&mut self, low: usize, high: usize) -> usize {
        self.random.random_range(low..high + 1)
    }

    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.between(0, options.len() - 1)]
    }

    /// The one of three that goes with the level.
    pub fn by_level<T: Copy>(&self, options: [T; 3]) -> T {
        options[self.level as usize - 1]
    }

    /// A list in plain notation.
    pub fn list(&mut self, count: usize, options: &[&str]) -> String {
        (0..count).map(|_| self.pick(options)).collect::<Vec<_>>().join(" ")
    }

    /// A word that is not all zeros.
    pub fn word(&mut self, field: PrimeField, length: usize) -> Vec<Symbol> {
        field.word_at(self.between(1, (field.order() as usize).pow(length as u32) - 1), length)
    }

    /// The word with exactly `count` symbols changed.
    pub fn damaged(&mut self, field: PrimeField, word: &[Symbol], count: usize) -> Vec<Symbol> {
        let (mut damaged, mut places): (_, Vec<usize>) = (word.to_vec(), (0..word.len()).collect());
        for _ in 0..count {
            let place = places.swap_remove(self.between(0, places.len() - 1));
            damaged[place] =
                field.add(word[place], self.between(1, field.order() as usize - 1) as Symbol);
        }
        damaged
    }

    /// A systematic code with no idle position, if the one drawn reaches the distance.
    pub fn code(
        &mut self,
        field: PrimeField,
        (n, k): (usize, usize),
        distance: usize,
    ) -> Option<BlockCode> {
        let rows: Vec<_> = (0..k).map(|_| self.word(field, n - k)).collect();
        let code =
            BlockCode::with_parity(field, (n, k), Side::Left, |row, column| rows[row][column]);
        ((0..n - k).all(|column| rows.iter().any(|row| row[column] > 0))
            && code.minimum_distance().ok()? >= distance)
            .then_some(code)
    }

    /// Probabilities that are multiples of 1/`parts`, none of them 0.
    pub fn distribution(&mut self, count: usize, parts: usize) -> String {
        let (mut shares, mut left) = (vec![1; count], parts - count);
        while left > 0 {
            let more = self.between(1, left.div_ceil(2));
            shares[self.between(0, count - 1)] += more;
            left -= more;
        }
        show::plain_list(
            &shares.into_iter().map(|share| share as f64 / parts as f64).collect::<Vec<_>>(),
        )
    }
}
