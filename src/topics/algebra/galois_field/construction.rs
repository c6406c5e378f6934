//! Building the field: whether the polynomial is irreducible and primitive, and the table of powers.

use std::rc::Rc;

use super::problem::{Problem, coset_key};
use crate::{
    link::Edit,
    math::{ALPHA, BinaryPolynomial, Element, Modulus, prime_factors},
    notation::polynomial,
    solution::{Answer, Formula, Row, Step, Stepper, Table, Worked},
    text::{Text, digits, math, t},
    topics::algebra::{
        fields::{self, POLYNOMIAL},
        writing::{Writer, as_polynomial, bits, raised, terms, terms_latex},
    },
};

fn in_x(terms: &BinaryPolynomial) -> String {
    polynomial::shown(terms, 'x')
}

pub fn irreducible(work: &mut Worked, problem: &Problem) {
    let (p, m, size) =
        (problem.modulus.polynomial(), problem.modulus.degree(), problem.modulus.size());
    let whole = Formula::of("p(x)").is(polynomial::latex(&p, 'x'));
    work.say(t!("galois-field.irreducible.size", m = m))
        .formula(Formula::of("q").is("2^m").is(format!("2^{{{m}}}")).gives(size))
        .give(Answer::count("size", size))
        .give(Answer::flag("irreducible", problem.writer.is_some()));

    let mut divisors = BinaryPolynomial::irreducibles(m / 2);
    if let Some(found) = divisors.iter().position(|divisor| divisor.divides(&p)) {
        divisors.truncate(found + 1);
    }
    let headers = vec![
        t!("galois-field.column.divisor"),
        t!("galois-field.column.quotient"),
        t!("galois-field.column.remainder"),
    ];
    let factors = p.factors();
    let cofactor = p.div_rem(&factors[0]).0;
    work.say(t!("galois-field.irreducible.method", p = in_x(&p), half = m / 2)).table(Table::new(
        headers,
        divisors.len(),
        move |row| {
            let (quotient, remainder) = p.div_rem(&divisors[row]);
            Vec::from([&divisors[row], &quotient, &remainder].map(|cell| Text::from(in_x(cell))))
        },
    ));
    if problem.writer.is_some() {
        work.say(t!("galois-field.irreducible.yes", size = size));
        return;
    }
    let power = |equal: &[BinaryPolynomial]| match (polynomial::latex(&equal[0], 'x'), equal.len())
    {
        (factor, 1) => format!("({factor})"),
        (factor, times) => format!("({factor})^{{{times}}}"),
    };
    let product: String = factors.chunk_by(|a, b| a == b).map(power).collect();
    let [a, b] = [&factors[0], &cofactor].map(|factor| polynomial::shown(factor, 'α'));
    work.formula(whole.gives(product))
        .say(t!("galois-field.irreducible.no", a = a, b = b))
        .answer(polynomials("factors", &factors));
}

/// Its bits, from the highest power.
pub fn word(polynomial: &BinaryPolynomial) -> String {
    format!("{:b}", polynomial.low_bits())
}

/// A list whose value is words, and which is shown as polynomials.
pub fn polynomials(key: &'static str, list: &[BinaryPolynomial]) -> Answer {
    let words: Vec<String> = list.iter().map(word).collect();
    Answer::new(key, words, |_| Answer::abridged(list.iter().map(|entry| in_x(entry).into())))
}

pub fn primitive(work: &mut Worked, problem: &Problem) {
    work.give(Answer::flag("primitive", problem.primitive().is_some()));
    let Some(order) = problem.period() else {
        work.say(t!("galois-field.primitive.never"));
        return;
    };
    work.give(Answer::count("period", order));
    let (m, n) = (problem.modulus.degree(), problem.modulus.size() - 1);
    if problem.writer.is_some() {
        let primes: Vec<String> = prime_factors(n).iter().map(usize::to_string).collect();
        let count = Formula::of("n").is("2^m - 1").is(format!("2^{{{m}}} - 1")).is(n);
        let factored = if primes.len() > 1 { count.is(primes.join(r" \cdot ")) } else { count };
        work.say(t!("galois-field.primitive.method")).formula(factored);
    } else {
        work.say(t!("galois-field.primitive.reducible"));
    }
    let mut primes = prime_factors(order);
    primes.dedup();
    let power = |exponent: usize| terms_latex(&as_polynomial(problem.state(exponent)));
    let lower = primes.iter().map(|prime| {
        let exponent = order / prime;
        Formula::of(format!(r"\alpha^{{{order}/{prime}}}")).is(match exponent < m {
            true => format!(r"{} \ne 1", power(exponent)),
            false => format!(r"\alpha^{{{exponent}}} = {} \ne 1", power(exponent)),
        })
    });
    work.say(t!("galois-field.primitive.check", power = raised('α', order), order = order))
        .formulas([Formula::of(format!(r"\alpha^{{{order}}}")).is(1)].into_iter().chain(lower))
        .formula(Formula::of(r"\operatorname{ord}(\alpha)").gives(order));
    match &problem.writer {
        Some(_) if order == n => _ = work.say(t!("galois-field.primitive.yes", n = n)),
        Some(writer) => {
            let generator = terms(writer.field.generator());
            work.say(t!("galois-field.primitive.no", order = order, n = n, generator = generator));
        }
        None => {}
    }
}

