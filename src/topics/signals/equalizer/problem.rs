//! The fields as a channel and its equaliser.

use num_complex::Complex64;

use super::{CONSTELLATION, CRITERION, DELAY, LENGTH, NOISE, TAPS, WEIGHTS};
use crate::{
    notation::{self, Read, show},
    page::{Entry, Form, Refusal},
    signal::{Criterion, DiscreteChannel, Equalized, convolve, strongest_tap},
    text::t,
};

pub fn read_weights(entry: &mut Entry) -> Read<Vec<Complex64>> {
    let weights = notation::taps(entry, entry.most())?;
    entry.read_as(show::list(&weights), show::faithful_list(&weights));
    Ok(weights)
}

pub struct Design {
    pub criterion: Criterion,
    /// The outcome at each delay, where the equations have a solution.
    pub by_delay: Vec<Option<Equalized>>,
    /// At the given delay, or else at the first with the largest argument of Q.
    pub best: Option<Equalized>,
}

impl Design {
    pub fn new(
        channel: &DiscreteChannel,
        criterion: Criterion,
        length: usize,
        delay: Option<usize>,
    ) -> Self {
        let designs = channel.design(criterion, length).into_iter().enumerate();
        let by_delay: Vec<_> =
            designs.map(|(delay, weights)| Some(channel.equalize(weights?, delay))).collect();
        let largest = by_delay.iter().flatten().map(|result| result.q_argument).fold(0.0, f64::max);
        let chosen = |result: &&Equalized| {
            delay.map_or(result.q_argument >= largest * (1.0 - 1e-9), |delay| result.delay == delay)
        };
        Self { criterion, best: by_delay.iter().flatten().find(chosen).cloned(), by_delay }
    }
}

pub struct Problem {
    /// With no noise where none is given.
    pub channel: DiscreteChannel,
    pub noise_given: bool,
    pub delay_given: Option<usize>,
    /// Typed weights take the place of the design, which stays to be compared with.
    pub weights_given: bool,
    pub design: Option<Design>,
    pub result: Equalized,
    pub seed: u64,
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let (taps, constellation) = (form.require(TAPS)?, form.require(CONSTELLATION)?);
        let (noise, criterion) = (form.get(NOISE)?, form.require(CRITERION)?);
        let (length, weights) = (form.get(LENGTH)?, form.get(WEIGHTS)?);
        if let Some(weights) = &weights {
            let largest = weights.iter().map(Complex64::l1_norm).fold(0.0, f64::max);
            if !(1e-30..=1e30).contains(&largest) {
                return Err(Refusal::at(WEIGHTS, t!("equalizer.bad-weights")));
            }
        }
        let count =
            weights.as_ref().map(Vec::len).or(length).ok_or_else(|| form.missing(LENGTH))?;
        let delay = form.get(DELAY.between(0, taps.len() + count - 2))?;
        let channel = DiscreteChannel::new(taps, constellation, noise.unwrap_or(0.0));
        let design = length.map(|length| Design::new(&channel, criterion, length, delay));
        let result = match &weights {
            Some(weights) => channel.equalize(
                weights.clone(),
                delay.unwrap_or_else(|| strongest_tap(&convolve(&channel.taps, weights))),
            ),
            None => design
                .as_ref()
                .and_then(|design| design.best.clone())
                .ok_or_else(|| Refusal::at(CRITERION, t!("equalizer.singular")))?,
        };
        let seed = form.seed();
        Ok(Self {
            channel,
            noise_given: noise.is_some(),
            delay_given: delay,
            weights_given: weights.is_some(),
            design,
            result,
            seed,
        })
    }

    /// The design, unless typed weights take its place.
    pub fn design_in_use(&self) -> Option<&Design> {
        self.design.as_ref().filter(|_| !self.weights_given)
    }

    /// MMSE weights depend on the noise. Without it, `result` is only their limit, zero forcing.
    pub fn awaits_noise(&self) -> bool {
        let is_mmse = |design: &Design| design.criterion == Criterion::Mmse;
        !self.noise_given && self.design_in_use().is_some_and(is_mmse)
    }

    /// P, which takes the weights to the joint response.
    pub fn convolution_matrix(&self) -> Vec<Vec<Complex64>> {
        let row = |row| {
            (0..self.result.weights.len()).map(|column| self.channel.entry(row, column)).collect()
        };
        (0..self.result.response.len()).map(row).collect()
    }
}
