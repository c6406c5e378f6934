//! Writing probabilities down: as fractions or decimals, in sums, matrices and tables, and back into a field.

use crate::{
    math::as_fraction,
    notation::{distribution::with_share, show, tex},
    solution::{Answer, Table},
    text::{Rounded, Text},
};

/// The most terms of a sum that is written whole.
pub const SHOWN_TERMS: usize = 16;
/// Of a longer sum, so many show its pattern.
const FIRST_TERMS: usize = 4;
/// The most rows or columns of a matrix that are typeset.
pub const SHOWN_SIDE: usize = 6;
/// The most cells on a page of a table with named rows and columns.
const PAGE_CELLS: usize = 320;

/// The fraction that `x` is, but for the dust of arithmetic.
fn exact(x: f64) -> Option<(i64, u32)> {
    as_fraction(x, 9999).filter(|&(above, below)| {
        above < 100_000 && (above as f64 / f64::from(below) - x).abs() <= 1e-13 * x
    })
}

/// `x` without that dust, so that a field gets `1/3` or `0.3`.
pub fn tidy(x: f64) -> f64 {
    exact(x).map_or(x, |(above, below)| above as f64 / f64::from(below))
}

/// Plain notation for a list of probabilities.
pub fn plain(list: &[f64]) -> String {
    list.iter().map(|&p| show::faithful(tidy(p))).collect::<Vec<_>>().join(" ")
}

pub fn plain_rows(rows: &[Vec<f64>]) -> String {
    rows.iter().map(|row| plain(row)).collect::<Vec<_>>().join("; ")
}

/// Gives one entry a share in hundredths, and the others the rest in proportion.
pub fn dragged(probabilities: &[f64], index: usize, share: f64) -> Vec<f64> {
    let share = show::snap(share.clamp(0.0, 1.0), 0.01);
    with_share(probabilities, index, share)
}

/// Every term, or of many only the first.
pub fn written_sum(terms: impl Iterator<Item = String>) -> String {
    let terms: Vec<String> = terms.take(SHOWN_TERMS + 1).collect();
    let most = if terms.len() > SHOWN_TERMS { FIRST_TERMS } else { SHOWN_TERMS };
    tex::sum(terms, most)
}

/// For how many of a matrix's rows the same calculation is written: all, or of many only two.
pub fn worked_rows(rows: usize) -> usize {
    if rows > SHOWN_SIDE { 2 } else { rows }
}

/// How the numbers of one calculation are written, so that they match.
#[derive(Clone, Copy, PartialEq)]
pub enum Writing {
    Decimals,
    /// But for a number that is no small fraction.
    Fractions,
}

impl Writing {
    /// Fractions for halves, quarters and so on, and where decimals would not end.
    pub fn suiting(values: &[f64]) -> Self {
        let denominators: Option<Vec<u32>> = values.iter().map(|&x| Some(exact(x)?.1)).collect();
        let are_better = |all: Vec<u32>| {
            all.iter().all(|below| below.is_power_of_two())
                || all.iter().any(|below| 10_000 % below != 0)
        };
        if denominators.is_some_and(are_better) { Self::Fractions } else { Self::Decimals }
    }

    /// Fractions, if every value is one.
    pub fn exactly(values: &[f64]) -> Self {
        if values.iter().all(|&x| exact(x).is_some()) { Self::Fractions } else { Self::Decimals }
    }

    fn fraction(self, x: f64) -> Option<(i64, u32)> {
        exact(x).filter(|&(_, below)| self == Self::Fractions && below > 1)
    }

    pub fn number(self, x: f64) -> Rounded {
        match self.fraction(x) {
            Some((above, below)) => show::shown_as(x, format!("{above}/{below}")),
            None => show::number(x),
        }
    }

    /// A cell of a table. A probability given what never occurs has no value.
    pub fn cell(self, x: Option<f64>) -> Text {
        x.map_or("–".into(), |x| self.number(x).into())
    }

    pub fn latex(self, x: f64) -> String {
        self.fraction(x).map_or_else(|| tex::number(x), |(above, below)| tex::ratio(above, below))
    }

