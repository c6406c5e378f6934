//! The spectrum with its images, and the quantiser's staircase.

use super::{
    SAMPLE_RATE, SAMPLES, TONE, quantiser,
    wave::{Bench, GUIDE, STAIRS},
};
use crate::{
    link::Edit,
    notation::{Unit, show},
    plot::{Axis, Figure, Font, Pen, Scene, Swatch},
    text::{Tone, t},
};

const BAND: Pen = Pen::wash(Tone::Sent, 0.3);
const IMAGE: Pen = Pen::wash(Tone::Channel, 0.22);
const OVERLAP: Pen = Pen::wash(Tone::Error, 0.45);
/// More images, steps or knobs than these could not be told apart.
const MOST_IMAGES: f64 = 40.0;
const MOST_STEPS: u64 = 128;
const MOST_KNOBS: usize = 24;
const TONE_HEIGHT: f64 = 1.15;

fn height(width: f64) -> f64 {
    (0.6 * width).clamp(210.0, 250.0)
}

fn draw_spectrum(scene: &mut Scene, bench: &Bench) {
    let Bench { top, tone, .. } = *bench;
    let (rate, half) = (tone.rate, tone.rate / 2.0);
    let end = (2.3 * rate).max(1.15 * top.max(tone.frequency));
    let chart = scene.chart(
        scene.area(),
        Axis::quantity(t!("pcm.frequency-axis"), Unit::Hertz, 0.0, end),
        Axis::whole(t!("pcm.spectrum-axis"), 0.0, 1.6),
    );
    let band = |f: f64| (1.0 - f.abs() / top).max(0.0);
    let multiples = (0..=((end + top) / rate).min(MOST_IMAGES) as u32).map(|k| f64::from(k) * rate);
    for centre in multiples.clone() {
        let corners = [centre - top, centre, centre + top].map(|f| f.clamp(0.0, end));
        chart.shade(
            scene,
            corners.map(|f| (f, band(f - centre))),
            if centre == 0.0 { BAND } else { IMAGE },
        );
    }
    if top > half {
        let corners = [(rate - top).max(0.0), half, top];
        chart.shade(scene, corners.map(|f| (f, band(f).min(band(f - rate)))), OVERLAP);
    }
    chart.vertical(scene, half, GUIDE);
    let (x, y) = chart.at((half, 1.6));
    scene.label((x + 4.0, y + 8.0), t!("pcm.half-rate"), Font::QUIET.left());
    if bench.has_tone {
        for image in multiples.flat_map(|centre| [centre - tone.alias(), centre + tone.alias()]) {
            chart.curve(scene, [(image, 0.0), (image, TONE_HEIGHT)], Pen::new(Tone::Channel, 1.2));
        }
        let [from, to] = [tone.frequency, tone.alias()].map(|f| (f, TONE_HEIGHT));
        if tone.is_aliased() {
            chart.stem(scene, to, Tone::Error);
            let [from, to] = [from, to].map(|point| chart.area.clamp(chart.at(point)));
            let arch = (0..=16).map(|at| f64::from(at) / 16.0).map(|share| {
                (from.0 + share * (to.0 - from.0), from.1 - 7.0 - 64.0 * share * (1.0 - share))
            });
            scene.arrow(arch, Pen::new(Tone::Error, 1.2));
        }
        chart.stem(scene, from, Tone::Sent);
        let step = show::fine_step(end);
        chart.handle(scene, from, Tone::Sent, move |(f, _)| {
            Edit::set(TONE, show::plain(show::snap(f, step).max(step)))
        });
    }
    let (knob, bench) = (bench.tone_of(SAMPLE_RATE, Tone::Channel), bench.clone());
    chart.handle(scene, (rate, 1.0), knob, move |(f, _)| bench.at_rate(f.max(bench.top / 4.0)));
}

pub fn spectrum(bench: &Bench) -> Figure {
    let hertz = |value| show::quantity(value, Unit::Hertz);
    let (own, tone) = (bench.clone(), bench.tone);
    let description = t!("pcm.spectrum", top = hertz(bench.top), rate = hertz(tone.rate));
    let figure = Figure::new(description, height, move |scene| draw_spectrum(scene, &own))
        .key(Swatch::Area(BAND), t!("pcm.key.band"))
        .key(Swatch::Area(IMAGE), t!("pcm.key.images"));
    let keys = [
        (bench.top > tone.rate / 2.0).then(|| (Swatch::Area(OVERLAP), t!("pcm.key.overlap"))),
        bench.has_tone.then(|| (Swatch::Ring(Tone::Sent), t!("pcm.key.tone"))),
        (bench.has_tone && tone.is_aliased())
            .then(|| (Swatch::Dot(Tone::Error), t!("pcm.key.alias", alias = hertz(tone.alias())))),
    ];
    keys.into_iter().flatten().fold(figure, |figure, (swatch, meaning)| figure.key(swatch, meaning))
}

/// The output against the input, with the given samples on it if the problem has a quantiser of its own.
pub fn staircase(bench: &Bench, samples: Option<Vec<f64>>) -> Figure {
    let samples = samples.filter(|_| quantiser(&bench.known).is_some()).unwrap_or_default();
    let (bench, quantiser, has_samples) = (bench.clone(), bench.quantiser, !samples.is_empty());
    let draw = move |scene: &mut Scene| {
        let (peak, step) = (quantiser.range / 2.0, quantiser.step());
        let reach =
            samples.iter().fold(1.2 * peak, |reach, x| reach.max(1.1 * x.abs())).min(4.0 * peak);
        let input = Axis::quantity(t!("pcm.input-axis"), Unit::Volt, -reach, reach);
        let chart = scene.chart(scene.area(), input, bench.volts(t!("pcm.output-axis")));
        chart.curve(scene, [(-reach, -reach), (reach, reach)], GUIDE);
        let (lowest, highest) = (quantiser.level(0), quantiser.level(quantiser.levels - 1));
        let treads: Vec<_> = if quantiser.levels <= MOST_STEPS {
            let levels = (0..quantiser.levels).map(|index| quantiser.level(index));
            levels
                .flat_map(|level| [(level - step / 2.0, level), (level + step / 2.0, level)])
                .collect()
        } else {
            vec![(lowest, lowest), (highest, highest)]
        };
        chart.curve(
            scene,
            [(-reach, lowest)].into_iter().chain(treads).chain([(reach, highest)]),
            STAIRS,
        );
        for (at, &x) in samples.iter().enumerate() {
            let tone = if quantiser.clips(x) { Tone::Error } else { Tone::Sent };
            let point = (x, quantiser.quantised(x));
            if samples.len() > MOST_KNOBS {
                chart.dot(scene, point, 2.5, tone);
                continue;
            }
            let samples = samples.clone();
            chart.handle(scene, point, tone, move |(x, _)| {
                let mut samples = samples.clone();
                samples[at] = show::snap(x, show::fine_step(quantiser.range));
                Edit::set(SAMPLES, show::plain_list(&samples))
            });
        }
    };
    let step = show::quantity(quantiser.step(), Unit::Volt);
    let figure = Figure::new(
        t!("pcm.staircase", levels = quantiser.levels.to_string(), step = step),
        height,
        draw,
    )
    .key(STAIRS, t!("pcm.key.quantiser"))
    .key(GUIDE, t!("pcm.key.exact"));
    if has_samples { figure.key(Swatch::Ring(Tone::Sent), t!("pcm.key.samples")) } else { figure }
}
