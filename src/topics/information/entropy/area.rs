//! The figures of one source: its entropy as an area, and the entropy of two symbols as a curve.

use std::rc::Rc;

use super::{base::Base, problem::Single};
use crate::{
    info::entropy,
    link::Edit,
    notation::show,
    plot::{Area, Axis, Chart, Figure, Font, Pen, Point, Scene, Swatch, sample},
    text::{Tone, t},
    topics::information::probability::dragged,
};

const BARS: Pen = Pen::wash(Tone::Sent, 0.3);
const MEAN: Pen = Pen::new(Tone::Decided, 2.0);
const MOST: Pen = Pen::new(Tone::Quiet, 1.3).dashed();
const MODEL: Pen = Pen::new(Tone::Channel, 2.0).dashed();
/// The step of a drag, and the least that it leaves to a symbol.
const STEP: f64 = 0.01;
/// A rarer symbol has no width to see, so the axis need not reach its surprise.
const VISIBLE: f64 = 1e-3;
/// In pixels: the narrowest bar that is outlined, and the least room between knobs.
const OUTLINED: f64 = 4.0;
const KNOB_ROOM: f64 = 14.0;
/// The knobs stand so many pixels above the axis, clear of its numbers.
const KNOB_LIFT: f64 = 8.0;

/// Moves the border after a symbol, which trades probability with the next.
fn move_border(single: &Single, symbol: usize, share: f64) -> Edit {
    let mut p = single.source.probabilities.clone();
    let both = p[symbol] + p[symbol + 1];
    p[symbol] = show::snap(share, STEP).min(both - STEP).max(STEP.min(both / 2.0));
    p[symbol + 1] = both - p[symbol];
    single.with(&p)
}

/// A label that no line runs through.
fn label_on_plate(scene: &mut Scene, at: Point, text: String, font: Font) {
    scene.fill(Area::around(at, font.width(&text) + 2.0, 14.0), 3.0, Tone::Panel);
    scene.label(at, text, font);
}

/// Writes the symbol's name in its bar, and what else fits of its probability and surprise.
fn label_bar(scene: &mut Scene, chart: Chart, bar: Area, [name, p, surprise]: [String; 3]) {
    let (x, font) = (bar.centre().0, Font::new(Tone::Ink, 13.0));
    let fits = |text: &str| font.width(text) + 4.0 < bar.width;
    let foot = chart.area.bottom();
    let lines = [(foot - 38.0, name, font.bold()), (foot - 21.0, p, font)];
    // A low bar has its words above it.
    let lift = if bar.height < 48.0 { bar.height + 6.0 } else { 0.0 };
    for (y, text, font) in lines.into_iter().filter(|line| fits(&line.1)) {
        if lift > 0.0 {
            label_on_plate(scene, (x, y - lift), text, font);
        } else {
            scene.label((x, y), text, font);
        }
    }
    if fits(&surprise) && bar.top > chart.area.top + 12.0 {
        label_on_plate(scene, (x, bar.top - 9.0), surprise, Font::new(Tone::Sent, 13.0));
    }
}

