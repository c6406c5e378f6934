//! Welch's variant of LZ78: the dictionary starts with the alphabet, so only codes are sent.

use std::ops::Range;

use super::{IndexWidth, bits_for, trie::Trie};

/// What both ends agree on.
#[derive(Clone, Debug)]
pub struct Lzw {
    /// Not empty.
    pub alphabet: Vec<char>,
    /// The code of the first letter.
    pub first: usize,
    /// Without one, a code has the fewest bits that number the final dictionary.
    pub width: Option<IndexWidth>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Phrase {
    /// Where it stands in the text.
    pub span: Range<usize>,
    pub code: usize,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Parsing {
    pub text: Vec<char>,
    pub phrases: Vec<Phrase>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Error {
    /// The code at `place`, from 0, is not among those from the first letter's to `last`.
    UnknownCode {
        place: usize,
        last: usize,
    },
    TooLong,
}

impl Parsing {
    /// The letters of the entry that a phrase makes: its own, and the first of the next.
    pub fn extended(&self, phrase: usize) -> &[char] {
        let span = &self.phrases[phrase].span;
        &self.text[span.start..=span.end]
    }
}

impl Lzw {
    /// The 256 letters of Latin-1.
    pub fn bytes() -> Vec<char> {
        (0..=u8::MAX).map(char::from).collect()
    }

    /// The highest code in the dictionary after so many phrases have each added an entry, if there was room.
    pub fn last_code(&self, phrases: usize) -> usize {
        let end = self.width.map_or(usize::MAX, IndexWidth::end);
        (self.first + self.alphabet.len() + phrases).min(end) - 1
    }

    /// How many phrases add an entry. They are the first ones, and the last never does.
    pub fn entry_count(&self, parsing: &Parsing) -> usize {
        self.last_code(parsing.phrases.len().saturating_sub(1)) - self.last_code(0)
    }

    /// The code of the entry that a phrase adds.
    pub fn entry(&self, parsing: &Parsing, phrase: usize) -> Option<usize> {
        (phrase < self.entry_count(parsing)).then(|| self.last_code(phrase + 1))
    }

    /// Whether a phrase is the entry that the one before it added, whose last letter the decoder still lacks.
    pub fn is_early(&self, parsing: &Parsing, phrase: usize) -> bool {
        phrase > 0 && self.entry(parsing, phrase - 1) == Some(parsing.phrases[phrase].code)
    }

    /// The bits of a phrase's code.
    pub fn code_bits(&self, parsing: &Parsing, phrase: usize) -> usize {
        match self.width {
            Some(width) => width.bits(self.last_code(phrase)).max(1),
            None => bits_for(self.last_code(self.entry_count(parsing))),
        }
    }

    /// In bits.
    pub fn size(&self, parsing: &Parsing) -> usize {
        (0..parsing.phrases.len()).map(|phrase| self.code_bits(parsing, phrase)).sum()
    }

    /// Every letter of the text must be in the alphabet.
    pub fn encode(&self, text: Vec<char>) -> Parsing {
        let (mut trie, mut phrases, mut start) = (Trie::new(), Vec::new(), 0);
        for (code, &letter) in (self.first..).zip(&self.alphabet) {
            trie.insert(&[letter], code);
        }
        while start < text.len() {
            let found = trie.longest(&text[start..]);
            assert!(found.length > 0, "the alphabet has every letter of the text");
            let (end, entry) = (start + found.length, self.last_code(phrases.len() + 1));
            if end < text.len() && entry > self.last_code(phrases.len()) {
                trie.extend(found, &text[end..=end], entry);
            }
            phrases.push(Phrase { span: start..end, code: found.index });
            start = end;
        }
        Parsing { text, phrases }
    }

    /// Decodes into at most `limit` letters.
    pub fn decode(&self, codes: &[usize], limit: usize) -> Result<Parsing, Error> {
        let Parsing { mut text, mut phrases } = Parsing::default();
        for (place, &code) in codes.iter().enumerate() {
            let (start, last) = (text.len(), self.last_code(place));
            if !(self.first..=last).contains(&code) {
                return Err(Error::UnknownCode { place, last });
            }
            match (code - self.first).checked_sub(self.alphabet.len()) {
                None => text.push(self.alphabet[code - self.first]),
                Some(maker) => {
                    // The newest entry ends in the first letter of this very phrase, so that is copied last.
                    let span = phrases[maker].span.clone();
                    text.extend_from_within(span.clone());
                    text.push(text[span.end]);
                }
            }
            if text.len() > limit {
                return Err(Error::TooLong);
            }
            phrases.push(Phrase { span: start..text.len(), code });
        }
        Ok(Parsing { text, phrases })
    }
}
