//! The spellings of a word, the tables of a long code, and the marking of guesses.

use super::{LOCATOR, TOPIC, VALUES};
use crate::{
    link::Link,
    page::practice::Exercise,
    solution::{Block, Question},
    text::Text,
};

fn received(word: &str) -> Link {
    Link::new(TOPIC.name, &[("n", "7"), ("k", "4"), ("received", word), ("powers", "ascending")])
}

#[test]
fn a_word_reads_alike_as_a_list_and_as_a_polynomial() {
    let spellings = [
        "2 0 3 0 1 2 0",
        "2,0,3,0,1,2,0",
        "[a, 0, a + 1, 0, 1, 0x2, 0]",
        "r(X) = α + α³X² + X⁴ + αX⁵",
        "a - a^3x^2 + x^4 − a x^5",
        "a^-6 x^5 - x^4 - α⁻⁴x² - a",
        "a^-6 0 a - 1 0 1 a^ -6 0",
        "2x^5 + x^4 + (a+1) x^2 + a",
        r"\alpha x^{5} + x^{4} + \alpha^3 \cdot x^2 + \alpha",
    ];
    for word in spellings {
        let exercise = Exercise::new(&TOPIC, &received(word)).unwrap_or_else(|| panic!("{word}"));
        assert_eq!(
            exercise.answer("syndromes").unwrap().json,
            serde_json::json!([6, 7, 5]),
            "{word}"
        );
    }
    for word in ["x^7", "(x+2)(x+4)", "x^2+", "x x", "1 2 3", "2 0 3 0 1 2 8"] {
        assert_eq!(
            TOPIC.work(&received(word)).result.err().unwrap().fields,
            ["received"],
            "{word}"
        );
    }
}

#[test]
fn a_list_of_exponents_is_not_taken_for_numbers() {
    for word in ["[-1 1 3 2 0 1 4]", "1, -1, 3, -1, 0, 1, -1", "1 -1 3 2 0 1 4 5"] {
        let reason = TOPIC.work(&received(word)).result.err().unwrap().reason;
        assert!(reason.plain().contains("exponents"), "{word}: {}", reason.plain());
    }
}

#[test]
fn one_click_mends_a_word_that_is_typed_in_bits() {
    let refusal = TOPIC.work(&received("010 000 011 ? 001 010 100")).result.err().unwrap();
    let mended = "0b010 0b000 0b011 ? 0b001 0b010 0b100";
    assert_eq!(refusal.reason.fixes(), [mended]);
    assert!(TOPIC.work(&received(mended)).result.is_ok());
}

#[test]
fn a_guess_may_take_any_form_but_must_be_worked_out() {
    let exercise = Exercise::new(&TOPIC, &received("2 0 3 0 1 2 0")).unwrap();
    let cases = [
        ("values", "a^3", "practice.right"),
        ("values", "a+1", "practice.right"),
        ("values", "3", "practice.right"),
        ("values", "a^4/a", "read.at-entry"),
        ("generator", "a^6, 2, a^2+1, 1", "practice.right"),
        ("generator", "x^3 + a^6x^2 + ax + a^6", "practice.right"),
        ("generator", "1 5 2 5", "practice.reversed"),
        ("generator", "(x+a)(x+a^2)(x+a^3)", "algebra.not-a-term"),
        ("decoded", "x + a x^2", "practice.right"),
        ("corrected", "2 0 3 0 1 2 0", "practice.entry"),
    ];
    for (key, typed, expected) in cases {
        let reason = exercise.mark(key, typed).reason;
        let is_expected = matches!(&reason, Text::Message(own, _) if own == expected);
        assert!(is_expected, "{key} = {typed}: {}", reason.plain());
    }
}

/// The last column of a question's first table, in a code of length 31.
fn tabled(question: Question, t: &str, word: &[String]) -> Vec<String> {
    let fields = [("t", t), ("received", &word.join(" ")), ("elements", "numbers")];
    let mut solution = TOPIC.work(&Link::new(TOPIC.name, &fields)).result.ok().unwrap();
    let blocks = &solution.question(question).blocks;
    let table = blocks
        .iter()
        .find_map(|block| if let Block::Table(table) = block { Some(table) } else { None })
        .unwrap();
    (0..table.len).map(|row| (table.row)(row).cells.pop().unwrap().plain()).collect()
}

#[test]
fn many_error_values_are_tabled() {
    // The zero word, with the error i at each position i up to 13.
    let word: Vec<_> = (0..31).rev().map(|at| if at <= 13 { at } else { 0 }.to_string()).collect();
    let values: Vec<_> = (1..=13).map(|value| value.to_string()).collect();
    assert_eq!(tabled(VALUES, "13", &word), values);
}

#[test]
fn many_modified_syndromes_are_tabled() {
    // The word of ones is a codeword, so with only an erasure each modified syndrome is 0.
    let mut word = vec!["1".to_owned(); 31];
    word[5] = "?".to_owned();
    assert_eq!(tabled(LOCATOR, "7", &word), ["0"; 13]);
}
