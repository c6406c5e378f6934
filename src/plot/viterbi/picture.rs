//! The trellis as a search works through it.

use super::{BranchLabels, Candidate, SearchStep, TrellisSearch, branch_labels::Tag};
use crate::{
    math::Branch,
    notation::show,
    plot::{Pen, Scene, TrellisGrid, TrellisShape},
    text::{Text, Tone},
};

pub const SURVIVOR: Pen = Pen::new(Tone::Ink, 1.7);
pub const DISCARDED: Pen = Pen::new(Tone::Discarded, 1.0).faded(0.75);
const AHEAD: Pen = Pen::new(Tone::Rule, 1.2);
pub const TIED: Pen = Pen::new(Tone::Channel, 1.2);
pub const BEST: Pen = Pen::new(Tone::Decided, 3.6);
const SENT: Pen = Pen::new(Tone::Sent, 3.6);
/// Where the message really went, shown where the best path is elsewhere.
pub const SENT_TRAIL: Pen = Pen::new(Tone::Sent, 10.0).faded(0.16);

pub fn ends(branch: &Branch<usize>) -> (usize, usize) {
    (branch.from, branch.to)
}

/// A metric or a soft value, short enough for a node.
pub fn short(metric: f64) -> String {
    show::number(show::snap(metric, if metric < 100.0 { 0.01 } else { 1.0 })).shown
}

pub struct Picture<'a> {
    pub run: &'a dyn TrellisSearch,
    pub shape: TrellisShape,
}

