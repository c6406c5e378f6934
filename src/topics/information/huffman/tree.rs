//! The tree, growing from the leaves at the left one merge at a time, and its steps.

use std::rc::Rc;

use super::{SOURCE, problem::Codebook};
use crate::{
    link::Edit,
    notation::{distribution::with_share, show},
    plot::{Area, Figure, Font, Pen, Scene},
    solution::{Step, Stepper},
    text::{Text, Tone, t},
};

const HEADER: f64 = 26.0;
/// A taller tree pans.
const MAX_HEIGHT: f64 = 430.0;
/// The least width of a level. In rows lower than `ROOMY_ROW`, a digit stands beside its node and needs more.
const LEAST_LEVEL: [f64; 2] = [46.0, 66.0];
const ROOMY_ROW: f64 = 44.0;

pub fn stepper(book: &Rc<Codebook>) -> Stepper {
    let (book, count) = (book.clone(), book.code.merges.len());
    Stepper::new(count + 1, move |step| match step {
        0 => Step {
            label: t!("viterbi.label.start"),
            sentence: t!("huffman.step.start", radix = book.problem.radix),
        },
        _ if step > count => {
            Step { label: t!("source.finished"), sentence: t!("huffman.step.done") }
        }
        _ => {
            let node = book.code.leaves() + step - 1;
            let sum = Text::from(show::number(book.code.probabilities[node])).toned(Tone::Decided);
            let sentence = t!(
                "huffman.step.merge",
                nodes = book.nodes(book.code.children(node)),
                name = book.name(node),
                sum = sum
            );
            Step { label: t!("huffman.label.merge", step = step, count = count), sentence }
        }
    })
}

/// For each node, how many merges deep it is above the leaves, and its row. No branches cross.
fn layout(book: &Codebook) -> Vec<(f64, f64)> {
    let code = &book.code;
    let (mut places, mut stack, mut row) =
        (vec![(0.0, 0.0); code.root() + 1], vec![code.root()], 0.0);
    while let Some(node) = stack.pop() {
        stack.extend(code.children(node).iter().rev());
        if node < code.leaves() {
            places[node].1 = row;
            row += 1.0;
        }
    }
    for (node, children) in (code.leaves()..).zip(&code.merges) {
        let level = children.iter().map(|&child| places[child].0).fold(0.0, f64::max);
        places[node] = (
            level + 1.0,
            f64::midpoint(places[children[0]].1, places[children[children.len() - 1]].1),
        );
    }
    places
}

fn row_height(book: &Codebook) -> f64 {
    (300.0 / book.code.leaves() as f64).clamp(28.0, 58.0)
}

/// Gives a symbol this share, as a count if the source is counted.
fn set_share(book: &Codebook, symbol: usize, share: f64) -> Edit {
    let share = show::snap(share, 0.01).clamp(0.01, 0.99);
    let weights = match book.problem.source.counts.clone() {
        Some(mut counts) => {
            counts[symbol] = ((counts.iter().sum::<f64>() - counts[symbol]) * share
                / (1.0 - share))
                .round()
                .max(1.0);
            counts
        }
        None => with_share(&book.problem.source.probabilities, symbol, share),
    };
    Edit::set(
        SOURCE,
        book.problem.source.typed.as_ref().map(|source| source.with(&weights)).unwrap_or_default(),
    )
}

pub fn figure(book: &Rc<Codebook>) -> Figure {
    let (drawn, places, whole) =
        (book.clone(), layout(book), HEADER + row_height(book) * book.code.leaves() as f64);
    let description = t!(
        "huffman.figure",
        symbols = book.names.len(),
        merges = book.code.merges.len(),
        length = show::number(book.mean_length())
    );
    Figure::new(
        description,
        move |_| whole.min(MAX_HEIGHT),
        move |scene| draw(scene, &drawn, &places, whole),
    )
}

