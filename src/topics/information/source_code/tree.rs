//! The code tree with its root at the top, and under it the share of Kraft's budget that each word takes.

use std::{cell::OnceCell, rc::Rc};

use super::{
    CODE, LENGTHS, MAX_LENGTH, METHOD, RADIX,
    problem::{Origin, Problem},
};
use crate::{
    info::{Node, Word},
    link::{Edit, STEP},
    notation::show,
    plot::{Area, Figure, Font, Pen, Point, Scene, Swatch},
    text::{Text, Tone, t},
};

/// Deeper words are drawn as three dots.
const MAX_DEPTH: usize = 24;
/// The free nodes are drawn while the digits of all words, times the radix, are no more than this.
const MAX_FREE: usize = 400;
/// Every node is drawn down to the last level that has no more nodes than this.
const FULL_LEVEL: usize = 9;
const TOP: f64 = 16.0;
/// Under the last level, for the labels of its words.
const FOOT: f64 = 34.0;
const BUDGET: f64 = 62.0;
/// A taller tree pans.
const MAX_HEIGHT: f64 = 350.0;
const WORD: Font = Font::new(Tone::Panel, 14.0).digits().bold();
/// The probability of one of Fano's groups.
const GROUP: Font = Font::new(Tone::Ink, 12.0);
const NOTE: Font = Font::new(Tone::Quiet, 12.0);

/// A node as it is drawn.
struct Place {
    node: Node,
    parent: Option<usize>,
    digit: u8,
    /// In pixels, before the tree is stretched to fill the figure.
    x: f64,
    /// The step that adds it, if it leads to a word.
    step: Option<usize>,
}

/// The places come before their children, and no branches cross.
struct Layout {
    places: Vec<Place>,
    width: f64,
    shows_free: bool,
}

fn shows_free(problem: &Problem) -> bool {
    problem.code.words.iter().map(Vec::len).sum::<usize>() * problem.radix <= MAX_FREE
}

fn full_depth(problem: &Problem) -> usize {
    (FULL_LEVEL.ilog(problem.radix) as usize).max(1)
}

/// Under a typed word lies one more level, so that a click can make a longer word that starts with it.
fn levels_below_words(problem: &Problem) -> usize {
    usize::from(matches!(problem.origin, Origin::Typed) && shows_free(problem))
}

fn depth(problem: &Problem) -> usize {
    let longest = problem.code.words.iter().map(Vec::len).max().unwrap_or(0);
    (longest + levels_below_words(problem)).clamp(full_depth(problem), MAX_DEPTH)
}

fn level_height(depth: usize) -> f64 {
    ((MAX_HEIGHT - TOP - FOOT - BUDGET) / depth as f64).clamp(44.0, 60.0).floor()
}

fn pill_text(problem: &Problem, symbol: usize) -> String {
    show::letters(problem.alphabet.spell(&problem.code.words[symbol]).chars(), MAX_DEPTH)
}

/// The symbols at a node, and the share of the budget that each takes.
fn note(problem: &Problem, symbols: &[usize]) -> String {
    let length = problem.lengths[symbols[0]];
    let share = match (problem.radix as u32).checked_pow(length as u32) {
        Some(below @ ..10_000) => format!("1/{below}"),
        _ => format!("{}{}", problem.radix, show::superscript(-(length as i32))),
    };
    format!("{}: {share}", problem.group(symbols).plain())
}

impl Layout {
    fn new(problem: &Problem) -> Self {
        let mut layout = Self { places: Vec::new(), width: 0.0, shows_free: shows_free(problem) };
        let root =
            Place { node: problem.code.root(), parent: None, digit: 0, x: 0.0, step: Some(0) };
        layout.add(problem, root, [full_depth(problem), levels_below_words(problem)]);
        layout
    }

