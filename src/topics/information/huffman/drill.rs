//! Building the tree by hand. It grows as the student joins its nodes, whichever way a tie is broken.

use std::rc::Rc;

use super::problem::Codebook;
use crate::{
    math::metrics_tie,
    notation::show,
    page::practice::{Decision, Drill, Mark, Picks, Picture, Response},
    plot::{Area, Figure, Font, Pen, Scene, Swatch},
    text::{Text, Tone, t},
};

/// The most symbols whose merges are picked by hand.
const MAX_DRILLED: usize = 32;
const ROW: f64 = 40.0;
/// The least and the greatest width of a level of the tree.
const LEVEL: (f64, f64) = (72.0, 130.0);
/// Beyond the last level, for half a node and its name.
const MARGIN: f64 = 60.0;

pub fn drill(book: Codebook) -> Option<Drill> {
    let len = book.code.merges.len();
    let book = Rc::new(Some(book).filter(|book| len > 1 && book.names.len() <= MAX_DRILLED)?);
    let drawn = book.clone();
    Some(Drill {
        title: t!("huffman.drill"),
        len,
        betrays: &[],
        decision: Rc::new(move |made| Forest::after(&book, made).decision()),
        picture: Picture::Own(Rc::new(move |made, picked| {
            Forest::after(&drawn, made).figure(picked.to_vec())
        })),
    })
}

struct Node {
    name: Text,
    probability: f64,
    children: Vec<usize>,
}

/// The trees so far. They stand in the source's order, since that of the finished code would give it away.
struct Forest {
    nodes: Vec<Node>,
    roots: Vec<usize>,
    /// How many nodes the next merge joins. The dummies join the first without being shown.
    joins: usize,
}

impl Forest {
    fn after(book: &Codebook, made: &[Picks]) -> Self {
        let (code, radix) = (&book.code, book.problem.radix);
        let leaf = |symbol| Node {
            name: book.name(symbol),
            probability: code.probabilities[symbol],
            children: Vec::new(),
        };
        let mut forest = Self {
            nodes: (0..code.symbols).map(leaf).collect(),
            roots: (0..code.symbols).collect(),
            joins: if made.is_empty() { radix - code.dummies } else { radix },
        };
        for (merge, picks) in made.iter().enumerate() {
            let places = (0..forest.roots.len()).filter(|place| picks.contains(place));
            let children: Vec<usize> = places.map(|place| forest.roots[place]).collect();
            let (name, probability) = (book.name(code.leaves() + merge), forest.total(picks));
            forest.roots[picks.iter().copied().min().unwrap_or(0)] = forest.nodes.len();
            forest.roots.retain(|root| !children.contains(root));
            forest.nodes.push(Node { name, probability, children });
        }
        forest
    }

    fn root(&self, place: usize) -> &Node {
        &self.nodes[self.roots[place]]
    }

    fn total(&self, picks: &[usize]) -> f64 {
        picks.iter().map(|&place| self.root(place).probability).sum()
    }

    fn decision(self) -> Decision {
        let mut own: Picks = (0..self.roots.len()).rev().collect();
        own.sort_by(|&a, &b| self.total(&[a]).total_cmp(&self.total(&[b])));
        own.truncate(self.joins);
        let option = |place| {
            let Node { name, probability, .. } = self.root(place);
            Text::Joined(vec![
                name.clone(),
                " (".into(),
                show::number(*probability).into(),
                ")".into(),
            ])
        };
        let (options, least) = ((0..self.roots.len()).map(option).collect(), self.total(&own));
        let prompt = t!("huffman.drill.prompt", count = self.joins);
        let mark = move |picks: &[usize]| {
            let (total, names) =
                (self.total(picks), picks.iter().map(|&place| self.root(place).name.clone()));
            let (nodes, sum) = (Text::join(names, " + "), show::number(total));
            match metrics_tie(total, least) {
                true => Mark {
                    reason: t!("huffman.drill.joined", nodes = nodes, sum = sum),
                    ..Mark::right()
                },
                false => Mark::wrong(t!("huffman.wrong.merge", sum = sum)),
            }
        };
        Decision { prompt, response: Response::Picked { options, own, mark: Box::new(mark) } }
    }

