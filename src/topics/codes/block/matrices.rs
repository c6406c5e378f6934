//! The working for G, H, their equations, and encoding.

use std::rc::Rc;

use num_integer::gcd;

use super::{HEADLINE_SYMBOLS, analysis::Analysis, hamming, problem::Source};
use crate::{
    math::{Matrix, Reduction, RowOperation, Side, Symbol, weight},
    notation::tex,
    solution::{Answer, Formula, Relation, Table, Worked},
    text::{Text, Tone, digits, math, t},
};

/// A matrix with more rows or columns than this is written a word a row.
const MAX_SPACED: usize = 16;
/// Up to this many row operations are each followed by the whole matrix.
const MAX_DRAWN_OPERATIONS: usize = 16;
/// Equations with more factors than this, in all, go in a table.
const MAX_EQUATION_FACTORS: usize = 256;

/// `matrix` as LaTeX, with `tone(row, column)` on its entries.
fn matrix_tex(
    analysis: &Analysis,
    matrix: &Matrix,
    tone: impl Fn(usize, usize) -> Option<Tone>,
) -> String {
    if matrix.width().max(matrix.height()) > MAX_SPACED {
        return tex::matrix(matrix.rows().iter().map(|row| [analysis.tex(row)]));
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

pub fn plain_matrix(analysis: &Analysis, matrix: &Matrix) -> String {
    matrix_tex(analysis, matrix, |_, _| None)
}

/// A matrix as an answer, with the columns of its identity picked out.
fn matrix_answer(
    analysis: &Analysis,
    key: &'static str,
    matrix: &Matrix,
    identity: &[usize],
) -> Answer {
    let rows: Vec<String> = matrix.rows().iter().map(|row| analysis.plain(row)).collect();
    Answer::new(key, rows, |rows| match rows.len() {
        0 => analysis.word(&[]),
        _ => math(matrix_tex(analysis, matrix, |_, column| {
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

fn row_operations(work: &mut Worked, analysis: &Rc<Analysis>, name: &str, reduction: Reduction) {
    match reduction.operations.len() {
        0 => _ = work.say(t!("block.form.already")),
        count => {
            work.say(t!("block.form.operations", count = count, q = analysis.q()));
            elimination(work, analysis, name, reduction);
        }
    }
}

/// The matrix `name`, and what each operation makes of it.
pub fn elimination(work: &mut Worked, analysis: &Rc<Analysis>, name: &str, reduction: Reduction) {
    let count = reduction.operations.len();
    let start = Formula::of(name).is(plain_matrix(analysis, &reduction.start));
    if count <= MAX_DRAWN_OPERATIONS && reduction.start.width() <= MAX_SPACED {
        let step = |(index, &operation): (usize, &RowOperation)| {
            let (operation, changed) = describe(operation);
            let tone = |row, _| changed.contains(&row).then_some(Tone::Channel);
            let after = matrix_tex(analysis, &reduction.after(index + 1), tone);
            Formula::of(format!(r"\overset{{{operation}}}{{\longrightarrow}}")).ends(
                Relation::AfterArrow,
                after,
                None,
            )
        };
        work.formulas([start].into_iter().chain(reduction.operations.iter().enumerate().map(step)));
        return;
    }
    let analysis = analysis.clone();
    let headers =
        vec![t!("block.column.step"), t!("block.column.operation"), t!("block.column.new-rows")];
    work.formula(start);
    work.table(Table::new(headers, count, move |index| {
        let ((operation, changed), after) =
            (describe(reduction.operations[index]), reduction.after(index + 1));

        vec![(index + 1).into(), math(operation), analysis.word(&after.rows()[changed[0]])]
    }));
}

/// The shapes of G and H, if the identity stands whole at the side asked for.
fn shapes(analysis: &Analysis) -> Option<[String; 2]> {
    let (code, form) = (analysis.code(), analysis.problem.given.form);
    let sign = if analysis.q() == 2 { "" } else { "-" };
    let generator = [format!("I_{{{}}}", code.k()), "P".to_owned()];
    let check = [format!(r"{{{sign}P^{{\mathsf{{T}}}}}}"), format!("I_{{{}}}", code.redundancy())];
    let joined = |[first, second]: [String; 2]| {
        let (left, right) = if form == Side::Left { (first, second) } else { (second, first) };
        format!(r"[\,{left}\mid {right}\,]")
    };
    code.systematic_generator().shows_identity(form).then(|| [generator, check].map(joined))
}

pub fn systematic_form(work: &mut Worked, analysis: &Rc<Analysis>) {
    let (code, given) = (analysis.code(), &analysis.problem.given);
    let (n, k) = (code.n(), code.k());
    work.say(match given.source {
        Source::Generator => t!("block.form.from-generator", n = n, k = k),
        Source::ParityCheck => t!("block.form.from-checks", n = n, k = k, checks = n - k),
        Source::Codewords => {
            t!(
                "block.form.from-codewords",
                k = k,
                count = math(format!("{}^{{{k}}}", analysis.q()))
            )
        }
        Source::Equations => t!("block.form.from-equations", n = n, k = k),
        Source::Hamming => t!(
            "block.form.from-hamming",
            n = n,
            k = k,
            places = hamming::parity_places(n),
            checks = n - k
        ),
    });
    let relation = if (1000 * k).is_multiple_of(n) { Relation::Equals } else { Relation::About };
    let (rate, common) = (k as f64 / n as f64, gcd(k, n));
    work.formula(
        Formula::of("R").is(r"\frac{k}{n}").is(tex::ratio(k, n)).ends(relation, rate, None),
    );
    let fraction =
        if k == n { Text::from(1) } else { format!("{}/{}", k / common, n / common).into() };
    work.answers.extend([
        Answer::count("n", n),
        Answer::count("k", k),
        Answer::new("rate", rate, |_| fraction),
    ]);
    match given.source {
        Source::Equations => {}
        Source::Hamming if given.form == Side::Right => {}
        Source::ParityCheck => row_operations(
            work,
            analysis,
            "H",
            Reduction::new(code.parity_check(), given.form.opposite()),
        ),
        _ => row_operations(work, analysis, "G", Reduction::new(&given.matrix, given.form)),
    }
    work.say(match shapes(analysis) {
        Some([generator, check]) if given.source == Source::ParityCheck => {
            t!("block.form.from-shape", check = math(check), generator = math(generator))
        }
        Some([generator, _]) => t!("block.form.shape", generator = math(generator)),
        None if given.source == Source::Hamming && given.form == Side::Right => {
            t!("block.form.hamming")
        }
        None => {
            let columns =
                code.information_set().iter().map(|&column| analysis.number(column).into());
            t!("block.form.scattered", count = k, columns = Text::join(columns, ", "))
        }
    });
    work.answer(matrix_answer(
        analysis,
        "G_systematic",
        code.systematic_generator(),
        code.information_set(),
    ));
}

/// One equation for each row of `factors`, in the symbols called `letter`.
fn equations(
    work: &mut Worked,
    analysis: &Rc<Analysis>,
    factors: Matrix,
    letter: char,
    write: impl Fn(usize, String) -> Formula + 'static,
) {
    let (analysis, count, size) =
        (analysis.clone(), factors.height(), factors.height() * factors.width());
    let equation = move |row: usize| {
        let name = |at| format!("{letter}_{{{}}}", analysis.number(at));
        write(analysis.number(row), analysis.combination(&factors.rows()[row], name))
    };
    if size <= MAX_EQUATION_FACTORS {
        work.formulas((0..count).map(equation));
    } else {
        work.table(Table::new(vec![t!("block.column.equation")], count, move |row| {
            vec![math(equation(row).latex())]
        }));
    }
}

pub fn parity_checks(work: &mut Worked, analysis: &Rc<Analysis>) {
    let (code, source) = (analysis.code(), analysis.problem.given.source);
    let given = matches!(source, Source::ParityCheck | Source::Hamming);
    let check = code.parity_check();
    work.say(match shapes(analysis) {
        _ if code.redundancy() == 0 => t!("block.checks.none"),
        _ if source == Source::Hamming => t!("block.checks.hamming"),
        _ if given => t!("block.checks.given"),
        Some([_, shape]) => t!("block.checks.shape", check = math(format!("H = {shape}"))),
        None => t!("block.checks.scattered"),
    });
    let identity: Vec<usize> =
        (0..code.n()).filter(|at| !given && !code.information_set().contains(at)).collect();
    work.answer(matrix_answer(analysis, "H", check, &identity));
    if code.redundancy() > 0 {
        work.say(t!("block.checks.transpose"));
        work.formula(
            Formula::of(r"H^{\mathsf{T}}").comes_to(plain_matrix(analysis, &check.transpose())),
        );
        work.say(t!("block.checks.equations", q = analysis.q()));
        equations(work, analysis, check.clone(), 'c', |_, sum| Formula::of(sum).is(0));
    }
}

/// Goes on with a word times a matrix, written out as a sum of the matrix's rows where that stays readable.
pub fn sum_of_rows(
    line: Formula,
    analysis: &Analysis,
    word: &[Symbol],
    matrix: &Matrix,
    row_name: char,
) -> Formula {
    let named =
        analysis.combination(word, |row| format!("{row_name}_{{{}}}", analysis.number(row)));
    let terms = weight(word);
    if terms < 2 || terms * matrix.width() > 4 * HEADLINE_SYMBOLS {
        return line.is(named);
    }
    line.is(named).is(analysis.combination(word, |row| analysis.tex(&matrix.rows()[row])))
}

pub fn encoding(work: &mut Worked, analysis: &Rc<Analysis>) {
    let generator = analysis.code().generator();
    work.say(match analysis.problem.given.source {
        Source::Generator => t!("block.encode.given"),
        Source::Hamming => t!("block.encode.hamming"),
        _ => t!("block.encode.systematic"),
    });
    equations(work, analysis, generator.transpose(), 'm', |number, sum| {
        Formula::of(format!("c_{{{number}}}")).comes_to(sum)
    });
    if let (Some(message), Some(sent)) = (&analysis.problem.message, &analysis.sent) {
        hamming::parity_bits(work, analysis, sent);
        work.say(t!("block.encode.message", message = analysis.word(message)));
        let line = sum_of_rows(Formula::of("c").is("mG"), analysis, message, generator, 'g');
        work.formula(line.ends(Relation::Equals, analysis.tex(sent), Some(Tone::Sent)));
        let answer =
            Answer::new("codeword", analysis.plain(sent), |word| digits(word)).toned(Tone::Sent);
        work.place(answer, sent.len() <= HEADLINE_SYMBOLS);
    }
}
