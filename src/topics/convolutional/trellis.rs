//! The trellises: the main one with its received bits, and one for a single path.

use std::rc::Rc;

use super::{
    Names,
    steps::{Moment, Run},
};
use crate::{
    coding::{ConvolutionalCode, Received, unpack},
    link::Edit,
    math::Branch,
    notation::{generators::grouped, show},
    plot::{Area, Figure, Font, Pen, Scene, Swatch, TrellisGrid, TrellisShape},
    text::{Text, Tone, t},
};

const SURVIVOR: Pen = Pen::new(Tone::Ink, 1.7);
const DISCARDED: Pen = Pen::new(Tone::Discarded, 1.0).faded(0.75);
const AHEAD: Pen = Pen::new(Tone::Rule, 1.2);
const TIED: Pen = Pen::new(Tone::Channel, 2.2);
const BEST: Pen = Pen::new(Tone::Decided, 3.6);
const SENT: Pen = Pen::new(Tone::Sent, 3.6);
/// Under the decoder's work, where the message really went.
const SENT_TRAIL: Pen = Pen::new(Tone::Sent, 10.0).faded(0.16);

const ROW_HEIGHT: f64 = 30.0;
/// A soft value's track runs from −2 to +2, at this many pixels for each unit.
const SOFT_SCALE: f64 = 14.0;
const SOFT_REACH: f64 = 2.0;

/// Dashed for a last input bit of 1.
pub fn by_input(pen: Pen, branch: &Branch<usize>) -> Pen {
    if branch.input % 2 == 1 { pen.dashed() } else { pen }
}

pub fn with_input_keys(figure: Figure, code: &ConvolutionalCode) -> Figure {
    let input = |bit| t!("convolutional.key.input", input = "×".repeat(code.k() - 1) + bit);
    figure.key(SURVIVOR, input("0")).key(SURVIVOR.dashed(), input("1"))
}

fn ends(branch: &Branch<usize>) -> (usize, usize) {
    (branch.from, branch.to)
}

fn draw_branch(
    scene: &mut Scene,
    grid: TrellisGrid,
    stage: usize,
    branch: &Branch<usize>,
    pen: Pen,
) {
    grid.branch(scene, stage, ends(branch), by_input(pen, branch));
}

/// A metric, short enough for a node.
fn short(metric: f64) -> String {
    show::number(show::snap(metric, if metric < 100.0 { 0.01 } else { 1.0 }))
}

/// The main figure.
struct Picture {
    run: Rc<Run>,
    shape: TrellisShape,
    /// The width of one received entry.
    pitch: f64,
    /// Where the row of received entries begins.
    received_top: f64,
}

pub fn figure(run: &Rc<Run>) -> Figure {
    let (pitch, received_height, least) = match run.received {
        Received::Hard(_) => (27.0, ROW_HEIGHT, 72.0),
        Received::Soft(_) => (36.0, 2.0 * SOFT_REACH * SOFT_SCALE + 26.0, 110.0),
    };
    let received_top = if run.sent.is_some() { ROW_HEIGHT } else { 4.0 };
    let shape = TrellisShape {
        states: run.code.trellis().states(),
        stages: run.stages(),
        header: received_top + received_height + 4.0,
        gutter: if run.code.memory() > 6 { 68.0 } else { 56.0 },
        least_stage_width: (pitch * run.code.n() as f64 + 16.0).max(least),
    };
    let picture = Picture { run: run.clone(), shape, pitch, received_top };
    let description =
        t!("convolutional.figure.trellis", states = shape.states, stages = shape.stages);
    let figure =
        Figure::new(description, move |_| shape.height(), move |scene| picture.draw(scene));
    let mut figure = with_input_keys(figure, &run.code).key(BEST, t!("convolutional.key.best"));
    if run.sent.is_some() {
        figure = figure.key(Swatch::Area(SENT_TRAIL), t!("convolutional.sent"));
    }
    if shape.is_roomy() {
        figure = figure.key(DISCARDED, t!("convolutional.key.discarded"));
    }
    figure.key(TIED, t!("convolutional.key.tied"))
}

