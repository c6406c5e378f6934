//! The working from the crossover probability: error rates, throughput and line rate.

use super::figures;
use crate::{
    coding::{CodedLink, ErrorControl, clean_block},
    math::binomial_term,
    notation::{Unit, show, tex},
    solution::{Answer, Formula, Solution, Table},
    text::{Text, math, t},
    topics::codes::formulas::equals_corrects,
};

/// An approximation that is off by more than this share gets a warning.
pub const POOR: f64 = 0.1;

/// A probability, which may have left the range of a float.
fn probability(value: f64, p: f64) -> Text {
    match value {
        0.0 if p > 0.0 => "< 10⁻³⁰⁰".into(),
        f64::INFINITY => "> 10³⁰⁰".into(),
        _ => show::number(value).into(),
    }
}

pub fn errors(solution: &mut Solution, link: CodedLink, p: Option<f64>) {
    let (CodedLink { n, distance, .. }, e) = (link, link.handled());
    let section = solution.section(t!("error-rates.handled"));
    match link.control {
        ErrorControl::Fec => section
            .say(t!("error-rates.handled.fec"))
            .formula(equals_corrects(Formula::of("e").is("t"), distance)),
        ErrorControl::Arq => section
            .say(t!("error-rates.handled.arq"))
            .formula(format!(r"e = d_{{\min}} - 1 = {distance} - 1 = {}", tex::decided(e))),
    };
    let Some(p) = p else { return solution.hints.push(t!("error-rates.hint.p")) };
    let (exact, word, bit) =
        (link.word_error(p), link.word_error_approx(p), link.bit_error_approx(p));
    let finite = [("word_error", exact), ("word_error_approx", word), ("bit_error_approx", bit)]
        .into_iter()
        .filter(|answer| answer.1.is_finite());
    solution
        .answers
        .extend(finite.map(|(key, value)| Answer::new(key, value, |&value| probability(value, p))));

    let power = format!("({})^{{{}}}", tex::number(p), e + 1);
    let result = |value: f64| {
        if value.is_finite() { tex::decided(tex::number(value)) } else { r"\infty".to_owned() }
    };
    let terms = (e + 1..=n).map(|count| tex::number(binomial_term(n, count, p)));
    let section = solution.section(t!("error-rates.words"));
    section
        .say(t!("error-rates.words.exact", e = e))
        .formula(format!(
            r"P_w = \sum_{{i=e+1}}^{{n}}\binom{{n}}{{i}}p^i(1-p)^{{n-i}} = {} = {}",
            tex::sum(terms, 3),
            result(exact)
        ))
        .say(t!("error-rates.words.approx"))
        .formula(format!(
            r"P_w \approx \binom{{n}}{{e+1}}p^{{e+1}} = \binom{{{n}}}{{{}}}{power} = {}",
            e + 1,
            result(word)
        ))
        .say(t!("error-rates.words.bits"))
        .formula(format!(
            r"P_b \approx \binom{{n-1}}{{e}}p^{{e+1}} = \binom{{{}}}{{{e}}}{power} = {}",
            n - 1,
            result(bit)
        ));
    let mean = show::number(n as f64 * p);
    let warning = (word > (1.0 + POOR) * exact).then(|| {
        t!(
            "error-rates.words.poor",
            mean = mean.clone(),
            approx = probability(word, p),
            exact = probability(exact, p)
        )
    });
    if exact > 0.0 {
        section.say(warning.clone().unwrap_or_else(|| {
            t!(
                "error-rates.words.good",
                mean = mean,
                percent = show::number(show::snap(100.0 * (word / exact - 1.0), 0.001))
            )
        }));
    }
    solution.notices.extend(warning);
}

