//! Maximum-likelihood decoding, with hard or soft decisions.

use super::{
    BlockEnd, ConvolutionalCode, ConvolutionalEncoder, ConvolutionalError, EncoderError,
    Termination, unpack, whole_stages,
};
use crate::math::{Branch, Viterbi, metrics_tie};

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
}

/// Which bit is sent as +1. The other is sent as −1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mapping {
    OnePositive,
    ZeroPositive,
}

impl Mapping {
    /// The noiseless sample of a bit.
    pub fn level(self, bit: bool) -> f64 {
        if bit == (self == Self::OnePositive) { 1.0 } else { -1.0 }
    }

    /// The bit whose level is nearer. A sample of 0 is decided as a 0.
    pub fn decide(self, value: f64) -> bool {
        value * self.level(true) > 0.0
    }
}

/// What the decoder knows of one code bit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Observation {
    Bit(bool),
    Value(f64),
    /// The channel lost it.
    Erased,
    /// Puncturing kept it from being sent.
    Dropped,
}

impl Observation {
    /// How far it is from `bit`. What did not arrive speaks for neither bit, and costs nothing.
    pub fn distance(self, bit: bool, mapping: Mapping) -> f64 {
        match self {
            Self::Bit(own) => f64::from(own != bit),
            Self::Value(value) => (value - mapping.level(bit)).powi(2),
            Self::Erased | Self::Dropped => 0.0,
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
        let observed: Vec<_> = match received {
            Received::Hard(bits) => bits.iter().copied().map(Observation::Bit).collect(),
            Received::Soft(values) => values.iter().copied().map(Observation::Value).collect(),
        };
        let (encoder, end) = (ConvolutionalEncoder::from(code.clone()), termination.into());
        let distances = encoder.branch_metrics(&observed, Mapping::OnePositive, end)?;
        Ok(encoder.search(distances, 0, end))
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

/// The decoding of a block that may be tail-biting.
#[derive(Clone, Debug)]
pub(crate) struct BlockDecoding {
    /// The search from the best start state.
    pub best: ViterbiDecoding,
    /// With tail-biting, the least metric of a path from each state back to itself. It is infinite if there is none.
    pub round_trips: Vec<f64>,
}

impl BlockDecoding {
    /// Whether another path is exactly as near as the chosen one.
    pub fn is_tied(&self) -> bool {
        let ViterbiDecoding { trace, path, metric, .. } = &self.best;
        let best_ends = match &self.round_trips[..] {
            [] => trace.best_states(path.len()).count(),
            all => all.iter().filter(|&&own| metrics_tie(own, *metric)).count(),
        };
        best_ends > 1
            || path.iter().zip(1..).any(|(branch, instant)| trace.is_tied(instant, branch.to))
    }
}

impl ConvolutionalEncoder {
    /// Tail-biting takes a search from every state. This many branches may be visited in all of them.
    pub const MAX_TAIL_BITING_BRANCHES: usize = 1 << 25;

    /// Maximum-likelihood decoding, from n observations a stage. Of tied start states, the lowest is chosen.
    pub fn decode(
        &self,
        observed: &[Observation],
        mapping: Mapping,
        end: BlockEnd,
    ) -> Result<BlockDecoding, EncoderError> {
        let distances = self.branch_metrics(observed, mapping, end)?;
        let round_trips =
            if end == BlockEnd::TailBiting { self.round_trips(&distances)? } else { Vec::new() };
        let least = round_trips.iter().copied().fold(f64::INFINITY, f64::min);
        let start = round_trips.iter().position(|&own| metrics_tie(own, least)).unwrap_or(0);
        Ok(BlockDecoding { best: self.search(distances, start, end), round_trips })
    }

    /// The most stages that can be decoded.
    pub fn most_stages(&self, end: BlockEnd) -> usize {
        let each = self.trellis().states() * self.trellis().branches().len();
        if end == BlockEnd::TailBiting { Self::MAX_TAIL_BITING_BRANCHES / each } else { usize::MAX }
    }

    /// By stage, the distance to each output word.
    fn branch_metrics(
        &self,
        observed: &[Observation],
        mapping: Mapping,
        end: BlockEnd,
    ) -> Result<Vec<Vec<f64>>, ConvolutionalError> {
        let (n, tail) = (self.n(), self.tail(end));
        if whole_stages(observed.len(), n)? <= tail {
            return Err(ConvolutionalError::OnlyTail { found: observed.len(), tail: tail * n });
        }
        let allowed = -Received::MAX_SOFT..=Received::MAX_SOFT;
        let mut arrived = observed.iter().filter(|&&entry| entry != Observation::Dropped);
        let is_large =
            |entry: &_| matches!(entry, Observation::Value(value) if !allowed.contains(value));
        if let Some(index) = arrived.position(is_large) {
            return Err(ConvolutionalError::SoftValue(index + 1));
        }
        let distance = |stage: &[Observation], word| -> f64 {
            unpack(word, n).zip(stage).map(|(bit, entry)| entry.distance(bit, mapping)).sum()
        };
        let to_each_word = |stage| (0..1 << n).map(|word| distance(stage, word)).collect();
        Ok(observed.chunks(n).map(to_each_word).collect())
    }

    fn search(&self, distances: Vec<Vec<f64>>, start: usize, end: BlockEnd) -> ViterbiDecoding {
        let (stages, tail) = (distances.len(), self.tail(end));
        // Ending in the zero state is not enough: a short register would forget a 1 in the tail.
        let trace = Viterbi::run(self.trellis(), start, stages, |stage, branch| {
            if stage + tail >= stages && branch.input != self.fed_back(branch.from) {
                f64::INFINITY
            } else {
                distances[stage][branch.output]
            }
        });
        let last = if end == BlockEnd::TailBiting { start } else { trace.best_state(stages) };
        let path = trace.path(stages, last);
        let metric = path.iter().zip(&distances).map(|(branch, to)| to[branch.output]).sum();
        ViterbiDecoding {
            message: self.inputs(&path[..stages - tail]),
            metric,
            path,
            trace,
            distances,
        }
    }

    /// The searches from all states run side by side and keep only their metrics, since one alone is traced back.
    fn round_trips(&self, distances: &[Vec<f64>]) -> Result<Vec<f64>, EncoderError> {
        let (stages, limit) = (distances.len(), self.most_stages(BlockEnd::TailBiting));
        if stages > limit {
            return Err(EncoderError::LongTailBiting { stages, limit });
        }
        self.circular_states(stages)?;
        // By state, and then by the state that the search started from.
        let states = self.trellis().states();
        let mut metrics = vec![f64::INFINITY; states * states];
        let mut next = metrics.clone();
        (0..states).for_each(|start| metrics[start * states + start] = 0.0);
        for to_word in distances {
            next.fill(f64::INFINITY);
            for branch in self.trellis().branches() {
                let (added, before) = (to_word[branch.output], &metrics[branch.from * states..]);
                for (least, before) in next[branch.to * states..][..states].iter_mut().zip(before) {
                    *least = if before + added < *least { before + added } else { *least };
                }
            }
            std::mem::swap(&mut metrics, &mut next);
        }
        Ok(metrics.into_iter().step_by(states + 1).collect())
    }
}
