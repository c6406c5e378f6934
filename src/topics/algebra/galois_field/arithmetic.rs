//! The working of each operation: on exponents where α generates the field, and otherwise on polynomials.

use crate::{
    math::{ALPHA, Element},
    notation::{polynomial, show, tex},
    solution::{Answer, Formula, Table, Worked},
    text::{Text, digits, math, t},
    topics::algebra::{
        reading::{Expression, Operation},
        writing::{Spelling, Writer, as_polynomial, bits, terms, terms_latex},
    },
};

/// The later operations of an expression are tabled, since in a large field one may take several lines.
pub const MAX_WORKED_OPERATIONS: usize = 16;

/// Equal things in a row. Of two that are written alike only one stands, and the last is the result.
fn chain(mut sides: Vec<String>, is_answer: bool) -> Option<Formula> {
    sides.dedup();
    let [first, steps @ .., last] = &sides[..] else { return None };
    let line = steps.iter().fold(Formula::of(first), |line, step| line.is(step));
    Some(if is_answer { line.gives(last) } else { line.comes_to(last) })
}

fn in_terms(element: Element) -> String {
    terms_latex(&as_polynomial(element))
}

fn in_bits(writer: &Writer, element: Element) -> String {
    format!("{{{}}}_2", bits(writer.field.modulus(), element))
}

/// The form in which the field is multiplied.
fn operand(writer: &Writer, element: Element) -> String {
    if writer.field.is_primitive() { writer.power_latex(element) } else { in_terms(element) }
}

/// As [`operand`], in brackets if it is a sum.
fn factor(writer: &Writer, element: Element) -> String {
    let written = operand(writer, element);
    if written.contains('+') { format!("({written})") } else { written }
}

/// The generator to the power `written`, which comes to `total`, and then that modulo n.
fn on_exponents(writer: &Writer, written: String, total: i128) -> Vec<String> {
    let n = writer.field.cycle();
    let mut sides = vec![writer.raised_latex(written)];
    if !(0..n as i128).contains(&total) {
        sides.push(writer.raised_latex(format!(r"{total} \bmod {n}")));
    }
    sides
}

/// The product of two polynomials in α, and its division by p(α), which is 0.
fn on_polynomials(writer: &Writer, a: Element, b: Element) -> Vec<String> {
    let product = as_polynomial(a).times(&as_polynomial(b));
    let (quotient, remainder) = product.div_rem(&writer.field.modulus().polynomial());
    let mut sides = vec![terms_latex(&product)];
    if quotient.degree().is_some() {
        let times = match quotient.length() {
            1 => String::new(),
            _ => format!(r"({})\,", terms_latex(&quotient)),
        };
        sides.push(format!(r"{times}p(\alpha) + {}", terms_latex(&remainder)));
    }
    sides
}

/// An operation as it is asked, each stage of its working, and its result.
fn sides(writer: &Writer, operation: Operation, result: Element) -> Vec<String> {
    let (field, is_primitive) = (&writer.field, writer.field.is_primitive());
    let logs = |a, b| field.log(a).zip(field.log(b)).map(|(i, j)| (i as i128, j as i128));
    let times = |a, b| format!(r"{} \cdot {}", factor(writer, a), factor(writer, b));
    let (asked, stages) = match operation {
        Operation::Number => (result.to_string(), vec![in_bits(writer, result)]),
        Operation::Sum(a, b) => {
            let both = format!(r"{} \oplus {}", in_bits(writer, a), in_bits(writer, b));
            let asked = format!("{} + {}", factor(writer, a), factor(writer, b));
            (asked, vec![both, in_bits(writer, result)])
        }
        Operation::Product(a, b) => {
            let stages = match logs(a, b) {
                Some((i, j)) if is_primitive => on_exponents(writer, format!("{i}+{j}"), i + j),
                _ => on_polynomials(writer, a, b),
            };
            (times(a, b), stages)
        }
        Operation::Quotient(a, b) => {
            let stages = match logs(a, b).zip(field.inverse(b)) {
                Some(((i, j), _)) if is_primitive => {
                    on_exponents(writer, format!("{i}-{j}"), i - j)
                }
                Some((_, inverse)) if a != 1 => {
                    [vec![times(a, inverse)], on_polynomials(writer, a, inverse)].concat()
                }
                _ => Vec::new(),
            };
            (tex::ratio(operand(writer, a), operand(writer, b)), stages)
        }
        Operation::Power(a, exponent) => {
            let base = match operand(writer, a) {
                base if a > ALPHA => format!("({base})"),
                base => base,
            };
            let mut stages = field.log(a).map_or(Vec::new(), |log| {
                let written = match (log, exponent) {
                    (1, _) => exponent.to_string(),
                    (_, ..0) => format!(r"{log} \cdot ({exponent})"),
                    _ => format!(r"{log} \cdot {exponent}"),
                };
                on_exponents(writer, written, log as i128 * i128::from(exponent))
            });
            stages.push(writer.power_latex(result));
            (format!("{base}^{{{exponent}}}"), stages)
        }
    };
    [vec![asked], stages, vec![operand(writer, result)]].concat()
}

