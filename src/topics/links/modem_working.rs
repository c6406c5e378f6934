//! What the laws rest on: the bits in a symbol, the way from d_min to Q, and the mean over the fading.

use super::modem::{AVERAGE, BIT_ERROR, BITS, GEOMETRY, Modem, SYMBOL_ERROR};
use crate::{
    notation::{scheme_name, tex},
    page::laws::Known,
    signal::{Fading, Keying},
    solution::{Answer, Formula, Solution, Worked},
    text::{math, t},
};

impl Modem {
    pub fn count_bits(self, solution: &mut Solution) {
        let (order, bits) = (self.scheme.order(), self.scheme.bits());
        solution
            .question(BITS)
            .say(t!("modem.bits.rule", scheme = scheme_name(self.scheme), order = order))
            .formula(Formula::of("k").is(r"\log_2 M").is(format!(r"\log_2 {order}")).gives(bits))
            .give(Answer::count("bits_per_symbol", bits));
    }

    /// Works the questions that the laws of the error rates build on.
    pub fn derive(self, solution: &mut Solution, known: &Known) {
        self.geometry(solution.question(GEOMETRY));
        if self.fading == Fading::Rayleigh {
            self.average(solution.question(AVERAGE));
        }
        let has_vanished =
            [BIT_ERROR, SYMBOL_ERROR].iter().any(|&rate| known.get(rate) == Some(0.0));
        solution.hints.extend(has_vanished.then(|| t!("modem.vanished")));
    }

    fn geometry(self, worked: &mut Worked) {
        let (order, gain, neighbours) =
            (self.scheme.order(), self.scheme.gain(), self.scheme.neighbours());
        let (shape, distance, count) = match self.scheme.keying() {
            Keying::Pam => {
                (t!("modem.shape.pam"), r"\sqrt{\frac{12}{M^2 - 1}}", r"\frac{2(M - 1)}{M}")
            }
            Keying::Qam => (
                t!("modem.shape.qam"),
                r"\sqrt{\frac{6}{M - 1}}",
                r"4\left(1 - \frac{1}{\sqrt{M}}\right)",
            ),
            Keying::Psk => (t!("modem.shape.psk"), r"2 \sin\frac{\pi}{M}", ""),
            Keying::Fsk | Keying::NoncoherentFsk => (t!("modem.shape.fsk"), r"\sqrt{2}", "M - 1"),
            Keying::Dpsk => (t!("modem.shape.dpsk"), "", ""),
            Keying::Ook => (t!("modem.shape.ook"), r"\sqrt{2}", ""),
        };
        let line = |symbol: &str, formula: &str| {
            let steps = [formula.to_owned(), formula.replace('M', &order.to_string())];
            let count = usize::from(!formula.is_empty()) + usize::from(formula.contains('M'));
            steps.into_iter().take(count).fold(Formula::of(symbol), Formula::is)
        };
        let min_distance = 2.0 * gain.sqrt();
        worked.say(shape).formulas([
            line(r"\frac{d_{\min}}{\sqrt{E_s}}", distance).gives(min_distance),
            line("K", count).gives(neighbours),
        ]);
        let scaled = |by: f64| {
            let factor = if by == 1.0 { String::new() } else { tex::fraction(by) };
            format!(r"{factor}\,\frac{{E_s}}{{N_0}}")
        };
        if self.scheme.is_coherent() {
            let pair = Formula::of("P_2")
                .is(r"Q\!\left(\frac{d_{\min}}{2\sigma}\right)")
                .is(r"Q\!\left(\sqrt{\frac{d_{\min}^2}{2N_0}}\right)");
            worked
                .say(t!("modem.pair.coherent"))
                .formula(pair.is(format!(r"Q\!\left(\sqrt{{{}}}\right)", scaled(2.0 * gain))));
        } else {
            let pair =
                Formula::of("P_2").is(r"\frac{1}{2} \exp\!\left(-\frac{d_{\min}^2}{4N_0}\right)");
            worked
                .say(t!("modem.pair.envelope"))
                .formula(pair.is(format!(r"\frac{{1}}{{2}} \exp\!\left(-{}\right)", scaled(gain))));
        }
        worked
            .give(Answer::number("min_distance", min_distance))
            .give(Answer::number("neighbours", neighbours));
    }

    fn average(self, worked: &mut Worked) {
        let (steady, mean) = if self.scheme.is_coherent() {
            (
                r"Q\!\left(\sqrt{2 x u}\right)",
                r"\frac{1}{2} \left(1 - \sqrt{\frac{x}{1 + x}}\right)",
            )
        } else {
            (r"\frac{1}{2} e^{-x u}", r"\frac{1}{2(1 + x)}")
        };
        let ratio = Formula::of("x")
            .is(r"\frac{d_{\min}^2}{4N_0}")
            .is(format!(r"{}\,\frac{{E_s}}{{N_0}}", tex::fraction(self.scheme.gain())));
        let average = Formula::of(r"\mathrm{E}_r[P_2]")
            .is(format!(r"\int_0^\infty {steady}\,e^{{-u}}\,du"))
            .is(mean);
        let limit = if self.scheme.is_coherent() { r"\frac{1}{4x}" } else { r"\frac{1}{2x}" };
        worked
            .say(t!("modem.average.rule"))
            .formulas([average, ratio])
            .say(t!("modem.average.slow", limit = math(limit)));
        if self.scheme.keying() == Keying::Qam {
            let both = Formula::of(r"\mathrm{E}_r[P_2^2]")
                .is(r"\frac{1}{4} - \frac{\mu}{\pi} \arctan\frac{1}{\mu}");
            worked
                .say(t!("modem.average.both"))
                .formulas([both, Formula::of(r"\mu").is(r"\sqrt{\frac{x}{1 + x}}")]);
        }
    }
}
