//! Exercises on product codes.

use super::{
    COLUMN_GENERATOR, ERRORS, FIRST, MESSAGE, RECEIVED, ROW_GENERATOR, TIES,
    problem::{Problem, plain, sum},
};
use crate::{
    coding::{Component, ProductCode},
    link::{Edit, FIND},
    math::{PrimeField, Side},
    notation::words::plain_rows,
    page::practice::{Dice, Practice},
};

pub static PRACTICE: Practice = Practice {
    draw,
    conventions: &[&TIES],
    slips: &[&FIRST],
    irrelevant: |form| {
        if Problem::read(form).is_ok_and(|problem| problem.code.only_detects()) {
            &[&FIRST, &TIES]
        } else {
            &[]
        }
    },
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let (binary, k) = (PrimeField::BINARY, dice.between(2, 3));
    let rows = dice.code(
        binary,
        dice.by_level([(k + 1, k), (k + 1, k), (5, 2)]),
        dice.by_level([2, 2, 3]),
    )?;
    let columns =
        dice.code(binary, dice.by_level([(3, 2), (5, 2), (6, 3)]), dice.by_level([2, 3, 3]))?;
    let errors = dice.damaged(binary, &vec![0; rows.n() * columns.n()], dice.by_level([1, 1, 3]));
    let edit = Edit::set(ROW_GENERATOR, plain_rows(binary, rows.generator().rows()))
        .and(COLUMN_GENERATOR, plain_rows(binary, columns.generator().rows()));
    if dice.is_later && dice.pick(&[false, true]) {
        let [rows, columns] = [rows, columns].map(|code| Component::new(code, Side::Left).ok());
        let code = ProductCode { rows: rows?, columns: columns? };
        let received = sum(&code.encode(&dice.word(binary, code.k())), &errors);
        return Some(edit.and(RECEIVED, plain(&received)).and(FIND, "n,k,d_min,corrected,decoded"));
    }
    // The decoded message is not asked, since it is mostly the one that is stated.
    Some(
        edit.and(MESSAGE, plain(&dice.word(binary, rows.k() * columns.k())))
            .and(ERRORS, plain(&errors))
            .and(FIND, "n,k,d_min,corrects,sent,received,residual_errors"),
    )
}