impl Picture {
    fn draw(&self, scene: &mut Scene) {
        let (run, grid) = (&self.run, scene.trellis(self.shape));
        let moment = run.moment(scene.view.step);
        if let Moment::Encode { stage }
        | Moment::Select { stage, .. }
        | Moment::Traceback { stage } = moment
        {
            grid.focus(scene, stage);
        }
        let encoded = match moment {
            Moment::Start => 0,
            Moment::Encode { stage } => stage + 1,
            _ => run.stages(),
        };
        let best = self.best_path(moment);
        for stage in grid.stages() {
            self.draw_branches(scene, grid, stage, moment);
            if let Some(sent) = run.sent.as_ref().filter(|_| stage < encoded) {
                match moment {
                    Moment::Encode { .. } => draw_branch(scene, grid, stage, &sent[stage], SENT),
                    _ => grid.branch(scene, stage, ends(&sent[stage]), SENT_TRAIL),
                }
            }
            if let Some(branch) = best.get(stage).and_then(Option::as_ref) {
                draw_branch(scene, grid, stage, branch, BEST);
            }
            self.draw_header(scene, grid, stage, stage < encoded);
        }
        for instant in grid.instants() {
            let leaving = best.get(instant).copied().flatten().map(|branch| branch.from);
            let arriving = best.get(instant.wrapping_sub(1)).copied().flatten();
            let on_path = leaving.or(arriving.map(|branch| branch.to));
            self.draw_nodes(scene, grid, instant, moment, on_path);
        }
        self.draw_tags(scene, grid, moment);
        let received =
            ((self.received_top + self.shape.header - 4.0) / 2.0, t!("convolutional.received"));
        let sent = run.sent.as_ref().map(|_| (ROW_HEIGHT / 2.0 + 1.0, t!("convolutional.sent")));
        grid.name_rows(scene, sent.into_iter().chain([received]), |state| {
            run.code.state_name(state)
        });
    }

    /// By stage, the branches to show as the best: the survivor in hand, or the traceback so far.
    fn best_path(&self, moment: Moment) -> Vec<Option<Branch<usize>>> {
        let decoding = &self.run.decoding;
        let (path, first) = match moment {
            Moment::Start | Moment::Encode { .. } => (Vec::new(), 0),
            Moment::Select { stage, state } => (decoding.trace.path(stage + 1, state), 0),
            Moment::Traceback { stage } => (decoding.path.clone(), stage),
            Moment::Done => (decoding.path.clone(), 0),
        };
        path.into_iter()
            .enumerate()
            .map(|(stage, branch)| (stage >= first).then_some(branch))
            .collect()
    }

    /// Whether the decoder has worked out the metric of this node yet.
    fn is_settled(&self, moment: Moment, instant: usize, state: usize) -> bool {
        match moment {
            Moment::Start | Moment::Encode { .. } => false,
            Moment::Select { stage, .. } if !self.run.steps_by_state() => instant <= stage + 1,
            Moment::Select { stage, state: last } => (instant, state) <= (stage + 1, last),
            Moment::Traceback { .. } | Moment::Done => true,
        }
    }

    fn draw_branches(&self, scene: &mut Scene, grid: TrellisGrid, stage: usize, moment: Moment) {
        let (run, roomy) = (&self.run, self.shape.is_roomy());
        let mut strokes: Vec<(Branch<usize>, Pen)> = Vec::new();
        for candidate in run.candidates(stage) {
            let branch = candidate.branch;
            let settled = self.is_settled(moment, stage + 1, branch.to);
            let survives = run.decoding.trace.survivor(stage + 1, branch.to) == Some(branch);
            // In a fine mesh there is room only for the survivors, and for ties on the chosen path.
            let pen = if !settled {
                (roomy || survives).then_some(AHEAD)
            } else if survives {
                Some(if roomy { SURVIVOR } else { DISCARDED.faded(0.45) })
            } else if run.is_best(stage, &candidate) {
                (roomy || branch.to == run.decoding.path[stage].to).then_some(TIED)
            } else {
                roomy.then_some(DISCARDED)
            };
            strokes.extend(pen.map(|pen| (branch, pen)));
        }
        strokes.sort_by(|a, b| a.1.width.total_cmp(&b.1.width));
        for (branch, pen) in strokes {
            let pen = if roomy { by_input(pen, &branch) } else { pen };
            grid.branch(scene, stage, ends(&branch), pen);
        }
    }

