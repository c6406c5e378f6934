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
