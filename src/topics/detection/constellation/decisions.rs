//! The working on the detector: its borders, and what it decides.

use std::rc::Rc;

use super::{
    plane,
    problem::{Noise, Problem},
    reading::word,
    symbols::{name, pair},
};
use crate::{
    notation::{show, tex},
    signal::Side,
    solution::{Answer, Formula, Row, Table, Worked},
    text::{Text, Tone, digits, math, t},
};

/// How many of the best candidates stand in the table of a decision.
const CANDIDATES: usize = 8;

/// N₀ from the ratio that gives it.
pub fn density(problem: &Problem) -> Option<Formula> {
    let energy = problem.constellation.energy();
    let (symbol, energy, db) = match problem.noise {
        Noise::Density => return None,
        Noise::PerSymbol(db) => ("E_s", energy, db),
        Noise::PerBit(db) => ("E_b", energy / problem.constellation.bits(), db),
    };
    Some(
        Formula::of("N_0")
            .is(tex::ratio(symbol, format!("{symbol}/N_0")))
            .is(tex::ratio(tex::number(energy), format!("10^{{{}}}", tex::number(db / 10.0))))
            .comes_to(problem.n0?),
    )
}

/// The line of a border, solved for y where it can be.
fn equation(side: &Side, size: f64) -> Text {
    let clean = |value: f64, size: f64| if value.abs() < 1e-11 * size { 0.0 } else { value };
    let (across, up) = (clean(side.normal.re, 1.0), clean(side.normal.im, 1.0));
    let offset = clean(side.offset, size);
    if up == 0.0 {
        return Text::join([math("x"), show::fraction(offset / across).into()], " = ");
    }
    let (slope, level) = (-across / up, offset / up + 0.0);
    let mut parts = vec![math("y"), " = ".into()];
    if across != 0.0 {
        let factor = show::fraction(slope);
        parts.extend(match &*factor.shown {
            "1" => vec![math("x")],
            "−1" => vec![math("-x")],
            _ => vec![factor.into(), "·".into(), math("x")],
        });
    }
    match (across != 0.0, level) {
        (false, _) => parts.push(show::fraction(level).into()),
        (true, 0.0) => {}
        (true, _) => parts.extend([
            if level < 0.0 { " − " } else { " + " }.into(),
            show::fraction(level.abs()).into(),
        ]),
    }
    Text::Joined(parts)
}

pub fn regions(work: &mut Worked, problem: &Rc<Problem>) {
    let (constellation, points) = (&problem.constellation, problem.points());
    let (borders, size) = (problem.detector.borders(), constellation.radius());
    if constellation.has_equal_priors() {
        work.say(t!("constellation.regions.nearest"));
        work.formula(Formula::of(r"\hat{s}").is(r"\arg\min_i |r - s_i|^2"));
    } else {
        work.say(t!("constellation.regions.map"));
        work.formula(
            Formula::of(r"\hat{s}").is(r"\arg\min_i \left(|r - s_i|^2 - N_0\,{\ln P_i}\right)"),
        );
        let Some(n0) = problem.n0 else {
            work.to_settle = Some(t!("constellation.needs-noise.priors"));
            return;
        };
        if let Some(density) = density(problem) {
            work.formula(density);
        }
        work.say(t!("constellation.regions.shift"));
        for (own, other) in
            borders.iter().filter_map(|(own, it)| Some((*own, it.neighbour?))).take(3)
        {
            let (distance, priors) = ((points[own] - points[other]).norm(), constellation.priors());
            let (d, odds) = (tex::number(distance), priors[own] / priors[other]);
            work.formula(
                Formula::of(format!("a_{{{own},{other}}}"))
                    .is(format!(
                        r"\frac{{d}}{{2}} + \frac{{N_0}}{{2d}}\ln\frac{{P_{{{own}}}}}{{P_{{{other}}}}}"
                    ))
                    .is(format!(
                        r"{} + {}\ln{}",
                        tex::ratio(&d, 2),
                        tex::ratio(tex::number(n0), format!(r"2\cdot {d}")),
                        tex::ratio(tex::number(priors[own]), tex::number(priors[other]))
                    ))
                    .comes_to(distance / 2.0 + n0 / (2.0 * distance) * odds.ln()),
            );
        }
    }
    let regions = problem.detector.regions();
    let empty: Vec<usize> = (0..regions.len()).filter(|&at| regions[at].sides.is_empty()).collect();
    if !empty.is_empty() {
        let list = Answer::abridged(empty.iter().copied().map(name));
        work.say(t!("constellation.regions.empty", count = empty.len(), list = list));
    }
    if borders.is_empty() {
        return;
    }
    if !constellation.is_complex() {
        let place = |(_, side): &(usize, Side)| {
            if side.offset.abs() < 1e-11 * size { 0.0 } else { side.offset / side.normal.re }
        };
        let mut thresholds: Vec<f64> = borders.iter().map(place).collect();
        thresholds.sort_by(f64::total_cmp);
        work.answer(Answer::numbers("thresholds", &thresholds));
    }
    let headers = vec![t!("constellation.regions.between"), t!("constellation.regions.line")];
    work.say(t!("constellation.regions.borders", count = borders.len()));
    work.figures([plane::map(problem)]).table(Table::new(headers, borders.len(), move |index| {
        let (own, side) = &borders[index];
        let cells = vec![pair(*own, side.neighbour.unwrap_or(*own)), equation(side, size)];
        Row { cells, key: Some(*own as u64) }
    }));
}

