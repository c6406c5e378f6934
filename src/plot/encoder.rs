//! A convolutional encoder as a circuit: its registers, any feedback above them, and its outputs below.

use super::{Area, Figure, Font, Pen, Point, Scene};
use crate::{
    coding::{ConvolutionalEncoder, unpack},
    math::Branch,
    notation::show::subscript,
    text::{Tone, t},
};

pub const WIRE: Pen = Pen::new(Tone::Ink, 1.4);
const FEEDBACK: Pen = Pen::new(Tone::Channel, 1.8);
const BIT: Font = Font::new(Tone::Sent, 15.0).digits().bold();
const OUTPUT_SPACING: f64 = 56.0;
/// How far above an adder its wire branches off.
const TAP_RISE: f64 = 26.0;
/// How far above the register the feedback runs.
const FEEDBACK_RISE: f64 = 62.0;
/// The room for the adder between the input and the register.
const ADDER_ROOM: f64 = 40.0;
const ADDER_RADIUS: f64 = 10.0;
const CELL_HEIGHT: f64 = 34.0;

/// A bit that the outputs may tap.
struct Cell {
    name: String,
    is_delayed: bool,
    /// Whether each output taps it.
    taps: Vec<bool>,
    is_fed_back: bool,
}

/// With feedback, the input stands before the register, and a systematic output is taken straight from it.
fn cells(code: &ConvolutionalEncoder) -> Vec<Cell> {
    let (mut cells, feedback) = (Vec::new(), code.feedback());
    if feedback.is_some() {
        let taps = (0..code.n()).map(|output| code.is_systematic(output)).collect();
        cells.push(Cell { name: "b[t]".to_owned(), is_delayed: false, taps, is_fed_back: false });
    }
    for (input, row) in code.generators().iter().enumerate() {
        let letter = if feedback.is_some() { 'w' } else { 'b' };
        let index = if code.k() > 1 { subscript(input + 1) } else { String::new() };
        for delay in 0..row[0].len() {
            let shift = if delay > 0 { format!("−{delay}") } else { String::new() };
            let is_tapped = |output: usize| row[output][delay] && !code.is_systematic(output);
            cells.push(Cell {
                name: format!("{letter}{index}[t{shift}]"),
                is_delayed: delay > 0,
                taps: (0..code.n()).map(is_tapped).collect(),
                is_fed_back: delay > 0 && feedback.is_some_and(|taps| taps[delay]),
            });
        }
    }
    cells
}

fn draw_adder(scene: &mut Scene, (x, y): Point, pen: Pen) {
    scene.ring((x, y), ADDER_RADIUS, pen);
    scene.line([(x - 5.5, y), (x + 5.5, y)], pen);
    scene.line([(x, y - 5.5), (x, y + 5.5)], pen);
}

/// An adder just after the place where a cell's wire crosses an output's, and fed from that wire.
fn draw_tap(scene: &mut Scene, crossing: Point) {
    let (x, y, tap) = (crossing.0 + 24.0, crossing.1, crossing.1 - TAP_RISE);
    scene.dot((crossing.0, tap), 3.0, Tone::Ink);
    scene.arrow([(crossing.0, tap), (x, tap), (x, y - ADDER_RADIUS)], WIRE);
    draw_adder(scene, (x, y), WIRE);
}

/// From the last of the cells at `tapped`, through an adder over each of the others, to the adder at the input.
fn draw_feedback(scene: &mut Scene, tapped: &[f64], adder: Point) {
    let Some((&last, others)) = tapped.split_last() else { return };
    let (top, rail) = (adder.1 - CELL_HEIGHT / 2.0, adder.1 - FEEDBACK_RISE);
    let mut wire = vec![(last, top), (last, rail)];
    for &x in others.iter().rev() {
        wire.push((x + ADDER_RADIUS, rail));
        scene.arrow(std::mem::replace(&mut wire, vec![(x - ADDER_RADIUS, rail)]), FEEDBACK);
        scene.arrow([(x, top), (x, rail + ADDER_RADIUS)], FEEDBACK);
        draw_adder(scene, (x, rail), FEEDBACK);
    }
    wire.extend([(adder.0, rail), (adder.0, adder.1 - ADDER_RADIUS)]);
    scene.arrow(wire, FEEDBACK);
    draw_adder(scene, adder, FEEDBACK);
}

