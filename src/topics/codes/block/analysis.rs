//! A problem with everything worked out that several parts of the page need.

use std::rc::Rc;

use num_bigint::BigUint;

use super::{
    LEADERS, RECEIVED,
    problem::{Problem, Source},
};
use crate::{
    coding::{BlockCode, Erasures, Filling, SyndromeTable},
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
    /// With 0 for each erasure.
    pub received: Vec<Symbol>,
    pub syndrome: Vec<Symbol>,
    pub erased: Option<Erased>,
    /// Left out where both the table and the list of codewords are too long, or erasures cannot be filled.
    pub correction: Option<Correction>,
}

/// The erasures of one word.
pub struct Erased {
    pub solved: Erasures,
    /// The errors t that the code is sure to correct beside them, with 2t + e < d. It is `None`
    /// where they are out of reach of a search.
    pub corrects: Option<usize>,
}

impl Decoding {
    pub fn is_erased(&self, position: usize) -> bool {
        self.erased.as_ref().is_some_and(|erased| erased.solved.places.contains(&position))
    }

    /// The word with `None` for each erasure.
    pub fn arrived(&self) -> Vec<Option<Symbol>> {
        (0..self.received.len())
            .map(|at| (!self.is_erased(at)).then_some(self.received[at]))
            .collect()
    }

    /// The errors among the symbols that arrived, if `codeword` was sent.
    pub fn errors(&self, code: &BlockCode, codeword: &[Symbol]) -> Vec<Symbol> {
        let mut errors = code.field().difference(&self.received, codeword);
        self.erased.iter().flat_map(|erased| &erased.solved.places).for_each(|&at| errors[at] = 0);
        errors
    }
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

/// Solves for the erasures of one of `words` such words, and gives its codeword if that is sure.
fn fill(
    code: &BlockCode,
    arrived: &[Option<Symbol>],
    distance: Option<usize>,
    words: usize,
) -> (Erased, Option<Vec<Symbol>>) {
    let solved = code.solve_erasures(arrived);
    let mut corrects =
        distance.map(|distance| distance.saturating_sub(solved.places.len() + 1) / 2);
    let codeword = match (&solved.filling, corrects) {
        (Filling::Unique(codeword), _) => Some(codeword.clone()),
        (Filling::Contradictory, Some(most @ 1..)) => {
            let nearest = code.nearest_around(arrived, words);
            corrects = nearest.is_some().then_some(most);
            nearest.filter(|codeword| {
                let pairs = arrived.iter().zip(codeword);
                pairs.filter(|(got, sent)| got.is_some_and(|got| got != **sent)).count() <= most
            })
        }
        _ => None,
    };
    (Erased { solved, corrects }, codeword)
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
        let weights = code.weights().ok();
        let distance = weights.as_deref().map(BlockCode::least_weight);
        let erased_words = problem.received.iter().filter(|word| word.contains(&None)).count();
        let decode = |arrived: &Vec<Option<Symbol>>| {
            let received: Vec<Symbol> = arrived.iter().map(|symbol| symbol.unwrap_or(0)).collect();
            let (erased, codeword) = match &table {
                _ if arrived.contains(&None) => {
                    let (erased, codeword) = fill(code, arrived, distance, erased_words);
                    (Some(erased), codeword)
                }
                Some(table) => (None, Some(table.correct(&received))),
                None => (None, code.nearest_codeword(&received, *ties).ok()),
            };
            let word =
                Decoding { syndrome: code.syndrome(&received), received, erased, correction: None };
            let correction = codeword.map(|codeword| Correction {
                error: word.errors(code, &codeword),
                message: code.message_of(&codeword),
                codeword,
            });
            Decoding { correction, ..word }
        };
        let sent = problem.message.as_ref().map(|message| code.encode(message));
        let clean =
            [(0..code.n()).map(|at| Some(sent.as_ref().map_or(0, |sent| sent[at]))).collect()];
        let arrived = if found == 0 { &clean[..] } else { &problem.received };
        let decodings = arrived.iter().map(decode).collect();
        Ok(Self { weights, table, sent, decodings, leaders_fit, problem })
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

    /// The row of the syndrome table that the shown word falls in, unless it has erasures.
    pub fn shown_row(&self) -> Option<usize> {
        let table = self.table.as_ref().filter(|_| self.shown().erased.is_none())?;
        Some(table.row_of(&self.shown().received))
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

    /// A received word, with its erasures.
    pub fn arrived(&self, word: &Decoding) -> Text {
        digits(words::plain_with_erasures(self.code().field(), word.arrived()))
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
        let mut answers = Vec::new();
        if self.decodings.iter().all(|word| word.erased.is_none()) {
            answers.push(
                self.words_answer("syndromes", self.decodings.iter().map(|word| &word.syndrome)),
            );
        }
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
        match self.decodings.iter().find(|word| word.erased.is_none()) {
            Some(Decoding { correction: None, .. }) => notices.push(t!("block.notice.no-decoder")),
            Some(_) if self.table.is_none() => notices.push(t!("block.notice.no-table")),
            _ => {}
        }
        notices
    }
}
