//! The working for T(D): the state equations, and their solution one unknown at a time.

use super::labels::Encoder;
use crate::{
    coding::{
        Edge, Elimination, MAX_ELIMINATED_STATES, StateEquation, StateGraph, TransferFunction,
    },
    notation::{generators::terms_in_d, tex},
    solution::{Answer, Formula, Relation, Worked},
    text::{math, t},
};

/// A polynomial of more terms does not fit over a fraction bar on a phone.
const MAX_FRACTION_TERMS: usize = 5;

pub fn solve_state_equations(
    work: &mut Worked,
    code: &Encoder,
    graph: &StateGraph,
    transfer: &TransferFunction,
) {
    let unknowns: Vec<String> = (0..graph.nodes()).map(|node| unknown(code, graph, node)).collect();
    let term = |edge: &Edge| {
        let mut numerator = vec![0; edge.weight];
        numerator.push(1);
        (edge.from, TransferFunction { numerator, denominator: vec![1] })
    };
    let equation = |state: usize| {
        let terms = graph.edges().filter(|edge| edge.to == state).map(term).collect();
        Formula::of(&unknowns[state]).is(right_side(&unknowns, &StateEquation { state, terms }))
    };
    work.say(t!("convolutional.events.equations"))
        .formulas((1..graph.nodes()).chain([0]).map(equation));
    match graph.eliminations() {
        Some(steps) => {
            for (step, count) in steps.iter().zip(1..) {
                eliminate(work, &unknowns, step, count == steps.len());
            }
        }
        None => _ = work.say(t!("convolutional.events.solved", limit = MAX_ELIMINATED_STATES)),
    }

    let (above, below) = (polynomial(&transfer.numerator), polynomial(&transfer.denominator));
    let fraction = if fits_a_bar(transfer) {
        format!(r"\dfrac{{{above}}}{{{below}}}")
    } else {
        work.formula(Formula::of("A(D)").comes_to(above))
            .formula(Formula::of("B(D)").comes_to(below));
        "A(D)/B(D)".to_owned()
    };
    let both = vec![transfer.numerator.clone(), transfer.denominator.clone()];
    work.answer(Answer::new("transfer", both, |_| math(format!("T(D) = {fraction}"))));
}

/// The last step leaves T(D), which is the answer and is not written here.
fn eliminate(work: &mut Worked, unknowns: &[String], step: &Elimination, is_last: bool) {
    let name = unknowns[step.solved.state].clone();
    if let Some((factor, rest)) = &step.collected {
        work.say(t!("convolutional.events.collect", unknown = math(&name))).formula(
            Formula::of(product(factor, &name))
                .is(right_side(unknowns, rest))
                .then(Relation::Implies, &name)
                .comes_to(right_side(unknowns, &step.solved)),
        );
    }
    if is_last {
        work.say(t!("convolutional.events.last", unknown = math(name)));
    } else {
        let count = step.substituted.len();
        let lines = step
            .substituted
            .iter()
            .map(|line| Formula::of(&unknowns[line.state]).comes_to(right_side(unknowns, line)));
        work.say(t!("convolutional.events.substitute", unknown = math(name), count = count))
            .formulas(lines);
    }
}

/// With puncturing, it is named after its state and the column of the pattern that comes next.
fn unknown(code: &Encoder, graph: &StateGraph, node: usize) -> String {
    match (node > 0).then(|| graph.place(node)) {
        None => "T(D)".to_owned(),
        Some((state, _)) if code.puncturing.period() == 1 => {
            format!("X_{{{}}}", code.state_name(state))
        }
        Some((state, phase)) => format!("X_{{{}}}^{{({})}}", code.state_name(state), phase + 1),
    }
}

fn right_side(unknowns: &[String], line: &StateEquation) -> String {
    let term = |(from, gain): &(usize, TransferFunction)| match from {
        0 => quotient(gain),
        _ => product(gain, &unknowns[*from]),
    };
    tex::sum(line.terms.iter().map(term), usize::MAX)
}

fn term_count(coefficients: &[i64]) -> usize {
    coefficients.iter().filter(|&&factor| factor != 0).count()
}

fn fits_a_bar(gain: &TransferFunction) -> bool {
    term_count(&gain.numerator).max(term_count(&gain.denominator)) <= MAX_FRACTION_TERMS
}

fn polynomial(coefficients: &[i64]) -> String {
    tex::sum(terms_in_d(coefficients.iter().copied()), usize::MAX)
}

/// A long quotient is written with a stroke, so that it can wrap.
fn quotient(gain: &TransferFunction) -> String {
    let (above, below) = (polynomial(&gain.numerator), polynomial(&gain.denominator));
    match gain.denominator[..] {
        [1] => above,
        _ if fits_a_bar(gain) => tex::ratio(above, below),
        _ => format!("({above})/({below})"),
    }
}

/// A gain times an unknown.
fn product(gain: &TransferFunction, unknown: &str) -> String {
    match (&gain.numerator[..], &gain.denominator[..]) {
        ([1], [1]) => unknown.to_owned(),
        (above, [1]) if term_count(above) > 1 => format!("({}) {unknown}", polynomial(above)),
        (_, [_, _, ..]) if !fits_a_bar(gain) => format!(r"{}\cdot {unknown}", quotient(gain)),
        _ => format!("{} {unknown}", quotient(gain)),
    }
}
