//! How lines, areas and labels look.

use plotters::style::text_anchor::HPos;

use crate::text::Tone;

/// A line, or the paint of an area.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub tone: Tone,
    pub width: f64,
    pub opacity: f64,
    pub dashed: bool,
}

impl Pen {
    pub const fn new(tone: Tone, width: f64) -> Self {
        Self { tone, width, opacity: 1.0, dashed: false }
    }

    /// See-through paint for an area.
    pub const fn wash(tone: Tone, opacity: f64) -> Self {
        Self::new(tone, 1.0).faded(opacity)
    }

    pub const fn faded(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    pub const fn dashed(self) -> Self {
        Self { dashed: true, ..self }
    }
}

impl From<Tone> for Pen {
    fn from(tone: Tone) -> Self {
        Self::new(tone, 1.0)
    }
}

/// The sample beside an entry of a legend.
#[derive(Clone, Copy)]
pub enum Swatch {
    Line(Pen),
    Area(Pen),
    Dot(Tone),
    Ring(Tone),
}

impl From<Pen> for Swatch {
    fn from(pen: Pen) -> Self {
        Self::Line(pen)
    }
}

/// A label's face. Labels are centred on their point unless told otherwise.
#[derive(Clone, Copy)]
pub struct Font {
    pub(super) tone: Tone,
    pub(super) size: f64,
    pub(super) digits: bool,
    pub(super) bold: bool,
    pub(super) anchor: HPos,
    pub(super) upright: bool,
}

impl Font {
    /// For ticks and captions.
    pub const QUIET: Self = Self::new(Tone::Quiet, 13.0);

    pub const fn new(tone: Tone, size: f64) -> Self {
        Self { tone, size, digits: false, bold: false, anchor: HPos::Center, upright: true }
    }

    pub const fn digits(self) -> Self {
        Self { digits: true, ..self }
    }

    pub const fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    /// Starting at the point.
    pub const fn left(self) -> Self {
        Self { anchor: HPos::Left, ..self }
    }

    /// Ending at the point.
    pub const fn right(self) -> Self {
        Self { anchor: HPos::Right, ..self }
    }

    /// Reading upwards.
    pub const fn turned(self) -> Self {
        Self { upright: false, ..self }
    }

    /// About how wide `text` is. An estimate keeps layout the same on every backend.
    pub fn width(self, text: &str) -> f64 {
        text.chars().count() as f64 * self.size * if self.digits { 0.6 } else { 0.5 }
    }
}
