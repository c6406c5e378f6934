//! Linear equations over the complex numbers.

use num_complex::Complex64;

/// A pivot this small beside the largest entry is rounding error.
const SINGULAR: f64 = 1e-13;

/// The x with A·x = b for each b of `sides`, by Gaussian elimination with partial pivoting, unless
/// the square matrix A is singular.
pub(crate) fn solve_system(
    mut rows: Vec<Vec<Complex64>>,
    sides: &[Vec<Complex64>],
) -> Option<Vec<Vec<Complex64>>> {
    let size = rows.len();
    let largest = rows.iter().flatten().map(Complex64::l1_norm).fold(0.0, f64::max);
    rows.iter_mut()
        .enumerate()
        .for_each(|(index, row)| row.extend(sides.iter().map(|side| side[index])));
    for column in 0..size {
        let strength = |row: &usize| rows[*row][column].l1_norm();
        let best = (column..size)
            .max_by(|a, b| strength(a).total_cmp(&strength(b)))
            .filter(|row| strength(row) > SINGULAR * largest)?;
        rows.swap(column, best);
        let (above, below) = rows.split_at_mut(column + 1);
        let pivot = &above[column][column..];
        for row in below.iter_mut().filter(|row| row[column] != Complex64::ZERO) {
            let factor = row[column] / pivot[0];
            row[column..].iter_mut().zip(pivot).for_each(|(entry, pivot)| *entry -= factor * pivot);
        }
    }
    let substitute = |side: usize| {
        let mut x = vec![Complex64::ZERO; size];
        for (index, row) in rows.iter().enumerate().rev() {
            let known: Complex64 =
                row[index + 1..].iter().zip(&x[index + 1..]).map(|(a, x)| a * x).sum();
            x[index] = (row[size + side] - known) / row[index];
        }
        x
    };
    Some((0..sides.len()).map(substitute).collect())
}
