//! Named answers. Each constructor makes the text and the JSON from one value.

use serde_json::Value;

use crate::{
    notation::{Unit, show},
    text::{Text, Tone, t},
};

/// How many entries of a list are written out. The JSON has them all.
const SHOWN_ENTRIES: usize = 24;

/// Its label is the message `<topic>.answer.<key>`, or else `answer.<key>`.
#[derive(Clone)]
pub struct Answer {
    pub key: &'static str,
    pub json: Value,
    pub shown: Text,
}

impl Answer {
    /// Any value, with the way to show it.
    pub fn new<T: Into<Value>>(key: &'static str, value: T, show: impl FnOnce(&T) -> Text) -> Self {
        Self { key, shown: show(&value), json: value.into() }
    }

    pub fn count<T: Into<Value> + ToString>(key: &'static str, count: T) -> Self {
        Self::new(key, count, |count| count.to_string().into())
    }

    pub fn quantity(key: &'static str, value: f64, unit: Unit) -> Self {
        Self::new(key, value, |&value| show::quantity(value, unit).into())
    }

    pub fn number(key: &'static str, value: f64) -> Self {
        Self::quantity(key, value, Unit::None)
    }

    /// A small fraction where the value is one.
    pub fn fraction(key: &'static str, value: f64) -> Self {
        Self::new(key, value, |&value| show::fraction(value).into())
    }

    pub fn flag(key: &'static str, value: bool) -> Self {
        Self::new(key, value, |&value| if value { t!("app.yes") } else { t!("app.no") })
    }

    /// A list, of which the first entries are written out by `show`.
    pub fn list<T: Into<Value>>(
        key: &'static str,
        list: Vec<T>,
        show: impl Fn(&T) -> Text,
    ) -> Self {
        Self::new(key, list, |list| {
            let first = Text::join(list.iter().take(SHOWN_ENTRIES).map(show), ", ");
            if list.len() <= SHOWN_ENTRIES {
                first
            } else {
                t!("app.list-cut", first = first, count = list.len())
            }
        })
    }

    /// A list of `[re, im]`.
    pub fn complexes(key: &'static str, list: &[num_complex::Complex64]) -> Self {
        Self::list(key, list.iter().map(|z| vec![z.re, z.im]).collect(), |z| {
            show::complex(num_complex::Complex64::new(z[0], z[1])).into()
        })
    }

    pub fn toned(self, tone: Tone) -> Self {
        Self { shown: self.shown.toned(tone), ..self }
    }
}
