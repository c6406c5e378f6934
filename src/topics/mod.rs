//! One module a page: its fields, its examples, and the way from fields to a [`Solution`].

mod block;
mod bounds;
mod channel;
mod codes;
mod convolutional;
mod cpm;
mod cyclic;
mod dsss;
mod echoes;
mod equalizer;
mod error_rates;
mod field;
mod form;
mod huffman;
mod isi;
mod lz78;
mod ofdm;
pub mod practice;
mod product;
mod pulse;
mod remembered;
mod samples;
mod sequence;
mod simulation;
#[cfg(test)]
mod snapshots;
#[cfg(test)]
mod tests;
mod viterbi;

pub use field::{Control, Field, Slider};
pub use form::{Form, Refusal};

use crate::{link::Link, solution::Solution, text::Text};

/// The registry, in the order of the menu. It drives the home page and the tests too.
pub static TOPICS: &[&Topic] = &[
    &pulse::TOPIC,
    &isi::TOPIC,
    &equalizer::TOPIC,
    &sequence::TOPIC,
    &cpm::TOPIC,
    &dsss::TOPIC,
    &ofdm::TOPIC,
    &block::TOPIC,
    &bounds::TOPIC,
    &product::TOPIC,
    &cyclic::TOPIC,
    &convolutional::TOPIC,
    &error_rates::TOPIC,
    &simulation::TOPIC,
    &channel::TOPIC,
    &huffman::TOPIC,
    &lz78::TOPIC,
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Chapter {
    Signals,
    Codes,
    Information,
}

impl Chapter {
    pub const ALL: [Self; 3] = [Self::Signals, Self::Codes, Self::Information];

    pub fn title(self) -> Text {
        Text::named("chapter", &format!("{self:?}").to_lowercase())
    }

    pub fn topics(self) -> impl Iterator<Item = &'static Topic> {
        TOPICS.iter().copied().filter(move |topic| topic.chapter == self)
    }
}

/// A page. Its messages start with its name: `<name>.title`, `<name>.question`, and so on.
pub struct Topic {
    pub name: &'static str,
    pub chapter: Chapter,
    pub fields: &'static [Field],
    /// The first opens when a link gives no field, and its main figure stands on the home page.
    pub examples: &'static [Example],
    pub solve: fn(&mut Form) -> Result<Solution, Refusal>,
    pub practice: Option<&'static practice::Practice>,
}

/// Its title is the message `<topic>.example.<name>`.
pub struct Example {
    pub name: &'static str,
    pub fields: &'static [(&'static str, &'static str)],
}

/// What came of a problem: a solution or a refusal, and how each field was understood.
pub struct Outcome {
    pub result: Result<Solution, Refusal>,
    pub readings: Vec<(&'static str, Text)>,
    /// Respells the fields that were understood in plain notation.
    pub plain: crate::link::Edit,
    /// The fields that hold one real number, with their units.
    pub units: Vec<(&'static str, crate::notation::Unit)>,
}

impl PartialEq for Topic {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Topic {
    pub fn find(name: &str) -> Option<&'static Self> {
        TOPICS.iter().copied().find(|topic| topic.name == name)
    }

    pub fn text(&self, key: &str) -> Text {
        Text::named(self.name, key)
    }

    pub fn has_field(&self, name: &str) -> bool {
        self.fields.iter().any(|field| field.name == name)
    }

    /// The link itself if it gives any of this topic's fields. Or else it gets those of a problem drawn
    /// for practice if it gives a level, and otherwise the first example's.
    pub fn filled(&'static self, mut link: Link) -> Link {
        if !link.fields.iter().any(|(name, _)| self.has_field(name)) {
            let level = link
                .get("level")
                .filter(|_| link.get("view") == Some("practice"))
                .map(practice::Level::read);
            match level.and_then(|level| self.draw(link.seed(), level)) {
                Some(drawn) => link.apply(&drawn),
                None => {
                    self.examples[0].fields.iter().for_each(|(name, text)| link.set(name, text))
                }
            }
        }
        link
    }

    /// Empties every field of this topic, and forgets the step.
    pub fn cleared(&self) -> crate::link::Edit {
        self.fields
            .iter()
            .fold(crate::link::Edit::set("step", "").and("slide", ""), |edit, field| {
                edit.and(field.name, "")
            })
    }

    /// The part of a link that the solution depends on, in one order.
    pub fn problem(&self, link: &Link) -> Link {
        let names = self.fields.iter().map(|field| field.name).chain(["seed"]);
        let given: Vec<_> = names.filter_map(|name| Some((name, link.get(name)?))).collect();
        Link::new(self.name, &given)
    }

    pub fn work(&'static self, link: &Link) -> Outcome {
        Form::new(self, link).work()
    }
}
