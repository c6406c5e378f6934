//! The interval, zoomed at each letter, and the bits that a message costs as it grows.

use std::rc::Rc;

use super::{
    MAX_LETTERS,
    problem::{Problem, spelling},
    steps::encoding,
};
use crate::{
    notation::{abridged, show},
    plot::{Area, Axis, Figure, Font, Pen, Scene, Swatch},
    text::{Tone, t},
};

const ROW: f64 = 68.0;
const BAR: f64 = 26.0;
/// Over a bar, for its ends.
const LABELS: f64 = 22.0;
/// Left of the bars, for the number of letters.
const GUTTER: f64 = 50.0;
/// More rows pan.
const SHOWN_ROWS: usize = 5;
const CHOSEN: Pen = Pen::wash(Tone::Decided, 0.16);
const END: Font = Font::new(Tone::Ink, 13.0);

pub fn zoom(problem: &Rc<Problem>) -> Figure {
    let (drawn, rows) = (problem.clone(), problem.intervals.len());
    let edges: Vec<f64> =
        (0..=problem.weights.symbols()).map(|end| problem.weights.share(0..end).value()).collect();
    let [low, high] = problem.ends(rows - 1);
    let description = t!("arithmetic.figure", count = rows - 1, low = low, high = high);
    let draw = move |scene: &mut Scene| {
        scene.extent.1 = (rows as f64 * ROW).max(scene.height);
        let now = scene.view.step.min(rows - 1);
        // Following a row's top edge pans by whole rows, so that no bar is cut.
        scene.follow = Some((0.0, now as f64 * ROW));
        let first = ((scene.view.scroll.1 / ROW) as usize).saturating_sub(1);
        for letters in (first..=now).take((scene.height / ROW) as usize + 3) {
            row(scene, &drawn, &edges, letters, letters < now);
        }
    };
    let figure = Figure::new(description, move |_| rows.min(SHOWN_ROWS) as f64 * ROW, draw);
    match (&problem.received, rows) {
        (None, 1) => figure,
        (received, _) => figure.key(Swatch::Area(CHOSEN), t!("arithmetic.key.chosen")).key(
            Pen::new(Tone::Sent, 3.0),
            if received.is_some() {
                t!("arithmetic.key.number")
            } else {
                t!("arithmetic.key.bits")
            },
        ),
    }
}

