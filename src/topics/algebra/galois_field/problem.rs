//! The fields, read into a modulus, its field if it has one, and some elements.

use std::rc::Rc;

use super::{DEGREE, EXPRESSION, FIRST, SECOND};
use crate::{
    math::{Element, GaloisField, Modulus},
    page::{Form, Refusal},
    text::t,
    topics::algebra::{
        fields::{ELEMENTS, POLYNOMIAL, usual_polynomial},
        reading::Expression,
        writing::{Spelling, Writer},
    },
};

pub struct Problem {
    pub modulus: Modulus,
    /// The states of the register from 1 on, until one would repeat.
    pub states: Vec<Element>,
    /// It holds the field, so a reducible modulus has none, nor any elements.
    pub writer: Option<Writer>,
    pub expression: Option<Expression>,
    pub first: Option<Element>,
    pub second: Option<Element>,
}

impl Problem {
    pub fn new(modulus: Modulus, spelling: Spelling) -> Self {
        let writer =
            GaloisField::new(modulus).map(|field| Writer { field: Rc::new(field), spelling });
        let states = modulus.powers_of_alpha();
        Self { modulus, states, writer, expression: None, first: None, second: None }
    }

    /// `None` while neither the degree nor the polynomial is given.
    pub fn read(form: &mut Form) -> Result<Option<Self>, Refusal> {
        let modulus = match (form.get(DEGREE)?, form.get(POLYNOMIAL)?) {
            (Some(m), Some(modulus)) if m != modulus.degree() => {
                let reason = t!("galois-field.other-degree", degree = modulus.degree(), m = m);
                return Err(Refusal::between(&[&POLYNOMIAL, &DEGREE], reason));
            }
            (_, Some(modulus)) => modulus,
            (Some(m), None) => usual_polynomial(form, m),
            (None, None) => return Ok(None),
        };
        form.worked_out(DEGREE, modulus.degree().into());
        let mut problem = Self::new(modulus, form.require(ELEMENTS)?);
        if let Some(Writer { field, .. }) = &problem.writer {
            problem.expression = form.get_for(EXPRESSION, field)?;
            problem.first = form.get_for(FIRST, field)?.map(|first| first.term.value);
            problem.second = form.get_for(SECOND, field)?.map(|second| second.term.value);
        }
        Ok(Some(problem))
    }

    /// The writer, if α generates the field.
    pub fn primitive(&self) -> Option<&Writer> {
        self.writer.as_ref().filter(|writer| writer.field.is_primitive())
    }

    pub fn pair(&self) -> Option<(Element, Element)> {
        self.first.zip(self.second)
    }

    /// α to the power `step`, up to the first that repeats.
    pub fn state(&self, step: usize) -> Element {
        let repeated = || self.modulus.times_alpha(self.states[self.states.len() - 1]);
        self.states.get(step).copied().unwrap_or_else(repeated)
    }

    /// The order of α, if its powers ever return to 1.
    pub fn period(&self) -> Option<usize> {
        Some(self.states.len()).filter(|&count| self.state(count) == 1)
    }
}

/// The key under which the rows and the nodes of one coset light up together: its least member.
pub fn coset_key(field: &GaloisField, element: Element) -> Option<u64> {
    field.coset(field.log(element)?).into_iter().min().map(|least| least as u64)
}