    fn draw_nodes(
        &self,
        scene: &mut Scene,
        grid: TrellisGrid,
        instant: usize,
        moment: Moment,
        on_path: Option<usize>,
    ) {
        for state in
            (0..self.shape.states).filter(|&state| self.shape.is_roomy() || on_path == Some(state))
        {
            let metric = self.run.decoding.trace.metric(instant, state);
            match metric.filter(|_| self.is_settled(moment, instant, state)) {
                Some(metric) => {
                    let tone = (on_path == Some(state)).then_some(Tone::Decided);
                    grid.node(scene, instant, state, &short(metric), tone);
                }
                None => grid.point(scene, instant, state),
            }
        }
    }

    /// The output of each branch that the step speaks of, and what it adds to the metric.
    fn draw_tags(&self, scene: &mut Scene, grid: TrellisGrid, moment: Moment) {
        let (run, code) = (&self.run, &self.run.code);
        if let Some((stage, branch)) = run.encoding(scene.view.step) {
            scene.dot(grid.at(stage + 1, branch.to), 6.5, Tone::Sent);
            grid.tag(scene, stage, ends(&branch), 0.5, &branch_name(code, &branch), Tone::Sent);
        }
        if let Moment::Traceback { stage } = moment {
            let branch = &run.decoding.path[stage];
            grid.tag(scene, stage, ends(branch), 0.5, &branch_name(code, branch), Tone::Decided);
        }
        let Moment::Select { stage, state } = moment else { return };
        let survivor = run.decoding.trace.survivor(stage + 1, state);
        let mut rivals: Vec<_> =
            run.candidates(stage).filter(|way| way.branch.to == state).collect();
        // The survivor's tag goes on top. In a mesh, or among parallel branches, it may hide another.
        rivals.sort_by_key(|way| Some(way.branch) == survivor);
        for way in rivals {
            let (tone, share) = match (Some(way.branch) == survivor, run.is_best(stage, &way)) {
                (true, _) => (Tone::Decided, 0.48),
                (false, true) => (TIED.tone, 0.42),
                (false, false) => (Tone::Quiet, 0.42),
            };
            let text = format!("{} +{}", code.output_name(way.branch.output), short(way.added));
            grid.tag(scene, stage, ends(&way.branch), share, &text, tone);
        }
    }

    /// The bits sent at a stage, and under them what arrived, to be flipped or dragged.
    fn draw_header(&self, scene: &mut Scene, grid: TrellisGrid, stage: usize, encoded: bool) {
        let n = self.run.code.n();
        let sent =
            self.run.sent.as_ref().map(|sent| unpack(sent[stage].output, n).collect::<Vec<_>>());
        for place in 0..n {
            let x = grid.middle(stage) + (place as f64 - (n - 1) as f64 / 2.0) * self.pitch;
            let (index, sent) = (stage * n + place, sent.as_ref().map(|bits| bits[place]));
            if x < self.shape.gutter {
                continue;
            }
            if let Some(bit) = sent.filter(|_| encoded) {
                let font = Font::new(Tone::Sent, 15.0).digits();
                scene.label((x, ROW_HEIGHT / 2.0 + 1.0), u8::from(bit), font);
            }
            match &self.run.received {
                Received::Hard(bits) => self.draw_bit(scene, x, index, bits, sent),
                Received::Soft(values) => self.draw_value(scene, x, index, values, sent),
            }
        }
    }

    fn draw_bit(&self, scene: &mut Scene, x: f64, index: usize, bits: &[bool], sent: Option<bool>) {
        let centre = (x, self.received_top + ROW_HEIGHT / 2.0);
        let tone = (sent == Some(!bits[index])).then_some(Tone::Error);
        scene.cell(Area::around(centre, self.pitch - 3.0, 26.0), u8::from(bits[index]), tone);
        let run = self.run.clone();
        scene.on_click(Area::around(centre, self.pitch + 8.0, 40.0), move || {
            changed(&run, index, 0.0)
        });
    }

