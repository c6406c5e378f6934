//! The figure while the decoders take turns: what arrived, the paths decided, and each bit's ratio.

use std::rc::Rc;

use super::{DECIDED, Picture, rows::RATIOS};
use crate::{
    link::Edit,
    notation::{show, words::word},
    plot::{Area, Font, Pen, Point, Scene, viterbi},
    text::Tone,
    topics::codes::turbo::{
        EBN0, LLR,
        run::{Moment, Run, Sweep},
        writing::brief,
    },
};

/// How far from its axis a knob goes, and the ratio there. A drag may go on past it.
const SWING: f64 = 17.0;
const FULL_SWING: f64 = 4.0;
const DRAG_STEP: f64 = 0.5;
const MAX_DRAGGED: f64 = 30.0;
const VALUE: Font = Font::new(Tone::Ink, 13.0);

impl Picture<'_> {
    pub(super) fn draw_decoding(&self, scene: &mut Scene, run: &Rc<Run>) {
        let moment = run.moment(scene.view.step);
        let (finished, sweeping, handing) = match moment {
            Moment::Start => (0, None, None),
            Moment::Stage { turn, sweep, stage } => (turn, Some((sweep, stage)), None),
            Moment::HandOver { turn } => (turn + 1, None, Some(turn % 2)),
            Moment::Done => (run.turns.len(), None, None),
        };
        if let Some((_, stage)) = sweeping {
            self.grid.focus(scene, stage);
        }
        for decoder in 0..self.rows.encoders {
            if let Some((sweep, stage)) = sweeping.filter(|_| decoder == finished) {
                self.draw_sweep(scene, run, decoder, sweep, stage);
                continue;
            }
            if let Some(path) = self.problem.paths.get(decoder) {
                let states = self.grid.instants().map(|instant| {
                    let state = instant.checked_sub(1).map_or(0, |stage| path[stage].to);
                    self.at(decoder, instant, state)
                });
                scene.line(states, Pen { width: 9.0, ..viterbi::SENT_TRAIL });
            }
            self.draw_mesh(scene, decoder);
            if let Some(turn) = (0..finished).rfind(|turn| turn % 2 == decoder) {
                let path = self.code.path(decoder, &run.turns[turn].decisions());
                self.draw_path(scene, decoder, &path, DECIDED);
            }
        }
        let lit = sweeping.map(|(_, stage)| self.code.bit_at(finished, stage));
        self.draw_wires(scene, lit, handing);
        self.draw_received(scene, run);

        let all = run.turns.iter().flat_map(|turn| turn.posteriors.iter().copied());
        let channel = (0..run.length()).map(|bit| run.ratio(0, bit));
        let largest = all.chain(channel).fold(1.0, |most, ratio| ratio.abs().max(most));
        for bit in self.grid.stages() {
            let is_combined = matches!(sweeping, Some((Sweep::Combine, stage)) if self.stages[finished][bit] <= stage);
            self.draw_ratios(scene, run, bit, finished + usize::from(is_combined), largest);
        }
    }

    /// Each received ratio is a stem with a knob, and its value stands on the other side of the axis.
    fn draw_received(&self, scene: &mut Scene, run: &Rc<Run>) {
        let (view, codeword) =
            (self.grid.stages(), run.sent.as_ref().map(|sent| self.code.encode(sent)));
        for axis in (0..self.rows.encoders).map(|encoder| self.rows.samples(encoder)) {
            scene.line(
                [view.start, view.end].map(|instant| (self.across(instant, 0.0), axis)),
                Tone::Rule,
            );
        }
        for (place, name, (x, axis)) in self.code_bits() {
            let ratio = run.llr[place];
            let is_wrong =
                ratio != 0.0 && codeword.as_ref().is_some_and(|sent| sent[place] != (ratio < 0.0));
            let tone = if is_wrong { Tone::Error } else { Tone::Channel };
            let knob = (x, axis - SWING * (ratio / FULL_SWING).clamp(-1.0, 1.0));
            scene.line([(x, axis), knob], Pen::new(tone, 2.0));
            scene.knob(knob, tone);
            let side = if ratio < 0.0 { -15.0 } else { 16.0 };
            self.draw_value(scene, (x, axis + side), brief(ratio), is_wrong, VALUE);
            self.name_bit(scene, name, (x, axis));
            if self.grid.hides(x) {
                continue;
            }
            let run = Rc::clone(run);
            scene.on_drag(Area::around(knob, 36.0, 36.0), move |(_, y)| {
                let mut llr = run.llr.clone();
                let dragged = FULL_SWING * (axis - y) / SWING;
                llr[place] = show::snap(dragged.clamp(-MAX_DRAGGED, MAX_DRAGGED), DRAG_STEP);
                Edit::set(LLR, show::faithful_list(&llr)).and(EBN0, "")
            });
        }
    }

    /// What disagrees with the message is marked with a cross as well as a colour.
    fn draw_value(&self, scene: &mut Scene, at: Point, text: String, is_wrong: bool, font: Font) {
        match is_wrong {
            true => scene.label(at, format!("{text} ×"), Font { tone: Tone::Error, ..font }),
            false => scene.label(at, text, font),
        }
    }

    /// A bar for the channel's ratio and one for each turn so far, and then the last as a number and as a bit.
    fn draw_ratios(&self, scene: &mut Scene, run: &Run, bit: usize, turns: usize, largest: f64) {
        let (axis, middle) = (self.rows.ratios() + RATIOS / 2.0, self.grid.middle(bit));
        let pitch = (54.0 / (run.turns.len() + 1) as f64).min(16.0);
        let left = middle + 2.0 - pitch * (run.turns.len() + 1) as f64;
        scene.line([(left - 2.0, axis), (middle + 3.0, axis)], Tone::Discarded);
        for count in 0..=turns {
            let size = (RATIOS / 2.0 - 3.0) * run.ratio(count, bit) / largest;
            let tone = match count {
                _ if run.is_wrong(count, bit) => Tone::Error,
                0 => Tone::Channel,
                _ => Tone::Decided,
            };
            let size = if size == 0.0 { 0.0 } else { size.abs().max(1.5).copysign(size) };
            let bar = Area::new(
                left + pitch * count as f64,
                axis - size.max(0.0),
                0.8 * pitch,
                size.abs(),
            );
            scene.fill(bar, 0.0, tone);
        }
        let (ratio, x) = (run.ratio(turns, bit), middle + 8.0);
        scene.label((x, axis - 9.0), brief(ratio), VALUE.left());
        let font = Font::new(Tone::Decided, 15.0).digits().bold().left();
        self.draw_value(
            scene,
            (x, axis + 10.0),
            word([ratio < 0.0]),
            run.is_wrong(turns, bit),
            font,
        );
    }
}