/// What the detector makes least.
fn metric(problem: &Problem, sample: usize, index: usize) -> f64 {
    let square = (problem.received[sample] - problem.points()[index]).norm_sqr();
    match problem.n0.filter(|_| !problem.constellation.has_equal_priors()) {
        Some(n0) => square - n0 * problem.constellation.priors()[index].ln(),
        None => square,
    }
}

pub fn decide(work: &mut Worked, problem: &Rc<Problem>) {
    if problem.received.is_empty() {
        return;
    }
    if !problem.has_regions() {
        work.to_settle = Some(t!("constellation.needs-noise.priors"));
        return;
    }
    let (constellation, detector) = (&problem.constellation, &problem.detector);
    let decided: Vec<usize> = problem.received.iter().map(|&r| detector.decide(r)).collect();
    let (sample, best) = (problem.received[0], decided[0]);
    let mut rule = "|r - s_i|^2".to_owned();
    let mut numbers =
        format!("|({}) - ({})|^2", tex::complex(sample), tex::complex(problem.points()[best]));
    if let Some(n0) = problem.n0.filter(|_| !constellation.has_equal_priors()) {
        let prior = tex::number(constellation.priors()[best]);
        rule += r" - N_0\,{\ln P_i}";
        numbers += &format!(r" - {}\,{{\ln({prior})}}", tex::number(n0));
    }
    work.say(t!("constellation.decisions.rule", sample = show::complex(sample)));
    work.formulas([
        Formula::of("m_i").is(rule),
        Formula::of(format!("m_{{{best}}}")).is(numbers).comes_to(metric(problem, 0, best)),
    ]);

    let mut candidates: Vec<usize> =
        (0..constellation.order()).filter(|&index| constellation.priors()[index] > 0.0).collect();
    if candidates.len() > CANDIDATES {
        let mut metrics: Vec<f64> = candidates.iter().map(|&at| metric(problem, 0, at)).collect();
        metrics.sort_by(f64::total_cmp);
        candidates.retain(|&at| at == best || metric(problem, 0, at) < metrics[CANDIDATES]);
        work.say(t!("constellation.decisions.best"));
    }
    let cell = |&index: &usize| match Text::from(show::number(metric(problem, 0, index))) {
        value if index == best => t!("constellation.least", value = value).toned(Tone::Decided),
        value => value,
    };
    work.table(Table::listed(
        [t!("constellation.point")]
            .into_iter()
            .chain(candidates.iter().copied().map(name))
            .collect(),
        vec![[math("m_i")].into_iter().chain(candidates.iter().map(cell)).collect()],
    ));

    let mut headers = vec![math("r"), t!("constellation.decided"), math("s_i"), math("m_i")];
    headers.extend(constellation.labels().map(|_| t!("constellation.label")));
    let (listed, chosen) = (Rc::clone(problem), decided.clone());
    work.table(Table::new(headers, decided.len(), move |sample| {
        let index = chosen[sample];
        let mut cells = vec![
            show::complex(listed.received[sample]).into(),
            name(index).toned(Tone::Decided),
            show::complex(listed.points()[index]).into(),
            show::number(metric(&listed, sample, index)).into(),
        ];
        cells.extend(listed.constellation.labels().map(|labels| digits(word(labels, index))));
        Row { cells, key: Some(index as u64) }
    }));
    work.give(Answer::list("decisions", decided, |&index| index.into()));
}