    /// For each node, its level above the leaves and its row. No branches cross.
    fn layout(&self) -> Vec<(f64, f64)> {
        let mut places: Vec<(f64, f64)> = vec![(0.0, 0.0); self.nodes.len()];
        let (mut stack, mut row): (Vec<usize>, _) =
            (self.roots.iter().rev().copied().collect(), 0.0);
        while let Some(node) = stack.pop() {
            stack.extend(self.nodes[node].children.iter().rev());
            if self.nodes[node].children.is_empty() {
                places[node].1 = row;
                row += 1.0;
            }
        }
        for (node, Node { children, .. }) in self.nodes.iter().enumerate() {
            if let (Some(&first), Some(&last)) = (children.first(), children.last()) {
                let level = children.iter().map(|&child| places[child].0).fold(0.0, f64::max);
                places[node] = (level + 1.0, places[first].1.midpoint(places[last].1));
            }
        }
        places
    }

    fn figure(self, picked: Picks) -> Figure {
        let leaves = self.nodes.iter().filter(|node| node.children.is_empty()).count();
        Figure::new(
            t!("huffman.drill.figure", count = self.roots.len()),
            move |_| ROW * leaves as f64,
            move |scene| self.draw(scene, &picked),
        )
        .key(Swatch::Ring(Tone::Sent), t!("huffman.drill.key.free"))
        .key(Swatch::Dot(Tone::Sent), t!("huffman.drill.key.picked"))
    }

    fn draw(&self, scene: &mut Scene, picked: &[usize]) {
        let (places, name_font) = (self.layout(), Font::new(Tone::Ink, 15.0).digits());
        let names = self.nodes.iter().map(|node| name_font.width(&node.name.plain()));
        let left = names.fold(0.0, f64::max) + 48.0;
        let depth = places.iter().map(|place| place.0).fold(1.0, f64::max);
        let level = ((scene.view.width - left - MARGIN) / depth).clamp(LEVEL.0, LEVEL.1);
        scene.extent.0 = (left + depth * level + MARGIN).floor().max(scene.view.width);
        let origin = left - scene.view.scroll.0;
        let at = |node: usize| (origin + places[node].0 * level, (places[node].1 + 0.5) * ROW);
        for (node, Node { children, .. }) in self.nodes.iter().enumerate() {
            for &child in children {
                scene.line(
                    [at(child), (at(node).0, at(child).1), at(node)],
                    Pen::new(Tone::Ink, 1.4),
                );
            }
        }
        for (node, Node { name, probability, children }) in self.nodes.iter().enumerate() {
            let (centre, text) = (at(node), show::number(*probability));
            let font = |tone| Font::new(tone, 14.0);
            let pill =
                Area::around(centre, (font(Tone::Ink).width(&text.shown) + 18.0).max(44.0), 26.0);
            let option =
                self.roots.iter().position(|&root| root == node).filter(|_| self.roots.len() > 1);
            let is_picked = option.is_some_and(|option| picked.contains(&option));
            match option {
                _ if is_picked => scene.fill(pill, 13.0, Tone::Sent),
                Some(option) => {
                    let is_pointed_at = scene.view.hover == Some(option as u64);
                    scene.frame(
                        pill,
                        13.0,
                        Pen::new(Tone::Sent, if is_pointed_at { 3.4 } else { 2.0 }),
                    )
                }
                None => scene.frame(pill, 13.0, Tone::Discarded),
            }
            scene.label(centre, text, font(if is_picked { Tone::Panel } else { Tone::Ink }));
            if let Some(option) = option {
                scene.on_pick(Area::around(centre, pill.width + 30.0, ROW), option);
            }
            match children[..] {
                [] => scene.label((origin - 40.0, centre.1), name.clone(), name_font.right()),
                _ => scene.label(
                    (pill.right() + 3.0, centre.1 + 13.0),
                    name.clone(),
                    Font::QUIET.left(),
                ),
            }
        }
    }
}
