//! Reading lists and rows of numbers.

use num_complex::Complex64;

use super::{Read, Unit, layout, number, quote};
use crate::text::{Text, t};

/// The longest delay that a tap written as `δ[n-k]` or `z^-k` may have.
const MAX_DELAY: usize = 4096;

/// The entries of each row, with decimal points.
fn entries(text: &str) -> Read<Vec<Vec<String>>> {
    let rows = layout::rows(text);
    let tight_commas = |token: &str| token.trim_end_matches(',').matches(',').count();
    let tokens = || rows.iter().flat_map(|row| row.split_whitespace());
    // A comma inside an entry is decimal if something else separates entries and no point is in use.
    let decimal = !text.contains(['.', '[']) && tokens().all(|token| tight_commas(token) <= 1);
    let mut all = tokens();
    if let (Some(only), None) = (all.next(), all.next())
        && decimal
        && tight_commas(only) == 1
        && only
            .split(',')
            .nth(1)
            .is_some_and(|after| after.starts_with(|sign: char| sign.is_ascii_digit()))
    {
        let reading = |mark| quote(&only.replace(',', mark));
        return Err(t!(
            "read.ambiguous",
            text = quote(only),
            first = reading("."),
            second = reading(" ")
        ));
    }
    let spaced = rows.iter().any(|row| row.contains([' ', '\t']) && !row.contains(", "));
    Ok(rows.iter().map(|row| split_row(row, decimal || (spaced && !text.contains('.')))).collect())
}

fn split_row(row: &str, decimal_commas: bool) -> Vec<String> {
    let signs: Vec<char> = row.chars().collect();
    let digit = |at: usize| signs.get(at).is_some_and(char::is_ascii_digit);
    let plain = signs.iter().enumerate().map(|(at, &sign)| match sign {
        ',' if decimal_commas && digit(at.wrapping_sub(1)) && digit(at + 1) => '.',
        ',' => ' ',
        other => other,
    });
    let plain: String = plain.collect();
    let mut entries: Vec<String> = Vec::new();
    // Nothing but signs is a code, as in `+ - - +`.
    if plain.chars().all(|sign| "+- \t".contains(sign)) {
        return plain.matches(['+', '-']).map(|sign| format!("{sign}1")).collect();
    }
    let mut tokens = plain.split_whitespace().peekable();
    while let Some(token) = tokens.next() {
        let is_sign = matches!(token, "+" | "-");
        let entry = match tokens.next_if(|_| is_sign || matches!(token, "*" | "/")) {
            Some(operand) => format!("{token}{operand}"),
            None => token.to_owned(),
        };
        // `0.2 + 0.3j` is one number, but `1 - 0.5` is two.
        let imaginary = |entry: &str| entry.replace("pi", "").contains(['i', 'j']);
        match entries.last_mut() {
            Some(last)
                if entry.starts_with(['*', '/'])
                    || (is_sign && imaginary(&entry) && !imaginary(last)) =>
            {
                last.push_str(&entry);
            }
            _ => entries.push(entry),
        }
    }
    entries
}

fn at_entry(index: usize) -> impl Fn(Text) -> Text {
    move |reason| t!("read.at-entry", entry = index + 1, reason = reason)
}

/// A list of at most `limit` numbers, each read by `read`.
fn list<T>(text: &str, limit: usize, read: impl Fn(&str) -> Read<T>) -> Read<Vec<T>> {
    let entries = entries(text)?.concat();
    match entries.len() {
        0 => Err(t!("read.no-numbers")),
        found if found > limit => Err(t!("read.too-many", found = found, limit = limit)),
        _ => entries
            .iter()
            .enumerate()
            .map(|(index, entry)| read(entry).map_err(at_entry(index)))
            .collect(),
    }
}

pub fn complexes(text: &str, limit: usize) -> Read<Vec<Complex64>> {
    list(text, limit, number::complex)
}

pub fn reals(text: &str, limit: usize) -> Read<Vec<f64>> {
    list(text, limit, |entry| number::only_real(number::complex(entry)?, entry))
}

