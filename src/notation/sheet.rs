//! Cells as spreadsheets copy and save them: CSV and TSV, quoted or not.

use super::{
    expression::{Numbers, evaluate},
    input::Run,
    lexer::{CELL_ERROR, CLOSING, NUMERAL, OPENING},
};
use crate::text::t;

#[derive(Clone)]
pub struct Cell<'a> {
    /// Without its quotes.
    pub text: String,
    pub run: Run<'a>,
}

impl Cell<'_> {
    pub fn is_blank(&self) -> bool {
        self.text.is_empty()
    }

    /// It has a letter, and is no number, nor a faulty one such as `O.5` or `2O`, nor a part of source code.
    pub fn is_heading(&self) -> bool {
        let (run, count) =
            (self.run, |signs: &str| self.run.signs().filter(|&sign| signs.contains(sign)).count());
        let is_faulty = run.trim("+-").sign(0) == NUMERAL
            || run.sign(0) == CELL_ERROR
            || run.pieces(",;").iter().any(|piece| ["NaN", "nan", "N/A"].contains(&piece.typed()))
            || (0..run.len()).any(|at| {
                run.digits(at).is_some_and(|digits| digits.trim_end_matches('.').contains('.'))
            });
        let is_code = count(OPENING) != count(CLOSING)
            || "=:".contains(run.last())
            || run.has("+⟦")
            || OPENING.contains(run.sign(0));
        run.signs().any(char::is_alphabetic)
            && !is_faulty
            && !is_code
            && evaluate(run, &mut Numbers, |rest| rest.quote()).is_err()
    }

    /// A word of symbols, which a spreadsheet would not have in one cell.
    fn is_packed(&self) -> bool {
        self.text.bytes().all(|sign| sign.is_ascii_alphanumeric())
            && (self.text.len() > 2 || self.text.len() == 2 && self.text.starts_with('0'))
    }
}

/// The cells as whole numbers, which `savetxt` writes as `1.0e+00`.
pub fn wholes<'a>(cells: impl IntoIterator<Item = Run<'a>>) -> Option<Vec<f64>> {
    let whole = |cell: Run| cell.spelt().parse().ok().filter(|number: &f64| number.fract() == 0.0);
    cells.into_iter().map(whole).collect()
}

/// Whether the cells are words of bits, none of which starts another.
pub fn are_codewords(cells: &[Run]) -> bool {
    let mut words: Vec<String> = cells.iter().map(|cell| cell.spelt()).collect();
    words.sort();
    words.iter().all(|word| word.bytes().all(|digit| b"01".contains(&digit)))
        && words.windows(2).all(|pair| !pair[1].starts_with(&pair[0]))
}

/// Whether the cells count up by one, from 1 or below.
pub fn counts<'a>(cells: impl IntoIterator<Item = Run<'a>>) -> bool {
    wholes(cells).is_some_and(|numbers| {
        numbers.len() > 1 && numbers[0] <= 1.0 && numbers.is_sorted_by(|a, b| b - a == 1.0)
    })
}

pub fn is_headed_as(header: &[Cell], column: usize, stems: &[&str]) -> bool {
    header
        .get(column)
        .is_some_and(|cell| stems.iter().any(|stem| cell.text.to_lowercase().starts_with(stem)))
}

/// From the first of these cells to the last.
pub fn across<'a>(cells: &[Cell<'a>]) -> Run<'a> {
    let mut filled = cells.iter().filter(|cell| !cell.run.is_empty()).map(|cell| cell.run);
    filled.next().map_or(cells[0].run, |first| first.through(filled.next_back().unwrap_or(first)))
}

/// Rows of cells, with no blank row and no blank column.
pub struct Sheet<'a> {
    pub rows: Vec<Vec<Cell<'a>>>,
    /// The lines above the table that only give it a title.
    titles: Vec<Run<'a>>,
}

impl<'a> Sheet<'a> {
    /// The table that each of these delimiters would make, if it is in the text. Excel may name its own.
    pub fn readings(run: Run<'a>, delimiters: &'a str) -> impl Iterator<Item = (char, Self)> {
        let run = run.trim("\n");
        let named = run
            .typed()
            .strip_prefix("sep=")
            .and_then(|rest| rest.chars().next())
            .filter(char::is_ascii);
        let body = if named.is_some() { run.slice(run.lines()[0].len() + 1..) } else { run };
        let present = delimiters.chars().filter(move |&delimiter| {
            named.is_none() && (delimiter == '\0' || body.typed().contains(delimiter))
        });
        named
            .into_iter()
            .chain(present)
            .map(move |delimiter| (delimiter, Self::new(body, delimiter)))
    }