/// The interval after so many letters at the full width, cut into the parts that the next letter chooses from.
fn row(scene: &mut Scene, problem: &Rc<Problem>, edges: &[f64], letters: usize, is_chosen: bool) {
    let top = letters as f64 * ROW + LABELS - scene.view.scroll.1;
    let bar = Area::new(GUTTER, top, scene.view.width - GUTTER - 6.0, BAR);
    let x = |share: f64| bar.left + bar.width * share;
    let part = |symbol: usize| {
        Area::new(x(edges[symbol]), top, x(edges[symbol + 1]) - x(edges[symbol]), BAR)
    };
    let chosen = problem.message().get(letters).copied().filter(|_| is_chosen);
    let is_lit = scene.view.hover == Some(letters as u64);
    scene.fill(bar, 0.0, if is_lit { Tone::Focus } else { Tone::Panel });
    if let Some(part) = chosen.map(part) {
        let below = top + ROW;
        let corners = [
            (part.left, bar.bottom()),
            (part.right(), bar.bottom()),
            (bar.right(), below),
            (bar.left, below),
        ];
        scene.polygon(corners, CHOSEN);
        scene.fill(Area { width: part.width.max(1.5), ..part }, 0.0, Tone::Decided);
    }
    let mut ruled = bar.left;
    for symbol in 0..edges.len() - 1 {
        let part = part(symbol);
        if part.left - ruled >= 3.0 {
            scene.line([(part.left, top), (part.left, bar.bottom())], Tone::Quiet);
            ruled = part.left;
        }
        let font =
            Font::new(if chosen == Some(symbol) { Tone::Panel } else { Tone::Ink }, 15.0).digits();
        if part.width >= 3.0 {
            let name = problem.name(symbol).plain();
            if font.width(&name) + 2.0 < part.width {
                scene.label(part.centre(), name, font);
            }
            if letters < MAX_LETTERS {
                let problem = problem.clone();
                scene.on_click(part, move || {
                    encoding(&problem, &[&problem.message()[..letters], &[symbol]].concat())
                });
            }
        }
    }
    let outline = [
        (bar.left, top),
        (bar.right(), top),
        (bar.right(), bar.bottom()),
        (bar.left, bar.bottom()),
        (bar.left, top),
    ];
    scene.line(outline, Pen::new(Tone::Ink, 1.3));
    // Where both ends would not fit, their last digits are the ones that differ.
    let room = (bar.width / 2.0 / END.width("0")) as usize - 2;
    let [low, high] = problem.ends(letters).map(|end| {
        let signs: Vec<char> = end.plain().chars().collect();
        let cut = signs.len().saturating_sub(room);
        String::from_iter((cut > 0).then_some('…').iter().chain(&signs[cut..]))
    });
    scene.label((bar.left, top - 9.0), low, END.left());
    scene.label((bar.right(), top - 9.0), high, END.right());
    let count = if letters < 100 { format!("k = {letters}") } else { letters.to_string() };
    scene.label((GUTTER - 8.0, bar.centre().1), count, Font::QUIET.right());
    scene.on_hover(Area::new(0.0, top, GUTTER, BAR), letters as u64);

    let position = problem.decoding.positions[letters];
    if problem.received.is_some() {
        let tip = (x(position), bar.bottom() - 6.0);
        scene.polygon([tip, (tip.0 - 6.0, tip.1 + 14.0), (tip.0 + 6.0, tip.1 + 14.0)], Tone::Sent);
    } else if letters > 0 && letters == problem.message().len() && scene.view.step > letters {
        let share = (problem.last().width().information() - problem.sent.len() as f64).exp2();
        let (from, to, y) = (x(position), x(position + share), bar.bottom() + 4.0);
        scene.line([(from, y), (to, y)], Pen::new(Tone::Sent, 4.0));
        let bits = abridged(&spelling(&problem.sent), 20);
        scene.label(
            (from.midpoint(to), y + 10.0),
            bits,
            Font::new(Tone::Sent, 13.0).digits().bold(),
        );
    }
}

/// The bits for each start of the message, where Huffman's code gives its letters these lengths.
pub fn growth(problem: &Rc<Problem>, lengths: Vec<usize>) -> Figure {
    const INFORMATION: Pen = Pen::new(Tone::Ink, 1.5).dashed();
    const ARITHMETIC: Pen = Pen::new(Tone::Decided, 2.2);
    const HUFFMAN: Pen = Pen::new(Tone::Channel, 1.8);
    let description = t!(
        "arithmetic.figure.growth",
        bits = problem.sent.len(),
        huffman = lengths.iter().sum::<usize>(),
        information = show::number(problem.last().width().information())
    );
    let problem = problem.clone();
    let draw = move |scene: &mut Scene| {
        let (mut curves, mut huffman) = ([(); 3].map(|()| vec![(0.0, 0.0)]), 0.0);
        for (at, &length) in lengths.iter().enumerate() {
            let information = problem.intervals[at + 1].width().information();
            huffman += length as f64;
            for (curve, bits) in
                curves.iter_mut().zip([information, huffman, (information - 1e-9).ceil() + 1.0])
            {
                curve.push((at as f64 + 1.0, bits));
            }
        }
        let chart = scene.chart(
            scene.area(),
            Axis::whole(t!("arithmetic.axis.letters"), 0.0, lengths.len() as f64),
            Axis::whole(
                t!("arithmetic.axis.bits"),
                0.0,
                1.05 * huffman.max(problem.sent.len() as f64),
            ),
        );
        for (curve, pen) in curves.into_iter().zip([INFORMATION, HUFFMAN, ARITHMETIC]) {
            chart.curve(scene, curve, pen);
        }
    };
    Figure::new(description, |_| 240.0, draw)
        .key(ARITHMETIC, t!("arithmetic.key.arithmetic"))
        .key(HUFFMAN, t!("arithmetic.key.huffman"))
        .key(INFORMATION, t!("arithmetic.key.information"))
}
