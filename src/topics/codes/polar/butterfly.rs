//! The butterfly, with the quality of each position's channel beside it.

use std::{ops::Range, rc::Rc};

use super::{
    SHORT,
    problem::{Problem, set_erasure},
    steps::Stage,
};
use crate::{
    coding::polar::Visit,
    notation::show,
    plot::{Area, Figure, Font, Pen, Point, Scene, Swatch},
    text::{Tone, t},
};

const HEADER: f64 = 46.0;
/// Narrower than this, the figure is on a phone.
const NARROW: f64 = 420.0;
const MARGIN: f64 = 10.0;
/// The side of the box of a bit of u, and the height of a node, where the rows leave room.
const CELL: f64 = 19.0;
/// The least room between two columns of nodes, which holds an adder.
const LEAST_GAP: f64 = 22.0;
const ADDER: f64 = 5.0;
const FROZEN_BAR: Pen = Pen::wash(Tone::Discarded, 0.6);
const FREE_BAR: Pen = Pen::wash(Tone::Sent, 0.6);
const IDLE: Pen = Pen::new(Tone::Discarded, 1.0);
const ACTIVE: Pen = Pen::new(Tone::Ink, 2.0);

/// A finger needs taller rows. Elsewhere they are low enough to leave the first question on a laptop's screen.
fn pitch(n: usize, width: f64) -> f64 {
    (232.0 / n as f64).clamp(if width < NARROW { 22.0 } else { 18.0 }, 56.0)
}

fn whole_height(n: usize, width: f64) -> f64 {
    HEADER + n as f64 * pitch(n, width) + 4.0
}

pub fn figure(problem: &Rc<Problem>, stages: &Rc<[Stage]>) -> Figure {
    let (n, drawn, stages) = (problem.n(), problem.clone(), stages.clone());
    let frozen = (0..n).filter(|&at| problem.is_frozen(at)).count();
    let mut figure = Figure::new(
        t!("polar.figure", n = n, frozen = frozen, erasure = show::number(problem.erasure)),
        // A longer code pans.
        move |width| whole_height(n.min(SHORT), width),
        move |scene| Butterfly::new(scene, &drawn, stages[scene.view.step]).draw(scene),
    )
    .key(Swatch::Area(FROZEN_BAR), t!("polar.key.frozen"))
    .key(Swatch::Area(FREE_BAR), t!("polar.key.free"));
    if problem.decoding.is_some() {
        figure = figure.key(Swatch::Area(Tone::Decided.into()), t!("polar.key.decided"));
        if problem.sent.is_some() {
            figure = figure.key(Swatch::Area(Tone::Error.into()), t!("polar.key.wrong"));
        }
    }
    figure
}

/// A value in the five or six characters that a node holds.
fn compact(value: f64, places: usize) -> String {
    let digits = match value.abs() {
        size if size >= 1e4 => format!("{value:.0e}"),
        size if size >= 100.0 || size.fract() == 0.0 => format!("{value:.0}"),
        size if size >= 10.0 => format!("{value:.1}"),
        // The nudge rounds a half up, as by hand.
        _ => format!("{:.places$}", value * (1.0 + 1e-12)),
    };
    show::with_mark(&digits, ",").replace('-', "−")
}

struct Butterfly<'a> {
    problem: &'a Rc<Problem>,
    stage: Stage,
    pitch: f64,
    /// The middle of row 0.
    top: f64,
    /// The rows in view.
    rows: Range<usize>,
    /// Where the bars start, and the length of Z = 1.
    bars: (f64, f64),
    /// The middle of the boxes of u.
    input: f64,
    /// The middle of column 0, and the distance to the next.
    columns: (f64, f64),
    node_width: f64,
}

