//! The measured points beside the theory, and the noisy constellation.

use std::{f64::consts::PI, ops::RangeInclusive, rc::Rc};

use num_complex::Complex64;

use super::{EBN0, MAX_EBN0_DB, MAX_POINTS, MIN_EBN0_DB, problem::Comparison};
use crate::{
    link::Edit,
    notation::{Unit, show},
    plot::{Area, Axis, Chart, Curve, ErrorRateChart, Figure, Font, Pen, Scene, Swatch},
    simulation::{Experiment, Modem, Scheme, Tally, Theory, uncoded_error_rate},
    text::{Text, Tone, t},
};

const UNCODED: Pen = Pen::new(Tone::Ink, 1.6);
const THEORY: Pen = Pen::new(Tone::Sent, 1.8).dashed();
const MEASURED: Pen = Pen::new(Tone::Decided, 1.8);
const FRAMES: Pen = Pen::new(Tone::Error, 1.5);
const SHANNON: Pen = Pen::new(Tone::Discarded, 1.5).dashed();
const BINARY_LIMIT: Pen = Pen::new(Tone::Quiet, 1.5);
const SCATTERED: usize = 500;

pub fn curves(comparison: &Comparison, experiment: &Rc<Experiment>) -> Figure {
    let pinned = || comparison.pins.iter().flat_map(|pin| &pin.points);
    let measured = experiment.tallies.iter().map(|tally| tally.ebn0_db);
    let (low, high) = measured
        .chain(comparison.limits.iter().flat_map(|own| [own.shannon_db, own.tightest_db()]))
        .chain(pinned().map(|point| point.0))
        .fold((f64::MAX, f64::MIN), |(low, high), db| (low.min(db - 0.5), high.max(db + 1.5)));
    // Just inside its decade, so that rounding adds no empty one under it.
    let one_error = 0.99 / experiment.max_bits.max(1000) as f64;
    let least_probability = pinned().map(|point| point.1).fold(one_error, f64::min) * 1.02;

    let (reception, rate) = (experiment.chain.reception, experiment.chain.rate());
    let uncoded = move |db| uncoded_error_rate(reception, db);
    let mut curves = vec![Curve::new(UNCODED, t!("simulation.key.uncoded"), uncoded)];
    if let Some(theory) = comparison.theory.clone() {
        curves
            .push(Curve::new(THEORY, theory_name(&theory), move |db| theory.error_rate(rate, db)));
    }
    if let Some(limits) = comparison.limits {
        curves.push(Curve::limit(SHANNON, t!("error-rates.key.shannon"), limits.shannon_db));
        curves.extend(
            limits
                .binary_db
                .map(|db| Curve::limit(BINARY_LIMIT, t!("simulation.key.binary-limit"), db)),
        );
    }
    for (pin, pen) in comparison.pins.iter().zip(Pen::PINNED) {
        curves.push(Curve::measured(pen, pin.name.as_str().into(), pin.points.clone()));
    }
    // Only a frame that is one codeword has a rate worth drawing.
    let has_words = matches!(experiment.chain.scheme, Scheme::Long(_));
    let chart = ErrorRateChart {
        ratio_label: t!("axis.ebn0"),
        range_db: low..=high,
        probability_label: if has_words {
            t!("simulation.axis.rate")
        } else {
            t!("axis.bit-errors")
        },
        least_probability,
        curves,
        operating_point: None,
    };
    let last = experiment.tallies.iter().rfind(|tally| tally.errors > 0);
    let description = last.map_or(t!("simulation.figure.empty"), |last| {
        t!("simulation.figure", rate = show::number(last.rate()), db = show::number(last.ebn0_db))
    });
    let (run, height) = (experiment.clone(), |width: f64| (0.4 * width).clamp(290.0, 400.0));
    let mut figure = chart.figure(description, height, move |scene, chart| {
        if has_words {
            draw_waterfalls(scene, chart, &run.tallies);
        }
        for (key, tally) in (0..).zip(&run.tallies).filter(|(_, tally)| tally.bits > 0) {
            draw_point(scene, chart, key, tally, run.chain.burst());
        }
        offer_more_points(scene, chart, low..=high, &run.tallies);
    });
    if has_words {
        figure.legend.insert(0, (Swatch::Ring(Tone::Error), t!("simulation.key.frames")));
    }
    figure.legend.insert(0, (Swatch::Dot(Tone::Decided), t!("simulation.key.measured")));
    figure
}

/// Joins the bits' rates, and draws the frames' rates with their intervals.
fn draw_waterfalls(scene: &mut Scene, chart: Chart, tallies: &[Tally]) {
    let mut counted: Vec<&Tally> = tallies.iter().filter(|tally| tally.errors > 0).collect();
    counted.sort_by(|a, b| a.ebn0_db.total_cmp(&b.ebn0_db));
    chart.curve(scene, counted.iter().map(|own| (own.ebn0_db, own.rate())), MEASURED);
    chart.curve(scene, counted.iter().map(|own| (own.ebn0_db, own.frame_rate())), FRAMES);
    for tally in counted {
        let (db, (lower, upper)) = (tally.ebn0_db, tally.frame_interval());
        chart.curve(scene, [(db, lower), (db, upper)], FRAMES);
        scene.ring(chart.at((db, tally.frame_rate())), 4.0, FRAMES);
    }
}

