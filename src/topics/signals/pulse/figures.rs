//! The smaller figures: pulses, the eye, and the spectra after sampling.

use std::rc::Rc;

use num_complex::Complex64;

use super::{problem::System, spectrum::verdict_pen};
use crate::{
    math::seeded,
    notation::{Family, Unit},
    plot::{Axis, Chart, Figure, Pen, Scene, Swatch, sample},
    signal::{Band, Cascade, RaisedCosine},
    text::{Text, Tone, t},
};

const HEIGHT: f64 = 220.0;
/// Symbols shown on each side of a pulse's peak.
const SPAN: u16 = 4;
const PER_SYMBOL: u16 = 16;
const EYE_TRACES: usize = 80;

const MAIN: Pen = Pen::new(Tone::Sent, 2.0);
const SECOND: Pen = Pen::new(Tone::Channel, 1.6).dashed();

fn figure(title: Text, draw: impl Fn(&mut Scene) + 'static) -> Figure {
    Figure::new(title.clone(), |_| HEIGHT, draw).titled(title)
}

/// Axes for `span` symbols each way that hold `values`.
fn time_chart(
    scene: &mut Scene,
    names: [Text; 2],
    span: f64,
    values: impl Iterator<Item = f64>,
) -> Chart {
    let (low, high) = values.fold((0f64, 0f64), |(low, high), y| (low.min(y), high.max(y)));
    let ([x, y], margin) = (names, 0.08 * (high - low));
    scene.chart(
        scene.area(),
        Axis::whole(x, -span, span),
        Axis::linear(y, low - margin, high + margin),
    )
}

fn real_and_imaginary(pulse: &[Complex64]) -> impl Iterator<Item = f64> {
    pulse.iter().flat_map(|z| [z.re, z.im])
}

fn is_complex(system: &System) -> bool {
    system.cascade.pulse(1, 2).iter().any(|z| z.im != 0.0)
}

/// The wanted sample is a result, and any other that is not zero is interference.
fn tap_tone(n: i32, tap: f64) -> Tone {
    if n == 0 || tap == 0.0 { Tone::Decided } else { Tone::Error }
}

pub fn pulse(system: &Rc<System>) -> Figure {
    let (system, complex) = (system.clone(), is_complex(system));
    let figure = figure(t!("pulse.figure.pulse"), move |scene| {
        let pulse = system.cascade.pulse(SPAN, PER_SYMBOL);
        let chart = time_chart(
            scene,
            [t!("pulse.axis.time"), "p(t)".into()],
            SPAN.into(),
            real_and_imaginary(&pulse),
        );
        let times = (0..).map(|index| f64::from(index) / f64::from(PER_SYMBOL) - f64::from(SPAN));
        if complex {
            chart.curve(scene, times.clone().zip(pulse.iter().map(|z| z.im)), SECOND);
        }
        chart.curve(scene, times.zip(pulse.iter().map(|z| z.re)), MAIN);
        for (n, tap) in (-i32::from(SPAN)..).zip(pulse.iter().step_by(PER_SYMBOL.into())) {
            chart.stem(scene, (n.into(), tap.re), tap_tone(n, tap.norm()));
        }
    });
    if complex {
        figure.key(MAIN, t!("pulse.key.real")).key(SECOND, t!("pulse.key.imaginary"))
    } else {
        figure
    }
}

pub fn eye(system: &Rc<System>) -> Figure {
    let (system, design) = (system.clone(), system.problem.design);
    let axes = if system.problem.family == Family::Pam { 1 } else { 2 };
    let levels = 1u64 << design.bits_per_symbol.unwrap_or(1).div_ceil(axes);
    figure(t!("pulse.figure.eye", levels = levels), move |scene| {
        let random = seeded(system.problem.seed);
        let traces: Vec<_> =
            system.cascade.eye(levels, PER_SYMBOL, random).take(EYE_TRACES).collect();
        let both_ways = traces.iter().flatten().flat_map(|&y| [y, -y]);
        let chart =
            time_chart(scene, [t!("pulse.axis.time"), t!("pulse.axis.output")], 1.0, both_ways);
        for trace in traces {
            let times = (0..).map(|index| f64::from(index) / f64::from(PER_SYMBOL) - 1.0);
            chart.curve(scene, times.zip(trace), Pen::wash(Tone::Sent, 0.3));
        }
        chart.vertical(scene, 0.0, Pen::new(Tone::Ink, 1.0).dashed());
    })
}

