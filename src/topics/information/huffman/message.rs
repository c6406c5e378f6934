//! A message encoded with the code, and digits decoded.

use std::rc::Rc;

use super::{super::spelling::symbol_numbers, MESSAGE, MemorylessSource, problem::Codebook};
use crate::{
    notation::{Read, quote, show},
    page::{Entry, Form, Refusal},
    solution::{Answer, Table, Worked},
    text::{Tone, digits, t},
};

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
    let of_text = || symbol_numbers(&String::from_iter(source.text.as_ref()?), &source.names).ok();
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
