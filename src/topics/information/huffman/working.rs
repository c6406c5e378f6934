//! The working: the entropy, the merges, the code, its measures, and the source coding bounds.

use std::rc::Rc;

use serde_json::{Map, Value};

use super::problem::{Built, Problem};
use crate::{
    info::{Placement, entropy},
    link::Edit,
    notation::{Unit, show, tex},
    plot::{Axis, Figure, Pen, Scene, Swatch, sample},
    solution::{Answer, Row, Solution, Table},
    text::{Text, Tone, digits, math, t},
};

const SHOWN_TERMS: usize = 6;
/// The chart builds the codes of other extensions up to this many symbols.
const MAX_CHARTED: usize = 1024;
const MAX_CHARTED_EXTENSION: usize = 8;

pub fn source_entropy(problem: &Problem, solution: &mut Solution) {
    let section = solution.section(t!("huffman.entropy"));
    if let Some(counts) = &problem.counts {
        let total = tex::number(counts.iter().sum());
        let share = |(index, &count): (usize, &f64)| {
            format!(
                "p_{index} = {} = {}",
                tex::ratio(tex::number(count), &total),
                tex::number(problem.probabilities[index - 1])
            )
        };
        section
            .say(t!("huffman.entropy.counts", total = math(&total)))
            .formulas((1..).zip(counts).take(SHOWN_TERMS).map(share));
    }
    let bits = tex::decided(tex::quantity(entropy(&problem.probabilities), Unit::Bit));
    section.say(t!("huffman.entropy.method")).formula(format!(
        r"H = -\sum_i p_i\,{{\log_2 p_i}} = {} = {bits}",
        tex::entropy_terms(&problem.probabilities)
    ));
}

