//! The working for how long a code must be.

use super::limits::{griesmer_sum, values_factor};
use crate::{
    coding::{
        Bounds,
        bounds::{griesmer_length, min_parity, power, sufficient_parity, volume},
    },
    notation::{show, tex},
    solution::{Answer, Solution, Table},
    text::{Tone, math, t},
};

/// Whether the spheres of this message length and distance can be counted.
fn in_reach(solution: &mut Solution, k: usize, distance: usize) -> bool {
    let (fits, notice) = (
        k.max(distance) <= Bounds::MAX_COUNTED,
        t!("bounds.too-wide", limit = Bounds::MAX_COUNTED),
    );
    if !fits && !solution.notices.contains(&notice) {
        solution.notices.push(notice);
    }
    fits
}

pub fn parity(solution: &mut Solution, q: u32, k: usize, t: usize) {
    if !in_reach(solution, k, 2 * t) {
        return;
    }
    let least = min_parity(q, k, t);
    solution.answers.push(Answer::count("min_parity", least).toned(Tone::Decided));
    let first = least.saturating_sub(3);
    let headers = vec![
        math("r"),
        math("n=k+r"),
        t!("bounds.column.patterns"),
        t!("bounds.column.syndromes"),
        t!("bounds.column.fits"),
    ];
    let row = move |index: usize| {
        let r = first + index;
        let fits = if r == least { t!("app.yes").toned(Tone::Decided) } else { t!("app.no") };
        vec![
            r.into(),
            (k + r).into(),
            show::whole(&volume(q, k + r, t)).into(),
            show::whole(&power(q, r)).into(),
            fits,
        ]
    };
    solution
        .section(t!("bounds.parity"))
        .say(t!("bounds.parity.method", t = t))
        .formula(format!(r"\sum_{{i=0}}^{{{t}}}\binom{{{k}+r}}{{i}}{}\le {q}^r", values_factor(q)))
        .table(Table::new(headers, least + 1 - first, row))
        .formulas([
            format!("r = {}", tex::decided(least)),
            format!(
                "R = {} = {}",
                tex::ratio(k, k + least),
                tex::number(k as f64 / (k + least) as f64)
            ),
        ]);
}

/// The same bound, where the length is given and the message is sought.
pub fn message(solution: &mut Solution, q: u32, n: usize, t: usize) {
    if n > Bounds::MAX_COUNTED {
        return solution.notices.push(t!("bounds.too-long", limit = Bounds::MAX_COUNTED));
    }
    let patterns = volume(q, n, t);
    let parity = (0..n).find(|&parity| power(q, parity) >= patterns).unwrap_or(n);
    solution.answers.push(Answer::count("max_k", n - parity).toned(Tone::Decided));
    solution.section(t!("bounds.parity")).say(t!("bounds.parity.method", t = t)).formulas([
        format!(
            r"{q}^r\ge\sum_{{i=0}}^{{{t}}}\binom{{{n}}}{{i}}{} = {} \Rightarrow r\ge {parity}",
            values_factor(q),
            tex::whole(&patterns)
        ),
        format!(r"k\le n-r = {n} - {parity} = {}", tex::decided(n - parity)),
    ]);
}

pub fn shortest(solution: &mut Solution, q: u32, k: usize, d: usize) {
    let counted = in_reach(solution, k, d - 1);
    // An even distance takes one symbol more than the odd one below it.
    let hamming = counted.then(|| k + min_parity(q, k, (d - 1) / 2) + (d - 1) % 2);
    let least = griesmer_length(q, k, d).max(hamming.unwrap_or(0) as u64);
    let section = solution.section(t!("bounds.shortest"));
    section.say(t!("bounds.shortest.method", k = k, d = d));
    let rows = [
        Some((t!("bounds.name.singleton"), format!(r"n\ge k+d-1 = {}", k + d - 1))),
        Some((t!("bounds.name.griesmer"), format!(r"n\ge {}", griesmer_sum(q, k, d)))),
        hamming.map(|n| (t!("bounds.name.hamming"), format!(r"n\ge {n}"))),
    ];
    let rows = rows.into_iter().flatten().map(|(name, asks)| vec![name, math(asks)]);
    section.table(Table::listed(
        vec![t!("bounds.column.bound"), t!("bounds.column.asks")],
        rows.collect(),
    ));
    let reed_solomon = k + d - 1 <= q as usize + 1;
    section.say(
        match counted.then(|| k + if reed_solomon { d - 1 } else { sufficient_parity(q, k, d) }) {
            Some(enough) if enough as u64 == least => t!("bounds.shortest.exact", n = least),
            Some(enough) => t!("bounds.shortest.between", least = least, enough = enough),
            None => t!("bounds.shortest.least", least = least),
        },
    );
}
