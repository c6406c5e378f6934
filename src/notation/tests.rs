//! What must hold across the notations: printing then reading gives the value back, and a table
//! reads the same however a spreadsheet saved it.

use num_complex::Complex64;
use proptest::{prelude::*, test_runner::RngSeed};

use super::{
    distribution::{self, Distribution, Source},
    polynomial::{self, Powers},
    *,
};
use crate::{
    math::{BinaryPolynomial, PrimeField},
    text::Language,
};

/// Every way of saving these cells: with each delimiter, decimal mark, quoting, line ending,
/// byte-order mark, padding, and kind of heading.
fn saved(header: &[&str], body: &[&[&str]], labels: bool) -> Vec<String> {
    let save = |choice: usize| {
        let bit = |place: usize| choice >> place & 1 == 1;
        let (delimiter, ending) =
            ([",", ";", "\t"][choice / 128 % 3], ["\n", "\r\n", "\r"][choice / 384]);
        let labelled = labels && bit(0) && bit(1);
        let top = bit(0).then(|| {
            labelled.then_some("").into_iter().chain(header.iter().copied()).collect::<Vec<_>>()
        });
        let rows = body.iter().zip(["x0", "x1", "x2"]).map(|(row, label)| {
            labelled.then_some(label).into_iter().chain(row.iter().copied()).collect()
        });
        let line = |row: Vec<&str>| {
            let cell = |cell: &&str| match if bit(2) {
                cell.replace('.', ",")
            } else {
                cell.to_string()
            } {
                cell if bit(3) || cell.contains(delimiter) => format!("\"{cell}\""),
                cell => cell,
            };
            row.iter().map(cell).collect::<Vec<_>>().join(delimiter)
                + if bit(4) { delimiter } else { "" }
                + ending
        };
        let blank =
            if bit(5) { delimiter.repeat(header.len() - 1) + ending } else { String::new() };
        format!(
            "{}{}{blank}",
            if bit(6) { "\u{feff}" } else { "" },
            top.into_iter().chain(rows).map(line).collect::<String>()
        )
    };
    (0..128 * 9).map(save).collect()
}

#[test]
fn tables_read_the_same_however_they_were_saved() {
    for text in saved(&["c1", "c2", "c3"], &[&["1", "0", "1"], &["0", "1", "1"]], true) {
        let matrix = words::matrix(&text, PrimeField::BINARY, 8, 8)
            .and_then(|rows| words::known_matrix(PrimeField::BINARY, &rows));
        assert_eq!(
            matrix.map(|matrix| matrix.rows().to_vec()),
            Ok(vec![vec![1, 0, 1], vec![0, 1, 1]]),
            "{text:?}"
        );
    }
    for text in
        saved(&["y0", "y1", "y2"], &[&["0.75", "0.25", "0"], &["0", "1.00E-01", "90%"]], true)
    {
        assert_eq!(
            distribution::cascade(&text, 1, 8).map(|stages| distribution::plain_cascade(&stages)),
            Ok("0.75 0.25 0; 0 0.1 0.9".into()),
            "{text:?}"
        );
    }
    for text in
        saved(&["Símbolo", "p(x)"], &[&["A", "0.5"], &["é", "0.125"], &["sun", "0.375"]], false)
    {
        assert_eq!(
            distribution::source(&text, 8).map(|source| source.plain()),
            Ok("A:0.5 é:0.125 sun:0.375".into()),
            "{text:?}"
        );
    }
}

#[test]
fn a_first_row_of_values_is_never_taken_for_a_header() {
    assert_eq!(reals("sqrt(4)\n1", 8), Ok(vec![2.0, 1.0]));
    for text in ["a b 1\n1 0 1", "ab1\n101"] {
        assert_eq!(
            words::matrix(text, PrimeField::BINARY, 8, 8).map(|rows| rows.len()),
            Ok(2),
            "{text}"
        );
    }
    assert_eq!(
        distribution::source("p\n0,25\n0,75", 8).map(|source| source.plain()),
        Ok("0.25 0.75".into())
    );
    assert!(distribution::cascade("1 0; 0 1 * more", 8, 8).is_err());
}

fn number() -> impl Strategy<Value = f64> {
    prop_oneof![
        Just(0.0),
        (-99..99, 1..60).prop_map(|(a, b)| f64::from(a) / f64::from(b)),
        (-1.0..1.0, -40..40).prop_map(|(x, power)| x * 10f64.powi(power))
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn numbers_read_back_in_every_language(parts in prop::collection::vec((number(), number()), 1..6), language in prop::sample::select(Language::ALL.to_vec())) {
        language.activate();
        let close = |a: f64, b: f64, share: f64| (a - b).abs() <= share * b.abs();
        let list: Vec<_> = parts.into_iter().map(|(re, im)| Complex64::new(re, im)).collect();
        let read = complexes(&show::faithful_list(&list), 8).unwrap();
        prop_assert!(read.len() == list.len() && read.iter().zip(&list).all(|(a, b)| close(a.re, b.re, 2e-15) && close(a.im, b.im, 2e-15)));
        let x = list[0].re;
        for shown in [show::quantity(x, Unit::Hertz).shown, tex::quantity(x, Unit::Hertz), show::fraction(x).shown] {
            prop_assert!(close(real(&shown, Unit::Hertz).unwrap(), x, 6e-4), "{}", shown);
        }
    }

    #[test]
    fn words_read_back(q in prop::sample::select(vec![2, 3, 13]), width in 2..9usize, symbols in prop::collection::vec(0..99u32, 16..40)) {
        let field = PrimeField::new(q).unwrap();
        let rows: Vec<Vec<u32>> = symbols.chunks_exact(width).map(|row| row.iter().map(|symbol| symbol % q).collect()).collect();
        let read = words::known_matrix(field, &words::matrix(&words::plain_rows(field, &rows), field, 64, 64).unwrap()).unwrap();
        prop_assert_eq!(read.rows(), rows);
    }

    #[test]
    fn polynomials_read_back(powers in prop::collection::vec(0..200usize, 0..12), letter in "[a-zA-Z]") {
        let (value, letter) = (BinaryPolynomial::from_powers(powers), letter.chars().next().unwrap());
        let (plain, word) = (polynomial::plain(&value, letter), Powers::Ascending.word(&value, 200));
        for text in [plain, word, polynomial::latex(&value, letter), polynomial::shown(&value, letter)] {
            prop_assert_eq!(&polynomial::read(&text, Powers::Ascending, 200).unwrap().value, &value);
        }
    }

    #[test]
    fn sources_read_back(entries in prop::collection::btree_map("[a-c0-2 ,;:=\"'é{-]{1,3}", 1..99u32, 1..6)) {
        let weights = Distribution { typed: entries.values().map(|&count| count.into()).collect(), filled: None };
        let source = Source { names: Some(entries.into_keys().collect()), weights };
        prop_assert_eq!(distribution::source(&source.plain(), 8), Ok(source));
    }
}
