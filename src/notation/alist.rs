//! MacKay's alist format, in which sparse binary matrices are published.
//!
//! Its lines hold the numbers of columns and of rows; the greatest weights; the weight of each column; that of each
//! row; and then where the ones stand, from 1, for each column and for each row. A 0 only pads a line.

use super::{
    Read,
    input::{Input, Run},
};
use crate::{math::Symbol, text::t};

/// The rows of the matrix, if the text has the shape of an alist.
pub fn read(input: &Input, max_rows: usize, max_columns: usize) -> Read<Option<Vec<Vec<Symbol>>>> {
    Ok(read_ones(input, max_rows, max_columns)?.map(|(columns, rows)| {
        let row = |ones: &Vec<usize>| {
            (0..columns).map(|at| ones.binary_search(&at).is_ok().into()).collect()
        };
        rows.iter().map(row).collect()
    }))
}

/// The number of columns, and for each row the columns of its ones, ascending.
type Ones = (usize, Vec<Vec<usize>>);

/// As [`read`], without writing out the zeros.
pub fn read_ones(input: &Input, max_rows: usize, max_columns: usize) -> Read<Option<Ones>> {
    let lines: Vec<Run> =
        input.value()?.lines().into_iter().filter(|line| !line.is_empty()).collect();
    let numbers = |line: &Run| {
        line.pieces("")
            .into_iter()
            .map(|piece| piece.spelt().parse::<usize>().ok())
            .collect::<Option<Vec<_>>>()
    };
    let Some(table) = lines.iter().map(numbers).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let [size, greatest, column_weights, row_weights, places @ ..] = &table[..] else {
        return Ok(None);
    };
    let (columns, rows) = (column_weights.len(), row_weights.len());
    if *size != [columns, rows] || greatest.len() != 2 || table.iter().all(|line| line.len() == 2) {
        return Ok(None);
    } else if columns > max_columns {
        return Err(t!("read.word-too-long", found = columns, limit = max_columns));
    } else if rows > max_rows {
        return Err(t!("read.too-many-rows", found = rows, limit = max_rows));
    }
    let ones = |line: usize| {
        let mut ones: Vec<usize> = places
            .get(line)
            .into_iter()
            .flatten()
            .filter_map(|place| place.checked_sub(1))
            .collect();
        ones.sort();
        ones
    };
    let (mut by_column, mut by_row) = (vec![Vec::new(); columns], vec![Vec::new(); rows]);
    for (column, own) in by_column.iter_mut().enumerate() {
        own.extend(ones(column).into_iter().filter(|&row| row < rows));
        own.dedup();
        own.iter().for_each(|&row| by_row[row].push(column));
    }
    // Each line says again what the others say.
    let agrees = |&line: &usize| {
        let (weight, own): (_, Vec<_>) = match line.checked_sub(columns) {
            None => (column_weights.get(line), by_column[line].clone()),
            Some(row) => (row_weights.get(row), by_row.get(row).cloned().unwrap_or_default()),
        };
        ones(line) == own && weight == Some(&own.len())
    };
    let is_greatest = [column_weights, row_weights].map(|weights| weights.iter().max())
        == [0, 1].map(|at| greatest.get(at));
    match (0..places.len().max(columns + rows))
        .find(|line| !agrees(line))
        .map(|line| line + 4)
        .or((!is_greatest).then_some(1))
    {
        Some(line) => Err(t!("read.not-an-alist", text = lines[line.min(lines.len() - 1)].quote())),
        None => Ok(Some((columns, by_row))),
    }
}
