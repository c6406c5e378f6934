//! The working, one function a section.

use std::rc::Rc;

use num_complex::Complex64;

use super::{
    figures,
    problem::{Problem, tone_of},
};
use crate::{
    math::{as_fraction, q_function},
    notation::{show, tex},
    signal::{ExtendedConstellation, strongest_tap},
    solution::{Answer, Row, Solution, Table},
    text::{Text, Tone, math, t},
};

/// How many terms of a sum are written out.
const TERMS: usize = 8;

/// The symbol sent `delay` instants ago.
pub fn symbol(delay: usize) -> String {
    if delay == 0 { "A[n]".to_owned() } else { format!("A[n-{delay}]") }
}

fn times(factor: Complex64, what: &str) -> String {
    match factor {
        Complex64::ONE => what.to_owned(),
        _ if factor == -Complex64::ONE => format!("-{what}"),
        _ if factor.im == 0.0 => format!(r"{}\,{what}", tex::fraction(factor.re)),
        _ => format!(r"({})\,{what}", tex::complex(factor)),
    }
}

/// A probability is a count over a power of two, and is written so while that stays short.
fn chance(x: f64) -> String {
    as_fraction(x, 1024)
        .filter(|ratio| ratio.1 > 1)
        .map_or_else(|| tex::number(x), |(above, below)| tex::ratio(above, below))
}

pub fn delay(problem: &Problem, solution: &mut Solution) {
    let (delay, best) = (problem.delay, strongest_tap(&problem.taps));
    let term = |(n, tap)| {
        times(tap, &if n == delay { tex::toned(Tone::Sent, symbol(n)) } else { symbol(n) })
    };
    let section = solution.section(t!("isi.delay"));
    section.say(t!("isi.delay.output"));
    section.formula(format!(
        r"o[n] = \sum_k p[k]\,A[n-k] = {}",
        tex::sum(problem.active_taps().map(term), TERMS)
    ));
    let wanted = math(symbol(delay));
    section.say(if delay == best {
        t!("isi.delay.best", symbol = wanted)
    } else {
        t!("isi.delay.forced", symbol = wanted, best = best)
    });
    section.formulas([
        tex::decided(format!("d = {delay}")),
        format!("p[d] = {}", tex::complex(problem.cursor())),
    ]);
}

pub fn combinations(
    problem: &Rc<Problem>,
    outputs: &ExtendedConstellation,
    solution: &mut Solution,
) {
    let count = problem.combinations();
    let power = math(format!(
        "{}^{{{}}} = {count}",
        problem.constellation.order(),
        problem.active_taps().count()
    ));
    let divides = problem.cursor() != Complex64::ONE;
    let mut headers: Vec<Text> = problem.active_taps().map(|(n, _)| math(symbol(n))).collect();
    headers.push(math("o[n]"));
    headers.extend(divides.then(|| math("o[n]/p[d]")));
    headers.push(t!("isi.decision"));
    let listed = Rc::clone(problem);
    let table = Table::new(headers, count, move |index| {
        let combination = listed.combination(index);
        let signed = |z: Complex64| {
            Text::from(if z.im == 0.0 { show::signed(z.re) } else { show::complex(z) })
        };
        let cell = |((n, _), &symbol)| {
            if n == listed.delay { signed(symbol).toned(tone_of(symbol)) } else { signed(symbol) }
        };
        let mut cells: Vec<Text> =
            listed.active_taps().zip(&combination.symbols).map(cell).collect();
        cells.push(signed(combination.output));
        cells.extend(divides.then(|| signed(combination.scaled)));
        cells.push(match listed.margin(&combination) {
            0.0 => t!("isi.on-threshold").toned(Tone::Error),
            ..0.0 => t!("isi.wrong").toned(Tone::Error),
            _ => t!("isi.right"),
        });
        Row { cells, key: Some(combination.key()) }
    });
    let section = solution.section(t!("isi.combinations"));
    section.say(t!("isi.combinations.count", count = power));
    section.figures([figures::points(problem, outputs)]).table(table);
    if count > figures::MAX_POINTS {
        section.say(t!("isi.combinations.sampled", count = figures::MAX_POINTS));
    }
    if let Some(points) = outputs.points() {
        section.answer(Answer::list("points", points, |&point| show::signed(point).into()));
    }
}

