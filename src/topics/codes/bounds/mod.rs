//! Bounds on block codes.

mod figures;
mod length;
mod limits;
mod practice;

use super::{
    fields::{dimension, length, read_size},
    formulas::corrects_formula,
    links::Known,
};
use crate::{
    coding::Bounds,
    notation::tex,
    page::{Control, Example, Field, Form, Refusal, Topic},
    solution::{Answer, Solution},
    text::{Text, Tone, t},
};

/// The largest of any length, distance or count of errors. Twice this still fits 32 bits.
const MAX_SIZE: usize = 1_000_000_000;
const MAX_ORDER: usize = 1 << 16;

const LENGTH: Field<usize> = length(MAX_SIZE);
const DIMENSION: Field<usize> = dimension(MAX_SIZE);

pub static TOPIC: Topic = Topic {
    name: "bounds",
    questions: &[],
    limits: &[],
    fields: &[
        &LENGTH,
        &DIMENSION,
        &Field::untyped("d_min", Control::Line),
        &Field::untyped("correct", Control::Line),
        &Field::untyped("detect", Control::Line),
        &Field::untyped("q", Control::Line),
    ],
    examples: &[
        Example::new("open", &[(&"n", "15"), (&"k", "5"), (&"d_min", "7"), (&"correct", "2")]),
        Example::new("both", &[(&"correct", "4"), (&"detect", "6")]),
        Example::new("parity", &[(&"k", "6"), (&"correct", "1")]),
        Example::new("ruled-out", &[(&"n", "31"), (&"k", "21"), (&"d_min", "7")]),
        Example::new("perfect", &[(&"n", "11"), (&"k", "6"), (&"d_min", "5"), (&"q", "3")]),
        Example::new("bytes", &[(&"n", "255"), (&"k", "223"), (&"d_min", "33"), (&"q", "256")]),
    ],
    solve,
    practice: Some(&practice::PRACTICE),
};

fn read_order(form: &mut Form) -> Result<u32, Refusal> {
    let q = form.integer("q", 2..=MAX_ORDER)?.unwrap_or(2) as u32;
    let prime = (2..q).find(|&factor| q.is_multiple_of(factor)).unwrap_or(q);
    (prime.pow(q.ilog(prime)) == q)
        .then_some(q)
        .ok_or_else(|| Refusal::at("q", t!("bounds.not-prime-power", q = q)))
}

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let (q, (n, k)) = (read_order(form)?, read_size(form, LENGTH, DIMENSION)?);
    let distance = form.integer("d_min", 1..=MAX_SIZE)?;
    let (correct, detect) =
        (form.integer("correct", 0..=MAX_SIZE / 2)?, form.integer("detect", 0..=MAX_SIZE / 2)?);
    let bounds = n.zip(k).and_then(|(n, k)| Bounds::new(q, n, k));
    let mut solution = Solution::default();

    match distance {
        Some(distance) => power_of(&mut solution, distance, correct),
        None => solution.hints.push(t!("bounds.hint.distance")),
    }
    let required = correct
        .or(detect)
        .map(|_| required_distance(&mut solution, correct.unwrap_or(0), detect.unwrap_or(0)));
    if let Some((distance, required)) =
        distance.zip(required).filter(|(distance, required)| required > distance)
    {
        solution.notices.push(t!("bounds.falls-short", d = distance, required = required));
    }
    let wanted = distance.or(required);
    match bounds {
        Some(bounds) => limits::explain(&mut solution, bounds, wanted),
        None => solution.hints.push(t!("bounds.hint.size")),
    }
    match k.zip(correct) {
        Some((k, correct)) => length::parity(&mut solution, q, k, correct),
        None => match n.zip(correct.or(distance.filter(|_| k.is_none()).map(|d| (d - 1) / 2))) {
            Some((n, correct)) => length::message(&mut solution, q, n, correct),
            None => solution.hints.push(t!("bounds.hint.parity")),
        },
    }
    if let Some((k, wanted)) = k.zip(wanted) {
        length::shortest(&mut solution, q, k, wanted);
    }
    if let Some(shown) = wanted.or(bounds.map(Bounds::allowed)) {
        let radius = correct
            .or(detect.map(|detect| (shown - 1).saturating_sub(detect).min((shown - 1) / 2)));
        let spheres = figures::Spheres {
            distance: shown,
            radius: radius.unwrap_or((shown - 1) / 2).min(shown),
        };
        let supposed = wanted.is_none().then(|| t!("bounds.supposed"));
        let outcome = Text::join(supposed.into_iter().chain([spheres.outcome()]), " ");
        solution.caption = Some(t!("bounds.caption", outcome = outcome));
        solution.main = Some(spheres.figure(distance.is_some()));
    }
    solution.hints.extend(bounds.and_then(|Bounds { q, n, k }| {
        Known { q, n, k, distance: wanted, generator: None }.elsewhere("bounds")
    }));
    Ok(solution)
}

fn power_of(solution: &mut Solution, d: usize, correct: Option<usize>) {
    let (detects, corrects) = (d - 1, (d - 1) / 2);
    solution.answers.extend([
        Answer::count("detects", detects),
        Answer::count("corrects", corrects),
        Answer::count("erasures", detects),
    ]);
    let section = solution.section(t!("bounds.power"));
    section
        .say(t!("bounds.power.errors"))
        .formulas([
            format!(r"\ell = d_{{\min}} - 1 = {d} - 1 = {}", tex::decided(detects)),
            corrects_formula(d).latex(),
        ])
        .say(t!("bounds.power.erasures"))
        .formula(format!(
            r"2t + e\le d_{{\min}} - 1 \Rightarrow e_{{\max}} = {d} - 1 = {}",
            tex::decided(detects)
        ));
    if let Some(t) = correct.filter(|t| (1..=corrects).contains(t)) {
        section.say(t!(
            "bounds.power.trade",
            t = t,
            detects = detects - t,
            erasures = detects - 2 * t
        ));
    }
}

fn required_distance(solution: &mut Solution, t: usize, detect: usize) -> usize {
    let (l, required) = (detect.max(t), t + detect.max(t) + 1);
    solution.answers.push(Answer::count("d_required", required).toned(Tone::Decided));
    solution
        .section(t!("bounds.required"))
        .say(if detect > t {
            t!("bounds.required.both", t = t, l = l)
        } else {
            t!("bounds.required.correct", t = t)
        })
        .formula(format!(r"d_{{\min}}\ge t+\ell+1 = {t} + {l} + 1 = {}", tex::decided(required)));
    required
}
