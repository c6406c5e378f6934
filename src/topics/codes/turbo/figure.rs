//! The main figure. From the top: what arrived for the first decoder, its trellis, each message bit's ratio turn by
//! turn, the interleaver, the second trellis, and its parity.

use std::rc::Rc;

use super::{
    EBN0, LLR, MESSAGE,
    problem::Problem,
    run::{Moment, Run, Sweep},
    steps::encoded_stage,
    writing::{branch_pen, brief, live, reached, state_name},
};
use crate::{
    coding::turbo::{Bcjr, TurboCode},
    link::Edit,
    math::Branch,
    notation::{show, words::word},
    plot::{Area, Figure, Font, Pen, Point, Scene, Swatch, TrellisGrid, TrellisShape, viterbi},
    text::{Text, Tone, t},
};

const GUTTER: f64 = 84.0;
const LEAST_STAGE_WIDTH: f64 = 97.0;
/// Of a trellis with no block on it.
const BLANK_STAGES: usize = 4;
/// The heights of the rows.
const NAMES: f64 = 16.0;
const SAMPLES: f64 = 54.0;
const RATIOS: f64 = 60.0;
const WIRES: f64 = 36.0;
/// How far from its axis a knob goes, and the ratio there. A drag may go on past it.
const SWING: f64 = 17.0;
const FULL_SWING: f64 = 4.0;
const DRAG_STEP: f64 = 0.5;
const MAX_DRAGGED: f64 = 30.0;

const MESH: Pen = Pen::new(Tone::Discarded, 1.0).faded(0.7);
const DECIDED: Pen = Pen::new(Tone::Decided, 2.4);
const SENT: Pen = Pen::new(Tone::Sent, 2.4);
const VALUE: Font = Font::new(Tone::Ink, 13.0);

/// Where the rows stand.
#[derive(Clone, Copy)]
struct Rows {
    /// From one state to the next.
    pitch: f64,
    /// The height of a trellis.
    trellis: f64,
    encoders: usize,
}

impl Rows {
    fn of(code: &TurboCode) -> Self {
        let (states, encoders) = (code.trellis().states(), code.encoders());
        let room = if encoders == 1 { 180.0 } else { 76.0 };
        let pitch = (room / states as f64).clamp(18.0, 56.0);
        Self { pitch, trellis: pitch * states as f64, encoders }
    }

    fn ratios(self) -> f64 {
        NAMES + SAMPLES + self.trellis
    }

    fn wires(self) -> f64 {
        self.ratios() + RATIOS
    }

    fn trellis_top(self, encoder: usize) -> f64 {
        if encoder == 0 { NAMES + SAMPLES } else { self.wires() + WIRES + NAMES }
    }

    fn state(self, encoder: usize, state: usize) -> f64 {
        self.trellis_top(encoder) + (state as f64 + 0.5) * self.pitch
    }

    /// The axis of an encoder's received values.
    fn samples(self, encoder: usize) -> f64 {
        SAMPLES / 2.0 + if encoder == 0 { NAMES } else { self.trellis_top(1) + self.trellis }
    }

    fn height(self) -> f64 {
        if self.encoders == 1 { self.wires() } else { self.samples(1) + SAMPLES / 2.0 }
    }
}

/// A problem fitted to a scene.
struct Picture<'a> {
    problem: &'a Rc<Problem>,
    code: &'a TurboCode,
    rows: Rows,
    /// Only its columns are used.
    grid: TrellisGrid,
    /// For each encoder, the stage at which it reads each message bit.
    stages: Vec<Vec<usize>>,
}

