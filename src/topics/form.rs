//! Reading a topic's fields into values, and refusing them.

use std::ops::RangeInclusive;

use super::{Field, Outcome, Topic};
use crate::{
    link::{Edit, Link},
    notation::{self, Read, Unit, quote, show},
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
    pub fn at(field: &'static str, mut reason: Text) -> Self {
        reason.aim_at(field);
        Self { fields: vec![field], reason }
    }
}

/// The text of a topic's fields. Each reader gives `None` for an empty field.
pub struct Form<'a> {
    topic: &'static Topic,
    link: &'a Link,
    readings: Vec<(&'static str, Text)>,
    /// The fields that were understood, in plain notation.
    plain: Edit,
    units: Vec<(&'static str, Unit)>,
    /// What reading had to change, such as a dropped row.
    pub notices: Vec<Text>,
}

impl<'a> Form<'a> {
    pub(super) fn new(topic: &'static Topic, link: &'a Link) -> Self {
        Self {
            topic,
            link,
            readings: Vec::new(),
            plain: Edit::default(),
            units: Vec::new(),
            notices: Vec::new(),
        }
    }

    fn check_lengths(&self) -> Result<(), Refusal> {
        self.topic.fields.iter().try_for_each(|field| {
            match self.text(field.name).map_or(0, str::len) {
                ..=MAX_LENGTH => Ok(()),
                found => Err(Refusal::at(
                    field.name,
                    t!("read.too-long", found = found, limit = MAX_LENGTH),
                )),
            }
        })
    }

    fn check_names(&self) -> Result<(), Refusal> {
        self.topic.fields.iter().try_for_each(|field| {
            match self.text(field.name).and_then(|text| text.split_once('=')) {
                Some((name, value)) if field.other_names.contains(&name.trim()) => {
                    let (label, fix) = (
                        self.topic.text(&format!("field.{}", field.name)),
                        notation::fix(t!("read.other-name.keep"), value.trim()),
                    );
                    Err(Refusal::at(
                        field.name,
                        t!("read.other-name", name = quote(name.trim()), label = label, fix = fix),
                    ))
                }
                _ => Ok(()),
            }
        })
    }

    pub(super) fn work(mut self) -> Outcome {
        let mut result = self
            .check_lengths()
            .and_then(|()| self.check_names())
            .and_then(|()| (self.topic.solve)(&mut self));
        if let Ok(solution) = &mut result {
            solution.notices.splice(..0, self.notices);
        }
        Outcome { result, readings: self.readings, plain: self.plain, units: self.units }
    }

    /// Gives the plain notation of a field that was understood, which is what the link will hold.
    pub fn keep(&mut self, name: &str, plain: impl ToString) {
        self.plain.0.push((name.to_owned(), plain.to_string()));
    }

    pub fn text(&self, name: &str) -> Option<&'a str> {
        self.link.get(name).map(str::trim).filter(|text| !text.is_empty())
    }

    /// A field in which every character counts, spaces too.
    pub fn verbatim(&self, name: &str) -> Option<&'a str> {
        self.link
            .get(name)
            .map(|text| text.trim_start_matches('\u{feff}'))
            .filter(|text| !text.is_empty())
    }

    /// A text of at most `limit` characters.
    pub fn letters(
        &mut self,
        name: &'static str,
        limit: usize,
    ) -> Result<Option<Vec<char>>, Refusal> {
        let Some(letters) = self.verbatim(name).map(|text| text.chars().collect::<Vec<_>>()) else {
            return Ok(None);
        };
        if letters.len() > limit {
            return Err(Refusal::at(
                name,
                t!("read.too-long", found = letters.len(), limit = limit),
            ));
        }
        self.note(name, t!("read.letters", count = letters.len()));
        self.notices.extend(notation::letters::unseparated(&letters).map(|bare| {
            t!("read.separators", fix = t!("read.separators.drop").button(Edit::set(name, bare)))
        }));
        Ok(Some(letters))
    }

    /// Refuses two ways of giving the same thing, and offers to keep each.
    pub fn at_most_one(&self, names: &[&'static str]) -> Result<(), Refusal> {
        let fields: Vec<_> =
            names.iter().copied().filter(|name| self.text(name).is_some()).collect();
        let keep = |kept: &&str| {
            let edit = fields
                .iter()
                .filter(|name| *name != kept)
                .fold(Edit::default(), |edit, name| edit.and(name, ""));
            self.topic.text(&format!("field.{kept}")).button(edit)
        };
        let reason = t!("read.one-of", choices = Text::join(fields.iter().map(keep), " "));
        if fields.len() > 1 { Err(Refusal { fields, reason }) } else { Ok(()) }
    }

    pub fn seed(&self) -> u64 {
        self.link.seed()
    }

    /// Sets the line under a field.
    pub fn note(&mut self, name: &'static str, note: Text) {
        self.readings.retain(|(field, _)| *field != name);
        self.readings.push((name, note));
    }

    /// Reads a field with `read`, and notes "Read as …" under it with the value as `show` gives it.
    /// The link gets it as `plain` writes it.
    pub fn read<T>(
        &mut self,
        name: &'static str,
        read: impl FnOnce(&str) -> Read<T>,
        show: impl FnOnce(&T) -> Text,
        plain: impl FnOnce(&T) -> String,
    ) -> Result<Option<T>, Refusal> {
        let value =
            self.text(name).map(read).transpose().map_err(|reason| Refusal::at(name, reason))?;
        if let Some(value) = &value {
            self.understood(name, show(value), plain(value));
        }
        Ok(value)
    }

    fn understood(&mut self, name: &'static str, shown: Text, plain: String) {
        self.note(name, t!("read.as", value = shown));
        self.keep(name, plain);
    }

    fn checked(
        &mut self,
        name: &'static str,
        unit: Unit,
        check: &dyn Fn(f64) -> Read<f64>,
    ) -> Result<Option<f64>, Refusal> {
        self.units.push((name, unit));
        let read = |text: &str| notation::real(text, unit).and_then(check);
        self.read(
            name,
            read,
            |&value| show::quantity(value, unit).into(),
            |&value| show::faithful(value),
        )
    }

    pub fn real(
        &mut self,
        name: &'static str,
        unit: Unit,
        range: RangeInclusive<f64>,
    ) -> Result<Option<f64>, Refusal> {
        self.checked(name, unit, &|value| within(value, unit, &range))
    }

    /// A rate, a time or another size: above 0, and not so extreme that arithmetic overflows.
    pub fn positive(&mut self, name: &'static str, unit: Unit) -> Result<Option<f64>, Refusal> {
        self.checked(name, unit, &|value| {
            if value <= 0.0 {
                return Err(t!("read.not-positive", value = show::quantity(value, unit)));
            }
            within(value, unit, &(1e-18..=1e18))
        })
    }

    pub fn integer(
        &mut self,
        name: &'static str,
        range: RangeInclusive<usize>,
    ) -> Result<Option<usize>, Refusal> {
        let range = *range.start() as f64..=*range.end() as f64;
        let read =
            |text: &str| Ok(within(notation::integer(text)? as f64, Unit::None, &range)? as usize);
        self.read(name, read, |&value| value.into(), usize::to_string)
    }

    /// The one of `values` that stands where the chosen option stands in the field's control.
    pub fn choice<T: Copy>(&mut self, name: &'static str, values: &[T]) -> Result<T, Refusal> {
        Ok(values[self.chosen(name, values.len())?])
    }

    fn chosen(&mut self, name: &'static str, count: usize) -> Result<usize, Refusal> {
        let options = self
            .topic
            .fields
            .iter()
            .find(|field| field.name == name)
            .map_or(&[][..], Field::options);
        debug_assert_eq!(options.len(), count, "{name} needs one value for each choice");
        let Some(text) = self.text(name) else { return Ok(0) };
        let chosen = notation::choice(text, options).ok_or_else(|| {
            let choices = options.iter().map(|&option| notation::fix(quote(option), option));
            Refusal::at(
                name,
                t!("read.not-a-choice", text = quote(text), choices = Text::join(choices, " ")),
            )
        })?;
        self.keep(name, options[chosen]);
        Ok(chosen)
    }
}

fn within(value: f64, unit: Unit, range: &RangeInclusive<f64>) -> Read<f64> {
    let shown = |&value: &f64| show::quantity(value, unit);
    range.contains(&value).then_some(value).ok_or_else(|| {
        t!(
            "read.out-of-range",
            low = shown(range.start()),
            high = shown(range.end()),
            value = shown(&value)
        )
    })
}
