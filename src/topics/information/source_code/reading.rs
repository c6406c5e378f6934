//! The readers of the fields. Any character may be a digit of a code, a bracket too, so words are not lexed.

use super::{
    MAX_LENGTH,
    problem::{Alphabet, Method},
};
use crate::{
    info::Word,
    notation::{self, Read, Unit, quote, show},
    page::Entry,
    text::{Text, t},
};

fn is_plain(word: &str) -> bool {
    !word.is_empty() && word.chars().all(char::is_alphanumeric)
}

fn inside(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close).filter(|inside| !inside.contains([open, close]))
}

/// The name and the word of `A=01`.
fn named(entry: &str) -> Option<(&str, &str)> {
    entry.split_once([':', '=', '→']).filter(|(name, word)| is_plain(name) && is_plain(word))
}

/// Spaces part the words. So do commas inside one pair of braces, or among words of only letters and numerals.
fn entries(text: &str) -> Vec<&str> {
    let listed = |text, marks: &str| -> Vec<&str> {
        let parts = str::split(text, |sign: char| sign.is_whitespace() || marks.contains(sign));
        parts.filter(|part| !part.is_empty()).collect()
    };
    let bare = inside(text, '{', '}').or(inside(text, '[', ']')).or(inside(text, '(', ')'));
    let plain = listed(bare.unwrap_or(text), ",;'\"");
    let are_plain = plain.iter().all(|entry| is_plain(entry) || named(entry).is_some());
    match inside(text, '{', '}') {
        _ if text.contains([',', ';']) && plain.len() > 1 && are_plain => plain,
        Some(inside) if inside.contains(',') => listed(inside, ","),
        _ => listed(text, ""),
    }
}

pub fn read_code(entry: &mut Entry) -> Read<Vec<String>> {
    let mut words = entries(entry.text.trim());
    if words.is_empty() {
        return Err(t!("read.no-symbols"));
    } else if words.len() > entry.most() {
        return Err(t!("read.too-many-words", found = words.len(), limit = entry.most()));
    }
    if let Some(pairs) = words.iter().map(|word| named(word)).collect::<Option<Vec<_>>>() {
        let names: Vec<&str> = pairs.iter().map(|pair| pair.0).collect();
        entry.notice(t!("read.aside.names", text = quote(&names.join(", "))));
        words = pairs.into_iter().map(|pair| pair.1).collect();
    }
    if let Some(word) = words.iter().find(|word| word.chars().count() > MAX_LENGTH) {
        return Err(t!("source-code.too-long", word = quote(word), limit = MAX_LENGTH));
    }
    let plain = words.join(" ");
    entry.note(t!("source-code.read.code", count = words.len(), words = quote(&plain)));
    entry.keep(plain);
    Ok(words.into_iter().map(String::from).collect())
}

pub fn read_lengths(entry: &mut Entry) -> Read<Vec<usize>> {
    let lengths = notation::reals(entry, Unit::None, entry.most())?;
    let is_length =
        |length: f64| length.fract() == 0.0 && (1.0..=MAX_LENGTH as f64).contains(&length);
    if let Some(at) = lengths.iter().position(|&length| !is_length(length)) {
        let reason =
            t!("source-code.not-a-length", value = show::number(lengths[at]), limit = MAX_LENGTH);
        return Err(t!("read.at-entry", entry = at + 1, reason = reason));
    }
    entry.read_as(show::list(&lengths), show::plain_list(&lengths));
    Ok(lengths.into_iter().map(|length| length as usize).collect())
}

/// The menu's first choice is no method at all.
pub fn read_method(entry: &mut Entry) -> Read<Option<Method>> {
    const NAMES: [&str; 3] = ["shannon", "fano", "elias"];
    if entry.text.is_empty() {
        return Ok(None);
    }
    let chosen = notation::choice(entry.text, &NAMES).ok_or_else(|| {
        let choices = Text::join(NAMES.map(|name| notation::fix(quote(name), name)), " ");
        t!("read.not-a-choice", text = quote(entry.text), choices = choices)
    })?;
    entry.keep(NAMES[chosen]);
    Ok(Some([Method::Shannon, Method::Fano, Method::Elias][chosen]))
}

pub fn read_encoded(entry: &mut Entry, alphabet: &Alphabet) -> Read<Word> {
    let digits = alphabet.read(entry.text)?;
    if digits.len() > entry.most() {
        return Err(t!("read.too-many", found = digits.len(), limit = entry.most()));
    }
    entry.keep(alphabet.spell(&digits));
    Ok(digits)
}
