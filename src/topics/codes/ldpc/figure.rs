//! The main figure: H beside the Tanner graph, with the messages on its edges and the channel under its bits.

use std::rc::Rc;

use super::{
    graph::{self, EDGE, Graph, Nodes, RADIUS, along, bit_node, check_node},
    matrix::{self, MARGIN, Marks, RIM},
    message::{Flow, Message},
    problem::{Problem, Reception, bit_of, plain},
    steps::Stage,
};
use crate::{
    coding::ldpc::{Edge, sign_of},
    notation::show,
    plot::{Area, Figure, Font, Pen, Scene, Swatch},
    text::{Tone, t},
};

/// The room for the names of the rows, left of the graph.
const GUTTER: f64 = 44.0;
/// The height of the row of totals, and of the lanes in which the channel's values slide.
const TOTALS: f64 = 20.0;
const LANE: f64 = 64.0;
const UNDER_LANE: f64 = 34.0;
/// How many neighbours of each end of the followed edge are drawn from a large graph.
const NEIGHBOURS: usize = 7;
const FOLLOWED: Pen = Pen::new(Tone::Focus, 10.0);
const FOR_ZERO: Tone = Tone::Sent;
const FOR_ONE: Tone = Tone::Channel;

struct Layout {
    nodes: Nodes,
    matrix: Area,
    graph: Area,
}

impl Layout {
    fn new(problem: &Problem, width: f64) -> Self {
        let code = &problem.code;
        let mut near = Vec::from_iter(problem.followed);
        if let Some(Edge { check, bit }) = problem.followed.map(|edge| code.edges()[edge]) {
            near.extend(code.check_edges(check).take(NEIGHBOURS + 1));
            near.extend(code.bit_edges(bit).iter().take(NEIGHBOURS + 1));
        }
        let nodes = Nodes::around(code, &near);
        let height =
            graph::HEIGHT + problem.reception.as_ref().map_or(0.0, |_| TOTALS + LANE + UNDER_LANE);
        let (n, m, least) = (code.n() as f64, code.m() as f64, GUTTER + nodes.least_width());
        let is_small = graph::is_small(code);
        let beside = (width - least).min(if is_small { 0.36 } else { 0.5 } * width) - MARGIN - RIM;
        let is_paired =
            beside >= if is_small { (18.0 * n).min(220.0).max(11.0 * n) } else { 220.0 };
        let (room, tallest, largest) =
            if is_paired { (beside, 240.0, 32.0) } else { (width - MARGIN - RIM, 180.0, 26.0) };
        let size = if is_small {
            let cell = (room / n).min(tallest / m).clamp(11.0, largest);
            (cell * n, cell * m)
        } else {
            let across = room.min(16.0 * n).max(1.0);
            (across, (across * m / n).clamp((12.0 * m).min(100.0), tallest))
        };
        let whole = (MARGIN + size.0 + RIM, MARGIN + size.1 + RIM);
        let (matrix, graph) = if is_paired {
            let top = MARGIN.max((height - size.1) / 2.0 - 20.0);
            (
                Area::new(MARGIN, top, size.0, size.1),
                Area::new(whole.0, 0.0, width - whole.0, height.max(whole.1)),
            )
        } else {
            let left = MARGIN + ((width - whole.0) / 2.0).max(0.0);
            let below = if is_small { whole.1 } else { whole.1.max(MARGIN + 110.0) } - 10.0;
            (
                Area::new(left, MARGIN - 10.0, size.0, size.1),
                Area::new(0.0, below, width.max(least), height),
            )
        };
        Self { nodes, matrix, graph }
    }
}

pub fn figure(problem: &Rc<Problem>) -> Figure {
    let (sized, drawn, code) = (problem.clone(), problem.clone(), &problem.code);
    let figure = Figure::new(
        t!("ldpc.figure", n = code.n(), m = code.m(), edges = code.edges().len()),
        move |width| Layout::new(&sized, width).graph.bottom(),
        move |scene| draw(scene, &drawn),
    );
    match problem.reception {
        None => figure,
        Some(_) => figure
            .key(Swatch::Ring(FOR_ZERO), t!("ldpc.key.zero"))
            .key(Swatch::Dot(FOR_ONE), t!("ldpc.key.one"))
            .key(Swatch::Area(Tone::Error.into()), t!("ldpc.key.failed"))
            .key(Swatch::Dot(Tone::Decided), t!("ldpc.key.changed"))
            .key(Swatch::Area(Tone::Focus.into()), t!("ldpc.key.followed")),
    }
}

