//! A figure that stands alone: filling a screen, or with its title and legend drawn under it.

use super::{Area, Figure, Font, Pen, Scene, Swatch, View};
use crate::{notation::readable, text::Tone};

/// A figure that pans is widened up to this.
const MAX_WIDTH: f64 = 2000.0;
/// A screen that is this many pixels of a figure wide can be read from the back row.
const LEGIBLE_WIDTH: f64 = 720.0;
/// A figure that has only part of the screen is still magnified this much, while it keeps a phone's width.
const LEAST_ZOOM: f64 = 1.35;
const PHONE_WIDTH: f64 = 320.0;
/// It shrinks down to this to be seen whole. A still wider one pans.
const WHOLE_ZOOM: f64 = 0.85;
const LINE: f64 = 22.0;

impl Figure {
    /// Laid out wide enough that it need not pan.
    pub fn unpanned(&self, width: f64, step: usize) -> Scene {
        let view = |width| View { width, step, ..View::default() };
        self.scene(view(self.scene(view(width)).extent.0.min(MAX_WIDTH).max(width)))
    }

    fn pans(&self, width: f64) -> bool {
        self.scene(View { width, ..View::default() }).extent.0 > width + 1.0
    }

    /// Whether it is too wide to be seen whole and read in so much of a screen.
    pub fn outgrows(&self, width: f64) -> bool {
        self.pans(width / WHOLE_ZOOM)
    }

    /// The magnification at which the figure fills a screen, and its height before that.
    pub fn fitted(&self, width: f64, room: f64) -> (f64, f64) {
        let legible = (width / LEGIBLE_WIDTH).max(LEAST_ZOOM.min(width / PHONE_WIDTH)).max(1.0);
        // A lone chart takes any height, up to a square.
        let zoom = legible.min(room / 250.0).max(1.0);
        let scene = self.scene(View { width: width / zoom, ..View::default() });
        if matches!(&scene.plotted[..], [only] if only.area.top < 30.0 && only.area.bottom() > scene.height - 45.0)
        {
            return (zoom, (room.min(width) / zoom).floor());
        }
        let zooms = (0..120).map(|shrunk| legible * 1.1 * 0.98f64.powi(shrunk));
        let mut fitting = zooms.filter(|zoom| self.height(width / zoom) * zoom <= room).peekable();
        let largest = fitting.peek().copied().unwrap_or(0.1);
        let is_whole = |zoom: &f64| !self.pans(width / zoom);
        let zoom = fitting
            .take_while(|&zoom| zoom >= WHOLE_ZOOM)
            .step_by(2)
            .find(is_whole)
            // One that pans all the same is magnified no more than the back row needs, so that more of it shows.
            .unwrap_or(largest.min((width / LEGIBLE_WIDTH).max(1.0)));
        (zoom, self.height(width / zoom))
    }

    pub fn poster(&self, width: f64, step: usize) -> Scene {
        let mut scene = self.unpanned(width, step);
        let (top, font) = (scene.height, Font::new(Tone::Ink, 13.0).left());
        let (mut x, mut y) = (6.0, top + LINE / 2.0 + 4.0);
        // A picture needs a background, and the legend covers whatever would have panned into view.
        scene.shapes.insert(
            0,
            super::Shape::Polygon(
                Area::new(0.0, 0.0, scene.view.width, top + 1.0).outline(0.0),
                Tone::Panel.into(),
            ),
        );
        scene.fill(Area::new(0.0, top, scene.view.width, 10.0 * LINE), 0.0, Tone::Panel);
        for (swatch, text) in self
            .title
            .iter()
            .map(|title| (None, title))
            .chain(self.legend.iter().map(|(swatch, text)| (Some(*swatch), text)))
        {
            let text = readable(text);
            let size = font.width(&text) + 44.0;
            if x + size > scene.view.width {
                (x, y) = (6.0, y + LINE);
            }
            match swatch {
                Some(Swatch::Line(pen)) => scene.line([(x, y), (x + 20.0, y)], pen),
                Some(Swatch::Area(pen)) => scene.fill(Area::new(x, y - 5.0, 20.0, 10.0), 0.0, pen),
                Some(Swatch::Dot(tone)) => scene.dot((x + 14.0, y), 4.5, tone),
                Some(Swatch::Ring(tone)) => scene.ring((x + 14.0, y), 4.5, Pen::new(tone, 1.8)),
                None => {}
            }
            scene.label(
                (x + if swatch.is_some() { 26.0 } else { 0.0 }, y),
                text,
                if swatch.is_some() { font } else { font.bold() },
            );
            x += size;
            scene.height = y + LINE / 2.0;
        }
        scene
    }
}
