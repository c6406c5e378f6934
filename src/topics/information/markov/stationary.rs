//! The working for the stationary distribution: the balance equations, solved by substitution.

use std::rc::Rc;

use super::problem::Problem;
use crate::{
    info::Balance,
    notation::tex,
    solution::{Formula, Relation, Table, Worked},
    text::{Tone, math, t},
    topics::information::probability::{SHOWN_SIDE, SHOWN_TERMS, Writing, grid},
};

/// The most states for which every line is written.
pub const MAX_WORKED: usize = 8;

/// The equations of the one closed class.
struct Equations<'a> {
    problem: &'a Problem,
    states: &'a [usize],
    writing: Writing,
}

impl Equations<'_> {
    /// π of the state at a place in the class.
    fn unknown(&self, place: usize) -> String {
        self.problem.indexed(r"\pi", self.states[place])
    }

    /// A sum of the first unknowns, each with its coefficient.
    fn combination(&self, coefficients: &[f64]) -> String {
        let term = |(place, &coefficient): (usize, &f64)| match self.writing.latex(coefficient) {
            one if one == "1" => self.unknown(place),
            factor => format!(r"{factor}\,{}", self.unknown(place)),
        };
        tex::sum(coefficients.iter().enumerate().filter(|(_, a)| **a > 0.0).map(term), SHOWN_TERMS)
    }

    fn balance(&self, place: usize) -> Formula {
        let rows = self.problem.chain.rows();
        let inflow: Vec<f64> =
            self.states.iter().map(|&from| rows[from][self.states[place]]).collect();
        Formula::of(self.unknown(place)).is(self.combination(&inflow))
    }

    /// An equation once the later states are substituted, solved for its own state.
    fn substituted(&self, balance: &Balance, place: usize) -> Formula {
        let (line, reduced) = (Formula::of(self.unknown(place)), &balance.reduced[place]);
        let line = if reduced[place] > 0.0 {
            line.is(self.combination(reduced)).then(Relation::Implies, self.unknown(place))
        } else {
            line
        };
        line.comes_to(self.combination(&balance.solved[place]))
    }

    fn solve(&self, work: &mut Worked, balance: &Balance) {
        let (count, first, writing) = (self.states.len(), self.unknown(0), self.writing);
        let multiple = |place: usize| self.combination(&[balance.ratios[place]]);
        let (name, share) = (self.problem.name(self.states[0]), |place: usize| {
            balance.stationary[self.states[place]]
        });
        work.say(if count == 2 {
            t!("markov.stationary.solve")
        } else {
            t!("markov.stationary.substitute")
        })
        .formulas((1..count).rev().map(|place| self.substituted(balance, place)));
        if count > 2 {
            let line = |place| Formula::of(self.unknown(place)).comes_to(multiple(place));
            work.say(t!("markov.stationary.back", state = name)).formulas((1..count).map(line));
        }
        let total = Formula::of(format!(r"\left({}\right){first}", writing.sum(&balance.ratios)))
            .is("1")
            .then(Relation::Implies, &first)
            .gives(writing.result(share(0)));
        let rest = |place: usize| {
            let product = format!(
                r"{}\cdot {}",
                writing.latex(balance.ratios[place]),
                writing.latex(share(0))
            );
            Formula::of(self.unknown(place)).is(product).gives(writing.result(share(place)))
        };
        work.say(t!("markov.stationary.scale")).formula(total).formulas((1..count).map(rest));
    }
}

pub fn unique(work: &mut Worked, problem: &Rc<Problem>) {
    let (place, balance) = &problem.closed[0];
    let (states, writing) =
        (&problem.classes[*place].states, Writing::exactly(&balance.stationary));
    let equations = Equations { problem, states, writing };
    if !problem.is_irreducible() {
        work.say(t!("markov.stationary.transient", states = problem.set(states)));
    }
    if states.len() == 1 {
        work.formula(Formula::of(equations.unknown(0)).gives("1"));
    } else {
        let is_worked =
            states.len() <= MAX_WORKED && balance.ratios.iter().all(|ratio| ratio.is_normal());
        // The matrix may be in fractions though the solution is not.
        let as_given = Equations {
            writing: if writing == Writing::Decimals { problem.writing } else { writing },
            ..equations
        };
        let written = if is_worked { states.len() } else { states.len().min(3) };
        work.say(t!("markov.stationary.balance"))
            .formulas((0..written).map(|place| as_given.balance(place)));
        if is_worked {
            equations.solve(work, balance);
        } else {
            work.say(t!("markov.stationary.large")).table(distributions(problem));
        }
    }
    let answer = writing.answer("stationary", &balance.stationary).toned(Tone::Decided);
    if problem.chain.states() > SHOWN_SIDE {
        work.answer(answer)
    } else {
        work.give(answer)
    };
}

/// A row for each state, and a column for the stationary distribution of each closed class.
fn distributions(problem: &Rc<Problem>) -> Table {
    let heading = |(place, _): &(usize, Balance)| match problem.closed.len() {
        1 => math(r"\pi"),
        _ => t!("markov.stationary.within", states = problem.set(&problem.classes[*place].states)),
    };
    let writings: Vec<_> =
        problem.closed.iter().map(|(_, own)| Writing::exactly(&own.stationary)).collect();
    let listed = problem.clone();
    let cell = move |state: usize, class: usize| {
        writings[class].cell(Some(listed.closed[class].1.stationary[state]))
    };
    grid(
        t!("markov.state"),
        problem.headings(),
        problem.closed.iter().map(heading).collect(),
        Box::new(cell),
    )
}

pub fn several(work: &mut Worked, problem: &Rc<Problem>) {
    work.say(t!("markov.stationary.several", count = problem.closed.len()))
        .table(distributions(problem));
}
