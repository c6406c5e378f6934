//! The fields GF(2^m), as the remainders of binary polynomials.

use std::iter::successors;

use num_integer::gcd;

use super::BinaryPolynomial;

/// A remainder modulo a [`Modulus`]. Bit i is the coefficient of αⁱ, so a sum is an XOR.
pub(crate) type Element = u16;

/// The root α of the modulus, which is the remainder x.
pub(crate) const ALPHA: Element = 2;

/// A binary polynomial p(x) of degree m, by which remainders are taken. It need not be irreducible.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Modulus(u32);

impl Modulus {
    pub const MIN_DEGREE: usize = 2;
    pub const MAX_DEGREE: usize = Element::BITS as usize;

    /// `None` if the degree is out of range.
    pub fn new(polynomial: &BinaryPolynomial) -> Option<Self> {
        let fits = (Self::MIN_DEGREE..=Self::MAX_DEGREE).contains(&polynomial.degree()?);
        fits.then(|| Self(polynomial.low_bits() as u32))
    }

    /// A primitive polynomial of degree `m`, with as few terms as any has.
    ///
    /// # Panics
    /// If the degree is out of range.
    pub fn usual(m: usize) -> Self {
        const USUAL: [u32; 15] =
            [7, 11, 19, 37, 67, 137, 285, 529, 1033, 2053, 4179, 8219, 17475, 32771, 69643];
        Self(USUAL[m - Self::MIN_DEGREE])
    }

    pub fn degree(self) -> usize {
        self.0.ilog2() as usize
    }

    /// How many remainders there are: 2^m.
    pub fn size(self) -> usize {
        1 << self.degree()
    }

    pub fn polynomial(self) -> BinaryPolynomial {
        BinaryPolynomial::from_low_bits(self.0.into())
    }

    /// Whether a times α has the term α^m, which the register feeds back.
    pub fn overflows(self, a: Element) -> bool {
        a >> (self.degree() - 1) == 1
    }

    /// One clock of the shift register.
    pub fn times_alpha(self, a: Element) -> Element {
        ((u32::from(a) << 1) ^ if self.overflows(a) { self.0 } else { 0 }) as Element
    }

    /// The product by shifting and adding, in a step for each bit of `b`.
    fn mul(self, a: Element, b: Element) -> Element {
        (0..Element::BITS - b.leading_zeros())
            .rev()
            .fold(0, |product, bit| self.times_alpha(product) ^ (a * (b >> bit & 1)))
    }

    /// 1, α, α², … up to the last before one repeats. If p(0) = 1, the one that repeats is 1.
    pub fn powers_of_alpha(self) -> Vec<Element> {
        let mut seen = vec![false; self.size()];
        successors(Some(1), |&power| Some(self.times_alpha(power)))
            .take_while(|&power| !std::mem::replace(&mut seen[usize::from(power)], true))
            .collect()
    }
}

/// One division of Euclid's algorithm on p(x) and an element.
pub(crate) struct EuclidStep {
    pub quotient: BinaryPolynomial,
    pub remainder: BinaryPolynomial,
    /// Times the element, it gives the remainder modulo p(x).
    pub multiplier: BinaryPolynomial,
}

/// GF(2^m), with tables of powers and logarithms, so that a product is three look-ups and no branch.
///
/// The tables are to the base [`Self::generator`], which is α whenever the modulus is primitive.
/// The operands of every method must be below 2^m.
#[derive(Clone, Debug)]
pub(crate) struct GaloisField {
    modulus: Modulus,
    /// Two turns of the generator, and then zeros for every sum with the logarithm of 0.
    powers: Vec<Element>,
    /// That of 0 points past the two turns.
    logs: Vec<u32>,
}

impl GaloisField {
    /// `None` if the modulus is reducible. The cost grows as 2^m.
    pub fn new(modulus: Modulus) -> Option<Self> {
        if modulus.polynomial().factors().len() > 1 {
            return None;
        }
        let n = modulus.size() - 1;
        let turn = |base: Element| -> Vec<Element> {
            let next = |&power: &Element| Some(modulus.mul(power, base)).filter(|&next| next != 1);
            successors(Some(1), next).collect()
        };
        let turn = (ALPHA..=n as Element).map(turn).find(|turn| turn.len() == n)?;
        let mut logs = vec![2 * n as u32; n + 1];
        for (log, &power) in (0..).zip(&turn) {
            logs[usize::from(power)] = log;
        }
        let mut powers = turn.repeat(2);
        powers.resize(4 * n + 1, 0);
        Some(Self { modulus, powers, logs })
    }

