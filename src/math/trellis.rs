//! The trellis of a finite-state machine: an encoder, a channel with memory, a modulator.

/// One transition: in state `from`, `input` gives `output` and leads to state `to`.
///
/// ```
/// # use eyeopener::math::{Branch, Trellis};
/// // The duobinary channel adds each bit to the one before it.
/// let trellis = Trellis::new(2, 2, |state, input| (input, state + input));
/// assert_eq!(trellis.leaving(1)[0], Branch { from: 1, input: 0, to: 0, output: 1 });
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Branch<Output> {
    /// The state before.
    pub from: usize,
    /// The number of the input symbol.
    pub input: usize,
    /// The state after.
    pub to: usize,
    /// What the machine emits on the way.
    pub output: Output,
}

/// One section of a trellis, which repeats at every stage. States and inputs count from 0.
///
/// ```
/// # use eyeopener::math::Trellis;
/// // The duobinary channel adds each bit to the one before it.
/// let trellis = Trellis::new(2, 2, |state, input| (input, state + input));
/// let outputs: Vec<_> = trellis.walk(0, [1, 1, 0]).map(|branch| branch.output).collect();
/// assert_eq!(outputs, [1, 2, 1]);
/// ```
#[derive(Clone, Debug)]
pub struct Trellis<Output> {
    inputs: usize,
    branches: Vec<Branch<Output>>,
}

impl<Output: Copy> Trellis<Output> {
    /// The trellis of the machine whose `transition` gives the next state and the output for a
    /// state and an input. It has `states` × `inputs` branches.
    ///
    /// ```
    /// # use eyeopener::math::Trellis;
    /// // A differential encoder sends the sum, modulo 2, of all its inputs so far.
    /// let trellis = Trellis::new(2, 2, |state, input| (state ^ input, state ^ input));
    /// assert_eq!((trellis.states(), trellis.branches().len()), (2, 4));
    /// ```
    ///
    /// # Panics
    /// If there is no state or no input, or a transition leads to a state that does not exist.
    pub fn new(
        states: usize,
        inputs: usize,
        transition: impl Fn(usize, usize) -> (usize, Output),
    ) -> Self {
        assert!(states > 0 && inputs > 0, "a trellis needs a state and an input");
        let branch = |index: usize| {
            let (from, input) = (index / inputs, index % inputs);
            let (to, output) = transition(from, input);
            assert!(to < states, "state {from} leads to {to}, but there are {states} states");
            Branch { from, input, to, output }
        };
        Self { inputs, branches: (0..states * inputs).map(branch).collect() }
    }

    /// How many states there are.
    pub fn states(&self) -> usize {
        self.branches.len() / self.inputs
    }

    /// Every branch, ordered by the state that it leaves and then by its input.
    pub fn branches(&self) -> &[Branch<Output>] {
        &self.branches
    }

    /// The branches that leave `state`, ordered by input.
    ///
    /// # Panics
    /// If there is no such state.
    pub fn leaving(&self, state: usize) -> &[Branch<Output>] {
        &self.branches[state * self.inputs..][..self.inputs]
    }

    /// The path that `inputs` take from the state `start`, one branch for each input.
    ///
    /// ```
    /// # use eyeopener::math::Trellis;
    /// // The duobinary channel adds each bit to the one before it.
    /// let trellis = Trellis::new(2, 2, |state, input| (input, state + input));
    /// let states: Vec<_> = trellis.walk(0, [1, 1, 0]).map(|branch| branch.to).collect();
    /// assert_eq!(states, [1, 1, 0]);
    /// ```
    ///
    /// # Panics
    /// When the iterator meets a state or an input that does not exist.
    pub fn walk(
        &self,
        start: usize,
        inputs: impl IntoIterator<Item = usize>,
    ) -> impl Iterator<Item = Branch<Output>> {
        inputs.into_iter().scan(start, |state, input| {
            let branch = self.leaving(*state)[input];
            *state = branch.to;
            Some(branch)
        })
    }
}
