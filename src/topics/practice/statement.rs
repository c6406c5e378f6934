//! A problem in words, as an exam would state it.

use crate::{
    link::Link,
    notation::{self, Unit, show, tex},
    text::{Text, digits, math},
    topics::{Field, Topic},
};

/// `<topic>.given`, and then for each field `<topic>.given.<field>`, or `<topic>.given.<field>.<value>` for a
/// choice. A field that is empty or `moot` has `<topic>.given.<field>.unset`. Any of these may be missing.
pub fn statement(
    topic: &Topic,
    link: &Link,
    units: &[(&'static str, Unit)],
    moot: &[&str],
) -> Text {
    let given = topic.fields.iter().filter_map(|field| {
        let text = link.get(field.name).unwrap_or_default();
        let ending = match field.options() {
            options if moot.contains(&field.name) || (options.is_empty() && text.is_empty()) => {
                ".unset".to_owned()
            }
            [] => String::new(),
            options => format!(".{}", options[notation::choice(text, options).unwrap_or(0)]),
        };
        let sentence = Text::of_topic(topic.name, &format!("given.{}{ending}", field.name))?;
        Some(sentence.with("value", stated(field, text, units)))
    });
    Text::join([topic.text("given")].into_iter().chain(given), " ")
}

/// A polynomial in plain notation, with its powers raised.
fn raised(polynomial: &str) -> String {
    let term = |term: &str| match term.split_once('^') {
        Some((letter, power)) => {
            letter.to_owned() + &power.parse().map_or(power.to_owned(), show::superscript)
        }
        None => term.to_owned(),
    };
    polynomial.split('+').map(term).collect::<Vec<_>>().join(" + ")
}

/// A field's value as an exam would print it.
fn stated(field: &Field, text: &str, units: &[(&'static str, Unit)]) -> Text {
    let exactly = |&(_, unit): &(&str, Unit)| {
        let value = notation::real(text, unit).ok()?;
        let shown = show::quantity(value, unit);
        notation::real(&shown.shown, unit)
            .is_ok_and(|read| (read - value).abs() <= 1e-12 * value.abs() && !text.contains('/'))
            .then_some(shown)
    };
    if let Some(shown) = units.iter().find(|unit| unit.0 == field.name).and_then(exactly) {
        return shown.into();
    }
    if field.name == "generator" && text.contains('^') {
        return raised(text).into();
    }
    // Only what cannot be markup is typeset.
    let is_matrix = text.contains(';')
        && text.len() < 400
        && text.bytes().all(|sign| sign.is_ascii_alphanumeric() || b" ;.?*/-".contains(&sign));
    if !is_matrix || !matches!(field.name, "G" | "H" | "G1" | "G2" | "channels") {
        let is_numbers = !matches!(field.name, "text" | "alphabet")
            && notation::complexes(text, usize::MAX).is_ok();
        return digits(if is_numbers { show::with_mark(text, ",") } else { text.to_owned() });
    }
    let row = |row: &str| -> Vec<String> {
        let spaced = row.trim().contains(' ') || field.name == "channels";
        if spaced {
            row.split_whitespace().map(|entry| show::with_mark(entry, "{,}")).collect()
        } else {
            row.trim().chars().map(String::from).collect()
        }
    };
    Text::join(text.split('*').map(|matrix| math(tex::matrix(matrix.split(';').map(row)))), " ")
}
