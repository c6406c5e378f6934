//! The answers that a reader asks for with `find`, and what would settle one that is still open.

use super::Topic;
use crate::{
    link::Link,
    solution::{Answer, Solution},
    text::{Text, t},
};

impl Topic {
    /// Every answer that can be asked for, in the order of the working.
    pub fn answer_keys(&self) -> Vec<&'static str> {
        let mut keys = Vec::new();
        for key in self.questions.iter().flat_map(|question| question.keys()) {
            if !keys.contains(&key) {
                keys.push(key);
            }
        }
        keys
    }

    pub fn answer_label(&self, key: &str) -> Text {
        Answer::label_of(self.name, key)
    }

    /// Those of this topic's answers that the link asks for, in the order of the working.
    pub fn wanted(&self, link: &Link) -> Vec<&'static str> {
        let asked = link.wanted();
        self.answer_keys().into_iter().filter(|key| asked.contains(key)).collect()
    }

    /// The empty fields that an answer needs. Of two questions that could find it, the nearer one counts.
    pub fn lacking(&self, key: &str, link: &Link) -> Vec<&'static str> {
        let is_empty = |name: &&str| link.get(name).is_none_or(|text| text.trim().is_empty());
        let finders =
            self.questions.iter().filter(|question| question.keys().any(|own| own == key));
        finders
            .map(|question| {
                question.needs.iter().map(|field| field.name()).filter(is_empty).collect()
            })
            .min_by_key(Vec::len)
            .unwrap_or_default()
    }

    /// What to give for an answer that the solution does not have, if that is known.
    pub fn to_settle(&self, key: &str, link: &Link, solution: &Solution) -> Option<Text> {
        let mut finders =
            solution.questions.iter().filter(|worked| worked.question.keys().any(|own| own == key));
        finders.find_map(|worked| worked.to_settle.clone()).or_else(|| {
            let fields = self.lacking(key, link);
            let labels = fields.iter().map(|name| self.text(&format!("field.{name}")));
            (!fields.is_empty())
                .then(|| t!("find.give", count = fields.len(), fields = Text::join(labels, "; ")))
        })
    }
}
