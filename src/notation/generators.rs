//! The generators of a convolutional code.

use super::{
    Read, fix, frame,
    input::{Input, Run},
    layout::Layout,
    polynomial, tex,
    words::word,
};
use crate::text::t;

/// No generator is read beyond this many taps. The code's own limit is lower.
const MAX_TAPS: usize = 64;

/// Taps by input, output and delay.
type Generators = Vec<Vec<Vec<bool>>>;

/// Which end of a generator in binary or octal taps the present input.
#[derive(Clone, Copy, PartialEq)]
pub enum TapOrder {
    NewestFirst,
    OldestFirst,
}

impl TapOrder {
    /// From taps by delay to taps as they are written, or back.
    pub fn arrange(self, mut generators: Generators) -> Generators {
        if self == Self::OldestFirst {
            generators.iter_mut().flatten().for_each(|taps| taps.reverse());
        }
        generators
    }
}

/// From binary (`111 101`), octal (`171 133`) or polynomials (`1+D+D^2, 1+D^2`). The leftmost tap is the present input.
pub fn generators(input: &Input) -> Read<Generators> {
    in_order(input, TapOrder::NewestFirst)
}

/// As [`generators`], with numerals in this order. Polynomials and `poly2trellis` state their own.
pub fn in_order(input: &Input, order: TapOrder) -> Read<Generators> {
    let run = input.value()?;
    if let Some((_, arguments)) =
        frame::call(frame::unnamed(run)).filter(|call| call.0 == "poly2trellis")
    {
        return trellis(&arguments, run);
    }
    let named = frame::named(run);
    let (value, is_marked) = polynomial::without_octal_mark(frame::unnamed(run));
    let rows = match &named[..] {
        [_, _, ..] => vec![
            named
                .iter()
                .map(|(_, value)| Ok(entries(frame::unnamed(*value))?.concat()))
                .collect::<Read<_>>()?,
        ],
        _ => arranged(value, entries(value)?)?,
    };
    let is_marked =
        is_marked || named.iter().any(|(name, _)| name.spelt().to_lowercase().starts_with("oct"));
    let all = || rows.iter().flatten().flatten().copied();
    let is_octal = is_marked
        || all().any(|entry| {
            !entry.spelt().starts_with("0b")
                && entry.spelt().contains(|sign| "o_23456789".contains(sign))
        });
    let has_terms =
        all().any(|entry| polynomial::without_octal_mark(entry).0.signs().any(char::is_alphabetic));
    let read = |generator: &Vec<Run>| match generator[..] {
        [entry] if has_terms => polynomial::terms(entry, MAX_TAPS)
            .map(|(value, _)| (0..value.length()).map(|power| value.has(power)).collect()),
        [entry] => numeral(entry, is_octal),
        _ if generator.iter().all(is_bit) => {
            Ok(generator.iter().map(|bit| bit.spelt().starts_with('1')).collect())
        }
        _ => Err(t!(
            "read.not-a-generator",
            text = generator
                .first()
                .zip(generator.last())
                .map_or(run, |(first, last)| first.through(*last))
                .quote()
        )),
    };
    let read_row = |row: &Vec<Vec<Run>>| {
        let taps: Vec<Vec<bool>> = row.iter().map(read).collect::<Read<_>>()?;
        let longest = if has_terms { 0 } else { taps.iter().map(Vec::len).fold(0, usize::max) };
        Ok(taps.into_iter().map(|taps| padded(taps, longest)).collect())
    };
    let generators: Generators = rows.iter().map(read_row).collect::<Read<_>>()?;
    if generators.len() > 1 && generators.iter().flatten().all(|taps| taps.len() <= 1) {
        return Err(t!("read.not-a-generator", text = run.quote()));
    }
    Ok(if has_terms { generators } else { order.arrange(generators) })
}

fn is_bit(entry: &Run) -> bool {
    ["0", "1"].contains(&entry.spelt().trim_end_matches('.'))
}

fn padded(taps: Vec<bool>, length: usize) -> Vec<bool> {
    [vec![false; length.saturating_sub(taps.len())], taps].concat()
}

/// The entries of each row. The spaces around a plus separate nothing.
fn entries(run: Run) -> Read<Vec<Vec<Run>>> {
    let layout = Layout::new(run)?;
    layout.frame.check_order(2)?;
    if let Some((.., factor)) = layout.frame.factor {
        return Err(t!("read.not-a-generator", text = factor.quote()));
    }
    let rows = layout.rows.iter().map(|row| {
        let pieces = row.iter().flat_map(|cell| cell.split(",")).map(|part| {
            part.pieces("").into_iter().filter(|&piece| !frame::is_conjunction(piece)).collect()
        });
        pieces
            .flat_map(|pieces| {
                super::list::joined(pieces, |entry, piece| {
                    "+*×".contains(entry.last()) || "+*×".contains(piece.sign(0))
                })
            })
            .collect()
    });
    let rows: Vec<Vec<Run>> = rows.filter(|row: &Vec<Run>| !row.is_empty()).collect();
    layout.check_size(rows.iter().map(Vec::len).sum()).map(|()| rows)
}

