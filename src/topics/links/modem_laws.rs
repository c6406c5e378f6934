//! The error rates of each scheme as laws: closed forms wherever they exist, and otherwise the sums and integrals.

use super::modem::{
    AVERAGE, Accuracy, BIT_ERROR, BITS, EBN0, ESN0, GEOMETRY, Modem, PHASE_ERROR, SYMBOL_ERROR,
};
use crate::{
    notation::tex,
    page::laws::{
        Assumption, Bijection, Expr,
        Function::{Cos, Exp, Log10, Q, Sqrt},
        Law, Laws, Mapping, Quantity, Slip, db,
    },
    signal::{Fading, Keying, pam_weights, psk_weights},
};

/// How many terms of a sum over thresholds are written out.
const TERMS: usize = 3;

/// The mean of Q(√(2x·r²)) over Rayleigh fading.
static FADED_TAIL: Bijection = Bijection {
    forth: Mapping {
        value: |x| Fading::Rayleigh.tail((2.0 * x).sqrt()),
        latex: |x| format!(r"\frac{{1}}{{2}} \left(1 - \sqrt{{\frac{{{x}}}{{1 + {x}}}}}\right)"),
    },
    back: Mapping {
        value: |p| {
            if p <= 0.5 { (1.0 - 2.0 * p).powi(2) / (4.0 * p * (1.0 - p)) } else { f64::NAN }
        },
        latex: |p| {
            format!(r"\frac{{\left(1 - 2 \cdot {p}\right)^2}}{{4 \cdot {p} \left(1 - {p}\right)}}")
        },
    },
};

/// The probability that either of two independent axes errs.
static EITHER_AXIS: Bijection = Bijection {
    forth: Mapping { value: |p| p * (2.0 - p), latex: |p| format!(r"1 - \left(1 - {p}\right)^2") },
    back: Mapping {
        value: |p| p / (1.0 + (1.0 - p).sqrt()),
        latex: |p| format!(r"1 - \sqrt{{1 - {p}}}"),
    },
};

impl Modem {
    pub fn laws(self) -> Laws {
        let energy = match self.scheme.bits() {
            1 => Law::new("binary-energy", db(ESN0), db(EBN0)),
            _ => {
                Law::new("symbol-energy", db(ESN0), db(EBN0) + 10 * Log10.of(self.k())).after(&BITS)
            }
        };
        let slips = [
            Slip::HalfDensity(EBN0),
            Slip::HalfDensity(ESN0),
            Slip::TenForTwenty(EBN0),
            Slip::TenForTwenty(ESN0),
        ];
        let mixed_up = [ESN0, EBN0].map(|ratio| Slip::SymbolForBit(ratio, self.bits()));
        Laws {
            laws: [energy].into_iter().chain(self.error_laws()).collect(),
            assumptions: vec![Assumption::Value(PHASE_ERROR, 0.0)],
            slips: mixed_up.into_iter().chain(slips).collect(),
        }
    }

    /// The bits in a symbol.
    pub fn k(self) -> Expr {
        Expr::Constant("k", self.bits())
    }

    fn m(self) -> Expr {
        Expr::Constant("M", self.scheme.order().into())
    }

    fn error_laws(self) -> [Law; 2] {
        let (keying, is_steady) = (self.scheme.keying(), self.fading == Fading::None);
        let one_bit = || Law::new("one-bit", BIT_ERROR, SYMBOL_ERROR / self.k()).after(&BITS);
        let thresholds =
            |key| self.law(key, BIT_ERROR, self.unsolvable(BIT_ERROR, self.over_thresholds()));
        let integral =
            |key| self.law(key, SYMBOL_ERROR, self.unsolvable(SYMBOL_ERROR, self.symbol_formula()));
        let nearest =
            |key| self.law(key, SYMBOL_ERROR, self.neighbours() * self.neighbour_error(ESN0));
        match (self.accuracy, keying) {
            _ if self.scheme.order() == 2 => {
                [self.binary(), Law::new("binary-symbol", SYMBOL_ERROR, BIT_ERROR)]
            }
            (Accuracy::Approximate, _) => {
                [self.turning(SYMBOL_ERROR, nearest("nearest")), one_bit()]
            }
            (_, Keying::Pam) => [nearest("pam"), thresholds("gray-levels")],
            (_, Keying::Qam) => {
                let per_axis = Expr::Constant(r"\frac{K}{2}", self.scheme.neighbours() / 2.0);
                let axis = per_axis * self.neighbour_error(ESN0);
                let symbols = if is_steady {
                    self.law("qam", SYMBOL_ERROR, EITHER_AXIS.of(axis))
                } else {
                    integral("qam-faded")
                };
                let bits = match self.scheme.order() {
                    4 => self.law("qpsk", BIT_ERROR, self.tail(EBN0.into())),
                    _ => thresholds("gray-levels"),
                };
                [self.turning(SYMBOL_ERROR, symbols), self.turning(BIT_ERROR, bits)]
            }
            (_, Keying::Psk) => [integral("psk"), thresholds("gray-phases")],
            _ => [
                integral(if self.scheme.is_coherent() { "tones" } else { "envelopes" }),
                Law::new("tone-bits", BIT_ERROR, self.m() * SYMBOL_ERROR / (2 * (self.m() - 1))),
            ],
        }
    }