/// Offers the usual polynomial of the same degree.
pub fn way_to_primitive(modulus: Modulus) -> Text {
    let usual = Modulus::usual(modulus.degree());
    let label = t!("galois-field.use", p = in_x(&usual.polynomial()));
    t!(
        "galois-field.hint.primitive",
        fix = label.button(Edit::set(POLYNOMIAL, fields::plain(usual)))
    )
}

/// α^m in lower powers.
fn feedback(modulus: Modulus) -> Element {
    modulus.times_alpha(1 << (modulus.degree() - 1))
}

/// α times an element, before α^m is replaced and after.
fn reduction(modulus: Modulus, before: Element) -> String {
    let shifted = polynomial::shown(&as_polynomial(before).shifted(1), 'α');
    let fed_back = terms(feedback(modulus));
    match (before ^ (1 << (modulus.degree() - 1))) << 1 {
        0 => format!("{shifted} = {fed_back}"),
        kept => format!("{shifted} = ({fed_back}) + {}", terms(kept)),
    }
}

fn form_headers() -> Vec<Text> {
    vec![
        t!("galois-field.column.power"),
        t!("galois-field.column.polynomial"),
        t!("galois-field.column.bits"),
        t!("galois-field.column.number"),
    ]
}

fn form_cells(modulus: Modulus, power: String, element: Element) -> Vec<Text> {
    let number = u32::from(element).into();
    vec![power.into(), terms(element).into(), digits(bits(modulus, element)), number]
}

pub fn table(work: &mut Worked, problem: &Rc<Problem>) {
    let (modulus, shown) = (problem.modulus, problem.clone());
    let rule = Formula::of(format!(r"\alpha^{{{}}}", modulus.degree()))
        .is(terms_latex(&as_polynomial(feedback(modulus))));
    let row = move |step: usize| {
        let element = shown.state(step);
        let mut cells = form_cells(modulus, raised('α', step), element);
        let before = step.checked_sub(1).map(|before| shown.state(before));
        let reduced = before.filter(|&before| modulus.overflows(before));
        cells.push(reduced.map_or(String::new(), |before| reduction(modulus, before)).into());
        Row { cells, key: shown.writer.as_ref().and_then(|own| coset_key(&own.field, element)) }
    };
    let headers = [form_headers(), vec![t!("galois-field.column.reduction")]].concat();
    let last = problem.states.len();
    work.say(t!("galois-field.table.method")).formula(rule).table(
        Table::new(headers, last + 1, row).with_focus(move |step| (step < last).then_some(step)),
    );
    match &problem.writer {
        Some(writer) if writer.field.is_primitive() => {
            let powers = problem.states.clone();
            work.answer(Answer::list("powers", powers, |&power| u32::from(power).into()));
        }
        Some(writer) => generator_table(work, writer),
        None => {}
    }
}

/// The powers of β, where those of α leave elements out.
fn generator_table(work: &mut Worked, writer: &Writer) {
    let (field, modulus) = (writer.field.clone(), writer.field.modulus());
    let alpha = math(format!(r"\alpha = {}", writer.power_latex(ALPHA)));
    work.say(t!(
        "galois-field.table.generator",
        generator = terms(field.generator()),
        alpha = alpha
    ))
    .table(Table::new(form_headers(), field.cycle(), move |log| Row {
        cells: form_cells(modulus, raised('β', log), field.exp(log)),
        key: coset_key(&field, field.exp(log)),
    }));
}

pub fn stepper(problem: &Rc<Problem>) -> Stepper {
    let (problem, last) = (problem.clone(), problem.states.len());
    Stepper::new(last, move |step| {
        let (modulus, power, now) = (problem.modulus, raised('α', step), problem.state(step));
        let label = t!("galois-field.label", step = step, count = last);
        let sentence = match step.checked_sub(1).map(|before| problem.state(before)) {
            None => t!("galois-field.step.start"),
            Some(_) if step == last => outcome(&problem),
            Some(before) if modulus.overflows(before) => t!(
                "galois-field.step.reduce",
                top = raised('α', modulus.degree()),
                feedback = terms(feedback(modulus)),
                power = power,
                terms = terms(now)
            ),
            Some(_) => {
                t!("galois-field.step.shift", power = power, bits = digits(bits(modulus, now)))
            }
        };
        Step { label, sentence }
    })
}

/// What the register has shown once a state repeats.
pub fn outcome(problem: &Problem) -> Text {
    let (count, n) = (problem.states.len(), problem.modulus.size() - 1);
    let power = raised('α', count);
    match problem.period() {
        Some(_) if count == n => t!("galois-field.end.all", power = power, n = n),
        Some(_) => t!("galois-field.end.early", power = power, count = count, n = n),
        None => t!("galois-field.end.never", power = power, terms = terms(problem.state(count))),
    }
}