/// Ends the section of [`errors`].
pub fn compare_modes(solution: &mut Solution, link: CodedLink, p: Option<f64>) {
    let Some((p, section)) = p.zip(solution.questions.last_mut()) else { return };
    let row = |(label, control): (&str, ErrorControl)| {
        let other = CodedLink { control, ..link };
        let traffic = Traffic { n: link.n, k: link.k, control, round_trip: 1 };
        vec![
            label.into(),
            other.handled().into(),
            probability(other.word_error(p), p),
            probability(other.bit_error_approx(p), p),
            show::number(traffic.throughput(p)).into(),
        ]
    };
    let headers = vec![
        t!("error-rates.field.mode"),
        math("e"),
        math("P_w"),
        math("P_b"),
        t!("error-rates.answer.throughput"),
    ];
    let table = Table::listed(
        headers,
        [("FEC", ErrorControl::Fec), ("ARQ", ErrorControl::Arq)].map(row).into(),
    );
    section
        .say(t!("error-rates.compare"))
        .table(table.with_focus(move |_| Some(link.control as usize)));
}

/// What throughput depends on, besides p.
#[derive(Clone, Copy)]
pub struct Traffic {
    pub n: usize,
    pub k: usize,
    pub control: ErrorControl,
    /// How many blocks could be sent from the start of one until its answer is back.
    pub round_trip: usize,
}

impl Traffic {
    pub fn rate(self) -> f64 {
        self.k as f64 / self.n as f64
    }

    /// For selective repeat, go-back-N and stop-and-wait.
    pub fn protocols(self, p: f64) -> [f64; 3] {
        let (clean, blocks) = (clean_block(self.n, p), self.round_trip as f64);
        [1.0, clean + blocks * (1.0 - clean), blocks].map(|cost| self.rate() * clean / cost)
    }

    fn throughput(self, p: f64) -> f64 {
        if self.control == ErrorControl::Fec { self.rate() } else { self.protocols(p)[0] }
    }
}

pub fn throughput(
    solution: &mut Solution,
    traffic: Traffic,
    p: Option<f64>,
    bit_rate: Option<f64>,
) {
    let Traffic { n, k, .. } = traffic;
    let known = p.or((traffic.control == ErrorControl::Fec).then_some(0.0));
    solution.answers.extend(known.map(|p| Answer::number("throughput", traffic.throughput(p))));
    let section = solution.section(t!("error-rates.throughput"));
    let line_rate = bit_rate
        .map_or(format!(r"{}\,R_b", tex::number(1.0 / traffic.rate())), |rate| {
            tex::quantity(rate / traffic.rate(), Unit::BitRate)
        });
    section
        .say(t!(
            "error-rates.throughput.line",
            percent = show::number(100.0 * (n - k) as f64 / k as f64)
        ))
        .formulas([
            format!(
                r"R = \frac{{k}}{{n}} = {} = {}",
                tex::ratio(k, n),
                tex::number(traffic.rate())
            ),
            format!(
                r"R_L = \frac{{n}}{{k}}R_b = {}R_b = {}",
                tex::ratio(n, k),
                tex::decided(line_rate)
            ),
        ])
        .say(t!("error-rates.throughput.arq", blocks = traffic.round_trip));
    let value = |value: Option<f64>| {
        value.map_or(String::new(), |value| format!(" = {}", tex::number(value)))
    };
    section.formula(format!("P_0 = (1-p)^n{}", value(p.map(|p| clean_block(n, p)))));
    let formulas = [r"R\,P_0", r"\frac{R\,P_0}{P_0+N(1-P_0)}", r"\frac{R\,P_0}{N}"];
    let row = |(index, name): (usize, Text)| {
        let value = p.map(|p| show::number(traffic.protocols(p)[index]).into());
        vec![name, Text::join([math(formulas[index])].into_iter().chain(value), " = ")]
    };
    let rows = figures::protocol_names().into_iter().enumerate().map(row).collect();
    section
        .table(Table::listed(
            vec![t!("error-rates.protocol"), t!("error-rates.answer.throughput")],
            rows,
        ))
        .figures([figures::throughput(traffic, p)]);
}
