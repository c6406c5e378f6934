//! Polynomials over GF(2).

/// A polynomial over GF(2), of any degree: its coefficients are bits, and 1 + 1 = 0.
///
/// The default is the zero polynomial.
///
/// ```
/// # use eyeopener::math::BinaryPolynomial as Polynomial;
/// let (quotient, remainder) = Polynomial::from_powers([7, 0]).div_rem(&Polynomial::from_powers([3, 1, 0]));
/// assert_eq!(quotient, Polynomial::from_powers([4, 2, 1, 0]));
/// assert_eq!(remainder.degree(), None);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BinaryPolynomial(
    /// 64 coefficients each, lowest first, with no zero at the end.
    Vec<u64>,
);

impl BinaryPolynomial {
    /// The sum of x to each power. A power given twice cancels.
    ///
    /// ```
    /// # use eyeopener::math::BinaryPolynomial;
    /// let sum = BinaryPolynomial::from_powers([2, 1, 1, 0]); // x + x = 0
    /// assert_eq!(sum, BinaryPolynomial::from_powers([2, 0]));
    /// ```
    pub fn from_powers(powers: impl IntoIterator<Item = usize>) -> Self {
        let (mut sum, one) = (Self::default(), Self(vec![1]));
        powers.into_iter().for_each(|power| sum.add_shifted(&one, power));
        sum
    }

    /// The polynomial Σ bᵢ·xⁱ, from its coefficients with that of x⁰ first.
    ///
    /// ```
    /// # use eyeopener::math::BinaryPolynomial;
    /// let g = BinaryPolynomial::from_ascending([true, true, false, true]);
    /// assert_eq!(g, BinaryPolynomial::from_powers([0, 1, 3]));
    /// ```
    pub fn from_ascending(bits: impl IntoIterator<Item = bool>) -> Self {
        Self::from_powers(
            bits.into_iter().enumerate().filter_map(|(power, bit)| bit.then_some(power)),
        )
    }

    /// The highest power. The zero polynomial has none.
    ///
    /// ```
    /// # use eyeopener::math::BinaryPolynomial;
    /// assert_eq!(BinaryPolynomial::from_powers([3, 1, 0]).degree(), Some(3));
    /// assert_eq!(BinaryPolynomial::default().degree(), None);
    /// ```
    pub fn degree(&self) -> Option<usize> {
        self.0.last().map(|top| 64 * (self.0.len() - 1) + top.ilog2() as usize)
    }

    /// Whether the coefficient of x to this power is 1.
    ///
    /// ```
    /// # use eyeopener::math::BinaryPolynomial;
    /// let g = BinaryPolynomial::from_powers([3, 1, 0]); // x³ + x + 1
    /// assert!(g.has(1) && !g.has(2));
    /// ```
    pub fn has(&self, power: usize) -> bool {
        self.0.get(power / 64).is_some_and(|limb| limb >> (power % 64) & 1 == 1)
    }

