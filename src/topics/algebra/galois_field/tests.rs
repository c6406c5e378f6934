//! The working of an expression, and the marking of guesses.

use super::{TOPIC, VALUE};
use crate::{link::Link, page::practice::Exercise, solution::Block, text::Text};

fn working_of_value(fields: &[(&str, &str)]) -> Vec<Block> {
    let mut solution = TOPIC.work(&Link::new(TOPIC.name, fields)).result.ok().unwrap();
    solution.question(VALUE).blocks.clone()
}

#[test]
fn the_end_of_a_long_expression_is_tabled() {
    let blocks = working_of_value(&[("m", "8"), ("expression", &["a"; 21].join("*"))]);
    let [.., Block::Table(rest), _] = &blocks[..] else { panic!("no table") };
    let last: Vec<_> = (rest.row)(rest.len - 1).cells.iter().map(Text::plain).collect();
    assert_eq!(rest.len, 4);
    // In the field of QR codes, α²¹ is 117.
    assert_eq!(last, ["α²⁰ · α", "α²¹", "01110101"]);
}

#[test]
fn each_divisor_is_inverted_once() {
    let blocks = working_of_value(&[("polynomial", "11111"), ("expression", "a/7+1/7+a/9+a/1")]);
    assert_eq!(blocks.iter().filter(|block| matches!(block, Block::Table(_))).count(), 2);
}

#[test]
fn a_guess_may_take_any_form_but_must_be_worked_out() {
    // In GF(16), α⁴ = α + 1.
    let fields = [("m", "4"), ("expression", "a^5+a^7"), ("first", "a^3"), ("second", "a^14")];
    let exercise = Exercise::new(&TOPIC, &Link::new(TOPIC.name, &fields)).unwrap();
    let powers = "1, a, a^2, a^3, a + 1, 6, 1100, 11, 5, 10, 7, 14, 15, 13, 9";
    let cases = [
        ("value", "a^13", "practice.right"),
        ("value", "α³ + α² + 1", "practice.right"),
        ("value", "13", "practice.right"),
        ("value", "1101", "practice.right"),
        ("value", "a^5+a^7 = a^13", "practice.right"),
        ("value", "1011", "practice.reversed"),
        ("value", "a^12", "practice.wrong"),
        ("value", "a^5+a^7", "algebra.wrong.unfinished"),
        ("product", "a^17", "algebra.wrong.exponent"),
        ("product", "0100", "practice.right"),
        ("inverse", "a^-3", "algebra.wrong.exponent"),
        ("inverse", "1/a^3", "algebra.wrong.unfinished"),
        ("powers", powers, "practice.right"),
        ("powers", &powers.replace("a + 1", "a^4"), "read.at-entry"),
        ("cosets", "C0={0}, C5={10,5}, {1,2,4,8}, {3,6,9,12}, {7,11,13,14}", "practice.right"),
        ("cosets", "0; 1 2 4 8; 3 6 12 9; 5 10; 7 14 13 11", "practice.right"),
        ("cosets", "{0} {1,2,4,8} {3,6,12}", "galois-field.wrong.coset"),
        ("cosets", "{0} {1,2,4,8}", "galois-field.wrong.missing"),
        ("minimal_polynomial", "1+x+x^2+x^3+x^4", "practice.right"),
        ("minimal_polynomials", "x + 1, 10011, 11111, x^2+x+1, 11001", "practice.right"),
    ];
    for (key, typed, expected) in cases {
        let reason = exercise.mark(key, typed).reason;
        assert!(
            matches!(&reason, Text::Message(own, _) if own == expected),
            "{key} = {typed}: {}",
            reason.plain()
        );
    }
}