    fn draw_value(
        &self,
        scene: &mut Scene,
        x: f64,
        index: usize,
        values: &[f64],
        sent: Option<bool>,
    ) {
        let (value, reach) = (values[index], SOFT_REACH * SOFT_SCALE);
        let zero = self.received_top + 4.0 + reach;
        let wrong = sent.is_some_and(|bit| value * Received::level(bit) < 0.0);
        let tone = if wrong { Tone::Error } else { Tone::Ink };
        let knob = (x, zero - value.clamp(-SOFT_REACH, SOFT_REACH) * SOFT_SCALE);
        scene.line([(x, zero - reach), (x, zero + reach)], Pen::new(Tone::Rule, 3.0));
        scene.line([(x - self.pitch / 2.0, zero), (x + self.pitch / 2.0, zero)], Tone::Discarded);
        scene.line([(x, zero), knob], Pen::new(tone, 3.0));
        scene.ring(knob, 5.5, Pen::new(tone, 2.2));
        let font = if wrong { Font::new(tone, 12.5).bold() } else { Font::new(tone, 12.5) };
        scene.label((x, zero + reach + 14.0), short(value), font);
        let run = self.run.clone();
        scene.on_drag(Area::around((x, zero), self.pitch, 2.0 * reach + 16.0), move |(_, y)| {
            let value = ((zero - y) / SOFT_SCALE).clamp(-SOFT_REACH, SOFT_REACH);
            changed(&run, index, show::snap(value, 0.1))
        });
    }
}

/// The received field with one entry changed: a bit is flipped, and a soft value is set to `value`.
fn changed(run: &Run, index: usize, value: f64) -> Edit {
    let text = match run.received.clone() {
        Received::Hard(mut bits) => {
            bits[index] ^= true;
            grouped(&bits, run.code.n())
        }
        Received::Soft(mut values) => {
            values[index] = value;
            show::plain_list(&values)
        }
    };
    Edit::set("received", text)
}

/// Input over output: `1/10`.
pub fn branch_name(code: &ConvolutionalCode, branch: &Branch<usize>) -> String {
    format!("{}/{}", code.input_name(branch.input), code.output_name(branch.output))
}

/// One path from the zero state, with its bits on the branches and its weight so far in the nodes.
pub fn path_figure(
    code: &Rc<ConvolutionalCode>,
    path: Vec<Branch<usize>>,
    tone: Tone,
    meaning: Text,
) -> Figure {
    let shape = TrellisShape {
        states: code.trellis().states(),
        stages: path.len(),
        header: 0.0,
        gutter: 16.0 + 9.0 * code.memory() as f64,
        least_stage_width: 58.0 + 7.5 * (code.k() + code.n()) as f64,
    };
    let (pen, drawn) = (Pen { tone, ..BEST }, code.clone());
    let draw = move |scene: &mut Scene| {
        let grid = scene.trellis(shape);
        for stage in grid.stages() {
            let idle = |branch: &&Branch<usize>| shape.is_roomy() || branch.is_idle();
            for branch in drawn.trellis().branches().iter().filter(idle) {
                draw_branch(scene, grid, stage, branch, DISCARDED.faded(0.5));
            }
            let branch = &path[stage];
            draw_branch(scene, grid, stage, branch, pen);
            grid.tag(scene, stage, ends(branch), 0.5, &branch_name(&drawn, branch), tone);
        }
        for instant in grid.instants() {
            for state in (0..shape.states).filter(|_| shape.is_roomy()) {
                grid.point(scene, instant, state);
            }
            let weight: usize = path[..instant].iter().map(Branch::weight).sum();
            let state = path[..instant].last().map_or(0, |branch| branch.to);
            grid.node(scene, instant, state, &weight.to_string(), Some(tone));
        }
        grid.name_rows(scene, [], |state| drawn.state_name(state));
    };
    let description =
        t!("convolutional.figure.path", path = meaning.clone(), stages = shape.stages);
    with_input_keys(Figure::new(description, move |_| shape.height(), draw), code).key(pen, meaning)
}
