//! The working from a received word to its locator: the syndromes, the erasures, and the chosen algorithm.

use std::rc::Rc;

use super::{
    code_problem::{Problem, Stage},
    words::{Format, SHOWN_TERMS},
    writing::{bits, ending, nonzero_terms, sum_text},
};
use crate::{
    coding::algebraic::{Division, Family, Iteration, Location, Trace},
    math::Element,
    notation::{show, tex},
    solution::{Formula, Relation, Table, Worked},
    text::{Text, math, t},
};

/// More syndromes than this, or modified syndromes or error values, are worked in a table.
pub const MAX_LINES: usize = 12;
/// Peterson's matrices are written out up to this size.
pub const MAX_SHOWN_MATRIX: usize = 6;
/// A sum of up to this many terms is written at every stage of its working.
pub const FEW_TERMS: usize = 8;
/// Elements of up to this many bits are added as bits.
const MAX_ADDED_BITS: usize = 6;

/// The letters of the sequence that the algorithm is given and of the locator that it finds.
pub fn letters(problem: &Problem) -> (char, char) {
    if problem.decoding.erased.is_empty() { ('S', 'Λ') } else { ('T', 'σ') }
}

fn letter_latex(letter: char) -> &'static str {
    if letter == 'Λ' { r"\Lambda" } else { r"\sigma" }
}

/// The terms of a polynomial at `x`, each worked out.
pub fn terms_at(format: &Format, terms: &[(usize, Element)], x: Element) -> Vec<Element> {
    let field = &format.writer.field;
    let log = field.log(x).unwrap_or_default();
    terms.iter().map(|&(power, own)| field.mul(own, field.exp(log * power))).collect()
}

/// A sum of elements, for a table.
pub fn added(format: &Format, elements: &[Element]) -> Text {
    let shown = elements.iter().map(|&element| format.writer.shown(element));
    sum_text(shown, 2 * FEW_TERMS).into()
}

/// Lights the row that `row` finds for the current stage.
pub fn following(
    table: Table,
    problem: &Rc<Problem>,
    row: impl Fn(Stage) -> Option<usize> + 'static,
) -> Table {
    let problem = problem.clone();
    table.with_focus(move |step| row(problem.stage(step)))
}

pub fn syndromes(work: &mut Worked, problem: &Rc<Problem>) {
    let Problem { code, format, decoding, .. } = &**problem;
    let (word, count) = (problem.filled(), code.syndrome_count());
    work.say(t!("algebra.syndromes.method", b = code.design().first_root, count = count));
    if !decoding.erased.is_empty() {
        work.say(t!("algebra.syndromes.erased"));
    }
    work.formula(Formula::of("r(x)").is(format.word_latex(&word)));
    let terms = format.ordered(&nonzero_terms(&word));
    if count <= MAX_LINES {
        if (0..count).any(|index| halved(problem, index).is_some()) {
            work.say(t!("algebra.syndromes.squares"));
        }
        work.formulas((0..count).map(|index| syndrome(problem, &terms, index)));
    } else {
        let own = problem.clone();
        let row = move |index: usize| {
            let root = own.code.field().exp(own.code.design().exponent(index));
            vec![
                (index + 1).into(),
                own.format.writer.power(root).into(),
                added(&own.format, &terms_at(&own.format, &terms, root)),
                own.format.writer.shown(own.decoding.syndromes[index]).into(),
            ]
        };
        let headers =
            vec!["j".into(), t!("algebra.column.root"), t!("algebra.column.terms"), "S".into()];
        let lit = |stage| if let Stage::Syndrome(index) = stage { Some(index) } else { None };
        work.table(following(Table::new(headers, count, row), problem, lit));
    }
    format.give_list(work, "syndromes", &decoding.syndromes);
}

/// The earlier syndrome of a binary word whose square this one is.
fn halved(problem: &Problem, index: usize) -> Option<usize> {
    let (design, cycle) = (problem.code.design(), problem.code.field().cycle());
    let is_half = |&other: &usize| 2 * design.exponent(other) % cycle == design.exponent(index);
    (0..index).find(is_half).filter(|_| design.family == Family::Bch)
}

