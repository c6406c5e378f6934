//! The figures of two variables: the joint table, whose cells fill with their probability, and its entropies.

use std::rc::Rc;

use super::{
    INPUTS, JOINT, OUTPUTS,
    base::Base,
    problem::{Pair, Variable},
};
use crate::{
    info::Joint,
    link::Edit,
    plot::{Area, Axis, Figure, Font, Pen, Scene, Swatch},
    text::{Tone, t},
    topics::information::{
        overlap,
        probability::{dragged, plain_rows},
    },
};

const CELL: Pen = Pen::wash(Tone::Sent, 0.3);
const MARGIN: Pen = Pen::wash(Tone::Decided, 0.25);
/// A larger table is drawn in shades, with no numbers and no knobs.
const MAX_DRAGGED: usize = 8;
/// In pixels. A table whose cells would be narrower pans.
const LEAST_WIDTH: f64 = 66.0;
const HEADING: f64 = 24.0;

pub fn can_drag(joint: &Joint) -> bool {
    let (rows, columns) = (joint.input.len(), joint.output.len());
    rows * columns > 1 && rows.max(columns) <= MAX_DRAGGED
}

/// A count changes alone. A probability takes from the others in proportion.
fn set_cell(pair: &Pair, x: usize, y: usize, share: f64) -> Edit {
    let columns = pair.joint.output.len();
    let (at, mut cells) =
        (x * columns + y, pair.counts.as_ref().unwrap_or(&pair.joint.rows).concat());
    if pair.counts.is_some() {
        let total: f64 = cells.iter().sum();
        let least = f64::from(cells[at] == total);
        cells[at] = (share.min(1.0) * total).round().clamp(least, 1e15);
    } else {
        cells = dragged(&cells, at, share);
    }
    let rows: Vec<Vec<f64>> = cells.chunks(columns).map(<[f64]>::to_vec).collect();
    Edit::set(JOINT, plain_rows(&rows)).and(INPUTS, "").and(OUTPUTS, "")
}

/// Fills a cell to a share of its height, and gives the level.
fn fill_cell(scene: &mut Scene, cell: Area, share: f64) -> f64 {
    let (empty, full) = cell.split_top((1.0 - share.min(1.0)) * cell.height);
    scene.frame(cell, 0.0, Tone::Discarded);
    if share > 0.0 {
        scene.fill(full, 0.0, CELL);
    }
    empty.bottom()
}

fn draw_levels(scene: &mut Scene, pair: &Rc<Pair>) {
    let (joint, font) = (&pair.joint, Font::new(Tone::Ink, 14.0));
    let (rows, columns) = (joint.input.len(), joint.output.len());
    let side = if pair.letters.is_some() { 52.0 } else { 36.0 };
    let width = ((scene.view.width - side - 4.0) / (columns + 1) as f64).clamp(LEAST_WIDTH, 130.0);
    let height = (scene.height - HEADING - 8.0) / (rows as f64 + 0.6);
    let whole = side + width * (columns + 1) as f64 + 4.0;
    scene.extent.0 = whole.floor().max(scene.view.width);
    let left = (scene.extent.0 - whole) / 2.0 + side - scene.view.scroll.0;
    let cell = |x: usize, y: usize| {
        let tall = if x < rows { height } else { 0.6 * height };
        Area::new(left + y as f64 * width, HEADING + x as f64 * height, width, tall)
            .inset(3.0, 3.0, 3.0, 3.0)
    };
    // The probability that fills a cell depends on the table's size alone, so it holds still in a drag.
    let brim = (1.2 / rows.min(columns) as f64).min(1.0);
    for (y, name) in pair.names(Variable::Y).into_iter().chain(["p(x)".into()]).enumerate() {
        scene.label((cell(0, y).centre().0, HEADING / 2.0), name, font.bold());
    }
    for (x, name) in pair.names(Variable::X).into_iter().chain(["p(y)".into()]).enumerate() {
        scene.label((left - 4.0, cell(x, 0).centre().1), name, font.bold().right());
    }
    let of_x = joint.input.iter().enumerate().map(|(x, &p)| (cell(x, columns), p));
    for (area, p) in of_x.chain(joint.output.iter().enumerate().map(|(y, &p)| (cell(rows, y), p))) {
        scene.fill(area, 0.0, MARGIN);
        scene.label(area.centre(), pair.writing.number(p), font);
    }
    for (x, y) in (0..rows).flat_map(|x| (0..columns).map(move |y| (x, y))) {
        let (area, p) = (cell(x, y), joint.rows[x][y]);
        let level = fill_cell(scene, area, p / brim);
        scene.label((area.centre().0 - 7.0, area.centre().1), pair.writing.number(p), font);
        if can_drag(joint) {
            let (knob, pair) = ((area.right() - 9.0, level), pair.clone());
            scene.knob(knob, Tone::Sent);
            scene.on_drag(Area::around(knob, 32.0, 32.0), move |(_, at)| {
                set_cell(&pair, x, y, p + brim * (level - at) / area.height)
            });
        }
    }
}

fn draw_shades(scene: &mut Scene, joint: &Joint) {
    let (rows, columns) = (joint.input.len() as f64, joint.output.len() as f64);
    let downwards = (0..joint.input.len()).map(|x| (rows - 1.0 - x as f64, x.to_string()));
    let chart = scene.chart(
        scene.area(),
        Axis::whole(t!("entropy.axis.column"), -0.5, columns - 0.5),
        Axis::linear(t!("entropy.axis.row"), -0.5, rows - 0.5).ticked(downwards),
    );
    let most = joint.rows.iter().flatten().copied().fold(0.0, f64::max);
    let (width, height) = (chart.area.width / columns, chart.area.height / rows);
    for (x, row) in joint.rows.iter().enumerate() {
        for (y, &p) in row.iter().enumerate().filter(|(_, p)| **p > 0.0) {
            let cell = Area::around(chart.at((y as f64, rows - 1.0 - x as f64)), width, height);
            scene.fill(cell, 0.0, Pen::wash(Tone::Sent, 0.05 + 0.95 * p / most));
        }
    }
}

pub fn figure(pair: &Rc<Pair>) -> Figure {
    let (rows, columns, drawn) = (pair.joint.input.len(), pair.joint.output.len(), pair.clone());
    let description = t!("entropy.figure.cells", rows = rows, columns = columns);
    if rows.max(columns) > MAX_DRAGGED {
        return Figure::new(description, |_| 280.0, move |scene| draw_shades(scene, &drawn.joint))
            .key(Swatch::Area(Tone::Sent.into()), t!("entropy.key.shades"));
    }
    let height = (70.0 + 42.0 * rows as f64).max(190.0);
    Figure::new(description, move |_| height, move |scene| draw_levels(scene, &drawn))
        .key(Swatch::Area(CELL), t!("entropy.key.cells"))
        .key(Swatch::Area(MARGIN), t!("entropy.key.margins"))
}

pub fn bars(joint: &Joint, base: Base) -> Figure {
    let parts = [joint.equivocation(), joint.mutual_information(), joint.noise_entropy()];
    let [both, shared] = [joint.entropy(), parts[1]].map(|bits| base.answer("entropy", bits).shown);
    overlap::figure(
        t!("entropy.figure.bars", both = both, shared = shared),
        t!("entropy.axis.entropy", unit = base.symbol()),
        parts.map(|bits| base.of(bits)),
        ["H(X|Y)", "I(X;Y)", "H(Y|X)"].map(Into::into),
    )
}
