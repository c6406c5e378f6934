//! The fields, read into a text cut into phrases.

use std::collections::BTreeSet;

use super::{ALPHABET, BITS, DICTIONARY, INDEX_BITS, TEXT};
use crate::{
    info::{Lz78, Lz78Error, Parsing, Phrase, bits_for},
    link::{Edit, Named},
    notation::{
        Input, Read,
        letters::{self, IndexedLetter},
        pairs, quote, show, words,
    },
    page::{Entry, Form, Refusal},
    text::{digits, t},
    topics::information::source::{MAX_TEXT, letter_counts},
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
}

pub fn read_alphabet(entry: &mut Entry) -> Read<Vec<char>> {
    let letters = letters::alphabet(entry);
    let (distinct, counts) = letter_counts(&letters);
    if let Some(twice) = counts.iter().position(|&count| count > 1.0) {
        return Err(t!("read.named-twice", text = quote(&show::letters([distinct[twice]], 1))));
    }
    let shown = digits(show::letters(letters.iter().copied(), 20));
    entry.note(t!("lz78.read.alphabet", count = letters.len(), letters = shown));
    Ok(letters)
}

pub fn read_dictionary(entry: &mut Entry) -> Read<Dictionary> {
    let checked = |(index, letters): (String, String)| {
        let number =
            index.parse().ok().filter(|index| (1..1 << Lz78::MAX_INDEX_BITS).contains(index));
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

/// The bits of typed pairs. A last pair with no letter is the phrase of its index, and is sent as that phrase was.
fn bits_of(code: &Lz78, pairs: &[IndexedLetter]) -> Read<Vec<bool>> {
    let mut bits = Vec::new();
    for (pair, &(index, letter)) in (1usize..).zip(pairs) {
        let unknown = || t!("lz78.unknown-entry", pair = pair, index = index);
        let Some(letter) = letter else {
            let earlier = decode(code, &bits)?
                .phrases
                .iter()
                .position(|phrase| phrase.entry == Some(index))
                .ok_or_else(unknown)?;
            bits.extend_from_within(earlier * code.pair_bits()..(earlier + 1) * code.pair_bits());
            continue;
        };
        let number = code.alphabet.iter().position(|&known| known == letter).unwrap_or_default();
        (bits_for(index) <= code.index_bits).then_some(()).ok_or_else(unknown)?;
        for (value, width) in [(index, code.index_bits), (number, code.letter_bits())] {
            bits.extend((0..width).rev().map(|place| value >> place & 1 == 1));
        }
    }
    Ok(bits)
}

/// Refuses the first letter of a field that the alphabet lacks, and offers to add it.
fn check_letters<'a>(
    field: &dyn Named,
    letters: impl IntoIterator<Item = &'a char>,
    alphabet: &[char],
) -> Result<(), Refusal> {
    let allowed = BTreeSet::from_iter(alphabet);
    let Some(stray) = letters.into_iter().find(|letter| !allowed.contains(letter)) else {
        return Ok(());
    };
    let fix = t!("lz78.add-letter")
        .button(Edit::set(ALPHABET, String::from_iter(alphabet.iter().chain([stray]))));
    let reason = t!("lz78.stray", letter = quote(&show::letters([*stray], 1)), fix = fix);
    Err(Refusal::between(&[field, &ALPHABET], reason))
}

/// Encodes a text, and narrows the code's indices to the fewest bits that serve.
fn encode_with_fewest_bits(code: &mut Lz78, text: Vec<char>) -> Parsing {
    let parsing = code.encode(text);
    code.index_bits =
        bits_for(parsing.phrases.iter().map(|phrase| phrase.prefix).max().unwrap_or(0));
    let fits = |phrase: &Phrase| phrase.entry.is_some_and(|entry| entry >> code.index_bits == 0);
    if parsing.phrases.iter().all(fits) { parsing } else { code.encode(parsing.text) }
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        form.at_most_one(&[&TEXT, &BITS])?;
        let (text, alphabet, width) = (form.get(TEXT)?, form.get(ALPHABET)?, form.get(INDEX_BITS)?);
        let encoded = form.get(BITS)?;
        let known = form.get(DICTIONARY)?.unwrap_or_default();
        if let Some((&(index, _), width)) =
            known.last().zip(width).filter(|(last, width)| bits_for(last.0) > *width)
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
        let mut letters: BTreeSet<char> =
            text.iter().flatten().copied().chain(pairs.iter().filter_map(|pair| pair.1)).collect();
        if let Some(alphabet) = &alphabet {
            check_letters(if text.is_some() { &TEXT } else { &BITS }, &letters, alphabet)?;
            check_letters(&DICTIONARY, known.iter().flat_map(|entry| &entry.1), alphabet)?;
        }
        let mut index_bits = width.unwrap_or(Lz78::MAX_INDEX_BITS);
        if let Some(highest) = pairs
            .iter()
            .map(|pair| pair.0)
            .chain(known.iter().map(|entry| entry.0))
            .max()
            .filter(|_| !pairs.is_empty())
        {
            letters.extend(known.iter().flat_map(|entry| &entry.1));
            index_bits = width.unwrap_or(bits_for(highest).min(Lz78::MAX_INDEX_BITS));
        }
        let mut code = Lz78 {
            alphabet: alphabet.unwrap_or_else(|| letters.into_iter().collect()),
            index_bits,
            known,
        };
        let parsing = match text {
            Some(text) if width.is_none() => encode_with_fewest_bits(&mut code, text),
            Some(text) => code.encode(text),
            None => match &encoded {
                Some(Encoded::Bits(bits)) => decode(&code, bits),
                _ => bits_of(&code, pairs).and_then(|bits| decode(&code, &bits)),
            }
            .map_err(|reason| Refusal::at(BITS, reason))?,
        };
        Ok(Self {
            pairs: code.pairs(&parsing),
            code,
            parsing,
            decoding: encoded.is_some(),
            width_given: width.is_some(),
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

fn decode(code: &Lz78, bits: &[bool]) -> Read<Parsing> {
    if !bits.len().is_multiple_of(code.pair_bits()) {
        return Err(t!(
            "lz78.partial-pair",
            found = bits.len(),
            size = code.pair_bits(),
            index = code.index_bits,
            letter = code.letter_bits()
        ));
    }
    code.decode(bits, MAX_TEXT).map_err(|error| match error {
        Lz78Error::UnknownEntry { pair, index } => {
            t!("lz78.unknown-entry", pair = pair + 1, index = index)
        }
        Lz78Error::UnknownLetter { pair, code: number } => t!(
            "lz78.unknown-letter",
            pair = pair + 1,
            code = number,
            last = code.alphabet.len() - 1
        ),
        Lz78Error::TooLong => t!("lz78.too-long", limit = MAX_TEXT),
    })
}
