//! The measured points beside the theory, and the noisy constellation.

use std::rc::Rc;

use super::{EBN0, MAX_EBN0_DB, MAX_POINTS, MIN_EBN0_DB, problem::Comparison};
use crate::{
    link::Edit,
    notation::{Unit, show},
    plot::{Area, Axis, Figure, Font, Pen, Scene, Swatch, sample},
    simulation::{Experiment, Theory, uncoded_error_rate},
    text::{Text, Tone, t},
};

const UNCODED: Pen = Pen::new(Tone::Ink, 1.6);
const THEORY: Pen = Pen::new(Tone::Sent, 1.8).dashed();
const MEASURED: Pen = Pen::new(Tone::Decided, 1.8);
const SCATTERED: usize = 500;

pub fn curves(comparison: &Rc<Comparison>, experiment: &Rc<Experiment>) -> Figure {
    let (shown, run) = (comparison.clone(), experiment.clone());
    let draw = move |scene: &mut Scene| {
        let (chain, pinned) = (&run.chain, || shown.pins.iter().flat_map(|pin| &pin.points));
        let levels: Vec<f64> = run.tallies.iter().map(|tally| tally.ebn0_db).collect();
        let (low, high) = levels
            .iter()
            .chain(pinned().map(|point| &point.0))
            .fold((f64::MAX, f64::MIN), |(low, high), &db| (low.min(db - 0.5), high.max(db + 1.5)));
        let floor =
            pinned().map(|point| point.1).fold(0.99 / run.max_bits.max(1000) as f64, f64::min)
                * 1.02;
        let chart = scene.chart(
            scene.area(),
            Axis::linear(t!("axis.ebn0"), low, high),
            Axis::log(t!("axis.bit-errors"), floor, 1.0),
        );
        chart.curve(
            scene,
            sample(low, high, 60, |db| uncoded_error_rate(chain.constellation, db)),
            UNCODED,
        );
        for theory in shown.theory.iter() {
            chart.curve(
                scene,
                sample(low, high, 60, |db| theory.error_rate(chain.rate(), db)),
                THEORY,
            );
        }
        for (pin, pen) in shown.pins.iter().zip(Pen::PINNED) {
            chart.curve(scene, pin.points.iter().copied(), pen);
            pin.points.iter().for_each(|&point| chart.dot(scene, point, 3.0, pen.tone));
        }
        for (index, tally) in run.tallies.iter().enumerate().filter(|(_, tally)| tally.bits > 0) {
            let (db, (lower, upper)) = (tally.ebn0_db, tally.interval(chain.burst()));
            let cap = |scene: &mut Scene, rate: f64| {
                let (x, y) = chart.at((db, rate));
                scene.line(
                    [(x - 6.0, y), (x + 6.0, y)]
                        .into_iter()
                        .filter(|&end| chart.area.contains(end)),
                    MEASURED,
                );
            };
            cap(scene, upper);
            let (x, y) = chart.at((db, if tally.errors == 0 { upper } else { tally.rate() }));
            if tally.errors == 0 {
                scene.arrow([(x, y), (x, y + 20.0)], MEASURED);
            } else {
                cap(scene, lower);
                chart.curve(scene, [(db, lower.max(1e-30)), (db, upper)], MEASURED);
                chart.dot(
                    scene,
                    (db, tally.rate()),
                    if scene.view.hover == Some(index as u64) { 7.0 } else { 4.5 },
                    Tone::Decided,
                );
            }
            scene.on_hover(Area::around((x, y), 24.0, 24.0), index as u64);
        }
        // A click measures one more point there.
        let step = if high - low > 12.0 { 1.0 } else { 0.5 };
        for db in ((low / step).ceil() as i32..=(high / step) as i32)
            .map(|multiple| f64::from(multiple) * step)
        {
            if (MIN_EBN0_DB..=MAX_EBN0_DB).contains(&db)
                && levels.len() < MAX_POINTS
                && !levels.contains(&db)
            {
                let mut levels = [&levels[..], &[db]].concat();
                levels.sort_by(f64::total_cmp);
                let x = chart.at((db, 1.0)).0;
                scene.on_click(
                    Area::around((x, chart.area.centre().1), 20.0, chart.area.height),
                    move || Edit::set(EBN0, show::plain_list(&levels)),
                );
            }
        }
    };
    let last = experiment.tallies.iter().rfind(|tally| tally.errors > 0);
    let description = last.map_or(t!("simulation.figure.empty"), |last| {
        t!("simulation.figure", rate = show::number(last.rate()), db = show::number(last.ebn0_db))
    });
    let mut figure = Figure::new(description, |width| (0.4 * width).clamp(290.0, 400.0), draw)
        .key(Swatch::Dot(Tone::Decided), t!("simulation.key.measured"))
        .key(UNCODED, t!("simulation.key.uncoded"));
    if let Some(theory) = &comparison.theory {
        figure = figure.key(THEORY, theory_name(theory));
    }
    comparison
        .pins
        .iter()
        .zip(Pen::PINNED)
        .fold(figure, |figure, (pin, pen)| figure.key(pen, pin.name.as_str().into()))
}

pub fn theory_name(theory: &Theory) -> Text {
    match theory {
        Theory::Exact(_) => t!("simulation.key.exact"),
        Theory::Beyond { .. } => t!("simulation.key.estimate"),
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
        let (constellation, modem) = (run.chain.constellation, run.chain.modem(tally.ebn0_db));
        let (reach, samples) = (
            constellation.peak() + (3.0 * modem.sigma).max(1.0),
            modem.scatter(run.seed, 2 * SCATTERED),
        );
        let chart = match constellation.is_complex() {
            true => {
                scene.plane(scene.area(), t!("simulation.axis.re"), t!("simulation.axis.im"), reach)
            }
            false => scene.chart(
                scene.area(),
                Axis::linear(t!("simulation.axis.re"), -reach, reach),
                Axis::whole(t!("simulation.axis.symbol"), 0.0, SCATTERED as f64),
            ),
        };
        for threshold in constellation.thresholds() {
            chart.vertical(scene, threshold, Pen::new(Tone::Discarded, 1.0).dashed());
            constellation.is_complex().then(|| {
                chart.horizontal(scene, threshold, Pen::new(Tone::Discarded, 1.0).dashed())
            });
        }
        for (index, pair) in samples.chunks(2).enumerate() {
            let axes = &pair[..1 + usize::from(constellation.is_complex())];
            let at = (axes[0].1, axes.get(1).map_or(index as f64, |axis| axis.1));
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
