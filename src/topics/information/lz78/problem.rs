//! The fields, read into a text cut into phrases.

use super::{BITS, DICTIONARY};
use crate::{
    info::lempel_ziv::{
        IndexWidth, bits_for,
        lz78::{Error, Lz78, Parsing, Phrase},
        sorted_letters,
    },
    link::Named,
    notation::{
        Input, Read,
        letters::{self, IndexedLetter},
        pairs, quote, words,
    },
    page::{Entry, Form, Refusal},
    text::{Text, t},
    topics::information::{
        lempel_ziv::{ALPHABET, INDEX_BITS, check_letters, letter_bits},
        source::{MAX_TEXT, TEXT},
    },
};

/// The letters of an entry that is known from the start.
pub const MAX_KNOWN_LENGTH: usize = 256;

/// Each entry's index and letters, in the order of the indices.
pub type Dictionary = Vec<(usize, Vec<char>)>;

/// What is to be decoded.
#[derive(Clone)]
pub enum Encoded {
    Bits(Vec<bool>),
    Pairs(Vec<IndexedLetter>),
}

pub struct Problem {
    pub code: Lz78,
    pub parsing: Parsing,
    /// The index and the letter of each phrase, as bits.
    pub pairs: Vec<(String, String)>,
    pub decoding: bool,
    /// Whether the width of an index was typed.
    pub width_given: bool,
    pub alphabet_given: bool,
}

pub fn read_dictionary(entry: &mut Entry) -> Read<Dictionary> {
    let checked = |(index, letters): (String, String)| {
        let number =
            index.parse().ok().filter(|index| (1..1 << IndexWidth::MAX_BITS).contains(index));
        let letters = Some(letters.chars().collect::<Vec<_>>())
            .filter(|letters| (1..=MAX_KNOWN_LENGTH).contains(&letters.len()));
        number
            .zip(letters)
            .ok_or_else(|| t!("lz78.not-an-entry", text = quote(&index), limit = MAX_KNOWN_LENGTH))
    };
    let mut known =
        pairs::indexed(entry)?.into_iter().map(checked).collect::<Read<Dictionary>>()?;
    known.sort_by_key(|&(index, _)| index);
    if let Some(twice) = known.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(t!("lz78.index-twice", index = twice[0].0));
    } else if known.is_empty() {
        return Err(t!("read.not-a-pair", text = quote(entry.text)));
    } else if known.len() > entry.most() {
        return Err(t!("read.too-many", found = known.len(), limit = entry.most()));
    }
    let plain = known
        .iter()
        .map(|(index, letters)| format!("{index}={}", pairs::name(&String::from_iter(letters))));
    entry.read_as(t!("read.entries", count = known.len()), plain.collect::<Vec<_>>().join(" "));
    Ok(known)
}

