//! Sharing a power among parallel Gaussian channels.

/// The powers Pᵢ = max(0, μ − Nᵢ) that maximise Σ ½·log₂(1 + Pᵢ/Nᵢ) for a given sum.
pub(crate) struct WaterFilling {
    /// The variance of each channel's noise.
    pub noises: Vec<f64>,
    pub power: f64,
    /// Never empty. In the last, the level covers every channel that is left.
    pub rounds: Vec<Round>,
}

/// One try at the level μ.
pub(crate) struct Round {
    /// The channels that share the power.
    pub wet: Vec<usize>,
    pub level: f64,
}

impl WaterFilling {
    /// For a positive power, and at least one channel.
    pub fn new(noises: Vec<f64>, power: f64) -> Self {
        let (mut wet, mut rounds): (Vec<usize>, _) = ((0..noises.len()).collect(), Vec::new());
        loop {
            let level = (power + wet.iter().map(|&at| noises[at]).sum::<f64>()) / wet.len() as f64;
            let below: Vec<usize> = wet.iter().copied().filter(|&at| noises[at] <= level).collect();
            let is_settled = below.len() == wet.len() || below.is_empty();
            rounds.push(Round { wet, level });
            if is_settled {
                return Self { noises, power, rounds };
            }
            wet = below;
        }
    }

    pub fn level(&self) -> f64 {
        self.rounds[self.rounds.len() - 1].level
    }

    pub fn powers(&self) -> Vec<f64> {
        // Subtracting the noises first keeps a power that is far below them.
        let wet = &self.rounds[self.rounds.len() - 1].wet;
        let share = |own: f64| {
            (self.power + wet.iter().map(|&at| self.noises[at] - own).sum::<f64>())
                / wet.len() as f64
        };
        self.noises.iter().map(|&noise| share(noise).max(0.0)).collect()
    }

    /// In bits a use of each real channel.
    pub fn capacities(&self) -> Vec<f64> {
        let bits = |(power, noise): (f64, &f64)| (power / noise).ln_1p() / 4f64.ln();
        self.powers().into_iter().zip(&self.noises).map(bits).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_other_split_of_the_power_carries_more() {
        for (noises, power) in
            [([1.0, 4.0, 9.0], 2.0), ([5.0, 1.0, 2.0], 4.0), ([3.0, 3.0, 4.0], 10.0)]
        {
            let filling = WaterFilling::new(noises.to_vec(), power);
            let splits = (0..=120).flat_map(|a| (0..=120 - a).map(move |b| [a, b, 120 - a - b]));
            let bits = |split: [i32; 3]| {
                (0..3)
                    .map(|at| {
                        0.5 * (1.0 + power * f64::from(split[at]) / 120.0 / noises[at]).log2()
                    })
                    .sum()
            };
            let (best, own) =
                (splits.map(bits).fold(0.0, f64::max), filling.capacities().iter().sum::<f64>());
            assert!((filling.powers().iter().sum::<f64>() - power).abs() < 1e-12);
            assert!((best - 1e-12..best + 1e-3).contains(&own));
        }
    }

    #[test]
    fn a_faint_power_goes_to_the_quietest_channel() {
        assert_eq!(WaterFilling::new(vec![2.0, 1.0], 1e-20).powers(), [0.0, 1e-20]);
    }
}
