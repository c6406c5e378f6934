//! The record of a solution, as a student would write it.

use super::{
    expression::Expr,
    fact::{self, Fact, Origin, Step},
    known::Known,
    quantity::{Grain, Quantity, Rounding},
};
use crate::{
    link::Named,
    notation::tex,
    solution::{Answer, Formula, Question, Relation, Solution, Worked},
    text::{Text, Tone, math, t},
};

/// It closes the list, with the quantities that needed no working.
const DATA: Question = Question::new("laws.data");

fn level(quantity: Quantity, value: f64) -> String {
    tex::decibels(quantity.expressed(value, true), quantity.level_unit())
}

/// From the form in which a quantity is known to the one in which a law takes it, if those differ.
fn conversion(quantity: Quantity, value: f64, in_decibels: bool) -> Option<Formula> {
    let known = Formula::of(quantity.symbol).is(quantity.latex(value));
    match (quantity.is_in_decibels(), in_decibels) {
        (true, false) => {
            let power = format!("10^{{{}/10}}", tex::decibels(value, ""));
            Some(known.then(Relation::MapsTo, power).comes_to(quantity.expressed(value, false)))
        }
        (false, true) => Some(known.ends(Relation::MapsTo, level(quantity, value), None)),
        _ => None,
    }
}

impl Known {
    /// A solution in which each quantity that was worked out has its question, in the order of the working.
    /// The page adds its figures, and works its other questions.
    pub fn solution(&self) -> Solution {
        let mut solution = Solution::new(self.topic.questions);
        let mut data = Worked::new(&DATA);
        for fact in &self.facts {
            let answer = fact.quantity.answer(fact.value);
            match fact.origin {
                Origin::Given => _ = data.give(answer),
                Origin::Assumed => {
                    _ = data
                        .give(Answer { shown: t!("laws.assumed", value = answer.shown), ..answer })
                }
                Origin::Found(_) => {
                    let worked = solution.holder(answer.key);
                    self.write(worked, fact, &mut Vec::new());
                    let laws = fact.step().into_iter().flat_map(|step| step.law.declared());
                    worked.clue = Some(Text::join(laws.map(|law| law.meaning(self.topic)), " "));
                    worked.give(answer);
                }
            }
        }
        for (quantity, settling) in &self.open {
            let labels =
                settling.iter().map(|own| self.topic.text(&format!("field.{}", own.name())));
            solution.holder(quantity.name()).to_settle = Some(match settling.len() {
                0 => t!("laws.far"),
                count => t!("laws.one-more", count = count, fields = Text::join(labels, "; ")),
            });
        }
        solution.hints.extend((!self.is_complete).then(|| t!("laws.more")));

        let first = self.topic.questions.iter().position(|question| question.is_of_quantity());
        let place = |worked: &Worked| {
            let own = self.topic.questions.iter().position(|own| own.key == worked.question.key);
            let found =
                self.facts.iter().position(|fact| fact.quantity.name() == worked.question.key);
            if worked.question.is_of_quantity() { (first, found) } else { (own, None) }
        };
        solution.questions.sort_by_key(place);
        solution.questions.push(data);
        solution
    }

    /// Writes the step that found a fact. A value that only led to a rounded one has no question of its own, so
    /// its step comes first.
    fn write<'a>(&self, worked: &mut Worked, fact: &'a Fact, written: &mut Vec<&'a Fact>) {
        let Some(step) = fact.step() else { return };
        for input in step.inputs.iter().filter(|input| input.step().is_some()) {
            if self.facts.iter().any(|last| last.is(input)) {
                worked.after.push(input.quantity.name());
            } else if !written.iter().any(|other| other.is(input)) {
                written.push(input);
                self.write(worked, input, written);
            }
        }
        let laws = step.law.declared();
        worked.after.extend(laws.iter().flat_map(|law| &law.after).map(|question| question.key));
        let solved = step.law.solved_for(fact.quantity);
        let is_turned = solved.as_ref().is_none_or(|solved| solved.0 != step.law.left);
        let assumed = step.inputs.iter().filter(|input| matches!(input.origin, Origin::Assumed));
        let assumed: Vec<_> = assumed
            .map(|input| {
                math(format!("{} = {}", input.quantity.symbol, input.quantity.latex(input.value)))
            })
            .collect();
        let sentences = (laws.iter().map(|law| law.meaning(self.topic)))
            .chain(
                (!assumed.is_empty())
                    .then(|| t!("laws.assuming", values = Text::join(assumed, ", "))),
            )
            .chain((laws.len() > 1).then(|| t!("laws.combined")));
        worked.say(Text::join(sentences, " "));