impl<'a> Butterfly<'a> {
    fn new(scene: &mut Scene, problem: &'a Rc<Problem>, stage: Stage) -> Self {
        let (n, stages, width) = (problem.n(), problem.stages() as f64, scene.view.width);
        let (pitch, scroll) = (pitch(n, width), scene.view.scroll);
        let node_width = if width < NARROW { 36.0 } else { 44.0 };
        let name = 14.0 + 6.0 * (n - 1).to_string().len() as f64;
        let fixed = MARGIN + name + CELL + 8.0 + node_width + MARGIN;
        let bar = (width - fixed - stages * (node_width + LEAST_GAP + 14.0)).clamp(48.0, 130.0);
        let apart = ((width - fixed - bar) / stages).clamp(node_width + LEAST_GAP, 190.0);
        let whole = fixed + bar + stages * apart;
        scene.extent = (whole.floor().max(width), whole_height(n, width).floor().max(scene.height));
        let left = MARGIN + ((width - whole) / 2.0).max(0.0) - scroll.0;
        let input = left + bar + name + CELL / 2.0;
        let end = (((scroll.1 + scene.height - HEADER) / pitch).ceil() as usize).min(n);
        Self {
            problem,
            stage,
            pitch,
            top: HEADER + pitch / 2.0 - scroll.1,
            rows: ((scroll.1 / pitch) as usize).min(end)..end,
            bars: (left, bar),
            input,
            columns: (input + CELL / 2.0 + 8.0 + node_width / 2.0, apart),
            node_width,
        }
    }

    fn node_height(&self) -> f64 {
        CELL.min(self.pitch - 2.0)
    }

    fn at(&self, column: usize, row: usize) -> Point {
        (self.columns.0 + column as f64 * self.columns.1, self.top + row as f64 * self.pitch)
    }

    /// Whether a row is reached now, in the stage after a column.
    fn is_active(&self, column: usize, row: usize) -> bool {
        match self.stage {
            Stage::Encoded(reached) => reached == column + 1,
            Stage::Visiting(visit) => visit.column == column && visit.rows().contains(&row),
            _ => false,
        }
    }

    /// Whether the decoder has the ratio of a node, and whether it has its bit.
    fn known(&self, column: usize, row: usize) -> (bool, bool) {
        let own = Visit { column, first: row >> column << column };
        match self.stage {
            Stage::Visiting(now) => (
                own.first < now.first || (own.first == now.first && column >= now.column),
                own.rows().end <= now.first + usize::from(now.column == 0),
            ),
            Stage::Done => (true, true),
            _ => (column == self.problem.stages(), false),
        }
    }

    fn draw(&self, scene: &mut Scene) {
        let lit = match self.stage {
            Stage::Encoded(column) => Some((column, 0..self.problem.n())),
            Stage::Visiting(visit) => {
                let (x, y) = self.at(visit.column, visit.first);
                scene.follow = Some((x + scene.view.scroll.0, y + scene.view.scroll.1));
                Some((visit.column, visit.rows()))
            }
            _ => None,
        };
        for row in self.rows.clone() {
            if scene.view.hover == Some(row as u64) {
                let band = Area::new(
                    0.0,
                    self.at(0, row).1 - self.pitch / 2.0,
                    scene.view.width,
                    self.pitch,
                );
                scene.fill(band, 0.0, Tone::Focus);
            }
            if let Some((column, _)) = lit.as_ref().filter(|(_, rows)| rows.contains(&row)) {
                let band =
                    Area::around(self.at(*column, row), self.node_width + 10.0, self.pitch + 1.0);
                scene.fill(band, 0.0, Tone::Focus);
            }
        }
        (0..self.problem.stages()).for_each(|column| self.wires(scene, column));
        for row in self.rows.clone() {
            self.position(scene, row);
            (0..=self.problem.stages()).for_each(|column| self.node(scene, column, row));
        }
        self.header(scene);
    }

