//! The working: the matrix of the cascade, its probabilities, and each entropy term by term.

use std::rc::Rc;

use super::Cascade;
use crate::{
    info::{Channel, entropy},
    notation::{show, tex},
    solution::{Answer, Solution, Table},
    text::{Text, math, t},
};

/// The most rows or columns of a matrix that are typeset, and the most terms of a sum.
const SHOWN: usize = 6;

fn matrix(channel: &Channel) -> String {
    let cut = |entries: Vec<String>, more: bool, dots: &str| {
        entries.into_iter().chain(more.then(|| dots.to_owned())).collect::<Vec<_>>()
    };
    let row = |row: &Vec<f64>| {
        cut(row.iter().take(SHOWN).map(|&p| tex::number(p)).collect(), row.len() > SHOWN, r"\cdots")
    };
    tex::matrix(
        channel
            .rows()
            .iter()
            .take(SHOWN)
            .map(row)
            .chain((channel.inputs() > SHOWN).then(|| vec![r"\vdots".to_owned()])),
    )
}

fn symbol(letter: char, index: usize) -> Text {
    format!("{letter}{}", show::subscript(index)).into()
}

/// A row for each input and a column for each output.
fn grid(
    cascade: &Rc<Cascade>,
    corner: &str,
    entry: fn(&Cascade, usize, usize) -> Option<f64>,
) -> Table {
    let (cascade, outputs) = (cascade.clone(), cascade.whole().outputs());
    let headers = [math(corner)].into_iter().chain((0..outputs).map(|y| symbol('y', y))).collect();
    Table::new(headers, cascade.input.len(), move |x| {
        let cells = (0..outputs)
            .map(|y| entry(&cascade, x, y).map_or("–".into(), |p| show::number(p).into()));
        [symbol('x', x)].into_iter().chain(cells).collect::<Vec<_>>()
    })
}

/// Σ a·b, for the terms that are not zero.
fn products(terms: impl Iterator<Item = (f64, f64)>) -> String {
    tex::sum(
        terms
            .filter(|term| term.0 > 0.0)
            .map(|(a, b)| format!(r"{}\cdot {}", tex::number(a), tex::number(b))),
        SHOWN,
    )
}

pub fn matrices(cascade: &Rc<Cascade>, solution: &mut Solution) {
    let section = solution.section(t!("channel.matrix"));
    let mut filled = Vec::new();
    for (stage, rows) in cascade.typed.iter().enumerate() {
        for (x, (row, at)) in
            rows.iter().enumerate().filter_map(|(x, row)| Some((x, (row, row.filled?))))
        {
            let others = row
                .typed
                .iter()
                .enumerate()
                .filter(|&(y, &p)| y != at && p > 0.0)
                .map(|(_, &p)| tex::number(-p));
            filled.push(format!(
                "P_{{{}}}({x},\\,{at}) = {} = {}",
                stage + 1,
                tex::sum(["1".to_owned()].into_iter().chain(others), SHOWN),
                tex::number(row.typed[at])
            ));
        }
    }
    if !filled.is_empty() {
        section.say(t!("channel.matrix.fill")).formulas(filled.into_iter().take(12));
    }
    section.say(if cascade.stages.len() > 1 {
        t!("channel.matrix.product")
    } else {
        t!("channel.matrix.single")
    });
    for (stage, next) in cascade.stages.iter().enumerate().skip(1) {
        let name = if stage < 4 {
            (1..=stage + 1).map(|index| format!("P_{index}")).collect()
        } else {
            format!(r"P_1\cdots P_{{{}}}", stage + 1)
        };
        section.formula(format!(
            "{name} = {}{} = {}",
            matrix(&cascade.so_far[stage - 1]),
            matrix(next),
            matrix(&cascade.so_far[stage])
        ));
    }
    let whole = cascade.whole();
    section.answer(Answer::new("matrix", whole.rows().to_vec(), |_| math(matrix(whole))));
    if whole.inputs().max(whole.outputs()) > SHOWN {
        section.table(grid(cascade, "p(y|x)", |cascade, x, y| Some(cascade.whole().rows()[x][y])));
    }
}

