//! The working for the matrix, the classes, the period and the entropies.

use std::rc::Rc;

use num_integer::Integer;

use super::problem::{Origin, Problem};
use crate::{
    info::entropy,
    notation::{Unit, distribution::Orientation, show, tex},
    solution::{Answer, Formula, SHOWN_ENTRIES, Table, Worked},
    text::{Text, Tone, math, t},
    topics::information::probability::{SHOWN_SIDE, Writing, grid, worked_rows, written_sum},
};

const LOG: &str = r"\log_2";

pub fn matrix(work: &mut Worked, problem: &Rc<Problem>) {
    let (rows, writing, states) = (problem.chain.rows(), problem.writing, problem.chain.states());
    match &problem.origin {
        Origin::Counted(counts) => counts.work(work),
        Origin::Typed(typed) => {
            work.say(match problem.orientation {
                Orientation::Rows => {
                    t!("markov.matrix.rows", states = problem.set(&Vec::from_iter(0..states)))
                }
                Orientation::Columns => {
                    t!("markov.matrix.columns", states = problem.set(&Vec::from_iter(0..states)))
                }
            });
            let filled = typed.iter().enumerate().filter_map(|(from, row)| {
                let to = row.filled?;
                let others = (0..states).filter(|&at| at != to && row.typed[at] > 0.0);
                let terms = others.map(|at| format!("-{}", writing.latex(row.typed[at])));
                let symbol = format!(
                    r"P(\text{{{}}}\to\text{{{}}})",
                    problem.names[from], problem.names[to]
                );
                let rest = written_sum(["1".to_owned()].into_iter().chain(terms));
                Some(Formula::of(symbol).is(rest).comes_to(writing.latex(row.typed[to])))
            });
            let filled: Vec<_> = filled.take(worked_rows(states)).collect();
            if !filled.is_empty() {
                work.say(t!("markov.matrix.fill")).formulas(filled);
            }
        }
    }
    work.answer(Answer::new("transitions", rows.to_vec(), |_| math(writing.matrix(rows))));
    if states > SHOWN_SIDE {
        let listed = problem.clone();
        let cell = move |from: usize, to: usize| writing.cell(Some(listed.chain.rows()[from][to]));
        work.table(grid(
            t!("markov.corner"),
            problem.headings(),
            problem.headings(),
            Box::new(cell),
        ));
    }
    if !problem.has_plain_names() {
        let numbered = (0..states)
            .map(|state| Text::join([state.into(), problem.name(state)], "\u{a0}=\u{a0}"));
        work.say(t!("markov.matrix.numbered", states = Text::join(numbered, ", ")));
    }
}

/// The first of some stops, joined by arrows.
fn route(stops: Vec<Text>) -> Text {
    let more = (stops.len() > SHOWN_ENTRIES).then(|| "…".into());
    Text::join(stops.into_iter().take(SHOWN_ENTRIES).chain(more), " → ")
}

pub fn classes(work: &mut Worked, problem: &Problem) {
    work.say(t!("markov.classes.rule"));
    if let Some(tour) = problem.chain.tour() {
        let walk = route(tour.into_iter().map(|state| problem.name(state)).collect());
        work.say(t!("markov.classes.tour", walk = walk));
    } else {
        let inside = &problem.classes[problem.closed[0].0].states;
        let outside = (0..).find(|state| !inside.contains(state)).unwrap_or_default();
        let rows = problem.classes.iter().map(|class| {
            let kind = match class.states[..] {
                _ if !class.is_closed => t!("markov.classes.transient"),
                [_] => t!("markov.classes.absorbing"),
                _ => t!("markov.classes.closed"),
            };
            vec![problem.set(&class.states), kind]
        });
        work.say(t!(
            "markov.classes.cut",
            from = problem.name(inside[0]),
            to = problem.name(outside)
        ))
        .table(Table::listed(vec![t!("markov.class"), t!("markov.classes.kind")], rows.collect()));
    }
    work.give(Answer::flag("irreducible", problem.is_irreducible()));
}

