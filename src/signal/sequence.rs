//! Maximum-likelihood sequence detection: a channel with memory, searched as a trellis.

use std::{
    cmp::Reverse,
    collections::{BTreeSet, BinaryHeap},
};

use num_complex::Complex64;

use super::Constellation;
use crate::math::{Branch, Trellis, Viterbi};

/// A channel as a trellis, between two runs of a known symbol. A state is the symbols in the
/// channel's memory, with the newest as its highest digit; a branch's output is its own number.
pub(crate) struct ChannelTrellis {
    pub taps: Vec<Complex64>,
    pub alphabet: Vec<Complex64>,
    /// What is sent around the block. Silence is no symbol, and takes the branches of the lowest one.
    pub known: Complex64,
    pub trellis: Trellis<usize>,
    /// The noiseless output of each branch, inside the block.
    outputs: Vec<Complex64>,
}

impl ChannelTrellis {
    pub const MAX_STATES: u64 = 256;

    /// `None` if there would be too many states.
    pub fn new(
        taps: Vec<Complex64>,
        constellation: Constellation,
        known: Complex64,
    ) -> Option<Self> {
        let states = constellation
            .order()
            .checked_pow(taps.len() as u32 - 1)
            .filter(|&states| states <= Self::MAX_STATES)? as usize;
        let alphabet = constellation.symbols();
        let order = alphabet.len();
        let trellis = Trellis::new(states, order, |state, input| {
            ((input * states + state) / order, state * order + input)
        });
        let mut this = Self { taps, alphabet, known, trellis, outputs: Vec::new() };
        this.outputs = this
            .trellis
            .branches()
            .iter()
            .map(|branch| this.noiseless_output(branch, |_| true))
            .collect();
        Some(this)
    }

    pub fn memory(&self) -> usize {
        self.taps.len() - 1
    }

    /// The symbols of a state, newest first.
    pub fn symbols(&self, state: usize) -> impl Iterator<Item = Complex64> {
        let order = self.alphabet.len();
        (0..self.memory() as u32)
            .rev()
            .map(move |place| self.alphabet[state / order.pow(place) % order])
    }

    /// The input that stands for the known symbol.
    pub fn known_input(&self) -> usize {
        self.alphabet.iter().position(|&symbol| symbol == self.known).unwrap_or(0)
    }

    pub fn start(&self) -> usize {
        (0..self.memory()).fold(0, |state, _| state * self.alphabet.len() + self.known_input())
    }

    fn noiseless_output(
        &self,
        branch: &Branch<usize>,
        in_block: impl Fn(usize) -> bool,
    ) -> Complex64 {
        let symbols =
            [self.alphabet[branch.input]].into_iter().chain(self.symbols(branch.from)).enumerate();
        symbols
            .zip(&self.taps)
            .map(|((age, symbol), tap)| tap * if in_block(age) { symbol } else { self.known })
            .sum()
    }

    /// The noiseless output of a branch at a stage of a block of `length` symbols.
    pub fn output(&self, stage: usize, length: usize, branch: &Branch<usize>) -> Complex64 {
        if (self.memory()..length).contains(&stage) {
            return self.outputs[branch.output];
        }
        self.noiseless_output(branch, |age| age <= stage && stage - age < length)
    }

    /// The squared distance from the sample, or infinity for a branch that the known tail rules out.
    pub fn cost(
        &self,
        received: &[Complex64],
        length: usize,
        stage: usize,
        branch: &Branch<usize>,
    ) -> f64 {
        if stage >= length && branch.input != self.known_input() {
            return f64::INFINITY;
        }
        (received[stage] - self.output(stage, length, branch)).norm_sqr()
    }

    pub fn detect(&self, received: &[Complex64], length: usize) -> Viterbi<usize> {
        Viterbi::run(&self.trellis, self.start(), received.len(), |stage, branch| {
            self.cost(received, length, stage, branch)
        })
    }

    /// The least Σ|p ∗ e|² over differences e of two sequences, with that e, by Dijkstra's algorithm.
    pub fn nearest_error(&self) -> (f64, Vec<Complex64>) {
        let pairs = self.alphabet.iter().flat_map(|a| self.alphabet.iter().map(move |b| a - b));
        let differences: BTreeSet<(i8, i8)> = pairs.map(|z| (z.re as i8, z.im as i8)).collect();
        let value = |&(re, im): &(i8, i8)| Complex64::new(re.into(), im.into());
        // One wrong symbol is always possible, so nothing dearer need be followed.
        let mut bound =
            (4.0 * self.taps.iter().map(Complex64::norm_sqr).sum::<f64>(), vec![(2, 0)]);
        // The bits of a positive float sort as it does. Each event is kept newest first.
        let (mut open, mut seen) =
            (BinaryHeap::from([Reverse((0u64, Vec::new()))]), BTreeSet::new());
        while let Some(Reverse((cost, event))) = open.pop() {
            let state: Vec<(i8, i8)> = event
                .iter()
                .copied()
                .chain(std::iter::repeat((0, 0)))
                .take(self.memory())
                .collect();
            if !event.is_empty() && state.iter().all(|&error| error == (0, 0)) {
                bound = (f64::from_bits(cost), event[self.memory()..].to_vec());
                break;
            }
            let isi: Complex64 =
                state.iter().zip(&self.taps[1..]).map(|(error, tap)| value(error) * tap).sum();
            if !seen.insert(state) {
                continue;
            }
            // An event and its negative are equally far, so it may as well start upwards.
            for error in differences.iter().filter(|&&error| !event.is_empty() || error > (0, 0)) {
                let total = f64::from_bits(cost) + (isi + value(error) * self.taps[0]).norm_sqr();
                if total < bound.0 * (1.0 - 1e-12) {
                    open.push(Reverse((total.to_bits(), [&[*error], &event[..]].concat())));
                }
            }
        }
        (bound.0, bound.1.iter().rev().map(value).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::convolve;

    #[test]
    fn no_short_error_event_is_nearer() {
        for taps in [[0.5, 1.0, 0.5], [1.0, 0.2, -0.1], [0.4, -0.9, 0.7]]
            .map(|taps| taps.map(Complex64::from))
        {
            let energy = |event: &[Complex64]| {
                convolve(&taps, event).iter().map(Complex64::norm_sqr).sum::<f64>()
            };
            let event = |number: i32| {
                (0..6)
                    .map(|place| f64::from(2 * ((number / 3i32.pow(place) + 1) % 3 - 1)).into())
                    .collect::<Vec<_>>()
            };
            let least = (1..729).map(|number| energy(&event(number))).fold(f64::INFINITY, f64::min);
            let (distance, nearest) =
                ChannelTrellis::new(taps.to_vec(), Constellation::BINARY, Complex64::ZERO)
                    .unwrap()
                    .nearest_error();
            assert!((distance - least).abs() < 1e-9 && (energy(&nearest) - least).abs() < 1e-9);
        }
    }

    #[test]
    fn a_clean_block_between_silences_is_found() {
        let (taps, sent) =
            ([0.5, 1.0, 0.5].map(Complex64::from), [3.0, -1.0, 1.0, 3.0].map(Complex64::from));
        let channel =
            ChannelTrellis::new(taps.to_vec(), Constellation::pam(4).unwrap(), Complex64::ZERO)
                .unwrap();
        let trace = channel.detect(&convolve(&taps, &sent), 4);
        let found: Vec<_> = trace
            .path(6, trace.best_state(6))
            .iter()
            .map(|branch| channel.alphabet[branch.input])
            .collect();
        assert_eq!((&found[..4], trace.metric(6, trace.best_state(6))), (&sent[..], Some(0.0)));
    }
}
