//! The error rates that theory predicts for a chain.

use super::{Chain, Decision, LongCode, Scheme};
use crate::{
    coding::antipodal_error,
    math::{binomial_tail, binomial_term, from_decibels},
    signal::{Fading, Reception},
};

/// The longest code whose error patterns are all decoded, for its exact curve.
const MAX_EXACT_LENGTH: usize = 15;

/// The exact bit error rate of a Gray-mapped constellation.
pub fn uncoded_error_rate(reception: Reception, ebn0_db: f64) -> f64 {
    reception.bit_error(f64::from(reception.scheme.bits()) * from_decibels(ebn0_db))
}

/// The share of the message bits that is wrong, as a sum over weights with these factors.
#[derive(Clone)]
pub enum Theory {
    /// For each number of channel errors in a word, summed over its patterns.
    Exact(Vec<f64>),
    /// A word of length n with more than t errors gains at most t more.
    Beyond { n: usize, t: usize },
    /// A word of n symbols of some bits is right with up to t wrong symbols, and otherwise left as it came.
    Bounded { n: usize, t: usize, bits: usize },
    /// For each weight of a codeword or an error event.
    Union(Vec<(usize, f64)>, Decision),
}

impl Theory {
    /// For a code on two levels an axis, with no fading, where every bit sees the same channel.
    pub fn of(chain: &Chain) -> Option<Self> {
        let Reception { scheme, fading, .. } = chain.reception;
        let (n, k) = (scheme.levels() == 2 && fading == Fading::None).then(|| chain.size())?;
        let by_weight = |count: u64, weigh: &dyn Fn(u64) -> (u64, u64)| {
            let mut shares = vec![0.0; n + 1];
            (0..count).map(weigh).for_each(|(word, wrong)| {
                shares[word.count_ones() as usize] += f64::from(wrong.count_ones()) / k as f64
            });
            shares
        };
        match (&chain.scheme, chain.decision) {
            (Scheme::Long(LongCode::Algebraic(code)), _) => {
                Some(Self::Bounded { n: n / code.symbol_bits, t: code.t, bits: code.symbol_bits })
            }
            (Scheme::Uncoded | Scheme::Long(_), _) => None,
            (Scheme::Block(code), Decision::Hard) if n <= MAX_EXACT_LENGTH => {
                Some(Self::Exact(by_weight(1 << n, &|pattern| (pattern, code.decode(pattern)))))
            }
            (Scheme::Block(code), Decision::Hard) => {
                Some(Self::Beyond { n, t: (code.code.minimum_distance().ok()? - 1) / 2 })
            }
            (Scheme::Block(code), Decision::Soft) => {
                let shares = by_weight(1 << k, &|message| (code.encode(message), message));
                Some(Self::Union(
                    shares.into_iter().enumerate().filter(|term| term.1 > 0.0).collect(),
                    Decision::Soft,
                ))
            }
            (Scheme::Convolutional(code, _), decision) => {
                let events = code.error_events().ok()?;
                Some(Self::Union(
                    (events.free_distance..)
                        .zip(events.bit_spectrum.iter().map(|&bits| bits as f64 / k as f64))
                        .collect(),
                    decision,
                ))
            }
        }
    }

    /// The exact share of the frames that is not corrected, where it is known.
    pub fn frame_error_rate(&self, rate: f64, ebn0_db: f64) -> Option<f64> {
        let Self::Bounded { n, t, bits } = *self else { return None };
        Some(binomial_tail(n, t + 1, binomial_tail(bits, 1, antipodal_error(rate, ebn0_db))))
    }

    pub fn error_rate(&self, rate: f64, ebn0_db: f64) -> f64 {
        let p = antipodal_error(rate, ebn0_db);
        let confusion = |weight: usize, decision| match decision {
            Decision::Soft => antipodal_error(rate * weight as f64, ebn0_db),
            // A tie counts half.
            Decision::Hard => binomial_tail(weight, weight / 2 + 1, p).midpoint(binomial_tail(
                weight,
                weight.div_ceil(2),
                p,
            )),
        };
        match self {
            Self::Exact(shares) => (0..)
                .zip(shares)
                .map(|(errors, share)| {
                    share * p.powi(errors) * (1.0 - p).powi(shares.len() as i32 - 1 - errors)
                })
                .sum(),
            Self::Beyond { n, t } => (t + 1..=*n)
                .map(|errors| {
                    (errors + t).min(*n) as f64 / *n as f64 * binomial_term(*n, errors, p)
                })
                .sum(),
            // A bit is left wrong if the other symbols hold t errors more.
            Self::Bounded { n, t, bits } => {
                p * binomial_tail(n - 1, *t, binomial_tail(*bits, 1, p))
            }
            Self::Union(terms, decision) => {
                terms.iter().map(|&(weight, share)| share * confusion(weight, *decision)).sum()
            }
        }
    }
}
