//! Marking a path, and picking each survivor by hand.

use std::rc::Rc;

use super::{Decision, Drill, Mark};
use crate::{
    math::metrics_tie,
    notation::{self, show},
    plot::viterbi::{Candidate, SearchStep, TrellisSearch},
    text::{Text, digits, t},
};

/// Any path that ties for the best metric is right. After `inputs`, the tail takes the input `known_input`.
pub fn mark_path(run: &dyn TrellisSearch, inputs: &[usize], known_input: usize) -> Mark {
    let all = inputs.iter().copied().chain(std::iter::repeat(known_input)).take(run.stages());
    let path: Vec<_> = run.trellis().walk(run.path()[0].from, all).collect();
    let [metric, least] = [&path[..], run.path()].map(|path| {
        path.iter().enumerate().map(|(stage, branch)| run.cost(stage, branch)).sum::<f64>()
    });
    match () {
        () if path == run.path() => Mark::right(),
        () if metrics_tie(metric, least) => Mark::equivalent(),
        () => Mark::wrong(t!("viterbi.wrong.metric", metric = show::number(metric))),
    }
}

pub fn drill(run: Rc<dyn TrellisSearch>) -> Drill {
    let contested = |(step, moment): (usize, &SearchStep)| match *moment {
        SearchStep::Select { stage, state } => {
            (run.candidates(stage).filter(|way| way.branch.to == state).count() > 1)
                .then_some((step, stage, state))
        }
        _ => None,
    };
    let choices: Vec<_> =
        run.moments().iter().enumerate().take(400).filter_map(contested).collect();
    let (len, decision) = (choices.len(), move |index: usize| {
        let ((step, stage, state), run) = (choices[index], run.clone());
        let rivals: Vec<_> = run.candidates(stage).filter(|way| way.branch.to == state).collect();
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
            state = digits(run.state_name(state)),
            ways = Text::join(rivals.iter().map(way), "; ")
        );
        let own =
            run.state_name(run.trace().survivor(stage + 1, state).map_or(0, |branch| branch.from));
        let mark = move |typed: &str| {
            let bare = |name: &str| notation::spelt(name).replace([' ', ',', '+'], "");
            let named: Vec<_> = rivals
                .iter()
                .filter(|way| bare(&run.state_name(way.branch.from)) == bare(typed))
                .collect();
            match named.first() {
                None => Mark::wrong(t!("viterbi.wrong.state")),
                Some(_) if named.iter().any(|way| run.is_best(stage, way)) => {
                    Mark { reason: run.select(stage, state), ..Mark::right() }
                }
                Some(way) => Mark::wrong(t!(
                    "viterbi.wrong.survivor",
                    before = show::number(way.before),
                    added = show::number(way.added)
                )),
            }
        };
        Decision { prompt, step: Some(step - 1), own, mark: Box::new(mark) }
    });
    Drill { title: t!("viterbi.drill"), len, decision: Rc::new(decision), picture: None }
}
