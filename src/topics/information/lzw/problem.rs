//! The fields, read into a text cut into phrases.

use super::{ALPHABET, CODES, FIRST, MAX_FIRST};
use crate::{
    info::lempel_ziv::{
        IndexWidth, bits_for,
        lzw::{Error, Lzw, Parsing},
        sorted_letters,
    },
    link::Edit,
    notation::{Read, letters, quote, show},
    page::{Entry, Form, Refusal},
    text::{digits, t},
    topics::information::{
        lempel_ziv::{
            self, BYTES, INDEX_BITS, accept_alphabet, check_letters, letter_bits, stray_letter,
        },
        source::{MAX_TEXT, TEXT},
    },
};

/// Of a larger alphabet, only the letters that the text uses are listed.
const LISTED_LETTERS: usize = 16;

#[derive(Clone)]
pub enum Alphabet {
    Bytes,
    Letters(Vec<char>),
    /// Typed with their codes, which start from this one.
    Numbered(usize, Vec<char>),
}

pub struct Problem {
    pub code: Lzw,
    pub parsing: Parsing,
    /// The letters of the first dictionary that are worth listing, with their codes.
    pub listed: Vec<(usize, char)>,
    /// Of the plain text.
    pub letter_bits: usize,
    pub decoding: bool,
    pub alphabet_given: bool,
}

pub fn read_alphabet(entry: &mut Entry) -> Read<Alphabet> {
    if entry.text.trim().eq_ignore_ascii_case(BYTES) {
        entry.note(t!("lzw.read.bytes"));
        entry.keep(BYTES);
        return Ok(Alphabet::Bytes);
    }
    match letters::numbered(entry).filter(|&(first, _)| first <= MAX_FIRST) {
        Some((first, letters)) => Ok(Alphabet::Numbered(first, accept_alphabet(entry, letters)?)),
        None => lempel_ziv::read_alphabet(entry).map(Alphabet::Letters),
    }
}

/// The first letter's code, which a numbered alphabet settles.
fn first_code(form: &mut Form, alphabet: Option<&Alphabet>) -> Result<usize, Refusal> {
    let typed = form.require(FIRST)?;
    let Some(&Alphabet::Numbered(first, _)) = alphabet else { return Ok(typed) };
    if !form.has(FIRST) {
        form.imply(FIRST, first, t!("lzw.first.numbered"));
    } else if typed != first {
        let fix = t!("lzw.number-from", first = first).button(Edit::set(FIRST, first));
        let reason = t!("lzw.first.differs", first = first, typed = typed, fix = fix);
        return Err(Refusal::between(&[&FIRST, &ALPHABET], reason));
    }
    Ok(first)
}

pub fn plain(codes: &[usize]) -> String {
    codes.iter().map(usize::to_string).collect::<Vec<_>>().join(" ")
}

pub fn read_codes(entry: &mut Entry) -> Read<Vec<usize>> {
    let codes = letters::codes(entry)?;
    if codes.len() > entry.most() {
        return Err(t!("read.too-many", found = codes.len(), limit = entry.most()));
    }
    entry.note(t!("lzw.read.codes", count = codes.len()));
    entry.keep(plain(&codes));
    Ok(codes)
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        form.at_most_one(&[&TEXT, &CODES])?;
        let (text, codes, typed) = (form.get(TEXT)?, form.get(CODES)?, form.get(ALPHABET)?);
        let (first, width) = (first_code(form, typed.as_ref())?, form.get(INDEX_BITS)?);
        let text = match (text, &codes) {
            (_, Some(_)) => Vec::new(),
            (text, None) => text.ok_or_else(|| form.missing(TEXT))?,
        };
        let (decoding, alphabet_given) = (codes.is_some(), typed.is_some());
        let alphabet = match typed {
            Some(Alphabet::Bytes) => match stray_letter(&text, &Lzw::bytes()) {
                None => Lzw::bytes(),
                Some(stray) => {
                    let reason = t!("lzw.not-a-byte", letter = quote(&show::letters([stray], 1)));
                    return Err(Refusal::between(&[&TEXT, &ALPHABET], reason));
                }
            },
            Some(Alphabet::Letters(letters) | Alphabet::Numbered(_, letters)) => {
                check_letters(&TEXT, &text, &letters)?;
                letters
            }
            None if decoding => return Err(form.missing(ALPHABET)),
            None => sorted_letters(&text),
        };
        form.worked_out(ALPHABET, digits(show::letters(alphabet.iter().copied(), 20)));
        let last = first + alphabet.len() - 1;
        if let Some(IndexWidth::Fixed(bits)) = width
            && bits < bits_for(last)
        {
            let reason = t!("lzw.narrow", last = last, needed = bits_for(last), width = bits);
            return Err(Refusal::between(&[&INDEX_BITS, &ALPHABET, &FIRST], reason));
        }
        let letter_bits = letter_bits(form, alphabet.len())?;
        let code = Lzw { alphabet, first, width };
        let parsing = match &codes {
            Some(codes) => {
                code.decode(codes, MAX_TEXT).map_err(|error| refusal(error, &code, codes))?
            }
            None => code.encode(text),
        };
        form.worked_out(INDEX_BITS, code.code_bits(&parsing, 0).into());
        let used = sorted_letters(&parsing.text);
        let is_listed = |(_, letter): &(usize, char)| {
            code.alphabet.len() <= LISTED_LETTERS || used.binary_search(letter).is_ok()
        };
        let listed = (first..).zip(code.alphabet.iter().copied()).filter(is_listed).collect();
        Ok(Self { code, parsing, listed, letter_bits, decoding, alphabet_given })
    }

    pub fn codes(&self) -> Vec<usize> {
        self.parsing.phrases.iter().map(|phrase| phrase.code).collect()
    }

    pub fn letters(&self, phrase: usize) -> &[char] {
        &self.parsing.text[self.parsing.phrases[phrase].span.clone()]
    }

    /// The code and the letters of the entry that a phrase adds.
    pub fn entry(&self, phrase: usize) -> Option<(usize, &[char])> {
        Some((self.code.entry(&self.parsing, phrase)?, self.parsing.extended(phrase)))
    }

    /// The entry that is complete once a phrase has been dealt with. The decoder is one behind.
    pub fn completed(&self, phrase: usize) -> Option<(usize, &[char])> {
        self.entry(phrase.checked_sub(self.decoding.into())?)
    }

    pub fn is_early(&self, phrase: usize) -> bool {
        self.code.is_early(&self.parsing, phrase)
    }
}

fn refusal(error: Error, code: &Lzw, codes: &[usize]) -> Refusal {
    let Error::UnknownCode { place, last } = error else {
        return Refusal::at(CODES, t!("lz.too-long", limit = MAX_TEXT));
    };
    // Courses number the letters from 0 or from 1, and the wrong choice shows up here.
    let decodes = |&first: &usize| {
        code.width.is_none() && Lzw { first, ..code.clone() }.decode(codes, MAX_TEXT).is_ok()
    };
    let fix = [0, 1].into_iter().find(decodes).map_or("".into(), |first| {
        t!("lzw.number-from", first = first).button(Edit::set(FIRST, first))
    });
    let (first, code) = (code.first, codes[place]);
    let reason = t!(
        "lzw.unknown-code",
        place = place + 1,
        code = code,
        first = first,
        last = last,
        fix = fix
    );
    Refusal::between(&[&CODES, &ALPHABET, &FIRST], reason)
}
