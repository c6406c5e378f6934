//! The fields that the pages on block codes share.

use crate::{
    coding::BlockCode,
    math::{Matrix, PrimeField, Side},
    notation::{Read, fix, words},
    page::{Entry, Field, Form, Refusal, Style},
    text::{Text, t},
};

/// The longest code that is given by its matrix.
pub const MAX_MATRIX_LENGTH: usize = 64;

/// Which of several equally light error patterns leads its coset.
pub const TIES: Field<Side> =
    Field::choice("ties", &[("left", Side::Left), ("right", Side::Right)]).folded();

/// The length `n` of a code.
pub const fn length(most: usize) -> Field<usize> {
    Field::count("n", 1, most)
}

/// The length `k` of its message.
pub const fn dimension(most: usize) -> Field<usize> {
    Field::count("k", 1, most)
}

/// Reads `n` and `k`, which must leave room for the message.
pub fn read_size(
    form: &mut Form,
    length: Field<usize>,
    dimension: Field<usize>,
) -> Result<(Option<usize>, Option<usize>), Refusal> {
    match (form.get(length)?, form.get(dimension)?) {
        (Some(n), Some(k)) if k > n => {
            Err(Refusal::between(&[&dimension, &length], t!("codes.k-above-n", n = n, k = k)))
        }
        size => Ok(size),
    }
}

/// A binary code, by its generator matrix. A row that depends on those above it is dropped, with a notice.
pub const fn binary_code(name: &'static str) -> Field<BlockCode> {
    Field::new(name, read_binary_code)
        .most(MAX_MATRIX_LENGTH, "rows or columns")
        .stated(Style::Words)
        .lines()
}

fn read_binary_code(entry: &mut Entry) -> Read<BlockCode> {
    let binary = PrimeField::BINARY;
    let matrix = words::matrix(entry, binary, entry.most(), entry.most())?;
    check_upright(&matrix)?;
    entry.read_as(
        t!("codes.size", n = matrix.width(), k = matrix.independent_rows().len()),
        words::plain_rows(binary, matrix.rows()),
    );
    dropped_rows(&matrix).into_iter().for_each(|notice| entry.notice(notice));
    let side =
        [Side::Left, Side::Right].into_iter().find(|&side| matrix.basis().shows_identity(side));
    BlockCode::from_generator(&matrix, side.unwrap_or(Side::Left))
        .map_err(|_| t!("block.refuse.no-message"))
}

/// Refuses a generator whose rows span every word only because it stands on its side.
pub fn check_upright(generator: &Matrix) -> Read<()> {
    let (rows, columns) = (generator.height(), generator.width());
    if rows <= columns || generator.independent_rows().len() < columns {
        return Ok(());
    }
    let fix = fix(
        t!("codes.transpose"),
        words::plain_rows(generator.field(), generator.transpose().rows()),
    );
    Err(t!("codes.tall", rows = rows, columns = columns, fix = fix))
}

pub fn dropped_rows(matrix: &Matrix) -> Option<Text> {
    let kept = matrix.independent_rows();
    let dropped: Vec<Text> = (0..matrix.height())
        .filter(|row| !kept.contains(row))
        .map(|row| (row + 1).into())
        .collect();
    (!dropped.is_empty()).then(|| {
        t!("block.notice.dropped", count = dropped.len(), rows = Text::join(dropped, ", "))
    })
}
