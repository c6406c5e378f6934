//! The encoder as a circuit and as a state diagram. Both follow the stepper while it encodes.

use std::{
    f64::consts::{PI, TAU},
    rc::Rc,
};

use super::{
    labels::Encoder,
    steps::Run,
    trellis::{dashed_by_input, with_input_keys},
};
use crate::{
    coding::{ConvolutionalCode, unpack},
    math::{Branch, Trellis},
    plot::{Area, Figure, Font, Pen, Point, Scene, viterbi::TrellisSearch},
    text::{Tone, t},
};

/// A state diagram with more branches than this cannot be read.
pub const MAX_DIAGRAM_BRANCHES: usize = 32;
/// With up to this many, it fits beside the shift register.
pub const MAX_SMALL_BRANCHES: usize = 8;
const SMALL_HEIGHT: f64 = 250.0;

const WIRE: Pen = Pen::new(Tone::Ink, 1.4);
const OUTPUT_SPACING: f64 = 56.0;
/// How far above an adder its wire branches off.
const TAP_RISE: f64 = 26.0;
const SUBSCRIPTS: [char; ConvolutionalCode::MAX_OUTPUTS] = ['₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈'];

fn branch_being_encoded(run: Option<&Rc<Run>>, scene: &Scene) -> Option<Branch<usize>> {
    run?.encoding(scene.view.step).map(|(_, branch)| branch)
}

/// An adder just after the place where a cell's wire crosses an output's, and fed from that wire.
fn draw_adder(scene: &mut Scene, crossing: Point) {
    let (x, y, tap) = (crossing.0 + 24.0, crossing.1, crossing.1 - TAP_RISE);
    scene.dot((crossing.0, tap), 3.0, Tone::Ink);
    scene.arrow([(crossing.0, tap), (x, tap), (x, y - 10.0)], WIRE);
    scene.ring((x, y), 10.0, WIRE);
    scene.line([(x - 5.5, y), (x + 5.5, y)], WIRE);
    scene.line([(x, y - 5.5), (x, y + 5.5)], WIRE);
}

