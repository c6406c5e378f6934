//! What surrounds the entries of a field: names, brackets, LaTeX and row breaks.

pub use super::spelling::{ON_THE_LINE, SUBSCRIPTS, SUPERSCRIPTS, tidy};

/// Drops what source code has around a value: comments, continuations and NumPy's arguments.
fn without_asides(text: &str) -> String {
    let is_code = text.contains('[');
    let without_comment = |line: &str| {
        // After a number and before none, `%` is a percentage. A spreadsheet marks its errors with `#`.
        let starts = |&(at, mark): &(usize, &str)| {
            let is_error =
                !line[at..].contains(' ') && (line.ends_with('!') || line.ends_with("#N/A"));
            if mark == "#" {
                !is_error
            } else {
                line[at + 1..].trim_start().starts_with(char::is_alphabetic)
            }
        };
        let code =
            &line[..line.match_indices(['%', '#']).find(starts).map_or(line.len(), |(at, _)| at)];
        code.trim_end()
            .strip_suffix("...")
            .filter(|_| is_code)
            .map_or(format!("{code}\n"), |code| format!("{code} "))
    };
    let text: String = text.lines().map(without_comment).collect();
    ["dtype", "order="]
        .into_iter()
        .find_map(|word| text.split_once(word))
        .map_or(text.clone(), |(before, _)| format!("{})", before.trim_end_matches([' ', ','])))
}

/// The text after a leading name, as in `G = …`.
pub fn unnamed(text: &str) -> &str {
    let is_name = |name: &str| {
        name.trim().starts_with(|sign: char| sign.is_alphabetic() || sign == '\\')
            && name.rfind('(') <= name.rfind(')')
    };
    match text.split_once('=') {
        Some((name, value)) if is_name(name) && !value.contains('=') => value.trim(),
        _ => text,
    }
}

/// The values of several named matrices, as in `e1 = […] and e2 = […]`, one after the other.
pub fn unnamed_all(text: &str) -> String {
    let end = |part: &str| {
        part.rfind("matrix}").map(|at| at + "matrix}".len()).or(part.rfind(']').map(|at| at + 1))
    };
    let values: Option<Vec<&str>> =
        text.split('=').skip(1).map(|part| Some(&part[..end(part)?])).collect();
    values.filter(|values| values.len() > 1).map_or(text.to_owned(), |values| values.join("\n"))
}

/// The non-empty rows of a list or matrix, tidied and without name or brackets. Entries are still
/// separated as typed, by spaces, tabs or commas.
pub fn rows(text: &str) -> Vec<String> {
    let text = without_asides(&tidy(&super::sheet::body(text).unwrap_or(text.to_owned())));
    let text = without_environments(unnamed(text.trim())).replace(['&', '|'], " ");
    let text =
        text.trim_start_matches("np.").trim_start_matches("numpy.").trim_end_matches([';', ' ']);
    let text = ["array", "matrix", "Matrix", "GF2", "GF"]
        .into_iter()
        .find_map(|call| text.strip_prefix(call))
        .unwrap_or(text);
    // A transposed list is the same list. A transposed matrix is not, and its mark gets it refused.
    let is_list = !text.contains([';', '\n']) && !text.contains("],");
    let text = ["'", "^T", ".T"]
        .into_iter()
        .find_map(|mark| {
            text.strip_suffix(mark).filter(|rest| is_list && rest.ends_with([']', ')']))
        })
        .unwrap_or(text);
    let text = if text.matches('\'').count() % 2 == 0 {
        text.replace(['\'', '"'], "")
    } else {
        text.to_owned()
    };
    let mut rows = Vec::new();
    text.split([';', '\n']).for_each(|line| collect_rows(line, &mut rows));
    rows
}

/// Drops `\begin{…}` with its column format, and `\end{…}`.
fn without_environments(text: &str) -> String {
    let without = |text: String, command: &str| {
        let mut parts = text.split(command);
        let first = parts.next().unwrap_or_default().to_owned();
        parts.fold(first, |done, part| {
            done + " " + part.split_once('}').map_or(part, |(_, after)| after)
        })
    };
    ["\\begin{array}", "\\begin", "\\end"]
        .into_iter()
        .fold(text.to_owned(), without)
        .trim()
        .to_owned()
}

/// A bracket that belongs to a row, and not to an entry such as `(1/2)` or `10^{-3}`, ends the row.
fn collect_rows(line: &str, rows: &mut Vec<String>) {
    let signs: Vec<char> = line.chars().collect();
    let mut ends_row = vec![false; signs.len()];
    // For each open bracket: where it stands, and whether it holds several entries.
    let mut open: Vec<(usize, bool)> = Vec::new();
    for (at, &sign) in signs.iter().enumerate() {
        match sign {
            '(' | '[' | '{' => open.push((at, sign == '[')),
            ')' | ']' | '}' => match open.pop() {
                Some((start, several)) => {
                    let attached = start > 0 && !" \t,([{)]".contains(signs[start - 1]);
                    let alone = start == 0 && at + 1 == signs.len();
                    if (several || alone) && !attached {
                        (ends_row[start], ends_row[at]) = (true, true);
                        open.last_mut().into_iter().for_each(|outer| outer.1 = true);
                    }
                }
                None => ends_row[at] = true,
            },
            // The spaces around a sign separate nothing: `(1 + 2j)`.
            ' ' if signs.get(at.wrapping_sub(1)).is_some_and(|before| "+-".contains(*before))
                || (signs.get(at + 1).is_some_and(|next| "+-".contains(*next))
                    && signs.get(at + 2) == Some(&' ')) => {}
            ' ' | '\t' | ',' => open.last_mut().into_iter().for_each(|inner| inner.1 = true),
            _ => {}
        }
    }
    open.iter().for_each(|&(start, _)| ends_row[start] = true);
    let marked = signs.iter().zip(ends_row).map(|(&sign, ends)| if ends { ';' } else { sign });
    let marked: String = marked.collect();
    let trimmed = marked.split(';').map(|row| row.trim_matches([' ', '\t', ',']));
    rows.extend(trimmed.filter(|row| !row.is_empty()).map(str::to_owned));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_bracket_gives_the_same_rows() {
        for text in [
            "1 0; 0 1",
            "G = [1 0; 0 1]",
            "np.array([[1, 0], [0, 1]])",
            "[[1 0]\n [0 1]]",
            "{{1,0},{0,1}}",
            "\u{feff}1\t0\r\n0\t1\r\n\r\n",
            "$$G=\\left[\\begin{array}{c|c}1&0\\\\0&1\\end{array}\\right]$$",
        ] {
            let packed: Vec<_> =
                rows(text).iter().map(|row| row.replace([' ', ',', '\t'], "")).collect();
            assert_eq!(packed, ["10", "01"], "{text}");
        }
    }

    #[test]
    fn brackets_inside_an_entry_stay() {
        assert_eq!(rows("[½ 10^{-3} \\frac{1}{2}]"), ["(1/2) 10^{-3} \\frac{1}{2}"]);
    }
}
