//! The marking of guesses in GF(16), where α⁴ = α + 1.

use super::TOPIC;
use crate::{link::Link, page::practice::Exercise, text::Text};

#[test]
fn a_guess_may_take_any_form_but_must_be_worked_out() {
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
