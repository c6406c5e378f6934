//! Working out whatever the givens determine, one law at a time.

use std::rc::Rc;

use super::{
    Assumption, Laws,
    fact::{self, Fact, Origin, Step},
    law::{Law, TOLERANCE},
    quantity::Quantity,
};
use crate::link::Named;

/// A law that the facts cannot satisfy.
pub(super) struct Conflict {
    pub law: Box<Law>,
    pub facts: Vec<Fact>,
    pub kind: ConflictKind,
}

pub(super) enum ConflictKind {
    /// All its quantities are known, and its sides differ.
    Broken,
    /// It would need this value, outside the quantity's range, or no value would do.
    OutOfReach(Box<Quantity>, Option<f64>),
}

fn unknowns(law: &Law, is_known: impl Fn(Quantity) -> bool) -> Vec<Quantity> {
    law.quantities.iter().copied().filter(|&quantity| !is_known(quantity)).collect()
}

fn facts_of(law: &Law, facts: &[Fact]) -> Vec<Fact> {
    law.quantities.iter().filter_map(|&quantity| fact::find(facts, quantity)).cloned().collect()
}

/// A law with one unknown, made by putting laws with two into another. So the bit rate of OFDM follows
/// from its bandwidth, although the number of carriers is not known.
fn combined(laws: &[&Law], is_known: &impl Fn(Quantity) -> bool) -> Option<(Law, Quantity)> {
    let open = |law: &Law| unknowns(law, is_known);
    let laws = laws.iter().copied().filter(|law| law.may_combine && open(law).len() > 1);
    let laws: Vec<&Law> = laws.collect();
    // Each link gives a quantity in terms of one that was reached before it.
    let (mut reached, mut links) = (Vec::<Quantity>::new(), Vec::<(usize, Quantity)>::new());
    let opens: Vec<_> = laws.iter().map(|law| open(law)).collect();
    for &root in opens.iter().flatten() {
        if reached.contains(&root) {
            continue;
        }
        reached.push(root);
        while let Some(link) = laws.iter().enumerate().find_map(|(index, law)| {
            let [a, b] = opens[index][..] else { return None };
            let new = [(a, b), (b, a)]
                .into_iter()
                .find(|(old, new)| reached.contains(old) && !reached.contains(new))?
                .1;
            law.solved_for(new).map(|_| (index, new))
        }) {
            reached.push(link.1);
            links.push(link);
        }
    }
    let others = (0..laws.len()).filter(|index| links.iter().all(|link| link.0 != *index));
    others.into_iter().find_map(|index| {
        let mut law = laws[index].clone();
        for &(link, quantity) in links.iter().rev() {
            if law.quantities.contains(&quantity) {
                law = law.eliminating(quantity, laws[link])?;
            }
            if let [only] = open(&law)[..]
                && law.solved_for(only).is_some()
            {
                return Some((law, only));
            }
        }
        // An unknown on both sides may cancel once the law is solved for another.
        open(&law).into_iter().find_map(|only| {
            let (left, right) = law.solved_for(only)?;
            let mut solved = Law::new(law.key, left, right);
            (!law.parts.is_empty() && open(&solved).len() == 1).then(|| {
                (solved.rounding, solved.parts) = (law.rounding, law.parts.clone());
                (solved, only)
            })
        })
    })
}

/// The facts so far, and the laws in force.
struct Solver<'a> {
    laws: Vec<&'a Law>,
    facts: Vec<Fact>,
    /// The givens that a rounding has bettered. What can follow from the rounded value should not use them.
    bettered: Vec<Quantity>,
    rounds: bool,
}

