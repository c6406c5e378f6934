//! T(D) from the state equations, by eliminating one unknown at a time.
//!
//! The zero state is split into a start and an end. The unknown X_s sums D^weight over the paths from
//! the start to the state s. So on the right of an equation state 0 stands for 1, and on the left for T(D).
//! With puncturing, the states here are the nodes of the [`StateGraph`].

use std::collections::BTreeMap;

use super::{StateGraph, TransferFunction};
use crate::math::PowerSeries;

/// With more states, the gains are too long to follow by hand.
pub(crate) const MAX_ELIMINATED_STATES: usize = 8;

/// X_`state` = Σ gain·X_from.
pub(crate) struct StateEquation {
    pub state: usize,
    pub terms: Vec<(usize, TransferFunction)>,
}

/// One unknown leaves the equations.
pub(crate) struct Elimination {
    /// Where it stood on both sides with the gain g: 1 − g, and the other terms.
    pub collected: Option<(TransferFunction, StateEquation)>,
    /// The unknown in terms of those that remain.
    pub solved: StateEquation,
    /// The equations that held it, once it is put in.
    pub substituted: Vec<StateEquation>,
}

/// The right side of an equation, as the gain of each unknown.
type Gains = BTreeMap<usize, PowerSeries>;

fn add_term(gains: &mut Gains, from: usize, gain: PowerSeries) {
    gains.entry(from).and_modify(|sum| *sum = sum.plus(&gain)).or_insert(gain);
}

fn fraction(series: &PowerSeries) -> TransferFunction {
    let (numerator, denominator) = series.fraction();
    TransferFunction { numerator, denominator }
}

fn equation(state: usize, gains: &Gains) -> StateEquation {
    StateEquation {
        state,
        terms: gains.iter().map(|(&from, gain)| (from, fraction(gain))).collect(),
    }
}

impl StateGraph {
    /// The steps, if there are few enough states. The last equation of the last step is that of T(D).
    /// No loop may send only zeros.
    pub fn eliminations(&self) -> Option<Vec<Elimination>> {
        let states = Some(self.nodes()).filter(|&count| count <= MAX_ELIMINATED_STATES)?;
        let mut equations: BTreeMap<usize, Gains> = BTreeMap::new();
        for edge in self.edges() {
            let gain = PowerSeries::power(edge.weight, self.terms_that_fix_a_gain());
            add_term(equations.entry(edge.to).or_default(), edge.from, gain);
        }
        Some((1..states).map_while(|_| eliminate_one(&mut equations)).collect())
    }
}

/// Takes the unknown that makes the fewest new terms, as one would by hand.
fn eliminate_one(equations: &mut BTreeMap<usize, Gains>) -> Option<Elimination> {
    let new_terms = |&state: &usize| {
        let users = equations
            .iter()
            .filter(|(other, gains)| **other != state && gains.contains_key(&state));
        users.count() * equations[&state].keys().filter(|&&from| from != state).count()
    };
    let state =
        equations.keys().rev().copied().filter(|&state| state != 0).min_by_key(new_terms)?;
    let mut own = equations.remove(&state)?;
    let collected = own.remove(&state).map(|round| {
        let collected = (fraction(&round.complement()), equation(state, &own));
        let any_rounds = round.geometric_sum();
        own.values_mut().for_each(|gain| *gain = gain.times(&any_rounds));
        collected
    });
    let mut substituted = Vec::new();
    for (&other, gains) in equations.iter_mut() {
        if let Some(onward) = gains.remove(&state) {
            own.iter().for_each(|(&from, gain)| add_term(gains, from, gain.times(&onward)));
            substituted.push(equation(other, gains));
        }
    }
    // T(D) comes last, as in the first list of the equations.
    substituted.sort_by_key(|equation| equation.state == 0);
    Some(Elimination { collected, solved: equation(state, &own), substituted })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::coding::ConvolutionalCode;

    fn code(rows: &str) -> ConvolutionalCode {
        let taps = |word: &str| word.chars().map(|bit| bit == '1').collect();
        ConvolutionalCode::new(
            rows.split(';').map(|row| row.split(' ').map(taps).collect()).collect(),
        )
        .unwrap()
    }

    fn value(gain: &TransferFunction, d: f64) -> f64 {
        let at = |polynomial: &[i64]| polynomial.iter().rfold(0.0, |sum, &c| sum * d + c as f64);
        at(&gain.numerator) / at(&gain.denominator)
    }

    #[test]
    fn the_textbook_code_ends_in_its_known_transfer_function() {
        let steps = code("111 101").graph().eliminations().unwrap();
        let known =
            TransferFunction { numerator: vec![0, 0, 0, 0, 0, 1], denominator: vec![1, -2] };
        assert_eq!(steps[2].substituted[0].terms, [(0, known)]);
    }

    #[test]
    fn every_line_holds_for_the_sums_over_paths() {
        const D: f64 = 0.07;
        let codes = [
            "11 10",
            "110 111",
            "1101 1111",
            "1011 1101 1111",
            "11 01 11;01 10 10",
            "110 010 111;01 11 10",
        ];
        for code in
            codes.map(code).into_iter().flat_map(|code| [code.clone(), code.oldest_bit_first()])
        {
            // Paths of ever more stages, summed numerically. Entry 0 is the end.
            let mut sums = vec![0.0; code.trellis.states()];
            let source = |sums: &[f64], from: usize| if from == 0 { 1.0 } else { sums[from] };
            for _ in 0..400 {
                let before = std::mem::replace(&mut sums, vec![0.0; code.trellis.states()]);
                for branch in code.trellis.branches().iter().filter(|branch| !branch.is_zero_loop())
                {
                    sums[branch.to] +=
                        D.powi(branch.output.count_ones() as i32) * source(&before, branch.from);
                }
            }
            let check = |factor: f64, line: &StateEquation| {
                let terms =
                    line.terms.iter().map(|(from, gain)| value(gain, D) * source(&sums, *from));
                assert!((terms.sum::<f64>() / (factor * sums[line.state]) - 1.0).abs() < 1e-10);
            };
            let steps = code.graph().eliminations().unwrap();
            assert_eq!(steps.len(), sums.len() - 1);
            for step in &steps {
                step.collected.iter().for_each(|(factor, line)| check(value(factor, D), line));
                step.substituted.iter().chain([&step.solved]).for_each(|line| check(1.0, line));
            }
            let counted = code.error_events().unwrap().transfer.unwrap();
            assert_eq!(steps.last().unwrap().substituted[0].terms, [(0, counted)]);
        }
    }
}
