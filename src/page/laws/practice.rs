//! Exercises from any consistent set of quantities, and the slips that explain a wrong answer.

use super::{
    Laws,
    fact::{self, Fact},
    quantity::Quantity,
};
use crate::{
    link::{Edit, FIND, Named},
    math::to_decibels,
    notation::{self, Input, show},
    page::{
        Form, Topic,
        practice::{Dice, Mark, by_shape},
    },
    solution::{Answer, Solution},
    text::{Text, t},
};

/// How far the rounding of a revealed value may move the one that it stands in for.
const DRIFT: f64 = 0.05;

/// A mistake in the value of one quantity, which carries on into all that follows from it.
#[derive(Clone, Copy)]
pub enum Slip {
    /// Taking 10 log for 20 log, or the reverse, for this quantity in decibels.
    TenForTwenty(Quantity),
    /// Taking N₀ for N₀/2, or the reverse, for this density or a ratio to it.
    HalfDensity(Quantity),
    /// Taking Es for Eb, or the reverse, in this ratio, where a symbol has this many bits.
    SymbolForBit(Quantity, f64),
    /// Taking dBm for dBW, or the reverse.
    Milliwatts(Quantity),
}

impl Slip {
    /// Its quantity, and what becomes of a value of it, one way and the other.
    fn applied(self, value: f64) -> (Quantity, [f64; 2]) {
        let (quantity, factor) = match self {
            Self::TenForTwenty(quantity) => return (quantity, [value / 2.0, value * 2.0]),
            Self::HalfDensity(quantity) => (quantity, 2.0),
            Self::SymbolForBit(quantity, bits) => (quantity, bits),
            Self::Milliwatts(quantity) => (quantity, 1000.0),
        };
        let scaled =
            |by: f64| if quantity.is_in_decibels() { value + to_decibels(by) } else { value * by };
        (quantity, [scaled(factor), scaled(factor.recip())])
    }

    fn diagnosis(self) -> Text {
        match self {
            Self::TenForTwenty(_) => t!("laws.slip.ten-for-twenty"),
            Self::HalfDensity(_) => t!("laws.slip.half-density"),
            Self::SymbolForBit(..) => t!("laws.slip.symbol-for-bit"),
            Self::Milliwatts(_) => t!("laws.slip.milliwatts"),
        }
    }

    /// What a student who made this slip would get for a fact.
    fn carried_into(self, fact: &Fact, way: usize) -> Option<f64> {
        let value = match fact.step() {
            None => fact.value,
            Some(step) => {
                let slipped = |input: &Fact| {
                    Some(Fact { value: self.carried_into(input, way)?, ..input.clone() })
                };
                let inputs: Vec<Fact> = step.inputs.iter().map(slipped).collect::<Option<_>>()?;
                fact.quantity.rounded(
                    step.law.solve(fact.quantity, &fact::values(&inputs))?,
                    step.law.rounding,
                )
            }
        };
        let (quantity, wrong) = self.applied(value);
        Some(if quantity == fact.quantity { wrong[way] } else { value })
    }
}

impl Laws {
    /// For a topic's `judge`. A wrong guess is put down to a slip only if that slip gives this very guess.
    pub fn judge(&self, form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
        let known = self.solve(form).ok()?;
        let asked = known.facts.iter().find(|fact| fact.quantity.name() == answer.key)?;
        let own = by_shape(answer, typed);
        let used: Vec<_> =
            fact::ancestry(std::slice::from_ref(asked)).iter().map(|fact| fact.quantity).collect();
        let levels =
            used.iter().copied().filter(|quantity| quantity.has_level()).map(Slip::Milliwatts);
        let gives_it = |slip: &Slip| {
            let mut slipped = (0..2).filter_map(|way| slip.carried_into(asked, way));
            !own.is_right()
                && slipped.any(|value| {
                    value.is_finite() && by_shape(&asked.quantity.answer(value), typed).is_right()
                })
        };
        let mut slips = self
            .slips
            .iter()
            .copied()
            .filter(|slip| used.contains(&slip.applied(0.0).0))
            .chain(levels);
        Some(slips.find(gives_it).map_or(own.clone(), |slip| Mark::wrong(slip.diagnosis())))
    }
}

/// The quantities that a solution works out, in order.
fn found(solution: &Solution) -> Vec<(&'static str, f64)> {
    let questions = solution.questions.iter().filter(|worked| worked.question.is_of_quantity());
    questions
        .flat_map(|worked| &worked.answers)
        .filter_map(|answer| Some((answer.key, answer.json.as_f64()?)))
        .collect()
}

/// For a topic's `draw`: an exercise from a consistent set of round values. The first level asks what follows from
/// them. Each further level hides one more of them, and gives something that followed from it.
pub fn exercise(topic: &'static Topic, dice: &mut Dice, mut givens: Edit) -> Option<Edit> {
    let solve = |givens: &Edit, wanted: &[&str]| {
        topic.work(&topic.link(givens.clone().and(FIND, wanted.join(",")))).result.ok()
    };
    let (mut wanted, mut solution) = (Vec::new(), solve(&givens, &[])?);
    let mut hidable: Vec<_> =
        givens.0.iter().filter(|given| topic.has_quantity(&given.0)).cloned().collect();
    for _ in 0..dice.by_level([0, 1, 2]) {
        let (hidden, text) = hidable.remove(dice.between(0, hidable.len().checked_sub(1)?));
        let hidden = topic.fields.iter().find(|field| field.name() == hidden)?;
        let value = notation::real(&Input::new(&text), hidden.declared().unit).ok()?;
        let mut results: Vec<_> =
            found(&solution).into_iter().filter(|own| !wanted.contains(&own.0)).collect();
        givens.0.retain(|given| given.0 != hidden.name());
        wanted.push(hidden.name());
        (givens, solution) = std::iter::from_fn(|| {
            Some(results.remove(dice.between(0, results.len().checked_sub(1)?)))
        })
        .find_map(|(name, result)| {
            let rounded = if result.fract() == 0.0 {
                result
            } else {
                format!("{result:.2e}").parse().ok()?
            };
            let trial = givens.clone().with(name, show::plain(rounded));
            let solution = solve(&trial, &wanted)?;
            let again = found(&solution);
            let is_back = again
                .iter()
                .any(|own| own.0 == hidden.name() && (own.1 - value).abs() <= DRIFT * value.abs());
            (is_back && wanted.iter().all(|name| again.iter().any(|own| own.0 == *name)))
                .then_some((trial, solution))
        })?;
    }
    // A value that merely repeats a given or another answer is no question.
    let mut values: Vec<f64> = solution
        .questions
        .last()?
        .answers
        .iter()
        .filter_map(|answer| answer.json.as_f64())
        .collect();
    let (hidden, mut others): (Vec<_>, Vec<_>) =
        found(&solution).into_iter().partition(|own| wanted.contains(&own.0));
    values.extend(hidden.iter().map(|own| own.1));
    others.retain(|own| {
        let is_new = values.iter().all(|value| (value - own.1).abs() > 1e-9 * value.abs());
        values.push(own.1);
        is_new
    });
    while wanted.len() < dice.by_level([3, 4, 4]) && !others.is_empty() {
        wanted.push(others.remove(dice.between(0, others.len() - 1)).0);
    }
    (wanted.len() >= 3).then(|| givens.and(FIND, wanted.join(",")))
}
