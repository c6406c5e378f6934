//! The generators of a convolutional code, and the feedback that divides them.

use super::{
    Read, fix, frame,
    input::{Input, Run},
    layout::Layout,
    lexer::FRACTION,
    polynomial, tex,
    words::word,
};
use crate::{math::BinaryPolynomial as Polynomial, text::t};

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

/// The taps of an encoder, and how they were written.
pub struct Written {
    pub generators: Generators,
    /// What every generator is divided by. Only one input may have it.
    pub feedback: Option<Vec<bool>>,
    /// `None` for polynomials, fractions and `poly2trellis`.
    pub numerals: Option<Numerals>,
}

/// Taps in binary or octal, which line up with any others of their encoder.
#[derive(Clone, Copy)]
pub struct Numerals {
    pub length: usize,
    pub is_octal: bool,
}

/// From binary (`111 101`), octal (`171 133`) or polynomials (`1+D+D^2, 1+D^2`). The leftmost tap is the present
/// input. Feedback is refused.
pub fn generators(input: &Input) -> Read<Generators> {
    match encoder(input, TapOrder::NewestFirst, None)? {
        Written { generators, feedback: None, .. } => Ok(generators),
        _ => Err(t!("read.feedback")),
    }
}

/// As [`generators`], with numerals in this order, and also fractions such as `[1, (1+D^2)/(1+D+D^2)]` or `1, 5/7`.
/// Polynomials and `poly2trellis` state their own order.
///
/// Numerals are padded to the length of those `beside` them in another field. Beside octal ones, `11` is octal too if
/// that makes it just as long.
pub fn encoder(input: &Input, order: TapOrder, beside: Option<Numerals>) -> Read<Written> {
    let run = input.value()?;
    if let Some((_, arguments)) =
        frame::call(frame::unnamed(run)).filter(|call| call.0 == "poly2trellis")
    {
        return trellis(&arguments, run);
    }
    let named = frame::named(run);
    let (value, is_marked) = polynomial::without_octal_mark(frame::unnamed(run));
    // One denominator may stand after all the generators.
    let (value, divisor) = match value.split("/")[..] {
        [list, divisor] if frame::groups(list) == [(0, list.len().wrapping_sub(1))] => {
            (list, Some(divisor))
        }
        _ => (value, None),
    };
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
    let all = || rows.iter().flatten().flatten().copied().chain(divisor);
    let octal_length =
        all().filter_map(|entry| numeral(entry, true).ok()).map(|taps| taps.len()).max();
    let is_octal = is_marked
        || beside.is_some_and(|other| other.is_octal && Some(other.length) == octal_length)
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
    let aligned = |row: &[Vec<Run>], least: usize| -> Read<Vec<Vec<bool>>> {
        let taps: Vec<Vec<bool>> = row.iter().map(read).collect::<Read<_>>()?;
        if has_terms {
            return Ok(taps);
        }
        let longest = taps.iter().map(Vec::len).fold(least, usize::max);
        Ok(order
            .arrange(vec![taps.into_iter().map(|taps| padded(taps, longest)).collect()])
            .concat())
    };
    if divisor.is_some() || all().any(|entry| entry.has("/") || entry.sign(0) == FRACTION) {
        let [row] = &rows[..] else { return Err(t!("read.feedback-inputs")) };
        let mut fractions = Vec::new();
        for generator in row {
            let parts = match (&generator[..], divisor) {
                (&[entry], None) => fraction(entry)?.into_iter().map(|part| vec![part]).collect(),
                _ => [generator.clone()]
                    .into_iter()
                    .chain(divisor.map(|below| vec![below]))
                    .collect::<Vec<_>>(),
            };
            fractions.push(aligned(&parts, 0)?);
        }
        return over_common_denominator(&fractions, run);
    }
    let least = beside.map_or(0, |other| other.length);
    let generators: Generators = rows.iter().map(|row| aligned(row, least)).collect::<Read<_>>()?;
    if generators.len() > 1 && generators.iter().flatten().all(|taps| taps.len() <= 1) {
        return Err(t!("read.not-a-generator", text = run.quote()));
    }
    let length = generators.iter().flatten().map(Vec::len).fold(0, usize::max);
    Ok(Written {
        generators,
        feedback: None,
        numerals: (!has_terms).then_some(Numerals { length, is_octal }),
    })
}

/// The numerator of an entry, and its denominator if it has one.
fn fraction(entry: Run) -> Read<Vec<Run>> {
    let entry = entry.inside().unwrap_or(entry);
    let parts = match entry.closing(1).filter(|_| entry.sign(0) == FRACTION) {
        Some(end) => vec![entry.slice(1..=end), entry.slice(end + 1..)],
        None => entry.split("/"),
    };
    // In `1+D/1+D^2` the stroke may divide anything.
    let is_unclear = |part: &Run| part.is_empty() || part.split("+").len() > 1;
    match parts.len() {
        1 => Ok(parts),
        2 if !parts.iter().any(is_unclear) => {
            Ok(parts.into_iter().map(|part| part.inside().unwrap_or(part)).collect())
        }
        _ => Err(t!("read.not-a-fraction", text = entry.quote())),
    }
}

