//! The channels that the bits of u see, when the codeword crosses an erasure channel.

use std::f64::consts::LN_2;

use num_bigint::BigUint;
use num_traits::Float;

use crate::math::ln_add;

/// Log odds that are closer than this share of their size may be out of order by rounding.
const DOUBT: f64 = 1e-10;

/// An erasure channel.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BitChannel {
    /// The Bhattacharyya parameter, which here is the probability of an erasure.
    pub z: f64,
    /// ln(Z/(1 − Z)), which keeps its digits where Z rounds to 0 or to 1.
    pub log_odds: f64,
}

impl BitChannel {
    /// The worse channel, 2Z − Z², and the better one, Z², that two uses of this one make.
    fn split(self) -> [Self; 2] {
        // The worse one turns the odds o into o·(o + 2), and the better one does that to 1/o.
        let worse = |ln: f64| ln + ln_add(ln, LN_2);
        let Self { z, log_odds } = self;
        [
            Self { z: z * (2.0 - z), log_odds: worse(log_odds) },
            Self { z: z * z, log_odds: -worse(-log_odds) },
        ]
    }
}

/// The channels of the lengths 1, 2, 4, … 2^`stages`. Channel i of one length splits into 2i and 2i + 1 of the next.
pub(crate) fn polarise(erasure: f64, stages: usize) -> Vec<Vec<BitChannel>> {
    let log_odds = erasure.ln() - (-erasure).ln_1p();
    let mut levels = vec![vec![BitChannel { z: erasure, log_odds }]];
    for level in 0..stages {
        levels.push(levels[level].iter().flat_map(|channel| channel.split()).collect());
    }
    levels
}

/// The `count` positions with the largest parameters. Of equal ones, the lower position comes first.
///
/// Two parameters can agree to hundreds of digits, so those that floats cannot tell from the last one taken are
/// compared as whole numbers.
pub(super) fn worst(n: usize, count: usize, erasure: f64) -> Vec<usize> {
    let stages = n.ilog2() as usize;
    let channels = polarise(erasure, stages).swap_remove(stages);
    let mut order: Vec<usize> = (0..n).collect();
    order.sort_by(|&a, &b| channels[b].log_odds.total_cmp(&channels[a].log_odds));
    let last = channels[order[count.saturating_sub(1)]].log_odds;
    let is_close = |at: usize| (channels[at].log_odds - last).abs() < DOUBT * (1.0 + last.abs());
    if order.get(count).is_some_and(|&next| is_close(next)) {
        let mut close: Vec<_> = (order.iter().filter(|&&at| is_close(at)))
            .map(|&at| (numerator(erasure, stages, at), n - at))
            .collect();
        close.sort();
        for place in order.iter_mut().filter(|at| is_close(**at)) {
            *place = close.pop().map_or(*place, |(_, from_end)| n - from_end);
        }
    }
    order.truncate(count);
    order
}

/// A parameter exactly, over a power of two that is the same for every position.
pub(super) fn numerator(erasure: f64, stages: usize, position: usize) -> BigUint {
    let (mantissa, exponent, _) = erasure.integer_decode();
    let (mut above, mut bits_below) =
        (BigUint::from(mantissa), usize::from(exponent.unsigned_abs()));
    for stage in (0..stages).rev() {
        let square = &above * &above;
        above =
            if position >> stage & 1 == 1 { square } else { (above << (bits_below + 1)) - square };
        bits_below *= 2;
    }
    above
}
