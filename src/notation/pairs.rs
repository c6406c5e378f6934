//! Names with their values: `A:20 B:32`, `{'A': 0.5}`, `P(A) = 1/2`, or the cells of a table.

use super::{
    Read, Unit, frame,
    input::{Input, Run},
    lexer::NUMERAL,
    number,
    sheet::{Cell, Sheet, across, are_codewords, counts, is_headed_as, set_column_aside},
};
use crate::text::t;

/// A name as typed, since any character may be one, and its value.
pub type Pair<'a> = (String, Run<'a>);

fn is_number(run: Run) -> bool {
    // By itself, since a doubt about `1,000` would write out the whole field for each cell.
    run.is("?")
        || (run.has("0")
            && number::complex(Input::new(run.typed()).all(), Unit::None)
                .map_or_else(|refusal| !refusal.fixes().is_empty(), |_| true))
}

/// Takes a text in quotes off the front. In it, a doubled quote stands for itself.
fn eat_quoted(rest: &mut Run) -> Option<String> {
    let (mark, mut end) = (Some(rest.sign(0)).filter(|sign| "\"'".contains(*sign))?, 1);
    // Between straight quotes, a curly one is a letter.
    let (all, is_straight) = (*rest, |run: Run| run.typed().is_ascii());
    let is_mark = |at: usize| {
        all.sign(at) == mark && is_straight(all.slice(at..=at)) == is_straight(all.slice(..1))
    };
    while !is_mark(end) || (is_mark(end + 1) && rest.is_tight(end + 1)) {
        end += 1 + usize::from(is_mark(end));
        (end < rest.len()).then_some(())?;
    }
    let text = &rest.input.text[rest.slice(..1).place().end..rest.slice(end..).place().start];
    *rest = rest.slice(end + 1..);
    Some(text.replace(&format!("{mark}{mark}"), &mark.to_string()))
}

/// The text of a value, without its quotes.
pub fn text(value: Run) -> String {
    eat_quoted(&mut { value }).unwrap_or_else(|| value.typed().to_owned())
}

/// A name in plain notation: in quotes, unless it is only letters and digits.
pub fn name(name: &str) -> String {
    if !name.is_empty() && name.chars().all(char::is_alphanumeric) {
        name.to_owned()
    } else {
        format!("\"{}\"", name.replace('"', "\"\""))
    }
}

/// What stands inside `p = {…}`, `dict(…)`, `Counter({…})` or square brackets.
fn listed(all: Run) -> Run {
    let run = all.trim("\n\t");
    let open = run.signs().position(|sign| "{[(".contains(sign)).unwrap_or(0);
    let is_call = frame::call(run).is_some_and(|call| ["dict", "counter"].contains(&&*call.0));
    let is_wrapped = is_call
        || (run.sign(open) != '('
            && (open == 0
                || run.sign(open - 1) == '='
                    && run.slice(..open - 1).signs().all(char::is_alphanumeric)));
    let inside = run.slice(open + 1..run.len().saturating_sub(1));
    match [run.sign(open), run.last()] {
        ['(', ')'] if is_wrapped && inside.sign(0) == '{' && inside.last() == '}' => {
            inside.slice(1..inside.len() - 1)
        }
        ['(', ')'] | ['{', '}'] | ['[', ']'] if is_wrapped => inside,
        _ => run,
    }
}

/// Pairs joined by one of `joints`. A value runs to the next space or semicolon, or to a comma that is not a decimal one.
fn joined_by<'a>(all: Run<'a>, joints: &str) -> Read<Vec<Pair<'a>>> {
    let (mut rest, mut pairs) = (listed(all), Vec::new());
    loop {
        rest = rest.slice(rest.signs().take_while(|sign| ",;\n\t".contains(*sign)).count()..);
        if rest.is_empty() || rest.is(".") {
            return Ok(pairs);
        } else if !pairs.is_empty()
            && rest.slice(..3).is("and")
            && rest.sign(3).is_alphanumeric()
            && !rest.is_tight(3)
        {
            rest.eat("and");
        }
        let (start, malformed) = (rest, |run: Run| t!("read.not-a-pair", text = run.quote()));
        let name = eat_quoted(&mut rest).or_else(|| {
            let name = rest.slice(
                ..=rest
                    .signs()
                    .skip(1)
                    .position(|sign| joints.contains(sign) || ";\n".contains(sign))?,
            );
            rest = rest.slice(name.len()..);
            Some(
                name.slice(1..)
                    .inside()
                    .filter(|_| "Pp".contains(name.sign(0)) && name.sign(1) == '(')
                    .unwrap_or(name)
                    .trim("\t")
                    .typed()
                    .to_owned(),
            )
        });
        let name =
            name.filter(|_| joints.contains(rest.sign(0))).ok_or_else(|| malformed(start))?;
        let value = rest.slice(1 + usize::from(rest.sign(1) == '\t')..);
        let ends = |&at: &usize| match value.sign(at) {
            ',' => !value.is_tight_comma(at) || joints.contains(value.sign(at + 2)),
            ';' | '\n' | '\t' => true,
            sign => {
                at > 0 && !value.is_tight(at) && !"%/".contains(sign) && value.sign(at - 1) != '/'
            }
        };
        rest = value;
        if eat_quoted(&mut rest).is_none() {
            rest = value.slice((0..value.len()).find(ends).unwrap_or(value.len())..);
        }
        let own = value.slice(..value.len() - rest.len());
        pairs.push((
            name,
            if rest.is_empty() && own.sign(0) == NUMERAL { own.trim_end(".") } else { own },
        ));
    }
}