pub fn figure(problem: &Rc<Problem>) -> Figure {
    let (code, drawn) = (&problem.code, Rc::clone(problem));
    let (rows, states) = (Rows::of(code), code.trellis().states());
    let stages = problem.length.unwrap_or(BLANK_STAGES);
    let shape = TrellisShape {
        states,
        stages,
        header: 0.0,
        gutter: GUTTER,
        least_stage_width: LEAST_STAGE_WIDTH,
    };
    let description = match code.encoders() {
        1 => t!("turbo.figure.one", states = states, stages = stages),
        _ => t!("turbo.figure.two", states = states, stages = stages),
    };
    let draw =
        move |scene: &mut Scene| Picture::new(&drawn, scene.trellis(shape), stages).draw(scene);
    let mut figure = Figure::new(description, move |_| rows.height(), draw)
        .key(Pen::new(Tone::Discarded, 1.4), t!("turbo.key.zero"))
        .key(Pen::new(Tone::Discarded, 1.4).dashed(), t!("turbo.key.one"));
    if problem.run.is_some() {
        figure = figure
            .key(DECIDED, t!("turbo.key.decided"))
            .key(Swatch::Area(Tone::Channel.into()), t!("turbo.key.channel"))
            .key(Swatch::Area(Tone::Decided.into()), t!("turbo.key.turn"));
    }
    match (&problem.message, &problem.run) {
        (Some(_), Some(_)) => figure
            .key(Swatch::Area(viterbi::SENT_TRAIL), t!("turbo.sent"))
            .key(Swatch::Area(Tone::Error.into()), t!("turbo.key.wrong")),
        (Some(_), None) => figure.key(SENT, t!("turbo.sent")),
        (None, _) => figure,
    }
}

impl<'a> Picture<'a> {
    fn new(problem: &'a Rc<Problem>, grid: TrellisGrid, length: usize) -> Self {
        let code = &*problem.code;
        let mut stages = vec![vec![0; length]; code.encoders()];
        for (encoder, stages) in stages.iter_mut().enumerate() {
            (0..length).for_each(|stage| stages[code.bit_at(encoder, stage)] = stage);
        }
        Self { problem, code, rows: Rows::of(code), grid, stages }
    }

    fn draw(&self, scene: &mut Scene) {
        match &self.problem.run {
            Some(run) => self.draw_decoding(scene, run),
            None => self.draw_encoding(scene),
        }
        self.name_rows(scene);
    }

    fn at(&self, encoder: usize, instant: usize, state: usize) -> Point {
        (self.grid.at(instant, 0).0, self.rows.state(encoder, state))
    }

    /// The place across that lies this share of the way through a stage.
    fn across(&self, stage: usize, share: f64) -> f64 {
        let [left, right] = [stage, stage + 1].map(|instant| self.grid.at(instant, 0).0);
        left + share * (right - left)
    }

    /// Each code bit in view: its place in the codeword, its name, and where it stands.
    fn code_bits(&self) -> Vec<(usize, String, Point)> {
        let mut bits = Vec::new();
        for stage in self.grid.stages() {
            let mut add = |place, letter, share, encoder| {
                let at = (self.across(stage, share), self.rows.samples(encoder));
                bits.push((place, format!("{letter}{}", show::subscript(stage)), at));
            };
            add(self.code.systematic_place(stage), 'u', 0.24, 0);
            add(self.code.parity_place(0, stage), 'p', 0.66, 0);
            if self.rows.encoders == 2 {
                add(self.code.parity_place(1, stage), 'q', 0.5, 1);
            }
        }
        bits
    }

    fn name_bit(&self, scene: &mut Scene, name: String, (x, axis): Point) {
        match axis == self.rows.samples(0) {
            true => scene.label((x, NAMES / 2.0), name, Font::QUIET),
            false => scene.label((x - 28.0, axis - 9.0), name, Font::QUIET.right()),
        }
    }

    fn branch(
        &self,
        scene: &mut Scene,
        (encoder, stage): (usize, usize),
        branch: &Branch<usize>,
        pen: Pen,
    ) {
        let ends = [self.at(encoder, stage, branch.from), self.at(encoder, stage + 1, branch.to)];
        scene.line(ends, pen);
    }

    /// Every branch that some path from the zero state takes.
    fn draw_mesh(&self, scene: &mut Scene, encoder: usize) {
        let (trellis, memory) = (self.code.trellis(), self.code.encoder().memory());
        // The register fills from its newest bit, which is the highest.
        let is_reached =
            |instant, state: usize| state.is_multiple_of(1 << memory.saturating_sub(instant));
        for stage in self.grid.stages() {
            for branch in trellis.branches().iter().filter(|branch| is_reached(stage, branch.from))
            {
                self.branch(scene, (encoder, stage), branch, branch_pen(branch, MESH));
            }
        }
        for instant in self.grid.instants() {
            for state in (0..trellis.states()).filter(|&state| is_reached(instant, state)) {
                scene.dot(self.at(encoder, instant, state), 2.5, Tone::Discarded);
            }
        }
    }

