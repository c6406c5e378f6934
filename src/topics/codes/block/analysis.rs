//! A problem with everything worked out that several parts of the page need.

use std::rc::Rc;

use num_bigint::BigUint;

use super::{
    LEADERS, RECEIVED,
    problem::{Problem, Source},
};
use crate::{
    coding::{BlockCode, SyndromeTable},
    link::Edit,
    math::{Matrix, Side, Symbol},
    notation::{tex, words},
    page::{
        Refusal,
        memo::{Last, memoized},
    },
    solution::Answer,
    text::{Text, Tone, digits, t},
    topics::codes::fields::dropped_rows,
};

/// The most codewords that a table pages through.
const MAX_CODEWORDS: usize = 1 << 20;

thread_local!(static TABLE: Last<(Matrix, Side), Option<Rc<SyndromeTable>>> = Last::default());

/// What the decoder makes of one word.
pub struct Decoding {
    pub received: Vec<Symbol>,
    pub syndrome: Vec<Symbol>,
    /// Left out where both the table and the list of codewords are too long.
    pub correction: Option<Correction>,
}

pub struct Correction {
    pub error: Vec<Symbol>,
    pub codeword: Vec<Symbol>,
    pub message: Vec<Symbol>,
}

pub struct Analysis {
    pub problem: Problem,
    pub weights: Option<Vec<BigUint>>,
    pub table: Option<Rc<SyndromeTable>>,
    /// The codeword of the message.
    pub sent: Option<Vec<Symbol>>,
    /// One for each received word. With none, the sent word or else zero arrives clean.
    pub decodings: Vec<Decoding>,
    /// Whether every leader picked by hand is a lightest pattern of this code.
    leaders_fit: bool,
}

impl Analysis {
    pub fn new(problem: Problem) -> Result<Self, Refusal> {
        let Problem { code, ties, .. } = &problem;
        let mut table = memoized(&TABLE, (code.parity_check().clone(), *ties), || {
            SyndromeTable::new(code, *ties).ok().map(Rc::new)
        });
        let (found, limit) = (problem.received.len(), code.max_decodable_words());
        if table.is_none() && (1..found).contains(&limit) {
            return Err(Refusal::at(
                RECEIVED,
                t!("read.too-many-words", found = found, limit = limit),
            ));
        }
        let mut leaders_fit = problem.leaders.is_some();
        for pattern in problem.leaders.iter().flatten() {
            leaders_fit &= table.as_mut().is_some_and(|table| Rc::make_mut(table).choose(pattern));
        }
        let decode = |received: &Vec<Symbol>| {
            let codeword = match &table {
                Some(table) => Some(table.correct(received)),
                None => code.nearest_codeword(received, *ties).ok(),
            };
            let correction = codeword.map(|codeword| Correction {
                error: code.field().difference(received, &codeword),
                message: code.message_of(&codeword),
                codeword,
            });
            Decoding { received: received.clone(), syndrome: code.syndrome(received), correction }
        };
        let sent = problem.message.as_ref().map(|message| code.encode(message));
        let clean = [sent.clone().unwrap_or_else(|| vec![0; code.n()])];
        let arrived = if found == 0 { &clean[..] } else { &problem.received };
        let decodings = arrived.iter().map(decode).collect();
        Ok(Self { weights: code.weights().ok(), table, sent, decodings, leaders_fit, problem })
    }

    pub fn code(&self) -> &BlockCode {
        &self.problem.code
    }

    pub fn q(&self) -> u32 {
        self.code().field().order()
    }

    pub fn distance(&self) -> Option<usize> {
        self.weights.as_deref().map(BlockCode::least_weight)
    }

    pub fn corrects(&self) -> Option<usize> {
        self.distance().map(|distance| (distance - 1) / 2)
    }

    /// The word of the main figure.
    pub fn shown(&self) -> &Decoding {
        &self.decodings[self.problem.shown]
    }

    /// The row of the syndrome table that the shown word falls in.
    pub fn shown_row(&self) -> Option<usize> {
        self.table.as_ref().map(|table| table.row_of(&self.shown().received))
    }

    /// qᵏ, if the codewords are few enough to page through.
    pub fn codeword_count(&self) -> Option<usize> {
        self.code().field().count_words(self.code().k(), MAX_CODEWORDS)
    }

    pub fn message_at(&self, index: usize) -> Vec<Symbol> {
        self.code().field().word_at(index, self.code().k())
    }

    pub fn codeword_at(&self, index: usize) -> Vec<Symbol> {
        self.code().encode(&self.message_at(index))
    }

    /// The number by which the page calls a position.
    pub fn number(&self, position: usize) -> usize {
        position + self.problem.given.origin
    }

    pub fn plain(&self, word: &[Symbol]) -> String {
        words::plain(self.code().field(), word)
    }

    /// A code with k = n has a syndrome of no symbols, which shows as a dash.
    pub fn word(&self, word: &[Symbol]) -> Text {
        if word.is_empty() { "–".into() } else { digits(self.plain(word)) }
    }

    pub fn tex(&self, word: &[Symbol]) -> String {
        // As text, a spaced word is one element on the page and not one for each symbol.
        match self.plain(word) {
            spaced if spaced.contains(' ') => format!(r"\text{{{spaced}}}"),
            packed => packed,
        }
    }

    /// The sum of `name(index)`, each times its factor.
    pub fn combination(&self, factors: &[Symbol], name: impl Fn(usize) -> String) -> String {
        let used = factors.iter().enumerate().filter(|&(_, &factor)| factor != 0);
        let term = |(index, &factor): (usize, &Symbol)| match (factor, name(index)) {
            (1, name) => name,
            (_, name) if !name.starts_with(char::is_alphabetic) => format!(r"{factor}\cdot{name}"),
            (_, name) => format!("{factor}{name}"),
        };
        tex::sum(used.map(term), usize::MAX)
    }

    pub fn words_answer<'a>(
        &self,
        key: &'static str,
        list: impl IntoIterator<Item = &'a Vec<Symbol>>,
    ) -> Answer {
        Answer::list(
            key,
            list.into_iter().map(|word| self.plain(word)).collect(),
            |word: &String| {
                if word.is_empty() { self.word(&[]) } else { digits(word) }
            },
        )
    }

    pub fn decoding_answers(&self) -> Vec<Answer> {
        let mut answers =
            vec![self.words_answer("syndromes", self.decodings.iter().map(|word| &word.syndrome))];
        let corrections: Option<Vec<_>> =
            self.decodings.iter().map(|word| word.correction.as_ref()).collect();
        if let Some(found) = corrections {
            answers.extend([
                self.words_answer("corrected", found.iter().map(|word| &word.codeword))
                    .toned(Tone::Decided),
                self.words_answer("decoded", found.iter().map(|word| &word.message))
                    .toned(Tone::Decided),
            ]);
        }
        answers
    }

    pub fn notices(&self) -> Vec<Text> {
        let (given, mut notices) = (&self.problem.given, Vec::new());
        if given.source != Source::Codewords {
            notices.extend(dropped_rows(&given.matrix));
        }
        if !self.leaders_fit {
            let forget = t!("block.table.forget").button(Edit::set(LEADERS, ""));
            notices.push(t!("block.notice.stale-leaders", forget = forget));
        }
        if self.weights.is_none() {
            notices.push(t!("block.notice.no-weights"));
        }
        if self.shown().correction.is_none() {
            notices.push(t!("block.notice.no-decoder"));
        } else if self.table.is_none() {
            notices.push(t!("block.notice.no-table"));
        }
        notices
    }
}
