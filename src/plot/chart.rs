//! Axes, and curves, stems and handles in their coordinates.
//!
//! Everything that trips plotters is guarded here: ranges are made finite, a log axis keeps its
//! lowest decade, lines are clipped, and a NaN breaks a curve.

use plotters::coord::{ranged1d::Ranged, types::RangedCoordf64};

use super::{Area, Font, Pen, Plotted, Point, Scene, Series};
use crate::{
    link::Edit,
    notation::{Unit, show},
    text::{Text, Tone},
};

/// The side of the square within which a finger catches a handle.
const HANDLE_REACH: f64 = 36.0;

/// `count` + 1 evenly spaced points of the graph of `f`.
pub fn sample(
    from: f64,
    to: f64,
    count: usize,
    f: impl Fn(f64) -> f64,
) -> impl Iterator<Item = Point> {
    (0..=count)
        .map(move |index| from + (to - from) * index as f64 / count as f64)
        .map(move |x| (x, f(x)))
}

/// A graph with no more detail than `columns` can show: its ends, and the lowest and the highest point of each stretch.
pub fn thinned(points: &[Point], columns: usize) -> Vec<Point> {
    let stride = points.len().div_ceil(columns.max(1));
    if stride <= 2 {
        return points.to_vec();
    }
    let mut kept = vec![points[0]];
    for stretch in points.chunks(stride) {
        let (mut low, mut high) = (0, 0);
        for (at, point) in stretch.iter().enumerate() {
            low = if point.1 < stretch[low].1 { at } else { low };
            high = if point.1 > stretch[high].1 { at } else { high };
        }
        kept.extend([stretch[low.min(high)], stretch[low.max(high)]]);
    }
    kept.extend(points.last());
    kept.dedup();
    kept
}

enum Ticks {
    Round,
    Whole,
    Unsigned,
    /// A round number of this many base units.
    Scaled(f64),
    Given(Vec<(f64, String)>),
}

pub struct Axis {
    label: String,
    scale: Scale,
    ticks: Ticks,
}

/// On a log scale, `low` and `high` are powers of ten.
#[derive(Clone, Copy)]
struct Scale {
    low: f64,
    high: f64,
    log: bool,
}

impl Scale {
    fn share(self, value: f64) -> f64 {
        let value = if self.log { value.log10() } else { value };
        // Far outside is as good as infinitely far, and can still be clipped.
        ((value - self.low) / (self.high - self.low)).clamp(-1e6, 1e6)
    }

    fn value(self, share: f64) -> f64 {
        let value = self.low + share * (self.high - self.low);
        if self.log { 10f64.powf(value) } else { value }
    }
}

impl Axis {
    pub fn linear(label: impl Into<Text>, low: f64, high: f64) -> Self {
        let (span, size) = (high - low, low.abs().max(high.abs()));
        let (low, high) = if !span.is_finite() || size < 1e-300 {
            (-1.0, 1.0)
        } else if span <= 1e-9 * size {
            (low - size, low + size)
        } else {
            (low, high)
        };
        Self {
            label: label.into().plain(),
            scale: Scale { low, high, log: false },
            ticks: Ticks::Round,
        }
    }

    /// Ticked at whole numbers only.
    pub fn whole(label: impl Into<Text>, low: f64, high: f64) -> Self {
        Self { ticks: Ticks::Whole, ..Self::linear(label, low, high) }
    }

    /// In SI units, labelled with the prefix that suits the range: "f (MHz)".
    pub fn quantity(label: impl Into<Text>, unit: Unit, low: f64, high: f64) -> Self {
        let (scale, symbol) = show::prefixed(low.abs().max(high.abs()), unit);
        let label = format!("{} ({symbol})", label.into().plain());
        Self { ticks: Ticks::Scaled(scale), ..Self::linear(label, low, high) }
    }