pub fn error_probability(
    problem: &Problem,
    outputs: &ExtendedConstellation,
    probability: Option<f64>,
    solution: &mut Solution,
) {
    let terms = outputs.axis_terms();
    let both_axes = problem.constellation.is_complex();
    let name = if both_axes { "P_1" } else { "P_e" };
    let term = |&(weight, distance): &(f64, f64), sigma: &str| {
        if distance == 0.0 {
            return chance(weight / 2.0);
        }
        let weight = if weight == 1.0 { String::new() } else { chance(weight) };
        format!(r"{weight}\,Q\left({}\right)", tex::ratio(tex::number(distance), sigma))
    };
    let sum = |sigma: &str| tex::sum(terms.iter().map(|pair| term(pair, sigma)), TERMS);
    let section = solution.section(t!("isi.error"));
    section.say(t!("isi.error.terms"));
    if both_axes {
        section.say(t!("isi.error.one-axis"));
    }
    section.formula(format!("{name} = {}", sum(r"\sigma")));
    if terms.len() > TERMS {
        section.say(t!("isi.error.more-terms", count = terms.len(), shown = TERMS));
    }
    let (Some(noise), Some(probability)) =
        (problem.noise.filter(|&noise| noise > 0.0), probability)
    else {
        return;
    };
    let sigma = outputs.deviation(noise);
    let (half, sentence) = if outputs.is_complex() {
        ("/2", t!("isi.error.complex-noise"))
    } else {
        ("", t!("isi.error.real-noise"))
    };
    section.say(sentence);
    section.formula(format!(
        r"\sigma = \sqrt{{\sigma_z^2{half}}} = \sqrt{{{}{half}}} = {}",
        tex::number(noise),
        tex::number(sigma)
    ));
    let result = tex::decided(tex::number(probability));
    if !both_axes {
        section.formula(format!("P_e = {} = {result}", sum(&tex::number(sigma))));
        return;
    }
    let one: f64 =
        terms.iter().map(|(weight, distance)| weight * q_function(distance / sigma)).sum();
    section.formula(format!("P_1 = {} = {}", sum(&tex::number(sigma)), tex::number(one)));
    section.say(t!("isi.error.both-axes"));
    // The difference is known only to the rounding of its two terms.
    let both = Some(2.0 * one - probability).filter(|&both| both > 1e-9 * probability);
    section.formula(match both {
        Some(both) => format!(
            r"P_e = 2P_1 - P_2 = 2\cdot {} - {} = {result}",
            tex::number(one),
            tex::number(both)
        ),
        None => format!(r"P_e = 2P_1 - P_2 \approx 2P_1 = {result}"),
    });
}

pub fn distortion(problem: &Problem, solution: &mut Solution) {
    let distortion = problem.distortion();
    let others = problem
        .active_taps()
        .filter(|&(n, _)| n != problem.delay)
        .map(|(_, tap)| tap / problem.cursor());
    let (rule, sizes): (_, Vec<f64>) = match (
        problem.constellation.is_complex(),
        problem.taps.iter().any(|tap| tap.im != 0.0),
    ) {
        (_, false) => (r"\frac{|p[k]|}{|p[d]|}", others.map(|tap| tap.re).collect()),
        (false, true) => {
            (r"\left|\operatorname{Re}\frac{p[k]}{p[d]}\right|", others.map(|tap| tap.re).collect())
        }
        (true, true) => (
            r"\left(\left|\operatorname{Re}\frac{p[k]}{p[d]}\right|+\left|\operatorname{Im}\frac{p[k]}{p[d]}\right|\right)",
            others.flat_map(|tap| [tap.re, tap.im]).collect(),
        ),
    };
    let sum = tex::sum(sizes.iter().map(|size| tex::number(size.abs())), TERMS);
    let result = tex::decided(tex::number(distortion));
    let section = solution.section(t!("isi.distortion"));
    section.say(t!("isi.distortion.rule"));
    section.formula(format!(
        r"D = A_{{\max}}\sum_{{k\ne d}}{rule} = {}\cdot({sum}) = {result}",
        problem.constellation.peak()
    ));
    section.say(match show::snap(distortion - 1.0, 1e-9) {
        0.0 => t!("isi.distortion.touching"),
        ..0.0 => t!("isi.distortion.open", share = show::number(100.0 * (1.0 - distortion))),
        _ => t!("isi.distortion.closed"),
    });
}

pub fn floor(
    problem: &Problem,
    outputs: &ExtendedConstellation,
    (probability, floor): (Option<f64>, f64),
    solution: &mut Solution,
) {
    let section = solution.section(t!("isi.floor"));
    section.say(if floor > 0.0 { t!("isi.floor.some") } else { t!("isi.floor.none") });
    section.formula(format!(r"\lim_{{\sigma\to 0}} P_e = {}", tex::decided(chance(floor))));
    section.figures([figures::error_curve(problem, outputs, probability, floor)]);
}
