//! What is typed in the names of a source's symbols: a message, or a word for each.

use std::collections::BTreeMap;

use super::source::{MemorylessSource, separator};
use crate::{
    notation::{Input, Read, pairs, quote},
    page::{Entry, practice::entries},
    text::t,
    topics::information::source::shown_name,
};

/// A longer name needs a separator in a message.
const MAX_JOINED_NAME: usize = 16;

/// The number in the source of each symbol of a text.
pub fn symbol_numbers(text: &str, names: &[String]) -> Read<Vec<usize>> {
    let numbers: BTreeMap<&str, usize> = names.iter().map(String::as_str).zip(0..).collect();
    let has_point = names.iter().any(|name| name.ends_with('.'));
    let text = text.trim_end().strip_suffix('.').filter(|_| !has_point).unwrap_or(text);
    let parts: Vec<&str> = if separator(names).is_empty() {
        text.split_inclusive(|_| true).collect()
    } else {
        let longest = names.iter().map(String::len).fold(0, usize::max);
        text.split([' ', ',', '\r', '\n', '\t'])
            .flat_map(|part| names_in(part, &numbers, longest).unwrap_or(vec![part]))
            .collect()
    };
    let parts = parts
        .into_iter()
        .filter(|part| numbers.contains_key(part) || !matches!(part.trim(), "" | ","));
    let number = |(place, part): (usize, &str)| {
        numbers
            .get(part)
            .copied()
            .ok_or_else(|| t!("source.unknown-symbol", place = place + 1, text = quote(part)))
    };
    parts.enumerate().map(number).collect()
}

/// The names that make up a text such as `s3s1s2`, if it is one name or can be cut into them in just one way.
fn names_in<'a>(
    text: &'a str,
    names: &BTreeMap<&str, usize>,
    longest: usize,
) -> Option<Vec<&'a str>> {
    // For each place, in how many ways the rest can be cut, and where its first name then ends.
    let mut ways = vec![(0, 0); text.len() + 1];
    ways[text.len()].0 = 1;
    for start in (0..text.len()).rev() {
        for end in start + 1..=text.len().min(start + longest.min(MAX_JOINED_NAME)) {
            if ways[end].0 > 0 && text.get(start..end).is_some_and(|name| names.contains_key(name))
            {
                ways[start] = ((ways[start].0 + ways[end].0).min(2), end);
            }
        }
    }
    let starts = std::iter::successors(Some(0), |&start| Some(ways[start].1))
        .take_while(|&start| start < text.len());
    (ways[0].0 == 1 && !names.contains_key(text))
        .then(|| starts.map(|start| &text[start..ways[start].1]).collect())
}

pub fn read_message(entry: &mut Entry, source: &MemorylessSource) -> Read<Vec<usize>> {
    let symbols = symbol_numbers(entry.text, &source.names)?;
    if symbols.len() > entry.most() {
        return Err(t!("read.too-many", found = symbols.len(), limit = entry.most()));
    }
    entry.note(t!("source.read.message", count = symbols.len()));
    Ok(symbols)
}

/// A guess at a prefix code: the words in the source's order, or each after its symbol.
pub fn prefix_code(typed: &str, names: &[String], radix: usize) -> Read<Vec<String>> {
    let word_of = |pairs: &[(String, String)], name: &String| {
        let named = pairs.iter().find(|pair| pair.0 == *name || pair.0 == shown_name(name));
        named
            .map(|pair| pair.1.clone())
            .ok_or_else(|| t!("source.wrong.missing", symbol = quote(name)))
    };
    let input = &Input::new(typed);
    let pairs =
        pairs::assignments(input).ok().or_else(|| pairs::alternating(input)).unwrap_or_default();
    let words =
        match pairs.into_iter().map(|(name, word)| (name, pairs::text(word))).collect::<Vec<_>>() {
            pairs if !pairs.is_empty() => {
                names.iter().map(|name| word_of(&pairs, name)).collect::<Read<_>>()?
            }
            _ => entries(typed),
        };
    if words.len() != names.len() {
        return Err(t!("source.wrong.count", found = words.len(), wanted = names.len()));
    }
    if let Some(word) =
        words.iter().find(|word| !word.chars().all(|digit| digit.is_digit(radix as u32)))
    {
        return Err(t!("source.wrong.digit", word = quote(word), radix = radix));
    }
    let mut in_order = words.clone();
    in_order.sort();
    if let Some(pair) = in_order.windows(2).find(|pair| pair[1].starts_with(&pair[0])) {
        return Err(t!("source.wrong.prefix", first = quote(&pair[0]), second = quote(&pair[1])));
    }
    Ok(words)
}