pub fn taps(system: &Rc<System>) -> Figure {
    let (system, complex) = (system.clone(), is_complex(system));
    let figure = figure(t!("pulse.figure.taps"), move |scene| {
        let taps = system.cascade.pulse(SPAN, 1);
        let heights = taps.iter().map(|tap| if complex { tap.norm() } else { tap.re });
        let name = if complex { "|p[n]|" } else { "p[n]" };
        let chart =
            time_chart(scene, ["n".into(), name.into()], f64::from(SPAN) + 0.5, heights.clone());
        for (n, height) in (-i32::from(SPAN)..).zip(heights) {
            chart.stem(scene, (n.into(), height), tap_tone(n, height));
        }
    });
    figure.key(Swatch::Dot(Tone::Error), t!("pulse.key.interference"))
}

/// A spectrum of samples, over `periods` symbol rates.
fn periodic_spectrum(
    system: &Rc<System>,
    [title, name]: [Text; 2],
    periods: f64,
    flat: bool,
    spectrum: fn(&Cascade, f64) -> f64,
) -> Figure {
    let system = system.clone();
    figure(title, move |scene| {
        let (cascade, rate, half) = (&system.cascade, system.symbol_rate, periods / 2.0);
        let graph: Vec<_> = cascade
            .frequencies(-half, half)
            .into_iter()
            .map(|f| (f * rate, spectrum(cascade, f)))
            .collect();
        let top = graph.iter().map(|point| point.1).fold(0.0, f64::max);
        let x = Axis::quantity(t!("pulse.axis.frequency"), Unit::Hertz, -half * rate, half * rate);
        let chart = scene.chart(scene.area(), x, Axis::linear(name.clone(), 0.0, 1.25 * top));
        chart.shade(scene, graph.clone(), verdict_pen(flat).faded(0.08));
        chart.curve(scene, graph, Pen { width: 2.5, ..verdict_pen(flat) });
    })
}

pub fn folded(system: &Rc<System>) -> Figure {
    periodic_spectrum(
        system,
        [t!("pulse.figure.folded"), t!("pulse.axis.gain")],
        1.0,
        !system.cascade.has_isi(),
        Cascade::folded,
    )
}

pub fn noise(system: &Rc<System>) -> Figure {
    let name = match system.problem.asked.band {
        Band::Baseband => t!("pulse.axis.noise.baseband"),
        Band::Passband => t!("pulse.axis.noise.passband"),
    };
    periodic_spectrum(
        system,
        [t!("pulse.figure.noise"), name],
        2.0,
        system.cascade.noise_is_white(),
        Cascade::noise_spectrum,
    )
}

pub fn shape_in_frequency(shape: RaisedCosine) -> Figure {
    with_shape_legend(figure(t!("pulse.figure.shape-frequency"), move |scene| {
        let (x, y) = (
            Axis::linear(t!("pulse.axis.rates"), -1.0, 1.0),
            Axis::linear(t!("pulse.axis.gain"), 0.0, 1.1),
        );
        let chart = scene.chart(scene.area(), x, y);
        chart.curve(scene, sample(-1.0, 1.0, 400, |f| shape.spectrum(f)), MAIN);
        chart.curve(scene, sample(-1.0, 1.0, 400, |f| shape.root_spectrum(f)), SECOND);
    }))
}

pub fn shape_in_time(shape: RaisedCosine) -> Figure {
    with_shape_legend(figure(t!("pulse.figure.shape-time"), move |scene| {
        let (span, range) = (f64::from(SPAN), [-0.22, shape.root_pulse(0.0)]);
        let chart = time_chart(
            scene,
            [t!("pulse.axis.time"), t!("pulse.axis.amplitude")],
            span,
            range.into_iter(),
        );
        chart.curve(scene, sample(-span, span, 160, |t| shape.pulse(t)), MAIN);
        chart.curve(scene, sample(-span, span, 160, |t| shape.root_pulse(t)), SECOND);
    }))
}

fn with_shape_legend(figure: Figure) -> Figure {
    figure.key(MAIN, t!("pulse.key.raised-cosine")).key(SECOND, t!("pulse.key.root"))
}
