//! A field's text while it is read, and the runs of its tokens that the grammars work on.
//!
//! Every token is understood, or set aside with a notice that quotes it, or refused with its place.

use std::{
    cell::{OnceCell, RefCell},
    ops::{Bound, Range, RangeBounds},
};

use super::{
    Read, abridged, fix,
    lexer::{CLOSING, LITERAL, NUMERAL, OPENING, Token, lex},
};
use crate::text::{Text, t};

/// No value that anyone typed has its brackets deeper than this.
pub const MAX_DEPTH: usize = 24;

pub struct Input<'a> {
    pub text: &'a str,
    lexed: OnceCell<(String, Vec<Token>)>,
    uncommented: OnceCell<Vec<Token>>,
    /// Whether some comma is plainly a decimal mark.
    pub(super) has_decimal_comma: OnceCell<bool>,
    notices: RefCell<Vec<Text>>,
}

impl<'a> Input<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            lexed: OnceCell::new(),
            uncommented: OnceCell::new(),
            has_decimal_comma: OnceCell::new(),
            notices: RefCell::default(),
        }
    }

    fn lexed(&self) -> &(String, Vec<Token>) {
        self.lexed.get_or_init(|| lex(self.text))
    }

    /// Every token, for values in which any character may be a name.
    pub fn all(&self) -> Run<'_> {
        let tokens = &self.lexed().1;
        Run { input: self, all: tokens, start: 0, end: tokens.len() }
    }

    /// The tokens without the comments of source code, which are set aside.
    pub fn value(&self) -> Read<Run<'_>> {
        let all = self.all();
        if let Some((at, _)) = all.depths().find(|&(_, depth)| depth > MAX_DEPTH) {
            return Err(t!("read.deep", text = all.slice(at..).quote(), limit = MAX_DEPTH));
        }
        let tokens = self.uncommented.get_or_init(|| all.without_comments());
        Ok(Run { all: tokens, end: tokens.len(), ..all })
    }

    /// The first few notices tell the story.
    pub(super) fn takes_notices(&self) -> bool {
        self.notices.borrow().len() < 8
    }

    pub fn notice(&self, notice: Text) {
        if self.takes_notices() && !self.notices.borrow().contains(&notice) {
            self.notices.borrow_mut().push(notice);
        }
    }

    pub fn take_notices(&self) -> Vec<Text> {
        self.notices.take()
    }

    /// The text with each of these places, in order, replaced.
    pub fn replaced(&self, places: impl IntoIterator<Item = Range<usize>>, with: &str) -> String {
        let (mut text, mut done) = (String::new(), 0);
        for place in places {
            text.extend([&self.text[done..place.start], with]);
            done = place.end;
        }
        text + &self.text[done..]
    }
}

/// Some tokens in a row.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub input: &'a Input<'a>,
    all: &'a [Token],
    start: usize,
    end: usize,
}

