//! The working for the code itself: the factors of xⁿ + 1, h(x), G and H, and encoding.

use std::rc::Rc;

use super::{
    division::{Dividend, Division},
    problem::Problem,
};
use crate::{
    coding::CyclicCode,
    link::Edit,
    math::{BinaryPolynomial as Polynomial, Matrix, PrimeField},
    notation::{
        polynomial::{self, Powers},
        tex,
    },
    solution::{Solution, Table},
    text::{Text, Tone, digits, math, t},
    topics::codes::{fields::MAX_MATRIX_LENGTH, formulas::corrects_formula},
};

/// The longest xⁿ + 1 that is factored.
const MAX_FACTORED: usize = 255;
/// The longest code whose matrices are typeset. Longer ones are tables of words.
const MAX_TYPESET: usize = 15;

pub fn factors(problem: &Rc<Problem>, solution: &mut Solution) {
    let (code, letter) = (&problem.code, problem.letter);
    let (n, generator) = (code.n(), code.generator());
    let (check, rest) = code.cycle().div_rem(generator);
    let cycle = problem.latex(&code.cycle());
    let section = solution.section(t!("cyclic.cycle"));
    section.say(t!(
        "cyclic.cycle.size",
        degree = code.redundancy(),
        n = n,
        k = code.k(),
        cycle = math(&cycle)
    ));
    if rest.degree().is_none() {
        section.say(t!("cyclic.cycle.yes")).formula(format!(
            "h({letter}) = {} = {}",
            tex::ratio(&cycle, format!("g({letter})")),
            problem.latex(&check)
        ));
    } else {
        section
            .formula(format!(r"({cycle})\bmod g({letter}) = {}", problem.latex(&rest)))
            .say(t!("cyclic.cycle.no"));
    }
    if n > MAX_FACTORED {
        section.say(t!("cyclic.cycle.unfactored", limit = MAX_FACTORED));
        return;
    }
    let (factors, times) = Polynomial::factors_of_cycle(n);
    section.say(t!("cyclic.cycle.factors", cycle = math(cycle), times = times));
    let problem = problem.clone();
    let headers = vec![
        t!("cyclic.column.factor"),
        t!("cyclic.column.bits"),
        t!("cyclic.column.in-g"),
        t!("cyclic.column.pick"),
    ];
    section.table(Table::new(headers, factors.len(), move |row| {
        let (factor, generator) = (&factors[row], problem.code.generator());
        let (used, larger) = (factor.divides(generator), generator.times(factor));
        let offers = [
            (t!("cyclic.pick.alone"), Some(factor.clone())),
            (t!("cyclic.pick.times"), larger.divides(&problem.code.cycle()).then_some(larger)),
            (t!("cyclic.pick.without"), used.then(|| generator.div_rem(factor).0)),
        ];
        let buttons = offers.into_iter().filter_map(|(label, other)| {
            let other = CyclicCode::new(other.filter(|other| other != generator)?, n)?;
            let edit =
                Edit::set("generator", polynomial::plain(other.generator(), letter)).and("n", n);
            Some(label.button(edit.and("message", "").and("step", "")))
        });
        let used = if used { t!("app.yes").toned(Tone::Decided) } else { t!("app.no") };
        vec![
            problem.terms(factor),
            problem.bits(factor, factor.length()),
            used,
            Text::join(buttons, " "),
        ]
    }));
}

/// The power that stands at a place of a word.
fn power_at(problem: &Problem, place: usize, length: usize) -> usize {
    if problem.powers == Powers::Ascending { place } else { length - 1 - place }
}

pub fn generator_matrix(problem: &Problem, systematic: bool) -> Matrix {
    let (n, k) = (problem.code.n(), problem.code.k());
    let rows: Vec<_> = (0..k)
        .map(|row| {
            problem.encode(&Polynomial::from_powers([power_at(problem, row, k)]), systematic)
        })
        .collect();
    Matrix::from_fn(PrimeField::BINARY, k, n, |row, column| {
        rows[row].has(power_at(problem, column, n)).into()
    })
}

