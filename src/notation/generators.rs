//! The generators of a convolutional code, and strings of bits.

pub use super::bits::{bits, word};
use super::{Read, layout, quote, tex};
use crate::text::t;

/// No generator is read beyond this many taps. The code's own limit is lower.
const MAX_TAPS: usize = 64;

/// Taps by input, output and delay, from binary (`111 101`), octal (`171 133`) or polynomials
/// (`1+D+D^2, 1+D^2`). The leftmost tap is the present input.
pub fn generators(text: &str) -> Read<Vec<Vec<Vec<bool>>>> {
    let is_named = text.matches('=').count() > 1;
    let tidied = without_names(&layout::tidy(text)).replace("z^-", "D^").replace("z^{-", "D^{");
    // MATLAB's poly2trellis gives the constraint length, and then octal generators.
    let trellis = tidied
        .split_once("poly2trellis(")
        .and_then(|(_, rest)| rest.rsplit_once('[')?.1.split_once(']'));
    let marks = ["_{8}", "_8", "(octal)", "(oct)", "octal:", "octal", "Octal", "oct", "0o", "o"];
    let text = marks
        .into_iter()
        .fold(trellis.map_or(tidied.clone(), |(inside, _)| inside.to_owned()), |text, mark| {
            text.replace(mark, "")
        });
    let marked_octal = text != tidied;
    // Between names or in round brackets, a semicolon only separates generators.
    let rows = entries(text.trim(), is_named || text.trim().starts_with('('));
    let signs = || rows.iter().flatten().flat_map(|entry| entry.chars());
    let polynomials = signs().any(|sign| sign.is_ascii_alphabetic());
    let octal = marked_octal || signs().any(|sign| ('2'..='9').contains(&sign));
    let read_row = |row: &Vec<String>| -> Read<Vec<Vec<bool>>> {
        if polynomials {
            return row.iter().map(|entry| polynomial(entry)).collect();
        }
        let taps: Vec<_> = row.iter().map(|entry| numeral(entry, octal)).collect::<Read<_>>()?;
        let longest = taps.iter().map(Vec::len).fold(0, usize::max);
        Ok(taps
            .into_iter()
            .map(|taps| [vec![false; longest - taps.len()], taps].concat())
            .collect())
    };
    rows.iter().map(read_row).collect()
}

/// Drops the name before each `=`, as in `g1 = 111, g2 = 101`.
fn without_names(text: &str) -> String {
    let mut parts: Vec<&str> = text.split('=').collect();
    for part in parts.iter_mut().rev().skip(1) {
        let before = part.trim_end().trim_end_matches(|sign: char| !" \t\n,;".contains(sign));
        if part[before.len()..].starts_with(['g', 'G', '\\']) {
            *part = before;
        }
    }
    parts.join(" ")
}

/// The generators of each input, still as text.
fn entries(text: &str, is_list: bool) -> Vec<Vec<String>> {
    let tight = text.split('+').map(|part| part.trim_matches(' ')).collect::<Vec<_>>().join("+");
    let split = |row: &String| -> Vec<String> {
        row.split([' ', '\t', ',']).filter(|entry| !entry.is_empty()).map(str::to_owned).collect()
    };
    let rows: Vec<Vec<String>> = layout::rows(&tight).iter().map(split).collect();
    // `[1 1 1], [1 0 1]` and a column of generators are one input: as rows they would have no memory,
    // or more inputs than outputs.
    let is_bit = |entry: &String| entry == "0" || entry == "1";
    let vectors = !text.contains(';') && rows.iter().flatten().all(is_bit);
    if rows.len() > 1
        && (vectors || rows.iter().all(|row| row.len() == 1) && (is_list || !text.contains(';')))
    {
        return vec![rows.iter().map(|row| row.concat()).collect()];
    }
    rows
}

