//! The paths, the gain over frequency and over time, and the OFDM symbol with its echo.

use super::{
    BANDWIDTH, BIT_RATE, CARRIERS, COHERENCE_BAND, COHERENCE_TIME, DOPPLER, GUARD_LOSS,
    GUARD_RATIO, GUARD_TIME, SPACING, SPEED, SPREAD, SYMBOL_TIME, USEFUL_TIME,
    profile::{self, MAX_DELAY, MAX_LEVEL},
};
use crate::{
    math::to_decibels,
    notation::{Unit, show},
    page::laws::Known,
    plot::{Area, Axis, Chart, Figure, Font, Pen, Point, Scene, Swatch, sample},
    signal::{DelayProfile, Path, fading},
    text::{Tone, t},
};

pub const MAX_DOTS: usize = 64;
const CURVE_POINTS: usize = 600;
const CHANNEL: Pen = Pen::new(Tone::Channel, 2.0);
const COHERENCE: Pen = Pen::new(Tone::Decided, 3.0);
const MEAN: Pen = Pen::new(Tone::Decided, 1.0).dashed();
const SPREAD_WASH: Pen = Pen::wash(Tone::Decided, 0.12);
const SIGNAL: Pen = Pen::wash(Tone::Sent, 0.12);
const USEFUL: Pen = Pen::wash(Tone::Sent, 0.6);
const GUARD: Pen = Pen::wash(Tone::Channel, 0.45);
const NEIGHBOUR: Pen = Pen::wash(Tone::Discarded, 0.35);
const SPILL: Pen = Pen::wash(Tone::Error, 0.9);
/// The range of a gain axis, and the height of the bar that marks a coherence, in decibels.
const GAINS: (f64, f64) = (-30.0, 15.0);
const BAR: f64 = 11.0;

/// The next of 1, 3, 10, 30, …, so that an axis stays put while what it shows changes a little.
fn roomy(size: f64) -> f64 {
    let decade = 10f64.powf(size.log10().floor());
    decade * if size <= 3.0 * decade { 3.0 } else { 10.0 }
}

/// The values at the chart's lower left and upper right corners. A drag holds them, whatever the axes ask for.
fn corners(chart: Chart) -> (Point, Point) {
    let area = chart.area;
    (chart.value((area.left, area.bottom())), chart.value((area.right(), area.top)))
}

/// Paints between two values of x and two of y, as far as the chart reaches.
fn block(scene: &mut Scene, chart: Chart, (from, to): Point, (low, high): Point, paint: Pen) {
    let [(left, top), (right, bottom)] =
        [(from, high), (to, low)].map(|point| chart.area.clamp(chart.at(point)));
    if right > left {
        scene.fill(Area::new(left, top, right - left, bottom - top), 0.0, paint);
    }
}

fn level(power: f64) -> f64 {
    to_decibels(power).max(GAINS.0)
}

fn gain_chart(scene: &mut Scene, x: Axis) -> Chart {
    scene.chart(scene.area(), x, Axis::linear(t!("multipath.gain-axis"), GAINS.0, GAINS.1))
}

fn height(width: f64) -> f64 {
    (0.6 * width).clamp(220.0, 280.0)
}

pub fn paths(known: &Known, given: Option<&DelayProfile>) -> Figure {
    let (profile, known) = (profile::drawn(known, given), known.clone());
    let (mean, spread) = (profile.mean_delay(), profile.spread());
    let tone = if given.is_some() { Tone::Channel } else { Tone::Discarded };
    let description =
        t!("multipath.profile", count = profile.paths.len(), spread = SPREAD.shown(spread));
    let draw = move |scene: &mut Scene| {
        let levels = || profile.paths.iter().map(|path| path.power_db);
        let (weakest, strongest) =
            (levels().fold(MAX_LEVEL, f64::min), levels().fold(-MAX_LEVEL, f64::max));
        let reach = if profile.latest() > 0.0 { 1.35 * profile.latest() } else { 1e-6 };
        let chart = scene.chart(
            scene.area(),
            Axis::quantity(t!("multipath.delay-axis"), Unit::Second, -0.05 * reach, reach),
            Axis::linear(
                t!("multipath.power-axis"),
                (weakest - 5.0).min(strongest - 25.0),
                strongest + 5.0,
            ),
        );
        let ((_, floor), (right, ceiling)) = corners(chart);
        block(scene, chart, (mean - spread, mean + spread), (floor, ceiling), SPREAD_WASH);
        chart.vertical(scene, mean, MEAN);
        for path in &profile.paths {
            chart.curve(
                scene,
                [(path.delay, floor), (path.delay, path.power_db)],
                Pen::new(tone, 2.0),
            );
        }
        for (index, path) in profile.paths.iter().enumerate() {
            let (profile, known) = (profile.clone(), known.clone());
            chart.dot(scene, (path.delay, path.power_db), 3.5, tone);
            chart.handle(scene, (path.delay, path.power_db), tone, move |(delay, level)| {
                let mut moved = profile.clone();
                moved.paths[index] = Path {
                    delay: show::snap(delay, show::fine_step(right)).clamp(0.0, MAX_DELAY),
                    power_db: show::snap(level, 0.5).clamp(-MAX_LEVEL, MAX_LEVEL),
                };
                profile::giving(&known, &moved)
            });
        }
    };
    Figure::new(description, height, draw)
        .key(Swatch::Ring(tone), t!("multipath.key.path"))
        .key(MEAN, t!("multipath.key.mean"))
        .key(Swatch::Area(SPREAD_WASH), t!("multipath.key.spread"))
}

