//! Wording. Code names a message and its arguments; the catalogue holds the sentence.

mod catalogue;
mod glossary;
mod language;
mod rounded;
mod tone;

pub use catalogue::{install, is_installed};
#[cfg(test)]
pub use catalogue::{install_from_files, keys};
pub use glossary::Glossary;
pub use language::Language;
pub use rounded::Rounded;
pub use tone::Tone;

use crate::link::{Edit, Link};

/// A message of the catalogue with its arguments: `t!("read.entries", count = 5)`.
macro_rules! t {
    ($key:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::text::Text::message($key)$(.with(stringify!($name), $value))*
    };
}
pub(crate) use t;

/// Something to read. It stays a tree until it is shown, so what a user typed is never markup.
#[derive(Clone, Debug, PartialEq)]
pub enum Text {
    Message(std::borrow::Cow<'static, str>, Vec<(&'static str, Text)>),
    Plain(String),
    Number(Rounded),
    /// Bits and words, in the fixed-width face.
    Digits(String),
    /// A part of a field, with the bytes of the field that it stands for.
    Quote(String, std::ops::Range<usize>),
    /// LaTeX, which must come from values and never straight from a field.
    Math(String),
    /// Words that make sense only on a screen.
    Invitation(String),
    Toned(Tone, Box<Text>),
    /// A button that changes fields of this page.
    Button(Box<Text>, Edit),
    /// A link to another page.
    Anchor(Box<Text>, Link),
    Joined(Vec<Text>),
}

pub fn digits(word: impl ToString) -> Text {
    Text::Digits(word.to_string())
}

pub fn math(latex: impl Into<String>) -> Text {
    Text::Math(latex.into())
}

impl Text {
    pub fn message(key: &'static str) -> Self {
        Self::Message(key.into(), Vec::new())
    }

    pub fn with(mut self, name: &'static str, value: impl Into<Text>) -> Self {
        if let Self::Message(_, args) = &mut self {
            args.push((name, value.into()));
        }
        self
    }

    /// The message `<topic>.<key>`, or else the `<key>` that topics share.
    pub fn of_topic(topic: &str, key: &str) -> Option<Self> {
        let key =
            [format!("{topic}.{key}"), key.to_owned()].into_iter().find(|key| catalogue::has(key));
        key.map(|key| Self::Message(key.into(), Vec::new()))
    }

    /// As [`Self::of_topic`], for a message that must exist.
    pub fn named(topic: &str, key: &str) -> Self {
        Self::of_topic(topic, key)
            .unwrap_or_else(|| Self::Message(format!("{topic}.{key}").into(), vec![]))
    }

    pub fn join(parts: impl IntoIterator<Item = Text>, separator: &str) -> Self {
        let spaced = parts.into_iter().flat_map(|part| [separator.into(), part]);
        Self::Joined(spaced.skip(1).collect())
    }

    pub fn toned(self, tone: Tone) -> Self {
        Self::Toned(tone, Box::new(self))
    }

    pub fn button(self, edit: Edit) -> Self {
        Self::Button(Box::new(self), edit)
    }

    pub fn anchor(self, link: Link) -> Self {
        Self::Anchor(Box::new(self), link)
    }

    /// Points each button that names no field at `field`.
    pub fn aim_at(&mut self, field: &str) {
        match self {
            Self::Button(_, edit) => edit
                .0
                .iter_mut()
                .filter(|(name, _)| name.is_empty())
                .for_each(|(name, _)| field.clone_into(name)),
            Self::Message(_, args) => args.iter_mut().for_each(|(_, arg)| arg.aim_at(field)),
            Self::Joined(parts) => parts.iter_mut().for_each(|part| part.aim_at(field)),
            _ => {}
        }
    }

    /// What each button of a refusal would put into its field.
    pub fn fixes(&self) -> Vec<String> {
        match self {
            Self::Button(_, edit) => edit.0.iter().map(|(_, text)| text.clone()).collect(),
            Self::Message(_, args) => args.iter().flat_map(|(_, arg)| arg.fixes()).collect(),
            Self::Joined(parts) => parts.iter().flat_map(Self::fixes).collect(),
            _ => Vec::new(),
        }
    }

    /// The place in its field of the first thing that a refusal quotes.
    pub fn place(&self) -> Option<std::ops::Range<usize>> {
        match self {
            Self::Quote(_, place) => Some(place.clone()),
            Self::Message(_, args) => args.iter().find_map(|(_, arg)| arg.place()),
            _ => None,
        }
    }

    /// The parts of a message, in reading order.
    pub fn expand(key: &str, args: &[(&'static str, Text)]) -> Self {
        Self::Joined(catalogue::expand(key, args))
    }

    /// The bare words of a message in any language, for searching.
    pub fn wording(&self, language: Language) -> String {
        match self {
            Self::Message(key, _) => catalogue::wording(language, key),
            _ => self.plain(),
        }
    }

    /// Bare characters, for a canvas or an attribute. Mathematics stays LaTeX, so messages meant
    /// for those places spell their symbols in Unicode.
    pub fn plain(&self) -> String {
        match self {
            Self::Message(key, args) => Self::expand(key, args).plain(),
            Self::Plain(text)
            | Self::Digits(text)
            | Self::Quote(text, _)
            | Self::Math(text)
            | Self::Invitation(text) => text.clone(),
            Self::Number(number) => number.to_string(),
            Self::Toned(_, inner) | Self::Button(inner, _) | Self::Anchor(inner, _) => {
                inner.plain()
            }
            Self::Joined(parts) => parts.iter().map(Self::plain).collect(),
        }
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self::Plain(text.to_owned())
    }
}

macro_rules! plain_from {
    ($($kind:ty),*) => {$(
        impl From<$kind> for Text {
            fn from(value: $kind) -> Self {
                Self::Plain(value.to_string())
            }
        }
    )*};
}
plain_from!(String, char, u8, u32, u64, u128, usize, i32, i64);
