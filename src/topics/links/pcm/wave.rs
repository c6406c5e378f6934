//! A sine as it is sampled and quantised, to see and to hear.

use super::{
    BANDWIDTH, BIT_RATE, BITS, DELTA_STEP, LEVELS, MAX_ERROR, NOISE, OVERSAMPLING, RANGE,
    RELATIVE_ERROR, SAMPLE_RATE, SQNR, STEP, SYMBOL_RATE, TOP,
};
use crate::{
    link::Edit,
    notation::{Unit, show},
    page::laws::{Known, Quantity},
    plot::{Area, Axis, Figure, Font, Pen, Point, Scene, Swatch, sample},
    signal::{Quantiser, SampledTone},
    solution::Sound,
    text::{Text, Tone, t},
};

const WAVE: Pen = Pen::new(Tone::Sent, 1.6);
const ALIAS: Pen = Pen::new(Tone::Error, 1.6).dashed();
pub const STAIRS: Pen = Pen::new(Tone::Decided, 2.0);
pub const GUIDE: Pen = Pen::new(Tone::Quiet, 1.0).dashed();
/// More samples or cycles than these would be a blur.
const MOST_SAMPLES: f64 = 160.0;
const MOST_CYCLES: f64 = 24.0;
/// The ends of the rails: the sample rate over the top frequency, and the bits.
const RATES: (f64, f64) = (0.5, 64.0);
const MOST_BITS: f64 = 16.0;
const RAIL_HEIGHT: f64 = 46.0;
/// What the error's axis takes at the left of its chart.
const ERROR_MARGIN: f64 = 54.0;
/// A tone outside these frequencies is played at concert pitch.
const AUDIBLE: std::ops::RangeInclusive<f64> = 100.0..=12_000.0;
const CONCERT_PITCH: f64 = 440.0;

/// What the figures show: the problem's values, and stand-ins for those that it leaves open.
#[derive(Clone)]
pub struct Bench {
    pub known: Known,
    pub top: f64,
    /// The given tone, or else one at the top frequency.
    pub tone: SampledTone,
    pub has_tone: bool,
    pub quantiser: Quantiser,
}

/// A knob at `share` of the way along a labelled line. `edit` is given the share under the pointer.
fn rail(
    scene: &mut Scene,
    area: Area,
    label: Text,
    share: f64,
    tone: Tone,
    edit: impl Fn(f64) -> Edit + 'static,
) {
    let (left, width, y) = (area.left + 18.0, area.width - 36.0, area.top + 29.0);
    scene.label((left, area.top + 9.0), label, Font::new(Tone::Ink, 13.0).left());
    scene.line([(left, y), (left + width, y)], Pen::new(Tone::Rule, 4.0));
    let knob = (left + share.clamp(0.0, 1.0) * width, y);
    scene.knob(knob, tone);
    scene.on_drag(Area::around(knob, 36.0, 36.0), move |(x, _)| {
        edit(((x - left) / width).clamp(0.0, 1.0))
    });
}

impl Bench {
    pub fn new(known: Known, tone: Option<f64>) -> Self {
        let rate = known.get(SAMPLE_RATE);
        let top = known.get(TOP).or(rate.map(|rate| rate / 2.0)).or(tone).unwrap_or(500.0);
        let quantiser = Quantiser {
            range: known.get(RANGE).unwrap_or(2.0),
            levels: known.get(LEVELS).map_or(8, |levels| levels as u64),
        };
        let sampled =
            SampledTone { frequency: tone.unwrap_or(top), rate: rate.unwrap_or(14.0 * top) };
        Self { known, top, tone: sampled, has_tone: tone.is_some(), quantiser }
    }

    /// A stand-in's knob is grey.
    pub fn tone_of(&self, quantity: Quantity, tone: Tone) -> Tone {
        if self.known.get(quantity).is_some() { tone } else { Tone::Discarded }
    }

    /// Another sample rate for the same signal.
    pub fn at_rate(&self, rate: f64) -> Edit {
        let yielding = [OVERSAMPLING, BIT_RATE, SYMBOL_RATE, BANDWIDTH, DELTA_STEP, TOP];
        let edit = self.known.giving(&[(SAMPLE_RATE, show::two_digits(rate))], &yielding);
        edit.and(OVERSAMPLING, "").and(TOP, show::plain(self.top))
    }

    fn with_bits(&self, bits: f64) -> Edit {
        let yielding = [
            LEVELS,
            RELATIVE_ERROR,
            MAX_ERROR,
            STEP,
            NOISE,
            SQNR,
            BIT_RATE,
            SYMBOL_RATE,
            BANDWIDTH,
        ];
        self.known.giving(&[(BITS, bits)], &yielding).and(LEVELS, "")
    }

    fn draw_rails(&self, scene: &mut Scene, area: Area) {
        let (first, second) = area.split_left(area.width / 2.0);
        let (rate, span) = (self.tone.rate, RATES.1 / RATES.0);
        let (label, bench) =
            (t!("pcm.rail.rate", rate = show::quantity(rate, Unit::Hertz)), self.clone());
        let share = (rate / self.top / RATES.0).log(span);
        rail(scene, first, label, share, self.tone_of(SAMPLE_RATE, Tone::Sent), move |share| {
            bench.at_rate(bench.top * RATES.0 * span.powf(share))
        });
        let (bits, bench) = (self.quantiser.word(0.0).len(), self.clone());
        let share = (bits as f64 - 1.0) / (MOST_BITS - 1.0);
        rail(
            scene,
            second,
            t!("pcm.rail.bits", bits = bits),
            share,
            self.tone_of(BITS, Tone::Decided),
            move |share| bench.with_bits((1.0 + share * (MOST_BITS - 1.0)).round()),
        );
    }