    fn new(run: Run<'a>, delimiter: char) -> Self {
        // A space is no token, but it may be the first cell.
        let before = &run.input.text[..run.place().start];
        let start = if before.ends_with(' ') && run.sign(0) == delimiter {
            before.len() - 1
        } else {
            before.len()
        };
        let text = &run.input.text[start..run.place().end];
        let reader = csv::ReaderBuilder::new()
            .delimiter(delimiter as u8)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let mut done = 0;
        let mut cell = |typed: &str| {
            // The reader tells no places, but the cells come in order.
            let written = typed.replace('"', "\"\"");
            let found = [typed, &written]
                .into_iter()
                .take(1 + usize::from(typed.contains('"')))
                .find_map(|form| Some((text[done..].find(form)?, form.len())));
            let (skipped, length) = found.unwrap_or((0, 0));
            done += skipped + length;
            let trimmed = Some(typed.trim().trim_matches('\u{feff}'))
                .filter(|_| typed != " " || delimiter == ' ');
            Cell {
                text: trimmed.unwrap_or(typed).to_owned(),
                run: run.within(start + done - length..start + done),
            }
        };
        let records = reader.into_records().map_while(Result::ok);
        let mut rows: Vec<Vec<Cell>> = records
            .map(|record| {
                record
                    .iter()
                    .filter(|typed| delimiter != ' ' || !typed.is_empty())
                    .map(&mut cell)
                    .collect()
            })
            .collect();
        let filled = |row: &Vec<Cell>| row.iter().filter(|cell| !cell.is_blank()).count();
        rows.retain(|row| filled(row) > 0);
        let is_title = |row: &&Vec<Cell>| {
            filled(row) == 1
                // A short name before an empty cell has lost its value.
                && row.iter().any(|cell| cell.is_heading() && (row.len() == 1 || cell.text.len() > 3))
                && rows.last().is_some_and(|last| filled(last) > 1)
        };
        let mut titles: Vec<Run> =
            rows.iter().take_while(is_title).map(|row| across(row)).collect();
        // With nothing in its corner, a header may have only one cell.
        titles.truncate(
            titles.len()
                - usize::from(titles.last().is_some_and(|_| {
                    rows[titles.len() - 1].len() == 2 && rows[titles.len() - 1][0].is_blank()
                })),
        );
        rows.drain(..titles.len());
        let mut is_used = vec![false; rows.iter().map(Vec::len).max().unwrap_or(0)];
        rows.iter()
            .flat_map(|row| row.iter().enumerate())
            .for_each(|(column, cell)| is_used[column] |= !cell.is_blank());
        let used = |row: Vec<Cell<'a>>| {
            row.into_iter().zip(&is_used).filter(|pair| *pair.1).map(|pair| pair.0).collect()
        };
        Self { rows: rows.into_iter().map(used).collect(), titles }
    }

    /// The number of columns, if every row has as many.
    pub fn width(&self) -> Option<usize> {
        self.rows
            .first()
            .map(Vec::len)
            .filter(|&width| self.rows.iter().all(|row| row.len() == width))
    }

    pub fn set_titles_aside(&self) {
        self.titles.iter().for_each(|title| title.set_aside(t!("read.aside.header")));
    }

    fn is_numbered(&self, first: usize) -> bool {
        counts(self.rows[0].iter().skip(first).map(|cell| cell.run))
            && counts(self.rows[1..].iter().map(|row| row[0].run))
    }

    /// Whether the first row names the columns.
    fn is_headed(&self) -> bool {
        let [top, body @ ..] = &self.rows[..] else { return false };
        let (cells, is_named) = (
            || body.iter().flat_map(|row| &row[usize::from(row.len() > 1)..]),
            top[0].is_blank() || top[0].is_heading(),
        );
        if body.is_empty()
            || self.width().is_none()
            || 2 * cells().filter(|cell| cell.is_heading()).count() > cells().count()
        {
            return false;
        }
        if let [only] = &top[..] {
            // Above packed words, or as single letters above spaced ones, letters are the unknowns of a matrix.
            let words = only.run.pieces(",");
            let is_like = |row: &Vec<Cell>| match row[0].run.pieces(",").len() {
                1 => row[0].text.len() == only.text.len() && row[0].is_packed(),
                count => {
                    count == words.len()
                        && words.iter().all(|word| word.len() == 1)
                        && !row[0].text.contains(['.', '/'])
                }
            };
            return only.is_heading()
                && !only.run.has("=:^")
                && words.iter().all(|word| word.sign(0) != NUMERAL)
                && !body.iter().all(is_like);
        }
        // One row of values under its indices, or one column as pandas saves it.
        let indices = top[1..].iter().map(|cell| cell.run);
        let is_series = match body {
            [only] => top.len() > 3 && only[0].is_heading() && counts(indices),
            _ => {
                top[0].is_blank() && top[1].text == "0" && counts(body.iter().map(|row| row[0].run))
            }
        };
        is_named
            && (is_series
                || top[1..].iter().all(Cell::is_heading)
                || (top[0].text.len() != 1 && self.is_numbered(1))
                || (top[0].is_blank() && body.iter().all(|row| row[0].is_heading())))
    }

    /// The table of a run that would be misread as free text: it has tabs, quotes or a header, or semicolons
    /// between its columns. It gives the header and the rows, without what is set aside.
    pub fn values(run: Run<'a>) -> Option<(Vec<Cell<'a>>, Vec<Vec<Run<'a>>>)> {
        Self::readings(run, "\t;,\0").find_map(|(delimiter, mut sheet)| {
            // Some programs leave out the empty corner above the labels.
            if let [top, second, ..] = &sheet.rows[..]
                && top.len() + 1 == second.len()
                && (top.len() > 1 || delimiter == '\t')
                && (top.iter().all(Cell::is_heading) || delimiter == '\t' && sheet.is_numbered(0))
            {
                let corner = Cell { text: String::new(), run: run.slice(..0) };
                sheet.rows[0].insert(0, corner);
            }
            let (is_headed, cells) = (sheet.is_headed(), || sheet.rows.iter().flatten());
            let is_grid = sheet.rows.len() > 1
                && sheet.width() > Some(1)
                && cells().all(|cell| cell.run.pieces("").len() <= 1)
                && !cells().all(Cell::is_packed);
            let is_table = is_headed
                || delimiter == '\t'
                || (delimiter == ';' && is_grid)
                || (run.has("\"") && sheet.width().is_some())
                || run.typed().starts_with("sep=");
            let is_code = sheet.rows.iter().skip(is_headed.into()).flatten().any(|cell| {
                cell.run.has("=:;[]⟦⟧\"")
                    || cell.run.last() == '*'
                    || cell.run.typed().starts_with("Column")
            });
            (is_table && !is_code && !sheet.rows.is_empty())
                .then(|| sheet.without_labels(is_headed))
        })
    }

    fn without_labels(mut self, is_headed: bool) -> (Vec<Cell<'a>>, Vec<Vec<Run<'a>>>) {
        self.set_titles_aside();
        let is_numbered = is_headed && self.is_numbered(1);
        let mut header = if is_headed { self.rows.remove(0) } else { Vec::new() };
        let stem = |cell: &Cell| cell.text.trim_end_matches(char::is_numeric).to_owned();
        // Among `c1`, `c2` and `c3`, a column headed otherwise holds something else.
        let series = header.get(1).map(stem).filter(|own| {
            header.iter().filter(|cell| stem(cell) == *own).count() * 2 > header.len().max(3)
        });
        let is_remarks = |column: usize| {
            let cells = || self.rows.iter().map(|row| &row[column]);
            let is_words = cells().all(|cell| cell.is_heading() || is_headed && cell.is_blank())
                && (column == 0 && is_headed
                    || cells().any(|cell| {
                        cell.text.chars().count() > 1 && !cell.run.has("0")
                            || column == 0 && cell.text.len() == 2
                    }));
            let is_odd = series.as_ref().is_some_and(|own| stem(&header[column]) != *own)
                && (column > 0 || counts(cells().map(|cell| cell.run)));
            is_words
                || is_odd
                || is_headed_as(&header, column, &["not", "remark", "comment", "coment", "obs"])
                    && cells().all(|cell| cell.is_blank() || cell.is_heading())
                || (column == 0 && (is_numbered || header.first().is_some_and(Cell::is_blank)))
        };
        let width = self
            .width()
            .filter(|&width| width > 1 && (is_headed || self.rows.len() > 1))
            .unwrap_or(0);
        let aside: Vec<usize> =
            (0..width).filter(|&column| (column == 0 || is_headed) && is_remarks(column)).collect();
        header.first().into_iter().for_each(|_| across(&header).set_aside(t!("read.aside.header")));
        for &column in aside.iter().rev().take(width.saturating_sub(1)) {
            header.drain(column.min(header.len())..(column + 1).min(header.len()));
            set_column_aside(
                &self.rows.iter_mut().map(|row| row.remove(column).run).collect::<Vec<_>>(),
            );
        }
        (
            header,
            self.rows
                .into_iter()
                .map(|row| row.into_iter().map(|cell| cell.run).collect())
                .collect(),
        )
    }
}

pub fn set_column_aside(cells: &[Run]) {
    let typed: Vec<&str> = cells.iter().take(12).map(|cell| cell.typed()).collect();
    cells[0].input.notice(t!(
        "read.aside",
        what = t!("read.aside.column"),
        text = super::quote(&typed.join(", "))
    ));
}
