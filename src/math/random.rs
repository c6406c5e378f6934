//! The one source of randomness, so that a seed gives the same result on every machine.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// The generator xoshiro256++, started from `seed`.
///
/// ```
/// # use {eyeopener::math::seeded, rand::Rng};
/// assert_eq!(seeded(7).random::<u64>(), seeded(7).random::<u64>());
/// ```
pub fn seeded(seed: u64) -> impl Rng + Clone {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}
