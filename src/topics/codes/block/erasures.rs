//! The working for a word with erasures: its equations, and their solution or why there is none.

use std::rc::Rc;

use super::{
    DECODE, DISTANCE, FILL,
    analysis::{Analysis, Erased},
    matrices::elimination,
};
use crate::{
    coding::Filling,
    math::{Symbol, weight},
    notation::tex,
    solution::{Answer, Formula, Relation, Solution, Worked},
    text::{Text, Tone, math, t},
};

/// With more terms than this in all, the checks are given only as a matrix.
const MAX_WRITTEN_TERMS: usize = 512;

fn name(analysis: &Analysis, position: usize) -> String {
    format!("c_{{{}}}", analysis.number(position))
}

/// `c₂ = 1, c₅ = 0`.
fn assignments(analysis: &Analysis, values: impl Iterator<Item = (usize, Symbol)>) -> Text {
    Text::join(values.map(|(at, value)| math(format!("{} = {value}", name(analysis, at)))), ", ")
}

/// In a few words, why a word has no codeword.
pub fn failure(erased: &Erased) -> Text {
    match erased.solved.filling {
        Filling::Several { .. } => t!("block.erasures.several-fit"),
        _ => t!("block.erasures.none-fits"),
    }
}

/// What the equations of the shown word come to.
pub fn outcome(analysis: &Analysis, erased: &Erased) -> Text {
    let places = erased.solved.places.iter().copied();
    match &erased.solved.filling {
        Filling::Unique(codeword) => {
            t!(
                "block.erasures.unique",
                values = assignments(analysis, places.map(|at| (at, codeword[at])))
            )
        }
        Filling::Several { free, hidden, values } => {
            let count = math(format!("{}^{{{free}}}", analysis.q()));
            let reason =
                t!("block.erasures.several", hidden = analysis.word(hidden), count = count);
            let known = places.zip(values).filter_map(|(at, value)| Some((at, (*value)?)));
            let agreed = (values.iter().any(Option::is_some))
                .then(|| t!("block.erasures.agreed", values = assignments(analysis, known)));
            Text::join([reason].into_iter().chain(agreed), " ")
        }
        Filling::Contradictory => {
            let sequel = match (&analysis.shown().correction, erased.corrects) {
                (Some(found), _) => t!("block.erasures.corrected", count = weight(&found.error)),
                (None, Some(0)) => t!("block.erasures.no-room"),
                (None, Some(most)) => t!("block.erasures.beyond", t = most),
                (None, None) => t!("block.erasures.unsearched"),
            };
            Text::join([t!("block.erasures.contradictory"), sequel], " ")
        }
    }
}

/// Each check with the symbols that arrived put in, and then with their sum taken across.
fn checks(analysis: &Analysis, erased: &Erased) -> Vec<Formula> {
    let (word, places) = (analysis.shown(), &erased.solved.places);
    let put_in = |at: usize| {
        if word.is_erased(at) { name(analysis, at) } else { word.received[at].to_string() }
    };
    let line = |(check, equation): (&Vec<Symbol>, &Vec<Symbol>)| {
        let unknown =
            analysis.combination(&equation[..places.len()], |at| name(analysis, places[at]));
        Formula::of(analysis.combination(check, put_in))
            .is(0)
            .then(Relation::Implies, unknown)
            .comes_to(equation[places.len()])
    };
    analysis
        .code()
        .parity_check()
        .rows()
        .iter()
        .zip(erased.solved.equations.rows())
        .map(line)
        .collect()
}

pub fn working(work: &mut Worked, analysis: &Rc<Analysis>, erased: &Erased) {
    let (code, word, solved) = (analysis.code(), analysis.shown(), &erased.solved);
    let unknowns = Text::join(solved.places.iter().map(|&at| math(name(analysis, at))), ", ");
    work.say(t!(
        "block.erasures.method",
        word = analysis.arrived(word),
        unknowns = unknowns,
        q = analysis.q()
    ));
    let terms: usize = code.parity_check().rows().iter().map(|row| weight(row)).sum();
    if (1..=MAX_WRITTEN_TERMS).contains(&terms) {
        work.formulas(checks(analysis, erased));
    }
    if solved.reduction.start.height() > 0 {
        work.say(t!("block.erasures.eliminate"));
        elimination(work, analysis, r"[\,A\mid b\,]", solved.reduction.clone());
    }
    work.say(outcome(analysis, erased));
    if let (Filling::Contradictory, Some(distance)) = (&solved.filling, analysis.distance())
        && let Some(most @ 1..) = erased.corrects
    {
        work.after.push(DISTANCE.key);
        work.formula(
            Formula::of("t")
                .is(r"\left\lfloor\frac{d_{\min}-1-e}{2}\right\rfloor")
                .is(format!(
                    r"\left\lfloor\frac{{{distance}-1-{}}}{{2}}\right\rfloor",
                    solved.places.len()
                ))
                .comes_to(most),
        );
    }
    if let Some(found) = &word.correction {
        let symbol = |at: usize| match found.codeword[at] {
            symbol if word.is_erased(at) || found.error[at] != 0 => {
                tex::toned(Tone::Decided, symbol)
            }
            symbol => symbol.to_string(),
        };
        let gap = if analysis.q() > 10 { r"\;" } else { "" };
        work.formulas([
            Formula::of(r"\hat{c}")
                .comes_to((0..code.n()).map(symbol).collect::<Vec<_>>().join(gap)),
            Formula::of(r"\hat{m}G")
                .is(r"\hat{c}")
                .then(Relation::Implies, r"\hat{m}")
                .gives(analysis.tex(&found.message)),
        ]);
    }
}

/// Whether every word with erasures has its codeword, and what is left out for their sake.
pub fn recoverable(solution: &mut Solution, analysis: &Analysis) {
    let mut words = analysis.decodings.iter().filter(|word| word.erased.is_some()).peekable();
    let work = solution.question(FILL);
    if words.peek().is_none() {
        let has_words = !analysis.problem.received.is_empty();
        work.to_settle =
            (has_words && analysis.shown().correction.is_some()).then(|| t!("block.erasures.none"));
        return;
    }
    let open: Vec<_> = words.filter(|word| word.correction.is_none()).collect();
    if analysis.shown().erased.is_none() {
        work.say(t!("block.erasures.elsewhere"));
    }
    // A search that was too long decides nothing.
    let is_lost = |erased: &Erased| {
        erased.corrects.is_some() || erased.solved.filling != Filling::Contradictory
    };
    if open.is_empty() || open.iter().flat_map(|word| &word.erased).any(is_lost) {
        work.give(Answer::flag("recoverable", open.is_empty()));
    }
    let reason =
        if open.is_empty() { t!("block.erasures.no-syndrome") } else { t!("block.erasures.open") };
    solution.hints.push(reason.clone());
    solution.question(DECODE).to_settle = Some(reason);
}
