//! The plane of efficiency against Eb/N₀, and capacity against bandwidth.

use std::f64::consts::LN_2;

use super::{BANDWIDTH, BIT_RATE, CAPACITY, EBN0, EFFICIENCY, N0, SIGNAL, SNR};
use crate::{
    math::{from_decibels, q_inverse, to_decibels},
    notation::{Unit, scheme_name, show},
    page::laws::Known,
    plot::{Area, Axis, Chart, Figure, Font, Pen, Point, Scene, Swatch, sample},
    signal::{
        Keying::{Fsk, Pam, Psk, Qam},
        Scheme,
    },
    text::{Tone, t},
};

const SHANNON: Pen = Pen::new(Tone::Channel, 2.0);
const BEYOND: Pen = Pen::wash(Tone::Error, 0.08);
const GUIDE: Pen = Pen::new(Tone::Quiet, 1.0).dashed();
/// The bit error rate at which the schemes are placed.
const ERROR_RATE: f64 = 1e-5;

/// The least Eb/N₀ for an efficiency, in decibels.
fn least_ebn0(efficiency: f64) -> f64 {
    to_decibels((efficiency * LN_2).exp_m1() / efficiency)
}

/// Each scheme's name and place, with no roll-off.
fn schemes() -> impl Iterator<Item = (String, Point)> {
    let usual =
        [(Pam, 2), (Qam, 4), (Psk, 8), (Qam, 16), (Qam, 64), (Qam, 256), (Fsk, 2), (Fsk, 16)];
    usual.into_iter().filter_map(|(keying, order)| Scheme::new(keying, order)).map(|own| {
        let (bits, order) = (f64::from(own.bits()), f64::from(own.order()));
        // A wrong tone spoils half the bits, and the tones stand half a symbol rate apart.
        let (wrong_bits, efficiency) = match own.keying() {
            Fsk => (order / 2.0, 2.0 * bits / order),
            _ => (own.neighbours() / bits, bits),
        };
        let esn0 = q_inverse(ERROR_RATE / wrong_bits).powi(2) / (2.0 * own.gain());
        (scheme_name(own), (to_decibels(esn0 / bits), efficiency))
    })
}

fn draw_bound(scene: &mut Scene, chart: Chart) {
    let (bottom, top) =
        (chart.value((0.0, chart.area.bottom())).1, chart.value((0.0, chart.area.top)).1);
    let curve: Vec<Point> = sample(bottom.ln(), top.ln(), 120, f64::exp)
        .map(|(_, own)| (least_ebn0(own), own))
        .collect();
    let corners = [(chart.area.left, chart.area.top), (chart.area.left, chart.area.bottom())];
    scene.polygon(
        curve.iter().map(|&point| chart.area.clamp(chart.at(point))).chain(corners),
        BEYOND,
    );
    chart.curve(scene, curve, SHANNON);
    let wall = to_decibels(LN_2);
    chart.vertical(scene, wall, GUIDE);
    scene.label(
        (chart.at((wall, top)).0 + 6.0, chart.area.top + 10.0),
        show::decibels(wall, "dB"),
        Font::QUIET.left(),
    );
}

/// Each scheme is a dot, with its name on the first side where that is clear of the `rings` and of the others.
fn draw_schemes(scene: &mut Scene, chart: Chart, rings: impl Iterator<Item = Point>) {
    const HEIGHT: f64 = 12.0;
    let spot = |point: Point, size: f64| Area::around(chart.at(point), size, size);
    let dots = schemes().map(|(_, point)| spot(point, 7.0));
    let mut taken: Vec<Area> = dots.chain(rings.map(|ring| spot(ring, 18.0))).collect();
    for (name, point) in schemes() {
        chart.dot(scene, point, 3.5, Tone::Quiet);
        let ((x, y), width) = (chart.at(point), Font::QUIET.width(&name));
        let (beside, under) = (width / 2.0 + 7.0, HEIGHT);
        let sides = [(beside, 0.0), (-beside, 0.0), (0.0, under), (beside, under), (0.0, -under)];
        let places = sides.map(|(right, down)| Area::around((x + right, y + down), width, HEIGHT));
        let is_free = |place: &Area| {
            place.right() < scene.view.width && !taken.iter().any(|other| other.overlaps(*place))
        };
        if let Some(place) = places.into_iter().find(is_free) {
            scene.label(place.centre(), name, Font::QUIET);
            taken.push(place);
        }
    }
}