impl Picture<'_> {
    fn stroke(
        &self,
        scene: &mut Scene,
        grid: TrellisGrid,
        stage: usize,
        branch: &Branch<usize>,
        pen: Pen,
    ) {
        grid.branch(scene, stage, ends(branch), self.styled(pen, branch));
    }

    fn styled(&self, pen: Pen, branch: &Branch<usize>) -> Pen {
        if self.run.is_dashed(branch) { pen.dashed() } else { pen }
    }

    /// Input over output.
    fn branch_name(&self, stage: usize, branch: &Branch<usize>) -> String {
        format!("{}/{}", self.run.input_name(stage, branch), self.run.output_name(stage, branch))
    }

    /// `header` draws what stands above a stage, and is told whether that has been sent yet. `names`
    /// are the heights and names of its rows.
    pub fn draw(
        &self,
        scene: &mut Scene,
        names: Vec<(f64, Text)>,
        header: impl Fn(&mut Scene, TrellisGrid, usize, bool),
    ) {
        let (run, grid) = (self.run, scene.trellis(self.shape));
        let moment = run.moment(scene.view.step);
        if let SearchStep::Encode { stage }
        | SearchStep::Select { stage, .. }
        | SearchStep::Traceback { stage } = moment
        {
            grid.focus(scene, stage);
        }
        let encoded = match moment {
            SearchStep::Start => 0,
            SearchStep::Encode { stage } => stage + 1,
            _ => run.stages(),
        };
        let best = self.best_path(moment);
        for stage in grid.stages() {
            let best = best.get(stage).copied().flatten();
            self.draw_branches(scene, grid, stage, moment, best);
            let sent = run.sent().filter(|_| stage < encoded).map(|sent| sent[stage]);
            if let Some(sent) = sent.filter(|&sent| Some(sent) != best) {
                match moment {
                    SearchStep::Encode { .. } => self.stroke(scene, grid, stage, &sent, SENT),
                    _ => grid.branch(scene, stage, ends(&sent), SENT_TRAIL),
                }
            }
            if let Some(best) = best {
                self.stroke(scene, grid, stage, &best, BEST);
            }
            header(scene, grid, stage, stage < encoded);
        }
        let (tagged, tags) = self.tags(moment);
        if run.labels_branches() {
            self.draw_labels(scene, grid, &best, (tagged, &tags));
        }
        for instant in grid.instants() {
            let leaving = best.get(instant).copied().flatten().map(|branch| branch.from);
            let arriving = best.get(instant.wrapping_sub(1)).copied().flatten();
            let on_path = leaving.or(arriving.map(|branch| branch.to));
            self.draw_nodes(scene, grid, instant, moment, on_path);
        }
        if let Some((stage, branch)) = run.encoding(scene.view.step) {
            scene.dot(grid.at(stage + 1, branch.to), 6.5, Tone::Sent);
        }
        for (branch, text, tone) in &tags {
            grid.tag(scene, tagged, ends(branch), text, *tone);
        }
        grid.name_rows(scene, names, |state| run.state_name(state));
    }

    /// By stage, the branches to show as the best: the survivor in hand, or the traceback so far.
    fn best_path(&self, moment: SearchStep) -> Vec<Option<Branch<usize>>> {
        let run = self.run;
        let (path, first) = match moment {
            SearchStep::Start | SearchStep::Encode { .. } => (Vec::new(), 0),
            SearchStep::Select { stage, state } => (run.trace().path(stage + 1, state), 0),
            SearchStep::Traceback { stage } => (run.path().to_vec(), stage),
            SearchStep::Done => (run.path().to_vec(), 0),
        };
        path.into_iter()
            .enumerate()
            .map(|(stage, branch)| (stage >= first).then_some(branch))
            .collect()
    }

    /// Whether the decoder has worked out the metric of this node yet.
    fn is_settled(&self, moment: SearchStep, instant: usize, state: usize) -> bool {
        match moment {
            SearchStep::Start | SearchStep::Encode { .. } => false,
            SearchStep::Select { stage, .. } if !self.run.steps_by_state() => instant <= stage + 1,
            SearchStep::Select { stage, state: last } => (instant, state) <= (stage + 1, last),
            SearchStep::Traceback { .. } | SearchStep::Done => true,
        }
    }

    fn draw_branches(
        &self,
        scene: &mut Scene,
        grid: TrellisGrid,
        stage: usize,
        moment: SearchStep,
        best: Option<Branch<usize>>,
    ) {
        let (run, roomy) = (self.run, self.shape.is_roomy());
        let mut strokes: Vec<(Branch<usize>, Pen)> = Vec::new();
        for candidate in run.candidates(stage).filter(|way| Some(way.branch) != best) {
            let branch = candidate.branch;
            let settled = self.is_settled(moment, stage + 1, branch.to);
            let survives = run.trace().survivor(stage + 1, branch.to) == Some(branch);
            // In a fine mesh there is room only for the survivors, and for ties on the chosen path.
            let pen = if !settled {
                (roomy || survives).then_some(AHEAD)
            } else if survives {
                Some(if roomy { SURVIVOR } else { DISCARDED.faded(0.45) })
            } else if run.is_best(stage, &candidate) {
                let rivals_best = best.is_some_and(|best| best.to == branch.to);
                if rivals_best { Some(Pen { width: 2.6, ..TIED }) } else { roomy.then_some(TIED) }
            } else {
                roomy.then_some(DISCARDED)
            };
            strokes.extend(pen.map(|pen| (branch, pen)));
        }
        strokes.sort_by(|a, b| a.1.width.total_cmp(&b.1.width));
        for (branch, pen) in strokes {
            let pen = if roomy { self.styled(pen, &branch) } else { pen };
            grid.branch(scene, stage, ends(&branch), pen);
        }
    }

    fn draw_nodes(
        &self,
        scene: &mut Scene,
        grid: TrellisGrid,
        instant: usize,
        moment: SearchStep,
        on_path: Option<usize>,
    ) {
        for state in
            (0..self.shape.states).filter(|&state| self.shape.is_roomy() || on_path == Some(state))
        {
            let metric = self.run.trace().metric(instant, state);
            match metric.filter(|_| self.is_settled(moment, instant, state)) {
                Some(metric) => {
                    let tone = (on_path == Some(state)).then_some(Tone::Decided);
                    grid.node(scene, instant, state, &short(metric), tone);
                }
                None => grid.point(scene, instant, state),
            }
        }
    }

    /// Input over output on every branch, or where those do not fit, on the best path alone.
    fn draw_labels(
        &self,
        scene: &mut Scene,
        grid: TrellisGrid,
        best: &[Option<Branch<usize>>],
        (tagged, tags): (usize, &[Tag]),
    ) {
        let run = self.run;
        let metrics = grid.instants().flat_map(|instant| {
            (0..self.shape.states).filter_map(move |state| run.trace().metric(instant, state))
        });
        let widest = metrics.map(short).max_by_key(String::len).unwrap_or_default();
        let fit = |branches: &[Branch<usize>]| {
            BranchLabels::fit(grid, branches, &widest, |branch| self.branch_name(0, branch))
        };
        let all = fit(run.trellis().branches());
        for stage in grid.stages() {
            let best = best.get(stage).copied().flatten();
            let alone = best.filter(|_| all.is_none()).and_then(|best| fit(&[best]));
            let Some(labels) = all.as_ref().or(alone.as_ref()) else { continue };
            let labels = labels.renamed(&|branch| self.branch_name(stage, branch));
            let drawn: Vec<_> = run.candidates(stage).map(|way| way.branch).collect();
            labels.draw(scene, stage, if stage == tagged { tags } else { &[] }, |branch| {
                let tone = if Some(*branch) == best { BEST.tone } else { Tone::Quiet };
                drawn.contains(branch).then_some(tone)
            });
        }
    }

    /// The stage of the step, and for each branch that it speaks of, its output and what that adds to the metric.
    fn tags(&self, moment: SearchStep) -> (usize, Vec<Tag>) {
        let run = self.run;
        let named = |stage: usize, path: &[Branch<usize>], tone| {
            (path[stage], self.branch_name(stage, &path[stage]), tone)
        };
        match moment {
            SearchStep::Start | SearchStep::Done => (0, Vec::new()),
            SearchStep::Encode { stage } => {
                (stage, run.sent().map(|sent| named(stage, sent, Tone::Sent)).into_iter().collect())
            }
            SearchStep::Traceback { stage } => {
                (stage, vec![named(stage, run.path(), Tone::Decided)])
            }
            SearchStep::Select { stage, state } => (stage, self.rival_tags(stage, state)),
        }
    }

    fn rival_tags(&self, stage: usize, state: usize) -> Vec<Tag> {
        let (run, survivor) = (self.run, self.run.trace().survivor(stage + 1, state));
        let mut rivals: Vec<_> =
            run.candidates(stage).filter(|way| way.branch.to == state).collect();
        // The survivor's tag goes on top. In a mesh, or among parallel branches, it may hide another.
        rivals.sort_by_key(|way| Some(way.branch) == survivor);
        let tag = |way: Candidate| {
            let tone = match (Some(way.branch) == survivor, run.is_best(stage, &way)) {
                (true, _) => Tone::Decided,
                (false, true) => TIED.tone,
                (false, false) => Tone::Quiet,
            };
            let text = format!("{} +{}", run.output_name(stage, &way.branch), short(way.added));
            (way.branch, text, tone)
        };
        rivals.into_iter().map(tag).collect()
    }
}
