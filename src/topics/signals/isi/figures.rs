//! The taps beside their constellation, and the error curve.

use std::{collections::BTreeSet, f64::consts::TAU, rc::Rc};

use num_complex::Complex64;

use super::{
    NOISE, TAPS,
    problem::{Combination, Problem, tone_of},
};
use crate::{
    link::Edit,
    math::{from_decibels, gaussian_density, to_decibels},
    notation::show,
    plot::{
        Area, Axis, Chart, Curve, ErrorRateChart, Figure, Font, Pen, Point, Scene, Swatch, sample,
        stems,
    },
    signal::ExtendedConstellation,
    text::{Tone, math, t},
};

/// Below this width the taps stand above the constellation.
const STACKED: f64 = 560.0;
/// Of more combinations than this, an even sample is drawn.
pub const MAX_POINTS: usize = 1024;
/// Curves are drawn from at most this many clusters of interference.
const CLUSTERS: usize = 1024;
const THRESHOLD: Pen = Pen::new(Tone::Ink, 1.2).dashed();
const ERROR_AREA: Pen = Pen::wash(Tone::Error, 0.45);

pub fn main(problem: &Rc<Problem>) -> Figure {
    let description = t!(
        "isi.figure",
        taps = problem.taps.len(),
        distortion = show::number(problem.distortion())
    );
    let (drawn, shown) =
        (Rc::clone(problem), problem.outputs.as_ref().map(|outputs| outputs.clustered(CLUSTERS)));
    let split = shown.is_some();
    let figure = Figure::new(
        description,
        move |width| if width < STACKED && split { 490.0 } else { 350.0 },
        move |scene| {
            let whole = scene.area();
            let Some(outputs) = &shown else { return taps(scene, whole, &drawn) };
            let (first, second) = if whole.width < STACKED {
                whole.split_top(180.0)
            } else {
                whole.split_left(0.33 * whole.width)
            };
            taps(scene, first, &drawn);
            if outputs.is_complex() {
                plane(scene, second, &drawn, outputs.deviation(drawn.noise.unwrap_or(0.0)))
            } else {
                line(scene, second, &drawn, outputs)
            }
        },
    );
    let Some(outputs) = &problem.outputs else { return figure };
    let figure = if problem.constellation.order() == 2 {
        let sent = |sign| math(format!("{} = {sign}1", super::problem::symbol(problem.delay)));
        figure.key(Swatch::Dot(Tone::Sent), sent('+')).key(Swatch::Ring(Tone::Channel), sent('-'))
    } else {
        figure
            .key(Swatch::Dot(Tone::Sent), t!("isi.one-symbol"))
            .key(Swatch::Ring(Tone::Channel), t!("isi.neighbours"))
    };
    let figure = figure.key(THRESHOLD, t!("isi.threshold"));
    match (problem.noise.filter(|&noise| noise > 0.0), outputs.is_complex()) {
        (None, _) => figure,
        (_, true) => figure.key(Swatch::Area(Pen::wash(Tone::Sent, 0.15)), t!("isi.noise-disc")),
        (_, false) => figure.key(Swatch::Area(ERROR_AREA), t!("isi.error-area")),
    }
}

/// The points once more, to stand by the table that lists them.
pub fn points(problem: &Rc<Problem>, outputs: &ExtendedConstellation) -> Figure {
    let (problem, complex) = (Rc::clone(problem), outputs.is_complex());
    let description = t!("isi.points-figure");
    if complex {
        return Figure::new(
            description,
            |_| 260.0,
            move |scene| plane(scene, scene.area(), &problem, 0.0),
        );
    }
    Figure::new(
        description,
        |_| 110.0,
        move |scene| {
            let reach = problem.cursor().norm()
                * (problem.constellation.peak() + problem.distortion() + 0.3);
            let y = Axis::linear("", -1.0, 0.0).ticked([]);
            let chart =
                scene.chart(scene.area(), Axis::linear(t!("isi.output-axis"), -reach, reach), y);
            on_the_line(scene, chart, &problem);
        },
    )
}

fn taps(scene: &mut Scene, area: Area, problem: &Problem) {
    let complex = problem.taps.iter().any(|tap| tap.im != 0.0);
    let size = problem.taps.iter().map(|tap| tap.norm()).fold(0.0, f64::max);
    let label = if complex { t!("isi.complex-taps") } else { t!("isi.real-taps") };
    let x = Axis::whole(t!("isi.delay-axis"), -0.6, problem.taps.len() as f64 - 0.4);
    let chart = scene.chart(area, x, Axis::linear(label, -1.3 * size, 1.3 * size));
    let spacing = chart.at((1.0, 0.0)).0 - chart.at((0.0, 0.0)).0;
    let cursor = chart.at((problem.delay as f64, 0.0)).0;
    scene.fill(
        Area::around((cursor, chart.area.centre().1), (0.8 * spacing).min(64.0), chart.area.height),
        6.0,
        Tone::Focus,
    );
    let clear = cursor.max(chart.area.left + 26.0).min(chart.area.right() - 20.0);
    scene.label((clear, chart.area.bottom() - 10.0), t!("isi.cursor"), Font::QUIET);
    stems(scene, chart, &problem.taps, Tone::Ink, Some(&TAPS));
}