pub fn period(work: &mut Worked, problem: &Problem) {
    let (chain, class) = (&problem.chain, &problem.classes[0]);
    let (period, returns) = (chain.period(class), chain.returns(0));
    // The first three, and then any that lowers the divisor.
    let (mut telling, mut divisor) = (Vec::new(), 0);
    for steps in returns {
        if telling.len() < 3 || steps.gcd(&divisor) != divisor {
            divisor = steps.gcd(&divisor);
            telling.push(steps.to_string());
        }
    }
    let symbol = tex::gcd();
    work.say(t!("markov.period.rule", state = problem.name(0), returns = telling.join(", ")))
        .formula(
            Formula::of("d")
                .is(format!(r"{symbol}({},\,\ldots)", telling.join(r",\,")))
                .gives(period),
        );
    work.say(if period == 1 {
        t!("markov.period.none")
    } else {
        let phases = chain.phases(class);
        let round = phases.iter().chain(&phases[..1]).map(|phase| problem.set(phase));
        t!("markov.period.round", round = route(round.collect()))
    })
    .give(Answer::count("period", period));
}

pub fn rate(work: &mut Worked, problem: &Rc<Problem>, stationary: &[f64]) {
    let (rows, shares) = (problem.chain.rows(), Writing::exactly(stationary));
    let entropies: Vec<f64> = rows.iter().map(|row| entropy(row)).collect();
    let line = |(state, row): (usize, &Vec<f64>)| {
        Formula::of(problem.indexed("H", state))
            .is(problem.writing.surprises(row, row, LOG))
            .comes_to((entropies[state], Unit::Bit))
    };
    work.say(t!("markov.rate.states"))
        .formulas(rows.iter().enumerate().take(worked_rows(rows.len())).map(line));
    if rows.len() > SHOWN_SIDE {
        let (pi, each) = (stationary.to_vec(), entropies.clone());
        let cell = move |state: usize, column: usize| {
            show::number([pi[state], each[state], pi[state] * each[state]][column]).into()
        };
        let columns = [r"\pi_i", "H_i", r"\pi_i\,H_i"].map(math).to_vec();
        work.table(grid(t!("markov.state"), problem.headings(), columns, Box::new(cell)));
    }
    let rate = problem.chain.entropy_rate(stationary);
    work.say(t!("markov.rate.mean"))
        .formula(
            Formula::of(r"H_\infty")
                .is(r"\sum_i \pi_i\,H_i")
                .is(shares.weighted(stationary, &|state| tex::number(entropies[state])))
                .gives((rate, Unit::Bit)),
        )
        .give(Answer::quantity("entropy_rate", rate, Unit::Bit).toned(Tone::Decided));
}

pub fn gain(work: &mut Worked, problem: &Problem, stationary: &[f64]) {
    let (alone, rate) = (entropy(stationary), problem.chain.entropy_rate(stationary));
    let (gain, shares) = (problem.chain.memory_gain(stationary), Writing::exactly(stationary));
    let [alone_shown, rate_shown] = [alone, rate].map(|bits| tex::decimals(bits, 4));
    let bits = |key, value| Answer::quantity(key, value, Unit::Bit);
    work.say(t!("markov.gain.alone"))
        .formula(
            Formula::of(r"H(\pi)")
                .is(r"-\sum_i \pi_i\,{\log_2 \pi_i}")
                .is(shares.surprises(stationary, stationary, LOG))
                .gives((alone, Unit::Bit)),
        )
        .say(t!("markov.gain.saving"))
        .formula(
            Formula::of("G")
                .is(r"H(\pi) - H_\infty")
                .is(format!("{alone_shown} - {rate_shown}"))
                .gives((gain, Unit::Bit)),
        )
        .say(t!("markov.gain.pairs", each = show::quantity((alone + rate) / 2.0, Unit::Bit)))
        .formula(
            Formula::of("H(X_1,X_2)")
                .is(r"H(\pi) + H_\infty")
                .is(format!("{alone_shown} + {rate_shown}"))
                .gives((alone + rate, Unit::Bit)),
        )
        .give(bits("stationary_entropy", alone))
        .give(bits("memory_gain", gain))
        .give(bits("pair_entropy", alone + rate));
}
