//! Bounds on block codes.

mod construction;
mod distance;
mod existence;
mod figures;
mod length;
mod lesson;
mod practice;
#[cfg(test)]
mod tests;

use super::{
    fields::{dimension, length, read_size},
    links::Known,
};
use crate::{
    coding::{Bounds, constructions::MAX_BCH_LENGTH},
    notation::{self, Read, Unit},
    page::{Entry, Example, Field, Form, Refusal, Topic, WorkLimit},
    solution::{Question, Solution},
    text::{Text, t},
};

/// The largest of any length, distance or count of errors. Twice this still fits 32 bits.
const MAX_SIZE: usize = 1_000_000_000;

const LENGTH: Field<usize> = length(MAX_SIZE);
const DIMENSION: Field<usize> = dimension(MAX_SIZE);
const DISTANCE: Field<usize> = Field::count("d_min", 1, MAX_SIZE);
const CORRECT: Field<usize> = Field::count("correct", 0, MAX_SIZE / 2);
const DETECT: Field<usize> = Field::count("detect", 0, MAX_SIZE / 2);
const ORDER: Field<u32> =
    Field::new("q", read_prime_power).range(Unit::None, 2.0, 65_536.0).or("2");

const CAPABILITY: Question =
    Question::new("bounds.power").asks(&["detects", "corrects", "erasures"]).needs(&[&DISTANCE]);
const REQUIRED: Question =
    Question::new("bounds.required").asks(&["d_required"]).needs(&[&CORRECT]);
const UPPER: Question =
    Question::new("bounds.upper").asks(&["singleton", "plotkin"]).needs(&[&LENGTH, &DIMENSION]);
const HAMMING: Question =
    Question::new("bounds.hamming").asks(&["hamming_t"]).needs(&[&LENGTH, &DIMENSION]);
const LOWER: Question = Question::new("bounds.lower").needs(&[&LENGTH, &DIMENSION]);
const VERDICT: Question = Question::new("bounds.verdict")
    .shows(&["verdict"])
    .after(&[&REQUIRED, &UPPER, &HAMMING, &LOWER])
    .needs(&[&LENGTH, &DIMENSION, &DISTANCE]);
const PARITY: Question = Question::new("bounds.parity").asks(&["min_parity"]).shows(&["max_k"]);
const SHORTEST: Question =
    Question::new("bounds.shortest").after(&[&REQUIRED]).needs(&[&DIMENSION]);

pub static TOPIC: Topic = Topic {
    name: "bounds",
    fields: &[&LENGTH, &DIMENSION, &DISTANCE, &CORRECT, &DETECT, &ORDER],
    questions: &[&CAPABILITY, &REQUIRED, &UPPER, &HAMMING, &LOWER, &VERDICT, &PARITY, &SHORTEST],
    examples: &[
        Example::new(
            "open",
            &[(&LENGTH, "15"), (&DIMENSION, "5"), (&DISTANCE, "7"), (&CORRECT, "2")],
        ),
        Example::new("both", &[(&CORRECT, "4"), (&DETECT, "6")]),
        Example::new("parity", &[(&DIMENSION, "6"), (&CORRECT, "1")]),
        Example::new("ruled-out", &[(&LENGTH, "31"), (&DIMENSION, "21"), (&DISTANCE, "7")]),
        Example::new(
            "perfect",
            &[(&LENGTH, "11"), (&DIMENSION, "6"), (&DISTANCE, "5"), (&ORDER, "3")],
        ),
        Example::new(
            "bytes",
            &[(&LENGTH, "255"), (&DIMENSION, "223"), (&DISTANCE, "33"), (&ORDER, "256")],
        ),
    ],
    limits: &[
        WorkLimit::new(
            "n, and for a length also k and the distance",
            Bounds::MAX_COUNTED,
            "No Hamming or Gilbert–Varshamov bound",
        ),
        WorkLimit::new("Length of a BCH code", MAX_BCH_LENGTH as usize, "Not named"),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn read_prime_power(entry: &mut Entry) -> Read<u32> {
    let q = entry.within(notation::integer(entry)? as f64)? as u32;
    entry.read_as(q as usize, q);
    let prime = (2..q).find(|&factor| q.is_multiple_of(factor)).unwrap_or(q);
    (prime.pow(q.ilog(prime)) == q).then_some(q).ok_or_else(|| t!("bounds.not-prime-power", q = q))
}

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let (q, (n, k)) = (form.require(ORDER)?, read_size(form, LENGTH, DIMENSION)?);
    let (distance, correct, detect) = (form.get(DISTANCE)?, form.get(CORRECT)?, form.get(DETECT)?);
    let bounds = n.zip(k).and_then(|(n, k)| Bounds::new(q, n, k));
    let mut solution = Solution::new(TOPIC.questions);
    let too_long = || t!("bounds.too-long", limit = Bounds::MAX_COUNTED);

    match distance {
        Some(distance) => distance::capability(solution.question(CAPABILITY), distance, correct),
        None => solution.hints.push(t!("bounds.hint.distance")),
    }
    let required = correct.or(detect).map(|_| {
        distance::required(solution.question(REQUIRED), correct.unwrap_or(0), detect.unwrap_or(0))
    });
    if let Some((distance, required)) =
        distance.zip(required).filter(|(distance, required)| required > distance)
    {
        solution.notices.push(t!("bounds.falls-short", d = distance, required = required));
    }
    let wanted = distance.or(required);
    if let Some(bounds) = bounds {
        existence::upper(solution.question(UPPER), bounds);
        if let Some((t, syndromes)) = bounds.hamming_t().zip(bounds.syndromes()) {
            existence::hamming(solution.question(HAMMING), bounds, t, &syndromes);
        } else {
            solution.notices.push(too_long());
        }
        existence::gilbert_varshamov(solution.question(LOWER), bounds);
        existence::verdict(solution.question(VERDICT), bounds, wanted);
    } else {
        solution.hints.push(t!("bounds.hint.size"));
    }
    let mut too_wide = false;
    match (n, k, correct.or(distance.filter(|_| k.is_none()).map(|d| (d - 1) / 2))) {
        (_, Some(k), Some(t)) if !length::is_countable(k, 2 * t) => too_wide = true,
        (_, Some(k), Some(t)) => length::least_parity(solution.question(PARITY), q, k, t),
        (Some(n), _, Some(_)) if n > Bounds::MAX_COUNTED => solution.notices.push(too_long()),
        (Some(n), _, Some(t)) => length::longest_message(solution.question(PARITY), q, n, t),
        _ => {
            solution.hints.push(t!("bounds.hint.parity"));
            solution.question(PARITY).to_settle = Some(t!("bounds.hint.parity"));
        }
    }
    if let Some((k, wanted)) = k.zip(wanted) {
        too_wide |= !length::is_countable(k, wanted - 1);
        length::shortest(solution.question(SHORTEST), q, k, wanted);
    }
    solution.notices.extend(too_wide.then(|| t!("bounds.too-wide", limit = Bounds::MAX_COUNTED)));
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
