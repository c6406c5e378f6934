//! Decoding one word, step by step.

use std::rc::Rc;

use super::{
    SHOWN_WORD,
    analysis::{Analysis, Correction},
    erasures, hamming,
};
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
    /// The table gives the error, or for erasures the sum gives the equations.
    LookUp,
    Correct,
    Done,
}

impl Stage {
    fn all(analysis: &Analysis) -> Vec<Self> {
        let word = analysis.shown();
        let columns = (0..word.received.len())
            .filter(|&at| word.received[at] != 0 && !word.syndrome.is_empty());
        let look_up = (word.correction.is_some() || word.erased.is_some()).then_some(Self::LookUp);
        let decoding = look_up.into_iter().chain(word.correction.as_ref().map(|_| Self::Correct));
        [Self::Arrive]
            .into_iter()
            .chain(columns.map(Self::Add))
            .chain(decoding)
            .chain([Self::Done])
            .collect()
    }

    pub fn at(analysis: &Analysis, step: usize) -> Self {
        Self::all(analysis).get(step).copied().unwrap_or(Self::Done)
    }
}

/// The sum of the columns that the first `count` received symbols pick.
pub fn partial_syndrome(analysis: &Analysis, count: usize) -> Vec<Symbol> {
    let mut word = analysis.shown().received.clone();
    word[count..].fill(0);
    analysis.code().syndrome(&word)
}

pub fn stepper(analysis: &Rc<Analysis>) -> Stepper {
    let (analysis, stages) = (analysis.clone(), Stage::all(analysis));
    Stepper::new(stages.len() - 1, move |step| {
        let word = analysis.shown();
        let stage = Stage::at(&analysis, step);
        let (label, sentence) = match (stage, &word.correction) {
            _ if word.erased.is_some() && !matches!(stage, Stage::Add(_)) => {
                erased_step(&analysis, stage)
            }
            (Stage::Arrive, _) => (
                t!("block.stage.arrive"),
                t!("block.step.arrive", word = analysis.word(&word.received)),
            ),
            (Stage::Add(position), _) => (
                t!("block.stage.add", step = step, count = weight(&word.received)),
                add(&analysis, position),
            ),
            (_, None) => (
                t!("block.stage.done"),
                t!("block.step.syndrome-only", syndrome = analysis.word(&word.syndrome)),
            ),
            (Stage::LookUp, Some(correction)) => {
                let sentences = hamming::position(&analysis)
                    .into_iter()
                    .chain([look_up(&analysis, correction)]);
                (t!("block.stage.look-up"), Text::join(sentences, " "))
            }
            (Stage::Correct, Some(correction)) => (
                t!("block.stage.correct"),
                t!(
                    "block.step.correct",
                    received = analysis.word(&word.received),
                    error = analysis.word(&correction.error).toned(Tone::Error),
                    codeword = analysis.word(&correction.codeword).toned(Tone::Decided),
                ),
            ),
            (Stage::Done, Some(correction)) => {
                (t!("block.stage.done"), verdict(&analysis, correction))
            }
        };
        Step { label, sentence }
    })
}

/// The steps in which a word with erasures differs.
fn erased_step(analysis: &Analysis, stage: Stage) -> (Text, Text) {
    let word = analysis.shown();
    let outcome =
        || Text::join(word.erased.iter().map(|erased| erasures::outcome(analysis, erased)), "");
    match (stage, &word.correction) {
        (Stage::Arrive, _) => (
            t!("block.stage.arrive"),
            t!("block.step.arrive-erased", word = analysis.arrived(word)),
        ),
        (Stage::LookUp, _) => (t!("block.stage.equations"), t!("block.step.equations")),
        (Stage::Done, Some(correction)) => {
            let message = analysis.word(&correction.message).toned(Tone::Decided);
            let verdict = match &analysis.sent {
                Some(sent) if *sent != correction.codeword => {
                    let count = weight(&word.errors(analysis.code(), sent));
                    t!("block.verdict.filled-wrong", count = count, message = message)
                }
                _ => t!(
                    "block.verdict.filled",
                    codeword = analysis.word(&correction.codeword),
                    message = message
                ),
            };
            (t!("block.stage.done"), verdict)
        }
        (Stage::Done, None) => (t!("block.stage.done"), outcome()),
        _ => (t!("block.stage.solve"), outcome()),
    }
}

fn add(analysis: &Analysis, position: usize) -> Text {
    let (symbol, number) = (analysis.shown().received[position], analysis.number(position));
    let column = analysis.word(&analysis.code().parity_check().transpose().rows()[position]);
    t!(
        "block.step.add",
        symbol = math(format!("r_{{{number}}} = {symbol}")),
        number = number,
        before = analysis.word(&partial_syndrome(analysis, position)),
        term = if symbol == 1 { column } else { Text::join([symbol.into(), column], "·") },
        after = analysis.word(&partial_syndrome(analysis, position + 1)),
    )
}

fn look_up(analysis: &Analysis, correction: &Correction) -> Text {
    let syndrome = analysis.word(&analysis.shown().syndrome);
    let (error, count) =
        (analysis.word(&correction.error).toned(Tone::Error), weight(&correction.error));
    match analysis.table.as_ref().zip(analysis.shown_row()) {
        _ if count == 0 => t!("block.step.no-error"),
        None => t!("block.step.nearest", count = count, error = error),
        Some((table, row)) => match table.rivals(row, 1).0.first() {
            None => t!("block.step.look-up", syndrome = syndrome, error = error),
            Some(rival) => t!(
                "block.step.look-up-tied",
                syndrome = syndrome,
                error = error,
                rival = analysis.word(rival)
            ),
        },
    }
}

/// What came of the shown word, judged against the sent one where that is known.
fn verdict(analysis: &Analysis, correction: &Correction) -> Text {
    let (word, changed) = (analysis.shown(), weight(&correction.error));
    let message = analysis.word(&correction.message).toned(Tone::Decided);
    let syndrome = analysis.word(&word.syndrome);
    let corrects = analysis.corrects().unwrap_or(0);
    let Some(sent) = &analysis.sent else {
        return match changed {
            0 => t!("block.verdict.codeword", message = message),
            count if count <= corrects => {
                t!("block.verdict.nearest", syndrome = syndrome, count = count, message = message)
            }
            count => t!("block.verdict.doubtful", count = count, t = corrects, message = message),
        };
    };
    let count = weight(&analysis.code().field().difference(&word.received, sent));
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
pub fn word_button(analysis: &Analysis, index: usize) -> Text {
    let word = analysis.arrived(&analysis.decodings[index]);
    if index == analysis.problem.shown {
        word
    } else {
        word.button(Edit::set(SHOWN_WORD, index + 1))
    }
}

pub fn caption(analysis: &Analysis) -> Text {
    let invitation =
        if analysis.q() == 2 { t!("block.caption.flip") } else { t!("block.caption.change") };
    let invitation = Text::join([invitation, t!("block.caption.erase")], " ");
    match analysis.decodings.len() {
        count @ 2..=MAX_WORD_BUTTONS => {
            let words = Text::join((0..count).map(|index| word_button(analysis, index)), " ");
            Text::join([invitation, t!("block.caption.words", words = words)], " ")
        }
        _ => invitation,
    }
}
