//! One number, with its unit.

use num_complex::Complex64;

use super::{
    Read, Unit,
    expression::{Numbers, evaluate},
    frame,
    input::{Input, Run},
};
use crate::{math::to_decibels, text::t};

/// No unit has more tokens than this.
const MAX_UNIT: usize = 40;

/// The number, and the power of ten of the unit after it, if it has one.
pub(super) fn split_unit(run: Run, unit: Unit) -> (Run, Option<i32>) {
    let starts = (run.len().saturating_sub(MAX_UNIT).max(1)..run.len()).filter(|&at| {
        run.sign(at).is_alphabetic()
            || "°(".contains(run.sign(at))
            || run.slice(at..).is("0/s") && !run.is_tight(at)
    });
    let split = starts
        .filter(|_| unit != Unit::None)
        .find_map(|at| Some((run.slice(..at), Some(unit.power(&run.slice(at..).spelt())?))));
    split.unwrap_or((run, None))
}

/// From a value in some unit to one in the field's.
type Conversion = fn(f64) -> f64;

/// The number of `−60 dBm` or `120 km/h`, or of the plain ratio `×1000` where decibels are asked.
fn in_other_unit(run: Run, unit: Unit) -> Option<(Run, Conversion)> {
    if unit == Unit::Decibel && "×x*".contains(run.sign(0)) {
        return Some((run.slice(1..), to_decibels));
    }
    let mut starts = run.len().saturating_sub(MAX_UNIT).max(1)..run.len();
    starts.find_map(|at| {
        let is_word = unit != Unit::None && (run.sign(at).is_alphabetic() || run.sign(at) == '°');
        Some((run.slice(..at), is_word.then(|| unit.conversion(&run.slice(at..).spelt()))??))
    })
}

pub(super) fn scaled(value: Complex64, power: i32) -> Complex64 {
    if power < 0 { value / 10f64.powi(-power) } else { value * 10f64.powi(power) }
}

/// The value of a run in SI units.
pub(super) fn complex(run: Run, unit: Unit) -> Read<Complex64> {
    let (number, power) = split_unit(run, unit);
    let refuse = |_: Run| match unit {
        _ if run.is_empty() => t!("read.blank"),
        Unit::None => t!("read.not-a-number", text = run.quote()),
        Unit::Count => t!("read.not-whole", text = run.quote()),
        _ => t!("read.not-a-quantity", text = run.quote(), unit = unit.symbol()),
    };
    if run.has("%") && !matches!(unit, Unit::None | Unit::Count | Unit::Bit) {
        return Err(refuse(run));
    }
    if let Some((number, convert)) = in_other_unit(run, unit) {
        return finite(
            convert(only_real(evaluate(number, &mut Numbers, refuse)?, run)?).into(),
            run,
        );
    }
    finite(scaled(evaluate(number, &mut Numbers, refuse)?, power.unwrap_or(0)), run)
}

pub(super) fn finite(value: Complex64, run: Run) -> Read<Complex64> {
    // Adding zero turns −0 into 0.
    value
        .is_finite()
        .then(|| value + Complex64::ZERO)
        .ok_or_else(|| t!("read.not-finite", text = run.quote()))
}

pub(super) fn only_real(value: Complex64, run: Run) -> Read<f64> {
    (value.im == 0.0).then_some(value.re).ok_or_else(|| t!("read.not-real", text = run.quote()))
}

/// A field's one value, without its name or the relation of a demand such as `Pb ≤ 1e-4`.
pub(super) fn single<'a>(input: &'a Input) -> Read<Run<'a>> {
    let run = frame::unnamed(input.value()?).trim("\t\"");
    let relation = run
        .outer()
        .find(|&at| "≤<≈".contains(run.sign(at)))
        .filter(|&at| at == 0 || run.sign(0).is_alphabetic());
    Ok(relation.map_or(run, |at| run.slice(at + 1..)))
}

/// A real number in SI units: `0.5`, `1/2`, `2,5×10⁻¹`, `7 Mbit/s`.
pub fn real(input: &Input, unit: Unit) -> Read<f64> {
    let run = single(input)?;
    only_real(complex(run, unit)?, run)
}

/// Refuses a last `m` or `K` that [`real`] would take for a prefix, where metres and kelvins are about too.
pub fn check_unit(input: &Input, unit: Unit) -> Read<()> {
    let run = single(input)?;
    let (number, power) = split_unit(run, unit);
    let is_bare = ["m", "K"].iter().any(|other| run.slice(number.len()..).is(other));
    if is_bare && power != Some(0) && unit != Unit::Count {
        return Err(t!("read.not-a-quantity", text = run.quote(), unit = unit.symbol()));
    }
    Ok(())
}

pub(super) fn whole(run: Run) -> Read<i64> {
    let value = only_real(complex(run, Unit::Count)?, run)?;
    (value.fract() == 0.0)
        .then_some(value as i64)
        .ok_or_else(|| t!("read.not-whole", text = run.quote()))
}

pub fn integer(input: &Input) -> Read<i64> {
    // An alphabet is often named by its field, as in GF(3).
    let mut run = single(input)?;
    run.eat("GF");
    whole(run)
}
