//! Showing one answer and its working, while others are still to be found.

use serde_json::Value;

use super::{Exercise, leaves};
use crate::{
    notation::{show, tex},
    solution::{Answer, Block, Formula},
    text::{Text, digits},
};

/// A value of fewer characters, such as 2 or 101, turns up anywhere by chance.
const TELLING: usize = 4;
/// The rows of a table that a step shows.
pub const STEP_ROWS: usize = 32;

pub struct Step {
    pub title: Text,
    /// They end with the answer.
    pub blocks: Vec<Block>,
    /// Whether nothing had to be held back.
    pub is_whole: bool,
}

/// The numbers and words of plain text or LaTeX, which are the same for a value in either.
fn terms(text: &str) -> Vec<String> {
    let signs: Vec<char> = tex::untoned(text).replace("{,}", ",").chars().collect();
    let is_digit = |at: usize| signs.get(at).is_some_and(char::is_ascii_digit);
    let in_number = |at: usize| {
        is_digit(at)
            || (".,".contains(signs[at]) && is_digit(at.wrapping_sub(1)) && is_digit(at + 1))
    };
    let kind = |&at: &usize| (in_number(at), signs[at].is_alphabetic());
    let places: Vec<usize> = (0..signs.len()).collect();
    let is_term = |run: &&[usize]| match kind(&run[0]) {
        (_, true) => signs.get(run[0].wrapping_sub(1)) != Some(&'\\'),
        (is_number, _) => is_number,
    };
    let runs = places.chunk_by(|a, b| kind(a) == kind(b)).filter(is_term);
    runs.map(|run| run.iter().map(|&at| signs[at]).collect()).collect()
}

/// The ways in which some answers may stand in the working.
struct Spellings(Vec<Vec<String>>);

impl Spellings {
    fn of<'a>(answers: impl IntoIterator<Item = &'a Answer>) -> Self {
        let spell = |answer: &Answer| match &answer.json {
            Value::Bool(_) => Vec::new(),
            Value::String(word) => vec![answer.shown.plain(), word.clone()],
            other => (other.as_f64().map(|value| show::number(value).shown).into_iter())
                .chain([answer.shown.plain()])
                .collect(),
        };
        let all = answers.into_iter().flat_map(spell).map(|text| terms(&text));
        Self(all.filter(|terms| !terms.is_empty()).collect())
    }

    fn telling(mut self) -> Self {
        self.0.retain(|terms| terms.concat().len() >= TELLING);
        self
    }

    fn occur_in(&self, text: &str) -> bool {
        let terms = terms(text);
        self.0.iter().any(|spelling| terms.windows(spelling.len()).any(|run| run == spelling))
    }
}

/// Whether a step of a formula is in letters, and not yet in this problem's numbers.
fn is_symbolic(latex: &str) -> bool {
    let is_variable = |term: &String| term.len() == 1 && term.starts_with(char::is_alphabetic);
    !latex.contains(r"\text{") && terms(latex).iter().any(is_variable)
}

/// The line without its numbers, if it ends in the answer and in no other.
fn bare_line(line: &Formula, answer: &Spellings, others: &Spellings) -> Option<Formula> {
    let result = line.result.as_ref().map(|(_, result)| result)?;
    let steps = line.steps.iter().take(1).filter(|(_, step)| is_symbolic(step));
    (answer.occur_in(result) && !others.occur_in(result))
        .then(|| Formula { steps: steps.cloned().collect(), ..line.clone() })
}

