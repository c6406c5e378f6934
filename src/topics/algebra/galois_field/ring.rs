//! The elements on a ring, in the order of their exponents, so that a product is a rotation.

use std::f64::consts::TAU;

use super::problem::{Problem, coset_key};
use crate::{
    math::Element,
    plot::{Area, Font, Pen, Point, Scene},
    text::{Tone, t},
    topics::algebra::writing::{Spelling, bits, raised},
};

/// A larger ring has nodes for an even sample of its elements.
pub const MAX_NODES: usize = 255;
/// Up to this many nodes have their names inside, and their bits outside.
const NAMED_NODES: usize = 15;
/// A reducible polynomial may have few states of many bits, and longer words would overlap.
const MAX_BITS: usize = 6;
/// Up to this many nodes hold a number.
const NUMBERED_NODES: usize = 31;
/// A ring of more nodes is labelled at this many.
const TICKS: usize = 8;

pub const FIRST_TURN: Pen = Pen::new(Tone::Sent, 2.2);
pub const SECOND_TURN: Pen = Pen::new(Tone::Channel, 2.2);
pub const COSET: Pen = Pen::wash(Tone::Sent, 0.25);

pub struct Ring<'a> {
    problem: &'a Problem,
    /// The powers of the field's generator, or with no field the states of the register.
    pub elements: &'a [Element],
    centre: Point,
    radius: f64,
    /// The radius of a node.
    node: f64,
}

impl<'a> Ring<'a> {
    pub fn new(problem: &'a Problem, area: Area) -> Self {
        let elements =
            problem.writer.as_ref().map_or(&problem.states[..], |own| own.field.powers());
        let (count, across) = (elements.len(), area.width / 2.0);
        let radius = match count {
            ..=NAMED_NODES => (across - 24.0 - 7.2 * problem.modulus.degree().min(MAX_BITS) as f64)
                .min(area.height / 2.0 - 34.0),
            _ if count <= NUMBERED_NODES => (across - 18.0).min(area.height / 2.0 - 16.0),
            _ => (across - 52.0).min(area.height / 2.0 - 26.0),
        }
        .max(60.0);
        let node = (0.46 * TAU * radius / count as f64).clamp(1.2, 15.0);
        Self { problem, elements, centre: area.centre(), radius, node }
    }

    /// Clockwise from the top, `outside` the ring by so many pixels.
    fn at(&self, place: f64, outside: f64) -> Point {
        let (sin, cos) = (TAU * place / self.elements.len() as f64).sin_cos();
        let radius = self.radius + outside;
        (self.centre.0 + radius * sin, self.centre.1 - radius * cos)
    }

    fn arc(&self, from: usize, length: usize, outside: f64) -> Vec<Point> {
        let pieces = 2 + 96 * length / self.elements.len();
        let place = |piece: usize| from as f64 + length as f64 * piece as f64 / pieces as f64;
        (0..=pieces).map(|piece| self.at(place(piece), outside)).collect()
    }

    /// Zero is not on the ring of a field.
    fn place_of(&self, element: Element) -> Option<usize> {
        match &self.problem.writer {
            Some(writer) => writer.field.log(element),
            None => self.elements.iter().position(|&own| own == element),
        }
    }

    /// The places that have a node.
    pub fn places(&self) -> impl Iterator<Item = usize> + use<> {
        (0..self.elements.len()).step_by(self.elements.len().div_ceil(MAX_NODES))
    }

    /// What a click on a node must hit.
    pub fn target(&self, place: usize) -> Area {
        let size = (2.0 * self.node).max(24.0);
        Area::around(self.at(place as f64, 0.0), size, size)
    }

    /// Beside the ring and clear of it, whichever side that is.
    fn label(&self, scene: &mut Scene, place: usize, gap: f64, text: String, font: Font) -> Area {
        let (width, height) = (font.width(&text), font.size);
        let (sin, cos) = (TAU * place as f64 / self.elements.len() as f64).sin_cos();
        let clear = (sin.abs() * width + cos.abs() * height) / 2.0;
        let at = self.at(place as f64, gap + clear.copysign(gap));
        scene.label(at, text, font);
        Area::around(at, width + 4.0, height + 8.0)
    }

    /// As numbers, the names would tell the states that the register has yet to reach.
    fn name(&self, place: usize, is_known: bool, is_short: bool) -> String {
        match &self.problem.writer {
            Some(writer) if writer.spelling == Spelling::Numbers => {
                if is_known {
                    writer.shown(self.elements[place])
                } else {
                    String::new()
                }
            }
            _ if is_short => place.to_string(),
            Some(writer) => writer.power(self.elements[place]),
            None => raised('α', place),
        }
    }

    /// Lights the conjugates of an element, given as its place.
    pub fn light_coset(&self, scene: &mut Scene, place: usize, paint: Pen) {
        for member in self.problem.writer.iter().flat_map(|writer| writer.field.coset(place)) {
            scene.dot(self.at(member as f64, 0.0), self.node + 4.5, paint);
        }
    }

