//! The bit error rate against Eb/N0.

use super::{TARGET, code_name, gain::required_db};
use crate::{
    coding::{CodedLink, antipodal_error, ebn0_db_for, shannon_limit_db},
    link::Edit,
    notation::{Unit, show},
    plot::{Area, Axis, Figure, Font, Pen, Scene, sample},
    text::{Tone, t},
};

const CODED: Pen = Pen::new(Tone::Decided, 2.5);
const SUMMED: Pen = Pen::new(Tone::Decided, 1.5).dashed();
const UNCODED: Pen = Pen::new(Tone::Ink, 2.0);
const SHANNON: Pen = Pen::new(Tone::Discarded, 1.5).dashed();

pub fn waterfall(link: CodedLink, pins: &[CodedLink], target: Option<f64>) -> Figure {
    let gain =
        target.and_then(|target| Some((required_db(link, target)?, ebn0_db_for(1.0, target))));
    let (pinned, floor) = (pins.to_vec(), target.map_or(1e-8, |target| (target / 100.0).min(1e-8)));
    let draw = move |scene: &mut Scene| {
        let (limit, right) = (
            shannon_limit_db(link.rate()),
            (ebn0_db_for(1.0, floor) + 1.0).max(gain.map_or(0.0, |gain| gain.0 + 2.0)),
        );
        let left = (limit - 0.5).floor().min(0.0);
        let chart = scene.chart(
            scene.area(),
            Axis::linear(t!("axis.ebn0"), left, right),
            Axis::log(t!("axis.bit-errors"), floor, 0.5),
        );
        let curve = |scene: &mut Scene, pen, rate: &dyn Fn(f64) -> f64| {
            chart.curve(scene, sample(left, right, 90, rate), pen)
        };
        chart.vertical(scene, limit, SHANNON);
        curve(scene, UNCODED, &|db| antipodal_error(1.0, db));
        for (&pin, pen) in pinned.iter().zip(Pen::PINNED) {
            curve(scene, pen, &|db| pin.bit_error_approx(pin.crossover(db)));
        }
        curve(scene, SUMMED, &|db| link.bit_error(link.crossover(db)));
        curve(scene, CODED, &|db| link.bit_error_approx(link.crossover(db)));
        let level = target.unwrap_or(1e-5);
        chart.horizontal(
            scene,
            level,
            Pen::wash(Tone::Sent, if target.is_some() { 0.7 } else { 0.2 }),
        );
        if let Some((coded, uncoded)) = gain {
            let (from, to) = (chart.at((uncoded, level)), chart.at((coded, level)));
            scene.arrow([from, to], Pen::new(Tone::Sent, 2.5));
            let (text, font) = (
                t!("error-rates.gain-label", gain = show::quantity(uncoded - coded, Unit::Decibel))
                    .plain(),
                Font::new(Tone::Sent, 14.0).bold(),
            );
            let at = (
                (from.0.min(to.0) - 10.0 - font.width(&text) / 2.0)
                    .max(chart.area.left + font.width(&text) / 2.0 + 4.0),
                to.1 + 14.0,
            );
            scene.fill(Area::around(at, font.width(&text) + 4.0, 18.0), 4.0, Tone::Panel);
            scene.label(at, text, font);
        }
        chart.handle(scene, (ebn0_db_for(1.0, level), level), Tone::Sent, |(_, rate)| {
            Edit::set(TARGET, show::plain(show::two_digits(rate.clamp(1e-299, 0.4))))
        });
    };
    let description = match gain {
        Some((coded, uncoded)) => t!(
            "error-rates.figure.gain",
            coded = show::number(coded),
            uncoded = show::number(uncoded)
        ),
        None => t!("error-rates.figure"),
    };
    let figure = Figure::new(description, |width| (0.42 * width).clamp(290.0, 400.0), draw)
        .key(UNCODED, t!("key.uncoded"))
        .key(CODED, t!("error-rates.key.first-term", code = code_name(link)))
        .key(SUMMED, t!("error-rates.key.all-terms"))
        .key(SHANNON, t!("error-rates.key.shannon"));
    pins.iter().zip(Pen::PINNED).fold(figure, |figure, (&pin, pen)| figure.key(pen, code_name(pin)))
}
