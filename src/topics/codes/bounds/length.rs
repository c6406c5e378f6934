//! The working for how long a code must be.

use super::{
    construction,
    existence::{griesmer_sum, sphere_sum},
};
use crate::{
    coding::{
        Bounds,
        bounds::{griesmer_length, min_parity, power, sufficient_parity, volume},
        constructions::{Construction, Parameters},
    },
    notation::{show, tex},
    solution::{Answer, Formula, Relation, Table, Worked},
    text::{Tone, math, t},
};

/// Whether the spheres of this message length and distance can be counted.
pub fn is_countable(k: usize, distance: usize) -> bool {
    k.max(distance) <= Bounds::MAX_COUNTED
}

pub fn least_parity(work: &mut Worked, q: u32, k: usize, t: usize) {
    let least = min_parity(q, k, t);
    work.give(Answer::count("min_parity", least).toned(Tone::Decided));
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
    work.say(t!("bounds.parity.method", t = t))
        .formula(
            Formula::of(sphere_sum(q, format!("{k}+r"), t))
                .then(Relation::AtMost, format!("{q}^r")),
        )
        .table(Table::new(headers, least + 1 - first, row))
        .formulas([
            Formula::of("r").gives(least),
            Formula::of("R").is(tex::ratio(k, k + least)).comes_to(k as f64 / (k + least) as f64),
        ]);
}

/// The same bound, where the length is given and the message is sought.
pub fn longest_message(work: &mut Worked, q: u32, n: usize, t: usize) {
    let patterns = volume(q, n, t);
    let parity = (0..n).find(|&parity| power(q, parity) >= patterns).unwrap_or(n);
    work.give(Answer::count("max_k", n - parity).toned(Tone::Decided));
    work.say(t!("bounds.parity.method", t = t)).formulas([
        Formula::of(format!("{q}^r"))
            .then(Relation::AtLeast, sphere_sum(q, n, t))
            .is(tex::whole(&patterns))
            .then(Relation::Implies, "r")
            .ends(Relation::AtLeast, parity, None),
        Formula::of("k")
            .then(Relation::AtMost, "n-r")
            .is(format!("{n} - {parity}"))
            .gives(n - parity),
    ]);
}

pub fn shortest(work: &mut Worked, q: u32, k: usize, d: usize) {
    let counted = is_countable(k, d - 1);
    // An even distance takes one symbol more than the odd one below it.
    let hamming = counted.then(|| k + min_parity(q, k, (d - 1) / 2) + (d - 1) % 2);
    let least = griesmer_length(q, k, d).max(hamming.unwrap_or(0) as u64);
    work.say(t!("bounds.shortest.method", k = k, d = d));
    let rows = [
        Some((t!("bounds.name.singleton"), format!(r"n\ge k+d-1 = {}", k + d - 1))),
        Some((
            t!("bounds.name.griesmer"),
            griesmer_sum(Formula::of("n"), Relation::AtLeast, q, k, d).latex(),
        )),
        hamming.map(|n| (t!("bounds.name.hamming"), format!(r"n\ge {n}"))),
    ];
    let rows = rows.into_iter().flatten().map(|(name, asks)| vec![name, math(asks)]);
    work.table(Table::listed(
        vec![t!("bounds.column.bound"), t!("bounds.column.asks")],
        rows.collect(),
    ));
    let reed_solomon = k + d - 1 <= q as usize + 1;
    let promised =
        counted.then(|| (k + if reed_solomon { d - 1 } else { sufficient_parity(q, k, d) }) as u64);
    let known = Construction::shortest(q, Parameters { n: least, k: k as u64, d: d as u64 })
        .filter(|known| promised.is_none_or(|promised| known.result().n < promised));
    work.say(match known.as_ref().map(|known| known.result().n).or(promised) {
        Some(enough) if enough == least => t!("bounds.shortest.exact", n = least),
        Some(enough) => t!("bounds.shortest.between", least = least, enough = enough),
        None => t!("bounds.shortest.least", least = least),
    });
    if let Some(known) = known {
        work.say(t!("bounds.known.example", name = construction::name(&known)));
    }
}