    /// The ring and its nodes, once the register has been clocked `step` times.
    pub fn draw(&self, scene: &mut Scene, step: usize) {
        let (problem, count) = (self.problem, self.elements.len());
        let is_finished = step >= problem.states.len();
        let mut is_reached = vec![false; problem.modulus.size()];
        problem
            .states
            .iter()
            .take(step + 1)
            .for_each(|&state| is_reached[usize::from(state)] = true);

        let track = Pen::new(Tone::Discarded, 1.2);
        if problem.period().is_some() {
            scene.circle(self.centre, self.radius, track);
        } else {
            let again = self.place_of(problem.state(count)).unwrap_or_default();
            scene.line(self.arc(0, count - 1, 0.0), track);
            self.jump(scene, count - 1, again, track);
        }
        for place in self.places() {
            let element = self.elements[place];
            let (at, is_reached) = (self.at(place as f64, 0.0), is_reached[usize::from(element)]);
            let (tone, is_known) =
                (if is_reached { Tone::Ink } else { Tone::Quiet }, is_reached || is_finished);
            if count > NUMBERED_NODES {
                scene.dot(at, self.node.min(3.0), if is_reached { tone } else { Tone::Rule });
                continue;
            }
            let outline = Pen::new(tone, 1.2);
            scene.ring(at, self.node, if is_reached { outline } else { outline.dashed() });
            let name = self.name(place, is_known, count > NAMED_NODES);
            scene.label(at, name, Font::new(tone, (1.1 * self.node).min(14.0)));
            if count <= NAMED_NODES && problem.modulus.degree() <= MAX_BITS && is_known {
                let (word, font) = (bits(problem.modulus, element), Font::new(Tone::Quiet, 12.0));
                let area = self.label(scene, place, self.node + 5.0, word, font.digits());
                let key = problem.writer.as_ref().and_then(|own| coset_key(&own.field, element));
                key.into_iter().for_each(|key| scene.on_hover(area, key));
            }
        }
        if count > NUMBERED_NODES {
            for place in (0..count).step_by(count.div_ceil(TICKS)) {
                let is_known = is_finished || is_reached[usize::from(self.elements[place])];
                scene.line([0.0, 7.0].map(|outside| self.at(place as f64, outside)), Tone::Quiet);
                self.label(scene, place, 10.0, self.name(place, is_known, false), Font::QUIET);
            }
        }
    }

    /// An arrow across the ring, from the edge of one node to that of another.
    fn jump(&self, scene: &mut Scene, from: usize, to: usize, pen: Pen) {
        if from != to {
            scene.arrow([from, to].map(|place| self.at(place as f64, -self.node - 3.0)), pen);
        }
    }

    /// Marks the state of the register, and the way that it came.
    pub fn mark_step(&self, scene: &mut Scene, step: usize) {
        let place = |step| self.place_of(self.problem.state(step)).unwrap_or_default();
        let pen = Pen::new(Tone::Decided, 2.5);
        if step > 0 {
            self.jump(scene, place(step - 1), place(step), Pen { width: 1.8, ..pen });
        }
        scene.circle(self.at(place(step) as f64, 0.0), self.node.max(5.0), pen);
    }

    /// Circles each element and names it inside the ring. Names that would overlap are stacked.
    pub fn mark(&self, scene: &mut Scene, marks: &[(Element, &str, Tone)]) {
        let mut taken: Vec<Point> = Vec::new();
        for &(element, name, tone) in marks {
            let Some(place) = self.place_of(element) else { continue };
            let (at, node) = (self.at(place as f64, 0.0), self.node.max(5.0));
            let near = taken.iter().filter(|other| (other.0 - at.0).hypot(other.1 - at.1) < 20.0);
            let gap = node + 4.0 + 20.0 * near.count() as f64;
            scene.circle(at, node, Pen::new(tone, 2.8));
            self.label(scene, place, -gap, name.to_owned(), Font::new(tone, 14.0).bold());
            taken.push(at);
        }
    }

    /// The turn from 1 to u, and after it the turn from 1 to v once more, which ends at uv.
    pub fn turns(&self, scene: &mut Scene, (u, v): (Element, Element)) {
        let Some((i, j)) = self.place_of(u).zip(self.place_of(v)) else { return };
        let [outer, middle, inner] = [0.42, 0.5, 0.62].map(|share| -share * self.radius);
        for place in [0, i, i + j] {
            let ends = [outer + 5.0, middle - 5.0].map(|outside| self.at(place as f64, outside));
            scene.line(ends, Tone::Discarded);
        }
        let turns = [
            (0, i, outer, FIRST_TURN),
            (i, j, middle, SECOND_TURN),
            (0, j, inner, Pen { width: 1.4, ..SECOND_TURN }.dashed()),
        ];
        for (from, length, outside, pen) in turns.into_iter().filter(|turn| turn.1 > 0) {
            scene.arrow(self.arc(from, length, outside), pen);
        }
    }

    /// Says what the nodes stand for.
    pub fn title(&self, scene: &mut Scene) {
        let (writer, mut at) = (self.problem.writer.as_ref(), self.centre);
        if writer.is_some() {
            let name = format!("GF({})", self.problem.modulus.size());
            scene.label(at, name, Font::new(Tone::Quiet, 14.0).bold());
            at.1 += 17.0;
        }
        let is_numbered = (NAMED_NODES + 1..=NUMBERED_NODES).contains(&self.elements.len());
        if is_numbered && writer.is_none_or(|writer| writer.spelling == Spelling::Powers) {
            scene.label(at, t!("galois-field.exponents"), Font::new(Tone::Quiet, 12.0));
        }
    }
}
