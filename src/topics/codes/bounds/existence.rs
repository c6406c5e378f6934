//! The working for each bound on an (n, k) code, and the verdict.

use std::fmt::Display;

use num_bigint::BigUint;

use super::{construction, figures};
use crate::{
    coding::{
        Bounds, Guarantee,
        bounds::{griesmer_length, griesmer_terms, sphere_surfaces, volume},
        constructions::{Construction, Parameters},
    },
    notation::{show, tex},
    solution::{Answer, Formula, Relation, Table, Worked},
    text::{Text, Tone, math, t},
};

/// The Singleton, Plotkin and Griesmer bounds.
pub fn upper(work: &mut Worked, bounds: Bounds) {
    let Bounds { q, n, k } = bounds;
    let at_most = |rule: &str| Formula::of(r"d_{\min}").then(Relation::AtMost, rule);
    work.say(t!("bounds.upper.singleton"))
        .formula(at_most("n-k+1").is(format!("{n}-{k}+1")).gives(bounds.singleton()))
        .give(Answer::count("singleton", bounds.singleton()));
    let mean_weight =
        tex::ratio(format!(r"{n}\cdot {q}^{{{}}}\cdot {}", k - 1, q - 1), format!("{q}^{{{k}}}-1"));
    work.say(t!("bounds.upper.plotkin"))
        .formula(
            at_most(r"\left\lfloor\frac{n\,q^{k-1}(q-1)}{q^k-1}\right\rfloor")
                .is(format!(r"\left\lfloor{mean_weight}\right\rfloor"))
                .gives(bounds.plotkin()),
        )
        .give(Answer::count("plotkin", bounds.plotkin()));
    let (rule, greatest) =
        (r"\sum_{i=0}^{k-1}\left\lceil\frac{d_{\min}}{q^i}\right\rceil", bounds.griesmer());
    let trial = |d: usize, relation| {
        griesmer_sum(Formula::of("d").is(d), Relation::Implies, q, k, d).ends(relation, n, None)
    };
    work.say(t!("bounds.upper.griesmer", d = greatest))
        .formula(Formula::of("n").then(Relation::AtLeast, rule))
        .formulas([trial(greatest, Relation::AtMost), trial(greatest + 1, Relation::Above)]);
}

pub fn gilbert_varshamov(work: &mut Worked, bounds: Bounds) {
    let (Bounds { q, n, .. }, Some(d @ 2..), Some(syndromes)) =
        (bounds, bounds.gilbert_varshamov(), bounds.syndromes())
    else {
        return;
    };
    work.say(t!("bounds.lower.method", d = d)).formula(
        Formula::of(r"\sum_{i=0}^{d-2}\binom{n-1}{i}(q-1)^i")
            .is(sphere_sum(q, n - 1, d - 2))
            .is(tex::whole(&volume(q, n - 1, d - 2)))
            .ends(Relation::Below, tex::whole(&syndromes), None),
    );
}

/// The sum that counts the patterns of up to `t` errors in `n` symbols.
pub fn sphere_sum(q: u32, n: impl Display, t: usize) -> String {
    // An error in a bit has only one value.
    let values = if q == 2 { String::new() } else { format!("{}^i", q - 1) };
    format!(r"\sum_{{i=0}}^{{{t}}}\binom{{{n}}}{{i}}{values}")
}

/// Ends `line`, after `relation`, in the terms of the Griesmer bound and their sum.
pub fn griesmer_sum(line: Formula, relation: Relation, q: u32, k: usize, d: usize) -> Formula {
    if k == 1 {
        return line.ends(relation, d, None);
    }
    let terms = griesmer_terms(q, k, d).map(|term| term.to_string());
    line.then(relation, tex::sum(terms, 8)).comes_to(griesmer_length(q, k, d))
}

