//! Any problem as an exercise: its statement, its questions, and the marking of a guess.

mod dice;
mod drill;
mod mark;
mod marking;
mod numbers;
mod parts;
mod statement;
mod step;
pub mod viterbi;

pub use dice::{Dice, Level};
pub use drill::{Decision, Drill, Picks, Picture, Response};
pub use mark::{Mark, Verdict};
pub use marking::{by_shape, entries, leaves};
pub use numbers::Sense;
pub use parts::Part;
#[cfg(test)]
pub use parts::{FEWEST_PARTS, MOST_PARTS};
pub use statement::with_unit;
pub use step::{STEP_ROWS, in_full};

use super::{Form, Topic};
use crate::{
    link::{Edit, FIND, Link, Named},
    solution::{Answer, Solution},
    text::{Text, t},
};

const MAX_DRAWS: usize = 1000;

/// A field, and another value for it.
type Change = (&'static dyn Named, &'static str);

/// What a topic adds for practice. Its statement is in the catalogue, as [`statement::statement`] describes.
///
/// For each answer that is asked, `<topic>.sought.<key>` names it in a sentence, `<topic>.clue.<key>` is its hint,
/// `<topic>.ask.<key>` says just what is
/// wanted, and `<topic>.format.<key>` how to type it.
pub struct Practice {
    /// The fields of a problem that can be worked by hand, or `None` to draw again. It may set `find` to
    /// what is asked, in three to five parts. Otherwise the first five parts are.
    pub draw: fn(&mut Dice) -> Option<Edit>,
    /// Choices on which courses differ.
    pub conventions: &'static [&'static dyn Named],
    /// Choices that are easily overlooked. `<topic>.slip.<field>` tells the student so.
    pub slips: &'static [&'static dyn Named],
    /// Other fields that are easily overlooked, each with the value that has no effect.
    pub oversights: &'static [Change],
    /// What some of the answers are, which decides the slips of arithmetic that make sense for them.
    pub senses: &'static [(&'static str, Sense)],
    /// The choices that play no part in this problem, and stay out of its statement.
    pub irrelevant: fn(&mut Form) -> &'static [&'static dyn Named],
    /// Marks the answers that have equivalents or typical mistakes, and leaves the rest alone.
    pub judge: fn(&mut Form, &Answer, &str) -> Option<Mark>,
    /// A field that is also an answer, which the student is free to choose. Once that guess is right, the judge
    /// finds it in the field, and holds the other answers to it.
    pub chosen: Option<&'static dyn Named>,
    pub drill: fn(&mut Form) -> Option<Drill>,
}

impl Practice {
    /// For a topic to fill in.
    pub const PLAIN: Self = Self {
        draw: |_| None,
        conventions: &[],
        slips: &[],
        oversights: &[],
        senses: &[],
        irrelevant: |_| &[],
        judge: |_, _, _| None,
        chosen: None,
        drill: |_| None,
    };
}

pub struct Exercise {
    pub topic: &'static Topic,
    pub practice: &'static Practice,
    pub link: Link,
    pub solution: Solution,
    pub statement: Text,
}

impl Topic {
    /// A problem of this level that solves with no remarks, and its `find`. The same seed gives the same one.
    pub fn draw(&'static self, seed: u64, level: Level) -> Option<Edit> {
        let (draw, mut dice) = (self.practice?.draw, Dice::new(seed, level));
        (0..MAX_DRAWS).filter_map(|_| draw(&mut dice)).find_map(|mut edit| {
            edit.0.retain(|(_, text)| !text.is_empty());
            let exercise = Exercise::new(self, &self.link(edit.clone()))
                .filter(|exercise| exercise.solution.notices.is_empty())?;
            let parts = exercise.parts();
            let keys: Vec<_> = parts.iter().take(parts::MOST_PARTS).flat_map(Part::keys).collect();
            edit.0.retain(|(name, _)| name != FIND.name());
            Some(edit.and(FIND, keys.join(",")))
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

    pub fn clue(&self, key: &str) -> Option<Text> {
        Text::of_topic(self.topic.name, &format!("clue.{key}"))
            .or_else(|| self.solution.finder(key)?.clue.clone())
    }

    /// The problem alone, in one spelling, whatever is asked of it.
    pub fn problem(&self) -> Link {
        let mut problem = self.topic.problem(&self.link);
        problem.fields.retain(|(name, text)| name != FIND.name() && !text.is_empty());
        problem
    }

    pub fn answer(&self, key: &str) -> Option<&Answer> {
        self.solution.all_answers().find(|answer| answer.key == key)
    }

    pub fn drill(&self) -> Option<Drill> {
        (self.practice.drill)(&mut Form::new(self.topic, &self.link)).filter(|drill| drill.len > 0)
    }

    /// The mark under the conventions of the link alone.
    pub fn mark_as_set(&self, key: &str, typed: &str) -> Option<Mark> {
        let answer = self.answer(key)?;
        let sense =
            self.practice.senses.iter().find(|(own, _)| *own == key).map(|&(_, sense)| sense);
        Some(
            (self.practice.judge)(&mut Form::new(self.topic, &self.link), answer, typed)
                .unwrap_or_else(|| marking::by_sense(answer, sense, typed)),
        )
    }

    /// The key of the answer that the student is free to choose.
    pub fn chosen(&self) -> Option<&'static str> {
        self.practice.chosen.map(|field| field.name())
    }

    /// As [`Self::mark`], for a student who has typed `choice` for the answer that is free.
    pub fn mark_after(&self, choice: &str, key: &str, typed: &str) -> Mark {
        let held = || {
            let name = self.chosen().filter(|&name| name != key)?;
            self.mark_as_set(name, choice).filter(Mark::is_right)?;
            let mut link = self.link.clone();
            link.set(name, choice);
            (self.practice.judge)(&mut Form::new(self.topic, &link), self.answer(key)?, typed)
        };
        held().unwrap_or_else(|| self.mark(key, typed))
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
        // A wrong yes or no is what half of all slips would give, so it points to none.
        let is_flag = self.answer(key).is_some_and(|answer| answer.json.is_boolean());
        if mark.verdict != Verdict::Wrong || is_flag {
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