pub fn over_frequency(known: &Known, given: Option<&DelayProfile>) -> Figure {
    let profile = profile::drawn(known, given);
    let (bandwidth, coherence, spacing) =
        (known.get(BANDWIDTH), known.get(COHERENCE_BAND), known.get(SPACING));
    let carriers = known.get(CARRIERS).unwrap_or(f64::INFINITY);
    // Enough of the band to hold a fade, and no more fades than can be told apart.
    let reach = match (profile.spread(), bandwidth) {
        (0.0, _) => 1.15 * bandwidth.unwrap_or(1e6),
        (spread, Some(bandwidth)) => (1.15 * bandwidth).clamp(1.2 / spread, 6.0 / spread),
        (spread, None) => roomy(1.2 / spread),
    };
    let draw = move |scene: &mut Scene| {
        let chart = gain_chart(
            scene,
            Axis::quantity(t!("multipath.frequency-axis"), Unit::Hertz, 0.0, reach),
        );
        let gain = |frequency| level(profile.gain(frequency));
        block(scene, chart, (0.0, bandwidth.unwrap_or(0.0)), GAINS, SIGNAL);
        chart.curve(scene, sample(0.0, reach, CURVE_POINTS, gain), CHANNEL);
        if let Some(spacing) = spacing {
            let count = carriers.min(reach / spacing).ceil();
            let stride = (count / MAX_DOTS as f64).ceil();
            let picked =
                (0..MAX_DOTS).map(|at| at as f64 * stride).take_while(|&index| index < count);
            for frequency in picked.map(|index| (index + 0.5) * spacing) {
                chart.dot(scene, (frequency, gain(frequency)), 2.5, Tone::Sent);
            }
        }
        chart.curve(
            scene,
            coherence.into_iter().flat_map(|own| [(0.0, BAR), (own, BAR)]),
            COHERENCE,
        );
    };
    let mut figure = Figure::new(t!("multipath.over-frequency"), height, draw);
    let keys = [
        coherence.map(|_| (COHERENCE.into(), t!("multipath.key.coherence-band"))),
        bandwidth.map(|_| (Swatch::Area(SIGNAL), t!("multipath.key.band"))),
        spacing.map(|spacing| {
            let is_thinned = carriers.min(reach / spacing) > MAX_DOTS as f64;
            let meaning = if is_thinned {
                t!("multipath.key.some-carriers")
            } else {
                t!("multipath.key.carriers")
            };
            (Swatch::Dot(Tone::Sent), meaning)
        }),
    ];
    figure.legend.extend(keys.into_iter().flatten());
    figure
}

