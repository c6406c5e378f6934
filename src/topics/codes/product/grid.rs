//! The block as a grid: as it was received, and as the decoder has it now.

use std::rc::Rc;

use super::{
    problem::{Problem, plain},
    steps::{Stage, ending},
};
use crate::{
    coding::Lines,
    math::{Symbol, weight},
    plot::{Area, Figure, Font, Pen, Point, Scene, Swatch},
    text::{Text, Tone, t},
};

const TITLE: f64 = 26.0;
const GAP: f64 = 28.0;
/// A taller drawing pans.
const MAX_HEIGHT: f64 = 460.0;
const MESSAGE: Pen = Pen::wash(Tone::Sent, 0.2);
const ROW_CHECK: Pen = Pen::wash(Tone::Channel, 0.2);
const COLUMN_CHECK: Pen = Pen::wash(Tone::Decided, 0.2);
const BOTH_CHECKS: Pen = Pen::wash(Tone::Discarded, 0.3);

#[derive(Clone, Copy)]
struct Layout {
    pitch: f64,
    /// Of one grid.
    size: Point,
    /// The room for syndromes, right of the decoder's grid and under it.
    margin: Point,
    /// Whether the received block has a grid of its own.
    paired: bool,
}

impl Layout {
    fn new(problem: &Problem, width: f64) -> Self {
        let (rows, columns) = (&problem.code.rows.code, &problem.code.columns.code);
        let margin = (
            rows.redundancy().max(7) as f64 * 8.5 + 10.0,
            columns.redundancy() as f64 * 14.0 + 10.0,
        );
        let (across, down) = (rows.n() as f64, columns.n() as f64);
        let paired = (width - margin.0 - GAP) / (2.0 * across) >= 30.0;
        let room = if paired { (width - margin.0 - GAP) / 2.0 } else { width - margin.0 };
        let pitch = (room / across).min(290.0 / down).clamp(24.0, 60.0);
        Self { pitch, size: (across * pitch, down * pitch), margin, paired }
    }

    fn height(self) -> f64 {
        TITLE + self.size.1 + self.margin.1
    }
}

pub fn figure(problem: &Rc<Problem>, stages: &Rc<[Stage]>) -> Figure {
    let (sized, drawn, stages) = (problem.clone(), problem.clone(), stages.clone());
    let description = t!(
        "product.figure",
        rows = problem.code.columns.code.n(),
        columns = problem.code.width(),
        ending = ending(problem.shown())
    );
    let mut figure = Figure::new(
        description,
        move |width| Layout::new(&sized, width).height().min(MAX_HEIGHT),
        move |scene| draw(scene, &drawn, stages[scene.view.step]),
    )
    .key(Swatch::Area(MESSAGE), t!("product.key.message"))
    .key(Swatch::Area(ROW_CHECK), t!("product.key.row-checks"))
    .key(Swatch::Area(COLUMN_CHECK), t!("product.key.column-checks"))
    .key(Swatch::Area(BOTH_CHECKS), t!("product.key.both"));
    if !problem.is_as_received() {
        figure = figure.key(Swatch::Area(Tone::Error.into()), t!("product.key.wrong"));
    }
    figure.key(Swatch::Ring(Tone::Ink), t!("product.key.flipped"))
}

