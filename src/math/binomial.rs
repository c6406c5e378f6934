//! The binomial distribution, in logarithms so that neither long blocks nor rare errors overflow.

/// ln C(n, k), for k ≤ n.
pub(crate) fn ln_choose(n: usize, k: usize) -> f64 {
    let ln_factorial = |n: usize| libm::lgamma(n as f64 + 1.0);
    ln_factorial(n) - ln_factorial(k) - ln_factorial(n - k)
}

/// The probability of exactly `count` errors among `n` bits that each err with probability `p`.
pub(crate) fn binomial_term(n: usize, count: usize, p: f64) -> f64 {
    let times = |count: usize, log: f64| if count == 0 { 0.0 } else { count as f64 * log };
    (ln_choose(n, count) + times(count, p.ln()) + times(n - count, (-p).ln_1p())).exp()
}

/// The probability of at least `least` errors among `n` bits that err independently, each with
/// probability `p`: Σ C(n, i)·pⁱ·(1 − p)ⁿ⁻ⁱ over i from `least` to n.
///
/// The terms are found through logarithms, so long blocks and tiny tails keep their relative
/// accuracy. `least` may be from 0 to n + 1.
///
/// ```
/// # use eyeopener::math::binomial_tail;
/// // A majority of three is wrong with probability 3p²(1 − p) + p³.
/// assert!((binomial_tail(3, 2, 0.1) - 0.028).abs() < 1e-15);
/// ```
pub fn binomial_tail(n: usize, least: usize, p: f64) -> f64 {
    // The terms fall away from the mean, so each sum starts at its largest and can stop early.
    let sum = |counts: &mut dyn Iterator<Item = usize>| {
        let mut sum = 0.0;
        for term in counts.map(|count| binomial_term(n, count, p)) {
            sum += term;
            if term <= 1e-17 * sum {
                break;
            }
        }
        sum
    };
    if least as f64 > n as f64 * p {
        sum(&mut (least..=n))
    } else {
        1.0 - sum(&mut (0..least).rev())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tail_follows_pascals_rule() {
        for (n, least, p) in
            [(9, 3, 0.4), (255, 5, 1e-8), (100_000, 130, 1e-3), (100_000, 70, 1e-3), (4, 2, 1.0)]
        {
            let rule =
                p * binomial_tail(n - 1, least - 1, p) + (1.0 - p) * binomial_tail(n - 1, least, p);
            assert!((binomial_tail(n, least, p) / rule - 1.0).abs() < 1e-8, "{n} {least} {p}");
        }
    }
}
