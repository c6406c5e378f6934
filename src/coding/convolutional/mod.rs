//! Binary convolutional codes of rate k/n. The public encoder is feedforward.

mod decoder;
mod distance;
mod elimination;
mod encoder;
mod graph;
mod puncturing;
#[cfg(test)]
mod tests;

pub(crate) use decoder::{BlockDecoding, Mapping, Observation};
pub use decoder::{Received, ViterbiDecoding};
pub(crate) use distance::Distances;
pub use distance::{ErrorEvents, TransferFunction};
pub(crate) use elimination::{Elimination, MAX_ELIMINATED_STATES, StateEquation};
pub(crate) use encoder::{BlockEnd, ConvolutionalEncoder, EncoderError};
pub(crate) use graph::{Edge, StateGraph};
pub(crate) use puncturing::Puncturing;

use crate::math::{Branch, Trellis};

/// Why generators make no code, or bits do not fit one.
///
/// ```
/// # use eyeopener::coding::{ConvolutionalCode, ConvolutionalError, Received, Termination, ViterbiDecoding};
/// # let bits = |word: &str| word.chars().map(|bit| bit == '1').collect::<Vec<_>>();
/// let code = ConvolutionalCode::new(vec![vec![bits("111"), bits("101")]]).unwrap();
/// let decoding = ViterbiDecoding::new(&code, &Received::Hard(bits("110")), Termination::Truncated);
/// assert_eq!(decoding.err(), Some(ConvolutionalError::PartialStage { found: 3, per_stage: 2 }));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ConvolutionalError {
    /// The generator matrix has too few or too many rows.
    #[error("`generators` needs 1 to {max} rows, but has {0}", max = ConvolutionalCode::MAX_INPUTS)]
    Inputs(usize),
    /// Its rows are too short or too long.
    #[error(
        "`generators` needs k to {max} entries a row, but has {0}",
        max = ConvolutionalCode::MAX_OUTPUTS
    )]
    Outputs(usize),
    /// Its rows differ in length.
    #[error("row {row} of `generators` has {found} entries, but row 1 has {wanted}")]
    Ragged {
        /// The row, counted from 1.
        row: usize,
        /// Its length.
        found: usize,
        /// The length of the first row.
        wanted: usize,
    },
    /// A row, counted from 1, taps nothing.
    #[error("row {0} of `generators` is all zeros, so its input reaches no output")]
    UnusedInput(usize),
    /// The registers are too long.
    #[error("`generators` may need {max} delays, but needs {0}", max = ConvolutionalCode::MAX_MEMORY)]
    Memory(usize),
    /// A sequence ends in the middle of a stage.
    #[error("the sequence must fill stages of {per_stage}, but has {found} entries")]
    PartialStage {
        /// Its length.
        found: usize,
        /// k for a message, n for what was received.
        per_stage: usize,
    },
    /// What was received has no room for a message.
    #[error("`received` must be longer than the {tail} entries of the tail, but has {found}")]
    OnlyTail {
        /// Its length.
        found: usize,
        /// The length of the coded tail.
        tail: usize,
    },
    /// A soft value, counted from 1, is out of range.
    #[error("entry {0} of `received` must be within ±{max}", max = Received::MAX_SOFT)]
    SoftValue(usize),
}

/// How a block ends.
///
/// ```
/// # use eyeopener::coding::{ConvolutionalCode, Termination};
/// # let bits = |word: &str| word.chars().map(|bit| bit == '1').collect::<Vec<_>>();
/// let code = ConvolutionalCode::new(vec![vec![bits("111"), bits("101")]]).unwrap();
/// assert_eq!(code.encode(&[true], Termination::ZeroTail), Ok(bits("111011")));
/// assert_eq!(code.encode(&[true], Termination::Truncated), Ok(bits("11")));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Termination {
    /// Zeros follow the message until the longest register is empty.
    ZeroTail,
    /// The block stops with the message, in any state.
    Truncated,
}

/// A convolutional code: output j is c_j\[t\] = Σ_i Σ_l g_ij\[l\]·b_i\[t − l\] modulo 2.
///
/// A state is the contents of the registers read as a binary number: the first input's register
/// first, and in each the newest bit first. The input and the output of a branch are read likewise.
///
/// ```
/// # use eyeopener::coding::{ConvolutionalCode, Termination};
/// let bits = |word: &str| word.chars().map(|bit| bit == '1').collect::<Vec<_>>();
/// let code = ConvolutionalCode::new(vec![vec![bits("111"), bits("101")]])?;
/// assert_eq!(code.encode(&bits("1011"), Termination::ZeroTail)?, bits("111000010111"));
/// # Ok::<(), eyeopener::coding::ConvolutionalError>(())
/// ```
#[derive(Clone, Debug)]
pub struct ConvolutionalCode {
    generators: Vec<Vec<Vec<bool>>>,
    trellis: Trellis<usize>,
    /// Whether the states are numbered the other way, by [`Self::oldest_bit_first`].
    is_mirrored: bool,
}

