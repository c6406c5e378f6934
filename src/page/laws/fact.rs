//! A value, and the record of where it came from.

use std::rc::Rc;

use super::{law::Law, quantity::Quantity};
use crate::link::Named;

#[derive(Clone)]
pub(super) struct Fact {
    pub quantity: Quantity,
    pub value: f64,
    pub origin: Origin,
}

#[derive(Clone)]
pub(super) enum Origin {
    Given,
    Assumed,
    Found(Rc<Step>),
}

/// One use of a law.
pub(super) struct Step {
    pub law: Law,
    pub inputs: Vec<Fact>,
    /// What the law gave, if that had to be rounded.
    pub unrounded: Option<f64>,
}

pub(super) fn find(facts: &[Fact], quantity: Quantity) -> Option<&Fact> {
    facts.iter().find(|fact| fact.quantity == quantity)
}

/// For an expression all of whose quantities are among the facts.
pub(super) fn values(facts: &[Fact]) -> impl Fn(Quantity) -> f64 {
    |quantity| find(facts, quantity).map_or(f64::NAN, |fact| fact.value)
}

/// These facts and all that they rest on, the nearest first.
pub(super) fn ancestry(facts: &[Fact]) -> Vec<&Fact> {
    let (mut all, mut done): (Vec<&Fact>, _) = (facts.iter().collect(), 0);
    while let Some(&fact) = all.get(done) {
        for input in fact.step().into_iter().flat_map(|step| &step.inputs) {
            if !all.iter().any(|other| other.is(input)) {
                all.push(input);
            }
        }
        done += 1;
    }
    all
}

/// The fields that these facts rest on, the nearest first.
pub(super) fn fields(facts: &[Fact]) -> Vec<&dyn Named> {
    let mut fields: Vec<&dyn Named> = Vec::new();
    for fact in ancestry(facts) {
        match &fact.origin {
            Origin::Given => fields.push(&fact.quantity),
            Origin::Assumed => {}
            Origin::Found(step) => {
                fields.extend(step.law.after.iter().flat_map(|question| question.needs))
            }
        }
    }
    fields
}

impl Fact {
    pub fn step(&self) -> Option<&Rc<Step>> {
        if let Origin::Found(step) = &self.origin { Some(step) } else { None }
    }

    /// Whether it is that very fact, and not another value of the same quantity.
    pub fn is(&self, other: &Self) -> bool {
        self.quantity == other.quantity
            && self.step().map(Rc::as_ptr) == other.step().map(Rc::as_ptr)
    }

    pub fn is_given(&self) -> bool {
        matches!(self.origin, Origin::Given)
    }

    /// Whether it is one of these givens, or comes from one with no rounding in between.
    pub fn leans_on(&self, givens: &[Quantity]) -> bool {
        match self.step() {
            Some(step) => {
                step.unrounded.is_none() && step.inputs.iter().any(|input| input.leans_on(givens))
            }
            None => givens.contains(&self.quantity),
        }
    }
}
