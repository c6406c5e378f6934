//! Words and matrices of symbols, and parity equations.
//!
//! Up to q = 10 each digit is a symbol, and spaces only group them. Beyond, symbols need a separator.

use super::{Read, layout, quote};
use crate::{
    coding::Entry,
    math::{Matrix, PrimeField, Symbol},
    text::t,
};

const SEPARATORS: [char; 3] = [' ', '\t', ','];

fn is_packed(field: PrimeField) -> bool {
    field.order() <= 10
}

/// Plain notation for a word.
pub fn plain(field: PrimeField, word: &[Symbol]) -> String {
    if is_packed(field) {
        word.iter().filter_map(|&symbol| char::from_digit(symbol, 10)).collect()
    } else {
        word.iter().map(Symbol::to_string).collect::<Vec<_>>().join(" ")
    }
}

/// Plain notation for a matrix, or for several words.
pub fn plain_rows(field: PrimeField, rows: &[Vec<Symbol>]) -> String {
    rows.iter().map(|row| plain(field, row)).collect::<Vec<_>>().join(";")
}

/// A number below q, its negative, or a letter.
fn entry(field: PrimeField, text: &str) -> Read<Entry> {
    if let [letter] = text.as_bytes()
        && letter.is_ascii_alphabetic()
    {
        return Ok(Entry::Unknown(char::from(*letter)));
    }
    let size = text.strip_prefix('-').unwrap_or(text);
    let (q, last) = (field.order(), field.order() - 1);
    match size.parse::<Symbol>() {
        Ok(value) if value < q => {
            Ok(Entry::Known(if size == text { value } else { field.neg(value) }))
        }
        _ if is_packed(field) => {
            Err(t!("read.not-a-symbol", text = quote(text), q = q, last = last))
        }
        _ => Err(t!("read.not-a-wide-symbol", text = quote(text), q = q, last = last)),
    }
}

/// A number without decimals that are all zero.
fn whole(number: &str, mark: char) -> Option<&str> {
    number.trim_end_matches('0').strip_suffix(mark)
}

/// Whether the text is a table of two columns, headed as messages and their codewords.
fn lists_messages(text: &str) -> bool {
    let top = text.lines().next().unwrap_or_default().to_lowercase();
    let Some((message, codeword)) = top.split_once('\t').filter(|(_, rest)| !rest.contains('\t'))
    else {
        return false;
    };
    let is_named = |heading: &str, letters: &str, words: &[&str]| {
        (heading.len() == 1 && letters.contains(heading))
            || words.iter().any(|word| heading.starts_with(word))
    };
    is_named(message, "mu", &["mess", "mens"]) && is_named(codeword, "cx", &["cod", "cód", "pala"])
}

/// The rows, without a column of messages, and with the cells of a spreadsheet that shows `1,00` made whole.
fn lines(text: &str) -> Vec<String> {
    let mut lines = layout::rows(text);
    if lists_messages(text) {
        lines = lines.iter().filter_map(|line| Some(line.split_once('\t')?.1.to_owned())).collect();
    }
    for line in lines.iter_mut().filter(|line| line.contains('\t')) {
        let cells: Option<Vec<&str>> = line
            .split('\t')
            .map(|cell| whole(cell, ',').filter(|digits| !digits.contains(',')))
            .collect();
        *line = cells.map_or(line.clone(), |cells| cells.join("\t"));
    }
    lines
}

fn groups(row: &str) -> impl Iterator<Item = &str> {
    row.split(SEPARATORS).filter(|group| !group.is_empty())
}

fn entries(field: PrimeField, row: &str) -> Read<Vec<Entry>> {
    let mut entries = Vec::new();
    for group in groups(row) {
        // NumPy prints whole numbers as `1.` or `1.0`.
        let group = whole(group, '.').unwrap_or(group);
        if is_packed(field) {
            for sign in group.split_inclusive(|sign| sign != '-') {
                entries.push(entry(field, sign)?);
            }
        } else {
            entries.push(entry(field, group)?);
        }
    }
    Ok(entries)
}

/// The symbols of a row that may have no letters.
pub fn known(field: PrimeField, row: &[Entry]) -> Read<Vec<Symbol>> {
    let symbol = |entry: &Entry| match *entry {
        Entry::Known(symbol) => Ok(symbol),
        Entry::Unknown(letter) => {
            let (q, last) = (field.order(), field.order() - 1);
            Err(t!("read.not-a-symbol", text = quote(&letter.to_string()), q = q, last = last))
        }
    };
    row.iter().map(symbol).collect()
}

