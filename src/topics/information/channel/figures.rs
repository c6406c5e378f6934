//! The transition graph, the bars that split the entropies, and I(X;Y) against the input.

use std::rc::Rc;

use super::{INPUT, problem::Cascade};
use crate::{
    info::entropy,
    link::Edit,
    notation::{distribution::scaled, show},
    plot::{Area, Axis, Figure, Font, Pen, Point, Scene, sample},
    text::{Tone, t},
    topics::information::{overlap, probability::dragged},
};

/// The length of the bar of a certain symbol.
const BAR: f64 = 64.0;
const LEAST_STAGE: f64 = 92.0;
/// A stage with more branches has no room for their probabilities.
const MAX_LABELLED: usize = 9;

fn set_share(from: &[f64], index: usize, share: f64) -> Edit {
    Edit::set(INPUT, show::plain_list(&dragged(from, index, share)))
}

/// Puts each probability on its branch, where it is clear of the other labels and then of the other branches.
fn label_branches(scene: &mut Scene, branches: &[(Point, Point, f64)]) {
    let along = |from: Point, to: Point, share: f64| {
        (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1))
    };
    let mut placed: Vec<Area> = Vec::new();
    for &(from, to, p) in branches {
        let (text, font) = (show::number(p).shown, Font::new(Tone::Ink, 13.0));
        let width = font.width(&text) + 6.0;
        let clearance = |share: f64| {
            let at = along(from, to, share);
            let on_node = (at.0 - from.0).min(to.0 - at.0) < 11.0 + width / 2.0;
            let on_label = placed
                .iter()
                .any(|other| other.inset(-width / 2.0, -7.5, -width / 2.0, -7.5).contains(at));
            let others = branches.iter().filter(|other| (other.0, other.1) != (from, to));
            let gap = others
                .map(|other| (along(other.0, other.1, share).1 - at.1).abs())
                .fold(15.0, f64::min);
            (!on_label, !on_node, gap as u8)
        };
        // Of equally clear places the last is taken.
        let share = [0.5, 0.82, 0.74, 0.64, 0.18, 0.26, 0.36]
            .into_iter()
            .max_by_key(|&share| clearance(share));
        let area = Area::around(along(from, to, share.unwrap_or(0.5)), width, 15.0);
        scene.fill(area, 5.0, Tone::Panel);
        scene.label(area.centre(), text, font);
        placed.push(area);
    }
}

pub fn graph(cascade: &Rc<Cascade>) -> Figure {
    let most =
        cascade.stages.iter().map(|stage| stage.outputs()).fold(cascade.input.len(), usize::max);
    let (drawn, height) = (
        cascade.clone(),
        (40.0 + 48.0 * most as f64).clamp(200.0, 300.0).max(30.0 + 15.0 * most as f64),
    );
    let draw = move |scene: &mut Scene| {
        let (cascade, count) = (&drawn, drawn.stages.len());
        let bar = if scene.view.width < 500.0 { BAR * 0.6 } else { BAR * 1.5 };
        let side = bar + 22.0;
        let pitch = ((scene.view.width - 2.0 * side) / count as f64).clamp(LEAST_STAGE, 420.0);
        scene.extent.0 = (2.0 * side + pitch * count as f64).floor().max(scene.view.width);
        let left = (scene.extent.0 - pitch * count as f64) / 2.0 - scene.view.scroll.0;
        let node = |level: usize, symbol: usize, symbols: usize| {
            (
                left + level as f64 * pitch,
                22.0 + (symbol as f64 + 0.5) * (height - 22.0) / symbols as f64,
            )
        };
        for (level, stage) in cascade
            .stages
            .iter()
            .enumerate()
            .filter(|&(level, _)| (-pitch..scene.view.width).contains(&node(level, 0, 1).0))
            .collect::<Vec<_>>()
        {
            let branches = stage
                .rows()
                .iter()
                .enumerate()
                .flat_map(|(x, row)| row.iter().enumerate().map(move |(y, &p)| (x, y, p)));
            let branches: Vec<_> = branches
                .filter(|branch| branch.2 > 0.0)
                .map(|(x, y, p)| {
                    (node(level, x, stage.inputs()), node(level + 1, y, stage.outputs()), p)
                })
                .collect();
            let widest = (60.0 / most as f64).min(9.0);
            branches.iter().for_each(|&(from, to, p)| {
                scene.line([from, to], Pen::new(Tone::Channel, 0.5 + widest * p).faded(0.55))
            });
            if branches.len() <= MAX_LABELLED {
                label_branches(scene, &branches);
            }
        }
        let output = cascade.whole().output(&cascade.input);
        for level in 0..=count {
            let symbols = cascade.stages.get(level).map_or(output.len(), |stage| stage.inputs());
            let radius = (0.45 * (height - 22.0) / symbols as f64).min(12.0);
            scene.label(
                (node(level, 0, 1).0, 10.0),
                cascade.variable(level),
                Font::new(Tone::Ink, 15.0).bold(),
            );
            for symbol in 0..symbols {
                let at = node(level, symbol, symbols);
                scene.ring(at, radius, Pen::new(Tone::Ink, 1.4));
                scene.label(at, symbol, Font::new(Tone::Ink, (1.25 * radius).min(13.0)));
                let (p, sign, tone) = match level {
                    0 => (cascade.input[symbol], -1.0, Tone::Sent),
                    _ if level == count => {
                        (output.get(symbol).copied().unwrap_or(0.0), 1.0, Tone::Decided)
                    }
                    _ => continue,
                };
                let foot = at.0 + sign * 16.0;
                scene.line([(foot, at.1), (foot + sign * bar, at.1)], Pen::new(Tone::Rule, 6.0));
                scene.line([(foot, at.1), (foot + sign * bar * p, at.1)], Pen::new(tone, 6.0));
                if radius >= 12.0 {
                    scene.label(
                        (foot + sign * bar / 2.0, at.1 - 17.0),
                        show::number(show::snap(p, 1e-3)),
                        Font::new(tone, 13.0),
                    );
                }
                if level == 0 && symbols > 1 {
                    let (cascade, knob) = (cascade.clone(), (foot - bar * p, at.1));
                    scene.knob(knob, tone);
                    scene.on_drag(Area::around(knob, 32.0, 32.0), move |(x, _)| {
                        set_share(&cascade.input, symbol, (foot - x) / bar)
                    });
                }
            }
        }
    };
    let description = t!(
        "channel.figure.graph",
        count = cascade.stages.len(),
        inputs = cascade.input.len(),
        outputs = cascade.whole().outputs()
    );
    Figure::new(description, move |_| height, draw)
        .key(Pen::new(Tone::Sent, 5.0), t!("channel.key.input"))
        .key(Pen::new(Tone::Channel, 3.0).faded(0.55), t!("channel.key.branch"))
        .key(Pen::new(Tone::Decided, 5.0), t!("channel.key.output"))
}

