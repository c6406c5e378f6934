//! Choosing the unknown entries of a generator for the greatest minimum distance.

use super::{BlockCode, span, weights};
use crate::math::{Matrix, PrimeField, Symbol};

/// An entry of a generator that is partly unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Known(Symbol),
    Unknown(char),
}

/// Every assignment of values to the letters, tried.
#[derive(Clone)]
pub struct Search {
    field: PrimeField,
    rows: Vec<Vec<Entry>>,
    /// In alphabetical order.
    pub letters: Vec<char>,
    /// The minimum distance under each assignment, ascending. It is 0 where rows become dependent
    /// that another assignment keeps independent.
    pub distances: Vec<usize>,
}

impl Search {
    pub const MAX_TRIALS: usize = 1 << 16;

    /// Tries every assignment in equally long `rows`, unless that is too much work.
    pub fn new(field: PrimeField, rows: Vec<Vec<Entry>>) -> Option<Self> {
        let mut search = Self { field, letters: Self::letters(&rows), rows, distances: Vec::new() };
        let trials = field.count_words(search.letters.len(), Self::MAX_TRIALS)?;
        let first = search.generator(0);
        let each = weights::counting_work(&first)? + 4 * first.height() * first.width();
        trials.checked_mul(each).filter(|&work| work <= span::MAX_WORK)?;
        let judge = |trial| {
            let counts = weights::count_weights(&search.generator(trial));
            (counts[0], BlockCode::least_weight(&counts))
        };
        let judged: Vec<(u64, usize)> = (0..trials).map(judge).collect();
        // The fewer messages give the zero word, the higher the rank.
        let fewest = judged.iter().map(|&(zeros, _)| zeros).min()?;
        search.distances = judged
            .iter()
            .map(|&(zeros, distance)| if zeros == fewest { distance } else { 0 })
            .collect();
        Some(search)
    }

    pub fn letters(rows: &[Vec<Entry>]) -> Vec<char> {
        let letter =
            |entry: &Entry| if let Entry::Unknown(letter) = entry { Some(*letter) } else { None };
        let mut letters: Vec<char> = rows.iter().flatten().filter_map(letter).collect();
        letters.sort_by_key(|&letter| (letter.to_ascii_lowercase(), letter));
        letters.dedup();
        letters
    }

    /// The values of the letters in a trial.
    pub fn assignment(&self, trial: usize) -> Vec<Symbol> {
        self.field.word_at(trial, self.letters.len())
    }

    pub fn generator(&self, trial: usize) -> Matrix {
        let values = self.assignment(trial);
        let width = self.rows.first().map_or(0, Vec::len);
        Matrix::from_fn(self.field, self.rows.len(), width, |row, column| {
            match self.rows[row][column] {
                Entry::Known(symbol) => symbol,
                Entry::Unknown(letter) => self
                    .letters
                    .iter()
                    .position(|&other| other == letter)
                    .map_or(0, |at| values[at]),
            }
        })
    }

    /// The trials that reach the greatest distance, ascending. There is at least one.
    pub fn best(&self) -> Vec<usize> {
        let greatest = self.distances.iter().max();
        (0..self.distances.len()).filter(|&trial| self.distances.get(trial) == greatest).collect()
    }
}
