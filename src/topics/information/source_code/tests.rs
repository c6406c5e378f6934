//! The marking of answers that have equivalents.

use super::TOPIC;
use crate::{link::Link, page::practice::Exercise};

fn are_right<const N: usize>(fields: &[(&str, &str)], key: &str, guesses: [&str; N]) -> [bool; N] {
    let exercise = Exercise::new(&TOPIC, &Link::new(TOPIC.name, fields)).unwrap();
    guesses.map(|typed| exercise.mark(key, typed).is_right())
}

#[test]
fn any_string_with_two_parsings_is_right() {
    let marks = are_right(
        &[("code", "0 01 10")],
        "ambiguous_string",
        ["010", "0 01 0 10", "001", "11", "012"],
    );
    assert_eq!(marks, [true, true, false, false, false]);
}

#[test]
fn any_prefix_code_of_the_right_lengths_is_right() {
    let guesses = ["10 0 110", "01 1 000", "B=1, A=00, C=011", "10 1 000", "0 10 110"];
    for fields in [&[("lengths", "2 1 3")][..], &[("method", "shannon"), ("source", "0.3 0.5 0.2")]]
    {
        assert_eq!(are_right(fields, "words", guesses), [true, true, true, false, false]);
    }
}

#[test]
fn a_class_goes_by_any_of_its_names_but_must_be_the_narrowest() {
    let marks = are_right(
        &[("code", "0 10 11")],
        "class",
        ["prefix", "Instantaneous", "uniquely decodable", "?"],
    );
    assert_eq!(marks, [true, true, false, false]);
}

#[test]
fn a_decoding_is_typed_in_names_or_in_indices() {
    let marks = are_right(
        &[("code", "0 01 11"), ("encoded", "01110")],
        "decoded",
        ["BCA", "B, C, A", "1 2 0", "ACA"],
    );
    assert_eq!(marks, [true, true, true, false]);
}
