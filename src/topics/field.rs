//! The controls of a page.

/// A field of the link and its control. Its label is the message `<topic>.field.<name>`, and the line
/// under it while it is empty is `<topic>.help.<name>`, if there is one.
pub struct Field {
    pub name: &'static str,
    pub control: Control,
    /// Rare options and conventions are folded away.
    pub folded: bool,
    /// Names of other things that could be typed here by mistake, as in `H = …` where G is asked.
    pub other_names: &'static [&'static str],
}

pub enum Control {
    Line,
    /// Several lines, for a matrix.
    Lines,
    /// A line with a slider under it.
    Slider(Slider),
    /// The first is the default. Each is labelled `<topic>.choice.<name>.<value>`, or else as it stands.
    Choice(&'static [&'static str]),
    /// Kept in the link and changed only by clicks.
    Hidden,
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
                crate::notation::show::two_digits(low * 10f64.powf(position / Self::PER_DECADE))
            }
        }
    }
}

impl Field {
    pub const fn new(name: &'static str, control: Control) -> Self {
        Self { name, control, folded: false, other_names: &[] }
    }

    /// The choices, if this is a choice.
    pub fn options(&self) -> &'static [&'static str] {
        if let Control::Choice(options) = self.control { options } else { &[] }
    }

    pub const fn not_named(self, other_names: &'static [&'static str]) -> Self {
        Self { other_names, ..self }
    }

    pub const fn folded(self) -> Self {
        Self { folded: true, ..self }
    }
}
