//! The working for the syndrome, the correction, single errors and bursts.

use std::rc::Rc;

use super::{
    division::{Dividend, Division},
    problem::Problem,
};
use crate::{
    coding::{AtLeast, missed_burst_power},
    math::BinaryPolynomial as Polynomial,
    notation::{show, tex},
    solution::{Answer, Formula, Table, Worked},
    text::{Text, math, t},
};

pub fn syndrome(work: &mut Worked, problem: &Rc<Problem>, received: &Polynomial) -> Polynomial {
    let syndrome = problem.code.syndrome(received);
    work.say(t!("cyclic.syndrome.method"))
        .formula(Formula::of(problem.in_variable("r(x)")).is(problem.latex(received)));
    if let Some(table) = Division::new(problem, Dividend::Received).table() {
        work.table(table);
    }
    work.formula(problem.formula("s(x)", r"r(x)\bmod g(x)", &syndrome));
    syndrome
}

/// Returns the codeword, or its frame under the rules of a CRC, if there is one within t errors.
pub fn correction(
    work: &mut Worked,
    problem: &Problem,
    received: &Polynomial,
    syndrome: &Polynomial,
) -> Option<Polynomial> {
    let code = &problem.code;
    let corrects = (problem.distance.unwrap_or_else(|AtLeast(least)| least) - 1) / 2;
    let found = code.error_pattern(syndrome, corrects);
    work.say(match &found {
        Ok(Some(error)) if error.degree().is_none() => t!("cyclic.end.codeword"),
        Ok(Some(error)) => t!("cyclic.syndrome.found", count = error.powers().count()),
        Ok(None) => t!("cyclic.syndrome.beyond", t = corrects),
        Err(AtLeast(least)) => t!("cyclic.syndrome.unsearched", least = *least),
    });
    let error = found.ok()??;
    let codeword = received.plus(&error);
    let frame = problem.rules.frame_of(code, &codeword);
    let message = if problem.systematic {
        let message = problem.message_in(&frame);
        Formula::of(problem.in_variable(r"\hat{m}(x)")).comes_to(problem.latex(&message))
    } else {
        problem.formula(r"\hat{m}(x)", r"\hat{c}(x)/g(x)", &codeword.div_rem(code.generator()).0)
    };
    work.formulas([
        Formula::of(problem.in_variable("e(x)")).comes_to(problem.latex(&error)),
        problem.formula(r"\hat{c}(x)", "r(x) + e(x)", &codeword),
        message,
    ]);
    if frame != codeword {
        work.say(t!("cyclic.syndrome.reframe"));
    }
    Some(frame)
}

pub fn single_errors(work: &mut Worked, problem: &Rc<Problem>) {
    let code = &problem.code;
    let syndromes: Vec<u64> = code.single_syndromes().collect();
    let own = problem.received.as_ref().and_then(|received| {
        let syndrome = code.syndrome(&problem.rules.word_of(code, received)).low_bits();
        syndromes.iter().position(|&single| single == syndrome)
    });
    let (last, distinct) =
        (Polynomial::from_low_bits(syndromes[code.n() - 1]), !syndromes[1..].contains(&1));
    let (listed, headers) = (
        problem.clone(),
        vec![t!("block.column.error"), t!("block.column.syndrome"), t!("cyclic.column.bits")],
    );
    let table = Table::new(headers, code.n(), move |power| {
        let syndrome = Polynomial::from_low_bits(syndromes[power]);
        vec![
            listed.terms(&Polynomial::from_powers([power])),
            listed.terms(&syndrome),
            listed.bits(&syndrome, listed.code.redundancy()),
        ]
    });
    work.say(if distinct { t!("cyclic.single.distinct") } else { t!("cyclic.single.repeats") })
        .table(table.with_focus(move |_| own));
    if code.is_cyclic() {
        let math = |formula| math(problem.in_variable(formula));
        work.say(t!(
            "cyclic.single.last",
            x = math("x"),
            cycle = math(r"x\cdot x^{n-1}=x^n"),
            sum = math("g(x)+1")
        ))
        .formula(problem.formula(r"x^{n-1}\bmod g(x)", r"\frac{g(x)+1}{x}", &last));
    }
}

pub fn bursts(work: &mut Worked, redundancy: usize, burst: Option<usize>) {
    let missed = |burst| missed_burst_power(redundancy, burst);
    let share = |burst| missed(burst).map_or(1.0, |power| 1.0 - 0.5f64.powi(power as i32));
    let exact = |burst| {
        missed(burst)
            .map_or("1".to_owned(), |power| format!("1 − 2{}", show::superscript(-(power as i32))))
    };
    // Four digits would round a share this near to 1 up to certainty.
    let shown = |burst| {
        if share(burst) < 0.9999 {
            Text::join([exact(burst).into(), show::number(share(burst)).into()], " = ")
        } else {
            exact(burst).into()
        }
    };
    let rows = [
        (format!("≤ {redundancy}"), redundancy),
        (format!("{}", redundancy + 1), redundancy + 1),
        (format!("≥ {}", redundancy + 2), redundancy + 2),
    ];
    let table = Table::listed(
        vec![t!("cyclic.column.burst"), t!("cyclic.column.share")],
        rows.map(|(lengths, burst)| vec![lengths.into(), shown(burst)]).into(),
    );
    let own = burst.map(|burst| burst.saturating_sub(redundancy).min(2));
    work.say(t!("cyclic.bursts.method", r = redundancy)).table(table.with_focus(move |_| own));
    let Some(burst) = burst else { return };
    if let Some(power) = missed(burst) {
        let counts =
            tex::ratio(format!("2^{{{}}}", burst - 2 - power), format!("2^{{{}}}", burst - 2));
        work.say(t!("cyclic.bursts.count", burst = burst))
            .formula(Formula::of(format!("1-{counts}")).gives(format!("1-2^{{-{power}}}")));
    }
    work.give(Answer::new("burst_detected", share(burst), |_| shown(burst)));
}
