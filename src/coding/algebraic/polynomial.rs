//! Polynomials over GF(2^m), with the constant first. No result ends in a zero, so 0 is the empty list.

use crate::math::{Element, GaloisField};

fn trimmed(mut polynomial: Vec<Element>) -> Vec<Element> {
    polynomial.truncate(polynomial.iter().rposition(|&top| top != 0).map_or(0, |top| top + 1));
    polynomial
}

/// Modulo x to the power `length`.
pub fn truncated(polynomial: &[Element], length: usize) -> Vec<Element> {
    trimmed(polynomial.iter().copied().take(length).collect())
}

/// By Horner's rule.
pub fn value(field: &GaloisField, polynomial: &[Element], at: Element) -> Element {
    polynomial.iter().rev().fold(0, |value, &coefficient| field.mul(value, at) ^ coefficient)
}

pub fn sum(a: &[Element], b: &[Element]) -> Vec<Element> {
    let at = |power| a.get(power).unwrap_or(&0) ^ b.get(power).unwrap_or(&0);
    trimmed((0..a.len().max(b.len())).map(at).collect())
}

pub fn product(field: &GaloisField, a: &[Element], b: &[Element]) -> Vec<Element> {
    let mut product = vec![0; a.len() + b.len()];
    for (shift, &factor) in a.iter().enumerate() {
        for (term, &coefficient) in product[shift..].iter_mut().zip(b) {
            *term ^= field.mul(factor, coefficient);
        }
    }
    trimmed(product)
}

/// The quotient and the remainder. `None` unless the divisor's last coefficient has an inverse.
pub fn div_rem(
    field: &GaloisField,
    dividend: &[Element],
    divisor: &[Element],
) -> Option<(Vec<Element>, Vec<Element>)> {
    let (scale, degree) = (field.inverse(*divisor.last()?)?, divisor.len() - 1);
    let mut remainder = dividend.to_vec();
    let mut quotient = vec![0; dividend.len().saturating_sub(degree)];
    for (shift, factor) in quotient.iter_mut().enumerate().rev() {
        *factor = field.mul(remainder[shift + degree], scale);
        for (term, &coefficient) in remainder[shift..].iter_mut().zip(divisor) {
            *term ^= field.mul(*factor, coefficient);
        }
    }
    Some((trimmed(quotient), trimmed(remainder)))
}

/// The formal derivative. As 2 is 0, only the odd powers leave a term.
pub fn derivative(polynomial: &[Element]) -> Vec<Element> {
    let term = |power: usize| if power % 2 == 1 { polynomial[power] } else { 0 };
    trimmed((1..polynomial.len()).map(term).collect())
}
