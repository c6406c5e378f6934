//! The rational function behind a power series with whole coefficients.

/// The series is known only modulo this prime, 2⁶¹ − 1, because its terms grow exponentially while
/// the coefficients of the fraction stay small.
const PRIME: u64 = (1 << 61) - 1;

/// Addition modulo the prime: the way to add up the terms given to [`rational_function`].
pub(crate) fn add_residues(a: u64, b: u64) -> u64 {
    (a + b) % PRIME
}

fn multiply(a: u64, b: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(PRIME)) as u64
}

/// a^(p − 2), by Fermat's little theorem.
fn inverse(a: u64) -> u64 {
    (0..61).rev().fold(1, |power, bit| {
        multiply(multiply(power, power), if (PRIME - 2) >> bit & 1 == 1 { a } else { 1 })
    })
}

/// The coefficient of x^`power` in a product.
fn product_term(polynomial: &[u64], series: &[u64], power: usize) -> u64 {
    let pairs = polynomial.iter().zip(series[..=power].iter().rev());
    pairs.map(|(&a, &b)| multiply(a, b)).fold(0, add_residues)
}

/// The whole numbers nearest to zero that have these residues, without trailing zeros.
fn signed_coefficients(residues: impl IntoIterator<Item = u64>) -> Vec<i64> {
    let nearest = |residue| residue as i64 - if residue > PRIME / 2 { PRIME as i64 } else { 0 };
    let mut polynomial: Vec<i64> = residues.into_iter().map(nearest).collect();
    while polynomial.pop_if(|last| *last == 0).is_some() {}
    polynomial
}

/// Numerator and denominator in lowest terms, ascending, the denominator starting with 1.
///
/// The denominator is the shortest recurrence that the terms obey (Berlekamp–Massey). If neither
/// polynomial has a degree above L, then 2(L + 1) terms determine both.
pub(crate) fn rational_function(series: &[u64]) -> (Vec<i64>, Vec<i64>) {
    let (mut denominator, mut length) = (vec![1], 0);
    // The recurrence before the last change of length, 1 over its discrepancy, and the terms since.
    let (mut earlier, mut scale, mut shift) = (vec![1], 1, 0);
    for power in 0..series.len() {
        shift += 1;
        let discrepancy = product_term(&denominator, series, power);
        if discrepancy == 0 {
            continue;
        }
        let before = denominator.clone();
        denominator.resize(before.len().max(earlier.len() + shift), 0);
        let factor = PRIME - multiply(discrepancy, scale);
        for (term, &correction) in denominator[shift..].iter_mut().zip(&earlier) {
            *term = add_residues(*term, multiply(factor, correction));
        }
        if 2 * length <= power {
            (length, earlier, scale, shift) = (power + 1 - length, before, inverse(discrepancy), 0);
        }
    }
    (
        signed_coefficients((0..length).map(|power| product_term(&denominator, series, power))),
        signed_coefficients(denominator),
    )
}

/// The first terms of a rational function, as many as [`rational_function`] needs. Arithmetic on them
/// leaves no common factor to cancel, where arithmetic on fractions would need a polynomial gcd.
#[derive(Clone)]
pub(crate) struct PowerSeries(Vec<u64>);

impl PowerSeries {
    /// x^`exponent`, to this many terms.
    pub fn power(exponent: usize, terms: usize) -> Self {
        Self((0..terms).map(|power| u64::from(power == exponent)).collect())
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(&a, &b)| add_residues(a, b)).collect())
    }

    pub fn times(&self, other: &Self) -> Self {
        Self((0..self.0.len()).map(|power| product_term(&self.0, &other.0, power)).collect())
    }

    /// 1 − g.
    pub fn complement(&self) -> Self {
        let negated = Self(self.0.iter().map(|&term| multiply(term, PRIME - 1)).collect());
        negated.plus(&Self::power(0, self.0.len()))
    }

    /// 1 + g + g² + … = 1/(1 − g), for a g with no constant term.
    pub fn geometric_sum(&self) -> Self {
        let mut sum = Self::power(0, self.0.len());
        for power in 1..sum.0.len() {
            sum.0[power] = product_term(&self.0, &sum.0, power);
        }
        sum
    }

    pub fn fraction(&self) -> (Vec<i64>, Vec<i64>) {
        rational_function(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fibonacci_numbers_and_the_squares_have_their_known_fractions() {
        assert_eq!(rational_function(&[0, 1, 1, 2, 3, 5, 8]), (vec![0, 1], vec![1, -1, -1]));
        let squares: Vec<u64> = (0..8).map(|n| n * n).collect();
        assert_eq!(rational_function(&squares), (vec![0, 1, 1], vec![1, -3, 3, -1]));
    }
}
