//! Binary cyclic codes, shortened or not, which include the CRCs.

mod catalogue;
mod crc;
mod holding;
mod search;
mod weights;

pub(crate) use catalogue::NamedCrc;
pub(crate) use crc::CrcRules;
pub(crate) use holding::Holders;
pub use search::AtLeast;
pub(crate) use weights::Spectrum;

use crate::math::BinaryPolynomial as Polynomial;

/// The binary code of the multiples of a generator polynomial g(x) that have degree below n.
///
/// It is cyclic if g divides xⁿ + 1. Otherwise it is a shortened cyclic code, as a CRC usually is.
/// A word is a polynomial, with bit i as the coefficient of xⁱ.
///
/// ```
/// # use eyeopener::{coding::CyclicCode, math::BinaryPolynomial as Polynomial};
/// let hamming = CyclicCode::new(Polynomial::from_powers([3, 1, 0]), 7).unwrap();
/// let codeword = hamming.encode_systematic(&Polynomial::from_powers([3, 2]));
/// assert_eq!(codeword, Polynomial::from_powers([6, 5, 1]));
/// assert_eq!((hamming.is_cyclic(), hamming.minimum_distance()), (true, Ok(3)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CyclicCode {
    generator: Polynomial,
    n: usize,
}

impl CyclicCode {
    /// The highest degree of a generator.
    pub const MAX_DEGREE: usize = 64;
    pub(crate) const MAX_SUMS: usize = search::MAX_SUMS;

    /// The code, if the generator has the term 1 and a degree from 1 to [`Self::MAX_DEGREE`], below n.
    ///
    /// ```
    /// # use eyeopener::coding::CyclicCode;
    /// # use eyeopener::math::BinaryPolynomial;
    /// let g = BinaryPolynomial::from_powers([3, 1, 0]);
    /// let hamming = CyclicCode::new(g, 7).unwrap();
    /// assert_eq!((hamming.n(), hamming.k(), hamming.redundancy()), (7, 4, 3));
    /// assert_eq!(CyclicCode::new(BinaryPolynomial::from_powers([3, 1]), 7), None);
    /// ```
    pub fn new(generator: Polynomial, n: usize) -> Option<Self> {
        let fits = (1..=Self::MAX_DEGREE).contains(&generator.degree()?) && generator.length() <= n;
        (fits && generator.has(0)).then_some(Self { generator, n })
    }

    /// The shortest code of this generator that is cyclic, if that has at most `limit` bits.
    pub(crate) fn shortest(generator: Polynomial, limit: usize) -> Option<Self> {
        let longest = Self::new(generator, limit + 1)?;
        let n = longest
            .single_syndromes()
            .enumerate()
            .position(|(n, syndrome)| n > longest.redundancy() && syndrome == 1)?;
        Some(Self { n, ..longest })
    }

    /// g(x).
    pub fn generator(&self) -> &Polynomial {
        &self.generator
    }

    /// The length of a codeword.
    pub fn n(&self) -> usize {
        self.n
    }

    /// The length of a message.
    pub fn k(&self) -> usize {
        self.n - self.redundancy()
    }

    /// The number of parity bits, which is the degree of g.
    pub fn redundancy(&self) -> usize {
        self.generator.length() - 1
    }

    /// xⁿ + 1.
    pub(crate) fn cycle(&self) -> Polynomial {
        Polynomial::from_powers([self.n, 0])
    }

    /// Whether g divides xⁿ + 1, so that every rotation of a codeword is one too.
    ///
    /// ```
    /// # use eyeopener::coding::CyclicCode;
    /// # use eyeopener::math::BinaryPolynomial;
    /// let code = |n| CyclicCode::new(BinaryPolynomial::from_powers([3, 1, 0]), n).unwrap();
    /// assert!(code(7).is_cyclic() && !code(6).is_cyclic());
    /// ```
    pub fn is_cyclic(&self) -> bool {
        self.generator.divides(&self.cycle())
    }

