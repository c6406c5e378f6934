//! The BCJR algorithm in logarithms, on the trellis of a systematic encoder of rate 1/2.
//!
//! Stage t leads from instant t to instant t + 1. A metric is the logarithm of a probability, but for a constant
//! that cancels in every ratio. Time and memory grow as stages × states.

use crate::math::{Branch, Trellis, ln_add};

/// Values that agree to 12 digits are tied.
const TIE_TOLERANCE: f64 = 1e-12;
/// From this gap on, the smaller of two probabilities is lost in rounding their sum.
const NEGLIGIBLE_GAP: f64 = 40.0;
/// The metric of a state that no path reaches.
const UNREACHED: f64 = f64::NEG_INFINITY;

/// How probabilities are added when they are held as logarithms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MapAlgorithm {
    /// Exactly: ln(eᵃ + eᵇ) = max(a, b) + ln(1 + e^−|a − b|).
    LogMap,
    /// As max(a, b), so that only the likeliest path counts.
    MaxLogMap,
}

impl MapAlgorithm {
    pub fn add(self, a: f64, b: f64) -> f64 {
        match (a - b).abs() {
            ..NEGLIGIBLE_GAP if self == Self::LogMap => ln_add(a, b),
            _ => a.max(b),
        }
    }
}

/// 0 for what rounding leaves of a tie between values of this size.
fn settled(value: f64, size: f64) -> f64 {
    if value.abs() < TIE_TOLERANCE * size.abs() { 0.0 } else { value }
}

/// a + b, which is exactly 0 where the two cancel.
pub(super) fn sum(a: f64, b: f64) -> f64 {
    settled(a + b, a)
}

/// One run of the algorithm, from the zero state to any state, with every metric.
pub(crate) struct Bcjr {
    states: usize,
    /// For each stage, the ratios of its input, with the prior, and of its parity.
    pub ratios: Vec<[f64; 2]>,
    /// By stage, and by the output of the branch: its input and then its parity.
    gammas: Vec<[f64; 4]>,
    /// By instant and state.
    alphas: Vec<f64>,
    betas: Vec<f64>,
    /// For each stage, the metric of all the paths with input 0 there, and of all with input 1.
    pub totals: Vec<[f64; 2]>,
}

impl Bcjr {
    pub fn new(trellis: &Trellis<usize>, ratios: Vec<[f64; 2]>, algorithm: MapAlgorithm) -> Self {
        let (states, stages) = (trellis.states(), ratios.len());
        let gammas = ratios.iter().map(|&[input, parity]| {
            let (alike, unlike) = (sum(input, parity) / 2.0, sum(input, -parity) / 2.0);
            [alike, unlike, -unlike, -alike]
        });
        let mut run = Self {
            states,
            gammas: gammas.collect(),
            ratios,
            alphas: vec![UNREACHED; (stages + 1) * states],
            betas: vec![UNREACHED; (stages + 1) * states],
            totals: vec![[UNREACHED; 2]; stages],
        };
        run.alphas[0] = 0.0;
        run.betas[stages * states..].fill(0.0);
        for stage in 0..stages {
            for branch in trellis.branches() {
                let node = (stage + 1) * states + branch.to;
                run.alphas[node] = algorithm.add(run.alphas[node], run.forward(stage, branch));
            }
        }
        for stage in (0..stages).rev() {
            for branch in trellis.branches() {
                let node = stage * states + branch.from;
                run.betas[node] = algorithm.add(run.betas[node], run.backward(stage, branch));
                let total = run.totals[stage][branch.input];
                run.totals[stage][branch.input] = algorithm.add(total, run.through(stage, branch));
            }
        }
        run
    }

    /// The branch metrics of a stage, for the outputs 00, 01, 10 and 11.
    pub fn gammas(&self, stage: usize) -> [f64; 4] {
        self.gammas[stage]
    }

    pub fn gamma(&self, stage: usize, branch: &Branch<usize>) -> f64 {
        self.gammas[stage][branch.output]
    }

    /// The metric of all the paths from the start to this state.
    pub fn alpha(&self, instant: usize, state: usize) -> f64 {
        self.alphas[instant * self.states + state]
    }

    /// The metric of all the paths from this state to the end.
    pub fn beta(&self, instant: usize, state: usize) -> f64 {
        self.betas[instant * self.states + state]
    }

    pub fn reaches(&self, instant: usize, state: usize) -> bool {
        self.alpha(instant, state) > UNREACHED
    }

    /// α + γ: what a branch brings to the state that it enters.
    pub fn forward(&self, stage: usize, branch: &Branch<usize>) -> f64 {
        sum(self.alpha(stage, branch.from), self.gamma(stage, branch))
    }

    /// γ + β: what a branch brings to the state that it leaves.
    pub fn backward(&self, stage: usize, branch: &Branch<usize>) -> f64 {
        sum(self.gamma(stage, branch), self.beta(stage + 1, branch.to))
    }

    /// α + γ + β: the metric of all the paths through a branch.
    pub fn through(&self, stage: usize, branch: &Branch<usize>) -> f64 {
        sum(self.forward(stage, branch), self.beta(stage + 1, branch.to))
    }

    /// The ratio of a stage's input, given everything.
    pub fn posterior(&self, stage: usize) -> f64 {
        let [zero, one] = self.totals[stage];
        sum(zero, -one)
    }

    /// What the posterior has that the input's own ratio had not.
    pub fn extrinsic(&self, stage: usize) -> f64 {
        let [zero, one] = self.totals[stage];
        settled(self.posterior(stage) - self.ratios[stage][0], zero.abs().max(one.abs()))
    }
}
