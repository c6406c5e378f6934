//! Small drawings with no axes and no words, which show an idea and not a problem.

use super::{Area, Font, Pen, Point, Scene, View};
use crate::text::Tone;

const WIDTH: f64 = 200.0;
const HEIGHT: f64 = 110.0;
const MARGIN: f64 = 12.0;
const CURVE_POINTS: u32 = 160;

/// A function on 0 to 1.
type Function = fn(f64) -> f64;

pub enum Sketch {
    /// Samples.
    Stems(Tone, &'static [f64]),
    Bars(Tone, &'static [f64]),
    Curves(&'static [(Tone, Function)]),
    /// Runs of symbols in boxes, which are empty for [`Tone::Ink`]. A space is a gap, and `/` starts a row.
    Cells(&'static [(Tone, &'static str)]),
    /// Paths through a trellis, each as its state at every time.
    Paths(&'static [(Tone, &'static [u8])]),
    /// Labelled nodes in the unit square, and the edges between them.
    Graph(&'static [(Point, &'static str)], &'static [(usize, usize, Tone)]),
    /// Anything else, drawn inside the area.
    Drawn(fn(&mut Scene, Area)),
}

impl Sketch {
    pub fn scene(&self) -> Scene {
        let mut scene = Scene::new(HEIGHT, View { width: WIDTH, ..View::default() });
        let area = scene.area().inset(MARGIN, MARGIN, MARGIN, MARGIN);
        match *self {
            Self::Stems(tone, values) => {
                for (foot, tip) in columns(&mut scene, area, values) {
                    scene.line([foot, tip], Pen::new(tone, 2.0));
                    scene.dot(tip, 4.0, tone);
                }
            }
            Self::Bars(tone, values) => {
                let width = 0.8 * area.width / values.len() as f64;
                for ((x, foot), (_, tip)) in columns(&mut scene, area, values) {
                    let bar = Area::around((x, foot.midpoint(tip)), width, (tip - foot).abs());
                    scene.fill(bar, 2.0, tone);
                }
            }
            Self::Curves(functions) => curves(&mut scene, area, functions),
            Self::Cells(runs) => cells(&mut scene, runs),
            Self::Paths(each) => paths(&mut scene, area, each),
            Self::Graph(nodes, edges) => {
                let at = |node: usize| within(area, nodes[node].0);
                for &(from, to, tone) in edges {
                    scene.line([at(from), at(to)], Pen::new(tone, 2.0));
                }
                for (node, &(_, label)) in nodes.iter().enumerate() {
                    scene.ring(at(node), if label.is_empty() { 4.0 } else { 10.0 }, Tone::Ink);
                    scene.label(at(node), label, Font::new(Tone::Ink, 13.0));
                }
            }
            Self::Drawn(draw) => draw(&mut scene, area),
        }
        scene
    }
}

fn within(area: Area, (x, y): Point) -> Point {
    (area.left + x * area.width, area.top + y * area.height)
}

/// Draws the zero line, and gives the height of each value. The scale takes in 0 and 1 at least,
/// so that neighbouring sketches can be compared.
fn scale(scene: &mut Scene, area: Area, values: &[f64]) -> impl Fn(f64) -> f64 + use<> {
    let (low, high) =
        values.iter().fold((0f64, 1f64), |(low, high), &value| (low.min(value), high.max(value)));
    let y = move |value: f64| area.top + area.height * (high - value) / (high - low);
    scene.line([(area.left, y(0.0)), (area.right(), y(0.0))], Tone::Discarded);
    y
}

/// The foot and the tip of each value.
fn columns(scene: &mut Scene, area: Area, values: &[f64]) -> Vec<(Point, Point)> {
    let y = scale(scene, area, values);
    let column = |(index, &value): (usize, &f64)| {
        let x = area.left + area.width * (index as f64 + 0.5) / values.len() as f64;
        ((x, y(0.0)), (x, y(value)))
    };
    values.iter().enumerate().map(column).collect()
}

fn curves(scene: &mut Scene, area: Area, functions: &[(Tone, Function)]) {
    let xs = || (0..=CURVE_POINTS).map(|index| f64::from(index) / f64::from(CURVE_POINTS));
    let values: Vec<f64> = functions.iter().flat_map(|(_, function)| xs().map(function)).collect();
    let y = scale(scene, area, &values);
    for &(tone, function) in functions {
        let pen = Pen { dashed: tone == Tone::Quiet, ..Pen::new(tone, 2.0) };
        scene.line(xs().map(|x| (area.left + x * area.width, y(function(x)))), pen);
    }
}

fn cells(scene: &mut Scene, runs: &[(Tone, &str)]) {
    let (mut placed, mut x, mut y, mut columns) = (Vec::new(), 0.0, 0.0, 0f64);
    for (tone, symbol) in runs.iter().flat_map(|&(tone, run)| run.chars().map(move |c| (tone, c))) {
        match symbol {
            '/' => (x, y) = (0.0, y + 1.0),
            ' ' => x += 0.4,
            _ => {
                placed.push((x, y, symbol, tone));
                x += 1.0;
            }
        }
        columns = columns.max(x);
    }
    let size = (WIDTH / columns).min(HEIGHT / (y + 1.0)).min(28.0);
    let block = Area::around(scene.area().centre(), size * columns, size * (y + 1.0));
    for (x, y, symbol, tone) in placed {
        let cell = Area::new(block.left + x * size, block.top + y * size, size, size);
        scene.cell(cell.inset(1.0, 1.0, 1.0, 1.0), symbol, (tone != Tone::Ink).then_some(tone));
    }
}

fn paths(scene: &mut Scene, area: Area, paths: &[(Tone, &[u8])]) {
    let last_time = paths.iter().map(|(_, path)| path.len() - 1).max().unwrap_or(1);
    let last_state = paths.iter().flat_map(|(_, path)| *path).copied().max().unwrap_or(1);
    let at = |(time, state): (usize, u8)| {
        within(area, (time as f64 / last_time as f64, f64::from(state) / f64::from(last_state)))
    };
    for &(tone, path) in paths {
        let width = if tone == Tone::Discarded { 1.2 } else { 3.0 };
        scene.line(path.iter().copied().enumerate().map(at), Pen::new(tone, width));
    }
    for node in (0..=last_time).flat_map(|time| (0..=last_state).map(move |state| (time, state))) {
        scene.ring(at(node), 3.5, Tone::Quiet);
    }
}
