//! The working of the first decoder's first turn: γ, α and β, stage by stage.

use std::rc::Rc;

use super::{
    run::{Run, Sweep},
    writing::{
        added, applied, branch_pen, brief, headers, live, number, operator, reached, state,
        state_name,
    },
};
use crate::{
    coding::turbo::{Bcjr, MapAlgorithm},
    notation::{show, tex},
    plot::{Area, Figure, Font, Pen, Scene, Swatch, TrellisShape},
    solution::{Answer, Formula, Table, Worked},
    text::{Text, Tone, math, t},
};

/// With more states, the branches are too close for a number each.
const MAX_TAGGED_STATES: usize = 4;
/// How far along a branch its number stands: before the first crossing.
const TAG_SHARE: f64 = 0.26;

/// The columns for γ, by the input and the parity of a branch.
pub const GAMMAS: [&str; 4] = [r"\gamma_t(00)", r"\gamma_t(01)", r"\gamma_t(10)", r"\gamma_t(11)"];

pub fn branches(work: &mut Worked, run: &Rc<Run>, pass: &Rc<Bcjr>) {
    let (listed, followed) = (Rc::clone(pass), Rc::clone(run));
    let row = move |stage: usize| -> Vec<Text> {
        let values = listed.ratios[stage].into_iter().chain(listed.gammas(stage));
        [stage.into()].into_iter().chain(values.map(number)).collect()
    };
    let ([input, parity], names) =
        (pass.ratios[0], [&["t", "L_c(u_t)", "L_c(p_t)"][..], &GAMMAS].concat());
    work.say(t!("turbo.branches.rule"))
        .formula(
            Formula::of(r"\gamma_t(up)")
                .is(r"\frac{1}{2}(-1)^u\,(L_c(u_t)+L_a(u_t)) + \frac{1}{2}(-1)^p\,L_c(p_t)"),
        )
        .say(t!("turbo.branches.first"))
        .formula(
            Formula::of(r"\gamma_0(01)")
                .is(format!(
                    r"\frac{{1}}{{2}}({}) - \frac{{1}}{{2}}({})",
                    added(&[input, 0.0]),
                    tex::number(parity)
                ))
                .comes_to(pass.gammas(0)[1]),
        )
        .table(
            Table::new(headers(&names), run.length(), row)
                .with_focus(move |step| followed.first_stage(Sweep::Forward, step)),
        );
}

/// One metric: the instant and the state that it belongs to.
type Node = (usize, usize);

/// α or β of a node, and the terms that it comes from.
fn recursion(run: &Run, pass: &Bcjr, sweep: Sweep, (instant, state): Node) -> (Vec<[f64; 2]>, f64) {
    if sweep == Sweep::Forward {
        let stage = instant - 1;
        let entering = live(&run.code, pass, stage).into_iter().filter(|branch| branch.to == state);
        let terms =
            entering.map(|branch| [pass.alpha(stage, branch.from), pass.gamma(stage, &branch)]);
        (terms.collect(), pass.alpha(instant, state))
    } else {
        let leaving = run.code.trellis().leaving(state).iter();
        let terms =
            leaving.map(|branch| [pass.gamma(instant, branch), pass.beta(instant + 1, branch.to)]);
        (terms.collect(), pass.beta(instant, state))
    }
}

/// The operator on those sums, with numbers that keep their digits. A lone sum needs none.
fn terms_cell(run: &Run, terms: &[[f64; 2]]) -> Text {
    let sum = |&[a, b]: &[f64; 2]| {
        Text::join([number(a), number(b.abs())], if b < 0.0 { " − " } else { " + " })
    };
    let sums = Text::join(terms.iter().map(sum), show::separator());
    match terms {
        [_] => sums,
        _ => Text::Joined(vec![math(operator(run.algorithm)), "(".into(), sums, ")".into()]),
    }
}

/// A row for each metric, in the order in which the sweep finds them.
fn table(run: &Rc<Run>, pass: &Rc<Bcjr>, sweep: Sweep) -> Table {
    let is_forward = sweep == Sweep::Forward;
    let mut nodes: Vec<Node> = Vec::new();
    for count in 1..=run.length() {
        let instant = if is_forward { count } else { run.length() - count };
        nodes.extend(reached(&run.code, pass, instant).into_iter().map(|state| (instant, state)));
    }
    let (count, shared) = (nodes.len(), Rc::new((Rc::clone(run), Rc::clone(pass), nodes)));
    let followed = Rc::clone(&shared);
    let row = move |index: usize| {
        let (run, pass, nodes) = &*shared;
        let (terms, value) = recursion(run, pass, sweep, nodes[index]);
        vec![
            nodes[index].0.into(),
            state(&run.code, nodes[index].1),
            terms_cell(run, &terms),
            number(value),
        ]
    };
    let focus = move |step| {
        let (run, pass, nodes) = &*followed;
        let stage = run.first_stage(sweep, step)?;
        let node = (stage + usize::from(is_forward), run.followed_state(pass, sweep, stage));
        nodes.iter().position(|&own| own == node)
    };
    let [terms, metric] = match is_forward {
        true => [r"\alpha_{t-1}+\gamma_{t-1}", r"\alpha_t(s)"],
        false => [r"\gamma_t+\beta_{t+1}", r"\beta_t(s)"],
    };
    Table::new(headers(&["t", "s", terms, metric]), count, row).with_focus(focus)
}

