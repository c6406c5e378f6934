//! The main figure: the phase tree, or the trellis that it makes modulo 2π, with the sent path on it.

use std::rc::Rc;

use super::{
    SYMBOLS,
    figures::phase_axis,
    problem::{Diagram, Signal, angle, plain_symbols, wrap},
};
use crate::{
    link::Edit,
    notation::show,
    plot::{Area, Axis, Chart, Figure, Font, Pen, Point, Scene, sample},
    signal::phase_states,
    text::{Tone, t},
};

/// Past this many branches in view, only those that leave the sent path are drawn.
pub const MAX_BRANCHES: usize = 700;
/// A longer signal pans, at about this many pixels to a symbol.
const COLUMN_WIDTH: f64 = 70.0;
const LEAST_COLUMNS: usize = 8;
/// The height of the row of symbols above the chart.
const HEADER: f64 = 28.0;

const SENT: Pen = Pen::new(Tone::Sent, 3.5);
const OTHER: Pen = Pen::new(Tone::Discarded, 1.1);

pub fn figure(signal: &Rc<Signal>, diagram: Diagram) -> Figure {
    let end = signal.phases[signal.duration()];
    let description = match diagram {
        Diagram::Tree => t!("cpm.tree", end = angle(end)),
        Diagram::Trellis => t!("cpm.trellis", end = angle(wrap(end))),
    };
    let (signal, has_tail) = (signal.clone(), signal.duration() > signal.symbols.len());
    let figure = Figure::new(
        description,
        |width| (0.4 * width).clamp(300.0, 390.0),
        move |scene| draw(scene, &signal, diagram),
    )
    .key(SENT, t!("cpm.key.sent"))
    .key(OTHER, t!("cpm.key.other"));
    if has_tail { figure.key(SENT.dashed(), t!("cpm.key.tail")) } else { figure }
}

/// The symbols that lead through a branch, and its trajectory.
struct Branch {
    path: Vec<i32>,
    points: Vec<Point>,
}

/// The phase that `symbols` give during symbol time `n`.
fn trajectory(signal: &Signal, symbols: &[i32], n: usize) -> Vec<Point> {
    let cpm = &signal.cpm;
    let ended = (n + 1).saturating_sub(cpm.pulse.length());
    let base = cpm.index * f64::from(symbols[..ended].iter().sum::<i32>());
    let active = &symbols[ended..symbols.len().min(n + 1)];
    sample(n as f64, n as f64 + 1.0, 12, |t| base + cpm.phase(active, t - ended as f64)).collect()
}

fn branches(signal: &Signal, diagram: Diagram, from: usize, to: usize) -> Vec<Branch> {
    let Signal { cpm, symbols, .. } = signal;
    let period = phase_states(cpm.index).filter(|_| diagram == Diagram::Trellis);
    let paths = cpm.branches(symbols, (from, to), period, MAX_BRANCHES).unwrap_or_else(|| {
        (from..to)
            .filter_map(|n| symbols.get(..n))
            .flat_map(|path| cpm.continuations(path))
            .collect()
    });
    paths
        .into_iter()
        .map(|path| Branch { points: trajectory(signal, &path, path.len() - 1), path })
        .collect()
}

