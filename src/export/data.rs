//! Tables as CSV, and matrices as source code.

use num_complex::Complex64;

use crate::{
    notation::{self, Unit, show, tex},
    solution::Table,
    text::{Language, Text},
};

/// The most rows of a table that are exported.
pub const MAX_ROWS: usize = 4096;

fn is_word(content: &Text) -> bool {
    match content {
        Text::Toned(_, inner) | Text::Button(inner, _) => is_word(inner),
        _ => matches!(content, Text::Digits(_)),
    }
}

fn cell(content: &Text) -> String {
    let text = tex::untoned(&content.plain()).replace('\u{a0}', " ");
    let is_numeral =
        !is_word(content) && text.chars().all(|sign| sign.is_numeric() || ".,+−×⁻".contains(sign));
    match notation::real(&text, Unit::None).ok().filter(|_| is_numeral) {
        Some(_) if text.bytes().all(|sign| sign.is_ascii_digit()) => return text,
        Some(value) => return show::with_mark(&show::plain(value), ","),
        None => {}
    }
    // A spreadsheet would run what starts like a formula.
    let guard = if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

/// With semicolons where the language writes decimal commas, as its spreadsheets expect.
pub fn csv(table: &Table) -> String {
    let delimiter = if Language::current().has_decimal_comma() { ";" } else { "," };
    let line = |cells: &[Text]| cells.iter().map(cell).collect::<Vec<_>>().join(delimiter) + "\r\n";
    (0..table.len.min(MAX_ROWS)).fold(format!("\u{feff}{}", line(&table.headers)), |text, row| {
        text + &line(&(table.row)(row).cells)
    })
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
    use crate::text::digits;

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
            assert_eq!(notation::complexes(&code, 4), Ok(matrix.concat()), "{code}");
        }
    }
}
