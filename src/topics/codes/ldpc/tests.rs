use super::*;
use crate::{link::Named, plot::Area};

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

#[test]
fn no_two_messages_overlap_on_a_phone() {
    for rows in [SIX_BITS, "1101100; 1011010; 0111001"] {
        let ones = |row: &str| row.match_indices('1').map(|(bit, _)| bit).collect();
        let code = SparseCode::new(rows.find(';').unwrap(), rows.split("; ").map(ones).collect());
        let area = Area::new(0.0, 0.0, 290.0, graph::HEIGHT);
        let graph = graph::Graph::new(&code, &graph::Nodes::around(&code, &[]), area);
        for beads in [true, false].map(|is_near_bits| graph.beads(is_near_bits)) {
            for (at, a) in beads.iter().enumerate() {
                assert!(beads[..at].iter().all(|b| (a.0 - b.0).hypot(a.1 - b.1) >= 9.8), "{rows}");
            }
        }
    }
}
