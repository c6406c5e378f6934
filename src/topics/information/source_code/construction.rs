//! The working and the steps that build a code. Every method makes its words in dictionary order, so a step or a row
//! is a place in that order, or else one of Fano's splits.

use std::{ops::Range, rc::Rc};

use super::{
    super::exact,
    problem::{Origin, Problem},
};
use crate::{
    info::{Expansions, Fano},
    notation::{show, tex},
    solution::{Answer, Formula, HEADLINE_BITS, Row, Step, Stepper, Table, Worked},
    text::{Text, Tone, digits, math, t},
};

const PLACES: usize = 8;
/// The digits of an expansion that are shown beyond the word.
const BEYOND: usize = 3;

pub fn stepper(problem: &Rc<Problem>) -> Option<Stepper> {
    let count = match &problem.origin {
        Origin::Nothing | Origin::Typed => 0,
        Origin::Fano(fano) => fano.splits.len(),
        _ => problem.code.words.len(),
    };
    let problem = problem.clone();
    let step = move |step: usize| match (step, &problem.origin) {
        (0, _) => Step { label: t!("viterbi.label.start"), sentence: rule(&problem) },
        _ if step > count => {
            Step { label: t!("source.finished"), sentence: t!("source-code.step.done") }
        }
        (_, Origin::Fano(fano)) => Step {
            label: t!("source-code.label.split", step = step, count = count),
            sentence: split_sentence(&problem, fano, step - 1),
        },
        _ => Step {
            label: t!("source-code.label.word", step = step, count = count),
            sentence: word_sentence(&problem, step - 1),
        },
    };
    (count > 0).then(|| Stepper::new(count + 1, step))
}

fn rule(problem: &Problem) -> Text {
    match problem.origin {
        Origin::Shannon(_) => t!("source-code.words.shannon"),
        Origin::Elias(_) => t!("source-code.words.elias"),
        Origin::Fano(_) => t!("source-code.words.fano"),
        _ => t!("source-code.words.canonical"),
    }
}

/// Some neighbours in Fano's list, with their probability: `B C (0.34)`.
pub fn part(problem: &Problem, fano: &Fano, places: Range<usize>) -> Text {
    let share = exact::text(&fano.weights.share(places.clone()), PLACES);
    Text::Joined(vec![
        problem.group(&problem.code.sorted[places]),
        "\u{a0}(".into(),
        share,
        ")".into(),
    ])
}

fn split_sentence(problem: &Problem, fano: &Fano, index: usize) -> Text {
    let split = &fano.splits[index];
    let start = &problem.code.words[problem.code.sorted[split.at]][..split.depth];
    let [zero, one] =
        [0, 1].map(|digit| problem.shown(&[start, &[digit]].concat()).toned(Tone::Decided));
    t!(
        "source-code.step.split",
        upper = part(problem, fano, split.group.start..split.at),
        lower = part(problem, fano, split.at..split.group.end),
        zero = zero,
        one = one
    )
}

/// The point of a symbol in the code's radix, with the digits that are kept in the colour of results.
fn expansion(problem: &Problem, expansions: &Expansions, place: usize) -> Text {
    let length = problem.lengths[problem.code.sorted[place]];
    let all = expansions.points[place].expansion(problem.radix, length + BEYOND);
    let (kept, dropped) = all.split_at(length);
    Text::Joined(vec![
        problem.shown(kept).toned(Tone::Decided),
        digits(problem.alphabet.spell(dropped) + "…").toned(Tone::Quiet),
    ])
}

fn word_sentence(problem: &Problem, place: usize) -> Text {
    let symbol = problem.code.sorted[place];
    let sentence = match &problem.origin {
        Origin::Shannon(expansions) | Origin::Elias(expansions) => t!(
            "source-code.step.expansion",
            p = exact::text(&expansions.weights.probability(place), PLACES),
            point = exact::text(&expansions.points[place], PLACES),
            radix = problem.radix,
            expansion = Text::Joined(vec![
                digits(show::with_mark("0.", ",")),
                expansion(problem, expansions, place)
            ])
        ),
        _ if place == 0 => t!("source-code.step.first"),
        _ => t!("source-code.step.next", before = problem.word(problem.code.sorted[place - 1])),
    };
    sentence
        .with("name", problem.name(symbol))
        .with("length", problem.lengths[symbol])
        .with("word", problem.word(symbol).toned(Tone::Decided))
}

