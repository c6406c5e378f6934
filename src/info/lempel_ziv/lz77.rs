//! Lempel and Ziv's 1977 code, which points back into a sliding window, and Storer and Szymanski's variant.

use std::ops::Range;

use super::{bits_for, matches::Matcher};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Variant {
    /// Every token is a triple: a match, which may be empty, and a letter.
    Lz77,
    /// A token is a match or a letter, and a flag tells which.
    Lzss,
}

/// What both ends agree on.
#[derive(Clone, Copy, Debug)]
pub struct Lz77 {
    pub variant: Variant,
    /// The greatest distance and the greatest length of a match, where they are limited.
    pub window: Option<usize>,
    pub longest: Option<usize>,
    /// LZSS sends a letter in place of a match shorter than this.
    pub shortest: usize,
    pub letter_bits: usize,
}

/// Copy `length` letters from `distance` back, and then write the letter. With no match both are 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Token {
    pub distance: usize,
    pub length: usize,
    pub letter: Option<char>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Parsing {
    pub text: Vec<char>,
    pub tokens: Vec<Token>,
    /// Where each token starts in the text, and lastly where the text ends. What precedes the first is sent plain.
    pub starts: Vec<usize>,
}

/// Tokens are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Error {
    NoDistance { token: usize },
    BeforeStart { token: usize, written: usize },
    OutsideWindow { token: usize },
    LongMatch { token: usize },
    TooLong,
}

/// The largest number that a part of a token must hold.
#[derive(Clone, Copy)]
pub struct Largest {
    pub distance: usize,
    pub length: usize,
}

impl Token {
    /// Whether the match runs on into the letters that it writes.
    pub fn overlaps(self) -> bool {
        self.length > self.distance
    }

    /// How many letters it stands for.
    pub fn letters(self) -> usize {
        self.length.saturating_add(self.letter.is_some().into())
    }
}

impl Parsing {
    pub fn preload(&self) -> usize {
        self.starts[0]
    }

    pub fn span(&self, token: usize) -> Range<usize> {
        self.starts[token]..self.starts[token + 1]
    }

    pub fn match_count(&self) -> usize {
        self.tokens.iter().filter(|token| token.length > 0).count()
    }

    pub fn largest(&self) -> Largest {
        self.tokens.iter().fold(Largest { distance: 0, length: 0 }, |largest, token| Largest {
            distance: largest.distance.max(token.distance),
            length: largest.length.max(token.length),
        })
    }
}

impl Lz77 {
    /// Triples, with no limit on a match.
    pub fn unlimited(letter_bits: usize) -> Self {
        Self { variant: Variant::Lz77, window: None, longest: None, shortest: 1, letter_bits }
    }

    /// Sends the first `preload` letters plain, and then always the longest match, the nearest of equals.
    pub fn encode(&self, text: Vec<char>, preload: usize) -> Parsing {
        let mut matcher = Matcher::new(&text, self.longest.unwrap_or(text.len()));
        let (mut tokens, mut starts, mut position) = (vec![], vec![preload], preload);
        while position < text.len() {
            // A triple must end in a letter, even the last.
            let room = text.len() - position - usize::from(self.variant == Variant::Lz77);
            let longest = self.longest.unwrap_or(room).min(room);
            let (distance, length) =
                matcher.find(position, self.window.unwrap_or(position), longest);
            let token = match self.variant {
                Variant::Lz77 => Token { distance, length, letter: Some(text[position + length]) },
                Variant::Lzss if length >= self.shortest => {
                    Token { distance, length, letter: None }
                }
                Variant::Lzss => Token { distance: 0, length: 0, letter: Some(text[position]) },
            };
            position += token.letters();
            tokens.push(token);
            starts.push(position);
        }
        Parsing { text, tokens, starts }
    }

    /// Goes on from the letters that were sent plain, to at most `limit` letters.
    pub fn decode(
        &self,
        mut text: Vec<char>,
        tokens: Vec<Token>,
        limit: usize,
    ) -> Result<Parsing, Error> {
        let mut starts = vec![text.len()];
        for (token, &own) in tokens.iter().enumerate() {
            if own.length > 0 && own.distance == 0 {
                return Err(Error::NoDistance { token });
            } else if own.distance > text.len() {
                return Err(Error::BeforeStart { token, written: text.len() });
            } else if self.window.is_some_and(|window| own.distance > window) {
                return Err(Error::OutsideWindow { token });
            } else if self.longest.is_some_and(|longest| own.length > longest) {
                return Err(Error::LongMatch { token });
            } else if text.len().saturating_add(own.letters()) > limit {
                return Err(Error::TooLong);
            }
            // One at a time, since a match may copy what it has just written.
            for _ in 0..own.length {
                text.push(text[text.len() - own.distance]);
            }
            text.extend(own.letter);
            starts.push(text.len());
        }
        Ok(Parsing { text, tokens, starts })
    }

    /// The limits, or where there is none, the largest that is sent.
    pub fn largest(&self, parsing: &Parsing) -> Largest {
        let sent = parsing.largest();
        Largest {
            distance: self.window.unwrap_or(sent.distance),
            length: self.longest.unwrap_or(sent.length),
        }
    }

    /// The bits of a token with a match, and of one without.
    pub fn token_bits(&self, parsing: &Parsing) -> (usize, usize) {
        let Largest { distance, length } = self.largest(parsing);
        let pointer = bits_for(distance) + bits_for(length);
        match self.variant {
            Variant::Lz77 => (pointer + self.letter_bits, pointer + self.letter_bits),
            Variant::Lzss => (1 + pointer, 1 + self.letter_bits),
        }
    }

    /// In bits, with the letters that are sent plain.
    pub fn size(&self, parsing: &Parsing) -> usize {
        let ((with, without), matches) = (self.token_bits(parsing), parsing.match_count());
        parsing.preload() * self.letter_bits
            + matches * with
            + (parsing.tokens.len() - matches) * without
    }
}
