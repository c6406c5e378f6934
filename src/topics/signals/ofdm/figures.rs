//! The blocks in time, the received constellation, and the carriers under the channel.

use std::{f64::consts::PI, rc::Rc};

use super::{PREFIX, problem::Problem};
use crate::{
    link::Edit,
    math::response_at,
    plot::{Area, Axis, Figure, Font, Pen, Swatch, Timeline, sample},
    text::{Tone, t},
    topics::signals::samples::largest_part,
};

/// The most points of the constellation, and the most carriers, that are drawn.
pub const MAX_POINTS: usize = 512;
pub const MAX_LOBES: usize = 32;

pub fn blocks(problem: &Rc<Problem>) -> Figure {
    let (problem, ofdm) = (Rc::clone(problem), problem.ofdm);
    let (carriers, prefix, period) = (ofdm.carriers, ofdm.prefix, ofdm.period());
    let figure = Figure::new(
        t!("ofdm.figure", carriers = carriers, prefix = prefix),
        |_| 215.0,
        move |scene| {
            let line = Timeline::new(scene, problem.samples.len(), 12.0);
            let (visible, size) = (line.visible(scene), largest_part(&problem.samples));
            for block in visible.start / period..visible.end.div_ceil(period) {
                let (start, end) = (block * period, (block + 1) * period);
                let (copy, original) = (
                    line.span(start..start + prefix, 40.0, 140.0),
                    line.span(end - prefix.min(carriers)..end, 40.0, 140.0),
                );
                scene.line([(copy.left, 40.0), (copy.left, 205.0)], Tone::Quiet);
                scene.label(
                    (line.span(start + prefix..end, 0.0, 0.0).centre().0, 198.0),
                    t!("ofdm.block", number = block),
                    Font::QUIET,
                );
                if prefix > 0 {
                    scene.fill(copy, 4.0, Pen::wash(Tone::Channel, 0.18));
                    scene.fill(original, 4.0, Pen::wash(Tone::Channel, 0.06));
                    let (from, to) = (original.centre().0, copy.centre().0);
                    scene.arrow(
                        [(from, 38.0), (from, 14.0), (to, 14.0), (to, 38.0)],
                        Pen::new(Tone::Channel, 1.4),
                    );
                }
            }
            for at in visible {
                Timeline::bar(
                    scene,
                    line.span(at..at + 1, 46.0, 128.0),
                    problem.samples[at],
                    size,
                    Tone::Sent,
                );
            }
            let (knob, pitch) = ((line.span(0..prefix, 0.0, 0.0).right(), 182.0), line.pitch);
            Timeline::name_rows(
                scene,
                [(110.0, t!("ofdm.row.samples")), (182.0, t!("ofdm.row.prefix"))],
            );
            if scene.view.scroll.0 <= prefix as f64 * pitch {
                scene.knob(knob, Tone::Channel);
                scene.on_drag(Area::around(knob, 36.0, 36.0), move |(x, _)| {
                    Edit::set(
                        PREFIX,
                        (prefix as f64 + (x - knob.0) / pitch)
                            .round()
                            .clamp(0.0, carriers.max(prefix) as f64)
                            as usize,
                    )
                });
            }
        },
    );
    let bar = |tone| Swatch::Area(Pen::wash(tone, 0.6));
    figure
        .key(bar(Tone::Sent), t!("ofdm.key.real"))
        .key(bar(Tone::Discarded), t!("samples.imaginary"))
        .key(Swatch::Area(Pen::wash(Tone::Channel, 0.3)), t!("ofdm.key.prefix"))
}

pub fn constellation(problem: &Rc<Problem>) -> Figure {
    let tone = if problem.ofdm.prefix < problem.least_prefix { Tone::Error } else { Tone::Decided };
    let problem = Rc::clone(problem);
    let figure = Figure::new(
        t!("ofdm.constellation-figure"),
        |_| 240.0,
        move |scene| {
            let received = problem.ofdm.receive(&problem.samples, &problem.taps);
            let chart = scene.plane(
                scene.area(),
                "Re".into(),
                "Im".into(),
                1.8 * largest_part(&problem.symbols),
            );
            let stride = received.len().div_ceil(MAX_POINTS);
            for sent in problem.symbols.iter().step_by(stride) {
                scene.ring(chart.at((sent.re, sent.im)), 7.0, Pen::new(Tone::Sent, 1.5));
            }
            for point in received.into_iter().step_by(stride).flatten() {
                chart.dot(scene, (point.re, point.im), 3.2, tone);
            }
        },
    );
    figure
        .titled(t!("ofdm.equalised"))
        .key(Swatch::Ring(Tone::Sent), t!("ofdm.key.sent"))
        .key(Swatch::Dot(tone), t!("ofdm.key.received"))
}

pub fn carriers(problem: &Rc<Problem>) -> Figure {
    const CHANNEL: Pen = Pen::new(Tone::Channel, 2.2);
    const LOBE: Pen = Pen::new(Tone::Sent, 1.2).faded(0.7);
    let problem = Rc::clone(problem);
    let figure = Figure::new(
        t!("ofdm.carriers-figure"),
        |_| 240.0,
        move |scene| {
            let count = problem.gains.len() as f64;
            let channel: Vec<_> =
                sample(-1.0, count, 300, |k| response_at(&problem.taps, k / count).norm())
                    .collect();
            let top = channel.iter().map(|point| point.1).fold(0.0, f64::max);
            let chart = scene.chart(
                scene.area(),
                Axis::whole(t!("ofdm.axis.carrier"), -1.0, count),
                Axis::linear(t!("ofdm.axis.gain"), -0.25 * top, 1.1 * top),
            );
            for (k, gain) in
                problem.gains.iter().enumerate().step_by(problem.gains.len().div_ceil(MAX_LOBES))
            {
                let (k, gain) = (k as f64, gain.norm());
                let lobe = |x: f64| {
                    gain * if (x - k).abs() < 1e-9 {
                        1.0
                    } else {
                        (PI * (x - k)).sin() / (PI * (x - k))
                    }
                };
                chart.curve(scene, sample(k - 3.0, k + 3.0, 48, lobe), LOBE);
                chart.dot(scene, (k, gain), 3.0, Tone::Channel);
            }
            chart.curve(scene, channel, CHANNEL);
        },
    );
    figure
        .titled(t!("ofdm.carriers"))
        .key(LOBE, t!("ofdm.key.carrier"))
        .key(CHANNEL, t!("ofdm.key.channel"))
}
