//! The error curves with the operating point, and the constellation in its noise.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::{
    super::modem::{Accuracy, BIT_ERROR, EBN0, ESN0, Modem, PHASE_ERROR, SYMBOL_ERROR},
    Operation,
    working::{Rival, needed_db},
};
use crate::{
    link::{Edit, Named},
    math::{from_decibels, seeded, to_decibels},
    notation::show,
    page::laws::{Known, Quantity},
    plot::{Area, Chart, Curve, ErrorRateChart, Figure, Font, Pen, Point, Scene, Swatch},
    signal::{Fading, Keying, Reception, Scheme},
    text::{Tone, t},
};

const BITS: Pen = Pen::new(Tone::Decided, 2.5);
const SYMBOLS: Pen = Pen::new(Tone::Decided, 1.0);
const OTHER_FORMULA: Pen = Pen::new(Tone::Decided, 1.2).dashed();
const IDEAL: Pen = Pen::new(Tone::Quiet, 1.2).dashed();
const GUIDE: Pen = Pen::wash(Tone::Sent, 0.5);
const THRESHOLD: Pen = Pen::new(Tone::Quiet, 1.0).dashed();

/// Where the handle waits while the problem has no operating point.
const SUGGESTED_RATE: f64 = 1e-3;
const LEAST_RATE: f64 = 1e-300;
const SAMPLES: usize = 1000;
/// More thresholds than this would hide the points.
const MAX_THRESHOLDS: u32 = 32;

/// The rate as a function of Eb/N₀ in decibels.
fn against_ebn0(
    modem: Modem,
    phase_error: f64,
    rate: fn(Modem, f64, f64) -> f64,
) -> impl Fn(f64) -> f64 {
    move |db| rate(modem, modem.bits() * from_decibels(db), phase_error)
}

pub fn curves(
    modem: Modem,
    known: &Known,
    operation: Option<Operation>,
    rivals: Vec<Rival>,
) -> Figure {
    let phase_error = known.get(PHASE_ERROR).unwrap_or(0.0);
    let bits = |modem, phase_error| against_ebn0(modem, phase_error, Modem::bit_error);
    let mut curves = vec![Curve::new(
        BITS,
        t!("modulation.key.bits", scheme = modem.name()),
        bits(modem, phase_error),
    )];
    if modem.scheme.order() > 2 {
        let (accuracy, name) = match modem.accuracy {
            Accuracy::Exact => (Accuracy::Approximate, t!("modulation.key.approximate")),
            Accuracy::Approximate => (Accuracy::Exact, t!("modulation.key.exact")),
        };
        curves.push(Curve::new(
            OTHER_FORMULA,
            name,
            bits(Modem { accuracy, ..modem }, phase_error),
        ));
        curves.push(Curve::new(
            SYMBOLS,
            t!("modulation.key.symbols"),
            against_ebn0(modem, phase_error, Modem::symbol_error),
        ));
    }
    if modem.fading == Fading::Rayleigh {
        curves.push(Curve::new(
            IDEAL,
            t!("modulation.key.steady"),
            bits(Modem { fading: Fading::None, ..modem }, phase_error),
        ));
    } else if phase_error > 0.0 {
        curves.push(Curve::new(IDEAL, t!("modulation.key.aligned"), bits(modem, 0.0)));
    }
    curves.extend(
        rivals
            .iter()
            .zip(Pen::PINNED)
            .map(|(rival, pen)| Curve::new(pen, rival.modem.name(), bits(rival.modem, 0.0))),
    );

    let point = match operation {
        Some(own) => (own.ebn0_db, own.bit_error),
        None => (needed_db(modem, SUGGESTED_RATE, phase_error).unwrap_or(10.0), SUGGESTED_RATE),
    };
    let usual = if modem.fading == Fading::None { 1e-7 } else { 1e-5 };
    let least_probability = (point.1 / 10.0).clamp(LEAST_RATE, usual);
    let marked = rivals.iter().filter_map(|rival| rival.ebn0_db).chain([point.0]);
    let (left, right) =
        marked.fold((0f64, 10f64), |(low, high), db| (low.min(db - 2.0), high.max(db + 2.0)));
    let right = right.max(needed_db(modem, least_probability, phase_error).unwrap_or(20.0) + 0.5);
    let chart = ErrorRateChart {
        ratio_label: t!("axis.ebn0"),
        range_db: left.floor()..=right.ceil(),
        probability_label: t!("modulation.axis.rate"),
        least_probability,
        curves,
        operating_point: None,
    };
    let description = match operation {
        Some(_) => t!(
            "modulation.figure.at",
            scheme = modem.name(),
            ebn0 = EBN0.shown(point.0),
            rate = show::number(point.1)
        ),
        None => t!("modulation.figure", scheme = modem.name()),
    };
    // A drag gives one of the four, and holds a phase error that two of them had fixed.
    let mut released = [EBN0, ESN0, BIT_ERROR, SYMBOL_ERROR]
        .into_iter()
        .fold(Edit::default(), |edit, own| edit.and(own, ""));
    if phase_error > 0.0 && !known.is_given(PHASE_ERROR) {
        released = released.and(PHASE_ERROR, show::plain(show::snap(phase_error, 0.1)));
    }
    chart.figure(
        description,
        |width| (0.55 * width).clamp(290.0, 360.0),
        move |scene, chart| {
            draw_gaps(scene, chart, point, &rivals);
            draw_handles(
                scene,
                chart,
                point,
                operation.is_some(),
                Drag { modem, phase_error, released: released.clone() },
            );
        },
    )
}

