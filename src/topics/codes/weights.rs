//! The working for a weight distribution, and its bar chart.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use serde_json::Value;

use crate::{
    coding::BlockCode,
    notation::{self, tex},
    page::practice::{Mark, by_shape},
    plot::{Area, Axis, Figure, Font, Pen, Swatch},
    solution::{Answer, Formula, Worked},
    text::{Text, Tone, t},
};

/// How many terms of a weight enumerator are written out.
const SHOWN_TERMS: usize = 12;

/// Σ countᵢ·zⁱ.
fn enumerator<T: Zero + ToString>(counts: &[T]) -> String {
    let terms = counts.iter().enumerate().filter(|(_, count)| !count.is_zero());
    let term = |(power, count): (usize, &T)| {
        let count = count.to_string();
        let factor = if count == "1" { "" } else { &count };
        match power {
            0 => count.clone(),
            1 => format!("{factor}z"),
            _ => format!("{factor}z^{{{power}}}"),
        }
    };
    tex::sum(terms.map(term), SHOWN_TERMS)
}

fn approximate(count: &BigUint) -> f64 {
    count.to_f64().unwrap_or(f64::MAX).min(f64::MAX)
}

/// The MacWilliams identity, from the weights B₀, …, Bₙ of the dual code.
pub fn from_dual(work: &mut Worked, dual: &[u64], q: u32) {
    let slope = if q == 2 { String::new() } else { (q - 1).to_string() };
    let (n, size) = (dual.len() - 1, dual.iter().sum::<u64>());
    work.say(t!("block.distance.dual", count = size)).formulas([
        Formula::of("B(z)").comes_to(enumerator(dual)),
        Formula::of("A(z)").is(format!(
            r"\frac{{(1+{slope}z)^{{{n}}}}}{{{size}}}\,B\left(\frac{{1-z}}{{1+{slope}z}}\right)"
        )),
    ]);
}

/// The enumerator, its chart, and the answer `weights`.
pub fn distribution(work: &mut Worked, weights: &[BigUint]) {
    let json =
        |count: &BigUint| count.to_u64().map_or_else(|| approximate(count).into(), Value::from);
    let (counts, distance) =
        (weights.iter().map(approximate).collect(), BlockCode::least_weight(weights));
    let description = t!("block.distance.description", distance = distance);
    work.say(t!("block.distance.enumerator"))
        .formula(Formula::of("A(z)").comes_to(enumerator(weights)))
        .figures([bars(description, t!("block.distance.axis"), counts, distance)
            .key(Swatch::Area(Tone::Decided.into()), t!("block.distance.lightest"))])
        .answer(Answer::list("weights", weights.iter().map(json).collect(), |count| {
            count.to_string().into()
        }));
}

/// Marks a guess at the weights that is written as an enumerator, or with their names.
pub fn judge(answer: &Answer, typed: &str) -> Option<Mark> {
    Some(by_shape(answer, &listed(typed, answer.json.as_array()?.len())?))
}

/// The list of `len` counts that `1 + 4z^3 + 3z^4` or `A0 = 1, A3 = 4, A4 = 3` stands for.
fn listed(typed: &str, len: usize) -> Option<String> {
    let text = notation::spelt(typed).replace(['*', '×', '{', '}', '_'], "");
    let named = |term: &str| {
        let (name, count) = term.split_once('=')?;
        Some((name.strip_prefix(char::is_alphabetic)?.parse().ok()?, count.to_owned()))
    };
    let power = |term: &str| match term.split_once(char::is_alphabetic) {
        Some((count, power)) => {
            let power =
                if power.is_empty() { 1 } else { power.trim_start_matches('^').parse().ok()? };
            Some((power, if count.is_empty() { "1" } else { count }.to_owned()))
        }
        None => Some((0, term.to_owned())),
    };
    let terms: Vec<(usize, String)> = match text.matches('=').count() {
        2.. => text.split([',', ';']).map(named).collect::<Option<_>>()?,
        _ if text.contains('+') => {
            text.rsplit('=').next()?.split('+').map(power).collect::<Option<_>>()?
        }
        _ => return None,
    };
    let mut counts = vec![None; len];
    for (weight, count) in &terms {
        counts.get_mut(*weight)?.replace(count.as_str()).is_none().then_some(())?;
    }
    Some(counts.into_iter().map(|count| count.unwrap_or("0")).collect::<Vec<_>>().join(" "))
}

/// How many codewords there are at each weight or distance, with the bar at `marked` picked out.
pub fn bars(description: Text, axis: Text, counts: Vec<f64>, marked: usize) -> Figure {
    Figure::new(
        description,
        |_| 220.0,
        move |scene| {
            let tallest = counts.iter().copied().fold(1.0, f64::max);
            let label = t!("block.distance.codewords");
            // On a linear scale the few lightest words of a large code would not show.
            let (floor, y) = if tallest > 2000.0 {
                (0.1, Axis::log(label, 0.1, 2.0 * tallest))
            } else {
                (0.0, Axis::whole(label, 0.0, 1.18 * tallest))
            };
            let area = scene.area();
            let chart =
                scene.chart(area, Axis::whole(axis.clone(), -0.6, counts.len() as f64 - 0.4), y);
            let pitch = chart.area.width / counts.len() as f64;
            let width = (0.7 * pitch).min(56.0);
            for (at, &count) in counts.iter().enumerate().filter(|&(_, &count)| count > 0.0) {
                let ((centre, top), (_, bottom)) =
                    (chart.at((at as f64, count)), chart.at((at as f64, floor)));
                let paint =
                    if at == marked { Tone::Decided.into() } else { Pen::wash(Tone::Sent, 0.55) };
                scene.fill(Area::new(centre - width / 2.0, top, width, bottom - top), 2.0, paint);
                let (text, font) = (count.to_string(), Font::new(Tone::Ink, 13.0));
                if font.width(&text) <= pitch {
                    scene.label((centre, top - 9.0), text, font);
                }
            }
        },
    )
}
