//! Waveforms one above another, on one axis of time.

use std::ops::Range;

use crate::{
    link::Edit,
    notation::{Unit, show, surd},
    plot::{Area, Axis, Chart, Font, Pen, Point, Scene, thinned},
    signal::{Timing, Waveform},
    text::{Text, Tone, t},
};

/// The points of the graph of a formula.
const SAMPLES: usize = 480;
/// Its multiples spread evenly over a cell, and never repeat.
const GOLDEN: f64 = 0.618_033_988_749_895;
/// A lane reaches this many times the peak each way, which leaves room to drag a level higher.
const HEADROOM: f64 = 1.5;

/// The graph of a waveform from 0 to `end`, starting and ending on the axis.
pub fn outline(waveform: &Waveform, timing: Timing, end: f64) -> Vec<Point> {
    let mut points = vec![(0.0, 0.0)];
    if waveform.is_staircase() {
        for (index, &level) in waveform.levels.iter().enumerate() {
            points.extend([index, index + 1].map(|edge| (edge as f64 * timing.step, level)));
        }
        points.push((waveform.levels.len() as f64 * timing.step, 0.0));
    } else {
        // At even spaces, a fast carrier would alias and be drawn as a slow one.
        let place = |index: f64| index + (0.5 + index * GOLDEN).fract();
        let times = (0..SAMPLES).map(|index| place(index as f64) * end / SAMPLES as f64);
        points.extend(
            times.map(|time| (time, waveform.at(time, timing))).filter(|point| point.1.is_finite()),
        );
    }
    points.push((end, 0.0));
    points
}

/// Whether it has more corners than a formula's, and so about a level to a pixel.
fn is_dense(outline: &[Point]) -> bool {
    outline.len() > SAMPLES + 2
}

/// How far it gets from the axis.
pub fn peak(outline: &[Point]) -> f64 {
    outline.iter().fold(0.0, |most, point| point.1.abs().max(most))
}

/// The `size` indices below `count` that start at `first`, or as near to it as there is room.
pub fn window(first: usize, size: usize, count: usize) -> Range<usize> {
    let start = first.min(count.saturating_sub(size));
    start..count.min(start + size)
}

/// Lanes that share one scale of amplitude. The first is at the top.
#[derive(Clone, Copy)]
pub struct Lanes {
    chart: Chart,
    peak: f64,
    /// From one lane's axis to the next, in amplitude.
    pitch: f64,
    count: usize,
}

impl Lanes {
    pub fn new(
        scene: &mut Scene,
        area: Area,
        label: Text,
        names: Vec<String>,
        end: f64,
        peak: f64,
    ) -> Self {
        let count = names.len().max(1);
        // While a level is dragged, the lanes keep their scale, as their axis does.
        let held = scene.view.held_ranges.get(scene.ranges.len() + 1);
        let pitch = held
            .map_or(2.0 * HEADROOM * if peak > 0.0 { peak } else { 1.0 }, |range| 2.0 * range.1);
        let ticks = names.into_iter().enumerate().map(|(lane, name)| (-pitch * lane as f64, name));
        let y = Axis::linear(label, (0.5 - count as f64) * pitch, 0.5 * pitch).ticked(ticks);
        let chart = scene
            .chart(area, Axis::quantity(t!("signal-space.time-axis"), Unit::Second, 0.0, end), y)
            .unlisted();
        Self { chart, peak: pitch / (2.0 * HEADROOM), pitch, count }
    }

    fn place(self, lane: usize, (time, value): Point) -> Point {
        (time, value.clamp(-0.5 * self.pitch, 0.5 * self.pitch) - self.pitch * lane as f64)
    }

    fn height(self) -> f64 {
        self.chart.area.height / self.count as f64
    }

    pub fn light(self, scene: &mut Scene, lane: usize) {
        let area = self.chart.area;
        let centre = (area.centre().0, self.chart.at(self.place(lane, (0.0, 0.0))).1);
        scene.fill(
            Area::around(centre, area.width, self.height()),
            4.0,
            Pen::wash(Tone::Focus, 0.8),
        );
    }

