//! A solution as a lecture: the problem, and then each question with its working growing line by line.

use std::ops::Range;

use super::{Answer, Block, FigurePlace, Formula, Solution, Worked, html};
use crate::text::t;

/// The rows of a table that come at one click, and the most clicks that a table takes.
const ROWS: usize = 8;
const TABLE_CLICKS: usize = 4;
/// A block of up to this many results gives one a click. Other formulas come in groups of this size.
const GROUP: usize = 4;
const ANSWERS: usize = 6;
/// No screen has room for more lines.
const MAX_LINES: usize = 12;

/// A part of a question's working. Each but the last names its block.
#[derive(Clone, Debug, PartialEq)]
pub enum Line {
    Sentence(usize),
    Formulas(usize, Range<usize>),
    Rows(usize, Range<usize>),
    Answer(usize),
    /// Some of the short answers, which close the question.
    Answers(Range<usize>),
}

/// Where the algorithm stands, so that the figure does not run ahead of the lecture.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Algorithm {
    #[default]
    AtStart,
    /// The stepper has the screen.
    Stepping,
    Finished,
}

/// What the screen shows after a click. The link's `slide` counts these.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Screen {
    /// Its place in the solution's questions. The problem has none.
    pub question: Option<usize>,
    pub figure: Option<FigurePlace>,
    pub algorithm: Algorithm,
    /// The working so far. The click brought the last line.
    pub lines: Vec<Line>,
    /// Whether the last line has a result to hold back.
    pub has_result: bool,
}

impl Screen {
    /// Where each paragraph starts in `lines`. A paragraph is a sentence and what follows from it.
    pub fn paragraphs(&self) -> Vec<usize> {
        let starts = |&at: &usize| at == 0 || matches!(self.lines[at], Line::Sentence(_));
        (0..self.lines.len()).filter(starts).collect()
    }

    fn write(&mut self, line: Line) {
        // A table turns its page in place.
        if matches!(&line, Line::Rows(_, rows) if rows.start > 0) {
            self.lines.pop();
        }
        self.lines.push(line);
        if self.lines.len() > MAX_LINES {
            // The oldest paragraph goes. If it is the only one, it keeps its sentence.
            self.lines.drain(self.paragraphs().get(1).map_or(1..2, |&second| 0..second));
        }
    }
}

fn chunks(len: usize, size: usize) -> impl Iterator<Item = Range<usize>> {
    (0..len).step_by(size).map(move |first| first..len.min(first + size))
}

fn any_result(formulas: &[Formula]) -> bool {
    formulas.iter().any(|formula| formula.result.is_some())
}

/// The screens of one question, each made from the one before.
struct Board {
    now: Screen,
    screens: Vec<Screen>,
}

impl Board {
    fn show(&mut self, has_result: bool) {
        self.screens.push(Screen { has_result, ..self.now.clone() });
    }

    fn add(&mut self, line: Line, has_result: bool) {
        self.now.write(line);
        self.show(has_result);
    }

    fn step_through(&mut self) {
        (self.now.figure, self.now.algorithm) = (Some(FigurePlace::Main), Algorithm::Finished);
        self.screens.push(Screen { algorithm: Algorithm::Stepping, ..self.now.clone() });
    }

    /// A figure takes a click unless it is on the screen already, with all that is written.
    fn turn_to(&mut self, figure: FigurePlace) {
        self.now.figure = Some(figure);
        let is_shown =
            |last: &Screen| last.figure == self.now.figure && last.lines == self.now.lines;
        if !self.now.lines.is_empty() && !self.screens.last().is_some_and(is_shown) {
            self.show(false);
        }
    }

    fn work(&mut self, section: usize, worked: &Worked, mut is_stepped: bool) {
        let mut has_results = false;
        for (block, content) in worked.blocks.iter().enumerate() {
            // The steps follow the rule, and come before the table or the answer that records them.
            if is_stepped && is_outcome(&worked.blocks[block..], block == 0) {
                is_stepped = false;
                if self.screens.last().map_or(&[][..], |last| &last.lines) != self.now.lines {
                    self.show(false);
                }
                self.step_through();
            }
            match content {
                // A sentence comes with what it introduces.
                Block::Prose(_) => match worked.blocks.get(block + 1) {
                    None | Some(Block::Prose(_)) => self.add(Line::Sentence(block), false),
                    Some(_) => self.now.write(Line::Sentence(block)),
                },
                Block::Formulas(formulas) => {
                    has_results |= any_result(formulas);
                    let size =
                        if any_result(formulas) && formulas.len() <= GROUP { 1 } else { GROUP };
                    for own in chunks(formulas.len(), size) {
                        self.add(Line::Formulas(block, own.clone()), any_result(&formulas[own]));
                    }
                }
                Block::Table(table) => chunks(table.len, ROWS)
                    .take(TABLE_CLICKS)
                    .for_each(|rows| self.add(Line::Rows(block, rows), false)),
                Block::Answer(_) => {
                    let is_told = worked.blocks[..block].last().is_some_and(is_finding);
                    self.add(Line::Answer(block), !is_told)
                }
                Block::Figures(figures) => (0..figures.len())
                    .for_each(|index| self.turn_to(FigurePlace::Working { section, block, index })),
            }
        }
        if is_stepped {
            self.step_through();
        }
        // Answers that the formulas have just found are a summary, with nothing to hold back.
        for answers in chunks(worked.answers.len(), ANSWERS) {
            self.add(Line::Answers(answers), !has_results);
        }
    }
}