    fn draw_path(&self, scene: &mut Scene, encoder: usize, path: &[Branch<usize>], pen: Pen) {
        for stage in self.grid.stages().filter(|&stage| stage < path.len()) {
            self.branch(scene, (encoder, stage), &path[stage], branch_pen(&path[stage], pen));
        }
    }

    /// A wire from each message bit to its stage of the second trellis. One whose far end is out of view is a stub.
    fn draw_wires(&self, scene: &mut Scene, lit: Option<usize>, from: Option<usize>) {
        let Some(order) = self.code.interleaver() else { return };
        let (top, bottom, view) =
            (self.rows.wires(), self.rows.wires() + WIRES, self.grid.stages());
        for (stage, &bit) in order.iter().enumerate() {
            let (upper, lower) = ((self.grid.middle(bit), top), (self.grid.middle(stage), bottom));
            let (lean, middle) = (30.0 * (lower.0 - upper.0).signum(), top.midpoint(bottom));
            let mut ends = match (view.contains(&bit), view.contains(&stage)) {
                (true, true) => [upper, lower],
                (true, false) => [upper, (upper.0 + lean, middle - 3.0)],
                (false, true) => [(lower.0 - lean, middle + 3.0), lower],
                (false, false) => continue,
            };
            if from == Some(1) {
                ends.reverse();
            }
            match from {
                Some(_) => scene.arrow(ends, Pen::new(Tone::Decided, 1.4)),
                None if lit == Some(bit) => scene.line(ends, Pen::new(Tone::Ink, 2.2)),
                None => scene.line(ends, Pen::new(Tone::Quiet, 1.2)),
            }
            let name = format!("u{}", show::subscript(bit));
            scene.label((lower.0, bottom + NAMES / 2.0), name, Font::QUIET);
        }
    }

    fn name_rows(&self, scene: &mut Scene) {
        let (rows, is_decoding) = (self.rows, self.problem.run.is_some());
        scene.fill(Area::new(0.0, 0.0, GUTTER, scene.height), 0.0, Tone::Panel);
        let mut name = |y: f64, text: Text| scene.label((0.0, y), text, Font::QUIET.left());
        let (samples, ratios) = match is_decoding {
            true => (t!("turbo.row.received"), t!("turbo.row.ratio")),
            false => (t!("turbo.sent"), t!("turbo.row.message")),
        };
        name(rows.ratios() + RATIOS / 2.0, ratios);
        (0..rows.encoders).for_each(|encoder| name(rows.samples(encoder), samples.clone()));
        if rows.encoders == 2 {
            name(rows.wires() + WIRES / 2.0, t!("turbo.row.interleaver"));
        }
        for encoder in 0..rows.encoders {
            let middle = rows.trellis_top(encoder) + rows.trellis / 2.0;
            let title = t!("turbo.row.trellis", number = encoder + 1);
            scene.label((9.0, middle), title, Font::QUIET.turned());
            for state in 0..self.code.trellis().states() {
                let font = Font::new(Tone::Quiet, 12.5).digits().right();
                scene.label(
                    (GUTTER - 6.0, rows.state(encoder, state)),
                    state_name(self.code, state),
                    font,
                );
            }
        }
    }

    fn draw_encoding(&self, scene: &mut Scene) {
        let (problem, step) = (self.problem, scene.view.step);
        let stage = encoded_stage(problem, step).inspect(|&stage| self.grid.focus(scene, stage));
        for encoder in 0..self.rows.encoders {
            self.draw_mesh(scene, encoder);
            if let Some(path) = problem.paths.get(encoder) {
                self.draw_path(scene, encoder, &path[..step.min(path.len())], SENT);
            }
        }
        self.draw_wires(scene, stage.map(|stage| self.code.bit_at(1, stage)), None);
        let codeword = problem.message.as_ref().map(|message| self.code.encode(message));
        for (place, name, at) in self.code_bits() {
            let bit =
                codeword.as_ref().filter(|_| place / self.code.n() < step).map(|all| all[place]);
            scene.cell(Area::around(at, 26.0, 26.0), word(bit), None);
            self.name_bit(scene, name, at);
        }
        for bit in self.grid.stages() {
            let cell = Area::around(
                (self.grid.middle(bit), self.rows.ratios() + RATIOS / 2.0),
                32.0,
                32.0,
            );
            let own = problem.message.as_ref().map(|message| message[bit]);
            scene.cell(cell, word(own), own.map(|_| Tone::Sent));
            if self.grid.hides(cell.centre().0) {
                continue;
            }
            let (problem, length) = (Rc::clone(problem), self.stages[0].len());
            scene.on_click(cell.inset(-6.0, -6.0, -6.0, -6.0), move || {
                let mut message = problem.message.clone().unwrap_or(vec![false; length]);
                message[bit] ^= true;
                Edit::set(MESSAGE, word(message))
            });
        }
    }

