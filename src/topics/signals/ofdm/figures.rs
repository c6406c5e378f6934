//! The received constellation, and the carriers under the channel.

use std::{f64::consts::PI, rc::Rc};

use super::problem::Problem;
use crate::{
    math::response_at,
    plot::{Axis, Figure, Pen, Swatch, sample},
    text::{Tone, t},
    topics::signals::samples::largest_part,
};

/// The most points of the constellation, and the most carriers, that are drawn.
pub const MAX_POINTS: usize = 512;
pub const MAX_LOBES: usize = 32;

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