    pub fn curve(self, scene: &mut Scene, lane: usize, outline: &[Point], pen: Pen) {
        let outline = if is_dense(outline) {
            thinned(outline, self.chart.area.width as usize)
        } else {
            outline.to_vec()
        };
        self.chart.curve(scene, outline.into_iter().map(|point| self.place(lane, point)), pen);
    }

    /// Gives the data table each level at the start of its step, or else points of the outline.
    pub fn list(
        self,
        scene: &mut Scene,
        name: impl Into<Text>,
        waveform: &Waveform,
        outline: &[Point],
    ) {
        let inner = outline[1..outline.len() - 1].iter().copied();
        let points: Vec<Point> = if waveform.is_staircase() {
            inner.step_by(2).take(waveform.levels.len()).collect()
        } else {
            inner.collect()
        };
        self.chart.list(scene, name, &points);
    }

    /// The curve, with a wash down to its axis if the steps leave room to see one.
    pub fn waveform(self, scene: &mut Scene, lane: usize, outline: &[Point], tone: Tone) {
        if is_dense(outline) {
            return self.curve(scene, lane, outline, Pen::new(tone, 1.0));
        }
        let pixels = outline
            .iter()
            .map(|&point| self.chart.area.clamp(self.chart.at(self.place(lane, point))));
        scene.polygon(pixels, Pen::wash(tone, 0.12));
        self.curve(scene, lane, outline, Pen::new(tone, 2.0));
    }

    fn level_width(self, step: f64) -> f64 {
        self.chart.at((step, 0.0)).0 - self.chart.at((0.0, 0.0)).0
    }

    /// Writes each level across the axis from its step, or where they would not fit, just the peak.
    pub fn values(
        self,
        scene: &mut Scene,
        lane: usize,
        waveform: &Waveform,
        outline: &[Point],
        step: f64,
    ) {
        let font = Font::new(Tone::Ink, 12.0);
        let axis = self.chart.at(self.place(lane, (0.0, 0.0))).1;
        let pixels = |value: f64| value.abs() / self.pitch * self.height();
        let size = peak(outline);
        if waveform.is_staircase() && self.level_width(step) >= 36.0 {
            for (index, &level) in waveform.levels.iter().enumerate().filter(|own| *own.1 != 0.0) {
                // A knob on a low step needs room.
                let gap: f64 = if pixels(level) < 6.0 { 16.0 } else { 10.0 };
                let x = self.chart.at(((index as f64 + 0.5) * step, 0.0)).0;
                scene.label((x, axis + gap.copysign(level)), surd::shown(level), font);
            }
        } else if size > 0.0 {
            let text = t!("signal-space.peak", value = show::number(show::two_digits(size)));
            scene.label(
                (self.chart.area.right() - 2.0, axis - pixels(size) - 7.0),
                text,
                font.right(),
            );
        }
    }

    /// Lets each of `levels` be dragged. `edit` is given a level's index and its new value.
    pub fn handles(
        self,
        scene: &mut Scene,
        lane: usize,
        (levels, step): (&[f64], f64),
        tone: Tone,
        edit: &std::rc::Rc<dyn Fn(usize, f64) -> Edit>,
    ) {
        let (width, notch) = (self.level_width(step), 10.0 * show::fine_step(self.peak));
        for (index, &level) in levels.iter().enumerate() {
            let at = self.chart.at(self.place(lane, ((index as f64 + 0.5) * step, level)));
            if width >= 22.0 {
                scene.knob(at, tone);
            }
            let edit = edit.clone();
            scene.on_drag(Area::around(at, width.clamp(4.0, 48.0), 32.0), move |(_, y)| {
                let axis = self.chart.at(self.place(lane, (0.0, 0.0))).1;
                let value = ((axis - y) / self.height()).clamp(-0.5, 0.5) * self.pitch;
                edit(index, show::plain(show::snap(value, notch)).parse().unwrap_or(value))
            });
        }
    }
}
