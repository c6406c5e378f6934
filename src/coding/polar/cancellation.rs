//! Successive cancellation, on ratios ln(P(0)/P(1)). It takes n·log₂ n operations.

use std::ops::Range;

use super::PolarCode;
use crate::math::metrics_tie;

/// How f finds the ratio of the sum of two bits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum CheckRule {
    /// 2·artanh(tanh(a/2)·tanh(b/2)).
    Exact,
    /// The product of the signs, with the lesser size.
    MinSum,
}

impl CheckRule {
    pub fn f(self, a: f64, b: f64) -> f64 {
        let (low, high) = (a.abs().min(b.abs()), a.abs().max(b.abs()));
        let size = match self {
            _ if low == 0.0 => return 0.0,
            Self::MinSum => low,
            // The sign decides a bit, so it must outlive an underflow.
            Self::Exact if low < 1.0 => {
                (2.0 * ((low / 2.0).tanh() * (high / 2.0).tanh()).atanh()).max(f64::MIN_POSITIVE)
            }
            // tanh rounds to 1 for large ratios. This form does not, but it would cancel for small ones.
            Self::Exact => low + (-low - high).exp().ln_1p() - (low - high).exp().ln_1p(),
        };
        if (a < 0.0) == (b < 0.0) { size } else { -size }
    }
}

/// The ratio of the lower bit of a pair, once the upper one is decided. What cancels but for rounding is 0.
fn g(a: f64, b: f64, upper: bool) -> f64 {
    let a = if upper { -a } else { a };
    if metrics_tie(-a, b) { 0.0 } else { a + b }
}

/// One move of the decoder: it finds the 2^`column` ratios from row `first` on, from the next column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Visit {
    pub column: usize,
    pub first: usize,
}

impl Visit {
    pub fn rows(self) -> Range<usize> {
        self.first..self.first + (1 << self.column)
    }

    /// Whether these are the upper rows of their pairs, which take f. The lower ones take g.
    pub fn is_upper(self) -> bool {
        self.first >> self.column & 1 == 0
    }

    /// The upper and the lower row of the pair that holds a row.
    pub fn pair(self, row: usize) -> [usize; 2] {
        [row & !(1 << self.column), row | 1 << self.column]
    }
}

/// The trace of a decoding. Columns are those of the encoder.
pub(crate) struct Cancellation {
    /// By column and row. Column 0 has the ratio on which each bit is decided, and the last has the channel's.
    pub ratios: Vec<Vec<f64>>,
    /// The decisions in column 0, and their partial sums up to the decided codeword.
    pub bits: Vec<Vec<bool>>,
    /// In order. Each visit to column 0 ends in a decision.
    pub visits: Vec<Visit>,
    pub message: Vec<bool>,
}

impl PolarCode {
    /// Decodes n finite ratios. A ratio of 0 is decided as a 0.
    pub fn decode(&self, received: &[f64], rule: CheckRule) -> Cancellation {
        let mut trace = Cancellation {
            ratios: vec![received.to_vec(); self.stages() + 1],
            bits: vec![vec![false; self.n()]; self.stages() + 1],
            visits: Vec::new(),
            message: Vec::new(),
        };
        self.cancel(&mut trace, rule, Visit { column: self.stages(), first: 0 });
        trace.message = self.message_of(&trace.bits[0]);
        trace
    }

    /// Decides the bits of rows whose ratios are known.
    fn cancel(&self, trace: &mut Cancellation, rule: CheckRule, known: Visit) {
        let Some(column) = known.column.checked_sub(1) else {
            let at = known.first;
            trace.bits[0][at] = !self.is_frozen(at) && trace.ratios[0][at] < 0.0;
            return;
        };
        let halves = [0, 1 << column].map(|offset| Visit { column, first: known.first + offset });
        for half in halves {
            for row in half.rows() {
                let [upper, lower] = half.pair(row);
                let (a, b) = (trace.ratios[column + 1][upper], trace.ratios[column + 1][lower]);
                trace.ratios[column][row] =
                    if half.is_upper() { rule.f(a, b) } else { g(a, b, trace.bits[column][upper]) };
            }
            trace.visits.push(half);
            self.cancel(trace, rule, half);
        }
        for (upper, lower) in halves[0].rows().zip(halves[1].rows()) {
            trace.bits[column + 1][upper] = trace.bits[column][upper] ^ trace.bits[column][lower];
            trace.bits[column + 1][lower] = trace.bits[column][lower];
        }
    }
}