fn syndrome(problem: &Problem, terms: &[(usize, Element)], index: usize) -> Formula {
    let Problem { code, format, decoding, .. } = problem;
    let (writer, exponent) = (&format.writer, code.design().exponent(index));
    let (root, modulus) = (code.field().exp(exponent), code.field().modulus());
    let mut steps = vec![format!("r({})", writer.power_latex(root))];
    if let Some(half) = halved(problem, index) {
        steps.push(format!("S_{{{}}}^2", half + 1));
        steps.push(format!("({})^2", writer.latex(decoding.syndromes[half])));
    } else {
        let values = terms_at(format, terms, root);
        let unreduced = |&(power, own): &(usize, Element)| match (power * exponent, own) {
            (0, _) => writer.latex(own),
            (raising, 1) => writer.raised_latex(raising),
            (raising, _) => {
                format!(r"{} \cdot {}", writer.latex(own), writer.raised_latex(raising))
            }
        };
        if terms.len() <= 2 * FEW_TERMS {
            steps.push(tex::sum(terms.iter().map(unreduced), SHOWN_TERMS));
        }
        steps.push(tex::sum(values.iter().map(|&value| writer.latex(value)), SHOWN_TERMS));
        if (2..=FEW_TERMS).contains(&terms.len()) && modulus.degree() <= MAX_ADDED_BITS {
            let words: Vec<_> = values.iter().map(|&value| bits(modulus, value)).collect();
            steps.extend([words.join(r" \oplus "), bits(modulus, decoding.syndromes[index])]);
        }
    }
    let result = writer.latex(decoding.syndromes[index]);
    steps.dedup();
    steps.pop_if(|last| *last == result);
    steps.into_iter().fold(Formula::of(format!("S_{{{}}}", index + 1)), Formula::is).gives(result)
}

pub fn locator(work: &mut Worked, problem: &Rc<Problem>) {
    let Problem { code, format, decoding, .. } = &**problem;
    let Some(location) = &decoding.location else {
        let (count, most) = (decoding.erased.len(), code.syndrome_count());
        work.say(t!("algebra.failure.erasures", count = count, most = most));
        return;
    };
    work.say(t!("algebra.locator.method"));
    if !decoding.erased.is_empty() {
        erasures(work, problem, location);
    }
    match &location.trace {
        _ if location.modified_syndromes.is_empty() => {}
        Trace::Iterations(rows) => berlekamp_massey(work, problem, location, rows),
        Trace::Divisions(rows) => euclid(work, problem, rows),
        Trace::Determinants(tried) => peterson(work, problem, location, tried),
    }
    let (Some(errors), Some(search)) = (&location.error_locator, &decoding.search) else { return };
    let mut line = Formula::of(r"\Lambda(x)");
    if !decoding.erased.is_empty() {
        work.formula(Formula::of(r"\sigma(x)").comes_to(format.latex(errors)));
        line = line.is(r"\sigma(x)\,\Gamma(x)");
    }
    if decoding.outcome().is_ok() {
        work.formula(ending(line, format.latex(&search.locator)));
        format.give_list(work, "locator", &search.locator);
    } else {
        work.formula(line.comes_to(format.latex(&search.locator)));
    }
}

fn erasures(work: &mut Worked, problem: &Rc<Problem>, location: &Location) {
    let Problem { code, format, decoding, .. } = &**problem;
    let (count, modified) = (decoding.erased.len(), &location.modified_syndromes);
    let factor = |&at: &usize| format!("({})", format.latex(&[1, code.field().exp(at)]));
    let mut factors: Vec<_> = decoding.erased.iter().take(4).map(factor).collect();
    factors.extend((count > 4).then(|| r"\cdots".to_owned()));
    let gamma = Formula::of(r"\Gamma(x)").is(factors.join(r"\,"));
    work.say(t!("algebra.erasures.method"))
        .formula(gamma.comes_to(format.latex(&location.erasure_locator)));
    if modified.is_empty() {
        work.say(t!("algebra.erasures.all"));
        return;
    }
    let line = |(index, &value): (usize, &Element)| {
        let used = &decoding.syndromes[..=count + index];
        let products = products(&location.erasure_locator, used);
        let sum = tex::sum(products.map(|[a, b]| product_latex(format, a, b)), FEW_TERMS);
        Formula::of(format!("T_{{{}}}", index + 1)).is(sum).comes_to(format.writer.latex(value))
    };
    work.say(t!("algebra.erasures.modified", count = count, left = modified.len())).formula(
        Formula::of("T_j").is(format!(r"\sum_{{i=0}}^{{{count}}} \Gamma_i\,S_{{j+{count}-i}}")),
    );
    if modified.len() <= MAX_LINES {
        work.formulas(modified.iter().enumerate().map(line));
        return;
    }
    let (own, gamma, values) =
        (problem.clone(), location.erasure_locator.clone(), modified.clone());
    let row = move |index: usize| {
        let sum = products_text(&own.format, &gamma, &own.decoding.syndromes[..=count + index]);
        vec![Text::from(index + 1), sum.into(), own.format.writer.shown(values[index]).into()]
    };
    let headers = vec!["j".into(), t!("algebra.column.terms"), "T".into()];
    work.table(Table::new(headers, modified.len(), row));
}

