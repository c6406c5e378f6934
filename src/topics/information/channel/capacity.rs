//! The working for the capacity.

use super::problem::Cascade;
use crate::{
    info::{Capacity, Method, entropy},
    notation::{Unit, show, tex},
    solution::{Answer, Formula, Relation, Table, Worked},
    text::{Tone, math, t},
};

/// How many rounds of Blahut–Arimoto are tabled before the last.
const SHOWN_ROUNDS: usize = 6;

pub fn working(work: &mut Worked, cascade: &Cascade) {
    let (Capacity { bits, input, method }, whole) = (&cascade.capacity, cascade.whole());
    let capacity = match method {
        Method::Symmetric => {
            work.say(t!("channel.capacity.symmetric"));
            let row_entropy = tex::number(entropy(&whole.rows()[0]));
            Formula::of("C")
                .is(r"{\log_2|Y|} - H(Y|x)")
                .is(format!(r"{{\log_2 {}}} - {row_entropy}", whole.outputs()))
        }
        Method::Erasure(erased) => {
            work.say(t!("channel.capacity.erasure"));
            Formula::of("C").is(r"(1-\varepsilon)\,{\log_2|X|}").is(format!(
                r"(1-{})\,{{\log_2 {}}}",
                tex::number(*erased),
                whole.inputs()
            ))
        }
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
            let headers = vec![
                t!("channel.capacity.round"),
                math("p(x)"),
                math(r"I(X;Y)\le C"),
                math(r"C\le\max D(x)"),
            ];
            work.say(t!("channel.capacity.iterate"));
            work.formulas([
                Formula::of("D(x)").is(r"\sum_y p(y|x)\,{\log_2\frac{p(y|x)}{p(y)}}"),
                Formula::of("p(x)")
                    .then(Relation::Becomes, r"\frac{p(x)\,2^{D(x)}}{\sum_u p(u)\,2^{D(u)}}"),
            ]);
            work.table(Table::listed(headers, rows.collect()));
            work.say(if finished {
                t!("channel.capacity.met")
            } else {
                t!("channel.capacity.slow", rounds = rounds.len() - 1)
            });
            Formula::of("C")
        }
    };
    work.formula(capacity.gives(*bits));
    work.give(Answer::quantity("capacity", *bits, Unit::Bit).toned(Tone::Decided));
    work.answer(Answer::list("capacity_input", input.clone(), |&p| {
        show::number(show::snap(p, 1e-5)).into()
    }));
}
