//! Decoding errors and erasures: syndromes, the locator, Chien's search, Forney's values and a last check.

use super::{
    AlgebraicCode, Family,
    locator::{Algorithm, Trace},
    polynomial::{derivative, product, truncated, value},
};
use crate::math::{Element, GaloisField};

/// How the decoder learnt that no codeword has twice its errors plus the erasures within the number of syndromes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Failure {
    TooManyErasures,
    NoLocator,
    /// The locator has fewer roots in the word than its degree.
    TooFewRoots,
    NotACodeword,
}

/// Each stage is there if the one before it succeeded.
pub(crate) struct Decoding {
    /// An erasure counts as 0 in them.
    pub syndromes: Vec<Element>,
    /// Ascending.
    pub erased: Vec<usize>,
    pub location: Option<Location>,
    pub search: Option<RootSearch>,
    pub repair: Option<Repair>,
}

pub(crate) struct Location {
    /// Γ(x) = Π (1 + αⁱx) over the erased positions.
    pub erasure_locator: Vec<Element>,
    /// The coefficients of Γ(x)·S(x) that depend on the errors alone: one fewer for each erasure.
    pub modified_syndromes: Vec<Element>,
    pub trace: Trace,
    pub error_locator: Option<Vec<Element>>,
}

pub(crate) struct RootSearch {
    /// Λ(x), of the errors and the erasures together.
    pub locator: Vec<Element>,
    /// Λ(α⁻ⁱ) for each position i.
    pub values: Vec<Element>,
    /// Where that is 0, ascending.
    pub positions: Vec<usize>,
}

pub(crate) struct Repair {
    /// Ω(x) = Λ(x)·S(x) modulo x^N.
    pub evaluator: Vec<Element>,
    /// What is added at each position found.
    pub values: Vec<Element>,
    pub word: Vec<Element>,
    /// Those of the repaired word.
    pub syndromes: Vec<Element>,
}

impl RootSearch {
    fn new(field: &GaloisField, locator: Vec<Element>, n: usize) -> Self {
        let values: Vec<_> = (0..n).map(|at| value(field, &locator, root_for(field, at))).collect();
        Self { positions: (0..n).filter(|&at| values[at] == 0).collect(), values, locator }
    }

    pub fn degree(&self) -> usize {
        self.locator.len() - 1
    }

    /// How many roots point at the positions that shortening has dropped.
    pub fn roots_outside(&self, field: &GaloisField) -> usize {
        let is_root = |&at: &usize| value(field, &self.locator, root_for(field, at)) == 0;
        (self.values.len()..field.cycle()).filter(is_root).count()
    }
}

/// α⁻ⁱ, the root that a locator has for position i.
pub(crate) fn root_for(field: &GaloisField, position: usize) -> Element {
    field.exp(field.cycle() - position)
}

impl Decoding {
    /// The repair that gives the one codeword within reach.
    pub fn outcome(&self) -> Result<&Repair, Failure> {
        self.location.as_ref().ok_or(Failure::TooManyErasures)?;
        self.search.as_ref().ok_or(Failure::NoLocator)?;
        let repair = self.repair.as_ref().ok_or(Failure::TooFewRoots)?;
        let is_codeword = repair.syndromes.iter().all(|&syndrome| syndrome == 0);
        if is_codeword { Ok(repair) } else { Err(Failure::NotACodeword) }
    }
}

impl AlgebraicCode {
    /// `received` has n symbols. `None` is an erasure, which only a Reed–Solomon word may have.
    pub fn decode(&self, received: &[Option<Element>], algorithm: Algorithm) -> Decoding {
        let word: Vec<_> = received.iter().map(|symbol| symbol.unwrap_or(0)).collect();
        let erased: Vec<_> = (0..self.n()).filter(|&at| received[at].is_none()).collect();
        let syndromes = self.syndromes(&word);
        let location = self.locate(&syndromes, &erased, algorithm);
        let search = location.as_ref().and_then(|location| {
            let errors = location.error_locator.as_ref()?;
            let locator = product(self.field(), errors, &location.erasure_locator);
            Some(RootSearch::new(self.field(), locator, self.n()))
        });
        let repair = search.as_ref().and_then(|search| self.repair(word, &syndromes, search));
        Decoding { syndromes, erased, location, search, repair }
    }

    fn locate(
        &self,
        syndromes: &[Element],
        erased: &[usize],
        algorithm: Algorithm,
    ) -> Option<Location> {
        let field = self.field();
        let left = syndromes.len().checked_sub(erased.len())?;
        let erasure_locator =
            erased.iter().fold(vec![1], |so_far, &at| product(field, &so_far, &[1, field.exp(at)]));
        let mut modified_syndromes = product(field, &erasure_locator, syndromes);
        modified_syndromes.resize(syndromes.len(), 0);
        modified_syndromes.drain(..syndromes.len() - left);
        let (trace, error_locator) = algorithm.locate(field, &modified_syndromes);
        Some(Location { erasure_locator, modified_syndromes, trace, error_locator })
    }

    fn repair(
        &self,
        mut word: Vec<Element>,
        syndromes: &[Element],
        search: &RootSearch,
    ) -> Option<Repair> {
        if search.positions.len() != search.degree() {
            return None;
        }
        let field = self.field();
        let evaluator = truncated(&product(field, &search.locator, syndromes), syndromes.len());
        let mut values = Vec::new();
        for &position in &search.positions {
            let error = match self.design.family {
                Family::Bch => 1,
                Family::ReedSolomon => {
                    let [scale, above, below] = self.forney(&search.locator, &evaluator, position);
                    field.div(field.mul(scale, above), below)?
                }
            };
            word[position] ^= error;
            values.push(error);
        }
        Some(Repair { evaluator, values, syndromes: self.syndromes(&word), word })
    }

    /// The three parts of Forney's value at X = αⁱ, which is X^(1−b) · Ω(X⁻¹) / Λ′(X⁻¹).
    pub fn forney(&self, locator: &[Element], evaluator: &[Element], at: usize) -> [Element; 3] {
        let (field, root) = (self.field(), root_for(self.field(), at));
        let scale = field.exp(at * (field.cycle() + 1 - self.design.exponent(0)));
        [scale, value(field, evaluator, root), value(field, &derivative(locator), root)]
    }
}
