//! What each step of the decoder found, in words.

use std::rc::Rc;

use super::{
    code_problem::{Problem, Stage},
    correcting::{against_sent, reason},
    locating::{FEW_TERMS, letters},
};
use crate::{
    coding::algebraic::{Trace, root_for},
    notation::show,
    solution::{Step, Stepper},
    text::{Text, t},
};

pub fn stepper(problem: &Rc<Problem>) -> Stepper {
    let problem = problem.clone();
    Stepper::new(problem.stages.len() - 1, move |step| {
        let stage = problem.stage(step);
        Step { label: label(stage), sentence: sentence(&problem, stage).unwrap_or("".into()) }
    })
}

fn label(stage: Stage) -> Text {
    match stage {
        Stage::Received => t!("algebra.row.received"),
        Stage::Syndrome(_) => t!("algebra.row.syndromes"),
        Stage::Erasures | Stage::Locating(_) | Stage::Locator => t!("algebra.row.locator"),
        Stage::Search(_) => t!("algebra.label.search"),
        Stage::Value(_) => t!("algebra.row.values"),
        Stage::Verdict => t!("algebra.label.verdict"),
    }
}

/// A stage is listed only if the decoder reached it, so each has its sentence.
fn sentence(problem: &Problem, stage: Stage) -> Option<Text> {
    let Problem { code, format, decoding, .. } = problem;
    let (field, shown) = (code.field(), |element| format.writer.shown(element));
    Some(match stage {
        Stage::Received => t!("algebra.step.received"),
        Stage::Syndrome(index) => t!(
            "algebra.step.syndrome",
            root = format.writer.power(field.exp(code.design().exponent(index))),
            name = format!("S{}", show::subscript(index + 1)),
            value = shown(decoding.syndromes[index])
        ),
        Stage::Erasures => {
            let left = decoding.location.as_ref()?.modified_syndromes.len();
            t!("algebra.step.erasures", left = left)
        }
        Stage::Locating(row) => locating(problem, &decoding.location.as_ref()?.trace, row),
        Stage::Locator => match decoding.search.as_ref()?.degree() {
            0 => t!("algebra.search.constant"),
            degree => t!("algebra.step.locator", count = degree),
        },
        Stage::Search(position) => {
            let root = shown(root_for(field, position));
            match decoding.search.as_ref()?.values[position] {
                0 => t!("algebra.step.root", position = position, root = root),
                value => {
                    t!(
                        "algebra.step.no-root",
                        position = position,
                        root = root,
                        value = shown(value)
                    )
                }
            }
        }
        Stage::Value(position) => {
            let symbol = decoding.repair.as_ref()?.word[position];
            let value = symbol ^ problem.received[position].unwrap_or(0);
            t!(
                "algebra.step.value",
                position = position,
                value = shown(value),
                symbol = shown(symbol)
            )
        }
        Stage::Verdict => match decoding.outcome() {
            Ok(_) => against_sent(problem).unwrap_or(t!("algebra.correct.check")),
            Err(failure) => reason(problem, failure),
        },
    })
}

fn locating(problem: &Problem, trace: &Trace, row: usize) -> Text {
    let (format, (sequence, _)) = (&problem.format, letters(problem));
    match trace {
        Trace::Iterations(rows) => {
            let (now, name) = (&rows[row], format!("{sequence}{}", show::subscript(row)));
            let sentence = match now.discrepancy {
                0 => return t!("algebra.step.predicted", name = name),
                _ if now.length > rows[row - 1].length => t!("algebra.step.longer"),
                _ => t!("algebra.step.mended"),
            };
            let value = format.writer.shown(now.discrepancy);
            sentence.with("name", name).with("value", value).with("length", now.length)
        }
        Trace::Divisions(rows) => t!(
            "algebra.step.division",
            quotient = format.abridged(&rows[row].quotient, FEW_TERMS),
            remainder = format.abridged(&rows[row].remainder, FEW_TERMS)
        ),
        Trace::Determinants(rows) => match rows[row] {
            (count, 0) => t!("algebra.step.singular", count = count),
            (count, value) => {
                t!("algebra.step.regular", count = count, value = format.writer.shown(value))
            }
        },
    }
}
