//! How states, branches and metrics are written, in the working and the figures alike.

use crate::{
    coding::turbo::{Bcjr, MapAlgorithm, TurboCode},
    math::Branch,
    notation::{show, tex},
    plot::Pen,
    text::{Text, digits, math},
};

/// The terms of a list that are written out.
const SHOWN_TERMS: usize = 4;

/// The register, from its newest bit.
pub fn state_name(code: &TurboCode, state: usize) -> String {
    format!("{state:0width$b}", width = code.encoder().memory())
}

pub fn state(code: &TurboCode, state: usize) -> Text {
    digits(state_name(code, state))
}

/// Dashed for an input of 1.
pub fn branch_pen(branch: &Branch<usize>, pen: Pen) -> Pen {
    Pen { dashed: branch.input == 1, ..pen }
}

/// Few enough digits for a figure.
pub fn brief(value: f64) -> String {
    let scale = match value.abs() {
        ..10.0 => 100.0,
        ..100.0 => 10.0,
        _ => 1.0,
    };
    show::number((value * scale).round() / scale).shown
}

pub fn number(value: f64) -> Text {
    show::number(value).into()
}

/// Several short values, which may wrap between them.
pub fn numbers(values: &[f64]) -> Text {
    Text::join(values.iter().map(|&value| number(value)), show::separator())
}

/// The name of the algorithm's way to add, as LaTeX.
pub fn operator(algorithm: MapAlgorithm) -> &'static str {
    match algorithm {
        MapAlgorithm::LogMap => r"\mathrm{max}^{*}",
        MapAlgorithm::MaxLogMap => r"\mathrm{max}",
    }
}

/// The operator on some terms in LaTeX. A lone term needs none.
pub fn applied(algorithm: MapAlgorithm, mut terms: Vec<String>) -> String {
    if terms.len() > SHOWN_TERMS {
        terms.splice(SHOWN_TERMS - 1.., [r"\ldots".to_owned()]);
    }
    match &terms[..] {
        [term] => term.clone(),
        _ => format!("{}({})", operator(algorithm), terms.join(show::separator())),
    }
}

/// The sum of some metrics, as LaTeX.
pub fn added(metrics: &[f64]) -> String {
    tex::sum(metrics.iter().map(|&metric| tex::number(metric)), metrics.len())
}

pub fn headers(symbols: &[&str]) -> Vec<Text> {
    symbols.iter().map(|&symbol| math(symbol)).collect()
}

/// The branches of a stage that some path takes.
pub fn live(code: &TurboCode, pass: &Bcjr, stage: usize) -> Vec<Branch<usize>> {
    let branches = code.trellis().branches().iter().copied();
    branches.filter(|branch| pass.reaches(stage, branch.from)).collect()
}

/// The states that some path reaches at an instant.
pub fn reached(code: &TurboCode, pass: &Bcjr, instant: usize) -> Vec<usize> {
    (0..code.trellis().states()).filter(|&state| pass.reaches(instant, state)).collect()
}