    pub fn answer(self, key: &'static str, list: &[f64]) -> Answer {
        Answer::list(key, list.to_vec(), |&p| self.number(p).into())
    }

    pub fn sum(self, terms: &[f64]) -> String {
        written_sum(terms.iter().map(|&p| self.latex(p)))
    }

    /// Σ weight·value, without the terms that have no weight. `value` writes the one at an index.
    pub fn weighted(self, weights: &[f64], value: &dyn Fn(usize) -> String) -> String {
        let term = |at: usize| format!(r"{}\cdot {}", self.latex(weights[at]), value(at));
        written_sum((0..weights.len()).filter(|&at| weights[at] > 0.0).map(term))
    }

    /// −Σ p·log q term by term, which is the entropy where q is p. `log` names the logarithm.
    pub fn surprises(self, p: &[f64], q: &[f64], log: &str) -> String {
        let term = |(&p, &q): (&f64, &f64)| {
            let q =
                if q > 0.0 && q < 1e-3 { format!("({})", self.latex(q)) } else { self.latex(q) };
            format!(r"-{}\,{{{log} {q}}}", self.latex(p))
        };
        written_sum(p.iter().zip(q).filter(|(p, _)| **p > 0.0).map(term))
    }

    /// The first rows and columns of a matrix.
    pub fn matrix(self, rows: &[Vec<f64>]) -> String {
        let row = |row: &Vec<f64>| {
            let more = (row.len() > SHOWN_SIDE).then(|| r"\cdots".to_owned());
            row.iter().take(SHOWN_SIDE).map(|&p| self.latex(p)).chain(more).collect::<Vec<_>>()
        };
        let more = (rows.len() > SHOWN_SIDE).then(|| vec![r"\vdots".to_owned()]);
        tex::matrix(rows.iter().take(SHOWN_SIDE).map(row).chain(more))
    }
}

/// x₀, x₁ and so on.
pub fn numbered(letter: char, count: usize) -> Vec<Text> {
    (0..count).map(|index| format!("{letter}{}", show::subscript(index)).into()).collect()
}

/// A table with named rows and columns. `cell` is given the row and then the column.
pub fn grid(
    corner: Text,
    rows: Vec<Text>,
    columns: Vec<Text>,
    cell: Box<dyn Fn(usize, usize) -> Text>,
) -> Table {
    let width = columns.len();
    let table = Table::new([vec![corner], columns].concat(), rows.len(), move |row| {
        let cells = (0..width).map(|column| cell(row, column));
        [rows[row].clone()].into_iter().chain(cells).collect::<Vec<_>>()
    });
    Table { page_len: (PAGE_CELLS / width.max(1)).clamp(1, Table::PAGE), ..table }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_is_written_in_one_way() {
        let written = |list: &[f64]| Writing::suiting(list).answer("", list).shown.plain();
        assert_eq!(written(&[0.5, 0.25, 0.25, 0.0]), "1/2, 1/4, 1/4, 0");
        assert_eq!(written(&[0.25, 0.1 + 0.2, 0.45]), "0.25, 0.3, 0.45");
        assert_eq!(written(&[0.3, 13.0 / 30.0, 4.0 / 15.0]), "3/10, 13/30, 4/15");
    }

    #[test]
    fn a_wide_table_has_shorter_pages() {
        let table = |side| {
            grid("".into(), numbered('x', side), numbered('y', side), Box::new(|_, _| "".into()))
        };
        assert_eq!(
            [table(20).page(0), table(64).page(1), table(64).page(99)],
            [0..16, 5..10, 60..64]
        );
    }

    #[test]
    fn a_sum_is_whole_or_only_shows_its_pattern() {
        let ones = |count| Writing::Decimals.sum(&vec![1.0; count]);
        assert_eq!(ones(16), ["1"; 16].join(" + "));
        assert_eq!(ones(17), r"1 + 1 + 1 + 1 + \cdots");
    }

    #[test]
    fn a_near_miss_is_no_fraction() {
        assert_eq!(plain(&[1.0 - 2.0 / 3.0, 0.3333333333]), "1/3 0.3333333333");
    }
}