    /// A law that rests on the geometry of the signals, and on the fading.
    fn law(self, key: &'static str, rate: Quantity, formula: Expr) -> Law {
        let law = Law::new(key, rate, formula).after(&GEOMETRY);
        if self.fading == Fading::None { law } else { law.after(&AVERAGE) }
    }

    fn binary(self) -> Law {
        let key = if self.scheme.is_coherent() { "binary" } else { "binary-envelope" };
        let aligned = self.law(key, BIT_ERROR, self.neighbour_error(EBN0));
        if !self.scheme.takes_phase_error() {
            return aligned;
        }
        let turned = match self.fading {
            Fading::None => Q.of(Sqrt.of(2 * EBN0) * Cos.of(PHASE_ERROR)),
            Fading::Rayleigh => self.tail(EBN0 * Cos.of(PHASE_ERROR).squared()),
        };
        self.law("bpsk-turned", BIT_ERROR, turned).where_zero(PHASE_ERROR, aligned)
    }

    /// For 4-QAM, the law with a phase error, which is `aligned` where there is none.
    fn turning(self, rate: Quantity, aligned: Law) -> Law {
        if !self.scheme.takes_phase_error() {
            return aligned;
        }
        let latex = move |arguments: &[String]| {
            let (ratio, angle) = (self.faded(&arguments[0]), &arguments[1]);
            let degree = if angle == PHASE_ERROR.symbol { "" } else { r"^\circ" };
            let [near, far] = ["+", "-"].map(|sign| {
                format!(r"Q\!\left(\sqrt{{2 \cdot {ratio}}}\,\cos(45^\circ {sign} {{{angle}}}{degree})\right)")
            });
            self.averaged(match self.accuracy {
                _ if rate == BIT_ERROR => {
                    format!(r"\frac{{1}}{{2}} {near} + \frac{{1}}{{2}} {far}")
                }
                Accuracy::Exact => format!(r"1 - \left(1 - {near}\right)\left(1 - {far}\right)"),
                Accuracy::Approximate => format!("{near} + {far}"),
            })
        };
        let value = move |values: &[f64]| self.rate(rate, values[0], values[1]);
        let turned = Expr::opaque([ESN0.into(), PHASE_ERROR.into()], value, latex);
        self.law("qpsk-turned", rate, turned).where_zero(PHASE_ERROR, aligned)
    }

    /// The mean number of nearest neighbours.
    fn neighbours(self) -> Expr {
        Expr::Constant("K", self.scheme.neighbours())
    }

    /// The probability of losing to one nearest neighbour, in terms of this ratio.
    fn neighbour_error(self, ratio: Quantity) -> Expr {
        let scaled = match (self.scheme.keying(), self.scheme.order()) {
            (Keying::Pam | Keying::Dpsk, 2) => ratio.into(),
            (Keying::Pam, _) => 3 * ratio / (self.m().squared() - 1),
            (Keying::Qam, _) => 3 * ratio / (2 * (self.m() - 1)),
            (Keying::Psk, _) => ratio * Expr::Constant(r"\sin^2\frac{\pi}{M}", self.scheme.gain()),
            _ => ratio / 2,
        };
        match (self.scheme.is_coherent(), self.fading) {
            (true, _) => self.tail(scaled),
            (false, Fading::None) => Exp.of(-scaled) / 2,
            (false, Fading::Rayleigh) => 1 / (2 * (1 + scaled)),
        }
    }

