//! Constellations: levels on one axis or two, or any points of the plane, and their detection.

mod detector;
mod distances;
mod points;
mod q_sum;
mod region;
#[cfg(test)]
mod tests;

use num_complex::Complex64;

pub(crate) use detector::Detector;
pub(crate) use distances::{Nearest, Spectrum};
pub(crate) use points::{Labels, Points, PointsError};
pub(crate) use q_sum::QTerm;
pub(crate) use region::Side;

/// The symbols of pulse-amplitude modulation (PAM) or of square quadrature amplitude modulation
/// (QAM), with levels ±1, ±3, … on each axis.
///
/// Neighbours are always 2 apart, so the energy grows with the order. Symbols are equally likely.
///
/// The parameter says how the symbols are laid out. Whatever slices each axis by itself takes the
/// default layout, so it cannot be handed points that lie on no grid.
///
/// ```
/// # use eyeopener::signal::Constellation;
/// assert_eq!(Constellation::pam(4).unwrap().energy(), 5.0);
/// assert_eq!(Constellation::qam(8), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Constellation<Layout = Grid> {
    layout: Layout,
}

/// The same evenly spaced levels on one axis or on both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid {
    levels: u64,
    axes: u32,
}

impl Constellation {
    /// 2-PAM, also called BPSK.
    pub const BINARY: Self = Self { layout: Grid { levels: 2, axes: 1 } };

    /// M-PAM, if `order` is a power of two from 2 up.
    ///
    /// ```
    /// # use eyeopener::signal::Constellation;
    /// assert_eq!(Constellation::pam(2), Some(Constellation::BINARY));
    /// assert_eq!(Constellation::pam(3), None);
    /// ```
    pub fn pam(order: u64) -> Option<Self> {
        (order >= 2 && order.is_power_of_two())
            .then_some(Self { layout: Grid { levels: order, axes: 1 } })
    }

    /// Square M-QAM, if `order` is a power of four from 4 up.
    ///
    /// ```
    /// # use eyeopener::signal::Constellation;
    /// // 16-QAM is 4-PAM on each axis.
    /// assert!(Constellation::qam(16).unwrap().levels().eq([-3.0, -1.0, 1.0, 3.0]));
    /// ```
    pub fn qam(order: u64) -> Option<Self> {
        let axis = Self::pam(order.isqrt()).filter(|axis| axis.layout.levels.pow(2) == order)?;
        Some(Self { layout: Grid { axes: 2, ..axis.layout } })
    }

    /// The number of symbols, M.
    ///
    /// ```
    /// # use eyeopener::signal::Constellation;
    /// assert_eq!(Constellation::qam(64).unwrap().order(), 64);
    /// ```
    pub fn order(self) -> u64 {
        self.layout.levels.pow(self.layout.axes)
    }

    /// Whether the symbols use both axes.
    pub fn is_complex(self) -> bool {
        self.layout.axes == 2
    }

    /// The mean symbol energy Eₛ: (M² − 1)/3 for PAM, and 2(M − 1)/3 for QAM.
    ///
    /// ```
    /// # use eyeopener::signal::Constellation;
    /// assert_eq!([4, 16, 64].map(|m| Constellation::qam(m).unwrap().energy()), [2.0, 10.0, 42.0]);
    /// assert_eq!(Constellation::pam(8).map(Constellation::energy), Some(21.0));
    /// ```
    pub fn energy(self) -> f64 {
        f64::from(self.layout.axes) * ((self.layout.levels as f64).powi(2) - 1.0) / 3.0
    }

    /// The most nearest neighbours that any symbol has.
    pub(crate) fn neighbours(self) -> f64 {
        f64::from(self.layout.axes) * self.peak().min(2.0)
    }

    /// The outermost level of an axis, which is L − 1 for L levels.
    ///
    /// ```
    /// # use eyeopener::signal::Constellation;
    /// assert_eq!(Constellation::qam(64).unwrap().peak(), 7.0);
    /// ```
    pub fn peak(self) -> f64 {
        self.layout.levels as f64 - 1.0
    }

    /// The levels of one axis, ascending.
    ///
    /// ```
    /// # use eyeopener::signal::Constellation;
    /// assert!(Constellation::pam(4).unwrap().levels().eq([-3.0, -1.0, 1.0, 3.0]));
    /// ```
    pub fn levels(self) -> impl Iterator<Item = f64> + Clone {
        (0..self.layout.levels).map(move |index| 2.0 * index as f64 - self.peak())
    }

    /// The maximum-likelihood decision thresholds of one axis, halfway between its levels,
    /// ascending.
    ///
    /// ```
    /// # use eyeopener::signal::Constellation;
    /// assert!(Constellation::pam(4).unwrap().thresholds().eq([-2.0, 0.0, 2.0]));
    /// ```
    pub fn thresholds(self) -> impl Iterator<Item = f64> + Clone {
        self.levels().skip(1).map(|level| level - 1.0)
    }

    /// Every symbol, by ascending real part and then imaginary part.
    ///
    /// ```
    /// # use eyeopener::signal::Constellation;
    /// # use num_complex::Complex64;
    /// let corners = [(-1.0, -1.0), (-1.0, 1.0), (1.0, -1.0), (1.0, 1.0)];
    /// let symbols = Constellation::qam(4).unwrap().symbols();
    /// assert_eq!(symbols, corners.map(|(re, im)| Complex64::new(re, im)));
    /// ```
    pub fn symbols(self) -> Vec<Complex64> {
        if !self.is_complex() {
            return self.levels().map(Complex64::from).collect();
        }
        let column = |re| self.levels().map(move |im| Complex64::new(re, im));
        self.levels().flat_map(column).collect()
    }
}
