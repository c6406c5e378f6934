//! Waveforms as points: inner products, the Gram–Schmidt procedure, and the matched filter.
//!
//! Time is in seconds. The inner product of two real waveforms is ∫a(t)·b(t) dt.

mod expression;
mod grid;
#[cfg(test)]
mod tests;
mod waveform;

pub(crate) use expression::{Expression, Function, Operator};
pub(crate) use grid::{Grid, NotIntegrable, Signal};
pub(crate) use waveform::{Timing, Waveform};

/// A signal, split into its parts along some orthonormal functions and a remainder.
pub(crate) struct Projection {
    /// One for each function that it was projected on.
    pub coefficients: Vec<f64>,
    /// The norm of what is left, which is 0 if the functions span the signal.
    pub remainder: f64,
}

/// Signals in terms of an orthonormal basis.
pub(crate) struct Expansion {
    pub basis: Vec<Signal>,
    pub projections: Vec<Projection>,
}

impl Projection {
    /// A remainder below this share of the signal's norm is rounding.
    const NEGLIGIBLE: f64 = 1e-9;

    pub fn new(grid: &Grid, signal: &Signal, basis: &[Signal]) -> Self {
        Self::with_samples_left(grid, signal, basis).0
    }

    fn with_samples_left(grid: &Grid, signal: &Signal, basis: &[Signal]) -> (Self, Vec<f64>) {
        let (mut left, mut coefficients) = (signal.samples.clone(), vec![0.0; basis.len()]);
        // A second pass takes out what rounding left of the first, which matters for nearly dependent signals.
        for _ in 0..2 {
            for (function, coefficient) in basis.iter().zip(&mut coefficients) {
                let part = grid.dot(&left, &function.samples);
                left.iter_mut()
                    .zip(&function.samples)
                    .for_each(|(own, other)| *own -= part * other);
                *coefficient += part;
            }
        }
        let (norm, remainder) = (grid.energy(signal).sqrt(), grid.dot(&left, &left).sqrt());
        coefficients
            .iter_mut()
            .filter(|part| part.abs() <= 1e-12 * norm)
            .for_each(|part| *part = 0.0);
        let remainder = if remainder > Self::NEGLIGIBLE * norm { remainder } else { 0.0 };
        (Self { coefficients, remainder }, left)
    }

    /// The waveform less its parts along these functions.
    pub fn left_of(&self, waveform: &Waveform, basis: &[Signal]) -> Waveform {
        let mut left = waveform.clone();
        for (coefficient, function) in self.coefficients.iter().zip(basis) {
            left.add(-coefficient, &function.waveform);
        }
        left
    }
}

impl Expansion {
    /// Takes the signals in order. What is left of each, scaled to unit energy, is the next basis function.
    /// It costs M·N inner products for M signals in N dimensions.
    pub fn gram_schmidt(grid: &Grid, signals: &[Signal]) -> Self {
        let (mut basis, mut projections) = (Vec::new(), Vec::new());
        for signal in signals {
            let (projection, mut samples) = Projection::with_samples_left(grid, signal, &basis);
            if projection.remainder > 0.0 {
                samples.iter_mut().for_each(|sample| *sample /= projection.remainder);
                let waveform = projection
                    .left_of(&signal.waveform, &basis)
                    .times(projection.remainder.recip());
                basis.push(Signal { waveform, samples });
            }
            projections.push(projection);
        }
        Self { basis, projections }
    }

    /// On a basis that is orthonormal already.
    pub fn on(grid: &Grid, signals: &[Signal], basis: Vec<Signal>) -> Self {
        let projections =
            signals.iter().map(|signal| Projection::new(grid, signal, &basis)).collect();
        Self { basis, projections }
    }

    /// Whether a signal's remainder became a basis function.
    pub fn adds_function(&self, index: usize) -> bool {
        let Projection { coefficients, remainder } = &self.projections[index];
        *remainder > 0.0 && coefficients.len() < self.basis.len()
    }

    /// The first signal that has a part outside the basis.
    pub fn first_outside(&self) -> Option<usize> {
        (0..self.projections.len())
            .find(|&index| self.projections[index].remainder > 0.0 && !self.adds_function(index))
    }

    /// A row for each signal, and a column for each basis function.
    pub fn coordinates(&self) -> Vec<Vec<f64>> {
        let row = |projection: &Projection| {
            let mut row = projection.coefficients.clone();
            row.push(projection.remainder);
            row.resize(self.basis.len(), 0.0);
            row
        };
        self.projections.iter().map(row).collect()
    }
}

impl Grid {
    /// The first pair, or function with itself, whose inner product misses that of an orthonormal set by more than
    /// `tolerance`, and that product.
    pub fn orthonormality_fault(
        &self,
        functions: &[Signal],
        tolerance: f64,
    ) -> Option<(usize, usize, f64)> {
        for (later, function) in functions.iter().enumerate() {
            for earlier in (0..=later).rev() {
                let product = self.dot(&functions[earlier].samples, &function.samples);
                if (product - f64::from(earlier == later)).abs() > tolerance {
                    return Some((earlier, later, product));
                }
            }
        }
        None
    }

    /// The signals nearest to `received`, in order. Distances that agree to 12 digits are tied.
    pub fn nearest(&self, received: &Signal, signals: &[Signal]) -> Vec<usize> {
        let distances: Vec<f64> =
            signals.iter().map(|signal| self.squared_distance(received, signal)).collect();
        let least = distances.iter().copied().fold(f64::INFINITY, f64::min);
        let tied = least * (1.0 + 1e-12) + 1e-24 * self.energy(received);
        (0..signals.len()).filter(|&index| distances[index] <= tied).collect()
    }
}

/// A staircase s(t) through its own matched filter s(T − t).
pub(crate) struct MatchedFilter {
    step: f64,
    /// The output at t = 0, `step`, … 2T. It runs straight between these.
    pub outputs: Vec<f64>,
}

impl MatchedFilter {
    pub fn new(levels: &[f64], step: f64) -> Self {
        let count = levels.len();
        let overlap = |length: usize| {
            let products =
                levels[..length].iter().zip(&levels[count - length..]).map(|(a, b)| a * b);
            let (sum, size) = products.fold((0.0, 0.0), |(sum, size), x| (sum + x, size + x.abs()));
            if sum.abs() <= 1e-13 * size { 0.0 } else { step * sum }
        };
        // The output is the autocorrelation, which is even about T.
        let mut outputs: Vec<f64> = (0..=count).map(overlap).collect();
        outputs.extend_from_within(..count);
        outputs[count + 1..].reverse();
        Self { step, outputs }
    }

    pub fn at(&self, time: f64) -> f64 {
        let place = (time / self.step).max(0.0);
        let output = |index: usize| self.outputs.get(index).copied().unwrap_or(0.0);
        let (before, after) = (output(place as usize), output((place as usize).saturating_add(1)));
        before + place.fract() * (after - before)
    }
}