pub fn over_time(known: &Known) -> Option<Figure> {
    let (doppler, symbol) = (known.get(DOPPLER)?, known.get(SYMBOL_TIME));
    let (coherence, known) = (known.get(COHERENCE_TIME), known.clone());
    let draw = move |scene: &mut Scene| {
        let chart = gain_chart(
            scene,
            Axis::quantity(t!("multipath.time-axis"), Unit::Second, 0.0, roomy(3.0 / doppler)),
        );
        let (_, (end, _)) = corners(chart);
        // However short a symbol is, it keeps a sliver.
        let sliver = 1.5 * end / chart.area.width;
        block(
            scene,
            chart,
            (0.0, symbol.map_or(0.0, |own| own.max(sliver))),
            GAINS,
            USEFUL.faded(0.3),
        );
        chart.curve(
            scene,
            sample(0.0, end, CURVE_POINTS, |time| level(fading(doppler * time).norm_sqr())),
            CHANNEL,
        );
        let Some(coherence) = coherence else { return };
        chart.curve(scene, [(0.0, BAR), (coherence, BAR)], COHERENCE);
        // A shorter coherence time comes from moving faster, where the problem has a speed.
        let cause = if known.get(SPEED).is_some() { SPEED } else { DOPPLER };
        let (value, known) = (known.get(cause).unwrap_or(doppler), known.clone());
        chart.handle(scene, (coherence, BAR), Tone::Decided, move |(time, _)| {
            let value = show::two_digits(value * coherence / time.max(end / 100.0));
            known.giving(&[(cause, value)], &[COHERENCE_TIME, DOPPLER])
        });
    };
    let mut figure =
        Figure::new(t!("multipath.over-time", doppler = DOPPLER.shown(doppler)), height, draw);
    let keys = [
        coherence.map(|_| (COHERENCE.into(), t!("multipath.key.coherence-time"))),
        symbol.map(|_| (Swatch::Area(USEFUL.faded(0.3)), t!("multipath.key.symbol"))),
    ];
    figure.legend.extend(keys.into_iter().flatten());
    Some(figure)
}

/// Time counts from where the receiver's window opens.
pub fn symbol(known: &Known, profile: Option<&DelayProfile>) -> Option<Figure> {
    let (useful, guard, known) = (known.get(USEFUL_TIME)?, known.get(GUARD_TIME)?, known.clone());
    let echo = profile.map(|own| own.latest() - own.earliest()).filter(|&own| own > 0.0);
    let draw = move |scene: &mut Scene| {
        let mut rows = vec![(0.0, t!("multipath.row.first"))];
        rows.extend(echo.map(|delay| (delay, t!("multipath.row.last"))));
        let ticks = (0..).zip(&rows).map(|(row, (_, name))| (-f64::from(row), name.plain()));
        let margin = 0.25 * (useful + guard);
        let chart = scene.chart(
            scene.area(),
            Axis::quantity(
                t!("multipath.time-axis"),
                Unit::Second,
                -guard - margin,
                useful + margin,
            ),
            Axis::linear(t!("multipath.path-axis"), 0.4 - rows.len() as f64, 0.9).ticked(ticks),
        );
        let ((start, _), (end, _)) = corners(chart);
        for (row, &(delay, _)) in (0..).zip(&rows) {
            let band = (-f64::from(row) - 0.3, -f64::from(row) + 0.3);
            let parts = [
                (start, delay - guard, NEIGHBOUR),
                (delay - guard, delay, GUARD),
                (delay, delay + useful, USEFUL),
                (delay + useful, end, NEIGHBOUR),
                (0.0, (delay - guard).min(useful), SPILL),
            ];
            parts
                .into_iter()
                .for_each(|(from, to, paint)| block(scene, chart, (from, to), band, paint));
        }
        for edge in [0.0, useful] {
            chart.vertical(scene, edge, Pen::new(Tone::Ink, 1.0).dashed());
        }
        scene.label(chart.at((useful / 2.0, 0.62)), t!("multipath.window"), Font::QUIET);
        let known = known.clone();
        chart.handle(scene, (-guard, 0.0), Tone::Channel, move |(time, _)| {
            let guard = (-time).max(0.0);
            let value = match known.is_given(GUARD_TIME) {
                true => (GUARD_TIME, show::snap(guard, show::fine_step(useful))),
                false => (GUARD_RATIO, show::snap(guard / useful, 0.01)),
            };
            known.giving(&[value], &[GUARD_LOSS, SYMBOL_TIME, BIT_RATE])
        });
    };
    let description =
        t!("multipath.symbol", guard = GUARD_TIME.shown(guard), useful = USEFUL_TIME.shown(useful));
    let mut figure = Figure::new(description, |_| 190.0, draw)
        .key(Swatch::Area(GUARD), t!("multipath.key.guard"))
        .key(Swatch::Area(USEFUL), t!("multipath.key.useful"))
        .key(Swatch::Area(NEIGHBOUR), t!("multipath.key.neighbours"));
    figure.legend.extend(
        echo.filter(|&delay| delay > guard)
            .map(|_| (Swatch::Area(SPILL), t!("multipath.key.spill"))),
    );
    Some(figure)
}
