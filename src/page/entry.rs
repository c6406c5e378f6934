//! What a field's reader is given, and where it says what it understood.

use crate::{
    notation::{Input, Read, Unit, show},
    text::{Text, t},
};

/// How much a field takes.
#[derive(Clone, Copy)]
pub enum Limit {
    None,
    /// The least and the greatest value.
    Range(f64, f64),
    /// The most entries, and what they are called in `docs/limits.md`.
    Most(
        usize,
        #[cfg_attr(
            not(test),
            expect(dead_code, reason = "the test that writes the docs reads it")
        )]
        &'static str,
    ),
}

impl Limit {
    pub(super) const fn most(self) -> usize {
        if let Self::Most(most, _) = self { most } else { usize::MAX }
    }
}

/// The text of one field, which is never empty. The grammars of `notation` take it as their [`Input`].
pub struct Entry<'a> {
    pub(super) input: Input<'a>,
    pub(super) name: &'static str,
    pub(super) limit: Limit,
    pub(super) unit: Unit,
    pub(super) note: Option<Text>,
    pub(super) plain: Option<String>,
}

impl<'a> std::ops::Deref for Entry<'a> {
    type Target = Input<'a>;

    fn deref(&self) -> &Input<'a> {
        &self.input
    }
}

impl Entry<'_> {
    /// The most entries that the field was declared to take.
    pub fn most(&self) -> usize {
        self.limit.most()
    }

    /// The value, if it lies in the range that the field was declared with.
    pub fn within(&self, value: f64) -> Read<f64> {
        let shown = |value| show::quantity(value, self.unit);
        match self.limit {
            Limit::Range(low, high) if !(low..=high).contains(&value) => Err(t!(
                "read.out-of-range",
                low = shown(low),
                high = shown(high),
                value = shown(value)
            )),
            _ => Ok(value),
        }
    }

    /// Sets the line under the field.
    pub fn note(&mut self, note: Text) {
        self.note = Some(note);
    }

    /// Gives the plain notation of the value, which is what the link will hold.
    pub fn keep(&mut self, plain: impl ToString) {
        self.plain = Some(plain.to_string());
    }

    /// Keeps the plain notation, and notes "Read as …" under the field unless that would only repeat it.
    pub fn read_as(&mut self, shown: impl Into<Text>, plain: impl ToString) {
        let shown = shown.into();
        if entries(&shown.plain()) != entries(self.text) {
            self.note(t!("read.as", value = shown));
        }
        self.keep(plain);
    }
}

/// The entries of a list, whatever parts or brackets them, and whichever minus sign they have.
fn entries(list: &str) -> Vec<String> {
    list.trim_matches(['[', ']'])
        .split_whitespace()
        .map(|entry| entry.trim_end_matches([',', ';']).replace('−', "-"))
        .collect()
}
