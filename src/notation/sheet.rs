//! Cells as spreadsheets copy and save them: CSV and TSV, quoted or not.

/// The non-empty rows of cells, without the empty columns that pad them.
fn cells(text: &str, delimiter: char) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    let (mut row, mut cell, mut in_quotes, mut was_quoted) =
        (Vec::new(), String::new(), false, false);
    let mut signs = text.chars().chain(['\n']).peekable();
    while let Some(sign) = signs.next() {
        match sign {
            '"' if in_quotes && signs.next_if_eq(&'"').is_some() => cell.push('"'),
            '"' if in_quotes || cell.trim().is_empty() => {
                (in_quotes, was_quoted) = (!in_quotes, true)
            }
            _ if in_quotes || !(sign == delimiter || sign == '\n' || sign == '\r') => {
                cell.push(sign)
            }
            _ => {
                let (done, quoted) = (std::mem::take(&mut cell), std::mem::take(&mut was_quoted));
                let done = if quoted || done == " " { done } else { done.trim().to_owned() };
                row.extend((delimiter != ' ' || !done.is_empty()).then_some(done));
                if sign != delimiter {
                    rows.push(std::mem::take(&mut row));
                }
            }
        }
    }
    rows.retain(|row: &Vec<String>| row.iter().any(|cell| !cell.is_empty()));
    let used = |row: &Vec<String>| {
        row.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    };
    let first = rows
        .iter()
        .filter_map(|row| row.iter().position(|cell| !cell.is_empty()))
        .min()
        .unwrap_or(0);
    rows.into_iter().map(|row| row[first..used(&row)].to_vec()).collect()
}

/// The table that each delimiter in the text would make, likeliest first.
pub(super) fn readings(text: &str) -> Vec<Vec<Vec<String>>> {
    let text = without_preamble(text);
    ['\t', ';', ',', ' ']
        .into_iter()
        .filter(|&delimiter| text.contains(delimiter))
        .map(|delimiter| cells(text, delimiter))
        .collect()
}

/// Whether the cells count up from 0 or from 1.
pub(super) fn counts<'a>(cells: impl Iterator<Item = &'a String>) -> bool {
    let numbers: Vec<Option<usize>> = cells.map(|cell| cell.parse().ok()).collect();
    let Some(&Some(first @ 0..=1)) = numbers.first() else { return false };
    numbers.len() > 1 && numbers.iter().zip(first..).all(|(number, wanted)| *number == Some(wanted))
}

/// Whether a cell is a heading: it has a letter, and is no number, nor a faulty one such as `O.5` or `#DIV/0!`.
pub(super) fn is_heading(cell: &str) -> bool {
    let is_faulty = cell.starts_with(|sign: char| sign.is_ascii_digit() || sign == '#')
        || cell
            .split_once('.')
            .is_some_and(|(_, rest)| rest.starts_with(|sign: char| sign.is_ascii_digit()));
    let has_word = !is_faulty && cell.contains(char::is_alphabetic);
    has_word
        && super::expression::evaluate(&super::spelling::tidy(cell).replace(',', ".")).is_none()
}

/// Whether the rows and the columns are both headed by their numbers, those of the columns from cell `first` on.
fn is_numbered(rows: &[Vec<String>], first: usize) -> bool {
    counts(rows[0].iter().skip(first)) && counts(rows[1..].iter().filter_map(|row| row.first()))
}

/// A packed word, which a spreadsheet would not have in one cell.
fn is_packed(cell: &str) -> bool {
    cell.bytes().all(|sign| sign.is_ascii_alphanumeric())
        && (cell.len() > 2 || cell.len() == 2 && cell.starts_with('0'))
}

/// A table as lines of tab-separated values without its headings, if the text is one that would
/// otherwise be misread: it has quotes or headings, or semicolons between its columns.
pub(super) fn body(text: &str) -> Option<String> {
    let named = text.trim_start_matches('\u{feff}').starts_with("sep=");
    if !named
        && (text.replacen("X\\Y", "", 1).contains(['\\', '=', '{'])
            || text.trim_start().starts_with(['[', '(']))
    {
        return None;
    }
    let delimiters = ['\t', ';', ',', '\u{1f}']
        .into_iter()
        .filter(|&delimiter| delimiter == '\u{1f}' || text.contains(delimiter));
    delimiters.into_iter().find_map(|delimiter| {
        let mut rows = cells(without_preamble(text), delimiter);
        // A field is trimmed, which takes the empty corner off the headings.
        if rows.len() > 1
            && rows[0].len() + 1 == rows[1].len()
            && delimiter == '\t'
            && (rows[0].len() > 1
                || text.lines().take(2).filter(|line| line.ends_with('\t')).count() != 1)
            && (rows[0].iter().all(|cell| is_heading(cell)) || is_numbered(&rows, 0))
        {
            rows[0].insert(0, String::new());
        }
        let width = rows.first()?.len();
        if rows.iter().any(|row| row.len() != width) {
            return None;
        }
        let (top, rest) = rows.split_first()?;
        let cornered = width > 1
            && !rest.is_empty()
            && (top[0].is_empty()
                || is_heading(&top[0]) && top[0].len() > 1 && is_numbered(&rows, 1));
        let plain_below = rest
            .iter()
            .all(|row| !row[usize::from(width > 1)..].iter().any(|cell| is_heading(cell)));
        // Above packed words, or as single letters above spaced ones, letters are the unknowns of a matrix.
        let is_like_top = |row: &Vec<String>| match row[0].contains(' ') {
            true => !top[0].split_whitespace().all(|word| word.len() > 1 && is_heading(word)),
            false => row[0].len() == top[0].len() && is_packed(&row[0]),
        };
        let is_unknowns = width == 1 && rest.iter().all(is_like_top);
        let is_header = |cell: &String| is_heading(cell) && !cell.contains(['+', '^']);
        let headed = cornered
            || (!rest.is_empty() && plain_below && !is_unknowns && top.iter().all(is_header));
        let labelled =
            cornered || (headed && width > 1 && rest.iter().all(|row| is_heading(&row[0])));
        let values = || rows.iter().flatten();
        let is_grid = delimiter == ';'
            && rows.len() > 1
            && width > 1
            && !values().any(|cell| cell.contains(' '))
            && !values().all(|cell| is_packed(cell));
        if !(headed || is_grid || named || text.contains('"')) {
            return None;
        }
        rows.drain(..usize::from(headed));
        // A blank cell stays, to be refused by its place.
        let line = |row: &Vec<String>| {
            row[usize::from(labelled)..]
                .iter()
                .map(|cell| if cell.is_empty() { "∅" } else { cell })
                .collect::<Vec<_>>()
                .join("\t")
        };
        Some(rows.iter().map(line).collect::<Vec<_>>().join("\n"))
    })
}

/// Excel may name its delimiter on a line of its own.
fn without_preamble(text: &str) -> &str {
    let text = text.trim_start_matches('\u{feff}');
    text.strip_prefix("sep=").and_then(|rest| rest.split_once('\n')).map_or(text, |(_, rest)| rest)
}
