//! Matrices and vectors in the working: in brackets while they are small, and else as tables that page.

use num_complex::Complex64;

use crate::{
    notation::{show, tex},
    solution::{SHOWN_ENTRIES, Table, Worked},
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

/// Only what is not zero is coloured, so that the band of a matrix stands out.
fn cell(entry: Complex64, tone: Tone) -> Text {
    let text = Text::from(show::complex(entry));
    if entry == Complex64::ZERO { text } else { text.toned(tone) }
}

/// A row for each equation: its number, its right side, and the factor of each weight. The right
/// side comes first, since a wide table scrolls.
pub fn equations(rows: Vec<Vec<Complex64>>, side_name: &str, side: Vec<Complex64>) -> Table {
    let mut headers = vec![math("n"), math(side_name)];
    headers.extend((0..rows[0].len()).map(|k| math(format!("w[{k}]"))));
    Table::new(headers, rows.len(), move |n| {
        let factors = rows[n].iter().map(|&entry| cell(entry, Tone::Channel));
        [n.into(), cell(side[n], Tone::Sent)].into_iter().chain(factors).collect::<Vec<_>>()
    })
}

/// Adds the values in full, if their answer has room only for the first.
pub fn list_in_full(work: &mut Worked, name: &str, values: &[Complex64]) {
    if values.len() > SHOWN_ENTRIES {
        let (count, values) = (values.len(), values.to_vec());
        let row = move |n: usize| vec![n.into(), show::complex(values[n]).into()];
        work.table(Table::new(vec![math("n"), math(name)], count, row));
    }
}
