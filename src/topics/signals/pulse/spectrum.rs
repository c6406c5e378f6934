//! The main figure: the spectrum through the channel, its replicas and their sum, step by step.

use std::rc::Rc;

use super::{
    BANDWIDTH, CHANNEL, ROLLOFF,
    problem::{System, hertz},
};
use crate::{
    link::Edit,
    notation::{Unit, show},
    plot::{Axis, Chart, Figure, Font, Pen, Point, Scene, Swatch},
    signal::Band,
    solution::{Step, Stepper},
    text::{Text, Tone, t},
};

/// The steps at which each part joins the filters' spectrum.
const CHANNEL_STEP: usize = 1;
const REPLICAS_STEP: usize = 2;
const SUM_STEP: usize = 3;

const FILTERS_PEN: Pen = Pen::new(Tone::Sent, 1.2).dashed();
const CHANNEL_PEN: Pen = Pen::new(Tone::Channel, 1.6);
const REPLICA_PEN: Pen = Pen::new(Tone::Discarded, 1.5);

/// For a spectrum that ought to be flat.
pub fn verdict_pen(flat: bool) -> Pen {
    Pen::new(if flat { Tone::Decided } else { Tone::Error }, 4.0)
}

pub fn verdict(system: &System) -> Text {
    let (low, high) = system.cascade.folded_range();
    if system.is_blocked() {
        t!("pulse.blocked")
    } else if system.cascade.has_isi() {
        t!(
            "pulse.verdict.isi",
            dip = show::number(100.0 * (1.0 - low / high)),
            high = show::number(high)
        )
    } else {
        t!("pulse.verdict.flat", level = show::number(high))
    }
}

pub fn stepper(system: &Rc<System>) -> Stepper {
    let system = system.clone();
    Stepper::new(SUM_STEP, move |step| {
        let (rate, edge) = (system.symbol_rate, system.shape.band_edge());
        let (label, sentence) = match step {
            0 => (
                t!("pulse.step.filters"),
                t!(
                    "pulse.step.filters.why",
                    flat = hertz(rate * (1.0 - edge)),
                    edge = hertz(rate * edge)
                ),
            ),
            CHANNEL_STEP if system.problem.channel.is_none() => {
                (t!("pulse.step.channel"), t!("pulse.step.channel.ideal"))
            }
            CHANNEL_STEP => (t!("pulse.step.channel"), t!("pulse.step.channel.why")),
            REPLICAS_STEP => {
                (t!("pulse.step.replicas"), t!("pulse.step.replicas.why", rate = hertz(rate)))
            }
            _ => (t!("pulse.step.sum"), verdict(&system)),
        };
        Step { label, sentence }
    })
}

pub fn figure(system: &Rc<System>) -> Figure {
    let flat = !system.cascade.has_isi() && !system.is_blocked();
    let (pen, drawn) = (verdict_pen(flat), system.clone());
    let description = t!("pulse.spectrum", verdict = verdict(system));
    Figure::new(
        description,
        |width| (0.28 * width).clamp(230.0, 300.0),
        move |scene| draw(scene, &drawn, pen),
    )
    .key(FILTERS_PEN, t!("pulse.key.filters"))
    .key(CHANNEL_PEN, t!("pulse.key.channel"))
    .key(Swatch::Area(Pen::wash(Tone::Sent, 0.4)), t!("pulse.key.received"))
    .key(REPLICA_PEN, t!("pulse.key.replicas"))
    .key(pen, if flat { t!("pulse.key.flat") } else { t!("pulse.key.not-flat") })
}

fn draw(scene: &mut Scene, system: &System, sum_pen: Pen) {
    let System { problem, cascade, symbol_rate: rate, shape } = system;
    let (centre, step) = (problem.carrier.unwrap_or(0.0), scene.view.step);
    let limit = problem
        .asked
        .bandwidth
        .map_or(rate * shape.band_edge(), |band| band / problem.asked.band.sides());
    let corners = corners(system);
    let furthest = corners.iter().map(|corner| (corner.0 - centre).abs()).fold(limit, f64::max);
    let reach =
        (1.1 * furthest / rate).clamp(if scene.view.width < 500.0 { 1.1 } else { 1.3 }, 3.0);
    let seen = corners.iter().filter(|corner| (corner.0 - centre).abs() < reach * rate);
    let top = seen.map(|corner| corner.1).fold(cascade.folded_range().1, f64::max);
    let top =
        if (0.1..1.0).contains(&top) || top == 0.0 || step < CHANNEL_STEP { 1.0 } else { top };
    let name = if problem.carrier.is_some() {
        t!("pulse.axis.frequency")
    } else {
        t!("pulse.axis.offset")
    };
    let chart = scene.chart(
        scene.area(),
        Axis::quantity(name, Unit::Hertz, centre - reach * rate, centre + reach * rate),
        Axis::linear(t!("pulse.axis.gain"), 0.0, 1.3 * top),
    );
    // The axes hold still during a drag, so the curves go by what they show.
    let shown = |x: f64| ((chart.value((x, 0.0)).0 - centre) / rate).clamp(-8.0, 8.0);
    let (from, to) = (shown(chart.area.left), shown(chart.area.right()));
    let edge = shape.band_edge() + 1e-3;
    let (across, own) = (cascade.frequencies(from, to), cascade.frequencies(-edge, edge));
    let graph = |at: &[f64], shift: f64, height: &dyn Fn(f64) -> f64| -> Vec<Point> {
        at.iter().map(|&f| (centre + (f + shift) * rate, height(f))).collect()
    };
    for k in from.floor() as i32..=to.ceil() as i32 {
        if k != 0 && step >= REPLICAS_STEP {
            let replica = graph(&own, k.into(), &|f| cascade.spectrum(f));
            chart.shade(scene, replica.clone(), Pen::wash(Tone::Discarded, 0.1));
            chart.curve(scene, replica, REPLICA_PEN);
            let at = chart.at((centre + f64::from(k) * rate, 0.0));
            if chart.area.inset(20.0, 0.0, 20.0, 0.0).contains(at) {
                scene.label(
                    (at.0, at.1 - 14.0),
                    format!("k = {}", show::signed(k.into())),
                    Font::QUIET,
                );
            }
        }
    }
    let received = graph(&own, 0.0, &|f| {
        if step >= CHANNEL_STEP { cascade.spectrum(f) } else { cascade.filters(f) }
    });
    chart.shade(scene, received.clone(), Pen::wash(Tone::Sent, 0.16));
    chart.curve(scene, graph(&own, 0.0, &|f| cascade.filters(f)), FILTERS_PEN);
    chart.curve(scene, received, Pen::new(Tone::Sent, 2.0));
    if step >= SUM_STEP {
        chart.curve(scene, graph(&across, 0.0, &|f| cascade.folded(f)), sum_pen);
    }
    // An ideal channel would only cover the sum.
    if step >= CHANNEL_STEP && (step < SUM_STEP || problem.channel.is_some()) {
        chart.curve(scene, outline(system, graph(&[from, to], 0.0, &|_| 1.0)), CHANNEL_PEN);
    }

    let grid = 10f64.powf((rate / 20.0).log10().floor());
    band_edge(scene, chart, system, limit, grid);
    if step >= CHANNEL_STEP {
        corner_handles(scene, chart, corners, grid, 10f64.powf(top.log10().round()) / 20.0);
    }
}