/// The registers side by side, and under them a line of adders for each output. It shows the bits of whichever
/// branch `encoding` gives for a step.
pub fn shift_register(
    code: &ConvolutionalEncoder,
    least_height: f64,
    encoding: impl Fn(usize) -> Option<Branch<usize>> + 'static,
) -> Figure {
    let (code, n, is_recursive) = (code.clone(), code.n(), code.feedback().is_some());
    let (description, headroom, adder_room) = match is_recursive {
        true => (
            t!("convolutional.figure.recursive", delays = code.memory(), outputs = n),
            82.0,
            ADDER_ROOM,
        ),
        false => {
            (t!("convolutional.figure.register", delays = code.memory(), outputs = n), 46.0, 0.0)
        }
    };
    let needed = headroom + 36.0 + n as f64 * OUTPUT_SPACING;
    let height = needed.max(least_height);
    let level = (height - needed) / 2.0 + headroom;
    let draw = move |scene: &mut Scene| {
        let (branch, cells) = (encoding(scene.view.step), cells(&code));
        let bits = branch.map(|branch| {
            let input = is_recursive.then_some(branch.input == 1);
            input.into_iter().chain(code.cells(&branch)).collect::<Vec<_>>()
        });
        let sides = 80.0 + adder_room;
        let pitch = ((scene.view.width - sides) / cells.len() as f64).clamp(76.0, 104.0);
        let width = sides + pitch * cells.len() as f64;
        scene.extent.0 = width.floor().max(scene.view.width);
        let left = (scene.view.width - width).max(0.0) / 2.0 - scene.view.scroll.0;
        let x =
            |at: usize| left + (at as f64 + 0.55) * pitch + if at > 0 { adder_room } else { 0.0 };
        let y = |output: usize| level + 68.0 + output as f64 * OUTPUT_SPACING;

        for (at, cell) in cells.iter().enumerate() {
            let area = Area::around((x(at), level), pitch - 22.0, CELL_HEIGHT);
            if let Some(lowest) = cell.taps.iter().rposition(|&tap| tap) {
                let added = cells[..at].iter().any(|earlier| earlier.taps[lowest]);
                let end = y(lowest) - if added { TAP_RISE } else { 0.0 };
                scene.line([(x(at), area.bottom()), (x(at), end)], WIRE);
            }
            let is_input = !cell.is_delayed && (at == 0 || !is_recursive);
            let (shaft, tone) = if is_input { (14.0, Tone::Sent) } else { (22.0, Tone::Ink) };
            let pen = Pen { tone, ..WIRE };
            scene.arrow([(area.left - shaft, level), (area.left, level)], pen);
            scene.frame(area, if cell.is_delayed { 4.0 } else { 17.0 }, pen);
            scene.label(area.centre(), &*cell.name, Font::new(tone, 14.0));
            if let Some(bits) = &bits {
                // The feedback leaves a cell from the middle of its top.
                let aside = if is_recursive { 13.0 } else { 0.0 };
                scene.label((x(at) - aside, level - 31.0), u8::from(bits[at]), BIT);
            }
        }
        if is_recursive {
            let adder = (x(0).midpoint(x(1)), level);
            let tapped: Vec<_> =
                (0..cells.len()).filter(|&at| cells[at].is_fed_back).map(x).collect();
            scene
                .arrow([(x(0) + pitch / 2.0 - 11.0, level), (adder.0 - ADDER_RADIUS, level)], WIRE);
            draw_feedback(scene, &tapped, adder);
        }
        for output in 0..n {
            let (y, end) = (y(output), left + width - 54.0);
            let tapped: Vec<_> =
                (0..cells.len()).filter(|&at| cells[at].taps[output]).map(x).collect();
            scene.arrow([(tapped.first().copied().unwrap_or(end - 20.0), y), (end, y)], WIRE);
            for (rank, &x) in tapped.iter().enumerate() {
                if rank == 0 {
                    scene.dot((x, y), 3.0, Tone::Ink);
                } else {
                    draw_tap(scene, (x, y));
                }
            }
            let name = format!("c{}[t]", subscript(output + 1));
            scene.label((end + 6.0, y), name, Font::new(Tone::Ink, 14.0).left());
            if let Some(bit) = branch.and_then(|branch| unpack(branch.output, n).nth(output)) {
                scene.label((end + 48.0, y), u8::from(bit), BIT);
            }
        }
    };
    let figure =
        Figure::new(description, move |_| height, draw).titled(t!("convolutional.title.register"));
    if is_recursive { figure.key(FEEDBACK, t!("convolutional.key.feedback")) } else { figure }
}
