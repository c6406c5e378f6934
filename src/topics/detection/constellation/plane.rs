//! The main figure: the points in their decision regions, under a cloud of noisy samples.

use std::rc::Rc;

use num_complex::Complex64;

use super::{edits, problem::Problem, reading::word, symbols::name};
use crate::{
    math::{gaussian_noise, seeded},
    notation::show,
    plot::{Area, Chart, Figure, Font, Pen, Point, Scene, Swatch},
    signal::Detector,
    text::{Tone, t},
};

const BORDER: Pen = Pen::new(Tone::Ink, 1.1).dashed();
const NEAREST: Pen = Pen::new(Tone::Decided, 2.0);
const NOT_GRAY: Pen = Pen::new(Tone::Error, 2.5).dashed();
const RIGHT: Pen = Pen::wash(Tone::Sent, 0.3);
/// About how many noisy samples are drawn.
const CLOUD: usize = 800;
/// Among more points than this, lines are faint, or they would hide the points.
const CROWD: usize = 64;
/// The least room around a point, in pixels, for a knob and for its name.
const KNOB_ROOM: f64 = 24.0;
const NAME_ROOM: f64 = 44.0;

fn height(width: f64) -> f64 {
    width.clamp(300.0, 370.0)
}

fn xy(z: Complex64) -> Point {
    (z.re, z.im)
}

fn place(chart: Chart, pixel: Point) -> Complex64 {
    let (re, im) = chart.value(pixel);
    Complex64::new(re, im)
}

fn axes(scene: &mut Scene, reach: f64) -> Chart {
    let (re, im) = (t!("constellation.axis.re"), t!("constellation.axis.im"));
    let chart = scene.plane(scene.area(), re, im, reach).unlisted();
    chart.horizontal(scene, 0.0, Pen::wash(Tone::Discarded, 0.6));
    chart.vertical(scene, 0.0, Pen::wash(Tone::Discarded, 0.6));
    chart
}

pub fn blank() -> Figure {
    const REACH: f64 = 4.0;
    Figure::new(t!("constellation.figure.blank"), height, |scene| {
        let chart = axes(scene, REACH);
        scene.on_place(chart.area, move |pixel| {
            edits::started(edits::snapped(place(chart, pixel), REACH))
        });
    })
}

pub fn figure(problem: &Rc<Problem>) -> Figure {
    let (drawn, pairs) = (Rc::clone(problem), problem.nearest.pairs.len());
    let description = t!(
        "constellation.figure",
        order = problem.constellation.order(),
        distance = show::number(problem.nearest.distance)
    );
    let is_broken = problem.differing_bits().is_some_and(|bits| bits > pairs);
    let keys = [
        (true, BORDER.into(), t!("constellation.key.border")),
        (true, NEAREST.into(), t!("constellation.key.nearest")),
        (is_broken, NOT_GRAY.into(), t!("constellation.key.not-gray")),
        (problem.rotation != 0.0, Swatch::Dot(Tone::Channel), t!("constellation.key.rotated")),
        (problem.n0.is_some(), Swatch::Dot(Tone::Error), t!("constellation.key.wrong")),
        (!problem.received.is_empty(), Swatch::Ring(Tone::Ink), t!("constellation.key.received")),
        (problem.rival.is_some(), Swatch::Ring(Tone::Channel), t!("constellation.key.rival")),
    ];
    let legend = keys.into_iter().filter(|key| key.0).map(|(_, swatch, text)| (swatch, text));
    let mut figure = Figure::new(description, height, move |scene| draw(scene, &drawn));
    figure.legend.extend(legend);
    figure
}

/// How far the picture reaches up and down. Its width is never much less than its height.
fn reach(problem: &Problem, aspect: f64) -> f64 {
    let turn = Complex64::cis(problem.rotation);
    let rival = problem.rival.iter().flat_map(|rival| rival.constellation.points());
    let all = (problem.points().iter().chain(&problem.received).chain(rival).copied())
        .chain(problem.points().iter().map(|point| point * turn));
    let furthest = all.map(|z| z.im.abs().max(z.re.abs() / aspect)).fold(0.0, f64::max);
    furthest + (2.5 * problem.detector.sigma()).clamp(0.25 * furthest, furthest)
}

/// Only the points in their regions, to stand by the table of borders.
pub fn map(problem: &Rc<Problem>) -> Figure {
    let problem = Rc::clone(problem);
    let draw = move |scene: &mut Scene| {
        let chart = regions(scene, &problem);
        points(scene, chart, &problem);
    };
    Figure::new(t!("constellation.figure.regions"), |_| 320.0, draw)
}

fn draw(scene: &mut Scene, problem: &Rc<Problem>) {
    let chart = regions(scene, problem);
    let nearest =
        if problem.points().len() > CROWD { Pen::wash(NEAREST.tone, 0.4) } else { NEAREST };
    cloud(scene, chart, problem);
    for &(one, other) in &problem.nearest.pairs {
        let labels = problem.constellation.labels();
        let is_broken = labels.is_some_and(|labels| labels.distance(one, other) > 1);
        let ends = [one, other].map(|index| xy(problem.points()[index]));
        chart.curve(scene, ends, if is_broken { NOT_GRAY } else { nearest });
    }
    points(scene, chart, problem);
    samples(scene, chart, problem);
    let edited = Rc::clone(problem);
    scene.on_place(chart.area, move |pixel| edits::added(&edited, place(chart, pixel)));
}

