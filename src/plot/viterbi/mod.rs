//! The Viterbi algorithm as pages show it: its steps, their sentences, and the trellis figure.

mod branch_labels;
mod picture;

pub use branch_labels::BranchLabels;
pub use picture::{BEST, DISCARDED, Picture, SENT_TRAIL, SURVIVOR, TIED, ends, short};

use crate::{
    math::{Branch, Trellis, Viterbi, metrics_tie},
    notation::show,
    text::{Text, Tone, digits, t},
};

/// With more states than this, a step does a whole stage and speaks of its best state.
pub const MAX_STEPPED_STATES: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub enum SearchStep {
    Start,
    Encode { stage: usize },
    Select { stage: usize, state: usize },
    Traceback { stage: usize },
    Done,
}

/// A branch into a state, with the metric before it and its own.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub branch: Branch<usize>,
    pub before: f64,
    pub added: f64,
}

/// The steps of a search, after those of the encoder if it is shown.
pub fn moments(
    trace: &Viterbi<usize>,
    states: usize,
    stages: usize,
    encodes: bool,
) -> Vec<SearchStep> {
    let mut moments = vec![SearchStep::Start];
    moments.extend((0..stages).filter(|_| encodes).map(|stage| SearchStep::Encode { stage }));
    for stage in 0..stages {
        let select = |state| SearchStep::Select { stage, state };
        if states <= MAX_STEPPED_STATES {
            let reached = |&state: &usize| trace.metric(stage + 1, state).is_some();
            moments.extend((0..states).filter(reached).map(select));
        } else {
            moments.push(select(trace.best_state(stage + 1)));
        }
    }
    moments.extend((0..stages).rev().map(|stage| SearchStep::Traceback { stage }));
    moments.push(SearchStep::Done);
    moments
}

/// A finished search through a trellis, and the names that its page gives to things.
pub trait TrellisSearch {
    fn trellis(&self) -> &Trellis<usize>;
    fn trace(&self) -> &Viterbi<usize>;
    /// The path that won.
    fn path(&self) -> &[Branch<usize>];
    /// The path that was really taken, if that is known.
    fn sent(&self) -> Option<&[Branch<usize>]>;
    fn moments(&self) -> &[SearchStep];
    /// Infinite for a branch that a known tail rules out.
    fn cost(&self, stage: usize, branch: &Branch<usize>) -> f64;
    fn state_name(&self, state: usize) -> String;
    fn input_name(&self, stage: usize, branch: &Branch<usize>) -> String;
    fn output_name(&self, stage: usize, branch: &Branch<usize>) -> String;
    fn is_dashed(&self, branch: &Branch<usize>) -> bool;

    /// Whether inputs and outputs are short enough to stand on the branches at every step.
    fn labels_branches(&self) -> bool {
        false
    }

    /// Every branch that some path can take at a stage.
    fn candidates(&self, stage: usize) -> std::vec::IntoIter<Candidate> {
        let candidate = |&branch: &Branch<usize>| {
            let before = self.trace().metric(stage, branch.from)?;
            Some(Candidate { branch, before, added: self.cost(stage, &branch) })
                .filter(|way| way.added.is_finite())
        };
        self.trellis().branches().iter().filter_map(candidate).collect::<Vec<_>>().into_iter()
    }

    fn stages(&self) -> usize {
        self.path().len()
    }

    fn moment(&self, step: usize) -> SearchStep {
        self.moments().get(step).copied().unwrap_or(SearchStep::Done)
    }

    fn steps_by_state(&self) -> bool {
        self.trellis().states() <= MAX_STEPPED_STATES
    }

    /// The stage that the encoder is at in this step, and the branch that it takes.
    fn encoding(&self, step: usize) -> Option<(usize, Branch<usize>)> {
        let SearchStep::Encode { stage } = self.moment(step) else { return None };
        Some((stage, self.sent()?[stage]))
    }

    /// Whether a candidate does as well as the survivor of its state, which may be itself.
    fn is_best(&self, stage: usize, candidate: &Candidate) -> bool {
        let least = self.trace().metric(stage + 1, candidate.branch.to);
        least.is_some_and(|least| metrics_tie(least, candidate.before + candidate.added))
    }

    fn select(&self, stage: usize, state: usize) -> Text {
        let name = |state| digits(self.state_name(state));
        let rivals: Vec<_> = self.candidates(stage).filter(|way| way.branch.to == state).collect();
        let way = |way: &Candidate| {
            let total = Text::from(show::number(way.before + way.added));
            t!(
                "viterbi.step.way",
                from = name(way.branch.from),
                before = show::number(way.before),
                added = show::number(way.added),
                total = if self.is_best(stage, way) { total.toned(Tone::Decided) } else { total }
            )
        };
        let mut ways: Vec<Text> = rivals.iter().map(way).collect();
        let last = ways.pop().unwrap_or_else(|| "".into());
        let trace = self.trace();
        let from = name(trace.survivor(stage + 1, state).map_or(0, |branch| branch.from));
        let (state_name, others) = (name(state), Text::join(ways, ", "));
        let sentence = if rivals.len() == 1 {
            t!("viterbi.step.only", state = state_name, way = last)
        } else {
            let outcome = if trace.is_tied(stage + 1, state) {
                t!("viterbi.step.tie", from = from)
            } else {
                t!("viterbi.step.survives", from = from)
            };
            t!(
                "viterbi.step.compare",
                state = state_name,
                others = others,
                last = last,
                outcome = outcome
            )
        };
        if self.steps_by_state() {
            sentence
        } else {
            t!("viterbi.step.whole-stage", best = sentence)
        }
    }
}
