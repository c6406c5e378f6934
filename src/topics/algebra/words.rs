//! The words and polynomials of a BCH or Reed–Solomon code, as they are shown.
//!
//! In memory each has its constant first, whatever the reader's order.

use super::writing::{Writer, nonzero_terms, raised, sum_text};
use crate::{
    coding::algebraic::Family,
    math::Element,
    notation::{polynomial::Powers, show, words},
    solution::{Answer, HEADLINE_BITS, Worked},
    text::{Text, Tone, digits, t},
};

/// How many terms of a polynomial or a sum are written out.
pub const SHOWN_TERMS: usize = 33;
/// A longer list of elements is too bulky to stand beside its question.
const HEADLINE_ELEMENTS: usize = 9;

/// `None` is an erasure.
pub type Word = Vec<Option<Element>>;

#[derive(Clone)]
pub struct Format {
    pub family: Family,
    pub writer: Writer,
    pub powers: Powers,
}

pub fn whole(word: &[Element]) -> Word {
    word.iter().copied().map(Some).collect()
}

impl Format {
    /// From the order in memory to the reader's, or back.
    pub fn ordered<T: Clone>(&self, word: &[T]) -> Vec<T> {
        let mut word = word.to_vec();
        if self.powers == Powers::Descending {
            word.reverse();
        }
        word
    }

    pub fn symbol(&self, symbol: Option<Element>) -> String {
        symbol.map_or("?".to_owned(), |symbol| self.writer.shown(symbol))
    }

    /// As the link holds it.
    pub fn plain(&self, word: &[Option<Element>]) -> String {
        let plain = |symbol: &Option<Element>| match symbol.map(|own| self.writer.plain(own)) {
            Some(alpha) if alpha == "a^1" => "a".to_owned(),
            other => other.unwrap_or("?".to_owned()),
        };
        let symbols: Vec<_> = self.ordered(word).iter().map(plain).collect();
        symbols.join(if self.family == Family::Bch { "" } else { " " })
    }

    /// Elements as they stand, in no order of powers.
    pub fn list(&self, elements: &[Element]) -> Text {
        let shown: Vec<_> = elements.iter().map(|&element| self.writer.shown(element)).collect();
        if shown.is_empty() { t!("algebra.none") } else { shown.join(show::separator()).into() }
    }

    pub fn shown(&self, word: &[Element]) -> Text {
        let word = self.ordered(word);
        if self.family == Family::ReedSolomon {
            return self.list(&word);
        }
        let bits: Vec<_> = word.iter().map(|&bit| bit == 1).collect();
        digits(words::grouped(&bits, if bits.len() > HEADLINE_BITS { 8 } else { HEADLINE_BITS }))
    }

    pub fn give_list(&self, work: &mut Worked, key: &'static str, elements: &[Element]) {
        let answer = Answer::new(key, elements.to_vec(), |elements| self.list(elements));
        give(work, answer, elements.len());
    }

    pub fn give_word(&self, work: &mut Worked, key: &'static str, word: &[Element], tone: Tone) {
        let shown = self.shown(word).toned(tone);
        match self.family {
            Family::ReedSolomon => {
                give(work, Answer::new(key, self.ordered(word), |_| shown), word.len())
            }
            Family::Bch => {
                let answer = Answer::new(key, self.plain(&whole(word)), |_| shown);
                give(work, answer, (word.len() * HEADLINE_ELEMENTS).div_ceil(HEADLINE_BITS))
            }
        }
    }

    /// A word as a polynomial, in the reader's order.
    pub fn word_latex(&self, word: &[Element]) -> String {
        self.writer.sum_latex(&self.ordered(&nonzero_terms(word)), SHOWN_TERMS)
    }

    /// A polynomial of the decoder, which is written from its constant up.
    pub fn latex(&self, polynomial: &[Element]) -> String {
        self.writer.sum_latex(&nonzero_terms(polynomial), SHOWN_TERMS)
    }

    /// As [`Self::latex`], with at most `most` terms, for tables and figures.
    pub fn abridged(&self, polynomial: &[Element], most: usize) -> String {
        let term = |(power, coefficient)| match (power, coefficient) {
            (0, _) => self.writer.shown(coefficient),
            (_, 1) => raised('x', power),
            _ => self.writer.shown(coefficient) + &raised('x', power),
        };
        sum_text(nonzero_terms(polynomial).into_iter().map(term), most)
    }

    pub fn polynomial(&self, polynomial: &[Element]) -> Text {
        self.abridged(polynomial, usize::MAX).into()
    }
}

/// Beside the question if so many entries fit there, or else in its working.
pub fn give(work: &mut Worked, answer: Answer, entries: usize) {
    if entries > HEADLINE_ELEMENTS {
        work.answer(answer)
    } else {
        work.give(answer)
    };
}