/// Each symbol is a bar as wide as its probability and as tall as its surprise.
pub fn figure(single: &Rc<Single>, base: Base, can_drag: bool) -> Figure {
    let drawn = single.clone();
    let draw = move |scene: &mut Scene| {
        let p = &drawn.source.probabilities;
        let (surprise, most) =
            (|p: f64| base.of(-p.log2()) + 0.0, base.of((p.len() as f64).log2()));
        let model = drawn.other.as_deref().unwrap_or_default();
        let heights = p.iter().chain(model).zip(p.iter().cycle()).filter(|(_, p)| **p >= VISIBLE);
        let tallest = (heights.map(|(&p, _)| surprise(p)).filter(|height| height.is_finite()))
            .fold(most.max(base.of(drawn.entropy)).max(base.of(1.0)), f64::max);
        let top = 1.18 * tallest;
        let chart = scene.chart(
            scene.area(),
            Axis::linear(t!("entropy.axis.probability"), 0.0, 1.0),
            Axis::linear(t!("entropy.axis.surprise", unit = base.symbol()), 0.0, top),
        );
        let mut edges = vec![0.0];
        p.iter().for_each(|p| edges.push(edges[edges.len() - 1] + p));
        let steps = |of: &[f64]| {
            let occurring = (0..of.len()).filter(|&at| p[at] > 0.0);
            let ends = occurring.flat_map(|at| [at, at + 1].map(|edge| (edge, surprise(of[at]))));
            ends.map(|(edge, height)| (edges[edge].min(1.0), height.min(top))).collect::<Vec<_>>()
        };
        chart.shade(scene, steps(p), BARS);
        chart.horizontal(scene, most, MOST);
        chart.curve(scene, steps(model), MODEL);
        chart.horizontal(scene, base.of(drawn.entropy), MEAN);
        for symbol in (0..p.len()).filter(|&at| p[at] * chart.area.width >= OUTLINED) {
            let (left, y) = chart.at((edges[symbol], surprise(p[symbol]).min(top)));
            let bar = Area::new(left, y, p[symbol] * chart.area.width, chart.area.bottom() - y);
            if scene.view.hover == Some(symbol as u64) {
                scene.fill(bar, 0.0, BARS);
            }
            let (right, foot) = (bar.right(), bar.bottom());
            scene.line(
                [(left, foot), (left, y), (right, y), (right, foot)],
                Pen::new(Tone::Sent, 1.4),
            );
            let numbers = [drawn.writing.number(p[symbol]), show::number(surprise(p[symbol]))];
            let [share, height] = numbers.map(|number| number.shown);
            label_bar(scene, chart, bar, [drawn.name(symbol), share, height]);
            scene.on_hover(bar.inset(0.0, 0.0, 0.0, 18.0), symbol as u64);
        }
        let mut last_knob = f64::NEG_INFINITY;
        for symbol in (0..p.len() - 1).filter(|_| can_drag) {
            let (from, border) = (edges[symbol], edges[symbol + 1]);
            if edges[symbol + 2] - from >= 3.0 * STEP
                && (border - last_knob) * chart.area.width >= KNOB_ROOM
            {
                let single = drawn.clone();
                chart.handle(
                    scene,
                    (border, top * KNOB_LIFT / chart.area.height),
                    Tone::Sent,
                    move |(x, _)| move_border(&single, symbol, x - from),
                );
                last_knob = border;
            }
        }
    };
    let description = t!(
        "entropy.figure.area",
        count = single.source.names.len(),
        entropy = base.answer("entropy", single.entropy).shown
    );
    let figure = Figure::new(description, |_| 250.0, draw)
        .key(Swatch::Area(BARS), t!("entropy.key.bars"))
        .key(MEAN, t!("entropy.key.mean"))
        .key(MOST, t!("entropy.key.most"));
    if single.other.is_some() { figure.key(MODEL, t!("entropy.key.model")) } else { figure }
}

pub fn binary_entropy(single: &Rc<Single>, base: Base) -> Figure {
    let drawn = single.clone();
    let draw = move |scene: &mut Scene| {
        let chart = scene.chart(
            scene.area(),
            Axis::linear(t!("entropy.axis.first", symbol = drawn.name(0)), 0.0, 1.0),
            Axis::linear(t!("entropy.axis.entropy", unit = base.symbol()), 0.0, base.of(1.1)),
        );
        chart.horizontal(scene, base.of(1.0), MOST);
        chart.curve(scene, sample(0.0, 1.0, 100, |p| base.of(entropy(&[p, 1.0 - p]))), MEAN);
        let single = drawn.clone();
        let point = (single.source.probabilities[0], base.of(single.entropy));
        chart.handle(scene, point, Tone::Sent, move |(p, _)| {
            single.with(&dragged(&single.source.probabilities, 0, p))
        });
    };
    Figure::new(t!("entropy.figure.binary"), |_| 190.0, draw)
        .titled(t!("entropy.figure.binary.title"))
}
