//! Lists and rows of numbers.

use num_complex::Complex64;

use super::{
    Read, Unit,
    expression::{Algebra, Numbers},
    fix, frame,
    input::{Input, Run},
    layout::Layout,
    lexer::NUMERAL,
    number, quote,
    sheet::{are_codewords, counts, set_column_aside, wholes},
};
use crate::text::{Language, Text, t};

fn is_imaginary(run: Run) -> bool {
    (0..run.len())
        .any(|at| "ijIJ".contains(run.sign(at)) && !"pP".contains(run.sign(at.wrapping_sub(1))))
}

/// Whether the commas between digits belong to the numbers, and do not separate them.
fn has_decimal_commas(layout: &Layout) -> Read<bool> {
    let pieces: Vec<Run> =
        layout.cells().flat_map(|cell| cell.pieces("")).map(|piece| piece.trim(",")).collect();
    let tight = |piece: Run| piece.outer().filter(|&at| piece.is_tight_comma(at)).count();
    let could_be = |&piece: &Run| {
        let commas = piece.split(",").len() - 1;
        let has_point =
            (0..piece.len()).any(|at| piece.digits(at).is_some_and(|digits| digits.contains('.')));
        // A complex number has room for two.
        !has_point
            && commas == tight(piece)
            && commas <= 1 + usize::from(is_imaginary(piece))
            && !(commas > 0 && piece.has("/"))
    };
    let whole = layout.frame.value;
    if layout.has_columns || layout.frame.is_argument || !pieces.iter().all(could_be) {
        return Ok(layout.has_columns);
    }
    // Brackets suggest source code, as in `[1,0;0,1]`. But `[0,5; 1,2]` is how a list is written with decimal commas.
    let is_fraction = |piece: &Run| {
        piece.spelt().trim_start_matches('-').strip_prefix("0,").is_some_and(|rest| rest > "1")
    };
    let is_code = whole.has("[")
        && pieces.len() == layout.rows.len()
        && pieces.iter().all(|&piece| tight(piece) == 1)
        && !(whole.has(";")
            && (Language::current().has_decimal_comma() || pieces.iter().any(is_fraction)));
    match pieces[..] {
        [only] if tight(only) == 1 && !is_code && !Language::current().has_decimal_comma() => {
            let comma = || {
                only.outer()
                    .filter(|&at| only.sign(at) == ',')
                    .map(|at| only.slice(at..=at).place())
            };
            Err(only.ambiguous([".", " "].map(|mark| only.input.replaced(comma(), mark))))
        }
        _ => Ok(!is_code),
    }
}

/// The entries of a part of a cell in which only spaces may separate them.
fn spaced_entries<'a>(part: Run<'a>, among_commas: bool, units: &[Unit]) -> Vec<Run<'a>> {
    let pieces = frame::enumerated(part.pieces(""));
    // Signs alone are a code, as in `+ - - +`, and so are signed digits with no spaces, as in `+1+1-1`.
    let starts = || (0..part.len()).filter(|&at| at == 0 || part.sign(at) != NUMERAL);
    let is_packed = pieces.len() == 1
        && part.signs().all(|sign| "0+-".contains(sign))
        && part.last() == NUMERAL
        && part.split("+-").len() > 2
        && !part.spelt().contains(['.', 'e'])
        && !part.spelt().contains("10-");
    if is_packed || part.signs().all(|sign| "+-".contains(sign)) {
        let ends = starts().skip(1).chain([part.len()]);
        return starts().zip(ends).map(|(start, end)| part.slice(start..end)).collect();
    }
    // The spaces of `0.2 - j 0.3` and `1 000` separate nothing.
    let has_unit = pieces.windows(2).any(|pair| {
        (among_commas || pair[0].is("+") || pair[0].is("-")) && (pair[1].is("j") || pair[1].is("i"))
    });
    let is_grouped = part.signs().all(|sign| sign == NUMERAL)
        && pieces
            .iter()
            .skip(1)
            .any(|piece| piece.spelt().starts_with('0') && piece.spelt().len() == 3)
        && !part.spelt().contains('.');
    if (is_grouped || has_unit && part.signs().filter(|sign| "ij".contains(*sign)).count() == 1)
        && number::complex(part, Unit::None).is_ok()
    {
        return vec![part];
    }
    let is_loose_sign = |entry: Run| "+-".contains(entry.sign(0)) && !entry.is_tight(1);
    let continues = |entry: Run, piece: Run| {
        let is_unit = units.iter().any(|&unit| {
            unit != Unit::None
                && piece.sign(0).is_alphabetic()
                && unit.power(&piece.spelt()).is_some()
        });
        let is_imaginary_unit =
            piece.len() == 1 && is_loose_sign(entry) && is_imaginary(piece) && !is_imaginary(entry);
        "*/×x%^∠".contains(piece.sign(0))
            || "*/×x^∠".contains(entry.last())
            || entry.is("+")
            || entry.is("-")
            || is_unit
            || is_imaginary_unit
    };
    let entries = joined(pieces, continues);
    // NumPy pads between the parts of a complex number, `[1. +0.j  0.2+0.3j]`, and prints both parts of each with a point.
    let points = |entry: Run| entry.spelt().matches('.').count();
    let is_whole = |entry: &Run| entry.last() == 'j' && points(*entry) == 2;
    let unpadded = joined(entries.clone(), |real, next| {
        real.last() == NUMERAL
            && "+-".contains(next.sign(0))
            && next.last() == 'j'
            && points(next) == 1
    });
    let is_telling = among_commas
        || entries.iter().any(|entry| entry.spelt().ends_with('.'))
        || (entries.iter().any(is_whole) && part.input.all().sign(0) == '[');
    if is_telling && unpadded.iter().all(is_whole) {
        return unpadded;
    }
    // `0.2 + 0.3j` is one number, but `1 - 0.5` is two.
    joined(entries, |real, next| is_loose_sign(next) && is_imaginary(next) && !is_imaginary(real))
}

