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
    solution::{Answer, Solution, Table},
    text::{Text, Tone, t},
};

pub fn syndrome(problem: &Rc<Problem>, solution: &mut Solution) {
    let Some(received) = &problem.received else {
        return solution.hints.push(t!("cyclic.hint.received"));
    };
    let (code, name) = (&problem.code, |formula| problem.lettered(formula));
    let syndrome = code.syndrome(received);
    let section = solution.section(t!("cyclic.syndrome"));
    section.say(t!("cyclic.syndrome.method")).formula(format!(
        "{} = {}",
        name("r(x)"),
        problem.latex(received)
    ));
    Division::new(problem, Dividend::Received)
        .table()
        .into_iter()
        .for_each(|table| _ = section.table(table));
    section.formula(format!("{} = {}", name(r"s(x) = r(x)\bmod g(x)"), problem.latex(&syndrome)));
    let corrects = (problem.distance.unwrap_or_else(|AtLeast(least)| least) - 1) / 2;
    let found = code.error_pattern(&syndrome, corrects);
    section.say(match &found {
        Ok(Some(error)) if error.degree().is_none() => t!("cyclic.end.codeword"),
        Ok(Some(error)) => t!("cyclic.syndrome.found", count = error.powers().count()),
        Ok(None) => t!("cyclic.syndrome.beyond", t = corrects),
        Err(AtLeast(least)) => t!("cyclic.syndrome.unsearched", least = *least),
    });
    let corrected = found.ok().flatten().map(|error| {
        let codeword = received.plus(&error);
        let (formula, message) = match problem.systematic {
            true => {
                (r"\hat{m}(x)", codeword.div_rem(&Polynomial::from_powers([code.redundancy()])).0)
            }
            false => (r"\hat{m}(x) = \hat{c}(x)/g(x)", codeword.div_rem(code.generator()).0),
        };
        let parts =
            [("e(x)", &error), (r"\hat{c}(x) = r(x) + e(x)", &codeword), (formula, &message)];
        section.formulas(
            parts.map(|(formula, value)| format!("{} = {}", name(formula), problem.latex(value))),
        );
        problem.powers.word(&codeword, code.n())
    });
    solution.give_word(
        "syndrome",
        problem.powers.word(&syndrome, code.redundancy()),
        16,
        Tone::Ink,
    );
    corrected.into_iter().for_each(|word| {
        solution.give_word("corrected", word, if code.n() > 16 { 8 } else { 16 }, Tone::Decided)
    });
}

pub fn single_errors(problem: &Rc<Problem>, solution: &mut Solution) {
    let code = &problem.code;
    let syndromes: Vec<u64> = code.single_syndromes().collect();
    let own = problem.received.as_ref().and_then(|received| {
        let syndrome = code.syndrome(received).low_bits();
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
    let section = solution.section(t!("cyclic.single"));
    section
        .say(if distinct { t!("cyclic.single.distinct") } else { t!("cyclic.single.repeats") })
        .table(table.with_focus(move |_| own));
    if code.is_cyclic() {
        let math = |formula| crate::text::math(problem.lettered(formula));
        section
            .say(t!(
                "cyclic.single.last",
                x = math("x"),
                cycle = math(r"x\cdot x^{n-1}=x^n"),
                sum = math("g(x)+1")
            ))
            .formula(format!(
                "{} = {}",
                problem.lettered(r"x^{n-1}\bmod g(x) = \frac{g(x)+1}{x}"),
                problem.latex(&last)
            ));
    }
}

pub fn bursts(solution: &mut Solution, redundancy: usize, burst: Option<usize>) {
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
    let section = solution.section(t!("cyclic.bursts"));
    section.say(t!("cyclic.bursts.method", r = redundancy)).table(table.with_focus(move |_| own));
    let Some(burst) = burst else { return solution.hints.push(t!("cyclic.hint.burst")) };
    if let Some(power) = missed(burst) {
        let counts =
            tex::ratio(format!("2^{{{}}}", burst - 2 - power), format!("2^{{{}}}", burst - 2));
        section
            .say(t!("cyclic.bursts.count", burst = burst))
            .formula(format!("1-{counts} = {}", tex::decided(format!("1-2^{{-{power}}}"))));
    }
    solution.answers.push(Answer::new("burst_detected", share(burst), |_| shown(burst).into()));
}