/// An answer with every entry, where the page cuts its list short or only sums it up.
pub fn in_full(answer: &Answer) -> Answer {
    let (entries, shown) = (leaves(&answer.json), answer.shown.plain());
    let entry = |value: &Value| match (value.as_f64(), value.as_str()) {
        (Some(number), _) => show::number(number).into(),
        (_, Some(word)) => digits(word),
        _ => {
            let [re, im] = [0, 1].map(|part| value[part].as_f64().unwrap_or_default());
            show::complex(num_complex::Complex64::new(re, im)).into()
        }
    };
    let all: Vec<Text> = match &answer.json {
        Value::Array(list) if matches!(&answer.shown, Text::Message(key, _) if key == "app.list-cut") => {
            list.iter().map(entry).collect()
        }
        Value::Object(table)
            if entries
                .iter()
                .filter_map(|word| word.as_str())
                .any(|word| !shown.contains(word)) =>
        {
            let pair = |(name, value)| Text::join([digits(name), entry(value)], "\u{a0}→\u{a0}");
            table.iter().map(pair).collect()
        }
        _ => return answer.clone(),
    };
    Answer { shown: Text::join(all, show::separator()), ..answer.clone() }
}

impl Exercise {
    fn answers<'a>(&'a self, keys: &'a [&str]) -> impl Iterator<Item = &'a Answer> {
        keys.iter().filter_map(|key| self.answer(key))
    }

    /// The working of one answer, without those of the `open` keys.
    ///
    /// A question's working is full of its other results and of those that it builds on, so while one
    /// of these is open, the step is just the answer's own formula. Otherwise it lacks only the blocks that
    /// quote an open answer, and the figures, which may show anything.
    pub fn step(&self, key: &str, open: &[&str]) -> Option<Step> {
        let (answer, worked) = (self.answer(key)?, self.solution.finder(key)?);
        let open: Vec<&str> = open.iter().copied().filter(|&other| other != key).collect();
        let is_used = (self.solution.leading_to(&[key]).iter())
            .any(|earlier| earlier.all_answers().any(|used| open.contains(&used.key)));
        let secrets = Spellings::of(self.answers(&open)).telling();
        let is_safe = |text: &Text| !secrets.occur_in(&text.plain());
        let (own, siblings) = (
            Spellings::of([answer]),
            Spellings::of(worked.all_answers().filter(|other| open.contains(&other.key))),
        );
        let shown = |block: &Block| match block {
            Block::Formulas(lines) if is_used => {
                let lines = lines.iter().filter_map(|line| bare_line(line, &own, &siblings));
                let lines: Vec<_> = lines.filter(|line| !secrets.occur_in(&line.latex())).collect();
                (!lines.is_empty()).then_some(Block::Formulas(lines))
            }
            _ => (!is_used
                && match block {
                    Block::Prose(prose) => is_safe(prose),
                    Block::Formulas(lines) => {
                        !lines.iter().any(|line| secrets.occur_in(&line.latex()))
                    }
                    Block::Answer(other) => is_safe(&other.shown) || other.key == key,
                    Block::Table(table) => (0..table.len.min(STEP_ROWS))
                        .all(|row| is_safe(&Text::join((table.row)(row).cells, " "))),
                    Block::Figures(_) => open.is_empty(),
                })
            .then(|| block.clone()),
        };
        let mut blocks: Vec<Block> = worked.blocks.iter().filter_map(shown).collect();
        let is_whole = !is_used && blocks.len() == worked.blocks.len();
        blocks.retain(|block| !matches!(block, Block::Answer(other) if other.key == key));
        blocks.push(Block::Answer(in_full(answer)));
        Some(Step { title: worked.question.title(), blocks, is_whole })
    }

    /// The solution's notices, but for those that quote the answer of an `open` key.
    pub fn notices(&self, open: &[&str]) -> Vec<&Text> {
        let secrets = Spellings::of(self.answers(open));
        self.solution.notices.iter().filter(|notice| !secrets.occur_in(&notice.plain())).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_has_the_same_terms_in_latex_and_in_plain_text() {
        assert_eq!(terms(r"\frac{3{,}5\,\text{MHz}}{2}."), ["3,5", "MHz", "2"]);
        assert_eq!(terms("3,5\u{a0}MHz, 2."), ["3,5", "MHz", "2"]);
    }
}