    /// The stage after a column. A slanting wire is drawn only if one of its ends is in view.
    fn wires(&self, scene: &mut Scene, column: usize) {
        let span = 1 << column;
        let start = self.at(column, 0).0 + self.node_width / 2.0;
        let end = self.at(column + 1, 0).0 - self.node_width / 2.0;
        let adder = end - ADDER - 3.0;
        let is_encoding = matches!(self.stage, Stage::Encoded(_));
        let pen = |is_active: bool| {
            if is_active && !is_encoding {
                ACTIVE
            } else if is_active {
                Tone::Ink.into()
            } else {
                IDLE
            }
        };
        for row in self.rows.clone() {
            let (upper, lower) = (row & !span, row | span);
            let is_active = self.is_active(column, upper) || self.is_active(column, lower);
            let (from, to) = (self.at(0, lower).1, self.at(0, upper).1);
            if row == upper || !self.rows.contains(&upper) {
                let along = |y: f64| (start + (adder - start) * (y - from) / (to - from), y);
                scene.line([along(from.min(scene.height)), along(to.max(0.0))], pen(is_active));
            }
            let y = self.at(0, row).1;
            scene.line([(start, y), (end, y)], pen(is_active));
        }
        for row in self.rows.clone().filter(|row| row & span == 0) {
            let y = self.at(0, row).1;
            scene.ring((adder, y), ADDER, Tone::Ink);
            scene.line([(adder - ADDER, y), (adder + ADDER, y)], Tone::Ink);
            scene.line([(adder, y - ADDER), (adder, y + ADDER)], Tone::Ink);
        }
    }

    /// A position of u: its bar, its name and its bit.
    fn position(&self, scene: &mut Scene, row: usize) {
        let (problem, (left, length), y) = (self.problem, self.bars, self.at(0, row).1);
        let (z, is_frozen) = (problem.channels()[row].z, problem.is_frozen(row));
        let track = Area::new(left, y - 7.5, length, 15.0);
        scene.fill(track, 2.0, Pen::wash(Tone::Rule, 0.5));
        let bar = Area { width: (z * length).max(1.0), ..track };
        scene.fill(bar, 0.0, if is_frozen { FROZEN_BAR } else { FREE_BAR });
        let font = Font::new(if is_frozen { Tone::Quiet } else { Tone::Ink }, 14.0);
        let name = format!("u{}", show::subscript(row));
        scene.label((self.input - CELL / 2.0 - 3.0, y), name, font.right());

        let cell = Area::around((self.input, y), CELL, self.node_height());
        match (self.stage, &problem.sent, &problem.decoding) {
            _ if is_frozen => {
                scene.fill(cell, 4.0, FROZEN_BAR);
                scene.label(cell.centre(), "0", Font::new(Tone::Ink, 12.0).digits());
            }
            (Stage::Encoded(_), Some(sent), _) => {
                scene.cell(cell, u8::from(sent[0][row]), Some(Tone::Sent));
            }
            (_, _, Some(decoding)) if self.known(0, row).1 => {
                scene.cell(cell, u8::from(decoding.bits[0][row]), Some(self.decided_tone(0, row)));
            }
            _ => scene.frame(cell, 4.0, Pen::new(Tone::Sent, 1.5)),
        }
        let (problem, reach) = (
            problem.clone(),
            Area::new(left, y - self.pitch / 2.0, cell.right() - left, self.pitch),
        );
        if y > HEADER {
            scene.on_click(reach, move || problem.toggle_frozen(row));
        }
    }

    fn decided_tone(&self, column: usize, row: usize) -> Tone {
        if self.problem.is_wrong(column, row) { Tone::Error } else { Tone::Decided }
    }

