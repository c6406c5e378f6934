//! Above the trellis: the bits sent, and under them what arrived, to be flipped or dragged.

use std::rc::Rc;

use super::{labels::DROPPED, puncturing::DROPPED_WASH, steps::Run};
use crate::{
    coding::{Observation, unpack},
    notation::show,
    plot::{
        Area, Font, Pen, Point, Scene, TrellisGrid,
        viterbi::{TrellisSearch, short},
    },
    simulation::Decision,
    text::{Text, Tone, t},
};

pub const ERASED: Tone = Tone::Channel;
const ROW_HEIGHT: f64 = 30.0;
const BIT_PITCH: f64 = 27.0;
const VALUE_PITCH: f64 = 36.0;
/// A soft value's track reaches this far to each side of zero.
const TRACK_REACH: f64 = 2.0;
const PIXELS_PER_UNIT: f64 = 14.0;

pub struct Header {
    run: Rc<Run>,
}

impl Header {
    pub fn new(run: &Rc<Run>) -> Self {
        Self { run: run.clone() }
    }

    /// The width and height of one received entry.
    fn entry_size(&self) -> (f64, f64) {
        match self.run.arrival.decision {
            Decision::Hard => (BIT_PITCH, ROW_HEIGHT),
            Decision::Soft => (VALUE_PITCH, 2.0 * TRACK_REACH * PIXELS_PER_UNIT + 26.0),
        }
    }

    fn received_top(&self) -> f64 {
        if self.run.sent.is_some() { ROW_HEIGHT } else { 4.0 }
    }

    /// The level of the bits, or of zero on the tracks.
    fn received_level(&self) -> f64 {
        self.received_top()
            + match self.run.arrival.decision {
                Decision::Hard => ROW_HEIGHT / 2.0,
                Decision::Soft => TRACK_REACH * PIXELS_PER_UNIT + 4.0,
            }
    }

    pub fn height(&self) -> f64 {
        self.received_top() + self.entry_size().1 + 4.0
    }

    /// Room for a stage's entries, and for a branch's tag between two nodes.
    pub fn stage_width(&self) -> f64 {
        let for_tag = match self.run.arrival.decision {
            Decision::Hard if self.run.steps_by_state() => 82.0,
            Decision::Hard => 0.0,
            Decision::Soft => 116.0,
        };
        (self.entry_size().0 * self.run.code.n() as f64 + 14.0).max(for_tag)
    }

    /// The level and the name of each row, and of the bit at each end of the tracks.
    pub fn names(&self) -> Vec<(f64, Text)> {
        let (arrival, zero) = (&self.run.arrival, self.received_level());
        let mut names = vec![(zero, t!("convolutional.received"))];
        names.splice(
            ..0,
            self.run.sent.as_ref().map(|_| (ROW_HEIGHT / 2.0, t!("convolutional.sent"))),
        );
        if arrival.decision == Decision::Soft {
            names.extend([true, false].map(|bit| {
                let level = arrival.mapping.level(bit);
                (
                    zero - 20.0 * level,
                    t!("convolutional.level", level = show::signed(level), bit = u8::from(bit)),
                )
            }));
        }
        names
    }

    /// Draws one stage. Its sent bits show once it is `encoded`.
    pub fn draw(&self, scene: &mut Scene, grid: TrellisGrid, stage: usize, encoded: bool) {
        let (arrival, n) = (&self.run.arrival, self.run.code.n());
        for (place, &entry) in arrival.stage(stage).iter().enumerate() {
            let x =
                grid.middle(stage) + (place as f64 - (n - 1) as f64 / 2.0) * self.entry_size().0;
            if grid.hides(x) {
                continue;
            }
            let sent =
                self.run.sent.as_ref().and_then(|sent| unpack(sent[stage].output, n).nth(place));
            let (centre, index) = ((x, self.received_level()), stage * n + place);
            let is_wrong = sent.is_some_and(|bit| arrival.is_wrong(index, bit));
            if let Some(bit) = sent.filter(|_| encoded) {
                let (y, is_dropped) = (ROW_HEIGHT / 2.0, entry == Observation::Dropped);
                let tone = if is_dropped { Tone::Quiet } else { Tone::Sent };
                scene.label((x, y), u8::from(bit), Font::new(tone, 15.0).digits());
                if is_dropped {
                    scene.line([(x - 7.0, y + 7.0), (x + 7.0, y - 7.0)], Pen::new(tone, 1.4));
                }
            }
            match entry {
                Observation::Bit(bit) => {
                    let tone = is_wrong.then_some(Tone::Error);
                    self.draw_cell(scene, centre, (u8::from(bit).into(), tone), index, !bit)
                }
                Observation::Erased => self.draw_cell(
                    scene,
                    centre,
                    ("?".into(), Some(ERASED)),
                    index,
                    sent == Some(true),
                ),
                Observation::Value(value) => self.draw_value(scene, centre, value, index, is_wrong),
                Observation::Dropped => {
                    scene.fill(Area::around(centre, BIT_PITCH - 3.0, 26.0), 5.0, DROPPED_WASH);
                    scene.label(centre, DROPPED, Font::new(Tone::Quiet, 15.0).digits());
                }
            }
        }
    }

    /// A click makes the entry at `index` a clean `bit`.
    fn draw_cell(
        &self,
        scene: &mut Scene,
        centre: Point,
        (symbol, tone): (Text, Option<Tone>),
        index: usize,
        bit: bool,
    ) {
        let run = self.run.clone();
        scene.cell(Area::around(centre, BIT_PITCH - 3.0, 26.0), symbol, tone);
        scene.on_click(Area::around(centre, BIT_PITCH + 8.0, 40.0), move || {
            run.arrival.edit(&[index], run.arrival.noiseless(bit))
        });
    }

    fn draw_value(
        &self,
        scene: &mut Scene,
        (x, zero): Point,
        value: f64,
        index: usize,
        is_wrong: bool,
    ) {
        let (run, reach) = (self.run.clone(), TRACK_REACH * PIXELS_PER_UNIT);
        let tone = if is_wrong { Tone::Error } else { Tone::Ink };
        let knob = (x, zero - (value * PIXELS_PER_UNIT).clamp(-reach, reach));
        scene.line([(x, zero - reach), (x, zero + reach)], Pen::new(Tone::Rule, 3.0));
        scene.line([(x - VALUE_PITCH / 2.0, zero), (x + VALUE_PITCH / 2.0, zero)], Tone::Discarded);
        scene.line([(x, zero), knob], Pen::new(tone, 3.0));
        scene.ring(knob, 5.5, Pen::new(tone, 2.2));
        let font = Font::new(tone, 12.5);
        scene.label(
            (x, zero + reach + 14.0),
            short(value),
            if is_wrong { font.bold() } else { font },
        );
        scene.on_drag(Area::around((x, zero), VALUE_PITCH, 2.0 * reach + 16.0), move |(_, y)| {
            let value = show::snap((zero - y).clamp(-reach, reach) / PIXELS_PER_UNIT, 0.1);
            run.arrival.edit(&[index], Observation::Value(value))
        });
    }
}