impl<'a> Run<'a> {
    pub fn tokens(self) -> &'a [Token] {
        &self.all[self.start..self.end]
    }

    pub fn len(self) -> usize {
        self.end - self.start
    }

    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// The sign of a token, or a null character where there is none.
    pub fn sign(self, at: usize) -> char {
        self.tokens().get(at).map_or('\0', |token| token.sign)
    }

    pub fn last(self) -> char {
        self.sign(self.len().wrapping_sub(1))
    }

    pub fn signs(self) -> impl Iterator<Item = char> + Clone + 'a {
        self.tokens().iter().map(|token| token.sign)
    }

    pub fn has(self, signs: &str) -> bool {
        self.signs().any(|sign| signs.contains(sign))
    }

    pub fn is(self, signs: &str) -> bool {
        self.signs().eq(signs.chars())
    }

    /// Whether there is a token here with no space before it.
    pub fn is_tight(self, at: usize) -> bool {
        self.tokens().get(at).is_some_and(|token| !token.spaced)
    }

    /// Whether this is a comma between two numerals, with no space.
    pub fn is_tight_comma(self, at: usize) -> bool {
        [at.wrapping_sub(1), at, at.wrapping_add(1)].map(|at| self.sign(at))
            == [NUMERAL, ',', NUMERAL]
            && self.is_tight(at)
            && self.is_tight(at + 1)
    }

    pub fn slice(self, range: impl RangeBounds<usize>) -> Self {
        let bound = |bound: Bound<&usize>, end: usize, beyond: usize| match bound {
            Bound::Unbounded => end,
            Bound::Included(at) => (self.start + at + beyond).min(self.end),
            Bound::Excluded(at) => (self.start + at).min(self.end),
        };
        let start = bound(range.start_bound(), self.start, 0);
        Self { start, end: bound(range.end_bound(), self.end, 1).max(start), ..self }
    }

    /// From the start of this run to the end of a later one.
    pub fn through(self, later: Self) -> Self {
        Self { end: later.end, ..self }
    }

    /// The tokens that lie within these bytes of what was typed.
    pub fn within(self, place: Range<usize>) -> Self {
        let count = |before: &dyn Fn(&Token) -> bool| self.tokens().partition_point(before);
        self.slice(
            count(&|token| token.place.start < place.start)..count(&|token| {
                token.place.end <= place.end
            }),
        )
    }

    pub fn trim_end(mut self, signs: &str) -> Self {
        while signs.contains(self.last()) {
            self.end -= 1;
        }
        self
    }

    pub fn trim(mut self, signs: &str) -> Self {
        while signs.contains(self.sign(0)) {
            self.start += 1;
        }
        self.trim_end(signs)
    }

    /// Takes these signs off the front, if they stand there with no space among them.
    pub fn eat(&mut self, signs: &str) -> bool {
        let found = signs
            .chars()
            .enumerate()
            .all(|(at, sign)| self.sign(at) == sign && (at == 0 || self.is_tight(at)));
        self.start += if found { signs.chars().count() } else { 0 };
        found
    }

    /// Takes the numeral at the front, if it is only digits.
    pub fn eat_count(&mut self) -> Option<usize> {
        let count = self.digits(0)?.trim_end_matches('.').parse().ok()?;
        self.start += 1;
        Some(count)
    }

    /// The characters of a numeral or a literal.
    pub fn digits(self, at: usize) -> Option<&'a str> {
        let token =
            self.tokens().get(at).filter(|token| matches!(token.sign, NUMERAL | LITERAL))?;
        Some(&self.input.lexed().0[token.folded.clone()])
    }

    /// In usual characters, with no spaces.
    pub fn spelt(self) -> String {
        (0..self.len()).fold(String::new(), |mut text, at| {
            match self.digits(at) {
                Some(digits) => text += digits,
                None => text.push(self.sign(at)),
            }
            text
        })
    }

    /// Each token's index, and how many brackets enclose it. A bracket does not enclose itself.
    fn depths(self) -> impl Iterator<Item = (usize, usize)> + 'a {
        self.signs().enumerate().scan(0usize, |depth, (at, sign)| {
            let own = depth.saturating_sub(CLOSING.contains(sign).into());
            *depth = own + usize::from(OPENING.contains(sign));
            Some((at, own))
        })
    }

    /// The indices of the tokens outside all brackets, the outermost brackets among them.
    pub fn outer(self) -> impl Iterator<Item = usize> + 'a {
        self.depths().filter(|&(_, depth)| depth == 0).map(|(at, _)| at)
    }

    /// The index of the bracket that closes the one at `at`.
    pub fn closing(self, at: usize) -> Option<usize> {
        OPENING
            .contains(self.sign(at))
            .then(|| self.slice(at..).outer().nth(1))
            .flatten()
            .map(|length| at + length)
    }

    /// What stands inside the brackets that enclose the whole run.
    pub fn inside(self) -> Option<Self> {
        self.closing(0).filter(|end| end + 1 == self.len()).map(|end| self.slice(1..end))
    }

    /// The parts between the tokens at these indices.
    pub fn cut(self, at: impl IntoIterator<Item = usize>) -> Vec<Self> {
        let ends = at.into_iter().chain([self.len()]);
        ends.scan(0, |start, end| Some(self.slice(std::mem::replace(start, end + 1)..end)))
            .collect()
    }

    /// The parts between these signs, where they stand outside all brackets.
    pub fn split(self, signs: &str) -> Vec<Self> {
        self.cut(self.outer().filter(|&at| signs.contains(self.sign(at))))
    }

    pub fn lines(self) -> Vec<Self> {
        self.cut((0..self.len()).filter(|&at| self.sign(at) == '\n'))
    }

    /// The parts between spaces, bars, quotes and these signs, outside all brackets.
    pub fn pieces(self, signs: &str) -> Vec<Self> {
        let (mut pieces, mut start) = (Vec::new(), 0);
        for at in self.outer().filter(|&at| !CLOSING.contains(self.sign(at))).chain([self.len()]) {
            let groups_digits = self.sign(at + 1) == NUMERAL
                && self.sign(at.wrapping_sub(1)) == NUMERAL
                && self.is_tight(at);
            let sign = self.sign(at);
            let is_gap = "|\"\n\t".contains(sign)
                || signs.contains(sign)
                || (sign == '\'' && !groups_digits);
            if is_gap || !self.is_tight(at) {
                pieces.extend((start < at).then(|| self.slice(start..at)));
                start = at + usize::from(is_gap);
            }
        }
        pieces
    }

    pub fn place(self) -> Range<usize> {
        self.tokens()
            .first()
            .zip(self.tokens().last())
            .map_or(0..0, |(first, last)| first.place.start..last.place.end)
    }

    pub fn typed(self) -> &'a str {
        &self.input.text[self.place()]
    }

    /// What was typed, to stand in a sentence. In a refusal it marks its place.
    pub fn quote(self) -> Text {
        Text::Quote(abridged(self.typed(), 24), self.place())
    }

    /// Leaves these tokens out, and says so.
    pub fn set_aside(self, what: Text) {
        if !self.is_empty() {
            self.input.notice(t!("read.aside", what = what, text = self.quote()));
        }
    }

    /// Names both readings, each as a button that puts it in the field.
    pub fn ambiguous(self, readings: [String; 2]) -> Text {
        let [first, second] = readings.map(|reading| fix(super::quote(reading.trim()), reading));
        t!("read.ambiguous", text = self.quote(), first = first, second = second)
    }

    fn without_comments(self) -> Vec<Token> {
        let mut kept = Vec::new();
        for line in self.lines() {
            // After a number and before none, `%` is a percentage.
            let starts = |&at: &usize| {
                let is_apart = at == 0 || !line.is_tight(at) || ";])".contains(line.sign(at - 1));
                let is_worded = line.sign(at + 1).is_alphabetic();
                is_apart
                    && match line.sign(at) {
                        '#' => is_worded || !line.is_tight(at + 1),
                        sign => sign == '%' && (is_worded || at == 0),
                    }
            };
            let end = (0..line.len()).find(starts).unwrap_or(line.len());
            line.slice(end..).set_aside(t!("read.aside.comment"));
            // Sage rules off the blocks of a matrix.
            if line.typed().starts_with("[---")
                && line.slice(1..).trim("-+").is("]")
                && line.len() < self.len()
            {
                line.set_aside(t!("read.aside.row"));
                continue;
            }
            // MATLAB's three dots carry a row on to the next line.
            let goes_on = line.sign(end.wrapping_sub(1)) == '…' && line.end < self.end;
            kept.extend_from_slice(line.slice(..end - usize::from(goes_on)).tokens());
            kept.extend(
                self.all
                    .get(line.end)
                    .map(|end| Token { sign: if goes_on { '|' } else { '\n' }, ..end.clone() }),
            );
        }
        kept
    }
}
