//! Reading lists and rows of numbers.

use num_complex::Complex64;

use super::{Read, Unit, ambiguous, layout, number, scale, sheet};
use crate::text::{Language, Text, t};

/// The commas of a token that stand between two digits.
fn tight_commas(token: &str) -> usize {
    let is_tight =
        |three: &&[u8]| three[1] == b',' && three[0].is_ascii_digit() && three[2].is_ascii_digit();
    token.as_bytes().windows(3).filter(is_tight).count()
}

/// Whether the commas between digits are decimal marks, and not separators.
fn has_decimal_commas(text: &str, rows: &[String]) -> Read<bool> {
    let tokens: Vec<&str> = rows.iter().flat_map(|row| row.split_whitespace()).collect();
    let could_be = |token: &&str| {
        let commas = token.trim_end_matches(',').matches(',').count();
        // A complex number has room for two.
        commas == tight_commas(token)
            && commas <= 1 + usize::from(token.contains(['i', 'j']))
            && !(commas > 0 && token.contains('/'))
    };
    if rows.iter().any(|row| row.contains('.')) || !tokens.iter().all(could_be) {
        return Ok(false);
    }
    // Brackets suggest source code, as in `[1,0;0,1]`, unless something else separates the entries.
    let like_code = text.contains('[')
        && tokens.len() == rows.len()
        && tokens.iter().all(|token| tight_commas(token) == 1);
    // But `[0,5; 1,2]` is how a list is written with decimal commas.
    let is_fraction = |token: &&str| {
        token.trim_start_matches('-').strip_prefix("0,").is_some_and(|rest| rest > "1")
    };
    let like_code = like_code
        && !(text.contains(';')
            && (Language::current().has_decimal_comma() || tokens.iter().any(is_fraction)));
    let readings: Vec<_> = tokens
        .iter()
        .filter(|token| tight_commas(token) > 0)
        .map(|token| number::with_decimal_point(token))
        .collect();
    if tokens.len() > 1 && !readings.is_empty() && !like_code && readings.iter().all(Result::is_err)
    {
        let list = rows.join("; ");
        return Err(ambiguous(
            &list,
            ["", "."].map(|mark| list.replace(", ", " ").replace(',', mark)),
        ));
    }
    match tokens[..] {
        [only]
            if tight_commas(only) == 1
                && !like_code
                && !Language::current().has_decimal_comma() =>
        {
            Err(ambiguous(only, [".", " "].map(|mark| only.replace(',', mark))))
        }
        _ => Ok(!like_code),
    }
}

/// The entries of each row, with decimal points.
fn entries(text: &str) -> Read<Vec<Vec<String>>> {
    let Some((factor, inside)) = scale::factored(text)
        .filter(|(_, inside)| !inside.starts_with('(') || number::complex(inside).is_err())
    else {
        return unscaled_entries(text);
    };
    let mut rows = unscaled_entries(&inside)?;
    rows.iter_mut()
        .flatten()
        .filter(|entry| *entry != "?")
        .for_each(|entry| *entry = format!("({entry})*({factor})"));
    Ok(rows)
}

/// A cell such as `1 000` or `1,000,000`, in which a group starts with a zero as no number would.
fn ungrouped(cell: &str) -> String {
    let is_grouped = cell.contains(" 0") || (cell.contains(",0") && cell.matches(',').count() > 1);
    let whole = is_grouped.then(|| number::with_decimal_point(cell).ok()).flatten();
    whole.filter(|whole| whole.bytes().all(|sign| sign.is_ascii_digit())).unwrap_or(cell.to_owned())
}

fn unscaled_entries(text: &str) -> Read<Vec<Vec<String>>> {
    let mut rows = layout::rows(text);
    rows.iter_mut()
        .for_each(|row| *row = row.split('\t').map(ungrouped).collect::<Vec<_>>().join("\t"));
    let decimal = has_decimal_commas(text, &rows)?;
    let split = |row: &String| {
        text.contains('[')
            .then(|| unpadded(row))
            .flatten()
            .unwrap_or_else(|| split_row(row, decimal))
    };
    Ok(rows.iter().map(split).collect())
}

/// As [`entries`], knowing that `1,0;0,1` is no column of probabilities.
pub(super) fn probability_entries(text: &str) -> Read<Vec<Vec<String>>> {
    match layout::rows(text) {
        rows if rows.iter().all(|row| row == "1,0" || row == "0,1") => {
            Ok(rows.iter().map(|row| split_row(row, false)).collect())
        }
        _ => entries(text),
    }
}

