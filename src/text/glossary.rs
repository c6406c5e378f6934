//! The terms of the field, and where they stand in a sentence.
//!
//! The message `term.<name>` lists a term's spellings between commas, and `term.<name>.means` explains it.
//! A term that means something else elsewhere is `<chapter>.term.<name>` or `<topic>.term.<name>`.
//! Spellings match whole words in either case, and each word may add `s` or `es`.

use std::{cmp::Reverse, ops::Range};

use super::{Text, catalogue};

/// The terms of one page, in the current language.
pub struct Glossary {
    /// The longest first, so that "root raised cosine" is not taken for "raised cosine".
    spellings: Vec<Spelling>,
}

struct Spelling {
    words: Vec<String>,
    key: &'static str,
}

/// Each run of letters and digits, in lower case, with its place.
fn words(text: &str) -> Vec<(Range<usize>, String)> {
    let mut start = 0;
    let runs = text.split_inclusive(|letter: char| !letter.is_alphanumeric()).map(|piece| {
        let word = piece.trim_end_matches(|letter: char| !letter.is_alphanumeric());
        let place = start..start + word.len();
        start += piece.len();
        (place, word.to_lowercase())
    });
    runs.filter(|(place, _)| !place.is_empty()).collect()
}

impl Spelling {
    /// Whether `words`, which are those of `text` from some point on, start with this spelling.
    fn opens(&self, words: &[(Range<usize>, String)], text: &str) -> bool {
        let Some(words) = words.get(..self.words.len()) else { return false };
        let is_form = |((_, word), own): (&(_, String), &String)| {
            matches!(word.strip_prefix(own.as_str()), Some("" | "s" | "es"))
        };
        let is_joined = |pair: &[(Range<usize>, _)]| {
            matches!(&text[pair[0].0.end..pair[1].0.start], " " | "-" | "–" | "’")
        };
        words.iter().zip(&self.words).all(is_form) && words.windows(2).all(is_joined)
    }
}

impl Glossary {
    /// The terms of every page, and those of these `scopes`: a topic and its chapter.
    pub fn new(scopes: &[&str]) -> Self {
        let is_term = |key: &&str| match key.split('.').collect::<Vec<_>>()[..] {
            ["term", _] => true,
            [scope, "term", _] => scopes.contains(&scope),
            _ => false,
        };
        let mut spellings = Vec::new();
        for key in catalogue::keys().filter(is_term) {
            spellings.extend(Text::message(key).plain().split(',').map(|spelling| Spelling {
                words: words(spelling).into_iter().map(|(_, word)| word).collect(),
                key,
            }));
        }
        // Of two alike, the one with a scope wins.
        spellings.sort_by_key(|own| (Reverse(own.words.len()), own.key.starts_with("term.")));
        Self { spellings }
    }

    /// The place and the key of each term in plain text.
    pub fn find(&self, text: &str) -> Vec<(Range<usize>, &'static str)> {
        let (words, mut found, mut at) = (words(text), Vec::new(), 0);
        while at < words.len() {
            let spelling = self.spellings.iter().find(|own| own.opens(&words[at..], text));
            let end = at + spelling.map_or(1, |spelling| spelling.words.len());
            found.extend(spelling.map(|own| (words[at].0.start..words[end - 1].0.end, own.key)));
            at = end;
        }
        found
    }

    pub fn meaning(key: &str) -> Option<Text> {
        Text::of_topic(key, "means")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found<'a>(scopes: &[&str], text: &'a str) -> Vec<&'a str> {
        Glossary::new(scopes).find(text).into_iter().map(|(place, _)| &text[place]).collect()
    }

    #[test]
    fn the_longest_spelling_is_found_in_any_case_and_number() {
        let text = "¿Two Root raised cosines, é one raised-cosine?";
        assert_eq!(found(&[], text), ["Root raised cosines", "raised-cosine"]);
    }

    #[test]
    fn a_term_is_whole_words_with_no_punctuation_between() {
        assert!(found(&[], "A decision is geometric. It is raised. Cosine next.").is_empty());
    }

    #[test]
    fn a_term_with_a_scope_is_found_only_there() {
        assert_eq!(found(&["block", "codes"], "its weight"), ["weight"]);
        assert!(found(&["equalizer", "signals"], "its weight").is_empty());
    }
}
