//! Names with their values: `A:20 B:32`, `{'A': 0.5}`, `P(A) = 1/2`, or the cells of a table.

use super::{Read, Unit, layout, number, quote, sheet};
use crate::text::t;

fn is_number(text: &str) -> bool {
    text == "?"
        || (text.contains(|sign: char| sign.is_numeric())
            && number::real(&text.replace(',', "."), Unit::None).is_ok())
}

/// A name in quotes, in which a doubled quote stands for itself, and the text after it.
fn quoted(text: &str) -> Option<(String, &str)> {
    let (mark, end) = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')]
        .into_iter()
        .find(|marks| text.starts_with(marks.0))?;
    let (mut name, mut rest) = (String::new(), &text[mark.len_utf8()..]);
    loop {
        let (part, after) = rest.split_once(end)?;
        name += part;
        let Some(more) = after.strip_prefix(end) else { return Some((name, after)) };
        name.push(end);
        rest = more;
    }
}

/// A name in plain notation: in quotes, unless it is only letters and digits.
pub fn name(name: &str) -> String {
    if name.chars().all(char::is_alphanumeric) {
        name.to_owned()
    } else {
        format!("\"{}\"", name.replace('"', "\"\""))
    }
}

/// Pairs joined by `:`, `=` or an arrow. A value runs to the next space or semicolon, or to a comma
/// that is not a decimal one.
pub fn assignments(text: &str) -> Read<Vec<(String, String)>> {
    let text = text.trim_matches(|sign: char| sign.is_whitespace() || sign == '\u{feff}');
    let inside = text
        .split_once('{')
        .filter(|(before, _)| before.is_empty() || before.trim_end().ends_with(['=', '(']))
        .and_then(|(_, rest)| rest.trim_end_matches(')').strip_suffix('}'));
    let inside = inside.or(text.strip_prefix("dict(").and_then(|rest| rest.strip_suffix(')')));
    let mut rest =
        inside.or(text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'))).unwrap_or(text);
    let mut pairs = Vec::new();
    loop {
        rest = rest.trim_start_matches(|sign: char| sign.is_whitespace() || ",;".contains(sign));
        if rest.is_empty() {
            return Ok(pairs);
        }
        let malformed = t!("read.not-a-pair", text = quote(rest));
        let bare = || {
            let end = rest
                .char_indices()
                .skip(1)
                .find(|&(at, sign)| ":=→".contains(sign) || rest[at..].starts_with("->"))?
                .0;
            let name = rest[..end].trim();
            let inside = name
                .strip_prefix(['P', 'p'])
                .and_then(|name| name.strip_prefix('(')?.strip_suffix(')'));
            (!name.contains(['\n', ';'])).then(|| (inside.unwrap_or(name).to_owned(), &rest[end..]))
        };
        let (name, after) = quoted(rest).or_else(bare).ok_or(malformed.clone())?;
        let value = ["->", "=>", ":", "=", "→"]
            .into_iter()
            .find_map(|sign| after.trim_start().strip_prefix(sign))
            .ok_or(malformed)?
            .trim_start();
        let is_decimal = |at: usize| {
            let after = value[at + 1..].split([' ', ',', ';', '\n']).next().unwrap_or("");
            after.starts_with(|sign: char| sign.is_ascii_digit()) && !after.contains([':', '='])
        };
        let ends = |&(at, sign): &(usize, char)| {
            sign == ';'
                || (sign == ',' && !is_decimal(at))
                || (sign.is_whitespace() && !value[at..].trim_start().starts_with('%'))
        };
        let end = value.char_indices().find(ends).map_or(value.len(), |(at, _)| at);
        let (value, after) = quoted(value).unwrap_or((value[..end].to_owned(), &value[end..]));
        pairs.push((name, value));
        rest = after;
    }
}

/// Each name with its number, still as text, or `None` if the text has only numbers.
pub(super) fn named_numbers(text: &str) -> Read<Option<Vec<(String, String)>>> {
    let rows_of_latex =
        text.contains("\\\\").then(|| layout::rows(&text.replace('&', "\t")).join("\n"));
    let text = rows_of_latex.as_deref().unwrap_or(text);
    // Plain notation is never taken for a table.
    let is_plain = |pairs: &Vec<(String, String)>| {
        !pairs.is_empty() && pairs.iter().all(|pair| is_number(&pair.1))
    };
    if let Some(pairs) = assignments(text)
        .ok()
        .filter(|pairs| is_plain(pairs) && text.contains(':') && !text.contains('\n'))
    {
        return Ok(Some(pairs));
    }
    let tables = sheet::readings(text)
        .into_iter()
        .filter_map(|cells| in_columns(&cells).or_else(|| in_rows(&cells)));
    if let Some(pairs) = tables.into_iter().next().or_else(|| alternating(text)) {
        return Ok(Some(pairs));
    }
    // One `=` only names a list, as in `p = [0.5 0.5]`.
    let is_list =
        layout::unnamed(text) != text && !text.contains(':') && !is_number(layout::unnamed(text));
    if is_list || !(text.contains([':', '=', '→']) || text.contains("->")) {
        return Ok(None);
    }
    assignments(text).map(Some)
}

/// Names and numbers in turn, as in `A 20, B 32` or a list of tuples.
pub fn alternating(text: &str) -> Option<Vec<(String, String)>> {
    let tokens = text
        .split(|sign: char| sign.is_whitespace() || ";()[]'\"".contains(sign))
        .map(|token| token.trim_matches(','));
    let tokens: Vec<&str> = tokens.filter(|token| !token.is_empty()).collect();
    let is_name = |name: &str| name.chars().all(char::is_alphanumeric) && !is_number(name);
    let pair = |pair: &[&str]| {
        (pair.len() == 2 && is_name(pair[0]) && is_number(pair[1]))
            .then(|| (pair[0].to_owned(), pair[1].to_owned()))
    };
    tokens.chunks(2).map(pair).collect::<Option<Vec<_>>>().filter(|pairs| pairs.len() > 1)
}

/// A column of names and one of numbers, in either order, perhaps under a header.
fn in_columns(rows: &[Vec<String>]) -> Option<Vec<(String, String)>> {
    let has_header = rows
        .first()
        .filter(|top| top.len() == 2)?
        .iter()
        .all(|cell| sheet::is_heading(cell) || (cell.len() <= 1 && !is_number(cell)));
    let body = &rows[usize::from(has_header)..];
    let is_total = |row: &Vec<String>| {
        ["total", "sum", "suma", "soma"].iter().any(|word| row[0].eq_ignore_ascii_case(word))
    };
    let body =
        &body[..body.len() - usize::from(body.len() > 2 && body.last().is_some_and(is_total))];
    let numeric = |column: usize| body.iter().all(|row| row.len() == 2 && is_number(&row[column]));
    let is_numbered = sheet::counts(body.iter().filter_map(|row| row.first()));
    let (name, value) = match (numeric(0), numeric(1)) {
        (false, true) => (0, 1),
        (true, false) => (1, 0),
        // Under a header, or where they count the rows, numbers may be names too.
        (true, true) if (has_header || is_numbered) && body.len() > 1 => (0, 1),
        _ => return None,
    };
    let is_pair = |name: &str| name.chars().count() > 1 && name.contains([':', '=']);
    // Cut at its decimal comma, `A 0,25` would be the name `A 0` with the count 25.
    let is_cut = |row: &Vec<String>| {
        row[0].ends_with(" 0") && row[1].bytes().all(|sign| sign.is_ascii_digit())
    };
    let named = rows.len() > 1
        && body.iter().all(|row| !row[name].is_empty() && !is_pair(&row[name]) && !is_cut(row));
    named.then(|| body.iter().map(|row| (row[name].clone(), row[value].clone())).collect())
}

/// A row of names above one of numbers, each perhaps after a label.
fn in_rows(rows: &[Vec<String>]) -> Option<Vec<(String, String)>> {
    let [names, values] = rows else { return None };
    let first = usize::from(!is_number(values.first()?));
    let fits = names.len() == values.len()
        && names.len() > first + 1
        && values[first..].iter().all(|cell| is_number(cell));
    (fits
        && (!names.iter().all(|cell| is_number(cell))
            || names.len() > 2 && sheet::counts(names.iter())))
    .then(|| names.iter().cloned().zip(values.iter().cloned()).skip(first).collect())
}

/// Whole numbers with a word each: `5=AB 6=ABC`, `5 - AB`, or two columns.
pub fn indexed(text: &str) -> Read<Vec<(String, String)>> {
    let dashed = || assignments(&text.replace(" - ", "=").replace(" – ", "="));
    assignments(text).or_else(|_| dashed()).or_else(|reason| {
        let pairs =
            sheet::readings(text).iter().find_map(|cells| in_columns(cells)).ok_or(reason)?;
        Ok(pairs.into_iter().map(|(word, index)| (index, word)).collect())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_column_that_counts_the_rows_names_them() {
        let plain = |text| super::super::distribution::source(text, 8).map(|source| source.plain());
        assert_eq!(plain("1\t32\n2\t20\n3\t15"), Ok("1:32 2:20 3:15".into()));
        assert_eq!(plain("4\t32\n2\t20"), Ok("4 32 2 20".into()));
    }

    #[test]
    fn spellings_of_a_source_agree() {
        for text in [
            "A:0.25 B:3/4",
            "A = 0,25, B = 0,75",
            "A=0.25,B=0.75",
            "P(A) = 25 %; P(B) = 75 %",
            "p = {'A': 0.25, \"B\": 0.75}",
            "A 0.25\nB 0.75",
            "A 0,25\nB 0,75",
            "A 0.25, B 0.75",
            "[('A', 0.25), ('B', 0.75)]",
            "dict(A=0.25, B=0.75)",
            "\u{feff}Symbol,Probability\r\nA,0.25\r\nB,0.75\r\n",
            "sep=;\r\n\"Símbolo\";\"p\"\r\n\"A\";0,25\r\n\"B\";0,75",
            "A,\"0,25\"\nB,\"0,75\"\n,\n",
            "symbol\tA\tB\np\t0,25\t0,75",
            "A,B\n0.25,0.75",
            "0.25\tA\n0.75\tB",
        ] {
            let source = super::super::distribution::source(text, 4)
                .unwrap_or_else(|reason| panic!("{text}: {}", reason.plain()));
            assert_eq!(source.plain(), "A:0.25 B:0.75", "{text}");
        }
    }

    #[test]
    fn any_name_survives_plain_notation() {
        let source =
            super::super::distribution::source("\" \",1\n\",\",2\n\"\"\"\",3\n:,4", 4).unwrap();
        assert_eq!(source.names.as_ref().unwrap(), &[" ", ",", "\"", ":"]);
        assert_eq!(super::super::distribution::source(&source.plain(), 4), Ok(source));
    }
}
