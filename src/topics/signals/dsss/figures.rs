//! The signals aligned in time, the code's autocorrelation, and the spectra.

use std::rc::Rc;

use num_complex::Complex64;

use super::{CODE, INTERFERER, RECEIVED, transmission::Transmission};
use crate::{
    link::{Edit, Named},
    math::response_at,
    notation::show,
    plot::{Axis, Figure, Pen, Swatch, Timeline, sample},
    text::{Text, Tone, t},
    topics::signals::samples::largest_part,
};

const ROW: f64 = 66.0;

pub fn signals(sent: &Rc<Transmission>) -> Figure {
    let (sent, length, sums) = (Rc::clone(sent), sent.length(), sent.running_sums());
    let complex =
        sent.code.chips().iter().chain(&sent.chips).chain(&sent.received).any(|z| z.im != 0.0);
    let figure = Figure::new(
        t!("dsss.figure", length = length),
        |_| 5.0 * ROW,
        move |scene| {
            let line =
                Timeline::new(scene, sent.chips.len().max(sent.received.len()).max(length), 26.0);
            let (step, code) = (scene.view.step, sent.code.chips());
            let cell = |at: usize, row: f64| line.span(at..at + 1, row * ROW, ROW);
            if step + 1 < sums.len() {
                scene.fill(line.span(step..step + 1, 0.0, 5.0 * ROW), 6.0, Tone::Focus);
                line.follow(scene, step);
            }
            let sizes =
                [&sent.symbols[..], code, &sent.chips, &sent.received, &sums].map(largest_part);
            for at in line.visible(scene) {
                if at.is_multiple_of(length) {
                    scene.line(
                        [(cell(at, 0.0).left, 0.0), (cell(at, 0.0).left, scene.height)],
                        Pen::new(Tone::Discarded, 1.0).dashed(),
                    );
                }
                let differs =
                    sent.chips.get(at).is_some_and(|chip| sent.received.get(at) != Some(chip));
                let rows = [
                    (sent.symbols.get(at / length), Tone::Sent),
                    (Some(&code[at % length]), Tone::Channel),
                    (sent.chips.get(at), Tone::Sent),
                    (sent.received.get(at), if differs { Tone::Error } else { Tone::Sent }),
                    (sums.get(at).filter(|_| at <= step), Tone::Decided),
                ];
                for ((row, (value, tone)), size) in (0..).zip(rows).zip(sizes) {
                    value.into_iter().for_each(|&value| {
                        Timeline::bar(scene, cell(at, f64::from(row)), value, size, tone)
                    });
                }
                let (for_code, for_received) = (Rc::clone(&sent), Rc::clone(&sent));
                scene.on_click(cell(at, 1.0), move || {
                    flipped(CODE, for_code.code.chips(), at % length)
                });
                if at < sent.received.len() {
                    scene.on_click(cell(at, 3.0), move || {
                        flipped(RECEIVED, &for_received.received, at)
                    });
                }
            }
            let names = [
                t!("dsss.row.symbols"),
                t!("dsss.row.code"),
                t!("dsss.row.chips"),
                t!("dsss.row.received"),
                t!("dsss.row.sum"),
            ];
            Timeline::name_rows(scene, (0..).map(|row| (f64::from(row) + 0.5) * ROW).zip(names));
        },
    );
    let bar = |tone| Swatch::Area(Pen::wash(tone, 0.6));
    let figure = figure
        .key(bar(Tone::Sent), t!("dsss.key.sent"))
        .key(bar(Tone::Error), t!("dsss.key.differs"))
        .key(bar(Tone::Decided), t!("dsss.key.sum"));
    if complex { figure.key(bar(Tone::Discarded), t!("samples.imaginary")) } else { figure }
}

fn flipped(field: impl Named, values: &[Complex64], at: usize) -> Edit {
    let mut values = values.to_vec();
    values[at] = -values[at];
    Edit::set(field, show::plain_list(&values))
}

