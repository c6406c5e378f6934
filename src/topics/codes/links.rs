//! Links that open one block code on the other pages, where it is within their limits.

use super::fields::MAX_MATRIX_LENGTH;
use crate::{
    coding::BlockCode,
    math::{Matrix, PrimeField},
    notation::words,
    page::link_to,
    text::{Text, t},
};

/// The most parity bits of either code of a product.
pub const MAX_PRODUCT_REDUNDANCY: usize = 16;
/// The longest code whose error rates are worked out.
pub const MAX_ERROR_RATES_LENGTH: usize = 100_000;
/// The points of a simulation that a link opens.
const EBN0_DB: (&str, &str) = ("ebn0", "0 2 4 6 8");

/// As much of a code as a page knows.
pub struct Known<'a> {
    pub q: u32,
    pub n: usize,
    pub k: usize,
    pub distance: Option<usize>,
    pub generator: Option<&'a Matrix>,
}

impl Known<'_> {
    /// Links that open this code on the pages other than `here`.
    pub fn elsewhere(&self, here: &str) -> Option<Text> {
        let [q, n, k] = [self.q as usize, self.n, self.k].map(|number| number.to_string());
        let distance = self.distance.map(|distance| distance.to_string()).unwrap_or_default();
        let rows = self
            .generator
            .map(|matrix| words::plain_rows(matrix.field(), matrix.rows()))
            .unwrap_or_default();
        let (binary, has_matrix) =
            (self.q == 2, self.generator.is_some() && self.n <= MAX_MATRIX_LENGTH);
        let (q, has_table) =
            (if binary { "" } else { &q }, self.n - self.k <= MAX_PRODUCT_REDUNDANCY);
        let could_exist = self.distance.is_some_and(|distance| distance <= self.n - self.k + 1);
        let links: [(_, _, &[(&str, &str)]); 5] = [
            ("block", has_matrix, &[("G", &rows), ("q", q)]),
            ("bounds", true, &[("n", &n), ("k", &k), ("d_min", &distance), ("q", q)]),
            ("product", binary && has_matrix && has_table, &[("G1", &rows), ("G2", &rows)]),
            (
                "error-rates",
                binary && could_exist && self.n <= MAX_ERROR_RATES_LENGTH,
                &[("n", &n), ("k", &k), ("d_min", &distance), ("p", "1e-3"), ("target", "1e-5")],
            ),
            ("simulation", binary && has_matrix && has_table, &[("G", &rows), EBN0_DB]),
        ];
        let anchors: Vec<Text> = links
            .into_iter()
            .filter(|&(name, fits, _)| fits && name != here)
            .map(|(name, _, fields)| link_to(name, fields))
            .collect();
        (!anchors.is_empty()).then(|| t!("codes.elsewhere", links = Text::join(anchors, " · ")))
    }
}

/// A well-known binary code with these numbers, since they alone give no matrix.
pub fn standard_block_code(n: usize, k: usize, distance: usize) -> Option<BlockCode> {
    let binary = PrimeField::BINARY;
    let code = match (n, n - k) {
        _ if !(2..=MAX_MATRIX_LENGTH).contains(&n) => return None,
        _ if k == 1 => BlockCode::repetition(binary, n),
        (_, 1) => BlockCode::single_parity_check(binary, n),
        (23, 11) => BlockCode::golay(),
        (24, 12) => BlockCode::golay().extended(),
        // A shortened Hamming code, with one more parity bit for a distance of 4.
        (_, parity @ 3..=7) if (3..=4).contains(&distance) => {
            let hamming = BlockCode::hamming(binary, parity + 3 - distance);
            let shortened = (k..hamming.k()).try_fold(hamming, |code, _| code.shortened().ok())?;
            if distance == 4 { shortened.extended() } else { shortened }
        }
        _ => return None,
    };
    ((code.n(), code.k(), code.minimum_distance()) == (n, k, Ok(distance))).then_some(code)
}

/// Links that open that code.
pub fn standard_code(n: usize, k: usize, distance: usize) -> Option<Text> {
    let code = standard_block_code(n, k, distance)?;
    let rows = words::plain_rows(code.field(), code.generator().rows());
    let links =
        [link_to("block", &[("G", &rows)]), link_to("simulation", &[("G", &rows), EBN0_DB])];
    Some(t!("codes.standard", links = Text::join(links, " · ")))
}
