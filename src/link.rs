//! The link, `#/<topic>?<field>=<value>&…`: the only form in which a problem is stored.

use std::fmt;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

/// Matrices and fractions stay legible in the address. `+` is escaped, since mail and course
/// software often turn a bare one into a space.
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b';').remove(b'/');

/// A topic and the text of its fields, in the order given.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    /// Empty for the home page.
    pub topic: String,
    pub fields: Vec<(String, String)>,
}

/// New text for some fields: what a click, a drag or a button does.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Edit(pub Vec<(String, String)>);

/// A field of a link. It is a constant and never a string, so that a misspelt one fails to compile.
pub trait Named: Sync {
    fn name(&self) -> &'static str;
}

impl<T: Named + ?Sized> Named for &T {
    fn name(&self) -> &'static str {
        (**self).name()
    }
}

/// A field that every topic's link may have.
#[derive(Clone, Copy)]
pub struct General(&'static str);

pub const LANG: General = General("lang");
pub const SEED: General = General("seed");
pub const STEP: General = General("step");
pub const VIEW: General = General("view");
pub const SLIDE: General = General("slide");
pub const LEVEL: General = General("level");
pub const FIND: General = General("find");
pub const GENERAL: [General; 7] = [LANG, SEED, STEP, VIEW, SLIDE, LEVEL, FIND];

/// What the home page is searched for.
pub const SEARCH: General = General("search");

impl Named for General {
    fn name(&self) -> &'static str {
        self.0
    }
}

impl Edit {
    /// Empty text clears the field.
    pub fn set(field: impl Named, text: impl ToString) -> Self {
        Self::default().and(field, text)
    }

    pub fn and(self, field: impl Named, text: impl ToString) -> Self {
        self.with(field.name(), text)
    }

    /// As [`Self::and`], for a field that is known only at run time.
    pub fn with(mut self, field: &str, text: impl ToString) -> Self {
        self.0.push((field.to_owned(), text.to_string()));
        self
    }

    /// Reads a query. A broken escape stays as it stands, so a truncated link opens as far as it can.
    pub fn parse(query: &str) -> Self {
        let decode = |text| percent_decode_str(text).decode_utf8_lossy().into_owned();
        let pairs = query.split('&').filter_map(|pair| pair.split_once('='));
        Self(pairs.map(|(name, value)| (decode(name), decode(value))).collect())
    }

    pub fn query(&self) -> String {
        query(&self.0)
    }
}

fn query(fields: &[(String, String)]) -> String {
    let encode = |text| utf8_percent_encode(text, ESCAPED);
    let pairs = fields.iter().map(|(name, value)| format!("{}={}", encode(name), encode(value)));
    pairs.collect::<Vec<_>>().join("&")
}

impl Link {
    pub fn new(topic: &str, fields: &[(&str, &str)]) -> Self {
        let mut link = Self { topic: topic.to_owned(), fields: Vec::new() };
        fields.iter().for_each(|(name, text)| link.set(name, text));
        link
    }

    pub fn parse(hash: &str) -> Self {
        let path = hash.trim_start_matches('#');
        let (topic, query) = path.split_once('?').unwrap_or((path, ""));
        let mut link = Self::new(topic.trim_matches('/'), &[]);
        link.apply(&Edit::parse(query));
        link
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.fields.iter().find(|(field, _)| field == name).map(|(_, text)| text.as_str())
    }

    /// Where all randomness comes from.
    pub fn seed(&self) -> u64 {
        self.get("seed").and_then(|seed| seed.trim().parse().ok()).unwrap_or(0)
    }

    /// The keys of the answers that the reader asks for. None means all.
    pub fn wanted(&self) -> Vec<&str> {
        let keys = self.get(FIND.name()).unwrap_or_default().split(',');
        keys.map(str::trim).filter(|key| !key.is_empty()).collect()
    }

    pub fn set(&mut self, name: &str, text: &str) {
        match self.fields.iter_mut().find(|(field, _)| field == name) {
            Some((_, old)) => text.clone_into(old),
            None => self.fields.push((name.to_owned(), text.to_owned())),
        }
    }

    pub fn apply(&mut self, edit: &Edit) {
        edit.0.iter().for_each(|(name, text)| self.set(name, text));
    }
}

impl fmt::Display for Link {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mark = if self.fields.is_empty() { "" } else { "?" };
        write!(out, "#/{}{mark}{}", self.topic, query(&self.fields))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plus_is_a_plus() {
        assert_eq!(Link::parse("#/isi?taps=1+2j%200.5").get("taps"), Some("1+2j 0.5"));
    }

    #[test]
    fn any_text_survives_the_address() {
        let link = Link::new("block", &[("G", "a&b=c\n#?%20 é+"), ("step", "")]);
        assert_eq!(Link::parse(&link.to_string()), link);
    }

    #[test]
    fn a_truncated_link_keeps_what_it_has() {
        let link = Link::parse("#/isi?noise=0.1&taps=1%2");
        assert_eq!((link.get("noise"), link.get("taps")), (Some("0.1"), Some("1%2")));
    }
}
