//! The fields as a problem, and its combinations of symbols.

use std::hash::{DefaultHasher, Hash, Hasher};

use num_complex::Complex64;

use super::{CONSTELLATION, DELAY, NOISE, TAPS};
use crate::{
    notation::show,
    page::{Form, Refusal},
    signal::{Constellation, ExtendedConstellation, IsiError, peak_distortion, strongest_tap},
    text::{Tone, t},
};

pub struct Problem {
    pub taps: Vec<Complex64>,
    pub constellation: Constellation,
    pub noise: Option<f64>,
    pub delay: usize,
    /// Missing when there are too many combinations.
    pub outputs: Option<ExtendedConstellation>,
}

/// One symbol for each tap that is not zero, and what the channel makes of them.
pub struct Combination {
    pub symbols: Vec<Complex64>,
    /// The symbol to be decided.
    pub wanted: Complex64,
    pub output: Complex64,
    /// The output divided by the cursor.
    pub scaled: Complex64,
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let (taps, constellation) = (form.require(TAPS)?, form.require(CONSTELLATION)?);
        let noise = form.get(NOISE)?;
        let delay =
            form.get(DELAY.between(0, taps.len() - 1))?.unwrap_or_else(|| strongest_tap(&taps));
        let outputs = match ExtendedConstellation::new(&taps, delay, constellation) {
            Ok(outputs) => Some(outputs),
            Err(IsiError::TooManyCombinations(_)) => None,
            Err(IsiError::NoCursor(_)) => {
                return Err(Refusal::at(DELAY, t!("isi.no-cursor", delay = delay)));
            }
        };
        Ok(Self { taps, constellation, noise, delay, outputs })
    }

    pub fn cursor(&self) -> Complex64 {
        self.taps[self.delay]
    }

    pub fn distortion(&self) -> f64 {
        peak_distortion(&self.taps, self.delay, self.constellation)
    }

    /// The taps that are not zero, with their delays.
    pub fn active_taps(&self) -> impl Iterator<Item = (usize, Complex64)> {
        self.taps.iter().copied().enumerate().filter(|(_, tap)| *tap != Complex64::ZERO)
    }

    pub fn combinations(&self) -> usize {
        (self.constellation.order() as usize).saturating_pow(self.active_taps().count() as u32)
    }

    /// Combination 0 has every symbol at its highest, and the newest symbol changes fastest.
    pub fn combination(&self, mut index: usize) -> Combination {
        let alphabet = self.constellation.symbols();
        let (mut symbols, mut wanted, mut output) = (Vec::new(), Complex64::ZERO, Complex64::ZERO);
        for (n, tap) in self.active_taps() {
            let symbol = alphabet[alphabet.len() - 1 - index % alphabet.len()];
            index /= alphabet.len();
            symbols.push(symbol);
            output += tap * symbol;
            if n == self.delay {
                wanted = symbol;
            }
        }
        let step = 1e-12 * self.cursor().norm();
        let output = Complex64::new(show::snap(output.re, step), show::snap(output.im, step));
        Combination { symbols, wanted, output, scaled: output / self.cursor() }
    }

    /// How far inside the wanted symbol's region the point lies: negative outside, 0 on a threshold.
    pub fn margin(&self, Combination { wanted, scaled, .. }: &Combination) -> f64 {
        let sides = [
            (wanted.re, scaled.re),
            (-wanted.re, -scaled.re),
            (wanted.im, scaled.im),
            (-wanted.im, -scaled.im),
        ];
        let sides = &sides[..if self.constellation.is_complex() { 4 } else { 2 }];
        let bounded = sides.iter().filter(|(level, _)| *level < self.constellation.peak());
        show::snap(bounded.map(|(level, at)| level + 1.0 - at).fold(f64::INFINITY, f64::min), 1e-9)
    }
}

impl Combination {
    /// Shared by the combinations that make one point of the figure.
    pub fn key(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        [self.wanted.re, self.wanted.im, self.scaled.re, self.scaled.im]
            .map(|x| (x * 1e6).round() as i64)
            .hash(&mut hasher);
        hasher.finish()
    }
}

/// Neighbouring symbols get different colours, like the squares of a chessboard.
pub fn tone_of(symbol: Complex64) -> Tone {
    let square = (symbol.re / 2.0).floor() + (symbol.im / 2.0).floor();
    if square % 2.0 == 0.0 { Tone::Sent } else { Tone::Channel }
}

/// The symbol sent `delay` instants ago.
pub fn symbol(delay: usize) -> String {
    if delay == 0 { "A[n]".to_owned() } else { format!("A[n-{delay}]") }
}
