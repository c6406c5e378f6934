//! The exact probabilities of an undetected error and of a wrong word.

use std::rc::Rc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{UNDETECTED, WORD_ERROR, analysis::Analysis};
use crate::{
    coding::{SyndromeTable, undetected_terms},
    math::binomial_tail,
    notation::show,
    solution::{Formula, Solution, Table, Worked},
    text::{math, t},
    topics::codes::undetected::{self, Chance},
};

/// The probability of a set of patterns other than zero, from how many it has of each weight.
fn chance_of(counts: &[impl ToPrimitive]) -> Chance {
    let counts: Vec<f64> = counts.iter().filter_map(ToPrimitive::to_f64).collect();
    Rc::new(move |p| undetected_terms(&counts, p).fold(0.0, |sum, (_, term)| sum + term).min(1.0))
}

pub fn work(solution: &mut Solution, analysis: &Analysis) {
    let code = analysis.code();
    if analysis.q() != 2 {
        for question in [UNDETECTED, WORD_ERROR] {
            solution.question(question).to_settle = Some(t!("block.notice.binary-only"));
        }
        solution.notices.extend(analysis.problem.crossover.map(|_| t!("block.notice.binary-only")));
        return;
    }
    let Some(p) = analysis.problem.crossover else { return };
    if let Some(weights) = &analysis.weights {
        let (work, chance) = (solution.question(UNDETECTED), chance_of(weights));
        undetected::by_weights(work, weights, code.n(), p, chance(p));
        work.figures([undetected::undetected_chart(chance, code.redundancy(), p)]);
    }
    match &analysis.table {
        Some(table) => word_error(solution.question(WORD_ERROR), analysis, table, p),
        None => solution.notices.push(t!("block.notice.no-word-error")),
    }
}

fn word_error(work: &mut Worked, analysis: &Analysis, table: &SyndromeTable, p: f64) {
    let (n, leaders, others) =
        (analysis.code().n(), table.leader_weights(), table.uncorrected_weights());
    let row = |(weight, &count): (usize, &usize)| {
        let all = BigUint::from(others[weight]) + count;
        vec![weight.into(), show::whole(&all).into(), count.into()]
    };
    let headers = vec![t!("block.column.weight"), t!("block.column.patterns"), math("L_i")];
    work.say(t!("block.word-error.method"))
        .table(Table::listed(headers, leaders.iter().enumerate().map(row).collect()));
    // The value is summed over the patterns that fail, since 1 minus the rest would lose its digits.
    let chance = chance_of(&others);
    let counts: Vec<BigUint> = leaders.iter().copied().map(BigUint::from).collect();
    let line = Formula::of("P_w")
        .is(r"1 - \sum_{i}L_i\,p^i(1-p)^{n-i}")
        .is(format!("1 - {}", undetected::pattern_sum(&counts, 0, n, p).replace(" + ", " - ")));
    undetected::conclude(work, line, "word_error", chance(p), p);
    let corrects = others.iter().take_while(|&&count| count == 0).count() - 1;
    let beyond: Chance = Rc::new(move |p| binomial_tail(n, corrects + 1, p));
    work.say(if corrects + 1 == leaders.len() {
        t!("block.word-error.perfect", t = corrects)
    } else {
        t!("block.word-error.bounded", t = corrects, bound = show::number(beyond(p)))
    });
    let compared = (t!("block.word-error.key", t = corrects), beyond);
    work.figures([undetected::chart((t!("block.answer.word_error"), chance), compared, p)]);
}
