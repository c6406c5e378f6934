//! Ranges: levels in decibels as MATLAB, NumPy or prose writes them, and a band by its edges.

use super::{
    Read, Unit, frame,
    input::{Input, Run},
    list::reals,
    number,
};
use crate::text::t;

/// So little of a step is rounding.
const SLACK: f64 = 1e-9;

/// Both ends of `0-8`, `0 to 8` or `300 - 3400 Hz`, in SI units. In `0 -8` the dash is a sign.
fn ends(mut run: Run, unit: Unit) -> Option<[f64; 2]> {
    let is_between = run.eat("between") || run.eat("entre");
    _ = run.eat("from") || run.eat("desde") || run.eat("de");
    let words: &[&str] =
        if is_between { &["and", "y", "e"] } else { &["to", "a", "hasta", "até"] };
    let joint = |at: usize| match run.sign(at) {
        '-' if at > 0 && run.sign(at - 1) != '^' && run.is_tight(at) == run.is_tight(at + 1)
            || run.is_tight(at) && at > 0 && run.sign(at - 1) == '0' =>
        {
            Some(1)
        }
        '…' => Some(1),
        _ => words.iter().find_map(|word| {
            let length = word.chars().count();
            (!run.is_tight(at) && run.slice(at..).eat(word) && !run.is_tight(at + length))
                .then_some(length)
        }),
    };
    let (at, length) = run.outer().find_map(|at| Some((at, joint(at)?)))?;
    let [first, last] =
        [run.slice(..at), run.slice(at + length..)].map(|end| number::split_unit(end, unit));
    // As arithmetic, the first end of `-2 -1-0` would be one number.
    let value = |end: Run, power: Option<i32>| {
        let value = number::complex(end, Unit::None).ok().filter(|value| {
            value.im == 0.0 && end.slice(1..).split("+-").len() <= 1 + usize::from(end.has("^"))
        })?;
        Some(number::scaled(value, power.unwrap_or(0)).re)
    };
    Some([value(first.0, first.1.or(last.1))?, value(last.0, last.1)?])
}

/// The edges of a band, if it is given by them: `500 Hz - 2000 Hz`.
pub fn band_edges(input: &Input) -> Read<Option<[f64; 2]>> {
    let run = number::single(input)?;
    Ok(ends(run.inside().unwrap_or(run), Unit::Hertz)
        .filter(|[low, high]| (0.0..*high).contains(low)))
}

pub fn decibels(input: &Input, limit: usize) -> Read<Vec<f64>> {
    let whole = frame::unnamed(input.value()?);
    let bare = number::split_unit(whole, Unit::Decibel).0;
    let bare = bare.inside().unwrap_or(bare);
    let numbers = |parts: Vec<Run>| {
        parts
            .into_iter()
            .map(|part| number::only_real(number::complex(part, Unit::Decibel)?, part))
            .collect::<Read<Vec<_>>>()
    };
    let (name, numbers) = match (
        frame::call(bare).filter(|call| call.0.contains("range") || call.0.contains("space")),
        ends(bare, Unit::Decibel),
    ) {
        (Some((name, arguments)), _) => (name, numbers(arguments)?),
        _ if bare.has(":") => (String::new(), numbers(bare.split(":"))?),
        (_, Some(ends)) => (String::new(), ends.to_vec()),
        _ => return reals(input, Unit::Decibel, limit),
    };
    // The first level, the step, and how many steps follow. NumPy's range stops short of its end.
    let steps = match (&*name, &numbers[..]) {
        ("", &[first, last]) => Some((first, 1.0, last - first + SLACK)),
        ("", &[first, step, last]) => Some((first, step, (last - first) / step + SLACK)),
        ("linspace", &[first, last, count]) if count.fract() == 0.0 => {
            Some((first, (last - first) / (count - 1.0), count - 1.0))
        }
        ("arange" | "range", &[first, end]) => Some((first, 1.0, end - first - SLACK)),
        ("arange" | "range", &[first, end, step]) => {
            Some((first, step, (end - first) / step - SLACK))
        }
        _ => None,
    };
    let (first, step, count) = steps
        .filter(|&(_, step, count)| step.is_normal() && count >= 0.0)
        .ok_or_else(|| t!("read.not-a-range", text = whole.quote()))?;
    match (count as usize).saturating_add(1) {
        found if found > limit => Err(t!("read.too-many", found = found, limit = limit)),
        count => Ok((0..count).map(|index| first + index as f64 * step).collect()),
    }
}
