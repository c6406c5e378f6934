//! Two variables, given by their joint distribution.

use super::{Channel, entropy};

/// Probabilities that agree to this share of their size are equal.
const TIED: f64 = 1e-12;

/// The table p(x, y), with a row for each x, and the entropies of X and Y in bits.
#[derive(Debug)]
pub(crate) struct Joint {
    pub rows: Vec<Vec<f64>>,
    /// The marginal p(x).
    pub input: Vec<f64>,
    /// The marginal p(y).
    pub output: Vec<f64>,
    /// p(y|x). The row of an x that never occurs has no weight, and holds p(y).
    channel: Channel,
}

impl Joint {
    /// From equally long rows of probabilities or counts, unless all are 0.
    pub fn new(weights: &[Vec<f64>]) -> Option<Self> {
        let total = Some(weights.iter().flatten().sum::<f64>()).filter(|&total| total > 0.0)?;
        let divided = |row: &[f64], by: f64| row.iter().map(|p| p / by).collect::<Vec<_>>();
        let row_sums: Vec<f64> = weights.iter().map(|row| row.iter().sum()).collect();
        let column_sums: Vec<f64> =
            (0..weights[0].len()).map(|y| weights.iter().map(|row| row[y]).sum()).collect();
        let output = divided(&column_sums, total);
        let conditional = |(row, &sum): (&Vec<f64>, &f64)| {
            if sum > 0.0 { divided(row, sum) } else { output.clone() }
        };
        Some(Self {
            channel: Channel::new(weights.iter().zip(&row_sums).map(conditional).collect())?,
            rows: weights.iter().map(|row| divided(row, total)).collect(),
            input: divided(&row_sums, total),
            output,
        })
    }

    /// p(y|x) for each y, unless x never occurs.
    pub fn forward(&self, x: usize) -> Option<&[f64]> {
        (self.input[x] > 0.0).then(|| &self.channel.rows()[x][..])
    }

    /// p(x|y) for each x, unless y never occurs.
    pub fn backward(&self, y: usize) -> Option<Vec<f64>> {
        self.channel.backward(&self.input, y)
    }

    /// H(X, Y).
    pub fn entropy(&self) -> f64 {
        entropy(&self.rows.concat())
    }

    /// H(Y|X).
    pub fn noise_entropy(&self) -> f64 {
        self.channel.noise_entropy(&self.input)
    }

    /// H(X|Y).
    pub fn equivocation(&self) -> f64 {
        self.channel.equivocation(&self.input)
    }

    /// I(X;Y).
    pub fn mutual_information(&self) -> f64 {
        self.dependent_cell().map_or(0.0, |_| self.channel.mutual_information(&self.input))
    }

    /// Of the (x, y) where p(x, y) is not p(x)·p(y), the first that is furthest from it.
    /// There is none if X and Y are independent.
    pub fn dependent_cell(&self) -> Option<(usize, usize)> {
        let (mut cell, mut widest) = (None, 0.0);
        for (x, row) in self.rows.iter().enumerate() {
            for (y, &p) in row.iter().enumerate() {
                let gap = (p - self.input[x] * self.output[y]).abs();
                if gap > TIED * p && gap > widest * (1.0 + TIED) {
                    (cell, widest) = (Some((x, y)), gap);
                }
            }
        }
        cell
    }
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, prelude::*};

    use super::*;
    use crate::info::divergence;

    /// Counts from 0 to 5, so that empty cells, rows and columns are common.
    fn tables() -> impl Strategy<Value = Joint> {
        (1..6usize)
            .prop_flat_map(|columns| vec(vec((0..6u8).prop_map(f64::from), columns), 1..6))
            .prop_filter_map("all zero", |counts| Joint::new(&counts))
    }

    fn product(joint: &Joint) -> Vec<Vec<f64>> {
        joint.input.iter().map(|p| joint.output.iter().map(|q| p * q).collect()).collect()
    }

    fn is_near(a: f64, b: f64) -> bool {
        (a - b).abs() < 1e-12
    }

    proptest! {
        #[test]
        fn the_chain_rule_holds_both_ways(joint in tables()) {
            prop_assert!(is_near(joint.entropy(), entropy(&joint.input) + joint.noise_entropy()));
            prop_assert!(is_near(joint.entropy(), entropy(&joint.output) + joint.equivocation()));
        }

        #[test]
        fn every_form_of_the_mutual_information_agrees(joint in tables()) {
            let (input, output) = (entropy(&joint.input), entropy(&joint.output));
            let information = joint.mutual_information();
            prop_assert!(is_near(information, input - joint.equivocation()));
            prop_assert!(is_near(information, output - joint.noise_entropy()));
            prop_assert!(is_near(information, input + output - joint.entropy()));
            prop_assert!(is_near(information, divergence(&joint.rows.concat(), &product(&joint).concat())));
            prop_assert!((0.0..=input.min(output) + 1e-12).contains(&information));
        }

        #[test]
        fn just_independent_variables_share_nothing(joint in tables()) {
            let shared = entropy(&joint.input) + entropy(&joint.output) - joint.entropy();
            prop_assert_eq!(joint.dependent_cell().is_none(), is_near(shared, 0.0));
            prop_assert_eq!(Joint::new(&product(&joint)).unwrap().dependent_cell(), None);
        }

        #[test]
        fn the_best_guess_beats_every_other_and_obeys_fano(joint in tables()) {
            let (inputs, outputs) = (joint.input.len(), joint.output.len() as u32);
            let error_of = |rule: usize| {
                1.0 - (0..outputs).map(|y| joint.rows[rule / inputs.pow(y) % inputs][y as usize]).sum::<f64>()
            };
            let error = joint.channel.map_error(&joint.input);
            prop_assert!(is_near(error, (0..inputs.pow(outputs)).map(error_of).fold(1.0, f64::min)));
            let fano = entropy(&[error, 1.0 - error]) + error * (inputs.max(2) as f64 - 1.0).log2();
            prop_assert!(joint.equivocation() <= fano + 1e-12);
        }

        #[test]
        fn the_divergence_is_what_the_wrong_code_wastes(pairs in vec((0..6u8, 1..6u8), 1..8)) {
            let (p, q): (Vec<f64>, Vec<f64>) = pairs.iter().map(|&(p, q)| (f64::from(p), f64::from(q))).unzip();
            prop_assume!(p.iter().any(|&count| count > 0.0));
            let [p, q] = [p, q].map(|counts| Joint::new(&[counts]).unwrap().output);
            let cross: f64 = p.iter().zip(&q).map(|(p, q)| -p * q.log2()).sum();
            prop_assert!(divergence(&p, &q) >= 0.0 && is_near(divergence(&p, &q), cross - entropy(&p)));
            prop_assert_eq!(divergence(&q, &p).is_infinite(), p.contains(&0.0));
        }
    }
}
