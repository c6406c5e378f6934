//! The working at the transmitter: a code's size, its generator and systematic encoding.

use std::{cell::LazyCell, rc::Rc};

use super::{
    code_fields::{DIMENSION, ERRORS, MAX_SYNDROMES},
    code_problem::{Problem, codes_of},
    fields,
    writing::{Spelling, Writer, bits, ending},
};
use crate::{
    coding::algebraic::{Design, Family},
    link::Edit,
    math::Element,
    notation::{polynomial, show, tex},
    page::link_to,
    solution::{Answer, Formula, Relation, Table, Worked},
    text::{Text, Tone, t},
};

/// The table of a larger field is left to its own page.
const MAX_TABLED_DEGREE: usize = 4;
/// A product of more factors is multiplied out in a table.
const MAX_FACTOR_LINES: usize = 8;

/// The field and the length, which need no t.
pub fn setting(work: &mut Worked, design: &Design, writer: &Writer) {
    let (field, modulus) = (&design.field, design.field.modulus());
    work.give(Answer::count("n", design.n)).say(t!(
        "algebra.size.field",
        size = modulus.size(),
        p = polynomial::shown(&modulus.polynomial(), 'x'),
        cycle = field.cycle(),
        link = link_to("galois-field", &[("polynomial", &fields::plain(modulus))])
    ));
    if modulus.degree() <= MAX_TABLED_DEGREE {
        let forms = |&power: &Element| {
            [writer.power(power), bits(modulus, power), power.to_string()].join("\u{a0}=\u{a0}")
        };
        let table: Vec<_> = field.powers().iter().map(forms).collect();
        work.say(t!("algebra.size.table", table = table.join(";\u{2003}")));
    }
    if writer.spelling == Spelling::Numbers {
        work.say(t!("algebra.size.numbers"));
    }
    if design.n < field.cycle() {
        work.say(t!("algebra.size.shortened", count = field.cycle() - design.n, n = design.n));
    }
}

/// The codes to choose from, while neither t nor k is given.
pub fn choices(work: &mut Worked, design: &Design) {
    let codes = codes_of(design).into_iter().filter(|&(_, t)| 2 * t <= MAX_SYNDROMES);
    let row = |(k, t): (usize, usize)| {
        let button = Text::from(format!("({}, {k})", design.n)).button(Edit::set(ERRORS, t));
        vec![t.into(), k.into(), button]
    };
    let rows: Vec<_> = codes.map(row).collect();
    if !rows.is_empty() {
        let headers = vec!["t".into(), "k".into(), t!("algebra.column.code")];
        work.say(t!("algebra.size.choices")).table(Table::listed(headers, rows));
    }
}

fn braced(set: &[usize]) -> String {
    format!(r"\{{{}\}}", set.iter().map(usize::to_string).collect::<Vec<_>>().join(r",\,"))
}

pub fn size(work: &mut Worked, problem: &Problem, is_k_given: bool) {
    let (code, writer) = (&problem.code, &problem.format.writer);
    let (design, count, (n, k, t)) =
        (code.design(), code.syndrome_count(), (code.n(), code.k(), code.t()));
    setting(work, design, writer);
    let root = |index| writer.power(code.field().exp(design.exponent(index)));
    let (first, last) = (root(0), root(count - 1));
    if design.family == Family::ReedSolomon {
        let found = match is_k_given {
            true => Formula::of("t")
                .is(r"\left\lfloor\frac{n-k}{2}\right\rfloor")
                .is(format!(r"\left\lfloor\frac{{{n}-{k}}}{{2}}\right\rfloor"))
                .gives(t),
            false => Formula::of("k").is("n - 2t").is(format!(r"{n} - 2 \cdot {t}")).gives(k),
        };
        let distance = Formula::of(r"d_{\min}").is("n - k + 1").is(format!("{n} - {k} + 1"));
        work.say(t!("algebra.size.roots", first = first, last = last))
            .formulas([found, distance.comes_to(count + 1)]);
    } else {
        let sets = design.root_sets(count);
        let coset = |set: &Vec<usize>| Formula::of(format!("C_{{{}}}", set[0])).is(braced(set));
        let sizes = tex::sum(sets.iter().map(|set| set.len().to_string()), usize::MAX);
        let dimension = Formula::of("k").is(r"n - \sum_s |C_s|").is(format!("{n} - ({sizes})"));
        let distance = Formula::of(r"d_{\min}").then(Relation::AtLeast, "2t + 1");
        work.say(t!("algebra.size.cosets", first = first, last = last))
            .formulas(sets.iter().map(coset))
            .formulas([dimension.gives(k), distance.comes_to(count + 1)]);
        match codes_of(design).into_iter().find(|&(own, _)| own == k) {
            Some((_, most)) if most > t && 2 * most <= MAX_SYNDROMES => {
                let edit = Edit::set(ERRORS, most).and(DIMENSION, "");
                let button = Text::from(format!("t = {most}")).button(edit);
                work.say(t!("algebra.size.stronger", count = 2 * most, fix = button));
            }
            Some((_, most)) if most == t && is_k_given => {
                work.say(t!("algebra.size.largest", t = t));
            }
            _ => {}
        }
    }
    work.give(Answer::count("k", k)).give(Answer::count("t", t));
}

