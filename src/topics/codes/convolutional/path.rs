//! One path on the trellis: the lightest error event, or the way into a catastrophic loop.

use std::rc::Rc;

use super::{
    distance,
    labels::Encoder,
    puncturing::with_dropped_key,
    trellis::{draw_branch, with_input_keys},
};
use crate::{
    coding::{Edge, StateGraph},
    math::Branch,
    plot::{
        Figure, Pen, Scene, TrellisShape,
        viterbi::{BEST, BranchLabels, DISCARDED, ends},
    },
    text::{Text, Tone, t},
};

/// The figure and its caption.
pub fn lightest_event(code: &Rc<Encoder>, lightest: Vec<Edge>) -> (Figure, Text) {
    let figure = path_figure(code, lightest, Tone::Decided, t!("convolutional.key.lightest"));
    (figure, t!("convolutional.free.caption"))
}

/// The lightest way into a loop that sends only zeros, and at least twice round it, with its caption.
pub fn into_loop(code: &Rc<Encoder>, graph: &StateGraph, cycle: &[Edge]) -> (Figure, Text) {
    let mut path =
        if cycle[0].from == 0 { Vec::new() } else { graph.lightest_path(&[cycle[0].from]) };
    let weight = distance::weight(&path);
    path.extend(cycle.iter().cycle().take((2 * cycle.len()).max(4)));
    let figure = path_figure(code, path, Tone::Error, t!("convolutional.key.loop"));
    (figure, t!("convolutional.catastrophe.caption", weight = weight))
}

/// One path from the zero state, with its bits on the branches and its weight so far in the nodes.
fn path_figure(code: &Rc<Encoder>, path: Vec<Edge>, tone: Tone, meaning: Text) -> Figure {
    let shape = TrellisShape {
        states: code.trellis().states(),
        stages: path.len(),
        header: 0.0,
        gutter: 16.0 + 9.0 * code.name_length() as f64,
        least_stage_width: 58.0 + 7.5 * (code.k() + code.n()) as f64,
    };
    let (pen, drawn) = (Pen { tone, ..BEST }, code.clone());
    let draw = move |scene: &mut Scene| {
        let grid = scene.trellis(shape);
        let labels = BranchLabels::fit(grid, drawn.trellis().branches(), "0", |branch| {
            drawn.branch_name(branch)
        });
        for stage in grid.stages() {
            let shown = |branch: &&Branch<usize>| shape.is_roomy() || branch.is_zero_loop();
            for branch in drawn.trellis().branches().iter().filter(shown) {
                draw_branch(scene, grid, stage, branch, DISCARDED.faded(0.5));
            }
            let Edge { branch, phase, .. } = &path[stage];
            let name = |branch: &Branch<usize>| {
                format!(
                    "{}/{}",
                    drawn.input_name(branch.input),
                    drawn.sent_name(*phase, branch.output)
                )
            };
            draw_branch(scene, grid, stage, branch, pen);
            match &labels {
                Some(labels) => labels.renamed(&name).draw(scene, stage, &[], |other| {
                    Some(if other == branch { tone } else { Tone::Quiet })
                }),
                None => grid.tag(scene, stage, ends(branch), &name(branch), tone),
            }
        }
        for instant in grid.instants() {
            for state in (0..shape.states).filter(|_| shape.is_roomy()) {
                grid.point(scene, instant, state);
            }
            let weight = distance::weight(&path[..instant]);
            let state = path[..instant].last().map_or(0, |edge| edge.branch.to);
            grid.node(scene, instant, state, &weight.to_string(), Some(tone));
        }
        grid.name_rows(scene, [], |state| drawn.state_name(state));
    };
    let description =
        t!("convolutional.figure.path", path = meaning.clone(), stages = shape.stages);
    let figure = with_input_keys(Figure::new(description, move |_| shape.height(), draw), code)
        .key(pen, meaning);
    if code.is_punctured() { with_dropped_key(figure) } else { figure }
}
