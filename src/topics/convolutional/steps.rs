//! One block on its way: encoded, decoded by add–compare–select, and traced back.

use std::rc::Rc;

use super::{Names, problem::Path};
use crate::{
    coding::{ConvolutionalCode, Received, Termination, ViterbiDecoding},
    math::{Branch, metrics_tie},
    notation::{generators::grouped, show},
    solution::{Step, Stepper},
    text::{Text, Tone, digits, t},
};

/// With more states than this, a step does a whole stage and speaks of its best state.
const MAX_STEPPED_STATES: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub enum Moment {
    Start,
    Encode { stage: usize },
    Select { stage: usize, state: usize },
    Traceback { stage: usize },
    Done,
}

pub struct Run {
    pub code: Rc<ConvolutionalCode>,
    /// The stages that follow the message.
    pub tail: usize,
    /// The path of the message, if that is as long as what arrived.
    pub sent: Option<Path>,
    pub received: Received,
    pub decoding: ViterbiDecoding,
    moments: Vec<Moment>,
}

/// A branch into a state, with the metric before it and its own.
pub struct Candidate {
    pub branch: Branch<usize>,
    pub before: f64,
    pub added: f64,
}

impl Run {
    pub fn new(
        code: &Rc<ConvolutionalCode>,
        termination: Termination,
        sent: Option<Path>,
        (received, decoding): (Received, ViterbiDecoding),
    ) -> Self {
        let (stages, states, trace) =
            (decoding.path.len(), code.trellis().states(), &decoding.trace);
        let sent = sent.filter(|path| path.len() == stages);
        let mut moments = vec![Moment::Start];
        moments
            .extend((0..stages).filter(|_| sent.is_some()).map(|stage| Moment::Encode { stage }));
        for stage in 0..stages {
            let select = |state| Moment::Select { stage, state };
            if states <= MAX_STEPPED_STATES {
                let reached = |&state: &usize| trace.metric(stage + 1, state).is_some();
                moments.extend((0..states).filter(reached).map(select));
            } else {
                moments.push(select(trace.best_state(stage + 1)));
            }
        }
        moments.extend((0..stages).rev().map(|stage| Moment::Traceback { stage }));
        moments.push(Moment::Done);
        Self { code: code.clone(), tail: code.tail(termination), sent, received, decoding, moments }
    }

    pub fn stages(&self) -> usize {
        self.decoding.path.len()
    }

    pub fn moment(&self, step: usize) -> Moment {
        self.moments.get(step).copied().unwrap_or(Moment::Done)
    }

    pub fn steps_by_state(&self) -> bool {
        self.code.trellis().states() <= MAX_STEPPED_STATES
    }

    pub fn is_tail(&self, stage: usize) -> bool {
        stage + self.tail >= self.stages()
    }

    /// The stage that the encoder is at in this step, and the branch that it takes.
    pub fn encoding(&self, step: usize) -> Option<(usize, Branch<usize>)> {
        let Moment::Encode { stage } = self.moment(step) else { return None };
        Some((stage, self.sent.as_ref()?[stage]))
    }

    /// Every branch that some path can take at a stage.
    pub fn candidates(&self, stage: usize) -> impl Iterator<Item = Candidate> {
        let branches = self.code.trellis().branches().iter();
        branches.filter(move |branch| branch.input == 0 || !self.is_tail(stage)).filter_map(
            move |&branch| {
                let before = self.decoding.trace.metric(stage, branch.from)?;
                Some(Candidate {
                    branch,
                    before,
                    added: self.decoding.branch_metric(stage, &branch),
                })
            },
        )
    }

    /// Whether a candidate does as well as the survivor of its state, which may be itself.
    pub fn is_best(&self, stage: usize, candidate: &Candidate) -> bool {
        let least = self.decoding.trace.metric(stage + 1, candidate.branch.to);
        least.is_some_and(|least| metrics_tie(least, candidate.before + candidate.added))
    }

    /// Whether another path is exactly as near as the chosen one.
    pub fn is_tied(&self) -> bool {
        let ViterbiDecoding { trace, path, .. } = &self.decoding;
        trace.best_states(self.stages()).count() > 1
            || path.iter().zip(1..).any(|(branch, instant)| trace.is_tied(instant, branch.to))
    }

