//! Any problem as an exercise: its statement, its questions, and the marking of a guess.

mod dice;
mod mark;
mod marking;
mod numbers;
mod statement;
pub mod viterbi;

use std::rc::Rc;

pub use dice::{Dice, Level};
pub use mark::{Mark, Verdict};
#[cfg(test)]
pub use marking::leaves;
pub use marking::{by_shape, entries};

use super::{Form, Topic};
use crate::{
    link::{Edit, Link, Named},
    plot::Figure,
    solution::{Answer, Solution, Stepper},
    text::{Text, t},
};

/// An answer with more entries or characters than this is a long table, and is not asked.
const MAX_ENTRIES: usize = 64;
const MAX_CHARACTERS: usize = 400;
const MAX_DRAWS: usize = 1000;

/// A field, and another value for it.
type Change = (&'static dyn Named, &'static str);

/// What a topic adds for practice. Its statement is in the catalogue, as [`statement::statement`] describes.
///
/// For each answer that is asked, `<topic>.clue.<key>` is its hint, `<topic>.ask.<key>` says just what is
/// wanted, and `<topic>.format.<key>` how to type it.
pub struct Practice {
    /// The fields of a problem that can be worked by hand, or `None` to draw again.
    pub draw: fn(&mut Dice) -> Option<Edit>,
    /// Choices on which courses differ.
    pub conventions: &'static [&'static dyn Named],
    /// Choices that are easily overlooked. `<topic>.slip.<field>` tells the student so.
    pub slips: &'static [&'static dyn Named],
    /// Other fields that are easily overlooked, each with the value that has no effect.
    pub oversights: &'static [Change],
    /// The choices that play no part in this problem, and stay out of its statement.
    pub irrelevant: fn(&mut Form) -> &'static [&'static dyn Named],
    /// Marks the answers that have equivalents or typical mistakes, and leaves the rest alone.
    pub judge: fn(&mut Form, &Answer, &str) -> Option<Mark>,
    pub drill: fn(&mut Form) -> Option<Drill>,
}

impl Practice {
    /// For a topic to fill in.
    pub const PLAIN: Self = Self {
        draw: |_| None,
        conventions: &[],
        slips: &[],
        oversights: &[],
        irrelevant: |_| &[],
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
    /// In place of the page's main figure and its steps, where those would give answers away.
    pub picture: Option<(Figure, Stepper)>,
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
    pub link: Link,
    pub solution: Solution,
    pub statement: Text,
}

impl Topic {
    /// A problem of this level that solves with no remarks. The same seed gives the same one.
    pub fn draw(&'static self, seed: u64, level: Level) -> Option<Edit> {
        let (draw, mut dice) = (self.practice?.draw, Dice::new(seed, level));
        (0..MAX_DRAWS).filter_map(|_| draw(&mut dice)).find_map(|mut edit| {
            edit.0.retain(|(_, text)| !text.is_empty());
            self.work(&self.link(edit.clone()))
                .result
                .is_ok_and(|solution| solution.notices.is_empty())
                .then_some(edit)
        })
    }

    /// Problems that all differ, for as long as the level has enough of them.
    pub fn draw_variants(&'static self, seed: u64, level: Level, count: usize) -> Vec<Edit> {
        let first = seed.wrapping_mul(MAX_DRAWS as u64);
        let mut variants = Vec::new();
        for draws in 0..MAX_DRAWS / 4 {
            if variants.len() == count {
                break;
            }
            let drawn = self.draw(first.wrapping_add(draws as u64), level);
            variants.extend(drawn.filter(|edit| !variants.contains(edit)));
        }
        variants.into_iter().cycle().take(count).collect()
    }
}

impl Exercise {
    pub fn new(topic: &'static Topic, link: &Link) -> Option<Self> {
        let (practice, outcome) = (topic.practice?, topic.work(link));
        let mut link = link.clone();
        link.apply(&outcome.plain);
        let irrelevant = (practice.irrelevant)(&mut Form::new(topic, &link));
        let mut stated = link.clone();
        stated.apply(&outcome.implied);
        let statement = statement::statement(topic, &stated, irrelevant);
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
            let is_typed = self.link.get(key).is_some_and(|text| !text.is_empty());
            let is_assumed = self.topic.has_quantity(key)
                && self.solution.finder(key).is_some_and(|worked| worked.question.key != key);
            (self.topic.has_field(key) && is_typed) || is_assumed
        };
        let keys = self
            .topic
            .questions
            .iter()
            .flat_map(|question| question.asks)
            .copied()
            .filter(|key| !is_given(key));
        keys.filter_map(|key| self.solution.all_answers().find(|answer| answer.key == key))
            .filter(is_short)
            .collect()
    }

