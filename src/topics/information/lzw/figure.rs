//! The phrases with their codes, and the dictionary that grows from them.

use std::{rc::Rc, slice};

use super::problem::Problem;
use crate::{
    notation::show,
    plot::{Figure, Swatch},
    text::{Text, Tone, t},
    topics::information::lz_dictionary::{self, Coder, Entry, Piece},
};

pub fn figure(problem: &Rc<Problem>) -> Figure {
    let (letters, codes) = (problem.parsing.text.len(), problem.parsing.phrases.len());
    lz_dictionary::figure(problem.clone(), t!("lzw.figure", letters = letters, count = codes))
        .key(Swatch::Dot(Tone::Channel), t!("lzw.key.sent"))
        .key(Swatch::Dot(Tone::Decided), t!("lz.key.entry"))
}

impl Coder for Problem {
    fn text(&self) -> &[char] {
        &self.parsing.text
    }

    fn is_decoding(&self) -> bool {
        self.decoding
    }

    fn phrase_count(&self) -> usize {
        self.parsing.phrases.len()
    }

    fn index_name(&self) -> Text {
        t!("lzw.column.code")
    }

    fn piece(&self, at: usize) -> Piece {
        let phrase = &self.parsing.phrases[at];
        let note = self
            .completed(at)
            .map(|(code, letters)| format!("{code}:{}", show::letters(letters.iter().copied(), 8)));
        Piece {
            span: phrase.span.clone(),
            entry: phrase.code,
            adds_letter: false,
            note: (note.unwrap_or_default(), Tone::Decided),
            sent: (phrase.code.to_string(), String::new()),
        }
    }

    fn entries(&self) -> Vec<Entry<'_>> {
        let letters =
            self.listed.iter().map(|(code, letter)| Entry::new(*code, slice::from_ref(letter), 0));
        let made = (0..self.phrase_count()).map_while(|at| {
            let (code, letters) = self.entry(at)?;
            let entry = Entry::new(code, letters, at + 1 + usize::from(self.decoding));
            Some(Entry { begun: at + 1, ..entry })
        });
        letters.chain(made).collect()
    }
}