fn draw(scene: &mut Scene, book: &Rc<Codebook>, places: &[(f64, f64)], whole: f64) {
    let (code, row, step) = (&book.code, row_height(book), scene.view.step);
    let (font, finished) = (Font::new(Tone::Ink, 15.0).digits(), step > code.merges.len());
    let narrow = scene.view.width < 500.0;
    let widest = |texts: &[String], most: usize| {
        let longest = texts
            .iter()
            .map(|text| text.chars().count())
            .fold(if narrow { 2 } else { 5 }, usize::max);
        9.0 * longest.min(most) as f64 + 12.0
    };
    let (names, bar) = (widest(&book.names, 13), if narrow { 44.0 } else { 150.0 });
    let (words, depth) = (widest(&book.words, 24), places[code.root()].0);
    let leaves = words + names + bar + 36.0;
    let pitch = ((scene.view.width - leaves - 30.0) / depth)
        .clamp(LEAST_LEVEL[usize::from(book.problem.radix > 2 || row < ROOMY_ROW)], 220.0);
    scene.extent = (
        (leaves + depth * pitch + 30.0).floor().max(scene.view.width),
        whole.floor().max(scene.height),
    );
    let (left, scroll) = (
        ((scene.view.width - leaves - depth * pitch - 30.0) / 2.0).max(0.0) - scene.view.scroll.0,
        scene.view.scroll.1,
    );
    let at = |node: usize| {
        (left + leaves + places[node].0 * pitch, HEADER + (places[node].1 + 0.5) * row - scroll)
    };
    let in_view = |top: f64, bottom: f64, height: f64| bottom > -row && top < height + row;
    let made = code.leaves() + step.min(code.merges.len());
    let newest = (1..=code.merges.len()).contains(&step).then(|| made - 1);
    scene.follow = newest.map(|node| (at(node).0 - left, at(node).1 + scroll));

    for node in code.leaves()..made {
        let ((x, _), children) = (at(node), code.children(node));
        let pen = if newest == Some(node) {
            Pen::new(Tone::Decided, 2.8)
        } else {
            Pen::new(Tone::Ink, 1.4)
        };
        for (place, &child) in children.iter().enumerate() {
            let (from, y) = (at(child), at(node).1);
            if in_view(from.1.min(y), from.1.max(y), scene.height) {
                let is_dummy = (code.symbols..code.leaves()).contains(&child);
                scene.line(
                    [from, (x, from.1), (x, y)],
                    if is_dummy { Pen::new(Tone::Discarded, 1.4).dashed() } else { pen },
                );
                let digit = book.problem.branch_label(place);
                let back = if (from.1 - y).abs() < ROOMY_ROW / 2.0 { 27.0 } else { 9.0 };
                scene.label(
                    (x - back, from.1 - 8.0),
                    digit,
                    Font::new(Tone::Sent, 13.0).digits().bold(),
                );
            }
        }
    }
    for node in (0..made).filter(|&node| in_view(at(node).1, at(node).1, MAX_HEIGHT)) {
        let ((x, y), p) = (at(node), code.probabilities[node]);
        let joined =
            newest.is_some_and(|newest| newest == node || code.children(newest).contains(&node));
        let (text, small) = (
            show::number(if (1e-300..0.001).contains(&p) {
                show::two_digits(p)
            } else {
                show::snap(p, 0.001)
            }),
            Font::new(Tone::Ink, 12.5),
        );
        let pill = Area::around((x, y), (small.width(&text.shown) + 12.0).max(26.0), 20.0);
        scene.frame(
            pill,
            10.0,
            if joined { Pen::new(Tone::Decided, 2.2) } else { Tone::Discarded.into() },
        );
        scene.label((x, y), text, small);
        if node >= code.leaves() {
            if !finished {
                scene.label(
                    (pill.right() + 3.0, y + 11.0),
                    book.name(node),
                    Font::new(Tone::Quiet, 11.0).left(),
                );
            }
            continue;
        }
        let foot = left + words + names;
        scene.line([(foot, y), (foot + bar, y)], Pen::new(Tone::Rule, 6.0));
        scene.line([(foot, y), (foot + bar * p, y)], Pen::new(Tone::Sent, 6.0));
        if book.can_drag() && node < code.symbols {
            let book = book.clone();
            scene.knob((foot + bar * p, y), Tone::Sent);
            scene.on_drag(Area::around((foot + bar * p, y), 32.0, row), move |(x, _)| {
                set_share(&book, node, (x - foot) / bar)
            });
        }
    }
    // The names stay in view as the tree pans, unless they would leave it no room.
    let (panned, edge) = (left, if finished { 0.0 } else { -words });
    let left = if edge + words + names < scene.view.width / 2.0 { left.max(edge) } else { left };
    scene.fill(Area::new(left, 0.0, words + names - 12.0, scene.height), 0.0, Tone::Panel);
    for node in (0..code.leaves())
        .filter(|&node| in_view(at(node).1, at(node).1, scene.height))
        .collect::<Vec<_>>()
    {
        let y = at(node).1;
        scene.label(
            (left + words, y),
            book.name(node),
            if node < code.symbols { font } else { Font::QUIET }.left(),
        );
        if let Some(word) = book.words.get(node).filter(|_| finished) {
            scene.label(
                (left, y),
                show::letters(word.chars(), 23),
                Font::new(Tone::Decided, 15.0).digits().bold().left(),
            );
        }
        scene.on_hover(Area::new(left, y - row / 2.0, words + names, row), node as u64);
        if scene.view.hover == Some(node as u64) {
            scene.fill(
                Area::new(left, y - row / 2.0, words + names, row),
                6.0,
                Pen::wash(Tone::Sent, 0.12),
            );
        }
    }
    scene.fill(Area::new(0.0, 0.0, scene.view.width, HEADER - 4.0), 0.0, Tone::Panel);
    for (x, name, has_room) in [
        (left, t!("huffman.column.word"), finished),
        (left + words, t!("huffman.column.symbol"), !narrow),
        (panned + words + names, t!("huffman.column.probability"), panned == left),
    ] {
        if has_room {
            scene.label((x, 10.0), name, Font::QUIET.left());
        }
    }
}
