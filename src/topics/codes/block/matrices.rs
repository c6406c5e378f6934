//! The working for G, H, their equations, and encoding.

use std::rc::Rc;

use super::{HEADLINE_SYMBOLS, problem::Source, study::Study};
use crate::{
    math::{Matrix, Reduction, RowOperation, Side, Symbol, weight},
    notation::tex,
    solution::{Answer, Solution, Table, Worked},
    text::{Text, Tone, math, t},
};

/// A matrix with more rows or columns than this is written a word a row.
const MAX_SPACED: usize = 16;
/// Up to this many row operations are each followed by the whole matrix.
const MAX_DRAWN_OPERATIONS: usize = 16;
/// Equations with more factors than this, in all, go in a table.
const MAX_EQUATION_FACTORS: usize = 256;

/// `matrix` as LaTeX, with `tone(row, column)` on its entries.
fn matrix_tex(
    study: &Study,
    matrix: &Matrix,
    tone: impl Fn(usize, usize) -> Option<Tone>,
) -> String {
    if matrix.width().max(matrix.height()) > MAX_SPACED {
        return tex::matrix(matrix.rows().iter().map(|row| [study.tex(row)]));
    }
    let entry = |row: usize, column: usize| {
        let symbol = matrix.rows()[row][column];
        tone(row, column).map_or_else(|| symbol.to_string(), |tone| tex::toned(tone, symbol))
    };
    let entry = &entry;
    tex::matrix(
        (0..matrix.height()).map(|row| (0..matrix.width()).map(move |column| entry(row, column))),
    )
}

pub fn plain_matrix(study: &Study, matrix: &Matrix) -> String {
    matrix_tex(study, matrix, |_, _| None)
}

/// A matrix as an answer, with the columns of its identity picked out.
fn matrix_answer(study: &Study, key: &'static str, matrix: &Matrix, identity: &[usize]) -> Answer {
    let rows: Vec<String> = matrix.rows().iter().map(|row| study.plain(row)).collect();
    Answer::new(key, rows, |rows| match rows.len() {
        0 => study.word(&[]),
        _ => math(matrix_tex(study, matrix, |_, column| {
            identity.contains(&column).then_some(Tone::Decided)
        })),
    })
}

/// An operation as LaTeX, and the rows that it changes.
fn describe(operation: RowOperation) -> (String, Vec<usize>) {
    let name = |row: usize| format!("R_{{{}}}", row + 1);
    match operation {
        RowOperation::Swap { row, other } => {
            (format!(r"{}\leftrightarrow {}", name(row), name(other)), vec![row, other])
        }
        RowOperation::Scale { row, factor } => {
            (format!(r"{0}\leftarrow {factor}{0}", name(row)), vec![row])
        }
        RowOperation::Add { row, factor, other } => {
            let factor = if factor == 1 { String::new() } else { factor.to_string() };
            (format!(r"{0}\leftarrow {0}+{factor}{1}", name(row), name(other)), vec![row])
        }
    }
}

fn row_operations(study: &Rc<Study>, section: &mut Worked, name: &str, reduction: Reduction) {
    let count = reduction.operations.len();
    if count == 0 {
        section.say(t!("block.form.already"));
        return;
    }
    let start = format!("{name}={}", plain_matrix(study, &reduction.start));
    if count <= MAX_DRAWN_OPERATIONS && reduction.start.width() <= MAX_SPACED {
        let step = |(index, &operation): (usize, &RowOperation)| {
            let (operation, changed) = describe(operation);
            let tone = |row, _| changed.contains(&row).then_some(Tone::Channel);
            format!(
                r"\overset{{{operation}}}{{\longrightarrow}}\;{}",
                matrix_tex(study, &reduction.after(index + 1), tone)
            )
        };
        section.say(t!("block.form.operations", count = count, q = study.q()));
        section
            .formulas([start].into_iter().chain(reduction.operations.iter().enumerate().map(step)));
        return;
    }
    let study = study.clone();
    let headers =
        vec![t!("block.column.step"), t!("block.column.operation"), t!("block.column.new-rows")];
    section.say(t!("block.form.operations", count = count, q = study.q())).formula(start);
    section.table(Table::new(headers, count, move |index| {
        let ((operation, changed), after) =
            (describe(reduction.operations[index]), reduction.after(index + 1));

        vec![(index + 1).into(), math(operation), study.word(&after.rows()[changed[0]])]
    }));
}

/// The shapes of G and H, if the identity stands whole at the side asked for.
fn shapes(study: &Study) -> Option<[String; 2]> {
    let (code, form) = (study.code(), study.problem.given.form);
    let sign = if study.q() == 2 { "" } else { "-" };
    let generator = [format!("I_{{{}}}", code.k()), "P".to_owned()];
    let check = [format!(r"{{{sign}P^{{\mathsf{{T}}}}}}"), format!("I_{{{}}}", code.redundancy())];
    let joined = |[first, second]: [String; 2]| {
        let (left, right) = if form == Side::Left { (first, second) } else { (second, first) };
        format!(r"[\,{left}\mid {right}\,]")
    };
    code.systematic_generator().shows_identity(form).then(|| [generator, check].map(joined))
}

