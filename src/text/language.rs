//! The reader's language, which sets the wording and the decimal mark.

use std::cell::Cell;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    English,
    Spanish,
    Portuguese,
}

thread_local!(static CURRENT: Cell<Language> = Cell::default());

impl Language {
    pub const ALL: [Self; 3] = [Self::English, Self::Spanish, Self::Portuguese];

    /// The value of `lang`, which is also its folder in `assets/messages/`.
    pub fn tag(self) -> &'static str {
        ["en", "es", "pt"][self as usize]
    }

    /// As its own speakers write it.
    pub fn name(self) -> &'static str {
        ["English", "Español", "Português"][self as usize]
    }

    pub fn has_decimal_comma(self) -> bool {
        self != Self::English
    }

    /// From a tag such as `pt` or `es-MX`.
    pub fn find(tag: &str) -> Option<Self> {
        let primary = tag.trim().split(['-', '_']).next()?;
        Self::ALL.into_iter().find(|language| language.tag().eq_ignore_ascii_case(primary))
    }

    pub fn current() -> Self {
        CURRENT.get()
    }

    /// Makes this the current language, and gives the one before.
    pub fn activate(self) -> Self {
        CURRENT.replace(self)
    }
}
