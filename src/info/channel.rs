//! Discrete memoryless channels.

use std::f64::consts::LN_2;

use super::entropy;

/// A discrete memoryless channel, as its transition probabilities p(y|x): a row for each input x
/// and a column for each output y.
///
/// Where a method takes `input`, that is the distribution p(x), with one entry for each row.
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
    /// The channel, if there is a row, the rows are equally long, and each is a distribution: no
    /// entry is negative, and the sum is within 10⁻⁹ of 1.
    ///
    /// ```
    /// # use eyeopener::info::Channel;
    /// assert!(Channel::new(vec![vec![1.0, 0.0], vec![0.5, 0.5]]).is_some());
    /// assert!(Channel::new(vec![vec![1.0, 0.5], vec![0.0, 0.5]]).is_none());
    /// ```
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

    /// The cascade of this channel and `next`, p(z|x) = Σ p(y|x)·p(z|y) over y, if `next` takes as
    /// many symbols as this one gives.
    ///
    /// ```
    /// # use eyeopener::info::Channel;
    /// let symmetric = Channel::new(vec![vec![0.75, 0.25], vec![0.25, 0.75]]).unwrap();
    /// // A bit is wrong after two hops if just one flips it: 2p(1 − p).
    /// assert_eq!(symmetric.then(&symmetric).unwrap().rows()[0][1], 0.375);
    /// ```
    pub fn then(&self, next: &Self) -> Option<Self> {
        (self.outputs() == next.inputs())
            .then(|| Self { rows: self.rows.iter().map(|row| next.output(row)).collect() })
    }

    /// The output distribution p(y) = Σ p(x)·p(y|x) over x.
    ///
    /// ```
    /// # use eyeopener::info::Channel;
    /// let erasure = Channel::new(vec![vec![0.75, 0.25, 0.0], vec![0.0, 0.25, 0.75]]).unwrap();
    /// assert_eq!(erasure.output(&[0.5, 0.5]), [0.375, 0.25, 0.375]);
    /// ```
    pub fn output(&self, input: &[f64]) -> Vec<f64> {
        let mut output = vec![0.0; self.outputs()];
        for (row, p) in self.rows.iter().zip(input) {
            for (sum, transition) in output.iter_mut().zip(row) {
                *sum += p * transition;
            }
        }
        output
    }

    /// The posterior probabilities p(x|y) = p(x)·p(y|x)/p(y) for each x, by Bayes' rule, unless y
    /// never occurs.
    ///
    /// ```
    /// # use eyeopener::info::Channel;
    /// let erasure = Channel::new(vec![vec![0.75, 0.25, 0.0], vec![0.0, 0.25, 0.75]]).unwrap();
    /// // An erasure tells nothing, and any other output tells all.
    /// assert_eq!(erasure.backward(&[0.25, 0.75], 1), Some(vec![0.25, 0.75]));
    /// assert_eq!(erasure.backward(&[0.25, 0.75], 0), Some(vec![1.0, 0.0]));
    /// ```
    ///
    /// # Panics
    /// If `y` is not an output.
    pub fn backward(&self, input: &[f64], y: usize) -> Option<Vec<f64>> {
        let joint = self.rows.iter().zip(input).map(|(row, p)| p * row[y]);
        let total: f64 = joint.clone().sum();
        (total > 0.0).then(|| joint.map(|p| p / total).collect())
    }

    /// The noise entropy H(Y|X) = Σ p(x)·H(Y|X = x), in bits: the uncertainty of the output when
    /// the input is known.
    ///
    /// ```
    /// # use eyeopener::info::{Channel, entropy};
    /// let symmetric = Channel::new(vec![vec![0.75, 0.25], vec![0.25, 0.75]]).unwrap();
    /// assert!((symmetric.noise_entropy(&[0.3, 0.7]) - entropy(&[0.25, 0.75])).abs() < 1e-12);
    /// ```
    pub fn noise_entropy(&self, input: &[f64]) -> f64 {
        self.rows.iter().zip(input).map(|(row, p)| p * entropy(row)).sum()
    }

    /// The equivocation H(X|Y) = Σ p(y)·H(X|Y = y), in bits: the uncertainty of the input that
    /// remains when the output is known.
    ///
    /// ```
    /// # use eyeopener::info::Channel;
    /// let erasure = Channel::new(vec![vec![0.75, 0.25, 0.0], vec![0.0, 0.25, 0.75]]).unwrap();
    /// // One bit is lost a quarter of the time.
    /// assert!((erasure.equivocation(&[0.5, 0.5]) - 0.25).abs() < 1e-12);
    /// ```
    pub fn equivocation(&self, input: &[f64]) -> f64 {
        let output = self.output(input).into_iter().enumerate();
        output.filter_map(|(y, p)| Some(p * entropy(&self.backward(input, y)?))).sum()
    }

    /// The mutual information I(X;Y) = H(X) − H(X|Y) = H(Y) − H(Y|X), in bits a use. It keeps its
    /// relative accuracy even where those differences would cancel.
    ///
    /// ```
    /// # use eyeopener::info::{Channel, entropy};
    /// let erasure = Channel::new(vec![vec![0.75, 0.25, 0.0], vec![0.0, 0.25, 0.75]]).unwrap();
    /// let input = [0.2, 0.8];
    /// assert!((erasure.mutual_information(&input) - 0.75 * entropy(&input)).abs() < 1e-12);
    /// ```
    pub fn mutual_information(&self, input: &[f64]) -> f64 {
        mean(input, &self.divergences(input))
    }

    /// How far each row is from the output distribution, in bits. Their mean is I(X;Y).
    pub(crate) fn divergences(&self, input: &[f64]) -> Vec<f64> {
        let output = self.output(input);
        self.rows.iter().map(|row| divergence(row, &output)).collect()
    }

    /// The maximum a posteriori (MAP) decision for an output, unless that never occurs.
    /// Of inputs that are equally likely to 12 digits, it is the first.
    pub(crate) fn best_guess(&self, input: &[f64], y: usize) -> Option<BestGuess> {
        let mut joint: Vec<f64> = self.rows.iter().zip(input).map(|(row, p)| p * row[y]).collect();
        let most = joint.iter().copied().fold(0.0, f64::max);
        let best = joint.iter().position(|&p| p > most * (1.0 - 1e-12))?;
        let right = std::mem::take(&mut joint[best]);
        Some(BestGuess { input: best, right, wrong: joint.iter().sum() })
    }

    /// The probability that the best guess of X from Y is wrong.
    pub(crate) fn map_error(&self, input: &[f64]) -> f64 {
        (0..self.outputs()).filter_map(|y| Some(self.best_guess(input, y)?.wrong)).sum()
    }
}

/// The likeliest input for one output.
#[derive(Clone, Copy)]
pub(crate) struct BestGuess {
    pub input: usize,
    /// The probability that this output occurs and the guess is right.
    pub right: f64,
    /// And that it occurs and the guess is wrong.
    pub wrong: f64,
}

/// The Kullback–Leibler divergence D(p‖q) = Σ p·log₂(p/q) of two distributions, in bits.
/// It is infinite if q rules out a symbol that p allows.
pub(crate) fn divergence(p: &[f64], q: &[f64]) -> f64 {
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
    p.iter().zip(q).map(term).sum::<f64>() / LN_2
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
