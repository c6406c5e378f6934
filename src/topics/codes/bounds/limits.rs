//! The working for each bound on an (n, k) code, and the verdict.

use num_bigint::BigUint;

use super::figures;
use crate::{
    coding::{
        Bounds, Guarantee,
        bounds::{griesmer_length, griesmer_terms, shells, volume},
    },
    notation::{show, tex},
    solution::{Answer, Solution, Table},
    text::{Text, Tone, math, t},
};

pub fn explain(solution: &mut Solution, bounds: Bounds, wanted: Option<usize>) {
    let Bounds { q, n, k } = bounds;
    solution.answers.extend([
        Answer::count("singleton", bounds.singleton()),
        Answer::count("plotkin", bounds.plotkin()),
    ]);
    solution
        .section(t!("bounds.upper"))
        .say(t!("bounds.upper.singleton"))
        .formula(format!(r"d_{{\min}}\le n-k+1 = {n}-{k}+1 = {}", tex::decided(bounds.singleton())))
        .say(t!("bounds.upper.plotkin"))
        .formula(format!(
            r"d_{{\min}}\le\left\lfloor\frac{{n\,q^{{k-1}}(q-1)}}{{q^k-1}}\right\rfloor = \left\lfloor\frac{{{n}\cdot {q}^{{{}}}\cdot {}}}{{{q}^{{{k}}}-1}}\right\rfloor = {}",
            k - 1,
            q - 1,
            tex::decided(bounds.plotkin())
        ))
        .say(t!("bounds.upper.griesmer", d = bounds.griesmer()))
        .formula(r"n\ge\sum_{i=0}^{k-1}\left\lceil\frac{d_{\min}}{q^i}\right\rceil")
        .formulas([(bounds.griesmer(), r"\le"), (bounds.griesmer() + 1, ">")].map(|(d, sign)| format!(r"d={d} \Rightarrow {} {sign} {n}", griesmer_sum(q, k, d))));
    match (bounds.hamming_t(), bounds.syndromes()) {
        (Some(t), Some(syndromes)) => hamming(solution, bounds, t, &syndromes),
        _ => solution.notices.push(t!("bounds.too-long", limit = Bounds::MAX_COUNTED)),
    }
    if let (Some(d), Some(syndromes)) =
        (bounds.gilbert_varshamov().filter(|&d| d > 1), bounds.syndromes())
    {
        solution.section(t!("bounds.lower")).say(t!("bounds.lower.method", d = d)).formula(format!(
            r"\sum_{{i=0}}^{{d-2}}\binom{{n-1}}{{i}}(q-1)^i = \sum_{{i=0}}^{{{}}}\binom{{{}}}{{i}}{} = {} < {}",
            d - 2,
            n - 1,
            values_factor(q),
            tex::whole(&volume(q, n - 1, d - 2)),
            tex::whole(&syndromes)
        ));
    }
    verdict(solution, bounds, wanted);
}

/// The factor (q − 1)ⁱ for the values that i errors can have. A bit has only one.
pub fn values_factor(q: u32) -> String {
    if q == 2 { String::new() } else { format!("{}^i", q - 1) }
}

pub fn griesmer_sum(q: u32, k: usize, d: usize) -> String {
    if k == 1 {
        return d.to_string();
    }
    format!(
        "{} = {}",
        tex::sum(griesmer_terms(q, k, d).map(|term| term.to_string()), 8),
        griesmer_length(q, k, d)
    )
}

fn hamming(solution: &mut Solution, Bounds { q, n, k }: Bounds, t: usize, syndromes: &BigUint) {
    solution.answers.push(Answer::count("hamming_t", t));
    let mut sum = BigUint::ZERO;
    let rows: Vec<_> = shells(q, n)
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
    solution
        .section(t!("bounds.hamming"))
        .say(t!("bounds.hamming.method"))
        .formula(format!(
            r"\sum_{{i=0}}^{{t}}\binom{{n}}{{i}}(q-1)^i\le q^{{n-k}} = {q}^{{{}}} = {}",
            n - k,
            tex::whole(syndromes)
        ))
        .table(table.with_focus(move |_| Some(t)))
        .say(if perfect {
            t!("bounds.hamming.perfect", t = t)
        } else {
            t!("bounds.hamming.spare", t = t, spare = show::whole(&spare))
        });
}

fn verdict(solution: &mut Solution, bounds: Bounds, wanted: Option<usize>) {
    let (Bounds { n, k, .. }, guaranteed) = (bounds, bounds.guaranteed());
    let limits = [
        (t!("bounds.name.singleton"), Some(bounds.singleton())),
        (t!("bounds.name.plotkin"), Some(bounds.plotkin())),
        (t!("bounds.name.griesmer"), Some(bounds.griesmer())),
        (t!("bounds.name.hamming"), bounds.hamming()),
    ];
    let limits: Vec<(Text, usize)> =
        limits.into_iter().filter_map(|(name, most)| Some((name, most?))).collect();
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
            None => (
                "open",
                t!("bounds.verdict.open"),
                match (bounds.q, n, k, d) {
                    (2, 23, 12, 7) | (2, 24, 12, 8) | (3, 11, 6, 5) | (3, 12, 6, 6) => {
                        t!("bounds.why.golay", code = code)
                    }
                    _ => t!("bounds.why.open", code = code),
                },
            ),
        }
    });
    solution
        .answers
        .extend(judged.clone().map(|(key, word, _)| Answer::new("verdict", key, |_| word)));
    let section = solution.section(t!("bounds.verdict"));
    let upper = limits.into_iter().map(|(name, most)| vec![name, format!("d ≤ {most}").into()]);
    let lower = bounds
        .gilbert_varshamov()
        .map(|d| vec![t!("bounds.name.gilbert"), t!("bounds.reaches", d = d)]);
    section.table(Table::listed(
        vec![t!("bounds.column.bound"), t!("bounds.column.allows")],
        upper.chain(lower).collect(),
    ));
    if let Some(t) = bounds.hamming_t().filter(|t| bounds.hamming() == Some(2 * t + 1) && n > k) {
        section.say(t!("bounds.odd-only", d = 2 * t + 2, t = t, n = n - 1, k = k));
    }
    section
        .say(judged.map_or_else(|| t!("bounds.at-most", d = bounds.allowed()), |(_, _, why)| why));
    if (2..=Bounds::MAX_COUNTED).contains(&n) {
        section.figures([figures::against_k(bounds, wanted)]);
    }
}
