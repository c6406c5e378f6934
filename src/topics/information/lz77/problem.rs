//! The fields, read into a text cut into tokens.

use std::ops::Range;

use super::{LONGEST, PRELOAD, PRELOADED, SHORTEST, TRIPLES, VARIANT, WINDOW};
use crate::{
    info::lempel_ziv::{
        lz77::{Error, Lz77, Parsing, Token},
        sorted_letters,
    },
    page::{Form, Refusal},
    text::t,
    topics::information::{
        lempel_ziv::letter_bits,
        source::{MAX_TEXT, TEXT},
    },
};

pub struct Problem {
    pub code: Lz77,
    pub parsing: Parsing,
    /// The letters of the text, sorted.
    pub alphabet: Vec<char>,
    pub decoding: bool,
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        form.at_most_one(&[&TEXT, &TRIPLES])?;
        let mut code = Lz77 {
            variant: form.require(VARIANT)?,
            window: form.get(WINDOW)?,
            longest: form.get(LONGEST)?,
            shortest: form.require(SHORTEST)?,
            letter_bits: 0,
        };
        for field in [WINDOW, LONGEST] {
            form.assumed(field, "∞".into());
        }
        let (text, tokens) = (form.get(TEXT)?, form.get_for(TRIPLES, &code.variant)?);
        let (mut preload, mut plain) =
            (form.require(PRELOAD)?, form.get(PRELOADED)?.unwrap_or_default());
        if !plain.is_empty() {
            if form.has(PRELOAD) && preload != plain.len() {
                let reason = t!("lz77.preload.differs", count = preload, found = plain.len());
                return Err(Refusal::between(&[&PRELOAD, &PRELOADED], reason));
            }
            preload = plain.len();
            form.worked_out(PRELOAD, preload.into());
        }
        let decoding = tokens.is_some();
        let parsing = match (tokens, text) {
            (Some(_), _) if preload > plain.len() => {
                let reason = t!("lz77.preload.unknown", count = preload);
                return Err(Refusal::between(&[&PRELOADED, &PRELOAD], reason));
            }
            (Some(tokens), _) => (code.decode(plain, tokens.clone(), MAX_TEXT))
                .map_err(|error| refusal(error, &tokens))?,
            (None, Some(text)) => {
                plain.extend(text);
                if plain.len() > MAX_TEXT {
                    let reason = t!("read.too-long", found = plain.len(), limit = MAX_TEXT);
                    return Err(Refusal::between(&[&TEXT, &PRELOADED], reason));
                } else if preload > plain.len() {
                    let reason = t!("lz77.preload.long", count = preload, found = plain.len());
                    return Err(Refusal::between(&[&PRELOAD, &TEXT], reason));
                }
                code.encode(plain, preload)
            }
            (None, None) => return Err(form.missing(TEXT)),
        };
        let alphabet = sorted_letters(&parsing.text);
        code.letter_bits = letter_bits(form, alphabet.len())?;
        Ok(Self { code, parsing, alphabet, decoding })
    }

    /// The letters that a match at this position may start in.
    pub fn window_at(&self, position: usize) -> Range<usize> {
        position.saturating_sub(self.code.window.unwrap_or(position))..position
    }

    /// The letters that a match at this position may cover.
    pub fn ahead_of(&self, position: usize) -> Range<usize> {
        let end = self.parsing.text.len();
        position..end.min(position + self.code.longest.unwrap_or(end))
    }

    /// The letters that a token copies.
    pub fn matched(&self, token: usize) -> &[char] {
        &self.parsing.text[self.parsing.starts[token]..][..self.parsing.tokens[token].length]
    }
}

fn refusal(error: Error, tokens: &[Token]) -> Refusal {
    match error {
        Error::NoDistance { token } => {
            Refusal::at(TRIPLES, t!("lz77.no-distance", token = token + 1))
        }
        Error::BeforeStart { token, written } => {
            let distance = tokens[token].distance;
            let reason =
                t!("lz77.before-start", token = token + 1, distance = distance, written = written);
            Refusal::at(TRIPLES, reason)
        }
        Error::OutsideWindow { token } => {
            let reason =
                t!("lz77.outside-window", token = token + 1, distance = tokens[token].distance);
            Refusal::between(&[&TRIPLES, &WINDOW], reason)
        }
        Error::LongMatch { token } => {
            let reason = t!("lz77.long-match", token = token + 1, length = tokens[token].length);
            Refusal::between(&[&TRIPLES, &LONGEST], reason)
        }
        Error::TooLong => Refusal::at(TRIPLES, t!("lz.too-long", limit = MAX_TEXT)),
    }
}
