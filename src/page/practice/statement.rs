//! A problem in words, as an exam would state it.

use crate::{
    link::{Link, Named},
    notation::{self, Input, show, tex},
    page::{AnyField, Style, Topic},
    text::{Text, digits, math, t},
};

/// `<topic>.given`, and then for each field `<topic>.given.<field>`, or `<topic>.given.<field>.<value>` for a
/// choice or a keyword. A field that is empty or `irrelevant` has `<topic>.given.<field>.unset`. A name in place of a number, such as
/// `16-QAM`, has `<topic>.given.<field>.named`, and a word with erasures `<topic>.given.<field>.erased`.
/// Any of these may be missing.
pub fn statement(topic: &Topic, link: &Link, irrelevant: &[&dyn Named]) -> Text {
    let given = topic.fields.iter().filter_map(|&field| {
        let (name, options) = (field.name(), field.options());
        let text = link.get(name).unwrap_or_default();
        let ending = match &options[..] {
            _ if irrelevant.iter().any(|other| other.name() == name) => ".unset".to_owned(),
            [] if text.is_empty() => ".unset".to_owned(),
            [] if !["unset", "named"].contains(&text)
                && Text::of_topic(topic.name, &format!("given.{name}.{text}")).is_some() =>
            {
                format!(".{text}")
            }
            [] if text.contains(char::is_uppercase)
                && Text::of_topic(topic.name, &format!("given.{name}.named")).is_some() =>
            {
                ".named".to_owned()
            }
            [] if text.contains('?')
                && Text::of_topic(topic.name, &format!("given.{name}.erased")).is_some() =>
            {
                ".erased".to_owned()
            }
            [] => String::new(),
            options => format!(".{}", options[notation::choice(text, options).unwrap_or(0)]),
        };
        let is_quantity = !text.is_empty() && topic.has_quantity(name);
        let listed =
            || is_quantity.then(|| t!("laws.given", label = topic.text(&format!("field.{name}"))));
        let sentence =
            Text::of_topic(topic.name, &format!("given.{name}{ending}")).or_else(listed)?;
        Some(sentence.with("value", stated(field, text)))
    });
    Text::join([topic.text("given")].into_iter().chain(given), " ")
}

/// The value of a quantity's field with its unit, if that loses no digit.
pub fn with_unit(field: &dyn AnyField, text: &str) -> Option<Text> {
    let unit = Some(field.declared()).filter(|own| own.style == Style::Quantity)?.unit;
    let value = notation::real(&Input::new(text), unit).ok()?;
    let shown = show::quantity(value, unit);
    let is_exact = |read: f64| (read - value).abs() <= 1e-12 * value.abs() && !text.contains('/');
    notation::real(&Input::new(&shown.shown), unit).is_ok_and(is_exact).then(|| shown.into())
}

/// A field's value as an exam would print it.
fn stated(field: &dyn AnyField, text: &str) -> Text {
    let style = field.declared().style;
    let typeset = match style {
        Style::Quantity => with_unit(field, text),
        Style::Polynomial => text.contains('^').then(|| show::raised(text).into()),
        Style::Elements => Some(show::elements(&text.replace(' ', ", ")).into()),
        Style::Words | Style::Matrices => matrices(text, style),
        Style::List => (!text.contains([',', ';']))
            .then(|| digits(with_decimal_marks(text).replace(' ', show::separator()))),
        Style::Rows => Some(Text::join(text.split([';', '\n']).map(row), "; ")),
        Style::Verbatim => Some(digits(text)),
        Style::Plain => None,
    };
    typeset.unwrap_or_else(|| digits(with_decimal_marks(text)))
}

/// With the language's decimal mark, unless commas already part the entries or some point is no decimal one.
fn with_decimal_marks(text: &str) -> String {
    let is_decimal =
        |(at, _): (usize, &str)| text[at + 1..].starts_with(|sign: char| sign.is_ascii_digit());
    let is_safe = !text.contains(',') && text.match_indices('.').all(is_decimal);
    if is_safe { show::with_mark(text, ",") } else { text.to_owned() }
}

/// A short row of numbers stands in brackets, where no line can break it.
fn row(text: &str) -> Text {
    const SHORT: usize = 8;
    let entries = text.split_whitespace().map(|entry| show::with_mark(entry, "{,}"));
    let is_safe = text.bytes().all(|sign| sign.is_ascii_digit() || b" ./-".contains(&sign));
    if is_safe && (1..=SHORT).contains(&entries.clone().count()) {
        math(tex::matrix([entries]))
    } else {
        digits(with_decimal_marks(text.trim()))
    }
}

/// Only what cannot be markup is typeset.
fn matrices(text: &str, style: Style) -> Option<Text> {
    let is_safe = text.len() < 400
        && text.bytes().all(|sign| sign.is_ascii_alphanumeric() || b" ;.?*/-".contains(&sign));
    let row = |row: &str| -> Vec<String> {
        if row.trim().contains(' ') || style == Style::Matrices {
            row.split_whitespace().map(|entry| show::with_mark(entry, "{,}")).collect()
        } else {
            row.trim().chars().map(String::from).collect()
        }
    };
    let matrices = text.split('*').map(|matrix| math(tex::matrix(matrix.split(';').map(row))));
    (is_safe && text.contains(';')).then(|| Text::join(matrices, " "))
}
