//! A trellis that pans: states down, time across, and room above each stage for what belongs to it.

use std::ops::Range;

use super::{Area, Font, Pen, Point, Scene};
use crate::text::{Text, Tone};

/// Up to this many states each has a name and room for a number. More are drawn as a fine mesh.
const MAX_ROOMY_STATES: usize = 16;
const MAX_STAGE_WIDTH: f64 = 300.0;
/// Between the outermost nodes and the edge.
const MARGIN: f64 = 24.0;

/// The size of a trellis, before it is fitted to a width.
#[derive(Clone, Copy)]
pub struct TrellisShape {
    pub states: usize,
    pub stages: usize,
    /// The height kept free above the first state.
    pub header: f64,
    /// The width kept for names at the left, which does not pan.
    pub gutter: f64,
    /// Where stages would be narrower than this, the trellis pans.
    pub least_stage_width: f64,
}

impl TrellisShape {
    pub fn is_roomy(self) -> bool {
        self.states <= MAX_ROOMY_STATES
    }

    fn row_height(self) -> f64 {
        let all_rows: f64 = if self.states <= 8 { 252.0 } else { 330.0 };
        (all_rows / (self.states.max(2) - 1) as f64).min(72.0)
    }

    pub fn height(self) -> f64 {
        self.header + (self.states - 1) as f64 * self.row_height() + 2.0 * MARGIN
    }
}

/// A trellis fitted to a scene. It maps instants and states to pixels; stage t follows instant t.
#[derive(Clone, Copy)]
pub struct TrellisGrid {
    shape: TrellisShape,
    stage_width: f64,
    /// Where instant 0 stands after panning.
    origin: f64,
    view_width: f64,
}

impl Scene {
    pub fn trellis(&mut self, shape: TrellisShape) -> TrellisGrid {
        let (stages, sides) = (shape.stages as f64, shape.gutter + 2.0 * MARGIN);
        let fitted = (self.view.width - sides) / stages;
        let stage_width = fitted.min(MAX_STAGE_WIDTH).max(shape.least_stage_width);
        self.extent.0 = (sides + stages * stage_width).floor().max(self.view.width);
        let scroll = self.view.scroll.0.min(self.extent.0 - self.view.width);
        let origin = shape.gutter + MARGIN - scroll;
        TrellisGrid { shape, stage_width, origin, view_width: self.view.width }
    }
}

impl TrellisGrid {
    pub fn at(self, instant: usize, state: usize) -> Point {
        let top = self.shape.header + MARGIN;
        (
            self.origin + instant as f64 * self.stage_width,
            top + state as f64 * self.shape.row_height(),
        )
    }

    /// The stages in view.
    pub fn stages(self) -> Range<usize> {
        let stage = |x: f64| ((x - self.origin) / self.stage_width).max(0.0) as usize;
        stage(self.shape.gutter)..self.shape.stages.min(stage(self.view_width) + 1)
    }

    /// The instants at the ends of the stages in view.
    pub fn instants(self) -> Range<usize> {
        self.stages().start..self.stages().end + 1
    }

    /// Whether `x` has panned out of sight under the names.
    pub fn hides(self, x: f64) -> bool {
        x < self.shape.gutter
    }

    /// The middle of a stage, across.
    pub fn middle(self, stage: usize) -> f64 {
        self.at(stage, 0).0 + self.stage_width / 2.0
    }

    /// Lights the stage that the step is about, and keeps it in view.
    pub fn focus(self, scene: &mut Scene, stage: usize) {
        let band = Area::new(self.at(stage, 0).0, 0.0, self.stage_width, scene.height);
        scene.fill(band.inset(1.0, 1.0, 1.0, 1.0), 9.0, Tone::Focus);
        let across = self.shape.gutter + MARGIN + (stage as f64 + 0.5) * self.stage_width;
        scene.follow = Some((across, scene.height / 2.0));
    }

    pub fn branch(self, scene: &mut Scene, stage: usize, (from, to): (usize, usize), pen: Pen) {
        scene.line([self.at(stage, from), self.at(stage + 1, to)], pen);
    }

    /// A note on the middle of a branch.
    pub fn tag(
        self,
        scene: &mut Scene,
        stage: usize,
        (from, to): (usize, usize),

        text: &str,
        tone: Tone,
    ) {
        let (from, to) = (self.at(stage, from), self.at(stage + 1, to));
        let centre = (from.0.midpoint(to.0), from.1.midpoint(to.1));
        let font = Font::new(tone, 12.0).digits();
        scene.frame(Area::around(centre, font.width(text) + 12.0, 19.0), 9.5, tone);
        scene.label(centre, text, font);
    }

    /// A state that holds no number.
    pub fn point(self, scene: &mut Scene, instant: usize, state: usize) {
        scene.dot(self.at(instant, state), 3.0, Tone::Discarded);
    }

    /// A state with a number in it, filled with its tone if it has one.
    pub fn node(
        self,
        scene: &mut Scene,
        instant: usize,
        state: usize,
        text: &str,
        tone: Option<Tone>,
    ) {
        let centre = self.at(instant, state);
        let height = (self.shape.row_height() - 2.0).clamp(20.0, 29.0);
        let size = if text.len() > 2 || height < 24.0 { 12.5 } else { 15.0 };
        let font = Font::new(tone.map_or(Tone::Ink, |_| Tone::Panel), size).bold();
        let area = Area::around(centre, height.max(font.width(text) + 10.0), height);
        match tone {
            Some(tone) => scene.fill(area, height / 2.0, tone),
            None => scene.frame(area, height / 2.0, Pen::new(Tone::Ink, 1.4)),
        }
        scene.label(centre, text, font);
    }

    /// Names the states and the rows of the header. It comes last, to cover what has panned under it.
    pub fn name_rows(
        self,
        scene: &mut Scene,
        header: impl IntoIterator<Item = (f64, Text)>,
        name: impl Fn(usize) -> String,
    ) {
        let TrellisShape { states, gutter, .. } = self.shape;
        scene.fill(Area::new(0.0, 0.0, gutter, scene.height), 0.0, Tone::Panel);
        for (y, text) in header {
            scene.label((0.0, y), text, Font::QUIET.left());
        }
        let font = Font::new(Tone::Quiet, if states <= 8 { 15.0 } else { 12.0 }).digits().right();
        for state in (0..states).step_by(states.div_ceil(MAX_ROOMY_STATES)) {
            scene.label((gutter - 8.0, self.at(0, state).1), name(state), font);
        }
    }
}
