//! The working, where the answers do not show it.

use super::TOPIC;
use crate::{
    link::Link,
    solution::{Block, Formula, Solution},
};

fn solved(field: &str, text: &str) -> Solution {
    TOPIC.work(&Link::new(TOPIC.name, &[(field, text)])).result.unwrap()
}

fn formulas(solution: &Solution) -> String {
    let lines = solution.blocks().flat_map(|block| match block {
        Block::Formulas(formulas) => &formulas[..],
        _ => &[],
    });
    lines.map(Formula::latex).collect()
}

#[test]
fn four_states_in_hundredths_are_solved_in_fractions() {
    // By the Markov chain tree theorem, π is in proportion to the principal minors of I − P.
    let matrix = "0.13 0.57 0.21 ?; 0.21 0.08 0.34 ?; 0.47 0.36 0.16 ?; 0.03 0.29 0.41 ?";
    let working = formulas(&solved("transitions", matrix));
    for (above, below) in [(54215, 236714), (36516, 118357), (32439, 118357), (44589, 236714)] {
        assert!(working.contains(&format!(r"\frac{{{above}}}{{{below}}} \approx")), "{working}");
    }
}

#[test]
fn fractions_too_long_to_read_give_way_to_decimals() {
    let matrix = "0.123456789 0.3 ?; 0.2 0.345678901 ?; 0.567890123 0.1 ?";
    let working = formulas(&solved("transitions", matrix));
    assert!(working.contains(r"0.1235\,\pi") && !working.contains(r"\frac"), "{working}");
}

#[test]
fn a_last_letter_that_occurs_nowhere_else_leaves_only_its_own_row_open() {
    let solution = solved("text", "aaabc");
    let Some(Block::Table(matrix)) = solution.blocks().last() else { panic!("no matrix") };
    let row = |from| Vec::from_iter((matrix.row)(from).cells.iter().map(|cell| cell.plain()));
    assert_eq!([0, 1, 2].map(|from| row(from).join(" ")), ["a 2/3 1/3 0", "b 0 0 1", "c – – –"]);
}
