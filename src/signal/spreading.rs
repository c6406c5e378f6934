//! Direct-sequence spread spectrum.

use num_complex::Complex64;

/// The code of direct-sequence spread spectrum: the N chips x\[m\] that each symbol is multiplied
/// by.
///
/// Chips are not normalised, so spreading and then despreading multiplies a symbol by Σ|x\[m\]|²,
/// which is N for chips of ±1.
///
/// ```
/// # use eyeopener::signal::SpreadingCode;
/// let code = SpreadingCode::barker();
/// assert_eq!(code.despread(&code.spread(&[3.0.into()])), [39.0.into()]);
/// ```
#[derive(Clone, Debug)]
pub struct SpreadingCode(Vec<Complex64>);

impl SpreadingCode {
    /// The code with these chips, x\[0\] first, or `None` if there is no chip other than zero.
    ///
    /// ```
    /// # use eyeopener::signal::SpreadingCode;
    /// assert!(SpreadingCode::new(vec![1.0.into(), 0.0.into()]).is_some());
    /// assert!(SpreadingCode::new(vec![0.0.into()]).is_none());
    /// ```
    pub fn new(chips: Vec<Complex64>) -> Option<Self> {
        chips.iter().any(|chip| *chip != Complex64::ZERO).then_some(Self(chips))
    }

    fn of_signs(negative: impl Iterator<Item = bool>) -> Self {
        Self(negative.map(|negative| if negative { -1.0 } else { 1.0 }.into()).collect())
    }

    /// The Barker code of 13 chips, whose shifted copies overlap it by at most 1.
    ///
    /// ```
    /// # use eyeopener::signal::SpreadingCode;
    /// let code = SpreadingCode::barker();
    /// assert!((1..13).all(|shift| code.autocorrelation(shift, false).norm() <= 1.0));
    /// ```
    pub fn barker() -> Self {
        Self::of_signs("+++++--++-+-+".chars().map(|sign| sign == '-'))
    }

    /// The maximal-length sequence of 15 chips, from the register with feedback x⁴ + x + 1. Bit 0
    /// is the chip +1, and bit 1 is −1.
    ///
    /// ```
    /// # use eyeopener::signal::SpreadingCode;
    /// let code = SpreadingCode::m_sequence();
    /// assert!((1..15).all(|shift| code.autocorrelation(shift, true).re == -1.0));
    /// ```
    pub fn m_sequence() -> Self {
        let states = std::iter::successors(Some(1u8), |state| {
            Some(state >> 1 | ((state ^ state >> 1) & 1) << 3)
        });
        Self::of_signs(states.take(15).map(|state| state & 1 == 1))
    }

    /// A row of the Walsh–Hadamard matrix of this size, which should be a power of two.
    pub(crate) fn walsh(row: u32, size: u32) -> Self {
        Self::of_signs((0..size).map(|column| (row & column).count_ones() % 2 == 1))
    }

    /// The chips, x\[0\] first.
    pub fn chips(&self) -> &[Complex64] {
        &self.0
    }

    /// The chips sent for the symbols A\[n\]: s\[nN + m\] = A\[n\]·x\[m\].
    ///
    /// ```
    /// # use eyeopener::signal::SpreadingCode;
    /// let code = SpreadingCode::new([1.0, -1.0].map(Into::into).to_vec()).unwrap();
    /// assert_eq!(code.spread(&[1.0, 3.0].map(Into::into)), [1.0, -1.0, 3.0, -3.0].map(Into::into));
    /// ```
    pub fn spread(&self, symbols: &[Complex64]) -> Vec<Complex64> {
        symbols
            .iter()
            .flat_map(|symbol| self.0.iter().map(move |chip| symbol * chip + Complex64::ZERO))
            .collect()
    }

    /// The correlator's output q\[n\] = Σ x*\[m\]·v\[nN + m\], for each whole symbol of the chips v
    /// received.
    ///
    /// ```
    /// # use eyeopener::signal::SpreadingCode;
    /// let code = SpreadingCode::new([1.0, -1.0].map(Into::into).to_vec()).unwrap();
    /// // A constant interferer, here 5, is orthogonal to this code.
    /// assert_eq!(code.despread(&[5.0 + 1.0, 5.0 - 1.0].map(Into::into)), [2.0.into()]);
    /// ```
    pub fn despread(&self, received: &[Complex64]) -> Vec<Complex64> {
        received
            .chunks_exact(self.0.len())
            .map(|block| block.iter().zip(&self.0).map(|(v, x)| v * x.conj()).sum())
            .collect()
    }

    /// The autocorrelation Σ x*\[m\]·x\[m + shift\], with the code repeating if `periodic` and
    /// followed by zeros if not. At shift 0 it is the energy of the code.
    ///
    /// ```
    /// # use eyeopener::signal::SpreadingCode;
    /// let code = SpreadingCode::new([1.0, -1.0].map(Into::into).to_vec()).unwrap();
    /// assert_eq!([0, 1, 2].map(|shift| code.autocorrelation(shift, true).re), [2.0, -2.0, 2.0]);
    /// assert_eq!([0, 1, 2].map(|shift| code.autocorrelation(shift, false).re), [2.0, -1.0, 0.0]);
    /// ```
    pub fn autocorrelation(&self, shift: usize, periodic: bool) -> Complex64 {
        let overlap = if periodic { self.0.len() } else { self.0.len().saturating_sub(shift) };
        self.0
            .iter()
            .zip(self.0.iter().cycle().skip(shift))
            .take(overlap)
            .map(|(x, later)| x.conj() * later)
            .sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_family_has_the_correlation_that_defines_it() {
        assert!(
            (1..13)
                .all(|shift| SpreadingCode::barker().autocorrelation(shift, false).norm() <= 1.0)
        );
        assert!((1..15).all(
            |shift| SpreadingCode::m_sequence().autocorrelation(shift, true) == -Complex64::ONE
        ));
        assert_eq!(
            SpreadingCode::walsh(5, 8).despread(SpreadingCode::walsh(3, 8).chips()),
            [Complex64::ZERO]
        );
    }
}
