//! The choice of a code, and the marking of guesses.

use super::TOPIC;
use crate::{link::Link, page::practice::Exercise, text::Text};

#[test]
fn an_impossible_dimension_names_its_neighbours() {
    for (k, nearest) in [("8", &["7", "11"][..]), ("13", &["11"]), ("2", &["1", "5"])] {
        let outcome = TOPIC.work(&Link::new(TOPIC.name, &[("n", "15"), ("k", k)]));
        assert_eq!(outcome.result.err().unwrap().reason.fixes(), nearest);
    }
}

#[test]
fn a_guess_may_take_any_form() {
    let fields = [("n", "15"), ("k", "7"), ("received", "x^14+x^6")];
    let exercise = Exercise::new(&TOPIC, &Link::new(TOPIC.name, &fields)).unwrap();
    let cases = [
        ("generator", "x^8+x^7+x^6+x^4+1", "practice.right"),
        ("generator", "100010111", "practice.reversed"),
        ("syndromes", "a^8, a, a^2 + a + 1, 4", "practice.right"),
        ("syndromes", "0101 0010 0111 0100", "practice.right"),
        ("syndromes", "S1 = a^8, S2 = a, S3 = a^10, S4 = a^2", "practice.right"),
        ("locator", "1 a^8 a^5", "practice.right"),
        ("locator", "Λ(x) = 1 + α⁸x + α⁵x²", "practice.right"),
        ("locator", "(a^2+a) x^2 + 5*x + 1", "practice.right"),
        ("locator", "a^5 a^8 1", "practice.reversed"),
        ("locator", "1 + a^8 x", "practice.wrong"),
        ("positions", "14, 6", "practice.right"),
        ("positions", "x^6 x^14", "practice.right"),
        ("positions", "1 9", "algebra.wrong.roots"),
        ("positions", "0 8", "algebra.wrong.counting"),
    ];
    for (key, typed, expected) in cases {
        let reason = exercise.mark(key, typed).reason;
        let is_expected = matches!(&reason, Text::Message(own, _) if own == expected);
        assert!(is_expected, "{key} = {typed}: {}", reason.plain());
    }
}
