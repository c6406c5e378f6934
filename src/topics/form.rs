//! Reading a topic's fields into values, and refusing them.

use std::ops::RangeInclusive;

use super::{Control, Topic};
use crate::{
    link::Link,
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
    pub fn at(field: &'static str, reason: Text) -> Self {
        Self { fields: vec![field], reason }
    }
}

/// The text of a topic's fields. Each reader gives `None` for an empty field.
pub struct Form<'a> {
    topic: &'static Topic,
    link: &'a Link,
    readings: Vec<(&'static str, Text)>,
}

impl<'a> Form<'a> {
    pub(super) fn new(topic: &'static Topic, link: &'a Link) -> Self {
        Self { topic, link, readings: Vec::new() }
    }

    pub(super) fn check_lengths(&self) -> Result<(), Refusal> {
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

    pub(super) fn into_readings(self) -> Vec<(&'static str, Text)> {
        self.readings
    }

    pub fn text(&self, name: &str) -> Option<&'a str> {
        self.link.get(name).map(str::trim).filter(|text| !text.is_empty())
    }

    /// Where all randomness comes from.
    pub fn seed(&self) -> u64 {
        self.text("seed").and_then(|seed| seed.parse().ok()).unwrap_or(0)
    }

    /// Sets the line under a field.
    pub fn note(&mut self, name: &'static str, note: Text) {
        self.readings.retain(|(field, _)| *field != name);
        self.readings.push((name, note));
    }

    /// Reads a field with `read`, and notes "Read as …" under it with the value as `show` gives it.
    pub fn read<T>(
        &mut self,
        name: &'static str,
        read: impl FnOnce(&str) -> Read<T>,
        show: impl FnOnce(&T) -> Text,
    ) -> Result<Option<T>, Refusal> {
        let value =
            self.text(name).map(read).transpose().map_err(|reason| Refusal::at(name, reason))?;
        if let Some(value) = &value {
            self.note(name, t!("read.as", value = show(value)));
        }
        Ok(value)
    }

    fn checked(
        &mut self,
        name: &'static str,
        unit: Unit,
        check: impl Fn(f64) -> Read<f64>,
    ) -> Result<Option<f64>, Refusal> {
        self.read(
            name,
            |text| notation::real(text, unit).and_then(check),
            |&value| show::quantity(value, unit).into(),
        )
    }

    pub fn real(
        &mut self,
        name: &'static str,
        unit: Unit,
        range: RangeInclusive<f64>,
    ) -> Result<Option<f64>, Refusal> {
        self.checked(name, unit, |value| within(value, unit, &range))
    }

    /// A rate, a time or another size: above 0, and not so extreme that arithmetic overflows.
    pub fn positive(&mut self, name: &'static str, unit: Unit) -> Result<Option<f64>, Refusal> {
        self.checked(name, unit, |value| {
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
        self.read(name, read, |&value| value.into())
    }

    /// The one of `values` that stands where the chosen option stands in the field's control.
    pub fn choice<T: Copy>(&self, name: &'static str, values: &[T]) -> Result<T, Refusal> {
        let control =
            self.topic.fields.iter().find(|field| field.name == name).map(|field| &field.control);
        let options = if let Some(Control::Choice(options)) = control { *options } else { &[] };
        debug_assert_eq!(options.len(), values.len(), "{name} needs one value for each choice");
        let Some(text) = self.text(name) else { return Ok(values[0]) };
        let chosen =
            options.iter().zip(values).find(|(option, _)| option.eq_ignore_ascii_case(text));
        chosen.map(|(_, &value)| value).ok_or_else(|| {
            Refusal::at(
                name,
                t!("read.not-a-choice", text = quote(text), choices = options.join(", ")),
            )
        })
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