    fn draw_decoding(&self, scene: &mut Scene, run: &Rc<Run>) {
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

    /// A trellis in the first iteration. Before the stage in hand its states hold α, and after it β.
    fn draw_sweep(&self, scene: &mut Scene, run: &Run, decoder: usize, sweep: Sweep, stage: usize) {
        let pass = run.pass(decoder);
        let followed = run.followed_state(&pass, sweep, stage);
        self.draw_mesh(scene, decoder);
        let is_told = |branch: &Branch<usize>| match sweep {
            Sweep::Forward => branch.to == followed,
            Sweep::Backward => branch.from == followed,
            Sweep::Combine => true,
        };
        let told: Vec<_> = live(self.code, &pass, stage).into_iter().filter(is_told).collect();
        for branch in &told {
            let pen = branch_pen(branch, Pen::new(Tone::Ink, 1.6));
            self.branch(scene, (decoder, stage), branch, pen);
        }
        if sweep != Sweep::Combine {
            self.tag_branches(scene, &pass, (decoder, stage), &told);
        }
        let (alphas, betas) = match sweep {
            Sweep::Forward => (stage + 2, usize::MAX),
            Sweep::Backward => (stage, stage),
            Sweep::Combine => (stage + 1, stage + 1),
        };
        let newest = if sweep == Sweep::Forward { stage + 1 } else { stage };
        for instant in self.grid.instants() {
            for state in reached(self.code, &pass, instant) {
                let (text, radius) = match instant {
                    _ if instant < alphas => {
                        (format!("α {}", brief(pass.alpha(instant, state))), 9.0)
                    }
                    _ if instant >= betas => {
                        (format!("β {}", brief(pass.beta(instant, state))), 2.0)
                    }
                    _ => continue,
                };
                let is_new = sweep != Sweep::Combine && (instant, state) == (newest, followed);
                let (at, font) = (self.at(decoder, instant, state), Font::new(Tone::Ink, 12.0));
                let area =
                    Area::around(at, font.width(&text) + 6.0, (self.rows.pitch - 2.0).min(22.0));
                if is_new {
                    scene.fill(area, radius, Tone::Decided);
                } else {
                    scene.frame(area, radius, Tone::Quiet);
                }
                scene.label(
                    at,
                    text,
                    if is_new { Font { tone: Tone::Panel, ..font } } else { font },
                );
            }
        }
    }

    /// Writes γ on one or two branches that meet, which are held a line apart.
    fn tag_branches(
        &self,
        scene: &mut Scene,
        pass: &Bcjr,
        (decoder, stage): (usize, usize),
        branches: &[Branch<usize>],
    ) {
        let height = |branch: &Branch<usize>| {
            self.rows.state(decoder, branch.from).midpoint(self.rows.state(decoder, branch.to))
        };
        let centre = branches.iter().map(height).sum::<f64>() / branches.len() as f64;
        for branch in branches {
            let offset = height(branch) - centre;
            let offset = match offset {
                0.0 if branches.len() == 1 => 0.0,
                0.0 => 16.0 * branch.input as f64 - 8.0,
                _ => offset.abs().max(8.0).copysign(offset),
            };
            let (text, font) = (
                format!("γ {}", brief(pass.gamma(stage, branch))),
                Font::new(Tone::Channel, 12.0).bold(),
            );
            let at = (self.grid.middle(stage), centre + offset);
            scene.fill(Area::around(at, font.width(&text) + 2.0, 14.0), 4.0, Tone::Focus);
            scene.label(at, text, font);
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