    fn node(&self, scene: &mut Scene, column: usize, row: usize) {
        let (problem, centre) = (self.problem.clone(), self.at(column, row));
        let (area, last) =
            (Area::around(centre, self.node_width, self.node_height()), problem.stages());
        let font = |tone| Font::new(tone, if self.node_width < 40.0 { 12.0 } else { 13.5 });
        let mut boxed = |edge: Pen, text: String, font: Font| {
            scene.frame(area, 5.0, edge);
            scene.label(centre, text, font);
        };
        match (self.stage, &self.problem.sent, &self.problem.decoding) {
            (Stage::Encoded(reached), Some(sent), _) if column <= reached => {
                boxed(IDLE, u8::from(sent[column][row]).to_string(), font(Tone::Sent).bold());
                if column == 0 && !problem.is_frozen(row) && centre.1 > HEADER {
                    scene.on_click(area, move || problem.flip_bit(row));
                }
            }
            (Stage::Design, ..) => {
                let z = problem.levels[last - column][row >> column].z;
                boxed(
                    IDLE,
                    compact(z, 3),
                    font(if column == last { Tone::Channel } else { Tone::Ink }),
                );
            }
            (Stage::Received | Stage::Visiting(_) | Stage::Done, _, Some(decoding))
                if self.known(column, row).0 =>
            {
                let (edge, font) = match () {
                    () if column < last => (IDLE, font(Tone::Ink)),
                    () if problem.is_misleading(row) => {
                        (Pen::new(Tone::Error, 2.0), font(Tone::Error).bold())
                    }
                    () => (Tone::Channel.into(), font(Tone::Channel)),
                };
                boxed(edge, compact(decoding.ratios[column][row], 2), font);
                if column > 0 && self.known(column, row).1 {
                    let font = Font::new(self.decided_tone(column, row), 12.0).bold();
                    let bit = u8::from(decoding.bits[column][row]);
                    let corner = (area.right() + 5.0, centre.1 + 7.0);
                    scene.dot(corner, 4.5, Tone::Panel);
                    scene.label(corner, bit, font);
                }
                if column == last && centre.1 > HEADER {
                    scene.on_click(area, move || problem.flip_ratio(row));
                }
            }
            _ => scene.frame(area, 5.0, Tone::Rule),
        }
    }

    /// The axis of the bars with its knob, and the name of each column. They stay while the rows pan.
    fn header(&self, scene: &mut Scene) {
        let (problem, (left, length)) = (self.problem, self.bars);
        scene.fill(Area::new(0.0, 0.0, scene.view.width, HEADER), 0.0, Tone::Panel);
        let (x, y) = (left + problem.erasure * length, HEADER - 13.0);
        let title = format!("Z (ε = {})", show::number(problem.erasure).shown);
        scene.label((left - 4.0, 11.0), title, Font::new(Tone::Ink, 13.0).left());
        scene.line([(left, y), (left + length, y)], IDLE);
        scene.label((left - 2.0, y), "0", Font::QUIET.right());
        scene.label((left + length + 3.0, y), "1", Font::QUIET.left());
        scene.line([(x, y), (x, scene.height - 4.0)], Pen::new(Tone::Channel, 1.2).dashed());
        scene.knob((x, y), Tone::Channel);
        scene.on_drag(Area::around((x, y - 4.0), 36.0, 32.0), move |(x, _)| {
            set_erasure((x - left) / length)
        });

        let last = problem.stages();
        let title = match self.stage {
            Stage::Design => t!("polar.holds.design"),
            Stage::Encoded(_) => t!("polar.holds.bits"),
            _ => t!("polar.holds.ratios"),
        };
        scene.label((self.at(0, 0).0.midpoint(self.at(last, 0).0), 11.0), title, Font::QUIET);
        for column in 0..=last {
            let name = match self.stage {
                Stage::Design => format!("n = {}", problem.n() >> column),
                Stage::Encoded(_) if column == 0 => "u".to_owned(),
                Stage::Encoded(_) if column == last => "x".to_owned(),
                Stage::Encoded(_) => format!("v{}", show::subscript(column)),
                _ => format!("L{}", show::subscript(column)),
            };
            scene.label((self.at(column, 0).0, y), name, Font::new(Tone::Ink, 13.0));
        }
    }
}
