//! Waveforms of levels and of formulas, and their sums.

use std::sync::Arc;

use super::Expression;

/// In seconds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Timing {
    /// How long each level is held.
    pub step: f64,
    /// How long each formula lasts.
    pub duration: f64,
}

/// A staircase plus multiples of formulas. All start at t = 0, and are 0 once they end.
#[derive(Clone, Debug, Default)]
pub(crate) struct Waveform {
    pub levels: Vec<f64>,
    pub terms: Vec<(f64, Arc<Expression>)>,
}

/// The sum, or 0 where only rounding is left of it.
fn cancelling(a: f64, b: f64) -> f64 {
    if (a + b).abs() <= 1e-13 * a.abs() { 0.0 } else { a + b }
}

impl Waveform {
    pub fn of_levels(levels: Vec<f64>) -> Self {
        Self { levels, terms: Vec::new() }
    }

    pub fn of_formula(formula: Expression) -> Self {
        Self { levels: Vec::new(), terms: vec![(1.0, Arc::new(formula))] }
    }

    pub fn is_staircase(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn level(&self, index: usize) -> f64 {
        self.levels.get(index).copied().unwrap_or(0.0)
    }

    pub fn at(&self, time: f64, timing: Timing) -> f64 {
        if time < 0.0 {
            return 0.0;
        }
        let terms = if time <= timing.duration { &self.terms[..] } else { &[] };
        let formulas =
            terms.iter().map(|(factor, formula)| factor * formula.at(time, timing.duration));
        self.level((time / timing.step) as usize) + formulas.sum::<f64>()
    }

    /// Adds `factor` times `other`.
    pub fn add(&mut self, factor: f64, other: &Self) {
        self.levels.resize(self.levels.len().max(other.levels.len()), 0.0);
        for (own, level) in self.levels.iter_mut().zip(&other.levels) {
            *own = cancelling(*own, factor * level);
        }
        for (share, formula) in &other.terms {
            match self.terms.iter_mut().find(|own| Arc::ptr_eq(&own.1, formula)) {
                Some(own) => own.0 = cancelling(own.0, factor * share),
                None => self.terms.push((factor * share, Arc::clone(formula))),
            }
        }
        self.terms.retain(|term| term.0 != 0.0);
    }

    pub fn times(&self, factor: f64) -> Self {
        let mut scaled = Self::default();
        scaled.add(factor, self);
        scaled
    }
}
