//! How states, branches and stages are told apart, in figures and tables alike.

use std::ops::Deref;

use crate::{
    coding::{ConvolutionalEncoder, Puncturing, unpack},
    math::Branch,
    notation::tex,
    text::{Text, digits, t},
};

/// It stands for a bit that puncturing drops.
pub const DROPPED: char = '×';
/// With more states, letters give way to numbers, and the bits behind the names are not listed.
const MAX_LETTERED_STATES: usize = 16;

/// How a course names the states.
#[derive(Clone, Copy, PartialEq)]
pub enum StateLabels {
    NewestFirst,
    OldestFirst,
    /// a, b, c, …, where b follows a single 1.
    Letters,
    /// S0, S1, S2, …, likewise.
    Numbers,
}

/// A code and its puncturing, with the names of its states, inputs and outputs.
pub(crate) struct Encoder {
    code: ConvolutionalEncoder,
    pub puncturing: Puncturing,
    labels: StateLabels,
}

impl Deref for Encoder {
    type Target = ConvolutionalEncoder;

    fn deref(&self) -> &ConvolutionalEncoder {
        &self.code
    }
}

impl Encoder {
    /// The states are numbered in the order of their names, which every figure and table then follows.
    pub fn new(code: ConvolutionalEncoder, puncturing: Puncturing, labels: StateLabels) -> Self {
        let code = if labels == StateLabels::NewestFirst { code } else { code.oldest_bit_first() };
        Self { code, puncturing, labels }
    }

    pub fn is_punctured(&self) -> bool {
        !self.puncturing.is_none()
    }

    /// As k over n, or in lowest terms after puncturing.
    pub fn rate_latex(&self) -> String {
        match self.is_punctured() {
            true => {
                let period = self.puncturing.period();
                let (above, below) = (self.k() * period, self.puncturing.sent_in(period));
                let common = (1..=above)
                    .rfind(|factor| above % factor == 0 && below % factor == 0)
                    .unwrap_or(1);
                tex::ratio(above / common, below / common)
            }
            false => tex::ratio(self.k(), self.n()),
        }
    }

    fn state_bits(&self, state: usize) -> String {
        format!("{state:0width$b}", width = self.memory())
    }

    fn is_lettered(&self) -> bool {
        self.trellis().states() <= MAX_LETTERED_STATES
    }

    pub fn state_name(&self, state: usize) -> String {
        match self.labels {
            StateLabels::NewestFirst | StateLabels::OldestFirst => self.state_bits(state),
            StateLabels::Letters if self.is_lettered() => char::from(b'a' + state as u8).into(),
            StateLabels::Letters | StateLabels::Numbers => format!("S{state}"),
        }
    }

    /// The characters of the longest name of a state.
    pub fn name_length(&self) -> usize {
        self.state_name(self.trellis().states() - 1).len()
    }

    /// What the name of a state says of the register.
    pub fn naming(&self) -> Text {
        let meaning = |state| {
            let bits = self.state_bits(self.newest_bit_first(state));
            digits(format!("{}\u{a0}=\u{a0}{bits}", self.state_name(state)))
        };
        match self.labels {
            StateLabels::NewestFirst => t!("convolutional.naming.newest-first"),
            StateLabels::OldestFirst => t!("convolutional.naming.oldest-first"),
            _ if self.is_lettered() => {
                let states = Text::join((0..self.trellis().states()).map(meaning), ", ");
                t!("convolutional.naming.listed", states = states)
            }
            _ => t!("convolutional.naming.numbered"),
        }
    }

    pub fn input_name(&self, input: usize) -> String {
        format!("{input:0width$b}", width = self.k())
    }

    pub fn output_name(&self, output: usize) -> String {
        format!("{output:0width$b}", width = self.n())
    }

    /// The output at a stage, with a mark for each bit that is not sent: `1×`.
    pub fn sent_name(&self, stage: usize, output: usize) -> String {
        let name = |(place, bit)| match self.puncturing.keeps(stage, place) {
            true => char::from(b'0' + u8::from(bit)),
            false => DROPPED,
        };
        unpack(output, self.n()).enumerate().map(name).collect()
    }

    /// Input over output: `1/10`.
    pub fn branch_name(&self, branch: &Branch<usize>) -> String {
        format!("{}/{}", self.input_name(branch.input), self.output_name(branch.output))
    }
}

pub fn stage_name(stage: usize, is_tail: bool) -> Text {
    if is_tail { t!("convolutional.tail-stage", stage = stage + 1) } else { (stage + 1).into() }
}

/// Dashed for a last input bit of 1.
pub fn is_dashed(branch: &Branch<usize>) -> bool {
    branch.input % 2 == 1
}
