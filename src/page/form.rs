//! Reading a topic's fields into values, and refusing them.

use super::{
    Topic,
    entry::Entry,
    field::{AnyField, Control, Declaration, Field, Style},
};
use crate::{
    link::{Edit, Link, Named},
    notation::{self, Input, abridged, quote, show},
    solution::Solution,
    text::{Text, t},
};

/// No field is read beyond this many bytes, whatever its own limit.
pub const MAX_LENGTH: usize = 400_000;

/// Why a problem cannot be worked, and the fields at fault. The reason stands under the first.
#[derive(Clone, Debug, PartialEq)]
pub struct Refusal {
    pub fields: Vec<&'static str>,
    pub reason: Text,
    /// What is at fault in the first field, with a little of the text before it and after it.
    pub excerpt: Option<Box<[String; 3]>>,
    pub fault: Fault,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    Wrong,
    /// The field is empty, and the problem cannot do without it.
    Missing,
    /// The fields give the same thing in several ways, and any one of them would do.
    Rivals,
}

impl Refusal {
    pub fn at(field: impl Named, reason: Text) -> Self {
        Self::between(&[&field], reason)
    }

    /// For fields that do not go together.
    pub fn between(fields: &[&dyn Named], mut reason: Text) -> Self {
        reason.aim_at(fields[0].name());
        let fields = fields.iter().map(|field| field.name()).collect();
        Self { fields, reason, excerpt: None, fault: Fault::Wrong }
    }
}

/// The text at `place`, and the ends of its line on each side, unless it is all the text.
fn excerpt(text: &str, place: std::ops::Range<usize>) -> Option<[String; 3]> {
    const CONTEXT: usize = 14;
    let own = text.get(place.clone()).filter(|own| !own.is_empty() && *own != text)?;
    let before: String = text[..place.start]
        .chars()
        .rev()
        .take_while(|&sign| sign != '\n')
        .take(CONTEXT + 1)
        .collect();
    let after = text[place.end..].lines().next().unwrap_or_default();
    Some([
        abridged(&before, CONTEXT).chars().rev().collect(),
        abridged(own, 2 * CONTEXT),
        abridged(after, CONTEXT),
    ])
}

/// What stands in for an empty field.
#[derive(Clone, PartialEq)]
pub enum Taken {
    WorkedOut(Text),
    Assumed(Text),
}

/// A field's default as the reader would write it. A choice shows its own.
fn shown_default(declared: &Declaration) -> Option<Text> {
    let default = declared.default.filter(|_| !matches!(declared.control, Control::Choice))?;
    Some(match (declared.style, notation::real(&Input::new(default), declared.unit)) {
        (Style::Quantity, Ok(value)) => show::quantity(value, declared.unit).into(),
        _ => show::with_mark(default, ",").into(),
    })
}

