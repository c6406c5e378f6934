//! What a page teaches besides its answers: its idea, and two predictions to try on its figure.

use serde_json::Value;

use super::Topic;
use crate::{
    link::{Edit, Link, Named},
    notation::show,
    plot::Sketch,
    solution::Answer,
    text::{Text, t},
};

type Fields = &'static [(&'static dyn Named, &'static str)];

/// Its paragraph is the message `<topic>.idea`.
pub struct Lesson {
    /// The names of the pages to read first.
    pub builds_on: &'static [&'static str],
    /// Two or three sketches that tell the idea in order. Their captions are `<topic>.idea.1` and so on.
    pub picture: &'static [Sketch],
    pub guesses: [Guess; 2],
}

/// What an edit does to an answer. The message `<topic>.guess.<name>` is a sentence that each
/// option completes, and `<topic>.guess.<name>.why` explains the right one.
pub struct Guess {
    pub name: &'static str,
    /// Empty for the page's first example.
    problem: Fields,
    edit: Fields,
    /// The key of the answer to watch.
    pub answer: &'static str,
    pub right: Claim,
    pub options: &'static [Claim],
}

/// What becomes of an answer, or of every entry of a list. An option is worded from its claim, so the two agree.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Claim {
    Falls,
    Stays,
    Rises,
    /// For words and flags, which neither fall nor rise.
    Changes,
    HardlyMoves,
    Times(f64),
    Becomes(f64),
    /// For an answer in decibels. A loss is negative.
    GainsDb(f64),
}

impl Guess {
    /// On the first example, and among falling, staying and rising, unless told otherwise.
    pub const fn new(name: &'static str, edit: Fields, answer: &'static str, right: Claim) -> Self {
        let options = &[Claim::Falls, Claim::Stays, Claim::Rises];
        Self { name, problem: &[], edit, answer, right, options }
    }

    pub const fn on(self, problem: Fields) -> Self {
        Self { problem, ..self }
    }

    pub const fn among(self, options: &'static [Claim]) -> Self {
        Self { options, ..self }
    }

    pub fn question(&self, topic: &Topic) -> Text {
        topic.text(&format!("guess.{}", self.name))
    }

    pub fn why(&self, topic: &Topic) -> Text {
        topic.text(&format!("guess.{}.why", self.name))
    }

    /// The problem that the guess starts from.
    pub fn before(&self, topic: &Topic) -> Link {
        let fields = if self.problem.is_empty() { topic.examples[0].fields } else { self.problem };
        topic.link(edit_of(fields))
    }

    pub fn after(&self, topic: &Topic) -> Link {
        let mut link = self.before(topic);
        link.apply(&edit_of(self.edit));
        link
    }

    /// Whether the edit touches this field.
    pub fn moves(&self, name: &str) -> bool {
        self.edit.iter().any(|(field, _)| field.name() == name)
    }
}

fn edit_of(fields: Fields) -> Edit {
    fields.iter().fold(Edit::default(), |edit, (field, text)| edit.and(*field, text))
}

impl Claim {
    /// The share by which a rule of thumb, such as "doubles", may be off.
    const SLACK: f64 = 0.05;
    const SLACK_DB: f64 = 0.1;

    pub fn text(self) -> Text {
        match self {
            Self::Falls => t!("lesson.falls"),
            Self::Stays => t!("lesson.stays"),
            Self::Rises => t!("lesson.rises"),
            Self::Changes => t!("lesson.changes"),
            Self::HardlyMoves => t!("lesson.hardly-moves"),
            Self::Times(2.0) => t!("lesson.doubles"),
            Self::Times(0.5) => t!("lesson.halves"),
            Self::Times(factor @ 1.0..) => t!("lesson.multiplied", by = show::number(factor)),
            Self::Times(factor) => t!("lesson.divided", by = show::number(factor.recip())),
            Self::Becomes(value) => t!("lesson.becomes", value = show::number(value)),
            Self::GainsDb(gain @ 0.0..) => t!("lesson.gains", by = show::number(gain)),
            Self::GainsDb(gain) => t!("lesson.loses", by = show::number(-gain)),
        }
    }

    pub fn holds(self, before: &Answer, after: &Answer) -> bool {
        // A complex entry with no imaginary part is the number that the page shows.
        let real = |z: &Value| if z[1] == 0.0 { z[0].clone() } else { z.clone() };
        let value = |answer: &Answer| match answer.json.as_array() {
            Some(entries) if answer.is_complex => entries.iter().map(real).collect(),
            _ => answer.json.clone(),
        };
        self.holds_between(&value(before), &value(after))
    }

    fn holds_between(self, before: &Value, after: &Value) -> bool {
        let is_near = |value: f64, aim: f64, share: f64| (value - aim).abs() <= share * aim.abs();
        let is_same = |value, aim| is_near(value, aim, 1e-6);
        match (self, before, after, before.as_f64().zip(after.as_f64())) {
            (Self::Changes, ..) => !Self::Stays.holds_between(before, after),
            (_, Value::Array(old), Value::Array(new), _) => {
                old.len() == new.len()
                    && old.iter().zip(new).all(|(old, new)| self.holds_between(old, new))
            }
            (_, _, _, None) => self == Self::Stays && before == after,
            (Self::Stays, .., Some((old, new))) => is_same(new, old),
            (Self::Falls, .., Some((old, new))) => new < old && !is_same(new, old),
            (Self::Rises, .., Some((old, new))) => new > old && !is_same(new, old),
            (Self::HardlyMoves, .., Some((old, new))) => is_near(new, old, Self::SLACK),
            (Self::Times(by), .., Some((old, new))) => is_near(new, by * old, Self::SLACK),
            (Self::Becomes(value), .., Some((_, new))) => is_same(new, value),
            (Self::GainsDb(by), .., Some((old, new))) => (new - old - by).abs() <= Self::SLACK_DB,
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::Claim::*;

    #[test]
    fn a_claim_on_a_list_is_on_every_entry() {
        assert!(Falls.holds_between(&json!([3, 2]), &json!([2, 1])));
        assert!(!Falls.holds_between(&json!([3, 2]), &json!([2, 2])));
        assert!(Changes.holds_between(&json!([3, 2]), &json!([2, 2])));
        assert!(!Stays.holds_between(&json!([3, 2]), &json!([3])));
    }

    #[test]
    fn a_word_only_stays_or_changes() {
        let holding = [Falls, Stays, Rises, Changes, Becomes(11.0)]
            .map(|claim| claim.holds_between(&json!("10"), &json!("11")));
        assert_eq!(holding, [false, false, false, true, false]);
    }
}
