//! The working for the weights, and for the probability of an undetected error.

use std::rc::Rc;

use super::{UNDETECTED, WEIGHTS, problem::Problem};
use crate::{
    coding::{CyclicCode, Spectrum},
    math::BinaryPolynomial as Polynomial,
    notation::tex,
    page::memo::{Last, memoized},
    solution::{Formula, Solution, Table, Worked},
    text::t,
    topics::codes::{undetected, weights},
};

thread_local!(static SPECTRUM: Last<CyclicCode, Option<Rc<Spectrum>>> = Last::default());

pub fn work(solution: &mut Solution, problem: &Rc<Problem>) {
    let (code, crossover) = (&problem.code, problem.crossover);
    if code.k().min(code.redundancy()) > Spectrum::MAX_DIMENSION {
        let reason = t!("cyclic.weights.too-many", limit = Spectrum::MAX_DIMENSION);
        for question in [WEIGHTS, UNDETECTED] {
            solution.question(question).to_settle = Some(reason.clone());
        }
        if crossover.is_some() {
            solution.notices.push(reason)
        } else {
            solution.hints.push(reason)
        }
        return;
    }
    solution.hints.extend(crossover.is_none().then(|| t!("cyclic.hint.p")));
    if code.n() > Spectrum::MAX_LENGTH {
        let reason = t!("cyclic.weights.too-long", limit = Spectrum::MAX_LENGTH);
        solution.question(WEIGHTS).to_settle = Some(reason.clone());
        solution.hints.push(reason);
        if crossover.is_none() {
            return;
        }
    }
    let Some(spectrum) = memoized(&SPECTRUM, code.clone(), || Spectrum::of(code).map(Rc::new))
    else {
        return;
    };
    distribution(solution.question(WEIGHTS), problem, &spectrum);
    if let Some(p) = crossover {
        undetected_error(solution.question(UNDETECTED), code, spectrum, p);
    }
}

fn distribution(work: &mut Worked, problem: &Rc<Problem>, spectrum: &Spectrum) {
    if problem.rules != Default::default() {
        work.say(t!("cyclic.weights.rules"));
    }
    if let Some(dual) = &spectrum.dual {
        weights::from_dual(work, dual, 2);
    } else {
        let (listed, count) = (problem.clone(), 1usize << problem.code.k());
        let headers = vec![
            t!("cyclic.column.multiplier"),
            t!("block.column.codeword"),
            t!("block.column.weight"),
        ];
        work.say(t!("cyclic.weights.list", count = count)).table(Table::new(
            headers,
            count,
            move |index| {
                let factor = Polynomial::from_low_bits(index as u64);
                let codeword = listed.encode(&factor, false);
                vec![
                    listed.terms(&factor),
                    listed.bits(&codeword, listed.code.n()),
                    codeword.powers().count().into(),
                ]
            },
        ));
    }
    if spectrum.is_whole() {
        weights::distribution(work, &spectrum.weights);
    }
}

fn undetected_error(work: &mut Worked, code: &CyclicCode, spectrum: Rc<Spectrum>, p: f64) {
    let (n, redundancy, value) = (code.n(), code.redundancy(), spectrum.undetected(p));
    match spectrum.dual.as_ref().filter(|_| !spectrum.suffices_at(p)) {
        None => undetected::by_weights(work, &spectrum.weights, n, p, value),
        Some(dual) => {
            let p_tex = tex::number(p);
            let term = |j: usize| match j {
                0 => "1".to_owned(),
                _ => format!(r"{}(1-2\cdot {p_tex})^{{{j}}}", dual[j]),
            };
            let sum = tex::sum((0..=n).filter(|&j| dual[j] > 0).map(term), 3);
            let line = Formula::of("P_u")
                .is(r"2^{-(n-k)}\sum_{j=0}^{n}B_j(1-2p)^j - (1-p)^n")
                .is(format!("2^{{-{redundancy}}}[{sum}] - (1-{p_tex})^{{{n}}}"));
            undetected::conclude(
                work.say(t!("cyclic.undetected.dual")),
                line,
                "undetected_error",
                value,
                p,
            );
        }
    }
    work.figures([undetected::undetected_chart(
        Rc::new(move |p| spectrum.undetected(p)),
        redundancy,
        p,
    )]);
}
