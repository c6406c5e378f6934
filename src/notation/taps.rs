//! An impulse response: a list, a sum of deltas, or a polynomial in z⁻¹ or D.

use num_complex::Complex64;

use super::{Read, complexes, layout, list::limited, number, quote, scale};
use crate::{signal::convolve, text::t};

/// The longest delay that a tap written as `δ[n-k]` or `z^-k` may have.
const MAX_DELAY: usize = 4096;
const DELAYS: [char; 3] = ['δ', 'z', 'D'];

pub fn taps(text: &str, limit: usize) -> Read<Vec<Complex64>> {
    let tidied = layout::tidy(text);
    let spellings = [("delta", "δ"), ("d[", "δ["), ("d(", "δ("), ("Z", "z")];
    let sum = spellings
        .iter()
        .fold(layout::unnamed(&tidied).to_owned(), |sum, (from, to)| sum.replace(from, to));
    if !sum.contains(DELAYS) || (sum.contains('\n') && !sum.contains(['δ', '^'])) {
        return complexes(text, limit);
    }
    let sum = sum.replace([' ', '\n'], "").replace(',', ".");
    let (factor, sum) = scale::factored(&sum)
        .filter(|(_, inside)| inside.starts_with('(') && inside.contains(DELAYS))
        .unwrap_or(("1".to_owned(), sum));
    let sum = sum.replace(")*(", ")(");
    let bracketed = sum.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let product = |factors: Vec<&str>| {
        factors.into_iter().try_fold(vec![number::complex(&factor)?], |product, factor| {
            limited(convolve(&product, &limited(summed(factor)?, limit)?), limit)
        })
    };
    // The brackets at both ends may belong to terms, as in `(1+j) + δ(n-1)`.
    let factored = bracketed.and_then(|inside| product(inside.split(")(").collect()).ok());
    factored.map_or_else(|| product(vec![&sum]), Ok)
}

fn summed(sum: &str) -> Read<Vec<Complex64>> {
    let mut taps = Vec::new();
    for term in terms(sum) {
        let (gain, delay) = tap(term).ok_or_else(|| t!("read.not-a-tap", text = quote(term)))?;
        taps.resize(taps.len().max(delay + 1), Complex64::ZERO);
        taps[delay] += number::complex(&gain)?;
    }
    Ok(taps)
}

/// Splits before each sign that is outside brackets and is not an exponent's.
fn terms(sum: &str) -> Vec<&str> {
    let (mut terms, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, sign) in sum.char_indices() {
        depth += i32::from("([{".contains(sign)) - i32::from(")]}".contains(sign));
        if "+-".contains(sign) && depth == 0 && at > start && !sum[..at].ends_with(['^', 'e', 'z'])
        {
            terms.push(&sum[start..at]);
            start = at;
        }
    }
    terms.push(&sum[start..]);
    terms
}

/// The gain, still as text, and the delay of one term.
fn tap(term: &str) -> Option<(String, usize)> {
    let (gain, shift) = term.split_at(term.find(DELAYS).unwrap_or(term.len()));
    let (shift, divisor) = shift.split_at(shift.find('/').unwrap_or(shift.len()));
    let delay = match shift
        .replace(['(', ')', '[', ']', '{', '}', '^', '_'], "")
        .replace(['k', 'm'], "n")
        .as_str()
    {
        "" | "δn" | "z0" => 0,
        "D" => 1,
        shift => ["δn-", "z-", "D"]
            .into_iter()
            .find_map(|start| shift.strip_prefix(start))?
            .parse()
            .ok()?,
    };
    let gain = gain.trim_end_matches('*');
    let one = if matches!(gain, "" | "+" | "-") { "1" } else { "" };
    (delay <= MAX_DELAY).then(|| (format!("{gain}{one}{divisor}"), delay))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ordinary_spellings_of_taps_agree() {
        for text in [
            "0.5 1 -0.5",
            "0,5 1 −0,5",
            "[0.5, 1, -.5]';",
            "[0,5; 1; -0,5]",
            "[0,5, 1, -0,5]",
            "0.5,1,-0.5",
            "+½ +1 -½",
            "0,5\t1\t-0,5\r\n",
            "0,5; 1; -0,5",
            "Ganancia\n0,5\n1\n-0,5",
            "\"0,5\",1,\"-0,5\"",
            "p = [0.5 1 ... % echoes\n -0.5];",
            "1/2 δ[n] + δ[n-1] - 1/2 δ[n-2]",
            r"p[k] = \frac12\delta(k) + \delta(k-1) - \delta(k-2)/2",
            "0.5 + z^-1 - 0.5z⁻²",
            "P(z) = 0,5 + z−1 − 0,5 z−2",
            "0.5 + D - 0.5D^2",
        ] {
            assert_eq!(taps(text, 8), Ok([0.5, 1.0, -0.5].map(Complex64::from).to_vec()), "{text}");
        }
    }
}