/// Whether an operation only spells an element, as α⁵ or α + 1 may.
fn is_spelling(writer: &Writer, operation: Operation) -> bool {
    let field = &writer.field;
    let written = if field.is_primitive() { field.cycle() } else { field.modulus().degree() };
    match operation {
        Operation::Power(ALPHA, exponent) => (0..written as i64).contains(&exponent),
        Operation::Sum(a, b) => !field.is_primitive() && a & b == 0,
        _ => false,
    }
}

/// Ends a question in its answer, as a polynomial and as a number too.
fn conclude(
    work: &mut Worked,
    writer: &Writer,
    key: &'static str,
    mut sides: Vec<String>,
    result: Element,
) {
    sides.extend([operand(writer, result), in_terms(result), result.to_string()]);
    work.formulas(chain(sides, true)).give(writer.answer(key, result));
}

/// Euclid's algorithm, which finds an inverse where no table of exponents does.
/// `inverted` holds the elements that the question has inverted so far.
fn euclid(work: &mut Worked, writer: &Writer, element: Element, inverted: &mut Vec<Element>) {
    if writer.field.is_primitive() || element <= 1 || inverted.contains(&element) {
        return;
    }
    let steps = writer.field.euclid(element);
    let headers = vec![
        t!("galois-field.column.quotient"),
        t!("galois-field.column.remainder"),
        t!("galois-field.column.multiplier"),
    ];
    let table = Table::new(headers, steps.len(), move |row| {
        let cells = [&steps[row].quotient, &steps[row].remainder, &steps[row].multiplier];
        Vec::from(cells.map(|cell| Text::from(polynomial::shown(cell, 'α'))))
    });
    let method = match inverted.is_empty() {
        true => t!("galois-field.euclid", element = terms(element)),
        false => t!("galois-field.euclid.again", element = terms(element)),
    };
    work.say(method).table(table);
    inverted.push(element);
}

/// A row for each operation, with its result.
fn operation_table(writer: &Writer, operations: Vec<(Operation, Element)>) -> Table {
    let headers = vec![
        t!("galois-field.column.operation"),
        t!("galois-field.column.result"),
        t!("galois-field.column.bits"),
    ];
    let writer = writer.clone();
    Table::new(headers, operations.len(), move |row| {
        let ((operation, result), shown) = (operations[row], |element| writer.shown(element));
        let asked = match operation {
            Operation::Number => result.to_string(),
            Operation::Sum(a, b) => format!("{} + {}", shown(a), shown(b)),
            Operation::Product(a, b) => format!("{} · {}", shown(a), shown(b)),
            Operation::Quotient(a, b) => format!("{} / {}", shown(a), shown(b)),
            Operation::Power(a, exponent) => show::raised(&format!("({})^{exponent}", shown(a))),
        };
        vec![asked.into(), shown(result).into(), digits(bits(writer.field.modulus(), result))]
    })
}