fn numeral(entry: &str, octal: bool) -> Read<Vec<bool>> {
    let digits: Option<Vec<u32>> = entry.chars().map(|sign| sign.to_digit(8)).collect();
    let digits = digits.ok_or_else(|| t!("read.not-a-generator", text = quote(entry)))?;
    let taps: Vec<bool> = if octal {
        let bits = digits.iter().flat_map(|digit| [4, 2, 1].map(|place| digit & place != 0));
        bits.skip_while(|bit| !bit).collect()
    } else {
        digits.iter().map(|&digit| digit == 1).collect()
    };
    if taps.len() > MAX_TAPS {
        return Err(t!("read.long-generator", text = quote(entry)));
    }
    Ok(taps)
}

fn polynomial(entry: &str) -> Read<Vec<bool>> {
    let (value, _) = super::polynomial::terms(entry, MAX_TAPS)?;
    Ok((0..value.length()).map(|power| value.has(power)).collect())
}

/// Plain notation: the binary taps of each generator, and a row for each input.
pub fn plain(generators: &[Vec<Vec<bool>>]) -> String {
    let row = |row: &Vec<Vec<bool>>| {
        row.iter().map(|taps| word(taps.iter().copied())).collect::<Vec<_>>().join(" ")
    };
    generators.iter().map(row).collect::<Vec<_>>().join("; ")
}

/// Bits in groups of `size`: `11 10 00`.
pub fn grouped(bits: &[bool], size: usize) -> String {
    bits.chunks(size).map(|group| word(group.iter().copied())).collect::<Vec<_>>().join(" ")
}

/// Taps as an octal number.
pub fn octal(taps: &[bool]) -> String {
    format!("{:o}", taps.iter().fold(0u64, |number, &tap| number << 1 | u64::from(tap)))
}

/// The terms of a polynomial in D as LaTeX, from its ascending coefficients.
pub fn terms_in_d(coefficients: impl IntoIterator<Item = i64>) -> impl Iterator<Item = String> {
    let terms = coefficients.into_iter().enumerate().filter(|&(_, factor)| factor != 0);
    terms.map(|(power, factor)| {
        let unknown = if power == 1 { "D".to_owned() } else { format!("D^{{{power}}}") };
        match (power, factor) {
            (0, _) => factor.to_string(),
            (_, 1) => unknown,
            (_, -1) => format!("-{unknown}"),
            _ => format!("{factor}{unknown}"),
        }
    })
}

/// One generator as LaTeX.
pub fn polynomial_in_d(taps: &[bool]) -> String {
    tex::sum(terms_in_d(taps.iter().map(|&tap| i64::from(tap))), MAX_TAPS)
}

/// The matrix G(D) as LaTeX.
pub fn matrix_in_d(generators: &[Vec<Vec<bool>>]) -> String {
    let entry = |taps: &Vec<bool>| polynomial_in_d(taps);
    match generators {
        [row] => format!("[{}]", row.iter().map(entry).collect::<Vec<_>>().join(r",\ ")),
        rows => tex::matrix(rows.iter().map(|row| row.iter().map(entry))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> String {
        plain(&generators(text).unwrap())
    }

    #[test]
    fn ordinary_spellings_of_generators_agree() {
        for text in [
            "7 5",
            "(7,5)₈",
            "g1 = [1 1 1], g2 = [1 0 1]",
            r"\begin{bmatrix}1+D+D^{2} & 1+D^2\end{bmatrix}",
            "G(D) = [1 + D + D², 1 + D^{2}]",
            "[1 1 1], [1 0 1]",
            "111\n101",
            "0o7 0o5",
            "7₈, 5₈",
            "poly2trellis(3, [7 5])",
            "p^2+p+1, (1+p)^2",
            "1+z^-1+z^-2, 1+z^-2",
        ] {
            assert_eq!(read(text), "111 101", "{text}");
        }
    }

    #[test]
    fn short_entries_are_padded_within_their_row() {
        assert_eq!(read("13 1; 3 2"), "1011 0001; 11 10");
        assert_eq!(read("(10, 11)_8"), "1000 1001");
    }

    #[test]
    fn what_is_no_generator_is_refused() {
        for text in ["19 5", "1+D+, 1", "D^-1, 1", "1+D^99999999999, 1", "7 five"] {
            assert!(generators(text).is_err(), "{text}");
        }
    }
}