pub fn words(work: &mut Worked, problem: &Rc<Problem>) {
    let log = format!(r"\lceil -{{\log_{{{}}} p_i}} \rceil", problem.radix);
    let before = r"\sum_{j<i} p_j";
    match &problem.origin {
        Origin::Nothing | Origin::Typed => return,
        Origin::Lengths if !problem.has_words() => {
            work.say(t!("source-code.words.none"));
            return;
        }
        Origin::Lengths => work.say(rule(problem)).table(canonical_table(problem)),
        Origin::Shannon(_) => work
            .say(rule(problem))
            .formulas([Formula::of(r"\ell_i").is(log), Formula::of("F_i").is(before)])
            .table(expansion_table(problem, "F_i")),
        Origin::Elias(_) => work
            .say(rule(problem))
            .formulas([
                Formula::of(r"\ell_i").is(log + " + 1"),
                Formula::of(r"\bar{F}_i").is(format!("{before} + {}", tex::ratio("p_i", 2))),
            ])
            .table(expansion_table(problem, r"\bar{F}_i")),
        Origin::Fano(fano) if fano.splits.is_empty() => work,
        Origin::Fano(fano) => {
            work.say(rule(problem)).table(split_table(problem, fano.splits.len()))
        }
    };
    if problem.lengths.len() == 1 {
        work.say(t!("source-code.words.lone"));
    }
    let words = problem.code.words.iter().map(|word| problem.alphabet.spell(word)).collect();
    let answer = Answer::list("words", words, |word: &String| digits(word)).toned(Tone::Decided);
    if problem.lengths.iter().sum::<usize>() > HEADLINE_BITS {
        work.say(t!("source-code.words.order")).answer(answer);
    } else {
        work.give(answer);
    }
}

/// A table whose rows are the steps after the first.
fn stepped(headers: Vec<Text>, count: usize, row: impl Fn(usize) -> Row + 'static) -> Table {
    Table::new(headers, count, row)
        .with_focus(move |step| step.checked_sub(1).filter(|&row| row < count))
}

fn canonical_table(problem: &Rc<Problem>) -> Table {
    let headers =
        vec![t!("source-code.column.symbol"), math(r"\ell_i"), t!("source-code.column.word")];
    let (count, problem) = (problem.lengths.len(), problem.clone());
    stepped(headers, count, move |place| {
        let symbol = problem.code.sorted[place];
        let word = problem.word(symbol).toned(Tone::Decided);
        Row {
            cells: vec![problem.name(symbol), problem.lengths[symbol].into(), word],
            key: Some(symbol as u64),
        }
    })
}

fn expansion_table(problem: &Rc<Problem>, point: &str) -> Table {
    let headers = vec![
        t!("source-code.column.symbol"),
        math("p_i"),
        math(format!(r"-{{\log_{{{}}} p_i}}", problem.radix)),
        math(r"\ell_i"),
        math(point),
        t!("source-code.column.expansion", radix = problem.radix),
        t!("source-code.column.word"),
    ];
    let (count, problem) = (problem.lengths.len(), problem.clone());
    stepped(headers, count, move |place| {
        let (Origin::Shannon(expansions) | Origin::Elias(expansions)) = &problem.origin else {
            return Vec::new().into();
        };
        let (symbol, p) = (problem.code.sorted[place], expansions.weights.probability(place));
        let cells = vec![
            problem.name(symbol),
            exact::text(&p, PLACES),
            show::number(p.information() / (problem.radix as f64).log2()).into(),
            problem.lengths[symbol].into(),
            exact::text(&expansions.points[place], PLACES),
            expansion(&problem, expansions, place),
            problem.word(symbol).toned(Tone::Decided),
        ];
        Row { cells, key: Some(symbol as u64) }
    })
}

fn split_table(problem: &Rc<Problem>, count: usize) -> Table {
    let headers = vec![
        t!("source-code.column.start"),
        t!("source-code.column.takes", digit = 0),
        t!("source-code.column.takes", digit = 1),
    ];
    let problem = problem.clone();
    stepped(headers, count, move |index| {
        let Origin::Fano(fano) = &problem.origin else { return Vec::new().into() };
        let split = &fano.splits[index];
        let start = &problem.code.words[problem.code.sorted[split.at]][..split.depth];
        Row::from(vec![
            if start.is_empty() { "–".into() } else { problem.shown(start) },
            part(&problem, fano, split.group.start..split.at),
            part(&problem, fano, split.at..split.group.end),
        ])
    })
}