pub fn autocorrelation(sent: &Rc<Transmission>) -> Figure {
    const APERIODIC: Pen = Pen::new(Tone::Channel, 2.2);
    const PERIODIC: Pen = Pen::new(Tone::Ink, 1.4).dashed();
    let sent = Rc::clone(sent);
    let figure = Figure::new(
        t!("dsss.correlation-figure"),
        |_| 220.0,
        move |scene| {
            let (length, peak) = (sent.length(), sent.code.autocorrelation(0, false).re);
            let x = Axis::whole(t!("dsss.axis.shift"), -(length as f64), length as f64);
            let chart = scene.chart(
                scene.area(),
                x,
                Axis::linear(t!("dsss.axis.correlation"), 0.0, 1.1 * peak),
            );
            for (periodic, pen) in [(false, APERIODIC), (true, PERIODIC)] {
                let half: Vec<_> = (0..=length)
                    .map(|shift| (shift as f64, sent.code.autocorrelation(shift, periodic).norm()))
                    .collect();
                chart.curve(
                    scene,
                    half.iter().rev().map(|&(x, y)| (-x, y)).chain(half.iter().copied()),
                    pen,
                );
            }
        },
    );
    figure.key(APERIODIC, t!("dsss.key.alone")).key(PERIODIC, t!("dsss.key.repeating"))
}

/// Densities of a signal and an interferer of equal power, each a symbol rate wide when narrow.
pub fn spectra(sent: &Rc<Transmission>, interferer: f64) -> [Figure; 3] {
    let length = sent.length() as f64;
    let figure = |title: Text, spread_signal: bool, spread_interferer: Option<bool>| {
        let sent = Rc::clone(sent);
        let figure = Figure::new(
            t!("dsss.spectrum-figure", title = title.clone()),
            |_| 190.0,
            move |scene| {
                let y = Axis::linear(t!("dsss.axis.density"), 0.0, 1.2);
                let chart = scene.chart(
                    scene.area(),
                    Axis::linear(t!("dsss.axis.frequency"), -0.5, 0.5),
                    y,
                );
                let energy = sent.code.autocorrelation(0, false).re;
                let mut draw = |centre: f64, spread: bool, sign: f64, tone| {
                    let half = 0.5 / length;
                    let points: Vec<_> = if spread {
                        sample(-0.5, 0.5, 240, |f| {
                            response_at(sent.code.chips(), sign * (f - centre)).norm_sqr()
                                / (energy * length)
                        })
                        .collect()
                    } else {
                        vec![
                            (centre - half, 0.0),
                            (centre - half, 1.0),
                            (centre + half, 1.0),
                            (centre + half, 0.0),
                        ]
                    };
                    chart.shade(scene, points.iter().copied(), Pen::wash(tone, 0.2));
                    chart.curve(scene, points, Pen::new(tone, 1.8));
                };
                draw(0.0, spread_signal, 1.0, Tone::Sent);
                // Despreading multiplies by the conjugate of the code, which mirrors its spectrum.
                spread_interferer
                    .into_iter()
                    .for_each(|spread| draw(interferer, spread, -1.0, Tone::Error));
                if spread_interferer == Some(false) {
                    chart.handle(scene, (interferer, 1.0), Tone::Error, |(f, _)| {
                        Edit::set(INTERFERER, show::plain(show::snap(f, 0.01)))
                    });
                }
            },
        );
        let figure = figure.titled(title).key(Pen::new(Tone::Sent, 2.0), t!("dsss.key.signal"));
        if spread_interferer.is_some() {
            figure.key(Pen::new(Tone::Error, 2.0), t!("dsss.key.interferer"))
        } else {
            figure
        }
    };
    [
        figure(t!("dsss.before"), false, None),
        figure(t!("dsss.on-channel"), true, Some(false)),
        figure(t!("dsss.after"), false, Some(true)),
    ]
}