/// Whether a block states results.
fn is_finding(block: &Block) -> bool {
    match block {
        Block::Formulas(formulas) => any_result(formulas),
        Block::Table(_) => true,
        _ => false,
    }
}

/// Whether the rest of a stepped question opens with what the steps will find. Its first sentence is the rule.
fn is_outcome(rest: &[Block], is_first: bool) -> bool {
    match rest {
        [Block::Prose(_), Block::Answer(_), ..] | [Block::Prose(_)] => !is_first,
        [Block::Prose(_), next, ..] => !is_first && is_finding(next),
        [Block::Formulas(_), ..] => false,
        _ => true,
    }
}

impl Solution {
    /// The problem, and the questions that lead to the `wanted` answers, or else all of them.
    pub fn deck(&self, wanted: &[&str]) -> Vec<Screen> {
        let chosen = self.leading_to(wanted);
        let is_chosen = |worked: &Worked| {
            chosen.is_empty() || chosen.iter().any(|own| std::ptr::eq(*own, worked))
        };
        let stepped = self
            .questions
            .iter()
            .position(|worked| worked.question.is_stepped && worked.is_answered());
        let main = self.main.as_ref().map(|_| FigurePlace::Main);

        let mut board = Board {
            now: Screen { figure: main.clone(), ..Screen::default() },
            screens: Vec::new(),
        };
        board.show(false);
        if chosen.is_empty() && stepped.is_none() && self.last_step() > 0 {
            board.step_through();
        }
        for (section, worked) in self
            .questions
            .iter()
            .enumerate()
            .filter(|(_, worked)| worked.is_answered() && is_chosen(worked))
        {
            let is_stepped = stepped == Some(section) && self.last_step() > 0;
            let now = Screen {
                question: Some(section),
                figure: self.first_figure(section).filter(|_| !is_stepped).or(main.clone()),
                algorithm: if stepped >= Some(section) {
                    Algorithm::AtStart
                } else {
                    Algorithm::Finished
                },
                ..Screen::default()
            };
            let mut own = Board { now, screens: Vec::new() };
            own.work(section, worked, is_stepped);
            board.screens.append(&mut own.screens);
        }
        // The figures that share the main one's panel belong to no question, and close the lecture.
        if chosen.is_empty() {
            let closing = |index| Screen {
                figure: Some(FigurePlace::Beside(index)),
                algorithm: Algorithm::Finished,
                ..Screen::default()
            };
            board.screens.extend((0..self.beside.len()).map(closing));
        }
        board.screens
    }

    /// The figure that a question opens with: its own first, or else the last of a question that it builds on.
    fn first_figure(&self, section: usize) -> Option<FigurePlace> {
        let worked = &self.questions[section];
        let is_base = |other: &Worked| {
            worked.question.after.iter().any(|base| base.key == other.question.key)
        };
        let base = self.questions.iter().enumerate().rfind(|(_, other)| is_base(other));
        let inherited = base
            .filter(|(_, base)| !base.question.is_stepped)
            .and_then(|(at, base)| base.figures_at(at).last());
        worked.figures_at(section).next().or(inherited)
    }

    /// A line of a question as HTML. If it is `held`, a question mark stands for each result.
    pub fn line_html(
        &self,
        topic: &str,
        question: usize,
        line: &Line,
        held: bool,
    ) -> Option<String> {
        let worked = self.questions.get(question)?;
        let answer = |answer: &Answer| match held {
            true => html::answer(topic, &Answer { shown: "?".into(), ..answer.clone() }),
            false => html::answer(topic, answer),
        };
        let formula = |formula: &Formula| {
            let mut formula = formula.clone();
            if let Some((_, result)) = formula.result.as_mut().filter(|_| held) {
                *result = r"\text{?}".to_owned();
            }
            formula
        };
        let block = match line {
            Line::Answers(own) => {
                let answers: String = worked.answers.get(own.clone())?.iter().map(answer).collect();
                return Some(format!(r#"<div class="answers">{answers}</div>"#));
            }
            Line::Sentence(block)
            | Line::Formulas(block, _)
            | Line::Rows(block, _)
            | Line::Answer(block) => worked.blocks.get(*block)?,
        };
        Some(match (line, block) {
            (Line::Formulas(_, own), Block::Formulas(all)) => {
                html::formulas(&all.get(own.clone())?.iter().map(formula).collect::<Vec<_>>())
            }
            (Line::Rows(_, rows), Block::Table(table)) => {
                let left = table.len.checked_sub(rows.end)?;
                let rest = (left > 0).then(|| t!("export.rows-left", count = left));
                let rows = html::table(table, rows.clone(), (table.focus)(self.last_step()));
                format!(
                    r#"<table>{rows}</table><div class="rest">{}</div>"#,
                    html::paragraphs(&rest)
                )
            }
            (_, Block::Answer(given)) => answer(given),
            (_, Block::Prose(sentence)) => html::paragraphs([sentence]),
            _ => return None,
        })
    }
}
