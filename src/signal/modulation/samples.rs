//! What the detector sees of a random symbol.

use num_complex::Complex64;
use rand::Rng;

use super::{Fading, Keying, Reception};
use crate::math::gaussian_noise;

/// What a decision is made on, scaled so that the symbols lie at [`Scheme::points`](super::Scheme::points).
///
/// For tones, its real part is the output of the right filter and its imaginary part that of the strongest other
/// one. For DPSK it is the sample times the conjugate of the one before.
pub(crate) struct Sample {
    pub at: Complex64,
    pub is_wrong: bool,
}

impl Reception {
    pub fn samples(self, esn0: f64, mut random: impl Rng) -> impl Iterator<Item = Sample> {
        let (scheme, points) = (self.scheme, self.scheme.points());
        let turn = if scheme.takes_phase_error() { self.phase_error.to_radians() } else { 0.0 };
        std::iter::repeat_with(move || {
            let sent = points[random.random_range(0..points.len() as u32) as usize];
            // Dividing by the channel's gain puts the symbols back in place, and swells the noise in a fade.
            let fade = match self.fading {
                Fading::None => 1.0,
                Fading::Rayleigh => gaussian_noise(&mut random, 1.0, true).norm_sqr(),
            };
            let mut noise = || gaussian_noise(&mut random, 1.0 / (fade * esn0), true);
            let at = match scheme.keying() {
                Keying::Fsk | Keying::NoncoherentFsk => {
                    let output = |z: Complex64| if scheme.is_coherent() { z.re } else { z.norm() };
                    let rival =
                        (1..scheme.order()).map(|_| output(noise())).fold(f64::MIN, f64::max);
                    let own = output(1.0 + noise());
                    return Sample { at: Complex64::new(own, rival), is_wrong: rival > own };
                }
                Keying::Dpsk => (sent + noise()) * (1.0 + noise()).conj(),
                _ => sent * Complex64::cis(turn) + noise(),
            };
            let distance = |point: &Complex64| (at - point).norm_sqr();
            Sample { at, is_wrong: points.iter().any(|point| distance(point) < distance(&sent)) }
        })
    }
}
