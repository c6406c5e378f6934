//! The working on errors: the estimate, the bound, and the exact probabilities.

use std::rc::Rc;

use super::{
    decisions::density,
    problem::Problem,
    symbols::{TERMS, name, q_of, times},
};
use crate::{
    notation::{Unit, show, surd, tex},
    signal::{Detector, Fading, QTerm, Reception},
    solution::{Answer, Formula, Relation, Row, Table, Worked},
    text::{Text, Tone, math, t},
};

/// A long Q term takes the room of two others.
const Q_TERMS: usize = 6;

/// Q of the distance between two points, in terms of Eₛ/N₀.
fn by_ratio(problem: &Problem, distance: f64) -> String {
    q_of(format!(r"\sqrt{{{}}}", times(problem.q_factor(distance), r"\frac{E_s}{N_0}")))
}

fn by_number(distance: f64, n0: f64) -> String {
    q_of(tex::number(distance / (2.0 * n0).sqrt()))
}

pub fn estimate(work: &mut Worked, problem: &Problem) {
    let (neighbours, d_min) = (problem.nearest.neighbours(), problem.nearest.distance);
    work.say(t!("constellation.estimate.rule")).formula(
        Formula::of("P_s")
            .then(Relation::About, format!(r"K\,{}", q_of(r"\frac{d_{\min}}{\sqrt{2N_0}}")))
            .is(times(neighbours, &by_ratio(problem, d_min))),
    );
    let Some(n0) = problem.n0 else { return };
    let error = problem.nearest.error(n0);
    let argument = tex::ratio(surd::exact(d_min), format!(r"\sqrt{{2\cdot {}}}", tex::number(n0)));
    let estimate = Formula::of("P_s")
        .then(Relation::About, times(neighbours, &q_of(argument)))
        .is(times(neighbours, &by_number(d_min, n0)))
        .gives(error);
    work.formulas(density(problem).into_iter().chain([estimate]));
    work.give(Answer::number("nearest_neighbour_error", error));
}

pub fn union_bound(work: &mut Worked, problem: &Problem) {
    let (spectrum, order) = (problem.spectrum(), problem.constellation.order() as f64);
    let sum = |tail: &dyn Fn(f64) -> String| {
        let term = |&(d, pairs): &(f64, usize)| times(2.0 * pairs as f64 / order, &tail(d));
        tex::sum(spectrum.lines.iter().map(term), Q_TERMS)
    };
    let rule = format!(r"\frac{{2}}{{M}}\sum_d N_d\,{}", q_of(r"\frac{d}{\sqrt{2N_0}}"));
    work.say(t!("constellation.union.rule")).formula(
        Formula::of("P_s").then(Relation::AtMost, rule).is(sum(&|d| by_ratio(problem, d))),
    );
    if spectrum.lines.len() > Q_TERMS {
        work.say(t!("constellation.more-terms", count = spectrum.lines.len(), shown = Q_TERMS));
    }
    let Some(n0) = problem.n0 else { return };
    let bound = spectrum.union_bound(n0);
    work.formula(
        Formula::of("P_s").then(Relation::AtMost, sum(&|d| by_number(d, n0))).gives(bound),
    );
    if bound >= 1.0 {
        work.say(t!("constellation.union.useless"));
    }
    work.give(Answer::number("union_bound", bound));
}

fn written(terms: &[QTerm], argument: &dyn Fn(f64) -> String) -> String {
    let term = |term: &QTerm| {
        let tails: Vec<String> = term.distances.iter().map(|&a| q_of(argument(a))).collect();
        match &tails[..] {
            [one, other] if one == other => times(term.weight, &format!("{one}^2")),
            _ => times(term.weight, &tails.join(r"\,")),
        }
    };
    tex::sum(terms.iter().map(term), TERMS)
}

/// Carries a formula on to its Q terms, with σ still open.
fn in_q_terms(work: &mut Worked, formula: Formula, terms: &[QTerm]) {
    work.formula(formula.is(written(terms, &|a| tex::ratio(surd::exact(a), r"\sigma"))));
    if terms.len() > TERMS {
        work.say(t!("constellation.more-terms", count = terms.len(), shown = TERMS));
    }
}