    /// Over the whole decades that hold `low` and `high`.
    pub fn log(label: impl Into<Text>, low: f64, high: f64) -> Self {
        let low = low.max(1e-300).log10().floor();
        let axis = Self::whole(label, low, high.log10().ceil().max(low + 1.0));
        Self { scale: Scale { log: true, ..axis.scale }, ..axis }
    }

    /// A log axis that ends where it is told to. It needs [`Self::ticked`].
    pub fn log_between(label: impl Into<Text>, low: f64, high: f64) -> Self {
        let axis = Self::linear(label, low.log10(), high.log10());
        Self { scale: Scale { log: true, ..axis.scale }, ..axis }
    }

    /// With these ticks and their labels. Where they crowd, only some are kept.
    pub fn ticked(self, ticks: impl IntoIterator<Item = (f64, String)>) -> Self {
        Self { ticks: Ticks::Given(ticks.into_iter().collect()), ..self }
    }

    /// With no ticks below zero, where the range only makes room for marks.
    pub fn unsigned(self) -> Self {
        Self { ticks: Ticks::Unsigned, ..self }
    }

    /// Ticks with at most `room` gaps between them: how far along each stands, and its label.
    fn marks(&self, room: f64) -> Vec<(f64, String)> {
        let room = (room as usize).max(3);
        let Scale { low, high, log } = self.scale;
        let unit = if let Ticks::Scaled(unit) = self.ticks { unit } else { 1.0 };
        let mut marks: Vec<(f64, String)> = if let Ticks::Given(given) = &self.ticks {
            given.iter().map(|(value, label)| (self.scale.share(*value), label.clone())).collect()
        } else {
            // plotters finds round numbers reliably only in a range of ordinary size.
            let decade = 10f64.powf((high - low).log10().floor());
            let round = RangedCoordf64::from(low / decade..high / decade).key_points(room);
            // It also loses ticks at the ends, so only its spacing is used.
            let spacing = if let [first, second, ..] = round[..] { second - first } else { 1.0 };
            let spacing = show::two_digits(spacing) * decade;
            let label = |x: f64| {
                if log {
                    format!("10{}", show::superscript(x as i32))
                } else {
                    show::number(x / unit).shown
                }
            };
            let wanted = |x: &f64| match self.ticks {
                Ticks::Whole => x.fract() == 0.0,
                Ticks::Unsigned => *x >= 0.0,
                _ => true,
            };
            let multiples = (low / spacing).floor() as i64..=(high / spacing).ceil() as i64;
            let values = multiples.map(|multiple| multiple as f64 * spacing);
            let values =
                values.map(|x| if (x - x.round()).abs() < 1e-9 * decade { x.round() } else { x });
            values.filter(wanted).map(|x| ((x - low) / (high - low), label(x))).collect()
        };
        marks.retain(|(share, _)| (-1e-6..=1.0 + 1e-6).contains(share));
        let stride = marks.len().div_ceil(room + 1).max(1);
        marks.into_iter().step_by(stride).collect()
    }
}

/// A pair of axes that has been drawn, and maps values to pixels.
#[derive(Clone, Copy)]
pub struct Chart {
    /// The rectangle between the axes.
    pub area: Area,
    x: Scale,
    y: Scale,
    /// Its place among the charts of its scene.
    index: usize,
    /// Whether its curves and dots enter the data table.
    is_listed: bool,
}

/// What is left of `area` beside ticks this wide. A least margin lines up stacked charts.
fn between_axes(area: Area, tick_width: f64) -> Area {
    area.inset(28.0 + tick_width.max(26.0), 10.0, 14.0, 40.0)
}

impl Scene {
    /// The complex plane out to at least `reach` each way, at one scale on both axes.
    pub fn plane(&mut self, area: Area, re: Text, im: Text, reach: f64) -> Chart {
        let inner = between_axes(area, 0.0);
        let axis = |label, side: f64| {
            let reach = reach * side / inner.width.min(inner.height);
            Axis::linear(label, -reach, reach)
        };
        self.chart(area, axis(re, inner.width), axis(im, inner.height))
    }

