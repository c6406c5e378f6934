//! The working: the matrix of the cascade, its probabilities, and each entropy term by term.

use std::rc::Rc;

use super::problem::Cascade;
use crate::{
    info::{Channel, entropy},
    notation::{Unit, distribution::Orientation, show, tex},
    solution::{Answer, Formula, Table, Worked},
    text::{Text, Tone, math, t},
    topics::information::probability::{self, SHOWN_SIDE, Writing, numbered},
};

/// The most terms of a sum.
const SHOWN: usize = 6;

fn matrix(channel: &Channel) -> String {
    Writing::Decimals.matrix(channel.rows())
}

/// A row for each input and a column for each output.
fn grid(
    cascade: &Rc<Cascade>,
    corner: &str,
    entry: fn(&Cascade, usize, usize) -> Option<f64>,
) -> Table {
    let (cascade, whole) = (cascade.clone(), cascade.whole());
    let cell = Box::new(move |x, y| Writing::Decimals.cell(entry(&cascade, x, y)));
    probability::grid(
        math(corner),
        numbered('x', whole.inputs()),
        numbered('y', whole.outputs()),
        cell,
    )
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

pub fn transition_matrix(work: &mut Worked, cascade: &Rc<Cascade>) {
    if cascade.orientation == Orientation::Columns {
        work.say(t!("channel.matrix.transposed"));
    }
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
            filled.push(
                Formula::of(format!(r"P_{{{}}}({x},\,{at})", stage + 1))
                    .is(tex::sum(["1".to_owned()].into_iter().chain(others), SHOWN))
                    .comes_to(row.typed[at]),
            );
        }
    }
    if !filled.is_empty() {
        work.say(t!("channel.matrix.fill")).formulas(filled.into_iter().take(12));
    }
    work.say(if cascade.stages.len() > 1 {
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
        work.formula(
            Formula::of(name)
                .is(matrix(&cascade.so_far[stage - 1]) + &matrix(next))
                .comes_to(matrix(&cascade.so_far[stage])),
        );
    }
    let whole = cascade.whole();
    work.answer(Answer::new("matrix", whole.rows().to_vec(), |_| math(matrix(whole))));
    if whole.inputs().max(whole.outputs()) > SHOWN_SIDE {
        work.table(grid(cascade, "p(y|x)", |cascade, x, y| Some(cascade.whole().rows()[x][y])));
    }
}

pub fn probabilities(work: &mut Worked, cascade: &Rc<Cascade>) {
    let (whole, output) = (cascade.whole(), cascade.whole().output(&cascade.input));
    let sum = |y: usize| {
        Formula::of(format!("p(y_{y})"))
            .is(products(cascade.input.iter().zip(whole.rows()).map(|(&p, row)| (p, row[y]))))
            .comes_to(output[y])
    };
    work.say(t!("channel.probabilities.joint"))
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

/// Goes on with the mean entropy of the rows.
fn noise_entropy(start: Formula, channel: &Channel, input: &[f64]) -> Formula {
    start
        .is(products(input.iter().zip(channel.rows()).map(|(&p, row)| (p, entropy(row)))))
        .comes_to(channel.noise_entropy(input))
}

fn entropy_of(variable: &str, probabilities: &[f64]) -> Formula {
    Formula::of(format!("H({variable})"))
        .is(tex::entropy_terms(probabilities))
        .comes_to(entropy(probabilities))
}

pub fn entropies(work: &mut Worked, cascade: &Cascade) {
    let (whole, input) = (cascade.whole(), &cascade.input);
    let output = whole.output(input);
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
    let rows = whole.rows().iter().enumerate().take(3);
    work.say(t!("channel.entropies.ends"));
    work.formula(entropy_of("X", input)).formula(entropy_of("Y", &output));
    work.say(t!("channel.entropies.noise"));
    work.formulas(rows.map(|(x, row)| entropy_of(&format!("Y|x_{x}"), row)));
    work.formula(noise_entropy(Formula::of("H(Y|X)").is(r"\sum_x p(x)\,H(Y|x)"), whole, input));
    work.say(t!("channel.entropies.lost"));
    work.formula(
        Formula::of("H(X|Y)")
            .is(r"\sum_y p(y)\,H(X|y)")
            .is(products(backward))
            .comes_to(whole.equivocation(input)),
    );
    work.say(t!("channel.entropies.through"));
    work.formula(
        Formula::of("I(X;Y)")
            .is("H(Y) - H(Y|X)")
            .is(format!("{output_entropy} - {noise}"))
            .gives(cascade.information()),
    );
    let bits = |key, value| Answer::quantity(key, value, Unit::Bit);
    work.give(bits("mutual_information", cascade.information()).toned(Tone::Decided))
        .give(bits("input_entropy", entropy(input)))
        .give(bits("output_entropy", entropy(&output)))
        .give(bits("noise_entropy", whole.noise_entropy(input)))
        .give(bits("equivocation", whole.equivocation(input)));
}

pub fn stage_noise_entropies(cascade: &Cascade) -> Answer {
    let entropies = cascade.so_far.iter().map(|channel| channel.noise_entropy(&cascade.input));
    Answer::numbers("stage_noise_entropies", &entropies.collect::<Vec<_>>())
}

pub fn stages(work: &mut Worked, cascade: &Rc<Cascade>) {
    let count = cascade.stages.len();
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
    let first = Formula::of(if count == 2 { "H(W|X)" } else { "H(W_1|X)" });
    work.say(t!("channel.stages.method"));
    work.formula(noise_entropy(first, &cascade.so_far[0], &cascade.input));
    work.table(table).answer(stage_noise_entropies(cascade));
}
