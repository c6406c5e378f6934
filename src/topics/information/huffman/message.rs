//! A message encoded with the code, and digits decoded.

use std::{collections::BTreeMap, rc::Rc};

use super::problem::{Built, MAX_TEXT};
use crate::{
    notation::{quote, show},
    page::{Form, Refusal},
    solution::{Answer, Solution, Table},
    text::{Tone, digits, t},
};

/// The symbols of the field `message`, or else of `text`, by their numbers in the source.
fn read_message(form: &mut Form, built: &Built) -> Result<Option<Vec<usize>>, Refusal> {
    let Some(text) = form.verbatim("message").or(form.verbatim("text")) else { return Ok(None) };
    let mut numbers = BTreeMap::new();
    built
        .problem
        .names
        .iter()
        .enumerate()
        .for_each(|(number, name)| _ = numbers.insert(name.as_str(), number));
    let parts: Vec<&str> = if built.problem.separator().is_empty() {
        text.split_inclusive(|_| true).collect()
    } else {
        text.split([' ', ',']).collect()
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
    let symbols: Vec<usize> = parts
        .enumerate()
        .map(number)
        .collect::<Result<_, _>>()
        .map_err(|reason| Refusal::at("message", reason))?;
    if symbols.len() > MAX_TEXT {
        return Err(Refusal::at(
            "message",
            t!("read.too-many", found = symbols.len(), limit = MAX_TEXT),
        ));
    } else if form.verbatim("message").is_some() {
        form.note("message", t!("huffman.read.message", count = symbols.len()));
    }
    Ok(Some(symbols))
}

/// The blocks that the field `encoded` spells.
fn read_encoded(form: &mut Form, built: &Built) -> Result<Option<Vec<usize>>, Refusal> {
    let read = |text: &str| {
        let signs: Vec<char> =
            text.chars().filter(|sign| !sign.is_whitespace() && !",/|".contains(*sign)).collect();
        let place = |&sign: &char| {
            sign.to_digit(built.problem.radix as u32)
                .map(|digit| built.problem.digit(digit as usize))
        };
        let found = built.code.decode(&signs.iter().map_while(place).collect::<Vec<_>>());
        match found.last().map_or(0, |last| last.1) {
            _ if signs.is_empty() => Err(t!("read.no-symbols")),
            end if end < signs.len() => Err(t!(
                "huffman.no-word",
                place = end + 1,
                text = quote(&signs[end..].iter().collect::<String>())
            )),
            _ => Ok(found.into_iter().map(|(block, _)| block).collect::<Vec<_>>()),
        }
    };
    form.read(
        "encoded",
        read,
        |blocks| t!("huffman.read.words", count = blocks.len()),
        |blocks| blocks.iter().map(|&block| built.words[block].as_str()).collect(),
    )
}

pub fn explain(form: &mut Form, built: &Rc<Built>, solution: &mut Solution) -> Result<(), Refusal> {
    let (problem, message, given) =
        (&built.problem, read_message(form, built)?, read_encoded(form, built)?);
    let mut sent = None;
    if let Some(symbols) = message.filter(|symbols| !symbols.is_empty()) {
        let block = |symbols: &[usize]| {
            (0..problem.extension)
                .fold(0, |block, at| block * problem.names.len() + symbols.get(at).unwrap_or(&0))
        };
        let blocks: Vec<usize> = symbols.chunks(problem.extension).map(block).collect();
        let encoded: String = blocks.iter().map(|&block| built.words[block].as_str()).collect();
        let section = solution.section(t!("huffman.encode"));
        if let missing @ 1.. = blocks.len() * problem.extension - symbols.len() {
            section.say(t!(
                "huffman.encode.padded",
                count = missing,
                symbol = quote(&problem.names[0])
            ));
        }
        let fixed = (1..)
            .find(|&length| problem.radix.pow(length) >= problem.names.len())
            .unwrap_or(1) as usize;
        section.say(t!(
            "huffman.encode.method",
            symbols = symbols.len(),
            digits = encoded.len(),
            fixed = fixed * symbols.len()
        ));
        section.answer(
            Answer::new("encoded", encoded, |_| {
                Answer::abridged(blocks.iter().map(|&block| digits(&built.words[block])))
            })
            .toned(Tone::Sent),
        );
        sent = Some(blocks);
    }
    let Some(blocks) = given.or(sent) else {
        solution.hints.push(t!("huffman.hint.message"));
        return Ok(());
    };
    let decoded = blocks
        .iter()
        .map(|&block| built.names[block].as_str())
        .collect::<Vec<_>>()
        .join(problem.separator());
    let (listed, headers) =
        (built.clone(), vec![t!("huffman.column.digits"), t!("huffman.column.symbol")]);
    solution
        .section(t!("huffman.decode"))
        .say(t!("huffman.decode.method"))
        .table(Table::new(headers, blocks.len(), move |at| {
            vec![digits(&listed.words[blocks[at]]), listed.name(blocks[at])]
        }))
        .answer(
            Answer::new("decoded", decoded, |text| digits(show::letters(text.chars(), 240)))
                .toned(Tone::Decided),
        );
    Ok(())
}
