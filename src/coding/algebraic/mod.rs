//! BCH and Reed–Solomon codes: the words whose polynomial is 0 at a run of powers of α.
//!
//! A word or a polynomial is a list of elements with its constant first, so a position is a power of x.

mod decoding;
mod locator;
pub(crate) mod polynomial;
#[cfg(test)]
mod tests;

use std::rc::Rc;

pub(crate) use decoding::{Decoding, Failure, Location, Repair, RootSearch, root_for};
pub(crate) use locator::{Algorithm, Division, Iteration, Trace};

use crate::math::{BinaryPolynomial, Element, GaloisField};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Family {
    /// The symbols are bits, so each root brings its conjugates with it.
    Bch,
    /// The symbols are elements of the field.
    ReedSolomon,
}

/// All that fixes a code but its number of roots.
#[derive(Clone, Debug)]
pub(crate) struct Design {
    pub family: Family,
    /// It must be primitive.
    pub field: Rc<GaloisField>,
    /// At most 2^m − 1. A shorter code has 0 at the highest powers, and leaves them out.
    pub n: usize,
    /// The exponent b of the first root.
    pub first_root: usize,
}

impl Design {
    /// The exponent of a root, counting from 0 at α^b.
    pub fn exponent(&self, index: usize) -> usize {
        (self.first_root + index) % self.field.cycle()
    }

    /// The exponents of all the roots that one root brings.
    fn root_set(&self, exponent: usize) -> Vec<usize> {
        match self.family {
            Family::Bch => self.field.coset(exponent),
            Family::ReedSolomon => vec![exponent],
        }
    }

    /// The exponents of the generator's roots, in a set for each factor that the first `count` call for.
    pub fn root_sets(&self, count: usize) -> Vec<Vec<usize>> {
        let mut sets: Vec<Vec<usize>> = Vec::new();
        for exponent in (0..count).map(|index| self.exponent(index)) {
            if !sets.iter().any(|set| set.contains(&exponent)) {
                sets.push(self.root_set(exponent));
            }
        }
        sets
    }

    /// The dimension k for t = 1, 2, …, for as long as it leaves room for a message.
    pub fn dimensions(&self) -> Vec<usize> {
        let (mut is_root, mut dimensions) = (vec![false; self.field.cycle()], Vec::new());
        let mut degree = 0;
        for index in 0..self.n {
            for exponent in self.root_set(self.exponent(index)) {
                degree += usize::from(!std::mem::replace(&mut is_root[exponent], true));
            }
            if index % 2 == 1 && degree < self.n {
                dimensions.push(self.n - degree);
            }
        }
        dimensions
    }

    /// The code with `count` consecutive roots, unless they leave no room for a message.
    pub fn code(&self, count: usize) -> Option<AlgebraicCode> {
        let exponents = self.root_sets(count).concat();
        let roots: Vec<_> = exponents.iter().map(|&exponent| self.field.exp(exponent)).collect();
        (1..self.n).contains(&roots.len()).then(|| AlgebraicCode {
            design: self.clone(),
            syndrome_count: count,
            generator: self.field.with_roots(&roots),
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct AlgebraicCode {
    design: Design,
    syndrome_count: usize,
    generator: Vec<Element>,
}

/// One clock of the register that divides xⁿ⁻ᵏ·m(x) by the generator.
pub(crate) struct Clock {
    /// The next coefficient of the quotient.
    pub feedback: Element,
    pub remainder: Vec<Element>,
}

impl AlgebraicCode {
    pub fn design(&self) -> &Design {
        &self.design
    }

    pub fn field(&self) -> &GaloisField {
        &self.design.field
    }

    pub fn n(&self) -> usize {
        self.design.n
    }

    pub fn k(&self) -> usize {
        self.n() - self.redundancy()
    }

    pub fn redundancy(&self) -> usize {
        self.generator.len() - 1
    }

    /// One for each consecutive root. An error takes two of them, and an erasure one.
    pub fn syndrome_count(&self) -> usize {
        self.syndrome_count
    }

    pub fn t(&self) -> usize {
        self.syndrome_count / 2
    }

    pub fn generator(&self) -> &[Element] {
        &self.generator
    }

    /// A clock for each of the k symbols, from the highest power down.
    pub fn divide(&self, message: &[Element]) -> Vec<Clock> {
        let mut remainder = vec![0; self.redundancy()];
        let clock = |&symbol: &Element| {
            let feedback = symbol ^ remainder.pop().unwrap_or_default();
            remainder.insert(0, 0);
            for (cell, &tap) in remainder.iter_mut().zip(&self.generator) {
                *cell ^= self.field().mul(feedback, tap);
            }
            Clock { feedback, remainder: remainder.clone() }
        };
        message.iter().rev().map(clock).collect()
    }

    /// Systematically: the k symbols of the message take the highest powers.
    pub fn encode(&self, message: &[Element]) -> Vec<Element> {
        let parity = self.divide(message).pop().map(|last| last.remainder).unwrap_or_default();
        [&parity, message].concat()
    }

    pub fn message_of<'a>(&self, codeword: &'a [Element]) -> &'a [Element] {
        &codeword[self.redundancy()..]
    }

    /// The word's values at the consecutive roots.
    pub fn syndromes(&self, word: &[Element]) -> Vec<Element> {
        let root = |index| self.field().exp(self.design.exponent(index));
        (0..self.syndrome_count).map(|at| polynomial::value(self.field(), word, root(at))).collect()
    }
}

/// The symbols of a binary polynomial, padded to `length`.
pub(crate) fn symbols_of(bits: &BinaryPolynomial, length: usize) -> Vec<Element> {
    (0..length).map(|power| bits.has(power).into()).collect()
}
