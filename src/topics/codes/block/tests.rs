//! What the page adds to the core: choices kept in the link, and behaviour at the limits.

use serde_json::json;

use crate::solve;

const TIED: (&str, &str) = ("G", "000111;110011;101010");

#[test]
fn a_chosen_leader_changes_the_correction() {
    let corrected = |leaders| {
        solve("block", &[TIED, ("received", "010010"), ("leaders", leaders)]).unwrap()["corrected"]
            .clone()
    };
    assert_eq!(corrected(""), json!(["110011"]));
    assert_eq!(corrected("010010"), json!(["000000"]));
    // Too heavy, and too short: both are left unused.
    assert_eq!(corrected("111000"), json!(["110011"]));
    assert_eq!(corrected("01"), json!(["110011"]));
}

#[test]
fn past_the_largest_table_the_nearest_codeword_decodes() {
    let (ones, received) = ("1".repeat(64), "1".repeat(33) + &"0".repeat(31));
    let answers = solve("block", &[("G", &ones), ("received", &received)]).unwrap();
    assert_eq!((&answers["d_min"], &answers["decoded"]), (&json!(64), &json!(["1"])));
    assert!(!answers.contains_key("leaders"));
}

#[test]
fn a_code_too_large_to_search_still_encodes_and_checks() {
    let rows: Vec<String> = (0..32).map(|row| format!("{:032b}", 1u32 << row).repeat(2)).collect();
    let fields =
        [("G", &*rows.join(";")), ("message", &"1".repeat(32)), ("received", &"1".repeat(64))];
    let answers = solve("block", &fields).unwrap();
    assert_eq!(
        (&answers["codeword"], &answers["syndromes"]),
        (&json!("1".repeat(64)), &json!(["0".repeat(32)]))
    );
    assert!(!answers.contains_key("d_min") && !answers.contains_key("decoded"));
}

#[test]
fn a_reed_solomon_code_meets_the_singleton_bound() {
    let answers = solve(
        "block",
        &[("q", "13"), ("G", "1 1 1 1 1; 8 9 10 11 12"), ("received", "8 9 0 11 12")],
    )
    .unwrap();
    assert_eq!((&answers["d_min"], &answers["corrected"]), (&json!(4), &json!(["8 9 10 11 12"])));
}

#[test]
fn a_code_is_given_in_one_way_only() {
    assert!(solve("block", &[TIED, ("H", "111111")]).is_err());
}

const HAMMING: (&str, &str) = ("G", "1000011;0100101;0010110;0001111");

#[test]
fn erasures_that_cannot_be_filled_give_no_word() {
    // The erasures hide the codeword 1000011; and no codeword fits the other word.
    for received in ["?0110??", "?011011", "1011010;?0110??"] {
        let answers = solve("block", &[HAMMING, ("received", received)]).unwrap();
        assert_eq!(answers["recoverable"], json!(false));
        assert!(
            ["syndromes", "corrected", "decoded"].iter().all(|key| !answers.contains_key(*key))
        );
    }
}

#[test]
fn an_error_beside_erasures_is_corrected_only_within_the_distance() {
    let decoded = |received| solve("block", &[("G", "111111"), ("received", received)]).unwrap();
    assert_eq!(decoded("?01111")["decoded"], json!(["1"]));
    assert_eq!(decoded("???011")["decoded"], json!(["1"]));
    assert!(!decoded("??0011").contains_key("decoded"));
}

#[test]
fn rare_errors_keep_their_digits_and_other_alphabets_have_no_probabilities() {
    let answers = solve("block", &[HAMMING, ("p", "1e-12")]).unwrap();
    for (key, leading) in [("word_error", 21e-24), ("undetected_error", 7e-36)] {
        assert!((answers[key].as_f64().unwrap() / leading - 1.0).abs() < 1e-9);
    }
    let ternary = solve("block", &[("q", "3"), ("G", "1012;0122"), ("p", "0.1")]).unwrap();
    assert!(!ternary.contains_key("word_error") && !ternary.contains_key("undetected_error"));
}
