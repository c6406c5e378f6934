//! What any block code can achieve, and what some linear code is sure to.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// The number of words at each distance 0, 1, … from a word of `n` symbols: C(n, i)·(q − 1)ⁱ.
pub(crate) fn sphere_surfaces(q: u32, n: usize) -> impl Iterator<Item = BigUint> {
    (0..=n).scan(BigUint::from(1u32), move |shell, i| {
        let next = &*shell * ((n - i) as u64 * u64::from(q - 1)) / (i + 1);
        Some(std::mem::replace(shell, next))
    })
}

/// The number of words within `radius` of a word of `n` symbols.
pub(crate) fn volume(q: u32, n: usize, radius: usize) -> BigUint {
    sphere_surfaces(q, n).take(radius + 1).sum()
}

pub(crate) fn power(q: u32, exponent: usize) -> BigUint {
    BigUint::from(q).pow(exponent as u32)
}

/// The least number that passes a test which all greater numbers pass too.
fn least_passing(passes: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, 1);
    while !passes(high) {
        (low, high) = (high + 1, 2 * high);
    }
    while low < high {
        let middle = low.midpoint(high);
        if passes(middle) { high = middle } else { low = middle + 1 }
    }
    low
}

/// The fewest parity symbols that the Hamming bound asks, to correct `t` errors with `k` message symbols.
pub(crate) fn min_parity(q: u32, k: usize, t: usize) -> usize {
    least_passing(|parity| volume(q, k + parity, t) <= power(q, parity))
}

/// The fewest parity symbols with which the Gilbert–Varshamov bound promises the distance `d`.
pub(crate) fn sufficient_parity(q: u32, k: usize, d: usize) -> usize {
    match d {
        ..=1 => 0,
        _ if q == 2 && d.is_multiple_of(2) => sufficient_parity(q, k, d - 1) + 1,
        _ => least_passing(|parity| volume(q, k + parity - 1, d - 2) < power(q, parity)),
    }
}

/// The terms ⌈d/qⁱ⌉ of the Griesmer sum.
pub(crate) fn griesmer_terms(q: u32, k: usize, d: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(d), move |term| Some(term.div_ceil(q as usize))).take(k)
}

/// The least length that the Griesmer bound allows a linear code.
pub(crate) fn griesmer_length(q: u32, k: usize, d: usize) -> u64 {
    let above_one = griesmer_terms(q, k, d).take_while(|&term| term > 1);
    k as u64 + above_one.map(|term| term as u64 - 1).sum::<u64>()
}

/// Bounds on the minimum distance of the (n, k) codes over q symbols.
///
/// The Singleton, Plotkin and Hamming bounds limit every code, and the Griesmer bound every linear
/// one. The Gilbert–Varshamov bound works the other way: it promises that a code exists. All are
/// found in exact integer arithmetic.
///
/// ```
/// # use eyeopener::coding::Bounds;
/// let golay = Bounds::new(2, 23, 12).unwrap();
/// assert_eq!((golay.singleton(), golay.hamming_t(), golay.hamming()), (12, Some(3), Some(7)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub(crate) q: u32,
    pub(crate) n: usize,
    pub(crate) k: usize,
}

impl Bounds {
    /// The longest code whose spheres are counted. Beyond it, the bounds that need them are `None`.
    pub const MAX_COUNTED: usize = 1024;

    /// The bounds, if q ≥ 2 and 1 ≤ k ≤ n.
    ///
    /// ```
    /// # use eyeopener::coding::Bounds;
    /// assert!(Bounds::new(2, 7, 4).is_some() && Bounds::new(2, 4, 7).is_none());
    /// ```
    pub fn new(q: u32, n: usize, k: usize) -> Option<Self> {
        (q >= 2 && (1..=n).contains(&k)).then_some(Self { q, n, k })
    }

    /// The Singleton bound, d ≤ n − k + 1. A code that meets it is maximum distance separable.
    ///
    /// ```
    /// # use eyeopener::coding::Bounds;
    /// // The (255, 223) Reed–Solomon code meets it.
    /// assert_eq!(Bounds::new(256, 255, 223).unwrap().singleton(), 33);
    /// ```
    pub fn singleton(self) -> usize {
        self.n - self.k + 1
    }

    /// The Plotkin bound, d ≤ n·qᵏ⁻¹(q − 1)/(qᵏ − 1), rounded down: the least weight is at most the
    /// mean weight of the codewords other than zero.
    ///
    /// ```
    /// # use eyeopener::coding::Bounds;
    /// // Every such word of the (7, 3) simplex code has weight 4.
    /// assert_eq!(Bounds::new(2, 7, 3).unwrap().plotkin(), 4);
    /// ```
    pub fn plotkin(self) -> usize {
        // Beyond this k the fraction no longer changes the floor.
        let k = self.k.min(96);
        let mean = power(self.q, k - 1) * (self.q - 1) * self.n / (power(self.q, k) - 1u32);
        mean.to_usize().unwrap_or(self.n)
    }

    /// The Griesmer bound: the largest d with Σ ⌈d/qⁱ⌉ ≤ n, over i from 0 to k − 1.
    ///
    /// ```
    /// # use eyeopener::coding::Bounds;
    /// // The ternary Golay code meets it: 5 + 2 + 1 + 1 + 1 + 1 = 11.
    /// assert_eq!(Bounds::new(3, 11, 6).unwrap().griesmer(), 5);
    /// ```
    pub fn griesmer(self) -> usize {
        least_passing(|d| griesmer_length(self.q, self.k, d + 1) > self.n as u64)
    }

