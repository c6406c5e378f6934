//! A field is declared once, as a constant. Its control, its reading and its limit all come from that.

use super::entry::{Entry, Limit};
use crate::{
    link::Named,
    notation::{self, Read, Unit, quote, show},
    text::{Text, t},
};

/// A field that reads as a `T`. Its reader may need to know a `Given`, as a word needs its code's length.
///
/// Its label is the message `<topic>.field.<name>`. While it is empty, the line under it is
/// `<topic>.help.<name>`, and where it is required the page says `<topic>.missing.<name>`.
pub struct Field<T: 'static, Given: ?Sized = ()> {
    declared: Declaration,
    reader: Reader<T, Given>,
}

// Deriving these would ask the same of `T`.
impl<T, Given: ?Sized> Copy for Field<T, Given> {}
impl<T, Given: ?Sized> Clone for Field<T, Given> {
    fn clone(&self) -> Self {
        *self
    }
}
impl<T, Given: ?Sized> Copy for Reader<T, Given> {}
impl<T, Given: ?Sized> Clone for Reader<T, Given> {
    fn clone(&self) -> Self {
        *self
    }
}

enum Reader<T: 'static, Given: ?Sized> {
    Choice(&'static [(&'static str, T)]),
    Alone(fn(&mut Entry) -> Read<T>),
    Depending(fn(&mut Entry, &Given) -> Read<T>),
}

/// All that is said of a field, apart from its type.
#[derive(Clone, Copy)]
pub struct Declaration {
    pub name: &'static str,
    pub control: Control,
    /// Rare options and conventions are folded away.
    pub folded: bool,
    /// Neighbours of one group stand under the heading `<topic>.group.<key>`.
    pub group: Option<&'static str>,
    /// It holds one number or one choice, which leaves room for its label beside it.
    pub is_short: bool,
    /// What an empty field is read as.
    pub default: Option<&'static str>,
    pub limit: Limit,
    pub unit: Unit,
    pub style: Style,
    /// Names of other things that could be typed here by mistake, as in `H = …` where G is asked.
    pub other_names: &'static [&'static str],
    menu: &'static [&'static str],
}

#[derive(Clone, Copy)]
pub enum Control {
    Line,
    /// Several lines, for a matrix.
    Lines,
    /// A line with a slider under it.
    Slider(Slider),
    /// Each option is labelled `<topic>.choice.<name>.<value>`, or else as it stands.
    Choice,
    /// Kept in the link and changed only by clicks.
    Hidden,
}

/// How the statement of an exercise sets a field's value.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// As it stands in the link, with the language's decimal mark.
    Plain,
    /// A number with its unit.
    Quantity,
    /// Every character counts, spaces too.
    Verbatim,
    Polynomial,
    /// Elements of a finite field, or an expression in them.
    Elements,
    /// Numbers that a space alone would run together, as in `1+j -1`.
    List,
    /// Rows of any lengths, which are no matrix and may be formulas.
    Rows,
    /// Rows of symbols.
    Words,
    /// Rows of numbers, or several such matrices.
    Matrices,
}

/// Any field, as the form shows it.
pub trait AnyField: Named {
    fn declared(&self) -> &Declaration;
    /// The choices, if this is a choice. The first is the default.
    fn options(&self) -> Vec<&'static str>;
}

impl<T: Sync, Given: ?Sized> Named for Field<T, Given> {
    fn name(&self) -> &'static str {
        self.declared.name
    }
}

impl<T: Sync, Given: ?Sized> AnyField for Field<T, Given> {
    fn declared(&self) -> &Declaration {
        &self.declared
    }

    fn options(&self) -> Vec<&'static str> {
        match self.reader {
            Reader::Choice(choices) => choices.iter().map(|choice| choice.0).collect(),
            _ => self.declared.menu.to_vec(),
        }
    }
}

impl<T> Field<T> {
    /// A line that `read` understands. It says what it understood with [`Entry::read_as`].
    pub const fn new(name: &'static str, read: fn(&mut Entry) -> Read<T>) -> Self {
        Self::with(name, Reader::Alone(read))
    }