/// Bits read as a binary number.
fn pack(bits: &[bool]) -> usize {
    bits.iter().fold(0, |number, &bit| number << 1 | usize::from(bit))
}

/// The last `width` bits of a number, the highest first.
pub(crate) fn unpack(number: usize, width: usize) -> impl Iterator<Item = bool> {
    (0..width).rev().map(move |place| number >> place & 1 == 1)
}

fn whole_stages(found: usize, per_stage: usize) -> Result<usize, ConvolutionalError> {
    match found % per_stage {
        0 => Ok(found / per_stage),
        _ => Err(ConvolutionalError::PartialStage { found, per_stage }),
    }
}

impl ConvolutionalCode {
    /// The most inputs, k.
    pub const MAX_INPUTS: usize = 4;
    /// The most outputs, n.
    pub const MAX_OUTPUTS: usize = 8;
    /// The most delays in all registers together, which gives 256 states.
    pub const MAX_MEMORY: usize = 8;

    /// The code of a k × n matrix of generators. `generators[i][j][l]` says whether output j taps
    /// input i as it was l stages ago. A register is as long as the longest generator of its row,
    /// trailing zeros included.
    ///
    /// ```
    /// # use eyeopener::coding::ConvolutionalCode;
    /// // G(D) = [1 + D + D², 1 + D²], which is (7, 5) in octal.
    /// let generators = vec![vec![vec![true, true, true], vec![true, false, true]]];
    /// let code = ConvolutionalCode::new(generators).unwrap();
    /// assert_eq!((code.k(), code.n(), code.trellis().states()), (1, 2, 4));
    /// ```
    ///
    /// # Errors
    /// If the rows differ in length, a row is all zeros, k is 0 or above n, or the code exceeds
    /// [`Self::MAX_INPUTS`], [`Self::MAX_OUTPUTS`] or [`Self::MAX_MEMORY`].
    pub fn new(mut generators: Vec<Vec<Vec<bool>>>) -> Result<Self, ConvolutionalError> {
        let k = generators.len();
        if !(1..=Self::MAX_INPUTS).contains(&k) {
            return Err(ConvolutionalError::Inputs(k));
        }
        let (n, mut memory) = (generators[0].len(), 0);
        for (row, entries) in (1..).zip(&generators) {
            if entries.len() != n {
                return Err(ConvolutionalError::Ragged { row, found: entries.len(), wanted: n });
            }
            if !entries.iter().any(|taps| taps.contains(&true)) {
                return Err(ConvolutionalError::UnusedInput(row));
            }
        }
        if !(k..=Self::MAX_OUTPUTS).contains(&n) {
            return Err(ConvolutionalError::Outputs(n));
        }
        for row in &mut generators {
            let length = row.iter().map(Vec::len).fold(1, usize::max);
            row.iter_mut().for_each(|taps| taps.resize(length, false));
            memory += length - 1;
        }
        if memory > Self::MAX_MEMORY {
            return Err(ConvolutionalError::Memory(memory));
        }
        let trellis = Trellis::new(1 << memory, 1 << k, |state, input| {
            let (mut next, mut output) = (0, 0);
            for (row, window) in generators.iter().zip(register_contents(&generators, state, input))
            {
                next = next << (row[0].len() - 1) | window >> 1;
                let parity = |taps: &[bool]| (pack(taps) & window).count_ones() as usize % 2;
                output ^= row.iter().fold(0, |word, taps| word << 1 | parity(taps));
            }
            (next, output)
        });
        Ok(Self { generators, trellis, is_mirrored: false })
    }

    /// The same code, with each register read from its oldest bit in the number of a state.
    pub(crate) fn oldest_bit_first(self) -> Self {
        let mirrored = Self { is_mirrored: true, ..self.clone() };
        let trellis = Trellis::new(self.trellis.states(), 1 << self.k(), |state, input| {
            let branch = self.trellis.leaving(mirrored.newest_bit_first(state))[input];
            // Mirroring twice changes nothing, so the same function leads back.
            (mirrored.newest_bit_first(branch.to), branch.output)
        });
        Self { trellis, ..mirrored }
    }

    /// The contents of the registers in a state, each from its newest bit.
    pub(crate) fn newest_bit_first(&self, state: usize) -> usize {
        if !self.is_mirrored {
            return state;
        }
        let (mut bits, mut start): (Vec<bool>, _) = (unpack(state, self.memory()).collect(), 0);
        for delays in self.generators.iter().map(|row| row[0].len() - 1) {
            bits[start..start + delays].reverse();
            start += delays;
        }
        pack(&bits)
    }

    /// The taps by input, output and delay. Those of one input all have the same length.
    pub fn generators(&self) -> &[Vec<Vec<bool>>] {
        &self.generators
    }

    /// The bits that enter at each stage.
    pub fn k(&self) -> usize {
        self.generators.len()
    }

    /// The bits that leave at each stage.
    pub fn n(&self) -> usize {
        self.generators[0].len()
    }

