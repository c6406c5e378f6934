//! The working, one function a question.

use std::{f64::consts::TAU, rc::Rc};

use num_complex::Complex64;

use super::problem::{Problem, Scaling};
use crate::{
    math::to_decibels,
    notation::{Unit, show, tex},
    solution::{Answer, Formula, Relation, Table, Worked},
    text::{Text, Tone, math, t},
};

/// Up to this many carriers, the inverse DFT is written term by term.
const MAX_TERMS: usize = 8;
/// How many blocks a table sets side by side.
const MAX_COLUMNS: usize = 8;

pub fn rates(work: &mut Worked, problem: &Problem) {
    let (carriers, prefix, period) =
        (problem.ofdm.carriers, problem.ofdm.prefix, problem.ofdm.period());
    let overhead = tex::number(100.0 * prefix as f64 / period as f64) + r"\%";
    work.say(t!("ofdm.rates.prefix", least = problem.least_prefix, prefix = prefix));
    work.formula(Formula::of(r"\frac{C}{N+C}").is(tex::ratio(prefix, period)).comes_to(overhead));
    work.give(Answer::count("min_prefix", problem.least_prefix).toned(Tone::Decided));

    let Some(total) = problem.rate else { return };
    let rate = total.baud() / carriers as f64;
    let bandwidth = period as f64 * rate;
    work.say(t!("ofdm.rates.shared")).formulas([
        total.formula(),
        Formula::of("R")
            .is(r"\frac{R_s}{N}")
            .is(tex::ratio(tex::quantity(total.baud(), Unit::Baud), carriers))
            .gives((rate, Unit::Baud)),
        Formula::of("T").is(r"\frac{1}{R}").gives((1.0 / rate, Unit::Second)),
    ]);
    work.say(t!("ofdm.rates.bandwidth")).formulas([
        Formula::of("B")
            .is(r"(N+C)\,R")
            .is(format!(r"{period}\cdot {}", tex::quantity(rate, Unit::Baud)))
            .gives((bandwidth, Unit::Hertz)),
        Formula::of(r"\Delta f")
            .is(r"\frac{B}{N}")
            .gives((bandwidth / carriers as f64, Unit::Hertz)),
    ]);
    work.give(Answer::quantity("carrier_rate", rate, Unit::Baud));
    work.give(Answer::quantity("symbol_time", 1.0 / rate, Unit::Second));
    work.give(Answer::quantity("bandwidth", bandwidth, Unit::Hertz));
}

fn shown_blocks(problem: &Problem) -> usize {
    (problem.symbols.len() / problem.ofdm.carriers).min(MAX_COLUMNS)
}

/// The column of an index, and then one for each block.
fn headers(index: &str, blocks: usize, of_block: impl Fn(usize) -> String) -> Vec<Text> {
    [math(index)].into_iter().chain((0..blocks).map(|n| math(of_block(n)))).collect()
}

pub fn blocks(work: &mut Worked, problem: &Rc<Problem>) {
    let (carriers, blocks, problem) =
        (problem.ofdm.carriers, shown_blocks(problem), Rc::clone(problem));
    let row = move |k: usize| -> Vec<Text> {
        let symbols = (0..blocks).map(|n| show::complex(problem.symbols[n * carriers + k]).into());
        [k.into()].into_iter().chain(symbols).collect()
    };
    work.say(t!("ofdm.parallel.rule", carriers = carriers, count = blocks));
    work.table(Table::new(headers("k", blocks, |n| format!("A_k[{n}]")), carriers, row));
}

/// Sample `m` of the first block before any factor, term by term.
fn inverse_dft_sum(problem: &Problem, m: usize) -> Formula {
    let carriers = problem.ofdm.carriers;
    let term = |k: usize| {
        let phasor = Complex64::cis(TAU * (k * m) as f64 / carriers as f64);
        let phasor = Complex64::new(show::snap(phasor.re, 1e-9), show::snap(phasor.im, 1e-9));
        format!("({})({})", tex::complex(problem.symbols[k]), tex::complex(phasor))
    };
    let sample = tex::complex(problem.samples[problem.ofdm.prefix + m]);
    Formula::of(format!(r"\sum_k A_k[0]\,e^{{j2\pi k\cdot {m}/{carriers}}}"))
        .is(tex::sum((0..carriers).map(term), MAX_TERMS))
        .ends(Relation::Equals, sample, Some(Tone::Sent))
}

