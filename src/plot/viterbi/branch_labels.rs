//! A label on every branch of a trellis, where there is room for them all.

use crate::{
    math::Branch,
    plot::{Area, Font, Point, Scene, TrellisGrid},
    text::Tone,
};

const FONT: Font = Font::new(Tone::Ink, 11.5).digits();
const HEIGHT: f64 = 13.0;
/// The height of a node with its metric.
const NODE_HEIGHT: f64 = 26.0;
/// A label must be this far from every other branch, or it could be taken for that one's.
const CLEARANCE: f64 = 5.0;
/// More branches than this never fit.
const MAX_BRANCHES: usize = 32;
/// How far along its branch a label may stand, in percent, the best first.
const PLACES: [u8; 15] = [30, 34, 26, 22, 38, 18, 70, 66, 74, 78, 62, 82, 42, 58, 50];

/// A note on the middle of a branch that the step speaks of.
pub type Tag = (Branch<usize>, String, Tone);

/// Where each branch has its label. The places are the same at every stage.
pub struct BranchLabels {
    grid: TrellisGrid,
    labels: Vec<(Branch<usize>, String, f64)>,
}

fn distance_to_line(point: Point, [from, to]: [Point; 2]) -> f64 {
    let (across, down) = (to.0 - from.0, to.1 - from.1);
    ((point.0 - from.0) * down - (point.1 - from.1) * across).abs() / across.hypot(down)
}

fn line(grid: TrellisGrid, stage: usize, branch: &Branch<usize>) -> [Point; 2] {
    [grid.at(stage, branch.from), grid.at(stage + 1, branch.to)]
}

fn label_area([from, to]: [Point; 2], text: &str, share: f64) -> Area {
    let centre = (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1));
    Area::around(centre, FONT.width(text) + 3.0, HEIGHT)
}

impl BranchLabels {
    /// `None` unless every label is clear of the nodes, of the other labels and of the other branches.
    /// `widest_node` is the longest text in a node.
    pub fn fit(
        grid: TrellisGrid,
        branches: &[Branch<usize>],
        widest_node: &str,
        name: impl Fn(&Branch<usize>) -> String,
    ) -> Option<Self> {
        if branches.len() > MAX_BRANCHES {
            return None;
        }
        let node_width = (FONT.width(widest_node) + 10.0).max(NODE_HEIGHT + 3.0);
        let nodes = branches.iter().flat_map(|branch| line(grid, 0, branch));
        let mut taken: Vec<Area> =
            nodes.map(|node| Area::around(node, node_width, NODE_HEIGHT)).collect();
        let mut labels = Vec::new();
        for branch in branches {
            let text = name(branch);
            let area = |share| label_area(line(grid, 0, branch), &text, share);
            let is_free = |&share: &f64| {
                let mut others = branches
                    .iter()
                    .filter(|other| (other.from, other.to) != (branch.from, branch.to));
                let is_clear = |other| {
                    distance_to_line(area(share).centre(), line(grid, 0, other)) > CLEARANCE
                };
                others.all(is_clear) && !taken.iter().any(|&other| area(share).overlaps(other))
            };
            let share = PLACES.iter().map(|&percent| f64::from(percent) / 100.0).find(is_free)?;
            taken.push(area(share));
            labels.push((*branch, text, share));
        }
        Some(Self { grid, labels })
    }

    /// The same places with other names of the same length, for a stage that sends only some of its outputs.
    pub fn renamed(&self, name: &dyn Fn(&Branch<usize>) -> String) -> Self {
        let labels = self.labels.iter().map(|(branch, _, share)| (*branch, name(branch), *share));
        Self { grid: self.grid, labels: labels.collect() }
    }

    /// Labels the branches of a stage that have a `tone`, but for those under one of its `tags`.
    pub fn draw(
        &self,
        scene: &mut Scene,
        stage: usize,
        tags: &[Tag],
        tone: impl Fn(&Branch<usize>) -> Option<Tone>,
    ) {
        for (branch, text, share) in &self.labels {
            let area = label_area(line(self.grid, stage, branch), text, *share);
            let is_seen = tags.iter().all(|(tagged, tag, _)| {
                let cover = label_area(line(self.grid, stage, tagged), tag, 0.5);
                tagged != branch && !area.overlaps(cover.inset(-6.0, -3.0, -6.0, -3.0))
            });
            if let Some(tone) = tone(branch).filter(|_| is_seen) {
                scene.fill(area, 4.0, Tone::Panel);
                let font = Font { tone, bold: tone != Tone::Quiet, ..FONT };
                scene.label(area.centre(), &**text, font);
            }
        }
    }
}
