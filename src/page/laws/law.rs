//! A law, and solving it for any one of its quantities.

use super::{
    expression::{Expr, Values},
    quantity::{Quantity, Rounding},
};
use crate::{
    math::{bisect, from_decibels},
    page::Topic,
    solution::{Formula, Question},
    text::Text,
};

/// The share by which givens may break a law, since exercises round their numbers.
pub(super) const TOLERANCE: f64 = 0.01;

/// The message `<topic>.law.<key>` says in a sentence what it means, whichever way it is used.
#[derive(Clone)]
pub struct Law {
    pub(super) key: &'static str,
    pub(super) left: Expr,
    pub(super) right: Expr,
    pub(super) quantities: Vec<Quantity>,
    pub(super) rounding: Rounding,
    pub(super) after: Vec<&'static Question>,
    pub(super) may_combine: bool,
    /// The declared laws that this one was combined from, if it was.
    pub(super) parts: Vec<Law>,
    /// What it comes to where one of its quantities is 0.
    special_case: Option<Box<(Quantity, Law)>>,
}

impl Law {
    pub fn new(key: &'static str, left: impl Into<Expr>, right: impl Into<Expr>) -> Self {
        let (left, right, mut quantities) = (left.into(), right.into(), Vec::new());
        for (quantity, _) in [left.mentions(), right.mentions()].concat() {
            if !quantities.contains(&quantity) {
                quantities.push(quantity);
            }
        }
        Self {
            key,
            left,
            right,
            quantities,
            rounding: Rounding::Up,
            may_combine: true,
            after: Vec::new(),
            parts: Vec::new(),
            special_case: None,
        }
    }

    /// For a law that is itself a combination of others, and would only be a detour in a further one.
    pub fn standing_alone(self) -> Self {
        Self { may_combine: false, ..self }
    }

    /// For a law in which a whole number has to fit into something. Otherwise there must be enough of it.
    pub fn rounding_down(self) -> Self {
        Self { rounding: Rounding::Down, ..self }
    }

    /// Builds on a question that the page works itself, such as the one that finds a constant of this law.
    pub fn after(mut self, question: &'static Question) -> Self {
        self.after.push(question);
        self
    }

    /// Where this quantity is 0, the working uses the `simpler` law, which lacks it.
    pub fn where_zero(self, quantity: Quantity, simpler: Self) -> Self {
        Self { special_case: Some(Box::new((quantity, simpler))), ..self }
    }

    /// The form of it that suits these values.
    pub(super) fn simplest(&self, values: Values) -> &Self {
        self.special_case.as_ref().filter(|case| values(case.0) == 0.0).map_or(self, |case| &case.1)
    }

    /// The declared laws that it stands for.
    pub(super) fn declared(&self) -> &[Self] {
        if self.parts.is_empty() { std::slice::from_ref(self) } else { &self.parts }
    }

    pub(super) fn meaning(&self, topic: &Topic) -> Text {
        topic.text(&format!("law.{}", self.key))
    }

    pub(super) fn formula(&self) -> Formula {
        Formula::of(self.left.latex(None)).is(self.right.latex(None))
    }

    /// Its two sides with one quantity alone on the left, if algebra can do that.
    pub(super) fn solved_for(&self, quantity: Quantity) -> Option<(Expr, Expr)> {
        let count = |side: &Expr| side.mentions().iter().filter(|own| own.0 == quantity).count();
        match (count(&self.left), count(&self.right)) {
            (1, 0) => self.left.isolate(quantity, self.right.clone()),
            (0, 1) => self.right.isolate(quantity, self.left.clone()),
            _ => None,
        }
    }

    /// This law with a quantity replaced by what another law makes it.
    pub(super) fn eliminating(&self, quantity: Quantity, by: &Self) -> Option<Self> {
        let (old, new) = by.solved_for(quantity)?;
        let (left, right) = (self.left.replaced(&old, &new), self.right.replaced(&old, &new));
        let parts = [self.declared(), by.declared()].concat();
        Some(Self { rounding: self.rounding, parts, ..Self::new(self.key, left, right) })
    }

    /// The natural logarithm of the ratio of its sides, which for a small gap is the share that they differ by.
    pub(super) fn gap(&self, values: Values) -> f64 {
        let (left, right) = (self.left.value(values), self.right.value(values));
        match self.left {
            // Below 10⁻³⁰⁰ a float soon has no digits to compare.
            _ if left == right || left.abs().max(right.abs()) < 1e-300 => 0.0,
            Expr::Quantity { in_decibels: true, .. } => from_decibels(left - right).ln(),
            _ if left * right < 0.0 => f64::INFINITY.copysign(left),
            _ => (left / right).ln(),
        }
    }

    /// Whether a zero makes it hold for any value of `unknown`, as a guard of no length is no share of any symbol.
    pub(super) fn is_silent_on(&self, unknown: Quantity, values: Values) -> bool {
        let gap = |value: f64| self.gap(&|own| if own == unknown { value } else { values(own) });
        let (low, high) = unknown.range();
        self.quantities.iter().any(|&own| own != unknown && values(own) == 0.0)
            && gap(high).abs() <= TOLERANCE
            && [low, low.midpoint(high)].into_iter().all(|value| gap(value) == gap(high))
    }

    /// The value that makes the law hold, before any rounding.
    pub(super) fn solve(&self, unknown: Quantity, values: Values) -> Option<f64> {
        let gap = |value: f64| {
            self.gap(&|quantity| if quantity == unknown { value } else { values(quantity) })
        };
        let value = match self.solved_for(unknown) {
            Some((Expr::Quantity { in_decibels, .. }, solved)) => {
                let value = unknown.held(solved.value(values), in_decibels);
                // Undoing a root squares away a wrong sign, so the value is put back in.
                let is_false = gap(value).abs() > 1e-4;
                Some(value).filter(|_| !is_false)
            }
            _ => bisect(unknown.range(), gap),
        };
        // Rounded givens may ask for a cosine just above 1, where an angle of 0 is good enough.
        let at_zero = || (unknown.range().0 == 0.0 && gap(0.0).abs() <= TOLERANCE).then_some(0.0);
        value.filter(|value| value.is_finite()).or_else(at_zero).map(|value| value + 0.0)
    }
}