/// Factors side by side. Of more than `most`, only the first two and the last are written.
fn product(factors: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let count = factors.len();
    let mut factors: Vec<_> = factors.collect();
    if count > most {
        factors.splice(2..count - 1, [r"\cdots".to_owned()]);
    }
    factors.join(r"\,")
}

pub fn generator(work: &mut Worked, problem: &Rc<Problem>) {
    let Problem { code, format, .. } = &**problem;
    let (field, sets) = (code.field(), code.design().root_sets(code.syndrome_count()));
    let linear = |&power: &usize| format!("(x + {})", format.writer.latex(field.exp(power)));
    let with_roots = |exponents: &[usize]| {
        field.with_roots(&exponents.iter().map(|&power| field.exp(power)).collect::<Vec<_>>())
    };
    let name = |set: &Vec<usize>| match format.family {
        Family::Bch => format!("M_{{{}}}(x)", set[0]),
        Family::ReedSolomon => linear(&set[0]),
    };
    if format.family == Family::Bch {
        let minimal = |set: &Vec<usize>| {
            let factors = product(set.iter().map(linear), 5);
            Formula::of(name(set)).is(factors).comes_to(format.word_latex(&with_roots(set)))
        };
        work.say(t!("algebra.generator.minimal")).formulas(sets.iter().map(minimal));
    }
    work.say(t!("algebra.generator.product"));
    let mut whole = Formula::of("g(x)").is(product(sets.iter().map(name), 4));
    if sets.len() > MAX_FACTOR_LINES {
        let (own, sets) = (problem.clone(), sets.clone());
        let headers = vec!["j".into(), t!("algebra.column.root"), t!("algebra.column.product")];
        work.table(Table::new(headers, sets.len(), move |row| {
            let (field, format) = (own.code.field(), &own.format);
            let roots: Vec<_> = sets[..=row].concat().into_iter().map(|at| field.exp(at)).collect();
            let root = format.writer.shown(field.exp(sets[row][0]));
            vec![(row + 1).into(), root.into(), format.shown(&field.with_roots(&roots))]
        }));
    } else if sets.len() > 2 {
        let line = |count: usize| {
            let before = if count == 2 { name(&sets[0]) } else { format!("g_{}(x)", count - 1) };
            Formula::of(format!("g_{count}(x)"))
                .is(format!(r"{before}\,{}", name(&sets[count - 1])))
                .comes_to(format.word_latex(&with_roots(&sets[..count].concat())))
        };
        let last = sets.len() - 1;
        work.say(t!("algebra.generator.partial")).formulas((2..=last).map(line));
        whole = whole.is(format!(r"g_{last}(x)\,{}", name(&sets[last])));
    }
    work.formula(ending(whole, format.word_latex(code.generator())));
    format.give_word(work, "generator", code.generator(), Tone::Decided);
}

pub fn encode(work: &mut Worked, problem: &Rc<Problem>) {
    let Problem { code, format, message: Some(message), sent: Some(sent), .. } = &**problem else {
        return;
    };
    let (k, redundancy) = (code.k(), code.redundancy());
    let shifted = [&vec![0; redundancy][..], message].concat();
    let (own, symbols) = (problem.clone(), message.clone());
    let clocks = {
        let (own, message) = (own.clone(), message.clone());
        LazyCell::new(move || own.code.divide(&message))
    };
    let row = move |row: usize| {
        let (power, format) = (k - 1 - row, &own.format);
        vec![
            Text::from(format!(
                "m{} = {}",
                show::subscript(power),
                format.symbol(Some(symbols[power]))
            )),
            format.writer.shown(clocks[row].feedback).into(),
            format.shown(&clocks[row].remainder),
        ]
    };
    let headers = vec![
        t!("algebra.column.symbol"),
        t!("algebra.column.quotient"),
        t!("algebra.column.remainder"),
    ];
    let parity = Formula::of("w(x)").is(r"x^{n-k}\,m(x) \bmod g(x)");
    work.say(t!("algebra.encode.method"))
        .formulas([
            Formula::of("m(x)").is(format.word_latex(message)),
            Formula::of(format!(r"x^{{{redundancy}}}\,m(x)")).is(format.word_latex(&shifted)),
        ])
        .say(t!("algebra.encode.division"))
        .table(Table::new(headers, k, row))
        .formulas([
            parity.comes_to(format.word_latex(&sent[..redundancy])),
            ending(Formula::of("c(x)").is(r"x^{n-k}\,m(x) + w(x)"), format.word_latex(sent)),
        ]);
    format.give_word(work, "codeword", sent, Tone::Sent);
}