/// The matrix of rows that may have no letters.
pub fn known_matrix(field: PrimeField, rows: &[Vec<Entry>]) -> Read<Matrix> {
    let rows: Vec<_> = rows.iter().map(|row| known(field, row)).collect::<Read<_>>()?;
    Ok(Matrix::from_fn(field, rows.len(), rows[0].len(), |row, column| rows[row][column]))
}

/// The words of a line, if commas or spaces divide it into several whose length `fits`.
fn divided(field: PrimeField, line: &str, fits: impl Fn(usize) -> bool) -> Option<Vec<Vec<Entry>>> {
    [line.split(',').collect(), groups(line).collect::<Vec<_>>()].into_iter().find_map(|parts| {
        let words: Vec<_> =
            parts.iter().map(|part| entries(field, part).ok()).collect::<Option<_>>()?;
        (words.len() > 1 && words.iter().all(|word| fits(word.len()))).then_some(words)
    })
}

/// Equally long rows of symbols and letters, at most `max_rows` by `max_length`.
pub fn matrix(
    text: &str,
    field: PrimeField,
    max_rows: usize,
    max_length: usize,
) -> Read<Vec<Vec<Entry>>> {
    let lines = lines(text);
    // A lone line of packed words is a list of rows, unless a bar shows that it is [I | P].
    let lone = lines.len() == 1 && !text.contains('|');
    let mut rows = Vec::new();
    for line in &lines {
        let listed = lone || line.contains(',');
        match listed.then(|| divided(field, line, |length| length > 1)).flatten() {
            Some(words) => rows.extend(words),
            None => {
                let at_row = |reason| t!("read.at-row", row = rows.len() + 1, reason = reason);
                rows.push(entries(field, line).map_err(at_row)?);
            }
        }
    }
    let length =
        rows.first().map(Vec::len).filter(|&length| length > 0).ok_or(t!("read.no-symbols"))?;
    if let Some(row) = rows.iter().position(|row| row.len() != length) {
        Err(t!("read.ragged", row = row + 1, found = rows[row].len(), wanted = length))
    } else if length > max_length {
        Err(t!("read.word-too-long", found = length, limit = max_length))
    } else if rows.len() > max_rows {
        Err(t!("read.too-many-rows", found = rows.len(), limit = max_rows))
    } else {
        Ok(rows)
    }
}

/// From one to `limit` words of `length` symbols each.
pub fn list(text: &str, field: PrimeField, length: usize, limit: usize) -> Read<Vec<Vec<Symbol>>> {
    let mut words = Vec::new();
    for line in lines(text) {
        match divided(field, &line, |found| found == length) {
            Some(several) => words.extend(several),
            None => words.push(entries(field, &line)?),
        }
    }
    // A column vector is one word.
    if words.len() == length && words.iter().all(|word| word.len() == 1) {
        words = vec![words.concat()];
    }
    let words = words.iter().map(|word| known(field, word)).collect::<Read<Vec<_>>>()?;
    match (words.len(), words.iter().position(|word| word.len() != length)) {
        (0, _) => Err(t!("read.no-symbols")),
        (1, Some(_)) => Err(t!("read.word-length", found = words[0].len(), wanted = length)),
        (_, Some(at)) => {
            Err(t!("read.nth-word-length", word = at + 1, found = words[at].len(), wanted = length))
        }
        (found, None) if found > limit => {
            Err(t!("read.too-many-words", found = found, limit = limit))
        }
        _ => Ok(words),
    }
}

/// Parity symbols as sums of message symbols.
pub struct Equations {
    /// For each parity symbol, the factor of each message symbol.
    pub factors: Vec<Vec<Symbol>>,
    /// The number of the first symbol: 0 or 1.
    pub origin: usize,
}

/// A name such as `m2`, as its letter and its number.
fn numbered(name: &str) -> Option<(char, usize)> {
    let number = name.strip_prefix(|sign: char| sign.is_ascii_alphabetic())?;
    Some((name.chars().next()?.to_ascii_lowercase(), number.parse::<u16>().ok()?.into()))
}

/// A term such as `-2m1`, as its factor and its name.
fn term(field: PrimeField, text: &str) -> Option<(Symbol, (char, usize))> {
    let (factor, name) = text.split_at(text.find(|sign: char| sign.is_ascii_alphabetic())?);
    let factor: i64 = match factor.trim_end_matches('*') {
        "" => 1,
        "-" => -1,
        number => number.parse().ok()?,
    };
    Some((factor.rem_euclid(field.order().into()) as Symbol, numbered(name)?))
}

