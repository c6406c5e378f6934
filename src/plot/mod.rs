//! Figures. A topic lays one out as a [`Scene`] of shapes and hit regions, in CSS pixels, and
//! [`paint`] draws that with plotters on any backend.

mod chart;
pub mod encoder;
mod error_rate;
mod geometry;
mod motion;
mod paint;
mod poster;
mod scene;
mod sketch;
mod stems;
mod style;
mod timeline;
mod trellis;
pub mod viterbi;

use std::rc::Rc;

pub use chart::{Axis, Chart, sample, thinned};
pub use error_rate::{Curve, ErrorRateChart, OperatingPoint};
pub use geometry::{Area, Point};
pub use motion::Motion;
pub use paint::{SUBPIXELS, paint};
pub use scene::{Action, Plotted, Scene, Series, Shape, View};
pub use sketch::Sketch;
pub use stems::stems;
pub use style::{Font, Pen, Swatch};
pub use timeline::Timeline;
pub use trellis::{TrellisGrid, TrellisShape};

use crate::text::Text;

/// A figure that can be laid out at any width.
#[derive(Clone)]
pub struct Figure {
    /// What it shows now, for readers who cannot see it. Plain words, with no LaTeX.
    pub description: Text,
    pub title: Option<Text>,
    pub legend: Vec<(Swatch, Text)>,
    height: Rc<dyn Fn(f64) -> f64>,
    draw: Rc<dyn Fn(&mut Scene)>,
}

impl Figure {
    /// `height` gives the height for a width. `draw` runs only while the figure is in view, so work
    /// that only the picture needs belongs inside it.
    pub fn new(
        description: Text,
        height: impl Fn(f64) -> f64 + 'static,
        draw: impl Fn(&mut Scene) + 'static,
    ) -> Self {
        Self {
            description,
            title: None,
            legend: Vec::new(),
            height: Rc::new(height),
            draw: Rc::new(draw),
        }
    }

    pub fn titled(self, title: Text) -> Self {
        Self { title: Some(title), ..self }
    }

    /// Adds an entry to the legend.
    pub fn key(mut self, swatch: impl Into<Swatch>, meaning: Text) -> Self {
        self.legend.push((swatch.into(), meaning));
        self
    }

    pub fn height(&self, width: f64) -> f64 {
        (self.height)(width).round()
    }

    pub fn scene(&self, view: View) -> Scene {
        let mut scene = Scene::new(view.height.unwrap_or_else(|| self.height(view.width)), view);
        (self.draw)(&mut scene);
        scene
    }
}
