//! The received power against distance.

use super::{DISTANCE, EXPONENT, NEEDED, RX_POWER, SHADOWING, levels::giving};
use crate::{
    notation::{Unit, show},
    page::laws::Known,
    plot::{Axis, Figure, Font, Pen, Scene, Swatch},
    text::{Tone, t},
};

const MEAN: Pen = Pen::new(Tone::Sent, 2.0);
const SHADOW: Pen = Pen::wash(Tone::Sent, 0.14);
const SENSITIVITY: Pen = Pen::new(Tone::Error, 1.5).dashed();

/// `range` is the distance at which the margin is used up.
pub fn against_distance(known: &Known, range: Option<f64>) -> Option<Figure> {
    let (distance, received, exponent) =
        (known.get(DISTANCE)?, known.decibels(RX_POWER)?, known.get(EXPONENT)?);
    let (needed, shadowing) =
        (known.decibels(NEEDED), known.get(SHADOWING).filter(|&deviation| deviation > 0.0));
    let (known, range) = (known.clone(), range.or(needed.map(|_| distance)));
    let draw = move |scene: &mut Scene| {
        let mean = |at: f64| received - 10.0 * exponent * (at.log10() - distance.log10());
        let other = range.unwrap_or(distance);
        let ends = [
            (distance.min(other) / 4.0).log10().floor(),
            (distance.max(other) * 4.0).log10().ceil(),
        ]
        .map(|power| 10f64.powf(power));
        let spread = shadowing.unwrap_or(0.0);
        let power = Axis::linear(
            t!("budget.axis.received"),
            mean(ends[1]) - spread,
            mean(ends[0]) + spread,
        );
        let chart = scene.chart(
            scene.area(),
            Axis::log(t!("budget.axis.distance"), ends[0], ends[1]),
            power,
        );
        if shadowing.is_some() {
            let corners =
                [(ends[0], spread), (ends[1], spread), (ends[1], -spread), (ends[0], -spread)];
            scene.polygon(
                corners.map(|(at, offset)| chart.area.clamp(chart.at((at, mean(at) + offset)))),
                SHADOW,
            );
        }
        chart.curve(scene, [ends[0], distance, ends[1]].map(|at| (at, mean(at))), MEAN);
        if let Some((needed, range)) = needed.zip(range) {
            chart.horizontal(scene, needed, SENSITIVITY);
            chart.curve(
                scene,
                [(distance, received), (distance, needed)],
                Pen::new(Tone::Decided, 2.0),
            );
            chart.curve(
                scene,
                [(range, needed), (range, mean(ends[1]) - spread)],
                Tone::Error.into(),
            );
            chart.dot(scene, (range, needed), 3.5, Tone::Error);
            let (label, font) = (
                t!("budget.range-mark", range = show::quantity(range, Unit::Metre)).plain(),
                Font::new(Tone::Error, 13.0),
            );
            let right =
                (chart.at((range, needed)).0 - 5.0).max(chart.area.left + font.width(&label));
            scene.label((right, chart.area.bottom() - 11.0), label, font.right());
        }
        let known = known.clone();
        chart.handle(scene, (distance, received), Tone::Sent, move |(at, _)| {
            giving(&known, DISTANCE, show::two_digits(at))
        });
    };
    let description = t!(
        "budget.distance-figure",
        distance = DISTANCE.shown(distance),
        power = show::decibels(received, "dBm")
    );
    let figure = Figure::new(description, |width| (0.7 * width).clamp(230.0, 330.0), draw)
        .key(MEAN, t!("budget.key.mean"));
    let figure = if shadowing.is_some() {
        figure.key(Swatch::Area(SHADOW), t!("budget.key.shadowing"))
    } else {
        figure
    };
    Some(if needed.is_some() { figure.key(SENSITIVITY, t!("budget.key.needed")) } else { figure })
}
