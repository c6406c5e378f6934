//! Log-likelihood ratios ln(P(0)/P(1)), as the pages on soft decoding read them and draw them from a channel.

use rand::Rng;

use crate::{
    coding::ldpc::sign_of,
    math::{from_decibels, standard_normal},
    notation::{self, Read, fix, show},
    page::{Entry, WorkLimit},
    text::t,
};

/// The ratio of a bit that is as good as certain.
pub const SURE: f64 = 20.0;
const MAX_RATIO: f64 = 1e6;
pub const RATIO_LIMIT: WorkLimit = WorkLimit::new("Size of a ratio", MAX_RATIO as usize, "Refused");

/// An erasure, `?`, says nothing of its bit, as a ratio of 0 does.
pub fn read(entry: &mut Entry, most: usize) -> Read<Vec<f64>> {
    let finite = ["infinity", "inf", "Inf", "∞"]
        .iter()
        .fold(entry.text.to_string(), |text, word| text.replace(word, &SURE.to_string()));
    let list = notation::reals_with_erasures(entry, most).map_err(|reason| {
        if finite == entry.text {
            reason
        } else {
            t!(
                "codes.infinite-ratio",
                fix = fix(t!("codes.infinite-ratio.fix", size = show::number(SURE)), finite)
            )
        }
    })?;
    let list: Vec<f64> = list.into_iter().map(Option::unwrap_or_default).collect();
    if let Some(at) = list.iter().position(|ratio| ratio.abs() > MAX_RATIO) {
        return Err(t!("codes.large-ratio", entry = at + 1, limit = show::number(MAX_RATIO)));
    }
    entry.keep(show::faithful_list(&list));
    Ok(list)
}

/// The variance σ² of the noise on symbols of ±1.
pub fn noise_variance(rate: f64, ebn0_db: f64) -> f64 {
    1.0 / (2.0 * rate * from_decibels(ebn0_db))
}

/// The ratios 2y/σ² of a word, sent as ±1 through Gaussian noise. They are rounded, so that the working can be
/// followed by hand.
pub fn in_noise(word: &[bool], variance: f64, random: &mut impl Rng) -> Vec<f64> {
    let ratio = |&bit: &bool| {
        let sample = sign_of(Some(bit)) + variance.sqrt() * standard_normal(random);
        // Adding 0 turns −0 into 0.
        (200.0 * sample / variance).round() / 100.0 + 0.0
    };
    word.iter().map(ratio).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::seeded;

    #[test]
    fn a_ratio_has_the_mean_4_es_over_n0_and_twice_that_variance() {
        let ratios = in_noise(&[true; 20_000], noise_variance(0.5, 0.0), &mut seeded(1));
        let average = |of: fn(f64) -> f64| ratios.iter().copied().map(of).sum::<f64>() / 20_000.0;
        assert!((average(|ratio| ratio) + 2.0).abs() < 0.06);
        assert!((average(|ratio| (ratio + 2.0).powi(2)) - 4.0).abs() < 0.16);
    }
}
