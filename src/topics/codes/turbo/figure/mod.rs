//! The main figure. From the top: what arrived for the first decoder, its trellis, each message bit's ratio turn by
//! turn, the interleaver, the second trellis, and its parity.

mod decoding;
mod encoding;
mod rows;
mod sweep;

use std::rc::Rc;

use self::rows::{NAMES, RATIOS, Rows, WIRES};
use super::{
    problem::Problem,
    writing::{branch_pen, state_name},
};
use crate::{
    coding::turbo::TurboCode,
    math::Branch,
    notation::show,
    plot::{Area, Figure, Font, Pen, Point, Scene, Swatch, TrellisGrid, TrellisShape, viterbi},
    text::{Text, Tone, t},
};

const GUTTER: f64 = 84.0;
const LEAST_STAGE_WIDTH: f64 = 97.0;
/// Of a trellis with no block on it.
const BLANK_STAGES: usize = 4;

const MESH: Pen = Pen::new(Tone::Discarded, 1.0).faded(0.7);
const DECIDED: Pen = Pen::new(Tone::Decided, 2.4);
const SENT: Pen = Pen::new(Tone::Sent, 2.4);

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
}
