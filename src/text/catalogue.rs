//! The message catalogue: one `key = sentence` a line, in `assets/messages/<language>/`.
//!
//! In a sentence, `{name}` is an argument and `{name|one|many}` picks a form by its count. `$…$` is
//! LaTeX, in which braces are LaTeX's own, and `` `…` `` is set as digits. `~…~` invites the reader to click or
//! drag, and is left off paper.
//!
//! English is part of the program. The page fetches another language when it is first needed.

use std::{cell::RefCell, collections::BTreeMap};

use super::{Language, Text};

type Messages = BTreeMap<&'static str, &'static str>;

static ENGLISH: &str = include_str!(concat!(env!("OUT_DIR"), "/english.txt"));

thread_local! {
    static CATALOGUES: RefCell<[Messages; Language::ALL.len()]> =
        RefCell::new(Language::ALL.map(|language| parse(if language == Language::English { ENGLISH } else { "" })));
}

fn parse(text: &'static str) -> Messages {
    text.lines()
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| line.split_once(" = "))
        .collect()
}

pub fn install(language: Language, text: String) {
    CATALOGUES.with_borrow_mut(|catalogues| catalogues[language as usize] = parse(text.leak()));
}

pub fn is_installed(language: Language) -> bool {
    CATALOGUES.with_borrow(|catalogues| !catalogues[language as usize].is_empty())
}

fn sentence(language: Language, key: &str) -> Option<&'static str> {
    CATALOGUES.with_borrow(|catalogues| catalogues[language as usize].get(key).copied())
}

pub fn has(key: &str) -> bool {
    sentence(Language::English, key).is_some()
}

/// A missing message or argument fails the tests; a reader would see its name.
pub fn expand(key: &str, args: &[(&'static str, Text)]) -> Vec<Text> {
    debug_assert!(has(key), "the catalogue lacks {key}");
    let sentence =
        sentence(Language::current(), key).or(sentence(Language::English, key)).unwrap_or(key);
    let part = |(opening, inside): (&str, &str)| match opening {
        "" => inside.into(),
        "$" => Text::Math(inside.to_owned()),
        "`" => Text::Digits(inside.to_owned()),
        "~" => Text::Invitation(inside.to_owned()),
        _ => argument(key, inside, args),
    };
    pieces(sentence).into_iter().map(part).collect()
}

/// The words of a message without its arguments and its marked pieces. None if its language is not installed.
pub fn wording(language: Language, key: &str) -> String {
    let pieces = pieces(sentence(language, key).unwrap_or_default());
    pieces.iter().map(|&(opening, inside)| if opening.is_empty() { inside } else { " " }).collect()
}

/// Each piece of a sentence, after the mark that opens it, if any.
fn pieces(mut rest: &str) -> Vec<(&str, &str)> {
    let mut pieces = Vec::new();
    while let Some(start) = rest.find(['{', '$', '`', '~']) {
        let opening = &rest[start..=start];
        let Some((inside, after)) =
            rest[start + 1..].split_once(if opening == "{" { "}" } else { opening })
        else {
            break;
        };
        pieces.extend([("", &rest[..start]), (opening, inside)]);
        rest = after;
    }
    pieces.push(("", rest));
    pieces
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

pub fn keys() -> impl Iterator<Item = &'static str> {
    parse(ENGLISH).into_keys()
}

/// Installs a language from its folder, as the build does by joining the files.
#[cfg(test)]
pub fn install_from_files(language: Language) {
    let files = std::fs::read_dir(format!(
        "{}/assets/messages/{}",
        env!("CARGO_MANIFEST_DIR"),
        language.tag()
    ))
    .unwrap();
    install(
        language,
        files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect(),
    );
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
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

    #[test]
    fn every_language_has_every_message_with_the_same_arguments() {
        let arguments = |sentence: &'static str| {
            pieces(sentence).into_iter().filter(|piece| piece.0 == "{").map(|piece| piece.1)
        };
        let shown = |sentence| {
            arguments(sentence).filter(|inside| !inside.contains('|')).collect::<BTreeSet<_>>()
        };
        let named = |sentence| {
            arguments(sentence)
                .filter_map(|inside| inside.split('|').next())
                .collect::<BTreeSet<_>>()
        };
        let mut faults = Vec::new();
        for language in Language::ALL {
            install_from_files(language);
            let own = CATALOGUES.with_borrow(|catalogues| catalogues[language as usize].clone());
            faults.extend(
                own.keys()
                    .filter(|key| !has(key))
                    .map(|key| format!("{} has a stray {key}", language.tag())),
            );
            for (key, english) in parse(ENGLISH) {
                let is_whole = |own: &&str| {
                    pieces(own).iter().all(|piece| {
                        !piece.0.is_empty() || !piece.1.contains(['{', '}', '$', '`', '~'])
                    })
                };
                if !own.get(key).is_some_and(|own| {
                    shown(own) == shown(english)
                        && named(own).is_subset(&named(english))
                        && is_whole(own)
                }) {
                    faults.push(format!("{} lacks {key} or its arguments", language.tag()));
                }
            }
        }
        assert!(faults.is_empty(), "{}", faults.join("\n"));
    }
}
