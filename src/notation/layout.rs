//! A list or a matrix as rows of cells, from a spreadsheet, from brackets or from lines.

use super::{
    Read,
    frame::{self, Framed},
    input::Run,
    lexer::{CLOSING, NUMERAL, OPENING},
    sheet::{Cell, Sheet},
};
use crate::text::t;

pub struct Layout<'a> {
    pub frame: Framed<'a>,
    /// A cell may still hold several entries, between spaces or commas.
    pub rows: Vec<Vec<Run<'a>>>,
    pub header: Vec<Cell<'a>>,
    /// Whether it has a spreadsheet's columns, so that a comma inside a cell parts nothing.
    pub has_columns: bool,
}

impl<'a> Layout<'a> {
    pub fn new(run: Run<'a>) -> Read<Self> {
        let mut frame = frame::unframe(run)?;
        // Once a comment has been taken out, the text is no longer that of a spreadsheet.
        let is_whole = |run: &Run| run.input.all().within(run.place()).len() == run.len();
        if let Some((header, rows)) =
            [run, frame.value].into_iter().filter(is_whole).find_map(Sheet::values)
        {
            return Ok(Self {
                frame,
                has_columns: rows.iter().any(|row| row.len() > 1),
                rows,
                header,
            });
        }
        let (mut rows, parts) = (Vec::new(), frame::named(frame.value));
        // Only names of one kind, such as `e1` and `e2`, make one value together.
        if let [(first, _), (second, _), ..] = parts[..] {
            if parts.iter().any(|(name, _)| name.sign(0) != first.sign(0) || !name.has("0")) {
                return Err(t!(
                    "read.several-values",
                    first = first.quote(),
                    second = second.quote()
                ));
            }
            let names: Vec<_> = parts.iter().map(|part| part.0).collect();
            run.input.notice(t!(
                "read.aside.names",
                text = super::quote(
                    &names.iter().map(|name| name.typed()).collect::<Vec<_>>().join(", ")
                )
            ));
            parts
                .iter()
                .for_each(|(_, value)| collect_rows(frame::unnamed(*value), false, &mut rows));
        } else {
            collect_rows(frame.value, false, &mut rows);
        }
        let rows = side_by_side(rows, &mut frame)?;
        match frame.transposed {
            // A transposed list is the same list, but a transposed matrix is not.
            Some(mark)
                if rows.len() > 1
                    && rows.iter().any(|row| row.len() > 1 || row[0].pieces(",").len() > 1) =>
            {
                Err(t!("read.transposed", text = mark.quote()))
            }
            _ => Ok(Self { frame, rows, header: Vec::new(), has_columns: false }),
        }
    }

    pub fn cells(&self) -> impl Iterator<Item = Run<'a>> + Clone {
        self.rows.iter().flatten().copied()
    }

    /// Refuses a paste that lacks some of the entries that it announces.
    pub fn check_size(&self, found: usize) -> Read<()> {
        match self.frame.size {
            Some((wanted, line)) if wanted != found => {
                Err(t!("read.other-size", text = line.quote(), wanted = wanted, found = found))
            }
            _ => Ok(()),
        }
    }
}

/// A row ends at a semicolon, at a line's end, and at a bracket that holds entries. NumPy `wraps` a long row.
fn collect_rows<'a>(run: Run<'a>, wraps: bool, rows: &mut Vec<Vec<Run<'a>>>) {
    let (groups, mut start) = (frame::groups(run), 0);
    let whole = run.inside().filter(|_| groups.is_empty()).map(|_| (0, run.len() - 1));
    for (open, close) in groups.iter().copied().chain(whole).chain([(run.len(), run.len())]) {
        let loose = run.slice(start..open);
        // While a list is being typed, its bracket is still open.
        if let Some(at) = loose.outer().find(|&at| {
            OPENING.contains(loose.sign(at))
                && loose.closing(at).is_none()
                && (at == 0 || !loose.sign(at - 1).is_alphabetic())
        }) {
            loose.slice(at..=at).set_aside(t!("read.aside.bracket"));
            collect_rows(loose.slice(..at), wraps, rows);
            return collect_rows(run.slice(start + at + 1..), wraps, rows);
        }
        let is_stray = loose.outer().filter(|&at| OPENING.contains(loose.sign(at))).count()
            < loose.outer().filter(|&at| CLOSING.contains(loose.sign(at))).count();
        let kept = if is_stray { loose.trim_end(CLOSING) } else { loose };
        loose.slice(kept.len()..).set_aside(t!("read.aside.bracket"));
        let lines = kept.split(if wraps { ";" } else { ";\n" }).into_iter();
        let cells = |line: Run<'a>| {
            line.split("\t")
                .into_iter()
                .map(|cell| cell.trim(",|\n"))
                .filter(|cell| !cell.pieces(",").is_empty())
                .collect::<Vec<_>>()
        };
        rows.extend(lines.map(cells).filter(|row| !row.is_empty()));
        let inside = run.slice(open + 1..close);
        if !inside.is_empty() {
            collect_rows(
                inside,
                groups.len() > 1 && run.input.all().within(0..run.place().start).last() == '[',
                rows,
            );
        }
        start = close + 1;
    }
}

/// MATLAB prints a wide matrix in parts, each under a line such as `Columns 1 through 13`.
fn side_by_side<'a>(rows: Vec<Vec<Run<'a>>>, frame: &mut Framed<'a>) -> Read<Vec<Vec<Run<'a>>>> {
    let is_caption = |row: &Vec<Run>| row[0].typed().starts_with("Column") && row[0].has("0");
    if !rows.first().is_some_and(is_caption) {
        return Ok(rows);
    }
    let (mut joined, mut width) = (Vec::<Vec<Run>>::new(), 0);
    for part in rows.chunk_by(|_, next| !is_caption(next)) {
        let (caption, body) = (part[0][0], &part[1..]);
        let numbers: Vec<_> = (0..caption.len())
            .filter(|&at| caption.sign(at) == NUMERAL)
            .filter_map(|at| caption.slice(at..).eat_count())
            .collect();
        if numbers.first() != Some(&(width + 1)) || (width > 0 && body.len() != joined.len()) {
            return Err(t!("read.missing-columns", text = caption.quote()));
        }
        width = numbers[numbers.len() - 1].min(1 << 20);
        joined.resize(body.len(), Vec::new());
        joined.iter_mut().zip(body).for_each(|(row, more)| row.extend(more));
        frame.size = frame
            .size
            .filter(|(_, line)| !line.typed().starts_with("Column"))
            .or(Some((width.saturating_mul(body.len()), caption)));
    }
    Ok(joined)
}
