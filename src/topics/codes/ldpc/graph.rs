//! The Tanner graph, or a part of it: checks in a row above, and bits in a row below.

use std::rc::Rc;

use super::problem::{Problem, bit_name, check_name};
use crate::{
    coding::ldpc::SparseCode,
    plot::{Area, Figure, Font, Pen, Point, Scene},
    text::{Text, Tone},
};

pub const RADIUS: f64 = 12.0;
/// From the names of the checks to those of the bits.
pub const HEIGHT: f64 = 196.0;
/// The most bits and checks of a graph that is drawn whole.
pub const MAX_DRAWN: usize = 24;
/// The room that a message's bead takes, from centre to centre.
const BEAD_ROOM: f64 = 11.0;
/// The shares of its edge at which a bead may stand, best first.
const BEAD_SHARES: [f64; 7] = [0.26, 0.22, 0.3, 0.18, 0.34, 0.15, 0.38];
pub const EDGE: Pen = Pen::new(Tone::Discarded, 1.2);

pub fn is_small(code: &SparseCode) -> bool {
    code.n().max(code.m()) <= MAX_DRAWN
}

/// The nodes to draw, ascending.
pub struct Nodes {
    pub bits: Vec<usize>,
    pub checks: Vec<usize>,
}

impl Nodes {
    /// The whole of a small graph, and of a large one just the ends of these edges.
    pub fn around(code: &SparseCode, edges: &[usize]) -> Self {
        if is_small(code) {
            return Self { bits: (0..code.n()).collect(), checks: (0..code.m()).collect() };
        }
        let ends = edges.iter().map(|&edge| code.edges()[edge]);
        let (mut bits, mut checks): (Vec<_>, Vec<_>) =
            ends.map(|edge| (edge.bit, edge.check)).unzip();
        for nodes in [&mut bits, &mut checks] {
            nodes.sort();
            nodes.dedup();
        }
        Self { bits, checks }
    }

    /// The width below which the nodes and their labels would crowd.
    pub fn least_width(&self) -> f64 {
        let pitch = if self.bits.last() > Some(&99) { 36.0 } else { 32.0 };
        pitch * self.bits.len().max(self.checks.len()) as f64
    }
}

pub struct Graph {
    /// Each node with its centre.
    pub bits: Vec<(usize, Point)>,
    pub checks: Vec<(usize, Point)>,
    /// Each edge between those, with the centres of its bit and of its check.
    pub edges: Vec<(usize, Point, Point)>,
    /// From one bit to the next.
    pub pitch: f64,
}

impl Graph {
    pub fn new(code: &SparseCode, nodes: &Nodes, area: Area) -> Self {
        let most = nodes.bits.len().max(nodes.checks.len()).max(1);
        let width = area.width.min(96.0 * most as f64);
        let row = |nodes: &[usize], y: f64| -> Vec<(usize, Point)> {
            let x = |at: usize| {
                area.centre().0 + width * ((at as f64 + 0.5) / nodes.len() as f64 - 0.5)
            };
            nodes.iter().enumerate().map(|(at, &node)| (node, (x(at), area.top + y))).collect()
        };
        let (bits, checks) = (row(&nodes.bits, HEIGHT - 34.0), row(&nodes.checks, 32.0));
        let mut edges = Vec::new();
        for &(check, top) in &checks {
            edges.extend(
                bits.iter().filter_map(|&(bit, foot)| Some((code.edge(check, bit)?, foot, top))),
            );
        }
        Self { pitch: width / bits.len().max(1) as f64, bits, checks, edges }
    }

    /// For each edge, a place near its bit or near its check. Where edges cross, a bead slides clear of the earlier
    /// ones, or as far from them as it can.
    pub fn beads(&self, is_near_bits: bool) -> Vec<Point> {
        let mut beads: Vec<Point> = Vec::new();
        for &(_, foot, top) in &self.edges {
            let (near, far) = if is_near_bits { (foot, top) } else { (top, foot) };
            let room = |at: Point| {
                let distances = beads.iter().map(|bead| (bead.0 - at.0).hypot(bead.1 - at.1));
                distances.fold(BEAD_ROOM, f64::min)
            };
            let places = BEAD_SHARES.map(|share| along(near, far, share));
            let best = places.into_iter().min_by(|&a, &b| room(b).total_cmp(&room(a)));
            beads.extend(best);
        }
        beads
    }
}

/// The point that lies this share of the way.
pub fn along(from: Point, to: Point, share: f64) -> Point {
    (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1))
}

/// A circle over its name, filled with its tone if it has one.
pub fn bit_node(scene: &mut Scene, (bit, at): (usize, Point), value: &str, tone: Option<Tone>) {
    let font = Font::new(if tone.is_some() { Tone::Panel } else { Tone::Ink }, 15.0).digits();
    match tone {
        Some(tone) => scene.dot(at, RADIUS + 0.7, tone),
        None => scene.ring(at, RADIUS, Pen::new(Tone::Ink, 1.4)),
    }
    scene.label(at, value, font);
    scene.label((at.0, at.1 + RADIUS + 10.0), bit_name(bit), Font::new(Tone::Ink, 14.0));
}

/// A square under its name.
pub fn check_node(scene: &mut Scene, (check, at): (usize, Point), value: &str, tone: Option<Tone>) {
    let font = Font::new(if tone.is_some() { Tone::Panel } else { Tone::Ink }, 15.0).digits();
    let square = Area::around(at, 2.0 * RADIUS - 2.0, 2.0 * RADIUS - 2.0);
    match tone {
        Some(tone) => scene.fill(square, 2.0, tone),
        None => scene.frame(square, 2.0, Pen::new(Tone::Ink, 1.4)),
    }
    scene.label(at, value, font);
    scene.label((at.0, at.1 - RADIUS - 10.0), check_name(check), Font::new(Tone::Ink, 14.0));
}

/// The graph with these edges and their ends picked out.
pub fn marked(problem: &Rc<Problem>, edges: Vec<usize>, tone: Tone, description: Text) -> Figure {
    let (problem, pen) = (problem.clone(), Pen::new(tone, 3.0));
    let draw = move |scene: &mut Scene| {
        let (code, nodes) = (&problem.code, Nodes::around(&problem.code, &edges));
        scene.extent.0 = scene.view.width.max(nodes.least_width());
        let graph =
            Graph::new(code, &nodes, Area::new(-scene.view.scroll.0, 0.0, scene.extent.0, HEIGHT));
        for is_marked in [false, true] {
            for (_, foot, top) in
                graph.edges.iter().filter(|edge| edges.contains(&edge.0) == is_marked)
            {
                scene.line([*foot, *top], if is_marked { pen } else { EDGE.faded(0.6) });
            }
        }
        let ends = || edges.iter().map(|&edge| code.edges()[edge]);
        for node in graph.bits {
            bit_node(scene, node, "", ends().any(|edge| edge.bit == node.0).then_some(tone));
        }
        for node in graph.checks {
            check_node(scene, node, "+", ends().any(|edge| edge.check == node.0).then_some(tone));
        }
    };
    Figure::new(description, |_| HEIGHT, draw)
}
