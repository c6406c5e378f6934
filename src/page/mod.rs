//! What a topic is made of: typed fields, the form that reads them, examples, and practice.

mod entry;
mod field;
mod find;
mod form;
mod kinds;
pub mod laws;
mod lesson;
mod leftovers;
pub mod practice;
pub mod memo;

pub use entry::Entry;
#[cfg(test)]
pub use entry::Limit;
pub use field::{AnyField, Control, Field, Slider, Style};
pub use form::{Fault, Form, MAX_LENGTH, Outcome, Refusal, Taken};
pub use kinds::{CHANNEL, CHANNELS, CONSTELLATION, check_sizes, linear_order, read_samples};
pub use leftovers::Leftovers;
pub use lesson::{Claim, Guess, Lesson};

use crate::{
    link::{Edit, FIND, Link, Named, SLIDE, STEP},
    solution::{Question, Solution},
    text::Text,
};

/// A page. Its messages start with its name: `<name>.title`, `<name>.question`, and so on.
pub struct Topic {
    pub name: &'static str,
    /// In the order of the form.
    pub fields: &'static [&'static dyn AnyField],
    /// In the order of the working.
    pub questions: &'static [&'static Question],
    /// The first opens when a link gives no field, and its main figure stands on the home page.
    pub examples: &'static [Example],
    /// The limits on the work, besides those that the fields declare.
    #[cfg_attr(not(test), expect(dead_code, reason = "the test that writes the docs reads it"))]
    pub limits: &'static [WorkLimit],
    pub lesson: &'static Lesson,
    pub solve: fn(&mut Form) -> Result<Solution, Refusal>,
    pub practice: Option<&'static practice::Practice>,
}

pub struct Example {
    /// Its title is the message `<topic>.example.<name>`.
    pub name: &'static str,
    pub fields: &'static [(&'static dyn Named, &'static str)],
}

impl Example {
    pub const fn new(
        name: &'static str,
        fields: &'static [(&'static dyn Named, &'static str)],
    ) -> Self {
        Self { name, fields }
    }

    pub fn edit(&self) -> Edit {
        self.fields.iter().fold(Edit::default(), |edit, (field, text)| edit.and(*field, text))
    }
}

/// A row of `docs/limits.md`, in English.
#[cfg_attr(not(test), expect(dead_code, reason = "the test that writes the docs reads it"))]
pub struct WorkLimit {
    pub size: &'static str,
    pub most: usize,
    /// What the page does past it.
    pub past: &'static str,
}

impl WorkLimit {
    pub const fn new(size: &'static str, most: usize, past: &'static str) -> Self {
        Self { size, most, past }
    }
}

/// A link that opens another page on these fields, under that page's title. Empty fields are left out.
pub fn link_to(topic: &str, fields: &[(&str, &str)]) -> Text {
    let given: Vec<_> = fields.iter().copied().filter(|(_, text)| !text.is_empty()).collect();
    Text::named(topic, "title").anchor(Link::new(topic, &given))
}

impl PartialEq for Topic {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Topic {
    pub fn text(&self, key: &str) -> Text {
        Text::named(self.name, key)
    }

    pub fn has_field(&self, name: &str) -> bool {
        self.fields.iter().any(|field| field.name() == name)
    }

    /// Whether this is the name of a quantity that laws can work out.
    pub fn has_quantity(&self, name: &str) -> bool {
        self.questions.iter().any(|question| question.is_of_quantity() && question.key == name)
    }

    /// The link to this page with just these fields.
    pub fn link(&self, fields: Edit) -> Link {
        Link { topic: self.name.to_owned(), fields: fields.0 }
    }

    /// The link itself if it gives any of this topic's fields. Or else it gets those of a problem drawn
    /// for practice if it gives a level, and otherwise the first example's.
    pub fn filled(&'static self, mut link: Link) -> Link {
        if !link.fields.iter().any(|(name, _)| self.has_field(name)) {
            let level = link
                .get("level")
                .filter(|_| link.get("view") == Some("practice"))
                .map(practice::Level::read);
            let mut drawn = level.and_then(|level| self.draw(link.seed(), level));
            if let Some(drawn) = drawn.as_mut().filter(|_| !link.wanted().is_empty()) {
                drawn.0.retain(|(name, _)| self.has_field(name));
            }
            link.apply(&drawn.unwrap_or_else(|| self.examples[0].edit()));
        }
        link
    }

    /// Empties every field of this topic, and forgets the step.
    pub fn cleared(&self) -> Edit {
        self.fields
            .iter()
            .fold(Edit::set(STEP, "").and(SLIDE, ""), |edit, &field| edit.and(field, ""))
    }

    /// Whether every field is empty.
    pub fn is_blank(&self, link: &Link) -> bool {
        link.fields.iter().all(|(name, text)| text.is_empty() || !self.has_field(name))
    }

    /// The example whose problem this is.
    pub fn example_in(&self, link: &Link) -> Option<&'static Example> {
        let problem = self.problem(link);
        self.examples.iter().find(|example| self.problem(&self.link(example.edit())) == problem)
    }

    /// The part of a link that the solution depends on, in one order.
    pub fn problem(&self, link: &Link) -> Link {
        // No default is assumed for a quantity that is wanted.
        let find =
            self.questions.iter().any(|question| question.is_of_quantity()).then(|| FIND.name());
        let names = self.fields.iter().map(|field| field.name()).chain(["seed"]).chain(find);
        let given: Vec<_> = names.filter_map(|name| Some((name, link.get(name)?))).collect();
        Link::new(self.name, &given)
    }

    pub fn work(&'static self, link: &Link) -> Outcome {
        Form::new(self, link).work()
    }
}
