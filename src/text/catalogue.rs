//! The message catalogue: one `key = sentence` a line, in `assets/messages/`.
//!
//! In a sentence, `{name}` is an argument and `{name|one|many}` picks a form by its count. `$…$` is
//! LaTeX, in which braces are LaTeX's own, and `` `…` `` is set as digits.

use std::{collections::BTreeMap, sync::LazyLock};

use super::Text;

macro_rules! files {
    ($($name:literal),*) => {
        [$(include_str!(concat!("../../assets/messages/en/", $name, ".txt"))),*]
    };
}

static MESSAGES: LazyLock<BTreeMap<&str, &str>> = LazyLock::new(|| {
    let files = files![
        "app",
        "notation",
        "pulse",
        "isi",
        "equalizer",
        "sequence",
        "cpm",
        "dsss",
        "ofdm",
        "block",
        "convolutional"
    ];
    let lines = files.into_iter().flat_map(str::lines).filter(|line| !line.starts_with('#'));
    lines.filter_map(|line| line.split_once(" = ")).collect()
});

pub fn has(key: &str) -> bool {
    MESSAGES.contains_key(key)
}

#[cfg(test)]
pub fn keys() -> impl Iterator<Item = &'static str> {
    MESSAGES.keys().copied()
}

/// A missing message or argument fails the tests; a reader would see its name.
pub fn expand(key: &str, args: &[(&'static str, Text)]) -> Vec<Text> {
    debug_assert!(has(key), "the catalogue lacks {key}");
    let mut rest = MESSAGES.get(key).copied().unwrap_or(key);
    let mut parts = Vec::new();
    while let Some(start) = rest.find(['{', '$', '`']) {
        let opening = &rest[start..=start];
        let closing = if opening == "{" { "}" } else { opening };
        let Some((inside, after)) = rest[start + 1..].split_once(closing) else { break };
        parts.push(rest[..start].into());
        parts.push(match opening {
            "$" => Text::Math(inside.to_owned()),
            "`" => Text::Digits(inside.to_owned()),
            _ => argument(key, inside, args),
        });
        rest = after;
    }
    parts.push(rest.into());
    parts
}

fn argument(key: &str, placeholder: &str, args: &[(&'static str, Text)]) -> Text {
    let (name, forms) = placeholder.split_once('|').unwrap_or((placeholder, ""));
    let value = args.iter().find(|(given, _)| *given == name).map(|(_, value)| value);
    debug_assert!(value.is_some(), "{key} is not given {name}");
    match (value, forms.split_once('|')) {
        (Some(count), Some((one, many))) => if count.plain() == "1" { one } else { many }.into(),
        (Some(value), None) => value.clone(),
        (None, _) => name.into(),
    }
}

#[cfg(test)]
mod tests {
    use crate::text::t;

    #[test]
    fn a_count_picks_its_form() {
        assert_eq!(t!("read.entries", count = 1).plain(), "1 entry");
        assert_eq!(t!("read.entries", count = 5).plain(), "5 entries");
    }

    #[test]
    fn an_argument_is_never_read_as_a_pattern() {
        assert_eq!(t!("read.entries", count = "{count} $x$").plain(), "{count} $x$ entries");
    }
}
