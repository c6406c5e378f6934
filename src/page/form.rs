//! Reading a topic's fields into values, and refusing them.

use super::{
    Topic,
    entry::Entry,
    field::{AnyField, Declaration, Field, Style},
};
use crate::{
    link::{Edit, Link, Named},
    notation::{self, quote},
    solution::Solution,
    text::{Text, t},
};

/// No field is read beyond this many bytes, whatever its own limit.
const MAX_LENGTH: usize = 400_000;

/// Why a problem cannot be worked, and the fields at fault. The reason stands under the first.
#[derive(Clone, Debug, PartialEq)]
pub struct Refusal {
    pub fields: Vec<&'static str>,
    pub reason: Text,
}

impl Refusal {
    pub fn at(field: impl Named, reason: Text) -> Self {
        Self::between(&[&field], reason)
    }

    /// For fields that do not go together.
    pub fn between(fields: &[&dyn Named], mut reason: Text) -> Self {
        reason.aim_at(fields[0].name());
        Self { fields: fields.iter().map(|field| field.name()).collect(), reason }
    }
}

/// What came of a problem: a solution or a refusal, and how each field was understood.
pub struct Outcome {
    pub result: Result<Solution, Refusal>,
    pub readings: Vec<(&'static str, Text)>,
    /// Respells the fields that were understood in plain notation.
    pub plain: Edit,
}

/// The text of a topic's fields.
pub struct Form<'a> {
    topic: &'static Topic,
    link: &'a Link,
    readings: Vec<(&'static str, Text)>,
    plain: Edit,
    /// What reading had to change. They go before the solution's own.
    pub notices: Vec<Text>,
}

impl<'a> Form<'a> {
    pub(super) fn new(topic: &'static Topic, link: &'a Link) -> Self {
        Self { topic, link, readings: Vec::new(), plain: Edit::default(), notices: Vec::new() }
    }

    pub(super) fn work(mut self) -> Outcome {
        let mut result = (self.topic.fields.iter().try_for_each(|&field| self.screen(field)))
            .and_then(|()| (self.topic.solve)(&mut self));
        if let Ok(solution) = &mut result {
            solution.notices.splice(..0, self.notices);
        }
        Outcome { result, readings: self.readings, plain: self.plain }
    }

    /// Refuses a field that is too long to read, or is labelled as something else.
    fn screen(&self, field: &dyn AnyField) -> Result<(), Refusal> {
        let text = self.text(field).unwrap_or_default();
        if text.len() > MAX_LENGTH {
            return Err(Refusal::at(
                field,
                t!("read.too-long", found = text.len(), limit = MAX_LENGTH),
            ));
        }
        match text.split_once('=') {
            Some((name, value)) if field.declared().other_names.contains(&name.trim()) => {
                let fix = notation::fix(t!("read.other-name.keep"), value.trim());
                let reason = t!(
                    "read.other-name",
                    name = quote(name.trim()),
                    label = self.label(field),
                    fix = fix
                );
                Err(Refusal::at(field, reason))
            }
            _ => Ok(()),
        }
    }

    pub fn label(&self, field: impl Named) -> Text {
        self.topic.text(&format!("field.{}", field.name()))
    }

    /// What was typed in a field, to pass on to another page.
    pub fn text(&self, field: impl Named) -> Option<&'a str> {
        self.link.get(field.name()).map(str::trim).filter(|text| !text.is_empty())
    }

    /// Whether anything was typed in a field.
    pub fn has(&self, field: impl Named) -> bool {
        self.text(field).is_some()
    }

    pub fn seed(&self) -> u64 {
        self.link.seed()
    }

    /// The value of a field, or its default, or `None` if it is empty and has none.
    pub fn get<T: Clone + Sync>(&mut self, field: Field<T>) -> Result<Option<T>, Refusal> {
        self.get_for(field, &())
    }

    /// As [`Self::get`], for a field that the problem cannot do without, or one with a default.
    pub fn require<T: Clone + Sync>(&mut self, field: Field<T>) -> Result<T, Refusal> {
        let name = field.name();
        self.get(field)?.ok_or_else(|| self.missing_named(name))
    }

    /// As [`Self::get`], for a field whose reading depends on `given`.
    pub fn get_for<T: Clone + Sync, Given: ?Sized>(
        &mut self,
        field: Field<T, Given>,
        given: &Given,
    ) -> Result<Option<T>, Refusal> {
        let Declaration { name, default, limit, unit, style, .. } = *field.declared();
        let typed = match style {
            Style::Verbatim => self
                .link
                .get(name)
                .map(|text| text.trim_start_matches('\u{feff}'))
                .filter(|text| !text.is_empty()),
            _ => self.text(&field),
        };
        let Some(text) = typed.or(default) else { return Ok(None) };
        let mut entry =
            Entry { text, name, limit, unit, note: None, plain: None, notices: Vec::new() };
        let value = field.read(&mut entry, given).map_err(|reason| Refusal::at(&field, reason))?;
        if typed.is_some() {
            entry.note.into_iter().for_each(|note| self.note(&field, note));
            self.plain.0.extend(entry.plain.map(|plain| (name.to_owned(), plain)));
            self.notices.extend(entry.notices);
        }
        Ok(Some(value))
    }

    /// The refusal for an empty field that the problem cannot do without.
    pub fn missing(&self, field: impl Named) -> Refusal {
        self.missing_named(field.name())
    }

    fn missing_named(&self, name: &'static str) -> Refusal {
        Refusal { fields: vec![name], reason: self.topic.text(&format!("missing.{name}")) }
    }

    /// Sets the line under a field.
    pub fn note(&mut self, field: impl Named, note: Text) {
        self.readings.retain(|(name, _)| *name != field.name());
        self.readings.push((field.name(), note));
    }

    /// Refuses two ways of giving the same thing, and offers to keep each.
    pub fn at_most_one(&self, fields: &[&dyn Named]) -> Result<(), Refusal> {
        let given: Vec<_> = fields.iter().copied().filter(|&field| self.has(field)).collect();
        let keep = |&kept: &&dyn Named| {
            let others = given.iter().filter(|field| field.name() != kept.name());
            self.label(kept)
                .button(others.fold(Edit::default(), |edit, &field| edit.and(field, "")))
        };
        match given.len() {
            ..=1 => Ok(()),
            _ => Err(Refusal::between(
                &given,
                t!("read.one-of", choices = Text::join(given.iter().map(keep), " ")),
            )),
        }
    }
}
