//! The stepper: the design, each stage of the encoder, and each move of the decoder.

use std::rc::Rc;

use super::problem::{Problem, abridged, listed};
use crate::{
    coding::polar::{Cancellation, Visit},
    notation::{show, tex},
    solution::{Step, Stepper},
    text::{Text, math, t},
};

#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    Design,
    /// The encoder has reached this column.
    Encoded(usize),
    Received,
    Visiting(Visit),
    Done,
}

pub fn stages(problem: &Problem) -> Vec<Stage> {
    let mut stages = vec![Stage::Design];
    stages.extend((0..problem.sent.as_ref().map_or(0, Vec::len)).map(Stage::Encoded));
    if let Some(decoding) = &problem.decoding {
        stages.push(Stage::Received);
        stages.extend(decoding.visits.iter().copied().map(Stage::Visiting));
        stages.push(Stage::Done);
    }
    stages
}

/// The name of a ratio, in LaTeX.
pub fn ratio_name(column: usize, row: usize) -> String {
    format!("L_{{{column},{row}}}")
}

/// The call of f or g that finds a ratio, in LaTeX: in letters, and in numbers.
pub fn call(decoding: &Cancellation, visit: Visit, row: usize) -> [String; 2] {
    let (column, pair) = (visit.column, visit.pair(row));
    let names = pair.map(|row| ratio_name(column + 1, row)).join(r",\,");
    let comma = format!(r"{}\,", show::separator().trim());
    let values = pair
        .map(|row| format!("{{{}}}", tex::number(decoding.ratios[column + 1][row])))
        .join(&comma);
    if visit.is_upper() {
        return [format!("f({names})"), format!("f({values})")];
    }
    let (upper, bit) = (pair[0], u8::from(decoding.bits[column][pair[0]]));
    let name = match column {
        0 => format!(r"\hat u_{{{upper}}}"),
        _ => format!(r"\hat v_{{{column},{upper}}}"),
    };
    [format!(r"g({names},\,{name})"), format!("g({values}{comma}{bit})")]
}

/// How the bit of a position is decided, and why.
pub fn decision(problem: &Problem, decoding: &Cancellation, position: usize) -> Text {
    let ratio = decoding.ratios[0][position];
    let rule = match () {
        () if problem.is_frozen(position) && ratio < 0.0 => t!("polar.decide.overruled"),
        () if problem.is_frozen(position) => t!("polar.decide.frozen"),
        () if ratio < 0.0 => t!("polar.decide.one"),
        () if ratio > 0.0 => t!("polar.decide.zero"),
        () => t!("polar.decide.tie"),
    };
    let rule = rule.with("bit", math(format!(r"\hat u_{{{position}}}")));
    if problem.is_wrong(0, position) { t!("polar.decide.wrong", rule = rule) } else { rule }
}

pub fn ending(problem: &Problem, decoding: &Cancellation) -> Text {
    let ending = match problem.wrong_bits() {
        None => t!("polar.end.unknown"),
        Some(0) => t!("polar.end.right"),
        Some(count) => t!("polar.end.wrong", count = count),
    };
    ending.with("message", abridged(&decoding.message))
}

fn encoding(problem: &Problem, sent: &[Vec<bool>], column: usize) -> Step {
    let (count, word) = (problem.stages(), abridged(&sent[column]));
    let sentence = match column {
        0 => {
            return Step {
                label: t!("polar.label.placed"),
                sentence: t!("polar.step.placed", word = word),
            };
        }
        _ if column == count => t!("polar.step.codeword"),
        _ => t!("polar.step.stage"),
    };
    Step {
        label: t!("polar.label.stage", stage = column, count = count),
        sentence: sentence.with("span", 1usize << (column - 1)).with("word", word),
    }
}

fn visiting(problem: &Problem, decoding: &Cancellation, visit: Visit) -> Step {
    let Visit { column, first } = visit;
    let [_, numbers] = call(decoding, visit, first);
    let result = tex::number(decoding.ratios[column][first]);
    let line = math(format!("{} = {numbers} = {result}", ratio_name(column, first)));
    let sentence = match (column, visit.is_upper()) {
        (0, _) => t!("polar.step.decide", decision = decision(problem, decoding, first)),
        (_, true) => t!("polar.step.f"),
        (_, false) => t!("polar.step.g"),
    };
    Step {
        label: t!("polar.label.visit", position = first, column = column),
        sentence: sentence
            .with("first", first)
            .with("last", visit.rows().end - 1)
            .with("line", line),
    }
}

pub fn stepper(problem: &Rc<Problem>, stages: &Rc<[Stage]>) -> Stepper {
    let (problem, stages) = (problem.clone(), stages.clone());
    Stepper::new(stages.len() - 1, move |step| {
        let (label, sentence) = match (stages[step], &problem.sent, &problem.decoding) {
            (Stage::Encoded(column), Some(sent), _) => return encoding(&problem, sent, column),
            (Stage::Visiting(visit), _, Some(decoding)) => {
                return visiting(&problem, decoding, visit);
            }
            (Stage::Done, _, Some(decoding)) => {
                (t!("polar.label.done"), ending(&problem, decoding))
            }
            (Stage::Received, ..) => {
                let wrong: Vec<_> =
                    (0..problem.n()).filter(|&at| problem.is_misleading(at)).collect();
                let sentence = match wrong.len() {
                    0 => t!("polar.step.received"),
                    count => t!("polar.step.misled", count = count, rows = listed(&wrong)),
                };
                (t!("polar.label.received"), sentence)
            }
            _ => (t!("polar.label.design"), t!("polar.step.design")),
        };
        Step { label, sentence }
    })
}
