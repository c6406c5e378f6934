//! An encoder with or without feedback, and the three ways to end its blocks.
//!
//! With the feedback f(D), the register holds w(D) = b(D)/f(D) in place of the message b(D), and the
//! generators tap that. So the trellis is that of the generators alone, with other inputs on its branches.

use super::{ConvolutionalCode, ConvolutionalError, Termination, pack, unpack, whole_stages};
use crate::math::{Branch, Trellis};

/// Why an encoder cannot be built, or a block does not fit it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum EncoderError {
    Code(ConvolutionalError),
    /// The feedback lacks the term 1, so the bit that enters the register is not determined.
    Unrealisable,
    /// Over this many stages, tail-biting would give some messages no start state and others several.
    NoCircularState(usize),
    /// A tail-biting block has too many stages to be searched from every state.
    LongTailBiting {
        stages: usize,
        limit: usize,
    },
}

impl From<ConvolutionalError> for EncoderError {
    fn from(error: ConvolutionalError) -> Self {
        Self::Code(error)
    }
}

/// How a block ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BlockEnd {
    /// It starts in the zero state, and a tail brings it back there.
    Tail,
    /// It starts in the zero state, and stops with the message.
    Truncated,
    /// It starts in the state in which it ends.
    TailBiting,
}

impl From<Termination> for BlockEnd {
    fn from(termination: Termination) -> Self {
        match termination {
            Termination::ZeroTail => Self::Tail,
            Termination::Truncated => Self::Truncated,
        }
    }
}

/// The encoder G(D) = \[g₁(D), …, gₙ(D)\]/f(D), or a feedforward one of any rate k/n.
#[derive(Clone, Debug)]
pub(crate) struct ConvolutionalEncoder {
    /// From what enters the registers to the outputs.
    forward: ConvolutionalCode,
    /// By delay, and as long as the generators.
    feedback: Option<Vec<bool>>,
    trellis: Trellis<usize>,
}

impl From<ConvolutionalCode> for ConvolutionalEncoder {
    fn from(code: ConvolutionalCode) -> Self {
        Self { trellis: code.trellis().clone(), forward: code, feedback: None }
    }
}

impl ConvolutionalEncoder {
    /// The encoder of rate 1/n that divides each generator by `feedback`. All taps are by delay, and
    /// the register is as long as the longest of them. A feedback of 1 leaves it feedforward.
    pub fn recursive(generators: &[Vec<bool>], feedback: &[bool]) -> Result<Self, EncoderError> {
        let length = generators.iter().map(Vec::len).fold(feedback.len(), usize::max);
        let full = |taps: &[bool]| [taps, &vec![false; length - taps.len()]].concat();
        let forward =
            ConvolutionalCode::new(vec![generators.iter().map(|taps| full(taps)).collect()])?;
        match feedback {
            [true, delayed @ ..] => {
                Ok(Self::new(forward, delayed.contains(&true).then(|| full(feedback))))
            }
            _ => Err(EncoderError::Unrealisable),
        }
    }

    fn new(forward: ConvolutionalCode, feedback: Option<Vec<bool>>) -> Self {
        let open = Self { feedback, ..forward.into() };
        let trellis = Trellis::new(open.trellis.states(), 1 << open.k(), |state, input| {
            let branch = open.trellis.leaving(state)[input ^ open.fed_back(state)];
            (branch.to, branch.output)
        });
        Self { trellis, ..open }
    }

    /// The same encoder, with each register read from its oldest bit in the number of a state.
    pub fn oldest_bit_first(self) -> Self {
        Self::new(self.forward.oldest_bit_first(), self.feedback)
    }

    /// The contents of the registers in a state, each from its newest bit.
    pub fn newest_bit_first(&self, state: usize) -> usize {
        self.forward.newest_bit_first(state)
    }

    /// The taps by input, output and delay. With feedback, these are the numerators.
    pub fn generators(&self) -> &[Vec<Vec<bool>>] {
        self.forward.generators()
    }