/// The trellis with γ on its branches, and α or β in its states.
fn figure(run: &Rc<Run>, pass: &Rc<Bcjr>, sweep: Sweep) -> Figure {
    let (run, pass, states) = (Rc::clone(run), Rc::clone(pass), run.code.trellis().states());
    let shape = TrellisShape {
        states,
        stages: run.length(),
        header: 16.0,
        gutter: 46.0,
        least_stage_width: 136.0,
    };
    let draw = move |scene: &mut Scene| {
        let (grid, code) = (scene.trellis(shape), &run.code);
        for stage in grid.stages() {
            let branches = live(code, &pass, stage);
            for branch in &branches {
                let pen = branch_pen(branch, Pen::new(Tone::Discarded, 1.2));
                grid.branch(scene, stage, (branch.from, branch.to), pen);
            }
            for branch in branches.iter().filter(|_| states <= MAX_TAGGED_STATES) {
                let (from, to) = (grid.at(stage, branch.from), grid.at(stage + 1, branch.to));
                let at =
                    (from.0 + TAG_SHARE * (to.0 - from.0), from.1 + TAG_SHARE * (to.1 - from.1));
                let (text, font) =
                    (brief(pass.gamma(stage, branch)), Font::new(Tone::Channel, 12.0));
                scene.fill(Area::around(at, font.width(&text) + 4.0, 14.0), 4.0, Tone::Panel);
                scene.label(at, text, font);
            }
        }
        for instant in grid.instants() {
            scene.label((grid.at(instant, 0).0, 9.0), instant, Font::QUIET);
            for state in reached(code, &pass, instant) {
                let metric = if sweep == Sweep::Forward {
                    pass.alpha(instant, state)
                } else {
                    pass.beta(instant, state)
                };
                grid.node(scene, instant, state, &brief(metric), None);
            }
        }
        grid.name_rows(scene, [(9.0, "t".into())], |state| state_name(code, state));
    };
    let title =
        if sweep == Sweep::Forward { t!("turbo.figure.alphas") } else { t!("turbo.figure.betas") };
    let figure = Figure::new(title.clone(), move |_| shape.height(), draw)
        .titled(title)
        .key(Pen::new(Tone::Discarded, 1.4), t!("turbo.key.zero"))
        .key(Pen::new(Tone::Discarded, 1.4).dashed(), t!("turbo.key.one"));
    match states {
        ..=MAX_TAGGED_STATES => figure.key(Swatch::Dot(Tone::Channel), t!("turbo.key.gamma")),
        _ => figure,
    }
}

/// One node's line of working.
fn worked(run: &Run, pass: &Bcjr, sweep: Sweep, node: Node) -> Formula {
    let (terms, value) = recursion(run, pass, sweep, node);
    let terms = applied(run.algorithm, terms.iter().map(|pair| added(pair)).collect());
    let letter = if sweep == Sweep::Forward { r"\alpha" } else { r"\beta" };
    Formula::of(format!("{letter}_{{{}}}({})", node.0, state_name(&run.code, node.1)))
        .is(terms)
        .comes_to(value)
}

pub fn forward(work: &mut Worked, run: &Rc<Run>, pass: &Rc<Bcjr>) {
    let (code, length, operator) = (&run.code, run.length(), operator(run.algorithm));
    // The first instant at which two paths meet.
    let meeting = length.min(code.encoder().memory() + 1);
    let rule = format!(r"{operator}_{{r\to s}}(\alpha_t(r) + \gamma_t(r\to s))");
    let adding = match run.algorithm {
        MapAlgorithm::LogMap => t!("turbo.forward.by-sum"),
        MapAlgorithm::MaxLogMap => t!("turbo.forward.by-max"),
    };
    let last: Vec<f64> =
        reached(code, pass, length).into_iter().map(|state| pass.alpha(length, state)).collect();
    work.say(t!("turbo.forward.rule", state = state(code, 0), adding = adding))
        .formulas([
            Formula::of(r"\alpha_{t+1}(s)").is(rule),
            worked(run, pass, Sweep::Forward, (meeting, 0)),
        ])
        .table(table(run, pass, Sweep::Forward))
        .figures([figure(run, pass, Sweep::Forward)])
        .answer(Answer::numbers("alphas", &last));
}

pub fn backward(work: &mut Worked, run: &Rc<Run>, pass: &Rc<Bcjr>) {
    let rule =
        format!(r"{}_{{r\to s}}(\gamma_t(r\to s) + \beta_{{t+1}}(s))", operator(run.algorithm));
    let first: Vec<f64> =
        reached(&run.code, pass, 1).into_iter().map(|state| pass.beta(1, state)).collect();
    work.say(t!("turbo.backward.rule"))
        .formulas([
            Formula::of(r"\beta_t(r)").is(rule),
            worked(run, pass, Sweep::Backward, (run.length() - 1, 0)),
        ])
        .table(table(run, pass, Sweep::Backward))
        .figures([figure(run, pass, Sweep::Backward)])
        .say(t!("turbo.backward.check", total = number(pass.beta(0, 0))))
        .answer(Answer::numbers("betas", &first));
}