    fn add(&mut self, problem: &Problem, place: Place, [full, below]: [usize; 2]) {
        let (index, node, start) = (self.places.len(), place.node.clone(), self.width);
        self.places.push(place);
        let (here, beyond) = problem.code.symbols(&node);
        let is_open = !beyond.is_empty()
            || self.shows_free && (node.depth < full || below > 0 && !here.is_empty());
        let mut children = Vec::new();
        for digit in (0..problem.radix as u8).filter(|_| is_open && node.depth < MAX_DEPTH) {
            let child = problem.code.child(&node, digit);
            if self.shows_free || !child.under.is_empty() {
                let step = (!child.under.is_empty()).then(|| step_of(problem, &node, &child));
                children.push(self.places.len());
                self.add(
                    problem,
                    Place { node: child, parent: Some(index), digit, x: 0.0, step },
                    [full, below],
                );
            }
        }
        let own = match here {
            [] => 24.0,
            [first, ..] => (WORD.width(&pill_text(problem, *first)) + 22.0)
                .max(NOTE.width(&note(problem, here)) + 12.0),
        };
        let spare = (own - (self.width - start)).max(0.0);
        self.places[index + 1..].iter_mut().for_each(|place| place.x += spare / 2.0);
        self.width += spare;
        self.places[index].x = match (children.first(), children.last()) {
            (Some(&first), Some(&last)) => self.places[first].x.midpoint(self.places[last].x),
            _ => start + own / 2.0,
        };
    }

    fn word(&self, index: usize) -> Word {
        let path = std::iter::successors(Some(index), |&index| self.places[index].parent);
        let mut word: Word = path.map(|index| self.places[index].digit).collect();
        word.pop();
        word.reverse();
        word
    }
}

/// The step at which a node on the way to some word appears: with its parent's split, or with the first such word.
fn step_of(problem: &Problem, parent: &Node, node: &Node) -> usize {
    match &problem.origin {
        Origin::Nothing | Origin::Typed => 0,
        Origin::Fano(fano) => {
            let own = (parent.under.start, parent.depth);
            fano.splits.partition_point(|split| (split.group.start, split.depth) <= own)
        }
        _ => node.under.start + 1,
    }
}

/// The step at which a symbol has its whole word, by its place in dictionary order.
fn step_of_word(problem: &Problem, place: usize) -> usize {
    let word = &problem.code.words[problem.code.sorted[place]];
    let start = &word[..word.len() - 1];
    let parent =
        start.iter().fold(problem.code.root(), |node, &digit| problem.code.child(&node, digit));
    step_of(problem, &parent, &Node { depth: word.len(), under: place..place + 1 })
}

/// With a source the number of words is fixed, so there must be one to move. And the field must take them all.
fn can_click(problem: &Problem) -> bool {
    (problem.source.is_none() || problem.has_words())
        && problem.lengths.iter().all(|&length| length <= MAX_LENGTH)
}

/// Makes a node a word, or no longer one. With a source, the nearest word moves there instead.
fn clicked(problem: &Problem, word: Word) -> Edit {
    let mut words = problem.code.words.clone();
    let distance = |other: &Word| {
        other.len() + word.len() - 2 * other.iter().zip(&word).take_while(|(a, b)| a == b).count()
    };
    match (0..words.len()).min_by_key(|&symbol| distance(&words[symbol])) {
        Some(nearest) if problem.source.is_some() => words[nearest] = word,
        Some(nearest) if words[nearest] == word => _ = words.remove(nearest),
        _ => words.push(word),
    }
    let typed: Vec<String> = words.iter().map(|word| problem.alphabet.spell(word)).collect();
    let edit = Edit::set(CODE, typed.join(" ")).and(LENGTHS, "").and(METHOD, "").and(STEP, "");
    // The words that are left may not use every digit.
    if problem.radix > 2 { edit.and(RADIX, problem.radix) } else { edit }
}

pub fn caption(problem: &Problem) -> Option<Text> {
    can_click(problem).then(|| match problem.source {
        Some(_) => t!("source-code.caption.move"),
        None => t!("source-code.caption.add"),
    })
}

