//! The working: the entropy, the merges, the code, its measures, and the source coding bounds.

use std::rc::Rc;

use serde_json::{Map, Value};

use super::{
    EXTENSION, MAX_SYMBOLS, MemorylessSource,
    problem::{Codebook, Problem},
};
use crate::{
    info::{Placement, entropy},
    link::{Edit, STEP},
    math::metrics_tie,
    notation::{Unit, show, tex},
    plot::{Area, Axis, Figure, Pen, Scene, Swatch, sample},
    solution::{Answer, Formula, Relation, Row, Table, Worked},
    text::{Text, Tone, digits, math, t},
};

const SHOWN_TERMS: usize = 6;
/// The chart builds the codes of other extensions up to this many symbols.
const MAX_CHARTED: usize = 1024;
const MAX_CHARTED_EXTENSION: usize = 8;

pub fn source_entropy(work: &mut Worked, source: &MemorylessSource) {
    if let Some(counts) = &source.counts {
        let total = tex::number(counts.iter().sum());
        let share = |(index, &count): (usize, &f64)| {
            Formula::of(format!("p_{}", index + 1))
                .is(tex::ratio(tex::number(count), &total))
                .comes_to(source.probabilities[index])
        };
        work.say(t!("huffman.entropy.counts", total = math(&total)));
        work.formulas(counts.iter().enumerate().take(SHOWN_TERMS).map(share));
    }
    let bits = entropy(&source.probabilities);
    work.say(t!("huffman.entropy.method"));
    work.formula(
        Formula::of("H")
            .is(r"-\sum_i p_i\,{\log_2 p_i}")
            .is(tex::entropy_terms(&source.probabilities))
            .gives((bits, Unit::Bit)),
    );
    work.give(Answer::quantity("entropy", bits, Unit::Bit));
}

pub fn merges(work: &mut Worked, book: &Rc<Codebook>) {
    let (problem, code, count) = (&book.problem, &book.code, book.code.merges.len());
    if problem.extension > 1 {
        work.say(t!("huffman.merges.extension", length = problem.extension, count = code.symbols));
    }
    if problem.radix > 2 {
        work.say(t!(
            "huffman.merges.dummies",
            radix = problem.radix,
            less = problem.radix - 1,
            symbols = code.symbols,
            dummies = code.dummies
        ));
    }
    let rule = if problem.placement == Placement::High {
        t!("huffman.merges.high")
    } else {
        t!("huffman.merges.low")
    };
    let listed = book.clone();
    let headers = vec![
        t!("huffman.column.node"),
        t!("huffman.column.joins"),
        t!("huffman.column.sum"),
        t!("huffman.column.list"),
    ];
    let table = Table::new(headers, count, move |merge| {
        let (code, node) = (&listed.code, listed.code.leaves() + merge);
        let list: Vec<usize> = code.list_after(merge + 1).take(9).collect();
        let shown = list.iter().take(8).rev().map(|&other| {
            Text::from(show::number(code.probabilities[other])).toned(if other == node {
                Tone::Decided
            } else {
                Tone::Quiet
            })
        });
        let list =
            Text::join((list.len() > 8).then(|| "…".into()).into_iter().chain(shown), " \u{a0}");
        vec![
            listed.name(node),
            listed.nodes(code.children(node)),
            show::number(code.probabilities[node]).into(),
            list,
        ]
    });
    work.say(t!("huffman.merges.method", radix = problem.radix, rule = rule))
        .table(table.with_focus(move |step| step.checked_sub(1).filter(|&merge| merge < count)));
}