        let mut lines: Vec<Formula> = step.law.parts.iter().map(|law| law.formula()).collect();
        lines.extend(is_turned.then(|| step.law.formula()));
        for (quantity, in_decibels) in
            [step.law.left.mentions(), step.law.right.mentions()].concat()
        {
            let input = fact::find(&step.inputs, quantity);
            let line = input.and_then(|input| conversion(quantity, input.value, in_decibels));
            lines.extend(line.filter(|line| !lines.contains(line)));
        }
        let is_last = self.facts.iter().any(|last| last.is(fact));
        let tone = (is_last && step.unrounded.is_none()).then_some(Tone::Decided);
        let exact = step.unrounded.unwrap_or(fact.value);
        match solved {
            Some(solved) => {
                if !lines.is_empty() {
                    worked.formulas(lines);
                }
                worked.formula(in_closed_form(fact.quantity, exact, &step.inputs, solved, tone));
            }
            None => numerically(worked.formulas(lines), fact.quantity, exact, step, tone),
        }
        if step.unrounded.is_some() {
            rounding(worked, fact, step);
        }
    }
}

/// Which way a whole number is rounded, and what that makes of the limit that it came from.
fn rounding(worked: &mut Worked, fact: &Fact, step: &Step) {
    let Fact { quantity, value, .. } = *fact;
    let (symbol, shown) = (math(quantity.symbol), quantity.shown(value));
    let rule = match quantity.grain {
        Grain::PowerOfTwo => t!("laws.power-of-two", symbol = symbol),
        _ => t!("laws.whole", symbol = symbol),
    };
    worked
        .say(match step.law.rounding {
            Rounding::Up => t!("laws.rounded-up", rule = rule, value = shown),
            Rounding::Down => t!("laws.rounded-down", rule = rule, value = shown),
        })
        .formula(Formula::of(quantity.symbol).gives(quantity.latex(value)));
    // A limit that was itself worked out is worked out again, in a question of its own.
    let limit = step.inputs.iter().find(|input| input.is_given() && input.quantity.is_limit);
    let inputs = [&step.inputs[..], std::slice::from_ref(fact)].concat();
    if let Some(limit) = limit
        && let Some(solved) = step.law.solved_for(limit.quantity)
        && let Some(reached) = step.law.solve(limit.quantity, &fact::values(&inputs))
    {
        worked
            .say(t!("laws.bettered", limit = limit.quantity.shown(limit.value)))
            .formula(in_closed_form(limit.quantity, reached, &inputs, solved, None));
    }
}

/// The law solved for the quantity, its numbers, and the result with its unit.
fn in_closed_form(
    quantity: Quantity,
    value: f64,
    inputs: &[Fact],
    (left, right): (Expr, Expr),
    tone: Option<Tone>,
) -> Formula {
    let mut line = Formula::of(quantity.symbol).is(right.latex(None));
    if !matches!(right, Expr::Quantity { .. } | Expr::Number(_) | Expr::Constant(..)) {
        line = line.is(right.latex(Some(&fact::values(inputs))));
    }
    // Four digits would hide why 5002.5 is rounded up, and where the decibels of 1.0005 come from.
    let result = match quantity.is_whole() && value > 100.0 && value.fract() != 0.0 {
        true => tex::decimals(value, 2),
        false => quantity.latex(value),
    };
    let ratio = match quantity.expressed(value, false) {
        ratio if (1e-6..0.01).contains(&(ratio - 1.0).abs()) => tex::decimals(ratio, 6),
        ratio => tex::number(ratio),
    };
    match (quantity.is_in_decibels(), matches!(left, Expr::Quantity { in_decibels: true, .. })) {
        (true, false) => line.is(ratio).ends(Relation::MapsTo, result, tone),
        (false, true) => line.is(level(quantity, value)).ends(Relation::MapsTo, result, tone),
        _ => line.ends(Relation::Equals, result, tone),
    }
}

/// The value that a search found, and the law with that value put back in.
fn numerically(
    worked: &mut Worked,
    quantity: Quantity,
    value: f64,
    step: &Step,
    tone: Option<Tone>,
) {
    let others = fact::values(&step.inputs);
    let values = |own: Quantity| if own == quantity { value } else { others(own) };
    let side = if step.law.right.has(quantity) { &step.law.right } else { &step.law.left };
    let found = Formula::of(quantity.symbol).ends(Relation::About, quantity.latex(value), tone);
    let converted = side
        .mentions()
        .into_iter()
        .find(|own| own.0 == quantity)
        .and_then(|own| conversion(quantity, value, own.1));
    worked
        .say(t!("laws.numerically", symbol = math(quantity.symbol)))
        .formula(found)
        .say(t!("laws.check"))
        .formulas(
            converted
                .into_iter()
                .chain([Formula::of(side.latex(Some(&values))).comes_to(side.value(&values))]),
        );
}
