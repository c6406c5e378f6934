//! Words and matrices of symbols, and strings of bits.
//!
//! Up to q = 10 each digit is a symbol, and spaces only group them. Beyond, symbols need a separator.
//! In what was received, `?` is an erasure, and is read as `None`.

use super::{
    Read, alist, frame,
    input::{Input, Run},
    layout::Layout,
    lexer::{LITERAL, NUMERAL},
    numeral,
    sheet::{is_headed_as, set_column_aside},
};
use crate::{
    coding::Entry,
    math::{Matrix, PrimeField, Symbol},
    text::{Text, t},
};

const ERASURE: char = '?';

fn is_packed(field: PrimeField) -> bool {
    field.order() <= 10
}

/// Plain notation for a word.
pub fn plain(field: PrimeField, word: &[Symbol]) -> String {
    plain_with_erasures(field, word.iter().copied().map(Some))
}

/// The same with `?` for each erasure.
pub fn plain_with_erasures(
    field: PrimeField,
    word: impl IntoIterator<Item = Option<Symbol>>,
) -> String {
    let mut text = String::new();
    for symbol in word {
        text.extend((!text.is_empty() && !is_packed(field)).then_some(' '));
        match symbol {
            Some(digit @ ..10) => text.extend(char::from_digit(digit, 10)),
            Some(symbol) => text += &symbol.to_string(),
            None => text.push(ERASURE),
        }
    }
    text
}

/// Plain notation for a matrix, or for several words.
pub fn plain_rows(field: PrimeField, rows: &[Vec<Symbol>]) -> String {
    rows.iter().map(|row| plain(field, row)).collect::<Vec<_>>().join(";")
}

/// Bits as a word.
pub fn word(bits: impl IntoIterator<Item = bool>) -> String {
    bits.into_iter().map(|bit| if bit { '1' } else { '0' }).collect()
}

/// Bits in groups of `size`: `11 10 00`.
pub fn grouped(bits: &[bool], size: usize) -> String {
    bits.chunks(size).map(|group| word(group.iter().copied())).collect::<Vec<_>>().join(" ")
}

/// What may stand in a word.
#[derive(Clone, Copy)]
struct Alphabet {
    field: PrimeField,
    /// Whether −1 is q − 1. Among bits it is not, since it may be a soft value.
    has_negatives: bool,
    has_unknowns: bool,
    has_erasures: bool,
}

impl Alphabet {
    const BITS: Self = Self { has_negatives: false, ..Self::of(PrimeField::BINARY) };

    const fn of(field: PrimeField) -> Self {
        Self { field, has_negatives: true, has_unknowns: false, has_erasures: false }
    }

    fn refuse(self, group: Run) -> Text {
        let (text, q) = (group.quote(), self.field.order());
        match self {
            _ if group.is_empty() => t!("read.blank"),
            Self { has_negatives: false, .. } => t!("read.not-bits", text = text),
            _ if is_packed(self.field) => t!("read.not-a-symbol", text = text, q = q, last = q - 1),
            _ => t!("read.not-a-wide-symbol", text = text, q = q, last = q - 1),
        }
    }