/// The registers side by side, and under them a line of adders for each output.
pub fn shift_register(code: &Rc<Encoder>, run: Option<&Rc<Run>>) -> Figure {
    let (code, run, n) = (code.clone(), run.cloned(), code.n());
    let description = t!("convolutional.figure.register", delays = code.memory(), outputs = n);
    let needed = 82.0 + n as f64 * OUTPUT_SPACING;
    let beside_states = code.trellis().branches().len() <= MAX_SMALL_BRANCHES;
    let height = if beside_states { needed.max(SMALL_HEIGHT) } else { needed };
    let level = (height - needed) / 2.0 + 46.0;
    let draw = move |scene: &mut Scene| {
        let branch = branch_being_encoded(run.as_ref(), scene);
        let rows = code.generators().iter().enumerate();
        let cells: Vec<(usize, usize)> = rows
            .flat_map(|(input, row)| (0..row[0].len()).map(move |delay| (input, delay)))
            .collect();
        let pitch = ((scene.view.width - 80.0) / cells.len() as f64).clamp(76.0, 104.0);
        let width = 80.0 + pitch * cells.len() as f64;
        scene.extent.0 = width.floor().max(scene.view.width);
        let left = (scene.view.width - width).max(0.0) / 2.0 - scene.view.scroll.0;
        let x = |cell: usize| left + (cell as f64 + 0.55) * pitch;
        let y = |output: usize| level + 68.0 + output as f64 * OUTPUT_SPACING;
        let taps =
            |cell: usize, output: usize| code.generators()[cells[cell].0][output][cells[cell].1];
        let bit_font = Font::new(Tone::Sent, 15.0).digits().bold();

        for (cell, &(input, delay)) in cells.iter().enumerate() {
            let area = Area::around((x(cell), level), pitch - 22.0, 34.0);
            if let Some(lowest) = (0..n).rfind(|&output| taps(cell, output)) {
                let added = (0..cell).any(|earlier| taps(earlier, lowest));
                let end = y(lowest) - if added { TAP_RISE } else { 0.0 };
                scene.line([(x(cell), area.bottom()), (x(cell), end)], WIRE);
            }
            let (shaft, tone) = if delay == 0 { (14.0, Tone::Sent) } else { (22.0, Tone::Ink) };
            let pen = Pen { tone, ..WIRE };
            scene.arrow([(area.left - shaft, level), (area.left, level)], pen);
            scene.frame(area, if delay == 0 { 17.0 } else { 4.0 }, pen);
            let index = if code.k() > 1 { SUBSCRIPTS[input].to_string() } else { String::new() };
            let shift = if delay > 0 { format!("−{delay}") } else { String::new() };
            scene.label(area.centre(), format!("b{index}[t{shift}]"), Font::new(tone, 14.0));
            if let Some(branch) = &branch {
                scene.label((x(cell), level - 31.0), u8::from(code.cells(branch)[cell]), bit_font);
            }
        }
        for (output, subscript) in SUBSCRIPTS.iter().enumerate().take(n) {
            let (y, end) = (y(output), left + width - 54.0);
            let tapped: Vec<f64> =
                (0..cells.len()).filter(|&cell| taps(cell, output)).map(x).collect();
            scene.arrow([(tapped.first().copied().unwrap_or(end - 20.0), y), (end, y)], WIRE);
            for (rank, &x) in tapped.iter().enumerate() {
                if rank == 0 {
                    scene.dot((x, y), 3.0, Tone::Ink);
                } else {
                    draw_adder(scene, (x, y));
                }
            }
            let name = format!("c{subscript}[t]");
            scene.label((end + 6.0, y), name, Font::new(Tone::Ink, 14.0).left());
            if let Some(bit) = branch.and_then(|branch| unpack(branch.output, n).nth(output)) {
                scene.label((end + 48.0, y), u8::from(bit), bit_font);
            }
        }
    };
    Figure::new(description, move |_| height, draw).titled(t!("convolutional.title.register"))
}

/// The place of each state round a ring. Preferring the highest input that leads somewhere new gives
/// a de Bruijn cycle, so that most branches join neighbours.
fn ring_places(trellis: &Trellis<usize>) -> Vec<usize> {
    let mut order = vec![0];
    for place in 1..trellis.states() {
        let onward = trellis.leaving(order[place - 1]).iter().rev().map(|branch| branch.to);
        order.extend(onward.chain(0..trellis.states()).find(|state| !order.contains(state)));
    }
    let mut places = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, &state)| places[state] = place);
    places
}

/// An arc from one point to another, whose middle stands `bend` to the left of the straight way.
fn arc(from: Point, to: Point, bend: f64) -> Vec<Point> {
    let (dx, dy) = (to.0 - from.0, to.1 - from.1);
    let point = |index| {
        let share = f64::from(index) / 80.0;
        let aside = 4.0 * bend * share * (1.0 - share) / dx.hypot(dy);
        (from.0 + share * dx + aside * dy, from.1 + share * dy - aside * dx)
    };
    (0..=80).map(point).collect()
}

/// A circle through `at`, on the side that `heading` points to.
fn self_loop(at: Point, heading: f64, radius: f64) -> Vec<Point> {
    let centre = (at.0 + radius * heading.cos(), at.1 + radius * heading.sin());
    let turns = (0..=60).map(|index| heading + PI + TAU * f64::from(index) / 60.0);
    turns.map(|turn| (centre.0 + radius * turn.cos(), centre.1 + radius * turn.sin())).collect()
}

