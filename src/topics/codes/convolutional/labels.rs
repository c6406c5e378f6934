//! How states, branches and stages are told apart, in figures and tables alike.

use crate::{
    coding::ConvolutionalCode,
    math::Branch,
    text::{Text, t},
};

/// The bits that name the states, inputs and outputs of a code.
pub trait Names {
    fn state_name(&self, state: usize) -> String;
    fn input_name(&self, input: usize) -> String;
    fn output_name(&self, output: usize) -> String;

    /// Input over output: `1/10`.
    fn branch_name(&self, branch: &Branch<usize>) -> String {
        format!("{}/{}", self.input_name(branch.input), self.output_name(branch.output))
    }
}

impl Names for ConvolutionalCode {
    fn state_name(&self, state: usize) -> String {
        format!("{state:0width$b}", width = self.memory())
    }

    fn input_name(&self, input: usize) -> String {
        format!("{input:0width$b}", width = self.k())
    }

    fn output_name(&self, output: usize) -> String {
        format!("{output:0width$b}", width = self.n())
    }
}

pub fn stage_name(stage: usize, is_tail: bool) -> Text {
    if is_tail { t!("convolutional.tail-stage", stage = stage + 1) } else { (stage + 1).into() }
}

/// Dashed for a last input bit of 1.
pub fn is_dashed(branch: &Branch<usize>) -> bool {
    branch.input % 2 == 1
}
