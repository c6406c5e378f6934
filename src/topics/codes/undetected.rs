//! The probability of a set of error patterns on a binary symmetric channel: its working and its chart.

use std::rc::Rc;

use num_bigint::BigUint;
use num_traits::Zero;

use crate::{
    link::Edit,
    notation::{Unit, show, tex},
    page::Field,
    plot::{Axis, Figure, Pen, Scene, sample},
    solution::{Answer, Formula, Relation, Worked},
    text::{Text, Tone, t},
};

/// The probability that the channel flips a bit.
pub const CROSSOVER: Field<f64> = Field::number("p", Unit::None, 0.0, 1.0);

/// How many terms of a sum are written out.
const SHOWN_TERMS: usize = 5;
const OWN: Pen = Pen::new(Tone::Decided, 2.5);
const COMPARED: Pen = Pen::new(Tone::Quiet, 1.5).dashed();

/// A probability as a function of p.
pub type Chance = Rc<dyn Fn(f64) -> f64>;

/// Σ countᵢ·pⁱ·(1 − p)ⁿ⁻ⁱ from i = `first`, with the numbers put in.
pub fn pattern_sum(counts: &[BigUint], first: usize, n: usize, p: f64) -> String {
    // Four digits would round 1 − p to 1.
    let right =
        if p < 1e-3 && p > 0.0 { format!("1-{}", tex::number(p)) } else { tex::number(1.0 - p) };
    let power = |base: &str, exponent: usize| match exponent {
        0 => String::new(),
        1 => format!("({base})"),
        _ => format!("({base})^{{{exponent}}}"),
    };
    let term = |i: usize| {
        let count = Some(tex::whole(&counts[i])).filter(|count| count != "1").unwrap_or_default();
        count + &power(&tex::number(p), i) + &power(&right, n - i)
    };
    tex::sum((first..counts.len()).filter(|&i| !counts[i].is_zero()).map(term), SHOWN_TERMS)
}

/// Ends a line in a probability, which may be too small for a float, and gives that as an answer.
pub fn conclude(work: &mut Worked, line: Formula, key: &'static str, value: f64, p: f64) {
    if value < 1e-300 && p > 0.0 && p < 1.0 {
        work.formula(line.ends(Relation::Below, "10^{-300}", Some(Tone::Decided)))
            .give(Answer::new(key, value, |_| "< 10⁻³⁰⁰".into()));
    } else {
        work.formula(line.gives(value)).give(Answer::number(key, value));
    }
}

/// The sum over the codewords of a code of length `n`, of which `weights` may be only the lightest.
pub fn by_weights(work: &mut Worked, weights: &[BigUint], n: usize, p: f64, value: f64) {
    let line = Formula::of("P_u")
        .is(r"\sum_{i=1}^{n}A_i\,p^i(1-p)^{n-i}")
        .is(pattern_sum(weights, 1, n, p));
    conclude(work.say(t!("codes.undetected.method")), line, "undetected_error", value, p);
}

/// The undetected error against p, beside the share of all words that pass the checks.
pub fn undetected_chart(chance: Chance, redundancy: usize, p: f64) -> Figure {
    let share = 0.5f64.powi(redundancy as i32);
    let compared = t!("codes.undetected.share", power = show::superscript(-(redundancy as i32)));
    chart((t!("answer.undetected_error"), chance), (compared, Rc::new(move |_| share)), p)
}

/// A named probability against p, with a handle that sets p, and another to compare it with.
pub fn chart((name, own): (Text, Chance), (other, compared): (Text, Chance), p: f64) -> Figure {
    let description = t!("codes.chance.figure", name = name.clone(), value = show::number(own(p)));
    let draw = move |scene: &mut Scene| {
        // The axes stand still while the handle is dragged within them.
        let low = if p > 0.0 { p.log10().floor().clamp(-30.0, -4.0) } else { -4.0 };
        let least = own(10f64.powf(low)).min(compared(10f64.powf(low)));
        let chart = scene.chart(
            scene.area(),
            Axis::log(t!("codes.chance.axis"), 10f64.powf(low) * 1.001, 1.0),
            Axis::log(t!("codes.chance.probability"), least.min(1e-3), 1.0),
        );
        for (chance, pen) in [(&compared, COMPARED), (&own, OWN)] {
            let points = sample(low, p.max(0.5).log10(), 60, |x| chance(10f64.powf(x)).max(1e-305));
            chart.curve(scene, points.into_iter().map(|(x, y)| (10f64.powf(x), y)), pen);
        }
        if p > 0.0 {
            chart.handle(scene, (p, own(p).max(1e-305)), Tone::Decided, |(p, _)| {
                Edit::set(CROSSOVER, show::plain(show::two_digits(p.min(0.5))))
            });
        }
    };
    Figure::new(description, |_| 260.0, draw).key(OWN, name).key(COMPARED, other)
}
