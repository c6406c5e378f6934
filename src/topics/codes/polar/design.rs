//! The working of the design: the channels, which of them to freeze, how good the rest are, and their limit.

use std::{f64::consts::LN_10, rc::Rc};

use super::{
    CHANNELS, DIMENSION, FROZEN, MAX_LENGTH, SHORT, charts,
    problem::{Problem, listed},
};
use crate::{
    coding::polar::{BitChannel, PolarCode, polarise},
    link::Edit,
    notation::{show, tex},
    solution::{Answer, Formula, Relation, Row, Table, Worked},
    text::{Text, Tone, digits, math, t},
};

/// The stages whose every split is written out.
const WRITTEN_STAGES: usize = 3;
/// A channel within this of 0 or of 1 counts as polarised.
const NEARLY: f64 = 0.01;

/// A parameter in the form that keeps its digits. One that would round to 0 or to 1 holds its distance from there,
/// as a logarithm to base 10.
enum Parameter {
    Plain(f64),
    NearZero(f64),
    NearOne(f64),
}

impl From<BitChannel> for Parameter {
    fn from(channel: BitChannel) -> Self {
        let decades = |ln: f64| (ln - ln.exp().ln_1p()) / LN_10;
        match channel.log_odds {
            ln if ln.is_finite() && ln > 7.0 => Self::NearOne(decades(-ln)),
            ln if ln.is_finite() && ln < -600.0 => Self::NearZero(decades(ln)),
            _ => Self::Plain(channel.z),
        }
    }
}

fn parameter(channel: BitChannel) -> String {
    match channel.into() {
        Parameter::Plain(z) => tex::number(z),
        Parameter::NearZero(decades) => tex::of_decades(decades),
        Parameter::NearOne(decades) => format!("1 - {}", tex::of_decades(decades)),
    }
}

fn parameter_cell(channel: BitChannel) -> Text {
    match channel.into() {
        Parameter::Plain(z) => show::number(z).into(),
        Parameter::NearZero(decades) => show::of_decades(decades).into(),
        Parameter::NearOne(decades) => {
            Text::Joined(vec!["1\u{a0}−\u{a0}".into(), show::of_decades(decades).into()])
        }
    }
}

/// The splits that lead to a channel: − for the worse one and + for the better, from its top bit down.
fn path(index: usize, stages: usize) -> String {
    (0..stages).rev().map(|bit| if index >> bit & 1 == 1 { '+' } else { '-' }).collect()
}

fn name(position: usize) -> String {
    format!("Z_{{{position}}}")
}

fn split(problem: &Problem, stage: usize, index: usize) -> Formula {
    let parent = tex::number(problem.levels[stage - 1][index / 2].z);
    let square =
        if parent.contains('^') { format!("({parent})^2") } else { format!("{{{parent}}}^2") };
    let numbers = if index % 2 == 1 { square } else { format!(r"2\cdot {parent} - {square}") };
    let signs: String = path(index, stage).chars().map(|sign| format!("{{{sign}}}")).collect();
    let (symbol, result) = (format!("Z^{{{signs}}}"), parameter(problem.levels[stage][index]));
    if stage == problem.stages() {
        Formula::of(name(index)).is(symbol).is(numbers).gives(result)
    } else {
        Formula::of(symbol).is(numbers).comes_to(result)
    }
}

pub fn channels(work: &mut Worked, problem: &Rc<Problem>) {
    let stages = problem.stages();
    work.say(t!("polar.channels.method")).formulas([
        Formula::of("Z").is(r"\varepsilon").is(problem.erasure),
        Formula::of("Z^{-}").is("2Z - Z^2"),
        Formula::of("Z^{+}").is("Z^2"),
    ]);
    work.say(t!("polar.channels.order", count = stages));
    for stage in 1..=stages.min(WRITTEN_STAGES) {
        work.formulas((0..1 << stage).map(|index| split(problem, stage, index)));
    }
    if stages > WRITTEN_STAGES {
        let headers =
            vec![math("i"), t!("polar.column.binary"), t!("polar.column.splits"), math("Z_i")];
        let shown = problem.clone();
        work.say(t!("polar.channels.rest", n = problem.n()));
        work.table(Table::new(headers, problem.n(), move |at| Row {
            cells: vec![
                at.into(),
                digits(format!("{at:0stages$b}")),
                digits(path(at, stages).replace('-', "−")),
                parameter_cell(shown.channels()[at]),
            ],
            key: Some(at as u64),
        }));
    }
    let values: Vec<f64> = problem.channels().iter().map(|channel| channel.z).collect();
    let is_short = values.len() <= 8;
    if !is_short {
        work.give(Answer::count("good_channels", values.iter().filter(|&&z| z < NEARLY).count()));
    }
    work.place(Answer::numbers("bhattacharyya", &values), is_short);
}

