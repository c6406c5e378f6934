//! The working from the crossover probability to the word and bit error rates.

use num_traits::ToPrimitive;

use super::{TOLERANCE, throughput::Traffic};
use crate::{
    coding::{CodedLink, ErrorControl, undetected_terms},
    math::binomial_term,
    notation::{show, tex},
    solution::{Answer, Formula, Relation, Table, Worked},
    text::{Text, math, t},
    topics::codes::{formulas::equals_corrects, links::standard_block_code},
};

/// A probability, which may have left the range of a float.
fn probability(value: f64, p: f64) -> Text {
    match value {
        0.0 if p > 0.0 => "< 10⁻³⁰⁰".into(),
        f64::INFINITY => "> 10³⁰⁰".into(),
        _ => show::number(value).into(),
    }
}

/// The errors e that a block survives.
pub fn capability(work: &mut Worked, link: CodedLink) {
    let e = Formula::of("e");
    match link.control {
        ErrorControl::Fec => work
            .say(t!("error-rates.handled.fec"))
            .formula(equals_corrects(e.is("t"), link.distance)),
        ErrorControl::Arq => work.say(t!("error-rates.handled.arq")).formula(
            e.is(r"d_{\min} - 1").is(format!("{} - 1", link.distance)).gives(link.handled()),
        ),
    };
}

pub fn word_and_bit_errors(work: &mut Worked, link: CodedLink, p: f64) {
    let (n, e) = (link.n, link.handled());
    let (exact, word, bit) =
        (link.word_error(p), link.word_error_approx(p), link.bit_error_approx(p));
    for (key, value) in
        [("word_error", exact), ("word_error_approx", word), ("bit_error_approx", bit)]
    {
        if value.is_finite() {
            work.give(Answer::new(key, value, |&value| probability(value, p)));
        }
    }
    let power = format!("({})^{{{}}}", tex::number(p), e + 1);
    let result =
        |value: f64| if value.is_finite() { tex::number(value) } else { r"\infty".to_owned() };
    let terms = (e + 1..=n).map(|count| tex::number(binomial_term(n, count, p)));
    work.say(t!("error-rates.words.exact", e = e)).formula(
        Formula::of("P_w")
            .is(r"\sum_{i=e+1}^{n}\binom{n}{i}p^i(1-p)^{n-i}")
            .is(tex::sum(terms, 3))
            .gives(result(exact)),
    );
    match link.control {
        ErrorControl::Fec => work.say(t!("error-rates.words.fec")),
        ErrorControl::Arq => work.say(t!("error-rates.words.arq")).formula(
            Formula::of("P_u")
                .is(r"\sum_{i=d_{\min}}^{n}A_i\,p^i(1-p)^{n-i}")
                .then(Relation::AtMost, "P_w"),
        ),
    };
    work.say(t!("error-rates.words.approx")).formula(
        Formula::of("P_w")
            .then(Relation::About, r"\binom{n}{e+1}p^{e+1}")
            .is(format!(r"\binom{{{n}}}{{{}}}{power}", e + 1))
            .gives(result(word)),
    );
    work.say(t!("error-rates.words.bits")).formula(
        Formula::of("P_b")
            .then(Relation::About, r"\binom{n-1}{e}p^{e+1}")
            .is(format!(r"\binom{{{}}}{{{e}}}{power}", n - 1))
            .gives(result(bit)),
    );
    if exact > 0.0 {
        work.say(poor_approximation(link, p).unwrap_or_else(|| {
            t!(
                "error-rates.words.good",
                mean = show::number(n as f64 * p),
                percent = show::number(show::snap(100.0 * (word / exact - 1.0), 0.001))
            )
        }));
    }
}

/// How far the bound lies above the truth, for a well-known code whose weights can be counted.
pub fn exact_undetected(work: &mut Worked, link: CodedLink, p: f64) {
    let code = standard_block_code(link.n, link.k, link.distance);
    let Some(counts) = code.and_then(|code| code.weights().ok()) else { return };
    let weights: Vec<f64> = counts.iter().filter_map(ToPrimitive::to_f64).collect();
    let exact: f64 = undetected_terms(&weights, p).map(|(_, term)| term).sum();
    if !exact.is_normal() {
        return;
    }
    let terms = undetected_terms(&weights, p)
        .map(|(i, _)| format!(r"{}\,p^{{{i}}}(1-p)^{{{}}}", tex::whole(&counts[i]), link.n - i));
    work.say(t!("error-rates.words.standard", factor = show::number(link.word_error(p) / exact)))
        .formula(Formula::of("P_u").is(tex::sum(terms, 3)).comes_to(exact));
}

/// A warning, if the first term is far from the whole sum.
pub fn poor_approximation(link: CodedLink, p: f64) -> Option<Text> {
    let (exact, approx) = (link.word_error(p), link.word_error_approx(p));
    (approx > (1.0 + TOLERANCE) * exact).then(|| {
        t!(
            "error-rates.words.poor",
            mean = show::number(link.n as f64 * p),
            approx = probability(approx, p),
            exact = probability(exact, p)
        )
    })
}

/// The same code with FEC and with ARQ.
pub fn compare_modes(work: &mut Worked, link: CodedLink, p: f64) {
    let row = |(label, control): (&str, ErrorControl)| {
        let other = CodedLink { control, ..link };
        let traffic = Traffic { n: link.n, k: link.k, control, round_trip: 1 };
        let rate = |value: f64| match control {
            ErrorControl::Arq if value.is_normal() => {
                Text::join(["≤".into(), probability(value, p)], "\u{a0}")
            }
            _ => probability(value, p),
        };
        vec![
            label.into(),
            other.handled().into(),
            rate(other.word_error(p)),
            rate(other.bit_error_approx(p)),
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
    work.say(t!("error-rates.compare"))
        .table(table.with_focus(move |_| Some(link.control as usize)));
}
