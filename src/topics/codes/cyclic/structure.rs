//! The working for the code itself: the factors of xⁿ + 1, h(x), G and H, and encoding.

use std::rc::Rc;

use super::{
    GENERATOR, INIT, LENGTH, MESSAGE, PRESET, REFLECT, TEXT, XOROUT,
    division::{Dividend, Division},
    problem::Problem,
};
use crate::{
    coding::CyclicCode,
    link::{Edit, Named, STEP},
    math::{BinaryPolynomial as Polynomial, Matrix, PrimeField},
    notation::{
        polynomial::{self, Powers},
        tex, words,
    },
    solution::{Answer, Formula, Table, Worked},
    text::{Text, Tone, digits, math, t},
    topics::codes::{fields::MAX_MATRIX_LENGTH, formulas::corrects_formula},
};

/// The longest xⁿ + 1 that is factored.
pub const MAX_FACTORED: usize = 255;
/// The longest code whose matrices are typeset. Longer ones are tables of words.
const MAX_TYPESET: usize = 15;

/// Opens the plain code of another generator, if the page takes it.
pub fn pick(generator: Polynomial, n: usize, letter: char) -> Option<Edit> {
    let code = CyclicCode::new(generator, n)?;
    let edit = Edit::set(GENERATOR, polynomial::plain(code.generator(), letter)).and(LENGTH, n);
    let stale = [&MESSAGE as &dyn Named, &TEXT, &PRESET, &INIT, &REFLECT, &XOROUT, &STEP];
    Some(stale.into_iter().fold(edit, |edit, field| edit.and(field, "")))
}

pub fn factors(work: &mut Worked, problem: &Rc<Problem>) {
    let (code, letter) = (&problem.code, problem.letter);
    let (n, generator) = (code.n(), code.generator());
    let (check, rest) = code.cycle().div_rem(generator);
    let cycle = problem.latex(&code.cycle());
    work.say(t!(
        "cyclic.cycle.size",
        degree = code.redundancy(),
        n = n,
        k = code.k(),
        cycle = math(&cycle)
    ));
    work.answers.extend([
        Answer::count("n", n),
        Answer::count("k", code.k()),
        Answer::flag("is_cyclic", code.is_cyclic()),
    ]);
    if rest.degree().is_none() {
        work.say(t!("cyclic.cycle.yes")).formula(
            Formula::of(format!("h({letter})"))
                .is(tex::ratio(&cycle, format!("g({letter})")))
                .comes_to(problem.latex(&check)),
        );
    } else {
        work.formula(
            Formula::of(format!(r"({cycle})\bmod g({letter})")).comes_to(problem.latex(&rest)),
        )
        .say(t!("cyclic.cycle.no"));
    }
    if n > MAX_FACTORED {
        work.say(t!("cyclic.cycle.unfactored", limit = MAX_FACTORED));
        return;
    }
    let (factors, times) = Polynomial::factors_of_xn_plus_one(n);
    work.say(t!("cyclic.cycle.factors", cycle = math(cycle), times = times));
    let problem = problem.clone();
    let headers = vec![
        t!("cyclic.column.factor"),
        t!("cyclic.column.bits"),
        t!("cyclic.column.in-g"),
        t!("cyclic.column.pick"),
    ];
    work.table(Table::new(headers, factors.len(), move |row| {
        let (factor, generator) = (&factors[row], problem.code.generator());
        let (used, larger) = (factor.divides(generator), generator.times(factor));
        let offers = [
            (t!("cyclic.pick.alone"), Some(factor.clone())),
            (t!("cyclic.pick.times"), larger.divides(&problem.code.cycle()).then_some(larger)),
            (t!("cyclic.pick.without"), used.then(|| generator.div_rem(factor).0)),
        ];
        let buttons = offers.into_iter().filter_map(|(label, other)| {
            Some(label.button(pick(other.filter(|other| other != generator)?, n, letter)?))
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

/// Writes out G, its systematic form and H, and returns them under their names for other programs.
pub fn matrices(work: &mut Worked, problem: &Problem) -> Vec<(&'static str, Matrix)> {
    let (n, redundancy) = (problem.code.n(), problem.code.redundancy());
    if n > MAX_MATRIX_LENGTH {
        work.say(t!("cyclic.matrices.large", limit = MAX_MATRIX_LENGTH));
        return Vec::new();
    }
    let columns: Vec<u64> = problem.code.single_syndromes().collect();
    let checks = Matrix::from_fn(PrimeField::BINARY, redundancy, n, |row, column| {
        (columns[power_at(problem, column, n)] >> power_at(problem, row, redundancy) & 1) as u32
    });
    let matrices = [generator_matrix(problem, false), generator_matrix(problem, true), checks];
    let named = ["G", r"G_{\mathrm{sys}}", "H"].into_iter().zip(matrices.clone());
    work.say(t!("cyclic.matrices.method", remainder = math(problem.in_variable(r"x^i\bmod g(x)"))));
    if n <= MAX_TYPESET {
        work.formulas(named.map(|(name, matrix)| {
            let entries = matrix.rows().iter().map(|row| row.iter().map(u32::to_string));
            Formula::of(name).comes_to(tex::matrix(entries))
        }));
    } else {
        for (name, matrix) in named {
            work.table(Table::new(vec![math(name)], matrix.height(), move |row| {
                vec![digits(words::plain(PrimeField::BINARY, &matrix.rows()[row]))]
            }));
        }
    }
    ["G", "G_systematic", "H"].into_iter().zip(matrices).collect()
}

pub fn distance(work: &mut Worked, problem: &Problem) {
    if let Ok(distance) = problem.distance {
        work.say(t!("cyclic.distance", d = distance, detects = distance - 1))
            .formula(corrects_formula(distance))
            .give(Answer::count("d_min", distance));
    }
}

/// Returns the codeword.
pub fn encoding(work: &mut Worked, problem: &Rc<Problem>, message: &Polynomial) -> Polynomial {
    let (code, redundancy) = (&problem.code, problem.code.redundancy());
    let (shifted, shift) = (message.shifted(redundancy), format!("x^{{{redundancy}}}m(x)"));
    let codeword = |systematic: bool| {
        let rule = if systematic { &format!("{shift} + b(x)") } else { r"m(x)\,g(x)" };
        problem.formula("c(x)", rule, &problem.encode(message, systematic))
    };
    work.formula(Formula::of(problem.in_variable("m(x)")).is(problem.latex(message)));
    let other = if problem.systematic {
        work.say(t!("cyclic.encode.systematic", zeros = redundancy))
            .formula(Formula::of(problem.in_variable(&shift)).comes_to(problem.latex(&shifted)));
        if let Some(table) = Division::new(problem, Dividend::Message).table() {
            work.table(table);
        }
        work.formula(problem.formula(
            "b(x)",
            &format!(r"{shift}\bmod g(x)"),
            &code.syndrome(&shifted),
        ));
        t!("cyclic.encode.or-product")
    } else {
        work.say(t!("cyclic.encode.product"));
        t!("cyclic.encode.or-systematic")
    };
    work.formula(codeword(problem.systematic)).say(other).formula(codeword(!problem.systematic));
    problem.encode(message, problem.systematic)
}
