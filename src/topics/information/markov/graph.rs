//! The state graph. A state fills with its probability, and a knob slides along each arrow to set its own.

use std::{
    f64::consts::{PI, TAU},
    rc::Rc,
};

use super::{
    START, TEXT, TRANSITIONS,
    problem::{Problem, certain},
};
use crate::{
    link::{Edit, STEP},
    notation::show,
    plot::{Area, Figure, Font, Pen, Point, Scene, Swatch},
    text::{Tone, t},
    topics::information::probability::{dragged, plain, plain_rows},
};

const ARROW: Pen = Pen::new(Tone::Channel, 1.5);
const FLOW: Pen = Pen::wash(Tone::Sent, 0.25);
const HELD: Pen = Pen::wash(Tone::Sent, 0.33);
/// With more states or arrows there is no room for numbers and knobs.
const MAX_LABELLED_STATES: usize = 6;
const MAX_LABELLED_ARROWS: usize = 16;
/// Of more arrows, the likeliest are drawn.
const MAX_ARROWS: usize = 300;
/// The straight pieces of an arrow.
const PIECES: u32 = 20;
/// The part of its arrow over which a knob goes from 0 to 1.
const TRACK: (f64, f64) = (0.12, 0.8);

/// Each transition that can happen: from, to, and its probability.
fn transitions(problem: &Problem) -> Vec<(usize, usize, f64)> {
    let rows = problem.chain.rows().iter().enumerate();
    let all =
        rows.flat_map(|(from, row)| row.iter().enumerate().map(move |(to, &p)| (from, to, p)));
    all.filter(|transition| transition.2 > 0.0).collect()
}

fn is_labelled(problem: &Problem) -> bool {
    problem.chain.states() <= MAX_LABELLED_STATES
        && transitions(problem).len() <= MAX_LABELLED_ARROWS
}

pub fn has_knobs(problem: &Problem) -> bool {
    problem.chain.states() > 1 && is_labelled(problem)
}

/// The other transitions from the state share the rest. A text gives way to its matrix.
fn set_transition(problem: &Problem, from: usize, to: usize, p: f64) -> Edit {
    let mut rows = problem.chain.rows().to_vec();
    rows[from] = dragged(&rows[from], to, p);
    Edit::set(TRANSITIONS, plain_rows(&problem.orientation.turn(rows))).and(TEXT, "")
}

fn towards((x, y): Point, angle: f64, distance: f64) -> Point {
    (x + distance * angle.cos(), y + distance * angle.sin())
}

fn heading(from: Point, to: Point) -> f64 {
    (to.1 - from.1).atan2(to.0 - from.0)
}

fn distance(a: Point, b: Point) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

/// A cubic Bézier curve.
#[derive(Clone, Copy)]
struct Arc([Point; 4]);

impl Arc {
    fn at(self, t: f64) -> Point {
        let u = 1.0 - t;
        let weights = [u * u * u, 3.0 * u * u * t, 3.0 * u * t * t, t * t * t];
        self.0
            .iter()
            .zip(weights)
            .fold((0.0, 0.0), |(x, y), (point, w)| (x + w * point.0, y + w * point.1))
    }

    fn points(self) -> impl Iterator<Item = Point> {
        (0..=PIECES).map(move |piece| self.at(f64::from(piece) / f64::from(PIECES)))
    }

    fn knob(self, p: f64) -> Point {
        self.at(TRACK.0 + p * (TRACK.1 - TRACK.0))
    }

    /// The probability, in hundredths, whose knob is nearest to the pointer.
    fn probability(self, pointer: Point) -> f64 {
        let gap = |p: f64| distance(self.knob(p), pointer);
        (1..=100)
            .map(|step| f64::from(step) / 100.0)
            .fold(0.0, |best, p| if gap(p) < gap(best) { p } else { best })
    }
}

/// The states, round an ellipse.
struct Layout {
    centres: Vec<Point>,
    middle: Point,
    radius: f64,
    /// Whether the states are few, so that their loops are large and point sideways.
    is_roomy: bool,
}