pub fn samples(work: &mut Worked, problem: &Rc<Problem>) {
    let (carriers, prefix, period) =
        (problem.ofdm.carriers, problem.ofdm.prefix, problem.ofdm.period());
    let (factor, divisor, scaled) = match problem.scaling {
        Scaling::Time => (r"\frac{1}{\sqrt{T}}", 1.0, r"\sqrt{T}\,"),
        Scaling::Mean => (r"\frac{1}{N}", carriers as f64, ""),
        Scaling::Unitary => (r"\frac{1}{\sqrt{N}}", (carriers as f64).sqrt(), ""),
    };
    work.say(t!("ofdm.transform.rule")).formula(
        Formula::of("s^{(n)}[m]")
            .is(format!(r"{factor}\sum_{{k=0}}^{{N-1}} A_k[n]\,e^{{j2\pi km/N}}")),
    );
    if carriers <= MAX_TERMS {
        work.say(t!("ofdm.transform.terms"));
        for m in 0..carriers {
            work.formula(inverse_dft_sum(problem, m));
        }
    }
    let (blocks, listed) = (shown_blocks(problem), Rc::clone(problem));
    let row = move |at: usize| -> Vec<Text> {
        let cells = (0..blocks).map(|n| show::complex(listed.samples[n * period + at] / divisor));
        let cells =
            [show::number(at as f64 - prefix as f64)].into_iter().chain(cells).map(Text::from);
        cells.map(|cell| if at < prefix { cell.toned(Tone::Channel) } else { cell }).collect()
    };
    work.say(if prefix == 0 {
        t!("ofdm.transform.no-prefix")
    } else {
        t!("ofdm.transform.prefix", count = prefix)
    });
    work.table(Table::new(
        headers("m", blocks, |n| format!("{scaled}s^{{({n})}}[m]")),
        period,
        row,
    ));
    work.answer(Answer::complexes("samples", &problem.samples));
}

pub fn peak_power(work: &mut Worked, problem: &Problem) {
    let blocks = problem.samples.chunks(problem.ofdm.period());
    let powers: Vec<f64> =
        blocks.flat_map(|block| &block[problem.ofdm.prefix..]).map(Complex64::norm_sqr).collect();
    let peak = powers.iter().copied().fold(0.0, f64::max);
    let mean = powers.iter().sum::<f64>() / powers.len() as f64;
    if mean > 0.0 {
        let decibels = show::snap(to_decibels(peak / mean), 1e-9);
        work.say(t!("ofdm.peak.rule")).formula(
            Formula::of(r"\frac{\max|s|^2}{\langle|s|^2\rangle}")
                .is(tex::ratio(tex::number(peak), tex::number(mean)))
                .is(peak / mean)
                .ends(Relation::Implies, (decibels, Unit::Decibel), Some(Tone::Decided)),
        );
    }
}

/// The start of the second block, as far as the echo of the first reaches.
pub fn echo(work: &mut Worked, problem: &Rc<Problem>) {
    let (ofdm, memory) = (problem.ofdm, problem.least_prefix);
    if memory == 0 {
        return;
    }
    let headers = vec![
        math("m"),
        t!("ofdm.column.earlier"),
        t!("ofdm.column.own"),
        math("r[m]"),
        t!("ofdm.column.fate"),
    ];
    let listed = Rc::clone(problem);
    let row = move |at: usize| -> Vec<Text> {
        let arrival = ofdm.arrival(&listed.samples, &listed.taps, ofdm.period() + at);
        let (fate, tone) = match (at < ofdm.prefix, arrival.earlier == Complex64::ZERO) {
            (true, _) => (t!("ofdm.fate.dropped"), Tone::Decided),
            (false, true) => (t!("ofdm.fate.clean"), Tone::Ink),
            (false, false) => (t!("ofdm.fate.spoilt"), Tone::Error),
        };
        vec![
            show::number(at as f64 - ofdm.prefix as f64).into(),
            Text::from(show::complex(arrival.earlier)).toned(tone),
            show::complex(arrival.own).into(),
            show::complex(arrival.total()).into(),
            fate.toned(tone),
        ]
    };
    work.say(t!("ofdm.echo.rule", least = memory))
        .formula(Formula::of("r[m]").is(r"\sum_{l=0}^{L} p[l]\,s[m-l]"))
        .table(Table::new(headers, ofdm.period().min(memory.max(ofdm.prefix) + 1), row))
        .say(if ofdm.prefix >= memory {
            t!("ofdm.echo.absorbed", prefix = ofdm.prefix)
        } else {
            t!("ofdm.echo.leaks", prefix = ofdm.prefix, count = memory - ofdm.prefix)
        });
}

pub fn gains(work: &mut Worked, problem: &Problem) {
    let taps = problem.taps.iter().enumerate().filter(|(_, tap)| **tap != Complex64::ZERO);
    let carriers = problem.ofdm.carriers;
    let term = |(m, tap): (usize, &Complex64)| match m {
        0 => tex::complex(*tap),
        _ => format!(r"({})\,e^{{-j2\pi k\cdot {m}/{carriers}}}", tex::complex(*tap)),
    };
    work.say(t!("ofdm.gains.rule")).formula(
        Formula::of("P_k")
            .is(r"\sum_m p[m]\,e^{-j2\pi km/N}")
            .comes_to(tex::sum(taps.map(term), 6)),
    );
    work.answer(Answer::complexes("gains", &problem.gains));
}
