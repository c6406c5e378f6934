//! The working for two variables.

use std::rc::Rc;

use super::{
    base::Base,
    problem::{Pair, Variable},
};
use crate::{
    info::{Joint, entropy},
    notation::{show, tex},
    solution::{Answer, Formula, Table, Worked},
    text::{Text, Tone, math, t},
    topics::information::probability::{self, SHOWN_SIDE, SHOWN_TERMS, Writing, worked_rows},
};

/// A row for each x and a column for each y.
fn grid(
    pair: &Rc<Pair>,
    corner: Text,
    cell: impl Fn(&Pair, usize, usize) -> Text + 'static,
) -> Table {
    let (rows, columns, pair) = (pair.names(Variable::X), pair.names(Variable::Y), pair.clone());
    probability::grid(corner, rows, columns, Box::new(move |x, y| cell(&pair, x, y)))
}

/// The joint table with the marginals in its margins.
fn with_margins(pair: &Rc<Pair>) -> Table {
    let edged = |variable, edge| [pair.names(variable), vec![math(edge)]].concat();
    let (rows, columns, pair) =
        (edged(Variable::X, "p(y)"), edged(Variable::Y, "p(x)"), pair.clone());
    let cell = move |x: usize, y: usize| {
        let (joint, written) = (&pair.joint, |p| pair.writing.cell(Some(p)));
        match (joint.input.get(x), joint.output.get(y)) {
            (Some(_), Some(_)) => written(joint.rows[x][y]),
            (Some(&sum), None) | (None, Some(&sum)) => written(sum).toned(Tone::Decided),
            (None, None) => written(1.0),
        }
    };
    probability::grid(math("p(x,y)"), rows, columns, Box::new(cell))
}

pub fn marginals(work: &mut Worked, pair: &Rc<Pair>) {
    let (joint, writing) = (&pair.joint, pair.writing);
    if let Some(counts) = pair.counts.clone() {
        let total = show::number(counts.iter().flatten().sum());
        if pair.letters.is_some() {
            let table =
                grid(pair, math("n(x,y)"), move |_, x, y| show::number(counts[x][y]).into());
            work.say(t!("entropy.marginals.paired")).table(table);
        }
        work.say(t!("entropy.marginals.counted", total = total));
    }
    let sum = |letter: char, at: usize, terms: &[f64], total: f64| {
        let line = Formula::of(format!("p({letter}_{at})"));
        if terms.len() > 1 { line.is(writing.sum(terms)) } else { line }.gives(writing.latex(total))
    };
    let column = |y: usize| joint.rows.iter().map(|row| row[y]).collect::<Vec<_>>();
    let first = |marginal: &[f64]| 0..worked_rows(marginal.len());
    work.say(t!("entropy.marginals.rows"))
        .formulas(first(&joint.input).map(|x| sum('x', x, &joint.rows[x], joint.input[x])))
        .say(t!("entropy.marginals.columns"))
        .formulas(first(&joint.output).map(|y| sum('y', y, &column(y), joint.output[y])));
    if joint.input.len().max(joint.output.len()) > SHOWN_SIDE {
        work.say(t!("entropy.marginals.rest"));
    }
    work.table(with_margins(pair));
    for (variable, marginal) in [(Variable::X, &joint.input), (Variable::Y, &joint.output)] {
        let answer = writing.answer(variable.distribution_key(), marginal);
        if marginal.len() > SHOWN_SIDE {
            work.answer(answer)
        } else {
            work.give(answer)
        };
    }
}

pub fn independence(work: &mut Worked, pair: &Rc<Pair>) {
    let (joint, writing) = (&pair.joint, pair.writing);
    let products = grid(pair, math(r"p(x)\,p(y)"), |pair, x, y| {
        pair.writing.cell(Some(pair.joint.input[x] * pair.joint.output[y]))
    });
    work.say(t!("entropy.independence.test")).table(products);
    let cell = joint.dependent_cell();
    match cell {
        Some((x, y)) => {
            let (p, q, both) = (joint.input[x], joint.output[y], joint.rows[x][y]);
            let gap = Formula::of(format!(r"p(x_{{{x}}},y_{{{y}}}) - p(x_{{{x}}})\,p(y_{{{y}}})"))
                .is(format!(
                    r"{} - {}\cdot {}",
                    writing.latex(both),
                    writing.latex(p),
                    writing.latex(q)
                ))
                .comes_to(both - p * q);
            work.say(t!("entropy.independence.no")).formula(gap)
        }
        None => work.say(t!("entropy.independence.yes")),
    }
    .give(Answer::flag("independent", cell.is_none()));
}

pub fn entropy_of(work: &mut Worked, variable: Variable, p: &[f64], writing: Writing, base: Base) {
    let (key, symbol, value) = match variable {
        Variable::X => ("input_entropy", "H(X)", 'x'),
        Variable::Y => ("output_entropy", "H(Y)", 'y'),
    };
    work.formula(
        Formula::of(symbol)
            .is(format!(r"-\sum_{value} p({value})\,{{{} p({value})}}", base.log()))
            .is(writing.surprises(p, p, base.log()))
            .gives(base.result(entropy(p))),
    )
    .give(base.answer(key, entropy(p)));
}

