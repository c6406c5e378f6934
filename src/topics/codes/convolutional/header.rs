//! Above the trellis: the bits sent, and under them what arrived, to be flipped or dragged.

use std::rc::Rc;

use super::{RECEIVED, steps::Run};
use crate::{
    coding::{Received, unpack},
    link::Edit,
    notation::{show, words::grouped},
    plot::{
        Area, Font, Pen, Point, Scene, TrellisGrid,
        viterbi::{TrellisSearch, short},
    },
    text::{Text, Tone, t},
};

const ROW_HEIGHT: f64 = 30.0;
const BIT_PITCH: f64 = 27.0;
const VALUE_PITCH: f64 = 36.0;
/// A soft value's track reaches this far to each side of zero.
const TRACK_REACH: f64 = 2.0;
const PIXELS_PER_UNIT: f64 = 14.0;

/// What arrived, shared with the many edits that each change one entry of it.
enum Entries {
    Bits(Rc<[bool]>),
    Values(Rc<[f64]>),
}

pub struct Header {
    run: Rc<Run>,
    entries: Entries,
}

impl Header {
    pub fn new(run: &Rc<Run>) -> Self {
        let entries = match &run.received {
            Received::Hard(bits) => Entries::Bits(bits[..].into()),
            Received::Soft(values) => Entries::Values(values[..].into()),
        };
        Self { run: run.clone(), entries }
    }

    /// The width and height of one received entry.
    fn entry_size(&self) -> (f64, f64) {
        match self.entries {
            Entries::Bits(_) => (BIT_PITCH, ROW_HEIGHT),
            Entries::Values(_) => (VALUE_PITCH, 2.0 * TRACK_REACH * PIXELS_PER_UNIT + 26.0),
        }
    }

    fn received_top(&self) -> f64 {
        if self.run.sent.is_some() { ROW_HEIGHT } else { 4.0 }
    }

    /// The level of the bits, or of zero on the tracks.
    fn received_level(&self) -> f64 {
        self.received_top()
            + match self.entries {
                Entries::Bits(_) => ROW_HEIGHT / 2.0,
                Entries::Values(_) => TRACK_REACH * PIXELS_PER_UNIT + 4.0,
            }
    }

    pub fn height(&self) -> f64 {
        self.received_top() + self.entry_size().1 + 4.0
    }

    /// Room for a stage's entries, and for a branch's tag between two nodes.
    pub fn stage_width(&self) -> f64 {
        let for_tag = match self.entries {
            Entries::Bits(_) if self.run.steps_by_state() => 82.0,
            Entries::Bits(_) => 0.0,
            Entries::Values(_) => 116.0,
        };
        (self.entry_size().0 * self.run.code.n() as f64 + 14.0).max(for_tag)
    }

    /// The level and the name of each row.
    pub fn names(&self) -> impl Iterator<Item = (f64, Text)> {
        let sent = self.run.sent.as_ref().map(|_| (ROW_HEIGHT / 2.0, t!("convolutional.sent")));
        sent.into_iter().chain([(self.received_level(), t!("convolutional.received"))])
    }

    /// Draws one stage. Its sent bits show once it is `encoded`.
    pub fn draw(&self, scene: &mut Scene, grid: TrellisGrid, stage: usize, encoded: bool) {
        let n = self.run.code.n();
        for place in 0..n {
            let x =
                grid.middle(stage) + (place as f64 - (n - 1) as f64 / 2.0) * self.entry_size().0;
            if grid.hides(x) {
                continue;
            }
            let sent =
                self.run.sent.as_ref().and_then(|sent| unpack(sent[stage].output, n).nth(place));
            if let Some(bit) = sent.filter(|_| encoded) {
                let font = Font::new(Tone::Sent, 15.0).digits();
                scene.label((x, ROW_HEIGHT / 2.0), u8::from(bit), font);
            }
            let (centre, index) = ((x, self.received_level()), stage * n + place);
            match &self.entries {
                Entries::Bits(bits) => draw_bit(scene, centre, bits.clone(), index, sent, n),
                Entries::Values(values) => draw_value(scene, centre, values.clone(), index, sent),
            }
        }
    }
}

fn draw_bit(
    scene: &mut Scene,
    centre: Point,
    bits: Rc<[bool]>,
    index: usize,
    sent: Option<bool>,
    n: usize,
) {
    let tone = (sent == Some(!bits[index])).then_some(Tone::Error);
    scene.cell(Area::around(centre, BIT_PITCH - 3.0, 26.0), u8::from(bits[index]), tone);
    scene.on_click(Area::around(centre, BIT_PITCH + 8.0, 40.0), move || {
        let mut bits = bits.to_vec();
        bits[index] ^= true;
        Edit::set(RECEIVED, grouped(&bits, n))
    });
}

fn draw_value(
    scene: &mut Scene,
    (x, zero): Point,
    values: Rc<[f64]>,
    index: usize,
    sent: Option<bool>,
) {
    let (value, reach) = (values[index], TRACK_REACH * PIXELS_PER_UNIT);
    let wrong = sent.is_some_and(|bit| value * Received::level(bit) < 0.0);
    let tone = if wrong { Tone::Error } else { Tone::Ink };
    let knob = (x, zero - (value * PIXELS_PER_UNIT).clamp(-reach, reach));
    scene.line([(x, zero - reach), (x, zero + reach)], Pen::new(Tone::Rule, 3.0));
    scene.line([(x - VALUE_PITCH / 2.0, zero), (x + VALUE_PITCH / 2.0, zero)], Tone::Discarded);
    scene.line([(x, zero), knob], Pen::new(tone, 3.0));
    scene.ring(knob, 5.5, Pen::new(tone, 2.2));
    let font = Font::new(tone, 12.5);
    scene.label((x, zero + reach + 14.0), short(value), if wrong { font.bold() } else { font });
    scene.on_drag(Area::around((x, zero), VALUE_PITCH, 2.0 * reach + 16.0), move |(_, y)| {
        let mut values = values.to_vec();
        values[index] = show::snap((zero - y).clamp(-reach, reach) / PIXELS_PER_UNIT, 0.1);
        Edit::set(RECEIVED, show::plain_list(&values))
    });
}
