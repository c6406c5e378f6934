//! Sampled signals as rows of bars, aligned in time.

use std::ops::Range;

use num_complex::Complex64;

use super::{Area, Font, Pen, Scene};
use crate::{
    notation::show,
    text::{Text, Tone},
};

/// The width kept for the names of the rows, which does not pan.
const GUTTER: f64 = 66.0;

/// Samples from left to right, in rows that pan together.
#[derive(Clone, Copy)]
pub struct Timeline {
    pub pitch: f64,
    origin: f64,
    count: usize,
}

impl Timeline {
    pub fn new(scene: &mut Scene, count: usize, least_pitch: f64) -> Self {
        let pitch = ((scene.view.width - GUTTER - 2.0) / count as f64).max(least_pitch);
        scene.extent.0 = (GUTTER + pitch * count as f64).floor().max(scene.view.width);
        Self { pitch, origin: GUTTER - scene.view.scroll.0, count }
    }

    pub fn visible(self, scene: &Scene) -> Range<usize> {
        let index = |x: f64| ((x - self.origin) / self.pitch) as usize;
        index(GUTTER)..self.count.min(index(scene.view.width) + 1)
    }

    /// The box over these samples.
    pub fn span(self, samples: Range<usize>, top: f64, height: f64) -> Area {
        Area::new(
            self.origin + samples.start as f64 * self.pitch,
            top,
            samples.len() as f64 * self.pitch,
            height,
        )
    }

    /// Keeps a sample in view.
    pub fn follow(self, scene: &mut Scene, sample: usize) {
        scene.follow = Some((GUTTER + sample as f64 * self.pitch, 0.0));
    }

    /// A bar for the real part and a grey one for any imaginary part, with `size` filling half the box.
    pub fn bar(scene: &mut Scene, cell: Area, value: Complex64, size: f64, tone: Tone) {
        let ((x, y), half) = (cell.centre(), cell.height / 2.0 - 3.0);
        let reach = |part: f64| half * part / size.max(f64::MIN_POSITIVE);
        scene.line([(cell.left, y), (cell.right(), y)], Tone::Discarded);
        let width = if value.im == 0.0 { cell.width - 2.0 } else { 0.42 * cell.width };
        let shift = if value.im == 0.0 { 0.0 } else { 0.22 * cell.width };
        for (x, part, tone) in [(x - shift, value.re, tone), (x + shift, value.im, Tone::Discarded)]
        {
            scene.line([(x, y), (x, y - reach(part))], Pen::new(tone, width).faded(0.6));
        }
        let label =
            show::complex(Complex64::new(show::snap(value.re, 0.01), show::snap(value.im, 0.01)))
                .shown;
        if Font::QUIET.width(&label) < cell.width - 2.0 {
            let below =
                if value.re * value.im < 0.0 { 0.0 } else { 10f64.copysign(value.re + value.im) };
            if below == 0.0 {
                scene.fill(
                    Area::around((x, y), Font::QUIET.width(&label) + 6.0, 16.0),
                    4.0,
                    Tone::Panel,
                );
            }
            scene.label((x, y + below), label, Font::new(Tone::Ink, 13.0));
        }
    }

    /// Comes last, to cover what has panned under the names.
    pub fn name_rows(scene: &mut Scene, names: impl IntoIterator<Item = (f64, Text)>) {
        scene.fill(Area::new(0.0, 0.0, GUTTER - 1.0, scene.height), 0.0, Tone::Panel);
        names.into_iter().for_each(|(y, name)| scene.label((0.0, y), name, Font::QUIET.left()));
    }
}
