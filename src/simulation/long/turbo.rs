//! LTE's turbo code for 1,024 bits, and scaled max-log-MAP.
//!
//! As in the Viterbi decoder, a branch costs the reliability of the ratios that it contradicts, so a byte holds a
//! path's metric.

use crate::simulation::{frames::Codec, lanes::Lanes};

pub const K: usize = 1024;
pub const MEMORY: usize = 3;
pub const STAGES: usize = K + MEMORY;
/// The message, and then for each encoder its tail and its parity.
pub const N: usize = K + 2 * (MEMORY + STAGES);
/// The largest size of an extrinsic value, before it is scaled. With a sample it still fits a signed byte.
const TOP_EXTRINSIC: Lanes = Lanes::all(100);

/// One for each state, whose highest bit is the newest.
type Metrics = [Lanes; 1 << MEMORY];

/// An array with an entry for each state, written out so that all indices are constants.
macro_rules! each_state {
    (|$state:ident| $entry:expr) => {
        each_state!($state, $entry, 0 1 2 3 4 5 6 7)
    };
    ($state:ident, $entry:expr, $($each:literal)*) => {
        [$({ let $state: usize = $each; $entry }),*]
    };
}

/// The second encoder's input `i` is this message bit.
pub fn interleaved(i: usize) -> usize {
    (31 * i + 64 * i * i) % K
}

/// The next state and the parity, for feedback 1 + D² + D³ and parity 1 + D + D³.
#[inline(always)]
const fn branch(state: usize, input: usize) -> (usize, usize) {
    let entering = (input ^ state >> 1 ^ state) & 1;
    (entering << 2 | state >> 1, (entering ^ state >> 2 ^ state) & 1)
}

/// The one state from which this input leads here.
#[inline(always)]
const fn origin(state: usize, input: usize) -> usize {
    (state & 3) << 1 | (state >> 2 ^ input ^ state) & 1
}

pub struct Turbo {
    iterations: usize,
    /// For each encoder, the message bit of each input.
    orders: [Vec<usize>; 2],
    /// α before each stage.
    forward: Vec<Metrics>,
}

impl Turbo {
    pub fn new(iterations: usize) -> Self {
        let orders = [(0..K).collect(), (0..K).map(interleaved).collect()];
        Self { iterations, orders, forward: vec![[Lanes::ZERO; 8]; STAGES] }
    }
}

impl Codec for Turbo {
    fn encode(&self, message: &[u16]) -> Vec<u16> {
        let mut word = message.to_vec();
        for order in &self.orders {
            let (start, [mut newest, mut middle, mut oldest]) = (word.len(), [0; MEMORY]);
            word.resize(start + MEMORY + STAGES, 0);
            for stage in 0..STAGES {
                let feedback = middle ^ oldest;
                // The tail cancels the feedback, so zeros enter.
                let entering = if stage < K {
                    message[order[stage]] ^ feedback
                } else {
                    word[start + stage - K] = feedback;
                    0
                };
                word[start + MEMORY + stage] = entering ^ newest ^ oldest;
                (newest, middle, oldest) = (entering, newest, middle);
            }
        }
        word
    }

    fn decode(&mut self, samples: &[Lanes]) -> Vec<u16> {
        let (mut extrinsic, mut message) = (vec![Lanes::ZERO; K], vec![0; K]);
        let mut inputs = vec![Lanes::ZERO; STAGES];
        for turn in 0..2 * self.iterations {
            let order = &self.orders[turn % 2];
            let (tail, parity) = samples[K + turn % 2 * (MEMORY + STAGES)..].split_at(MEMORY);
            for stage in 0..K {
                inputs[stage] = samples[order[stage]].signed_add(extrinsic[order[stage]]);
            }
            inputs[K..].copy_from_slice(tail);
            run_forwards(&inputs, parity, &mut self.forward);
            run_backwards(&mut inputs, parity, &self.forward);
            let is_last = turn + 1 == 2 * self.iterations;
            for stage in 0..K {
                let bit = order[stage];
                if is_last {
                    let posterior =
                        samples[bit].signed_add(extrinsic[bit]).signed_add(inputs[stage]);
                    message[bit] = posterior.opposite().signs();
                }
                let size = inputs[stage].size().three_quarters();
                extrinsic[bit] = size.negated_in(inputs[stage].below(Lanes::ZERO));
            }
        }
        message
    }
}

/// Both encoders start and end in state 0.
const AT_ZERO: Metrics = each_state!(|state| Lanes::all(if state == 0 { 0 } else { u8::MAX }));

/// What a 0 and a 1 cost, against a ratio that is positive for a 1.
#[inline(always)]
fn costs(ratio: Lanes) -> [Lanes; 2] {
    [ratio.positive(), ratio.opposite().positive()]
}

#[inline(always)]
fn least([a, b, c, d, e, f, g, h]: Metrics) -> Lanes {
    a.min(b).min(c.min(d)).min(e.min(f).min(g.min(h)))
}

#[inline(always)]
fn normalised(metrics: Metrics) -> Metrics {
    let least = least(metrics);
    each_state!(|state| metrics[state].sub(least))
}

#[inline(never)]
pub fn run_forwards(inputs: &[Lanes], parity: &[Lanes], forward: &mut [Metrics]) {
    let (mut alpha, mut stage) = (AT_ZERO, 0);
    while stage < K {
        forward[stage] = alpha;
        let (input, parity) = (costs(inputs[stage]), costs(parity[stage]));
        alpha = normalised(each_state!(|state| {
            let (by_zero, by_one) = (origin(state, 0), origin(state, 1));
            let zero = alpha[by_zero].add(input[0].add(parity[branch(by_zero, 0).1]));
            zero.min(alpha[by_one].add(input[1].add(parity[branch(by_one, 1).1])))
        }));
        stage += 1;
    }
}

/// Replaces the ratio of each message bit by its extrinsic value, which leaves that ratio out.
#[inline(never)]
pub fn run_backwards(inputs: &mut [Lanes], parity: &[Lanes], forward: &[Metrics]) {
    let (mut beta, mut stage) = (AT_ZERO, STAGES);
    while stage > 0 {
        stage -= 1;
        let (input, parity, alpha) = (costs(inputs[stage]), costs(parity[stage]), &forward[stage]);
        let zero = each_state!(|state| beta[branch(state, 0).0].add(parity[branch(state, 0).1]));
        let one = each_state!(|state| beta[branch(state, 1).0].add(parity[branch(state, 1).1]));
        let of_zero = least(each_state!(|state| alpha[state].add(zero[state])));
        let of_one = least(each_state!(|state| alpha[state].add(one[state])));
        let (up, down) = (of_zero.sub(of_one), of_one.sub(of_zero));
        inputs[stage] = up.min(TOP_EXTRINSIC).signed_sub(down.min(TOP_EXTRINSIC));
        beta = normalised(each_state!(|state| zero[state]
            .add(input[0])
            .min(one[state].add(input[1]))));
    }
}
