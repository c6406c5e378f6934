//! What an exercise asks: its answers, in lettered parts under an examiner's sentences.

use super::{Exercise, leaves};
use crate::{
    solution::{Answer, Block, Question, Worked},
    text::{Text, t},
};

/// An answer with more entries or characters than this is a long table, and is not asked.
const MAX_ENTRIES: usize = 64;
const MAX_CHARACTERS: usize = 400;
/// With fewer parts than this, the answers of one question are asked one by one.
pub const FEWEST_PARTS: usize = 3;
/// Of a drawn exercise.
pub const MOST_PARTS: usize = 5;

pub struct Part<'a> {
    pub letter: char,
    pub sentence: Text,
    pub answers: Vec<&'a Answer>,
}

impl Part<'_> {
    pub fn keys(&self) -> Vec<&'static str> {
        self.answers.iter().map(|answer| answer.key).collect()
    }

    /// The working of a question without this part's own answers, which a sheet prints after it.
    pub fn steps<'a>(&self, worked: &'a Worked) -> impl Iterator<Item = &'a Block> {
        let keys = self.keys();
        let is_own =
            move |block: &Block| matches!(block, Block::Answer(given) if keys.contains(&given.key));
        worked.blocks.iter().filter(move |block| !is_own(block))
    }
}

fn is_short(answer: &Answer) -> bool {
    let entries = leaves(&answer.json);
    let characters: usize = entries.iter().map(|entry| entry.as_str().map_or(1, str::len)).sum();
    entries.len() <= MAX_ENTRIES * if answer.json[0].is_array() { 2 } else { 1 }
        && (1..=MAX_CHARACTERS).contains(&characters)
}

impl Exercise {
    /// Every answer that the problem determines, but for long tables and what the statement gives.
    pub fn askable(&self) -> Vec<&Answer> {
        let is_given = |key: &str| {
            let is_typed = self.link.get(key).is_some_and(|text| !text.is_empty());
            let is_assumed = self.topic.has_quantity(key)
                && self.solution.finder(key).is_some_and(|worked| worked.question.key != key);
            (self.topic.has_field(key) && is_typed) || is_assumed
        };
        let keys = self.topic.answer_keys().into_iter().filter(|key| !is_given(key));
        keys.filter_map(|key| self.answer(key)).filter(|answer| is_short(answer)).collect()
    }

    /// The keys of `find` that are this topic's.
    pub fn wanted(&self) -> Vec<&'static str> {
        self.topic.wanted(&self.link)
    }

    /// Those that `find` names, or without it all that the topic's questions ask.
    pub fn asked(&self) -> Vec<&Answer> {
        let wanted = self.wanted();
        let is_asked = |answer: &&Answer| match wanted[..] {
            [] => self.topic.questions.iter().any(|question| question.asks.contains(&answer.key)),
            _ => wanted.contains(&answer.key),
        };
        self.askable().into_iter().filter(is_asked).collect()
    }

    /// The question that asks for a key. The one that works it out may depend on the answer, and so betray it.
    fn asker(&self, key: &str) -> Option<&'static Question> {
        let asking = self.topic.questions.iter().find(|question| question.asks.contains(&key));
        asking.copied().or_else(|| Some(self.solution.finder(key)?.question))
    }

    pub fn parts(&self) -> Vec<Part<'_>> {
        let asked = self.asked();
        let under = |question: &Question| -> Vec<&Answer> {
            let is_own = |key| self.asker(key).is_some_and(|asker| asker.key == question.key);
            asked.iter().copied().filter(|answer| is_own(answer.key)).collect()
        };
        // In the order of the working, which on a page of quantities depends on what is given.
        let mut groups: Vec<_> = (self.solution.questions.iter())
            .map(|worked| (worked.question, under(worked.question)))
            .filter(|(_, answers)| !answers.is_empty())
            .collect();
        let enough = match asked.len() {
            ..=MOST_PARTS if groups.len() < FEWEST_PARTS => asked.len(),
            _ => FEWEST_PARTS,
        };
        while groups.len() < enough
            && let Some(at) = groups.iter().position(|(_, answers)| answers.len() > 1)
        {
            let rest = (groups[at].0, groups[at].1.split_off(1));
            groups.insert(at + 1, rest);
        }
        let part = |(letter, (question, answers)): (char, (_, Vec<_>))| Part {
            letter,
            sentence: self.sentence(question, &answers),
            answers,
        };
        ('a'..).zip(groups).map(part).collect()
    }

    /// A sentence that asks for these answers and no more. `<topic>.sought.<key>` names a value after "Find",
    /// or is the whole question for a yes or no. Without those, the question's own sentence serves if it fits.
    fn sentence(&self, question: &Question, answers: &[&Answer]) -> Text {
        let topic = self.topic.name;
        let sought = |answer: &Answer| Text::of_topic(topic, &format!("sought.{}", answer.key));
        let is_whole = (self.askable().iter())
            .filter(|other| question.keys().any(|key| key == other.key))
            .all(|other| answers.iter().any(|answer| answer.key == other.key));
        let is_unnamed = answers.iter().any(|answer| sought(answer).is_none());
        if question.is_of_quantity() || (is_whole && is_unnamed) {
            return question.sentence();
        }
        let (flags, values): (Vec<&Answer>, Vec<&Answer>) =
            answers.iter().partition(|answer| answer.json.is_boolean() && sought(answer).is_some());
        let name = |answer: &Answer| {
            sought(answer).unwrap_or_else(|| t!("practice.quoted", label = answer.label(topic)))
        };
        let mut names: Vec<Text> = values.into_iter().map(name).collect();
        let find = names.pop().map(|last| match names[..] {
            [] => t!("practice.find-one", last = last),
            _ => t!("practice.find-many", others = Text::join(names, ", "), last = last),
        });
        Text::join(find.into_iter().chain(flags.into_iter().map(name)), " ")
    }

    /// What a sentence leaves unsaid about one of its answers.
    pub fn note(&self, answer: &Answer) -> Option<Text> {
        Text::of_topic(self.topic.name, &format!("ask.{}", answer.key))
    }

    /// The notes of a part's answers, for paper, where they have no input to stand under.
    pub fn notes(&self, part: &Part) -> Text {
        let note = |answer: &&Answer| {
            let label = (part.answers.len() > 1).then(|| answer.label(self.topic.name));
            Some(Text::join(label.into_iter().chain([self.note(answer)?]), ": "))
        };
        Text::join(part.answers.iter().filter_map(note), " ")
    }

    /// Each part with the working that leads to it, less what an earlier part has shown.
    pub fn worked_parts(&self) -> Vec<(Part<'_>, Vec<&Worked>)> {
        let mut shown = Vec::new();
        let worked = |part| {
            let mut working = self.solution.leading_to(&Part::keys(&part));
            working.retain(|worked| {
                !worked.blocks.is_empty() && !shown.contains(&worked.question.key)
            });
            shown.extend(working.iter().map(|worked| worked.question.key));
            (part, working)
        };
        self.parts().into_iter().map(worked).collect()
    }
}