    /// The powers of the terms, ascending.
    ///
    /// ```
    /// # use eyeopener::math::BinaryPolynomial;
    /// let g = BinaryPolynomial::from_powers([3, 1, 0]); // x³ + x + 1
    /// assert_eq!(g.powers().collect::<Vec<_>>(), [0, 1, 3]);
    /// ```
    pub fn powers(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.length()).filter(|&power| self.has(power))
    }

    /// The fewest bits that hold the coefficients.
    pub(crate) fn length(&self) -> usize {
        self.degree().map_or(0, |degree| degree + 1)
    }

    /// The lowest 64 coefficients as a number.
    pub(crate) fn low_bits(&self) -> u64 {
        self.0.first().copied().unwrap_or(0)
    }

    pub(crate) fn from_low_bits(bits: u64) -> Self {
        Self(if bits == 0 { Vec::new() } else { vec![bits] })
    }

    fn add_shifted(&mut self, other: &Self, power: usize) {
        let (whole, part) = (power / 64, power % 64);
        self.0.resize(self.0.len().max(whole + other.0.len() + 1), 0);
        for (at, &limb) in (whole..).zip(&other.0) {
            let wide = u128::from(limb) << part;
            self.0[at] ^= wide as u64;
            self.0[at + 1] ^= (wide >> 64) as u64;
        }
        while self.0.pop_if(|top| *top == 0).is_some() {}
    }

    /// The sum, coefficient by coefficient modulo 2. It is also the difference.
    ///
    /// ```
    /// # use eyeopener::math::BinaryPolynomial;
    /// let g = BinaryPolynomial::from_powers([3, 1, 0]); // x³ + x + 1
    /// assert_eq!(g.plus(&g), BinaryPolynomial::default());
    /// ```
    pub fn plus(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.add_shifted(other, 0);
        sum
    }

    /// The product, whose coefficient of xⁿ is Σ aᵢ·bₙ₋ᵢ modulo 2. The cost grows as the product of
    /// the two degrees.
    ///
    /// ```
    /// # use eyeopener::math::BinaryPolynomial;
    /// let g = BinaryPolynomial::from_powers([3, 1, 0]); // x³ + x + 1
    /// // Modulo 2, g(x)² = g(x²).
    /// assert_eq!(g.times(&g), BinaryPolynomial::from_powers([6, 2, 0]));
    /// ```
    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::default();
        other.powers().for_each(|power| product.add_shifted(self, power));
        product
    }

    /// The product with x to this power.
    pub(crate) fn shifted(&self, power: usize) -> Self {
        self.times(&Self::from_powers([power]))
    }

    /// Long division: the quotient q and the remainder r for which this polynomial is
    /// q·`divisor` + r, with r of lower degree than the divisor.
    ///
    /// ```
    /// # use eyeopener::math::BinaryPolynomial;
    /// let g = BinaryPolynomial::from_powers([3, 1, 0]); // x³ + x + 1
    /// let (h, remainder) = BinaryPolynomial::from_powers([7, 0]).div_rem(&g);
    /// assert_eq!(h, BinaryPolynomial::from_powers([4, 2, 1, 0]));
    /// assert_eq!(remainder, BinaryPolynomial::default());
    /// ```
    ///
    /// # Panics
    /// If `divisor` is zero.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        assert!(divisor.degree().is_some(), "a polynomial cannot be divided by zero");
        let (mut powers, mut rest) = (Vec::new(), self.clone());
        while let Some(power) = rest.length().checked_sub(divisor.length()) {
            rest.add_shifted(divisor, power);
            powers.push(power);
        }
        (Self::from_powers(powers), rest)
    }

    /// Whether `multiple` leaves no remainder on division by this polynomial.
    pub(crate) fn divides(&self, multiple: &Self) -> bool {
        multiple.div_rem(self).1.degree().is_none()
    }

    pub(crate) fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while b.degree().is_some() {
            let rest = a.div_rem(&b).1;
            a = std::mem::replace(&mut b, rest);
        }
        a
    }

    /// Every irreducible polynomial up to this degree, ascending. The cost grows as 2 to that power.
    pub(crate) fn irreducibles(max_degree: usize) -> Vec<Self> {
        let mut found: Vec<Self> = Vec::new();
        for candidate in (2..2 << max_degree).map(Self::from_low_bits) {
            let mut low = found.iter().take_while(|own| 2 * own.length() <= candidate.length() + 1);
            if !low.any(|own| own.divides(&candidate)) {
                found.push(candidate);
            }
        }
        found
    }

    /// The irreducible factors, ascending, each as often as it divides. Trial division finds them, so
    /// the degree must be small.
    pub(crate) fn factors(&self) -> Vec<Self> {
        let (mut factors, mut rest) = (Vec::new(), self.clone());
        for divisor in Self::irreducibles(self.degree().unwrap_or(0) / 2) {
            while divisor.divides(&rest) {
                rest = rest.div_rem(&divisor).0;
                factors.push(divisor.clone());
            }
        }
        factors.extend((rest.length() > 1).then_some(rest));
        factors
    }

    /// The irreducible factors of xⁿ + 1, ascending, and how many times each divides it.
    pub(crate) fn factors_of_xn_plus_one(n: usize) -> (Vec<Self>, usize) {
        let odd = n >> n.trailing_zeros();
        let (mut factors, mut seen) = (vec![Self::from_powers([odd, 0])], vec![false; odd]);
        // The sum over a cyclotomic coset is 0 or 1 modulo each irreducible factor, and together
        // these sums tell all the factors apart (Berlekamp).
        for first in 1..odd {
            let coset = std::iter::successors(Some(first), |power| Some(2 * power % odd));
            let sum = Self::from_powers(
                coset.take_while(|&power| !std::mem::replace(&mut seen[power], true)),
            );
            for factor in std::mem::take(&mut factors) {
                let common = factor.gcd(&sum);
                factors.extend(
                    [factor.div_rem(&common).0, common]
                        .into_iter()
                        .filter(|part| part.length() > 1),
                );
            }
        }
        factors.sort_by_key(|factor| (factor.length(), factor.low_bits()));
        (factors, n / odd)
    }
}

#[cfg(test)]
mod tests {
    use super::BinaryPolynomial as Polynomial;

    #[test]
    fn trial_division_agrees_with_berlekamp_on_a_cycle() {
        for n in 1..=18 {
            let (distinct, times) = Polynomial::factors_of_xn_plus_one(n);
            let all: Vec<_> = distinct.into_iter().flat_map(|factor| vec![factor; times]).collect();
            assert_eq!(Polynomial::from_powers([n, 0]).factors(), all);
        }
    }

    #[test]
    fn the_factors_of_a_cycle_multiply_back_and_are_irreducible() {
        for n in [1, 6, 7, 15, 23, 31, 45, 255] {
            let (factors, times) = Polynomial::factors_of_xn_plus_one(n);
            let all = factors.iter().cycle().take(times * factors.len());
            assert_eq!(
                all.fold(Polynomial::from_powers([0]), |product, factor| product.times(factor)),
                Polynomial::from_powers([n, 0])
            );
            for factor in factors {
                assert!(
                    (2..1 << factor.degree().unwrap())
                        .all(|bits| !Polynomial::from_low_bits(bits).divides(&factor))
                );
            }
        }
    }
}