/// Of some positions, the one with the largest parameter and the one with the least.
fn extremes(problem: &Problem, positions: &[usize]) -> Option<[usize; 2]> {
    let odds = |at: usize| problem.channels()[at].log_odds;
    let widen = |[worst, best]: [usize; 2], &at: &usize| {
        [
            if odds(at) > odds(worst) { at } else { worst },
            if odds(at) < odds(best) { at } else { best },
        ]
    };
    Some(positions.iter().fold([*positions.first()?; 2], widen))
}

pub fn frozen(work: &mut Worked, problem: &Problem, code: &PolarCode) {
    let (n, k, frozen, information) = (code.n(), code.k(), code.frozen(), code.information());
    if problem.is_designed {
        work.say(t!("polar.freeze.method"));
        work.formula(Formula::of("n - k").is(format!("{n} - {k}")).comes_to(n - k));
        if problem.channels()[0].log_odds.is_infinite() {
            work.say(t!("polar.freeze.tied"));
        } else if let Some(([_, best], [worst, _])) =
            extremes(problem, &frozen).zip(extremes(problem, &information))
        {
            work.say(t!("polar.freeze.cut", frozen = best, free = worst)).formulas(
                [best, worst].map(|at| Formula::of(name(at)).is(parameter(problem.channels()[at]))),
            );
        }
    } else {
        work.after.retain(|&key| key != CHANNELS.key);
        work.say(t!("polar.freeze.given", k = k));
    }
    let set = |key, positions: Vec<usize>| Answer::new(key, positions, |own| listed(own));
    work.place(set("frozen", frozen), n <= SHORT);
    work.answer(set("information", information).toned(Tone::Sent));
}

pub fn bound(work: &mut Worked, problem: &Problem, code: &PolarCode) {
    let sum = |code: &PolarCode| -> f64 {
        code.information().iter().map(|&at| problem.channels()[at].z).sum()
    };
    let mut terms: Vec<f64> =
        code.information().iter().map(|&at| problem.channels()[at].z).collect();
    terms.sort_by(f64::total_cmp);
    let total = sum(code);
    let line = Formula::of("P_B").then(Relation::AtMost, r"\sum_{i\in\mathcal{A}} Z_i");
    let line = match terms.len() {
        1 => line,
        _ => line.is(tex::sum(terms.iter().rev().map(|&z| tex::number(z)), 6)),
    };
    work.say(t!("polar.bound.method")).formula(line.gives(total));
    if total > 1.0 {
        work.say(t!("polar.bound.useless"));
    } else if total == 0.0 && problem.erasure > 0.0 {
        work.say(t!("polar.bound.underflow"));
    }
    if let Some([worst, _]) = extremes(problem, &code.information()) {
        let least = Formula::of("P_B").then(Relation::AtLeast, name(worst));
        work.say(t!("polar.bound.lower"))
            .formula(least.comes_to(parameter(problem.channels()[worst])));
    }
    let best = PolarCode::designed(code.n(), code.k(), problem.erasure);
    if sum(&best) < total * (1.0 - 1e-9) {
        let edit = Edit::set(FROZEN, "").and(DIMENSION, code.k());
        let edit = match &problem.sent {
            Some(sent) => problem.send(edit, &best, &code.message_of(&sent[0])),
            None => edit,
        };
        let button = t!("polar.bound.redesign").button(edit);
        work.say(t!("polar.bound.better", bound = show::number(sum(&best)), button = button));
    }
    work.give(Answer::number("failure_bound", total));
}

pub fn growth(work: &mut Worked, problem: &Rc<Problem>) {
    let (erasure, capacity) = (problem.erasure, 1.0 - problem.erasure);
    work.say(t!("polar.growth.method")).formulas([
        Formula::of(tex::ratio("Z^{-} + Z^{+}", 2)).is("Z"),
        Formula::of("C")
            .is(r"1 - \varepsilon")
            .is(format!("1 - {}", tex::number(erasure)))
            .gives(capacity),
    ]);
    let tree = (problem.n() > SHORT).then(|| charts::tree(problem));
    work.figures(tree.into_iter().chain([charts::sorted(erasure)]));
    let (low, high) = (tex::number(NEARLY), tex::number(1.0 - NEARLY));
    let headers = vec![
        math("n"),
        t!("polar.column.good", test = math(format!("Z < {low}"))),
        t!("polar.column.between"),
        t!("polar.column.bad", test = math(format!("Z > {high}"))),
    ];
    let shares = |level: &Vec<BitChannel>| {
        let good = level.iter().filter(|channel| channel.z < NEARLY).count();
        let bad = level.iter().filter(|channel| channel.z > 1.0 - NEARLY).count();
        let share = |count: usize| Text::from(show::percent(count as f64 / level.len() as f64));
        vec![level.len().into(), share(good), share(level.len() - good - bad), share(bad)]
    };
    let levels = polarise(erasure, MAX_LENGTH.ilog2() as usize);
    work.say(t!("polar.growth.shares"))
        .table(Table::listed(headers, levels.iter().step_by(2).map(shares).collect()))
        .give(Answer::number("capacity", capacity));
}
