//! What must hold for the engine, and for the laws of every page that uses it.

use super::{
    Function::*,
    fact::{Fact, Origin},
    solver::ConflictKind,
    *,
};
use crate::{
    link::{Link, Named},
    notation::Unit,
    page::{Field, Form, Refusal, Topic, practice::Level},
    text::Text,
};

/// What a page's laws make of the fields in a query.
pub fn solved(topic: &'static Topic, laws: &Laws, query: &str) -> Option<Known> {
    laws.solve(&mut Form::new(topic, &Link::parse(&format!("{}?{query}", topic.name)))).ok()
}

/// Hides each quantity of each law in turn, and recovers it from the others: on the page's examples, on
/// `more` problems, and on drawn ones. Every law of the examples must come up.
pub fn check_laws(
    topic: &'static Topic,
    laws: fn(&mut Form) -> Result<Laws, Refusal>,
    more: &[&str],
) {
    let drawn = (0..20).filter_map(|seed| topic.draw(seed, Level::ALL[seed as usize % 3]));
    let links = topic
        .examples
        .iter()
        .map(|example| example.edit())
        .chain(drawn)
        .map(|edit| topic.link(edit));
    let (mut declared, mut checked) = (Vec::new(), Vec::new());
    for link in
        links.chain(more.iter().map(|query| Link::parse(&format!("{}?{query}", topic.name))))
    {
        let form = &mut Form::new(topic, &link);
        let laws = laws(form).unwrap();
        let known = laws.solve(form).unwrap();
        let values = fact::values(&known.facts);
        declared.extend(laws.laws.iter().map(|law| law.key));
        // A law with slack or with an unknown has a gap.
        for law in laws.laws.iter().filter(|law| law.gap(&values).abs() < 1e-9) {
            assert!(
                Text::of_topic(topic.name, &format!("law.{}", law.key)).is_some(),
                "{}",
                law.key
            );
            for &hidden in &law.quantities {
                assert!(topic.has_field(hidden.name()), "{}", hidden.name());
                let others = |own: Quantity| if own == hidden { f64::NAN } else { values(own) };
                let nudged = |own: Quantity| {
                    if own == hidden {
                        values(own) * 1.001 + 1e-3 * f64::from(values(own) == 0.0)
                    } else {
                        values(own)
                    }
                };
                // Nothing can be learnt of a factor of zero, nor at the flat top of a cosine.
                if law.gap(&nudged).abs() > 1e-7 {
                    let found = law.solve(hidden, &others).unwrap_or(f64::NAN);
                    let margin = 1e-6 * values(hidden).abs()
                        + if hidden.range().0 > 0.0 || hidden.range().1 < 1.0 { 0.0 } else { 1e-7 };
                    assert!(
                        (found - values(hidden)).abs() <= margin,
                        "{} gives {} = {found} in {link}",
                        law.key,
                        hidden.name()
                    );
                    checked.push(law.key);
                }
            }
        }
    }
    declared.retain(|key| !checked.contains(key));
    assert_eq!(declared, [""; 0], "no problem uses these laws");
}

const fn size(name: &'static str) -> Quantity {
    Quantity::new(name, Field::size(name, Unit::None))
}
const A: Quantity = size("a");
const B: Quantity = size("b");
const C: Quantity = size("c");
const D: Quantity = size("d");
const N: Quantity = size("n").whole();
const G: Quantity = Quantity::new("G", Field::decibels("g"));
const P: Quantity = Quantity::new("P", Field::power("p", Unit::Watt));

fn derive(
    laws: &Laws,
    givens: &[(Quantity, f64)],
    wanted: &[&str],
) -> Result<Vec<Fact>, ConflictKind> {
    let givens: Vec<_> = givens
        .iter()
        .map(|&(quantity, value)| Fact { quantity, value, origin: Origin::Given })
        .collect();
    laws.derive(&givens, wanted).map_err(|conflict| conflict.kind)
}

fn value(laws: &Laws, givens: &[(Quantity, f64)], asked: Quantity) -> f64 {
    let facts = derive(laws, givens, &[]).unwrap_or_default();
    (fact::values(&facts)(asked) * 1e9).round() / 1e9
}

fn of(laws: impl IntoIterator<Item = Law>) -> Laws {
    Laws { laws: laws.into_iter().collect(), ..Laws::default() }
}

#[test]
fn a_law_is_turned_round_as_a_student_would() {
    let solved = |right: Expr| Law::new("", A, right).solved_for(B).unwrap().1.latex(None);
    assert_eq!(solved(2 * B * C), r"\frac{a}{2\,c}");
    assert_eq!(solved(C / (B * B)), r"\sqrt{\frac{c}{a}}");
    assert_eq!(solved(C - B), "c - a");
    assert_eq!(solved(Log2.of(1 + B)), "2^{a} - 1");
    assert_eq!(solved(Exp.of(-(B / 2)) / 2), r"-2\,{\ln \left(2\,a\right)}");
    assert_eq!(solved(Q.of(Sqrt.of(2 * B))), r"\frac{Q^{-1}\!\left(a\right)^{2}}{2}");
}