    /// Over the range, ticked at the levels if they are few.
    pub fn volts(&self, label: Text) -> Axis {
        let (quantiser, reach) = (self.quantiser, 0.55 * self.quantiser.range);
        let axis = Axis::quantity(label, Unit::Volt, -reach, reach);
        if quantiser.levels > 8 {
            return axis;
        }
        let (scale, _) = show::prefixed(reach, Unit::Volt);
        let levels = (0..quantiser.levels).map(|index| quantiser.level(index));
        axis.ticked(levels.map(|level| (level, show::number(level / scale).shown)))
    }

    fn draw(&self, scene: &mut Scene) {
        let Self { tone, quantiser, .. } = *self;
        let (rails, charts) = scene.area().split_top(RAIL_HEIGHT);
        let (above, below) = charts.split_top(0.69 * charts.height);
        self.draw_rails(scene, rails);

        let slowest = if tone.is_aliased() { 1.0 / tone.alias() } else { 0.0 };
        let span = (2.0 / tone.frequency)
            .max(8.0 / tone.rate)
            .max(slowest)
            .min(MOST_CYCLES / tone.frequency);
        let (peak, step) = (quantiser.range / 2.0, quantiser.step());
        let count = (span * tone.rate + 1e-9).floor();
        let is_sparse = count <= MOST_SAMPLES;
        let (count, period) =
            if is_sparse { (count, 1.0 / tone.rate) } else { (600.0, span / 600.0) };
        let times = (0..=count as u32).map(|index| f64::from(index) * period);
        let samples: Vec<Point> = times.map(|time| (time, peak * tone.at(time))).collect();
        let time = || Axis::quantity(t!("pcm.time-axis"), Unit::Second, 0.0, span);

        let chart = scene.chart(above, time(), self.volts(t!("pcm.signal-axis")));
        chart.curve(scene, sample(0.0, span, 600, |time| peak * tone.at(time)), WAVE);
        if tone.is_aliased() {
            chart.curve(scene, sample(0.0, span, 200, |time| peak * tone.alias_at(time)), ALIAS);
        }
        let held =
            |&(time, x): &Point| [time, time + period].map(|own| (own, quantiser.quantised(x)));
        chart.curve(scene, samples.iter().flat_map(held), STAIRS);
        let radius = (0.3 * chart.area.width / count.max(1.0)).min(3.5);
        samples
            .iter()
            .filter(|_| is_sparse)
            .for_each(|&point| chart.dot(scene, point, radius, Tone::Sent));

        // Wide ticks have pushed the upper chart to the right, and the two times must line up.
        let below = below.inset((chart.area.left - ERROR_MARGIN).max(0.0), 0.0, 0.0, 0.0);
        let bounds = [(-0.5, "−Δ/2"), (0.5, "Δ/2")].map(|(at, label)| (at, label.to_owned()));
        let chart = scene.chart(
            below,
            time(),
            Axis::linear(t!("pcm.error-axis"), -0.6, 0.6).ticked(bounds),
        );
        chart.horizontal(scene, 0.0, Tone::Discarded.into());
        let errors = samples.iter().map(|&(time, x)| (time, (quantiser.quantised(x) - x) / step));
        if is_sparse {
            for error in errors {
                chart.curve(scene, [(error.0, 0.0), error], Pen::new(Tone::Error, radius / 2.0));
                chart.dot(scene, error, 0.8 * radius, Tone::Error);
            }
        } else {
            chart.curve(scene, errors, Tone::Error.into());
        }
        let size = t!("pcm.step-is", step = show::quantity(step, Unit::Volt));
        scene.label((chart.area.right(), below.top - 2.0), size, Font::QUIET.right());
    }

    pub fn figure(&self) -> Figure {
        let hertz = |value| show::quantity(value, Unit::Hertz);
        let description = t!(
            "pcm.wave",
            tone = hertz(self.tone.frequency),
            rate = hertz(self.tone.rate),
            levels = self.quantiser.levels.to_string()
        );
        let bench = self.clone();
        let figure = Figure::new(description, |_| 400.0, move |scene| bench.draw(scene))
            .key(WAVE, t!("pcm.key.wave", tone = hertz(self.tone.frequency)))
            .key(Swatch::Dot(Tone::Sent), t!("pcm.key.samples"))
            .key(STAIRS, t!("pcm.key.held"));
        if self.tone.is_aliased() {
            figure.key(ALIAS, t!("pcm.key.alias", alias = hertz(self.tone.alias())))
        } else {
            figure
        }
    }

    pub fn caption(&self) -> Text {
        let open =
            [SAMPLE_RATE, BITS, RANGE].iter().any(|&quantity| self.known.get(quantity).is_none());
        let sentences = [
            Some(t!("pcm.caption")),
            open.then(|| t!("pcm.caption.stand-ins")),
            (!AUDIBLE.contains(&self.tone.frequency)).then(|| t!("pcm.caption.transposed")),
        ];
        Text::join(sentences.into_iter().flatten(), " ")
    }

    pub fn sounds(&self) -> Vec<Sound> {
        let SampledTone { frequency, rate } = self.tone;
        let speed = if AUDIBLE.contains(&frequency) { 1.0 } else { CONCERT_PITCH / frequency };
        // Faster samples than the loudspeaker's would only add what nobody hears.
        let tone =
            SampledTone { frequency: frequency * speed, rate: (rate * speed).min(Sound::RATE) };
        let quantiser = Quantiser { range: 2.0, ..self.quantiser };
        vec![
            Sound::new(t!("pcm.play.tone"), move |time| tone.at(time)),
            Sound::new(t!("pcm.play.coded"), move |time| {
                tone.rebuilt(time, |x| quantiser.quantised(x))
            }),
        ]
    }
}
