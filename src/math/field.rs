//! Arithmetic modulo a prime.

/// An element of a [`PrimeField`]: a whole number from 0 to q − 1. A word is a slice of them.
///
/// ```
/// # use eyeopener::math::{PrimeField, Symbol};
/// let word: [Symbol; 3] = [1, 2, 0];
/// assert_eq!(word.map(|symbol| PrimeField::TERNARY.neg(symbol)), [2, 1, 0]);
/// ```
pub type Symbol = u32;

/// The order `q` is not that of a [`PrimeField`].
///
/// ```
/// # use eyeopener::math::{NotPrime, PrimeField};
/// // GF(4) exists, but it is not the integers modulo 4.
/// assert_eq!(PrimeField::new(4), Err(NotPrime(4)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("q must be a prime up to {max}, but it is {0}", max = PrimeField::MAX_ORDER)]
pub struct NotPrime(pub u32);

/// GF(q): the numbers 0, …, q − 1, added and multiplied modulo the prime q.
///
/// The operands of every method must be below q.
///
/// ```
/// # use eyeopener::math::PrimeField;
/// let field = PrimeField::new(7)?;
/// assert_eq!(field.mul(3, field.inverse(3)), 1);
/// # Ok::<(), eyeopener::math::NotPrime>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimeField(u32);

impl PrimeField {
    /// GF(2), the bits.
    pub const BINARY: Self = Self(2);
    /// GF(3).
    pub const TERNARY: Self = Self(3);
    /// The largest prime below 2¹⁶, so that a product of two symbols fits in one.
    pub const MAX_ORDER: u32 = 65_521;

    /// The field of `q` elements.
    ///
    /// ```
    /// # use eyeopener::math::PrimeField;
    /// assert_eq!(PrimeField::new(2), Ok(PrimeField::BINARY));
    /// assert!(PrimeField::new(6).is_err());
    /// ```
    ///
    /// # Errors
    /// If `q` is not a prime, or is over [`Self::MAX_ORDER`].
    pub fn new(q: u32) -> Result<Self, NotPrime> {
        let prime =
            (2..=Self::MAX_ORDER).contains(&q) && (2..=q.isqrt()).all(|p| !q.is_multiple_of(p));
        prime.then_some(Self(q)).ok_or(NotPrime(q))
    }

    /// The number of elements, q.
    pub fn order(self) -> u32 {
        self.0
    }

    /// The sum a + b modulo q.
    ///
    /// ```
    /// # use eyeopener::math::PrimeField;
    /// assert_eq!(PrimeField::TERNARY.add(2, 2), 1);
    /// ```
    pub fn add(self, a: Symbol, b: Symbol) -> Symbol {
        // Codes are enumerated with this, and a division would be most of the work.
        (a + b).min((a + b).wrapping_sub(self.0))
    }

    /// The additive inverse −a, for which a + (−a) = 0 modulo q.
    ///
    /// ```
    /// # use eyeopener::math::PrimeField;
    /// let field = PrimeField::new(7).unwrap();
    /// assert_eq!(field.neg(3), 4);
    /// ```
    pub fn neg(self, a: Symbol) -> Symbol {
        if a == 0 { 0 } else { self.0 - a }
    }

    /// The product a·b modulo q.
    ///
    /// ```
    /// # use eyeopener::math::PrimeField;
    /// let field = PrimeField::new(7).unwrap();
    /// assert_eq!(field.mul(4, 5), 6);
    /// ```
    pub fn mul(self, a: Symbol, b: Symbol) -> Symbol {
        a * b % self.0
    }

    /// The multiplicative inverse 1/a, which is a^(q − 2) by Fermat's little theorem. Zero has no
    /// inverse, and the result for it means nothing.
    ///
    /// ```
    /// # use eyeopener::math::PrimeField;
    /// let field = PrimeField::new(7).unwrap();
    /// assert_eq!(field.inverse(3), 5);
    /// assert!((1..7).all(|a| field.mul(a, field.inverse(a)) == 1));
    /// ```
    pub fn inverse(self, a: Symbol) -> Symbol {
        (0..16).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if (self.0 - 2) >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    /// Adds `factor` times `other` to `word`, symbol by symbol.
    pub(crate) fn add_multiple(self, word: &mut [Symbol], factor: Symbol, other: &[Symbol]) {
        if factor != 0 {
            word.iter_mut().zip(other).for_each(|(a, &b)| *a = self.add(*a, self.mul(factor, b)));
        }
    }

    /// a − b, symbol by symbol.
    pub(crate) fn difference(self, a: &[Symbol], b: &[Symbol]) -> Vec<Symbol> {
        a.iter().zip(b).map(|(&a, &b)| self.add(a, self.neg(b))).collect()
    }

    /// How many words have this length, if there are at most `limit`.
    pub(crate) fn count_words(self, length: usize, limit: usize) -> Option<usize> {
        (self.0 as usize).checked_pow(length as u32).filter(|&count| count <= limit)
    }

    /// The word that spells `index` in base q, so that words ascend with their indices.
    pub(crate) fn word_at(self, mut index: usize, length: usize) -> Vec<Symbol> {
        let mut word = vec![0; length];
        for symbol in word.iter_mut().rev() {
            *symbol = (index % self.0 as usize) as Symbol;
            index /= self.0 as usize;
        }
        word
    }

    /// The inverse of [`Self::word_at`].
    pub(crate) fn index_of(self, word: &[Symbol]) -> usize {
        word.iter().fold(0, |index, &symbol| index * self.0 as usize + symbol as usize)
    }
}

/// The Hamming weight: how many symbols are not zero. The Hamming distance between two words is the
/// weight of their difference.
///
/// ```
/// # use eyeopener::math::weight;
/// assert_eq!(weight(&[1, 0, 2, 0, 1]), 3);
/// ```
pub fn weight(word: &[Symbol]) -> usize {
    word.iter().filter(|&&symbol| symbol != 0).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_primes_make_a_field() {
        let orders: Vec<u32> = (0..26).filter(|&q| PrimeField::new(q).is_ok()).collect();
        assert_eq!(orders, [2, 3, 5, 7, 11, 13, 17, 19, 23]);
    }

    #[test]
    fn every_symbol_has_its_inverses() {
        for field in [2, 3, 13, PrimeField::MAX_ORDER].map(PrimeField) {
            for a in 1..field.order() {
                assert_eq!((field.add(a, field.neg(a)), field.mul(a, field.inverse(a))), (0, 1));
            }
        }
    }
}