    /// Draws labelled axes and a grid that fill `area`.
    pub fn chart(&mut self, area: Area, mut x: Axis, mut y: Axis) -> Chart {
        for Axis { scale, .. } in [&mut x, &mut y] {
            if let Some(&held) = self.view.held_ranges.get(self.ranges.len()) {
                (scale.low, scale.high) = held;
            }
            self.ranges.push((scale.low, scale.high));
        }
        let font = Font::QUIET;
        let widest = |marks: &[(f64, String)]| {
            marks.iter().map(|mark| font.width(&mark.1)).fold(0.0, f64::max)
        };
        let rows = y.marks((area.height - 50.0) / 24.0);
        let inner = between_axes(area, widest(&rows));
        let columns = x.marks(
            inner.width
                / (widest(&x.marks(inner.width / 48.0)) + 22.0).max(36.0).max(inner.width / 16.0),
        );
        for (share, label) in rows {
            let at = inner.bottom() - share * inner.height;
            self.line([(inner.left, at), (inner.right(), at)], Pen::wash(Tone::Rule, 0.7));
            self.label((inner.left - 6.0, at), label, font.right());
        }
        for (share, label) in columns {
            let at = inner.left + share * inner.width;
            self.line([(at, inner.top), (at, inner.bottom() + 3.0)], Pen::wash(Tone::Rule, 0.7));
            let centre = at.min(area.right() - font.width(&label) / 2.0);
            self.label((centre, inner.bottom() + 13.0), label, font);
        }
        let corner = (inner.left, inner.bottom());
        self.line(
            [(inner.left, inner.top), corner, (inner.right(), inner.bottom())],
            Tone::Discarded,
        );
        self.plotted.push(Plotted::new([x.label.clone(), y.label.clone()], inner));
        self.label((inner.centre().0, area.bottom() - 9.0), x.label, font);
        self.label((area.left + 9.0, inner.centre().1), y.label, font.turned());
        Chart {
            area: inner,
            x: x.scale,
            y: y.scale,
            index: self.plotted.len() - 1,
            is_listed: true,
        }
    }
}

impl Chart {
    /// The pixel of a pair of values.
    pub fn at(self, (x, y): Point) -> Point {
        (
            self.area.left + self.x.share(x) * self.area.width,
            self.area.bottom() - self.y.share(y) * self.area.height,
        )
    }

    /// The values at a pixel, or at the nearest one between the axes.
    pub fn value(self, pixel: Point) -> Point {
        let (x, y) = self.area.clamp(pixel);
        (
            self.x.value((x - self.area.left) / self.area.width),
            self.y.value((self.area.bottom() - y) / self.area.height),
        )
    }

    /// The same chart, to draw what the legend does not name or what is not at its true value.
    pub fn unlisted(self) -> Self {
        Self { is_listed: false, ..self }
    }

    /// Gives the data table values under a name of their own, and draws nothing.
    pub fn list(self, scene: &mut Scene, name: impl Into<Text>, points: &[Point]) {
        scene.plotted[self.index].list(name, points);
    }

    pub fn curve(self, scene: &mut Scene, points: impl IntoIterator<Item = Point>, pen: Pen) {
        self.plot(scene, &points.into_iter().collect::<Vec<_>>(), pen);
    }

    fn plot(self, scene: &mut Scene, points: &[Point], pen: Pen) {
        // A single straight piece is a stem or a guide, and no data.
        if self.is_listed && points.len() > 2 {
            scene.plotted[self.index].record(Series::Curve(pen), points);
        }
        let pixels: Vec<Point> = points.iter().map(|&point| self.at(point)).collect();
        let mut run: Vec<Point> = Vec::new();
        for [from, to] in pixels.windows(2).filter_map(|pair| self.area.clip(pair[0], pair[1])) {
            if run.last() != Some(&from) {
                scene.line(std::mem::replace(&mut run, vec![from]), pen);
            }
            run.push(to);
        }
        scene.line(run, pen);
    }

