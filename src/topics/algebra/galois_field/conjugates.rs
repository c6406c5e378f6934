//! Cyclotomic cosets, and the minimal polynomials multiplied out.

use std::rc::Rc;

use super::{
    FIRST,
    construction::{polynomials, word},
};
use crate::{
    link::Edit,
    math::Element,
    notation::{polynomial, show},
    solution::{Answer, Formula, Row, Table, Worked},
    text::{Text, digits, t},
    topics::algebra::writing::{Writer, ending},
};

/// GF(64) has 13 minimal polynomials, which take some fifty lines.
pub const MAX_MULTIPLIED_DEGREE: usize = 6;

type Cosets = Rc<Vec<Vec<usize>>>;

fn braced(coset: &[usize]) -> Text {
    let members: Vec<String> = coset.iter().map(usize::to_string).collect();
    format!("{{{}}}", members.join(show::separator())).into()
}

fn listed(writer: &Writer, elements: &[Element]) -> Text {
    Text::join(elements.iter().map(|&element| writer.shown(element).into()), show::separator())
}

pub fn cosets(work: &mut Worked, writer: &Writer, cosets: &Cosets) {
    let (n, all, writer) = (writer.field.cycle(), cosets.clone(), writer.clone());
    let headers = vec![
        t!("galois-field.column.coset"),
        t!("galois-field.column.closes"),
        t!("galois-field.column.conjugates"),
    ];
    let row = move |row: usize| {
        let (least, last) = (all[row][0], all[row][all[row].len() - 1]);
        let cells = vec![
            braced(&all[row]),
            format!("2 · {last} mod {n} = {least}").into(),
            listed(&writer, &writer.field.conjugates(writer.field.exp(least))),
        ];
        Row { cells, key: Some(least as u64) }
    };
    work.say(t!("galois-field.cosets.method", n = n))
        .table(Table::new(headers, cosets.len(), row))
        .answer(Answer::list("cosets", cosets.to_vec(), |coset| braced(coset)));
}

/// Π (x + conjugate), with a line for each factor after the first.
fn multiplied_out(writer: &Writer, name: &str, element: Element) -> Vec<Formula> {
    let roots = writer.field.conjugates(element);
    let factor = |root| format!("({})", writer.polynomial_latex(&[root, 1]));
    let (mut product, mut lines) = (vec![element, 1], Vec::new());
    let mut so_far = factor(element);
    for (count, &root) in (2..).zip(&roots[1..]) {
        writer.field.add_root(&mut product, root);
        let (step, result) =
            (format!(r"{so_far}\,{}", factor(root)), writer.polynomial_latex(&product));
        so_far = format!("P_{{{count}}}(x)");
        lines.push(match count == roots.len() {
            true => ending(Formula::of(name).is(step), result),
            false => Formula::of(&so_far).is(step).comes_to(result),
        });
    }
    if lines.is_empty() {
        lines.push(Formula::of(name).gives(writer.polynomial_latex(&product)));
    }
    lines
}

pub fn of_element(work: &mut Worked, writer: &Writer, u: Element) {
    let (roots, minimal) = (writer.field.conjugates(u), writer.field.minimal_polynomial(u));
    let shown = polynomial::shown(&minimal, 'x');
    work.say(t!("galois-field.conjugates.method", roots = listed(writer, &roots)))
        .formulas(multiplied_out(writer, "M_u(x)", u))
        .give(Answer::new("minimal_polynomial", word(&minimal), |_| shown.into()));
}

pub fn minimal_polynomials(work: &mut Worked, writer: &Writer, cosets: &Cosets) {
    let field = &writer.field;
    let minimal: Vec<_> =
        cosets.iter().map(|coset| field.minimal_polynomial(field.exp(coset[0]))).collect();
    let answer = polynomials("minimal_polynomials", &minimal);
    work.say(t!("galois-field.minimal.method"));
    let is_small = field.modulus().degree() <= MAX_MULTIPLIED_DEGREE;
    let mut headers = vec![
        t!("galois-field.column.coset"),
        t!("galois-field.column.minimal"),
        t!("galois-field.column.bits"),
        t!("galois-field.column.order"),
    ];
    if is_small {
        for coset in cosets.iter() {
            let name = format!("M_{{{}}}(x)", coset[0]);
            work.formulas(multiplied_out(writer, &name, field.exp(coset[0])));
        }
    } else {
        work.say(t!("galois-field.minimal.many", count = cosets.len()));
        headers.push(t!("galois-field.column.working"));
    }
    let (all, own) = (cosets.clone(), writer.clone());
    let row = move |row: usize| {
        let root = own.field.exp(all[row][0]);
        let mut cells = vec![
            braced(&all[row]),
            polynomial::shown(&minimal[row], 'x').into(),
            digits(word(&minimal[row])),
            own.field.order(root).unwrap_or_default().into(),
        ];
        if !is_small {
            cells.push(t!("galois-field.multiply-out").button(Edit::set(FIRST, own.plain(root))));
        }
        Row { cells, key: Some(all[row][0] as u64) }
    };
    let cycle = format!("x{} + 1", show::superscript(field.cycle() as i32));
    work.say(t!("galois-field.minimal.cycle", cycle = cycle, n = field.cycle()))
        .table(Table::new(headers, cosets.len(), row))
        .answer(answer);
}
