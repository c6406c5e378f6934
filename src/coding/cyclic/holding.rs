//! The cyclic codes of one length that hold a given word.

use super::Polynomial;

/// A cyclic code holds w(x) just if its generator divides both w(x) and xⁿ + 1.
///
/// The generators 1 and xⁿ + 1, whose codes are all words and the zero word, are not counted.
pub(crate) struct Holders {
    /// Each irreducible factor of xⁿ + 1, and its power in the common divisor.
    pub factors: Vec<(Polynomial, usize)>,
    /// The power of every factor in xⁿ + 1.
    pub times: usize,
    /// The greatest common divisor, which generates the smallest such code.
    pub common: Polynomial,
    n: usize,
}

impl Holders {
    pub fn new(word: &Polynomial, n: usize) -> Self {
        let (irreducible, times) = Polynomial::factors_of_xn_plus_one(n);
        let (mut common, mut factors) = (Polynomial::from_low_bits(1), Vec::new());
        for factor in irreducible {
            let mut power = 0;
            while power < times && common.times(&factor).divides(word) {
                (common, power) = (common.times(&factor), power + 1);
            }
            factors.push((factor, power));
        }
        Self { factors, times, common, n }
    }

    /// How many of the divisors are not counted: 1, and for the zero word xⁿ + 1 too.
    pub fn trivial(&self) -> u64 {
        if self.common.length() > self.n { 2 } else { 1 }
    }

    pub fn count(&self) -> u64 {
        self.factors.iter().map(|&(_, power)| power as u64 + 1).product::<u64>() - self.trivial()
    }

    /// The generators in ascending order, if there are at most `limit`.
    pub fn generators(&self, limit: usize) -> Option<Vec<Polynomial>> {
        if self.count() > limit as u64 {
            return None;
        }
        let mut all = vec![Polynomial::from_low_bits(1)];
        for (factor, power) in &self.factors {
            for at in 0..all.len() * power {
                all.push(all[at].times(factor));
            }
        }
        all.retain(|generator| (2..=self.n).contains(&generator.length()));
        all.sort_by(|a, b| a.powers().rev().cmp(b.powers().rev()));
        Some(all)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_generators_are_those_found_by_trying_every_polynomial() {
        for n in 2..=9 {
            let all = || (0..1 << n).map(Polynomial::from_low_bits);
            let cycle = Polynomial::from_powers([n, 0]);
            let cyclic: Vec<_> = all().skip(2).filter(|g| g.divides(&cycle)).collect();
            for word in all() {
                let tried: Vec<_> = cyclic.iter().filter(|g| g.divides(&word)).cloned().collect();
                let holders = Holders::new(&word, n);
                assert_eq!(holders.count(), tried.len() as u64);
                assert_eq!(holders.generators(100), Some(tried));
            }
        }
    }
}
