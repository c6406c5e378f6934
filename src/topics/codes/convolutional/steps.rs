//! One block on its way: encoded, decoded by add–compare–select, and traced back.

use std::rc::Rc;

use super::{
    labels::{Encoder, is_dashed},
    problem::{Path, Reception},
};
use crate::{
    coding::{Received, Termination, ViterbiDecoding},
    math::{Branch, Trellis, Viterbi},
    notation::{show, words::grouped},
    plot::viterbi::{self, SearchStep, TrellisSearch},
    solution::{HEADLINE_BITS, Step, Stepper},
    text::{Text, Tone, digits, t},
};

pub struct Run {
    pub code: Rc<Encoder>,
    /// The stages that follow the message.
    pub tail: usize,
    /// The path of the message, if that is as long as what arrived.
    pub sent: Option<Path>,
    pub received: Received,
    pub decoding: ViterbiDecoding,
    moments: Vec<SearchStep>,
}

impl Run {
    pub fn new(
        code: &Rc<Encoder>,
        termination: Termination,
        sent: Option<Path>,
        Reception { received, decoding }: Reception,
    ) -> Self {
        let (stages, states, trace) =
            (decoding.path.len(), code.trellis().states(), &decoding.trace);
        let sent = sent.filter(|path| path.len() == stages);
        let moments = viterbi::moments(trace, states, stages, sent.is_some());
        Self { code: code.clone(), tail: code.tail(termination), sent, received, decoding, moments }
    }

    pub fn is_tail(&self, stage: usize) -> bool {
        stage + self.tail >= self.stages()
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

    fn transition(&self, moment: SearchStep, stage: usize, branch: Branch<usize>) -> Text {
        let code = &self.code;
        let (from, to) = (digits(code.state_name(branch.from)), digits(code.state_name(branch.to)));
        let input = digits(code.input_name(branch.input));
        let sentence = if moment == (SearchStep::Encode { stage }) {
            let output = digits(code.output_name(branch.output)).toned(Tone::Sent);
            t!("convolutional.step.encode", from = from, input = input, output = output, to = to)
        } else {
            t!("viterbi.step.back", to = to, from = from, input = input.toned(Tone::Decided))
        };
        let tail = self.is_tail(stage).then(|| t!("convolutional.step.tail"));
        Text::join([sentence].into_iter().chain(tail), " ")
    }

    fn step(&self, step: usize) -> Step {
        let (moment, count) = (self.moment(step), self.stages());
        let (label, sentence) = match moment {
            SearchStep::Start => (
                t!("viterbi.label.start"),
                t!("convolutional.step.start", state = digits(self.code.state_name(0))),
            ),
            SearchStep::Encode { stage } => (
                t!("convolutional.label.encode", stage = stage + 1, count = count),
                Text::join(
                    self.sent.iter().map(|sent| self.transition(moment, stage, sent[stage])),
                    "",
                ),
            ),
            SearchStep::Select { stage, state } => (
                t!("viterbi.label.select", stage = stage + 1, count = count),
                self.select(stage, state),
            ),
            SearchStep::Traceback { stage } => (
                t!("viterbi.label.back", stage = stage + 1, count = count),
                self.transition(moment, stage, self.decoding.path[stage]),
            ),
            SearchStep::Done => (t!("viterbi.label.done"), self.summary()),
        };
        Step { label, sentence }
    }

    pub fn summary(&self) -> Text {
        let message = &self.decoding.message;
        let shown = &message[..message.len().min(HEADLINE_BITS)];
        let cut = if shown.len() < message.len() { "…" } else { "" };
        t!(
            "convolutional.step.done",
            metric = show::number(self.decoding.metric),
            message = digits(grouped(shown, shown.len()) + cut).toned(Tone::Decided),
            verdict = self.verdict()
        )
    }
}

impl TrellisSearch for Run {
    fn trellis(&self) -> &Trellis<usize> {
        self.code.trellis()
    }

    fn trace(&self) -> &Viterbi<usize> {
        &self.decoding.trace
    }

    fn path(&self) -> &[Branch<usize>] {
        &self.decoding.path
    }

    fn sent(&self) -> Option<&[Branch<usize>]> {
        self.sent.as_deref()
    }

    fn moments(&self) -> &[SearchStep] {
        &self.moments
    }

    fn cost(&self, stage: usize, branch: &Branch<usize>) -> f64 {
        if branch.input != 0 && self.is_tail(stage) {
            f64::INFINITY
        } else {
            self.decoding.branch_metric(stage, branch)
        }
    }

    fn state_name(&self, state: usize) -> String {
        self.code.state_name(state)
    }

    fn input_name(&self, _: usize, branch: &Branch<usize>) -> String {
        self.code.input_name(branch.input)
    }

    fn output_name(&self, _: usize, branch: &Branch<usize>) -> String {
        self.code.output_name(branch.output)
    }

    fn labels_branches(&self) -> bool {
        true
    }

    fn is_dashed(&self, branch: &Branch<usize>) -> bool {
        is_dashed(branch)
    }
}

pub fn stepper(run: &Rc<Run>) -> Stepper {
    let run = run.clone();
    Stepper::new(run.moments.len() - 1, move |step| run.step(step))
}