pub fn entropies(work: &mut Worked, pair: &Rc<Pair>, base: Base) {
    let (joint, cells, log) = (&pair.joint, pair.joint.rows.concat(), base.log());
    work.say(t!("entropy.entropies.each"));
    entropy_of(work, Variable::X, &joint.input, pair.writing, base);
    entropy_of(work, Variable::Y, &joint.output, pair.writing, base);
    work.say(t!("entropy.entropies.together"));
    if cells.iter().filter(|&&p| p > 0.0).count() > SHOWN_TERMS {
        work.table(grid(pair, math(format!(r"-p\,{{{log} p}}")), move |pair, x, y| {
            base.cell(entropy(&[pair.joint.rows[x][y]]))
        }));
    }
    work.formula(
        Formula::of("H(X,Y)")
            .is(format!(r"-\sum_{{x,y}} p(x,y)\,{{{log} p(x,y)}}"))
            .is(pair.writing.surprises(&cells, &cells, log))
            .gives(base.result(joint.entropy())),
    )
    .give(base.answer("joint_entropy", joint.entropy()));
}

/// The entropy of one variable given each value of the other, and their mean, which is `bits`.
fn conditional(work: &mut Worked, pair: &Rc<Pair>, given: Variable, bits: f64, base: Base) {
    let joint = &pair.joint;
    let (sought, known, weights) = match given {
        Variable::X => ('Y', 'x', &joint.input),
        Variable::Y => ('X', 'y', &joint.output),
    };
    let distribution = |at: usize| match given {
        Variable::X => joint.forward(at).map(<[f64]>::to_vec),
        Variable::Y => joint.backward(at),
    };
    let distributions: Vec<Option<Vec<f64>>> = (0..weights.len()).map(distribution).collect();
    let writing =
        Writing::suiting(&distributions.iter().flatten().flatten().copied().collect::<Vec<_>>());
    let entropies: Vec<f64> =
        distributions.iter().map(|p| p.as_deref().map_or(0.0, entropy)).collect();
    let line = |(at, p): (usize, &Option<Vec<f64>>)| {
        let p = p.as_ref()?;
        let start = Formula::of(format!("H({sought}|{known}_{{{at}}})"));
        Some(start.is(writing.surprises(p, p, base.log())).comes_to(base.latex(entropies[at])))
    };
    let lines: Vec<_> = distributions
        .iter()
        .enumerate()
        .filter_map(line)
        .take(worked_rows(weights.len()))
        .collect();
    let corner = math(format!("p({}|{known})", sought.to_ascii_lowercase()));
    work.table(grid(pair, corner, move |_, x, y| {
        let (at, value) = if matches!(given, Variable::X) { (x, y) } else { (y, x) };
        writing.cell(distributions[at].as_ref().map(|p| p[value]))
    }))
    .formulas(lines);
    if weights.len() > SHOWN_SIDE {
        let headers = vec![
            math(known.to_string()),
            math(format!("p({known})")),
            math(format!("H({sought}|{known})")),
        ];
        let (names, weights, entropies, writing) =
            (pair.names(given), weights.clone(), entropies.clone(), pair.writing);
        work.table(Table::new(headers, names.len(), move |at| {
            let bits = if weights[at] > 0.0 { base.cell(entropies[at]) } else { "–".into() };
            vec![names[at].clone(), writing.cell(Some(weights[at])), bits]
        }));
    }
    work.formula(
        Formula::of(format!("H({sought}|{})", known.to_ascii_uppercase()))
            .is(format!(r"\sum_{known} p({known})\,H({sought}|{known})"))
            .is(pair.writing.weighted(weights, &|at| base.latex(entropies[at])))
            .gives(base.result(bits)),
    );
}

pub fn conditionals(work: &mut Worked, pair: &Rc<Pair>, base: Base) {
    let joint = &pair.joint;
    let (noise, equivocation) = (joint.noise_entropy(), joint.equivocation());
    work.say(t!("entropy.conditionals.forward"));
    conditional(work, pair, Variable::X, noise, base);
    work.say(t!("entropy.conditionals.backward"));
    conditional(work, pair, Variable::Y, equivocation, base);
    let chain = |symbol: &str, marginal: &[f64], rest: f64| {
        Formula::of(symbol)
            .is(format!("{} + {}", base.latex(entropy(marginal)), base.latex(rest)))
            .comes_to(base.result(joint.entropy()))
    };
    work.say(t!("entropy.conditionals.check"))
        .formulas([
            chain("H(X) + H(Y|X)", &joint.input, noise),
            chain("H(Y) + H(X|Y)", &joint.output, equivocation),
        ])
        .give(base.answer("noise_entropy", noise))
        .give(base.answer("equivocation", equivocation));
}

pub fn information(work: &mut Worked, joint: &Joint, base: Base) {
    let bits = joint.mutual_information();
    // A difference of nearly equal entropies needs more digits than either.
    let places =
        if bits > 0.0 { (3.0 - base.of(bits).log10().floor()).clamp(4.0, 11.0) } else { 4.0 };
    let [x, y, both, lost] =
        [entropy(&joint.input), entropy(&joint.output), joint.entropy(), joint.equivocation()]
            .map(|bits| tex::decimals(base.of(bits), places as usize));
    let line = |form: &str, numbers: String| Formula::of("I(X;Y)").is(form).is(numbers);
    work.say(t!("entropy.information.drop"))
        .formula(line("H(X) - H(X|Y)", format!("{x} - {lost}")).gives(base.result(bits)))
        .say(t!("entropy.information.overlap"))
        .formula(
            line("H(X) + H(Y) - H(X,Y)", format!("{x} + {y} - {both}")).comes_to(base.result(bits)),
        )
        .give(base.answer("mutual_information", bits).toned(Tone::Decided));
}
