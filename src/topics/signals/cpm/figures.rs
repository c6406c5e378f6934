//! The figures of the working.

use std::{cell::LazyCell, f64::consts::PI, rc::Rc};

use super::problem::{Signal, angle};
use crate::{
    math::to_decibels,
    notation::Unit,
    plot::{Axis, Figure, Font, Pen, Point, Scene, Swatch, sample},
    signal::{Cpm, FrequencyPulse},
    text::{Text, Tone, t},
};

/// The contributions and the waveform are drawn for this many symbol times at most.
pub const MAX_SYMBOL_TIMES: usize = 12;
const FLOOR_DB: f64 = -70.0;

const MAIN: Pen = Pen::new(Tone::Sent, 2.5);
const PART: Pen = Pen::new(Tone::Channel, 1.4);
const REFERENCE: Pen = Pen::new(Tone::Quiet, 1.3).dashed();

fn figure(title: Text, height: f64, draw: impl Fn(&mut Scene) + 'static) -> Figure {
    Figure::new(title.clone(), move |_| height, draw).titled(title)
}

/// An axis that holds `phases`, ticked at multiples of πh.
pub fn phase_axis(phases: impl Iterator<Item = f64>, index: f64) -> Axis {
    let (low, high) = phases.fold((f64::MAX, f64::MIN), |(low, high), y| (low.min(y), high.max(y)));
    let span = (high - low).max(index);
    let step = index * (span / index / 7.0).log2().ceil().max(0.0).exp2();
    let (low, high) = (low - 0.05 * span, high + 0.05 * span);
    let ticks =
        ((low / step).ceil() as i32..=(high / step).floor() as i32).map(|n| f64::from(n) * step);
    Axis::linear(t!("cpm.axis.phase"), low, high)
        .ticked(ticks.map(|phase| (phase, angle(phase).shown)))
}

/// g(t) and q(t), in seconds if the symbol time is known.
pub fn pulses(pulse: FrequencyPulse, symbol_time: Option<f64>) -> [Figure; 2] {
    let (length, unit) = (pulse.length() as f64, symbol_time.unwrap_or(1.0));
    let (from, to) = (-0.15 * length * unit, 1.25 * length * unit);
    let time = move || match symbol_time {
        Some(_) => Axis::quantity("t", Unit::Second, from, to),
        None => Axis::linear(t!("cpm.axis.time"), from, to),
    };
    let graph = move |f: &dyn Fn(f64) -> f64, last: f64| -> Vec<Point> {
        let inside = sample(0.0, length, 160, |t| f(t.min(length))).map(|(t, y)| (t * unit, y));
        [(from, 0.0), (0.0, 0.0)]
            .into_iter()
            .chain(inside)
            .chain([(length * unit, last), (to, last)])
            .collect()
    };
    let frequency = figure(t!("cpm.figure.g"), 200.0, move |scene| {
        let top = 1.15 * pulse.peak() / unit;
        let y = match symbol_time {
            Some(_) => Axis::quantity("g(t)", Unit::Hertz, 0.0, top),
            None => Axis::linear("g(t)·T", 0.0, top),
        };
        let (chart, points) =
            (scene.chart(scene.area(), time(), y), graph(&|t| pulse.height(t) / unit, 0.0));
        chart.shade(scene, points.clone(), MAIN.faded(0.14));
        chart.curve(scene, points, MAIN);
    });
    let phase = figure(t!("cpm.figure.q"), 200.0, move |scene| {
        let chart = scene.chart(scene.area(), time(), Axis::linear("q(t)", 0.0, 0.575));
        chart.horizontal(scene, 0.5, REFERENCE);
        chart.curve(scene, graph(&|t| pulse.integral(t), 0.5), MAIN);
    });
    [frequency.key(Swatch::Area(MAIN.faded(0.3)), t!("cpm.area")), phase]
}

