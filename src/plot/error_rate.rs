//! The error-rate chart: a probability on a log axis, against a signal-to-noise ratio in dB.

use std::{ops::RangeInclusive, rc::Rc};

use super::{Axis, Chart, Figure, Pen, Point, Scene, sample};
use crate::{
    link::Edit,
    text::{Text, Tone},
};

/// The straight pieces of a curve. Each costs a probability, which may be a long sum.
const SEGMENTS: usize = 80;
const OPERATING_POINT: Pen = Pen::wash(Tone::Quiet, 0.6);

/// A line of the chart, with its entry in the legend.
pub struct Curve {
    pen: Pen,
    name: Text,
    values: Values,
}

enum Values {
    Function { probability: Box<dyn Fn(f64) -> f64>, has_handle: bool },
    Measured(Vec<Point>),
    Floor(f64),
    Limit(f64),
}

impl Curve {
    /// The probability as a function of the ratio in dB.
    pub fn new(pen: Pen, name: Text, probability: impl Fn(f64) -> f64 + 'static) -> Self {
        let values = Values::Function { probability: Box::new(probability), has_handle: false };
        Self { pen, name, values }
    }

    /// The same, with a handle at the chart's operating point.
    pub fn with_handle(pen: Pen, name: Text, probability: impl Fn(f64) -> f64 + 'static) -> Self {
        let values = Values::Function { probability: Box::new(probability), has_handle: true };
        Self { pen, name, values }
    }

    /// Dots at these ratios and probabilities, joined by lines.
    pub fn measured(pen: Pen, name: Text, points: Vec<Point>) -> Self {
        Self { pen, name, values: Values::Measured(points) }
    }

    /// A horizontal line at a probability.
    pub fn floor(pen: Pen, name: Text, probability: f64) -> Self {
        Self { pen, name, values: Values::Floor(probability) }
    }

    /// A vertical line at a ratio, such as the Shannon limit.
    pub fn limit(pen: Pen, name: Text, db: f64) -> Self {
        Self { pen, name, values: Values::Limit(db) }
    }

    fn draw(&self, scene: &mut Scene, chart: Chart, range_db: &RangeInclusive<f64>) {
        match &self.values {
            Values::Function { probability, .. } => {
                let points = sample(*range_db.start(), *range_db.end(), SEGMENTS, probability);
                chart.curve(scene, points, self.pen);
            }
            Values::Measured(points) => {
                chart.curve(scene, points.iter().copied(), self.pen);
                points.iter().for_each(|&point| chart.dot(scene, point, 3.0, self.pen.tone));
            }
            Values::Floor(probability) => chart.horizontal(scene, *probability, self.pen),
            Values::Limit(db) => chart.vertical(scene, *db, self.pen),
        }
    }
}

/// The ratio at which a problem is worked. Dragging a handle on it changes that ratio.
pub struct OperatingPoint {
    db: f64,
    edit: Rc<dyn Fn(f64) -> Edit>,
}

impl OperatingPoint {
    /// `edit` is given the ratio under the pointer, in dB.
    pub fn new(db: f64, edit: impl Fn(f64) -> Edit + 'static) -> Self {
        Self { db, edit: Rc::new(edit) }
    }

    fn draw(&self, scene: &mut Scene, chart: Chart, curves: &[Curve]) {
        chart.vertical(scene, self.db, OPERATING_POINT);
        for curve in curves.iter().rev() {
            if let Values::Function { probability, has_handle: true } = &curve.values {
                let (point, edit) = ((self.db, probability(self.db)), self.edit.clone());
                chart.handle(scene, point, curve.pen.tone, move |(db, _)| edit(db));
            }
        }
    }
}

pub struct ErrorRateChart {
    pub ratio_label: Text,
    pub range_db: RangeInclusive<f64>,
    pub probability_label: Text,
    /// The axis runs from the decade of this up to 1.
    pub least_probability: f64,
    /// In the order of the legend. Where they cross, the first is on top.
    pub curves: Vec<Curve>,
    pub operating_point: Option<OperatingPoint>,
}

impl ErrorRateChart {
    /// `marks` draws a page's own marks and handles, over the curves.
    pub fn figure(
        self,
        description: Text,
        height: impl Fn(f64) -> f64 + 'static,
        marks: impl Fn(&mut Scene, Chart) + 'static,
    ) -> Figure {
        let legend =
            self.curves.iter().map(|curve| (curve.pen.into(), curve.name.clone())).collect();
        let draw = move |scene: &mut Scene| {
            let chart = scene.chart(
                scene.area(),
                Axis::linear(
                    self.ratio_label.clone(),
                    *self.range_db.start(),
                    *self.range_db.end(),
                ),
                Axis::log(self.probability_label.clone(), self.least_probability, 1.0),
            );
            for curve in self.curves.iter().rev() {
                curve.draw(scene, chart, &self.range_db);
            }
            if let Some(point) = &self.operating_point {
                point.draw(scene, chart, &self.curves);
            }
            marks(scene, chart);
        };
        Figure { legend, ..Figure::new(description, height, draw) }
    }
}
