//! Decoding one word, step by step.

use std::rc::Rc;

use super::study::{Correction, Study};
use crate::{
    link::Edit,
    math::{Symbol, weight},
    solution::{Step, Stepper},
    text::{Text, Tone, math, t},
};

/// The most received words that get a button under the figure.
const MAX_WORD_BUTTONS: usize = 8;

/// In the order in which they happen.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Stage {
    Arrive,
    /// The column of H at this position joins the sum.
    Add(usize),
    LookUp,
    Correct,
    Done,
}

impl Stage {
    fn all(study: &Study) -> Vec<Self> {
        let word = study.shown();
        let columns = (0..word.received.len())
            .filter(|&at| word.received[at] != 0 && !word.syndrome.is_empty());
        let decoding = word.correction.iter().flat_map(|_| [Self::LookUp, Self::Correct]);
        [Self::Arrive]
            .into_iter()
            .chain(columns.map(Self::Add))
            .chain(decoding)
            .chain([Self::Done])
            .collect()
    }

    pub fn at(study: &Study, step: usize) -> Self {
        Self::all(study).get(step).copied().unwrap_or(Self::Done)
    }
}

/// The sum of the columns that the first `count` received symbols pick.
pub fn partial_syndrome(study: &Study, count: usize) -> Vec<Symbol> {
    let mut word = study.shown().received.clone();
    word[count..].fill(0);
    study.code().syndrome(&word)
}

pub fn stepper(study: &Rc<Study>) -> Stepper {
    let (study, stages) = (study.clone(), Stage::all(study));
    Stepper::new(stages.len() - 1, move |step| {
        let word = study.shown();
        let (label, sentence) = match (Stage::at(&study, step), &word.correction) {
            (Stage::Arrive, _) => (
                t!("block.stage.arrive"),
                t!("block.step.arrive", word = study.word(&word.received)),
            ),
            (Stage::Add(position), _) => (
                t!("block.stage.add", step = step, count = weight(&word.received)),
                add(&study, position),
            ),
            (_, None) => (
                t!("block.stage.done"),
                t!("block.step.syndrome-only", syndrome = study.word(&word.syndrome)),
            ),
            (Stage::LookUp, Some(correction)) => {
                (t!("block.stage.look-up"), look_up(&study, correction))
            }
            (Stage::Correct, Some(correction)) => (
                t!("block.stage.correct"),
                t!(
                    "block.step.correct",
                    received = study.word(&word.received),
                    error = study.word(&correction.error).toned(Tone::Error),
                    codeword = study.word(&correction.codeword).toned(Tone::Decided),
                ),
            ),
            (Stage::Done, Some(correction)) => {
                (t!("block.stage.done"), verdict(&study, correction))
            }
        };
        Step { label, sentence }
    })
}

fn add(study: &Study, position: usize) -> Text {
    let (symbol, number) = (study.shown().received[position], study.number(position));
    let column = study.word(&study.code().parity_check().transpose().rows()[position]);
    t!(
        "block.step.add",
        symbol = math(format!("r_{{{number}}} = {symbol}")),
        number = number,
        before = study.word(&partial_syndrome(study, position)),
        term = if symbol == 1 { column } else { Text::join([symbol.into(), column], "·") },
        after = study.word(&partial_syndrome(study, position + 1)),
    )
}

fn look_up(study: &Study, correction: &Correction) -> Text {
    let syndrome = study.word(&study.shown().syndrome);
    let (error, count) =
        (study.word(&correction.error).toned(Tone::Error), weight(&correction.error));
    match study.table.as_ref().zip(study.shown_row()) {
        _ if count == 0 => t!("block.step.no-error"),
        None => t!("block.step.nearest", count = count, error = error),
        Some((table, row)) => match table.rivals(row, 1).0.first() {
            None => t!("block.step.look-up", syndrome = syndrome, error = error),
            Some(rival) => t!(
                "block.step.look-up-tied",
                syndrome = syndrome,
                error = error,
                rival = study.word(rival)
            ),
        },
    }
}

/// What came of the shown word, judged against the sent one where that is known.
fn verdict(study: &Study, correction: &Correction) -> Text {
    let (word, changed) = (study.shown(), weight(&correction.error));
    let message = study.word(&correction.message).toned(Tone::Decided);
    let syndrome = study.word(&word.syndrome);
    let corrects = study.corrects().unwrap_or(0);
    let Some(sent) = &study.sent else {
        return match changed {
            0 => t!("block.verdict.codeword", message = message),
            count if count <= corrects => {
                t!("block.verdict.nearest", syndrome = syndrome, count = count, message = message)
            }
            count => t!("block.verdict.doubtful", count = count, t = corrects, message = message),
        };
    };
    let count = weight(&study.code().field().difference(&word.received, sent));
    match (count, correction.codeword == *sent) {
        (0, _) => t!("block.verdict.clean", message = message),
        (_, true) if count <= corrects => {
            t!("block.verdict.right", syndrome = syndrome, count = count, message = message)
        }
        (_, true) => t!("block.verdict.lucky", count = count, t = corrects, message = message),
        _ if changed == 0 => t!("block.verdict.unseen", count = count, message = message),
        _ => t!("block.verdict.wrong", count = count, t = corrects, message = message),
    }
}

/// Puts the received word at `index` into the figure.
pub fn word_button(study: &Study, index: usize) -> Text {
    let word = study.word(&study.decodings[index].received);
    if index == study.problem.shown { word } else { word.button(Edit::set("word", index + 1)) }
}

pub fn caption(study: &Study) -> Text {
    let invitation =
        if study.q() == 2 { t!("block.caption.flip") } else { t!("block.caption.change") };
    match study.decodings.len() {
        count @ 2..=MAX_WORD_BUTTONS => {
            let words = Text::join((0..count).map(|index| word_button(study, index)), " ");
            Text::join([invitation, t!("block.caption.words", words = words)], " ")
        }
        _ => invitation,
    }
}
