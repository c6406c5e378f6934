//! A source in exact fractions, and those fractions as text.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::source::SOURCE;
use crate::{
    info::Weights,
    math::Ratio,
    notation::{distribution::Source, show, tex},
    page::{Refusal, WorkLimit},
    text::{Text, t},
};

pub const DENOMINATOR: WorkLimit =
    WorkLimit::new("Bits of the probabilities’ common denominator", Weights::MAX_BITS, "Refused");

/// Decimals that end within this many places are written in full.
const EXACT_PLACES: u32 = 18;
/// Of more decimals than three times this, only so many are kept at each end.
const KEPT: usize = 9;
const MAX_DENOMINATOR: u64 = 1_000_000_000;

pub fn weights(source: &Source) -> Result<Weights, Refusal> {
    Weights::new(&source.weights.typed, source.weights.filled)
        .ok_or_else(|| Refusal::at(SOURCE, t!("source.too-fine", limit = Weights::MAX_BITS)))
}

/// In lowest terms, if those are small.
pub fn lowest_terms(x: &Ratio) -> Option<(u64, u64)> {
    let x = Some(x).filter(|x| x.below.bits() <= 256)?.reduced();
    x.above.to_u64().zip(x.below.to_u64())
}

fn ends(below: u64) -> bool {
    10u64.pow(EXACT_PLACES).is_multiple_of(below)
}

/// The fraction, where it is short and the decimals would not end.
pub fn fraction(x: &Ratio) -> Option<(u64, u64)> {
    lowest_terms(x).filter(|&(_, below)| below < MAX_DENOMINATOR && !ends(below))
}

/// All the decimals if they end soon, or else the first `places`, with `…` for what is left out.
pub fn decimals(x: &Ratio, places: usize) -> String {
    let is_short = lowest_terms(x).is_some_and(|(_, below)| ends(below));
    let places = if is_short { EXACT_PLACES as usize } else { places };
    let (shifted, rest) = (&x.above * BigUint::from(10u8).pow(places as u32)).div_rem(&x.below);
    let digits = shifted.to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, part) = digits.split_at(digits.len() - places);
    let (part, more) =
        if rest.is_zero() { (part.trim_end_matches('0'), "") } else { (part, "…") };
    match part.len() {
        0 => whole.to_owned(),
        length if length <= 3 * KEPT => format!("{whole}.{part}{more}"),
        length => format!("{whole}.{}…{}{more}", &part[..KEPT], &part[length - KEPT..]),
    }
}

/// As a [`fraction`], or else in [`decimals`].
pub fn text(x: &Ratio, places: usize) -> Text {
    let shown = fraction(x).map_or_else(
        || show::with_mark(&decimals(x, places), ","),
        |(above, below)| format!("{above}/{below}"),
    );
    show::shown_as(x.value(), shown).into()
}

/// As [`text`].
pub fn latex(x: &Ratio, places: usize) -> String {
    fraction(x).map_or_else(
        || show::with_mark(&decimals(x, places), "{,}").replace('…', r"{\ldots}"),
        |(above, below)| tex::ratio(above, below),
    )
}

/// The logarithm to base 10 of a probability, unless it is short enough to be written exactly.
fn decades(x: &Ratio) -> Option<f64> {
    let is_short = lowest_terms(x).is_some_and(|(_, below)| below < MAX_DENOMINATOR);
    (!is_short).then(|| -x.information() / std::f64::consts::LOG2_10)
}

/// A probability of any size: exact if that is short, or else to four digits.
pub fn size(x: &Ratio) -> String {
    decades(x).map_or_else(|| latex(x, 0), tex::of_decades)
}

/// As [`size`], for a table.
pub fn size_text(x: &Ratio) -> Text {
    decades(x).map_or_else(|| text(x, 0), |decades| show::of_decades(decades).into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_whole_or_say_what_they_leave_out() {
        let written = |above: u32, below: u32, places| decimals(&Ratio::new(above, below), places);
        assert_eq!(
            [written(0, 7, 3), written(7, 7, 3), written(1, 1024, 3)],
            ["0", "1", "0.0009765625"]
        );
        assert_eq!([written(2, 3, 4), written(1, 3, 40)], ["0.6666…", "0.333333333…333333333…"]);
        assert_eq!(size(&Ratio::new(3u8, BigUint::from(10u8).pow(700))), r"3\times 10^{-700}");
    }
}
