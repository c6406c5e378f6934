//! Buttons that put another code on the page.

use super::{FORM, GENERATOR, LEADERS, MESSAGE, ORDER, RECEIVED, SHOWN_WORD, problem::Source};
use crate::{
    coding::BlockCode,
    link::{Named, STEP},
    math::{PrimeField, Symbol},
    notation::words,
    text::{Text, t},
    topics::codes::fields::MAX_MATRIX_LENGTH,
};

/// Opens `code` with a message that arrives clean, ready for errors.
fn button(label: Text, code: &BlockCode) -> Text {
    let field = code.field();
    let message: Vec<Symbol> = [1, 0, 1, 1].into_iter().cycle().take(code.k()).collect();
    let edit = [&FORM as &dyn Named, &RECEIVED, &LEADERS, &SHOWN_WORD, &STEP]
        .into_iter()
        .fold(Source::Generator.alone(), |edit, stale| edit.and(stale, ""))
        .and(
            ORDER,
            if field == PrimeField::BINARY { String::new() } else { field.order().to_string() },
        )
        // The spaces let the field wrap between rows.
        .and(GENERATOR, words::plain_rows(field, code.generator().rows()).replace(';', "; "))
        .and(MESSAGE, words::plain(field, &message));
    label.button(edit)
}

pub fn buttons(code: &BlockCode) -> Vec<(Text, Vec<Text>)> {
    let field = code.field();
    let redundancies: &[usize] = match field.order() as usize {
        2 => &[3, 4],
        3 => &[2, 3],
        q if q < MAX_MATRIX_LENGTH => &[2],
        _ => &[],
    };
    let hamming = |&redundancy: &usize| {
        let code = BlockCode::hamming(field, redundancy);
        button(t!("block.make.hamming", n = code.n(), k = code.k()), &code)
    };
    let golay =
        if field == PrimeField::TERNARY { BlockCode::ternary_golay() } else { BlockCode::golay() };
    let named = redundancies.iter().map(hamming).chain([
        button(t!("block.make.repetition"), &BlockCode::repetition(field, 5)),
        button(t!("block.make.parity"), &BlockCode::single_parity_check(field, 5)),
        button(t!("block.make.golay"), &golay),
    ]);
    let derived = [
        code.shortened().ok().map(|code| button(t!("block.make.shorten"), &code)),
        (code.n() < MAX_MATRIX_LENGTH).then(|| button(t!("block.make.extend"), &code.extended())),
        code.dual().ok().map(|code| button(t!("block.make.dual"), &code)),
    ];
    vec![
        (t!("block.make.named"), named.collect()),
        (t!("block.make.derived"), derived.into_iter().flatten().collect()),
    ]
}
