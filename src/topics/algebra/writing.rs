//! Elements of GF(2^m) as they are shown: as powers, polynomials, bits or numbers.

use std::rc::Rc;

use crate::{
    math::{BinaryPolynomial, Element, GaloisField, Modulus},
    notation::{polynomial, show, tex},
    solution::{Answer, Formula},
};

/// In a larger field, an element's polynomial is too long to stand beside a question.
const MAX_HEADLINE_DEGREE: usize = 8;

/// The reader's choice of how elements are shown.
#[derive(Clone, Copy, PartialEq)]
pub enum Spelling {
    Powers,
    Numbers,
}

/// Writes the elements of one field.
#[derive(Clone)]
pub struct Writer {
    pub field: Rc<GaloisField>,
    pub spelling: Spelling,
}

/// The m coefficients, from that of the highest power.
pub fn bits(modulus: Modulus, element: Element) -> String {
    format!("{element:0m$b}", m = modulus.degree())
}

pub fn as_polynomial(element: Element) -> BinaryPolynomial {
    BinaryPolynomial::from_low_bits(element.into())
}

/// `α³ + α + 1`.
pub fn terms(element: Element) -> String {
    polynomial::shown(&as_polynomial(element), 'α')
}

/// A polynomial in α.
pub fn terms_latex(terms: &BinaryPolynomial) -> String {
    polynomial::latex(terms, 'α').replace('α', r"\alpha")
}

/// Each power whose coefficient is not 0, with that coefficient.
pub fn nonzero_terms(polynomial: &[Element]) -> Vec<(usize, Element)> {
    polynomial.iter().copied().enumerate().filter(|&(_, coefficient)| coefficient != 0).collect()
}

/// The first `most` terms of a sum, for tables and figures.
pub fn sum_text(terms: impl IntoIterator<Item = String>, most: usize) -> String {
    tex::sum(terms, most).replace(r"\cdots", "…")
}

/// `1`, `α`, `α²`, and so on.
pub fn raised(letter: char, exponent: usize) -> String {
    match exponent {
        0 => "1".to_owned(),
        1 => letter.to_string(),
        _ => format!("{letter}{}", show::superscript(exponent as i32)),
    }
}

/// Ends a line in a polynomial that is an answer. A long one goes without its colour, in which it could not wrap.
pub fn ending(line: Formula, polynomial: String) -> Formula {
    const COLOURED_TERMS: usize = 5;
    match polynomial.split('+').count() {
        ..=COLOURED_TERMS => line.gives(polynomial),
        _ => line.comes_to(polynomial),
    }
}

impl Writer {
    /// The name of the field's generator, which is β where α is none.
    pub fn letter(&self) -> char {
        if self.field.is_primitive() { 'α' } else { 'β' }
    }

    /// The generator to an exponent that may be any LaTeX.
    pub fn raised_latex(&self, exponent: impl std::fmt::Display) -> String {
        let letter = if self.field.is_primitive() { r"\alpha" } else { r"\beta" };
        format!("{letter}^{{{exponent}}}").replace("^{1}", "")
    }

    /// `α⁵`, whatever the spelling.
    pub fn power(&self, element: Element) -> String {
        self.field.log(element).map_or("0".to_owned(), |log| raised(self.letter(), log))
    }

    pub fn power_latex(&self, element: Element) -> String {
        match self.field.log(element) {
            Some(log @ 1..) => self.raised_latex(log),
            _ => element.to_string(),
        }
    }

    /// In the chosen spelling, for tables and figures.
    pub fn shown(&self, element: Element) -> String {
        match self.spelling {
            Spelling::Powers => self.power(element),
            Spelling::Numbers => element.to_string(),
        }
    }

    /// In the chosen spelling, for formulas.
    pub fn latex(&self, element: Element) -> String {
        match self.spelling {
            Spelling::Powers => self.power_latex(element),
            Spelling::Numbers => element.to_string(),
        }
    }

    /// In the chosen spelling where that can be typed, for the edit of a click.
    pub fn plain(&self, element: Element) -> String {
        match self.field.log(element) {
            Some(log @ 1..) if self.spelling == Spelling::Powers && self.field.is_primitive() => {
                format!("a^{log}")
            }
            _ => element.to_string(),
        }
    }

    /// The first `most` terms of a polynomial in x, each given as its power and its coefficient.
    pub fn sum_latex(&self, terms: &[(usize, Element)], most: usize) -> String {
        let term = |&(power, coefficient): &(usize, Element)| {
            let x = if power == 1 { "x".to_owned() } else { format!("x^{{{power}}}") };
            match (coefficient, power) {
                (_, 0) => self.latex(coefficient),
                (1, _) => x,
                _ => format!("{} {x}", self.latex(coefficient)),
            }
        };
        tex::sum(terms.iter().map(term), most)
    }

    /// A polynomial in x over the field, given with its constant first and written from its highest power.
    pub fn polynomial_latex(&self, coefficients: &[Element]) -> String {
        let mut terms = nonzero_terms(coefficients);
        terms.reverse();
        self.sum_latex(&terms, usize::MAX)
    }

    /// An answer whose value is the number, and which shows every form: `α⁴ = α + 1 = 3`.
    pub fn answer(&self, key: &'static str, element: Element) -> Answer {
        let mut forms = Vec::new();
        if self.field.is_primitive() {
            forms.push(self.power(element));
        }
        if self.field.modulus().degree() <= MAX_HEADLINE_DEGREE {
            forms.push(terms(element));
        }
        forms.push(element.to_string());
        forms.dedup();
        Answer::new(key, element, |_| forms.join(" = ").into())
    }
}