pub fn probabilities(cascade: &Rc<Cascade>, solution: &mut Solution) {
    let (whole, output) = (cascade.whole(), cascade.whole().output(&cascade.input));
    let sum = |y: usize| {
        format!(
            "p(y_{y}) = {} = {}",
            products(cascade.input.iter().zip(whole.rows()).map(|(&p, row)| (p, row[y]))),
            tex::number(output[y])
        )
    };
    solution
        .section(t!("channel.probabilities"))
        .say(t!("channel.probabilities.joint"))
        .table(grid(cascade, "p(x,y)", |cascade, x, y| {
            Some(cascade.input[x] * cascade.whole().rows()[x][y])
        }))
        .say(t!("channel.probabilities.output"))
        .formulas((0..output.len().min(4)).map(sum))
        .answer(Answer::numbers("output", &output))
        .say(t!("channel.probabilities.backward"))
        .table(grid(cascade, "p(x|y)", |cascade, x, y| {
            Some(cascade.whole().backward(&cascade.input, y)?[x])
        }));
}

fn noise_terms(channel: &Channel, input: &[f64]) -> String {
    format!(
        "{} = {}",
        products(input.iter().zip(channel.rows()).map(|(&p, row)| (p, entropy(row)))),
        tex::number(channel.noise_entropy(input))
    )
}

pub fn entropies(cascade: &Cascade, solution: &mut Solution) {
    let (whole, input) = (cascade.whole(), &cascade.input);
    let output = whole.output(input);
    let of = |name: &str, list: &[f64]| {
        format!("H({name}) = {} = {}", tex::entropy_terms(list), tex::number(entropy(list)))
    };
    let backward = output
        .iter()
        .enumerate()
        .map(|(y, &p)| (p, whole.backward(input, y).map_or(0.0, |back| entropy(&back))));
    // A difference of nearly equal entropies needs more digits than either.
    let size =
        Some(cascade.information()).filter(|&bits| bits > 0.0).map_or(1.0, |bits| bits.max(1e-8));
    let places = (3.0 - size.log10().floor()).max(4.0) as usize;
    let [output_entropy, noise] =
        [entropy(&output), whole.noise_entropy(input)].map(|bits| tex::decimals(bits, places));
    solution
        .section(t!("channel.entropies"))
        .say(t!("channel.entropies.ends"))
        .formula(of("X", input))
        .formula(of("Y", &output))
        .say(t!("channel.entropies.noise"))
        .formulas(
            whole.rows().iter().enumerate().take(3).map(|(x, row)| of(&format!("Y|x_{x}"), row)),
        )
        .formula(format!(r"H(Y|X) = \sum_x p(x)\,H(Y|x) = {}", noise_terms(whole, input)))
        .say(t!("channel.entropies.lost"))
        .formula(format!(
            r"H(X|Y) = \sum_y p(y)\,H(X|y) = {} = {}",
            products(backward),
            tex::number(whole.equivocation(input))
        ))
        .say(t!("channel.entropies.through"))
        .formula(format!(
            "I(X;Y) = H(Y) - H(Y|X) = {output_entropy} - {noise} = {}",
            tex::decided(tex::number(cascade.information()))
        ));
}

pub fn stages(cascade: &Rc<Cascade>, solution: &mut Solution) {
    let (input, count) = (&cascade.input, cascade.stages.len());
    let noises: Vec<f64> =
        cascade.so_far.iter().map(|channel| channel.noise_entropy(input)).collect();
    if count > 1 {
        let listed = cascade.clone();
        let headers =
            vec![t!("channel.after"), math(r"H(\cdot)"), math(r"H(\cdot|X)"), math(r"I(X;\cdot)")];
        let table = Table::new(headers, count, move |stage| {
            let (channel, input) = (&listed.so_far[stage], &listed.input);
            let values = [
                entropy(&channel.output(input)),
                channel.noise_entropy(input),
                channel.mutual_information(input),
            ];
            [Text::from(listed.variable(stage + 1))]
                .into_iter()
                .chain(values.map(|value| show::number(value).into()))
                .collect::<Vec<_>>()
        });
        let first = if count == 2 { "W" } else { "W_1" };
        solution
            .section(t!("channel.stages"))
            .say(t!("channel.stages.method"))
            .formula(format!("H({first}|X) = {}", noise_terms(&cascade.so_far[0], input)))
            .table(table);
    }
    solution
        .questions
        .last_mut()
        .into_iter()
        .for_each(|section| _ = section.answer(Answer::numbers("stage_noise_entropies", &noises)));
}