/// Equations such as `c0=m0+m1; c1=m0+2m2`, for a code of at most `max_length` symbols.
pub fn equations(text: &str, field: PrimeField, max_length: usize) -> Read<Equations> {
    let tidied = layout::tidy(text).replace([' ', '\t', '_', '{', '}', '[', ']', '&'], "");
    let mut read = Vec::new();
    let mut message_letter = None;
    for line in tidied.split([';', ',', '\n']).filter(|line| !line.is_empty()) {
        let malformed = || t!("read.not-an-equation", text = quote(line));
        let (name, sum) = line.split_once('=').ok_or_else(malformed)?;
        let (parity_letter, number) = numbered(name).ok_or_else(malformed)?;
        let sum = sum.replace('-', "+-");
        let mut terms = Vec::new();
        for text in sum.strip_prefix('+').unwrap_or(&sum).split('+').filter(|&text| text != "0") {
            let (factor, (letter, index)) = term(field, text).ok_or_else(malformed)?;
            if letter == parity_letter || letter != *message_letter.get_or_insert(letter) {
                return Err(malformed());
            }
            terms.push((index, factor));
        }
        read.push((number, terms));
    }
    read.sort_by_key(|equation| equation.0);
    if let Some(pair) = read.windows(2).find(|pair| pair[1].0 != pair[0].0 + 1) {
        return Err(t!("read.equation-numbers", first = pair[0].0, second = pair[1].0));
    }
    let indices = || read.iter().flat_map(|(_, terms)| terms).map(|&(index, _)| index);
    let last = indices().max().ok_or(t!("read.no-symbols"))?;
    let origin = usize::from(read[0].0 > 0 && indices().all(|index| index > 0));
    let k = last + 1 - origin;
    if k + read.len() > max_length {
        return Err(t!("read.word-too-long", found = k + read.len(), limit = max_length));
    }
    let mut factors = vec![vec![0; k]; read.len()];
    for (row, (_, terms)) in factors.iter_mut().zip(&read) {
        for &(index, factor) in terms {
            row[index - origin] = field.add(row[index - origin], factor);
        }
    }
    Ok(Equations { factors, origin })
}

#[cfg(test)]
mod tests {
    use super::*;

    const TERNARY: PrimeField = PrimeField::TERNARY;

    fn read(text: &str, field: PrimeField) -> Read<String> {
        let rows: Read<Vec<_>> =
            matrix(text, field, 4, 8)?.iter().map(|row| known(field, row)).collect();
        Ok(plain_rows(field, &rows?))
    }

    #[test]
    fn spellings_of_a_matrix_agree() {
        for text in [
            "1012 0122",
            "10 12, 01 22",
            "10|12\n01|22",
            "[1 0 1 −1; 0 1 -1 2]",
            "[[1. 0. 1. 2.]\n[0. 1. 2. 2.]]",
        ] {
            assert_eq!(read(text, TERNARY).as_deref(), Ok("1012;0122"), "{text}");
        }
    }

    #[test]
    fn symbols_over_nine_need_a_separator() {
        let field = PrimeField::new(13).unwrap();
        assert_eq!(read("1,0,12; 0,1,10", field).as_deref(), Ok("1 0 12;0 1 10"));
        assert!(read("1012", field).is_err());
    }

    #[test]
    fn the_length_tells_groups_from_words() {
        assert_eq!(list("10 12", TERNARY, 4, 2), Ok(vec![vec![1, 0, 1, 2]]));
        assert_eq!(list("10 12", TERNARY, 2, 2), Ok(vec![vec![1, 0], vec![1, 2]]));
        assert!(list("10 12", TERNARY, 3, 2).is_err());
    }

    #[test]
    fn equations_are_numbered_from_0_or_1() {
        for text in ["c0=m0+m1; c1=m0+2m2", "p₂ = u₁ − u₃\np₁ = u₁ ⊕ u₂"] {
            assert_eq!(equations(text, TERNARY, 8).unwrap().factors, [[1, 1, 0], [1, 0, 2]]);
        }
        for text in ["c0=m0; c0=m1", "c0=m0; c2=m1", "c0=m0+", "c0=m0; c1=c0", "c0=m9"] {
            assert!(equations(text, TERNARY, 8).is_err(), "{text}");
        }
    }
}