/// One combination for each distinct point.
fn distinct(problem: &Problem) -> Vec<Combination> {
    let (count, mut seen) = (problem.combinations(), BTreeSet::new());
    // The count is a power of two, so an odd multiplier scatters a sample over every tap's symbols.
    let scattered = (0..count.min(MAX_POINTS))
        .map(|index| problem.combination(index.wrapping_mul(648_055) % count));
    scattered.filter(|combination| seen.insert(combination.key())).collect()
}

fn mark(scene: &mut Scene, at: Point, combination: &Combination, count: usize) {
    let radius = (40.0 / (count as f64).sqrt()).clamp(1.6, 5.5);
    let (tone, key) = (tone_of(combination.wanted), combination.key());
    if scene.view.hover == Some(key) {
        scene.ring(at, 11.0, tone);
        scene.dot(at, 10.0, Tone::Focus);
    }
    if tone == Tone::Sent {
        scene.dot(at, radius, tone)
    } else {
        scene.ring(at, 0.85 * radius, Pen::new(tone, 0.4 * radius))
    }
    scene.on_hover(Area::around(at, 22.0, 22.0), key);
}

/// The real case: points on a line, under the density of the output given each symbol.
fn line(scene: &mut Scene, area: Area, problem: &Problem, outputs: &ExtendedConstellation) {
    let (cursor, peak) = (problem.cursor().re, problem.constellation.peak());
    let sigma = outputs.deviation(problem.noise.unwrap_or(0.0));
    let reach =
        cursor.abs() * (peak + problem.distortion()) + (3.0 * sigma).max(0.5 * cursor.abs());
    // Every symbol has the same density about its own point, so it is sampled once.
    let spread = cursor.abs() * problem.distortion() + 4.0 * sigma;
    let width = sigma.max(spread / 200.0).max(reach / 600.0);
    let density = |x: f64| -> f64 {
        let near = outputs
            .interference()
            .iter()
            .map(|(shift, weight)| ((x - shift.re * cursor) / width, weight));
        near.filter(|(z, _)| z.abs() < 6.0)
            .map(|(z, weight)| weight * gaussian_density(z) / width)
            .sum()
    };
    let bell: Vec<Point> =
        if sigma > 0.0 { sample(-spread, spread, 400, density).collect() } else { Vec::new() };
    let heights = if sigma > 0.0 {
        bell.iter().map(|point| point.1).collect()
    } else {
        outputs.interference().iter().map(|shift| shift.1).collect::<Vec<_>>()
    };
    let top = heights.into_iter().fold(0.0, f64::max);
    let label = if sigma > 0.0 { t!("isi.density") } else { t!("isi.probability") };
    let y = Axis::linear(label, -0.2 * top, 1.1 * top).unsigned();
    let chart = scene.chart(area, Axis::linear(t!("isi.output-axis"), -reach, reach), y);
    for level in problem.constellation.levels() {
        let (tone, centre) = (tone_of(level.into()), level * cursor);
        let moved = || bell.iter().map(|&(x, y)| (centre + x, y));
        chart.shade(scene, moved(), Pen::wash(tone, 0.08));
        for side in [-1.0, 1.0]
            .into_iter()
            .filter(|side| level * side < peak && spread > cursor.abs() && sigma > 0.0)
        {
            let (from, to) = (side * cursor, spread.copysign(side * cursor));
            chart.shade(
                scene,
                sample(from, to, 60, density).map(|(x, y)| (centre + x, y)),
                ERROR_AREA,
            );
        }
        chart.curve(scene, moved(), Pen::new(tone, 2.0));
        let single = |&(shift, weight): &(Complex64, f64)| (centre + shift.re * cursor, weight);
        for (at, weight) in outputs.interference().iter().map(single).take(MAX_POINTS / 8) {
            if sigma == 0.0 {
                chart.curve(scene, [(at, 0.0), (at, weight)], Pen::new(tone, 2.5).faded(0.7));
            } else if (2..=4).contains(&outputs.interference().len()) {
                let own = |x: f64| weight * gaussian_density((x - at) / width) / width;
                chart.curve(
                    scene,
                    sample(at - 4.0 * width, at + 4.0 * width, 48, own),
                    Pen::wash(tone, 0.5),
                );
            }
        }
    }
    chart.horizontal(scene, 0.0, Tone::Discarded.into());
    on_the_line(scene, chart, problem);
}