fn is_imaginary(entry: &str) -> bool {
    entry.replace("pi", "").contains(['i', 'j', 'I', 'J'])
}

fn split_row(row: &str, decimal_commas: bool) -> Vec<String> {
    // Between commas, the spaces of `0.2 - j 0.3` separate nothing.
    let is_one = |cell: &str| {
        !cell.trim().contains(' ')
            || (cell.matches(['i', 'j']).count() == 1
                && number::complex(&cell.replace(',', ".")).is_ok())
    };
    let has_cells = row.contains(", ") || row.contains("+ j ") || row.contains("- j ");
    if has_cells && (row.contains(" j") || row.contains(" i")) && row.split(", ").all(is_one) {
        let tight: Vec<String> = row.split(", ").map(|cell| cell.replace(' ', "")).collect();
        return split_row(&tight.join("\t"), decimal_commas);
    }
    // Symbols may be packed by their signs, as in `+1+1-1`.
    let terms = row.split(['+', '-']).count();
    if terms > 2
        && !row.contains("10-")
        && row.bytes().all(|sign| sign.is_ascii_digit() || b"+-".contains(&sign))
        && row.ends_with(|sign: char| sign.is_ascii_digit())
    {
        return row
            .replace('+', " +")
            .replace('-', " -")
            .split_whitespace()
            .map(str::to_owned)
            .collect();
    }
    let signs: Vec<char> = row.chars().collect();
    let digit = |at: usize| signs.get(at).is_some_and(char::is_ascii_digit);
    let mut depth = 0;
    let plain = signs.iter().enumerate().filter_map(|(at, &sign)| {
        depth += i32::from("({".contains(sign)) - i32::from(")}".contains(sign));
        match sign {
            ',' if decimal_commas && digit(at.wrapping_sub(1)) && digit(at + 1) => Some('.'),
            ',' => Some(' '),
            ' ' if depth > 0 && !(digit(at.wrapping_sub(1)) && digit(at + 1)) => None,
            other => Some(other),
        }
    });
    let plain: String = plain.collect();
    // Nothing but signs is a code, as in `+ - - +`.
    if plain.chars().all(|sign| "+- \t".contains(sign)) {
        return plain.matches(['+', '-']).map(|sign| format!("{sign}1")).collect();
    }
    let (mut entries, mut tokens) = (Vec::<String>::new(), plain.split_whitespace().peekable());
    while let Some(token) = tokens.next() {
        let is_sign = matches!(token, "+" | "-");
        let mut entry = token.to_owned();
        entry.extend(tokens.next_if(|_| is_sign || matches!(token, "*" | "/" | "x")));
        // In `0.2 + 0.3 j` the unit is no entry of its own.
        entry.extend(tokens.next_if(|&next| {
            is_sign
                && !entries.is_empty()
                && !is_imaginary(&entry)
                && matches!(next, "i" | "j" | "I")
        }));
        // `0.2 + 0.3j` is one number, but `1 - 0.5` is two.
        match entries.last_mut() {
            Some(last)
                if entry.starts_with(['*', '/', '%', 'x'])
                    || last.ends_with('*')
                    || (is_sign && is_imaginary(&entry) && !is_imaginary(last)) =>
            {
                last.push_str(&entry);
            }
            _ => entries.push(entry),
        }
    }
    entries
}

/// NumPy pads between the parts of a complex number, `[1. +0.j  0.2+0.3j]`, and prints both parts
/// of every entry with a point.
fn unpadded(row: &str) -> Option<Vec<String>> {
    let is_second_part = |entry: &str| {
        entry.starts_with(['+', '-']) && entry.ends_with('j') && entry.matches('.').count() == 1
    };
    let is_whole = |entry: &str| entry.ends_with('j') && entry.matches('.').count() == 2;
    let cells: Vec<Vec<&str>> =
        row.split(',').map(|cell| cell.split_whitespace().collect()).collect();
    let joined = cells.iter().flat_map(|tokens| {
        tokens.chunk_by(|real, next| !is_imaginary(real) && is_second_part(next))
    });
    let joined: Vec<String> = joined.map(<[&str]>::concat).collect();
    let telling = cells.iter().flatten().any(|token| is_whole(token) || token.ends_with('.'));
    (telling && joined.iter().all(|entry| is_whole(entry))).then_some(joined)
}

