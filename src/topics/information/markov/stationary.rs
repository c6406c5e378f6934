//! The working for the stationary distribution: the balance equations, solved by substitution.

use std::rc::Rc;

use super::problem::Problem;
use crate::{
    info::Balance,
    math::Ratio,
    notation::tex,
    solution::{Formula, Relation, Table, Worked},
    text::{Tone, math, t},
    topics::information::probability::{SHOWN_SIDE, Writing, grid, written_sum},
};

/// The most states for which every line is written.
pub const MAX_WORKED: usize = 8;
/// Of a denominator in the working. They suffice for that many states with probabilities in hundredths.
pub const MAX_DIGITS: usize = 15;

/// π of a state.
fn unknown(problem: &Problem, state: usize) -> String {
    problem.indexed(r"\pi", state)
}

/// A sum of the unknowns of the first states, each with its coefficient in LaTeX.
fn combination(problem: &Problem, states: &[usize], coefficients: &[String]) -> String {
    let term = |(&state, factor): (&usize, &String)| match factor.as_str() {
        "0" => None,
        "1" => Some(unknown(problem, state)),
        _ => Some(format!(r"{factor}\,{}", unknown(problem, state))),
    };
    written_sum(states.iter().zip(coefficients).filter_map(term))
}

/// The equations of a closed class in exact fractions, if those of the matrix and of the solution are short.
fn in_fractions(problem: &Problem, states: &[usize]) -> Option<Balance<Ratio>> {
    let is_short = |x: &Ratio| x.below < 10u64.pow(MAX_DIGITS as u32).into();
    let mut rows = vec![Vec::new(); problem.chain.states()];
    for &from in states {
        let weights = problem.weights(from)?;
        rows[from] = (0..rows.len()).map(|to| weights.probability(to).reduced()).collect();
        rows[from].iter().all(is_short).then_some(())?;
    }
    let balance = Balance::new(states, rows.len(), &|from, to| rows[from][to].clone());
    balance.stationary.iter().all(is_short).then_some(balance)
}

fn fraction(x: &Ratio) -> String {
    if x.below == 1u8.into() { x.above.to_string() } else { tex::ratio(&x.above, &x.below) }
}

/// For the end of a calculation: the fraction, and then its decimals.
fn result(x: &Ratio) -> String {
    let relation = if 10_000u32 % &x.below == 0u8.into() { "=" } else { r"\approx" };
    format!("{} {relation} {}", fraction(x), tex::number(x.value()))
}

/// Every line of the substitution, from its numbers in LaTeX. `results` has one for each state of the chain.
fn solve(
    work: &mut Worked,
    problem: &Problem,
    states: &[usize],
    written: &Balance<String>,
    results: &[String],
) {
    let (count, first) = (states.len(), unknown(problem, states[0]));
    let own = |place: usize| unknown(problem, states[place]);
    let sum = |coefficients: &[String]| combination(problem, states, coefficients);
    let substituted = |place: usize| {
        let (line, reduced) = (Formula::of(own(place)), &written.reduced[place]);
        let line = if reduced[place] == "0" {
            line
        } else {
            line.is(sum(reduced)).then(Relation::Implies, own(place))
        };
        line.comes_to(sum(&written.solved[place]))
    };
    work.formulas((0..count).map(|place| Formula::of(own(place)).is(sum(&written.given[place]))))
        .say(if count == 2 {
            t!("markov.stationary.solve")
        } else {
            t!("markov.stationary.substitute")
        })
        .formulas((1..count).rev().map(substituted));
    if count > 2 {
        let line = |place| Formula::of(own(place)).comes_to(sum(&written.ratios[place..=place]));
        work.say(t!("markov.stationary.back", state = problem.name(states[0])))
            .formulas((1..count).map(line));
    }
    let total = Formula::of(format!(r"\left({}\right){first}", written.ratios.join(" + ")))
        .is("1")
        .then(Relation::Implies, &first)
        .gives(results[states[0]].clone());
    let rest = |place: usize| {
        let product = format!(r"{}\cdot {}", written.ratios[place], written.stationary[states[0]]);
        Formula::of(own(place)).is(product).gives(results[states[place]].clone())
    };
    work.say(t!("markov.stationary.scale")).formula(total).formulas((1..count).map(rest));
}

pub fn unique(work: &mut Worked, problem: &Rc<Problem>) {
    let (place, balance) = &problem.closed[0];
    let (states, writing) =
        (&problem.classes[*place].states, Writing::exactly(&balance.stationary));
    if !problem.is_irreducible() {
        work.say(t!("markov.stationary.transient", states = problem.set(states)));
    }
    if let [only] = states[..] {
        work.formula(Formula::of(unknown(problem, only)).gives("1"));
    } else if states.len() > MAX_WORKED || !balance.ratios.iter().all(|ratio| ratio.is_normal()) {
        let equation = |(&state, column): (&usize, &Vec<f64>)| {
            let column: Vec<String> = column.iter().map(|&p| problem.writing.latex(p)).collect();
            Formula::of(unknown(problem, state)).is(combination(problem, states, &column))
        };
        work.say(t!("markov.stationary.balance"))
            .formulas(states.iter().zip(&balance.given).take(3).map(equation))
            .say(t!("markov.stationary.large"))
            .table(distributions(problem));
    } else if let Some(exact) = in_fractions(problem, states) {
        let results: Vec<String> = exact.stationary.iter().map(result).collect();
        work.say(t!("markov.stationary.balance"));
        solve(work, problem, states, &exact.map(&fraction), &results);
    } else {
        let written = balance.map(&|&x| tex::number(x));
        work.say(t!("markov.stationary.balance")).say(t!("markov.stationary.rounded"));
        solve(work, problem, states, &written, &written.stationary);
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
    let heading = |(place, _): &(usize, Balance<f64>)| match problem.closed.len() {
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
