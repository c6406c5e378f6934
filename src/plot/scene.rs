//! One layout of a figure: its shapes, and what the pointer can do to them.

use std::rc::Rc;

use super::{Area, Font, Pen, Point};
use crate::{
    link::Edit,
    text::{Text, Tone},
};

/// What a layout depends on, besides the problem.
#[derive(Clone, Default)]
pub struct View {
    pub width: f64,
    /// In place of the figure's own.
    pub height: Option<f64>,
    /// Where the stepper stands, never past its last step.
    pub step: usize,
    /// The key of the table row or mark under the pointer.
    pub hover: Option<u64>,
    /// How far the reader has panned. A figure subtracts this from whatever pans.
    pub scroll: Point,
    /// The axis ranges when a drag began. They hold until it ends, or the handle would slip away.
    pub held_ranges: Vec<(f64, f64)>,
}

#[derive(Clone)]
pub enum Action {
    /// The edit is worked out only on the click, since a figure may have hundreds.
    Click(Rc<dyn Fn() -> Edit>),
    Drag(Rc<dyn Fn(Point) -> Edit>),
    /// A click anywhere in an area, given its position. Every other action comes before it.
    Place(Rc<dyn Fn(Point) -> Edit>),
    Hover(u64),
    /// One of the options of a drill, by its place in their list.
    Pick(usize),
}

#[derive(Clone)]
pub enum Shape {
    Line(Vec<Point>, Pen),
    Polygon(Vec<Point>, Pen),
    Circle { centre: Point, radius: f64, pen: Pen, filled: bool },
    Label(Point, String, Font),
}

/// A curve is sampled down to about this many points.
const CURVE_POINTS: usize = 16;

/// What a plotted value belongs to. The legend names a pen.
#[derive(Clone)]
pub enum Series {
    Curve(Pen),
    Dots(Pen),
    Named(Rc<str>),
}

/// A chart's axes by name, and the values that were plotted on it.
pub struct Plotted {
    pub axes: [String; 2],
    pub area: Area,
    pub points: Vec<(Series, Point)>,
}

impl Plotted {
    pub fn new(axes: [String; 2], area: Area) -> Self {
        Self { axes, area, points: Vec::new() }
    }

    pub(super) fn record(&mut self, series: Series, points: &[Point]) {
        let stride = points.len().div_ceil(CURVE_POINTS).max(1);
        let finite = points.iter().step_by(stride).filter(|(x, y)| x.is_finite() && y.is_finite());
        self.points.extend(finite.map(|&point| (series.clone(), point)));
    }

    /// Gives the data table a point, or a sample of a curve's, under a name of its own.
    pub fn list(&mut self, name: impl Into<Text>, points: &[Point]) {
        self.record(Series::Named(name.into().plain().into()), points);
    }
}

pub struct Scene {
    pub view: View,
    pub height: f64,
    /// The size of the whole drawing. Where that is more than the view, the reader can pan.
    pub extent: Point,
    /// The point of the whole drawing that the current step is about, to be panned into view.
    pub follow: Option<Point>,
    /// The range of each axis, in the order drawn.
    pub ranges: Vec<(f64, f64)>,
    pub(super) shapes: Vec<Shape>,
    pub plotted: Vec<Plotted>,
    regions: Vec<(Area, Action)>,
}

impl Scene {
    pub(super) fn new(height: f64, view: View) -> Self {
        let extent = (view.width, height);
        Self {
            view,
            height,
            extent,
            follow: None,
            ranges: vec![],
            shapes: vec![],
            plotted: vec![],
            regions: vec![],
        }
    }

    /// The shapes, but for those that are empty or wholly out of sight.
    pub fn visible_shapes(&self) -> impl Iterator<Item = &Shape> {
        let near = self.area().inset(-40.0, -8.0, -40.0, -8.0);
        self.shapes.iter().filter(move |shape| match shape {
            Shape::Line(points, _) | Shape::Polygon(points, _) => {
                points.len() > 1 && points.iter().all(|point| (point.0 + point.1).is_finite())
            }
            Shape::Circle { centre, .. } => near.contains(*centre),
            Shape::Label(at, text, _) => near.contains(*at) && !text.is_empty(),
        })
    }

    /// All that is visible.
    pub fn area(&self) -> Area {
        Area::new(0.0, 0.0, self.view.width, self.height)
    }

    pub fn line(&mut self, points: impl IntoIterator<Item = Point>, pen: impl Into<Pen>) {
        self.shapes.push(Shape::Line(points.into_iter().collect(), pen.into()));
    }