/// Each coefficient with the syndrome that it meets, from the constant and the last syndrome.
fn products<'a>(
    polynomial: &'a [Element],
    syndromes: &'a [Element],
) -> impl Iterator<Item = [Element; 2]> + 'a {
    polynomial.iter().zip(syndromes.iter().rev()).map(|(&tap, &syndrome)| [tap, syndrome])
}

/// The sum of those products, for a table.
fn products_text(format: &Format, polynomial: &[Element], syndromes: &[Element]) -> String {
    let shown = |element| format.writer.shown(element);
    let product = |[a, b]: [Element; 2]| {
        if a == 1 { shown(b) } else { format!("{}·{}", shown(a), shown(b)) }
    };
    sum_text(products(polynomial, syndromes).map(product), FEW_TERMS)
}

fn product_latex(format: &Format, a: Element, b: Element) -> String {
    let latex = |element| format.writer.latex(element);
    if a == 1 { latex(b) } else { format!(r"{} \cdot {}", latex(a), latex(b)) }
}

fn row_of(stage: Stage) -> Option<usize> {
    if let Stage::Locating(row) = stage { Some(row) } else { None }
}

fn berlekamp_massey(
    work: &mut Worked,
    problem: &Rc<Problem>,
    location: &Location,
    rows: &[Iteration],
) {
    let (sequence, letter) = letters(problem);
    let (locator, count) = (letter_latex(letter), location.modified_syndromes.len());
    let length = rows[count].length;
    let (format, rows, syndromes) =
        (problem.format.clone(), rows.to_vec(), location.modified_syndromes.clone());
    let row = move |step: usize| {
        let (Iteration { discrepancy, locator, length, correction }, writer) =
            (&rows[step], &format.writer);
        let worked = step.checked_sub(1).map(|before| {
            let sum = products_text(&format, &rows[before].locator, &syndromes[..step]);
            let mut sides = vec![sum, writer.shown(*discrepancy)];
            sides.dedup();
            sides.join(" = ")
        });
        vec![
            step.into(),
            worked.unwrap_or_default().into(),
            format.polynomial(locator),
            (*length).into(),
            format.polynomial(correction),
        ]
    };
    let headers = vec![
        "j".into(),
        t!("algebra.column.discrepancy"),
        format!("{letter}(x)").into(),
        "L".into(),
        "B(x)".into(),
    ];
    let update = format!(r"{locator}(x) + \Delta\,x\,B(x)");
    work.say(t!("algebra.massey.method"))
        .formulas([
            Formula::of(r"\Delta").is(format!(r"\sum_i {locator}_i\,{sequence}_{{j-i}}")),
            Formula::of(format!("{locator}(x)")).then(Relation::Becomes, update),
        ])
        .say(t!("algebra.massey.length"))
        .table(following(Table::new(headers, count + 1, row), problem, row_of));
    if location.error_locator.is_none() {
        work.say(t!("algebra.massey.long", length = length, count = count));
    }
}

