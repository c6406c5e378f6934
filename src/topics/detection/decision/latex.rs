//! The pieces of LaTeX that several questions write.

use crate::{
    notation::{
        show,
        tex::{self, bracketed},
    },
    signal::{Density, Distribution, Rule, Tail},
    text::{Text, math, t},
};

/// How many terms of a sum are written out.
pub const TERMS: usize = 6;

pub fn name(hypothesis: usize) -> Text {
    math(format!("H_{hypothesis}"))
}

/// A number that may be infinite, as a fraction if it is a small one.
pub fn value(x: f64) -> String {
    match x {
        f64::INFINITY => r"\infty".to_owned(),
        f64::NEG_INFINITY => r"-\infty".to_owned(),
        _ if (1e3 * x - (1e3 * x).round()).abs() < 1e-9 => tex::number(x),
        _ => tex::fraction(x),
    }
}

/// In brackets if it is negative, to follow a sign.
pub fn operand(x: f64) -> String {
    if x < 0.0 { bracketed(&value(x)) } else { value(x) }
}

/// `left − x`, with no double sign and no zero.
pub fn minus(left: &str, x: f64) -> String {
    tex::sum([left.to_owned(), value(-x)].into_iter().filter(|term| term != "0"), 2)
}

/// A fraction, unless it would be over 1.
pub fn over(above: impl std::fmt::Display, below: f64) -> String {
    if value(below) == "1" { above.to_string() } else { tex::ratio(above, value(below)) }
}

/// A density's scale, as a root where its square is the shorter number.
pub fn spread(scale: f64) -> String {
    let is_short = |x: f64| x >= 0.01 && (100.0 * x - (100.0 * x).round()).abs() < 1e-9;
    match scale * scale {
        square if is_short(square) && !is_short(scale) => {
            format!(r"\sqrt{{{}}}", tex::number(square))
        }
        _ => tex::number(scale),
    }
}

/// The square of a distance.
pub fn square(left: &str, x: f64) -> String {
    format!("{}^2", bracketed(&minus(left, x)))
}

/// a·r² + b·r + c.
pub fn polynomial(coefficients: [f64; 3], letter: &str) -> String {
    let powers = [format!("{letter}^2"), letter.to_owned(), String::new()];
    let term = |(factor, power): (f64, String)| match value(factor).as_str() {
        "0" => None,
        "1" if !power.is_empty() => Some(power),
        "-1" if !power.is_empty() => Some(format!("-{power}")),
        factor if power.is_empty() => Some(factor.to_owned()),
        factor => Some(format!(r"{factor}\,{power}")),
    };
    tex::sum(coefficients.into_iter().zip(powers).filter_map(term), 3)
}

pub fn interval((from, to): (f64, f64), letter: &str) -> Text {
    let bound = |x: f64| match value(x) {
        decimals if decimals == tex::number(x) && x.is_finite() => show::number(x).into(),
        exact => math(exact),
    };
    match (from.is_finite(), to.is_finite()) {
        (true, false) => Text::join([math(letter), bound(from)], "\u{a0}>\u{a0}"),
        (false, true) => Text::join([math(letter), bound(to)], "\u{a0}<\u{a0}"),
        _ => Text::join([bound(from), math(letter), bound(to)], "\u{a0}<\u{a0}"),
    }
}

/// Where a rule decides H₁.
pub fn region(rule: &Rule, letter: &str) -> Text {
    match rule.region(1)[..] {
        [] => t!("decision.never"),
        [_] if rule.thresholds.is_empty() => t!("decision.always"),
        [only] => interval(only, letter),
        [first, .., last] => {
            t!("decision.either", first = interval(first, letter), last = interval(last, letter))
        }
    }
}

/// The probability of an interval in closed form: with the density's own numbers, and then with them worked out.
pub fn probability(density: Density, (from, to): (f64, f64)) -> [String; 2] {
    let (low, high) = density.support();
    if to <= low || high <= from {
        return ["0", "0"].map(String::from);
    }
    if from <= low && high <= to {
        return ["1", "1"].map(String::from);
    }
    if density.distribution == Distribution::Uniform {
        let length = minus(&value(to.min(high)), from.max(low));
        return [tex::ratio(length, value(high - low)), value(density.between(from, to))];
    }
    let side = density.smaller_tail(from, to);
    let (near, far) = if side == Tail::Upper { (from, to) } else { (to, from) };
    if !far.is_finite() {
        return tail(density, side, near);
    }
    let (near, far) = (tail(density, side, near), tail(density, side, far));
    [0, 1].map(|form| match far[form].starts_with("1 - ") {
        true => format!("{} - {}", near[form], bracketed(&far[form])),
        false => format!("{} - {}", near[form], far[form]),
    })
}

fn tail(Density { distribution, mean, scale }: Density, side: Tail, x: f64) -> [String; 2] {
    let (above, below) = if side == Tail::Upper { (x, mean) } else { (mean, x) };
    let forms =
        |distance: String, z: f64| [tex::ratio(distance, spread(scale)), tex::number(z / scale)];
    match distribution {
        Distribution::Exponential => {
            let rest = if side == Tail::Upper { "" } else { "1 - " };
            forms(value(x.max(0.0)), x.max(0.0)).map(|z| format!("{rest}e^{{-{z}}}"))
        }
        Distribution::Laplace => {
            let rest = if above >= below { "" } else { "1 - " };
            let distance = minus(&value(x.max(mean)), x.min(mean));
            forms(distance, (x - mean).abs()).map(|z| format!(r"{rest}\frac{{1}}{{2}}e^{{-{z}}}"))
        }
        _ => {
            forms(minus(&value(above), below), above - below).map(|z| format!("Q{}", bracketed(&z)))
        }
    }
}
