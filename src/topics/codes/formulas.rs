//! The lines of working that the pages on block codes share.

use crate::solution::Formula;

/// The errors `t` that a minimum distance corrects.
pub fn corrects_formula(distance: usize) -> Formula {
    equals_corrects(Formula::of("t"), distance)
}

/// The same, to end a line that starts in another way.
pub fn equals_corrects(start: Formula, distance: usize) -> Formula {
    start
        .is(r"\left\lfloor\frac{d_{\min}-1}{2}\right\rfloor")
        .is(format!(r"\left\lfloor\frac{{{distance}-1}}{{2}}\right\rfloor"))
        .gives((distance - 1) / 2)
}
