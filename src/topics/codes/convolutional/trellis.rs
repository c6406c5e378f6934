//! The main figure: the trellis as the encoder and the decoder work through it.

use std::rc::Rc;

use super::{
    header::{ERASED, Header},
    labels::is_dashed,
    puncturing::with_dropped_key,
    steps::Run,
};
use crate::{
    coding::{BlockEnd, ConvolutionalEncoder},
    math::Branch,
    plot::{
        Figure, Pen, Scene, Swatch, TrellisGrid, TrellisShape,
        viterbi::{BEST, DISCARDED, Picture, SENT_TRAIL, SURVIVOR, TIED, TrellisSearch, ends},
    },
    text::{Tone, t},
};

/// Round the two ends of a tail-biting path, outside their nodes.
const END_RING: f64 = 19.0;

pub fn dashed_by_input(pen: Pen, branch: &Branch<usize>) -> Pen {
    if is_dashed(branch) { pen.dashed() } else { pen }
}

pub fn with_input_keys(figure: Figure, code: &ConvolutionalEncoder) -> Figure {
    let input = |bit| match code.k() {
        1 => t!("convolutional.key.input", bit = bit),
        _ => t!("convolutional.key.last-input", bit = bit),
    };
    figure.key(SURVIVOR, input("0")).key(SURVIVOR.dashed(), input("1"))
}

pub fn draw_branch(
    scene: &mut Scene,
    grid: TrellisGrid,
    stage: usize,
    branch: &Branch<usize>,
    pen: Pen,
) {
    grid.branch(scene, stage, ends(branch), dashed_by_input(pen, branch));
}

pub fn figure(run: &Rc<Run>) -> Figure {
    let header = Header::new(run);
    let shape = TrellisShape {
        states: run.code.trellis().states(),
        stages: run.stages(),
        header: header.height(),
        gutter: if run.code.name_length() > 6 { 68.0 } else { 56.0 },
        least_stage_width: header.stage_width(),
    };
    let drawn = run.clone();
    let description =
        t!("convolutional.figure.trellis", states = shape.states, stages = shape.stages);
    let figure = Figure::new(
        description,
        move |_| shape.height(),
        move |scene| {
            Picture { run: &*drawn, shape }.draw(
                scene,
                header.names(),
                |scene, grid, stage, sent| {
                    header.draw(scene, grid, stage, sent);
                    ring_ends(scene, grid, stage, &drawn);
                },
            )
        },
    );
    let mut figure = with_input_keys(figure, &run.code)
        .key(BEST, t!("viterbi.key.best"))
        .titled(t!("convolutional.title.trellis"));
    if run.sent.is_some() {
        figure = figure.key(Swatch::Area(SENT_TRAIL), t!("convolutional.sent"));
    }
    if shape.is_roomy() {
        figure = figure.key(DISCARDED, t!("viterbi.key.discarded"));
    }
    if run.code.is_punctured() {
        figure = with_dropped_key(figure);
    }
    if run.arrival.erasures() > 0 {
        figure = figure.key(Swatch::Area(ERASED.into()), t!("convolutional.key.erased"));
    }
    if run.end == BlockEnd::TailBiting {
        figure = figure.key(Swatch::Ring(Tone::Ink), t!("convolutional.key.ends"));
    }
    figure.key(TIED, t!("viterbi.key.tied"))
}

/// With tail-biting, marks the state in which the path in hand starts and ends, at the first and the last stage.
fn ring_ends(scene: &mut Scene, grid: TrellisGrid, stage: usize, run: &Run) {
    let state = run.start_shown(scene.view.step);
    for (own, instant) in [(0, 0), (run.stages() - 1, run.stages())] {
        if run.end == BlockEnd::TailBiting && stage == own {
            scene.circle(grid.at(instant, state), END_RING, Pen::new(Tone::Ink, 1.6));
        }
    }
}
