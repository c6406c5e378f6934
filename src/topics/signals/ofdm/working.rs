//! The working, one function a section.

use std::{f64::consts::TAU, rc::Rc};

use num_complex::Complex64;

use super::{Problem, Scaling};
use crate::{
    notation::{Unit, show, tex},
    solution::{Answer, Solution, Table},
    text::{Text, Tone, math, t},
};

/// Up to this many carriers, the inverse DFT is written term by term.
const MAX_SPELT: usize = 8;
/// How many blocks a table sets side by side.
const MAX_COLUMNS: usize = 8;

fn done(value: f64, unit: Unit) -> String {
    tex::decided(tex::quantity(value, unit))
}

pub fn rates(problem: &Problem, rate: Option<(f64, String)>, solution: &mut Solution) {
    let (carriers, prefix, period) =
        (problem.ofdm.carriers, problem.ofdm.prefix, problem.ofdm.period());
    let section = solution.section(t!("ofdm.rates"));
    section.say(t!("ofdm.rates.prefix", least = problem.least_prefix, prefix = prefix));
    section.formula(format!(
        r"\frac{{C}}{{N+C}} = {} = {}\%",
        tex::ratio(prefix, period),
        tex::number(100.0 * prefix as f64 / period as f64)
    ));
    let Some((total, formula)) = rate else { return solution.hints.push(t!("ofdm.needs-rates")) };
    let (rate, baud) = (total / carriers as f64, |rate| tex::quantity(rate, Unit::Baud));
    let bandwidth = period as f64 * rate;
    section.say(t!("ofdm.rates.shared")).formulas([
        formula,
        format!(
            r"R = \frac{{R_s}}{{N}} = {} = {}",
            tex::ratio(baud(total), carriers),
            done(rate, Unit::Baud)
        ),
        format!(r"T = \frac{{1}}{{R}} = {}", done(1.0 / rate, Unit::Second)),
    ]);
    section.say(t!("ofdm.rates.bandwidth")).formulas([
        format!(r"B = (N+C)\,R = {period}\cdot {} = {}", baud(rate), done(bandwidth, Unit::Hertz)),
        format!(r"\Delta f = \frac{{B}}{{N}} = {}", done(bandwidth / carriers as f64, Unit::Hertz)),
    ]);
    solution.answers.extend([
        Answer::quantity("carrier_rate", rate, Unit::Baud),
        Answer::quantity("symbol_time", 1.0 / rate, Unit::Second),
        Answer::quantity("bandwidth", bandwidth, Unit::Hertz),
    ]);
}