pub fn matrices(problem: &Problem, solution: &mut Solution) {
    let (n, redundancy) = (problem.code.n(), problem.code.redundancy());
    let (section, mut offered) = (solution.section(t!("cyclic.matrices")), Vec::new());
    if n > MAX_MATRIX_LENGTH {
        section.say(t!("cyclic.matrices.large", limit = MAX_MATRIX_LENGTH));
    } else {
        let columns: Vec<u64> = problem.code.single_syndromes().collect();
        let checks = Matrix::from_fn(PrimeField::BINARY, redundancy, n, |row, column| {
            (columns[power_at(problem, column, n)] >> power_at(problem, row, redundancy) & 1) as u32
        });
        let named = [
            ("G", generator_matrix(problem, false)),
            (r"G_{\mathrm{sys}}", generator_matrix(problem, true)),
            ("H", checks),
        ];
        offered.extend(["G", "G_systematic", "H"].into_iter().zip(named.clone()));
        section.say(t!(
            "cyclic.matrices.method",
            remainder = math(problem.lettered(r"x^i\bmod g(x)"))
        ));
        if n <= MAX_TYPESET {
            section.formulas(named.map(|(name, matrix)| {
                format!(
                    "{name} = {}",
                    tex::matrix(matrix.rows().iter().map(|row| row.iter().map(u32::to_string)))
                )
            }));
        } else {
            for (name, matrix) in named {
                section.table(Table::new(vec![math(name)], matrix.height(), move |row| {
                    vec![digits(crate::notation::words::plain(
                        PrimeField::BINARY,
                        &matrix.rows()[row],
                    ))]
                }));
            }
        }
    }
    if let Ok(distance) = problem.distance {
        section
            .say(t!("cyclic.distance", d = distance, detects = distance - 1))
            .formula(corrects_formula(distance));
    }
    offered.into_iter().for_each(|(name, (_, matrix))| solution.offer_matrix(name, matrix.rows()));
}

pub fn encoding(problem: &Rc<Problem>, solution: &mut Solution) {
    let Some(message) = &problem.message else {
        return solution.hints.push(t!("cyclic.hint.message"));
    };
    let (code, redundancy) = (&problem.code, problem.code.redundancy());
    let (shifted, name) = (message.shifted(redundancy), |formula: &str| {
        problem.lettered(formula.replace('#', &redundancy.to_string()))
    });
    let codeword = |systematic: bool| {
        let terms = problem.latex(&problem.encode(message, systematic));
        if systematic {
            format!("{} = {terms}", name("c(x) = x^{#}m(x) + b(x)"))
        } else {
            format!("{} = {terms}", name(r"c(x) = m(x)\,g(x)"))
        }
    };
    let section = solution.section(t!("cyclic.encode"));
    section.formula(format!("{} = {}", name("m(x)"), problem.latex(message)));
    if problem.systematic {
        section.say(t!("cyclic.encode.systematic", zeros = redundancy)).formula(format!(
            "{} = {}",
            name("x^{#}m(x)"),
            problem.latex(&shifted)
        ));
        Division::new(problem, Dividend::Message)
            .table()
            .into_iter()
            .for_each(|table| _ = section.table(table));
        section.formula(format!(
            "{} = {}",
            name(r"b(x) = x^{#}m(x)\bmod g(x)"),
            problem.latex(&code.syndrome(&shifted))
        ));
    } else {
        section.say(t!("cyclic.encode.product"));
    }
    let other = if problem.systematic {
        t!("cyclic.encode.or-product")
    } else {
        t!("cyclic.encode.or-systematic")
    };
    section.formula(codeword(problem.systematic)).say(other).formula(codeword(!problem.systematic));
    solution.give_word(
        "codeword",
        problem.powers.word(&problem.encode(message, problem.systematic), code.n()),
        if code.n() > 16 { 8 } else { 16 },
        Tone::Sent,
    );
}