    /// The symbols of some tokens with no space among them.
    fn symbols(self, group: Run) -> Option<Vec<Entry>> {
        let group = group.inside().unwrap_or(group);
        // GAP prints a zero as a point, and a spreadsheet may show a one as `1,00` or `1E+00`.
        let spelt = group.spelt().replace(',', ".").replace('_', "");
        let is_decimal = group.trim("-").signs().all(|sign| sign == NUMERAL || sign == ',')
            && (spelt.contains(['.', '+']) || spelt.contains("e-"));
        let digits = match spelt.split_once('.') {
            Some(("", "")) => "0".to_owned(),
            Some((whole, zeros))
                if is_decimal && !whole.is_empty() && zeros.bytes().all(|digit| digit == b'0') =>
            {
                whole.to_owned()
            }
            _ if is_decimal => numeral::value(&spelt)
                .filter(|value| value.fract() == 0.0 && value.abs() < self.field.order().into())?
                .to_string(),
            _ => spelt
                .strip_prefix("0b")
                .filter(|_| group.sign(0) == LITERAL && !self.has_unknowns)
                .unwrap_or(&spelt)
                .to_owned(),
        };
        let symbol = |text: &str| match (text.strip_prefix('-'), text.parse::<char>()) {
            (_, Ok(letter)) if letter.is_ascii_alphabetic() && self.has_unknowns => {
                Some(Entry::Unknown(letter))
            }
            (_, Ok(ERASURE)) if self.has_erasures => Some(Entry::Unknown(ERASURE)),
            (size, _) => {
                let value = size.unwrap_or(text).parse().ok().filter(|&value| {
                    value < self.field.order() && (size.is_none() || self.has_negatives)
                })?;
                Some(Entry::Known(if size.is_some() { self.field.neg(value) } else { value }))
            }
        };
        match is_packed(self.field) {
            _ if digits.is_empty() => None,
            true => digits.split_inclusive(|sign| sign != '-').map(symbol).collect(),
            false => Some(vec![symbol(&digits)?]),
        }
    }

    /// The symbols of each group of a row. A group is parted from the next by a comma, or else only by spaces.
    fn row<'a>(self, cells: &[Run<'a>], has_columns: bool) -> Read<Vec<Vec<Vec<Entry>>>> {
        let is_whole = |cell: &Run| {
            has_columns
                && cell.is("0,0")
                && cell.digits(2).is_some_and(|zeros| zeros.starts_with("00") || zeros == "0")
        };
        let parts = cells
            .iter()
            .flat_map(|cell| if is_whole(cell) { vec![*cell] } else { cell.split(",") });
        let groups = parts.map(|part| match part.pieces("") {
            _ if part.is_empty() => vec![part],
            pieces if self.has_unknowns => pieces,
            pieces => frame::enumerated(pieces),
        });
        let groups: Vec<Vec<Run>> = groups.collect();
        // Among single symbols, a word of letters is a remark and no row of unknowns.
        let singles = groups.iter().flatten().filter(|group| group.spelt().len() == 1).count();
        let is_remark =
            |group: &Run| group.len() > 1 && singles > 1 && group.signs().all(char::is_alphabetic);
        // After packed symbols it may be either, as in `1001 ok`.
        if let Some([_, .., last]) = groups.last().map(Vec::as_slice)
            && self.has_unknowns
            && last.signs().all(char::is_alphabetic)
            && last.len() > 1
            && !["abcdefgh", "uvwxyz"].iter().any(|usual| usual.contains(last.typed()))
        {
            last.input.notice(t!("read.unknowns", text = last.quote()));
        }
        let read = |(number, group): (usize, &Run)| {
            self.symbols(*group)
                .filter(|_| !is_remark(group))
                .ok_or_else(|| t!("read.at-entry", entry = number, reason = self.refuse(*group)))
        };
        let mut numbers = 1..;
        groups
            .iter()
            .map(|part| {
                part.iter().map(|group| read((numbers.next().unwrap_or(0), group))).collect()
            })
            .collect()
    }

    /// The rows, with a row that lists several words cut into them, where `fits` allows their length.
    fn words(self, input: &Input, fits: impl Fn(usize, bool) -> bool) -> Read<Vec<Vec<Entry>>> {
        let mut layout = Layout::new(input.value()?)?;
        layout.frame.check_order(self.field.order())?;
        if let Some((.., factor)) = layout.frame.factor {
            return Err(self.refuse(factor));
        }
        drop_messages(&mut layout);
        // A bar shows that a lone line is [I | P], and no list of rows.
        let (mut words, is_lone) =
            (Vec::new(), layout.rows.len() == 1 && !layout.frame.value.has("|"));
        for (number, cells) in (1usize..).zip(&layout.rows) {
            let at_row = |reason| {
                if layout.rows.len() > 1 {
                    t!("read.at-row", row = number, reason = reason)
                } else {
                    reason
                }
            };
            let parts = self.row(cells, layout.has_columns).map_err(at_row)?;
            let is_listed = is_lone || cells.iter().any(|cell| cell.has(","));
            let cuts = [parts.iter().map(|part| part.concat()).collect(), parts.concat()];
            let cut = cuts.into_iter().find(|cut: &Vec<Vec<Entry>>| {
                cut.len() > 1 && cut.iter().all(|word| fits(word.len(), is_listed))
            });
            words.extend(cut.unwrap_or_else(|| vec![parts.concat().concat()]));
        }
        layout.check_size(words.iter().map(Vec::len).sum()).map(|()| words)
    }
}