fn euclid(work: &mut Worked, problem: &Rc<Problem>, rows: &[Division]) {
    let ((sequence, letter), format) = (letters(problem), &problem.format);
    let (count, last) = (rows[0].remainder.len() - 1, &rows[rows.len() - 1].multiplier);
    let row = |(index, row): (usize, &Division)| {
        vec![
            show::number(index as f64 - 1.0).into(),
            if index < 2 { "".into() } else { format.polynomial(&row.quotient) },
            format.polynomial(&row.remainder),
            format.polynomial(&row.multiplier),
        ]
    };
    let headers =
        vec!["i".into(), t!("algebra.column.q"), t!("algebra.column.r"), t!("algebra.column.u")];
    let table = Table::listed(headers, rows.iter().enumerate().map(row).collect());
    let series =
        Formula::of(format!("{sequence}(x)")).is(format!(r"\sum_j {sequence}_j\,x^{{j-1}}"));
    work.formula(series.comes_to(format.latex(&rows[1].remainder)))
        .say(t!(
            "algebra.euclid.method",
            count = count,
            sequence = math(format!("{sequence}(x)")),
            half = count.div_ceil(2)
        ))
        .formulas([
            Formula::of("R_{i-2}(x)").is(r"Q_i(x)\,R_{i-1}(x) + R_i(x)"),
            Formula::of("U_i(x)").is(r"Q_i(x)\,U_{i-1}(x) + U_{i-2}(x)"),
        ])
        .table(following(table, problem, row_of));
    if last[0] == 0 {
        work.say(t!("algebra.euclid.no-constant"));
    } else {
        let scaled = format!(r"\frac{{1}}{{{}}}\,U(x)", format.writer.latex(last[0]));
        let line =
            Formula::of(format!("{}(x)", letter_latex(letter))).is(tex::ratio("U(x)", "U(0)"));
        work.say(t!("algebra.euclid.scale")).formula(line.is(scaled));
    }
}

fn peterson(
    work: &mut Worked,
    problem: &Rc<Problem>,
    location: &Location,
    tried: &[(usize, Element)],
) {
    let ((sequence, letter), format) = (letters(problem), &problem.format);
    let (syndromes, locator) = (&location.modified_syndromes, letter_latex(letter));
    let latex = |element: Element| format.writer.latex(element);
    // By Cramer's rule, one column gives way to the right-hand side.
    let matrix = |size: usize, replaced: Option<usize>| {
        let entry =
            |row, column| syndromes[row + if replaced == Some(column) { size } else { column }];
        tex::matrix((0..size).map(|row| (0..size).map(move |column| latex(entry(row, column)))))
    };
    let equation =
        format!(r"{locator}_1\,{sequence}_{{j+\nu-1}} + \cdots + {locator}_\nu\,{sequence}_j");
    work.say(t!("algebra.peterson.method"))
        .formula(Formula::of(format!(r"{sequence}_{{j+\nu}}")).is(equation));
    if tried.first().is_some_and(|&(size, _)| size > MAX_SHOWN_MATRIX) {
        let row = |&(size, value): &(usize, Element)| -> Vec<Text> {
            vec![size.into(), format.writer.shown(value).into()]
        };
        let table =
            Table::listed(vec!["ν".into(), "det M".into()], tried.iter().map(row).collect());
        work.table(following(table, problem, row_of));
    }
    for &(size, determinant) in tried.iter().filter(|&&(size, _)| size <= MAX_SHOWN_MATRIX) {
        let line = Formula::of(format!(r"\det M_{size}"));
        let written = format!(r"\det {}", matrix(size, None));
        let line = match (size, &syndromes[..]) {
            (1, _) => line.is(format!("{sequence}_1")),
            (2, &[first, second, third, ..]) => line.is(written).is(format!(
                "{} + {}",
                product_latex(format, first, third),
                product_latex(format, second, second)
            )),
            _ => line.is(written),
        };
        work.formula(line.comes_to(latex(determinant)));
    }
    let Some(&(size, determinant @ 1..)) = tried.last() else {
        work.say(t!("algebra.peterson.none"));
        return;
    };
    if size > MAX_SHOWN_MATRIX {
        work.say(t!("algebra.peterson.elimination", count = size));
        return;
    }
    let coefficient = |power: usize| {
        let own = location.error_locator.as_ref().and_then(|all| all.get(power)).copied();
        let above = problem.code.field().mul(own.unwrap_or(0), determinant);
        let mut line = Formula::of(format!("{locator}_{power}"));
        if size > 1 {
            let matrix = matrix(size, Some(size - power));
            line = line.is(format!(r"\frac{{1}}{{\det M_{size}}} \det {matrix}"));
        } else {
            line = line.is(tex::ratio(format!("{sequence}_2"), format!("{sequence}_1")));
        }
        line.is(tex::ratio(latex(above), latex(determinant))).comes_to(latex(own.unwrap_or(0)))
    };
    work.say(t!("algebra.peterson.cramer", count = size)).formulas((1..=size).map(coefficient));
}
