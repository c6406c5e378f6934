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
    math::Branch,
    plot::{
        Area, Figure, Font, Pen, Point, Scene,
        encoder::{self, WIRE},
        viterbi::TrellisSearch,
    },
    text::{Tone, t},
};

/// A state diagram with more branches than this cannot be read.
pub const MAX_DIAGRAM_BRANCHES: usize = 32;
/// With up to this many, it fits beside the shift register.
const MAX_SMALL_BRANCHES: usize = 8;
const SMALL_HEIGHT: f64 = 250.0;

fn branch_being_encoded(run: Option<&Rc<Run>>, step: usize) -> Option<Branch<usize>> {
    run?.encoding(step).map(|(_, branch)| branch)
}

/// Whether the circuit and the state diagram fit side by side.
pub fn are_small(code: &Encoder) -> bool {
    code.trellis().branches().len() <= MAX_SMALL_BRANCHES && code.feedback().is_none()
}

pub fn shift_register(code: &Encoder, run: Option<&Rc<Run>>) -> Figure {
    let (run, least_height) = (run.cloned(), if are_small(code) { SMALL_HEIGHT } else { 0.0 });
    encoder::shift_register(code, least_height, move |step| {
        branch_being_encoded(run.as_ref(), step)
    })
}

/// The place of each state round a ring. Preferring the highest entry into the registers that leads
/// somewhere new gives a de Bruijn cycle, so that most branches join neighbours.
fn ring_places(code: &Encoder) -> Vec<usize> {
    let (trellis, mut order) = (code.trellis(), vec![0]);
    for place in 1..trellis.states() {
        let (leaving, fed_back) =
            (trellis.leaving(order[place - 1]), code.fed_back(order[place - 1]));
        let onward = (0..leaving.len()).rev().map(|entering| leaving[entering ^ fed_back].to);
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
        let (trellis, current) =
            (drawn.trellis(), branch_being_encoded(run.as_ref(), scene.view.step));
        let (places, radius) = (ring_places(&drawn), 14.0 + 2.0 * drawn.memory().max(2) as f64);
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