/// The states round a ring. The branches of `marked` are drawn in the colour of an error.
pub fn state_diagram(
    code: &Rc<Encoder>,
    run: Option<&Rc<Run>>,
    marked: Vec<Branch<usize>>,
) -> Figure {
    let (drawn, run, states) = (code.clone(), run.cloned(), code.trellis().states());
    let branches = code.trellis().branches().len();
    let (height, least_width, most_width) = match branches {
        ..=MAX_SMALL_BRANCHES => (SMALL_HEIGHT, 300.0, 470.0),
        _ if branches <= MAX_DIAGRAM_BRANCHES / 2 => (420.0, 620.0, 760.0),
        _ => (680.0, 760.0, 820.0),
    };
    let small = branches <= MAX_SMALL_BRANCHES;
    // Room for a loop and its name.
    let margin = 56.0 + 4.0 * (code.k() + code.n() + 1) as f64;
    let draw = move |scene: &mut Scene| {
        let (trellis, current) = (drawn.trellis(), branch_being_encoded(run.as_ref(), scene));
        let (places, radius) = (ring_places(trellis), 14.0 + 2.0 * drawn.memory().max(2) as f64);
        scene.extent.0 = scene.view.width.max(least_width);
        let middle = scene.extent.0 / 2.0 - scene.view.scroll.0;
        let half = (
            scene.extent.0.min(most_width) / 2.0 - margin,
            height / 2.0 - if small && drawn.k() == 1 { 26.0 } else { 64.0 },
        );
        let heading = |state: usize| PI + TAU * places[state] as f64 / states as f64;
        let at = |state| {
            (middle + half.0 * heading(state).cos(), height / 2.0 + half.1 * heading(state).sin())
        };
        let mut names: Vec<(Point, _, _)> = Vec::new();
        for branch in trellis.branches() {
            let (from, to) = (at(branch.from), at(branch.to));
            let before = &trellis.leaving(branch.from)[..branch.input];
            let rank = before.iter().filter(|other| other.to == branch.to).count() as f64;
            let two_way = trellis.leaving(branch.to).iter().any(|back| back.to == branch.from);
            let mut points = if branch.from == branch.to {
                self_loop(from, heading(branch.from) + rank * PI / 2.0, 24.0)
            } else {
                // A chord that skips one state of a crowded ring bends inwards, to clear it.
                let bend = match (places[branch.to] + states - places[branch.from]) % states {
                    _ if two_way => 24.0,
                    2 if states > 8 => -36.0,
                    ahead if states > 8 && ahead == states - 2 => 36.0,
                    _ => 0.0,
                };
                arc(from, to, 26.0 * rank + bend)
            };
            let outside =
                |point: &Point, node: Point| (point.0 - node.0).hypot(point.1 - node.1) > radius;
            points.retain(|point| outside(point, from) && outside(point, to));
            let pen = if current == Some(*branch) {
                Pen::new(Tone::Sent, 2.8)
            } else if marked.contains(branch) {
                Pen::new(Tone::Error, 2.8)
            } else {
                WIRE
            };
            // A long chord is named near its start, away from the crossings, and clear of other names.
            let long = !small && (to.0 - from.0).hypot(to.1 - from.1) > 160.0;
            let shares = if long { [25, 15, 38, 50] } else { [50, 30, 70, 20] };
            let spots = shares.iter().filter_map(|share| points.get(points.len() * share / 100));
            let free = |spot: &&Point| {
                names.iter().all(|name| !Area::around(name.0, 72.0, 34.0).contains(**spot))
            };
            let spot = spots.clone().find(free).or(spots.clone().next());
            names.extend(spot.map(|&at| (at, branch, pen.tone)));
            scene.arrow(points, dashed_by_input(pen, branch));
        }
        for (at, branch, tone) in names {
            let (name, font) = (drawn.branch_name(branch), Font::new(tone, 12.5).digits());
            scene.fill(Area::around(at, font.width(&name) + 4.0, 16.0), 4.0, Tone::Panel);
            scene.label(at, name, font);
        }
        for state in 0..states {
            scene.ring(at(state), radius, WIRE);
            scene.label(
                at(state),
                drawn.state_name(state),
                Font::new(Tone::Ink, 14.0).digits().bold(),
            );
        }
    };
    let description = t!("convolutional.figure.states", states = states, branches = branches);
    with_input_keys(Figure::new(description, move |_| height, draw), code)
        .titled(t!("convolutional.title.states"))
}
