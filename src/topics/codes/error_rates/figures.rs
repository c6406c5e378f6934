//! The bit error rate against Eb/N0.

use super::{TARGET, code_name, gain::required_db};
use crate::{
    coding::{CodedLink, ErrorControl, antipodal_error, ebn0_db_for, shannon_limit_db},
    link::Edit,
    notation::{Unit, show},
    plot::{Area, Chart, Curve, ErrorRateChart, Figure, Font, Pen, Scene},
    text::{Tone, t},
};

const CODED: Pen = Pen::new(Tone::Decided, 2.5);
const SUMMED: Pen = Pen::new(Tone::Decided, 1.5).dashed();
const UNCODED: Pen = Pen::new(Tone::Ink, 2.0);
const SHANNON: Pen = Pen::new(Tone::Discarded, 1.5).dashed();
/// Where the handle waits while there is no target.
const SUGGESTED_TARGET: f64 = 1e-5;

/// The Eb/N0 in dB that meets the target, with the code and without.
#[derive(Clone, Copy)]
struct Gain {
    coded: f64,
    uncoded: f64,
}

pub fn waterfall(link: CodedLink, pins: &[CodedLink], target: Option<f64>) -> Figure {
    let gain = target.and_then(|target| {
        Some(Gain { coded: required_db(link, target)?, uncoded: ebn0_db_for(1.0, target) })
    });
    let least_probability = target.map_or(1e-8, |target| (target / 100.0).min(1e-8));
    let limit = shannon_limit_db(link.rate());
    let left = (limit - 0.5).floor().min(0.0);
    let right =
        (ebn0_db_for(1.0, least_probability) + 1.0).max(gain.map_or(0.0, |gain| gain.coded + 2.0));

    let first_term = |link: CodedLink| move |db| link.bit_error_approx(link.crossover(db));
    let curve_name = |link: CodedLink| match link.control {
        ErrorControl::Fec => code_name(link),
        ErrorControl::Arq => t!("error-rates.key.bound", code = code_name(link)),
    };
    let mut curves = vec![
        Curve::new(
            CODED,
            t!("error-rates.key.first-term", code = curve_name(link)),
            first_term(link),
        ),
        Curve::new(SUMMED, t!("error-rates.key.all-terms"), move |db| {
            link.bit_error(link.crossover(db))
        }),
        Curve::new(UNCODED, t!("key.uncoded"), |db| antipodal_error(1.0, db)),
        Curve::limit(SHANNON, t!("error-rates.key.shannon"), limit),
    ];
    let pinned = pins.iter().zip(Pen::PINNED);
    curves.extend(pinned.map(|(&pin, pen)| Curve::new(pen, curve_name(pin), first_term(pin))));
    let chart = ErrorRateChart {
        ratio_label: t!("axis.ebn0"),
        range_db: left..=right,
        probability_label: t!("axis.bit-errors"),
        least_probability,
        curves,
        operating_point: None,
    };
    let description = match gain {
        Some(Gain { coded, uncoded }) => t!(
            "error-rates.figure.gain",
            coded = show::number(coded),
            uncoded = show::number(uncoded)
        ),
        None => t!("error-rates.figure"),
    };
    let height = |width: f64| (0.42 * width).clamp(290.0, 400.0);
    chart.figure(description, height, move |scene, chart| {
        let level = target.unwrap_or(SUGGESTED_TARGET);
        let opacity = if target.is_some() { 0.7 } else { 0.2 };
        chart.horizontal(scene, level, Pen::wash(Tone::Sent, opacity));
        if let Some(gain) = gain {
            draw_gain(scene, chart, level, gain);
        }
        chart.handle(scene, (ebn0_db_for(1.0, level), level), Tone::Sent, |(_, rate)| {
            Edit::set(TARGET, show::plain(show::two_digits(rate.clamp(1e-299, 0.4))))
        });
    })
}

/// An arrow from the uncoded curve to the coded one, with its length in dB.
fn draw_gain(scene: &mut Scene, chart: Chart, target: f64, Gain { coded, uncoded }: Gain) {
    let (from, to) = (chart.at((uncoded, target)), chart.at((coded, target)));
    scene.arrow([from, to], Pen::new(Tone::Sent, 2.5));
    let gain = show::quantity(uncoded - coded, Unit::Decibel);
    let text = t!("error-rates.gain-label", gain = gain).plain();
    let font = Font::new(Tone::Sent, 14.0).bold();
    let width = font.width(&text);
    let x = (from.0.min(to.0) - 10.0 - width / 2.0).max(chart.area.left + width / 2.0 + 4.0);
    let at = (x, to.1 + 14.0);
    scene.fill(Area::around(at, width + 4.0, 18.0), 4.0, Tone::Panel);
    scene.label(at, text, font);
}