/// For each input and output, the entry or the bits of its generator.
fn arranged<'a>(value: Run<'a>, rows: Vec<Vec<Run<'a>>>) -> Read<Vec<Vec<Vec<Run<'a>>>>> {
    // A comma may part the rows of `1 1 1, 1 0 1`.
    let parts: Vec<_> =
        value.inside().unwrap_or(value).split(",").iter().map(|part| part.pieces("")).collect();
    let is_parted = rows.len() == 1
        && parts.len() > 1
        && parts.iter().all(|part| part.len() > 1 && part.iter().all(is_bit));
    let rows = if is_parted { parts } else { rows };
    // `[1 1 1], [1 0 1]` and a column of generators are one input: as rows they would have no memory, or more
    // inputs than outputs. In round brackets, a semicolon only separates generators.
    let (is_taps, is_column) =
        (rows.iter().flatten().all(is_bit), rows.iter().all(|row| row.len() == 1));
    match rows.len() > 1 && (is_taps || is_column) {
        true if !value.has(";") || (is_column && value.sign(0) == '(') => Ok(vec![rows]),
        true => {
            let likely: Vec<String> =
                rows.iter().map(|row| row.iter().map(|entry| entry.spelt()).collect()).collect();
            let likely =
                likely.join(if value.signs().any(char::is_alphabetic) { ", " } else { " " });
            Err(t!(
                "read.rows-of-taps",
                count = rows.len(),
                fix = fix(super::quote(&likely), likely)
            ))
        }
        false => Ok(rows
            .into_iter()
            .map(|row| row.into_iter().map(|entry| vec![entry]).collect())
            .collect()),
    }
}

/// MATLAB's `poly2trellis` takes the constraint length of each input, and then octal generators.
fn trellis(arguments: &[Run], whole: Run) -> Read<Generators> {
    let refuse = |run: Run| t!("read.not-a-trellis", text = run.quote());
    let (lengths, rows) = match *arguments {
        [lengths, generators] => (entries(lengths)?.concat(), entries(generators)?),
        [_, _, feedback] => return Err(t!("read.feedback", text = feedback.quote())),
        _ => return Err(refuse(whole)),
    };
    let read_row = |(&length, row): (&Run, &Vec<Run>)| {
        let length = length
            .spelt()
            .parse()
            .ok()
            .filter(|length| (1..=MAX_TAPS).contains(length))
            .ok_or_else(|| refuse(length))?;
        let read = |&entry: &Run| {
            Some(numeral(entry, true)?)
                .filter(|taps| taps.len() <= length)
                .map(|taps| padded(taps, length))
                .ok_or_else(|| refuse(entry))
        };
        row.iter().map(read).collect()
    };
    if lengths.len() != rows.len() {
        return Err(refuse(arguments[0]));
    }
    lengths.iter().zip(&rows).map(read_row).collect()
}

fn numeral(entry: Run, is_octal: bool) -> Read<Vec<bool>> {
    let spelt = polynomial::without_octal_mark(entry).0.spelt();
    let taps = match spelt.trim_end_matches('.').strip_prefix("0b") {
        None if is_octal => polynomial::octal_bits(spelt.trim_end_matches('.')),
        digits => digits
            .unwrap_or(spelt.trim_end_matches('.'))
            .chars()
            .map(|digit| digit.to_digit(2).map(|bit| bit == 1))
            .collect(),
    };
    match taps.filter(|_| !spelt.is_empty()) {
        Some(taps) if taps.len() > MAX_TAPS => Err(t!("read.long-generator", text = entry.quote())),
        taps => taps.ok_or_else(|| t!("read.not-a-generator", text = entry.quote())),
    }
}

/// Plain notation: the binary taps of each generator, and a row for each input.
pub fn plain(generators: &[Vec<Vec<bool>>]) -> String {
    let row = |row: &Vec<Vec<bool>>| {
        // A short numeral would be read as lacking its first taps, and not its last.
        let longest = row.iter().map(Vec::len).fold(1, usize::max);
        let full = |taps: &Vec<bool>| format!("{:0<longest$}", word(taps.iter().copied()));
        row.iter().map(full).collect::<Vec<_>>().join(" ")
    };
    generators.iter().map(row).collect::<Vec<_>>().join("; ")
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
