//! The Viterbi algorithm: the cheapest path through a trellis.

use super::{Branch, Trellis};

/// Sums of the same terms in another order differ by rounding, and must still count as a tie.
const TIE_TOLERANCE: f64 = 1e-12;

/// Whether two finite path metrics are equal but for rounding.
pub(crate) fn metrics_tie(a: f64, b: f64) -> bool {
    (a - b).abs() <= TIE_TOLERANCE * a.abs().min(b.abs())
}

/// The trace of the Viterbi algorithm: the metric and the survivor of every state at every instant.
///
/// Stage t leads from instant t to instant t + 1. At each, every state keeps the branch with the
/// least M(from) + cost. Of tied branches, the one from the lower state survives.
///
/// Metrics within a relative 10⁻¹² of each other count as tied. Instants run from 0 to the number
/// of stages.
///
/// ```
/// # use eyeopener::math::{Trellis, Viterbi};
/// let duobinary = Trellis::new(2, 2, |state, input| (input, (state + input) as f64));
/// let received = [0.9, 1.7, 1.2];
/// let trace = Viterbi::run(&duobinary, 0, 3, |t, branch| (received[t] - branch.output).powi(2));
/// let path = trace.path(3, trace.best_state(3));
/// assert_eq!(path.iter().map(|branch| branch.input).collect::<Vec<_>>(), [1, 1, 0]);
/// ```
#[derive(Clone, Debug)]
pub struct Viterbi<Output> {
    trellis: Trellis<Output>,
    /// By instant, then by state.
    nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    metric: f64,
    /// An index into the branches of the trellis.
    survivor: u32,
    tied: bool,
}

impl<Output: Copy> Viterbi<Output> {
    /// Runs `stages` stages from the state `start`. `cost` gives the metric of a branch at a stage;
    /// an infinite cost forbids the branch, which is how a known tail is imposed.
    ///
    /// Each stage visits every branch once, and the trace keeps one entry for each state and
    /// instant.
    ///
    /// ```
    /// # use eyeopener::math::{Trellis, Viterbi};
    /// // The duobinary channel, with the squared distance from each sample as the cost.
    /// let trellis = Trellis::new(2, 2, |state, input| (input, (state + input) as f64));
    /// let received = [1.0, 2.0, 0.5];
    /// let trace = Viterbi::run(&trellis, 0, 3, |t, branch| (received[t] - branch.output).powi(2));
    /// // The outputs 1, 2, 1 are the nearest that the channel can give.
    /// assert_eq!(trace.metric(3, trace.best_state(3)), Some(0.25));
    /// ```
    ///
    /// # Panics
    /// If `start` is not a state.
    pub fn run(
        trellis: &Trellis<Output>,
        start: usize,
        stages: usize,
        cost: impl Fn(usize, &Branch<Output>) -> f64,
    ) -> Self {
        let states = trellis.states();
        let unreached = Node { metric: f64::INFINITY, survivor: 0, tied: false };
        let mut nodes = vec![unreached; (stages + 1) * states];
        nodes[..states][start].metric = 0.0;
        for stage in 0..stages {
            let (before, after) = nodes[stage * states..].split_at_mut(states);
            for (survivor, branch) in (0..).zip(trellis.branches()) {
                let metric = before[branch.from].metric + cost(stage, branch);
                let node = &mut after[branch.to];
                if metrics_tie(metric, node.metric) {
                    node.tied = true;
                } else if metric < node.metric {
                    *node = Node { metric, survivor, tied: false };
                }
            }
        }
        Self { trellis: trellis.clone(), nodes }
    }

    fn node(&self, instant: usize, state: usize) -> Option<Node> {
        let states = self.trellis.states();
        Some(self.nodes[instant * states..][..states][state]).filter(|node| node.metric.is_finite())
    }

    /// The path metric: the least total cost of reaching a state at an instant, if any path does.
    ///
    /// ```
    /// # use eyeopener::math::{Trellis, Viterbi};
    /// // The duobinary channel, with the squared distance from each sample as the cost.
    /// let trellis = Trellis::new(2, 2, |state, input| (input, (state + input) as f64));
    /// let received = [1.0, 2.0, 0.5];
    /// let trace = Viterbi::run(&trellis, 0, 3, |t, branch| (received[t] - branch.output).powi(2));
    /// assert_eq!((trace.metric(0, 0), trace.metric(0, 1)), (Some(0.0), None));
    /// assert_eq!((trace.metric(1, 0), trace.metric(1, 1)), (Some(1.0), Some(0.0)));
    /// ```
    ///
    /// # Panics
    /// If there is no such instant or state.
    pub fn metric(&self, instant: usize, state: usize) -> Option<f64> {
        self.node(instant, state).map(|node| node.metric)
    }

    /// The last branch of the best path to a state. There is none at instant 0, or where no path
    /// arrives.
    ///
    /// ```
    /// # use eyeopener::math::{Trellis, Viterbi};
    /// // The duobinary channel, with the squared distance from each sample as the cost.
    /// let trellis = Trellis::new(2, 2, |state, input| (input, (state + input) as f64));
    /// let received = [1.0, 2.0, 0.5];
    /// let trace = Viterbi::run(&trellis, 0, 3, |t, branch| (received[t] - branch.output).powi(2));
    /// assert_eq!(trace.survivor(2, 1).unwrap().output, 2.0);
    /// ```
    ///
    /// # Panics
    /// If there is no such instant or state.
    pub fn survivor(&self, instant: usize, state: usize) -> Option<Branch<Output>> {
        let node = self.node(instant, state).filter(|_| instant > 0)?;
        Some(self.trellis.branches()[node.survivor as usize])
    }