fn draw(scene: &mut Scene, signal: &Rc<Signal>, diagram: Diagram) {
    let (count, step, width) = (signal.symbols.len(), scene.view.step, scene.view.width);
    // One more symbol than is sent, so that a click can add it.
    let depth = (count + 1).clamp(3, SYMBOLS.declared_most());
    let total = depth.max(signal.duration());
    let columns = total.min(((width / COLUMN_WIDTH) as usize).max(LEAST_COLUMNS));
    let column = width / columns as f64;
    scene.extent.0 = width + column * (total - columns) as f64;
    scene.follow = Some((column * step as f64, 0.0));
    let left = (scene.view.scroll.0 / column).clamp(0.0, (total - columns) as f64);
    let (from, to) = (left as usize, left.ceil() as usize + columns);

    let branches = branches(signal, diagram, from, to.min(depth));
    let sent: Vec<_> = (from..to.min(signal.duration()))
        .map(|n| (n, trajectory(signal, &signal.symbols, n)))
        .collect();
    let trajectories =
        branches.iter().map(|branch| &branch.points).chain(sent.iter().map(|(_, points)| points));
    let y = match diagram {
        Diagram::Tree => phase_axis(trajectories.flatten().map(|point| point.1), signal.cpm.index),
        Diagram::Trellis => trellis_axis(signal.cpm.index),
    };
    let x = Axis::whole(t!("cpm.axis.time"), left, left + columns as f64);
    let chart = scene.chart(scene.area().split_top(HEADER).1, x, y);
    let place =
        |(t, phase): Point| (t, if diagram == Diagram::Trellis { wrap(phase) } else { phase });

    if (1..signal.duration()).contains(&step) {
        let now = [step - 1, step]
            .map(|t| chart.at((t as f64, 0.0)).0.clamp(chart.area.left, chart.area.right()));
        scene.fill(
            Area::new(now[0], 0.0, now[1] - now[0], chart.area.bottom()),
            6.0,
            Pen::wash(Tone::Focus, 0.7),
        );
    }
    let other = OTHER.faded(if branches.len() > 150 { 0.5 } else { 0.9 });
    for Branch { path, points } in branches {
        draw_trajectory(scene, chart, &points, diagram, other);
        chart.dot(scene, place(points[points.len() - 1]), 2.2, Tone::Discarded);
        let path = Rc::new(path);
        for at in [4, 6, 8, 10].map(|index| chart.at(place(points[index]))) {
            if chart.area.contains(at) {
                let (path, signal) = (path.clone(), signal.clone());
                scene.on_click(Area::around(at, (column / 4.0).max(24.0), 28.0), move || {
                    send_path(&signal, &path)
                });
            }
        }
    }
    for (n, points) in &sent {
        let pen = if *n < count { SENT } else { SENT.dashed() };
        draw_trajectory(
            scene,
            chart,
            points,
            diagram,
            if *n < step { pen } else { pen.faded(0.2) },
        );
    }
    for n in from..=to.min(step).min(signal.duration()) {
        let point = place((n as f64, signal.phases[n]));
        chart.dot(scene, point, 5.0, Tone::Sent);
        if diagram == Diagram::Trellis && point.1 == 0.0 {
            // 0 and 2π are one state, and the path may touch either.
            chart.dot(scene, (point.0, 2.0), 5.0, Tone::Sent);
        }
        if n > 0 && (column > 90.0 || n == step) {
            label_node(scene, chart, chart.at(point), angle(point.1).shown);
        }
    }
    for n in from..to.min(count) {
        let centre = chart.at((n as f64 + 0.5, 0.0)).0;
        if (chart.area.left..chart.area.right()).contains(&centre) {
            let cell = Area::around((centre, HEADER / 2.0 + 2.0), (0.7 * column).min(38.0), 24.0);
            scene.cell(
                cell,
                show::signed(signal.symbols[n].into()),
                (n < step).then_some(Tone::Sent),
            );
        }
    }
    scene.label((0.0, HEADER / 2.0 + 2.0), t!("cpm.row.sent"), Font::QUIET.left());
}

/// Ticked at the phase states where they are few.
fn trellis_axis(index: f64) -> Axis {
    let count = phase_states(index).filter(|states| (2..=10).contains(states)).unwrap_or(4);
    let ticks = (0..=count).map(|state| 2.0 * f64::from(state) / f64::from(count));
    Axis::linear(t!("cpm.axis.wrapped"), 0.0, 2.0)
        .ticked(ticks.map(|phase| (phase, angle(phase).shown)))
}

/// In the trellis, a trajectory that leaves at the top comes back at the bottom.
fn draw_trajectory(scene: &mut Scene, chart: Chart, points: &[Point], diagram: Diagram, pen: Pen) {
    /// A trajectory that wraps more often would only fill the column.
    const MOST_TURNS: usize = 8;
    let turns = points.iter().map(|point| ((point.1 - wrap(point.1)) / 2.0).round() as i32);
    let (low, high) = match diagram {
        Diagram::Tree => (0, 0),
        Diagram::Trellis => {
            turns.fold((i32::MAX, i32::MIN), |(low, high), turn| (low.min(turn), high.max(turn)))
        }
    };
    for turn in (low..=high).take(MOST_TURNS) {
        chart.curve(
            scene,
            points.iter().map(|&(t, phase)| (t, phase - 2.0 * f64::from(turn))),
            pen,
        );
    }
}

/// The phase of a node, on a plate above it, or below it at the top.
fn label_node(scene: &mut Scene, chart: Chart, node: Point, text: String) {
    if chart.area.contains(node) {
        let font = Font::new(Tone::Sent, 14.0).bold();
        let width = font.width(&text) + 14.0;
        let y = if node.1 < chart.area.top + 26.0 { node.1 + 20.0 } else { node.1 - 20.0 };
        let centre = (node.0.min(scene.view.width - width / 2.0 - 1.0), y);
        scene.frame(Area::around(centre, width, 20.0), 10.0, Tone::Sent);
        scene.label(centre, text, font);
    }
}

/// Sends `path`, and then whatever was sent after it.
fn send_path(signal: &Signal, path: &[i32]) -> Edit {
    let symbols = path.iter().chain(signal.symbols.iter().skip(path.len()));
    Edit::set(SYMBOLS, plain_symbols(symbols))
}