pub(super) fn joined<'a>(
    pieces: Vec<Run<'a>>,
    continues: impl Fn(Run, Run) -> bool,
) -> Vec<Run<'a>> {
    let mut entries = Vec::<Run>::new();
    for piece in pieces {
        match entries.last_mut() {
            Some(last) if continues(*last, piece) => *last = last.through(piece),
            _ => entries.push(piece),
        }
    }
    entries
}

/// The entries of a list or a matrix, still as tokens.
pub(super) struct Entries<'a> {
    pub layout: Layout<'a>,
    pub rows: Vec<Vec<Run<'a>>>,
    /// Whether it is nothing but signs.
    is_signs: bool,
}

impl<'a> Entries<'a> {
    /// With `is_pairs`, a row such as `1,0` is known to be two numbers.
    pub fn new(run: Run<'a>, units: &[Unit], is_pairs: impl FnOnce(&Layout) -> bool) -> Read<Self> {
        let layout = Layout::new(run)?;
        let decimal = !is_pairs(&layout) && has_decimal_commas(&layout)?;
        let entries = |cell: &Run<'a>| {
            let parts = cell.cut(
                cell.outer()
                    .filter(|&at| cell.sign(at) == ',' && !(decimal && cell.is_tight_comma(at))),
            );
            // A blank keeps its place, to be refused.
            let split = |part: &Run<'a>| {
                if part.is_empty() {
                    vec![*part]
                } else {
                    spaced_entries(*part, parts.len() > 1, units)
                }
            };
            parts.iter().flat_map(split).collect::<Vec<_>>()
        };
        let rows: Vec<Vec<Run>> =
            layout.rows.iter().map(|row| row.iter().flat_map(entries).collect()).collect();
        layout.check_size(rows.iter().map(Vec::len).sum())?;
        layout.frame.order.into_iter().for_each(|order| order.set_aside(t!("read.aside.order")));
        let is_signs = rows.iter().flatten().all(|entry| entry.is("+") || entry.is("-"));
        Ok(Self { layout, rows, is_signs })
    }

    pub fn complex(&self, entry: Run, unit: Unit) -> Read<Complex64> {
        let value = if self.is_signs {
            Complex64::from(if entry.is("+") { 1.0 } else { -1.0 })
        } else {
            number::complex(entry, unit)?
        };
        let Some((above, below, run)) = self.layout.frame.factor else { return Ok(value) };
        number::finite(Numbers.over(value * above, below).unwrap_or_default(), run)
    }

    pub fn real(&self, entry: Run, unit: Unit) -> Read<f64> {
        number::only_real(self.complex(entry, unit)?, entry)
    }

    /// The entries as one list, without a column or a row that only numbers them.
    pub fn flat(&self) -> Read<Vec<Run<'a>>> {
        let (rows, whole) = (&self.rows, self.layout.frame.value);
        let column = |at: usize| rows.iter().map(|row| row[at]).collect::<Vec<_>>();
        let typed = |entries: &[Run]| {
            entries.iter().map(|entry| entry.typed()).collect::<Vec<_>>().join("\n")
        };
        let (width, is_headed) = (rows.first().map_or(0, Vec::len), !self.layout.header.is_empty());
        if rows.len() < 2
            || width < 2
            || rows.iter().any(|row| row.len() != width)
            || (whole.has("[⟦") && !is_headed)
            || !whole.has("\n")
        {
            return Ok(rows.concat());
        }
        let column_or_all = |at: usize| {
            whole.ambiguous(
                [column(at), rows.concat()].map(|entries| typed(&entries).replace('\n', "; ")),
            )
        };
        // Indices, percentages or codewords may stand beside the values.
        let is_beside = |at: usize| {
            let cells = column(at);
            let rises = wholes(cells.clone()).is_some_and(|own| own.is_sorted_by(|a, b| a < b));
            rows.len() > 2
                && (rises || are_codewords(&cells) || cells.iter().all(|cell| cell.last() == '%'))
        };
        if width == 2 && counts(column(0)) {
            if rows.len() == 2 && !is_headed {
                return Err(column_or_all(1));
            }
            set_column_aside(&column(0));
            Ok(column(1))
        } else if rows.len() == 2 && width > 2 && counts(rows[0].clone()) {
            rows[0][0].through(rows[0][width - 1]).set_aside(t!("read.aside.header"));
            Ok(rows[1].clone())
        } else if is_headed && self.layout.header.len() == width {
            let choices = self
                .layout
                .header
                .iter()
                .enumerate()
                .map(|(at, name)| fix(quote(&name.text), typed(&column(at))));
            Err(t!("read.which-column", count = width, choices = Text::join(choices, " ")))
        } else if width == 2 && is_beside(0) != is_beside(1) {
            Err(column_or_all(is_beside(0).into()))
        } else {
            whole.input.notice(t!("read.row-by-row", rows = rows.len(), columns = width));
            Ok(rows.concat())
        }
    }
}