fn draw(scene: &mut Scene, problem: &Rc<Problem>) {
    let Layout { nodes, matrix, graph: area } = Layout::new(problem, scene.view.width);
    scene.extent.0 = area.right().floor().max(scene.view.width);
    let scroll = scene.view.scroll.0;
    let [matrix, area] = [matrix, area].map(|area| Area { left: area.left - scroll, ..area });
    let gutter = if problem.reception.is_some() { GUTTER } else { 0.0 };
    let graph = Graph::new(&problem.code, &nodes, area.inset(gutter, 0.0, 0.0, 0.0));

    let (mut word, mut tones, mut syndrome) = (&[][..], Vec::new(), Vec::new());
    if let Some(reception) = &problem.reception {
        let (stage, words) =
            (Stage::at(scene.view.step, reception.decoding.rounds()), &reception.decoding.words);
        word = &words[stage.rounds_done()];
        syndrome = problem.code.syndrome(word);
        tones.extend(word.iter().zip(&words[0]).map(|(now, first)| match now {
            None => Some(Tone::Error),
            _ => (now != first).then_some(Tone::Decided),
        }));
        messages(scene, problem, reception, &graph, stage.flow());
        channel(scene, problem, reception, &graph, area.top + graph::HEIGHT, stage);
    } else {
        graph.edges.iter().for_each(|&(_, foot, top)| scene.line([foot, top], EDGE));
    }
    matrix::draw(scene, problem, matrix, &Marks { bits: &tones, syndrome: &syndrome });
    for &(check, at) in &graph.checks {
        let parity = syndrome.get(check);
        let value = parity.map_or("+".to_owned(), |&parity| plain(&[parity]));
        check_node(
            scene,
            (check, at),
            &value,
            (parity == Some(&Some(true))).then_some(Tone::Error),
        );
    }
    for &(bit, at) in &graph.bits {
        let value = plain(word.get(bit..=bit).unwrap_or_default());
        bit_node(scene, (bit, at), &value, tones.get(bit).copied().flatten());
        let problem = problem.clone();
        scene.on_click(Area::around(at, 2.6 * RADIUS, 2.6 * RADIUS), move || problem.click(bit));
    }
}

/// A ratio in the few characters that fit between two bits.
fn brief(ratio: f64, pitch: f64) -> String {
    let text = match (ratio.abs(), pitch >= 46.0) {
        (0.0, _) => "0".to_owned(),
        (..9.995, true) => format!("{ratio:+.2}"),
        (..9.95, false) | (..99.95, true) => format!("{ratio:+.1}"),
        (..999.5, _) => format!("{ratio:+.0}"),
        (size, _) => format!(
            "{}10{}",
            if ratio < 0.0 { '-' } else { '+' },
            show::superscript(size.log10().round() as i32)
        ),
    };
    show::with_mark(&text, ",").replace('-', "−")
}

/// Each message is a bead near the end of its edge. The followed one and those that it is made from have their values.
fn messages(
    scene: &mut Scene,
    problem: &Rc<Problem>,
    reception: &Reception,
    graph: &Graph,
    flow: Flow,
) {
    let message = |edge| Message { problem, reception, flow, edge };
    let is_soft = problem.algorithm.is_soft();
    let tone =
        |value| bit_of(value).map_or(Tone::Discarded, |bit| if bit { FOR_ONE } else { FOR_ZERO });
    let is_to_bits = matches!(flow, Flow::ToBits(_));
    let drawn = |edge: usize| graph.edges.iter().find(|own| own.0 == edge);
    if let Some(&(_, foot, top)) = problem.followed.and_then(drawn) {
        scene.line([foot, top], FOLLOWED);
    }
    for &(edge, foot, top) in &graph.edges {
        let value = message(edge).value();
        let width = if is_soft { 0.8 + 2.2 * (value.abs() / 3.0).tanh() } else { 1.4 };
        scene.line(
            [foot, top],
            Pen { dashed: value == 0.0, ..Pen::new(tone(value), width).faded(0.7) },
        );
    }
    for (&(edge, ..), at) in graph.edges.iter().zip(graph.beads(is_to_bits)) {
        let problem = problem.clone();
        match bit_of(message(edge).value()) {
            Some(false) => scene.ring(at, 4.0, Pen::new(FOR_ZERO, 1.8)),
            Some(true) => scene.dot(at, 4.8, FOR_ONE),
            None => scene.dot(at, 2.5, Tone::Discarded),
        }
        scene.on_click(Area::around(at, 24.0, 24.0), move || problem.follow(edge));
    }
    let Some(followed) = problem.followed.map(message) else { return };
    // These edges fan out from one node, so their labels are furthest apart at the other end.
    let (mut taken, mut labels): (Vec<Area>, _) = (Vec::new(), vec![followed]);
    labels.extend(followed.sources());
    for label in labels {
        let Some(&(_, foot, top)) = drawn(label.edge) else { continue };
        let text = if is_soft { brief(label.value(), f64::INFINITY) } else { label.shown() };
        let is_result = label.edge == followed.edge;
        let font =
            if is_result { Font::new(Tone::Ink, 13.0).bold() } else { Font::new(Tone::Ink, 12.0) };
        let (near, far) = if is_to_bits { (foot, top) } else { (top, foot) };
        let places = [0.48, 0.63, 0.76, 0.33]
            .map(|share| Area::around(along(near, far, share), font.width(&text) + 10.0, 17.0));
        let is_free = |area: &Area| !taken.iter().any(|other| other.overlaps(*area));
        let Some(area) = places.into_iter().find(is_free) else { continue };
        scene.frame(
            area,
            5.0,
            if is_result { Pen::new(Tone::Ink, 1.4) } else { Tone::Discarded.into() },
        );
        scene.label(area.centre(), text, font);
        taken.push(area);
    }
}

