//! Going through every combination of some rows, at one row addition a word.

use crate::math::{PrimeField, Symbol};

/// The most words that are gone through for one answer.
pub const MAX_WORDS: usize = 1 << 20;
/// The most symbol additions that are spent on one answer.
pub const MAX_WORK: usize = 1 << 25;

/// Whether words of this length fit in a machine word, one bit a symbol.
pub fn packs(field: PrimeField, length: usize) -> bool {
    field == PrimeField::BINARY && length <= 64
}

/// The first symbol is the highest bit.
pub fn pack(word: &[Symbol]) -> u64 {
    word.iter().fold(0, |bits, &symbol| bits << 1 | u64::from(symbol))
}

/// The work of going through `count` words, if that is within the limits.
pub fn work(field: PrimeField, count: usize, length: usize) -> Option<usize> {
    let each = if packs(field, length) { 2 } else { length };
    count.checked_mul(each).filter(|&work| count <= MAX_WORDS && work <= MAX_WORK)
}

/// Visits `word` plus each combination of `rows`, in the order of a Gray code in base q.
pub fn walk(
    field: PrimeField,
    word: &[Symbol],
    rows: &[Vec<Symbol>],
    mut visit: impl FnMut(&[Symbol]),
) {
    let (mut word, mut counter) = (word.to_vec(), vec![0; rows.len()]);
    loop {
        visit(&word);
        let carry_stops = |digit: &mut Symbol| {
            *digit = field.add(*digit, 1);
            *digit != 0
        };
        let Some(row) = counter.iter_mut().position(carry_stops) else { return };
        word.iter_mut().zip(&rows[row]).for_each(|(a, &b)| *a = field.add(*a, b));
    }
}

/// [`walk`] for packed binary words.
pub fn walk_packed(mut word: u64, rows: &[Vec<Symbol>], mut visit: impl FnMut(u64)) {
    let rows: Vec<u64> = rows.iter().map(|row| pack(row)).collect();
    visit(word);
    for step in 1..1u32 << rows.len() {
        word ^= rows[step.trailing_zeros() as usize];
        visit(word);
    }
}
