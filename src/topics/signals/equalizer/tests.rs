use crate::{
    link::Link,
    solution::{Block, Solution, Table},
};

fn solved(fields: &[(&str, &str)]) -> Solution {
    super::TOPIC.work(&Link::new("equalizer", fields)).result.unwrap()
}

#[test]
fn mmse_without_noise_sets_up_its_equations_and_claims_no_weights() {
    let solution = solved(&[("taps", "1 0.5"), ("length", "2")]);
    assert!(solution.main.is_some() && solution.hints[0].plain().contains("noise variance"));
    assert_eq!(solution.all_answers().count(), 0);
    // PᵀP has 1 + 0.5² on its diagonal and 0.5 beside it.
    let lines: String = (solution.blocks())
        .filter_map(|block| if let Block::Formulas(lines) = block { Some(lines) } else { None })
        .flatten()
        .map(|line| line.latex())
        .collect();
    assert!(lines.contains(r"1.25&0.5\\0.5&1.25"), "{lines}");
}

#[test]
fn a_large_convolution_matrix_is_whole_in_a_table() {
    let solution = solved(&[("taps", "1 0.5"), ("length", "40"), ("criterion", "zf")]);
    let table = solution.blocks().find_map(|block| match block {
        Block::Table(table) => Some(table),
        _ => None,
    });
    let table = table.unwrap();
    assert!(table.len == 41 && table.len > Table::PAGE);
    for n in 0..41 {
        let cells = (table.row)(n).cells;
        // The entry in column k is p[n − k].
        let expected = (0..40).map(|k| *["1", "0.5"].get(n.wrapping_sub(k)).unwrap_or(&"0"));
        assert!(cells[2..].iter().map(|cell| cell.plain()).eq(expected), "row {n}");
    }
}