    /// Paints the area between a curve and y = 0.
    pub fn shade(self, scene: &mut Scene, points: impl IntoIterator<Item = Point>, paint: Pen) {
        let mut outline: Vec<Point> = points.into_iter().collect();
        if let (Some(first), Some(last)) = (outline.first(), outline.last()) {
            outline.extend([(last.0, 0.0), (first.0, 0.0)]);
        }
        scene.polygon(outline.into_iter().map(|point| self.area.clamp(self.at(point))), paint);
    }

    pub fn vertical(self, scene: &mut Scene, x: f64, pen: Pen) {
        self.curve(scene, [(x, self.y.value(0.0)), (x, self.y.value(1.0))], pen);
    }

    pub fn horizontal(self, scene: &mut Scene, y: f64, pen: Pen) {
        self.curve(scene, [(self.x.value(0.0), y), (self.x.value(1.0), y)], pen);
    }

    pub fn dot(self, scene: &mut Scene, point: Point, radius: f64, paint: impl Into<Pen>) {
        if self.area.contains(self.at(point)) {
            let paint = paint.into();
            if self.is_listed {
                scene.plotted[self.index].record(Series::Dots(paint), &[point]);
            }
            scene.dot(self.at(point), radius, paint);
        }
    }

    pub fn stem(self, scene: &mut Scene, point: Point, tone: Tone) {
        self.curve(scene, [(point.0, 0.0), point], Pen::new(tone, 2.0));
        self.dot(scene, point, 3.5, tone);
    }

    /// A knob to drag. `edit` is given the values under the pointer.
    pub fn handle(
        self,
        scene: &mut Scene,
        point: Point,
        tone: Tone,
        edit: impl Fn(Point) -> Edit + 'static,
    ) {
        let at = self.at(point);
        if self.area.contains(at) {
            scene.knob(at, tone);
            scene.on_drag(Area::around(at, HANDLE_REACH, HANDLE_REACH), move |pixel| {
                edit(self.value(pixel))
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: &Axis) -> Vec<String> {
        axis.marks(6.0).into_iter().map(|mark| mark.1).collect()
    }

    #[test]
    fn a_log_axis_keeps_its_lowest_decade() {
        assert_eq!(labels(&Axis::log("", 2e-3, 0.5)), ["10⁻³", "10⁻²", "10⁻¹", "10⁰"]);
    }

    #[test]
    fn a_thinned_graph_keeps_its_ends_and_its_extremes() {
        let points: Vec<Point> = (0u8..)
            .zip([1.0, 5.0, 0.0, 2.0, 3.0, -4.0, 6.0, 2.0])
            .map(|(x, y)| (x.into(), y))
            .collect();
        assert_eq!(thinned(&points, 2), [0, 1, 2, 5, 6, 7].map(|at| points[at]));
        assert_eq!(thinned(&points, 4), points);
    }

    #[test]
    fn both_ends_are_ticked() {
        assert_eq!(labels(&Axis::whole("", 0.0, 3.0)), ["0", "1", "2", "3"]);
    }

    #[test]
    fn any_range_gives_an_axis() {
        for (low, high) in
            [(0.0, f64::INFINITY), (f64::NAN, 1.0), (2.0, 2.0), (0.0, 1e-200), (-1e300, 1e300)]
        {
            assert!(labels(&Axis::linear("", low, high)).len() >= 2, "{low}..{high}");
        }
    }

    #[test]
    fn a_quantity_is_ticked_in_its_prefix() {
        let axis = Axis::quantity("f", Unit::Hertz, 0.0, 2e6);
        assert_eq!((axis.label.as_str(), labels(&axis)[1].as_str()), ("f (MHz)", "0.5"));
    }
}