/// Pairs joined by `:`, `=` or an arrow.
pub fn assignments<'a>(input: &'a Input) -> Read<Vec<Pair<'a>>> {
    joined_by(input.all(), ":=→")
}

/// Names and numbers in turn, as in `A 20, B 32` or a list of tuples.
pub fn alternating<'a>(input: &'a Input) -> Option<Vec<Pair<'a>>> {
    let all = frame::without_stop(input.all());
    let is_gap = |&at: &usize| {
        "()[];⟦⟧".contains(all.sign(at)) || (all.sign(at) == ',' && !all.is_tight_comma(at))
    };
    let pieces: Vec<Run> = all
        .cut((0..all.len()).filter(is_gap))
        .into_iter()
        .flat_map(|part| part.pieces(""))
        .collect();
    let pair = |pair: &[Run<'a>]| match *pair {
        [name, value]
            if name.signs().all(|sign| sign.is_alphanumeric() || sign == '_')
                && !is_number(name)
                && is_number(value) =>
        {
            Some((name.typed().to_owned(), value))
        }
        _ => None,
    };
    pieces.chunks(2).map(pair).collect::<Option<Vec<_>>>().filter(|pairs| pairs.len() > 1)
}

/// A column of names and one of numbers, in either order, perhaps under a header. Further columns are set aside.
fn in_columns<'a>(sheet: &Sheet<'a>) -> Option<Vec<Pair<'a>>> {
    let (width, top) = (sheet.width().filter(|&width| width > 1)?, &sheet.rows[0]);
    let is_headed =
        top.iter().all(|cell| cell.is_heading() || (cell.text.len() <= 1 && !is_number(cell.run)))
            && top.iter().any(|cell| cell.is_heading())
            && !top[1..].iter().any(Cell::is_blank);
    let (header, body) =
        (if is_headed { &top[..] } else { &[] }, &sheet.rows[usize::from(is_headed)..]);
    let is_total = |row: &&Vec<Cell>| {
        ["total", "sum", "suma", "soma"].iter().any(|word| row[0].text.eq_ignore_ascii_case(word))
    };
    let total = body.last().filter(is_total).filter(|_| body.len() > 2);
    let body = &body[..body.len() - usize::from(total.is_some())];
    let cells = |column: usize| body.iter().map(move |row| row[column].run);
    // A bad cell among numbers is refused by its place, but with no header half of them must be good.
    let is_numeric = |&column: &usize| {
        2 * cells(column).filter(|&cell| is_number(cell)).count()
            + usize::from(is_headed && column > 0)
            > body.len()
    };
    let is_weights = |column: &usize| {
        is_numeric(column)
            && !is_headed_as(
                header,
                *column,
                &["cod", "cód", "pala", "word", "len", "long", "compr", "bits", "cum", "acum"],
            )
    };
    // Under a header, or where they count the rows, numbers may be names too.
    let is_names = |column: &usize| {
        !is_numeric(column)
            || *column == 0
                && body.len() > 1
                && (counts(cells(0))
                    || is_headed
                        && !is_headed_as(
                            header,
                            0,
                            &["p", "count", "cuenta", "conta", "fre", "veces", "vezes", "weight"],
                        ))
    };
    let first = (0..width).find(is_names)?;
    let value = (0..width)
        .filter(|column| is_weights(column) && !is_names(column))
        .min_by_key(|&column| are_codewords(&cells(column).collect::<Vec<_>>()))?;
    let name = (0..value)
        .rfind(|column| !is_numeric(column))
        .filter(|_| is_numeric(&first))
        .unwrap_or(first);
    // Cut at its decimal comma, `A 0,25` would be the name `A 0` with the count 25.
    let is_cut = |row: &Vec<Cell>| {
        row[0].text.ends_with(" 0") && row[1].run.is("0")
            || !is_headed
                && width > 2
                && row[value].text == "0"
                && row.get(value + 1).is_some_and(|next| next.run.is("0"))
    };
    let is_name = |row: &Vec<Cell>| {
        !(row[name].is_blank()
            || row[name].run.len() > 1 && row[name].run.has(":=[")
            || is_cut(row))
    };
    let has_one_list = is_headed
        || (0..width).filter(|column| !is_numeric(column)).count()
            + usize::from(width == 2 && is_numeric(&name))
            == 1
            && body.iter().all(|row| !is_number(row[name].run) || width == 2);
    (sheet.rows.len() > 1 && !body.is_empty() && has_one_list && body.iter().all(is_name))
        .then_some(())?;
    sheet.set_titles_aside();
    is_headed.then(|| across(header).set_aside(t!("read.aside.header")));
    total.into_iter().for_each(|total| across(total).set_aside(t!("read.aside.total")));
    (0..width)
        .filter(|column| ![name, value].contains(column))
        .for_each(|column| set_column_aside(&cells(column).collect::<Vec<_>>()));
    Some(body.iter().map(|row| (row[name].text.clone(), row[value].run)).collect())
}