/// A measured rate with its interval, or an arrow down from the top of that if there were no errors.
fn draw_point(scene: &mut Scene, chart: Chart, key: u64, tally: &Tally, burst: usize) {
    let (db, (lower, upper)) = (tally.ebn0_db, tally.interval(burst));
    let cap = |scene: &mut Scene, rate: f64| {
        let (x, y) = chart.at((db, rate));
        let ends = [(x - 6.0, y), (x + 6.0, y)];
        scene.line(ends.into_iter().filter(|&end| chart.area.contains(end)), MEASURED);
    };
    cap(scene, upper);
    let (x, y) = chart.at((db, if tally.errors == 0 { upper } else { tally.rate() }));
    if tally.errors == 0 {
        scene.arrow([(x, y), (x, y + 20.0)], MEASURED);
    } else {
        cap(scene, lower);
        chart.curve(scene, [(db, lower.max(1e-30)), (db, upper)], MEASURED);
        let radius = if scene.view.hover == Some(key) { 7.0 } else { 4.5 };
        chart.dot(scene, (db, tally.rate()), radius, Tone::Decided);
    }
    scene.on_hover(Area::around((x, y), 24.0, 24.0), key);
}

/// A click near a round Eb/N0 measures one more point there.
fn offer_more_points(
    scene: &mut Scene,
    chart: Chart,
    range_db: RangeInclusive<f64>,
    tallies: &[Tally],
) {
    if tallies.len() >= MAX_POINTS {
        return;
    }
    let measured: Vec<f64> = tallies.iter().map(|tally| tally.ebn0_db).collect();
    let (low, high) = range_db.into_inner();
    let step = if high - low > 12.0 { 1.0 } else { 0.5 };
    for multiple in (low / step).ceil() as i32..=(high / step) as i32 {
        let db = f64::from(multiple) * step;
        if (MIN_EBN0_DB..=MAX_EBN0_DB).contains(&db) && !measured.contains(&db) {
            let mut points = [&measured[..], &[db]].concat();
            points.sort_by(f64::total_cmp);
            let centre = (chart.at((db, 1.0)).0, chart.area.centre().1);
            scene.on_click(Area::around(centre, 20.0, chart.area.height), move || {
                Edit::set(EBN0, show::plain_list(&points))
            });
        }
    }
}

pub fn theory_name(theory: &Theory) -> Text {
    match theory {
        Theory::Exact(_) => t!("simulation.key.exact"),
        Theory::Beyond { .. } | Theory::Bounded { .. } => t!("simulation.key.estimate"),
        Theory::Union(..) => t!("simulation.key.union"),
    }
}

/// At the point under the pointer, or else at `point`.
pub fn constellation(experiment: &Rc<Experiment>, point: usize) -> Figure {
    let run = experiment.clone();
    let draw = move |scene: &mut Scene| {
        let tally = scene
            .view
            .hover
            .and_then(|key| run.tallies.get(key as usize))
            .unwrap_or(&run.tallies[point]);
        let modem = run.chain.modem(tally.ebn0_db);
        let is_complex = modem.samples == 2 || modem.is_on_circle;
        let (reach, samples) = (
            modem.peak() + (3.0 * modem.sigma).max(if modem.is_on_circle { 0.4 } else { 1.0 }),
            modem.scatter(run.seed, 2 * SCATTERED),
        );
        let chart = match is_complex {
            true => {
                scene.plane(scene.area(), t!("simulation.axis.re"), t!("simulation.axis.im"), reach)
            }
            false => scene.chart(
                scene.area(),
                Axis::linear(t!("simulation.axis.re"), -reach, reach),
                Axis::whole(t!("simulation.axis.symbol"), 0.0, SCATTERED as f64),
            ),
        };
        draw_thresholds(scene, chart, &modem, reach);
        for (index, pair) in samples.chunks(2).enumerate() {
            let (axes, first) = (&pair[..modem.samples.into()], pair[0].1.value);
            let height = if modem.is_on_circle { first.im } else { index as f64 };
            let at = (first.re, axes.get(1).map_or(height, |axis| axis.1.value.re));
            let wrong = axes.iter().any(|&(label, sample)| modem.slice(sample) != label);
            if wrong {
                chart.dot(scene, at, 3.0, Tone::Error)
            } else {
                chart.dot(scene, at, 1.8, Pen::wash(Tone::Sent, 0.6))
            }
        }
        scene.label(
            (chart.area.right() - 4.0, chart.area.top + 8.0),
            show::quantity(tally.ebn0_db, Unit::Decibel),
            Font::new(Tone::Ink, 14.0).bold().right(),
        );
    };
    Figure::new(
        t!(
            "simulation.figure.noise",
            count = SCATTERED,
            db = show::number(experiment.tallies[point].ebn0_db)
        ),
        |_| 280.0,
        draw,
    )
    .key(Swatch::Dot(Tone::Sent), t!("simulation.key.right"))
    .key(Swatch::Dot(Tone::Error), t!("simulation.key.wrong"))
}

fn draw_thresholds(scene: &mut Scene, chart: Chart, modem: &Modem, reach: f64) {
    let (pen, count) = (Pen::new(Tone::Discarded, 1.0).dashed(), 1 << modem.bits);
    for index in 0..count {
        let threshold = f64::from(2 * index - count);
        if modem.is_on_circle {
            let end = Complex64::from_polar(
                2.0 * reach,
                PI * f64::from(2 * index + 1) / f64::from(count),
            );
            chart.curve(scene, [(0.0, 0.0), (end.re, end.im)], pen);
        } else if index > 0 {
            chart.vertical(scene, threshold, pen);
            (modem.samples == 2).then(|| chart.horizontal(scene, threshold, pen));
        }
    }
}
