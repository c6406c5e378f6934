//! Polar codes: x = u·F^⊗m with F = [1 0; 1 1] and no bit reversal, where some bits of u are frozen to 0.
//!
//! The encoder is a butterfly of m stages between m + 1 columns. Column 0 is u and column m is x. The stage after
//! column c pairs the rows that differ only in bit c, and adds the lower one to the upper.

mod cancellation;
mod channels;
#[cfg(test)]
mod tests;

pub(crate) use cancellation::{Cancellation, CheckRule, Visit};
pub(crate) use channels::{BitChannel, polarise};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PolarCode {
    is_frozen: Vec<bool>,
}

impl PolarCode {
    /// Takes a flag for each position of u. Their number is a power of two.
    pub fn new(is_frozen: Vec<bool>) -> Self {
        assert!(is_frozen.len().is_power_of_two());
        Self { is_frozen }
    }

    /// Freezes the n − k positions with the largest Bhattacharyya parameters on an erasure channel.
    pub fn designed(n: usize, k: usize, erasure: f64) -> Self {
        let mut is_frozen = vec![false; n];
        channels::worst(n, n - k, erasure).into_iter().for_each(|at| is_frozen[at] = true);
        Self::new(is_frozen)
    }

    pub fn n(&self) -> usize {
        self.is_frozen.len()
    }

    pub fn k(&self) -> usize {
        self.information().len()
    }

    /// m = log₂ n.
    pub fn stages(&self) -> usize {
        self.n().ilog2() as usize
    }

    pub fn is_frozen(&self, position: usize) -> bool {
        self.is_frozen[position]
    }

    pub fn frozen(&self) -> Vec<usize> {
        (0..self.n()).filter(|&at| self.is_frozen[at]).collect()
    }

    /// The positions that carry the message, in its order.
    pub fn information(&self) -> Vec<usize> {
        (0..self.n()).filter(|&at| !self.is_frozen[at]).collect()
    }

    /// The code with one position frozen if it was free, or freed if it was frozen.
    pub fn toggled(&self, position: usize) -> Self {
        let mut other = self.clone();
        other.is_frozen[position] ^= true;
        other
    }

    /// A row of F^⊗m. It has a 1 in each column whose binary ones are among those of its own index.
    pub fn row(&self, position: usize) -> Vec<bool> {
        (0..self.n()).map(|column| column & !position == 0).collect()
    }

    /// The position of the lightest row of the generator, whose weight is the minimum distance.
    pub fn lightest_row(&self) -> Option<usize> {
        self.information().into_iter().min_by_key(|position| position.count_ones())
    }

    /// The bits of u that are not frozen.
    pub fn message_of(&self, input: &[bool]) -> Vec<bool> {
        self.information().into_iter().map(|at| input[at]).collect()
    }

    /// Every column of the butterfly, from u to the codeword, in (n/2)·log₂ n additions.
    pub fn columns(&self, message: &[bool]) -> Vec<Vec<bool>> {
        let mut bits = vec![false; self.n()];
        self.information().into_iter().zip(message).for_each(|(at, &bit)| bits[at] = bit);
        let mut columns = vec![bits.clone()];
        for span in (0..self.stages()).map(|stage| 1 << stage) {
            (0..self.n())
                .filter(|row| row & span == 0)
                .for_each(|row| bits[row] ^= bits[row + span]);
            columns.push(bits.clone());
        }
        columns
    }

    pub fn encode(&self, message: &[bool]) -> Vec<bool> {
        self.columns(message).swap_remove(self.stages())
    }
}
