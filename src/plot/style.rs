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
    /// For curves that are pinned to compare with.
    pub const PINNED: [Self; 4] = [
        Self::new(Tone::Channel, 1.8),
        Self::new(Tone::Channel, 1.8).dashed(),
        Self::new(Tone::Discarded, 1.8),
        Self::new(Tone::Ink, 1.4).dashed(),
    ];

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

    /// The lengths of a dash and of a gap.
    pub fn dashes(self) -> Option<[f64; 2]> {
        self.dashed.then_some([3.0 + 1.5 * self.width, 2.5 + self.width])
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

impl Swatch {
    pub fn pen(self) -> Pen {
        match self {
            Self::Line(pen) | Self::Area(pen) => pen,
            Self::Dot(tone) | Self::Ring(tone) => tone.into(),
        }
    }
}

impl From<Pen> for Swatch {
    fn from(pen: Pen) -> Self {
        Self::Line(pen)
    }
}

/// A label's face. Labels are centred on their point unless told otherwise.
#[derive(Clone, Copy)]
pub struct Font {
    pub tone: Tone,
    pub size: f64,
    pub digits: bool,
    pub bold: bool,
    pub anchor: HPos,
    pub upright: bool,
    pub opacity: f64,
}

impl Font {
    /// For ticks and captions.
    pub const QUIET: Self = Self::new(Tone::Quiet, 13.0);

    pub const fn new(tone: Tone, size: f64) -> Self {
        Self {
            tone,
            size,
            digits: false,
            bold: false,
            anchor: HPos::Center,
            upright: true,
            opacity: 1.0,
        }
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

    pub fn family(self) -> &'static str {
        if self.digits { "'Eyeopener Digits', monospace" } else { "'Eyeopener Text', sans-serif" }
    }

    /// About how wide `text` is. An estimate keeps layout the same on every backend.
    pub fn width(self, text: &str) -> f64 {
        text.chars().count() as f64 * self.size * if self.digits { 0.6 } else { 0.5 }
    }
}