impl Solver<'_> {
    fn is_known(&self, quantity: Quantity) -> bool {
        fact::find(&self.facts, quantity).is_some()
    }

    fn next(&self) -> Option<(Law, Quantity)> {
        let is_known = |quantity| self.is_known(quantity);
        let laws = self.laws.iter().map(|law| law.simplest(&fact::values(&self.facts)));
        let laws: Vec<&Law> = laws.collect();
        let ready = laws.iter().filter_map(|&law| match unknowns(law, is_known)[..] {
            [only] => Some((law, only)),
            _ => None,
        });
        let best = ready.min_by_key(|&(law, unknown)| {
            let is_stale =
                facts_of(law, &self.facts).iter().any(|fact| fact.leans_on(&self.bettered));
            (is_stale, law.solved_for(unknown).is_none())
        });
        best.map(|(law, unknown)| (law.clone(), unknown)).or_else(|| combined(&laws, &is_known))
    }

    fn apply(&mut self, law: Law, quantity: Quantity) -> Result<(), Conflict> {
        let inputs = facts_of(&law, &self.facts);
        let exact = law.solve(quantity, &fact::values(&inputs));
        let ((low, high), rounds) = (quantity.range(), self.rounds);
        let rounded =
            exact.map(|exact| if rounds { quantity.rounded(exact, law.rounding) } else { exact });
        // Dust must not put a roll-off of 1 or of 0 out of range.
        let dust = 1e-9 * if low > 0.0 { 0.0 } else { high.min(1.0) };
        let is_within =
            |value: &f64| (low - dust..=high + 1e-9 * high.abs()).contains(value) || !rounds;
        let (Some(exact), Some(value)) = (exact, rounded.filter(is_within)) else {
            let kind = ConflictKind::OutOfReach(Box::new(quantity), exact);
            return Err(Conflict { law: Box::new(law), facts: inputs, kind });
        };
        let value = if rounds { value.clamp(low, high) } else { value };
        let unrounded =
            Some(exact).filter(|exact| quantity.is_whole() && (value - exact).abs() > 1e-6);
        if unrounded.is_some() {
            let limits = fact::ancestry(&inputs)
                .into_iter()
                .filter(|fact| fact.is_given() && fact.quantity.is_limit);
            let limits: Vec<_> = limits.map(|fact| fact.quantity).collect();
            self.facts.retain(|fact| fact.is_given() || !fact.leans_on(&limits));
            self.bettered.extend(limits);
        }
        let origin = Origin::Found(Rc::new(Step { law, inputs, unrounded }));
        self.facts.push(Fact { quantity, value, origin });
        Ok(())
    }

    /// Applies laws until the target is known, if there is one, or nothing more follows.
    fn advance(&mut self, target: Option<Quantity>) -> Result<(), Conflict> {
        while !target.is_some_and(|target| self.is_known(target))
            && let Some((law, quantity)) = self.next()
        {
            if law.is_silent_on(quantity, &fact::values(&self.facts)) {
                let spent = &law.declared()[0].quantities;
                let Some(at) = self.laws.iter().position(|own| own.quantities == *spent) else {
                    break;
                };
                self.laws.remove(at);
            } else {
                self.apply(law, quantity)?;
            }
        }
        Ok(())
    }
}

