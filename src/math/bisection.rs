//! Solving an equation in one unknown.

/// Where `gap` changes its sign within the range. A range of sizes is halved in decades.
pub(crate) fn bisect((mut low, mut high): (f64, f64), gap: impl Fn(f64) -> f64) -> Option<f64> {
    let (first, last) = (gap(low), gap(high));
    if first.abs() < 1e-9 && last.abs() > 1e-9 {
        return Some(low);
    }
    (first * last < 0.0).then_some(())?;
    for _ in 0..56 {
        let middle = if low > 0.0 { low.sqrt() * high.sqrt() } else { low.midpoint(high) };
        *if (gap(middle) < 0.0) == (first < 0.0) { &mut low } else { &mut high } = middle;
    }
    Some(high)
}