pub fn hamming(work: &mut Worked, Bounds { q, n, k }: Bounds, t: usize, syndromes: &BigUint) {
    work.give(Answer::count("hamming_t", t));
    let mut sum = BigUint::ZERO;
    let rows: Vec<_> = sphere_surfaces(q, n)
        .take(t + 2)
        .map(|shell| {
            sum += &shell;
            (shell, sum.clone())
        })
        .collect();
    let (perfect, spare) = (rows[t].1 == *syndromes, syndromes - &rows[t].1);
    let headers = vec![
        t!("bounds.column.errors"),
        math(r"\binom{n}{i}(q-1)^i"),
        t!("bounds.column.sum"),
        t!("bounds.column.fits"),
    ];
    let table = Table::new(headers, rows.len(), move |i| {
        let fits = if i <= t {
            t!("app.yes").toned(Tone::Decided)
        } else {
            t!("app.no").toned(Tone::Error)
        };
        vec![i.into(), show::whole(&rows[i].0).into(), show::whole(&rows[i].1).into(), fits]
    });
    work.say(t!("bounds.hamming.method"))
        .formula(
            Formula::of(r"\sum_{i=0}^{t}\binom{n}{i}(q-1)^i")
                .then(Relation::AtMost, "q^{n-k}")
                .is(format!("{q}^{{{}}}", n - k))
                .comes_to(tex::whole(syndromes)),
        )
        .table(table.with_focus(move |_| Some(t)))
        .say(if perfect {
            t!("bounds.hamming.perfect", t = t)
        } else {
            t!("bounds.hamming.spare", t = t, spare = show::whole(&spare))
        });
}

pub fn verdict(work: &mut Worked, bounds: Bounds, wanted: Option<usize>) {
    let (Bounds { n, k, .. }, guaranteed) = (bounds, bounds.guaranteed());
    let limits = [
        (t!("bounds.name.singleton"), Some(bounds.singleton())),
        (t!("bounds.name.plotkin"), Some(bounds.plotkin())),
        (t!("bounds.name.griesmer"), Some(bounds.griesmer())),
        (t!("bounds.name.hamming"), bounds.hamming()),
    ];
    let limits: Vec<(Text, usize)> =
        limits.into_iter().filter_map(|(name, most)| Some((name, most?))).collect();
    let known = wanted.filter(|&d| d <= bounds.allowed()).and_then(|d| {
        Construction::find(bounds.q, Parameters { n: n as u64, k: k as u64, d: d as u64 })
    });
    let judged = wanted.map(|d| {
        let broken: Vec<Text> =
            limits.iter().filter(|limit| d > limit.1).map(|limit| limit.0.clone()).collect();
        let code = format!("({n}, {k}, {d})");
        match guaranteed.filter(|&(sure, _)| d <= sure) {
            _ if !broken.is_empty() => (
                "ruled-out",
                t!("bounds.verdict.ruled-out").toned(Tone::Error),
                t!("bounds.why.ruled-out", code = code, names = Text::join(broken, ", ")),
            ),
            Some((_, reason)) => (
                "guaranteed",
                t!("bounds.verdict.guaranteed").toned(Tone::Decided),
                match reason {
                    Guarantee::GilbertVarshamov => t!("bounds.why.greedy", code = code),
                    Guarantee::ParityBit => t!("bounds.why.extended", code = code),
                    Guarantee::ReedSolomon => t!("bounds.why.reed-solomon", code = code),
                },
            ),
            None => match &known {
                Some(known) => (
                    "open",
                    t!("bounds.verdict.known", family = construction::family_name(known.family)),
                    t!("bounds.why.known", code = code, name = construction::name(known)),
                ),
                None => ("open", t!("bounds.verdict.open"), t!("bounds.why.open", code = code)),
            },
        }
    });
    work.answers.extend(judged.clone().map(|(key, word, _)| Answer::new("verdict", key, |_| word)));
    let upper = limits.into_iter().map(|(name, most)| vec![name, format!("d ≤ {most}").into()]);
    let lower = bounds
        .gilbert_varshamov()
        .map(|d| vec![t!("bounds.name.gilbert"), t!("bounds.reaches", d = d)]);
    work.table(Table::listed(
        vec![t!("bounds.column.bound"), t!("bounds.column.allows")],
        upper.chain(lower).collect(),
    ));
    if let Some(t) = bounds.hamming_t().filter(|t| bounds.hamming() == Some(2 * t + 1) && n > k) {
        work.say(t!("bounds.odd-only", d = 2 * t + 2, t = t, n = n - 1, k = k));
    }
    work.say(judged.map_or_else(|| t!("bounds.at-most", d = bounds.allowed()), |(_, _, why)| why));
    let promise = guaranteed.filter(|&(sure, _)| wanted <= Some(sure));
    match (known, promise) {
        (Some(known), None) => construction::explain(work, bounds.q, &known),
        (Some(known), Some((_, reason)))
            if known.is_member() && reason != Guarantee::ReedSolomon =>
        {
            work.say(t!("bounds.known.example", name = construction::name(&known)));
        }
        _ => {}
    }
    if (2..=Bounds::MAX_COUNTED).contains(&n) {
        work.figures([figures::against_k(bounds, wanted)]);
    }
}
