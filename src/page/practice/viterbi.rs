//! Marking a path, and picking each survivor by hand.

use std::rc::Rc;

use super::{Decision, Drill, Mark, Picture, Response};
use crate::{
    math::{Branch, metrics_tie},
    notation::show,
    plot::{
        Area, Figure, Font, Pen, Scene, TrellisGrid, TrellisShape,
        viterbi::{Candidate, DISCARDED, SURVIVOR, SearchStep, TrellisSearch, short},
    },
    text::{Tone, digits, t},
};

/// Any path that ties for the best metric is right. After `inputs`, the tail takes the input `known_input`.
pub fn mark_path(run: &dyn TrellisSearch, inputs: &[usize], known_input: usize) -> Mark {
    let all = inputs.iter().copied().chain(std::iter::repeat(known_input)).take(run.stages());
    let path: Vec<_> = run.trellis().walk(run.path()[0].from, all).collect();
    mark_branches(run, &path)
}

/// The same for a whole path, with its tail.
pub fn mark_branches(run: &dyn TrellisSearch, path: &[Branch<usize>]) -> Mark {
    let [metric, least] = [path, run.path()].map(|path| {
        path.iter().enumerate().map(|(stage, branch)| run.cost(stage, branch)).sum::<f64>()
    });
    match () {
        () if path == run.path() => Mark::right(),
        () if metrics_tie(metric, least) => Mark::equivalent(),
        () => Mark::wrong(t!("viterbi.wrong.metric", metric = show::number(metric))),
    }
}

/// The most steps of a search that are drilled.
const MAX_STEPS: usize = 400;
const HEADER: f64 = 30.0;
const RIVAL: Pen = Pen::new(Tone::Sent, 3.0);

/// A search, and the states in it at which paths meet.
struct Contests {
    run: Rc<dyn TrellisSearch>,
    /// What arrived at each stage, as it is written above the trellis.
    received: Vec<String>,
    /// Each as its stage and its state, in the order of the search.
    places: Vec<(usize, usize)>,
}

fn rivals(run: &dyn TrellisSearch, (stage, state): (usize, usize)) -> Vec<Candidate> {
    run.candidates(stage).filter(|way| way.branch.to == state).collect()
}

/// `received` is what arrived at each stage.
pub fn drill(run: Rc<dyn TrellisSearch>, received: Vec<String>) -> Drill {
    let contested = |moment: &SearchStep| match *moment {
        SearchStep::Select { stage, state } => {
            Some((stage, state)).filter(|&place| rivals(&*run, place).len() > 1)
        }
        _ => None,
    };
    let places: Vec<_> = run.moments().iter().take(MAX_STEPS).filter_map(contested).collect();
    let (len, is_roomy) = (places.len(), run.steps_by_state());
    let contests = Rc::new(Contests { run, received, places });
    let drawn = contests.clone();
    Drill {
        title: t!("viterbi.drill"),
        len,
        betrays: &["states"],
        decision: Rc::new(move |made| contests.decision(made.len())),
        picture: match is_roomy {
            true => Picture::Own(Rc::new(move |made, _| drawn.figure(made.len()))),
            false => Picture::None,
        },
    }
}

impl Contests {
    fn decision(&self, index: usize) -> Decision {
        let (run, place @ (stage, state)) = (self.run.clone(), self.places[index]);
        let rivals = rivals(&*run, place);
        let way = |way: &Candidate| {
            t!(
                "viterbi.drill.way",
                from = digits(run.state_name(way.branch.from)),
                before = show::number(way.before),
                output = digits(run.output_name(stage, &way.branch))
            )
        };
        let prompt = t!(
            "viterbi.drill.prompt",
            stage = stage + 1,
            received = digits(&self.received[stage]),
            state = digits(run.state_name(state))
        );
        let (options, survivor) =
            (rivals.iter().map(way).collect(), run.trace().survivor(stage + 1, state));
        let own = Vec::from_iter(rivals.iter().position(|way| Some(way.branch) == survivor));
        let mark = move |picks: &[usize]| match rivals[picks[0]] {
            way if run.is_best(stage, &way) => {
                Mark { reason: run.select(stage, state), ..Mark::right() }
            }
            way => Mark::wrong(t!(
                "viterbi.wrong.survivor",
                before = show::number(way.before),
                added = show::number(way.added)
            )),
        };
        Decision { prompt, response: Response::Picked { options, own, mark: Box::new(mark) } }
    }