    /// How many spheres of growing radius, in words of `length` symbols, hold fewer than `room` words.
    fn radii_under(self, length: usize, room: &BigUint) -> Option<usize> {
        let mut volume = BigUint::ZERO;
        let fits = |shell: &BigUint| {
            volume += shell;
            volume < *room
        };
        (self.n <= Self::MAX_COUNTED)
            .then(|| sphere_surfaces(self.q, length).take_while(fits).count())
    }

    /// The number of syndromes, qⁿ⁻ᵏ.
    pub(crate) fn syndromes(self) -> Option<BigUint> {
        (self.n <= Self::MAX_COUNTED).then(|| power(self.q, self.n - self.k))
    }

    /// The Hamming or sphere-packing bound on the errors that a code corrects: the largest t with Σ
    /// C(n, i)·(q − 1)ⁱ ≤ qⁿ⁻ᵏ, over i from 0 to t. A perfect code has equality. It is `None` for n
    /// above [`Self::MAX_COUNTED`].
    ///
    /// ```
    /// # use eyeopener::coding::Bounds;
    /// // 1 + 23 + 253 + 1771 = 2¹¹
    /// assert_eq!(Bounds::new(2, 23, 12).unwrap().hamming_t(), Some(3));
    /// ```
    pub fn hamming_t(self) -> Option<usize> {
        Some(self.radii_under(self.n, &(self.syndromes()? + 1u32))? - 1)
    }

    /// The largest d that the Hamming bound allows. A code of distance 2t + 2 still corrects t
    /// errors with one symbol removed, so that shorter code must pass the bound too.
    ///
    /// It is `None` for n above [`Self::MAX_COUNTED`].
    ///
    /// ```
    /// # use eyeopener::coding::Bounds;
    /// assert_eq!(Bounds::new(2, 7, 4).unwrap().hamming(), Some(3));
    /// assert_eq!(Bounds::new(2, 8, 4).unwrap().hamming(), Some(4));
    /// ```
    pub fn hamming(self) -> Option<usize> {
        let t = self.hamming_t()?;
        let punctured = Self::new(self.q, self.n - 1, self.k).and_then(Self::hamming_t);
        Some(2 * t + 1 + usize::from(punctured >= Some(t)))
    }

    /// The Gilbert–Varshamov bound: the largest d with Σ C(n − 1, i)·(q − 1)ⁱ < qⁿ⁻ᵏ, over i from 0
    /// to d − 2. If q is a prime power, some linear code reaches it. It is `None` for n above
    /// [`Self::MAX_COUNTED`].
    ///
    /// ```
    /// # use eyeopener::coding::Bounds;
    /// // 1 + 6 < 2³, so a (7, 4) code of distance 3 exists.
    /// assert_eq!(Bounds::new(2, 7, 4).unwrap().gilbert_varshamov(), Some(3));
    /// ```
    pub fn gilbert_varshamov(self) -> Option<usize> {
        Some(self.radii_under(self.n - 1, &self.syndromes()?)? + 1)
    }

    /// The largest d that no bound rules out for a linear code.
    pub(crate) fn allowed(self) -> usize {
        self.griesmer().min(self.plotkin()).min(self.hamming().unwrap_or(self.n))
    }

    /// The largest d that is sure to be reached, and by what.
    pub(crate) fn guaranteed(self) -> Option<(usize, Guarantee)> {
        let shorter = Self::new(self.q, self.n - 1, self.k).and_then(Self::gilbert_varshamov);
        let ways = [
            (self.n <= self.q as usize + 1).then_some((self.singleton(), Guarantee::ReedSolomon)),
            shorter.filter(|d| self.q == 2 && d % 2 == 1).map(|d| (d + 1, Guarantee::ParityBit)),
            self.gilbert_varshamov().map(|d| (d, Guarantee::GilbertVarshamov)),
        ];
        ways.into_iter().flatten().max_by_key(|way| way.0)
    }
}

/// Why a code is known to exist.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Guarantee {
    GilbertVarshamov,
    /// A shorter binary code of odd distance, extended.
    ParityBit,
    ReedSolomon,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_best_known_binary_codes_lie_between_the_bounds() {
        for (n, k, best) in [
            (7, 4, 3),
            (8, 4, 4),
            (15, 7, 5),
            (15, 5, 7),
            (24, 12, 8),
            (31, 21, 5),
            (9, 1, 9),
            (5, 5, 1),
        ] {
            let bounds = Bounds::new(2, n, k).unwrap();
            assert!(
                (bounds.guaranteed().unwrap().0..=bounds.allowed()).contains(&best),
                "({n}, {k})"
            );
            assert!(
                min_parity(2, k, (best - 1) / 2) <= n - k
                    && griesmer_length(2, k, best) <= n as u64
            );
        }
    }

    #[test]
    fn the_sufficient_parity_is_where_the_guarantee_begins() {
        for (q, k, d) in [(2, 4, 3), (2, 12, 8), (3, 6, 5), (2, 1, 5)] {
            let reach = |n| Bounds::new(q, n, k).unwrap().guaranteed().unwrap().0;
            let n = k + sufficient_parity(q, k, d);
            assert!(reach(n) >= d && reach(n - 1) < d, "{q} {k} {d}");
        }
    }
}