/// Of a table headed as messages and their codewords, only the codewords are read.
fn drop_messages(layout: &mut Layout) {
    let is_named = |column: usize, letters: &str, stems: &[&str]| {
        let heading = layout.header[column].text.to_lowercase();
        (heading.len() == 1 && letters.contains(&heading))
            || is_headed_as(&layout.header, column, stems)
    };
    if layout.header.len() == 2
        && is_named(0, "mu", &["mess", "mens"])
        && is_named(1, "cx", &["cod", "cód", "pala"])
    {
        set_column_aside(&layout.rows.iter_mut().map(|row| row.remove(0)).collect::<Vec<_>>());
    }
}

fn symbol(entry: Entry) -> Option<Symbol> {
    if let Entry::Known(symbol) = entry { Some(symbol) } else { None }
}

fn known(word: Vec<Entry>) -> Vec<Symbol> {
    word.into_iter().filter_map(symbol).collect()
}

fn rectangle(
    input: &Input,
    alphabet: Alphabet,
    max_rows: usize,
    max_length: usize,
) -> Read<Vec<Vec<Entry>>> {
    let rows = match alist::read(input, max_rows, max_length)? {
        Some(rows) => {
            rows.into_iter().map(|row| row.into_iter().map(Entry::Known).collect()).collect()
        }
        None => alphabet.words(input, |length, is_listed| is_listed && length > 1)?,
    };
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

/// Equally long rows of symbols and letters, at most `max_rows` by `max_length`.
pub fn matrix_with_unknowns(
    input: &Input,
    field: PrimeField,
    max_rows: usize,
    max_length: usize,
) -> Read<Vec<Vec<Entry>>> {
    rectangle(input, Alphabet { has_unknowns: true, ..Alphabet::of(field) }, max_rows, max_length)
}

/// The same with no letters.
pub fn matrix(
    input: &Input,
    field: PrimeField,
    max_rows: usize,
    max_length: usize,
) -> Read<Matrix> {
    let rows = rectangle(input, Alphabet::of(field), max_rows, max_length)?;
    let rows: Vec<_> = rows.into_iter().map(known).collect();
    Ok(Matrix::from_fn(field, rows.len(), rows[0].len(), |row, column| rows[row][column]))
}

/// From one to `limit` words of `length` symbols each.
pub fn list(
    input: &Input,
    field: PrimeField,
    length: usize,
    limit: usize,
) -> Read<Vec<Vec<Symbol>>> {
    Ok(listed(input, Alphabet::of(field), length, limit)?.into_iter().map(known).collect())
}

/// The same with erasures.
pub fn list_with_erasures(
    input: &Input,
    field: PrimeField,
    length: usize,
    limit: usize,
) -> Read<Vec<Vec<Option<Symbol>>>> {
    let words =
        listed(input, Alphabet { has_erasures: true, ..Alphabet::of(field) }, length, limit)?;
    Ok(words.into_iter().map(|word| word.into_iter().map(symbol).collect()).collect())
}

fn listed(input: &Input, alphabet: Alphabet, length: usize, limit: usize) -> Read<Vec<Vec<Entry>>> {
    let mut words = alphabet.words(input, |found, _| found == length)?;
    // A column vector is one word.
    if words.len() == length && words.iter().all(|word| word.len() == 1) {
        words = vec![words.concat()];
    }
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

/// At most `limit` bits, grouped in any way.
pub fn bits(input: &Input, limit: usize) -> Read<Vec<bool>> {
    Ok(sequence(input, Alphabet::BITS, limit)?.into_iter().flatten().collect())
}

/// The same with erasures.
pub fn bits_with_erasures(input: &Input, limit: usize) -> Read<Vec<Option<bool>>> {
    sequence(input, Alphabet { has_erasures: true, ..Alphabet::BITS }, limit)
}

fn sequence(input: &Input, alphabet: Alphabet, limit: usize) -> Read<Vec<Option<bool>>> {
    let entries = alphabet.words(input, |_, _| false)?.concat();
    let bits: Vec<_> = entries.into_iter().map(|entry| symbol(entry).map(|bit| bit == 1)).collect();
    match bits.len() {
        0 => Err(t!("read.no-bits")),
        found if found > limit => Err(t!("read.too-many", found = found, limit = limit)),
        _ => Ok(bits),
    }
}

/// Whether some digits stand together as the bits of a word do: `10 01` or `1? 0?`, but not `1 0` or `1.00`.
pub fn is_grouped(input: &Input) -> bool {
    let is_word =
        |digits: &str| digits.len() > 1 && digits.bytes().all(|digit| b"01".contains(&digit));
    let all = input.all();
    let is_symbol = |at: usize| [NUMERAL, ERASURE].contains(&all.sign(at));
    (0..all.len()).any(|at| {
        all.digits(at).is_some_and(is_word) && !all.is_tight_comma(at.wrapping_sub(1))
            || is_symbol(at)
                && is_symbol(at + 1)
                && all.is_tight(at + 1)
                && !all.slice(at..at + 2).is("00")
    })
}

/// The bits of `0xA5`, `0x01 0x03` or `DE AD`, if the text is in hexadecimal.
pub fn hexadecimal(input: &Input) -> Read<Option<Vec<bool>>> {
    // The first byte of `ab:01` is no name.
    let all = frame::without_stop(input.value()?);
    let is_joined = all.split(":").iter().all(|byte| {
        byte.typed().len() == 2 && byte.is_tight(0) && u8::from_str_radix(byte.typed(), 16).is_ok()
    });
    let value = if is_joined { all } else { frame::unnamed(input.value()?) };
    let groups: Vec<String> =
        value.inside().unwrap_or(value).pieces(",;:").into_iter().map(Run::spelt).collect();
    let is_marked = groups.iter().all(|group| group.starts_with("0x") || group.starts_with("0X"));
    let is_bytes = match &groups[..] {
        // `D3` is a power, and `0b11` and `1e10` have a letter too.
        [only] => {
            only.len() % 2 == 0
                && (only.matches(char::is_alphabetic).count() > 1
                    || only.chars().skip(1).any(|sign| "ACDF".contains(sign)))
        }
        _ => {
            groups.iter().all(|group| group.len() == 2)
                && groups.concat().contains(|sign| !"01".contains(sign))
        }
    };
    let bits = |group: &String| {
        let digits = &group[if is_marked { 2 } else { 0 }..];
        // Among several, `0x1` is a byte.
        let digits = format!("{digits:0>width$}", width = if groups.len() > 1 { 2 } else { 0 });
        let nibbles = digits.chars().map(|digit| {
            digit.to_digit(16).map(|value| [8, 4, 2, 1].map(|place| value & place != 0))
        });
        Some(nibbles.collect::<Option<Vec<_>>>().filter(|nibbles| !nibbles.is_empty())?.concat())
    };
    Ok(((is_marked || is_bytes) && !groups.is_empty())
        .then(|| groups.iter().map(bits).collect::<Option<Vec<_>>>())
        .flatten()
        .map(|bits| bits.concat()))
}

/// As [`hexadecimal`], for at most `limit` bits.
pub fn hexadecimal_within(input: &Input, limit: usize) -> Read<Option<Vec<bool>>> {
    match hexadecimal(input)? {
        Some(bits) if bits.len() > limit => {
            Err(t!("read.too-many", found = bits.len(), limit = limit))
        }
        bits => Ok(bits),
    }
}

/// The text of each word of a list, however they are separated.
pub fn spellings(input: &Input) -> Vec<String> {
    let cells =
        input.value().and_then(Layout::new).map(|layout| layout.rows.concat()).unwrap_or_default();
    cells.into_iter().flat_map(|cell| cell.pieces(",/")).map(Run::spelt).collect()
}
