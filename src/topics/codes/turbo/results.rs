//! The working from the metrics to the decisions: each result in its parts, the iterations, and the two algorithms.

use std::{cell::LazyCell, rc::Rc};

use super::{
    ALGORITHM, DECIDE,
    metrics::GAMMAS,
    run::{Moment, Run, Sweep},
    writing::{added, applied, headers, live, number, numbers, operator, reached},
};
use crate::{
    coding::turbo::{Bcjr, MapAlgorithm},
    link::Edit,
    notation::{show, tex, words::word},
    plot::{Axis, Figure, Pen, Scene},
    solution::{Answer, Formula, Solution, Table, Worked},
    text::{Text, Tone, digits, math, t},
};

/// A longer list of ratios is too bulky for the headline.
const HEADLINE_RATIOS: usize = 8;
/// The most bits whose ratios are charted.
const MAX_CURVES: usize = 64;

fn give_ratios(work: &mut Worked, key: &'static str, ratios: &[f64]) {
    work.place(Answer::numbers(key, ratios), ratios.len() <= HEADLINE_RATIOS);
}

/// The bit that a ratio stands for, and whether that is known to be wrong.
fn decision(run: &Run, turns: usize, bit: usize) -> Text {
    let decided = digits(u8::from(run.ratio(turns, bit) < 0.0));
    match run.is_wrong(turns, bit) {
        true => t!("turbo.wrong-bit", bit = decided).toned(Tone::Error),
        false => decided.toned(Tone::Decided),
    }
}

/// A bit's result in a turn: from the channel, the prior, the extrinsic part, and their sum.
fn parts(run: &Run, turn: usize, bit: usize) -> [f64; 4] {
    let own = &run.turns[turn];
    [run.ratio(0, bit), own.priors[bit], own.extrinsics[bit], own.posteriors[bit]]
}

fn parts_headers() -> Vec<Text> {
    vec![
        t!("turbo.bit"),
        t!("turbo.part.channel"),
        t!("turbo.part.prior"),
        t!("turbo.part.extrinsic"),
        t!("turbo.part.posterior"),
        t!("turbo.decision"),
    ]
}

fn parts_row(run: &Run, turn: usize, bit: usize) -> Vec<Text> {
    let values = parts(run, turn, bit).map(number);
    [bit.into()].into_iter().chain(values).chain([decision(run, turn + 1, bit)]).collect()
}

/// α + γ + β of each branch of a stage with this input.
fn through(run: &Run, pass: &Bcjr, stage: usize, input: usize) -> Vec<f64> {
    let branches = live(&run.code, pass, stage).into_iter().filter(|branch| branch.input == input);
    branches.map(|branch| pass.through(stage, &branch)).collect()
}

pub fn split(work: &mut Worked, run: &Rc<Run>, pass: &Rc<Bcjr>) {
    // The first stage with more than one branch for each input.
    let shown = 1.min(run.length() - 1);
    let total = |input: usize| {
        let branches =
            live(&run.code, pass, shown).into_iter().filter(|branch| branch.input == input);
        let terms = branches.map(|branch| {
            added(&[
                pass.alpha(shown, branch.from),
                pass.gamma(shown, &branch),
                pass.beta(shown + 1, branch.to),
            ])
        });
        Formula::of(format!("M_{shown}({input})"))
            .is(applied(run.algorithm, terms.collect()))
            .comes_to(pass.totals[shown][input])
    };
    let ([zero, one], [channel, prior, extrinsic, posterior]) =
        (pass.totals[shown], parts(run, 0, shown));
    let minus = |value: f64| {
        if value < 0.0 { format!("({})", tex::number(value)) } else { tex::number(value) }
    };
    let (listed, metrics) = (Rc::clone(run), Rc::clone(pass));
    let row = move |stage: usize| {
        let terms = |input| numbers(&through(&listed, &metrics, stage, input));
        let [zero, one] = metrics.totals[stage].map(number);
        vec![stage.into(), terms(0), zero, terms(1), one, number(metrics.posterior(stage))]
    };
    let names = vec![
        math("t"),
        t!("turbo.split.terms", input = 0),
        math("M_t(0)"),
        t!("turbo.split.terms", input = 1),
        math("M_t(1)"),
        math("L(u_t)"),
    ];
    let following = || {
        let run = Rc::clone(run);
        move |step| run.first_stage(Sweep::Combine, step)
    };
    let (rule, listed) = (
        format!(r"{}_{{u_t=u}}(\alpha_t + \gamma_t + \beta_{{t+1}})", operator(run.algorithm)),
        Rc::clone(run),
    );
    work.say(t!("turbo.split.rule"))
        .formulas([Formula::of("M_t(u)").is(rule)])
        .formulas([total(0), total(1)])
        .formula(
            Formula::of(format!("L(u_{shown})"))
                .is(format!("M_{shown}(0) - M_{shown}(1)"))
                .is(format!("{} - {}", tex::number(zero), minus(one)))
                .comes_to(posterior),
        )
        .table(Table::new(names, run.length(), row).with_focus(following()))
        .say(t!("turbo.split.parts"))
        .formula(
            Formula::of(format!("L_e(u_{shown})"))
                .is("L - L_c - L_a")
                .is(format!("{} - {} - {}", tex::number(posterior), minus(channel), minus(prior)))
                .gives(extrinsic),
        )
        .table(
            Table::new(parts_headers(), run.length(), move |bit| parts_row(&listed, 0, bit))
                .with_focus(following()),
        );
    give_ratios(work, "extrinsics", &run.turns[0].extrinsics);
}