/// Under each bit, what the decoder has summed for it, and a knob for what the channel gave.
fn channel(
    scene: &mut Scene,
    problem: &Rc<Problem>,
    reception: &Reception,
    graph: &Graph,
    top: f64,
    stage: Stage,
) {
    let (is_soft, font) = (problem.algorithm.is_soft(), Font::new(Tone::Quiet, 12.0));
    let (Some(&(_, (first, _))), Some(&(_, (last, _)))) = (graph.bits.first(), graph.bits.last())
    else {
        return;
    };
    let left = first - graph.pitch.min(44.0) / 2.0;
    let lane = Area::new(left, top + TOTALS + 10.0, last + first - 2.0 * left, LANE);
    let largest =
        graph.bits.iter().map(|&(bit, _)| reception.ratios[bit].abs()).fold(4.0, f64::max).ceil();
    let reach =
        scene.view.held_ranges.first().map_or(if is_soft { largest } else { 1.0 }, |held| held.1);
    scene.ranges.push((-reach, reach));
    let y = |ratio: f64| lane.centre().1 - (ratio / reach).clamp(-1.0, 1.0) * LANE / 2.0;
    for tick in [reach, 0.0, -reach] {
        scene.line(
            [(lane.left, y(tick)), (lane.right(), y(tick))],
            if tick == 0.0 { Tone::Discarded } else { Tone::Rule },
        );
        let text = if is_soft { show::signed(tick).shown } else { plain(&[bit_of(tick)]) };
        scene.label((left - 3.0, y(tick)), text, font.right());
    }
    let name = if is_soft { t!("ldpc.axis.ratio") } else { t!("ldpc.axis.received") };
    scene.label((left - 35.0, lane.centre().1 + 6.0), name, font.turned());

    let round = stage.rounds_done();
    let failures = problem.code.failures(&reception.decoding.words[round]);
    let posteriors = reception.decoding.posteriors(round);
    let has_failures = !is_soft && failures.iter().any(|&count| count > 0);
    if is_soft || has_failures {
        let name = if is_soft { t!("ldpc.axis.total") } else { t!("ldpc.axis.failures") };
        scene.label((left - 3.0, top + 6.0), name, font.right());
    }
    for &(bit, (x, _)) in &graph.bits {
        let total = posteriors.map(|posteriors| brief(posteriors[bit], graph.pitch));
        if let Some(total) = total.or(has_failures.then(|| failures[bit].to_string())) {
            scene.label((x, top + 6.0), total, Font::new(Tone::Ink, 13.0).bold());
        }
        let given = reception.ratios[bit];
        let ratio = if is_soft { given } else { sign_of(bit_of(given)) };
        let tone = bit_of(ratio).map_or(Tone::Error, |bit| if bit { FOR_ONE } else { FOR_ZERO });
        scene.line([(x, y(0.0)), (x, y(ratio))], Pen::new(tone, 2.5));
        scene.knob((x, y(ratio)), tone);
        let text = if is_soft { brief(ratio, graph.pitch) } else { plain(&[bit_of(ratio)]) };
        scene.label((x, lane.bottom() + 17.0), text, font);
        let problem = problem.clone();
        scene.on_drag(
            Area::around((x, y(ratio)), graph.pitch.min(36.0), 36.0),
            move |(_, pointer)| {
                let share = ((lane.centre().1 - pointer) / (LANE / 2.0)).clamp(-1.0, 1.0);
                let size = if given == 0.0 { 1.0 } else { given.abs() };
                let ratio = match is_soft {
                    // The middle is easy to hit, since it erases the bit.
                    true if share.abs() < 0.04 => 0.0,
                    true => (10.0 * share * reach).round() / 10.0,
                    false => share.round() * size,
                };
                problem.receive(bit, ratio + 0.0)
            },
        );
    }
}