pub fn modulation(problem: &Rc<Problem>, solution: &mut Solution) {
    let (carriers, prefix, period) =
        (problem.ofdm.carriers, problem.ofdm.prefix, problem.ofdm.period());
    let blocks = (problem.symbols.len() / carriers).min(MAX_COLUMNS);
    let headers = |first: &str, each: &dyn Fn(usize) -> String| {
        [math(first)].into_iter().chain((0..blocks).map(|n| math(each(n)))).collect()
    };
    let listed = Rc::clone(problem);
    let row = move |k: usize| -> Vec<Text> {
        [k.into()]
            .into_iter()
            .chain((0..blocks).map(|n| show::complex(listed.symbols[n * carriers + k]).into()))
            .collect()
    };
    let table = Table::new(headers("k", &|n| format!("A_k[{n}]")), carriers, row);
    solution
        .section(t!("ofdm.parallel"))
        .say(t!("ofdm.parallel.rule", carriers = carriers, count = blocks))
        .table(table);

    let (factor, divisor, scaled) = match problem.scaling {
        Scaling::Time => (r"\frac{1}{\sqrt{T}}", 1.0, r"\sqrt{T}\,"),
        Scaling::Mean => (r"\frac{1}{N}", carriers as f64, ""),
        Scaling::Unitary => (r"\frac{1}{\sqrt{N}}", (carriers as f64).sqrt(), ""),
    };
    let section = solution.section(t!("ofdm.transform"));
    section
        .say(t!("ofdm.transform.rule"))
        .formula(format!(r"s^{{(n)}}[m] = {factor}\sum_{{k=0}}^{{N-1}} A_k[n]\,e^{{j2\pi km/N}}"));
    if carriers <= MAX_SPELT {
        section.say(t!("ofdm.transform.terms"));
        for m in 0..carriers {
            let term = |k: usize| {
                let turn = Complex64::cis(TAU * (k * m) as f64 / carriers as f64);
                let turn = Complex64::new(show::snap(turn.re, 1e-9), show::snap(turn.im, 1e-9));
                format!("({})({})", tex::complex(problem.symbols[k]), tex::complex(turn))
            };
            let sum = tex::toned(Tone::Sent, tex::complex(problem.samples[prefix + m]));
            section.formula(format!(
                r"m={m}:\quad {} = {sum}",
                tex::sum((0..carriers).map(term), MAX_SPELT)
            ));
        }
    }
    let listed = Rc::clone(problem);
    let row = move |at: usize| -> Vec<Text> {
        let cells = (0..blocks).map(|n| show::complex(listed.samples[n * period + at] / divisor));
        let cells =
            [show::number(at as f64 - prefix as f64)].into_iter().chain(cells).map(Text::from);
        cells.map(|cell| if at < prefix { cell.toned(Tone::Channel) } else { cell }).collect()
    };
    section.say(if prefix == 0 {
        t!("ofdm.transform.no-prefix")
    } else {
        t!("ofdm.transform.prefix", count = prefix)
    });
    section.table(Table::new(headers("m", &|n| format!("{scaled}s^{{({n})}}[m]")), period, row));
    section.answer(Answer::complexes("samples", &problem.samples));
}

pub fn peak_power(problem: &Problem, solution: &mut Solution) {
    let blocks = problem.samples.chunks(problem.ofdm.period());
    let powers: Vec<f64> =
        blocks.flat_map(|block| &block[problem.ofdm.prefix..]).map(Complex64::norm_sqr).collect();
    let (peak, mean) = (
        powers.iter().copied().fold(0.0, f64::max),
        powers.iter().sum::<f64>() / powers.len() as f64,
    );
    if mean > 0.0 {
        let (ratio, decibels) = (
            tex::ratio(tex::number(peak), tex::number(mean)),
            show::snap(10.0 * (peak / mean).log10(), 1e-9),
        );
        let formula = format!(
            r"\frac{{\max|s|^2}}{{\langle|s|^2\rangle}} = {ratio} = {} \Rightarrow {}",
            tex::number(peak / mean),
            done(decibels, Unit::Decibel)
        );
        solution.section(t!("ofdm.peak")).say(t!("ofdm.peak.rule")).formula(formula);
    }
}

pub fn gains(problem: &Problem, solution: &mut Solution) {
    let echoes = problem.taps.iter().enumerate().filter(|(_, tap)| **tap != Complex64::ZERO);
    let term = |(m, tap): (usize, &Complex64)| match m {
        0 => tex::complex(*tap),
        _ => {
            format!(r"({})\,e^{{-j2\pi k\cdot {m}/{}}}", tex::complex(*tap), problem.ofdm.carriers)
        }
    };
    let lost = problem.gains.iter().filter(|gain| **gain == Complex64::ZERO).count();
    let section = solution.section(t!("ofdm.gains"));
    section.say(t!("ofdm.gains.rule")).formula(format!(
        r"P_k = \sum_m p[m]\,e^{{-j2\pi km/N}} = {}",
        tex::sum(echoes.map(term), 6)
    ));
    section.answer(Answer::complexes("gains", &problem.gains));
    solution.notices.extend((lost > 0).then(|| t!("ofdm.lost", count = lost)));
}