pub fn bars(cascade: &Rc<Cascade>) -> Figure {
    let (whole, input) = (cascade.whole(), &cascade.input);
    let parts = [whole.equivocation(input), cascade.information(), whole.noise_entropy(input)];
    let [input, output, through] =
        [entropy(input), entropy(&whole.output(input)), parts[1]].map(show::number);
    overlap::figure(
        t!("channel.figure.bars", input = input, output = output, through = through),
        t!("channel.axis.bits"),
        parts,
        [t!("channel.key.lost"), t!("channel.key.through"), t!("channel.key.noise")],
    )
}

/// The other symbols share the rest as they do at capacity, so the curve peaks there.
pub fn curve(cascade: &Rc<Cascade>) -> Figure {
    const CURVE: Pen = Pen::new(Tone::Decided, 2.2);
    const CAPACITY: Pen = Pen::new(Tone::Ink, 1.3).dashed();
    let drawn = cascade.clone();
    let draw = move |scene: &mut Scene| {
        let (best, top) = (drawn.capacity.input.clone(), drawn.capacity.bits);
        let chart = scene.chart(
            scene.area(),
            Axis::linear("p(x₀)", 0.0, 1.0),
            Axis::linear(
                t!("channel.axis.information"),
                0.0,
                if top > 0.0 { 1.15 * top } else { 1.0 },
            ),
        );
        let others = scaled(&best[1..].iter().map(|p| p + 1e-12).collect::<Vec<_>>());
        let information = |share: f64| {
            drawn.whole().mutual_information(
                &[share]
                    .into_iter()
                    .chain(others.iter().map(|p| p * (1.0 - share)))
                    .collect::<Vec<_>>(),
            )
        };
        chart.horizontal(scene, top, CAPACITY);
        chart.curve(scene, sample(0.0, 1.0, 50, information), CURVE);
        chart.dot(scene, (best[0], top), 3.5, Tone::Ink);
        chart.handle(
            scene,
            (drawn.input[0], drawn.information()),
            Tone::Sent,
            move |(share, _)| set_share(&best, 0, share),
        );
    };
    let description = t!(
        "channel.figure.curve",
        capacity = show::number(cascade.capacity.bits),
        share = show::number(cascade.capacity.input[0])
    );
    Figure::new(description, |_| 200.0, draw)
        .key(CURVE, "I(X;Y)".into())
        .key(CAPACITY, t!("channel.key.capacity"))
}