/// A row of names above one of numbers, each perhaps after a label.
fn in_rows<'a>(sheet: &Sheet<'a>) -> Option<Vec<Pair<'a>>> {
    let [names, values, others @ ..] = &sheet.rows[..] else { return None };
    // Only its label tells such a row from the first of several symbols under a header.
    let labels = [
        "count",
        "counts",
        "probability",
        "frequency",
        "veces",
        "probabilidad",
        "frecuencia",
        "vezes",
        "probabilidade",
        "frequência",
    ];
    (others.is_empty() || labels.contains(&&*values[0].text.to_lowercase())).then_some(())?;
    let first = usize::from(!is_number(values[0].run));
    let fits =
        sheet.width() > Some(first + 1) && values[first..].iter().all(|cell| is_number(cell.run));
    let is_named = !names[first..]
        .iter()
        .any(|cell| is_number(cell.run) || cell.run.len() > 1 && cell.run.has("[=:"))
        || names.len() > 2 && counts(names[first..].iter().map(|cell| cell.run));
    (fits && is_named).then_some(())?;
    sheet.set_titles_aside();
    (first == 1).then(|| set_column_aside(&[names[0].run, values[0].run]));
    others.iter().for_each(|row| across(row).set_aside(t!("read.aside.row")));
    Some(
        names
            .iter()
            .zip(values)
            .skip(first)
            .map(|(name, value)| (name.text.clone(), value.run))
            .collect(),
    )
}

/// Each name with its number, or `None` if the text has only numbers.
pub(super) fn named_numbers<'a>(input: &'a Input) -> Read<Option<Vec<Pair<'a>>>> {
    let (all, assigned) = (input.all(), assignments(input));
    // Plain notation is never taken for a table.
    if assigned
        .as_ref()
        .is_ok_and(|pairs| !pairs.is_empty() && pairs.iter().all(|pair| is_number(pair.1)))
        && all.has(":")
        && !all.has("\n")
    {
        return assigned.map(Some);
    }
    let mut tables = Sheet::readings(frame::without_stop(all), "\t;, ");
    if let Some(pairs) = tables
        .find_map(|(_, sheet)| {
            in_rows(&sheet)
                .filter(|_| sheet.width() > Some(2))
                .or_else(|| in_columns(&sheet))
                .or_else(|| in_rows(&sheet))
        })
        .or_else(|| alternating(input))
    {
        return Ok(Some(pairs));
    }
    // One `=` only names a list, as in `p = [0.5 0.5]`.
    let is_list = matches!(frame::named(all)[..], [(_, value)] if !value.has(":") && !is_number(value) && !value.trim("{").has("{") || value.has("⟦"));
    if is_list || !all.has(":=→") { Ok(None) } else { assigned.map(Some) }
}

/// Whole numbers with a word each: `5=AB 6=ABC`, `5 - AB`, or two columns.
pub fn indexed(input: &Input) -> Read<Vec<(String, String)>> {
    let in_table =
        || Sheet::readings(input.all(), "\t;, ").find_map(|(_, sheet)| in_columns(&sheet));
    match assignments(input).or_else(|reason| joined_by(input.all(), "-").map_err(|_| reason)) {
        Ok(pairs) => Ok(pairs.into_iter().map(|(index, word)| (index, text(word))).collect()),
        Err(reason) => Ok(in_table()
            .ok_or(reason)?
            .into_iter()
            .map(|(word, index)| (index.spelt(), word))
            .collect()),
    }
}