/// The list, if it has from one to `limit` entries.
pub(super) fn limited<T>(entries: Vec<T>, limit: usize) -> Read<Vec<T>> {
    match entries.len() {
        0 => Err(t!("read.no-numbers")),
        found if found > limit => Err(t!("read.too-many", found = found, limit = limit)),
        _ => Ok(entries),
    }
}

/// Reads each entry, and names the one that is refused.
pub(super) fn each<'a, T>(
    entries: &[Run<'a>],
    mut read: impl FnMut(Run<'a>) -> Read<T>,
) -> Read<Vec<T>> {
    (1usize..)
        .zip(entries)
        .map(|(number, &entry)| {
            read(entry).map_err(|reason| t!("read.at-entry", entry = number, reason = reason))
        })
        .collect()
}

/// The text of each entry of a list.
pub fn spellings(input: &Input) -> Read<Vec<String>> {
    Ok(Entries::new(input.value()?, &[], |_| false)?.flat()?.into_iter().map(Run::spelt).collect())
}

pub fn complexes(input: &Input, limit: usize) -> Read<Vec<Complex64>> {
    let list = Entries::new(input.value()?, &[], |_| false)?;
    each(&limited(list.flat()?, limit)?, |entry| list.complex(entry, Unit::None))
}

pub fn reals(input: &Input, unit: Unit, limit: usize) -> Read<Vec<f64>> {
    let list = Entries::new(input.value()?, &[unit], |_| false)?;
    each(&limited(list.flat()?, limit)?, |entry| list.real(entry, unit))
}

/// Rows of real numbers, of any lengths.
pub fn real_lists(run: Run) -> Read<Vec<Vec<f64>>> {
    let table = Entries::new(run, &[], |_| false)?;
    table.rows.iter().map(|row| each(row, |entry| table.real(entry, Unit::None))).collect()
}

/// As [`reals`], with `None` for each `?`.
pub fn reals_with_erasures(input: &Input, limit: usize) -> Read<Vec<Option<f64>>> {
    let list = Entries::new(input.value()?, &[], |_| false)?;
    each(&limited(list.flat()?, limit)?, |entry| {
        (!entry.is("?")).then(|| list.real(entry, Unit::None)).transpose()
    })
}

/// At most `limit` rows, each with one number for each of `units`.
pub fn real_rows<const N: usize>(
    input: &Input,
    units: [Unit; N],
    limit: usize,
) -> Read<Vec<[f64; N]>> {
    // Each row needs several numbers, so the comma of `0,1` alone on a line separates them.
    let is_pairs = |layout: &Layout| {
        layout.rows.iter().all(|row| row.len() == 1 && row[0].pieces("").len() == 1)
    };
    let table = Entries::new(input.value()?, &units, is_pairs)?;
    if table.rows.len() > limit {
        return Err(t!("read.too-many-rows", found = table.rows.len(), limit = limit));
    }
    let read_row = |row: &[Run]| -> Read<[f64; N]> {
        let values = row
            .iter()
            .zip(units)
            .map(|(&entry, unit)| table.real(entry, unit))
            .collect::<Read<Vec<_>>>()?;
        let wrong_length =
            t!("read.row-length", found = t!("read.entries", count = row.len()), wanted = N);
        values.try_into().ok().filter(|_| row.len() == N).ok_or(wrong_length)
    };
    let rows = (1usize..).zip(limited(table.rows.clone(), limit)?);
    rows.map(|(number, row)| {
        read_row(&row).map_err(|reason| t!("read.at-row", row = number, reason = reason))
    })
    .collect()
}
