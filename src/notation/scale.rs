//! A factor that stands outside the brackets of a list: `[1 1]/√2`, `\frac{1}{4}[4, -2, 1]`.

use super::{expression::evaluate, layout};

/// The factor, as arithmetic, and the rest with its brackets.
pub(super) fn factored(text: &str) -> Option<(String, String)> {
    if !text.contains(['[', '(', '\\', '*']) {
        return None;
    }
    let tidied = layout::tidy(text);
    let text = layout::unnamed(&tidied).trim_end_matches(';');
    // MATLAB prints a common factor on a line of its own.
    let (start, end) = match (text.find("*\n"), text.find("\\begin"), text.find('[')) {
        (Some(at), ..) => (at + 1, text.len()),
        (_, Some(at), _) => (at, text.rfind("matrix}")? + "matrix}".len()),
        (.., Some(at)) if !text[..at].ends_with('δ') => (at, text.rfind(']')? + 1),
        _ => longest_brackets(text)?,
    };
    let (before, inside, after) =
        (text[..start].trim_end_matches([' ', '*']), text.get(start..end)?, text[end..].trim());
    let has_factor = !before.is_empty() || !after.is_empty();
    let factor =
        format!("{}{after}", if before.is_empty() { "1" } else { before }).replace(',', ".");
    let is_product = (after.is_empty() || after.starts_with(['/', '*']))
        && !before.contains(' ')
        && !before.trim_start_matches('-').replace("e-", "").replace("e+", "").contains(['+', '-']);
    (has_factor && is_product && evaluate(&factor).is_some())
        .then(|| (factor.replace(' ', ""), inside.to_owned()))
}

/// The start and the end of the longest part in round brackets.
fn longest_brackets(text: &str) -> Option<(usize, usize)> {
    let (mut open, mut longest) = (Vec::new(), None::<(usize, usize)>);
    for (at, sign) in text.match_indices(['(', ')']) {
        if sign == "(" {
            open.push(at);
        } else {
            let start = open.pop()?;
            longest = longest.filter(|(from, to)| to - from > at - start).or(Some((start, at + 1)));
        }
    }
    longest
}

#[cfg(test)]
mod tests {
    use crate::notation::taps;

    #[test]
    fn a_factor_outside_the_brackets_scales_every_entry() {
        for text in [
            "[2 -1]/2",
            r"\frac14[4, -2]",
            r"\frac{1}{2}\begin{pmatrix}2&-1\end{pmatrix}",
            "0.5 * (2, -1)",
            "p =\n\n   1.0e-01 *\n\n   10.000   -5.000",
            "(2 - z^-1)/2",
            "1/2 (2δ[n] - δ[n-1])",
            "(1)(1 - 0.5z^-1)",
        ] {
            assert_eq!(taps(text, 8), taps("1 -0.5", 8), "{text}");
        }
        assert_eq!(taps("(1 + 0.5z^-1)(1 - 0.5z^-1)", 8), taps("1 0 -0.25", 8));
        assert_eq!(taps("2 (1 + j)", 8), taps("2 1+j", 8));
        assert_eq!(taps("(1 + j)/2", 8), taps("0.5+0.5j", 8));
    }
}