    /// How the decoded message compares with the one sent, and whether luck had a part in it.
    pub fn verdict(&self) -> Text {
        let outcome = self.sent.as_ref().map(|sent| {
            let pairs = sent.iter().zip(&self.decoding.path);
            match pairs.map(|(sent, chosen)| (sent.input ^ chosen.input).count_ones()).sum::<u32>()
            {
                0 => t!("convolutional.verdict.right"),
                count => t!("convolutional.verdict.wrong", count = count).toned(Tone::Error),
            }
        });
        let tie = self.is_tied().then(|| t!("convolutional.verdict.tied"));
        Text::join(outcome.into_iter().chain(tie), " ")
    }

    fn select(&self, stage: usize, state: usize) -> Text {
        let name = |state| digits(self.code.state_name(state));
        let rivals: Vec<_> = self.candidates(stage).filter(|way| way.branch.to == state).collect();
        let way = |way: &Candidate| {
            let total = Text::from(show::number(way.before + way.added));
            t!(
                "convolutional.step.way",
                from = name(way.branch.from),
                before = show::number(way.before),
                added = show::number(way.added),
                total = if self.is_best(stage, way) { total.toned(Tone::Decided) } else { total }
            )
        };
        let mut ways: Vec<Text> = rivals.iter().map(way).collect();
        let last = ways.pop().unwrap_or_else(|| "".into());
        let trace = &self.decoding.trace;
        let from = name(trace.survivor(stage + 1, state).map_or(0, |branch| branch.from));
        let (state_name, others) = (name(state), Text::join(ways, ", "));
        let sentence = if rivals.len() == 1 {
            t!("convolutional.step.only", state = state_name, way = last)
        } else {
            let outcome = if trace.is_tied(stage + 1, state) {
                t!("convolutional.step.tie", from = from)
            } else {
                t!("convolutional.step.survives", from = from)
            };
            t!(
                "convolutional.step.compare",
                state = state_name,
                others = others,
                last = last,
                outcome = outcome
            )
        };
        if self.steps_by_state() {
            sentence
        } else {
            t!("convolutional.step.whole-stage", best = sentence)
        }
    }

    fn transition(&self, moment: Moment, stage: usize, branch: Branch<usize>) -> Text {
        let code = &self.code;
        let (from, to) = (digits(code.state_name(branch.from)), digits(code.state_name(branch.to)));
        let input = digits(code.input_name(branch.input));
        let sentence = if moment == (Moment::Encode { stage }) {
            let output = digits(code.output_name(branch.output)).toned(Tone::Sent);
            t!("convolutional.step.encode", from = from, input = input, output = output, to = to)
        } else {
            t!("convolutional.step.back", to = to, from = from, input = input.toned(Tone::Decided))
        };
        let tail = self.is_tail(stage).then(|| t!("convolutional.step.tail"));
        Text::join([sentence].into_iter().chain(tail), " ")
    }

    fn step(&self, step: usize) -> Step {
        let (moment, count) = (self.moment(step), self.stages());
        let (label, sentence) = match moment {
            Moment::Start => (
                t!("convolutional.label.start"),
                t!("convolutional.step.start", state = digits(self.code.state_name(0))),
            ),
            Moment::Encode { stage } => (
                t!("convolutional.label.encode", stage = stage + 1, count = count),
                Text::join(
                    self.sent.iter().map(|sent| self.transition(moment, stage, sent[stage])),
                    "",
                ),
            ),
            Moment::Select { stage, state } => (
                t!("convolutional.label.select", stage = stage + 1, count = count),
                self.select(stage, state),
            ),
            Moment::Traceback { stage } => (
                t!("convolutional.label.back", stage = stage + 1, count = count),
                self.transition(moment, stage, self.decoding.path[stage]),
            ),
            Moment::Done => (t!("convolutional.label.done"), self.summary()),
        };
        Step { label, sentence }
    }

    pub fn summary(&self) -> Text {
        let message = &self.decoding.message;
        let shown = &message[..message.len().min(super::HEADLINE_BITS)];
        let cut = if shown.len() < message.len() { "…" } else { "" };
        t!(
            "convolutional.step.done",
            metric = show::number(self.decoding.metric),
            message = digits(grouped(shown, shown.len()) + cut).toned(Tone::Decided),
            verdict = self.verdict()
        )
    }
}

pub fn stepper(run: &Rc<Run>) -> Stepper {
    let run = run.clone();
    Stepper::new(run.moments.len() - 1, move |step| run.step(step))
}