pub fn code(work: &mut Worked, book: &Rc<Codebook>) {
    let listed = book.clone();
    let headers = vec![
        t!("huffman.column.symbol"),
        math("p_i"),
        t!("huffman.column.word"),
        math(r"\ell_i"),
        math(r"p_i\ell_i"),
    ];
    let table = Table::new(headers, book.names.len(), move |symbol| {
        let (p, word) = (listed.code.probabilities[symbol], &listed.words[symbol]);
        let cells = vec![
            listed.name(symbol),
            show::number(p).into(),
            digits(word).toned(Tone::Decided),
            word.len().into(),
            show::number(p * word.len() as f64).into(),
        ];
        Row { cells, key: Some(symbol as u64) }
    });
    let code: Map<String, Value> = book
        .names
        .iter()
        .cloned()
        .zip(book.words.iter().map(|word| word.as_str().into()))
        .collect();
    let entry = |symbol: usize| {
        Text::Joined(vec![book.name(symbol), "\u{a0}→\u{a0}".into(), digits(&book.words[symbol])])
    };
    work.say(t!("huffman.code.method", digit = digits(book.problem.branch_label(0))))
        .table(table)
        .answer(Answer::new("code", code, |_| Answer::abridged((0..book.names.len()).map(entry))));
}

pub fn measures(work: &mut Worked, book: &Codebook) {
    let (problem, block, mean) = (&book.problem, book.code.mean_length(), book.mean_length());
    let symbols =
        || book.code.probabilities.iter().zip(&book.words).map(|(&p, word)| (p, word.len()));
    let variance: f64 = symbols().map(|(p, length)| p * (length as f64 - block).powi(2)).sum();
    let variance = if variance < 1e-20 { 0.0 } else { variance };
    let kraft: f64 =
        symbols().map(|(_, length)| (problem.radix as f64).powi(-(length as i32))).sum();
    let efficiency = problem.least_length() / mean;
    let redundancy = if metrics_tie(efficiency, 1.0) { 0.0 } else { 1.0 - efficiency };
    let percent = |share: &f64| format!("{}\u{a0}%", show::number(100.0 * share)).into();
    work.give(Answer::number("mean_length", mean).toned(Tone::Decided))
        .give(Answer::new("efficiency", efficiency, percent))
        .give(Answer::new("redundancy", redundancy, percent))
        .give(Answer::number("block_length", block))
        .give(Answer::number("variance", variance))
        .give(Answer::fraction("kraft_sum", kraft));
    let sum = |term: &dyn Fn(f64, usize) -> String| {
        tex::sum(symbols().map(|(p, length)| term(p, length)), SHOWN_TERMS)
    };
    let name = if problem.extension > 1 { r"\bar{\ell}_L" } else { r"\bar{\ell}" };
    work.say(match problem.extension {
        1 => t!("huffman.measures.mean"),
        _ => t!("huffman.measures.block"),
    });
    work.formula(
        Formula::of(name)
            .is(r"\sum_i p_i\ell_i")
            .is(sum(&|p, length| format!(r"{}\cdot {length}", tex::number(p))))
            .gives(block),
    );
    if problem.extension > 1 {
        work.formula(
            Formula::of(r"\bar{\ell}")
                .is(tex::ratio(name, "L"))
                .is(tex::ratio(tex::number(block), problem.extension))
                .gives(mean),
        );
    }
    let below = format!(r"{}\,{{\log_2 {}}}", tex::number(mean), problem.radix);
    work.say(t!("huffman.measures.efficiency"));
    work.formula(
        Formula::of(r"\eta")
            .is(r"\frac{H}{\bar{\ell}\,{\log_2 D}}")
            .is(tex::ratio(tex::number(entropy(&problem.source.probabilities)), below))
            .gives(efficiency),
    );
    work.say(t!("huffman.measures.redundancy"));
    work.formula(
        Formula::of(r"\rho")
            .is(r"1 - \eta")
            .is(format!("1 - {}", tex::number(efficiency)))
            .gives(redundancy),
    );
    work.say(t!("huffman.measures.variance"));
    work.formula(
        Formula::of(r"\sigma^2")
            .is(format!(r"\sum_i p_i(\ell_i-{name})^2"))
            .is(sum(&|p, length| {
                format!(r"{}\,({length}-{})^2", tex::number(p), tex::number(block))
            }))
            .comes_to(variance),
    );
    work.say(t!("huffman.measures.kraft"));
    work.formula(
        Formula::of(r"\sum_i D^{-\ell_i}")
            .is(sum(&|_, length| format!("{}^{{-{length}}}", problem.radix)))
            .comes_to(tex::result(kraft)),
    );
}

