//! The phrases with their pairs, and the dictionary that grows from them.

use std::rc::Rc;

use super::problem::Problem;
use crate::{
    notation::show,
    plot::{Figure, Swatch},
    text::{Text, Tone, t},
    topics::information::lz_dictionary::{self, Coder, Entry, Piece},
};

pub fn figure(problem: &Rc<Problem>) -> Figure {
    let description =
        t!("lz78.figure", letters = problem.parsing.text.len(), phrases = problem.pairs.len());
    lz_dictionary::figure(problem.clone(), description)
        .key(Swatch::Dot(Tone::Channel), t!("lz78.key.prefix"))
        .key(Swatch::Dot(Tone::Sent), t!("lz78.key.letter"))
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
        self.pairs.len()
    }

    fn index_name(&self) -> Text {
        t!("lz.column.index")
    }

    fn piece(&self, at: usize) -> Piece {
        let phrase = &self.parsing.phrases[at];
        let letter = show::letters(self.letters(phrase).last().copied(), 1);
        Piece {
            span: phrase.span.clone(),
            entry: phrase.prefix,
            adds_letter: true,
            note: (format!("({}, {letter})", phrase.prefix), Tone::Ink),
            sent: self.pairs[at].clone(),
        }
    }

    fn entries(&self) -> Vec<Entry<'_>> {
        let known = self.code.known.iter().map(|(index, letters)| Entry::new(*index, letters, 0));
        let phrases =
            self.parsing.phrases.iter().enumerate().filter(|&(at, _)| !self.is_unfinished(at));
        let made = phrases.filter_map(|(at, phrase)| {
            Some(Entry::new(phrase.entry?, self.letters(phrase), at + 1))
        });
        [Entry::new(0, &[], 0)].into_iter().chain(known).chain(made).collect()
    }
}