/// Each fraction is its numerator, and perhaps its denominator. The feedback is their least common multiple.
fn over_common_denominator(fractions: &[Vec<Vec<bool>>], whole: Run) -> Read<Written> {
    let polynomial = |taps: &[bool]| Polynomial::from_ascending(taps.iter().copied());
    let below = |fraction: &[Vec<bool>]| polynomial(fraction.get(1).map_or(&[true], |taps| taps));
    let mut common = polynomial(&[true]);
    for denominator in fractions.iter().map(|fraction| below(fraction)) {
        if !denominator.has(0) {
            return Err(t!("read.unrealisable", text = whole.quote()));
        }
        common = common.times(&denominator.div_rem(&common.gcd(&denominator)).0);
        if common.length() > MAX_TAPS {
            return Err(t!("read.long-generator", text = whole.quote()));
        }
    }
    // As in `1/2`, which is a rate.
    if common.length() == 1 {
        return Err(t!("read.not-a-generator", text = whole.quote()));
    }
    let taps = |value: &Polynomial| (0..value.length()).map(|power| value.has(power)).collect();
    let above = |fraction: &Vec<Vec<bool>>| {
        taps(&polynomial(&fraction[0]).times(&common.div_rem(&below(fraction)).0))
    };
    let generators = vec![fractions.iter().map(above).collect()];
    Ok(Written { generators, feedback: Some(taps(&common)), numerals: None })
}

fn is_bit(entry: &Run) -> bool {
    ["0", "1"].contains(&entry.spelt().trim_end_matches('.'))
}

fn padded(taps: Vec<bool>, length: usize) -> Vec<bool> {
    [vec![false; length.saturating_sub(taps.len())], taps].concat()
}

/// The entries of each row. The spaces around a plus or a stroke separate nothing.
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
                    "+*×/".contains(entry.last()) || "+*×/".contains(piece.sign(0))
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

/// MATLAB's `poly2trellis` takes the constraint length of each input, then octal generators, and perhaps an octal feedback.
fn trellis(arguments: &[Run], whole: Run) -> Read<Written> {
    let refuse = |run: Run| t!("read.not-a-trellis", text = run.quote());
    let (lengths, rows) = match *arguments {
        [lengths, generators] | [lengths, generators, _] => {
            (entries(lengths)?.concat(), entries(generators)?)
        }
        _ => return Err(refuse(whole)),
    };
    let read_row = |(&length, row): (&Run, &Vec<Run>)| -> Read<Vec<Vec<bool>>> {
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
    let generators = lengths.iter().zip(&rows).map(read_row).collect::<Read<_>>()?;
    let feedback = match (arguments.get(2), &lengths[..]) {
        (None, _) => None,
        (Some(&feedback), [length]) => match &read_row((length, &entries(feedback)?.concat()))?[..]
        {
            [taps] if taps[0] => Some(taps.clone()),
            [_] => return Err(t!("read.unrealisable", text = feedback.quote())),
            _ => return Err(refuse(feedback)),
        },
        _ => return Err(t!("read.feedback-inputs")),
    };
    Ok(Written { generators, feedback, numerals: None })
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

/// Plain notation for one input with feedback. All taps are of one length.
pub fn plain_recursive(generators: &[Vec<bool>], feedback: &[bool]) -> String {
    let bracketed =
        |taps: &[bool]| format!("({})", polynomial_in_d(taps).replace([' ', '{', '}'], ""));
    let entry = |taps: &Vec<bool>| match taps == feedback {
        true => "1".to_owned(),
        false => format!("{}/{}", bracketed(taps), bracketed(feedback)),
    };
    // Fractions would lose a delay that nothing taps, and a feedback that cancels everywhere.
    let is_tapped = |taps: &[bool]| taps.last() == Some(&true);
    if (is_tapped(feedback) || generators.iter().any(|taps| is_tapped(taps)))
        && generators.iter().any(|taps| taps != feedback)
    {
        return format!("[{}]", generators.iter().map(entry).collect::<Vec<_>>().join(", "));
    }
    let numerals: Vec<_> = generators.iter().map(|taps| octal(taps)).collect();
    format!("poly2trellis({}, [{}], {})", feedback.len(), numerals.join(" "), octal(feedback))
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

/// One entry of G(D) as LaTeX.
pub fn fraction_in_d(taps: &[bool], feedback: Option<&[bool]>) -> String {
    match feedback {
        Some(below) if below == taps => "1".to_owned(),
        Some(below) if taps.contains(&true) => {
            tex::ratio(polynomial_in_d(taps), polynomial_in_d(below))
        }
        _ => polynomial_in_d(taps),
    }
}

/// The matrix G(D) as LaTeX.
pub fn matrix_in_d(generators: &[Vec<Vec<bool>>], feedback: Option<&[bool]>) -> String {
    let entry = |taps: &Vec<bool>| fraction_in_d(taps, feedback);
    match generators {
        [row] => {
            let entries = row.iter().map(entry).collect::<Vec<_>>().join(r",\ ");
            if feedback.is_some() {
                format!(r"\left[{entries}\right]")
            } else {
                format!("[{entries}]")
            }
        }
        rows => tex::matrix(rows.iter().map(|row| row.iter().map(entry))),
    }
}