/// What dragging the operating point does to the fields.
#[derive(Clone)]
struct Drag {
    modem: Modem,
    phase_error: f64,
    released: Edit,
}

impl Drag {
    fn giving(&self, quantity: Quantity, value: f64) -> Edit {
        let others = self.released.0.iter().filter(|own| own.0 != quantity.name()).cloned();
        Edit(others.collect()).and(quantity, show::plain(value))
    }

    fn to_ratio(&self, db: f64) -> Edit {
        let db = show::snap(db, 0.1);
        // In strong noise the approximation passes 1, and is no probability.
        match against_ebn0(self.modem, self.phase_error, Modem::symbol_error)(db) {
            ..=1.0 => self.giving(EBN0, db),
            _ => self.to_rate(1.0),
        }
    }

    fn to_rate(&self, rate: f64) -> Edit {
        let most = 0.9 * self.modem.bit_error(0.0, self.phase_error).min(1.0 / self.modem.bits());
        self.giving(BIT_ERROR, show::two_digits(rate.clamp(LEAST_RATE, most)))
    }
}

/// One on the curve, which follows the pointer's longer way, and one on each axis.
fn draw_handles(scene: &mut Scene, chart: Chart, point: Point, is_set: bool, drag: Drag) {
    let (left, bottom) = chart.value((chart.area.left, chart.area.bottom()));
    let tone = if is_set { Tone::Sent } else { Tone::Discarded };
    chart.curve(scene, [(left, point.1), point], GUIDE);
    chart.curve(scene, [point, (point.0, bottom)], GUIDE);
    let (along, up, start) = (drag.clone(), drag.clone(), chart.at(point));
    chart.handle(scene, (point.0, bottom), tone, move |(db, _)| along.to_ratio(db));
    chart.handle(scene, (left, point.1), tone, move |(_, rate)| up.to_rate(rate));
    chart.handle(scene, point, tone, move |to| {
        let (x, y) = chart.at(to);
        if (x - start.0).abs() >= (y - start.1).abs() {
            drag.to_ratio(to.0)
        } else {
            drag.to_rate(to.1)
        }
    });
}

/// An arrow to each pinned curve at the same bit error rate, with its length in decibels.
fn draw_gaps(scene: &mut Scene, chart: Chart, (own, rate): Point, rivals: &[Rival]) {
    let mut labels: Vec<Area> = Vec::new();
    for (rival, pen) in rivals.iter().zip(Pen::PINNED) {
        let Some(needed) = rival.ebn0_db.filter(|needed| (needed - own).abs() > 0.005) else {
            continue;
        };
        let (from, to) = (chart.at((own, rate)), chart.at((needed, rate)));
        if !chart.area.contains(to) {
            continue;
        }
        scene.arrow([from, to], Pen::new(pen.tone, 1.5));
        let text =
            format!("{}{}", if needed > own { "+" } else { "" }, EBN0.shown(needed - own).plain());
        let font =
            Font::new(if pen.tone == Tone::Discarded { Tone::Quiet } else { pen.tone }, 13.0)
                .bold();
        let width = font.width(&text) + 6.0;
        let x = (to.0 + (needed - own).signum() * (width / 2.0 + 4.0))
            .min(chart.area.right() - width / 2.0)
            .max(chart.area.left + width / 2.0);
        let places =
            [-13.0, 13.0, -30.0, 30.0].map(|rise| Area::around((x, to.1 + rise), width, 16.0));
        let is_free = |place: &Area| !labels.iter().any(|other| other.overlaps(*place));
        let place = places.into_iter().find(is_free).unwrap_or(places[0]);
        scene.fill(place, 4.0, Tone::Panel);
        scene.label(place.centre(), text, font);
        labels.push(place);
    }
}

