//! The stems, the samples before and after, the delays, and the frequency responses.

use std::rc::Rc;

use num_complex::Complex64;
use rand::Rng;

use super::{DELAY, TAPS, WEIGHTS, problem::Problem};
use crate::{
    link::{Edit, Named},
    math::{gaussian_noise, response_at, seeded, to_decibels},
    plot::{Area, Axis, Figure, Pen, Scene, Swatch, sample, stems},
    signal::{convolve, strongest_tap},
    text::{Text, Tone, math, t},
};

/// Below this width the three charts stand one above another.
const STACKING_WIDTH: f64 = 600.0;
/// How many received samples are drawn.
const SAMPLES: usize = 200;

/// The channel, the weights and their joint response, as stems. The first two can be dragged.
pub fn responses(problem: &Rc<Problem>) -> Figure {
    let description = t!(
        "equalizer.figure",
        taps = problem.channel.taps.len(),
        weights = problem.result.weights.len(),
        delay = problem.result.delay
    );
    let (complex, problem) = (
        problem.channel.taps.iter().chain(&problem.result.weights).any(|z| z.im != 0.0),
        Rc::clone(problem),
    );
    let figure = Figure::new(
        description,
        |width| if width < STACKING_WIDTH { 510.0 } else { 240.0 },
        move |scene| {
            let (whole, result) = (scene.area(), &problem.result);
            let charts: [(_, _, _, Option<&'static dyn Named>); 3] = [
                (t!("equalizer.axis.channel"), &problem.channel.taps, Tone::Channel, Some(&TAPS)),
                (t!("equalizer.axis.weights"), &result.weights, Tone::Ink, Some(&WEIGHTS)),
                (t!("equalizer.axis.response"), &result.response, Tone::Decided, None),
            ];
            let mut rest = whole;
            for ((label, values, tone, field), share) in charts.into_iter().zip([0.29, 0.32, 0.39])
            {
                let area;
                (area, rest) = if whole.width < STACKING_WIDTH {
                    rest.split_top(whole.height / 3.0)
                } else {
                    rest.split_left(share * whole.width)
                };
                let size = values.iter().map(|value| value.norm()).fold(0.0, f64::max);
                let lowest = values.iter().map(|value| value.re.min(value.im)).fold(0.0, f64::min);
                let x = Axis::whole(t!("equalizer.axis.time"), -0.6, values.len() as f64 - 0.4);
                let chart =
                    scene.chart(area, x, Axis::linear(label, lowest - 0.45 * size, 1.4 * size));
                if field.is_none() {
                    let width = (0.8 * chart.area.width / values.len() as f64).min(50.0);
                    scene.fill(
                        Area::around(
                            (chart.at((result.delay as f64, 0.0)).0, chart.area.centre().1),
                            width,
                            chart.area.height,
                        ),
                        6.0,
                        Tone::Focus,
                    );
                }
                stems(scene, chart, values, tone, field);
            }
        },
    );
    let figure = figure
        .key(Pen::new(Tone::Channel, 2.0), t!("equalizer.axis.channel"))
        .key(Pen::new(Tone::Ink, 2.0), t!("equalizer.axis.weights"))
        .key(Pen::new(Tone::Decided, 2.0), math("c = p * w"))
        .key(Swatch::Area(Tone::Focus.into()), t!("equalizer.key.delay"));
    if complex {
        figure.key(Pen::new(Tone::Discarded, 2.0), t!("samples.imaginary"))
    } else {
        figure
    }
}

/// Random symbols through the channel and then `filter`, scaled for the decision, each with its symbol.
fn received(problem: &Problem, filter: &[Complex64], delay: usize) -> Vec<(Complex64, Complex64)> {
    let (channel, mut random) = (&problem.channel, seeded(problem.seed));
    let (alphabet, settled) = (channel.constellation.symbols(), problem.result.response.len());
    let sent: Vec<_> =
        (0..SAMPLES + settled).map(|_| alphabet[random.random_range(0..alphabet.len())]).collect();
    let noisy: Vec<_> = convolve(&sent, &channel.taps)
        .into_iter()
        .map(|o| o + gaussian_noise(&mut random, channel.noise_variance, problem.result.is_complex))
        .collect();
    let (output, gain) = (convolve(&noisy, filter), convolve(&channel.taps, filter)[delay]);
    (settled..settled + SAMPLES)
        .map(|n| (output[n] / gain, sent[n - delay]))
        .filter(|pair| pair.0.is_finite())
        .collect()
}

fn scatter(scene: &mut Scene, problem: &Problem, points: &[(Complex64, Complex64)]) {
    let (constellation, complex) = (problem.channel.constellation, problem.result.is_complex);
    let reach = 1.6 * constellation.peak() + 1.0;
    let chart = if complex {
        scene.plane(scene.area(), "Re".into(), "Im".into(), reach)
    } else {
        let y = Axis::linear(t!("equalizer.axis.sample"), -reach, reach);
        scene.chart(scene.area(), Axis::whole(t!("equalizer.axis.time"), 0.0, SAMPLES as f64), y)
    };
    let dashed = Pen::new(Tone::Ink, 1.0).dashed();
    for threshold in constellation.thresholds() {
        if complex {
            chart.vertical(scene, threshold, dashed);
        }
        if !complex || constellation.is_complex() {
            chart.horizontal(scene, threshold, dashed);
        }
    }
    let misses = |at: f64, level: f64| {
        (at.clamp(-constellation.peak(), constellation.peak()) - level).abs() > 1.0
    };
    for (n, (point, symbol)) in points.iter().enumerate() {
        let at = if complex { (point.re, point.im) } else { (n as f64, point.re) };
        if !(misses(point.re, symbol.re)
            || constellation.is_complex() && misses(point.im, symbol.im))
        {
            chart.dot(scene, at, 2.0, Tone::Sent);
        } else if chart.area.contains(chart.at(at)) {
            scene.ring(chart.at(at), 3.0, Pen::new(Tone::Error, 1.5));
        }
    }
}

pub fn before_and_after(problem: &Rc<Problem>) -> [Figure; 2] {
    let figure = |title: Text, filter: Vec<Complex64>, delay| {
        let problem = Rc::clone(problem);
        let height = if problem.result.is_complex { 260.0 } else { 170.0 };
        let draw =
            move |scene: &mut Scene| scatter(scene, &problem, &received(&problem, &filter, delay));
        Figure::new(
            t!("equalizer.scatter-figure", count = SAMPLES, title = title.clone()),
            move |_| height,
            draw,
        )
        .titled(title)
        .key(Swatch::Dot(Tone::Sent), t!("equalizer.key.right"))
        .key(Swatch::Ring(Tone::Error), t!("equalizer.key.wrong"))
    };
    [
        figure(t!("equalizer.before"), vec![Complex64::ONE], strongest_tap(&problem.channel.taps)),
        figure(t!("equalizer.after"), problem.result.weights.clone(), problem.result.delay),
    ]
}

pub fn delays(problem: &Rc<Problem>) -> Figure {
    let (result, problem) = (problem.result.clone(), Rc::clone(problem));
    Figure::new(
        t!("equalizer.delays-figure", delay = result.delay),
        |_| 220.0,
        move |scene| {
            let at_delay = |delay: usize| match problem.design_in_use() {
                Some(design) => Some(design.by_delay[delay].as_ref()?.q_argument),
                None => Some(problem.channel.equalize(result.weights.clone(), delay).q_argument),
            };
            let count = result.response.len();
            let arguments: Vec<_> =
                (0..count).filter_map(|delay| Some((delay, at_delay(delay)?))).collect();
            let top = 1.15
                * arguments.iter().map(|pair| pair.1).filter(|q| q.is_finite()).fold(1.0, f64::max);
            let x = Axis::whole(t!("equalizer.axis.delay"), -0.6, count as f64 - 0.4);
            let chart =
                scene.chart(scene.area(), x, Axis::linear(t!("equalizer.axis.argument"), 0.0, top));
            for (delay, argument) in arguments {
                chart.stem(
                    scene,
                    (delay as f64, argument),
                    if delay == result.delay { Tone::Decided } else { Tone::Discarded },
                );
                let centre = (chart.at((delay as f64, 0.0)).0, chart.area.centre().1);
                scene.on_click(
                    Area::around(centre, chart.area.width / count as f64, chart.area.height),
                    move || Edit::set(DELAY, delay),
                );
            }
        },
    )
    .key(Swatch::Dot(Tone::Decided), t!("equalizer.key.delay"))
}

pub fn frequency_responses(problem: &Rc<Problem>) -> Figure {
    const PENS: [Pen; 3] = [
        Pen::new(Tone::Channel, 2.0),
        Pen::new(Tone::Ink, 1.6).dashed(),
        Pen::new(Tone::Decided, 2.8),
    ];
    let problem = Rc::clone(problem);
    let figure = Figure::new(
        t!("equalizer.frequency-figure"),
        |_| 260.0,
        move |scene| {
            let curves = [&problem.channel.taps, &problem.result.weights, &problem.result.response]
                .map(|values| {
                    let gain = |f: f64| to_decibels(response_at(values, f).norm_sqr());
                    sample(-0.5, 0.5, 400, gain).collect::<Vec<_>>()
                });
            let peak =
                |curve: &Vec<(f64, f64)>| curve.iter().map(|point| point.1).fold(-600.0, f64::max);
            let (low, high) = curves
                .iter()
                .map(peak)
                .fold((0.0, 0.0), |(low, high), peak| (peak.min(low), peak.max(high)));
            let y = Axis::linear(t!("equalizer.axis.gain"), low - 30.0, high + 4.0);
            let chart = scene.chart(
                scene.area(),
                Axis::linear(t!("equalizer.axis.frequency"), -0.5, 0.5),
                y,
            );
            curves.into_iter().zip(PENS).for_each(|(curve, pen)| chart.curve(scene, curve, pen));
        },
    );
    figure
        .key(PENS[0], t!("equalizer.key.channel"))
        .key(PENS[1], t!("equalizer.key.equaliser"))
        .key(PENS[2], t!("equalizer.key.both"))
}
