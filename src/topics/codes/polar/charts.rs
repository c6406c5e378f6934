//! The channels polarising: as a tree, position by position, and sorted.

use std::rc::Rc;

use super::{
    MAX_LENGTH,
    problem::{Problem, set_erasure},
};
use crate::{
    coding::polar::polarise,
    notation::show,
    plot::{Area, Axis, Figure, Pen, Swatch},
    text::{Tone, t},
};

const HEIGHT: f64 = 270.0;
/// The tree goes on faintly to this many stages, past a shorter code's own.
const LEAST_DEPTH: usize = 7;
/// A branch that is nearer than this to 0 or to 1 cannot be told from the axis.
const UNSEEN: f64 = 0.002;
/// The lengths that are compared, by their stages.
const COMPARED: [(usize, Pen); 3] = [
    (3, Pen::new(Tone::Discarded, 1.8)),
    (6, Pen::new(Tone::Channel, 1.6).dashed()),
    (MAX_LENGTH.ilog2() as usize, Pen::new(Tone::Channel, 2.4)),
];
const CAPACITY: Pen = Pen::new(Tone::Ink, 1.0).dashed();

fn parameter_axis() -> Axis {
    Axis::linear(t!("polar.axis.z"), -0.03, 1.03)
}

fn tone(problem: &Problem, position: usize) -> Tone {
    if problem.is_frozen(position) { Tone::Discarded } else { Tone::Sent }
}

/// Each channel splitting in two as the length doubles.
pub fn tree(problem: &Rc<Problem>) -> Figure {
    let problem = problem.clone();
    Figure::new(
        t!("polar.tree", erasure = show::number(problem.erasure)),
        |_| HEIGHT,
        move |scene| {
            let (own, depth) = (problem.stages(), problem.stages().max(LEAST_DEPTH));
            let ticks = (0..=depth).map(|stage| (stage as f64, (1 << stage).to_string()));
            let lengths = Axis::linear(t!("polar.axis.n"), -0.4, depth as f64 + 0.2).ticked(ticks);
            let chart = scene.chart(scene.area(), lengths, parameter_axis());
            let levels = polarise(problem.erasure, depth);
            for stage in 1..=depth {
                let opacity = if stage > own { 0.25 } else { (4.0 / stage as f64).min(1.0) };
                let pen = Pen::new(Tone::Channel, if stage > own.min(4) { 0.8 } else { 1.6 });
                for (at, child) in levels[stage].iter().enumerate() {
                    let z = levels[stage - 1][at / 2].z;
                    if stage <= 4 || (UNSEEN..1.0 - UNSEEN).contains(&z) {
                        let branch = [(stage as f64 - 1.0, z), (stage as f64, child.z)];
                        chart.curve(scene, branch, pen.faded(opacity));
                    }
                }
            }
            for (at, channel) in problem.channels().iter().enumerate() {
                let radius = if own > 4 { 1.8 } else { 3.8 };
                chart.dot(scene, (own as f64, channel.z), radius, tone(&problem, at));
            }
            chart.handle(scene, (0.0, problem.erasure), Tone::Channel, |(_, z)| set_erasure(z));
        },
    )
}

/// The parameter of each position. A click freezes the nearest, or frees it.
pub fn positions(problem: &Rc<Problem>) -> Figure {
    let (problem, n) = (problem.clone(), problem.n());
    Figure::new(
        t!("polar.positions", n = n),
        |_| HEIGHT,
        move |scene| {
            let places = Axis::whole(t!("polar.axis.position"), -0.5, n as f64 - 0.5);
            let chart = scene.chart(scene.area(), places, parameter_axis());
            for (at, channel) in problem.channels().iter().enumerate() {
                let (point, radius) = ((at as f64, channel.z), if n > 64 { 2.0 } else { 4.5 });
                if problem.is_frozen(at) {
                    scene.circle(chart.at(point), radius + 0.5, Tone::Quiet);
                }
                chart.dot(scene, point, radius, tone(&problem, at));
                let problem = problem.clone();
                scene.on_click(Area::around(chart.at(point), 20.0, 20.0), move || {
                    problem.toggle_frozen(at)
                });
            }
        },
    )
    .key(Swatch::Ring(Tone::Quiet), t!("polar.key.frozen"))
    .key(Swatch::Dot(Tone::Sent), t!("polar.key.free"))
}

/// The parameters of several lengths from best to worst, which near a step at the capacity.
pub fn sorted(erasure: f64) -> Figure {
    let mut figure = Figure::new(
        t!("polar.sorted", capacity = show::number(1.0 - erasure)),
        |_| HEIGHT,
        move |scene| {
            let shares = Axis::linear(t!("polar.axis.share"), 0.0, 1.0);
            let chart = scene.chart(scene.area(), shares, parameter_axis());
            for (stages, pen) in COMPARED {
                let mut values: Vec<f64> =
                    polarise(erasure, stages)[stages].iter().map(|own| own.z).collect();
                values.sort_by(f64::total_cmp);
                let share = |rank: usize| rank as f64 / values.len() as f64;
                let treads = values
                    .iter()
                    .enumerate()
                    .flat_map(|(rank, &z)| [(share(rank), z), (share(rank + 1), z)]);
                chart.curve(scene, treads, pen);
            }
            chart.vertical(scene, 1.0 - erasure, CAPACITY);
            chart.handle(scene, (1.0 - erasure, 0.5), Tone::Channel, |(share, _)| {
                set_erasure(1.0 - share)
            });
        },
    );
    for (stages, pen) in COMPARED {
        figure = figure.key(pen, format!("n = {}", 1 << stages).into());
    }
    figure.key(CAPACITY, t!("polar.key.capacity"))
}
