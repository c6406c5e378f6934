use super::*;
use crate::link::Named;

fn plain_checks(text: &str) -> String {
    let outcome = TOPIC.work(&Link::new("ldpc", &[("H", text)]));
    assert!(outcome.result.is_ok());
    outcome.plain.0.into_iter().find(|(name, _)| name == CHECKS.name()).unwrap().1
}

fn alist(code: &SparseCode) -> String {
    let line = |numbers: Vec<usize>| {
        numbers.iter().map(|number| format!("{number} ")).collect::<String>() + "\n"
    };
    let degrees = [code.variable_degrees(), code.check_degrees()];
    let greatest = degrees.iter().map(|all| *all.iter().max().unwrap()).collect();
    let columns = (0..code.n())
        .map(|bit| code.bit_edges(bit).iter().map(|&edge| code.edges()[edge].check + 1).collect());
    let rows = code.checks().iter().map(|bits| bits.iter().map(|bit| bit + 1).collect());
    [vec![code.n(), code.m()], greatest]
        .into_iter()
        .chain(degrees)
        .chain(columns)
        .chain(rows)
        .map(line)
        .collect()
}

#[test]
fn a_small_matrix_is_written_out_however_it_was_given() {
    for text in
        ["6: 0 1 3; 1, 2, 4; -", "6:3/1/0\n1/2/4\n-", "H = [1 1 0 1 0 0; 0 1 1 0 1 0; 0 0 0 0 0 0]"]
    {
        assert_eq!(plain_checks(text), "110100;011010;000000");
    }
}

#[test]
fn a_large_alist_has_a_short_link_that_reads_the_same() {
    assert_eq!(plain_checks(&alist(&SparseCode::wifi())), WIFI);
    let check = |row: usize| (0..6).map(|at| 341 * at + (row * (at + 1)) % 341).collect();
    let plain = plain_checks(&alist(&SparseCode::new(6 * 341, (0..1024).map(check).collect())));
    assert!(Link::new("ldpc", &[("H", &plain)]).to_string().len() < 5 * 6 * 1024);
    assert_eq!(plain_checks(&plain), plain);
}