/// At most `limit` rows, each with one number for each of `units`.
pub fn real_rows<const N: usize>(
    text: &str,
    units: [Unit; N],
    limit: usize,
) -> Read<Vec<[f64; N]>> {
    let rows = entries(text)?;
    if rows.is_empty() {
        return Err(t!("read.no-numbers"));
    }
    if rows.len() > limit {
        return Err(t!("read.too-many-rows", found = rows.len(), limit = limit));
    }
    let read_row = |row: &[String]| -> Read<[f64; N]> {
        // A unit set apart by a space belongs to the number before it.
        let numbers = row.chunk_by(|_, next| next.starts_with(char::is_alphabetic));
        let numbers: Vec<String> = numbers.map(<[String]>::concat).collect();
        if numbers.len() != N {
            return Err(t!(
                "read.row-length",
                found = t!("read.entries", count = numbers.len()),
                wanted = N
            ));
        }
        let mut values = [0.0; N];
        for ((value, text), unit) in values.iter_mut().zip(&numbers).zip(units) {
            *value = number::real(text, unit)?;
        }
        Ok(values)
    };
    let at_row = |index: usize| move |reason| t!("read.at-row", row = index + 1, reason = reason);
    rows.iter().enumerate().map(|(index, row)| read_row(row).map_err(at_row(index))).collect()
}

/// An impulse response: a list, a sum of deltas, or a polynomial in z⁻¹.
pub fn taps(text: &str, limit: usize) -> Read<Vec<Complex64>> {
    let tidied = layout::tidy(text);
    let sum = layout::unnamed(&tidied);
    if !sum.contains(['δ', 'z']) {
        return complexes(text, limit);
    }
    let mut taps = Vec::new();
    for term in terms(&sum.replace(' ', "").replace(',', ".")) {
        let (gain, delay) = tap(term).ok_or_else(|| t!("read.not-a-tap", text = quote(term)))?;
        taps.resize(taps.len().max(delay + 1), Complex64::ZERO);
        taps[delay] += number::complex(&gain)?;
    }
    if taps.len() > limit {
        return Err(t!("read.too-many", found = taps.len(), limit = limit));
    }
    Ok(taps)
}

/// Splits before each sign that is outside brackets and is not an exponent's.
fn terms(sum: &str) -> Vec<&str> {
    let (mut terms, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, sign) in sum.char_indices() {
        depth += i32::from("([{".contains(sign)) - i32::from(")]}".contains(sign));
        if "+-".contains(sign) && depth == 0 && at > start && !sum[..at].ends_with(['^', 'e']) {
            terms.push(&sum[start..at]);
            start = at;
        }
    }
    terms.push(&sum[start..]);
    terms
}

/// The gain, still as text, and the delay of one term.
fn tap(term: &str) -> Option<(String, usize)> {
    let (gain, shift) = term.split_at(term.find(['δ', 'z']).unwrap_or(term.len()));
    let delay = match shift.replace(['(', ')', '[', ']', '{', '}'], "").as_str() {
        "" | "δn" | "z^0" => 0,
        shift => shift.strip_prefix("δn-").or(shift.strip_prefix("z^-"))?.parse().ok()?,
    };
    let gain = gain.trim_end_matches('*');
    let gain = if matches!(gain, "" | "+" | "-") { format!("{gain}1") } else { gain.to_owned() };
    (delay <= MAX_DELAY).then_some((gain, delay))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ordinary_spellings_of_taps_agree() {
        for text in [
            "0.5 1 -0.5",
            "0,5 1 −0,5",
            "[0.5, 1, -.5]",
            "0.5,1,-0.5",
            "+½ +1 -½",
            "0,5\t1\t-0,5\r\n",
            "0,5; 1; -0,5",
            "1/2 δ[n] + δ[n-1] - 1/2 δ[n-2]",
            "0.5 + z^-1 - 0.5z⁻²",
        ] {
            assert_eq!(taps(text, 8), Ok([0.5, 1.0, -0.5].map(Complex64::from).to_vec()), "{text}");
        }
    }

    #[test]
    fn a_spaced_complex_number_is_one_entry() {
        assert_eq!(complexes("1, 0.2 + j0.3", 8), Ok(vec![1.0.into(), Complex64::new(0.2, 0.3)]));
    }

    #[test]
    fn one_number_or_two_is_refused() {
        assert!(reals("1,5", 8).unwrap_err().plain().contains("1.5"));
        assert_eq!(reals("1,5,2", 8), Ok(vec![1.0, 5.0, 2.0]));
    }

    #[test]
    fn rows_may_carry_units() {
        let rows = real_rows("0 1; 2 MHz 0,5", [Unit::Hertz, Unit::None], 8);
        assert_eq!(rows, Ok(vec![[0.0, 1.0], [2e6, 0.5]]));
    }
}