impl Laws {
    fn follow(
        &self,
        givens: &[Fact],
        wanted: &[&str],
        rounds: bool,
    ) -> Result<Solver<'_>, Conflict> {
        let mut solver = Solver {
            laws: self.laws.iter().collect(),
            facts: givens.to_vec(),
            bettered: Vec::new(),
            rounds,
        };
        solver.advance(None)?;
        for assumption in &self.assumptions {
            match *assumption {
                Assumption::Value(quantity, value)
                    if !solver.is_known(quantity) && !wanted.contains(&quantity.name()) =>
                {
                    solver.facts.push(Fact { quantity, value, origin: Origin::Assumed })
                }
                Assumption::Law { ref law, ref consequences }
                    if law.quantities.iter().any(|&own| !solver.is_known(own)) =>
                {
                    // It is the shortest way to its own quantities.
                    solver.laws.insert(0, law);
                    solver.laws.extend(consequences);
                }
                _ => continue,
            }
            solver.advance(None)?;
        }
        Ok(solver)
    }

    /// The givens, and then all that follows from them in the order that it does.
    pub(super) fn derive(&self, givens: &[Fact], wanted: &[&str]) -> Result<Vec<Fact>, Conflict> {
        let solver = self.follow(givens, wanted, true)?;
        let gap = |law: &Law, facts: &[Fact]| law.gap(&fact::values(facts));
        let is_broken = |law: &&&Law| {
            let is_closed = law.quantities.iter().all(|&quantity| solver.is_known(quantity));
            let own = if is_closed { gap(law, &solver.facts) } else { 0.0 };
            // A law that would hold with no rounding, or somewhere on the way to it, is only slack.
            let is_slack = || {
                let unrounded =
                    self.follow(givens, wanted, false).map(|exact| gap(law, &exact.facts));
                unrounded.is_ok_and(|exact| exact.abs() <= TOLERANCE || exact * own < 0.0)
            };
            own.abs() > TOLERANCE
                && (exceeds_ceiling(law, &solver.facts) || !is_slack())
                && !holds_when_rounded(law, &solver.facts)
        };
        match solver.laws.iter().find(is_broken) {
            Some(&law) => Err(Conflict {
                law: Box::new(law.clone()),
                facts: facts_of(law, &solver.facts),
                kind: ConflictKind::Broken,
            }),
            None => Ok(solver.facts),
        }
    }

    /// What one quantity comes to from these values alone, for a figure or a comparison.
    pub fn value_of(&self, target: Quantity, givens: &[(Quantity, f64)]) -> Option<f64> {
        let given = |&(quantity, value)| Fact { quantity, value, origin: Origin::Given };
        let facts = givens.iter().map(given).collect();
        let laws = self.laws.iter().collect();
        let mut solver = Solver { laws, facts, bettered: Vec::new(), rounds: true };
        solver.advance(Some(target)).ok()?;
        fact::find(&solver.facts, target).map(|fact| fact.value)
    }

    /// All that would be known once `extra` is known too.
    pub(super) fn reach(&self, facts: &[Fact], extra: Quantity) -> Vec<Quantity> {
        let mut known: Vec<Quantity> = facts.iter().map(|fact| fact.quantity).collect();
        let mut laws: Vec<&Law> = self.laws.iter().collect();
        for assumption in &self.assumptions {
            // With all its quantities known, it may have been passed over because it is false.
            if let Assumption::Law { law, consequences } = assumption
                && (law.gap(&fact::values(facts)) == 0.0
                    || !unknowns(law, |own| known.contains(&own)).is_empty())
            {
                laws.extend([law].into_iter().chain(consequences));
            }
        }
        let mut next = Some(extra);
        while let Some(quantity) = next {
            known.push(quantity);
            let is_known = |own| known.contains(&own);
            let ready = laws.iter().map(|law| unknowns(law, is_known)).find(|open| open.len() == 1);
            next = ready.map(|open| open[0]).or_else(|| Some(combined(&laws, &is_known)?.1));
        }
        known
    }
}

/// Whether no limit in the law can take up its slack, since each is a ceiling that it would exceed.
fn exceeds_ceiling(law: &Law, facts: &[Fact]) -> bool {
    let given = facts.iter().filter(|fact| fact.is_given() && fact.quantity.is_limit);
    let limits: Vec<_> = given.map(|fact| fact.quantity).collect();
    let mut bounded = facts_of(law, facts);
    bounded.retain(|fact| fact.quantity.is_limit && fact.leans_on(&limits));
    let is_exceeded = |fact: &Fact| {
        fact.quantity.is_ceiling
            && law
                .solve(fact.quantity, &fact::values(facts))
                .is_some_and(|needed| needed > fact.value)
    };
    !bounded.is_empty() && bounded.iter().all(is_exceeded)
}

/// Whether a law between whole numbers holds as 100 levels and 7 bits do.
fn holds_when_rounded(law: &Law, facts: &[Fact]) -> bool {
    let values = fact::values(facts);
    let comes_out = |&quantity: &Quantity| {
        law.solve(quantity, &values)
            .is_some_and(|exact| quantity.rounded(exact, law.rounding) == values(quantity))
    };
    law.quantities.iter().all(|quantity| quantity.is_whole())
        && law.quantities.iter().any(comes_out)
}