    /// The trellis before a decision, with no metric that is still to be found.
    fn figure(self: &Rc<Self>, index: usize) -> Figure {
        let widest = |texts: &mut dyn Iterator<Item = String>| {
            texts.map(|text| Font::new(Tone::Ink, 15.0).digits().width(&text)).fold(0.0, f64::max)
        };
        let (states, stages) = (self.run.trellis().states(), self.run.stages());
        let shape = TrellisShape {
            states,
            stages,
            header: HEADER,
            gutter: widest(&mut (0..states).map(|state| self.run.state_name(state))).max(48.0)
                + 12.0,
            least_stage_width: widest(&mut self.received.iter().cloned()).max(40.0) + 70.0,
        };
        let contests = self.clone();
        Figure::new(
            t!("viterbi.drill.figure", states = states, stages = stages),
            move |_| shape.height(),
            move |scene| contests.draw(scene, shape, contests.places.get(index).copied()),
        )
        .key(RIVAL, t!("viterbi.drill.key.rival"))
        .key(SURVIVOR, t!("viterbi.drill.key.survivor"))
        .key(DISCARDED, t!("viterbi.key.discarded"))
    }

    fn draw(&self, scene: &mut Scene, shape: TrellisShape, next: Option<(usize, usize)>) {
        let (run, grid) = (&*self.run, scene.trellis(shape));
        let is_settled = |stage, state| next.is_none_or(|next| (stage, state) < next);
        if let Some((stage, _)) = next {
            grid.focus(scene, stage);
        }
        for stage in grid.stages() {
            let font = Font::new(Tone::Channel, 15.0).digits().bold();
            scene.label((grid.middle(stage), HEADER / 2.0), &*self.received[stage], font);
            for Candidate { branch, .. } in run.candidates(stage) {
                let pen = match run.trace().survivor(stage + 1, branch.to) == Some(branch) {
                    _ if !is_settled(stage, branch.to) => Tone::Rule.into(),
                    true => SURVIVOR,
                    false => DISCARDED.faded(0.45),
                };
                grid.branch(scene, stage, (branch.from, branch.to), pen);
            }
        }
        if let Some(place) = next {
            self.draw_rivals(scene, grid, place);
        }
        for instant in grid.instants() {
            for state in 0..shape.states {
                match run.trace().metric(instant, state) {
                    _ if next.is_some_and(|next| (next.0 + 1, next.1) == (instant, state)) => {
                        grid.node(scene, instant, state, "?", Some(RIVAL.tone))
                    }
                    Some(metric) if instant == 0 || is_settled(instant - 1, state) => {
                        grid.node(scene, instant, state, &short(metric), None)
                    }
                    _ => grid.point(scene, instant, state),
                }
            }
        }
        let header = [(HEADER / 2.0, t!("viterbi.drill.received"))];
        grid.name_rows(scene, header, |state| run.state_name(state));
    }

    /// Each can be picked along its length, and carries its output.
    fn draw_rivals(
        &self,
        scene: &mut Scene,
        grid: TrellisGrid,
        place @ (stage, state): (usize, usize),
    ) {
        let rivals = rivals(&*self.run, place);
        let mut tags = Vec::new();
        for (option, way) in rivals.iter().enumerate() {
            let (from, to) = (grid.at(stage, way.branch.from), grid.at(stage + 1, state));
            // Parallel branches fan out, so that each can be seen.
            let is_parallel = |other: &&Candidate| other.branch.from == way.branch.from;
            let [before, all] =
                [&rivals[..option], &rivals].map(|ways| ways.iter().filter(is_parallel).count());
            let bend = 22.0 * (before as f64 - (all - 1) as f64 / 2.0);
            let along =
                |share: f64| (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1));
            let middle = (along(0.45).0, along(0.45).1 + bend);
            let width = if scene.view.hover == Some(option as u64) { 5.5 } else { RIVAL.width };
            scene.line([from, middle, to], Pen { width, ..RIVAL });
            let straight = (0..8).filter(|_| all == 1).map(|tenth| along(f64::from(tenth) / 10.0));
            for point in straight.chain([middle]) {
                scene.on_pick(Area::around(point, 44.0, 36.0), option);
            }
            tags.push((middle, self.run.output_name(stage, &way.branch)));
        }
        for (at, output) in tags {
            let font = Font::new(RIVAL.tone, 13.0).digits().bold();
            scene.frame(Area::around(at, font.width(&output) + 14.0, 21.0), 10.5, RIVAL.tone);
            scene.label(at, output, font);
        }
    }
}