pub fn value(work: &mut Worked, writer: &Writer, expression: &Expression) {
    work.say(match writer.field.is_primitive() {
        true => t!("galois-field.value.exponents", n = writer.field.cycle()),
        false => t!("galois-field.value.polynomials"),
    });
    let (mut operations, mut inverted) = (Vec::new(), Vec::new());
    for &(operation, result) in &expression.operations {
        if !(operations.contains(&(operation, result)) || is_spelling(writer, operation)) {
            operations.push((operation, result));
        }
    }
    let rest = operations.split_off(operations.len().min(MAX_WORKED_OPERATIONS));
    for (operation, result) in operations {
        if let Operation::Quotient(_, divisor) = operation {
            euclid(work, writer, divisor, &mut inverted);
        }
        let mut sides = sides(writer, operation, result);
        if writer.spelling == Spelling::Numbers && operation != Operation::Number {
            sides.push(result.to_string());
        }
        work.formulas(chain(sides, false));
    }
    if !rest.is_empty() {
        work.say(t!("galois-field.value.rest", count = rest.len()))
            .table(operation_table(writer, rest));
    }
    let whole = vec!["E".to_owned(), expression.term.latex.clone()];
    conclude(work, writer, "value", whole, expression.term.value);
}

/// One operation on the chosen elements, under its name.
fn single(
    work: &mut Worked,
    writer: &Writer,
    key: &'static str,
    name: &str,
    operation: Operation,
    result: Element,
) {
    let sides = [vec![name.to_owned()], sides(writer, operation, result)].concat();
    conclude(work, writer, key, sides, result);
}

pub fn sum(work: &mut Worked, writer: &Writer, (u, v): (Element, Element)) {
    work.say(t!("galois-field.sum.method"));
    single(work, writer, "sum", "u + v", Operation::Sum(u, v), u ^ v);
}

pub fn product(work: &mut Worked, writer: &Writer, (u, v): (Element, Element)) {
    work.say(match writer.field.is_primitive() {
        _ if u == 0 || v == 0 => t!("galois-field.product.zero"),
        true => t!("galois-field.product.exponents", n = writer.field.cycle()),
        false => t!("galois-field.product.polynomials"),
    });
    single(work, writer, "product", "uv", Operation::Product(u, v), writer.field.mul(u, v));
}

pub fn inverse(work: &mut Worked, writer: &Writer, u: Element) {
    let Some(inverse) = writer.field.inverse(u) else {
        work.say(t!("galois-field.inverse.zero"));
        return;
    };
    let mut sides = vec!["u^{-1}".to_owned()];
    if let Some(log) = writer.field.log(u).filter(|_| writer.field.is_primitive()) {
        let n = writer.field.cycle();
        work.say(t!(
            "galois-field.inverse.method",
            u = math(writer.raised_latex(log)),
            i = log,
            n = n
        ));
        sides.extend([writer.raised_latex("n-i"), writer.raised_latex(format!("{n}-{log}"))]);
    }
    euclid(work, writer, u, &mut Vec::new());
    conclude(work, writer, "inverse", sides, inverse);
}

pub fn order(work: &mut Worked, writer: &Writer, u: Element) {
    let Some((order, log)) = writer.field.order(u).zip(writer.field.log(u)) else {
        work.say(t!("galois-field.order.zero"));
        return;
    };
    let n = writer.field.cycle();
    let gcd = tex::gcd();
    let line = Formula::of(r"\operatorname{ord}(u)")
        .is(tex::ratio("n", format!("{gcd}(n, i)")))
        .is(tex::ratio(n, format!("{gcd}({n}, {log})")))
        .is(tex::ratio(n, n / order));
    work.say(t!("galois-field.order.method", u = math(writer.raised_latex(log)), i = log, n = n))
        .formula(line.gives(order))
        .give(Answer::count("order", order));
    if order == n {
        work.say(t!("galois-field.order.primitive"));
    }
}