pub fn symbol_error(work: &mut Worked, problem: &Rc<Problem>) {
    let (detector, rotation) = (&problem.detector, problem.rotation);
    let mean = Formula::of("P_s").is(r"\sum_i P_i\,P(e\mid s_i)");
    if rotation != 0.0 {
        let angle = show::quantity(rotation.to_degrees(), Unit::Degree);
        work.say(t!("constellation.exact.rotated", angle = angle));
    }
    let terms = problem.has_regions().then(|| detector.symbol_terms(rotation)).flatten();
    if let Some(terms) = &terms {
        work.say(if terms.iter().any(|term| term.distances.len() == 2) {
            t!("constellation.exact.rectangles")
        } else {
            t!("constellation.exact.strips")
        });
        in_q_terms(work, mean.clone(), terms);
    } else {
        work.say(t!("constellation.exact.polygons"));
        work.formula(Formula::of(r"P(e\mid s_i)").is(
            r"\sum \frac{1}{2\pi}\int_{\varphi_1}^{\varphi_2} \exp\left(-\frac{a^2}{2\sigma^2\,{\cos^2\varphi}}\right)d\varphi",
        ));
    }
    let (Some(n0), Some(error)) = (problem.n0, problem.symbol_error) else { return };
    let sigma = detector.sigma();
    let deviation = Formula::of(r"\sigma")
        .is(r"\sqrt{N_0/2}")
        .is(format!(r"\sqrt{{{}/2}}", tex::number(n0)))
        .comes_to(sigma);
    work.formulas(density(problem).into_iter().chain([deviation]));
    let total = match &terms {
        Some(terms) => Formula::of("P_s").is(written(terms, &|a| tex::number(a / sigma))),
        None => mean.is(by_regions(work, problem)),
    };
    work.formula(total.gives(error));
    work.give(Answer::number("symbol_error", error).toned(Tone::Error));
}

/// Works one region border by border, lists the error of every point, and gives their weighted sum.
fn by_regions(work: &mut Worked, problem: &Problem) -> String {
    let (detector, rotation) = (&problem.detector, problem.rotation);
    let priors = problem.constellation.priors().to_vec();
    let errors: Vec<f64> =
        (0..priors.len()).map(|sent| detector.error_given(sent, rotation)).collect();
    let first = (0..priors.len()).find_map(|sent| Some((sent, detector.exits(sent, rotation)?)));
    if let Some((sent, exits)) = first {
        let degrees = |angle: f64| show::number(show::snap(angle.to_degrees(), 1e-6)).into();
        let rows = exits.iter().map(|exit| {
            vec![
                name(exit.neighbour),
                show::number(exit.distance).into(),
                degrees(exit.angles[0]),
                degrees(exit.angles[1]),
                show::number(exit.probability).into(),
            ]
        });
        let headers = vec![
            t!("constellation.exact.towards"),
            math("a"),
            t!("constellation.exact.from"),
            t!("constellation.exact.to"),
            t!("constellation.exact.integral"),
        ];
        let shares = exits.iter().map(|exit| tex::number(exit.probability));
        work.say(t!("constellation.exact.one", point = name(sent)));
        work.table(Table::listed(headers, rows.collect())).formula(
            Formula::of(format!(r"P(e\mid s_{{{sent}}})"))
                .is(tex::sum(shares, TERMS))
                .comes_to(errors[sent]),
        );
    }
    if (0..priors.len()).any(|sent| priors[sent] > 0.0 && errors[sent] >= 0.5) {
        work.say(t!("constellation.exact.outside"));
    }
    // Points that err alike share a term.
    let mut alike: Vec<(f64, f64)> = Vec::new();
    for (&prior, &error) in priors.iter().zip(&errors).filter(|(prior, _)| **prior > 0.0) {
        match alike.iter_mut().find(|(_, own)| (own - error).abs() <= 1e-7 * error) {
            Some((weight, _)) => *weight += prior,
            None => alike.push((prior, error)),
        }
    }
    let headers = vec![t!("constellation.point"), math("P_i"), math(r"P(e\mid s_i)")];
    work.say(t!("constellation.exact.each"));
    work.table(Table::new(headers, priors.len(), move |sent| {
        let [prior, error] = [priors[sent], errors[sent]].map(|value| show::number(value).into());
        Row { cells: vec![name(sent), prior, error], key: Some(sent as u64) }
    }));
    let term = |&(weight, error): &(f64, f64)| {
        format!(r"{}\cdot {}", tex::fraction(weight), tex::number(error))
    };
    tex::sum(alike.iter().map(term), TERMS)
}

