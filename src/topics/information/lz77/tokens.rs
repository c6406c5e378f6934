//! Tokens as they are typed and shown: `(3,2,a)` in LZ77, and `(0,a)` or `(1,3,2)` in LZSS.

use std::fmt::Write;

use serde_json::{Value, json};

use crate::{
    info::lempel_ziv::lz77::{Token, Variant},
    notation::{
        Input, Read,
        letters::{self, Shape},
        quote, show,
    },
    page::Entry,
    solution::Answer,
    text::{Text, Tone, digits, t},
};

/// So many tokens of an answer are written out, which is all that practice ever asks.
const SHOWN: usize = 64;

pub fn read(input: &Input, variant: Variant) -> Read<Vec<Token>> {
    let (shapes, refusal): (&[Shape], _) = match variant {
        Variant::Lz77 => (&[Shape::Lettered(2)], t!("lz77.not-triples")),
        Variant::Lzss => (&[Shape::Numbers(3), Shape::Lettered(1)], t!("lz77.not-tokens")),
    };
    let refuse = |text| refusal.clone().with("text", text);
    let mut tokens = Vec::new();
    for (numbers, letter) in letters::tuples(input, shapes).map_err(refuse)? {
        // The shape tells a match from a letter, so it does not matter which of them a course flags with 1.
        let (distance, length) = match numbers[..] {
            [distance, length] | [0 | 1, distance, length] => (distance, length),
            [0 | 1] => (0, 0),
            _ => return Err(t!("lz77.not-a-flag", token = tokens.len() + 1, flag = numbers[0])),
        };
        let token = Token { distance: if length == 0 { 0 } else { distance }, length, letter };
        if token.letters() == 0 {
            return Err(t!("lz77.empty-token", token = tokens.len() + 1));
        }
        tokens.push(token);
    }
    if tokens.is_empty() { Err(refuse(quote(input.text))) } else { Ok(tokens) }
}

pub fn read_field(entry: &mut Entry, variant: &Variant) -> Read<Vec<Token>> {
    let tokens = read(entry, *variant)?;
    entry.note(t!("lz77.read.tokens", count = tokens.len()));
    Ok(tokens)
}

/// The numbers of a token, and whether a letter follows them.
fn numbers(token: Token, variant: Variant) -> (Vec<usize>, bool) {
    match variant {
        Variant::Lz77 => (vec![token.distance, token.length], true),
        Variant::Lzss if token.length > 0 => (vec![1, token.distance, token.length], false),
        Variant::Lzss => (vec![0], true),
    }
}

fn written(token: Token, variant: Variant, spell: fn(char) -> String) -> String {
    let (numbers, is_lettered) = numbers(token, variant);
    let mut text = String::from("(");
    numbers.iter().for_each(|number| _ = write!(text, "{number},"));
    if is_lettered {
        text.extend(token.letter.map(spell));
    } else {
        text.pop();
    }
    text + ")"
}

/// As [`read`] takes them.
pub fn plain(tokens: &[Token], variant: Variant) -> String {
    let each = tokens.iter().map(|&token| written(token, variant, letters::spelt));
    each.collect::<Vec<_>>().join(" ")
}

/// With its letter made visible, and no place for a line to break.
pub fn shown(token: Token, variant: Variant) -> String {
    written(token, variant, |letter| show::letters([letter], 1))
}

pub fn answer(tokens: &[Token], variant: Variant) -> Answer {
    let value = |&token: &Token| {
        let (numbers, is_lettered) = numbers(token, variant);
        let letter = is_lettered.then(|| json!(String::from_iter(token.letter)));
        Value::from_iter(numbers.into_iter().map(Value::from).chain(letter))
    };
    let first = tokens.iter().take(SHOWN).map(|&token| digits(shown(token, variant)));
    let first = Text::join(first, " ");
    let key = if variant == Variant::Lz77 { "triples" } else { "tokens" };
    Answer::new(key, Value::from_iter(tokens.iter().map(value)), |_| match tokens.len() {
        0 => t!("lz.none"),
        1..=SHOWN => first,
        count => t!("app.list-cut", first = first, count = count),
    })
    .toned(Tone::Sent)
}
