use crate::{link::Link, solution::Block};

/// The verdict's value, and the sentences of the whole working.
fn judged(n: &str, k: &str, d: &str) -> (String, String) {
    let link = Link::new("bounds", &[("n", n), ("k", k), ("d_min", d)]);
    let solution = super::TOPIC.work(&link).result.unwrap();
    let verdict = solution.all_answers().find(|answer| answer.key == "verdict").unwrap();
    let prose = solution.blocks().filter_map(|block| match block {
        Block::Prose(text) => Some(text.plain()),
        _ => None,
    });
    (verdict.json.as_str().unwrap().to_owned(), prose.collect())
}

#[test]
fn a_known_code_is_named_and_the_verdict_stays_that_of_the_bounds() {
    for (n, k, d, name) in [
        ("15", "5", "7", "(15, 5, 7) BCH code"),
        ("24", "12", "8", "(23, 12, 7) Golay code"),
        ("32", "6", "16", "(32, 6, 16) Reed–Muller code"),
        ("2047", "2036", "3", "(2047, 2036, 3) Hamming code"),
    ] {
        let (verdict, prose) = judged(n, k, d);
        assert!(verdict == "open" && prose.contains(name), "{verdict}: {prose}");
    }
}

#[test]
fn no_code_is_named_where_only_a_nonlinear_one_exists() {
    let (verdict, prose) = judged("16", "8", "6");
    assert!(verdict == "open" && prose.contains("may or may not exist"), "{verdict}: {prose}");
}

#[test]
fn the_working_leads_from_the_family_to_the_wanted_code() {
    let link = Link::new("bounds", &[("n", "20"), ("k", "8"), ("d_min", "8")]);
    let solution = super::TOPIC.work(&link).result.unwrap();
    let last =
        solution.finder("verdict").unwrap().blocks.iter().rev().find_map(|block| match block {
            Block::Formulas(lines) => Some(lines),
            _ => None,
        });
    let last = last.unwrap();
    assert_eq!(last[0].latex(), r"(24,\ 12,\ 8) \Rightarrow (20,\ 8,\ 8)");
    assert!(crate::solution::html::formulas(last).contains("<math"));
}