    /// Whether another branch into this state did as well as its survivor.
    ///
    /// ```
    /// # use eyeopener::math::{Trellis, Viterbi};
    /// // Every branch costs the same, so all paths tie.
    /// let trellis = Trellis::new(2, 2, |_, input| (input, ()));
    /// let trace = Viterbi::run(&trellis, 0, 2, |_, _| 1.0);
    /// assert!(!trace.is_tied(1, 0) && trace.is_tied(2, 0));
    /// ```
    ///
    /// # Panics
    /// If there is no such instant or state.
    pub fn is_tied(&self, instant: usize, state: usize) -> bool {
        self.node(instant, state).is_some_and(|node| node.tied)
    }

    /// The states that share the least metric at an instant, ascending.
    ///
    /// ```
    /// # use eyeopener::math::{Trellis, Viterbi};
    /// // Every branch costs the same, so all paths tie.
    /// let trellis = Trellis::new(2, 2, |_, input| (input, ()));
    /// let trace = Viterbi::run(&trellis, 0, 2, |_, _| 1.0);
    /// assert_eq!(trace.best_states(2).collect::<Vec<_>>(), [0, 1]);
    /// ```
    ///
    /// # Panics
    /// If there is no such instant.
    pub fn best_states(&self, instant: usize) -> impl Iterator<Item = usize> {
        let states = 0..self.trellis.states();
        let metric = move |state| self.metric(instant, state);
        let least = states.clone().filter_map(metric).fold(f64::INFINITY, f64::min);
        states.filter(move |&state| metric(state).is_some_and(|own| metrics_tie(own, least)))
    }

    /// The lowest of [`Self::best_states`], or 0 if no path comes this far.
    ///
    /// ```
    /// # use eyeopener::math::{Trellis, Viterbi};
    /// // Every branch costs the same, so all paths tie.
    /// let trellis = Trellis::new(2, 2, |_, input| (input, ()));
    /// let trace = Viterbi::run(&trellis, 0, 2, |_, _| 1.0);
    /// assert_eq!(trace.best_state(2), 0);
    /// ```
    ///
    /// # Panics
    /// If there is no such instant.
    pub fn best_state(&self, instant: usize) -> usize {
        self.best_states(instant).next().unwrap_or(0)
    }

    /// The traceback: the best path to a state, first branch first. It is empty if there is none.
    ///
    /// ```
    /// # use eyeopener::math::{Trellis, Viterbi};
    /// // The duobinary channel, with the squared distance from each sample as the cost.
    /// let trellis = Trellis::new(2, 2, |state, input| (input, (state + input) as f64));
    /// let received = [1.0, 2.0, 0.5];
    /// let trace = Viterbi::run(&trellis, 0, 3, |t, branch| (received[t] - branch.output).powi(2));
    /// let inputs: Vec<_> = trace.path(3, 0).iter().map(|branch| branch.input).collect();
    /// assert_eq!(inputs, [1, 1, 0]);
    /// ```
    ///
    /// # Panics
    /// If `instant` is above 0, and there is no such instant or state.
    pub fn path(&self, instant: usize, state: usize) -> Vec<Branch<Output>> {
        let back = (1..=instant).rev().scan(state, |state, instant| {
            self.survivor(instant, *state).inspect(|branch| *state = branch.from)
        });
        let mut path: Vec<_> = back.collect();
        path.reverse();
        path
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    #[test]
    fn no_path_is_cheaper_than_the_one_found() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let trellis = Trellis::new(9, 3, |state, input| (input * 3 + state / 3, state * 3 + input));
        for _ in 0..20 {
            let costs: [[f64; 27]; 5] = random.random();
            let total = |path: Vec<Branch<usize>>| -> f64 {
                path.iter().zip(&costs).map(|(branch, costs)| costs[branch.output]).sum()
            };
            let every_path = (0..243).map(|number| {
                trellis.walk(0, (0..5).map(|place| number / 3usize.pow(place) % 3)).collect()
            });
            let least = every_path.map(total).fold(f64::INFINITY, f64::min);
            let trace = Viterbi::run(&trellis, 0, 5, |stage, branch| costs[stage][branch.output]);
            assert_eq!(trace.metric(5, trace.best_state(5)), Some(least));
            assert_eq!(total(trace.path(5, trace.best_state(5))), least);
        }
    }

    #[test]
    fn a_tie_hidden_by_rounding_goes_to_the_lower_state() {
        let trellis = Trellis::new(2, 2, |_, input| (input, ()));
        let costs = [[0.1, 0.3], [0.2, 0.0]];
        let trace = Viterbi::run(&trellis, 0, 2, |stage, branch| {
            costs[stage][if stage == 0 { branch.to } else { branch.from }]
        });
        assert!(trace.is_tied(2, 0) && !trace.is_tied(1, 0));
        assert_eq!(trace.survivor(2, 0).map(|branch| branch.from), Some(0));
    }
}
