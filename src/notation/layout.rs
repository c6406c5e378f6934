//! What surrounds the entries of a field: names, brackets, LaTeX and row breaks.

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₋₊";
const ON_THE_LINE: &str = "0123456789-+";

/// Longer spellings come before those that they begin with.
const SPELLINGS: &[(&str, &str)] = &[
    ("\r\n", "\n"),
    ("\r", "\n"),
    ("\\\\", ";"),
    ("{,}", ","),
    ("\\left", ""),
    ("\\right", ""),
    ("\\,", " "),
    ("\\;", " "),
    ("\\ ", " "),
    ("\\quad", " "),
    ("\\cdot", "*"),
    ("\\times", "*"),
    ("\\oplus", "+"),
    ("\\dfrac", "\\frac"),
    ("\\tfrac", "\\frac"),
    ("\\sqrt", "√"),
    ("sqrt", "√"),
    ("\\pi", "π"),
    ("\\delta", "δ"),
    ("\\%", "%"),
    ("**", "^"),
    ("½", "(1/2)"),
    ("⅓", "(1/3)"),
    ("⅔", "(2/3)"),
    ("¼", "(1/4)"),
    ("¾", "(3/4)"),
    ("⅕", "(1/5)"),
    ("⅛", "(1/8)"),
];

/// One spelling for each sign: ASCII minus, `*`, `^` before a power, `_` before an index, plain spaces.
pub fn tidy(text: &str) -> String {
    let text = SPELLINGS.iter().fold(text.to_owned(), |text, (from, to)| text.replace(from, to));
    let mut tidied = String::with_capacity(text.len());
    let mut script = None;
    for sign in text.chars() {
        let raised =
            [('^', SUPERSCRIPTS), ('_', SUBSCRIPTS)].into_iter().find_map(|(mark, signs)| {
                signs
                    .chars()
                    .zip(ON_THE_LINE.chars())
                    .find(|pair| pair.0 == sign)
                    .map(|pair| (mark, pair.1))
            });
        let mark = raised.map(|(mark, _)| mark);
        tidied.extend(mark.filter(|_| script != mark));
        script = mark;
        match raised.map_or(sign, |(_, plain)| plain) {
            '\u{feff}' | '\u{200b}' | '$' => {}
            '−' | '–' | '—' | '‐' | '‑' => tidied.push('-'),
            '×' | '·' | '⋅' => tidied.push('*'),
            '⊕' => tidied.push('+'),
            '⁄' => tidied.push('/'),
            space if space.is_whitespace() && !matches!(space, '\n' | '\t') => tidied.push(' '),
            other => tidied.push(other),
        }
    }
    tidied.trim().to_owned()
}

/// The text after a leading name, as in `G = …`.
pub fn unnamed(text: &str) -> &str {
    let is_name =
        |name: &str| name.trim().starts_with(|sign: char| sign.is_alphabetic() || sign == '\\');
    match text.split_once('=') {
        Some((name, value)) if is_name(name) && !value.contains('=') => value.trim(),
        _ => text,
    }
}

/// The non-empty rows of a list or matrix, tidied and without name or brackets. Entries are still
/// separated as typed, by spaces, tabs or commas.
pub fn rows(text: &str) -> Vec<String> {
    let text = without_environments(unnamed(&tidy(text))).replace(['&', '|'], " ");
    let text = ["np.array", "np.matrix", "array"]
        .into_iter()
        .find_map(|call| text.strip_prefix(call))
        .unwrap_or(&text);
    let mut rows = Vec::new();
    text.split([';', '\n']).for_each(|line| collect_rows(line, &mut rows));
    rows
}

/// Drops `\begin{…}` with its column format, and `\end{…}`.
fn without_environments(text: &str) -> String {
    let mut text = text.to_owned();
    for command in ["\\begin{array}", "\\begin", "\\end"] {
        while let Some(start) = text.find(command) {
            let after = start + command.len();
            let length = text[after..].find('}').map_or(0, |end| end + 1);
            text.replace_range(start..after + length, " ");
        }
    }
    text.trim().to_owned()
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
                    let attached = start > 0 && !" \t,([{".contains(signs[start - 1]);
                    let alone = start == 0 && at + 1 == signs.len();
                    if (several || alone) && !attached {
                        (ends_row[start], ends_row[at]) = (true, true);
                        open.iter_mut().for_each(|outer| outer.1 = true);
                    }
                }
                None => ends_row[at] = true,
            },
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