    pub fn modulus(&self) -> Modulus {
        self.modulus
    }

    /// n = 2^m − 1, the number of elements other than 0. Exponents count modulo n.
    pub fn cycle(&self) -> usize {
        self.logs.len() - 1
    }

    /// The least element whose powers are all the elements but 0.
    pub fn generator(&self) -> Element {
        self.powers[1]
    }

    /// Whether α is a generator.
    pub fn is_primitive(&self) -> bool {
        self.generator() == ALPHA
    }

    /// The generator to the powers 0 to n − 1.
    pub fn powers(&self) -> &[Element] {
        &self.powers[..self.cycle()]
    }

    /// The generator to any power.
    pub fn exp(&self, exponent: usize) -> Element {
        self.powers[exponent % self.cycle()]
    }

    /// The power of the generator that gives `a`, below n. Zero has none.
    pub fn log(&self, a: Element) -> Option<usize> {
        (a != 0).then(|| self.logs[usize::from(a)] as usize)
    }

    pub fn mul(&self, a: Element, b: Element) -> Element {
        self.powers[(self.logs[usize::from(a)] + self.logs[usize::from(b)]) as usize]
    }

    /// `None` for 0.
    pub fn inverse(&self, a: Element) -> Option<Element> {
        Some(self.powers[self.cycle() - self.log(a)?])
    }

    /// `None` if `b` is 0.
    pub fn div(&self, a: Element, b: Element) -> Option<Element> {
        Some(self.mul(a, self.inverse(b)?))
    }

    /// `None` for a negative power of 0. The power 0 of anything is 1.
    pub fn pow(&self, a: Element, exponent: i64) -> Option<Element> {
        let Some(log) = self.log(a) else {
            return (exponent >= 0).then_some(Element::from(exponent == 0));
        };
        let n = self.cycle() as i64;
        Some(self.powers[(log as i64 * exponent.rem_euclid(n) % n) as usize])
    }

    /// The least positive power of `a` that is 1: n / gcd(n, log a). Zero has none.
    pub fn order(&self, a: Element) -> Option<usize> {
        Some(self.cycle() / gcd(self.cycle(), self.log(a)?))
    }

    /// The cyclotomic coset of an exponent: s, 2s, 4s, … modulo n.
    pub fn coset(&self, exponent: usize) -> Vec<usize> {
        let (n, first) = (self.cycle(), exponent % self.cycle());
        successors(Some(first), |member| Some(2 * member % n).filter(|&next| next != first))
            .collect()
    }

    /// Every cyclotomic coset, by its least member and starting from it.
    pub fn cosets(&self) -> Vec<Vec<usize>> {
        let (mut cosets, mut seen) = (Vec::new(), vec![false; self.cycle()]);
        for least in 0..self.cycle() {
            if !seen[least] {
                let coset = self.coset(least);
                coset.iter().for_each(|&member| seen[member] = true);
                cosets.push(coset);
            }
        }
        cosets
    }

    /// a, a², a⁴, … until they repeat.
    pub fn conjugates(&self, a: Element) -> Vec<Element> {
        successors(Some(a), |&last| Some(self.mul(last, last)).filter(|&next| next != a)).collect()
    }

    /// Multiplies a polynomial, with its constant first, by x + `root`.
    pub fn add_root(&self, polynomial: &mut Vec<Element>, root: Element) {
        polynomial.insert(0, 0);
        for power in 1..polynomial.len() {
            polynomial[power - 1] ^= self.mul(polynomial[power], root);
        }
    }

    /// Π (x + root), with its constant first.
    pub fn with_roots(&self, roots: &[Element]) -> Vec<Element> {
        let mut product = vec![1];
        roots.iter().for_each(|&root| self.add_root(&mut product, root));
        product
    }

    /// The binary polynomial of least degree with the root `a`. Its roots are the conjugates.
    pub fn minimal_polynomial(&self, a: Element) -> BinaryPolynomial {
        let product = self.with_roots(&self.conjugates(a));
        BinaryPolynomial::from_low_bits(
            product.iter().rev().fold(0, |bits, &bit| bits << 1 | u64::from(bit)),
        )
    }

