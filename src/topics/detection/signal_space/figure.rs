//! The main figure: the waveforms, their basis and their points, at a stage of Gram–Schmidt.

use std::rc::Rc;

use super::{
    RECEIVED, WAVEFORMS,
    lanes::{Lanes, outline, peak, window},
    points,
    problem::Problem,
    rows::{self, Row},
    steps::Stage,
    written::name,
};
use crate::{
    link::Edit,
    plot::{Area, Figure, Pen, Point, Scene, Swatch},
    signal::Waveform,
    text::{Tone, t},
};

/// How many waveforms, and how many basis functions, are drawn at once.
pub const LANES: usize = 4;
/// Below this width the points stand under the other two parts, and below the next all three are stacked.
const TWO_ROWS: f64 = 720.0;
const STACKED: f64 = 440.0;
const REMAINDER: Pen = Pen::new(Tone::Decided, 2.5);
const PART: Pen = Pen::new(Tone::Ink, 1.5).dashed();

/// `is_stepped` is false for a blank page, which has no stepper.
pub fn main(problem: &Rc<Problem>, is_stepped: bool) -> Figure {
    let description =
        t!("signal-space.figure", count = problem.signals.len(), dimension = problem.dimension());
    let drawn = Rc::clone(problem);
    let draw = move |scene: &mut Scene| {
        let stage = if is_stepped { Stage::at(&drawn, scene.view.step) } else { Stage::Finished };
        let whole = scene.area();
        let (first, (second, third)) = if whole.width < STACKED {
            let (first, rest) = whole.split_top(0.38 * whole.height);
            (first, rest.split_top(0.27 * whole.height))
        } else if whole.width < TWO_ROWS {
            let (upper, lower) = whole.split_top(0.52 * whole.height);
            let (first, second) = upper.split_left(0.5 * whole.width);
            (first, (second, lower))
        } else {
            let (first, rest) = whole.split_left(0.33 * whole.width);
            (first, rest.split_left(0.29 * whole.width))
        };
        waveforms(scene, first, &drawn, stage);
        basis(scene, second, &drawn, stage);
        points::draw(scene, third, &drawn, stage);
    };
    let height = |width| match width {
        ..STACKED => 800.0,
        ..TWO_ROWS => 620.0,
        _ => 330.0,
    };
    let figure = Figure::new(description, height, draw)
        .key(Swatch::Dot(Tone::Sent), t!("signal-space.key.waveform"))
        .key(PART, t!("signal-space.key.part"))
        .key(REMAINDER, t!("signal-space.key.remainder"));
    match problem.received {
        Some(_) => figure.key(Swatch::Ring(Tone::Channel), t!("signal-space.key.received")),
        None => figure,
    }
}

fn highest(outlines: &[Vec<Point>]) -> f64 {
    outlines.iter().map(|own| peak(own)).fold(0.0, f64::max)
}

fn waveforms(scene: &mut Scene, area: Area, problem: &Rc<Problem>, stage: Stage) {
    let (given, progress) = (&problem.given, stage.progress(problem));
    let (timing, end) = (given.timing, given.span());
    let first = progress.map_or(problem.view.first, |(signal, _)| signal / LANES * LANES);
    let shown = window(first, LANES, given.waveforms.len());
    // What was received has the last lane, and no index.
    let indices: Vec<Option<usize>> =
        shown.map(Some).chain(given.received.iter().map(|_| None)).collect();
    let waveform = |index: Option<usize>| {
        &index.map_or_else(|| &given.received[0], |at| &given.waveforms[at]).waveform
    };
    let outlines: Vec<_> =
        indices.iter().map(|&index| outline(waveform(index), timing, end)).collect();
    let label = |index: Option<usize>| index.map_or("r".to_owned(), |at| name('s', at));
    let names = indices.iter().copied().map(label).collect();
    let lanes =
        Lanes::new(scene, area, t!("signal-space.waveform-axis"), names, end, highest(&outlines));
    for (lane, (&index, graph)) in indices.iter().zip(&outlines).enumerate() {
        let (own, tone) =
            (waveform(index), if index.is_some() { Tone::Sent } else { Tone::Channel });
        let in_hand = progress.filter(|&(signal, _)| Some(signal) == index);
        if in_hand.is_some() || index.is_some_and(|at| scene.view.hover == Some(at as u64)) {
            lanes.light(scene, lane);
        }
        lanes.waveform(scene, lane, graph, tone);
        lanes.list(scene, label(index), own, graph);
        if let Some((signal, lost)) = in_hand {
            let (projection, basis) =
                (&problem.expansion.projections[signal], &problem.expansion.basis);
            if let Stage::Project { function, .. } = stage {
                let part = basis[function].waveform.times(projection.coefficients[function]);
                let graph = outline(&part, timing, end);
                lanes.curve(scene, lane, &graph, PART);
                lanes.list(scene, t!("signal-space.key.part"), &part, &graph);
            }
            let left = projection.left_of(own, &basis[..lost]);
            let graph = outline(&left, timing, end);
            lanes.curve(scene, lane, &graph, REMAINDER);
            lanes.list(scene, t!("signal-space.key.remainder"), &left, &graph);
        } else {
            lanes.values(scene, lane, own, graph, timing.step);
        }
        if own.is_staircase() {
            let mut levels = own.levels.clone();
            levels.resize(levels.len().max(given.levels()), 0.0);
            lanes.handles(scene, lane, (&levels, timing.step), tone, &level_edit(problem, index));
        }
    }
}

/// Sets a level of the waveform with this index, or with none, of what was received.
fn level_edit(problem: &Rc<Problem>, index: Option<usize>) -> Rc<dyn Fn(usize, f64) -> Edit> {
    let problem = Rc::clone(problem);
    Rc::new(move |at, value| {
        let (field, mut rows, row) = match index {
            Some(row) => (WAVEFORMS, problem.given.waveforms.clone(), row),
            None => (RECEIVED, problem.given.received.clone(), 0),
        };
        let mut levels = rows[row].waveform.levels.clone();
        levels.resize(levels.len().max(at + 1), 0.0);
        levels[at] = value;
        rows[row] = Row::of_levels(levels);
        Edit::set(field, rows::plain(&rows).replace("; ", "\n"))
    })
}

fn basis(scene: &mut Scene, area: Area, problem: &Problem, stage: Stage) {
    let (timing, end) = (problem.given.timing, problem.given.span());
    let (all, known) = (&problem.expansion.basis, stage.functions(problem));
    let in_hand = match stage {
        Stage::Project { function, .. } => Some(function),
        Stage::Measure { signal } if problem.expansion.adds_function(signal) => Some(known - 1),
        _ => None,
    };
    let shown =
        window(in_hand.map_or(problem.view.first, |at| at / LANES * LANES), LANES, all.len());
    let functions: Vec<&Waveform> = all[shown.clone()].iter().map(|own| &own.waveform).collect();
    let outlines: Vec<_> = functions.iter().map(|own| outline(own, timing, end)).collect();
    let names =
        shown.clone().map(|at| if at < known { name('φ', at) } else { String::new() }).collect();
    let lanes =
        Lanes::new(scene, area, t!("signal-space.basis-axis"), names, end, highest(&outlines));
    for (lane, at) in shown.enumerate().filter(|&(_, at)| at < known) {
        if in_hand == Some(at) {
            lanes.light(scene, lane);
        }
        lanes.waveform(scene, lane, &outlines[lane], Tone::Ink);
        lanes.list(scene, name('φ', at), functions[lane], &outlines[lane]);
        lanes.values(scene, lane, functions[lane], &outlines[lane], timing.step);
    }
}