/// The borders of the decision regions, each as two far points.
fn thresholds(scheme: Scheme) -> Vec<[Complex64; 2]> {
    const FAR: f64 = 100.0;
    let upright = |x: f64| [Complex64::new(x, -FAR), Complex64::new(x, FAR)];
    let between_levels = (1..scheme.levels())
        .map(|at| (2.0 * f64::from(at) - f64::from(scheme.levels())) * scheme.gain().sqrt())
        .map(upright);
    match scheme.keying() {
        Keying::Fsk | Keying::NoncoherentFsk => {
            vec![[-FAR, FAR].map(|far| Complex64::new(far, far))]
        }
        Keying::Ook => vec![upright(scheme.gain().sqrt())],
        _ if scheme.levels() > MAX_THRESHOLDS => Vec::new(),
        Keying::Pam | Keying::Dpsk => between_levels.collect(),
        Keying::Qam => {
            between_levels.flat_map(|line| [line, line.map(|end| end * Complex64::I)]).collect()
        }
        Keying::Psk => {
            let ray = |at| {
                Complex64::from_polar(FAR, PI * f64::from(2 * at + 1) / f64::from(scheme.order()))
            };
            (0..scheme.order()).map(|at| [Complex64::ZERO, ray(at)]).collect()
        }
    }
}

/// With no operating point, the symbols alone.
pub fn cloud(reception: Reception, operation: Option<Operation>, seed: u64) -> Figure {
    let (scheme, esn0) = (reception.scheme, operation.map(|own| own.esn0));
    let draw = move |scene: &mut Scene| {
        let points = scheme.points();
        let (re, im) = match scheme.keying() {
            Keying::Fsk | Keying::NoncoherentFsk => {
                (t!("modulation.axis.own-tone"), t!("modulation.axis.other-tone"))
            }
            Keying::Dpsk => (t!("modulation.axis.product-re"), t!("modulation.axis.product-im")),
            _ => (t!("modulation.axis.re"), t!("modulation.axis.im")),
        };
        // A phase error may turn a corner onto an axis.
        let extent =
            |z: &Complex64| if reception.phase_error > 0.0 { z.norm() } else { z.re.abs() };
        let outermost = points.iter().map(extent).fold(0.0, f64::max);
        let spread = esn0.map_or(0.0, |esn0| (2.0 / esn0.sqrt()).min(2.0));
        let chart = scene.plane(scene.area(), re, im, outermost + spread.max(0.35));
        for ends in thresholds(scheme) {
            chart.curve(scene, ends.map(|z| (z.re, z.im)), THRESHOLD);
        }
        // Each sample of many tones takes as many random numbers.
        let count = if points.len() < scheme.order() as usize {
            SAMPLES.min(200_000 / scheme.order() as usize)
        } else {
            SAMPLES
        };
        let mut samples: Vec<_> = esn0
            .into_iter()
            .flat_map(|esn0| reception.samples(esn0, seeded(seed)).take(count))
            .collect();
        samples.sort_by_key(|sample| sample.is_wrong);
        for sample in samples {
            let (radius, paint) = if sample.is_wrong {
                (2.6, Tone::Error.into())
            } else {
                (1.3, Pen::wash(Tone::Quiet, 0.5))
            };
            chart.dot(scene, (sample.at.re, sample.at.im), radius, paint);
        }
        let radius = if points.len() > 64 { 1.3 } else { 3.2 };
        points.iter().for_each(|z| chart.dot(scene, (z.re, z.im), radius, Tone::Sent));
    };
    let description = match esn0 {
        Some(esn0) => t!("modulation.cloud.at", esn0 = ESN0.shown(to_decibels(esn0))),
        None => t!("modulation.cloud"),
    };
    let figure = Figure::new(description, |width| width.clamp(240.0, 330.0), draw)
        .key(Swatch::Dot(Tone::Sent), t!("modulation.key.sent"));
    match esn0 {
        Some(_) => figure
            .key(Swatch::Dot(Tone::Quiet), t!("modulation.key.received"))
            .key(Swatch::Dot(Tone::Error), t!("modulation.key.wrong")),
        None => figure,
    }
}