/// Each bit's ratio against the iterations.
fn growth(run: &Rc<Run>) -> Figure {
    let (drawn, stride) = (Rc::clone(run), run.length().div_ceil(MAX_CURVES));
    let (right, wrong) =
        (Pen::new(Tone::Decided, 1.6).faded(0.75), Pen::new(Tone::Error, 1.8).dashed());
    let draw = move |scene: &mut Scene| {
        let (run, last) = (&drawn, drawn.turns.len());
        let curve = |bit| (0..=last).map(move |turns| (turns as f64 / 2.0, run.ratio(turns, bit)));
        let bits = (0..run.length()).step_by(stride);
        let reach =
            1.1 * bits.clone().flat_map(curve).fold(1.0, |most, (_, ratio)| ratio.abs().max(most));
        let x = Axis::whole(t!("turbo.axis.iterations"), 0.0, run.iterations as f64);
        let chart = scene.chart(scene.area(), x, Axis::linear("L = ln P(0)/P(1)", -reach, reach));
        chart.horizontal(scene, 0.0, Tone::Quiet.into());
        for bit in bits {
            let pen = if run.is_wrong(last, bit) { wrong } else { right };
            chart.unlisted().curve(scene, curve(bit), pen);
            chart.list(scene, format!("u{}", show::subscript(bit)), &Vec::from_iter(curve(bit)));
        }
    };
    let title = match stride {
        1 => t!("turbo.figure.growth"),
        _ => t!("turbo.figure.sampled", stride = stride),
    };
    let figure = Figure::new(title.clone(), |_| 260.0, draw).titled(title);
    match run.errors(run.turns.len()) {
        Some(1..) => figure.key(wrong, t!("turbo.key.ends-wrong")),
        _ => figure,
    }
}

fn turn_cells(turn: usize) -> Vec<Text> {
    vec![(turn / 2 + 1).into(), (turn % 2 + 1).into()]
}

fn turn_headers() -> Vec<Text> {
    vec![t!("turbo.iteration"), t!("turbo.decoder")]
}

/// The second decoder's first turn, a stage a row.
fn second_turn(work: &mut Worked, run: &Rc<Run>, pass: Bcjr) {
    let (length, shared) = (run.length(), Rc::new((Rc::clone(run), pass)));
    let listed = Rc::clone(&shared);
    let branches = move |stage: usize| -> Vec<Text> {
        let (run, pass) = &*listed;
        let values = pass.ratios[stage].into_iter().chain(pass.gammas(stage)).map(number);
        [stage.into(), run.code.bit_at(1, stage).into()].into_iter().chain(values).collect()
    };
    let metrics = move |stage: usize| -> Vec<Text> {
        let (run, pass) = &*shared;
        let of_states = |instant, metric: fn(&Bcjr, usize, usize) -> f64| {
            let states = reached(&run.code, pass, instant).into_iter();
            numbers(&states.map(|state| metric(pass, instant, state)).collect::<Vec<_>>())
        };
        let ([zero, one], posterior) =
            (pass.totals[stage].map(number), number(pass.posterior(stage)));
        vec![
            stage.into(),
            of_states(stage, Bcjr::alpha),
            of_states(stage + 1, Bcjr::beta),
            zero,
            one,
            posterior,
        ]
    };
    let names = [&["t", r"\pi(t)", "L_c+L_a", "L_c(q_t)"][..], &GAMMAS].concat();
    work.table(Table::new(headers(&names), length, branches))
        .say(t!("turbo.iterate.metrics"))
        .table(Table::new(
            headers(&["t", r"\alpha_t", r"\beta_{t+1}", "M_t(0)", "M_t(1)", r"L(u_{\pi(t)})"]),
            length,
            metrics,
        ));
}

