//! The working for one source.

use std::rc::Rc;

use super::{
    area,
    base::Base,
    problem::{Pace, Single},
};
use crate::{
    info::divergence,
    notation::{Unit, show, tex},
    solution::{Answer, Formula, Row, Table, Worked},
    text::{Text, Tone, digits, math, t},
    topics::information::probability::{Writing, written_sum},
};

/// Each symbol's probability, surprise and part of the entropy.
pub fn surprises(single: &Rc<Single>, base: Base) -> Table {
    let (single, log) = (single.clone(), base.log());
    let headers = [t!("entropy.symbol")]
        .into_iter()
        .chain(single.source.counts.is_some().then(|| t!("entropy.count")))
        .chain([math("p"), math(format!("-{{{log} p}}")), math(format!(r"-p\,{{{log} p}}"))]);
    Table::new(headers.collect(), single.source.names.len(), move |symbol| {
        let p = single.source.probabilities[symbol];
        let count = single.source.counts.as_ref().map(|counts| show::number(counts[symbol]).into());
        let term = if p > 0.0 { -p * p.log2() } else { 0.0 };
        let cells = [digits(single.name(symbol))].into_iter().chain(count).chain([
            single.writing.cell(Some(p)),
            base.cell(-p.log2()),
            base.cell(term),
        ]);
        Row { cells: cells.collect(), key: Some(symbol as u64) }
    })
}

pub fn mean_surprise(work: &mut Worked, single: &Rc<Single>, base: Base) {
    let (p, log) = (&single.source.probabilities, base.log());
    if single.source.counts.is_some() {
        work.say(t!("entropy.mean.counted"));
    }
    work.say(t!("entropy.mean.surprise")).table(surprises(single, base));
    if p.contains(&0.0) {
        work.say(t!("entropy.mean.never"));
    }
    work.formula(
        Formula::of("H")
            .is(format!(r"-\sum_i p_i\,{{{log} p_i}}"))
            .is(single.writing.surprises(p, p, log))
            .gives(base.result(single.entropy)),
    )
    .give(base.answer("entropy", single.entropy).toned(Tone::Decided));
    if let Some(text) = &single.source.text {
        work.say(t!("entropy.mean.text", count = text.len())).formula(
            Formula::of(r"N\,H")
                .is(format!(r"{}\cdot {}", text.len(), base.latex(single.entropy)))
                .comes_to(base.result(text.len() as f64 * single.entropy)),
        );
    }
}

pub fn redundancy(work: &mut Worked, single: &Rc<Single>, base: Base) {
    let (p, log) = (&single.source.probabilities, base.log());
    let most = (p.len() as f64).log2();
    work.say(t!("entropy.waste.uniform"))
        .formula(
            Formula::of(r"H_{\max}")
                .is(format!("{{{log} M}}"))
                .is(format!("{{{log} {}}}", p.len()))
                .gives(base.result(most)),
        )
        .give(base.answer("max_entropy", most));
    if p.len() == 1 {
        return;
    }
    let efficiency = (single.entropy / most).min(1.0);
    // log M − H is the divergence from the uniform source, which keeps its digits where H is near log M.
    let redundancy = divergence(p, &vec![1.0 / p.len() as f64; p.len()]) / most;
    let share = |key, value| Answer::new(key, value, |&value| show::percent(value).into());
    work.say(t!("entropy.waste.share"))
        .formulas([
            Formula::of(r"\eta")
                .is(r"\frac{H}{H_{\max}}")
                .is(tex::ratio(base.latex(single.entropy), base.latex(most)))
                .gives(efficiency),
            Formula::of("r")
                .is(r"1 - \eta")
                .is(format!("1 - {}", tex::number(efficiency)))
                .gives(redundancy),
        ])
        .give(share("efficiency", efficiency))
        .give(share("redundancy", redundancy));
    if p.len() == 2 {
        work.figures([area::binary_entropy(single, base)]);
    }
}

/// p·log(p/q) in bits, with its limits where either is 0.
fn divergence_term(p: f64, q: f64) -> f64 {
    if p > 0.0 { p * (p / q).log2() } else { 0.0 }
}