impl Layout {
    fn new(area: Area, states: usize) -> Self {
        let is_roomy = states <= MAX_LABELLED_STATES;
        let first = if states == 4 { 1.25 * PI } else { PI };
        let unit: Vec<Point> = (0..states)
            .map(|state| towards((0.0, 0.0), first + TAU * state as f64 / states as f64, 1.0))
            .collect();
        let (right, down) =
            unit.iter().fold((0.0, 0.0), |(x, y): Point, at| (x.max(at.0), y.max(at.1)));
        let left = -first.cos();
        let inner = if is_roomy {
            area.inset(80.0, 54.0, 80.0, 54.0)
        } else {
            area.inset(32.0, 32.0, 32.0, 32.0)
        };
        let (middle, width) = (inner.centre(), inner.width.min(440.0));
        let place = |&(x, y): &Point| match states {
            1 => middle,
            _ => (
                middle.0 + width * ((x + left) / (left + right) - 0.5),
                middle.1 + inner.height / 2.0 * y / down.max(0.5),
            ),
        };
        let radius =
            if is_roomy { 25.0 } else { (1.3 * inner.height.min(width) / states as f64).min(17.0) };
        Self { centres: unit.iter().map(place).collect(), middle, radius, is_roomy }
    }

    /// An arrow bows to its left, so that the one back has room.
    fn arc(&self, from: usize, to: usize) -> Arc {
        let (start, end) = (self.centres[from], self.centres[to]);
        let (leaving, arriving, reach) = if from != to {
            let bow = if self.centres.len() == 2 { 0.6 } else { 0.3 };
            let gap = (distance(start, end) - 2.0 * self.radius).max(0.0);
            (heading(start, end) - bow, heading(end, start) + bow, (gap / 3.0).min(80.0))
        } else if self.is_roomy {
            let outwards = if start.0 < self.middle.0 { PI } else { 0.0 };
            (outwards - 0.7, outwards + 0.7, 66.0)
        } else {
            let outwards = heading(self.middle, start);
            (outwards - 0.5, outwards + 0.5, 18.0)
        };
        let (near, far) = (self.radius + 1.0, self.radius + reach);
        Arc([
            towards(start, leaving, near),
            towards(start, leaving, far),
            towards(end, arriving, far),
            towards(end, arriving, near),
        ])
    }
}

/// Writes a number beside its knob, as far to the arrow's left as is clear of all that is `taken`.
fn label_knob(scene: &mut Scene, arc: Arc, p: f64, text: String, taken: &mut Vec<Area>) {
    let (knob, font) = (arc.knob(p), Font::new(Tone::Ink, 13.0));
    let (left, width) = (heading(knob, arc.knob(p + 0.01)) - PI / 2.0, font.width(&text) + 6.0);
    let places = [0.0, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0, 4.0].map(|eighths| {
        let (sin, cos) = (left + eighths * PI / 4.0).sin_cos();
        // Onto a box round the knob.
        let [sin, cos] = [sin, cos].map(|part| part / sin.abs().max(cos.abs()));
        Area::around((knob.0 + (width / 2.0 + 10.0) * cos, knob.1 + 18.0 * sin), width, 15.0)
    });
    let is_clear = |place: &Area| {
        let is_apart = |other: &Area| {
            !other.inset(-width / 2.0, -7.0, -width / 2.0, -7.0).contains(place.centre())
        };
        scene.area().inset(width / 2.0, 8.0, width / 2.0, 8.0).contains(place.centre())
            && taken.iter().all(is_apart)
    };
    let place = places.into_iter().find(is_clear).unwrap_or(places[0]);
    scene.fill(place, 5.0, Tone::Panel);
    scene.label(place.centre(), text, font);
    taken.push(place);
}