    /// The inverse as it is found with no tables: the last multiplier. There is no step for 0 or 1.
    pub fn euclid(&self, a: Element) -> Vec<EuclidStep> {
        let polynomial = BinaryPolynomial::from_low_bits;
        let mut older = (self.modulus.polynomial(), polynomial(0));
        let (mut newer, mut steps) = ((polynomial(a.into()), polynomial(1)), Vec::new());
        while newer.0.length() > 1 {
            let (quotient, remainder) = older.0.div_rem(&newer.0);
            let multiplier = older.1.plus(&quotient.times(&newer.1));
            older = std::mem::replace(&mut newer, (remainder.clone(), multiplier.clone()));
            steps.push(EuclidStep { quotient, remainder, multiplier });
        }
        steps
    }
}

/// The prime factors of `number`, ascending, each as often as it divides it.
pub(crate) fn prime_factors(mut number: usize) -> Vec<usize> {
    let (mut factors, mut prime) = (Vec::new(), 2);
    while number > 1 {
        if number.is_multiple_of(prime) {
            factors.push(prime);
            number /= prime;
        } else {
            prime += 1;
        }
    }
    factors
}

#[cfg(test)]
mod tests {
    use super::*;

    fn polynomial(element: Element) -> BinaryPolynomial {
        BinaryPolynomial::from_low_bits(element.into())
    }

    fn fields(m: usize) -> impl Iterator<Item = GaloisField> {
        (1 << m..2 << m).filter_map(|bits| GaloisField::new(Modulus(bits)))
    }

    /// Gauss's (1/m)·Σ µ(d)·2^(m/d) are irreducible, and φ(2^m − 1)/m primitive.
    #[test]
    fn the_fields_of_each_degree_are_as_many_as_the_formulas_say() {
        let counts = |m| (fields(m).count(), fields(m).filter(GaloisField::is_primitive).count());
        assert_eq!(
            (2..=8).map(counts).collect::<Vec<_>>(),
            [(1, 1), (2, 2), (3, 2), (6, 6), (9, 6), (18, 18), (30, 16)]
        );
    }

    #[test]
    fn every_usual_polynomial_is_primitive() {
        for m in Modulus::MIN_DEGREE..=Modulus::MAX_DEGREE {
            let field = GaloisField::new(Modulus::usual(m)).unwrap();
            assert_eq!(field.cycle() + 1, 1 << m);
            assert_eq!(field.powers(), field.modulus().powers_of_alpha());
            let last = field.exp(field.cycle() - 1);
            assert_eq!(field.pow(last, -1), Some(ALPHA));
            assert_eq!(field.minimal_polynomial(ALPHA), field.modulus().polynomial());
        }
    }

    #[test]
    fn the_tables_multiply_and_divide_as_polynomials_do() {
        for field in (2..=6).flat_map(fields) {
            let (all, modulus) = (0..=field.cycle() as Element, field.modulus().polynomial());
            for (a, b) in all.clone().flat_map(|a| all.clone().map(move |b| (a, b))) {
                let product = field.mul(a, b);
                let slow = polynomial(a).times(&polynomial(b)).div_rem(&modulus).1;
                assert_eq!(polynomial(product), slow);
                assert_eq!(field.div(product, b), (b != 0).then_some(a));
            }
        }
    }

    #[test]
    fn powers_orders_and_euclid_agree_with_repeated_products() {
        for field in [4, 6].into_iter().flat_map(fields) {
            for a in 2..=field.cycle() as Element {
                let powers: Vec<_> =
                    successors(Some(1), |&power| Some(field.mul(power, a))).take(70).collect();
                assert!((0..).zip(&powers).all(|(at, &power)| field.pow(a, at) == Some(power)));
                assert_eq!(field.order(a), (1..70).find(|&at| powers[at] == 1));
                let inverse = field.inverse(a).unwrap();
                assert_eq!(field.euclid(a).pop().unwrap().multiplier, polynomial(inverse));
            }
            assert_eq!([-1, 0, 3].map(|power| field.pow(0, power)), [None, Some(1), Some(0)]);
        }
    }

    #[test]
    fn the_minimal_polynomials_are_the_factors_of_the_cycle() {
        for field in (2..=6).flat_map(fields) {
            let minimal = |coset: &Vec<usize>| field.minimal_polynomial(field.exp(coset[0]));
            let mut found: Vec<_> = field.cosets().iter().map(minimal).collect();
            found.sort_by_key(BinaryPolynomial::low_bits);
            assert_eq!(found, BinaryPolynomial::factors_of_xn_plus_one(field.cycle()).0);
        }
    }

    #[test]
    fn a_register_without_the_term_one_never_returns() {
        // Modulo x³ + x, α³ = α.
        assert_eq!(Modulus(0b1010).powers_of_alpha(), [1, 2, 4]);
        assert_eq!(prime_factors(4095), [3, 3, 5, 7, 13]);
    }
}