/// The list, if it has from one to `limit` entries.
pub(super) fn limited<T>(entries: Vec<T>, limit: usize) -> Read<Vec<T>> {
    match entries.len() {
        0 => Err(t!("read.no-numbers")),
        found if found > limit => Err(t!("read.too-many", found = found, limit = limit)),
        _ => Ok(entries),
    }
}

pub(super) fn at_entry(index: usize) -> impl Fn(Text) -> Text {
    move |reason| t!("read.at-entry", entry = index + 1, reason = reason)
}

/// The entries of a list, in which an empty cell keeps its place, to be refused.
pub fn flat(text: &str) -> Read<Vec<String>> {
    // MATLAB prints a long row in parts, each under a line of its own.
    let lines: Vec<&str> =
        text.split('\n').filter(|line| !line.trim_start().starts_with("Column")).collect();
    let mut rows = entries(&lines.join("\n"))?;
    if let [row] = &layout::rows(text)[..]
        && (row.contains(",,") || row.contains("\t\t"))
    {
        rows = entries(&row.replace(",,", ",∅,").replace("\t\t", "\t∅\t"))?;
    }
    // A column that counts the lines is no part of the list.
    let is_table = lines.len() > 2 && rows.iter().all(|row| row.len() == 2);
    if is_table && sheet::counts(rows.iter().map(|row| &row[0])) {
        rows.iter_mut().for_each(|row| _ = row.remove(0));
    }
    Ok(rows.concat())
}

/// A list of at most `limit` numbers, each read by `read`.
fn list<T>(text: &str, limit: usize, read: impl Fn(&str) -> Read<T>) -> Read<Vec<T>> {
    let entries = limited(flat(text)?, limit)?;
    entries.iter().enumerate().map(|(index, entry)| read(entry).map_err(at_entry(index))).collect()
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
    let mut rows = entries(text)?;
    // Each row needs several numbers, so the comma of `0,1` alone on a line separates them.
    if rows.iter().all(|row| row.len() == 1) {
        rows = layout::rows(text).iter().map(|row| split_row(row, false)).collect();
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
    limited(rows, limit)?
        .iter()
        .enumerate()
        .map(|(index, row)| read_row(row).map_err(at_row(index)))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ordinary_spellings_of_complex_lists_agree() {
        for text in [
            "1, 0.2 + j0.3",
            "[1. +0.j  0.2+0.3j]",
            "array([1. +0.j , 0.2+0.3j], dtype=complex64)",
            "[(1+0j), (0.2 + 0.3j)]",
            "p =\n\n   1.0000 + 0.0000i   0.2000 + 0.3000i\n",
            "{1, 0.2 + 0.3 I}",
            "1; 0,2+0,3i",
            "100 % 2 x 10^-1 + 0.3j",
        ] {
            assert_eq!(
                complexes(text, 8),
                Ok(vec![1.0.into(), Complex64::new(0.2, 0.3)]),
                "{text}"
            );
        }
        for text in ["0.5+0.5j 0.5 -0.5j", "[0.5+0.5j, 0.5, -0.5j]"] {
            assert_eq!(complexes(text, 8).unwrap().len(), 3, "{text}");
        }
    }

    #[test]
    fn one_number_or_two_is_left_to_the_reader_unless_the_language_decides() {
        assert_eq!(reals("1,5", 8).unwrap_err().fixes(), ["1.5", "1 5"]);
        assert_eq!(reals("1,5,2", 8), Ok(vec![1.0, 5.0, 2.0]));
        assert_eq!(reals("1/2,1/4", 8), Ok(vec![0.5, 0.25]));
        Language::Spanish.activate();
        assert_eq!(reals("1,5", 8), Ok(vec![1.5]));
    }

    #[test]
    fn rows_may_carry_units_or_a_header() {
        for text in ["0 1; 2 MHz 0,5", "f (Hz);|H|\n0;1\n2000000;0,5", "f,gain\n0,1\n2.00E+06,0.5"]
        {
            assert_eq!(
                real_rows(text, [Unit::Hertz, Unit::None], 8),
                Ok(vec![[0.0, 1.0], [2e6, 0.5]]),
                "{text}"
            );
        }
    }
}