fn draw_states(scene: &mut Scene, problem: &Problem, layout: &Layout) {
    let (now, states) = (problem.at(scene.view.step), layout.centres.len());
    // Among many states each holds little, so the likeliest is drawn full.
    let full = if layout.is_roomy { 1.0 } else { now.iter().copied().fold(0.0, f64::max) };
    for (state, &(x, y)) in layout.centres.iter().enumerate() {
        scene.ring((x, y), layout.radius, Pen::new(Tone::Ink, 1.4));
        scene.dot((x, y), layout.radius * (now[state] / full).sqrt(), HELD);
        let font = Font::new(Tone::Ink, 13.0);
        if layout.is_roomy {
            scene.label((x, y - 8.0), problem.label(state), Font::new(Tone::Ink, 15.0).bold());
            scene.label((x, y + 8.0), show::number(show::snap(now[state], 1e-3)), font);
        } else if layout.radius >= 11.0 {
            scene.label((x, y), problem.label(state), font);
        } else if state % states.div_ceil(32) == 0 {
            let outside = towards((x, y), heading(layout.middle, (x, y)), layout.radius + 18.0);
            scene.label(outside, problem.label(state), Font::new(Tone::Ink, 11.0));
        }
        let area = Area::around((x, y), 1.7 * layout.radius, 1.7 * layout.radius);
        scene.on_click(area, move || Edit::set(START, plain(&certain(state, states))).and(STEP, 0));
    }
}

fn draw(scene: &mut Scene, problem: &Rc<Problem>) {
    let (layout, is_labelled) =
        (Layout::new(scene.area(), problem.chain.states()), is_labelled(problem));
    let mut arrows = transitions(problem);
    if arrows.len() > MAX_ARROWS {
        arrows.sort_by(|a, b| b.2.total_cmp(&a.2));
        arrows.truncate(MAX_ARROWS);
    }
    // What flowed in the step that led here.
    let before = scene
        .view
        .step
        .checked_sub(1)
        .map(|step| problem.at(if step + 1 == problem.course.len() { step + 1 } else { step }));
    for &(from, to, p) in &arrows {
        let (arc, flow) = (layout.arc(from, to), before.map_or(0.0, |before| before[from] * p));
        if flow > 0.004 {
            scene.line(arc.points(), Pen { width: 2.0 + 20.0 * flow, ..FLOW });
        }
        scene.arrow(
            arc.points(),
            if is_labelled { ARROW } else { Pen::wash(Tone::Channel, 0.2 + 0.8 * p) },
        );
    }
    draw_states(scene, problem, &layout);
    if !is_labelled {
        return;
    }
    let states = layout.centres.iter().map(|&centre| Area::around(centre, 46.0, 46.0));
    let knobs =
        arrows.iter().map(|&(from, to, p)| Area::around(layout.arc(from, to).knob(p), 18.0, 20.0));
    let mut taken: Vec<Area> = states.chain(knobs).collect();
    for (from, to, p) in arrows {
        let (arc, problem) = (layout.arc(from, to), problem.clone());
        label_knob(scene, arc, p, problem.writing.number(p).shown, &mut taken);
        if layout.centres.len() > 1 {
            scene.knob(arc.knob(p), Tone::Channel);
            scene.on_drag(Area::around(arc.knob(p), 30.0, 30.0), move |pointer| {
                set_transition(&problem, from, to, arc.probability(pointer))
            });
        }
    }
}

pub fn figure(problem: &Rc<Problem>) -> Figure {
    let (states, arrows, drawn) =
        (problem.chain.states(), transitions(problem).len(), problem.clone());
    let height = match states {
        ..=2 => 170.0,
        3 => 260.0,
        4..=MAX_LABELLED_STATES => 300.0,
        _ => 340.0,
    };
    let key = match arrows {
        _ if is_labelled(problem) => t!("markov.key.arrow"),
        ..=MAX_ARROWS => t!("markov.key.shaded"),
        _ => t!("markov.key.some", count = MAX_ARROWS),
    };
    Figure::new(
        t!("markov.figure.graph", states = states, arrows = arrows),
        move |_| height,
        move |scene| draw(scene, &drawn),
    )
    .key(ARROW, key)
    .key(Swatch::Area(HELD), t!("markov.key.held"))
    .key(Pen { width: 7.0, ..FLOW }, t!("markov.key.flow"))
}
