//! The one source of randomness, so that a seed gives the same result on every machine.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// The pseudorandom generator xoshiro256++, started from `seed`. A seed gives the same numbers on
/// every machine. It is for simulation, not for cryptography.
///
/// ```
/// # use {eyeopener::math::seeded, rand::Rng};
/// assert_eq!(seeded(7).random::<u64>(), seeded(7).random::<u64>());
/// ```
pub fn seeded(seed: u64) -> impl Rng + Clone {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

/// A Gaussian number of mean 0 and variance 1. All noise is drawn here.
#[inline(always)]
pub(crate) fn standard_normal(random: &mut impl Rng) -> f64 {
    random.sample(rand_distr::StandardNormal)
}

/// One sample of Gaussian noise. If it is complex, the two axes share the variance.
pub(crate) fn gaussian_noise(
    random: &mut impl Rng,
    variance: f64,
    complex: bool,
) -> num_complex::Complex64 {
    let deviation = (variance / if complex { 2.0 } else { 1.0 }).sqrt();
    let [re, im] = [(); 2].map(|()| deviation * standard_normal(random));
    num_complex::Complex64::new(re, if complex { im } else { 0.0 })
}
