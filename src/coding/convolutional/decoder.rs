//! Maximum-likelihood decoding, with hard or soft decisions.

use super::{ConvolutionalCode, ConvolutionalError, Termination, unpack, whole_stages};
use crate::math::{Branch, Viterbi};

/// What the demodulator hands to the decoder, one entry for each code bit.
///
/// ```
/// # use eyeopener::coding::{ConvolutionalCode, Received, Termination, ViterbiDecoding};
/// // With a repetition code, one sure sample outweighs two doubtful ones.
/// let code = ConvolutionalCode::new(vec![vec![vec![true]; 3]]).unwrap();
/// let decode = |r| ViterbiDecoding::new(&code, &r, Termination::Truncated).unwrap().message;
/// assert_eq!(decode(Received::Soft(vec![0.9, -0.1, -0.2])), [true]);
/// assert_eq!(decode(Received::Hard(vec![true, false, false])), [false]);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub enum Received {
    /// Bits, compared by Hamming distance.
    Hard(Vec<bool>),
    /// Samples of +1 for bit 1 and −1 for bit 0, compared by squared Euclidean distance.
    Soft(Vec<f64>),
}

impl Received {
    /// The largest size of a soft value. A far larger one would drown the others in rounding.
    pub const MAX_SOFT: f64 = 1000.0;

    /// The noiseless sample of a bit.
    pub(crate) fn level(bit: bool) -> f64 {
        if bit { 1.0 } else { -1.0 }
    }

    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Hard(bits) => bits.len(),
            Self::Soft(values) => values.len(),
        }
    }

    /// How far the entry at `index` is from `bit`.
    fn distance(&self, index: usize, bit: bool) -> f64 {
        match self {
            Self::Hard(bits) => f64::from(bits[index] != bit),
            Self::Soft(values) => (values[index] - Self::level(bit)).powi(2),
        }
    }
}

/// The codeword nearest to what was received, and how the Viterbi algorithm found it.
///
/// ```
/// # use eyeopener::coding::{ConvolutionalCode, Received, Termination, ViterbiDecoding};
/// let bits = |word: &str| word.chars().map(|bit| bit == '1').collect::<Vec<_>>();
/// let code = ConvolutionalCode::new(vec![vec![bits("111"), bits("101")]])?;
/// let received = Received::Hard(bits("101000011111"));
/// let decoding = ViterbiDecoding::new(&code, &received, Termination::ZeroTail)?;
/// assert_eq!((decoding.message, decoding.metric), (bits("1011"), 2.0));
/// # Ok::<(), eyeopener::coding::ConvolutionalError>(())
/// ```
#[derive(Clone, Debug)]
pub struct ViterbiDecoding {
    /// The decoded message, without the tail.
    pub message: Vec<bool>,
    /// The distance from what was received to the chosen codeword.
    pub metric: f64,
    /// The chosen path, with the tail.
    pub path: Vec<Branch<usize>>,
    /// Every metric, survivor and tie.
    pub trace: Viterbi<usize>,
    /// By stage, the distance to each output word.
    distances: Vec<Vec<f64>>,
}

impl ViterbiDecoding {
    /// Decodes a block that began in the zero state. This is maximum-likelihood decoding: of hard
    /// decisions on a binary symmetric channel with p < ½, and of soft ones in white Gaussian
    /// noise.
    ///
    /// Ties go to the lower state. Each stage visits the 2ᵏ branches of every state.
    ///
    /// ```
    /// # use eyeopener::coding::{ConvolutionalCode, Received, Termination, ViterbiDecoding};
    /// # let bits = |word: &str| word.chars().map(|bit| bit == '1').collect::<Vec<_>>();
    /// let code = ConvolutionalCode::new(vec![vec![bits("111"), bits("101")]]).unwrap();
    /// // A free distance of 5 corrects any two errors, here in the zero codeword.
    /// let received = Received::Hard(bits("0100001000"));
    /// let decoding = ViterbiDecoding::new(&code, &received, Termination::ZeroTail).unwrap();
    /// assert_eq!((decoding.message, decoding.metric), (bits("000"), 2.0));
    /// ```
    ///
    /// # Errors
    /// If `received` does not fill stages of n, is no longer than the tail, or has a soft value
    /// that is not within ±[`Received::MAX_SOFT`].
    pub fn new(
        code: &ConvolutionalCode,
        received: &Received,
        termination: Termination,
    ) -> Result<Self, ConvolutionalError> {
        let (n, tail) = (code.n(), code.tail(termination));
        let stages = whole_stages(received.len(), n)?;
        if stages <= tail {
            return Err(ConvolutionalError::OnlyTail { found: received.len(), tail: tail * n });
        }
        let allowed = -Received::MAX_SOFT..=Received::MAX_SOFT;
        if let Received::Soft(values) = received
            && let Some(index) = values.iter().position(|value| !allowed.contains(value))
        {
            return Err(ConvolutionalError::SoftValue(index + 1));
        }
        let distance = |stage: usize, word| -> f64 {
            unpack(word, n).zip(stage * n..).map(|(bit, at)| received.distance(at, bit)).sum()
        };
        let distances: Vec<Vec<f64>> = (0..stages)
            .map(|stage| (0..1 << n).map(|word| distance(stage, word)).collect())
            .collect();
        // Ending in the zero state is not enough: a short register would forget a 1 in the tail.
        let trace = Viterbi::run(code.trellis(), 0, stages, |stage, branch| {
            if stage + tail >= stages && branch.input != 0 {
                f64::INFINITY
            } else {
                distances[stage][branch.output]
            }
        });
        let path = trace.path(stages, trace.best_state(stages));
        let inputs = path[..stages - tail].iter().flat_map(|branch| unpack(branch.input, code.k()));
        let metric = path.iter().zip(&distances).map(|(branch, to)| to[branch.output]).sum();
        Ok(Self { message: inputs.collect(), metric, path, trace, distances })
    }

    /// The distance from a branch's output to what was received at a stage, counted from 0: Hamming
    /// for hard decisions, and squared Euclidean for soft ones.
    ///
    /// ```
    /// # use eyeopener::coding::{ConvolutionalCode, Received, Termination, ViterbiDecoding};
    /// # let bits = |word: &str| word.chars().map(|bit| bit == '1').collect::<Vec<_>>();
    /// let code = ConvolutionalCode::new(vec![vec![bits("111"), bits("101")]]).unwrap();
    /// let received = Received::Hard(bits("11"));
    /// let decoding = ViterbiDecoding::new(&code, &received, Termination::Truncated).unwrap();
    /// let branches = code.trellis().leaving(0); // They send 00 and 11.
    /// assert_eq!([0, 1].map(|input| decoding.branch_metric(0, &branches[input])), [2.0, 0.0]);
    /// ```
    ///
    /// # Panics
    /// If there is no such stage, or the branch's output has more than n bits.
    pub fn branch_metric(&self, stage: usize, branch: &Branch<usize>) -> f64 {
        self.distances[stage][branch.output]
    }
}