pub fn figure(problem: &Rc<Problem>) -> Figure {
    let (drawn, layout, depth) = (problem.clone(), OnceCell::new(), depth(problem));
    let whole = TOP + depth as f64 * level_height(depth) + FOOT + BUDGET;
    let description = t!(
        "source-code.figure",
        count = problem.code.words.len(),
        sum = show::number(problem.kraft.value())
    );
    let draw = move |scene: &mut Scene| {
        let layout = layout.get_or_init(|| Rc::new(Layout::new(&drawn)));
        scene.extent = (layout.width.ceil().max(scene.view.width), whole.max(scene.height));
        tree(scene, &drawn, layout, level_height(depth));
        budget(scene, &drawn);
    };
    let mut figure = Figure::new(description, move |_| whole.min(MAX_HEIGHT), draw)
        .key(Swatch::Dot(Tone::Sent), t!("source-code.key.word"));
    if problem.code.prefix_pair().is_some() {
        figure = figure.key(Swatch::Dot(Tone::Error), t!("source-code.key.clash"));
    }
    figure.key(Swatch::Ring(Tone::Discarded), t!("source-code.key.free"))
}

fn tree(scene: &mut Scene, problem: &Rc<Problem>, layout: &Rc<Layout>, level: f64) {
    let (scroll, now, stretch) =
        (scene.view.scroll, scene.view.step, scene.extent.0 / layout.width);
    let whole = |place: &Place| (place.x * stretch, TOP + place.node.depth as f64 * level);
    let at = |place: &Place| (whole(place).0 - scroll.0, whole(place).1 - scroll.1);
    let is_made = |place: &Place| place.step.is_some_and(|step| step <= now);
    let is_new = |place: &Place| now > 0 && place.step == Some(now);
    let window = scene.area().inset(-60.0, -level, -60.0, BUDGET);
    let first_word =
        || layout.places.iter().find(|place| !problem.code.symbols(&place.node).0.is_empty());
    let newest = layout.places.iter().rfind(|place| is_new(place));
    scene.follow = newest.or_else(|| first_word().filter(|_| !layout.shows_free)).map(whole);

    for place in &layout.places {
        let Some(parent) = place.parent.map(|parent| &layout.places[parent]) else { continue };
        let (from, to) = (at(parent), at(place));
        if from.0.max(to.0) < window.left
            || from.0.min(to.0) > window.right()
            || from.1 > window.bottom()
        {
            continue;
        }
        let pen = match place {
            _ if is_new(place) => Pen::new(Tone::Decided, 2.8),
            _ if is_made(place) => Pen::new(Tone::Ink, 1.5),
            _ => Pen::new(Tone::Rule, 1.5),
        };
        scene.line([from, to], pen);
        if is_made(place) && problem.code.symbols(&place.node).0.is_empty() {
            let side = if to.0 < from.0 { -1.0 } else { 1.0 };
            let middle: Point = (from.0.midpoint(to.0) + 7.0 * side, from.1.midpoint(to.1) - 7.0);
            scene.label(
                middle,
                problem.alphabet.spell(&[place.digit]),
                Font::new(Tone::Ink, 12.5).digits(),
            );
        }
    }
    for (index, place) in
        layout.places.iter().enumerate().filter(|(_, place)| window.contains(at(place)))
    {
        let (centre, (here, beyond)) = (at(place), problem.code.symbols(&place.node));
        let mut hit = Area::around(centre, 32.0, 32.0);
        match here {
            [symbol, ..] if is_made(place) => {
                let text = pill_text(problem, *symbol);
                let pill = Area::around(centre, WORD.width(&text) + 14.0, 22.0);
                let tone = if here.len() + beyond.len() > 1 { Tone::Error } else { Tone::Sent };
                if scene.view.hover.is_some_and(|key| here.contains(&(key as usize))) {
                    scene.fill(pill.inset(-5.0, -5.0, -5.0, -5.0), 12.0, Pen::wash(tone, 0.25));
                }
                label_under(scene, centre, &note(problem, here));
                scene.fill(pill, 7.0, tone);
                scene.label(centre, text, WORD);
                hit.width = hit.width.max(pill.width);
                hit.left = centre.0 - hit.width / 2.0;
            }
            _ if is_made(place) => match &problem.origin {
                Origin::Fano(fano) => {
                    let share = show::number(fano.weights.share(place.node.under.clone()).value());
                    let plate =
                        Area::around(centre, (GROUP.width(&share.shown) + 10.0).max(18.0), 18.0);
                    scene.frame(plate, 9.0, Pen::new(Tone::Ink, 1.2));
                    scene.label(centre, share, GROUP);
                }
                _ => scene.dot(centre, 4.5, Tone::Ink),
            },
            _ => scene.ring(centre, 5.0, Pen::new(Tone::Discarded, 1.4)),
        }
        if place.node.depth == MAX_DEPTH && !beyond.is_empty() {
            scene.label((centre.0, centre.1 + 12.0), "…", Font::QUIET);
        }
        let is_fixed = problem.source.is_some() && !here.is_empty();
        if can_click(problem) && !is_fixed && place.node.depth > 0 {
            let (problem, layout) = (problem.clone(), layout.clone());
            scene.on_click(hit, move || clicked(&problem, layout.word(index)));
        } else if let Some(&symbol) = here.first() {
            scene.on_hover(hit, symbol as u64);
        }
    }
}