pub fn divergences(work: &mut Worked, single: &Rc<Single>, q: &[f64], base: Base) {
    let (p, log) = (&single.source.probabilities[..], base.log());
    let writing = Writing::suiting(&[p, q].concat());
    let line = |(a, first): (char, &[f64]), (b, second): (char, &[f64])| {
        let term = |(&own, &other): (&f64, &f64)| {
            let ratio = tex::ratio(writing.latex(own), writing.latex(other));
            format!(r"{}\,{{{log} {ratio}}}", writing.latex(own))
        };
        let terms = first.iter().zip(second).filter(|(own, _)| **own > 0.0).map(term);
        Formula::of(format!(r"D({a}\,\Vert\,{b})"))
            .is(format!(r"\sum_i {a}_i\,{{{log}\frac{{{a}_i}}{{{b}_i}}}}"))
            .is(written_sum(terms))
            .gives(base.result(divergence(first, second)))
    };
    let (forward, reverse) = (divergence(p, q), divergence(q, p));
    let headers = vec![
        t!("entropy.symbol"),
        math("p"),
        math("q"),
        math(format!(r"p\,{{{log}(p/q)}}")),
        math(format!(r"q\,{{{log}(q/p)}}")),
    ];
    let (listed, other) = (single.clone(), q.to_vec());
    let table = Table::new(headers, p.len(), move |symbol| {
        let (p, q) = (listed.source.probabilities[symbol], other[symbol]);
        vec![
            digits(listed.name(symbol)),
            writing.cell(Some(p)),
            writing.cell(Some(q)),
            base.cell(divergence_term(p, q)),
            base.cell(divergence_term(q, p)),
        ]
    });
    work.say(t!("entropy.compare.cross")).formula(
        Formula::of("H(p,q)")
            .is(format!(r"-\sum_i p_i\,{{{log} q_i}}"))
            .is(writing.surprises(p, q, log))
            .gives(base.result(single.entropy + forward)),
    );
    work.say(t!("entropy.compare.excess")).table(table).formula(line(('p', p), ('q', q)));
    work.say(t!("entropy.compare.reverse")).formula(line(('q', q), ('p', p)));
    for (allows, forbids, names) in [(p, q, ["p", "q"]), (q, p, ["q", "p"])] {
        if let Some(symbol) = (0..p.len()).find(|&at| allows[at] > 0.0 && forbids[at] == 0.0) {
            let [allows, forbids]: [Text; 2] = names.map(math);
            let symbol = digits(single.name(symbol));
            work.say(t!(
                "entropy.compare.infinite",
                symbol = symbol,
                allows = allows,
                forbids = forbids
            ));
        }
    }
    work.give(base.answer("cross_entropy", single.entropy + forward))
        .give(base.answer("divergence", forward).toned(Tone::Decided))
        .give(base.answer("reverse_divergence", reverse));
}

pub fn rate(work: &mut Worked, single: &Single, pace: &Pace, base: Base) {
    let entropy = base.latex(single.entropy);
    let (line, rate) = match pace {
        Pace::SymbolRate(symbols) => {
            work.say(t!("entropy.rate.steady"));
            let product = format!(r"{}\cdot {entropy}", tex::number(*symbols));
            (Formula::of("R").is(r"R_s\,H").is(product), symbols * single.entropy)
        }
        Pace::Durations(durations) => {
            let p = &single.source.probabilities;
            let mean: f64 = p.iter().zip(durations).map(|(p, time)| p * time).sum();
            work.say(t!("entropy.rate.uneven"))
                .formula(
                    Formula::of(r"\bar{T}")
                        .is(r"\sum_i p_i\,T_i")
                        .is(single.writing.weighted(p, &|at| tex::number(durations[at])))
                        .comes_to((mean, Unit::Second)),
                )
                .give(Answer::quantity("mean_duration", mean, Unit::Second));
            let ratio = tex::ratio(entropy, tex::number(mean));
            (Formula::of("R").is(r"\frac{H}{\bar{T}}").is(ratio), single.entropy / mean)
        }
    };
    work.formula(line.gives(base.rate_result(rate)))
        .give(base.rate_answer("information_rate", rate));
}
