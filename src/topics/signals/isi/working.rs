//! The working, one function a question.

use std::rc::Rc;

use num_complex::Complex64;

use super::{
    figures,
    problem::{Problem, symbol, tone_of},
};
use crate::{
    math::{as_fraction, q_function},
    notation::{show, tex},
    signal::{ExtendedConstellation, strongest_tap},
    solution::{Answer, Formula, Relation, Row, Table, Worked},
    text::{Text, Tone, math, t},
};

/// How many terms of a sum are written out.
const TERMS: usize = 8;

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

pub fn delay(work: &mut Worked, problem: &Problem) {
    let (delay, best) = (problem.delay, strongest_tap(&problem.taps));
    let term = |(n, tap)| {
        times(tap, &if n == delay { tex::toned(Tone::Sent, symbol(n)) } else { symbol(n) })
    };
    work.say(t!("isi.delay.output"));
    work.formula(
        Formula::of("o[n]")
            .is(r"\sum_k p[k]\,A[n-k]")
            .is(tex::sum(problem.active_taps().map(term), TERMS)),
    );
    let wanted = math(symbol(delay));
    work.say(if delay == best {
        t!("isi.delay.best", symbol = wanted)
    } else {
        t!("isi.delay.forced", symbol = wanted, best = best)
    });
    work.formulas([
        Formula::of("d").gives(delay),
        Formula::of("p[d]").comes_to(tex::complex(problem.cursor())),
    ]);
    work.give(Answer::count("delay", delay));
}

pub fn combinations(work: &mut Worked, problem: &Rc<Problem>, outputs: &ExtendedConstellation) {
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
    work.say(t!("isi.combinations.count", count = power));
    work.figures([figures::points(problem, outputs)]).table(table);
    if count > figures::MAX_POINTS {
        work.say(t!("isi.combinations.sampled", count = figures::MAX_POINTS));
    }
    if let Some(points) = outputs.points() {
        work.answer(Answer::list("points", points, |&point| show::signed(point).into()));
    }
}

pub fn error_probability(
    work: &mut Worked,
    problem: &Problem,
    outputs: &ExtendedConstellation,
    probability: Option<f64>,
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
    work.say(t!("isi.error.terms"));
    if both_axes {
        work.say(t!("isi.error.one-axis"));
    }
    work.formula(Formula::of(name).is(sum(r"\sigma")));
    if terms.len() > TERMS {
        work.say(t!("isi.error.more-terms", count = terms.len(), shown = TERMS));
    }
    if let Some(probability) = probability {
        work.give(Answer::number("error_probability", probability).toned(Tone::Error));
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
    work.say(sentence);
    work.formula(
        Formula::of(r"\sigma")
            .is(format!(r"\sqrt{{\sigma_z^2{half}}}"))
            .is(format!(r"\sqrt{{{}{half}}}", tex::number(noise)))
            .comes_to(sigma),
    );
    let with_numbers = Formula::of(name).is(sum(&tex::number(sigma)));
    if !both_axes {
        work.formula(with_numbers.gives(probability));
        return;
    }
    let one: f64 =
        terms.iter().map(|(weight, distance)| weight * q_function(distance / sigma)).sum();
    work.formula(with_numbers.comes_to(one)).say(t!("isi.error.both-axes"));
    // The difference is known only to the rounding of its two terms.
    let either = Formula::of("P_e").is("2P_1 - P_2");
    let either = match 2.0 * one - probability {
        both if both > 1e-9 * probability => {
            either.is(format!(r"2\cdot {} - {}", tex::number(one), tex::number(both)))
        }
        _ => either.then(Relation::About, "2P_1"),
    };
    work.formula(either.gives(probability));
}

pub fn distortion(work: &mut Worked, problem: &Problem) {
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
    work.say(t!("isi.distortion.rule"));
    work.formula(
        Formula::of("D")
            .is(format!(r"A_{{\max}}\sum_{{k\ne d}}{rule}"))
            .is(format!(r"{}\cdot({sum})", problem.constellation.peak()))
            .gives(distortion),
    );
    work.give(Answer::fraction("peak_distortion", distortion));
    work.say(match show::snap(distortion - 1.0, 1e-9) {
        0.0 => t!("isi.distortion.touching"),
        ..0.0 => t!("isi.distortion.open", share = show::number(100.0 * (1.0 - distortion))),
        _ => t!("isi.distortion.closed"),
    });
}

pub fn floor(
    work: &mut Worked,
    problem: &Problem,
    outputs: &ExtendedConstellation,
    probability: Option<f64>,
) {
    let floor = outputs.error_probability(0.0);
    work.say(if floor > 0.0 { t!("isi.floor.some") } else { t!("isi.floor.none") });
    work.formula(Formula::of(r"\lim_{\sigma\to 0} P_e").gives(chance(floor)));
    work.give(Answer::fraction("error_floor", floor));
    work.figures([figures::error_curve(problem, outputs, probability, floor)]);
}
