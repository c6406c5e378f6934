//! Three ways from syndromes S₁, …, S_N to the error locator Λ(x) = Π (1 + αⁱx) over the wrong positions i.
//!
//! The syndromes of ν errors obey S_j = Λ₁·S_(j−1) + … + Λ_ν·S_(j−ν). While 2ν ≤ N no other recurrence is as short,
//! and so all three find the same one. Past that they may differ, and the decoder's later checks reject each.

use super::polynomial::{div_rem, product, sum, truncated};
use crate::math::{Element, GaloisField};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Algorithm {
    BerlekampMassey,
    Euclid,
    Peterson,
}

/// The state of Berlekamp–Massey after one more syndrome.
#[derive(Clone)]
pub(crate) struct Iteration {
    /// The syndrome, less what the last locator predicted for it.
    pub discrepancy: Element,
    pub locator: Vec<Element>,
    /// Of the recurrence. The locator's degree is at most this.
    pub length: usize,
    /// Times x, it has the discrepancy 1 at the next syndrome, and none before.
    pub correction: Vec<Element>,
}

/// A row of Euclid's algorithm, where the multiplier times S(x) is the remainder modulo x^N.
pub(crate) struct Division {
    pub quotient: Vec<Element>,
    pub remainder: Vec<Element>,
    pub multiplier: Vec<Element>,
}

pub(crate) enum Trace {
    /// The start, and then one for each syndrome.
    Iterations(Vec<Iteration>),
    /// The rows of x^N and of S(x), which have no quotient, and then one for each division.
    Divisions(Vec<Division>),
    /// Each number of errors that was tried, from the most down, with its determinant.
    Determinants(Vec<(usize, Element)>),
}

impl Algorithm {
    /// The locator, with the constant 1, unless the algorithm itself shows that there are over N/2 errors.
    pub(super) fn locate(
        self,
        field: &GaloisField,
        syndromes: &[Element],
    ) -> (Trace, Option<Vec<Element>>) {
        match self {
            Self::BerlekampMassey => berlekamp_massey(field, syndromes),
            Self::Euclid => euclid(field, syndromes),
            Self::Peterson => peterson(field, syndromes),
        }
    }
}

/// In about N² products.
fn berlekamp_massey(field: &GaloisField, syndromes: &[Element]) -> (Trace, Option<Vec<Element>>) {
    let mut state = Iteration { discrepancy: 0, locator: vec![1], length: 0, correction: vec![1] };
    let mut iterations = vec![state.clone()];
    for count in 1..=syndromes.len() {
        let pairs = state.locator.iter().zip(syndromes[..count].iter().rev());
        let discrepancy = pairs.fold(0, |sum, (&tap, &syndrome)| sum ^ field.mul(tap, syndrome));
        let shifted = product(field, &[0, 1], &state.correction);
        let locator = sum(&state.locator, &product(field, &[discrepancy], &shifted));
        let (length, correction) = match field.inverse(discrepancy) {
            Some(inverse) if 2 * state.length < count => {
                (count - state.length, product(field, &[inverse], &state.locator))
            }
            _ => (state.length, shifted),
        };
        state = Iteration { discrepancy, locator, length, correction };
        iterations.push(state.clone());
    }
    let fits = 2 * state.length <= syndromes.len();
    (Trace::Iterations(iterations), fits.then_some(state.locator))
}

/// Solves Λ(x)·S(x) = Ω(x) modulo x^N, in about N² products.
fn euclid(field: &GaloisField, syndromes: &[Element]) -> (Trace, Option<Vec<Element>>) {
    let count = syndromes.len();
    let start = |remainder, multiplier| Division { quotient: Vec::new(), remainder, multiplier };
    let mut rows = vec![
        start([vec![0; count], vec![1]].concat(), Vec::new()),
        start(truncated(syndromes, count), vec![1]),
    ];
    while let [.., older, newer] = &rows[..]
        && 2 * newer.remainder.len() >= count + 2
        && let Some((quotient, remainder)) = div_rem(field, &older.remainder, &newer.remainder)
    {
        let multiplier = sum(&older.multiplier, &product(field, &quotient, &newer.multiplier));
        rows.push(Division { quotient, remainder, multiplier });
    }
    let last = &rows[rows.len() - 1].multiplier;
    let locator = field.inverse(last[0]).map(|scale| product(field, &[scale], last));
    (Trace::Divisions(rows), locator)
}

/// Solves the largest system that is not singular, in a number of products that grows as N⁴.
fn peterson(field: &GaloisField, syndromes: &[Element]) -> (Trace, Option<Vec<Element>>) {
    let (mut tried, mut locator) = (Vec::new(), vec![1]);
    for errors in (1..=syndromes.len() / 2).rev() {
        let mut rows: Vec<_> = syndromes.windows(errors + 1).take(errors).map(Vec::from).collect();
        let determinant = eliminate(field, &mut rows);
        tried.push((errors, determinant));
        if determinant != 0 {
            locator.extend(rows.iter().rev().map(|row| row[errors]));
            break;
        }
    }
    (Trace::Determinants(tried), Some(truncated(&locator, locator.len())))
}

/// The determinant of a square system. Unless it is 0, the last column ends as the solution.
fn eliminate(field: &GaloisField, rows: &mut [Vec<Element>]) -> Element {
    let mut determinant = 1;
    for column in 0..rows.len() {
        let pivot = |row: usize| Some((row, field.inverse(rows[row][column])?));
        let Some((row, scale)) = (column..rows.len()).find_map(pivot) else { return 0 };
        // As −1 is 1, a swap leaves the determinant as it is.
        rows.swap(column, row);
        determinant = field.mul(determinant, rows[column][column]);
        let unit: Vec<_> = rows[column].iter().map(|&entry| field.mul(entry, scale)).collect();
        for row in rows.iter_mut() {
            let factor = row[column];
            row.iter_mut().zip(&unit).for_each(|(entry, &own)| *entry ^= field.mul(factor, own));
        }
        rows[column] = unit;
    }
    determinant
}