/// The graph of the channel's gain, which is `ideal` if none is given.
fn outline(system: &System, ideal: Vec<Point>) -> Vec<Point> {
    let Some(corners) = system.problem.channel.as_ref().map(|channel| channel.corners()) else {
        return ideal;
    };
    let (first, last) = (corners[0].0, corners[corners.len() - 1].0);
    let rise = (first > 0.0).then_some((first, 0.0));
    let upper: Vec<Point> =
        rise.into_iter().chain(corners.iter().copied()).chain([(last, 0.0)]).collect();
    let lower = upper
        .iter()
        .rev()
        .map(|&(f, gain)| (-f, gain))
        .filter(|_| system.problem.asked.band == Band::Baseband);
    lower.chain(upper.iter().copied()).collect()
}

/// The corners to drag. An ideal channel offers some that span the band.
fn corners(system: &System) -> Vec<Point> {
    let problem = &system.problem;
    match (&problem.channel, problem.carrier) {
        (Some(channel), _) => channel.corners().to_vec(),
        (None, None) => Vec::new(),
        (None, Some(carrier)) => {
            let shares = if carrier == 0.0 { [0.0, 0.5, 1.0] } else { [-1.0, 0.0, 1.0] };
            let edge = system.symbol_rate * system.shape.band_edge();
            shares.map(|share| ((carrier + share * edge).max(0.0), 1.0)).to_vec()
        }
    }
}

fn corner_handles(scene: &mut Scene, chart: Chart, corners: Vec<Point>, grid: f64, gain_grid: f64) {
    for (index, &corner) in corners.iter().enumerate() {
        let low = index.checked_sub(1).map_or(0.0, |before| corners[before].0);
        // A corner at 0 Hz stays there, or a slip of the hand would open a notch.
        let high = if corner.0 == 0.0 {
            0.0
        } else {
            corners.get(index + 1).map_or(f64::MAX, |next| next.0)
        };
        let corners = corners.clone();
        chart.handle(scene, corner, Tone::Channel, move |(f, gain)| {
            let mut moved = corners.clone();
            moved[index] = (show::snap(f, grid).clamp(low, high), show::snap(gain, gain_grid));
            let rows: Vec<String> =
                moved.iter().map(|&(f, gain)| show::plain_list(&[f, gain])).collect();
            Edit::set(CHANNEL, rows.join("; "))
        });
    }
}

/// The edge at `limit` from the centre. It sets the bandwidth if that is given, or else the roll-off.
fn band_edge(scene: &mut Scene, chart: Chart, system: &System, limit: f64, grid: f64) {
    let (asked, rate) = (system.problem.asked, system.symbol_rate);
    let centre = system.problem.carrier.unwrap_or(0.0);
    for side in [-limit, limit] {
        chart.vertical(scene, centre + side, Pen::new(Tone::Ink, 1.0).dashed().faded(0.6));
    }
    let knob = (chart.at((centre + limit, 0.0)).0, chart.area.top + 10.0);
    if !chart.area.contains(knob) {
        return;
    }
    scene.label((knob.0 - 15.0, knob.1), t!("pulse.band-edge"), Font::new(Tone::Ink, 13.0).right());
    let fixed_rate = asked.bit_rate.and(asked.bits_per_symbol).is_some();
    let least = if fixed_rate { rate * asked.least_hertz_per_baud() } else { rate / 10.0 };
    let most = if centre > 0.0 { centre } else { f64::MAX };
    chart.handle(scene, chart.value(knob), Tone::Ink, move |(f, _)| {
        let edge = (f - centre).min(most);
        if asked.bandwidth.is_some() {
            Edit::set(
                BANDWIDTH,
                show::plain((show::snap(edge, grid).min(most) * asked.band.sides()).max(least)),
            )
        } else {
            Edit::set(
                ROLLOFF,
                show::plain(show::snap(2.0 * edge / rate - 1.0, 0.01).clamp(0.0, 1.0)),
            )
        }
    });
}