#[test]
fn every_function_is_undone_by_its_inverse() {
    for function in [Sqrt, Log2, Log10, Ln, Exp, Q, QInverse, Cos, Arccos] {
        let law = Law::new("", A, 3 + function.of(B));
        let a = law.solve(A, &|_| 0.3).unwrap();
        assert!((law.solve(B, &|_| a).unwrap() - 0.3).abs() < 1e-9);
    }
}

#[test]
fn an_error_rate_of_ten_to_the_minus_thirty_keeps_its_digits() {
    let opaque = Expr::opaque(
        [G.into()],
        |x| crate::math::q_function((2.0 * x[0]).sqrt()),
        |_| String::new(),
    );
    for right in [Q.of(Sqrt.of(2 * G)), opaque] {
        let law = Law::new("", A, right);
        let ratio = law.solve(G, &|_| 1e-30).unwrap();
        assert!((law.solve(A, &|_| ratio).unwrap() / 1e-30 - 1.0).abs() < 1e-9);
        assert_eq!(law.solve(G, &|_| 0.7), None);
    }
}

#[test]
fn a_sum_in_decibels_is_a_product_of_ratios() {
    let laws = of([Law::new("", db(P), 30 + db(G))]);
    assert_eq!(value(&laws, &[(G, 20.0)], P), 100.0);
    assert_eq!(value(&laws, &[(P, 0.1)], G), -10.0);
}

#[test]
fn laws_are_combined_where_none_has_a_single_unknown() {
    // a = b·c and d = 2·b·c, so b cancels.
    assert_eq!(
        value(&of([Law::new("", A, B * C), Law::new("", D, 2 * B * C)]), &[(A, 6.0), (C, 5.0)], D),
        12.0
    );
    // The product and the ratio of two unknowns.
    assert_eq!(
        value(&of([Law::new("", A, B * C), Law::new("", D, B / C)]), &[(A, 12.0), (D, 3.0)], B),
        6.0
    );
    // Two laws that say the same determine nothing.
    assert!(value(&of([Law::new("", A, B * C), Law::new("", B, A / C)]), &[(A, 12.0)], B).is_nan());
}

#[test]
fn an_assumption_gives_way_to_what_is_known_or_wanted() {
    let laws = Laws {
        assumptions: vec![Assumption::Value(B, 1.0), Assumption::Value(C, 2.0)],
        ..of([Law::new("", A, B * C)])
    };
    assert_eq!(value(&laws, &[], A), 2.0);
    assert_eq!(value(&laws, &[(A, 6.0)], C), 6.0);
    assert_eq!(fact::values(&derive(&laws, &[(A, 6.0)], &["b"]).ok().unwrap())(B), 3.0);
}

#[test]
fn a_zero_neither_determines_a_factor_nor_comes_out_as_dust() {
    const Z: Quantity = Quantity::new("z", Field::number("z", Unit::None, 0.0, 1.0));
    const Y: Quantity = Quantity::new("y", Field::number("y", Unit::None, 0.0, 1.0));
    let share = of([Law::new("", Z, Y / A)]);
    assert_eq!(derive(&share, &[(Z, 0.0), (Y, 0.0)], &[]).ok().map(|facts| facts.len()), Some(2));
    assert!(derive(&share, &[(Z, 0.0), (Y, 0.5)], &[]).is_err());
    let facts = derive(&of([Law::new("", A, B + Z)]), &[(A, 0.1 + 0.2), (B, 0.3)], &[]);
    assert_eq!(fact::values(&facts.ok().unwrap())(Z), 0.0);
}

#[test]
fn givens_may_break_a_law_by_one_percent() {
    let laws = of([Law::new("", A, 2 * B), Law::new("", db(G), 10 * Log10.of(A))]);
    assert!(derive(&laws, &[(A, 100.0), (B, 50.4), (G, 20.04)], &[]).is_ok());
    assert!(matches!(derive(&laws, &[(A, 100.0), (B, 50.6)], &[]), Err(ConflictKind::Broken)));
    assert!(matches!(derive(&laws, &[(A, 100.0), (G, 20.05)], &[]), Err(ConflictKind::Broken)));
}

#[test]
fn what_follows_from_a_whole_number_uses_it_rounded() {
    // A step `b` of at most `a` has to cover `c` in n steps.
    let laws = of([Law::new("", A.limit(), B), Law::new("", B, C / N), Law::new("", D, N)]);
    let givens = [(A.limit(), 3.0), (C, 10.0)];
    assert_eq!([N, B, A].map(|own| value(&laws, &givens, own)), [4.0, 2.5, 3.0]);
    assert!(derive(&laws, &[givens[0], givens[1], (D, 2.0)], &[]).is_err());
    assert_eq!(value(&of([Law::new("", C, N * A).rounding_down()]), &givens, N), 3.0);
}

#[test]
fn rounding_for_one_demand_may_not_exceed_another() {
    // Steps of at most 3 cover 10 in four, which a budget of 3.5 does not pay for.
    let (step, budget) = (A.at_most(), D.at_most());
    let laws = of([Law::new("", step, C / N), Law::new("", budget, N).rounding_down()]);
    assert!(derive(&laws, &[(step, 3.0), (C, 10.0), (budget, 3.5)], &[]).is_err());
    assert!(derive(&laws, &[(step, 3.0), (C, 10.0), (budget, 4.0)], &[]).is_ok());
}