pub fn merges(built: &Rc<Built>, solution: &mut Solution) {
    let (problem, code, count) = (&built.problem, &built.code, built.code.merges.len());
    let section = solution.section(t!("huffman.merges"));
    if problem.extension > 1 {
        section.say(t!(
            "huffman.merges.extension",
            length = problem.extension,
            count = code.symbols
        ));
    }
    if problem.radix > 2 {
        section.say(t!(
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
    let listed = built.clone();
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
    section
        .say(t!("huffman.merges.method", radix = problem.radix, rule = rule))
        .table(table.with_focus(move |step| step.checked_sub(1).filter(|&merge| merge < count)));
}

pub fn table(built: &Rc<Built>, solution: &mut Solution) {
    let listed = built.clone();
    let headers = vec![
        t!("huffman.column.symbol"),
        math("p_i"),
        t!("huffman.column.word"),
        math(r"\ell_i"),
        math(r"p_i\ell_i"),
    ];
    let table = Table::new(headers, built.names.len(), move |symbol| {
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
    let mut code = Map::new();
    built
        .names
        .iter()
        .zip(&built.words)
        .for_each(|(name, word)| _ = code.insert(name.clone(), Value::from(word.as_str())));
    let entry = |symbol: usize| {
        Text::Joined(vec![built.name(symbol), "\u{a0}→\u{a0}".into(), digits(&built.words[symbol])])
    };
    let first = if built.problem.descending { built.problem.radix - 1 } else { 0 };
    solution
        .section(t!("huffman.code"))
        .say(t!(
            "huffman.code.method",
            digit = digits(char::from_digit(first as u32, 36).unwrap_or('0'))
        ))
        .table(table)
        .answer(Answer::new("code", code, |_| Answer::abridged((0..built.names.len()).map(entry))));
}

pub fn measures(built: &Built, solution: &mut Solution) {
    let (problem, block, mean) = (&built.problem, built.code.mean_length(), built.mean_length());
    let symbols =
        || built.code.probabilities.iter().zip(&built.words).map(|(&p, word)| (p, word.len()));
    let variance: f64 = symbols().map(|(p, length)| p * (length as f64 - block).powi(2)).sum();
    let variance = if variance < 1e-20 { 0.0 } else { variance };
    let kraft: f64 =
        symbols().map(|(_, length)| (problem.radix as f64).powi(-(length as i32))).sum();
    let efficiency = problem.least_length() / mean;
    solution.answers.extend([
        Answer::number("mean_length", mean).toned(Tone::Decided),
        Answer::new("efficiency", efficiency, |share| {
            format!("{}\u{a0}%", show::number(100.0 * share)).into()
        }),
        Answer::number("variance", variance),
        Answer::fraction("kraft_sum", kraft),
    ]);
    let sum = |term: &dyn Fn(f64, usize) -> String| {
        tex::sum(symbols().map(|(p, length)| term(p, length)), SHOWN_TERMS)
    };
    let name = if problem.extension > 1 { r"\bar{\ell}_L" } else { r"\bar{\ell}" };
    let section = solution.section(t!("huffman.measures"));
    section.say(t!("huffman.measures.mean")).formula(format!(
        r"{name} = \sum_i p_i\ell_i = {} = {}",
        sum(&|p, length| format!(r"{}\cdot {length}", tex::number(p))),
        tex::decided(tex::number(block))
    ));
    if problem.extension > 1 {
        section.formula(format!(
            r"\bar{{\ell}} = \frac{{{name}}}{{L}} = {} = {}",
            tex::ratio(tex::number(block), problem.extension),
            tex::decided(tex::number(mean))
        ));
    }
    let below = format!(r"{}\,{{\log_2 {}}}", tex::number(mean), problem.radix);
    section
        .say(t!("huffman.measures.efficiency"))
        .formula(format!(
            r"\eta = \frac{{H}}{{\bar{{\ell}}\,{{\log_2 D}}}} = {} = {}",
            tex::ratio(tex::number(entropy(&problem.probabilities)), below),
            tex::decided(tex::number(efficiency))
        ))
        .say(t!("huffman.measures.variance"))
        .formula(format!(
            r"\sigma^2 = \sum_i p_i(\ell_i-{name})^2 = {} = {}",
            sum(&|p, length| format!(r"{}\,({length}-{})^2", tex::number(p), tex::number(block))),
            tex::number(variance)
        ))
        .say(t!("huffman.measures.kraft"))
        .formula(format!(
            r"\sum_i D^{{-\ell_i}} = {} = {}",
            sum(&|_, length| format!("{}^{{-{length}}}", problem.radix)),
            tex::result(kraft)
        ));
}

pub fn bounds(problem: &Rc<Problem>, solution: &mut Solution) {
    let (lower, length) = (problem.least_length(), problem.extension);
    let upper = lower + 1.0 / length as f64;
    let (sentence, below) = if lower > 0.0 {
        (t!("huffman.bounds.method"), "<")
    } else {
        (t!("huffman.bounds.certain"), r"\le")
    };
    solution
        .section(t!("huffman.bounds"))
        .say(sentence)
        .formula(format!(
            r"\frac{{H}}{{\log_2 D}}\le\bar{{\ell}}{below}\frac{{H}}{{\log_2 D}}+\frac{{1}}{{L}} \Rightarrow {0}\le\bar{{\ell}}{below} {0}+{1}",
            tex::number(lower),
            tex::ratio(1, length)
        ))
        .answer(Answer::numbers("bounds", &[lower, upper]))
        .figures([convergence(problem.clone())]);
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
                if length == problem.extension { super::MAX_SYMBOLS } else { MAX_CHARTED },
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
            scene.on_click(crate::plot::Area::around(chart.at(point), 32.0, 32.0), move || {
                Edit::set("extension", point.0).and("step", "")
            });
        }
    };
    Figure::new(t!("huffman.figure.bounds", lower = show::number(lower)), |_| 250.0, draw)
        .key(Swatch::Dot(Tone::Decided), t!("huffman.key.code"))
        .key(UPPER, t!("huffman.key.upper"))
        .key(LOWER, t!("huffman.key.entropy"))
}