    pub fn feedback(&self) -> Option<&[bool]> {
        self.feedback.as_deref()
    }

    /// Whether the feedback cancels this output's generator, so that the output is the input itself.
    pub fn is_systematic(&self, output: usize) -> bool {
        self.feedback() == Some(&self.generators()[0][output])
    }

    pub fn k(&self) -> usize {
        self.forward.k()
    }

    pub fn n(&self) -> usize {
        self.forward.n()
    }

    pub fn memory(&self) -> usize {
        self.forward.memory()
    }

    /// The input of a branch is the message's, and its output is its n bits as a number.
    pub fn trellis(&self) -> &Trellis<usize> {
        &self.trellis
    }

    /// What the feedback adds to the input in a state. As an input it lets a zero into the register, so
    /// it is also the input of the tail.
    pub fn fed_back(&self, state: usize) -> usize {
        let taps = self.feedback().map_or(0, |taps| pack(&taps[1..]));
        (taps & self.newest_bit_first(state)).count_ones() as usize % 2
    }

    /// What the taps see on a branch: for each register, the bit that enters it and then its contents.
    pub fn cells(&self, branch: &Branch<usize>) -> Vec<bool> {
        self.forward.cells(&Branch { input: branch.input ^ self.fed_back(branch.from), ..*branch })
    }

    /// How many stages follow the message.
    pub fn tail(&self, end: BlockEnd) -> usize {
        if end == BlockEnd::Tail { self.forward.tail(Termination::ZeroTail) } else { 0 }
    }

    /// The path of a message, with its tail. Its bits are dealt to the inputs in turn.
    pub fn path(
        &self,
        message: &[bool],
        end: BlockEnd,
    ) -> Result<Vec<Branch<usize>>, EncoderError> {
        let stages = whole_stages(message.len(), self.k())?;
        let start = match end {
            BlockEnd::TailBiting => self.circular_states(stages)?[self.end_state(0, message)],
            BlockEnd::Tail | BlockEnd::Truncated => 0,
        };
        let mut path: Vec<_> =
            self.trellis.walk(start, message.chunks(self.k()).map(pack)).collect();
        for _ in 0..self.tail(end) {
            let state = path.last().map_or(start, |branch| branch.to);
            path.push(self.trellis.leaving(state)[self.fed_back(state)]);
        }
        Ok(path)
    }

    /// The state to which a message leads from `start`.
    pub fn end_state(&self, start: usize, message: &[bool]) -> usize {
        let path = self.trellis.walk(start, message.chunks(self.k()).map(pack));
        path.last().map_or(start, |branch| branch.to)
    }

    /// The start state of a tail-biting block, by the state z to which its message leads from zero.
    ///
    /// The encoder is linear, so from s the message leads to Aᴸs + z, where A is a stage with no input.
    /// That is s again if (Aᴸ + I)s = z.
    pub fn circular_states(&self, stages: usize) -> Result<Vec<usize>, EncoderError> {
        let zeros = vec![false; stages * self.k()];
        let mut images = vec![0];
        for unit in (0..self.memory()).map(|place| 1 << place) {
            let column = self.end_state(unit, &zeros) ^ unit;
            (0..unit).for_each(|state| images.push(images[state] ^ column));
        }
        if images[1..].contains(&0) {
            return Err(EncoderError::NoCircularState(stages));
        }
        let mut starts = vec![0; images.len()];
        images.iter().enumerate().for_each(|(start, &image)| starts[image] = start);
        Ok(starts)
    }

    /// The code bits along a path.
    pub fn outputs(&self, path: &[Branch<usize>]) -> Vec<bool> {
        self.forward.outputs(path)
    }

    /// The message bits along a path.
    pub fn inputs(&self, path: &[Branch<usize>]) -> Vec<bool> {
        path.iter().flat_map(|branch| unpack(branch.input, self.k())).collect()
    }
}