    /// The syndrome s(x) = r(x) mod g(x) of a word r. It is zero exactly for the multiples of g.
    ///
    /// ```
    /// # use eyeopener::coding::CyclicCode;
    /// # use eyeopener::math::BinaryPolynomial;
    /// let g = BinaryPolynomial::from_powers([3, 1, 0]);
    /// let hamming = CyclicCode::new(g, 7).unwrap();
    /// // x³ = x + 1 modulo x³ + x + 1.
    /// let syndrome = hamming.syndrome(&BinaryPolynomial::from_powers([3]));
    /// assert_eq!(syndrome, BinaryPolynomial::from_powers([1, 0]));
    /// ```
    pub fn syndrome(&self, word: &Polynomial) -> Polynomial {
        word.div_rem(&self.generator).1
    }

    /// The systematic codeword c(x) = xⁿ⁻ᵏ·m(x) + (xⁿ⁻ᵏ·m(x) mod g(x)), with the message in the
    /// highest k powers. The other way to encode is the product m(x)·g(x).
    ///
    /// The message should have degree below k. A longer one gives a word of more than n bits.
    ///
    /// ```
    /// # use eyeopener::coding::CyclicCode;
    /// # use eyeopener::math::BinaryPolynomial;
    /// let g = BinaryPolynomial::from_powers([3, 1, 0]);
    /// let hamming = CyclicCode::new(g, 7).unwrap();
    /// // The only codeword of degree n − k is g itself.
    /// let codeword = hamming.encode_systematic(&BinaryPolynomial::from_powers([0]));
    /// assert_eq!(&codeword, hamming.generator());
    /// ```
    pub fn encode_systematic(&self, message: &Polynomial) -> Polynomial {
        let shifted = message.shifted(self.redundancy());
        shifted.plus(&self.syndrome(&shifted))
    }

    /// The dividing register after one more bit has entered: (x·state + bit) mod g.
    pub(crate) fn clock(&self, state: u64, bit: bool) -> u64 {
        let feedback = if self.feedback(state) { self.generator.low_bits() } else { 0 };
        (state << 1 | u64::from(bit)) ^ feedback
    }

    /// The bit that leaves the register next, which is the next bit of the quotient.
    pub(crate) fn feedback(&self, state: u64) -> bool {
        state >> (self.redundancy() - 1) == 1
    }

    /// xⁱ mod g for each position i.
    pub(crate) fn single_syndromes(&self) -> impl Iterator<Item = u64> {
        std::iter::successors(Some(1), |&state| Some(self.clock(state, false))).take(self.n)
    }
}

/// The share of the bursts of this length that `redundancy` parity bits miss is 2 to minus this power.
pub(crate) fn missed_burst_power(redundancy: usize, burst: usize) -> Option<usize> {
    (burst > redundancy).then(|| redundancy - usize::from(burst == redundancy + 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn code(generator: u64, n: usize) -> CyclicCode {
        CyclicCode::new(Polynomial::from_low_bits(generator), n).unwrap()
    }

    #[test]
    fn distances_agree_with_the_published_ones() {
        // Golay, three BCH codes, CRC-16-CCITT, and CRC-32 at the length of an Ethernet frame.
        for (generator, n, distance) in [
            (0o5343, 23, 7),
            (0o3551, 31, 5),
            (0o1701317, 63, 7),
            (0o267543, 255, 5),
            (0x11021, 12_016, 4),
            (0x104c11db7, 12_032, 4),
        ] {
            assert_eq!(code(generator, n).minimum_distance(), Ok(distance), "{generator:o}");
        }
    }

    #[test]
    fn the_search_agrees_with_going_through_every_codeword() {
        for code in (3..400).step_by(2).map(|generator| code(generator, 15)) {
            assert_eq!(code.distance_by_search(), Ok(code.distance_by_listing()));
        }
    }

    #[test]
    fn golay_corrects_three_errors() {
        let (golay, error) = (code(0o5343, 23), Polynomial::from_powers([0, 9, 22]));
        assert_eq!(golay.error_pattern(&golay.syndrome(&error), 3), Ok(Some(error.clone())));
        assert_eq!(golay.error_pattern(&golay.syndrome(&error), 2), Ok(None));
    }

    #[test]
    fn missed_bursts_are_counted_right() {
        for burst in 2..9 {
            let bursts =
                (1 << (burst - 1) | 1..1 << burst).step_by(2).map(Polynomial::from_low_bits);
            let missed = bursts.filter(|burst| code(0b10011, 15).generator.divides(burst)).count();
            assert_eq!(
                missed,
                missed_burst_power(4, burst).map_or(0, |power| 1 << (burst - 2 - power))
            );
        }
    }
}