    pub fn clue(&self, key: &str) -> Option<Text> {
        Text::of_topic(self.topic.name, &format!("clue.{key}"))
            .or_else(|| self.solution.finder(key)?.clue.clone())
    }

    /// What a question's label leaves unsaid.
    pub fn note(&self, answer: &Answer) -> Option<Text> {
        Text::of_topic(self.topic.name, &format!("ask.{}", answer.key))
            .or(answer.json.is_boolean().then(|| t!("practice.flag")))
    }

    pub fn drill(&self) -> Option<Drill> {
        (self.practice.drill)(&mut Form::new(self.topic, &self.link)).filter(|drill| drill.len > 0)
    }

    /// The mark under the conventions of the link alone.
    pub fn mark_as_set(&self, key: &str, typed: &str) -> Option<Mark> {
        let answer = self.solution.all_answers().find(|answer| answer.key == key)?;
        Some(
            (self.practice.judge)(&mut Form::new(self.topic, &self.link), answer, typed)
                .unwrap_or_else(|| by_shape(answer, typed)),
        )
    }

    /// Whether the guess would be right if some choices were otherwise.
    fn would_be_right(&self, changes: &[Change], key: &str, typed: &str) -> bool {
        let mut link = self.link.clone();
        changes.iter().for_each(|(field, value)| link.set(field.name(), value));
        Self::new(self.topic, &link)
            .and_then(|other| other.mark_as_set(key, typed))
            .is_some_and(|mark| mark.verdict == Verdict::Right)
    }

    pub fn mark(&self, key: &str, typed: &str) -> Mark {
        let mark = self.mark_as_set(key, typed).unwrap_or(Mark::wrong(t!("practice.wrong")));
        if mark.verdict != Verdict::Wrong {
            return mark;
        }
        let others = |names: &[&dyn Named]| -> Vec<Change> {
            let fields = self
                .topic
                .fields
                .iter()
                .filter(|field| names.iter().any(|own| own.name() == field.name()));
            let all = fields
                .flat_map(|&field| field.options().into_iter().map(move |value| (field, value)));
            all.filter(|(field, value)| {
                self.link.get(field.name()).or(field.declared().default) != Some(value)
            })
            .map(|(field, value)| (field as &dyn Named, value))
            .collect()
        };
        let conventions = others(self.practice.conventions);
        let pairs = conventions.iter().flat_map(|&a| {
            conventions.iter().filter(move |b| a.0.name() < b.0.name()).map(move |&b| vec![a, b])
        });
        if let Some(changes) = conventions
            .iter()
            .map(|&change| vec![change])
            .chain(pairs)
            .find(|changes| self.would_be_right(changes, key, typed))
        {
            let name = |(field, value): &Change| {
                let field = field.name();
                t!(
                    "practice.setting",
                    field = self.topic.text(&format!("field.{field}")),
                    value = self.topic.text(&format!("choice.{field}.{value}"))
                )
            };
            let switch =
                changes.iter().fold(Edit::default(), |edit, (field, value)| edit.and(field, value));
            return Mark::convention(Text::join(changes.iter().map(name), ", "), switch);
        }
        let slip = others(self.practice.slips)
            .into_iter()
            .chain(self.practice.oversights.iter().copied())
            .find(|&change| self.would_be_right(&[change], key, typed));
        slip.map_or(mark, |(field, _)| {
            Mark::wrong(self.topic.text(&format!("slip.{}", field.name())))
        })
    }
}