/// Draws the axes and the regions that fill them.
fn regions(scene: &mut Scene, problem: &Problem) -> Chart {
    let aspect = (0.7 * scene.view.width / scene.height).max(1.0);
    let chart = axes(scene, reach(problem, aspect));
    let corner = place(chart, (chart.area.right(), chart.area.top));
    let detector = Detector::framed(&problem.constellation, problem.n0.unwrap_or(0.0), corner);
    let decided = problem.received.first().map(|&sample| problem.detector.decide(sample));
    for (own, region) in detector.regions().iter().enumerate() {
        let outline = region.sides.iter().map(|side| chart.at(xy(side.from)));
        if scene.view.hover == Some(own as u64) {
            scene.polygon(outline, Tone::Focus);
        } else if decided == Some(own) {
            scene.polygon(outline, Pen::wash(Tone::Decided, 0.1));
        }
    }
    let pen = if detector.regions().len() > CROWD { Pen::wash(Tone::Ink, 0.35) } else { BORDER };
    for (own, region) in detector.regions().iter().enumerate() {
        for (side, next) in region.outline().filter(|(side, _)| side.neighbour > Some(own)) {
            chart.curve(scene, [xy(side.from), xy(next.from)], pen);
        }
    }
    chart
}

/// Each point has samples in proportion to its prior, and keeps its own noise while others move.
fn cloud(scene: &mut Scene, chart: Chart, problem: &Problem) {
    let Some(n0) = problem.n0 else { return };
    let turn = Complex64::cis(problem.rotation);
    for (sent, prior) in problem.constellation.priors().iter().enumerate() {
        let mut random = seeded(sent as u64);
        for _ in 0..(prior * CLOUD as f64).round() as usize {
            let sample = problem.points()[sent] * turn + gaussian_noise(&mut random, n0, true);
            let at = chart.at(xy(sample));
            match problem.detector.regions()[sent].contains(sample) {
                _ if !chart.area.contains(at) => {}
                true => scene.dot(at, 1.4, RIGHT),
                false => scene.dot(at, 2.3, Tone::Error),
            }
        }
    }
}

fn points(scene: &mut Scene, chart: Chart, problem: &Rc<Problem>) {
    let pixels = |length: f64| chart.at((length, 0.0)).0 - chart.at((0.0, 0.0)).0;
    let (room, is_few) = (pixels(problem.nearest.distance), problem.points().len() <= 8);
    let radius = (room / 4.0).clamp(1.2, 4.0);
    if let Some(rival) = &problem.rival {
        let radius = (pixels(rival.d_min) / 4.0).clamp(1.2, 4.0);
        for &point in rival.constellation.points() {
            scene.circle(chart.at(xy(point)), radius, Pen::new(Tone::Channel, 1.5));
        }
    }
    for (index, &point) in problem.points().iter().enumerate() {
        let at = chart.at(xy(point));
        chart.list(scene, name(index), &[xy(point)]);
        if problem.rotation != 0.0 {
            let turned = xy(point * Complex64::cis(problem.rotation));
            chart.dot(scene, turned, radius, Tone::Channel);
            chart.list(scene, t!("constellation.key.rotated"), &[turned]);
        }
        if room >= KNOB_ROOM || problem.points().len() <= 32 {
            scene.knob(at, Tone::Sent);
        } else {
            chart.dot(scene, xy(point), radius, Tone::Sent);
        }
        if room >= NAME_ROOM || is_few {
            scene.label((at.0 + 8.0, at.1 - 13.0), name(index), Font::new(Tone::Ink, 14.0).left());
            if let Some(labels) = problem.constellation.labels() {
                let font = Font::new(Tone::Ink, 12.0).digits().left();
                scene.label((at.0 + 6.0, at.1 + 15.0), word(labels, index), font);
            }
        }
        let edited = Rc::clone(problem);
        scene.on_drag(Area::around(at, 36.0, 36.0), move |pixel| {
            edits::moved(&edited, index, place(chart, drawn_to_axes(chart, pixel)))
        });
    }
    for &point in problem.rival.iter().flat_map(|rival| rival.constellation.points()) {
        chart.list(scene, t!("constellation.key.rival"), &[xy(point)]);
    }
}

/// A pointer that is nearly on an axis means the axis, so that real points stay real.
fn drawn_to_axes(chart: Chart, (x, y): Point) -> Point {
    let (origin, pull) = (chart.at((0.0, 0.0)), |at: f64, axis: f64| (at - axis).abs() < 5.0);
    (if pull(x, origin.0) { origin.0 } else { x }, if pull(y, origin.1) { origin.1 } else { y })
}

fn samples(scene: &mut Scene, chart: Chart, problem: &Rc<Problem>) {
    for (index, &sample) in problem.received.iter().enumerate() {
        let at = chart.at(xy(sample));
        if problem.has_regions() {
            let decided = problem.points()[problem.detector.decide(sample)];
            chart.curve(scene, [xy(sample), xy(decided)], Pen::new(Tone::Ink, 1.2));
        }
        scene.knob(at, Tone::Ink);
        chart.list(scene, t!("constellation.key.received"), &[xy(sample)]);
        if problem.received.len() <= 8 {
            let number =
                if problem.received.len() > 1 { show::subscript(index) } else { "".into() };
            let font = Font::new(Tone::Ink, 14.0).bold().right();
            scene.label((at.0 - 8.0, at.1 - 14.0), format!("r{number}"), font);
        }
        let edited = Rc::clone(problem);
        scene.on_drag(Area::around(at, 36.0, 36.0), move |pixel| {
            edits::received(&edited, index, place(chart, drawn_to_axes(chart, pixel)))
        });
    }
}
