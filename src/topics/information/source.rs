//! What the pages on a source share: its fields, and the symbols and probabilities that they give.

use std::collections::BTreeMap;

use crate::{
    notation::{
        Read,
        distribution::{self, Distribution, Source, scaled},
        show,
    },
    page::{Entry, Field, Form, Refusal},
    text::t,
};

/// Of a source, typed or extended.
pub const MAX_SYMBOLS: usize = 4096;
/// Of a code that is judged word by word.
pub const MAX_WORDS: usize = 1024;
/// The letters of a text, typed or decoded.
pub const MAX_TEXT: usize = 100_000;

/// Probabilities or counts, with or without the symbols' names.
pub const SOURCE: Field<Source> = Field::new("source", read_source)
    .most(MAX_SYMBOLS, "probabilities or counts, each 0 or 10⁻¹⁰⁰ to 10¹⁵")
    .lines();
pub const TEXT: Field<Vec<char>> = Field::letters("text", MAX_TEXT);

fn read_source(entry: &mut Entry) -> Read<Source> {
    let source = distribution::source(entry, entry.most())?;
    let (count, list) = (source.weights.typed.len(), show::list(&source.weights.typed));
    let shown = if source.is_counted() {
        t!("source.read.counts", count = count, list = list)
    } else {
        source.weights.notice().into_iter().for_each(|notice| entry.notice(notice));
        t!("source.read.probabilities", count = count, list = list)
    };
    entry.read_as(shown, source.plain());
    Ok(source)
}

/// A source whose symbols are independent, from [`SOURCE`] or else from the letters of [`TEXT`].
pub struct MemorylessSource {
    /// As typed, unless the source is a text.
    pub typed: Option<Source>,
    pub text: Option<Vec<char>>,
    pub names: Vec<String>,
    pub probabilities: Vec<f64>,
    /// Unless probabilities were typed.
    pub counts: Option<Vec<f64>>,
}

impl MemorylessSource {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        form.at_most_one(&[&SOURCE, &TEXT])?;
        let (typed, text) = (form.get(SOURCE)?, form.get(TEXT)?);
        Self::new(typed, text).ok_or_else(|| form.missing(SOURCE))
    }

    /// From whichever of the two is given.
    pub fn new(typed: Option<Source>, text: Option<Vec<char>>) -> Option<Self> {
        let (names, weights) = match (&typed, &text) {
            (Some(Source { names, weights }), _) => (
                names.clone().unwrap_or_else(|| default_names(weights.typed.len())),
                weights.typed.clone(),
            ),
            (None, Some(text)) => {
                let (letters, counts) = letter_counts(text);
                (letters.into_iter().map(String::from).collect(), counts)
            }
            (None, None) => return None,
        };
        Some(Self {
            names,
            probabilities: scaled(&weights),
            counts: typed.as_ref().is_none_or(Source::is_counted).then_some(weights),
            typed,
            text,
        })
    }

    /// As [`SOURCE`] would hold it, to pass on to another page.
    pub fn plain(&self) -> String {
        let counted = || {
            let weights =
                Distribution { typed: self.counts.clone().unwrap_or_default(), filled: None };
            Source { names: Some(self.names.clone()), weights }.plain()
        };
        self.typed.as_ref().map_or_else(counted, Source::plain)
    }

    pub fn separator(&self) -> &'static str {
        separator(&self.names)
    }
}

/// What stands between the names of symbols in a row.
pub fn separator(names: &[String]) -> &'static str {
    if names.iter().all(|name| name.chars().count() == 1) { "" } else { " " }
}

/// A symbol's name, with its spaces made visible, and cut short if it is long.
pub fn shown_name(name: &str) -> String {
    show::letters(name.chars(), 12)
}

/// Some symbols in a row, as a message is typed.
pub fn spelt(names: &[String], symbols: &[usize]) -> String {
    symbols.iter().map(|&symbol| &*names[symbol]).collect::<Vec<_>>().join(separator(names))
}

/// A, B, C and so on, or s1, s2 and so on where the letters would run out.
pub fn default_names(count: usize) -> Vec<String> {
    match count {
        ..=26 => ('A'..='Z').take(count).map(String::from).collect(),
        _ => (1..=count).map(|number| format!("s{number}")).collect(),
    }
}

/// The letters in the order that they first appear, and how often each does.
pub fn letter_counts(text: &[char]) -> (Vec<char>, Vec<f64>) {
    let (mut places, mut letters, mut counts) = (BTreeMap::new(), Vec::new(), Vec::new());
    for &letter in text {
        let place = *places.entry(letter).or_insert(letters.len());
        if place == letters.len() {
            letters.push(letter);
            counts.push(0.0);
        }
        counts[place] += 1.0;
    }
    (letters, counts)
}
