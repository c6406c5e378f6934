//! Discrete memoryless channels.

use std::f64::consts::LN_2;

use super::entropy;

/// A channel, as its transition probabilities p(y|x) with one row for each input.
///
/// ```
/// # use eyeopener::info::Channel;
/// let erasures = Channel::new(vec![vec![0.75, 0.25, 0.0], vec![0.0, 0.25, 0.75]]).unwrap();
/// assert!((erasures.capacity().bits - 0.75).abs() < 1e-12);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Channel {
    rows: Vec<Vec<f64>>,
}

impl Channel {
    /// The channel, if the rows are equally long and each is a distribution.
    pub fn new(rows: Vec<Vec<f64>>) -> Option<Self> {
        let outputs = rows.first()?.len();
        let fits = |row: &Vec<f64>| {
            row.len() == outputs
                && row.iter().all(|&p| p >= 0.0)
                && (row.iter().sum::<f64>() - 1.0).abs() < 1e-9
        };
        rows.iter().all(fits).then_some(Self { rows })
    }

    /// The transition matrix.
    pub fn rows(&self) -> &[Vec<f64>] {
        &self.rows
    }

    /// How many input symbols there are.
    pub fn inputs(&self) -> usize {
        self.rows.len()
    }

    /// How many output symbols there are.
    pub fn outputs(&self) -> usize {
        self.rows[0].len()
    }

    /// This channel followed by `next`, if that takes as many symbols as this one gives.
    pub fn then(&self, next: &Self) -> Option<Self> {
        (self.outputs() == next.inputs())
            .then(|| Self { rows: self.rows.iter().map(|row| next.output(row)).collect() })
    }

    /// p(y) = Σ p(x)·p(y|x).
    pub fn output(&self, input: &[f64]) -> Vec<f64> {
        (0..self.outputs())
            .map(|y| self.rows.iter().zip(input).map(|(row, p)| p * row[y]).sum())
            .collect()
    }

    /// p(x|y) for each x, unless y never occurs.
    pub fn backward(&self, input: &[f64], y: usize) -> Option<Vec<f64>> {
        let joint = self.rows.iter().zip(input).map(|(row, p)| p * row[y]);
        let total: f64 = joint.clone().sum();
        (total > 0.0).then(|| joint.map(|p| p / total).collect())
    }

    /// H(Y|X).
    pub fn noise_entropy(&self, input: &[f64]) -> f64 {
        self.rows.iter().zip(input).map(|(row, p)| p * entropy(row)).sum()
    }

    /// H(X|Y).
    pub fn equivocation(&self, input: &[f64]) -> f64 {
        let output = self.output(input).into_iter().enumerate();
        output.filter_map(|(y, p)| Some(p * entropy(&self.backward(input, y)?))).sum()
    }

    /// I(X;Y), to full relative accuracy even where H(Y) − H(Y|X) would cancel.
    pub fn mutual_information(&self, input: &[f64]) -> f64 {
        mean(input, &self.divergences(input))
    }

    /// How far each row is from the output distribution, in bits. Their mean is I(X;Y).
    pub(crate) fn divergences(&self, input: &[f64]) -> Vec<f64> {
        // Adding q − p, which sums to 0, makes every term positive.
        let term = |(&p, &q): (&f64, &f64)| match (p - q) / q {
            _ if p == 0.0 => q,
            excess if excess.abs() < 1e-14 => 0.0,
            excess if excess.abs() < 1e-4 => {
                q * excess * excess * (0.5 - excess / 6.0 + excess * excess / 12.0)
            }
            excess if excess.abs() < 0.5 => p * excess.ln_1p() - (p - q),
            _ => p * (p.ln() - q.ln()) - (p - q),
        };
        let output = self.output(input);
        self.rows.iter().map(|row| row.iter().zip(&output).map(term).sum::<f64>() / LN_2).collect()
    }
}

/// A value that never occurs may be infinite.
pub(super) fn mean(probabilities: &[f64], values: &[f64]) -> f64 {
    probabilities
        .iter()
        .zip(values)
        .filter(|(p, value)| **p > 0.0 && value.is_finite())
        .map(|(p, value)| p * value)
        .sum::<f64>()
        + 0.0
}