/// The bit error of a named scheme that is used as it stands.
fn standard_bit_error(problem: &Problem, n0: f64) -> Option<f64> {
    let is_standard = problem.is_plain()
        && problem.constellation.labels() == problem.typed.constellation.labels();
    let scheme = problem.typed.scheme.filter(|_| is_standard)?;
    let reception = Reception { scheme, fading: Fading::None, phase_error: 0.0 };
    Some(reception.bit_error(problem.constellation.energy() / n0))
}

/// Fails with the limit that stands in the way.
pub fn bit_error(work: &mut Worked, problem: &Problem) -> Result<(), Text> {
    let (Some(labels), Some(n0)) = (problem.constellation.labels(), problem.n0) else {
        return Ok(());
    };
    let rule = Formula::of("P_b").is(r"\frac{1}{k}\sum_i P_i\sum_j h_{ij}\,P(s_j\mid s_i)");
    work.say(t!("constellation.bits.rule", bits = labels.bits));
    let error = if let Some(by_count) = problem.detector.wrong_bits(problem.rotation) {
        let counts = || (1u32..).zip(by_count.iter().copied());
        let mean: f64 = counts().map(|(count, p)| f64::from(count) * p).sum();
        // Only the total keeps its relative accuracy, so what adds nothing to it is left unwritten.
        let terms = counts().filter(|&(_, p)| p > 1e-6 * mean);
        let terms = terms.map(|(count, p)| format!(r"{count}\cdot {}", tex::number(p)));
        let error = mean / f64::from(labels.bits);
        let result = if let Some(tails) = problem.detector.bit_terms(problem.rotation) {
            work.say(t!("constellation.bits.rectangles"));
            in_q_terms(work, rule, &tails);
            Formula::of("P_b").is(written(&tails, &|a| tex::number(a / problem.detector.sigma())))
        } else {
            work.formula(rule).say(t!("constellation.bits.collected"));
            Formula::of("P_b").is(r"\frac{1}{k}\sum_h h\,P(h)").is(format!(
                "{}({})",
                tex::ratio(1, labels.bits),
                tex::sum(terms, TERMS)
            ))
        };
        work.formula(result.gives(error));
        error
    } else {
        let limit = t!("constellation.bits.limit", limit = Detector::MAX_TRANSITIONS);
        let Some(error) = standard_bit_error(problem, n0) else {
            work.blocks.clear();
            work.to_settle = Some(limit.clone());
            return Err(limit);
        };
        work.say(t!("constellation.bits.standard")).formula(rule.gives(error));
        error
    };
    let is_full = f64::from(labels.bits) == problem.constellation.bits();
    if let Some(factor) = problem.bit_factor().filter(|_| problem.is_plain() && is_full) {
        let tail = problem.nearest.error(n0) / problem.nearest.neighbours();
        work.after.push(super::GRAY.key);
        work.say(t!("constellation.bits.estimate")).formula(
            Formula::of("P_b")
                .then(Relation::About, format!(r"K_b\,{}", q_of(r"\frac{d_{\min}}{\sqrt{2N_0}}")))
                .is(times(factor, &by_number(problem.nearest.distance, n0)))
                .comes_to(factor * tail),
        );
    }
    work.give(Answer::number("bit_error", error).toned(Tone::Error));
    Ok(())
}