/// What came of a problem: a solution or a refusal, and how each field was understood.
pub struct Outcome {
    pub result: Result<Solution, Refusal>,
    pub readings: Vec<(&'static str, Text)>,
    /// Respells the fields that were understood in plain notation.
    pub plain: Edit,
    /// What empty fields were taken to be, where the other fields decide that.
    pub implied: Edit,
    /// What to show in the empty fields.
    pub taken: Vec<(&'static str, Taken)>,
}

/// The text of a topic's fields.
pub struct Form<'a> {
    topic: &'static Topic,
    link: &'a Link,
    readings: Vec<(&'static str, Text)>,
    plain: Edit,
    implied: Edit,
    taken: Vec<(&'static str, Taken)>,
    /// What reading had to change. They go before the solution's own.
    pub notices: Vec<Text>,
}

impl<'a> Form<'a> {
    pub(super) fn new(topic: &'static Topic, link: &'a Link) -> Self {
        Self {
            topic,
            link,
            readings: Vec::new(),
            plain: Edit::default(),
            implied: Edit::default(),
            taken: Vec::new(),
            notices: Vec::new(),
        }
    }

    pub(super) fn work(mut self) -> Outcome {
        let mut result = (self.topic.fields.iter().try_for_each(|&field| self.screen(field)))
            .and_then(|()| (self.topic.solve)(&mut self));
        for &field in self.topic.fields {
            shown_default(field.declared())
                .into_iter()
                .for_each(|shown| self.assumed(field, shown));
        }
        if let Ok(solution) = &mut result {
            solution.notices.splice(..0, self.notices);
        }
        Outcome {
            result,
            readings: self.readings,
            plain: self.plain,
            implied: self.implied,
            taken: self.taken,
        }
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
        let other_names = field.declared().other_names;
        match Some(text).filter(|_| !other_names.is_empty()).and_then(notation::label) {
            Some((name, value)) if other_names.contains(&&*name) => {
                let fix = notation::fix(t!("read.other-name.keep"), value.trim());
                let reason = t!(
                    "read.other-name",
                    name = quote(&name),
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

    pub(super) fn topic(&self) -> &'static Topic {
        self.topic
    }

    pub(super) fn wanted(&self) -> Vec<&'a str> {
        self.link.wanted()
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
            // A tab may stand for the empty corner of a table.
            _ => self
                .link
                .get(name)
                .map(|text| text.trim_matches([' ', '\r', '\n']))
                .filter(|_| self.has(field)),
        };
        let Some(text) = typed.or(default) else { return Ok(None) };
        let mut entry =
            Entry { input: Input::new(text), name, limit, unit, note: None, plain: None };
        let value = field.read(&mut entry, given).map_err(|reason| Refusal {
            excerpt: reason.place().and_then(|place| excerpt(text, place)).map(Box::new),
            ..Refusal::at(field, reason)
        })?;
        for mut notice in entry.take_notices() {
            notice.aim_at(name);
            self.notices.push(t!("read.in-field", label = self.label(field), notice = notice));
        }
        if typed.is_some() {
            entry.note.into_iter().for_each(|note| self.note(field, note));
            self.plain.0.extend(entry.plain.map(|plain| (name.to_owned(), plain)));
        }
        Ok(Some(value))
    }

    /// The refusal for an empty field that the problem cannot do without.
    pub fn missing(&self, field: impl Named) -> Refusal {
        self.missing_named(field.name())
    }

    fn missing_named(&self, name: &'static str) -> Refusal {
        Refusal {
            fields: vec![name],
            reason: self.topic.text(&format!("missing.{name}")),
            excerpt: None,
            fault: Fault::Missing,
        }
    }

    /// Shows in an empty field what the other fields make it.
    pub fn worked_out(&mut self, field: impl Named, shown: Text) {
        self.take(field, Taken::WorkedOut(shown));
    }

    /// Shows in an empty field what the page has supposed for it.
    pub fn assumed(&mut self, field: impl Named, shown: Text) {
        self.take(field, Taken::Assumed(shown));
    }

    /// The first word on a field stands, so that what was assumed never passes for a result.
    fn take(&mut self, field: impl Named, taken: Taken) {
        if !self.has(&field) && self.taken.iter().all(|(name, _)| *name != field.name()) {
            self.taken.push((field.name(), taken));
        }
    }

    /// Says what an empty field is taken to be, in place of its default, and why.
    pub fn imply(&mut self, field: impl Named, plain: impl ToString, why: Text) {
        self.state(&field, plain.to_string());
        self.assumed(&field, show::with_mark(&plain.to_string(), ",").into());
        self.note(field, why);
    }

    /// Has an exercise state this value of an empty field.
    pub(super) fn state(&mut self, field: impl Named, plain: String) {
        self.implied.0.push((field.name().to_owned(), plain));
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
            _ => {
                let reason = t!("read.one-of", choices = Text::join(given.iter().map(keep), " "));
                Err(Refusal { fault: Fault::Rivals, ..Refusal::between(&given, reason) })
            }
        }
    }
}
