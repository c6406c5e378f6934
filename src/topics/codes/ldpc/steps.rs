//! The decoding step by step: in each round the checks speak, and then the bits.

use std::rc::Rc;

use super::{
    message::{Flow, Message, joined},
    problem::{Problem, Reception, bit_name, count},
};
use crate::{
    coding::ldpc::Algorithm,
    solution::{Step, Stepper},
    text::{Text, t},
};

#[derive(Clone, Copy)]
pub enum Stage {
    Received,
    Checks(usize),
    Bits(usize),
    /// After so many rounds.
    Done(usize),
}

impl Stage {
    pub fn at(step: usize, rounds: usize) -> Self {
        match step {
            0 => Self::Received,
            _ if step > 2 * rounds => Self::Done(rounds),
            _ if step % 2 == 1 => Self::Checks(step.div_ceil(2)),
            _ => Self::Bits(step / 2),
        }
    }

    /// How many rounds the bits have behind them.
    pub fn rounds_done(self) -> usize {
        match self {
            Self::Received => 0,
            Self::Checks(round) => round - 1,
            Self::Bits(round) | Self::Done(round) => round,
        }
    }

    /// The messages on the edges. The end keeps those that settled it.
    pub fn flow(self) -> Flow {
        match self {
            Self::Received | Self::Done(0) => Flow::ToChecks(0),
            Self::Checks(round) | Self::Done(round) => Flow::ToBits(round),
            Self::Bits(round) => Flow::ToChecks(round),
        }
    }
}

pub fn ending(problem: &Problem, Reception { decoding, .. }: &Reception) -> Text {
    let (word, rounds) = (decoding.word(), decoding.rounds());
    let (failed, erased) = (count(&problem.code.syndrome(word), Some(true)), count(word, None));
    let is_stuck =
        problem.algorithm == Algorithm::Peeling && problem.code.lone_erasures(word).is_empty();
    match (decoding.converged, rounds) {
        (true, 0) => t!("ldpc.end.at-once"),
        (true, _) => t!("ldpc.end.converged", rounds = rounds),
        _ if is_stuck && erased > 0 => t!("ldpc.end.stuck", count = erased),
        _ if is_stuck => t!("ldpc.end.errors", count = failed),
        _ if erased > 0 => t!("ldpc.end.erased", rounds = rounds, count = erased),
        _ => t!("ldpc.end.failed", rounds = rounds, count = failed),
    }
}

fn step(problem: &Problem, reception: &Reception, stage: Stage) -> Step {
    let (code, words, algorithm) = (&problem.code, &reception.decoding.words, problem.algorithm);
    let word = &words[stage.rounds_done()];
    let (failed, erased) = (count(&code.syndrome(word), Some(true)), count(word, None));
    let (label, sentence) = match stage {
        Stage::Received => (
            t!("ldpc.label.received"),
            match erased {
                0 => t!("ldpc.step.received", count = failed),
                _ => t!("ldpc.step.erased", count = erased),
            },
        ),
        Stage::Checks(round) => (
            t!("ldpc.label.checks", round = round),
            match algorithm {
                Algorithm::SumProduct | Algorithm::MinSum => t!("ldpc.step.checks"),
                Algorithm::BitFlip => t!("ldpc.step.votes"),
                Algorithm::Peeling => t!("ldpc.step.lone"),
            },
        ),
        Stage::Bits(round) => {
            let before = &words[round - 1];
            let changed: Vec<_> = (0..code.n()).filter(|&bit| before[bit] != word[bit]).collect();
            let bits = joined(changed.iter().copied().map(bit_name), ", ", "…");
            let sentence = match algorithm {
                Algorithm::Peeling => t!("ldpc.step.peeled", bits = bits, count = erased),
                Algorithm::BitFlip => {
                    let most = code.failures(before).into_iter().max().unwrap_or(0);
                    t!("ldpc.step.flipped", most = most, bits = bits, count = failed)
                }
                _ if changed.is_empty() => t!("ldpc.step.unchanged", count = failed),
                _ => t!("ldpc.step.changed", bits = bits, count = failed),
            };
            (t!("ldpc.label.bits", round = round), sentence)
        }
        Stage::Done(_) => (t!("ldpc.label.done"), ending(problem, reception)),
    };
    let flow = stage.flow();
    let sum = problem.followed.map(|edge| Message { problem, reception, flow, edge }.sentence());
    Step { label, sentence: Text::join([sentence].into_iter().chain(sum), " ") }
}

pub fn stepper(problem: &Rc<Problem>) -> Option<Stepper> {
    let (rounds, problem) = (problem.reception.as_ref()?.decoding.rounds(), problem.clone());
    Some(Stepper::new(2 * rounds + 1, move |at| {
        let reception =
            problem.reception.as_ref().expect("there are steps only for a received word");
        step(&problem, reception, Stage::at(at, rounds))
    }))
}
