//! Levels, formulas and waveforms as text and as LaTeX.

use crate::{
    notation::{
        show,
        surd::{self, exact, shown},
        tex::{self, bracketed},
    },
    signal::{Expression, Function, Operator, Timing, Waveform},
    text::Text,
};

/// How many terms of a sum or levels of a row are written out.
pub const TERMS: usize = 8;

/// How many of so many levels are written out. Of a row that is cut short anyway, a few show the pattern.
pub fn levels_shown(count: usize) -> usize {
    if count > TERMS { 3 } else { count }
}

/// Plain notation for levels, which keeps a root as a root.
pub fn plain_list(levels: &[f64]) -> String {
    levels.iter().map(|&level| surd::plain(level)).collect::<Vec<_>>().join(" ")
}

/// Rows of numbers, each in round brackets, with a mark where some are left out.
pub fn tuples(rows: &[Vec<f64>]) -> Text {
    const SHOWN: usize = 128;
    let tuple = |row: &Vec<f64>| {
        let more = (row.len() > SHOWN).then(|| "…".into());
        let entries =
            Text::join(row.iter().take(SHOWN).map(|&x| shown(x)).chain(more), show::separator());
        Text::Joined(vec!["(".into(), entries, ")".into()])
    };
    let fitting = (SHOWN / rows.first().map_or(1, Vec::len).max(1)).max(1);
    let more = (rows.len() > fitting).then(|| "…".into());
    Text::join(rows.iter().take(fitting).map(tuple).chain(more), show::separator())
}

/// `s₂` or `φ₀`.
pub fn name(letter: char, index: usize) -> String {
    format!("{letter}{}", show::subscript(index))
}

/// A number as a factor of a product.
pub fn factor(x: f64) -> String {
    if x < 0.0 { bracketed(&exact(x)) } else { exact(x) }
}

pub fn squared(x: f64) -> String {
    let latex = exact(x);
    format!(
        "{}^2",
        if latex.contains(['-', '\\', '^']) { bracketed(&latex) } else { format!("{{{latex}}}") }
    )
}

/// `x` times `what`, which is a product already.
pub fn multiple(x: f64, what: &str) -> String {
    match exact(x).as_str() {
        "1" => what.to_owned(),
        "-1" => format!("-{what}"),
        size => side_by_side(size, what),
    }
}

/// A product, with a dot only where two numbers would run together.
fn side_by_side(a: &str, b: &str) -> String {
    let is_number = b.starts_with(|sign: char| sign.is_ascii_digit()) || b.starts_with(r"\frac");
    format!(r"{a}{}{b}", if is_number { r"\cdot " } else { r"\," })
}

/// As a factor of a product.
fn grouped(expression: &Expression) -> String {
    match expression {
        Expression::Negated(_) | Expression::Binary(Operator::Plus | Operator::Minus, ..) => {
            bracketed(&formula(expression))
        }
        _ => formula(expression),
    }
}

pub fn formula(expression: &Expression) -> String {
    match expression {
        Expression::Number(value) => match show::plain(*value) {
            decimals if decimals.contains('e') => format!("{{{}}}", tex::number(*value)),
            decimals => show::with_mark(&decimals, "{,}"),
        },
        Expression::Pi => r"\pi ".to_owned(),
        Expression::Euler => "e".to_owned(),
        Expression::Time => "t".to_owned(),
        Expression::Duration => "T".to_owned(),
        Expression::Negated(inner) => format!("-{}", grouped(inner)),
        Expression::Binary(operator, a, b) => match (operator, &**a) {
            (Operator::Plus, _) => format!("{}+{}", formula(a), grouped(b)),
            (Operator::Minus, _) => format!("{}-{}", formula(a), grouped(b)),
            (Operator::Times, _) => side_by_side(&grouped(a), &grouped(b)),
            (Operator::Over, _) => tex::ratio(formula(a), formula(b)),
            (
                Operator::Power,
                Expression::Negated(_) | Expression::Binary(..) | Expression::Call(..),
            ) => {
                format!("{}^{{{}}}", bracketed(&formula(a)), formula(b))
            }
            (Operator::Power, _) => format!("{{{}}}^{{{}}}", formula(a), formula(b)),
        },
        Expression::Call(function, argument) => {
            let argument = formula(argument);
            let name = match function {
                Function::Sqrt => return format!(r"\sqrt{{{argument}}}"),
                Function::Abs => return format!(r"\left|{argument}\right|"),
                Function::Step => return format!("u{}", bracketed(&argument)),
                Function::Sin => "sin",
                Function::Cos => "cos",
                Function::Tan => "tan",
                Function::Sinh => "sinh",
                Function::Cosh => "cosh",
                Function::Exp => "exp",
                Function::Ln => "ln",
                Function::Sinc => "sinc",
                Function::Sign => "sgn",
                Function::Rect => "rect",
                Function::Triangle => "tri",
            };
            format!(r"{{\operatorname{{{name}}}{}}}", bracketed(&argument))
        }
    }
}

/// Numbers in a row, between square brackets.
pub fn row(levels: &[f64]) -> String {
    let shown = levels_shown(levels.len());
    let more = (levels.len() > shown).then(|| r"\cdots".to_owned());
    tex::matrix([levels.iter().take(shown).map(|&level| exact(level)).chain(more)])
}

/// The terms of a waveform among formulas, where a staircase that stays level throughout is a constant.
fn terms(waveform: &Waveform, timing: Timing) -> Vec<String> {
    let Waveform { levels, terms } = waveform;
    let term = |(share, own): &(f64, std::sync::Arc<Expression>)| match terms.len() {
        1 if *share == 1.0 => formula(own),
        _ => multiple(*share, &grouped(own)),
    };
    let mut all: Vec<String> = terms.iter().take(TERMS).map(term).collect();
    let lasts = (levels.len() as f64 * timing.step / timing.duration - 1.0).abs() < 1e-12;
    if levels.iter().any(|&level| level != 0.0) {
        let is_constant = lasts && levels.iter().all(|&level| level == levels[0]);
        all.push(if is_constant { exact(levels[0]) } else { row(levels) });
    }
    all
}

pub fn waveform(waveform: &Waveform, timing: Timing) -> String {
    tex::sum(terms(waveform, timing), 4)
}

/// As [`waveform`], in brackets unless it is a product already.
pub fn waveform_factor(own: &Waveform, timing: Timing) -> String {
    match (&terms(own, timing)[..], &own.terms[..]) {
        ([_], [(1.0, only)]) => grouped(only),
        ([only], _) if !only.starts_with('-') => only.clone(),
        _ => bracketed(&waveform(own, timing)),
    }
}
