//! A message encoded with the code, and digits decoded.

use std::{collections::BTreeMap, rc::Rc};

use super::{MESSAGE, MemorylessSource, problem::Codebook};
use crate::{
    notation::{Read, quote, show},
    page::{Entry, Form, Refusal},
    solution::{Answer, Table, Worked},
    text::{Tone, digits, t},
};

/// A longer name needs a separator in a message.
const MAX_JOINED_NAME: usize = 16;

/// The number in the source of each symbol of a text.
fn symbol_numbers(text: &str, source: &MemorylessSource) -> Read<Vec<usize>> {
    let numbers: BTreeMap<&str, usize> = source.names.iter().map(String::as_str).zip(0..).collect();
    let has_point = source.names.iter().any(|name| name.ends_with('.'));
    let text = text.trim_end().strip_suffix('.').filter(|_| !has_point).unwrap_or(text);
    let parts: Vec<&str> = if source.separator().is_empty() {
        text.split_inclusive(|_| true).collect()
    } else {
        let longest = source.names.iter().map(String::len).fold(0, usize::max);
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
            .ok_or_else(|| t!("huffman.unknown-symbol", place = place + 1, text = quote(part)))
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
    let symbols = symbol_numbers(entry.text, source)?;
    if symbols.len() > entry.most() {
        return Err(t!("read.too-many", found = symbols.len(), limit = entry.most()));
    }
    entry.note(t!("huffman.read.message", count = symbols.len()));
    Ok(symbols)
}

pub fn read_encoded(entry: &mut Entry, book: &Codebook) -> Read<Vec<usize>> {
    let text = entry.text.trim_end();
    let signs: Vec<char> = text
        .strip_suffix('.')
        .unwrap_or(text)
        .chars()
        .filter(|sign| !sign.is_whitespace() && !",/|".contains(*sign))
        .collect();
    if signs.is_empty() {
        return Err(t!("read.no-symbols"));
    }
    let place = |&sign: &char| {
        sign.to_digit(book.problem.radix as u32).map(|digit| book.problem.digit(digit as usize))
    };
    let found = book.code.decode(&signs.iter().map_while(place).collect::<Vec<_>>());
    let end = found.last().map_or(0, |last| last.1);
    if end < signs.len() {
        let rest = String::from_iter(&signs[end..]);
        return Err(t!("huffman.no-word", place = end + 1, text = quote(&rest)));
    }
    let blocks: Vec<usize> = found.into_iter().map(|(block, _)| block).collect();
    entry.read_as(t!("huffman.read.words", count = blocks.len()), codewords(book, &blocks));
    Ok(blocks)
}

/// What there is to encode: the message, or else the source's own text.
pub fn symbols(form: &mut Form, source: &MemorylessSource) -> Result<Option<Vec<usize>>, Refusal> {
    let of_text = || symbol_numbers(&String::from_iter(source.text.as_ref()?), source).ok();
    Ok(form.get_for(MESSAGE, source)?.or_else(of_text).filter(|symbols| !symbols.is_empty()))
}

fn codewords(book: &Codebook, blocks: &[usize]) -> String {
    blocks.iter().map(|&block| book.words[block].as_str()).collect()
}

/// Returns the blocks that are sent.
pub fn encode(work: &mut Worked, book: &Codebook, symbols: &[usize]) -> Vec<usize> {
    let (problem, names) = (&book.problem, &book.problem.source.names);
    let block = |symbols: &[usize]| {
        (0..problem.extension)
            .fold(0, |block, at| block * names.len() + symbols.get(at).unwrap_or(&0))
    };
    let blocks: Vec<usize> = symbols.chunks(problem.extension).map(block).collect();
    let encoded = codewords(book, &blocks);
    if let missing @ 1.. = blocks.len() * problem.extension - symbols.len() {
        work.say(t!("huffman.encode.padded", count = missing, symbol = quote(&names[0])));
    }
    work.say(t!(
        "huffman.encode.method",
        symbols = symbols.len(),
        digits = encoded.len(),
        fixed = problem.fixed_length() * symbols.len()
    ));
    let words = blocks.iter().map(|&block| digits(&book.words[block]));
    work.answer(Answer::new("encoded", encoded, |_| Answer::abridged(words)).toned(Tone::Sent));
    blocks
}

pub fn decode(work: &mut Worked, book: &Rc<Codebook>, blocks: Vec<usize>) {
    let names: Vec<&str> = blocks.iter().map(|&block| book.names[block].as_str()).collect();
    let decoded = names.join(book.problem.source.separator());
    let (listed, headers) =
        (book.clone(), vec![t!("huffman.column.digits"), t!("huffman.column.symbol")]);
    work.say(t!("huffman.decode.method"));
    work.table(Table::new(headers, blocks.len(), move |at| {
        vec![digits(&listed.words[blocks[at]]), listed.name(blocks[at])]
    }));
    work.answer(
        Answer::new("decoded", decoded, |text| digits(show::letters(text.chars(), 240)))
            .toned(Tone::Decided),
    );
}