fn draw(scene: &mut Scene, problem: &Rc<Problem>, stage: Stage) {
    let (layout, code, block) =
        (Layout::new(problem, scene.view.width), &problem.code, problem.shown());
    let Layout { pitch, size, .. } = layout;
    let shift = if layout.paired {
        size.0 + GAP + ((scene.view.width - 2.0 * size.0 - layout.margin.0 - GAP) / 3.0).max(0.0)
    } else {
        0.0
    };
    let whole = shift + size.0 + layout.margin.0;
    scene.extent = (whole.floor().max(scene.view.width), layout.height().floor().max(scene.height));
    let first = (
        ((scene.view.width - whole) / 2.0).max(0.0) - scene.view.scroll.0,
        TITLE - scene.view.scroll.1,
    );
    let corner = (first.0 + shift, first.1);
    let cell_at = |corner: Point, cell: usize| {
        Area::new(
            corner.0 + (cell % code.width()) as f64 * pitch,
            corner.1 + (cell / code.width()) as f64 * pitch,
            pitch,
            pitch,
        )
    };

    let grid = |scene: &mut Scene, corner: Point, title: Text, cells: &[Symbol]| {
        scene.label(
            (corner.0 + size.0 / 2.0, corner.1 - TITLE / 2.0 - 2.0),
            title,
            Font::new(Tone::Ink, 14.0).bold(),
        );
        for (cell, &bit) in cells.iter().enumerate() {
            let area = cell_at(corner, cell);
            if !scene.area().inset(-pitch, -pitch, -pitch, -pitch).contains(area.centre()) {
                continue;
            }
            let holds = |lines, at| code.component(lines).code.information_set().contains(&at);
            let paint = match (
                holds(Lines::Rows, cell % code.width()),
                holds(Lines::Columns, cell / code.width()),
            ) {
                (true, true) => MESSAGE,
                (false, true) => ROW_CHECK,
                (true, false) => COLUMN_CHECK,
                (false, false) => BOTH_CHECKS,
            };
            let inner = area.inset(2.0, 2.0, 2.0, 2.0);
            if block.sent.as_ref().is_none_or(|sent| bit == sent[cell]) {
                scene.fill(inner, pitch / 6.0, paint);
                scene.label(
                    area.centre(),
                    bit,
                    Font::new(Tone::Ink, (0.55 * pitch).min(17.0)).digits(),
                );
            } else {
                scene.cell(inner, bit, Some(Tone::Error));
            }
            if bit != block.received[cell] {
                scene.circle(area.centre(), 0.36 * pitch, Pen::new(Tone::Ink, 1.8));
            }
            let problem = problem.clone();
            scene.on_click(area, move || problem.toggle(cell));
        }
    };

    let cells = stage.cells(block);
    let pass = match stage {
        Stage::Checked(pass) | Stage::Corrected { pass, .. } => Some(&block.decoding.passes[pass]),
        _ => None,
    };
    if let (Stage::Corrected { line, .. }, Some(pass)) = (stage, pass) {
        let start = cell_at(corner, code.cells(pass.lines, line).next().unwrap_or(0));
        let band = if pass.lines == Lines::Rows {
            Area { width: size.0 + layout.margin.0, ..start }
        } else {
            Area { height: size.1 + layout.margin.1, ..start }
        };
        scene.fill(band.inset(-2.0, -2.0, -2.0, -2.0), 6.0, Tone::Focus);
        scene.follow = Some((start.left + scene.view.scroll.0, start.top + scene.view.scroll.1));
    }
    if layout.paired {
        grid(scene, first, t!("product.label.received"), &block.received);
        let y = corner.1 + size.1 / 2.0;
        scene.arrow(
            [(first.0 + size.0 + shift / 20.0, y), (corner.0 - shift / 20.0, y)],
            Pen::new(Tone::Discarded, 1.5),
        );
    }
    grid(
        scene,
        corner,
        if matches!(stage, Stage::Done) { t!("product.label.done") } else { t!("product.now") },
        &cells,
    );

    scene.label(
        (corner.0 + size.0 + 6.0, corner.1 - TITLE / 2.0 - 2.0),
        t!("product.syndrome"),
        Font::QUIET.left(),
    );
    for lines in [Lines::Rows, Lines::Columns]
        .into_iter()
        .filter(|&lines| pass.is_none_or(|pass| pass.lines == lines || code.only_detects()))
    {
        let table = &code.component(lines).table;
        for line in 0..code.component(lines.other()).code.n() {
            let syndrome = match pass.filter(|pass| pass.lines == lines) {
                Some(pass) => pass.checks[line].0.clone(),
                None => table.syndrome(table.row_of(&code.line(
                    pass.map_or(&cells, |pass| &pass.before),
                    lines,
                    line,
                ))),
            };
            let font = if weight(&syndrome) > 0 {
                Font::new(Tone::Error, 14.0).bold()
            } else {
                Font::new(Tone::Quiet, 14.0)
            }
            .digits();
            let along = (line as f64 + 0.5) * pitch;
            if lines == Lines::Rows {
                scene.label(
                    (corner.0 + size.0 + 8.0, corner.1 + along),
                    plain(&syndrome),
                    font.left(),
                );
            } else {
                for (place, &bit) in syndrome.iter().enumerate() {
                    scene.label(
                        (corner.0 + along, corner.1 + size.1 + 12.0 + 14.0 * place as f64),
                        bit,
                        font,
                    );
                }
            }
        }
    }
}