pub fn fixed_length(work: &mut Worked, problem: &Problem) {
    let (symbols, length) = (problem.source.names.len(), problem.fixed_length());
    let line = Formula::of(r"\ell_0");
    if symbols == 1 {
        work.say(t!("huffman.fixed.lone")).formula(line.gives(length));
    } else {
        work.say(t!("huffman.fixed.method", symbols = symbols)).formula(
            line.is(r"\lceil {\log_D M} \rceil")
                .is(format!(r"\lceil {{\log_{{{}}} {symbols}}} \rceil", problem.radix))
                .gives(length),
        );
    }
    work.give(Answer::count("fixed_length", length));
}

/// What Huffman's code gains over words of equal length.
pub fn saving(work: &mut Worked, book: &Codebook) {
    let (fixed, mean) = (book.problem.fixed_length(), book.mean_length());
    work.say(t!("huffman.fixed.ratio")).formula(
        Formula::of(r"\frac{\ell_0}{\bar{\ell}}")
            .is(tex::ratio(fixed, tex::number(mean)))
            .comes_to(fixed as f64 / mean),
    );
}

pub fn bounds(work: &mut Worked, problem: &Rc<Problem>) {
    let (lower, length) = (problem.least_length(), problem.extension);
    let upper = lower + 1.0 / length as f64;
    let (sentence, below) = if lower > 0.0 {
        (t!("huffman.bounds.method"), Relation::Below)
    } else {
        (t!("huffman.bounds.certain"), Relation::AtMost)
    };
    let between = |lower: &str, gap: &str| {
        Formula::of(lower)
            .then(Relation::AtMost, r"\bar{\ell}")
            .then(below, format!("{lower}+{gap}"))
    };
    // As one group, both bounds are the result.
    let with_numbers =
        format!("{{{}}}", between(&tex::number(lower), &tex::ratio(1, length)).latex());
    work.say(sentence);
    work.formula(between(r"\frac{H}{\log_2 D}", r"\frac{1}{L}").ends(
        Relation::Implies,
        with_numbers,
        None,
    ));
    work.answer(Answer::numbers("bounds", &[lower, upper]));
    work.figures([convergence(problem.clone())]);
}

fn convergence(problem: Rc<Problem>) -> Figure {
    const LOWER: Pen = Pen::new(Tone::Ink, 1.8);
    const UPPER: Pen = Pen::new(Tone::Discarded, 1.5).dashed();
    let lower = problem.least_length();
    let draw = move |scene: &mut Scene| {
        let last = MAX_CHARTED_EXTENSION.max(problem.extension.min(12));
        let mean = |length: usize| {
            let code = problem.code(
                length,
                if length == problem.extension { MAX_SYMBOLS } else { MAX_CHARTED },
            )?;
            Some((length as f64, code.mean_length() / length as f64))
        };
        let points: Vec<_> = (1..=last).filter_map(mean).collect();
        let last = points.len().max(2);
        let chart = scene.chart(
            scene.area(),
            Axis::whole(t!("huffman.axis.extension"), 0.7, last as f64 + 0.3),
            Axis::linear(t!("huffman.axis.length"), lower - 0.08, lower + 1.05).unsigned(),
        );
        chart.horizontal(scene, lower, LOWER);
        chart.curve(scene, sample(1.0, last as f64, 60, |length| lower + 1.0 / length), UPPER);
        chart.curve(scene, points.iter().copied(), Pen::new(Tone::Decided, 1.5));
        for point in points {
            chart.dot(
                scene,
                point,
                if point.0 == problem.extension as f64 { 7.0 } else { 4.0 },
                Tone::Decided,
            );
            scene.on_click(Area::around(chart.at(point), 32.0, 32.0), move || {
                Edit::set(EXTENSION, point.0).and(STEP, "")
            });
        }
    };
    Figure::new(t!("huffman.figure.bounds", lower = show::number(lower)), |_| 250.0, draw)
        .key(Swatch::Dot(Tone::Decided), t!("huffman.key.code"))
        .key(UPPER, t!("huffman.key.upper"))
        .key(LOWER, t!("huffman.key.entropy"))
}
