//! Solving an equation in one unknown.

/// Narrows a range to the two sides of the point from which `is_past` holds. A range of sizes is halved in decades.
pub(crate) fn narrow((mut low, mut high): (f64, f64), is_past: impl Fn(f64) -> bool) -> (f64, f64) {
    for _ in 0..56 {
        let middle = if low > 0.0 { low.sqrt() * high.sqrt() } else { low.midpoint(high) };
        *if is_past(middle) { &mut high } else { &mut low } = middle;
    }
    (low, high)
}

/// Where `gap` changes its sign within the range.
pub(crate) fn bisect((low, high): (f64, f64), gap: impl Fn(f64) -> f64) -> Option<f64> {
    let (first, last) = (gap(low), gap(high));
    if first.abs() < 1e-9 && last.abs() > 1e-9 {
        return Some(low);
    }
    (first * last < 0.0).then(|| narrow((low, high), |x| (gap(x) < 0.0) != (first < 0.0)).1)
}
