//! The working of the encoder: its generator, and its butterfly stage by stage.

use super::{
    ENCODE, GENERATOR, SHORT,
    problem::{Problem, abridged, plain},
};
use crate::{
    coding::polar::PolarCode,
    math::{Matrix, PrimeField},
    notation::tex,
    solution::{Answer, Formula, Solution, Table},
    text::{Tone, math, t},
    topics::codes::{fields::MAX_MATRIX_LENGTH, links::Known},
};

pub fn generator(solution: &mut Solution, code: &PolarCode) {
    let (n, k, Some(lightest)) = (code.n(), code.k(), code.lightest_row()) else { return };
    let (ones, rate) = (lightest.count_ones(), k as f64 / n as f64);
    let row = |position| code.row(position).into_iter().map(Into::into).collect();
    let matrix = (n <= MAX_MATRIX_LENGTH)
        .then(|| {
            Matrix::new(PrimeField::BINARY, code.information().into_iter().map(row).collect()).ok()
        })
        .flatten();
    let work = solution.question(GENERATOR);
    work.say(t!("polar.generator.method", stages = code.stages()));
    let kernel = Formula::of("F").is(r"\begin{bmatrix}1&0\\1&1\end{bmatrix}");
    let written = matrix.as_ref().filter(|_| n <= SHORT).map(|matrix| {
        let rows = matrix.rows().iter().map(|row| row.iter().map(ToString::to_string));
        Formula::of("G").comes_to(tex::matrix(rows))
    });
    work.formulas([kernel].into_iter().chain(written))
        .say(t!("polar.generator.distance", row = lightest, ones = ones))
        .formulas([
            Formula::of(r"d_{\min}")
                .is(r"\min_{i\in\mathcal{A}} 2^{w(i)}")
                .is(format!("2^{{{ones}}}"))
                .gives(1 << ones),
            Formula::of("R").is(tex::ratio("k", "n")).is(tex::ratio(k, n)).gives(rate),
        ])
        .give(Answer::count("d_min", 1usize << ones))
        .give(Answer::fraction("rate", rate));
    if let Some(matrix) = &matrix {
        solution.offer_matrix("G", matrix.rows());
    }
    let known = Known { q: 2, n, k, distance: Some(1 << ones), generator: matrix.as_ref() };
    solution.hints.extend(known.elsewhere("polar"));
}

pub fn codeword(solution: &mut Solution, problem: &Problem, code: &PolarCode) {
    let Some(sent) = &problem.sent else { return };
    let (n, last, work) = (code.n(), code.stages(), solution.question(ENCODE));
    let name = |column: usize| match column {
        0 => "u".to_owned(),
        _ if column == last => "x".to_owned(),
        _ => format!("v_{{{column}}}"),
    };
    work.say(t!("polar.encode.method"))
        .formula(Formula::of("x").is(format!(r"u\,F^{{\otimes {last}}}")));
    work.say(t!("polar.encode.stages"));
    let row = |column: usize| {
        let added = match column {
            0 => t!("polar.encode.placed"),
            _ => t!("polar.encode.added", span = 1usize << (column - 1)),
        };
        let word = match n {
            // The groups are the blocks that the next stage adds.
            ..=SHORT => Answer::grouped(&plain(&sent[column]), 1 << column),
            _ => abridged(&sent[column]),
        };
        vec![math(name(column)), added, word]
    };
    let headers = vec![t!("polar.column.word"), t!("polar.column.stage"), t!("polar.column.bits")];
    // Step 0 is the design, and the columns follow it.
    let focus = move |step: usize| step.checked_sub(1).filter(|&column| column <= last);
    work.table(Table::listed(headers, (0..=last).map(row).collect()).with_focus(focus));
    let rows: Vec<usize> = (0..n).filter(|&at| sent[0][at]).collect();
    if n <= SHORT && !rows.is_empty() {
        let word = |bits: &[bool]| format!(r"\mathtt{{{}}}", plain(bits));
        let names: Vec<_> = rows.iter().map(|at| format!("r_{{{at}}}")).collect();
        let terms: Vec<_> = rows.iter().map(|&at| word(&code.row(at))).collect();
        let sum = Formula::of("x").is(names.join(r" \oplus "));
        let sum = if rows.len() > 1 { sum.is(terms.join(r" \oplus ")) } else { sum };
        work.say(t!("polar.encode.check")).formula(sum.gives(word(&sent[last])));
    }
    solution.give_word("codeword", plain(&sent[last]), 8, Tone::Sent);
}