    /// Q(√(2x)), or its mean over the fading.
    fn tail(self, x: Expr) -> Expr {
        if self.fading == Fading::None { Q.of(Sqrt.of(2 * x)) } else { FADED_TAIL.of(x) }
    }

    fn rate(self, rate: Quantity, esn0: f64, phase_error: f64) -> f64 {
        if rate == BIT_ERROR {
            self.bit_error(esn0, phase_error)
        } else {
            self.symbol_error(esn0, phase_error)
        }
    }

    /// A rate that has no inverse in closed form. `formula` typesets it at a given Eₛ/N₀.
    fn unsolvable(self, rate: Quantity, formula: impl Fn(&str) -> String + 'static) -> Expr {
        Expr::opaque(
            [ESN0.into()],
            move |values| self.rate(rate, values[0], 0.0),
            move |ratio| formula(&ratio[0]),
        )
    }

    /// The ratio during one fade.
    fn faded(self, ratio: &str) -> String {
        if self.fading == Fading::None { ratio.to_owned() } else { format!(r"r^2 \cdot {ratio}") }
    }

    fn averaged(self, formula: String) -> String {
        if self.fading == Fading::None {
            formula
        } else {
            format!(r"\mathrm{{E}}_r\!\left[{formula}\right]")
        }
    }

    /// The first terms of the exact bit error rate.
    fn over_thresholds(self) -> impl Fn(&str) -> String {
        move |ratio| {
            let (order, ratio) = (self.scheme.order(), self.faded(ratio));
            let weights: Vec<f64> = match self.scheme.keying() {
                Keying::Psk => psk_weights(order).collect(),
                _ => pam_weights(self.scheme.levels()).collect(),
            };
            let terms = weights.into_iter().zip((1..).step_by(2)).filter(|term| term.0 != 0.0);
            let terms = terms.map(|(weight, odd): (f64, u32)| {
                let times = if odd == 1 { String::new() } else { odd.to_string() };
                let tail = match self.scheme.keying() {
                    Keying::Psk => {
                        format!(r"F\!\left(\frac{{{times}\pi}}{{{order}}},\ {ratio}\right)")
                    }
                    _ => format!(
                        r"Q\!\left({times}\sqrt{{{} \cdot {ratio}}}\right)",
                        tex::fraction(2.0 * self.scheme.gain())
                    ),
                };
                format!(r"{}\,{tail}", tex::fraction(weight))
            });
            self.averaged(tex::sum(terms, TERMS))
        }
    }

    /// The exact symbol error rate of the schemes for which it is an integral or a long sum.
    fn symbol_formula(self) -> impl Fn(&str) -> String {
        move |mean| {
            let (order, rivals, ratio) =
                (self.scheme.order(), self.scheme.order() - 1, self.faded(mean));
            self.averaged(match (self.scheme.keying(), self.fading) {
                (Keying::NoncoherentFsk, Fading::Rayleigh) => {
                    return format!(r"1 - \prod_{{j=1}}^{{{rivals}}} \frac{{j \left(1 + {mean}\right)}}{{1 + j \left(1 + {mean}\right)}}");
                }
                (Keying::NoncoherentFsk, _) => format!(
                    r"\sum_{{j=1}}^{{{rivals}}} \frac{{(-1)^{{j+1}}}}{{j + 1}} \binom{{{rivals}}}{{j}} \exp\!\left(-\frac{{j}}{{j + 1}} \cdot {ratio}\right)"
                ),
                (Keying::Fsk, _) => format!(
                    r"\int_{{-\infty}}^{{\infty}} \left(1 - Q(-y)^{{{rivals}}}\right) \phi\!\left(y - \sqrt{{2 \cdot {ratio}}}\right) dy"
                ),
                (Keying::Psk, _) => format!(
                    r"\frac{{1}}{{\pi}} \int_0^{{{rivals}\pi/{order}}} \exp\!\left(-\frac{{\sin^2(\pi/{order})}}{{\sin^2\theta}} \cdot {ratio}\right) d\theta"
                ),
                _ => format!(
                    r"1 - \left(1 - {}\,Q\!\left(\sqrt{{{} \cdot {ratio}}}\right)\right)^2",
                    tex::fraction(self.scheme.neighbours() / 2.0),
                    tex::fraction(2.0 * self.scheme.gain())
                ),
            })
        }
    }
}
