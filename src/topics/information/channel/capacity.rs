//! The working for the capacity.

use super::Cascade;
use crate::{
    info::{Capacity, Method, entropy},
    notation::{show, tex},
    solution::{Answer, Solution, Table},
    text::{math, t},
};

/// How many rounds of Blahut–Arimoto are tabled before the last.
const SHOWN_ROUNDS: usize = 6;

pub fn explain(cascade: &Cascade, solution: &mut Solution) {
    let (Capacity { bits, input, method }, whole) = (&cascade.capacity, cascade.whole());
    let (section, result) =
        (solution.section(t!("channel.capacity")), tex::decided(tex::number(*bits)));
    match method {
        Method::Symmetric => section.say(t!("channel.capacity.symmetric")).formula(format!(
            r"C = {{\log_2|Y|}} - H(Y|x) = {{\log_2 {}}} - {} = {result}",
            whole.outputs(),
            tex::number(entropy(&whole.rows()[0]))
        )),
        Method::Erasure(erased) => section.say(t!("channel.capacity.erasure")).formula(format!(
            r"C = (1-\varepsilon)\,{{\log_2|X|}} = (1-{})\,{{\log_2 {}}} = {result}",
            tex::number(*erased),
            whole.inputs()
        )),
        Method::Iterated { rounds, last } => {
            let shown = rounds
                .iter()
                .enumerate()
                .filter(|&(round, _)| round < SHOWN_ROUNDS || round + 1 == rounds.len());
            let finished = rounds.last() == Some(last);
            let rows = shown
                .map(|(round, estimate)| (round.into(), estimate))
                .chain((!finished).then(|| (t!("channel.capacity.newton"), last)));
            let rows = rows.map(|(name, estimate)| {
                let input = estimate
                    .input
                    .iter()
                    .map(|&p| show::shown_as(p, show::number(show::snap(p, 1e-5)).shown));
                vec![
                    name,
                    show::bracketed(input),
                    show::precise(estimate.lower).into(),
                    show::precise(estimate.upper).into(),
                ]
            });
            section
                .say(t!("channel.capacity.iterate"))
                .formulas(
                    [
                        r"D(x) = \sum_y p(y|x)\,{\log_2\frac{p(y|x)}{p(y)}}",
                        r"p(x)\leftarrow\frac{p(x)\,2^{D(x)}}{\sum_u p(u)\,2^{D(u)}}",
                    ]
                    .map(String::from),
                )
                .table(Table::listed(
                    vec![
                        t!("channel.capacity.round"),
                        math("p(x)"),
                        math(r"I(X;Y)\le C"),
                        math(r"C\le\max D(x)"),
                    ],
                    rows.collect(),
                ))
                .say(if finished {
                    t!("channel.capacity.met")
                } else {
                    t!("channel.capacity.slow", rounds = rounds.len() - 1)
                })
                .formula(format!("C = {result}"))
        }
    };
    section.answer(Answer::list("capacity_input", input.clone(), |&p| {
        show::number(show::snap(p, 1e-5)).into()
    }));
}
