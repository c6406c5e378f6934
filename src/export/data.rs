//! Tables as CSV, and matrices as source code.

use num_complex::Complex64;

use crate::{
    notation::{show, tex},
    solution::Table,
    text::{Language, Rounded, Text},
};

/// The most rows of a table that are exported.
pub const MAX_ROWS: usize = 4096;

/// A cell without its colour, its button or a wrapping that has only one part.
fn bare(content: &Text) -> Text {
    match content {
        Text::Toned(_, inner) | Text::Button(inner, _) | Text::Anchor(inner, _) => bare(inner),
        Text::Joined(parts) if parts.len() == 1 => bare(&parts[0]),
        _ => content.clone(),
    }
}

/// The characters of a cell, with each number written by `number`.
fn spelt(content: &Text, number: &dyn Fn(&Rounded) -> String) -> String {
    match bare(content) {
        Text::Number(rounded) => number(&rounded),
        Text::Message(key, args) => spelt(&Text::expand(&key, &args), number),
        Text::Joined(parts) => parts.iter().map(|part| spelt(part, number)).collect(),
        other => tex::untoned(&other.plain()).replace('\u{a0}', " "),
    }
}

fn in_full(number: &Rounded) -> String {
    format!("{} {}", show::with_mark(&number.full, ","), number.unit).trim_end().to_owned()
}

fn quoted(text: &str) -> String {
    // A spreadsheet would run what starts like a formula.
    let guard = if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

/// A number stands unquoted if its unit is the column's.
fn cell(content: &Text, unit: &str) -> String {
    match bare(content) {
        Text::Number(number) if number.unit == unit && number.full.parse::<f64>().is_ok() => {
            show::with_mark(&number.full, ",")
        }
        Text::Plain(count) if count.parse::<u128>().is_ok() || count.parse::<i64>().is_ok() => {
            count
        }
        other => quoted(&spelt(&other, &in_full)),
    }
}

/// The unit of a column's numbers, if they all have the same.
fn shared_unit(rows: &[Vec<Text>], column: usize) -> &'static str {
    let mut units = rows.iter().filter_map(|row| match bare(row.get(column)?) {
        Text::Number(number) => Some(number.unit),
        _ => None,
    });
    units.next().filter(|&first| units.all(|unit| unit == first)).unwrap_or_default()
}

/// Numbers have every digit. Where the language writes decimal commas, semicolons part the cells, as its
/// spreadsheets expect.
pub fn csv(table: &Table) -> String {
    let delimiter = if Language::current().has_decimal_comma() { ";" } else { "," };
    let rows: Vec<_> = (0..table.len.min(MAX_ROWS)).map(|row| (table.row)(row).cells).collect();
    let units: Vec<_> = (0..table.headers.len()).map(|column| shared_unit(&rows, column)).collect();
    let header = |(name, unit): (&Text, &&str)| {
        let name = spelt(name, &|number| number.shown.clone());
        quoted(&if unit.is_empty() || name.contains(&format!("({unit})")) {
            name
        } else {
            format!("{name} ({unit})")
        })
    };
    let line = |cells: Vec<String>| cells.join(delimiter) + "\r\n";
    let headers = line(table.headers.iter().zip(&units).map(header).collect());
    let cells = |row: &Vec<Text>| {
        row.iter().zip(&units).map(|(content, unit)| cell(content, unit)).collect()
    };
    format!("\u{feff}{headers}{}", rows.iter().map(cells).map(line).collect::<String>())
}

/// Rows in which `unit` follows every imaginary part, and a 1 is never left out before it.
fn rows(matrix: &[Vec<Complex64>], unit: char) -> Vec<String> {
    let entry = |z: &Complex64| {
        if z.im == 0.0 {
            show::plain(z.re)
        } else {
            format!("{}+{}{unit}", show::plain(z.re), show::plain(z.im)).replace("+-", "-")
        }
    };
    matrix.iter().map(|row| row.iter().map(entry).collect::<Vec<_>>().join(", ")).collect()
}

pub fn matlab(name: &str, matrix: &[Vec<Complex64>]) -> String {
    format!("{name} = [{}];", rows(matrix, 'i').join("; "))
}

pub fn numpy(name: &str, matrix: &[Vec<Complex64>]) -> String {
    format!("{name} = np.array([[{}]])", rows(matrix, 'j').join("], ["))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        notation::{self, Input, Unit},
        solution::Block,
        text::digits,
        topics,
    };

    #[test]
    fn a_number_keeps_every_digit_and_its_unit_heads_the_column() {
        let row =
            |x: f64| vec![show::fraction(x).into(), show::quantity(1e7 * x, Unit::Hertz).into()];
        let table = Table::listed(vec!["p".into(), "B".into()], vec![row(0.25), row(1.0 / 3.0)]);
        let lines = [
            "\u{feff}\"p\",\"B (Hz)\"",
            "0.25,2500000",
            "0.3333333333333333,3333333.333333333",
            "",
        ];
        assert_eq!(csv(&table), lines.join("\r\n"));
    }

    #[test]
    fn no_table_rounds_a_number_without_keeping_its_value() {
        let mut faults = std::collections::BTreeSet::new();
        for (topic, example) in topics::all()
            .flat_map(|topic| topic.examples.iter().map(move |example| (topic, example)))
        {
            let solution = topic.work(&topic.link(example.edit())).result.unwrap();
            for block in solution.blocks() {
                let Block::Table(table) = block else { continue };
                for cell in table.page(0).flat_map(|row| (table.row)(row).cells) {
                    let rest = spelt(&cell, &|_| String::new());
                    if rest
                        .as_bytes()
                        .windows(2)
                        .any(|pair| pair[0] == b'.' && pair[1].is_ascii_digit())
                    {
                        faults.insert(format!("{}: {rest}", topic.name));
                        break;
                    }
                }
            }
        }
        assert!(faults.is_empty(), "{faults:#?}");
    }

    #[test]
    fn numbers_stay_numbers_and_text_stays_text() {
        let table = Table::listed(
            vec!["a,b".into(), "=1+1".into(), "c".into()],
            vec![vec![show::number(-1.05e-7).into(), digits("0011"), digits("@\"x")]],
        );
        assert_eq!(
            csv(&table),
            "\u{feff}\"a,b\",\"'=1+1\",\"c\"\r\n-1.05e-7,\"0011\",\"'@\"\"x\"\r\n"
        );
    }

    #[test]
    fn an_exported_matrix_can_be_pasted_back() {
        let matrix = [vec![Complex64::new(1.0, -1.0), 0.5.into()], vec![0.0.into(), Complex64::I]];
        for code in [matlab("P", &matrix), numpy("P", &matrix)] {
            assert_eq!(notation::complexes(&Input::new(&code), 4), Ok(matrix.concat()), "{code}");
        }
    }
}
