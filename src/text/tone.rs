//! Colours, by what they mean.

/// A colour's one meaning, on the page and in every figure. `style/tokens.css` gives the values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Ink,
    /// Axes, captions and references to compare with.
    Quiet,
    /// What an algorithm considered and dropped.
    Discarded,
    /// Grid lines, and what has not happened yet.
    Rule,
    /// The background of a figure.
    Panel,
    /// What was transmitted.
    Sent,
    /// What the channel got wrong.
    Error,
    /// What the receiver chose; a result.
    Decided,
    /// Behind whatever the current step is about.
    Focus,
    /// The channel itself, and the second of two classes that only need telling apart.
    Channel,
}

impl Tone {
    pub const ALL: [Self; 10] = [
        Self::Ink,
        Self::Quiet,
        Self::Discarded,
        Self::Rule,
        Self::Panel,
        Self::Sent,
        Self::Error,
        Self::Decided,
        Self::Focus,
        Self::Channel,
    ];

    /// The CSS colour.
    pub fn css(self) -> String {
        format!("var(--{self:?})").to_lowercase()
    }
}