/// The thresholds, and the points in the strip below y = 0.
fn on_the_line(scene: &mut Scene, chart: Chart, problem: &Problem) {
    let cursor = problem.cursor().re;
    problem
        .constellation
        .thresholds()
        .for_each(|threshold| chart.vertical(scene, threshold * cursor, THRESHOLD));
    let (points, floor) = (distinct(problem), chart.at((0.0, 0.0)).1);
    for point in &points {
        // Two rows keep apart the points that two symbols share.
        let row = if tone_of(point.wanted) == Tone::Sent { 0.3 } else { 0.7 };
        let at = (chart.at((point.output.re, 0.0)).0, floor + row * (chart.area.bottom() - floor));
        if chart.area.contains(at) {
            mark(scene, at, point, points.len());
        }
    }
}

/// The complex case: points in the plane, after the division.
fn plane(scene: &mut Scene, area: Area, problem: &Problem, sigma: f64) {
    let points = distinct(problem);
    let radius = 2.0 * sigma / problem.cursor().norm();
    let furthest = points
        .iter()
        .map(|point| point.scaled.re.abs().max(point.scaled.im.abs()))
        .fold(0.0, f64::max);
    let reach = (furthest + radius).max(problem.constellation.peak() + 0.8) * 1.05;
    let chart = scene.plane(area, t!("isi.re-axis"), t!("isi.im-axis"), reach);
    for point in points.iter().filter(|_| radius > 0.0 && points.len() <= 64) {
        let rim = (0..32)
            .map(|turn| point.scaled + Complex64::from_polar(radius, TAU * f64::from(turn) / 32.0));
        scene.polygon(rim.map(|z| chart.at((z.re, z.im))), Pen::wash(tone_of(point.wanted), 0.1));
    }
    for threshold in problem.constellation.thresholds() {
        chart.vertical(scene, threshold, THRESHOLD);
        if problem.constellation.is_complex() {
            chart.horizontal(scene, threshold, THRESHOLD);
        }
    }
    for point in &points {
        let at = chart.at((point.scaled.re, point.scaled.im));
        if chart.area.contains(at) {
            mark(scene, at, point, points.len());
        }
    }
}

pub fn error_curve(
    problem: &Problem,
    outputs: &ExtendedConstellation,
    probability: Option<f64>,
    floor: f64,
) -> Figure {
    const WITH: Pen = Pen::new(Tone::Error, 2.5);
    const WITHOUT: Pen = Pen::new(Tone::Quiet, 1.5);
    const FLOOR: Pen = Pen::new(Tone::Error, 1.2).dashed();
    let (outputs, constellation) = (outputs.clustered(CLUSTERS), problem.constellation);
    // The cursor alone, with complex noise if the channel has it.
    let clean = ExtendedConstellation::new(&[problem.cursor().norm().into()], 0, constellation);
    let share = if outputs.is_complex() && !constellation.is_complex() { 0.5 } else { 1.0 };
    let power = constellation.energy() * problem.cursor().norm_sqr();
    let noise_at = move |decibels: f64| power / from_decibels(decibels);
    let here = problem
        .noise
        .filter(|&noise| noise > 0.0)
        .map(|noise| to_decibels(power / noise))
        .zip(probability);
    let mut curves =
        vec![Curve::new(WITH, t!("isi.with"), move |db| outputs.error_probability(noise_at(db)))];
    if let Ok(clean) = clean {
        let without = move |db| clean.error_probability(share * noise_at(db));
        curves.push(Curve::new(WITHOUT, t!("isi.without"), without));
    }
    if floor > 0.0 {
        curves.push(Curve::floor(FLOOR, t!("isi.floor-key"), floor));
    }
    let (snr, lowest) = here.unwrap_or((0.0, 1.0));
    let right = (snr + 4.0).max(24.0 + to_decibels(constellation.energy()));
    let chart = ErrorRateChart {
        ratio_label: t!("isi.snr-axis"),
        range_db: (snr - 2.0).min(0.0)..=right,
        probability_label: t!("isi.error-axis"),
        least_probability: lowest.clamp(1e-24, 1e-6),
        curves,
        operating_point: None,
    };
    // The handle is at the exact probability, which the curve of the clusters only comes near.
    let handle = move |scene: &mut Scene, chart: Chart| {
        if let Some(here) = here {
            chart.handle(scene, here, Tone::Error, move |(db, _)| {
                Edit::set(NOISE, show::plain(show::two_digits(noise_at(db))))
            });
        }
    };
    chart.figure(t!("isi.curve-figure", floor = show::number(floor)), |_| 300.0, handle)
}