pub fn contributions(signal: &Rc<Signal>) -> Figure {
    let signal = signal.clone();
    let figure = figure(t!("cpm.figure.contributions"), 260.0, move |scene| {
        let (cpm, end) = (signal.cpm, (signal.duration() + 1).min(MAX_SYMBOL_TIMES) as f64);
        let symbols = &signal.symbols[..signal.symbols.len().min(MAX_SYMBOL_TIMES)];
        let parts: Vec<Vec<Point>> = (0..)
            .zip(symbols)
            .map(|(n, &symbol)| {
                sample(n.into(), end, 200, |t| cpm.contribution(symbol, t - f64::from(n))).collect()
            })
            .collect();
        let sum: Vec<Point> =
            sample(0.0, end, 24 * end as usize, |t| cpm.phase(symbols, t)).collect();
        let y = phase_axis(parts.iter().flatten().chain(&sum).map(|point| point.1), cpm.index);
        let chart = scene.chart(scene.area(), Axis::whole(t!("cpm.axis.time"), 0.0, end), y);
        chart.curve(scene, sum, Pen::new(Tone::Sent, 3.5));
        for part in parts {
            chart.dot(scene, part[0], 3.0, Tone::Channel);
            chart.curve(scene, part, PART);
        }
    });
    figure.key(PART, t!("cpm.key.contribution")).key(MAIN, t!("cpm.key.sum"))
}

/// Enough carrier cycles in a symbol that the frequency stays positive, as far as they can be drawn.
pub fn carrier_cycles(cpm: &Cpm) -> usize {
    (cpm.deviation().ceil() as usize + 2).min(12)
}

pub fn waveform(signal: &Rc<Signal>, amplitude: f64) -> Figure {
    let signal = signal.clone();
    let figure = figure(t!("cpm.figure.waveform"), 190.0, move |scene| {
        let cycles = carrier_cycles(&signal.cpm);
        // No more than the width can resolve.
        let shown = signal
            .duration()
            .min(MAX_SYMBOL_TIMES)
            .min((scene.view.width / 24.0) as usize / cycles)
            .max(1);
        let y = Axis::linear("x(t)", -1.15 * amplitude, 1.15 * amplitude);
        let chart =
            scene.chart(scene.area(), Axis::whole(t!("cpm.axis.time"), 0.0, shown as f64), y);
        let wave = |share: f64| {
            let signal = &signal;
            sample(0.0, shown as f64, 32 * cycles * shown, move |t| {
                amplitude * (PI * (2.0 * cycles as f64 * t + share * signal.phase(t))).cos()
            })
        };
        chart.curve(scene, wave(0.0), Tone::Discarded.into());
        chart.curve(scene, wave(1.0), Pen::new(Tone::Sent, 2.0));
    });
    figure.key(MAIN, t!("cpm.key.signal")).key(Pen::from(Tone::Discarded), t!("cpm.key.carrier"))
}

/// Against MSK at the same bit rate, so frequency is in bit rates.
pub fn spectrum(cpm: Cpm) -> Figure {
    let bits = f64::from(cpm.alphabet.order().ilog2());
    let reach = (cpm.deviation() / bits + 1.0).max(2.0);
    let in_decibels = move |cpm: Cpm, bits: f64| -> Option<Vec<Point>> {
        let level = |(f, density): Point| (f / bits, to_decibels((density * bits).max(1e-12)));
        Some(cpm.power_spectrum(reach * bits)?.into_iter().map(level).collect())
    };
    let curves = LazyCell::new(move || {
        in_decibels(cpm, bits).and_then(|own| Some((own, in_decibels(Cpm::msk(), 1.0)?)))
    });
    let figure = figure(t!("cpm.figure.spectrum"), 280.0, move |scene| {
        let Some((own, msk)) = &*curves else {
            return scene.label(scene.area().centre(), t!("cpm.too-wide"), Font::QUIET);
        };
        let top = own.iter().map(|point| point.1 + 3.0).fold(10.0, f64::max);
        let (x, y) = (
            Axis::linear(t!("cpm.axis.frequency"), 0.0, reach),
            Axis::linear(t!("cpm.axis.density"), FLOOR_DB, top),
        );
        let chart = scene.chart(scene.area(), x, y);
        chart.curve(scene, own.iter().copied(), MAIN);
        chart.curve(scene, msk.iter().copied(), REFERENCE);
    });
    figure.key(MAIN, t!("cpm.key.signal")).key(REFERENCE, t!("cpm.key.msk"))
}