    /// One of a few values, each with its name in the link. The first is the default.
    pub const fn choice(name: &'static str, choices: &'static [(&'static str, T)]) -> Self {
        Self::with(name, Reader::Choice(choices)).control(Control::Choice).short().or(choices[0].0)
    }
}

impl<T, Given: ?Sized> Field<T, Given> {
    /// A line that can be read only once something else is known.
    pub const fn depending(name: &'static str, read: fn(&mut Entry, &Given) -> Read<T>) -> Self {
        Self::with(name, Reader::Depending(read))
    }

    const fn with(name: &'static str, reader: Reader<T, Given>) -> Self {
        let declared = Declaration {
            name,
            control: Control::Line,
            folded: false,
            group: None,
            is_short: false,
            default: None,
            limit: Limit::None,
            unit: Unit::None,
            style: Style::Plain,
            other_names: &[],
            menu: &[],
        };
        Self { declared, reader }
    }

    const fn control(mut self, control: Control) -> Self {
        self.declared.control = control;
        self
    }

    pub(super) const fn declaration(&self) -> &Declaration {
        &self.declared
    }

    pub const fn lines(self) -> Self {
        self.control(Control::Lines)
    }

    pub const fn hidden(self) -> Self {
        self.control(Control::Hidden)
    }

    pub const fn slider(self, low: f64, high: f64, step: f64) -> Self {
        self.control(Control::Slider(Slider::Linear { low, high, step }))
    }

    pub const fn log_slider(self, low: f64, high: f64) -> Self {
        self.control(Control::Slider(Slider::Log { low, high }))
    }

    /// Offers these in a menu, for a reader that also takes other spellings. The first is the default.
    pub const fn among(mut self, menu: &'static [&'static str]) -> Self {
        self.declared.menu = menu;
        self.control(Control::Choice).short().or(menu[0])
    }

    pub const fn folded(mut self) -> Self {
        self.declared.folded = true;
        self
    }

    /// Choices, and numbers with a range, are short already.
    pub const fn short(mut self) -> Self {
        self.declared.is_short = true;
        self
    }

    pub const fn group(mut self, key: &'static str) -> Self {
        self.declared.group = Some(key);
        self
    }

    /// The default, as it would be typed.
    pub const fn or(mut self, default: &'static str) -> Self {
        self.declared.default = Some(default);
        self
    }

    /// The reader finds this as [`Entry::most`]. `entries` names them in the docs.
    pub const fn most(mut self, most: usize, entries: &'static str) -> Self {
        self.declared.limit = Limit::Most(most, entries);
        self
    }

    /// What was given to [`Self::most`].
    pub const fn declared_most(self) -> usize {
        self.declared.limit.most()
    }

    /// The reader holds a value to this with [`Entry::within`].
    pub const fn range(mut self, unit: Unit, low: f64, high: f64) -> Self {
        (self.declared.unit, self.declared.limit) = (unit, Limit::Range(low, high));
        self.short()
    }

    pub const fn stated(mut self, style: Style) -> Self {
        self.declared.style = style;
        self
    }

    pub const fn not_named(mut self, other_names: &'static [&'static str]) -> Self {
        self.declared.other_names = other_names;
        self
    }

    pub(super) fn read(&self, entry: &mut Entry, given: &Given) -> Read<T>
    where
        T: Clone,
    {
        match self.reader {
            Reader::Choice(choices) => {
                let options: Vec<_> = choices.iter().map(|choice| choice.0).collect();
                Ok(choices[choose(entry, &options)?].1.clone())
            }
            Reader::Alone(read) => read(entry),
            Reader::Depending(read) => read(entry, given),
        }
    }
}

impl Field<usize> {
    /// The same field, where this problem allows less than its declared range.
    pub fn between(self, low: usize, high: usize) -> Self {
        self.range(Unit::None, low as f64, high as f64)
    }
}

fn choose(entry: &mut Entry, options: &[&str]) -> Read<usize> {
    let chosen = notation::choice(entry.text, options).ok_or_else(|| {
        let choices = options.iter().map(|&option| notation::fix(quote(option), option));
        t!("read.not-a-choice", text = quote(entry.text), choices = Text::join(choices, " "))
    })?;
    entry.keep(options[chosen]);
    Ok(chosen)
}

/// The natural range of a number. The field itself may go beyond it.
#[derive(Clone, Copy)]
pub enum Slider {
    Linear { low: f64, high: f64, step: f64 },
    Log { low: f64, high: f64 },
}

impl Slider {
    /// How many positions a log slider has in a decade.
    const PER_DECADE: f64 = 20.0;

    /// The position nearest to `value`; positions are whole numbers from 0.
    pub fn position(self, value: f64) -> f64 {
        match self {
            Self::Linear { low, step, .. } => ((value - low) / step).round(),
            Self::Log { low, .. } => ((value / low).max(1.0).log10() * Self::PER_DECADE).round(),
        }
    }

    pub fn last_position(self) -> f64 {
        let (Self::Linear { high, .. } | Self::Log { high, .. }) = self;
        self.position(high)
    }

    pub fn value(self, position: f64) -> f64 {
        match self {
            Self::Linear { low, step, .. } => low + position * step,
            Self::Log { low, .. } => {
                show::two_digits(low * 10f64.powf(position / Self::PER_DECADE))
            }
        }
    }
}