pub fn iterate(work: &mut Worked, run: &Rc<Run>) {
    let (length, bit, pass) = (run.length(), run.code.bit_at(1, 0), run.pass(1));
    let [channel, prior, ..] = parts(run, 1, bit);
    work.say(t!("turbo.iterate.rule")).formula(
        Formula::of(format!("L_c(u_{{{bit}}}) + L_a(u_{{{bit}}})"))
            .is(added(&[channel, prior]))
            .comes_to(pass.ratios[0][0]),
    );
    second_turn(work, run, pass);

    let (listed, followed) = (Rc::clone(run), Rc::clone(run));
    let row = move |index: usize| {
        let (turn, bit) = (1 + index / length, index % length);
        [turn_cells(turn), parts_row(&listed, turn, bit)].concat()
    };
    let focus = move |step| match followed.moment(step) {
        Moment::Stage { turn: 1, sweep: Sweep::Combine, stage } => {
            Some(followed.code.bit_at(1, stage))
        }
        Moment::HandOver { turn } => Some(turn.checked_sub(1)? * length),
        _ => None,
    };
    let names = [turn_headers(), parts_headers()].concat();
    work.say(t!("turbo.iterate.parts"))
        .table(Table::new(names, (run.turns.len() - 1) * length, row).with_focus(focus));

    let listed = Rc::clone(run);
    let row = move |turn: usize| -> Vec<Text> {
        let mean = listed.turns[turn].posteriors.iter().map(|ratio| ratio.abs()).sum::<f64>()
            / length as f64;
        let counts = [listed.changes(turn)].into_iter().chain(listed.errors(turn + 1));
        turn_cells(turn).into_iter().chain([number(mean)]).chain(counts.map(Text::from)).collect()
    };
    let mut names = [turn_headers(), vec![t!("turbo.mean-size"), t!("turbo.changed")]].concat();
    names.extend(run.sent.as_ref().map(|_| t!("turbo.wrong-bits")));
    work.say(t!("turbo.iterate.growth")).figures([growth(run)]).table(Table::new(
        names,
        run.turns.len(),
        row,
    ));
}

pub fn decide(solution: &mut Solution, run: &Rc<Run>) {
    let (turns, listed) = (run.turns.len(), Rc::clone(run));
    let [channel, prior, extrinsic, posterior] = parts(run, turns - 1, 0);
    let row = move |bit: usize| {
        let ratio = listed.ratio(turns, bit);
        let doubt = 1.0 / (1.0 + ratio.abs().exp());
        vec![
            bit.into(),
            number(ratio),
            decision(&listed, turns, bit),
            number(doubt),
            decision(&listed, 0, bit),
        ]
    };
    let names = vec![
        t!("turbo.bit"),
        t!("turbo.part.posterior"),
        t!("turbo.decision"),
        math(r"1/(1+e^{|L|})"),
        t!("turbo.alone"),
    ];
    let is_exact = turns == 1 && run.algorithm == MapAlgorithm::LogMap;
    let work = solution.question(DECIDE);
    work.say(t!("turbo.decide.rule"))
        .formula(
            Formula::of("L(u_0)")
                .is("L_c + L_a + L_e")
                .is(added(&[channel, prior, extrinsic]))
                .gives(posterior),
        )
        .say(if is_exact { t!("turbo.decide.exact") } else { t!("turbo.decide.estimate") })
        .table(Table::new(names, run.length(), row));
    if let Some((before, after)) = run.errors(0).zip(run.errors(turns)) {
        work.say(t!("turbo.decide.errors", before = before, after = after));
    }
    give_ratios(work, "posteriors", &run.last().posteriors);
    solution.give_word("decoded", word(run.last().decisions()), 8, Tone::Decided);
}

pub fn compare(work: &mut Worked, run: &Rc<Run>, pass: &Bcjr) {
    let is_exact = run.algorithm == MapAlgorithm::LogMap;
    let (other, name, label) = match is_exact {
        true => (MapAlgorithm::MaxLogMap, "max-log-map", t!("turbo.choice.algorithm.max-log-map")),
        false => (MapAlgorithm::LogMap, "log-map", t!("turbo.choice.algorithm.log-map")),
    };
    let (own, source) = (Rc::clone(run), Rc::clone(run));
    let others =
        LazyCell::new(move || source.code.decode(&source.llr, source.iterations, other).pop());
    let row = move |bit: usize| {
        let (own, other) =
            (own.last().posteriors[bit], others.as_ref().map_or(0.0, |turn| turn.posteriors[bit]));
        let (exact, rough) = if is_exact { (own, other) } else { (other, own) };
        let agreement = match (exact < 0.0) == (rough < 0.0) {
            true => t!("app.yes"),
            false => t!("app.no").toned(Tone::Error),
        };
        vec![bit.into(), number(exact), number(rough), number(rough - exact), agreement]
    };
    let names = vec![
        t!("turbo.bit"),
        t!("turbo.choice.algorithm.log-map"),
        t!("turbo.choice.algorithm.max-log-map"),
        t!("turbo.difference"),
        t!("turbo.agree"),
    ];
    // The backward sweep's first sum, which is the same for both up to this point.
    let stage = run.length() - 1;
    let [a, b] = [0, 1].map(|input| pass.gamma(stage, &run.code.trellis().leaving(0)[input]));
    let exact = MapAlgorithm::LogMap;
    work.say(t!("turbo.compare.rule"))
        .formulas([
            Formula::of(format!("{}(a,b)", operator(exact)))
                .is(r"\ln(e^a+e^b)")
                .is(r"\max(a,b) + \ln(1+e^{-|a-b|})"),
            Formula::of(applied(exact, vec![tex::number(a), tex::number(b)]))
                .is(format!(
                    r"{} + \ln(1+e^{{-{}}})",
                    tex::number(a.max(b)),
                    tex::number((a - b).abs())
                ))
                .comes_to(exact.add(a, b)),
        ])
        .table(Table::new(names, run.length(), row))
        .say(t!("turbo.compare.switch", button = label.button(Edit::set(ALGORITHM, name))));
}
