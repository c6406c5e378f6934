//! One module a page: its fields, its examples, and the way from fields to a [`Solution`].

mod block;
mod convolutional;
mod cpm;
mod dsss;
mod echoes;
mod equalizer;
mod field;
mod form;
mod isi;
mod ofdm;
mod pulse;
mod samples;
mod sequence;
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
    &convolutional::TOPIC,
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Chapter {
    Signals,
    Codes,
}

impl Chapter {
    pub const ALL: [Self; 2] = [Self::Signals, Self::Codes];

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

    /// The link itself if it gives any of this topic's fields, or else with the first example's.
    pub fn filled(&self, mut link: Link) -> Link {
        if !link.fields.iter().any(|(name, _)| self.has_field(name)) {
            self.examples[0].fields.iter().for_each(|(name, text)| link.set(name, text));
        }
        link
    }

    /// The part of a link that the solution depends on, in one order.
    pub fn problem(&self, link: &Link) -> Link {
        let names = self.fields.iter().map(|field| field.name).chain(["seed"]);
        let given: Vec<_> = names.filter_map(|name| Some((name, link.get(name)?))).collect();
        Link::new(self.name, &given)
    }

    pub fn work(&'static self, link: &Link) -> Outcome {
        let mut form = Form::new(self, link);
        let result = form.check_lengths().and_then(|()| (self.solve)(&mut form));
        Outcome { result, readings: form.into_readings() }
    }
}
