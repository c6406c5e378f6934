//! One block on its way: encoded, decoded by add–compare–select, and traced back.

use std::rc::Rc;

use super::{
    arrival::Arrival,
    labels::{Encoder, is_dashed},
    problem::{Path, Reception},
};
use crate::{
    coding::{BlockEnd, ViterbiDecoding},
    math::{Branch, Trellis, Viterbi},
    notation::{show, words::grouped},
    plot::viterbi::{self, SearchStep, TrellisSearch},
    solution::{HEADLINE_BITS, Step, Stepper},
    text::{Text, Tone, digits, t},
};

pub struct Run {
    pub code: Rc<Encoder>,
    pub end: BlockEnd,
    /// The stages that follow the message.
    pub tail: usize,
    /// The path of the message, if that is as long as what arrived.
    pub sent: Option<Path>,
    pub arrival: Arrival,
    pub decoding: ViterbiDecoding,
    /// With tail-biting, the least metric from each state back to itself.
    pub round_trips: Vec<f64>,
    /// Whether another path is exactly as near as the chosen one.
    is_tied: bool,
    moments: Vec<SearchStep>,
}

impl Run {
    pub fn new(
        code: &Rc<Encoder>,
        end: BlockEnd,
        sent: Option<Path>,
        Reception { arrival, decoding }: Reception,
    ) -> Self {
        let (is_tied, round_trips, decoding) =
            (decoding.is_tied(), decoding.round_trips, decoding.best);
        let (stages, states, trace) =
            (decoding.path.len(), code.trellis().states(), &decoding.trace);
        let sent = sent.filter(|path| path.len() == stages);
        let moments = viterbi::moments(trace, states, stages, sent.is_some());
        let (code, tail) = (code.clone(), code.tail(end));
        Self { code, end, tail, sent, arrival, decoding, round_trips, is_tied, moments }
    }

    pub fn is_tail(&self, stage: usize) -> bool {
        stage + self.tail >= self.stages()
    }

    /// The start state of the encoder while it is at work, and then that of the decoder.
    pub fn start_shown(&self, step: usize) -> usize {
        match (self.moment(step), &self.sent) {
            (SearchStep::Start | SearchStep::Encode { .. }, Some(sent)) => sent[0].from,
            _ => self.decoding.path[0].from,
        }
    }

    /// The places of the entries that speak for the other bit than the one sent.
    pub fn errors(&self) -> Vec<usize> {
        let bits = self.sent.iter().flat_map(|sent| self.code.outputs(sent)).enumerate();
        bits.filter(|&(index, bit)| self.arrival.is_wrong(index, bit))
            .map(|(index, _)| index)
            .collect()
    }

    /// How the decoded message compares with the one sent, and whether luck had a part in it.
    pub fn verdict(&self) -> Text {
        let outcome = self.sent.as_ref().map(|sent| {
            let pairs = sent.iter().zip(&self.decoding.path).take(self.stages() - self.tail);
            match pairs.map(|(sent, chosen)| (sent.input ^ chosen.input).count_ones()).sum::<u32>()
            {
                0 => t!("convolutional.verdict.right"),
                count => t!("convolutional.verdict.wrong", count = count).toned(Tone::Error),
            }
        });
        let tie = self.is_tied.then(|| t!("convolutional.verdict.tied"));
        Text::join(outcome.into_iter().chain(tie), " ")
    }

    fn transition(&self, moment: SearchStep, stage: usize, branch: Branch<usize>) -> Text {
        let code = &self.code;
        let (from, to) = (digits(code.state_name(branch.from)), digits(code.state_name(branch.to)));
        let input = digits(code.input_name(branch.input));
        let sentence = if moment == (SearchStep::Encode { stage }) {
            let output = digits(code.sent_name(stage, branch.output)).toned(Tone::Sent);
            t!("convolutional.step.encode", from = from, input = input, output = output, to = to)
        } else {
            t!("viterbi.step.back", to = to, from = from, input = input.toned(Tone::Decided))
        };
        let tail = self.is_tail(stage).then(|| t!("convolutional.step.tail"));
        Text::join([sentence].into_iter().chain(tail), " ")
    }

    fn start(&self) -> Text {
        let name = |path: &[Branch<usize>]| digits(self.code.state_name(path[0].from));
        if self.end != BlockEnd::TailBiting {
            return t!("convolutional.step.start", state = name(self.path()));
        }
        let encoder = self.sent().map(|sent| t!("convolutional.step.preload", state = name(sent)));
        let decoder = t!("convolutional.step.circular", state = name(self.path()));
        Text::join(encoder.into_iter().chain([decoder]), " ")
    }

    fn step(&self, step: usize) -> Step {
        let (moment, count) = (self.moment(step), self.stages());
        let (label, sentence) = match moment {
            SearchStep::Start => (t!("viterbi.label.start"), self.start()),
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
        if self.is_tail(stage) && branch.input != self.code.fed_back(branch.from) {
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

    fn output_name(&self, stage: usize, branch: &Branch<usize>) -> String {
        self.code.sent_name(stage, branch.output)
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
