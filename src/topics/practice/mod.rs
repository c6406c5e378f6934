//! Any problem as an exercise: its statement, its questions, and the marking of a guess.

mod dice;
mod marking;
mod numbers;
#[cfg(test)]
mod tests;

use std::rc::Rc;

pub use dice::{Dice, Level};
pub use marking::{Mark, Verdict, by_shape, entries};

use super::{Field, Form, Topic};
use crate::{
    link::{Edit, Link},
    notation::{self, show, tex},
    solution::{Answer, Block, Section, Solution},
    text::{Text, digits, math, t},
};

/// An answer with more entries or characters than this is a long table, and is not asked.
const MAX_ENTRIES: usize = 64;
const MAX_CHARACTERS: usize = 400;
const MAX_DRAWS: usize = 1000;

/// What a topic adds for practice. Its statement is in the catalogue: `<topic>.given`, and then
/// `<topic>.given.<field>` for each field, or `<topic>.given.<field>.<value>` for a choice.
pub struct Practice {
    /// The fields of a problem that can be worked by hand, or `None` to draw again.
    pub draw: fn(&mut Dice) -> Option<Edit>,
    /// The answers to ask for, in order, each with the title of the section that works it out.
    /// `<topic>.clue.<key>` is its hint, and `<topic>.ask.<key>` says how to type it.
    pub questions: &'static [(&'static str, &'static str)],
    /// Choices on which courses differ.
    pub conventions: &'static [&'static str],
    /// Choices that are easily overlooked. `<topic>.slip.<field>` tells the student so.
    pub slips: &'static [&'static str],
    /// Marks the answers that have equivalents or typical mistakes, and leaves the rest alone.
    pub judge: fn(&mut Form, &Answer, &str) -> Option<Mark>,
    pub drill: fn(&mut Form) -> Option<Drill>,
}

impl Practice {
    /// For a topic to fill in.
    pub const PLAIN: Self = Self {
        draw: |_| None,
        questions: &[],
        conventions: &[],
        slips: &[],
        judge: |_, _, _| None,
        drill: |_| None,
    };
}

/// An algorithm for the student to carry out, one decision at a time.
#[derive(Clone)]
pub struct Drill {
    pub title: Text,
    pub len: usize,
    pub decision: Rc<dyn Fn(usize) -> Decision>,
}

pub struct Decision {
    pub prompt: Text,
    /// The step of the main figure that shows the state before, unless that would give too much away.
    pub step: Option<usize>,
    /// What the page itself decided, as it would be typed.
    pub own: String,
    pub mark: Box<dyn Fn(&str) -> Mark>,
}

pub struct Exercise {
    pub topic: &'static Topic,
    pub practice: &'static Practice,
    link: Link,
    pub solution: Solution,
    pub statement: Text,
}

impl Topic {
    /// A problem of this level that solves with no remarks. The same seed gives the same one.
    pub fn draw(&'static self, seed: u64, level: Level) -> Option<Edit> {
        let (draw, mut dice) = (self.practice?.draw, Dice::new(seed, level));
        (0..MAX_DRAWS).filter_map(|_| draw(&mut dice)).find_map(|mut edit| {
            edit.0.retain(|(_, text)| !text.is_empty());
            let link = Link { topic: self.name.to_owned(), fields: edit.0.clone() };
            self.work(&link)
                .result
                .is_ok_and(|solution| solution.notices.is_empty())
                .then_some(edit)
        })
    }
}

impl Exercise {
    pub fn new(topic: &'static Topic, link: &Link) -> Option<Self> {
        let (practice, outcome) = (topic.practice?, topic.work(link));
        let mut link = link.clone();
        link.apply(&outcome.plain);
        let given = topic.fields.iter().filter_map(|field| {
            let text = link.get(field.name).unwrap_or_default();
            match field.options() {
                [] if text.is_empty() => None,
                [] => Text::of_topic(topic.name, &format!("given.{}", field.name)),
                options => Text::of_topic(
                    topic.name,
                    &format!(
                        "given.{}.{}",
                        field.name,
                        options[notation::choice(text, options).unwrap_or(0)]
                    ),
                ),
            }
            .map(|sentence| sentence.with("value", stated(field, text, &outcome.units)))
        });
        let statement = Text::join([topic.text("given")].into_iter().chain(given), " ");
        Some(Self { topic, practice, solution: outcome.result.ok()?, statement, link })
    }

    /// Every answer that the problem determines, but for long tables and what the statement gives.
    pub fn questions(&self) -> Vec<&Answer> {
        let is_short = |answer: &&Answer| {
            let parts = marking::leaves(&answer.json);
            let characters: usize =
                parts.iter().map(|part| part.as_str().map_or(1, str::len)).sum();
            parts.len() <= MAX_ENTRIES * if answer.json[0].is_array() { 2 } else { 1 }
                && (1..=MAX_CHARACTERS).contains(&characters)
        };
        let is_given = |key: &str| {
            self.topic.has_field(key) && self.link.get(key).is_some_and(|text| !text.is_empty())
        };
        let keys =
            self.practice.questions.iter().map(|question| question.0).filter(|key| !is_given(key));
        keys.filter_map(|key| self.solution.all_answers().find(|answer| answer.key == key))
            .filter(is_short)
            .collect()
    }

