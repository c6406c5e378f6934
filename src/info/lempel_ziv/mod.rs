//! Lempel and Ziv's codes, which send a repeat as a pointer to where it stood before.

pub mod lz77;
pub mod lz78;
pub mod lzw;
mod matches;
#[cfg(test)]
mod tests;
mod trie;

use std::collections::{BTreeMap, BTreeSet};

/// The fewest bits, at least one, that hold every number up to `largest`.
pub fn bits_for(largest: usize) -> usize {
    largest.max(1).ilog2() as usize + 1
}

/// The fewest bits, at least one, that number so many letters.
pub fn letter_bits_for(letters: usize) -> usize {
    bits_for(letters.saturating_sub(1))
}

/// A number in `width` bits, which may be none.
pub fn binary(number: usize, width: usize) -> String {
    if width == 0 { String::new() } else { format!("{number:0width$b}") }
}

/// The letters that occur, in the order of their code points.
pub fn sorted_letters(text: &[char]) -> Vec<char> {
    let mut letters = BTreeSet::new();
    letters.extend(text.iter().copied());
    letters.into_iter().collect()
}

/// Each letter's place in the alphabet.
fn places(alphabet: &[char]) -> BTreeMap<char, usize> {
    let mut places = BTreeMap::new();
    places.extend(alphabet.iter().copied().zip(0..));
    places
}

/// How many bits name an entry of a dictionary.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum IndexWidth {
    /// The dictionary stops growing once every index is taken.
    Fixed(usize),
    /// Just enough for the entries so far, which both ends can count.
    Growing,
}

impl IndexWidth {
    pub const MAX_BITS: usize = 30;

    /// The bits of an index while the indices run from 0 to `last`.
    fn bits(self, last: usize) -> usize {
        match self {
            Self::Fixed(bits) => bits,
            Self::Growing => (last + 1).next_power_of_two().ilog2() as usize,
        }
    }

    /// The first index that cannot be sent.
    pub fn end(self) -> usize {
        match self {
            Self::Fixed(bits) => 1 << bits,
            Self::Growing => usize::MAX,
        }
    }
}
