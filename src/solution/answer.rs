//! Named answers. Each constructor makes the text and the JSON from one value.

use serde_json::Value;

use crate::{
    notation::{Unit, show},
    text::{Text, Tone, t},
};

/// How many entries of a list are written out. The JSON has them all.
pub const SHOWN_ENTRIES: usize = 24;
/// And how many bits of a word.
const SHOWN_BITS: usize = 240;

/// Its label is the message `<topic>.answer.<key>`, or else `answer.<key>`.
#[derive(Clone)]
pub struct Answer {
    pub key: &'static str,
    pub json: Value,
    pub shown: Text,
    pub unit: Unit,
    /// Whether the JSON is a list of `[re, im]`.
    pub is_complex: bool,
}

impl Answer {
    /// Any value, with the way to show it.
    pub fn new<T: Into<Value>>(key: &'static str, value: T, show: impl FnOnce(&T) -> Text) -> Self {
        Self { key, shown: show(&value), json: value.into(), unit: Unit::None, is_complex: false }
    }

    pub fn count<T: Into<Value> + ToString>(key: &'static str, count: T) -> Self {
        Self::new(key, count, |count| count.to_string().into())
    }

    pub fn quantity(key: &'static str, value: f64, unit: Unit) -> Self {
        Self { unit, ..Self::new(key, value, |&value| show::quantity(value, unit).into()) }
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
        Self::new(key, list, |list| Self::abridged(list.iter().map(show)))
    }

    pub fn numbers(key: &'static str, list: &[f64]) -> Self {
        Self::list(key, list.to_vec(), |&value| show::number(value).into())
    }

    /// The first entries of a list, and how many it has if those are not all.
    pub fn abridged(entries: impl ExactSizeIterator<Item = Text>) -> Text {
        let (count, first) =
            (entries.len(), Text::join(entries.take(SHOWN_ENTRIES), show::separator()));
        if count <= SHOWN_ENTRIES {
            first
        } else {
            t!("app.list-cut", first = first, count = count)
        }
    }

    /// The first bits of a word, in groups of `size`.
    pub fn grouped(word: &str, size: usize) -> Text {
        let shown = &word[..word.len().min(SHOWN_BITS)];
        let groups =
            (0..shown.len()).step_by(size).map(|at| &shown[at..shown.len().min(at + size)]);
        let first = crate::text::digits(groups.collect::<Vec<_>>().join(" "));
        if shown == word { first } else { t!("app.list-cut", first = first, count = word.len()) }
    }

    /// A list of `[re, im]`.
    pub fn complexes(key: &'static str, list: &[num_complex::Complex64]) -> Self {
        let shown = |z: &Vec<f64>| show::complex(num_complex::Complex64::new(z[0], z[1])).into();
        Self {
            is_complex: true,
            ..Self::list(key, list.iter().map(|z| vec![z.re, z.im]).collect(), shown)
        }
    }

    pub fn label(&self, topic: &str) -> Text {
        Self::label_of(topic, self.key)
    }

    /// An answer that is also a field may go by the field's label.
    pub fn label_of(topic: &str, key: &str) -> Text {
        let own = |kind: &str| Text::of_topic(topic, &format!("{kind}.{key}"));
        own("answer")
            .or_else(|| own("field"))
            .unwrap_or_else(|| Text::named(topic, &format!("answer.{key}")))
    }

    pub fn toned(self, tone: Tone) -> Self {
        Self { shown: self.shown.toned(tone), ..self }
    }
}