pub fn read_encoded(entry: &mut Entry) -> Read<Encoded> {
    let is_pairs = entry.text.contains(|sign: char| sign.is_alphabetic() || "(<".contains(sign));
    // A slash may stand between the pairs.
    let bits = words::bits(entry, usize::MAX)
        .or_else(|_| words::bits(&Input::new(&entry.text.replace('/', " ")), usize::MAX));
    let pairs = letters::indexed_letters(entry);
    match (bits, pairs) {
        // With the letters 0 and 1, `(0,1)(1,0)` is pairs. But `(00,1)(01,0)` is the bits of pairs.
        (bits, Ok(pairs))
            if !pairs.is_empty()
                && (bits.is_err() || pairs.len() > 1 && !words::is_grouped(entry)) =>
        {
            entry.note(t!("lz78.read.pairs", count = pairs.len()));
            Ok(Encoded::Pairs(pairs))
        }
        (Err(_), Err(reason)) if is_pairs => Err(reason),
        (bits, _) => {
            let bits = bits?;
            entry.read_as(
                t!("lz78.read.bits", count = bits.len()),
                words::word(bits.iter().copied()),
            );
            Ok(Encoded::Bits(bits))
        }
    }
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        form.at_most_one(&[&TEXT, &BITS])?;
        let (text, alphabet, width) = (form.get(TEXT)?, form.get(ALPHABET)?, form.get(INDEX_BITS)?);
        let encoded = form.get(BITS)?;
        let known = form.get(DICTIONARY)?.unwrap_or_default();
        if let (Some(&(index, _)), Some(IndexWidth::Fixed(width))) = (known.last(), width)
            && bits_for(index) > width
        {
            let reason = t!("lz78.narrow", index = index, needed = bits_for(index), width = width);
            return Err(Refusal::between(&[&INDEX_BITS, &DICTIONARY], reason));
        }
        if matches!(encoded, Some(Encoded::Bits(_))) && (alphabet.is_none() || width.is_none()) {
            let empty: &[&dyn Named] = match (&alphabet, width) {
                (None, None) => &[&ALPHABET, &INDEX_BITS],
                (None, _) => &[&ALPHABET],
                _ => &[&INDEX_BITS],
            };
            return Err(Refusal::between(empty, t!("lz78.needs-widths")));
        }
        if text.is_none() && encoded.is_none() {
            return Err(form.missing(TEXT));
        }
        let pairs = if let Some(Encoded::Pairs(pairs)) = &encoded { &pairs[..] } else { &[] };
        let mut letters: Vec<char> =
            text.iter().flatten().copied().chain(pairs.iter().filter_map(|pair| pair.1)).collect();
        let known_letters: Vec<char> = known.iter().flat_map(|entry| &entry.1).copied().collect();
        if let Some(alphabet) = &alphabet {
            check_letters(if text.is_some() { &TEXT } else { &BITS }, &letters, alphabet)?;
            check_letters(&DICTIONARY, &known_letters, alphabet)?;
        }
        if !pairs.is_empty() {
            letters.extend(known_letters);
        }
        let indices = pairs.iter().map(|pair| pair.0).chain(known.iter().map(|entry| entry.0));
        let fewest = bits_for(indices.max().unwrap_or(0)).min(IndexWidth::MAX_BITS);
        let (alphabet_given, alphabet) =
            (alphabet.is_some(), alphabet.unwrap_or_else(|| sorted_letters(&letters)));
        let mut code = Lz78 {
            width: width.unwrap_or(IndexWidth::Fixed(fewest)),
            letter_bits: letter_bits(form, alphabet.len())?,
            alphabet,
            known,
        };
        let parsing = match (&encoded, text.unwrap_or_default()) {
            (None, text) if width.is_none() => Ok(code.encode_with_fewest_bits(text)),
            (None, text) => Ok(code.encode(text)),
            (Some(Encoded::Pairs(pairs)), _) => code.decode(pairs, MAX_TEXT),
            (Some(Encoded::Bits(bits)), _) => {
                code.split(bits).and_then(|pairs| code.decode(&pairs, MAX_TEXT))
            }
        }
        .map_err(|error| Refusal::at(BITS, reason(error, &code)))?;
        form.worked_out(INDEX_BITS, code.index_bits(0).into());
        Ok(Self {
            pairs: code.pairs(&parsing),
            code,
            parsing,
            decoding: encoded.is_some(),
            width_given: width.is_some(),
            alphabet_given,
        })
    }

    pub fn spaced_bits(&self) -> String {
        self.pairs
            .iter()
            .map(|(index, letter)| format!("{index}{letter}"))
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub fn letters(&self, phrase: &Phrase) -> &[char] {
        &self.parsing.text[phrase.span.clone()]
    }

    /// Whether the text ended inside a phrase that the dictionary already has.
    pub fn is_unfinished(&self, index: usize) -> bool {
        let (phrases, own) = (&self.parsing.phrases, self.letters(&self.parsing.phrases[index]));
        let mut earlier = phrases[..index]
            .iter()
            .filter(|phrase| phrase.entry.is_some())
            .map(|phrase| self.letters(phrase));
        index + 1 == phrases.len()
            && (earlier.any(|letters| letters == own)
                || self.code.known.iter().any(|entry| entry.1 == own))
    }
}

fn reason(error: Error, code: &Lz78) -> Text {
    match error {
        Error::PartialPair { pair, left } => t!(
            "lz78.partial-pair",
            pair = pair + 1,
            found = left,
            size = code.pair_bits(pair),
            index = code.index_bits(pair),
            letter = code.letter_bits
        ),
        Error::UnknownEntry { pair, index } => {
            t!("lz78.unknown-entry", pair = pair + 1, index = index)
        }
        Error::UnknownLetter { pair, code: number } => t!(
            "lz78.unknown-letter",
            pair = pair + 1,
            code = number,
            last = code.alphabet.len() - 1
        ),
        Error::TooLong => t!("lz.too-long", limit = MAX_TEXT),
    }
}
