//! The decoding of one block, step by step.

use std::rc::Rc;

use super::problem::{Block, Problem, plain, sum};
use crate::{
    coding::{Ending, Lines, Pass, ProductDecoding},
    math::{Symbol, weight},
    solution::{Step, Stepper},
    text::{Text, Tone, digits, t},
};

#[derive(Clone, Copy)]
pub enum Stage {
    Received,
    /// The syndromes of a pass.
    Checked(usize),
    Corrected {
        pass: usize,
        line: usize,
    },
    Done,
}

pub fn stages(decoding: &ProductDecoding) -> Vec<Stage> {
    let of_pass = |(pass, trace): (usize, &Pass)| {
        let flipping = (0..trace.checks.len()).filter(|&line| !trace.checks[line].1.is_empty());
        [Stage::Checked(pass)]
            .into_iter()
            .chain(flipping.map(|line| Stage::Corrected { pass, line }))
            .collect::<Vec<_>>()
    };
    [Stage::Received]
        .into_iter()
        .chain(decoding.passes.iter().enumerate().flat_map(of_pass))
        .chain([Stage::Done])
        .collect()
}

impl Stage {
    /// The block as it stands.
    pub fn cells(self, block: &Block) -> Vec<Symbol> {
        match self {
            Self::Received => block.received.clone(),
            Self::Checked(pass) => block.decoding.passes[pass].before.clone(),
            Self::Corrected { pass, line } => {
                let pass = &block.decoding.passes[pass];
                let mut cells = pass.before.clone();
                pass.checks[..=line]
                    .iter()
                    .flat_map(|check| &check.1)
                    .for_each(|&cell| cells[cell] ^= 1);
                cells
            }
            Self::Done => block.decoding.block.clone(),
        }
    }
}

pub fn line_name(lines: Lines, line: usize) -> Text {
    if lines == Lines::Rows {
        t!("product.row", number = line + 1)
    } else {
        t!("product.column", number = line + 1)
    }
}

/// What flipping `cells` in a pass does to the block.
pub fn effect(block: &Block, pass: &Pass, cells: &[usize]) -> Text {
    // With nothing sent to go by, the decoder's own result is the measure.
    let truth = block.sent.as_ref().unwrap_or(&block.decoding.block);
    let was_right = |word: &[Symbol]| cells.iter().any(|&cell| word[cell] == truth[cell]);
    if cells.is_empty() {
        t!("product.effect.none")
    } else if block.sent.is_none() {
        if was_right(&pass.before) {
            t!("product.effect.reversed")
        } else {
            t!("product.effect.kept")
        }
    } else if was_right(&pass.before) {
        t!("product.effect.wrong").toned(Tone::Error)
    } else if was_right(&block.received) {
        t!("product.effect.undone").toned(Tone::Decided)
    } else {
        t!("product.effect.right").toned(Tone::Decided)
    }
}

pub fn ending(block: &Block) -> Text {
    let Some(wrong) = block.wrong_in(&block.decoding.block) else {
        return match (block.decoding.ending, weight(&sum(&block.decoding.block, &block.received))) {
            (Ending::Codeword, 0) => t!("product.end.unchanged"),
            (Ending::Codeword, count) => t!("product.end.codeword", count = count),
            (Ending::Stalled, _) => t!("product.end.detected"),
            (Ending::Cycled, _) => t!("product.end.unsettled"),
        };
    };
    match (block.decoding.ending, wrong) {
        (Ending::Codeword, 0) => t!("product.end.right"),
        (Ending::Codeword, count) => t!("product.end.other", count = count),
        (Ending::Stalled, count) => t!("product.end.stalled", count = count),
        (Ending::Cycled, count) => t!("product.end.cycled", count = count),
    }
}

pub fn stepper(problem: &Rc<Problem>, stages: &Rc<[Stage]>) -> Stepper {
    let (problem, stages) = (problem.clone(), stages.clone());
    Stepper::new(stages.len() - 1, move |step| {
        let (block, code) = (problem.shown(), &problem.code);
        let passes = &block.decoding.passes;
        let name = |index: usize| match passes[index].lines {
            Lines::Rows => t!("product.label.rows", pass = index + 1, count = passes.len()),
            Lines::Columns => t!("product.label.columns", pass = index + 1, count = passes.len()),
        };
        let (label, sentence) = match stages[step] {
            Stage::Received => (
                t!("product.label.received"),
                match block.wrong_in(&block.received) {
                    Some(count) => t!("product.step.received", count = count),
                    None => t!("product.step.as-received"),
                },
            ),
            Stage::Checked(index) => {
                let failing: Vec<_> = passes[index]
                    .failing()
                    .into_iter()
                    .map(|line| line_name(passes[index].lines, line))
                    .collect();
                (
                    name(index),
                    if failing.is_empty() {
                        t!("product.step.clean")
                    } else {
                        t!(
                            "product.step.failing",
                            count = failing.len(),
                            lines = Text::join(failing, ", ")
                        )
                    },
                )
            }
            Stage::Corrected { pass: index, line } => {
                let (pass, (syndrome, cells)) = (&passes[index], &passes[index].checks[line]);
                let leader: Vec<Symbol> =
                    code.cells(pass.lines, line).map(|cell| cells.contains(&cell).into()).collect();
                let effect = effect(block, pass, cells);
                (
                    name(index),
                    if code.only_detects() {
                        t!("product.step.crossing", effect = effect)
                    } else {
                        t!(
                            "product.step.flip",
                            line = line_name(pass.lines, line),
                            syndrome = digits(plain(syndrome)),
                            leader = digits(plain(&leader)),
                            count = cells.len(),
                            effect = effect
                        )
                    },
                )
            }
            Stage::Done => (t!("product.label.done"), ending(block)),
        };
        Step { label, sentence }
    })
}