    /// The section of the working that finds an answer.
    pub fn section(&self, key: &str) -> Option<&Section> {
        let title = self.practice.questions.iter().find(|question| question.0 == key)?.1;
        let is_named =
            |section: &&Section| matches!(&section.title, Text::Message(own, _) if own == title);
        let holds = |section: &&Section| {
            section
                .blocks
                .iter()
                .any(|block| matches!(block, Block::Answer(answer) if answer.key == key))
        };
        let sections = || self.solution.working.iter();
        sections().find(is_named).or(sections().find(holds)).or(sections().next_back())
    }

    pub fn drill(&self) -> Option<Drill> {
        (self.practice.drill)(&mut Form::new(self.topic, &self.link)).filter(|drill| drill.len > 0)
    }

    fn mark_as_set(&self, key: &str, typed: &str) -> Option<Mark> {
        let answer = self.solution.all_answers().find(|answer| answer.key == key)?;
        Some(
            (self.practice.judge)(&mut Form::new(self.topic, &self.link), answer, typed)
                .unwrap_or_else(|| by_shape(answer, typed)),
        )
    }

    /// Whether the guess would be right if some choices were otherwise.
    fn would_be_right(
        &self,
        changes: &[(&'static Field, &'static str)],
        key: &str,
        typed: &str,
    ) -> bool {
        let mut link = self.link.clone();
        changes.iter().for_each(|(field, value)| link.set(field.name, value));
        Self::new(self.topic, &link)
            .and_then(|other| other.mark_as_set(key, typed))
            .is_some_and(|mark| mark.verdict == Verdict::Right)
    }

    pub fn mark(&self, key: &str, typed: &str) -> Mark {
        let mark = self.mark_as_set(key, typed).unwrap_or(Mark::wrong(t!("practice.wrong")));
        if mark.verdict != Verdict::Wrong {
            return mark;
        }
        let others = |names: &[&str]| -> Vec<(&'static Field, &'static str)> {
            let fields = self.topic.fields.iter().filter(|field| names.contains(&field.name));
            let all =
                fields.flat_map(|field| field.options().iter().map(move |&value| (field, value)));
            all.filter(|(field, value)| {
                self.link.get(field.name).unwrap_or(field.options()[0]) != *value
            })
            .collect()
        };
        let conventions = others(self.practice.conventions);
        let pairs = conventions.iter().flat_map(|&a| {
            conventions.iter().filter(move |b| a.0.name < b.0.name).map(move |&b| vec![a, b])
        });
        if let Some(changes) = conventions
            .iter()
            .map(|&change| vec![change])
            .chain(pairs)
            .find(|changes| self.would_be_right(changes, key, typed))
        {
            let name = |(field, value): &(&Field, &str)| {
                t!(
                    "practice.setting",
                    field = self.topic.text(&format!("field.{}", field.name)),
                    value = self.topic.text(&format!("choice.{}.{value}", field.name))
                )
            };
            let switch = changes
                .iter()
                .fold(Edit::default(), |edit, (field, value)| edit.and(field.name, value));
            return Mark::convention(Text::join(changes.iter().map(name), ", "), switch);
        }
        let slip = others(self.practice.slips)
            .into_iter()
            .find(|&change| self.would_be_right(&[change], key, typed));
        slip.map_or(mark, |(field, _)| {
            Mark::wrong(self.topic.text(&format!("slip.{}", field.name)))
        })
    }
}

/// A field's value as an exam would print it.
fn stated(field: &Field, text: &str, units: &[(&'static str, notation::Unit)]) -> Text {
    let exactly = |&(_, unit): &(&str, notation::Unit)| {
        let value = notation::real(text, unit).ok()?;
        let shown = show::quantity(value, unit);
        notation::real(&shown, unit)
            .is_ok_and(|read| (read - value).abs() <= 1e-12 * value.abs() && !text.contains('/'))
            .then_some(shown)
    };
    if let Some(shown) = units.iter().find(|unit| unit.0 == field.name).and_then(exactly) {
        return shown.into();
    }
    // Only what cannot be markup is typeset.
    let is_matrix = text.contains(';')
        && text.len() < 400
        && text.bytes().all(|sign| sign.is_ascii_alphanumeric() || b" ;.?*/-".contains(&sign));
    if !is_matrix || !matches!(field.name, "G" | "H" | "G1" | "G2" | "channels") {
        return digits(text);
    }
    let row = |row: &str| -> Vec<String> {
        let spaced = row.trim().contains(' ') || field.name == "channels";
        if spaced {
            row.split_whitespace().map(|entry| show::with_mark(entry, "{,}")).collect()
        } else {
            row.trim().chars().map(String::from).collect()
        }
    };
    Text::join(text.split('*').map(|matrix| math(tex::matrix(matrix.split(';').map(row)))), " ")
}