    /// The code rate R = k/n, which leaves the tail out of account.
    ///
    /// ```
    /// # use eyeopener::coding::ConvolutionalCode;
    /// # let bits = |word: &str| word.chars().map(|bit| bit == '1').collect::<Vec<_>>();
    /// let code = ConvolutionalCode::new(vec![vec![bits("111"), bits("101")]]).unwrap();
    /// assert_eq!(code.rate(), 0.5);
    /// ```
    pub fn rate(&self) -> f64 {
        self.k() as f64 / self.n() as f64
    }

    /// The delays in all registers together. There are 2 to this power states.
    ///
    /// With one input, the constraint length is one more than this.
    ///
    /// ```
    /// # use eyeopener::coding::ConvolutionalCode;
    /// # let bits = |word: &str| word.chars().map(|bit| bit == '1').collect::<Vec<_>>();
    /// let code = ConvolutionalCode::new(vec![vec![bits("111"), bits("101")]]).unwrap();
    /// assert_eq!(code.memory(), 2);
    /// ```
    pub fn memory(&self) -> usize {
        self.trellis.states().ilog2() as usize
    }

    /// The trellis. The output of a branch is its n bits as a number.
    pub fn trellis(&self) -> &Trellis<usize> {
        &self.trellis
    }

    /// How many stages follow the message: the length of the longest register for a zero tail, and
    /// otherwise none.
    ///
    /// ```
    /// # use eyeopener::coding::{ConvolutionalCode, Termination};
    /// # let bits = |word: &str| word.chars().map(|bit| bit == '1').collect::<Vec<_>>();
    /// let code = ConvolutionalCode::new(vec![vec![bits("111"), bits("101")]]).unwrap();
    /// assert_eq!((code.tail(Termination::ZeroTail), code.tail(Termination::Truncated)), (2, 0));
    /// ```
    pub fn tail(&self, termination: Termination) -> usize {
        match termination {
            Termination::ZeroTail => {
                self.generators.iter().map(|row| row[0].len() - 1).fold(0, usize::max)
            }
            Termination::Truncated => 0,
        }
    }

    /// What the taps see on a branch: for each input in turn, its present bit and then its register.
    pub(crate) fn cells(&self, branch: &Branch<usize>) -> Vec<bool> {
        let state = self.newest_bit_first(branch.from);
        let rows = register_contents(&self.generators, state, branch.input).zip(&self.generators);
        rows.flat_map(|(window, row)| unpack(window, row[0].len())).collect()
    }

    /// The path of a message from the zero state. Its bits are dealt to the inputs in turn.
    ///
    /// ```
    /// # use eyeopener::coding::{ConvolutionalCode, Termination};
    /// # let bits = |word: &str| word.chars().map(|bit| bit == '1').collect::<Vec<_>>();
    /// let code = ConvolutionalCode::new(vec![vec![bits("111"), bits("101")]]).unwrap();
    /// // A single 1 moves through the register.
    /// let path = code.path(&[true], Termination::ZeroTail).unwrap();
    /// assert!(path.iter().map(|branch| branch.to).eq([0b10, 0b01, 0b00]));
    /// ```
    ///
    /// # Errors
    /// Unless the length of the message is a multiple of k.
    pub fn path(
        &self,
        message: &[bool],
        termination: Termination,
    ) -> Result<Vec<Branch<usize>>, ConvolutionalError> {
        whole_stages(message.len(), self.k())?;
        let tail = std::iter::repeat_n(0, self.tail(termination));
        Ok(self.trellis.walk(0, message.chunks(self.k()).map(pack).chain(tail)).collect())
    }

    /// The codeword of a message, from the zero state: the n outputs of each stage in turn, with
    /// those of any tail at the end.
    ///
    /// ```
    /// # use eyeopener::coding::{ConvolutionalCode, Termination};
    /// # let bits = |word: &str| word.chars().map(|bit| bit == '1').collect::<Vec<_>>();
    /// let code = ConvolutionalCode::new(vec![vec![bits("111"), bits("101")]]).unwrap();
    /// // The impulse response interleaves the generators.
    /// assert_eq!(code.encode(&[true], Termination::ZeroTail), Ok(bits("111011")));
    /// ```
    ///
    /// # Errors
    /// Unless the length of the message is a multiple of k.
    pub fn encode(
        &self,
        message: &[bool],
        termination: Termination,
    ) -> Result<Vec<bool>, ConvolutionalError> {
        Ok(self.outputs(&self.path(message, termination)?))
    }

    /// The code bits along a path.
    pub(crate) fn outputs(&self, path: &[Branch<usize>]) -> Vec<bool> {
        path.iter().flat_map(|branch| unpack(branch.output, self.n())).collect()
    }
}

/// For each input, its present bit followed by its register, as a number.
fn register_contents(
    generators: &[Vec<Vec<bool>>],
    state: usize,
    input: usize,
) -> impl Iterator<Item = usize> {
    let delays = generators.iter().map(|row| row[0].len() - 1);
    let mut below: usize = delays.clone().sum();
    delays.zip(unpack(input, generators.len())).map(move |(delays, bit)| {
        below -= delays;
        usize::from(bit) << delays | (state >> below) & ((1 << delays) - 1)
    })
}
