//! The working on a code's lengths: Kraft's sum, the mean length, and the comparison with Huffman's code.

use std::{cmp::Ordering, rc::Rc};

use super::{
    super::{exact, source::MemorylessSource},
    RADIX, SOURCE,
    problem::{Origin, Problem},
};
use crate::{
    info::{HuffmanCode, Placement, entropy},
    link::Named,
    math::metrics_tie,
    notation::{Unit, show, tex},
    page::link_to,
    solution::{Answer, Formula, Relation, Row, Table, Worked},
    text::{Text, Tone, math, t},
};

const SHOWN_TERMS: usize = 8;
/// Kraft's sum is given as a fraction up to this denominator.
const MAX_DENOMINATOR: u64 = 1 << 20;

pub fn kraft(work: &mut Worked, problem: &Problem) {
    let (sum, radix) = (problem.kraft.value(), problem.radix);
    let longest = problem.lengths.iter().copied().max().unwrap_or(0);
    let term = |length: usize| match problem.lengths.iter().filter(|&&own| own == length).count() {
        0 => None,
        1 => Some(format!("{radix}^{{-{length}}}")),
        count => Some(format!(r"{count}\cdot {radix}^{{-{length}}}")),
    };
    let mut line = Formula::of("K")
        .is(r"\sum_i D^{-\ell_i}")
        .is(tex::sum((1..=longest).filter_map(term), SHOWN_TERMS));
    let fraction = exact::lowest_terms(&problem.kraft)
        .filter(|terms| (2..=MAX_DENOMINATOR).contains(&terms.1));
    if let Some((above, below)) = fraction {
        line = line.is(tex::ratio(above, below));
    }
    work.say(t!("source-code.kraft.method", radix = radix)).formula(line.gives(sum));
    work.say(match problem.kraft.above.cmp(&problem.kraft.below) {
        Ordering::Less => t!("source-code.kraft.below"),
        Ordering::Equal => t!("source-code.kraft.equal"),
        Ordering::Greater => t!("source-code.kraft.above"),
    });
    work.give(Answer::new("kraft_sum", sum, |&sum| match fraction {
        Some((above, below)) => show::shown_as(sum, format!("{above}/{below}")).into(),
        None => show::number(sum).into(),
    }));
    if matches!(problem.origin, Origin::Lengths) {
        work.give(Answer::flag("exists", problem.keeps_kraft()));
    }
}

/// The mean of some lengths, and its terms.
fn weighted(source: &MemorylessSource, lengths: &[usize]) -> (f64, String) {
    let terms = || source.probabilities.iter().zip(lengths);
    let written = terms().map(|(&p, length)| format!(r"{}\cdot {length}", tex::number(p)));
    (terms().map(|(p, &length)| p * length as f64).sum(), tex::sum(written, SHOWN_TERMS))
}

pub fn mean_length(work: &mut Worked, problem: &Problem, source: &MemorylessSource) {
    let (mean, terms) = weighted(source, &problem.lengths);
    work.say(t!("source-code.mean.method"))
        .formula(Formula::of(r"\bar{\ell}").is(r"\sum_i p_i\ell_i").is(terms).gives(mean))
        .give(Answer::number("mean_length", mean).toned(Tone::Decided));
    if !problem.is_decodable() {
        work.to_settle = Some(t!("source-code.mean.useless"));
        work.say(t!("source-code.mean.useless"));
        return;
    }
    let bits = entropy(&source.probabilities);
    let efficiency = bits / (mean * (problem.radix as f64).log2());
    let carried = format!(r"{}\,{{\log_2 {}}}", tex::number(mean), problem.radix);
    work.say(t!("source-code.mean.efficiency"));
    work.formula(
        Formula::of("H")
            .is(r"-\sum_i p_i\,{\log_2 p_i}")
            .is(tex::entropy_terms(&source.probabilities))
            .comes_to((bits, Unit::Bit)),
    );
    work.formula(
        Formula::of(r"\eta")
            .is(r"\frac{H}{\bar{\ell}\,{\log_2 D}}")
            .is(tex::ratio(tex::number(bits), carried))
            .gives(efficiency),
    );
    work.give(Answer::new("efficiency", efficiency, |&share| show::percent(share).into()));
}

pub fn optimal(work: &mut Worked, problem: &Rc<Problem>, source: &MemorylessSource) {
    let huffman = HuffmanCode::new(&source.probabilities, problem.radix, Placement::High);
    let Some(huffman) = huffman.filter(|_| problem.is_decodable()) else {
        work.to_settle = Some(t!("source-code.mean.useless"));
        return;
    };
    let best: Vec<usize> =
        (0..source.names.len()).map(|symbol| huffman.word(symbol).len()).collect();
    let (mean, (least, terms)) = (weighted(source, &problem.lengths).0, weighted(source, &best));
    let is_optimal = metrics_tie(mean, least);
    let headers = vec![
        t!("source-code.column.symbol"),
        math("p_i"),
        t!("source-code.column.word"),
        math(r"\ell_i"),
        t!("source-code.column.huffman"),
        math(r"\ell_i^*"),
    ];
    let listed = problem.clone();
    let table = Table::new(headers, best.len(), move |symbol| {
        let word: Vec<u8> = huffman.word(symbol).into_iter().map(|digit| digit as u8).collect();
        let cells = vec![
            listed.name(symbol),
            Text::from(show::number(huffman.probabilities[symbol])),
            listed.word(symbol),
            listed.lengths[symbol].into(),
            listed.shown(&word),
            word.len().into(),
        ];
        Row { cells, key: Some(symbol as u64) }
    });
    let link = link_to(
        "huffman",
        &[(SOURCE.name(), &source.plain()), (RADIX.name(), &problem.radix.to_string())],
    );
    work.say(t!("source-code.optimal.method", link = link))
        .table(table)
        .formula(Formula::of(r"\bar{\ell}^*").is(r"\sum_i p_i\ell_i^*").is(terms).gives(least));
    if is_optimal {
        work.say(t!("source-code.optimal.yes"));
    } else {
        let excess = Formula::of(r"\bar{\ell} - \bar{\ell}^*")
            .is(format!("{} - {}", tex::number(mean), tex::number(least)))
            .is(mean - least);
        work.formula(excess.ends(Relation::Above, "0", None)).say(t!("source-code.optimal.no"));
    }
    work.give(Answer::flag("optimal", is_optimal)).give(Answer::number("huffman_length", least));
}