/// A note under a node, clear of the branches that leave it.
fn label_under(scene: &mut Scene, (x, y): Point, text: &str) {
    let at = (x, y + 20.0);
    scene.fill(Area::around(at, NOTE.width(text), 13.0), 3.0, Tone::Panel);
    scene.label(at, text, NOTE);
}

/// The shares end to end on an axis from 0 to 1, or on to their sum if that is more.
fn budget(scene: &mut Scene, problem: &Problem) {
    let (_, strip) = scene.area().split_top(scene.height - BUDGET);
    scene.fill(strip, 0.0, Tone::Panel);
    let bar = Area::new(8.0, strip.top + 20.0, strip.width - 16.0, 22.0);
    let reach = problem.kraft.value().max(1.0);
    let x = |share: f64| bar.left + bar.width * share / reach;
    scene.fill(Area { width: x(1.0) - bar.left, ..bar }, 0.0, Tone::Rule);
    let (mut spent, mut drawn) = (0.0, 0.0);
    for place in 0..problem.lengths.len() {
        let symbol = problem.code.sorted.get(place).copied().unwrap_or(place);
        if problem.has_words() && step_of_word(problem, place) > scene.view.step {
            break;
        }
        spent += (problem.radix as f64).powi(-(problem.lengths[symbol] as i32));
        // Shares too thin to tell apart are drawn as one.
        let (start, is_last) = (drawn, place + 1 == problem.lengths.len());
        if x(spent) - x(start) < 3.0 && !is_last {
            continue;
        }
        drawn = spent;
        let part = Area::new(x(start), bar.top, (x(spent) - x(start) - 1.0).max(0.5), bar.height);
        let tone = if spent > 1.0 + 1e-12 { Tone::Error } else { Tone::Sent };
        let is_lit = scene.view.hover == Some(symbol as u64);
        scene.fill(part, 0.0, Pen::wash(tone, if is_lit { 0.7 } else { 1.0 }));
        let name = problem.name(symbol).plain();
        if WORD.width(&name) + 4.0 < part.width {
            scene.label(part.centre(), name, WORD);
        }
        scene.on_hover(part, symbol as u64);
    }
    scene.line([(x(1.0), bar.top - 3.0), (x(1.0), bar.bottom() + 4.0)], Pen::new(Tone::Ink, 2.0));
    for (share, tick) in [(0.0, "0"), (0.25, "1/4"), (0.5, "1/2"), (0.75, "3/4"), (1.0, "1")] {
        if x(0.25) - x(0.0) > 30.0 || tick.len() == 1 {
            scene.label((x(share), bar.bottom() + 12.0), tick, NOTE);
        }
    }
    let title = t!("source-code.axis.budget", sum = show::number(spent));
    scene.label((bar.left, strip.top + 9.0), title, Font::QUIET.left());
}
