//! Matrices and vectors in the working: in brackets while they are small, and else as tables that page.

use num_complex::Complex64;

use crate::{
    notation::{show, tex},
    solution::Table,
    text::{Text, Tone, math},
};

/// The most rows that stand in brackets.
pub const MAX_BRACKETED: usize = 7;

pub fn bracketed(rows: &[Vec<Complex64>]) -> String {
    tex::matrix(rows.iter().map(|row| row.iter().map(|&entry| tex::complex(entry))))
}

pub fn column(values: &[Complex64]) -> String {
    tex::matrix(values.iter().map(|&entry| [tex::complex(entry)]))
}

/// Zeros are quiet, so that the band of a matrix stands out.
fn cell(entry: Complex64) -> Text {
    let text = Text::from(show::complex(entry));
    if entry == Complex64::ZERO { text.toned(Tone::Quiet) } else { text }
}

/// A row for each equation: its number, its right side, and the factor of each weight. The right
/// side comes first, since a wide table scrolls.
pub fn equations(rows: Vec<Vec<Complex64>>, side_name: &str, side: Vec<Complex64>) -> Table {
    let mut headers = vec![math("n"), math(side_name)];
    headers.extend((0..rows[0].len()).map(|k| math(format!("w[{k}]"))));
    Table::new(headers, rows.len(), move |n| {
        let factors = rows[n].iter().map(|&entry| cell(entry));
        [n.into(), cell(side[n]).toned(Tone::Sent)].into_iter().chain(factors).collect::<Vec<_>>()
    })
}

pub fn listing(name: &str, values: &[Complex64]) -> Table {
    let values = values.to_vec();
    Table::new(vec![math("n"), math(name)], values.len(), move |n| vec![n.into(), cell(values[n])])
}