pub fn plane(known: &Known, bit_rate: Option<f64>) -> Figure {
    let limit = known.get(EBN0).zip(known.get(EFFICIENCY));
    let (snr, bandwidth) = (known.ratio(SNR), known.get(BANDWIDTH));
    let link = bit_rate
        .zip(bandwidth)
        .map(|(rate, band)| rate / band)
        .zip(snr)
        .map(|(own, snr)| (to_decibels(snr / own), own));
    let description = match limit {
        Some((ebn0, efficiency)) => t!(
            "capacity.plane.at",
            efficiency = show::number(efficiency),
            ebn0 = show::decibels(ebn0, "dB")
        ),
        None => t!("capacity.plane"),
    };
    let known = known.clone();
    let draw = move |scene: &mut Scene| {
        let points = || limit.into_iter().chain(link);
        let (left, right) = points()
            .fold((-5f64, 30f64), |(low, high), (x, _)| (low.min(x - 3.0), high.max(x + 5.0)));
        let (bottom, top) = points()
            .fold((0.25f64, 16f64), |(low, high), (_, y)| (low.min(y / 1.5), high.max(y * 1.3)));
        // The axis is of log₂ η, ticked at whole powers of two.
        let ticks =
            (bottom.log2().floor() as i32..=top.log2().ceil() as i32).map(|power| 2f64.powi(power));
        let efficiency = Axis::log_between(t!("capacity.efficiency-axis"), bottom, top)
            .ticked(ticks.map(|own| (own, show::fraction(own).shown)));
        let chart =
            scene.chart(scene.area(), Axis::linear(t!("axis.ebn0"), left, right), efficiency);
        draw_bound(scene, chart);
        draw_schemes(scene, chart, points());
        let at_snr = |known: &Known, snr: f64| {
            known.giving(
                &[(SNR, show::snap(to_decibels(snr), 0.5))],
                &[CAPACITY, EFFICIENCY, EBN0, SIGNAL],
            )
        };
        if let (Some(limit), Some(link)) = (limit, link) {
            // At one signal-to-noise ratio, a slower link has more energy in each bit.
            chart.curve(scene, [limit, link], GUIDE);
        }
        if let Some((link, bandwidth)) = link.zip(bandwidth) {
            let known = known.clone();
            chart.handle(scene, link, Tone::Sent, move |(ebn0, own)| {
                at_snr(&known, from_decibels(ebn0) * own)
                    .and(BIT_RATE, show::plain(show::two_digits(own * bandwidth)))
            });
        }
        let known = known.clone();
        let on_curve = move |(_, own): Point| at_snr(&known, (own * LN_2).exp_m1());
        match limit {
            Some(limit) => chart.handle(scene, limit, Tone::Decided, on_curve),
            None => chart.handle(scene, (least_ebn0(2.0), 2.0), Tone::Discarded, on_curve),
        }
    };
    let figure = Figure::new(description, |width| (0.5 * width).clamp(280.0, 320.0), draw)
        .key(SHANNON, t!("capacity.key.shannon"))
        .key(Swatch::Area(BEYOND), t!("capacity.key.beyond"))
        .key(Swatch::Dot(Tone::Quiet), t!("capacity.key.schemes"));
    let figure = if limit.is_some() {
        figure.key(Swatch::Ring(Tone::Decided), t!("capacity.key.limit"))
    } else {
        figure
    };
    if link.is_some() {
        figure.key(Swatch::Ring(Tone::Sent), t!("capacity.key.link"))
    } else {
        figure
    }
}

/// With the power and the noise density held, so that a wider band lets in more noise.
pub fn against_bandwidth(known: &Known) -> Option<Figure> {
    let (bandwidth, snr, capacity) =
        (known.get(BANDWIDTH)?, known.ratio(SNR)?, known.get(CAPACITY)?);
    let (reach, known) = (snr * bandwidth, known.clone());
    let (at, ceiling) = (move |band: f64| band * (reach / band).ln_1p() / LN_2, reach / LN_2);
    let draw = move |scene: &mut Scene| {
        let (low, high) = (bandwidth.min(reach) / 10.0, bandwidth.max(reach) * 10.0);
        let x = Axis::log(t!("capacity.bandwidth-axis"), low, high);
        let chart = scene.chart(
            scene.area(),
            x,
            Axis::log(t!("capacity.capacity-axis"), at(low), ceiling * 1.5),
        );
        let curve =
            sample(low.log10().floor(), high.log10().ceil(), 120, |power| 10f64.powf(power));
        chart.curve(scene, curve.map(|(_, band)| (band, at(band))), SHANNON);
        chart.horizontal(scene, ceiling, GUIDE);
        let known = known.clone();
        chart.handle(scene, (bandwidth, capacity), Tone::Decided, move |(band, _)| {
            let band = show::two_digits(band);
            let snr = (SNR, show::snap(to_decibels(reach / band), 0.01));
            let is_held = known.is_given(SIGNAL) && known.is_given(N0);
            known.giving(
                &[(BANDWIDTH, band), snr][..if is_held { 1 } else { 2 }],
                &[CAPACITY, EFFICIENCY],
            )
        });
    };
    let ceiling = show::quantity(ceiling, Unit::BitRate);
    let figure = Figure::new(
        t!("capacity.widening", ceiling = ceiling.clone()),
        |width| (0.7 * width).clamp(220.0, 250.0),
        draw,
    );
    Some(
        figure
            .key(SHANNON, t!("capacity.key.held"))
            .key(GUIDE, t!("capacity.key.ceiling", ceiling = ceiling)),
    )
}