    pub fn polygon(&mut self, points: impl IntoIterator<Item = Point>, paint: impl Into<Pen>) {
        self.shapes.push(Shape::Polygon(points.into_iter().collect(), paint.into()));
    }

    pub fn dot(&mut self, centre: Point, radius: f64, paint: impl Into<Pen>) {
        self.shapes.push(Shape::Circle { centre, radius, pen: paint.into(), filled: true });
    }

    /// A circle that hides what is behind it.
    pub fn ring(&mut self, centre: Point, radius: f64, pen: impl Into<Pen>) {
        self.dot(centre, radius, Tone::Panel);
        self.circle(centre, radius, pen);
    }

    pub fn circle(&mut self, centre: Point, radius: f64, pen: impl Into<Pen>) {
        self.shapes.push(Shape::Circle { centre, radius, pen: pen.into(), filled: false });
    }

    /// The look of whatever can be dragged.
    pub fn knob(&mut self, centre: Point, tone: Tone) {
        self.dot(centre, 11.0, Pen::wash(tone, 0.16));
        self.ring(centre, 5.5, Pen::new(tone, 2.5));
    }

    /// A filled rectangle with corners of this radius.
    pub fn fill(&mut self, area: Area, radius: f64, paint: impl Into<Pen>) {
        self.polygon(area.outline(radius), paint);
    }

    /// An outlined rectangle that hides what is behind it.
    pub fn frame(&mut self, area: Area, radius: f64, pen: impl Into<Pen>) {
        self.fill(area, radius, Tone::Panel);
        self.line(area.outline(radius), pen);
    }

    /// A line with a head at its last point.
    pub fn arrow(&mut self, points: impl IntoIterator<Item = Point>, pen: impl Into<Pen>) {
        let (points, pen): (Vec<Point>, Pen) = (points.into_iter().collect(), pen.into());
        if let [.., from, tip] = points[..] {
            let heading = (tip.1 - from.1).atan2(tip.0 - from.0);
            let size = 6.0 + 1.5 * pen.width;
            let barb = |turn: f64| {
                (tip.0 - size * (heading + turn).cos(), tip.1 - size * (heading + turn).sin())
            };
            self.polygon([tip, barb(0.4), barb(-0.4)], pen);
        }
        self.line(points, pen);
    }

    pub fn label(&mut self, at: Point, text: impl Into<Text>, font: Font) {
        self.shapes.push(Shape::Label(at, text.into().plain(), font));
    }

    /// A symbol in a box, as words are drawn: filled with its tone if it has one.
    pub fn cell(&mut self, area: Area, symbol: impl Into<Text>, tone: Option<Tone>) {
        let font =
            |tone| Font::new(tone, (0.6 * area.height).min(0.9 * area.width).min(17.0)).digits();
        let radius = area.width.min(area.height) / 5.0;
        match tone {
            Some(tone) => self.fill(area, radius, tone),
            None => self.frame(area, radius, Tone::Discarded),
        }
        self.label(
            area.centre(),
            symbol,
            tone.map_or(font(Tone::Ink), |_| font(Tone::Panel).bold()),
        );
    }

    pub fn on_click(&mut self, area: Area, edit: impl Fn() -> Edit + 'static) {
        self.regions.push((area, Action::Click(Rc::new(edit))));
    }

    /// `edit` is given the pointer's position for as long as the drag lasts.
    pub fn on_drag(&mut self, area: Area, edit: impl Fn(Point) -> Edit + 'static) {
        self.regions.push((area, Action::Drag(Rc::new(edit))));
    }

    /// `edit` is given the position of a click that nothing else in the area takes.
    pub fn on_place(&mut self, area: Area, edit: impl Fn(Point) -> Edit + 'static) {
        self.regions.push((area, Action::Place(Rc::new(edit))));
    }

    pub fn on_hover(&mut self, area: Area, key: u64) {
        self.regions.push((area, Action::Hover(key)));
    }

    /// While the pointer is on it, the option is also the view's `hover`.
    pub fn on_pick(&mut self, area: Area, option: usize) {
        self.regions.push((area, Action::Pick(option)));
    }

    /// Of the regions that hold `point`, the action of the one centred nearest to it.
    pub fn action_at(&self, point: Point) -> Option<&Action> {
        let distance = |(area, action): &(Area, Action)| match action {
            Action::Place(_) => f64::INFINITY,
            _ => (area.centre().0 - point.0).hypot(area.centre().1 - point.1),
        };
        let holding = self.regions.iter().filter(|(area, _)| area.contains(point));
        holding.min_by(|a, b| distance(a).total_cmp(&distance(b))).map(|(_, action)| action)
    }
}
