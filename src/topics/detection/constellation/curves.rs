//! The exact symbol error, its bound and its estimate, against the signal-to-noise ratio.

use std::{cell::LazyCell, ops::RangeInclusive, rc::Rc};

use super::{edits, problem::Problem};
use crate::{
    math::{from_decibels, to_decibels},
    plot::{Curve, ErrorRateChart, Figure, OperatingPoint, Pen},
    signal::{Constellation, Detector, Points},
    text::{Tone, t},
};

const EXACT: Pen = Pen::new(Tone::Error, 2.5);
const UNION: Pen = Pen::new(Tone::Ink, 1.4).dashed();
const ESTIMATE: Pen = Pen::new(Tone::Sent, 1.5);
/// The square of the argument at which Q is near 10⁻⁷, where the chart ends.
const FAINT: f64 = 27.0;

/// The exact error at any ratio in dB of the range. It is worked at a few ratios when it is first
/// drawn. Between them its logarithm is taken as straight in the plain ratio, as that of Q nearly is.
fn exact(
    constellation: Constellation<Points>,
    rotation: f64,
    range_db: &RangeInclusive<f64>,
) -> impl Fn(f64) -> f64 + use<> {
    let steps = (4096 / constellation.order()).clamp(10, 60);
    let (start, step) = (*range_db.start(), (range_db.end() - range_db.start()) / steps as f64);
    let ratio = move |index: usize| from_decibels(start + step * index as f64);
    let logarithms = LazyCell::new(move || {
        let n0 = |index| constellation.energy() / ratio(index);
        let loudest = Detector::new(&constellation, n0(0));
        let error = |index| loudest.quieter(n0(index)).symbol_error(rotation).max(1e-300).ln();
        (0..=steps).map(error).collect::<Vec<f64>>()
    });
    move |db| {
        let index = (((db - start) / step) as usize).min(steps - 1);
        let share = (from_decibels(db) - ratio(index)) / (ratio(index + 1) - ratio(index));
        (logarithms[index] + share * (logarithms[index + 1] - logarithms[index])).exp().min(1.0)
    }
}

pub fn figure(problem: &Rc<Problem>) -> Figure {
    let energy = problem.constellation.energy();
    let n0_at = move |db: f64| energy / from_decibels(db);
    let end_of = |d_min: f64| to_decibels(FAINT / problem.q_factor(d_min));
    let own = end_of(problem.nearest.distance);
    let other = problem.rival.as_ref().map_or(own, |rival| end_of(rival.d_min));
    // The chart stretches to take in the problem's own ratio, unless that is far off.
    let here = problem.n0.map(|n0| to_decibels(energy / n0)).filter(|db| (db - own).abs() < 40.0);
    let (first, last) = (own.min(other) - 17.0, own.max(other) + 1.0);
    let range_db = here.map_or(first..=last, |db| first.min(db - 1.0)..=last.max(db + 1.0));

    let own_curve = exact(problem.constellation.clone(), problem.rotation, &range_db);
    let mut curves = vec![Curve::with_handle(EXACT, t!("constellation.curve.exact"), own_curve)];
    if problem.is_plain() {
        let (bounded, nearest) = (Rc::clone(problem), problem.nearest.clone());
        let spectrum = LazyCell::new(move || bounded.spectrum().merged(1e-3));
        let bound = move |db| spectrum.union_bound(n0_at(db));
        let estimate = move |db| nearest.error(n0_at(db));
        curves.push(Curve::new(UNION, t!("constellation.curve.union"), bound));
        curves.push(Curve::new(ESTIMATE, t!("constellation.curve.estimate"), estimate));
    }
    if let Some(rival) = &problem.rival {
        let curve = exact(rival.constellation.clone(), 0.0, &range_db);
        curves.push(Curve::new(Pen::PINNED[0], t!("constellation.key.rival"), curve));
    }
    let edited = Rc::clone(problem);
    let chart = ErrorRateChart {
        ratio_label: t!("constellation.curve.ratio"),
        range_db,
        probability_label: t!("constellation.curve.error"),
        least_probability: problem
            .n0
            .map_or(1e-7, |n0| problem.nearest.error(n0).clamp(1e-20, 1e-7)),
        curves,
        operating_point: here
            .map(|db| OperatingPoint::new(db, move |db| edits::noise(&edited, db))),
    };
    chart.figure(t!("constellation.curve.figure"), |_| 340.0, |_, _| {})
}