pub fn systematic_form(study: &Rc<Study>, solution: &mut Solution) {
    let (code, given) = (study.code(), &study.problem.given);
    let section = solution.section(t!("block.form.title"));
    let (n, k) = (code.n(), code.k());
    section.say(match given.source {
        Source::Generator => t!("block.form.from-generator", n = n, k = k),
        Source::ParityCheck => t!("block.form.from-checks", n = n, k = k, checks = n - k),
        Source::Codewords => {
            t!("block.form.from-codewords", k = k, count = math(format!("{}^{{{k}}}", study.q())))
        }
        Source::Equations => t!("block.form.from-equations", n = n, k = k),
    });
    let sign = if (1000 * k).is_multiple_of(n) { "=" } else { r"\approx" };
    let rate = tex::number(k as f64 / n as f64);
    section.formula(format!(r"R = \frac{{k}}{{n}} = {} {sign} {rate}", tex::ratio(k, n)));
    match given.source {
        Source::Equations => {}
        Source::ParityCheck => row_operations(
            study,
            section,
            "H",
            Reduction::new(code.parity_check(), given.form.opposite()),
        ),
        _ => row_operations(study, section, "G", Reduction::new(&given.matrix, given.form)),
    }
    section.say(match shapes(study) {
        Some([generator, check]) if given.source == Source::ParityCheck => {
            t!("block.form.from-shape", check = math(check), generator = math(generator))
        }
        Some([generator, _]) => t!("block.form.shape", generator = math(generator)),
        None => {
            let columns = code.information_set().iter().map(|&column| study.number(column).into());
            t!("block.form.scattered", count = k, columns = Text::join(columns, ", "))
        }
    });
    section.answer(matrix_answer(
        study,
        "G_systematic",
        code.systematic_generator(),
        code.information_set(),
    ));
}

/// One equation for each row of `factors`, in the symbols called `letter`.
fn equations(
    study: &Rc<Study>,
    section: &mut Worked,
    factors: Matrix,
    letter: char,
    write: impl Fn(usize, String) -> String + 'static,
) {
    let (study, count, size) =
        (study.clone(), factors.height(), factors.height() * factors.width());
    let equation = move |row: usize| {
        let name = |at| format!("{letter}_{{{}}}", study.number(at));
        write(study.number(row), study.combination(&factors.rows()[row], name))
    };
    if size <= MAX_EQUATION_FACTORS {
        section.formulas((0..count).map(equation));
    } else {
        section.table(Table::new(vec![t!("block.column.equation")], count, move |row| {
            vec![math(equation(row))]
        }));
    }
}

pub fn parity_checks(study: &Rc<Study>, solution: &mut Solution) {
    let (code, given) = (study.code(), study.problem.given.source == Source::ParityCheck);
    let check = code.parity_check();
    let section = solution.section(t!("block.checks.title"));
    section.say(match shapes(study) {
        _ if code.redundancy() == 0 => t!("block.checks.none"),
        _ if given => t!("block.checks.given"),
        Some([_, shape]) => t!("block.checks.shape", check = math(format!("H = {shape}"))),
        None => t!("block.checks.scattered"),
    });
    let identity: Vec<usize> =
        (0..code.n()).filter(|at| !given && !code.information_set().contains(at)).collect();
    section.answer(matrix_answer(study, "H", check, &identity));
    if code.redundancy() > 0 {
        section.say(t!("block.checks.transpose"));
        section.formula(format!(r"H^{{\mathsf{{T}}}}={}", plain_matrix(study, &check.transpose())));
        section.say(t!("block.checks.equations", q = study.q()));
        equations(study, section, check.clone(), 'c', |_, sum| format!("{sum} = 0"));
    }
}

/// A word times a matrix, written out as a sum of the matrix's rows where that stays readable.
pub fn product(study: &Study, word: &[Symbol], matrix: &Matrix, row_name: char) -> String {
    let named = study.combination(word, |row| format!("{row_name}_{{{}}}", study.number(row)));
    let terms = weight(word);
    if terms < 2 || terms * matrix.width() > 4 * HEADLINE_SYMBOLS {
        return named;
    }
    format!("{named} = {}", study.combination(word, |row| study.tex(&matrix.rows()[row])))
}

pub fn encoding(study: &Rc<Study>, solution: &mut Solution) {
    let generator = study.code().generator();
    let section = solution.section(t!("block.encode.title"));
    section.say(match study.problem.given.source {
        Source::Generator => t!("block.encode.given"),
        _ => t!("block.encode.systematic"),
    });
    equations(study, section, generator.transpose(), 'm', |number, sum| {
        format!("c_{{{number}}} = {sum}")
    });
    if let (Some(message), Some(sent)) = (&study.problem.message, &study.sent) {
        section.say(t!("block.encode.message", message = study.word(message)));
        section.formula(format!(
            "c = mG = {} = {}",
            product(study, message, generator, 'g'),
            tex::toned(Tone::Sent, study.tex(sent))
        ));
    }
    if let Some(answer) = study.codeword_answer().filter(|_| study.code().n() > HEADLINE_SYMBOLS) {
        section.answer(answer);
    }
}
